//! Advice names only what an applicant may change.

use ardoise_credit::scale::Decision;
use ardoise_credit::sheet::ModelSheet;
use ardoise_credit::{Invalid, Model, Scorer, presets};
use ardoise_text::Lang;

/// By hand: S = −5.1101 − 0.00738 × 120 + 14.3563 × 0.25 = −2.4066, a PD of 8.3 %, which is refused from 3 %.
/// Marrying (−1.9381), owning the premises (−2.4871) or a smaller instalment would each lead to a review.
const SINGLE_TENANT: [&str; 6] = ["120", "0.25", "0", "Single", "Rented", "Full documents"];

fn advised(model: &Model) -> Vec<&str> {
    let scorer = Scorer::new(model).unwrap();
    let values = scorer.read_form(&SINGLE_TENANT, Lang::En);
    let rating = scorer.rate(&values).unwrap();
    assert_eq!(rating.band.decision, Decision::Refuse);
    scorer.remedies(&values, &rating).iter().map(|remedy| model.inputs[remedy.slot].name.as_str()).collect()
}

#[test]
fn a_refused_client_is_not_told_to_marry_and_an_unmarked_model_gives_no_advice() {
    let model = presets::get("microcredit").unwrap();
    assert_eq!(advised(&model), ["Capacite_Remboursement"]);
    assert!(advised(&model.unmarked()).is_empty());
}

#[test]
fn a_protected_input_cannot_be_made_changeable() {
    let mut model = presets::get("microcredit").unwrap();
    let mut sheet = ModelSheet::of(&model, Lang::En);
    let advised = model.inputs.iter().position(|input| input.changeable).unwrap();
    sheet.change_field(&model.inputs[advised].name, |field| field.set_protected(true));
    assert!(!sheet.model().unwrap().inputs[advised].changeable);
    model.inputs[3].changeable = true;
    assert_eq!(Scorer::new(&model).err(), Some(Invalid::Protected("Statut_Matrimonial".into())));
}

#[test]
fn only_a_marked_model_is_written_as_version_two() {
    for model in presets::all() {
        assert!(model.gives_advice() && model.to_json().contains("\"version\": 2"));
        assert!(model.unmarked().to_json().contains("\"version\": 1"));
    }
}
