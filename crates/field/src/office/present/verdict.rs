//! What head office reads first.

use ardoise_dataset::findings::{Block, Figure, Findings};
use ardoise_text::{Lang, tr};

use super::words::decisions;
use crate::office::activity::{Activity, Tally};
use crate::office::ledger::Ledger;

pub fn findings(ledger: &Ledger, activity: &Activity, lang: Lang) -> Findings {
    let mut blocks = vec![Block::Lead(lead(ledger, lang))];
    if activity.total.decisions > 0 {
        blocks.push(Block::Figures(figures(ledger, activity, lang)));
    }
    Findings { blocks, warnings: ledger.warnings() }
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

fn figures(ledger: &Ledger, activity: &Activity, lang: Lang) -> Vec<Figure> {
    let total = &activity.total;
    let Tally { accepted, reviewed, refused, lenient, strict, .. } = *total;
    let [reviewed, refused, lenient, strict] = [reviewed, refused, lenient, strict].map(|count| lang.count(count));
    let agents = lang.counted(activity.agents.len(), ["agent", "agents"], ["agent", "agents"]);
    let branches = lang.counted(activity.branches.len(), ["branch", "branches"], ["agence", "agences"]);
    let ignored = [
        lang.counted(ledger.duplicates(), ["duplicate", "duplicates"], ["doublon", "doublons"]),
        lang.counted(ledger.superseded(), ["corrected", "corrected"], ["corrigée", "corrigées"]),
    ];
    vec![
        Figure::new(
            lang.pick("Decisions", "Décisions"),
            lang.count(total.decisions),
            format!("{agents}, {branches}"),
            None,
        ),
        Figure::new(
            lang.pick("Acceptance", "Taux d’acceptation"),
            lang.percent(total.share(accepted), 1),
            tr!(lang, "{reviewed} to review, {refused} refused", "{reviewed} à examiner, {refused} refus"),
            None,
        ),
        Figure::new(
            lang.pick("Overrides", "Dérogations"),
            lang.percent(total.share(total.overrides()), 1),
            tr!(
                lang,
                "{lenient} toward granting, {strict} toward refusing",
                "{lenient} vers l’accord, {strict} vers le refus"
            ),
            None,
        ),
        Figure::new(
            lang.pick("Not counted", "Non comptées"),
            lang.count(ledger.duplicates() + ledger.entries.len() - total.decisions),
            ignored.into_iter().chain(disputed(ledger, total, lang)).collect::<Vec<_>>().join(", "),
            None,
        ),
    ]
}

fn disputed(ledger: &Ledger, total: &Tally, lang: Lang) -> Option<String> {
    let count = ledger.entries.len() - total.decisions - ledger.superseded();
    let versions = lang.count(count);
    (count > 0).then(|| tr!(lang, "{versions} in conflict", "{versions} en conflit"))
}
