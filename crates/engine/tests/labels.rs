//! Labels for variables and levels, and the codebooks that they are read from.

mod common;

use ardoise_engine::fit::Fit;
use ardoise_engine::inspect::{Inspect, Profile};
use ardoise_engine::labelling::{Import, Miss};
use ardoise_engine::prepare::Step;
use ardoise_engine::recipe::{Addition, Missing, Recipe, Selection};
use ardoise_engine::scorecard::Bin;
use ardoise_engine::{Data, Task};
use ardoise_table::read_lines;
use ardoise_text::Lang;
use common::session;

const LOANS: &str = "history,age,sex,owner,default\nA30,31,1,Y,1\nA34,45,2,N,0\nA32,22,1,Y,0\nA34,58,2,N,1\n";

fn profile(text: &str, data: Data) -> Profile {
    Inspect { data }.run(&mut session(text)).unwrap()
}

fn import(codebook: &str) -> Import {
    Import::of(codebook, &profile(LOANS, Data::of(1)))
}

fn labelled(codebook: &str) -> Data {
    let mut data = Data::of(1);
    data.options.labels = import(codebook).codebook;
    data
}

/// Each label found, as `variable/code/label`.
fn found(import: &Import) -> Vec<String> {
    let row = |row: &Vec<ardoise_text::Cell>| row.iter().map(|cell| cell.show(Lang::En)).collect::<Vec<_>>().join("/");
    import.grid(Lang::En).rows.iter().map(row).collect()
}

fn misses(import: &Import) -> Vec<(usize, Miss)> {
    import.unmatched.iter().map(|miss| (miss.line, miss.why.clone())).collect()
}

#[test]
fn the_usual_layouts_give_the_same_labels() {
    for codebook in [
        "history : Credit history\nA34 : critical, or other\nsex : Sex\n2 : female",
        "HISTORY = Credit history\r\n\r\n  a34=critical, or other\r\nsex=Sex\r\n 2.0 = 'female'\r\n",
        "# history - Credit history\r- A34 – critical, or other\r**sex**: Sex\r2 female",
        "history\nCredit history\nA34 critical, or other\nsex: Sex (2 = female; 2 = female).",
        "Variable\tCode\tLibellé\nhistory\t\tCredit history\n\tA34\tcritical, or other\nsex\t\tSex\nsex\t2\tfemale\n",
        "label;type;code;variable\nCredit history;text;;history\n\"critical,\nor other\";;A34;history\nSex;;;sex\nfemale;;2;sex",
        "Name\tLabel\tValue\tLabel\nhistory\t\"Credit\nhistory\"\t\t\n\t\tA34\tcritical, or other\nsex\tSex\t2\tfemale",
        "history\tCredit history\tA34\tcritical, or other\nsex\tSex\t2\tfemale",
        "variable,code,label\nhistory,,Credit history\nhistory,A34,\"critical, or other\"\nsex,,Sex\n,2,female",
        "\u{feff}\"history\";;\"Credit history\"\nhistory;A34;critical, or other\nsex;Sex;\nsex;2;female",
    ] {
        let import = import(codebook);
        let expected = ["history//Credit history", "history/A34/critical, or other", "sex//Sex", "sex/2/female"];
        assert_eq!(found(&import), expected, "{codebook}");
        assert_eq!(import.notice(), None, "{codebook}");
    }
}

const NUMBERED: &str = "\
Attribute 1:  (qualitative)
\t      Credit history
\t      A30 : no credits taken/
\t\t    all paid back
\t      A33 : delay
\t      A34 :      ... >= 2 : critical

Attibute 2:  (numerical)
\t      Age in years

Attribute 3: (qualitative) Sex
\t      1 : male
";

#[test]
fn numbered_attributes_are_placed_by_their_codes() {
    let import = import(NUMBERED);
    let expected = [
        "history//Credit history",
        "history/A30/no credits taken/ all paid back",
        "history/A34/... >= 2 : critical",
        "age//Age in years",
        "sex//Sex",
        "sex/1/male",
    ];
    assert_eq!(found(&import), expected);
    assert_eq!(misses(&import), [(5, Miss::NoLevel { column: "history".into(), code: "A33".into() })]);
}

#[test]
fn ranks_are_not_trusted_where_the_columns_are_in_another_order() {
    let shuffled = profile("sex,age,history,default\n1,31,A30,1\n2,45,A34,0\n", Data::of(1));
    let import = Import::of(NUMBERED, &shuffled);
    assert!(found(&import).iter().all(|label| label.starts_with("history/")), "{:?}", found(&import));
    assert!(misses(&import).contains(&(8, Miss::Rank)));
}

#[test]
fn no_code_goes_to_the_wrong_variable_and_each_unused_line_is_told() {
    let import = import("1 = first\nsex: Sex\nregion: Region\n2 = south\nA30 = none\nA30 = other\nA32 :\nowner\tY\t");
    assert_eq!(found(&import), ["history/A30/none", "sex//Sex"]);
    let expected = [
        (1, Miss::Ambiguous { columns: vec!["sex".into(), "default".into()] }),
        (3, Miss::Unknown),
        (4, Miss::Ambiguous { columns: vec!["sex".into()] }),
        (6, Miss::Repeated { first: "none".into() }),
        (7, Miss::NoLabel),
        (8, Miss::NoLabel),
    ];
    assert_eq!(misses(&import), expected);
    assert!(import.notice().unwrap().message.fr.contains("Ligne 3"));
}

