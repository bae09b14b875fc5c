//! Marks an answer, and aims a hint at the likely slip.

use ardoise_credit::typed;
use ardoise_text::{Lang, Tone};

/// One thing that the student must find.
#[derive(Clone, Debug, PartialEq)]
pub struct Item {
    /// Where its answer is kept. Stored answers rely on it.
    pub key: String,
    /// What its field is called.
    pub label: String,
    /// What is marked right.
    pub expected: Expected,
    /// For a wrong answer that matches no known slip.
    pub hint: &'static str,
}

/// The right answer to an item.
#[derive(Clone, Debug, PartialEq)]
pub enum Expected {
    /// Each option's stored value and its name, and the right value.
    Choice(Vec<(String, String)>, String),
    /// A figure.
    Number {
        /// Several, where rounding on the way is allowed.
        accepted: Vec<f64>,
        /// How far an answer may be from one of them.
        tolerance: f64,
        /// Whether the answer is in percent.
        percent: bool,
        /// What each known slip would give, and its hint.
        slips: Vec<(f64, &'static str)>,
    },
}

/// A mark, and the word or the hint that goes with it.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Feedback(pub Tone, pub &'static str);

impl Item {
    pub(super) fn number(key: String, label: String, accepted: &[f64], tolerance: f64, hint: &'static str) -> Self {
        Self {
            key,
            label,
            expected: Expected::Number { accepted: accepted.into(), tolerance, percent: false, slips: Vec::new() },
            hint,
        }
    }

    pub(super) fn slip(mut self, value: f64, hint: &'static str) -> Self {
        if let Expected::Number { slips, .. } = &mut self.expected {
            slips.push((value, hint));
        }
        self
    }

    /// Marks the answer as a percentage, for which a fraction is the first slip.
    pub(super) fn percent(mut self, lang: Lang) -> Self {
        self.label += " (%)";
        if let Expected::Number { percent, accepted, slips, .. } = &mut self.expected {
            *percent = true;
            let hint = lang.pick(
                "That is the fraction: multiply by 100 for a percentage.",
                "C’est la fraction : multipliez par 100 pour un pourcentage.",
            );
            slips.push((accepted[0] / 100.0, hint));
        }
        self
    }

    /// Marks what the student typed or chose.
    pub fn check(&self, answer: &str, lang: Lang) -> Feedback {
        let right = Feedback(Tone::Good, lang.pick("Correct", "Juste"));
        match &self.expected {
            _ if answer.trim().is_empty() => Feedback(Tone::Neutral, lang.pick("Not answered", "Sans réponse")),
            Expected::Choice(_, value) if value == answer => right,
            Expected::Choice(..) => Feedback(Tone::Bad, self.hint),
            Expected::Number { accepted, tolerance, percent, slips } => {
                // `1,297` is a score and `40,000` an amount, in either language.
                let read = |lang| if *percent { typed::percent(answer, lang) } else { typed::number(answer, lang) };
                let readings: Vec<f64> = [Lang::En, Lang::Fr].into_iter().filter_map(read).collect();
                let near = |value: f64, within: f64| readings.iter().any(|reading| (reading - value).abs() <= within);
                let slip = slips.iter().find(|(value, _)| near(*value, (0.02 * value.abs()).min(2.0 * tolerance)));
                match slip {
                    _ if readings.is_empty() => Feedback(Tone::Bad, lang.pick("Give a number.", "Donnez un nombre.")),
                    _ if accepted.iter().any(|&value| near(value, *tolerance)) => right,
                    Some((_, hint)) => Feedback(Tone::Bad, hint),
                    None if *tolerance < 0.1 && near(accepted[0], 10.0 * tolerance) => Feedback(
                        Tone::Caution,
                        lang.pick(
                            "Close: keep more decimals on the way.",
                            "Presque : gardez plus de décimales en chemin.",
                        ),
                    ),
                    None => Feedback(Tone::Bad, self.hint),
                }
            }
        }
    }
}
