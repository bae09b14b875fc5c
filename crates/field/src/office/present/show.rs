//! One part of head office's results, in one language.

use ardoise_dataset::Session;
use ardoise_dataset::findings::Findings;
use ardoise_text::Lang;
use serde::{Deserialize, Serialize};

use super::{activity, drift, listing, mismatches, performance, verdict, vintages};
use crate::office::error::Error;
use crate::office::merge::{Merge, Results};

/// What can be shown of a merge. A part is empty if the merge lacks the file that it needs.
#[derive(Clone, Debug, PartialEq, Eq, Serialize, Deserialize)]
pub enum Part {
    /// Whether all is well, and every warning about the decisions.
    Verdict,
    /// The decisions to look into.
    Flagged,
    /// Volumes, acceptance and overrides.
    Activity,
    /// The decisions that mention this text, counted or not.
    Decisions(String),
    /// Against the training file.
    Drift,
    /// Default rates, and every warning about the repayments.
    Defaults,
    /// Each reference that did not simply match.
    Mismatches,
    /// Defaults as loans age.
    Vintages,
    /// The PDs against the defaults.
    BackTest,
}

/// Asks for one part of a merge.
#[derive(Clone, Debug, Serialize, Deserialize)]
pub struct Show(pub Merge, pub Part, pub Lang);

impl Show {
    /// Merges, then puts the part into words.
    pub fn compute(self, session: &mut Session) -> Result<Findings, Error> {
        Ok(self.0.compute(session)?.findings(&self.1, self.2))
    }
}

impl Results {
    /// One part, ready to lay out.
    pub fn findings(&self, part: &Part, lang: Lang) -> Findings {
        let ledger = &*self.ledger;
        let mut warnings = Vec::new();
        let blocks = match (part, &self.performance) {
            (Part::Verdict, _) => return verdict::findings(ledger, lang),
            (Part::Flagged, _) => listing::flagged(ledger, lang),
            (Part::Activity, _) => activity::blocks(ledger, &self.activity, lang),
            (Part::Decisions(search), _) => listing::found(ledger, search, lang),
            (Part::Drift, _) => self.drift.iter().flat_map(|drifts| drift::blocks(ledger, drifts, lang)).collect(),
            (_, None) => Vec::new(),
            (Part::Defaults, Some(joined)) => {
                warnings = joined.warnings();
                performance::blocks(ledger, joined, lang)
            }
            (Part::Mismatches, Some(joined)) => vec![mismatches::table(&joined.mismatches, lang)],
            (Part::Vintages, Some(joined)) => vintages::blocks(joined.vintages.as_ref(), lang),
            (Part::BackTest, Some(joined)) => performance::back_tests(ledger, joined, lang),
        };
        Findings { blocks, warnings }
    }
}