#[test]
fn a_codebook_is_read_in_any_encoding() {
    let wide: Vec<u8> = "\u{feff}A34 = gelé".encode_utf16().flat_map(u16::to_le_bytes).collect();
    assert_eq!(read_lines(&wide).unwrap(), "A34 = gelé");
    assert_eq!(read_lines(b"A34 = cr\xe9dit gel\xe9").unwrap(), "A34 = crédit gelé");
}

#[test]
fn labels_come_and_go_and_leave_the_codes() {
    let mut session = session(LOANS);
    let mut history = |data| Inspect { data }.run(&mut session).unwrap().columns.remove(0);
    let bare = history(Data::of(1));
    let named = history(labelled("history: Credit history\nA30 = good\nA32 = good\nA34 = critical"));
    let titles: Vec<String> = named.levels.iter().map(|level| level.title()).collect();
    assert_eq!(titles, ["A30 — good (A30)", "A32 — good (A32)", "A34 — critical"]);
    assert_eq!(history(Data::of(1)), bare);
    assert!(!serde_json::to_string(&Data::of(1)).unwrap().contains("labels"));
}

#[test]
fn labels_follow_the_preparation_into_bins() {
    let mut data = labelled("history: Credit history\nA30 = none\nA32 = paid\nA34 = critical");
    let levels = vec!["A30".to_string(), "A32".to_string()];
    data.steps = vec![
        Step::Merge { column: "history".into(), into: levels.join(" / "), levels },
        Step::Log { column: "age".into() },
    ];
    data.options.labels.set_variable("ln(age)", "Log of age");
    let codebook = profile(LOANS, data.clone()).codebook();
    assert_eq!([codebook.level("history", "A30 / A32"), codebook.variable("ln(age)")], ["none / paid", "Log of age"]);
    let binned = Bin { data, recipe: Recipe::new("default", "1") }.run(&mut session(LOANS)).unwrap().variables;
    let grid = binned[0].grid(Lang::En);
    assert_eq!(grid.title, "Bins of Credit history");
    assert!(grid.rows.iter().any(|row| row[0].show(Lang::En).contains("critical")));
}

#[test]
fn the_equation_the_choices_and_the_selection_speak_in_labels_and_the_fit_is_the_same() {
    let terms = vec![Addition::Interaction("a".into(), "g".into())];
    let predictors = Some(vec!["a".into(), "g".into()]);
    let recipe = Recipe { terms, predictors, cluster: Some("b".into()), ..Recipe::new("y", "1") };
    let mut data = Data::of(1);
    data.options.labels.set_variable("a", "Age");
    data.options.labels.set_variable("b", "Branch");
    data.options.labels.set_level("g", "c", "tenant");
    let fit = |data: &Data, recipe: &Recipe| {
        Fit { data: data.clone(), recipe: recipe.clone() }.run(&mut session(&common::loans())).unwrap()
    };
    let fitted = fit(&data, &recipe);
    assert!(fitted.report.equation(Lang::En).last().unwrap().ends_with("× Age × [g = tenant]"));
    assert_eq!(
        fitted.report.choices_made(Lang::En),
        ["Added terms: Age × g", "Standard errors clustered by “Branch” [b]"]
    );
    assert_eq!(fitted.model.fit_fingerprint(), fit(&Data::of(1), &recipe).model.fit_fingerprint());

    let backward = Recipe { selection: Some(Selection::Backward), cluster: None, ..recipe };
    let steps = fit(&data, &backward).report.selection_grid(Lang::En);
    assert_eq!(steps.rows[1][2].show(Lang::En), "Age × g");
}

#[test]
fn flagging_blanks_keeps_the_reference_and_labels_the_flag() {
    let blanked = |(row, line): (usize, &str)| {
        let mut cells: Vec<&str> = line.split(',').collect();
        for (place, every) in [(0, 7), (2, 5)] {
            cells[place] = if row % every == 1 { "" } else { cells[place] };
        }
        cells.join(",") + "\n"
    };
    let loans: String = common::loans().lines().enumerate().map(blanked).collect();
    let predictors = Some(vec!["a".into(), "g".into()]);
    let recipe = Recipe { predictors, missing: Missing::Flag, ..Recipe::new("y", "1") };
    let mut data = Data::of(1);
    data.options.labels.set_variable("a", "Age");
    let report = Fit { data, recipe }.run(&mut session(&loans)).unwrap().report;
    let terms: Vec<&str> = report.coefficients.iter().map(|term| term.label(Lang::En)).collect();
    assert_eq!(terms, ["(Intercept)", "Age", "g=b", "g=c", "g=(blank)", "blank(Age)"]);
}
