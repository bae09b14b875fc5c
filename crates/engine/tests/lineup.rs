//! Models side by side. Expected values are from R 4.2 on the ninety loans of `common::loans`: `glm`, `anova(test =
//! "LRT")` and `pROC::roc.test`.

mod common;

use ardoise_engine::fit::Fit;
use ardoise_engine::lineup::{Duel, Kept, LineUp, SideBySide};
use ardoise_engine::prepare::Step;
use ardoise_engine::recipe::{Addition, Recipe, Split};
use ardoise_engine::study::{Attached, Replay, Role, Study};
use ardoise_engine::{Data, Task};
use ardoise_text::Lang;
use common::{close, loans, session};

fn on(predictors: &[&str]) -> Fit {
    let predictors = Some(predictors.iter().map(|&name| name.into()).collect());
    Fit { data: Data::of(1), recipe: Recipe { predictors, ..Recipe::new("y", "1") } }
}

fn line_up(kept: &[Fit], current: &Fit) -> LineUp {
    let kept = (1..).zip(kept).map(|(number, fit)| Kept::new(&format!("M{number}"), fit.clone())).collect();
    LineUp { current: current.clone(), kept }
}

fn compare(text: &str, kept: &[Fit], current: &Fit) -> SideBySide {
    line_up(kept, current).run(&mut session(text)).unwrap()
}

#[track_caller]
fn assert_nested(duel: Duel, statistic: f64, df: usize) {
    let Duel::Nested { test, .. } = duel else { panic!("{duel:?}") };
    close(test.statistic, statistic);
    assert_eq!(test.df, df);
}

/// The loans, with one more column.
fn loans_with(name: &str, cell: impl Fn(usize) -> String) -> String {
    let line = |(row, line)| format!("{line},{}\n", if row == 0 { name.into() } else { cell(row) });
    loans().lines().enumerate().map(line).collect()
}

#[test]
fn nested_models_get_the_likelihood_ratio_and_a_journals_table() {
    let mut crossed = on(&["a", "g"]);
    crossed.recipe.terms.push(Addition::Interaction("a".into(), "g".into()));
    let found = compare(&loans(), &[on(&["a"]), on(&["a", "g"])], &crossed);
    assert_nested(found.pairs[0].duel, 6.974_948_560_99, 2);
    assert_nested(found.pairs[1].duel, 6.974_948_560_99 + 1.950_008_393_62, 4);
    assert_nested(found.pairs[2].duel, 1.950_008_393_62, 2);
    assert!(found.findings(Lang::En)[1].starts_with("What “Current model” adds to “M2” is not significant"));
    assert!(found.cautions(Lang::En).is_empty());

    let grid = found.grid(Lang::En);
    assert_eq!(grid.head, ["Term", "M1", "M2", "Current model"]);
    let second =
        |name: &str| grid.rows.iter().find(|row| row[0].show(Lang::En).trim() == name).unwrap()[2].show(Lang::En);
    let shown = ["a", "b", "c", "Intercept", "Rows", "Log-likelihood", "AIC", "BIC"].map(second);
    let estimates = ["0.3287*** (0.0653)", "1.1910 (0.7673)", "1.9041* (0.7779)", "−4.7395*** (1.0430)"];
    assert_eq!(shown[..4], estimates);
    assert_eq!(shown[4..], ["90", "-36.58", "81.16", "91.16"]);
}

#[test]
fn nesting_goes_by_what_terms_hold_and_not_by_their_names() {
    let mut merged = on(&["a", "g"]);
    merged.data.steps.push(Step::Merge { column: "g".into(), levels: vec!["b".into(), "c".into()], into: "z".into() });
    let found = compare(&loans(), &[merged], &on(&["a", "g"]));
    assert_nested(found.pairs[0].duel, 0.951_042_095_025, 1);
    let notes = found.notes(Lang::En);
    assert!(notes.len() == 2 && notes[1].starts_with("“M1”") && notes[1].contains("“z”"), "{notes:?}");

    let mut capped = on(&["a"]);
    capped.data.steps.push(Step::Winsorise { column: "a".into(), share: 0.1 });
    let found = compare(&loans(), &[capped], &on(&["a", "g"]));
    assert!(matches!(found.pairs[0].duel, Duel::DeLong { rows: 90, .. }), "{:?}", found.pairs);
}

#[test]
fn other_models_get_delongs_test_on_new_loans() {
    let text = loans_with("side", |row| if row <= 50 { "train" } else { "test" }.into());
    let [first, second] = [on(&["a"]), on(&["c", "g"])]
        .map(|fit| Fit { recipe: Recipe { split: Split::Column("side".into()), ..fit.recipe }, ..fit });
    let found = compare(&text, &[first], &second);
    let Duel::DeLong { test, gap, rows } = found.pairs[0].duel else { panic!("{:?}", found.pairs) };
    close(test.p_value, 0.586_578_220_177);
    close(gap, 0.905 - 0.885);
    assert_eq!(rows, 40);
    close(found.models[0].new_loans_auc, 0.885);
}

#[test]
fn a_variable_with_blanks_changes_the_rows_and_that_is_said() {
    let text = loans_with("d", |row| if row % 9 == 0 { String::new() } else { (row % 4).to_string() });
    let found = compare(&text, &[on(&["a"])], &on(&["a", "d"]));
    assert!(matches!(found.pairs[0].duel, Duel::DeLong { rows: 80, .. }), "{:?}", found.pairs);
    assert!(found.cautions(Lang::En)[0].contains("“M1” (90 rows) and “Current model” (80 rows)"));
}

#[test]
fn models_of_other_outcomes_are_not_tested() {
    let mut reversed = on(&["a", "g"]);
    reversed.recipe.outcome.bad = vec!["0".into()];
    assert_eq!(compare(&loans(), &[on(&["a"])], &reversed).pairs[0].duel, Duel::OtherOutcome);
}

#[test]
fn the_current_model_is_not_shown_twice_and_a_broken_one_is_named() {
    let found = compare(&loans(), &[on(&["gone"]), on(&["a"])], &on(&["a"]));
    assert_eq!(found.models.len(), 1);
    assert!(found.models[0].is_current);
    let message = found.warnings[0].message.get(Lang::En);
    assert!(message.starts_with("“M1” can no longer be fitted") && message.contains("gone"), "{message}");
}

#[test]
fn what_a_session_remembers_changes_no_answer() {
    let mut used = session(&loans());
    let [small, middle, large] = [on(&["a"]), on(&["a", "b"]), on(&["a", "b", "g"])];
    line_up(std::slice::from_ref(&small), &middle).run(&mut used).unwrap();
    let kept = [small, middle];
    assert_eq!(line_up(&kept, &large).run(&mut used).unwrap(), compare(&loans(), &kept, &large));
}

#[test]
fn a_study_keeps_its_models_and_replays_them() {
    let LineUp { current, kept } = line_up(&[on(&["a"])], &on(&["a", "g"]));
    let files = vec![Attached::new(Role::Portfolio, "loans.csv", false)];
    let text = Study { files, fit: Some(current), kept, ..Study::default() }.to_json();
    assert!(text.contains("\"version\": 2"));
    let mut study = Study::from_json(text.as_bytes()).unwrap();
    *study.number(Role::Portfolio).unwrap() = 1;
    let results = Replay(study, Lang::En).run(&mut session(&loans())).unwrap();
    assert_nested(results.modelling.unwrap().side_by_side.unwrap().pairs[0].duel, 6.974_948_560_99, 2);
}
