//! Limits, the questionnaire and rules. Every expected value is derived by hand from the fixture's
//! S = −2 − 0.03 age + 0.0002 amount, which is an A under ln(1/9) = −2.1972 and a C from ln(3/7) = −0.8473.

use ardoise_credit::model::{Filler, OriginKind, Safer, Step};
use ardoise_credit::policy::Rule;
use ardoise_credit::scale::Decision::{self, Accept, Refuse, Review};
use ardoise_credit::scale::Measure;
use ardoise_credit::sheet::{Extra, ModelSheet};
use ardoise_credit::{Invalid, Model, Row, Scorer, Value, presets};
use ardoise_text::{Lang, Text};

fn model() -> Model {
    Model::from_json(include_str!("../../../tests/fixtures/policy-2.json")).unwrap()
}

fn with_rule(condition: &str, decision: Decision) -> Model {
    let mut model = model();
    model.rules.push(Rule { name: Text::same("Other"), condition: condition.into(), decision });
    model
}

/// The answers are age, amount, arrears and books.
fn score(model: &Model, texts: [&str; 4]) -> Row {
    let mut scorer = Scorer::new(model).unwrap();
    // Not even this lets a blank through the policy.
    scorer.neutral = true;
    Row::of(&scorer.rate(&scorer.read_form(&texts, Lang::En)), Lang::En)
}

fn advice(model: &Model, texts: [&str; 4]) -> Vec<f64> {
    let scorer = Scorer::new(model).unwrap();
    let values = scorer.read_form(&texts, Lang::En);
    let remedies = scorer.remedies(&values, &scorer.rate(&values).unwrap());
    remedies.iter().map(|remedy| if let Value::Number(number) = remedy.value { number } else { f64::NAN }).collect()
}

#[test]
fn both_limits_are_allowed_and_nothing_beyond() {
    let problem = |age| score(&model(), [age, "0", "0", "informal"]).problem;
    assert_eq!([problem("18"), problem("90")], [None, None]);
    assert_eq!(problem("17.9").unwrap(), "“age” must be between 18 and 90.");
    assert!(problem("91").is_some());
}

/// At 40, 1,000 gives −3 (A), 8,000 gives −1.6 (B) and 12,000 gives −0.8 (C).
#[test]
fn the_questionnaire_moves_the_grade_and_stops_at_the_ends_of_the_scale() {
    let mut reversed = model();
    reversed.scale.bands.reverse();
    for model in [model(), reversed] {
        let grades = |amount, books| {
            let row = score(&model, ["40", amount, "0", books]);
            (row.model_grade.unwrap() + &row.grade.unwrap(), row.decision.unwrap(), row.rate)
        };
        assert_eq!(grades("1000", "none"), ("AB".into(), Review, Some(0.12)));
        assert_eq!(grades("8000", "audited"), ("BA".into(), Accept, Some(0.08)));
        assert_eq!(grades("1000", "audited"), ("AA".into(), Accept, Some(0.08)));
        assert_eq!(grades("12000", "none"), ("CC".into(), Refuse, None));
    }
}

/// A score of −1.6 is in the middle band, and the worse neighbour is the lower one.
#[test]
fn a_notch_down_is_a_lower_score_where_higher_is_safer() {
    let mut model = model();
    model.score.safer = Safer::Higher;
    model.scale.on = Measure::Score;
    let ends = [(Some(-1.0), None), (Some(-2.0), Some(-1.0)), (None, Some(-2.0))];
    for (band, ends) in model.scale.bands.iter_mut().zip(ends) {
        (band.from, band.to) = ends;
    }
    assert_eq!(score(&model, ["40", "8000", "0", "none"]).grade.unwrap(), "C");
}

#[test]
fn the_first_rule_that_holds_decides_and_a_refusal_has_no_rate() {
    let model = with_rule("arrears > 0", Review);
    let result = |arrears| {
        let row = score(&model, ["40", "1000", arrears, "informal"]);
        assert_eq!(row.grade.unwrap(), "A");
        (row.decision.unwrap(), row.rule, row.rate)
    };
    assert_eq!(result("0"), (Accept, None, Some(0.08)));
    assert_eq!(result("30"), (Review, Some("Other".into()), Some(0.08)));
    assert_eq!(result("31"), (Refuse, Some("In arrears".into()), None));
}

