//! What the figures mean, in words.

use ardoise_stats::distribution::{ALPHA, ChiSquare};
use ardoise_text::{Cell, Lang, Tone};

use crate::fit::judgement::{PdFit, WEAK_AUC};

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
            ..WEAK_AUC => Self(Tone::Bad, lang.pick("Weak", "Faible")),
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
        Self::of_pd_fit(test.map(|test| if test.p_value < ALPHA { PdFit::Poor } else { PdFit::Good }), lang)
    }

    /// The word for what is known of some PDs.
    pub fn of_pd_fit(fit: Option<PdFit>, lang: Lang) -> Self {
        match fit {
            None => Self::of_significance(None, lang),
            Some(PdFit::Poor) => Self(Tone::Caution, lang.pick("Poor fit", "Mal ajusté")),
            Some(PdFit::TooLow) => Self(Tone::Bad, lang.pick("PDs are too low", "PD trop basses")),
            Some(PdFit::TooHigh) => Self(Tone::Caution, lang.pick("PDs are too high", "PD trop hautes")),
            Some(PdFit::Good) => Self(Tone::Good, lang.pick("No misfit found", "Ajustement admis")),
        }
    }

    /// For a test of the PDs that finds nothing, but does not have the last word.
    pub(crate) fn no_gap(lang: Lang) -> Self {
        Self(Tone::Neutral, lang.pick("Not significant", "Non significatif"))
    }

    /// The same verdict, unless it reassures.
    pub(super) fn in_doubt(self, lang: Lang) -> Self {
        if self.0 == Tone::Good { Self(Tone::Caution, lang.pick("In doubt", "Sous réserve")) } else { self }
    }

    /// For an estimate that separation has spoiled.
    pub fn unreliable(lang: Lang) -> Self {
        Self(Tone::Bad, lang.pick("Unreliable", "Non fiable"))
    }
}
