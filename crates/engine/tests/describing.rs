//! Sound loans against defaults, the tests of pairs, outliers and imputation.

mod common;

use ardoise_engine::explore::{Contrast, Contrasts, Describe, Explore, Impute, Remote, Weighted};
use ardoise_engine::outcome::Outcome;
use ardoise_engine::prepare::{Imputation, Step};
use ardoise_engine::recipe::{Filters, Recipe};
use ardoise_engine::screen::Screen;
use ardoise_engine::{Data, Task};
use ardoise_text::Lang;
use common::session;

/// Each row, with how many loans it stands for.
const ROWS: [(&str, usize); 10] = [
    ("1,9,own,a,no", 4),
    ("2,4,own,b,no", 7),
    ("3,,rent,a,no", 3),
    ("7,5,free,b,no", 2),
    (",6,own,a,no", 2),
    ("4,1,,b,no", 1),
    ("2,3,own,a,yes", 2),
    ("6,2,rent,b,yes", 5),
    ("9,4,rent,a,yes", 3),
    ("15,1,free,b,yes", 1),
];

fn one_row_a_loan() -> String {
    ROWS.iter()
        .fold("x,z,home,job,default\n".into(), |text: String, (row, loans)| text + &format!("{row}\n").repeat(*loans))
}

fn grouped() -> String {
    ROWS.iter().fold("x,z,home,job,default,n\n".into(), |text: String, (row, loans)| text + &format!("{row},{loans}\n"))
}

/// The same loans, one a row and then with a weight.
fn both_forms() -> [(String, Option<String>); 2] {
    [(one_row_a_loan(), None), (grouped(), Some("n".into()))]
}

fn outcome() -> Outcome {
    Recipe::new("default", "yes").outcome
}

fn contrast(text: &str, weight: Option<String>) -> Contrasts {
    Contrast { data: Data::of(1), outcome: outcome(), weight, ..Contrast::default() }.run(&mut session(text)).unwrap()
}

#[track_caller]
fn assert_near<const N: usize>(found: [Option<f64>; N], expected: [f64; N]) {
    let is_near =
        |(found, expected): (&Option<f64>, f64)| found.is_some_and(|found| (found / expected - 1.0).abs() < 1e-8);
    assert!(found.iter().zip(expected).all(is_near), "{found:?} for {expected:?}");
}

/// From R: `t.test(x ~ default)`, `sd`, `median`, and SAS's formulas for skewness and kurtosis.
#[test]
fn a_number_has_its_moments_and_welchs_test() {
    for (text, weight) in both_forms() {
        let x = contrast(&text, weight).variables.remove(0);
        assert_eq!([x.sound.count, x.sound.missing, x.default.count, x.default.missing], [17.0, 2.0, 11.0, 0.0]);
        assert_near([x.sound.mean, x.sound.std_dev, x.default.median], [2.6470588235, 1.8351149988, 6.0]);
        assert_near([x.default.skewness, x.default.kurtosis], [0.81725627068, 1.7254340278]);
        assert_near([x.statistic, x.df, x.p_value], [-3.6173780315, 13.374593269, 0.0029960598845]);
    }
}

/// From R: `chisq.test(table(home, default), correct = FALSE)`, which also warns of small counts.
#[test]
fn a_category_has_its_levels_and_pearsons_test() {
    for (text, weight) in both_forms() {
        let contrasts = contrast(&text, weight);
        let home = &contrasts.variables[2];
        assert_near([home.statistic, home.df, home.p_value], [9.5388429752, 2.0, 0.0084852875844]);
        assert!(contrasts.warnings.iter().any(|warning| warning.code == "sparse_table"));
        let shown = |row: &[ardoise_text::Cell]| row[..4].iter().map(|cell| cell.show(Lang::En)).collect::<Vec<_>>();
        let rows: Vec<_> = contrasts.grid(Lang::En).rows.iter().map(|row| shown(row)).collect();
        assert_eq!(rows[4], ["home", "free", "2\u{a0}(11.1%)", "1\u{a0}(9.1%)"]);
        assert_eq!(rows[7], ["", "(blank)", "1", "0"]);
    }
}

#[test]
fn a_variable_that_cannot_be_tested_keeps_its_figures() {
    let contrasts = contrast("x,y,default\n1,1,no\n1,2,no\n2,,yes\n2,,yes\n", None);
    assert!(contrasts.variables.iter().all(|variable| variable.p_value.is_none()));
    assert_eq!([contrasts.variables[0].default.mean, contrasts.variables[1].default.mean], [Some(2.0), None]);
}

