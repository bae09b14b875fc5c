//! A saved model with interactions, curves and intervals, against R 4's `glm` on `common::loans`.

mod common;

use ardoise_credit::{Caution, Model, Row, Scorer, Unscored};
use ardoise_engine::batch::Batch;
use ardoise_engine::fit::Fit;
use ardoise_engine::prepare::Step;
use ardoise_engine::recipe::{Calibrate, Missing, Recipe};
use ardoise_engine::terms::{Addition, Knots};
use ardoise_engine::{Data, Notice, Task};
use ardoise_text::Lang;
use common::{close, fit, loans, repeated, session};

/// Values of a, b and g. The second's a is beyond any in training.
const APPLICANTS: [[&str; 3]; 2] = [["12", "4", "c"], ["25", "9", "a"]];

fn interaction(first: &str, second: &str) -> Addition {
    Addition::Interaction(first.into(), second.into())
}

/// `y ~ a * g + b + I(b^2)`
fn recipe() -> Recipe {
    Recipe {
        predictors: Some(["a", "b", "g"].map(String::from).into()),
        terms: vec![interaction("a", "g"), Addition::Square("b".into())],
        intervals: true,
        ..Recipe::new("y", "1")
    }
}

fn saved(text: &str, recipe: Recipe) -> Model {
    Model::from_json(&fit(text, recipe).unwrap().model.to_json()).unwrap()
}

fn score(model: &Model, texts: &[&str]) -> Row {
    let scorer = Scorer::new(model).unwrap();
    Row::of(&scorer.rate(&scorer.read_form(texts, Lang::En)), Lang::En)
}

/// Each applicant's PD, then the ends of its interval.
#[track_caller]
fn check(recipe: Recipe, expected: [[f64; 3]; 2]) {
    let model = saved(&loans(), recipe);
    for (applicant, [pd, low, high]) in APPLICANTS.iter().zip(expected) {
        let row = score(&model, applicant);
        close(row.pd, pd);
        let ends = row.pd_interval.unwrap();
        assert!((ends[0] / low - 1.0).abs() < 1e-6 && (ends[1] / high - 1.0).abs() < 1e-6, "{ends:?}");
    }
}

/// Fits with these steps, and checks that scoring the raw file gives the fit's own likelihood.
#[track_caller]
fn replayed(text: &str, steps: &[Step], recipe: Recipe) -> Result<Model, Notice> {
    let mut session = session(text);
    let fitted = Fit { data: Data { steps: steps.into(), ..Data::of(1) }, recipe }.run(&mut session)?;
    let model = Model::from_json(&fitted.model.to_json()).unwrap();
    let batch = Batch { model, data: Data::of(1), mapping: Vec::new(), neutral: false };
    let rows = batch.rows(&mut session, Lang::En).unwrap();
    let chance =
        |(row, line): (&Row, &str)| Some(libm::log(if line.ends_with('1') { row.pd? } else { 1.0 - row.pd? }));
    let likelihood: f64 = rows.iter().zip(text.lines().skip(1)).filter_map(chance).sum();
    close(likelihood, serde_json::to_value(&fitted.report).unwrap()["log_likelihood"].as_f64().unwrap());
    Ok(batch.model)
}

fn formula(name: &str, formula: &str) -> Step {
    Step::Formula { name: name.into(), formula: formula.into(), expected: None }
}

fn on(predictors: &[&str]) -> Recipe {
    Recipe { predictors: Some(predictors.iter().map(|&name| name.into()).collect()), ..Recipe::new("y", "1") }
}

#[test]
fn an_interaction_and_a_square_give_the_pds_and_intervals_of_predict() {
    let logit = [[0.672246658884, 0.376496522029, 0.874481013665], [0.986151243966, 0.664453255283, 0.999609630112]];
    check(recipe(), logit);
    let probit = [[0.66646319706, 0.398656909598, 0.868037169051], [0.993829600673, 0.720867082038, 0.999995043756]];
    check(Recipe { link: ardoise_credit::model::Link::Probit, ..recipe() }, probit);
}

