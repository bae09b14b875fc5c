use ardoise_credit::formula::Mistake;
use ardoise_credit::product::{Bend, Part};
use ardoise_credit::sheet::{Line, LineKind, ModelSheet};
use ardoise_credit::{Invalid, Model, Scorer, Value};
use ardoise_text::Lang;

fn fixture() -> Model {
    Model::from_json(include_str!("../../../tests/fixtures/model-2.json")).unwrap()
}

#[test]
fn a_product_that_cannot_be_scored_is_refused() {
    let refusal = |change: fn(&mut Model)| {
        let mut model = fixture();
        change(&mut model);
        Scorer::new(&model).err().unwrap()
    };
    let product = |name: &str| Invalid::Product(name.into());
    assert_eq!(refusal(|model| model.score.products[0].factors.0[0].variable = "zone".into()), product("zone^2"));
    assert_eq!(refusal(|model| model.score.products[0].factors.0[0].variable = "home".into()), product("home^2"));
    assert_eq!(refusal(|model| model.score.products[0].factors.0[0].variable = "far".into()), product("far^2"));
    let short = refusal(|model| {
        model.score.products[0].factors.0[0].part = Part::Bend(Bend { knots: vec![0.0, 1.0], place: 0 });
    });
    assert_eq!(short, Invalid::Bins("months".into()));
    assert_eq!(refusal(|model| model.score.products[1].averages.clear()), Invalid::Damaged("averages".into()));
    let ragged = refusal(|model| model.score.covariance.as_mut().unwrap().rows[1].clear());
    assert_eq!(ragged, Invalid::Damaged("covariance".into()));
}

/// By hand: an owning trader in zone 1 scores −1.5 + m / 4 − m² / 16, which peaks at m = 2. Acceptance needs less than
/// ln(1 / 4), so m beyond 2 ± 1.4767: from 3, a longer term is the nearer way, though the straight line rises.
#[test]
fn advice_follows_a_curve() {
    let model = fixture();
    let scorer = Scorer::new(&model).unwrap();
    let values = scorer.read_form(&["3", "own", "trader", "1"], Lang::En);
    let remedies = scorer.remedies(&values, &scorer.rate(&values).unwrap());
    assert_eq!(remedies.iter().map(|remedy| remedy.value).collect::<Vec<_>>(), [Value::Number(3.48)]);
}

#[test]
fn the_editor_keeps_products_and_the_description_names_them() {
    let model = fixture();
    assert_eq!(ModelSheet::of(&model, Lang::Fr).model().unwrap().score, model.score);
    let rows = model.terms_grid(Lang::Fr).rows;
    let last: Vec<String> = rows[rows.len() - 1].iter().map(|cell| cell.show(Lang::Fr)).collect();
    assert_eq!(last, ["months′ × home", "spline (nœuds 0\u{a0}; 1\u{a0}; 2), rent", "0,5"]);
}

#[test]
fn a_typed_question_may_only_feed_a_formula_whose_levels_are_checked() {
    let typed = |formula: &str| {
        let mut question = Line { name: "home".into(), ..Line::new(LineKind::Category) };
        question.answers[0].0.name = "own".into();
        question.answers[1].0.name = "rent".into();
        let derived =
            Line { name: "f".into(), formula: formula.into(), coefficient: "2".into(), ..Line::new(LineKind::Formula) };
        ModelSheet { lines: vec![question, derived], ..ModelSheet::score_function(Lang::En) }.model()
    };
    let model = typed("home = 'Rent'").unwrap();
    let scorer = Scorer::new(&model).unwrap();
    assert_eq!(["own", "rent"].map(|home| scorer.rate(&[Value::Level(home)]).unwrap().score), [0.0, 2.0]);
    assert!(ModelSheet::of(&model, Lang::En).fitted.is_none());

    let mistake = |mistake| Err(Invalid::Formula { name: "f".into(), mistake });
    assert_eq!(typed("home = 'tent'"), mistake(Mistake::UnknownLevel("home".into(), "tent".into())));
    assert_eq!(typed("home = 1"), mistake(Mistake::CategoryAsNumber("home".into(), "home = \"own\"".into())));
}
