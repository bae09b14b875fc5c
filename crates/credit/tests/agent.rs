//! What an agent must confirm, and what a client may be told. Every expected value is derived by hand.

use ardoise_credit::doubt::{Cause, Doubt, restate};
use ardoise_credit::model::Input;
use ardoise_credit::{Model, Scorer};
use ardoise_text::Lang;
use serde_json::json;

/// Log-odds of −3 + 0.1 (40 − age) + debt / income + 0.5 late, where an average applicant adds nothing.
fn model() -> Model {
    let term = |variable: &str, coefficient: f64, average: f64| json!({"variable": variable, "effect": {"coefficient": coefficient}, "average": average});
    let band = |grade: &str, from: f64, to: f64, decision: &str| json!({"grade": grade, "from": from, "to": to, "decision": decision});
    let model = json!({
        "name": {"en": "Test", "fr": "Test"},
        "origin": {"kind": "typed"},
        "inputs": [
            {"name": "age", "protected": true, "range": [20, 70]},
            {"name": "income", "whole": true, "range": [400, 40400]},
            {"name": "debt"},
            {"name": "late"},
            {"name": "share", "range": [0, 1]},
            {"name": "books", "levels": [{"name": "kept"}, {"name": "none"}]}
        ],
        "steps": [
            {"formula": {"name": "burden", "formula": "debt / income"}},
            {"formula": {"name": "youth", "formula": "40 - age"}}
        ],
        "score": {
            "intercept": -3, "safer": "lower", "link": "logit",
            "terms": [term("youth", 0.1, 0.0), term("burden", 1.0, 0.0), term("late", 0.5, 0.0)]
        },
        "scale": {"on": "pd", "closed": "low", "bands": [band("A", 0.0, 0.2, "accept"), band("B", 0.2, 1.0, "refuse")]},
        "judgement": {
            "points": [{"variable": "books", "levels": {"kept": 1, "none": 0}}],
            "notches": [{"from": 0, "move": 1}, {"from": 1, "move": 0}]
        },
        "rules": [{"name": {"en": "Rule", "fr": "Règle"}, "condition": "age * share > 60", "decision": "refuse"}]
    });
    serde_json::from_value(model).unwrap()
}

fn doubts(income: &str, share: &str, lang: Lang) -> Vec<Doubt> {
    let model = model();
    let texts = ["40", income, "0", "0", share, "kept"].map(String::from);
    Doubt::all(&model, &texts, &Scorer::new(&model).unwrap().read_form(&texts, lang), lang)
}

fn cause(income: &str, lang: Lang) -> Option<Cause> {
    doubts(income, "15%", lang).first().map(|doubt| doubt.cause)
}

#[test]
fn a_percent_sign_is_doubted_on_an_income_but_not_on_a_ratio() {
    assert_eq!(cause("1500", Lang::En), None);
    let found = doubts("15%", "15%", Lang::En);
    let sentences: Vec<String> = found.iter().map(|doubt| doubt.explain(&model(), Lang::En)).collect();
    assert_eq!(sentences, ["“income”: “15%” was read as 0.15, but this is not a percentage."]);
}

#[test]
fn a_mark_with_two_readings_is_doubted() {
    assert_eq!(cause("1.500", Lang::Fr), Some(Cause::OtherReading(1500.0)));
    // Training saw incomes like 1,500 and none like 1.5, but it saw neither share.
    assert_eq!(cause("1,500", Lang::En), None);
    assert_eq!(doubts("1500", "1,125", Lang::En)[0].cause, Cause::OtherReading(1.125));
    // The mark is French, but every income in training was whole.
    assert_eq!(cause("1,500", Lang::Fr), Some(Cause::OtherReading(1500.0)));
    assert_eq!(cause("1 500,50", Lang::Fr), None);
    assert_eq!(doubts("1500", "0.125", Lang::Fr), []);
}

/// The range is 40,000 wide, so far starts at 50,400; below, it starts at three quarters of 400.
#[test]
fn only_what_is_far_outside_training_is_doubted() {
    let is_far = |income| cause(income, Lang::En) == Some(Cause::Far([400.0, 40400.0]));
    assert_eq!(["-5000", "299", "300", "50400", "50401"].map(is_far), [true, true, false, false, true]);
}

#[test]
fn a_number_keeps_its_reading_in_the_other_language() {
    let restated = |text, from, to| restate(&Input::default(), text, from, to);
    assert_eq!(restated("1,500", Lang::En, Lang::Fr), "1500");
    assert_eq!(restated("1,500", Lang::Fr, Lang::En), "1.5");
    assert_eq!(restated("1.500", Lang::En, Lang::Fr), "1,5");
    assert_eq!(restated("14,6", Lang::Fr, Lang::En), "14,6");
    assert_eq!(restated("1,500", Lang::En, Lang::En), "1,500");
}

fn grounds(texts: [&str; 6]) -> Vec<String> {
    let model = model();
    let scorer = Scorer::new(&model).unwrap();
    let values = scorer.read_form(&texts, Lang::En);
    let rating = scorer.rate(&values).unwrap();
    scorer.grounds(&values, &rating).into_iter().map(|slot| model.inputs[slot].name.clone()).collect()
}

/// Youth adds 2, lateness 1.5 and the burden 1: the log-odds are 1.5, which refuses.
#[test]
fn grounds_name_inputs_by_weight_and_never_a_protected_one() {
    assert_eq!(grounds(["20", "1000", "1000", "3", "0", "kept"]), ["late", "income", "debt"]);
    // Youth adds 2 and the burden 0.01, which is no reason to give in its place.
    assert_eq!(grounds(["20", "1000", "10", "0", "0", "kept"]), [""; 0]);
}

/// The log-odds are at most −2.5, which the score alone accepts, so lateness is no ground.
#[test]
fn grounds_follow_what_decided() {
    assert_eq!(grounds(["40", "1000", "0", "1", "0", "kept"]), [""; 0]);
    assert_eq!(grounds(["40", "1000", "0", "1", "0", "none"]), ["books"]);
    assert_eq!(grounds(["70", "1000", "0", "1", "1", "kept"]), ["share"]);
}

#[test]
fn a_fraction_is_doubted_in_a_count_but_not_in_an_amount() {
    assert_eq!(cause("1500.5", Lang::En), None);
    let mut model = model();
    model.inputs[0].whole = true;
    let texts = ["40.5", "1500", "0", "0", "0.1", "kept"].map(String::from);
    let found = Doubt::all(&model, &texts, &Scorer::new(&model).unwrap().read_form(&texts, Lang::En), Lang::En);
    assert_eq!(found.iter().map(|doubt| doubt.cause).collect::<Vec<_>>(), [Cause::Fraction]);
}