#[test]
fn no_blank_filler_or_cap_gets_past_the_policy() {
    let mut model = with_rule("burden > 1000", Refuse);
    model.steps = vec![
        Step::Fill { variable: "arrears".into(), with: Filler::Number(0.0) },
        Step::Fill { variable: "books".into(), with: Filler::Level("audited".into()) },
        Step::Cap { variable: "arrears".into(), low: 0.0, high: 10.0 },
        Step::Formula { name: "burden".into(), label: Text::default(), formula: "arrears * amount".into() },
    ];
    let row = |arrears, books| score(&model, ["40", "100", arrears, books]);
    assert_eq!(row("", "none").problem.unwrap(), "“arrears” is missing. The rule “In arrears” cannot be checked.");
    assert_eq!(row("many", "none").problem.unwrap(), "“arrears”: “many” is not a number.");
    assert_eq!(row("0", "").problem.unwrap(), "“books” is missing.");
    assert!(row("0", "some").problem.unwrap().contains("does not know “some”"));
    assert_eq!(row("45", "none").rule.unwrap(), "In arrears");
    assert_eq!(row("11", "none").rule.unwrap(), "Other");
    let undefined = score(&with_rule("amount / arrears > 1", Refuse), ["40", "100", "0", "none"]);
    assert!(undefined.problem.unwrap().contains("division by zero"));
}

/// At 25 a C starts at (2.75 − 0.8473) / 0.0002 = 9,513.5, and an A ends at 2,763.9.
#[test]
fn advice_respects_limits_and_rules() {
    let applicant = ["25", "12000", "0", "informal"];
    assert_eq!(advice(&model(), applicant), [9510.0]);
    assert_eq!(advice(&with_rule("amount > 5000", Refuse), applicant), [5000.0]);
    assert_eq!(advice(&with_rule("amount > 12500", Review), applicant), [9510.0]);
    assert!(advice(&model(), ["25", "12000", "45", "informal"]).is_empty());
    let mut floored = model();
    floored.inputs[1].limits = Some([10000.0, 50000.0]);
    assert!(advice(&floored, applicant).is_empty());
}

/// 18 × 0.95 is under the limit, and 30 × 1.05 trips the rule. S = −2.54 is an A.
#[test]
fn small_changes_tell_of_limits_and_rules() {
    let model = model();
    let scorer = Scorer::new(&model).unwrap();
    let rows = scorer.sensitivity_grid(&scorer.read_form(&["18", "0", "30", "informal"], Lang::En), Lang::En).rows;
    assert_eq!([&rows[0][2], &rows[2][4]].map(|cell| cell.show(Lang::En)), ["Out of limits", "A (rule: refuse)"]);
}

#[test]
fn a_faulty_policy_is_refused_on_opening_by_name() {
    let refusal = |change: fn(&mut Model)| {
        let mut model = model();
        model.origin.kind = OriginKind::Fitted;
        change(&mut model);
        Model::from_json(&model.to_json()).unwrap_err().to_string()
    };
    assert!(refusal(|model| model.inputs[0].limits = Some([90.0, 18.0])).contains("limits of “age”"));
    assert!(refusal(|model| model.inputs[3].limits = Some([0.0, 1.0])).contains("limits of “books”"));
    assert!(refusal(|model| model.rules[0].name = Text::default()).starts_with("Rule 1 needs"));
    assert!(refusal(|model| model.rules[0].condition = "late > 1".into()).starts_with("Rule “In arrears”: “late”"));
    assert!(refusal(|model| model.rules[0].condition = "books = 'nnoe'".into()).contains("nnoe"));
    assert!(refusal(|model| _ = model.inputs[3].levels.pop()).contains("must ask “books”"));
    assert!(refusal(|model| model.judgement.as_mut().unwrap().notches[0].from = 1.0).contains("at or below 0"));
    assert!(refusal(|model| model.judgement.as_mut().unwrap().notches.reverse()).contains("must rise"));
}