/// With `sandwich::vcovHC(type = "HC0")`, and with the log-odds shifted to a rate of 3 %.
#[test]
fn an_interval_follows_robust_errors_and_calibration() {
    let robust = [[0.672246658884, 0.371096464023, 0.876991502118], [0.986151243966, 0.726105725742, 0.999477454171]];
    check(Recipe { robust: true, ..recipe() }, robust);
    let shifted =
        [[0.0621940964506, 0.0191504576805, 0.183850686786], [0.6971931606433, 0.0601746059074, 0.988066240964]];
    check(Recipe { calibration: Some(Calibrate::Shift(0.03)), ..recipe() }, shifted);
}

/// `y ~ ns(a, knots = c(9, 14), Boundary.knots = c(2, 20)) * b + g`, another basis of the same curves.
#[test]
fn a_spline_in_an_interaction_is_the_natural_spline() {
    let spline = Addition::Spline("a".into(), Knots::At(vec![2.0, 9.0, 14.0, 20.0]));
    let expected =
        [[0.731928216965, 0.4372150195997, 0.905623181947], [0.999459951648, 0.0136514855517, 0.999999995959]];
    check(Recipe { terms: vec![spline, interaction("a", "b")], ..recipe() }, expected);
}

/// In R: the applicant's log-odds, less their mean when one variable takes each training row's value in turn.
#[test]
fn reasons_and_unknown_answers_go_by_variable_through_every_product() {
    let model = saved(&loans(), recipe());
    let mut scorer = Scorer::new(&model).unwrap();
    let rating = scorer.rate(&scorer.read_form(&APPLICANTS[0], Lang::En)).unwrap();
    let contributions = rating.contributions(&scorer, Lang::En);
    assert_eq!(contributions.iter().map(|one| &one.label).collect::<Vec<_>>(), ["g", "a", "b"]);
    for (contribution, expected) in contributions.iter().zip([0.708836973136, 0.217959345758, -0.0977268321419]) {
        close(contribution.risk, expected);
    }

    let unknown = scorer.rate(&scorer.read_form(&["", "4", "z"], Lang::En)).unwrap_err();
    assert_eq!(unknown, [Unscored::Missing("a".into()), Unscored::Unseen("g".into(), "z".into())]);
    scorer.neutral = true;
    let averaged = scorer.rate(&scorer.read_form(&["12", "4", "z"], Lang::En)).unwrap();
    close(rating.score - averaged.score, 0.708836973136);
    assert_eq!((averaged.cautions, averaged.pd_interval), (vec![Caution::Neutral("g".into())], None));
}

#[test]
fn filled_blanks_count_in_products_as_they_did_in_training() {
    let text = loans().replace("\n7,", "\n,").replace(",9,b,", ",9,,");
    for missing in [Missing::Drop, Missing::Impute, Missing::Flag] {
        replayed(&text, &[], Recipe { missing, ..recipe() }).unwrap();
    }
}

/// By hand: the three cells that have loans keep their own default rates.
#[test]
fn levels_never_seen_together_are_scored_with_a_warning() {
    let cells = [("o,x,1", 10), ("o,x,0", 30), ("r,x,1", 20), ("r,x,0", 20), ("r,z,1", 30), ("r,z,0", 10)];
    let recipe = Recipe { terms: vec![interaction("home", "job")], ..Recipe::new("y", "1") };
    let model = saved(&repeated("home,job,y", &cells), recipe);
    let seen = score(&model, &["r", "z"]);
    close(seen.pd, 0.75);
    assert_eq!(seen.warning, None);
    let warning = score(&model, &["o", "z"]).warning.unwrap();
    assert_eq!(warning, "The model was fitted on no loan with this combination of “home” and “job”.");
}

#[test]
fn only_what_is_new_makes_a_file_of_version_2() {
    let is_version_2 = |steps: &[Step], recipe| {
        let text = loans().replacen(",c,", ",m²,", 1);
        replayed(&text, steps, recipe).unwrap().to_json().contains("\"version\": 2")
    };
    assert!(!is_version_2(&[formula("f", "ln(m² + 1) ^ 2")], on(&["f", "g"])));
    assert!(is_version_2(&[formula("a²", "a²")], on(&["a²"])));
    assert!(is_version_2(&[formula("f", "g = 'c'")], on(&["f"])));
    assert!(is_version_2(&[], Recipe { intervals: true, ..on(&["a"]) }));
    assert!(is_version_2(&[], Recipe { intervals: false, ..recipe() }));
}

