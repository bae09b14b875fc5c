use ardoise_credit::presets;
use ardoise_engine::exercise::{Case, Counts, Question, Worked};
use ardoise_text::{Lang, Tone};

fn mark(question: &Question, key: &str, answer: &str) -> (Tone, &'static str) {
    let feedback = question.items.iter().find(|item| item.key == key).unwrap().check(answer, Lang::En);
    (feedback.0, feedback.1)
}

/// The course's published answers.
#[test]
fn the_published_answers_are_right_and_the_usual_slips_get_their_hint() {
    let (case, model) = (Case::default(), presets::get("course").unwrap());
    let worked = Worked::new(&case, &model, Lang::En).unwrap();
    let (decision, capital) = (worked.decision(), worked.capital());
    for (key, answer) in [
        ("ratio.AF", "14.6"),
        ("ratio.TIF", "0,03"),
        ("score", "1.297"),
        ("score", "1,298"),
        ("pd", "21.5 %"),
        ("grade", "B"),
        ("rate", "9.5"),
    ] {
        assert_eq!(mark(&decision, key, answer).0, Tone::Good, "{key}");
    }
    for (key, answer) in [("capital.standard", "40,000"), ("capital.internal", "24 000 €")] {
        assert_eq!(mark(&capital, key, answer).0, Tone::Good, "{key}");
    }
    for (key, answer, hint) in [
        ("pd", "78.5", "sign is reversed"),
        ("pd", "0.215", "fraction"),
        ("ratio.RN", "42.8", "over equity"),
        ("score", "0.376", "percentages"),
    ] {
        assert!(mark(&decision, key, answer).1.contains(hint), "{key}: {answer}");
    }
    assert!(mark(&capital, "capital.standard", "500000").1.contains("weighted assets"));
}

#[test]
fn other_accounts_give_other_answers_or_a_clear_refusal() {
    let (mut case, model) = (Case::default(), presets::get("course").unwrap());
    case.figures[0] = "250000".into();
    case.rating = "CCC".into();
    // By hand: 250,000 × 150 % × 8 %.
    assert_eq!(
        mark(&Worked::new(&case, &model, Lang::En).unwrap().capital(), "capital.standard", "30000").0,
        Tone::Good
    );
    case.figures[11] = "0".into();
    assert_eq!(Worked::new(&case, &model, Lang::En).err().unwrap(), "AF = equity / total assets divides by zero.");
}

/// By hand: at 25 %, grades CC and D are refused: 4 + 6 defaults and 8 + 2 sound firms, and (10 + 70) / 92 are right.
#[test]
fn the_matrix_counts_the_grade_that_starts_on_the_threshold() {
    let grades = vec![("A".into(), 0.05, [70, 2]), ("CC".into(), 0.25, [8, 4]), ("D".into(), 0.6, [2, 6])];
    let question = Counts { grades, warnings: Vec::new() }.question(Lang::En);
    for (key, answer) in [("caught.25", "10"), ("refused.25", "10"), ("right.25", "87.0"), ("caught.50", "6")] {
        assert_eq!(mark(&question, key, answer).0, Tone::Good, "{key}");
    }
}
