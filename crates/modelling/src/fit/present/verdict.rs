//! What the figures mean, in words.

use ardoise_stats::distribution::ChiSquare;
use ardoise_text::{Cell, Lang, Tone};

/// The level at which every test is read.
pub(super) const ALPHA: f64 = 0.05;

/// A word with its colour.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Verdict(pub Tone, pub &'static str);

impl From<Verdict> for Cell {
    fn from(Verdict(tone, word): Verdict) -> Self {
        Self::Verdict(tone, word.into())
    }
}

impl Verdict {
    /// Weak under 0.7, and suspect from 0.9.
    pub fn of_auc(auc: f64, lang: Lang) -> Self {
        match auc {
            ..0.7 => Self(Tone::Bad, lang.pick("Weak", "Faible")),
            ..0.8 => Self(Tone::Good, "Acceptable"),
            ..0.9 => Self(Tone::Good, "Excellent"),
            _ => Self(Tone::Caution, lang.pick("Check for leakage", "Fuite à vérifier")),
        }
    }

    /// Reads a p-value at 5 %.
    pub fn of_significance(p_value: Option<f64>, lang: Lang) -> Self {
        match p_value {
            None => Self(Tone::Neutral, lang.pick("Not testable", "Non testable")),
            Some(..ALPHA) => Self(Tone::Good, lang.pick("Significant", "Significatif")),
            Some(_) => Self(Tone::Neutral, lang.pick("Not significant", "Non significatif")),
        }
    }

    /// Reads a Hosmer-Lemeshow test at 5 %, where significance is bad news.
    pub fn of_calibration(test: Option<ChiSquare>, lang: Lang) -> Self {
        match test.map(|test| test.p_value) {
            None => Self::of_significance(None, lang),
            Some(..ALPHA) => Self(Tone::Caution, lang.pick("Poor fit", "Mal ajusté")),
            Some(_) => Self(Tone::Good, lang.pick("No misfit found", "Ajustement admis")),
        }
    }

    /// For an estimate that separation has spoiled.
    pub fn unreliable(lang: Lang) -> Self {
        Self(Tone::Bad, lang.pick("Unreliable", "Non fiable"))
    }
}
