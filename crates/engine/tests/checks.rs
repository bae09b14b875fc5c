//! What is wrong with a file reaches every task that uses it. All data are made by formula.

mod common;

use ardoise_engine::challenge::Challenge;
use ardoise_engine::fit::Fit;
use ardoise_engine::inspect::Inspect;
use ardoise_engine::prepare::Step;
use ardoise_engine::recipe::{Challenger, Missing, Recipe, Selection};
use ardoise_engine::scorecard::Bin;
use ardoise_engine::screen::Screen;
use ardoise_engine::validate::{Stability, Subject, Validate};
use ardoise_engine::{Data, Fix, Notice, Task};
use ardoise_text::Lang;
use common::{close, fit, repeated, session};

fn file(head: &str, rows: usize, line: impl Fn(usize) -> String) -> String {
    (0..rows).fold(format!("{head}\n"), |text, row| text + &line(row) + "\n")
}

fn with_code<'a>(warnings: &'a [Notice], code: &str) -> Vec<&'a Notice> {
    warnings.iter().filter(|warning| warning.code == code).collect()
}

/// 19 loans in 20 have no arrears, and the others from 1 to 20 days. `late` of every 20 have some in all.
fn arrears(late: usize) -> String {
    file("days,x", 400, |row| format!("{},{}", if row % 20 < late { 1 + row / 20 } else { 0 }, row % 7))
}

/// By hand. The late loans fall into ten equal groups in both files, so they count as one:
/// (0.5 − 0.05) ln(0.5 / 0.05) + (0.5 − 0.95) ln(0.5 / 0.95) = 0.45 ln 19.
#[test]
fn a_jump_in_arrears_is_not_stable() {
    let shift = |before: usize| {
        let mut session = session(&arrears(before));
        session.add_file(2, Box::new(arrears(10).into_bytes()));
        let shifts = Stability { files: [Data::of(1), Data::of(2)], model: None }.run(&mut session).unwrap();
        shifts.variables.iter().find(|shift| shift.name == "days").unwrap().psi
    };
    close(shift(1), 0.45 * libm::log(19.0));
    assert!(shift(0) > 1.0, "a column that was constant has moved too");
}

/// By hand. Of 960 loans with no arrears 96 default, and of 40 with some, half do in every decile:
/// (864/884 − 96/116) ln((864/884) / (96/116)) + (20/884 − 20/116) ln(116/884) = 0.149789 × ln 9.
#[test]
fn rare_arrears_keep_their_information_and_a_scorecard_says_when_it_cannot_use_them() {
    let text = file("days,age,y", 1000, |row| {
        let (days, defaulted) = if row < 40 { (1 + row / 2, row % 2 == 0) } else { (0, row % 10 == 0) };
        format!("{days},{},{}", row % 13 + 5 * usize::from(defaulted), u8::from(defaulted))
    });
    let screening = Screen { data: Data::of(1), recipe: Recipe::new("y", "1") }.run(&mut session(&text)).unwrap();
    close(screening.variables[0].iv, (864.0 / 884.0 - 96.0 / 116.0) * libm::log(9.0));

    let mut recipe = Recipe { scorecard: Some(Default::default()), ..Recipe::new("y", "1") };
    let warnings = fit(&text, recipe.clone()).unwrap().report.warnings;
    assert_eq!(with_code(&warnings, "rare_values")[0].fixes, [Fix::OwnBin { column: "days".into(), value: 0.0 }]);
    recipe.bin_rule("days").special.push(0.0);
    assert_eq!(fit(&text, recipe).unwrap().report.selected, ["days", "age"]);
}

/// By hand: 30 of the 40 loans with no income default, and 16 of the other 160.
#[test]
fn the_verdict_leads_with_blanks_that_hold_the_defaults_and_the_fix_keeps_every_row() {
    let lines = [(",1", 30), (",0", 10), ("1,1", 12), ("1,0", 68), ("2,1", 4), ("2,0", 76)];
    let text = repeated("income,y", &lines);
    let report = fit(&text, Recipe::new("y", "1")).unwrap().report;
    let verdict = report.summary(Lang::En);
    assert!(verdict.starts_with("Do not rely") && verdict.contains("30 of the 46 defaults"), "{verdict}");
    assert!(verdict.contains("10.0%") && verdict.contains("23.0%") && !verdict.contains("agree"), "{verdict}");
    let warning = with_code(&report.warnings, "blanks_matter")[0];
    assert!(warning.message.en.contains("75.0%, against 10.0%") && warning.fixes[0] == Fix::FlagBlanks);

    let validate =
        Validate { data: Data::of(1), recipe: Recipe::new("y", "1"), subject: Subject::Recipe, segment: None };
    assert_eq!(with_code(&validate.run(&mut session(&text)).unwrap().warnings, "blanks_matter"), [warning]);
    let kept = fit(&text, Recipe { missing: Missing::Flag, ..Recipe::new("y", "1") }).unwrap().report;
    assert!(kept.rows_used == 200 && !kept.is_doubtful());

    let harmless = repeated("income,y", &[&[(",1", 4), (",0", 36)], &lines[2..]].concat());
    assert!(!fit(&harmless, Recipe::new("y", "1")).unwrap().report.is_doubtful());
}

