//! Units, sentences, measures and clustered errors. `curved/mod.rs` gives the R code of the models.

mod common;
mod curved;

use ardoise_credit::model::Link;
use ardoise_engine::fit::{Fit, Report};
use ardoise_engine::prepare::Step;
use ardoise_engine::recipe::{Addition, Direction, Knots, Recipe};
use ardoise_engine::{Data, Task};
use ardoise_text::Lang;
use common::{close, fit, repeated, session};
use curved::{compound, file, straight};

fn report(recipe: Recipe) -> Report {
    fit(&file(), recipe).unwrap().report
}

fn warns(report: &Report, code: &str) -> bool {
    report.warnings.iter().any(|warning| warning.code == code)
}

/// Odds of 1/4 at the lower value, and of 3/2 at the higher: an odds ratio of 6.
fn two_values(name: &str, [low, high]: [&str; 2]) -> String {
    let lines = [(low, 1, 10), (low, 0, 40), (high, 1, 30), (high, 0, 20)];
    lines.iter().fold(format!("{name},y\n"), |text, (value, y, times)| text + &format!("{value},{y}\n").repeat(*times))
}

/// R's `deviance`, and the pairs counted one by one.
#[test]
fn the_measures_match_r() {
    let report = report(straight());
    close(report.deviance, 285.280_427_11);
    close(report.null_deviance, 326.668_585_39);
    close(report.hannan_quinn, 302.292_643_97);
    close(report.pairs.gamma, 0.471_539_502_74);
    close(report.pairs.tau_a, 0.230_788_005_58);
    assert_eq!([report.tests.deviance, report.tests.pearson], [None; 2]);
}

/// R's `glm(cbind(d, n - d) ~ home + x, binomial)`: its deviance, and its squared Pearson residuals.
#[test]
fn repeated_patterns_have_their_tests_of_fit() {
    let cells = [
        ("own,1", 10, 80),
        ("own,2", 14, 46),
        ("own,3", 30, 40),
        ("rent,1", 20, 60),
        ("rent,2", 18, 32),
        ("rent,3", 45, 15),
    ];
    let lines = cells.map(|(pattern, defaults, sound)| format!("{pattern},1,{defaults}\n{pattern},0,{sound}\n"));
    let recipe = Recipe { weight: Some("n".into()), ..Recipe::new("y", "1") };
    let tests = fit(&format!("home,x,y,n\n{}", lines.concat()), recipe).unwrap().report.tests;
    close(tests.deviance.unwrap().statistic, 3.120_100_522);
    close(tests.pearson.unwrap().statistic, 3.055_515_883_4);
    assert_eq!((tests.pearson.unwrap().df, tests.sparse_patterns), (3, false));
}

/// R's `sandwich::vcovCL(compound, cluster = ~k, type = "HC0")`.
#[test]
fn clustered_errors_match_r() {
    let report = report(Recipe { cluster: Some("k".into()), ..compound() });
    close(report.coefficients[0].std_error, 0.577_958_705_106_1);
    close(report.coefficients[5].std_error, 0.004_275_174_152_1);
    close(report.effects[4].wald, 0.410_077_339_79);
    assert_eq!(report.clusters, Some(40));
    assert!(!warns(&report, "few_clusters"));
}

#[test]
fn too_few_clusters_and_blank_ones_are_named() {
    let clustered = |text: &str| fit(text, Recipe { cluster: Some("k".into()), ..Recipe::new("y", "1") });
    let text = |first: &str, second: &str| {
        let lines = [("1,a,1", 9), ("2,b,0", 7), ("3,c,0", 5), ("4,a,0", 4), ("3,b,1", 6), ("1,c,1", 3), ("2,a,1", 2)];
        let lines =
            lines.map(|(line, times)| format!("{line},{}\n", if times > 4 { first } else { second }).repeat(times));
        format!("x,g,y,k\n{}", lines.concat())
    };
    let two = clustered(&text("north", "south")).unwrap().report;
    assert!(warns(&two, "few_clusters") && two.selected == ["x", "g"]);
    assert_eq!(two.effects[1].wald, None, "two clusters cannot test two terms");
    let blanks = clustered(&text("north", "")).unwrap().report;
    assert!(warns(&blanks, "blank_clusters") && blanks.clusters == Some(10));
    assert!(clustered(&text("north", "north")).unwrap_err().message.en.contains("it has one value"));
    let both = report(Recipe { cluster: Some("g".into()), ..straight() });
    assert!(warns(&both, "cluster_as_predictor"));
    assert_eq!(both.log_likelihood, report(straight()).log_likelihood, "clusters change the errors alone");
}

/// By hand: 24 months multiply the odds by 6, so 12 do by √6.
#[test]
fn an_odds_ratio_is_for_a_round_unit_that_the_user_may_change() {
    let text = two_values("term", ["12", "36"]);
    let usual = fit(&text, Recipe::new("y", "1")).unwrap().report;
    assert_eq!(usual.effects[0].unit, Some(12.0));
    close(usual.shown_odds_ratio(&usual.coefficients[1]).unwrap()[1], 6.0_f64.sqrt());
    close(usual.coefficients[1].odds_ratio, libm::pow(6.0, 1.0 / 24.0));
    assert_eq!(usual.shown_odds_ratio(&usual.coefficients[0]), None);

    let chosen = fit(&text, Recipe { units: vec![("TERM".into(), 24.0)], ..Recipe::new("y", "1") }).unwrap().report;
    let sentence = "When “term” rises by 24, the odds of default are multiplied by 6.00.";
    assert_eq!(chosen.leading_sentence(Lang::En).unwrap(), sentence);
    assert_eq!(chosen.coefficients_grid(Lang::En).rows[1][6].show(Lang::En), "6.0000");
}