#[test]
fn the_outcome_and_unknown_columns_are_refused() {
    for column in ["default", "income"] {
        let request = Contrast {
            data: Data::of(1),
            outcome: outcome(),
            columns: Some(vec![column.into()]),
            ..Contrast::default()
        };
        assert!(request.run(&mut session(&grouped())).unwrap_err().message.en.contains(column));
    }
}

/// From R: `cor.test(x, z)`, the same with `method = "spearman", exact = FALSE`, and `chisq.test(home, job)`.
#[test]
fn each_pair_is_tested_on_the_loans_that_have_both() {
    for (text, weight) in both_forms() {
        let request = Explore { data: Data::of(1), outcome: outcome(), columns: None };
        let overview = Weighted { request, weight }.run(&mut session(&text)).unwrap();
        assert_eq!(overview.pearson.tests[0].loans, 25.0);
        assert_near(
            [overview.pearson.p_value(1, 0), overview.spearman.p_value(0, 1)],
            [0.0093163050063, 0.012008394059],
        );
        let test = overview.cramer.tests[0];
        assert_near([test.chi_square, Some(test.df), test.p_value], [3.1268109668, 2.0, 0.20942167342]);
    }
}

/// From R: `abs(cor(x, default))` is 0.63, and that of `z` is 0.589. χ² counts the blanks as a level.
#[test]
fn the_eta_filter_leaves_out_weak_numbers_and_chi_square_has_its_test() {
    let recipe =
        Recipe { filters: Filters { least_eta: Some(0.62), ..Filters::default() }, ..Recipe::new("default", "yes") };
    let variables = Screen { data: Data::of(1), recipe }.run(&mut session(&one_row_a_loan())).unwrap().variables;
    assert_eq!(
        variables.iter().map(|variable| variable.dropped.is_some()).collect::<Vec<_>>(),
        [false, true, false, false]
    );
    assert_eq!(variables[2].chi_square_df, Some(3));
    assert_near([variables[2].chi_square_p_value], [0.016407500064]);
}

/// By hand: the whiskers span 1 to 1000, so the scale ends at 1000 + 999.
#[test]
fn outliers_are_few_enough_to_draw_and_a_wild_one_is_only_counted() {
    let usual = (1..=1000).chain(1..=1000).chain(1701..=1850).chain([1_000_000, 5_000_000]);
    let text = usual.fold("x,default\n500,yes\n".to_string(), |text, x| text + &format!("{x},no\n"));
    let request = Describe { data: Data::of(1), outcome: outcome(), column: "x".into() };
    let distribution = request.run(&mut session(&text)).unwrap();
    let [sound, defaults] = distribution.outliers;
    assert_eq!(distribution.boxes[0].unwrap().outliers, 152);
    assert_eq!((sound.drawn.len(), sound.drawn[0], sound.drawn[99]), (100, 1701.0, 1850.0));
    assert_eq!(sound.remote, [None, Some(Remote { loans: 2.0, farthest: 5e6 })]);
    assert!(defaults.drawn.is_empty());
}

/// By hand: 1, 2 and 9 have a mean of 4 and a median of 2. Two more 2s make the mean 3.2, and two zeros 2.4.
#[test]
fn a_column_is_shown_before_and_after_imputation() {
    let text = "x,home\n1,own\n2,own\n9,rent\nNA,own\nNA,\n";
    let impute = |column: &str, value: Option<&str>| {
        let step = value.map(|value| Step::Impute { column: column.into(), with: Imputation::Value(value.into()) });
        let data = Data { steps: step.into_iter().collect(), ..Data::of(1) };
        Impute { data, column: column.into() }.run(&mut session(text)).unwrap()
    };
    let preview = impute("x", None).states;
    assert_near([preview[0].figures.mean, preview[1].figures.mean], [4.0, 3.2]);
    assert_eq!(preview.iter().map(|state| state.figures.missing).collect::<Vec<_>>(), [2.0, 0.0, 0.0]);
    let applied = impute("x", Some("0")).states;
    assert_near([applied[0].figures.mean, applied[1].figures.mean], [4.0, 2.4]);
    let home = impute("home", Some("other"));
    assert_eq!(home.levels, ["other", "own", "rent"]);
    assert_eq!([&home.states[0].counts, &home.states[1].counts], [&[0.0, 3.0, 1.0], &[1.0, 3.0, 1.0]]);
}