#[test]
fn a_refusal_caused_by_blanks_names_them() {
    let few = file("a,b,c,y", 60, |row| {
        format!("{},{},{},{}", row % 7, row % 5, if row < 4 { row.to_string() } else { String::new() }, row % 2)
    });
    let no_default = repeated("c,y", &[(",1", 10), ("1,0", 10), ("2,0", 10)]);
    for (text, cause) in [(few, "Blanks leave only 4 rows of 60"), (no_default, "Every default has a blank")] {
        let refusal = fit(&text, Recipe::new("y", "1")).unwrap_err();
        assert!(refusal.message.en.starts_with(cause), "{refusal:?}");
        assert_eq!(refusal.fixes, [Fix::FlagBlanks, Fix::LeaveOut(vec!["c".into()])]);
    }
}

/// A fee that only half of the defaults have, so that its AUC is 0.75; months with two codes; and a coded job.
fn faulty() -> String {
    file("fee,months,Job,y", 300, |row| {
        let fee = if row % 6 == 0 { 100 + row } else { 0 };
        let months = if row % 5 == 0 { -7 - (row % 2) as i64 } else { (row * 7 % 61) as i64 };
        format!("{fee},{months},{},{}", 1 + row / 3 % 4, u8::from(row % 3 == 0))
    })
}

#[test]
fn leaks_and_codes_reach_every_task_that_uses_the_column() {
    let (data, recipe) = (Data::of(1), Recipe::new("y", "1"));
    let session = &mut session(&faulty());
    let request = |recipe: &Recipe| Fit { data: data.clone(), recipe: recipe.clone() };
    let fitted = request(&recipe).run(session).unwrap();
    assert!(fitted.report.summary(Lang::En).starts_with("The outcome seems to be given away by “fee”"));
    let validate = |subject| Validate { data: data.clone(), recipe: recipe.clone(), subject, segment: None };
    let tree = Recipe { challenger: Some(Challenger::Tree), ..recipe.clone() };
    for warnings in [
        fitted.report.warnings,
        Screen { data: data.clone(), recipe: recipe.clone() }.run(session).unwrap().warnings,
        Bin { data: data.clone(), recipe: recipe.clone() }.run(session).unwrap().warnings,
        Challenge(request(&tree)).run(session).unwrap().warnings,
        validate(Subject::Recipe).run(session).unwrap().warnings,
        validate(Subject::Model(fitted.model.into())).run(session).unwrap().warnings,
    ] {
        let said = |code| with_code(&warnings, code)[0].message.en.clone();
        assert!(said("leakage").contains("“fee” picks out 50 of the 100 defaults"));
        assert!(said("likely_missing_code").contains("“months” holds -8 and -7 in 60 rows"));
        assert!(said("likely_category").contains("“Job”"));
    }
}

#[test]
fn a_doubt_follows_a_formula_and_ends_once_it_is_mended() {
    let session = &mut session(&faulty());
    let steps = vec![Step::Formula { name: "years".into(), formula: "months / 12 + Job".into(), expected: None }];
    let recipe = Recipe { excluded: vec!["fee".into(), "months".into()], ..Recipe::new("y", "1") };
    let mut request = Fit { data: Data { steps, ..Data::of(1) }, recipe };
    let report = request.clone().run(session).unwrap().report;
    assert_eq!(report.doubts.iter().map(|doubt| &doubt.column).collect::<Vec<_>>(), ["months", "Job"]);
    for doubt in &report.doubts {
        Notice::from(doubt).fixes.pop().unwrap().mend(&mut request.data.options);
    }
    assert_eq!(request.run(session).unwrap().report.doubts, []);
}

