//! Every request judges the kind of model that its recipe names.

mod common;

use ardoise_engine::challenge::{Challenge, Compare};
use ardoise_engine::fit::Fit;
use ardoise_engine::learn::CrossValidate;
use ardoise_engine::recipe::{Calibrate, Challenger, ForestSize, Missing, Recipe, Split};
use ardoise_engine::validate::{Cutting, MakeScale, Subject, Validate, Validation};
use ardoise_engine::{Data, Session, Task};

/// Both ends of `x` default and its middle does not, which a tree can see and a line cannot.
fn valley() -> Session {
    let line = |row: usize| {
        let x = row % 20;
        let is_exception = row.is_multiple_of(23);
        format!("{x},{}\n", u8::from((5..15).contains(&x) == is_exception))
    };
    common::session(&("x,y\n".to_string() + &(0..400).map(line).collect::<String>()))
}

fn request(challenger: Option<Challenger>) -> Fit {
    let forest = ForestSize { trees: 10, variables: None };
    let recipe =
        Recipe { challenger, forest, split: Split::Holdout(0.3), missing: Missing::Flag, ..Recipe::new("y", "1") };
    Fit { data: Data::of(1), recipe }
}

fn validate(Fit { data, recipe }: Fit) -> Validation {
    Validate { data, recipe, subject: Subject::Recipe, segment: None }.run(&mut valley()).unwrap()
}

#[test]
fn a_validation_with_a_split_judges_the_challenger_that_was_asked_for() {
    assert!(validate(request(None)).auc < 0.65);
    assert!(validate(request(Some(Challenger::Forest))).auc > 0.85);
    let comparison = Compare(request(None)).run(&mut valley()).unwrap();
    for (challenger, contender) in Challenger::ALL.into_iter().zip(&comparison.models[2..]) {
        let alone = Challenge(request(Some(challenger))).run(&mut valley()).unwrap();
        assert_eq!(alone.model, contender.model, "{challenger:?}");
        assert_eq!(Some(validate(request(Some(challenger))).auc), alone.test.unwrap().auc, "{challenger:?}");
    }
}

#[test]
fn folds_calibration_and_scales_follow_the_challenger_too() {
    let mut forest = request(Some(Challenger::Forest));
    assert!(CrossValidate(forest.clone()).run(&mut valley()).unwrap() > 0.85);

    forest.recipe.calibration = Some(Calibrate::Platt);
    // One PD for all would have a Brier score of 0.5 × 0.5.
    assert!(validate(forest.clone()).brier.unwrap() < 0.1);

    let model = Challenge(forest.clone()).run(&mut valley()).unwrap().model;
    let scale = MakeScale { fit: forest, model, cutting: Cutting::EqualWidths, grades: 2 }.run(&mut valley()).unwrap();
    assert!((0.3..0.7).contains(&scale.bands[0].to.unwrap()));
}

#[test]
fn a_fit_refuses_a_challenger_in_both_languages() {
    let refusal = request(Some(Challenger::Forest)).run(&mut valley()).unwrap_err();
    assert_eq!(refusal.code, "invalid_option");
    assert!(refusal.message.en.contains("Random forest"), "{}", refusal.message.en);
    assert!(refusal.message.fr.contains("Forêt aléatoire"), "{}", refusal.message.fr);
}
