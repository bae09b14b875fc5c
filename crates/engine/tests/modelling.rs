//! Unless a test says otherwise, expected values come from R 4.2's `glm` on the rows that `loans` writes.

mod common;

use ardoise_credit::model::Link;
use ardoise_engine::fit::{Diagnose, Fit, Report};
use ardoise_engine::recipe::{Direction, Filters, Missing, Recipe, Selection, Split};
use ardoise_engine::screen::Screen;
use ardoise_engine::{Data, Fix, Task};
use common::{close, fit, loans, repeated, session};

fn report(change: impl FnOnce(&mut Recipe)) -> Report {
    let mut recipe = Recipe::new("y", "1");
    change(&mut recipe);
    fit(&loans(), recipe).unwrap().report
}

#[test]
fn probit_robust_errors_and_inflation_match_r() {
    let probit = report(|recipe| recipe.link = Link::Probit).coefficients.remove(1);
    close(probit.estimate, 0.209_518_422_07);
    close(probit.std_error, 0.125_212_941_16);
    assert_eq!(probit.odds_ratio, None);
    let robust = report(|recipe| recipe.robust = true);
    close(robust.coefficients[1].std_error, 0.214_399_650_83);
    close(robust.effects[0].vif, 14.174_940_939_5);
    close(robust.effects[2].vif, 1.313_964_756_5);
}

#[test]
fn the_most_influential_row_matches_r() {
    let worst = Diagnose(Fit { data: Data::of(1), recipe: Recipe::new("y", "1") })
        .run(&mut session(&loans()))
        .unwrap()
        .remove(0);
    assert_eq!(worst.line, 21);
    close(worst.deviance_residual, 2.146_017_051_795);
    close(worst.pearson_residual, 3.000_182_504_945);
    close(worst.leverage, 0.055_018_155_035);
    close(worst.cooks_distance, 0.092_427_922_391);
}

/// `add1(test = "Rao")` for the entries, and `step` for AIC and BIC.
#[test]
fn selection_matches_r_and_keeps_what_is_forced() {
    let select = |selection| report(|recipe| recipe.selection = Some(selection));
    let forward = select(Selection::Forward);
    close(forward.selection[1].test.unwrap().statistic, 37.838_661_609_18);
    close(forward.selection[2].test.unwrap().statistic, 6.592_657_99);
    assert_eq!(forward.selected, ["a", "g"]);
    assert_eq!(select(Selection::Aic).selected, ["a", "g"]);
    assert_eq!(select(Selection::Bic).selected, ["a"]);
    assert!(select(Selection::Auc).selection.is_sorted_by(|a, b| a.auc < b.auc));
    assert_eq!(
        report(|recipe| (recipe.selection, recipe.forced) = (Some(Selection::Bic), vec!["B".into()])).selected,
        ["a", "b"]
    );
}

/// Firth (1993): in a saturated model the method adds a half to each cell.
#[test]
fn firth_is_offered_for_separation_and_gives_haldane_s_odds_ratio() {
    let text = repeated("x,y", &[("0,0", 6), ("0,1", 3), ("1,1", 5)]);
    assert_eq!(fit(&text, Recipe::new("y", "1")).unwrap().report.warnings[0].fixes[0], Fix::Firth);
    let report = fit(&text, Recipe { firth: true, ..Recipe::new("y", "1") }).unwrap().report;
    close(report.coefficients[1].odds_ratio, (5.5 / 0.5) / (3.5 / 6.5));
    assert!(report.is_reliable());
}

#[test]
fn weights_act_as_repeated_rows_even_for_fill_values() {
    let lines = [("1,0", 9), ("1,1", 2), ("2,0", 4), ("2,1", 3), ("7,0", 1), ("7,1", 3), (",1", 2), ("9,1", 0)];
    let grouped = "x,y,n\n".to_string() + &lines.map(|(line, times)| format!("{line},{times}\n")).concat();
    let recipe = Recipe { missing: Missing::Impute, robust: true, ..Recipe::new("y", "1") };
    let long = fit(&repeated("x,y", &lines), recipe.clone()).unwrap().report;
    let short = fit(&grouped, Recipe { weight: Some("n".into()), ..recipe }).unwrap().report;
    assert_eq!((short.loans, short.defaults), (24, 10));
    close(short.coefficients[1].std_error, long.coefficients[1].std_error.unwrap());
    close(short.bic, long.bic);
    close(short.auc_interval.unwrap()[0], long.auc_interval.unwrap()[0]);
}

/// A fit this large starts from a part of its rows. By hand, repeating rows 800 times divides errors by √800.
#[test]
fn a_large_file_gives_the_estimates_of_the_small_one_that_it_repeats() {
    let (small, text) = (report(|_| ()), loans());
    let (head, body) = text.split_at(10);
    let large = fit(&(head.to_string() + &body.repeat(800)), Recipe::new("y", "1")).unwrap().report;
    close(large.coefficients[1].estimate, small.coefficients[1].estimate);
    close(large.coefficients[1].std_error, small.coefficients[1].std_error.unwrap() / 800f64.sqrt());
    close(large.log_likelihood, 800.0 * small.log_likelihood);
}

#[test]
fn filters_say_why_a_variable_went_and_signs_are_checked() {
    let filters = Filters { most_p_value: Some(0.05), most_correlation: Some(0.7), ..Filters::default() };
    let screened = Screen { data: Data::of(1), recipe: Recipe { filters, ..Recipe::new("y", "1") } }
        .run(&mut session(&loans()))
        .unwrap()
        .variables;
    let reasons: Vec<&str> =
        screened.iter().filter_map(|own| Some(own.dropped.as_ref()?.en.split(' ').next().unwrap())).collect();
    assert_eq!(reasons.iter().filter(|&&reason| reason == "Spearman").count(), 1, "one of a and c goes: {reasons:?}");
    assert_eq!(reasons.iter().filter(|&&reason| reason == "p").count(), 2);
    let warnings = report(|recipe| recipe.expected = vec![("a".into(), Direction::Safer)]).warnings;
    for code in ["unexpected_sign", "few_defaults", "high_vif"] {
        assert!(warnings.iter().any(|warning| warning.code == code), "{code}");
    }
}

/// By hand: training says that x = 1 is riskier, and the test rows say the opposite.
#[test]
fn test_rows_are_unseen_and_a_holdout_is_stratified() {
    let lines =
        [("0,0,train", 8), ("0,1,train", 2), ("1,0,train", 2), ("1,1,train", 8), ("0,1,Test", 3), ("1,0,Test", 3)];
    let split =
        fit(&repeated("x,y,part", &lines), Recipe { split: Split::Column("part".into()), ..Recipe::new("y", "1") })
            .unwrap()
            .report;
    assert_eq!((split.rows_used, split.auc, split.test.unwrap().auc), (20, 0.8, Some(0.0)));
    let (all, test) = (report(|_| ()), report(|recipe| recipe.split = Split::Holdout(0.3)).test.unwrap());
    assert_eq!(test.defaults, (0.3 * all.defaults as f64).round() as usize);
}
