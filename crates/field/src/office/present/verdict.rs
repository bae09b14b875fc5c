//! What head office reads first.

use ardoise_dataset::findings::{Block, Findings};
use ardoise_text::{Lang, tr};

use super::words::decisions;
use crate::office::ledger::Ledger;

pub fn findings(ledger: &Ledger, lang: Lang) -> Findings {
    Findings { blocks: vec![Block::Lead(lead(ledger, lang))], warnings: ledger.warnings() }
}

fn lead(ledger: &Ledger, lang: Lang) -> String {
    let flagged = ledger.flagged().len();
    let count = decisions(flagged, lang);
    if flagged > 0 {
        tr!(lang, "{count} to look into.", "{count} à vérifier.")
    } else if ledger.entries.is_empty() {
        tr!(
            lang,
            "These files hold no decision that can be read.",
            "Ces fichiers ne contiennent aucune décision lisible."
        )
    } else if !ledger.losses.is_empty() {
        tr!(
            lang,
            "Not everything could be read. The other decisions were scored again, and none differs.",
            "Tout n’a pas pu être lu. Les autres décisions ont été recalculées, sans aucun écart."
        )
    } else {
        tr!(
            lang,
            "Every decision was scored again from its answers, and none differs.",
            "Chaque décision a été recalculée à partir de ses réponses, sans aucun écart."
        )
    }
}