/// By hand: the same odds ratio of 6. A probit moves the rate of 40 % by Φ⁻¹(0.6) − Φ⁻¹(0.2), to Φ(0.8416) = 80 %.
#[test]
fn sentences_speak_of_percentages_logarithms_labels_and_probits() {
    let leading = |text: String, data: Data, recipe: Recipe| {
        Fit { data, recipe }.run(&mut session(&text)).unwrap().report.leading_sentence(Lang::En).unwrap()
    };
    let plain = || Recipe::new("y", "1");
    let sixfold = "the odds of default are multiplied by 6.00.";
    let rates = leading(
        two_values("rate", ["7%", "8%"]),
        Data::of(1),
        Recipe { units: vec![("rate".into(), 0.01)], ..plain() },
    );
    assert_eq!(rates, format!("When “rate” rises by 1 point, {sixfold}"));

    let logged = Data { steps: vec![Step::Log { column: "debt".into() }], ..Data::of(1) };
    assert_eq!(leading(two_values("debt", ["50", "100"]), logged, plain()), format!("When “debt” doubles, {sixfold}"));

    let mut labelled = Data::of(1);
    labelled.options.labels.set_variable("h", "Housing");
    labelled.options.labels.set_level("h", "A2", "tenant");
    let levels = leading(two_values("h", ["A1", "A2"]), labelled, plain());
    assert_eq!(levels, format!("When “Housing” is “tenant” rather than “A1”, {sixfold}"));

    let probit = leading(two_values("late", ["0", "1"]), Data::of(1), Recipe { link: Link::Probit, ..plain() });
    assert_eq!(probit, "When “late” goes from 0 to 1, a PD of 40.0% becomes 80.0%.");
}

/// From R's coefficients: between a = 3, 12 and 21 the log-odds move by −1.4056 and 2.8408. No slope of `b` is
/// significant, nor are its terms together.
#[test]
fn curves_and_interactions_are_read_through_all_their_terms() {
    let report = report(compound());
    let sentences = report.sentences(Lang::En);
    let curve = "“a” enters as a curve: from 3 to 12, the odds of default are multiplied by 0.25; from 12 to 21, they \
                 are multiplied by 17.13.";
    assert_eq!(sentences[0], curve);
    assert!(sentences[1].ends_with("The interaction itself is not significant."), "{sentences:?}");
    assert_eq!(sentences[2], "With all its terms tested together, “b” has no significant effect.");
    let at_c = &report.readings[1].changes[2];
    close(at_c.estimate, 0.170_534_810_23);
    close(at_c.std_error, 0.087_943_265_189);
    let shown: Vec<bool> = report.coefficients.iter().map(|term| report.shown_odds_ratio(term).is_some()).collect();
    assert_eq!(shown, [false, false, true, true, true, false, true, true]);
    assert!(report.equation(Lang::En).ends_with(&["− 0.0157 × b × [g = c]".into()]));
}

/// R's weighted regression of `a` on `b` and `g`. Its own coefficient is negative, but its curve also rises.
#[test]
fn a_square_inflates_no_variance_and_is_not_judged_by_one_sign() {
    let report = report(Recipe { expected: vec![("a".into(), Direction::Safer)], ..compound() });
    close(report.effects[0].vif, 1.014_310_274_5);
    assert_eq!(report.effects[3].vif, None);
    assert!(!warns(&report, "high_vif") && warns(&report, "unexpected_sign"));
}

/// By hand, for knots 2, 12 and 22: the weights are 1/400, −2/400 and 1/400.
#[test]
fn a_spline_is_written_out_with_its_knots() {
    let terms = vec![Addition::Spline("a".into(), Knots::At(vec![2.0, 12.0, 22.0]))];
    let report = report(Recipe { terms, ..straight() });
    let written = "a′ = (max(a − 2, 0)³ − 2 × max(a − 12, 0)³ + 1 × max(a − 22, 0)³) / 400";
    assert_eq!(report.spline_equations(Lang::En).concat().join(" "), written);
    assert!(report.choices_made(Lang::En).contains(&"Knots of the spline of “a”: 2; 12; 22".into()));
}

/// No tenant lives in the north, so the coefficient of `home=rent` is the effect in the south.
#[test]
fn nothing_is_said_of_a_cell_without_loans() {
    let cells = [
        ("own,north,1", 20),
        ("own,north,0", 30),
        ("own,south,1", 10),
        ("own,south,0", 40),
        ("rent,south,1", 30),
        ("rent,south,0", 20),
    ];
    let recipe = Recipe { terms: vec![Addition::Interaction("home".into(), "region".into())], ..Recipe::new("y", "1") };
    let report = fit(&repeated("home,region,y", &cells), recipe).unwrap().report;
    let sentence =
        "When “home” is “rent” rather than “own”: if “region” is “south”, the odds of default are multiplied by 6.00.";
    assert_eq!(report.sentences(Lang::En)[0], sentence);
}