#[test]
fn without_its_policy_a_model_asks_only_what_it_scores_and_is_version_one() {
    let mut model = with_rule("burden > 1", Refuse).unmarked();
    model.steps.push(Step::Formula { name: "burden".into(), label: Text::default(), formula: "arrears".into() });
    assert!(model.to_json().contains("\"version\": 2"));
    let bare = model.without_policy();
    assert_eq!(bare.inputs.iter().map(|input| &input.name).collect::<Vec<_>>(), ["age", "amount"]);
    assert!(bare.steps.is_empty() && bare.to_json().contains("\"version\": 1"));
}

#[test]
fn an_edited_copy_keeps_the_whole_policy() {
    let mut fitted = model();
    fitted.origin.kind = OriginKind::Fitted;
    fitted.inputs[0].limits = Some([1.125, 90.5]);
    let mut reordered = model();
    reordered.inputs.reverse();
    for lang in [Lang::En, Lang::Fr] {
        assert!(ModelSheet::of(&model(), lang).fitted.is_none(), "its coefficients stay open to change");
        for model in [&model(), &fitted, &reordered] {
            assert_eq!(ModelSheet::of(model, lang).model().as_ref(), Ok(model));
        }
    }
}

#[test]
fn limits_are_proposed_outward_and_leave_typed_ones_alone() {
    let mut model = model().without_policy().into_owned();
    model.origin.kind = OriginKind::Fitted;
    model.inputs[0].range = Some([-0.123, 75.0]);
    model.inputs[1].range = Some([256.0, 18424.0]);
    let mut sheet = ModelSheet::of(&model, Lang::En);
    sheet.change_field("amount", |field| field.set_limit(0, "1,000", Lang::En));
    assert_eq!(sheet.model(), Err(Invalid::Limits("amount".into())));
    sheet.propose_limits(Lang::En);
    sheet.change_field("amount", |field| field.set_protected(true));
    let inputs = sheet.model().unwrap().inputs;
    assert_eq!([inputs[0].limits, inputs[1].limits], [Some([-0.13, 75.0]), Some([1000.0, 19000.0])]);
    assert!(inputs[1].protected && !inputs[1].changeable);
}

/// The course's firm is a B, the fourth grade. Totals of 40, 20 and 0 move it by −1, 0 and 2.
#[test]
fn the_template_moves_a_preset_by_its_notches() {
    let mut sheet = ModelSheet::of(&presets::get("course").unwrap(), Lang::En);
    sheet.policy.add_template();
    let model = sheet.model().unwrap();
    let scorer = Scorer::new(&model).unwrap();
    let place = |answer: usize| {
        let ratios = [14.6, 0.03, 0.38, 6.66, 4.31, 66.75].map(Value::Number);
        let answers = model.inputs[6..].iter().map(|input| Value::Level(&input.levels[answer].name));
        let band = scorer.rate(&ratios.into_iter().chain(answers).collect::<Vec<_>>()).unwrap().band;
        model.scale.bands.iter().position(|other| other == band).unwrap()
    };
    assert_eq!([0, 1, 2].map(place), [2, 3, 5]);
    sheet.policy.extras[2].points[1].clear();
    assert_eq!(sheet.model(), Err(Invalid::Question("management".into())));
    sheet.policy.extras[2] = Extra::default();
    assert_eq!(sheet.model(), Err(Invalid::Name(String::new())));
}

/// A formula reads `1,000` as 1, so the first rule would let through every amount that it was meant to stop.
#[test]
fn the_editor_refuses_a_figure_that_may_be_thousands() {
    let is_kept = |condition| ModelSheet::of(&with_rule(condition, Refuse), Lang::En).model().is_ok();
    assert_eq!(["amount < 1,000", "amount < 1.500"].map(is_kept), [false; 2]);
    assert_eq!(["amount < 1000", "amount < 0,125", "amount < 1.125", "amount < 1,5000"].map(is_kept), [true; 4]);
}