#[test]
fn numbers_whose_default_rate_zigzags_are_queried_whatever_their_name() {
    let doubts = |rates: [usize; 3]| {
        let text = file("v,y", 600, |row| format!("{},{}", row % 3, u8::from(row / 3 % 10 < rates[row % 3])));
        fit(&text, Recipe::new("y", "1")).unwrap().report.doubts.len()
    };
    assert_eq!([doubts([1, 5, 2]), doubts([1, 2, 7])], [1, 0]);
}

#[test]
fn a_stray_value_does_not_mislead_the_guess_of_the_outcome() {
    let text = repeated("Status,Records", &[("1,1", 300), ("1,2", 20), ("2,1", 70), ("2,2", 40), ("0,1", 1)]);
    let guess = Inspect { data: Data::of(1) }.run(&mut session(&text)).unwrap().likely_outcome.unwrap();
    assert_eq!((guess.column.as_str(), guess.bad, guess.good), ("Status", vec!["2".into()], vec!["1".into()]));
}

/// `gross` differs from `ebit` by a hair, and only in defaults. Their difference therefore separates, and `size` does not.
#[test]
fn separation_by_near_twins_marks_them_alone() {
    let text = file("ebit,gross,size,y", 200, |row| {
        let ebit = (row * 37 % 101) as f64 / 25.0 - 2.0;
        let hair = if row % 30 == 0 { 1e-4 } else { 0.0 };
        format!("{ebit},{},{},{}", ebit + hair, row * 11 % 17, u8::from(row % 3 == 0))
    });
    let report = fit(&text, Recipe::new("y", "1")).unwrap().report;
    assert_eq!(report.coefficients[1..].iter().map(|term| term.unreliable).collect::<Vec<_>>(), [true, true, false]);
    assert!(!with_code(&report.warnings, "separation")[0].message.en.contains("size"));
}

#[test]
fn a_selection_that_a_leak_ends_names_the_leak() {
    let text = file("age,written_off,y", 300, |row| {
        format!("{},{},{}", row % 11, ["yes", "no", "no"][row % 3], u8::from(row % 3 == 0))
    });
    let recipe = Recipe { selection: Some(Selection::Stepwise), ..Recipe::new("y", "1") };
    assert_eq!(fit(&text, recipe).unwrap_err().fixes, [Fix::LeaveOut(vec!["written_off".into()])]);
}

#[test]
fn another_models_predictions_are_queried() {
    let text =
        file("predicted,share,y", 90, |row| format!("0.{},0.{},{}", row % 7 + 1, row % 5 + 1, u8::from(row % 3 == 0)));
    let doubts = fit(&text, Recipe::new("y", "1")).unwrap().report.doubts;
    assert!(doubts.len() == 1 && doubts[0].column == "predicted" && doubts[0].is_leak());
}

/// By hand: with one category, Firth's method adds half a loan to each cell. So `b` has odds of 200.5 to 800.5,
/// against 0.5 to 1.5 for the reference.
#[test]
fn a_stray_level_can_be_left_out_and_firth_copes_with_it() {
    let text = repeated("job,y", &[("a,0", 1), ("b,1", 200), ("b,0", 800), ("c,1", 900), ("c,0", 600)]);
    let warnings = fit(&text, Recipe::new("y", "1")).unwrap().report.warnings;
    assert_eq!(
        with_code(&warnings, "separation")[0].fixes[0],
        Fix::LeaveOutLevels(vec![("job".into(), vec!["a".into()])])
    );
    let report = fit(&text, Recipe { firth: true, ..Recipe::new("y", "1") }).unwrap().report;
    assert!(report.converged);
    close(report.coefficients[1].odds_ratio, 200.5 / 800.5 * 3.0);
    let fixes = &with_code(&report.warnings, "rare_reference")[0].fixes;
    assert_eq!(fixes, &[Fix::Reference { column: "job".into(), level: "c".into() }]);
}

/// By hand: 20 of 120 loans have no income.
#[test]
fn screening_counts_the_blanks_that_were_filled() {
    let text = repeated("income,y", &[(",1", 10), (",0", 10), ("1,1", 10), ("1,0", 40), ("2,1", 5), ("2,0", 45)]);
    let recipe = Recipe { missing: Missing::Flag, ..Recipe::new("y", "1") };
    close(Screen { data: Data::of(1), recipe }.run(&mut session(&text)).unwrap().variables[0].missing_share, 1.0 / 6.0);
}
