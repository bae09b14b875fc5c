//! Seeded fuzzing. Set PROPTEST_CASES for a longer run.

use ardoise_credit::formula::Formula;
use ardoise_credit::{Model, Scorer, presets};
use ardoise_text::Lang;
use proptest::prelude::*;
use proptest::test_runner::RngSeed;

const PIECES: [&str; 26] = [
    "x", "[a b]", "[", "]", "(", ")", "ln(", "if(", "max(", ";", ",", "1", "0", "1e308", "2,5", "1,000", ".", "e", "-",
    "^", "/", "*", "<=", "é", " ", "−",
];
const VALUES: [&str; 9] = ["0", "-1", "1e308", "null", "\"\"", "[]", "{}", "\"assets\"", "[[\"a\", 1]]"];

proptest! {
    #![proptest_config(ProptestConfig { rng_seed: RngSeed::Fixed(5), failure_persistence: None, ..ProptestConfig::default() })]

    #[test]
    fn a_formula_is_refused_or_gives_a_finite_value(pieces in prop::collection::vec(prop::sample::select(&PIECES[..]), 0..9)) {
        if let Ok(Ok(value)) = Formula::parse(&pieces.concat()).map(|formula| formula.value(&|_| Some(3.0))) {
            prop_assert!(value.is_finite());
        }
    }

    #[test]
    fn a_tree_is_refused_or_reaches_a_leaf(
        words in prop::collection::vec(prop::sample::select(&["0<1", "1<NaN", "9<0", "0.5", "0", "2", "<", ""][..]), 0..8),
    ) {
        let mut model = presets::get("course").unwrap();
        model.score.machine = Some(ardoise_credit::machine::Machine::Trees(vec![words.join(" ")]));
        if let Ok(scorer) = Scorer::new(&model) {
            prop_assert!(scorer.rate(&scorer.read_form(&["2"; 6], Lang::En)).unwrap().score.is_finite());
        }
    }

    /// Without a fingerprint, damage has to be caught by the checks themselves.
    #[test]
    fn a_damaged_model_is_refused_or_scores_within_bounds(
        name in prop::sample::select(&presets::NAMES[..]),
        edits in prop::collection::vec((any::<prop::sample::Index>(), prop::option::of(prop::sample::select(&VALUES[..]))), 1..3),
    ) {
        let text = presets::get(name).unwrap().to_json();
        let mut lines: Vec<String> = text.lines().filter(|line| !line.contains("fingerprint")).map(String::from).collect();
        for (place, value) in edits {
            let line = place.get_mut(&mut lines);
            *line = match (line.split_once(": "), value) {
                (Some((key, rest)), Some(value)) => format!("{key}: {value}{}", if rest.ends_with(',') { "," } else { "" }),
                _ => String::new(),
            };
        }
        if let Ok(model) = Model::from_json(&lines.concat()) {
            let scorer = Scorer::new(&model).unwrap();
            let texts: Vec<&str> =
                model.inputs.iter().map(|input| input.levels.first().map_or("2", |level| &level.name)).collect();
            let values = scorer.read_form(&texts, Lang::En);
            if let Ok(rating) = scorer.rate(&values) {
                prop_assert!(rating.score.is_finite() && rating.pd.is_none_or(|pd| (0.0..=1.0).contains(&pd)));
                let remedies = scorer.remedies(&values, &rating);
                prop_assert!(remedies.iter().all(|remedy| remedy.rating.band.decision < rating.band.decision));
            }
        }
    }
}