#[test]
fn a_formula_compares_a_level_as_it_stands_at_that_step() {
    let steps = [
        formula("before", "(G = \"B\") * a"),
        Step::Merge { column: "g".into(), levels: vec!["a".into(), "b".into()], into: "ab".into() },
        formula("after", "if(g <> « ab »; b²; 0)"),
    ];
    let model = replayed(&loans(), &steps, on(&["before", "after"])).unwrap();
    assert_eq!(score(&model, &["1", "1", "z"]).problem.unwrap(), "“g”: the model does not know “z”.");
    assert_eq!(score(&model, &["1", "1", ""]).problem.unwrap(), "“g” is missing.");
    // The model then lacks the level that its condition names.
    replayed(&loans(), &[Step::Filter { condition: "g != 'c'".into() }], on(&["a", "g"])).unwrap();
}

#[test]
fn a_wrong_comparison_is_refused_by_its_cause() {
    let refusal = |text| replayed(&loans(), &[formula("f", text)], on(&["f"])).unwrap_err().message.en;
    let causes = [
        ("g = 'd'", "“d”"),
        ("a = '7'", "“a” is a number, and cannot be compared with the text “7”"),
        ("g = c", "Compare it with a level in quotation marks, as in g = \"a\""),
        ("a * g = 'c'", "a quoted level can only be compared with a category"),
    ];
    for (text, cause) in causes {
        let message = refusal(text);
        assert!(message.split_once("): ").unwrap().1.contains(cause), "{message}");
    }
}

#[test]
fn labels_are_shown_while_files_still_match_by_code() {
    let steps = vec![
        formula("load", "a / (b + 1)"),
        Step::Merge { column: "g".into(), levels: vec!["a".into(), "b".into()], into: "a / b".into() },
    ];
    let mut data = Data { steps, ..Data::of(1) };
    let model =
        |data: &Data| Fit { data: data.clone(), recipe: on(&["load", "g"]) }.run(&mut session(&loans())).unwrap().model;
    let plain = model(&data);
    let labels = &mut data.options.labels;
    labels.set_variable("g", "Housing");
    labels.set_variable("load", "Debt load");
    for (code, label) in [("a", "owner"), ("b", "tenant"), ("c", "A")] {
        labels.set_level("g", code, label);
    }
    let labelled = model(&data);
    let shown: Vec<&str> = labelled.input("g").unwrap().levels.iter().map(|level| level.label(Lang::Fr)).collect();
    assert_eq!(shown, ["owner", "tenant", "A (c)"]);
    for (answer, code) in [("a", "a"), ("A", "a"), ("c", "c"), ("Tenant", "b"), ("A (c)", "c")] {
        assert_eq!(score(&labelled, &["1", "2", answer]), score(&plain, &["1", "2", code]), "{answer}");
    }
    let scorer = Scorer::new(&labelled).unwrap();
    let rating = scorer.rate(&scorer.read_form(&["0", "2", "a"], Lang::En)).unwrap();
    let reasons = rating.reasons(&scorer, Lang::En).concat();
    assert!(reasons.contains("Debt load (0)") && reasons.contains("Housing (owner / tenant)"), "{reasons}");

    assert_ne!(labelled.fingerprint(), plain.fingerprint());
    assert!(labelled.is_fit(&plain.fingerprint()) && plain.is_fit(&labelled.fit_fingerprint()));
}

/// By hand: blanks default 8 times in 10 and the other rows at most 3 times, so a blank weighs against an applicant.
#[test]
fn a_number_and_the_flag_of_its_blanks_are_one_reason() {
    let text = common::repeated("debt,bad", &[("1,1", 1), ("1,0", 9), ("3,1", 3), ("3,0", 7), (",1", 8), (",0", 2)]);
    let recipe = Recipe { missing: ardoise_engine::recipe::Missing::Flag, ..Recipe::new("bad", "1") };
    let model = common::fit(&text, recipe).unwrap().model;
    let scorer = Scorer::new(&model).unwrap();
    let reasons = |debt| scorer.rate(&scorer.read_form(&[debt], Lang::En)).unwrap().reasons(&scorer, Lang::En);
    assert_eq!(reasons(""), ["Raises the risk most: debt (blank)."]);
    assert_eq!(reasons("1"), ["Lowers the risk most: debt (1)."]);
}
