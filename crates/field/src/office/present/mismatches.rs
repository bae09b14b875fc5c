//! What did not match between the decisions and the repayments, in words.

use ardoise_dataset::Notice;
use ardoise_dataset::findings::Block;
use ardoise_text::{Cell, Grid, Lang, Text, tr};

use super::words::{agent_cells, agent_headings};
use crate::office::join::{Gap, Mismatch};

impl Gap {
    fn code(self) -> &'static str {
        match self {
            Self::RefusedButPaid => "refused_but_paid",
            Self::NoDecision => "no_decision",
            Self::Ambiguous => "ambiguous",
            Self::Contradictory => "contradictory",
            Self::NoRepayment => "no_repayment",
            Self::NoOutcome => "no_outcome",
            Self::NoReference => "no_reference",
            Self::Repeated => "repeated",
            Self::ZerosLost => "zeros_lost",
        }
    }

    fn name(self, lang: Lang) -> &'static str {
        match self {
            Self::RefusedButPaid => lang.pick("Refused, yet paid out", "Refusé, mais décaissé"),
            Self::NoDecision => lang.pick("Loan with no decision", "Prêt sans décision"),
            Self::Ambiguous => lang.pick("Several possible decisions", "Plusieurs décisions possibles"),
            Self::Contradictory => lang.pick("Lines that disagree", "Lignes contradictoires"),
            Self::NoRepayment => lang.pick("Granted, but not in the file", "Accordé, mais absent du fichier"),
            Self::NoOutcome => lang.pick("No outcome yet", "Issue inconnue"),
            Self::NoReference => lang.pick("Line with no reference", "Ligne sans référence"),
            Self::Repeated => lang.pick("Repeated lines", "Lignes répétées"),
            Self::ZerosLost => lang.pick("Leading zeros lost", "Zéros initiaux perdus"),
        }
    }

    fn consequence(self, lang: Lang) -> &'static str {
        match self {
            Self::RefusedButPaid => lang.pick("Counted among the loans.", "Pris en compte parmi les prêts."),
            Self::NoDecision | Self::Ambiguous | Self::Contradictory | Self::NoReference => {
                lang.pick("Left out of every rate.", "Ces lignes ne comptent dans aucun taux.")
            }
            Self::NoRepayment | Self::NoOutcome => {
                lang.pick("Left out, and not taken for sound.", "Ces prêts sont exclus, et non tenus pour sains.")
            }
            Self::Repeated => lang.pick("Each loan counts once.", "Chaque prêt compte une fois."),
            Self::ZerosLost => lang.pick(
                "Matched, since only one decision fits each.",
                "Le rapprochement est fait, une seule décision convenant à chaque fois.",
            ),
        }
    }
}

/// One for each kind of gap, naming its first case.
pub fn warnings(mismatches: &[Mismatch]) -> Vec<Notice> {
    let warning = |alike: &[Mismatch]| {
        let first = &alike[0];
        let message = Text::both(|lang| {
            let name = first.gap.name(lang);
            let count = lang.count(alike.len());
            let line = first.lines.first().map(|line| tr!(lang, "line {line}", "ligne {line}"));
            let reference = (!first.reference.is_empty()).then(|| lang.quote(&first.reference));
            let mut case = reference.into_iter().chain(line).collect::<Vec<_>>().join(", ");
            if alike.len() > 1 && !case.is_empty() {
                case = tr!(lang, "such as {case}", "dont {case}");
            }
            let case = if case.is_empty() { case } else { format!(" ({case})") };
            let consequence = first.gap.consequence(lang);
            tr!(lang, "{name}: {count}{case}. {consequence}", "{name} : {count}{case}. {consequence}")
        });
        Notice::new(first.gap.code(), message)
    };
    mismatches.chunk_by(|a, b| a.gap == b.gap).map(warning).collect()
}

/// Every case, however many: each is someone's to chase.
pub fn table(mismatches: &[Mismatch], lang: Lang) -> Block {
    if mismatches.is_empty() {
        return Block::Note(tr!(
            lang,
            "Every line has its decision, and every granted loan its line.",
            "Chaque ligne a sa décision, et chaque prêt accordé sa ligne."
        ));
    }
    let row = |mismatch: &Mismatch| {
        let lines: Vec<String> = mismatch.lines.iter().map(u32::to_string).collect();
        let mut cells =
            vec![Cell::text(mismatch.gap.name(lang)), Cell::text(&mismatch.reference), Cell::Text(lines.join(", "))];
        cells.extend(mismatch.agent.as_ref().map_or(vec![Cell::Empty; 2], |agent| agent_cells(agent, lang)));
        cells
    };
    let first = lang.pick(["Case", "Reference", "Lines"], ["Cas", "Référence", "Lignes"]);
    let head = [&first[..], &agent_headings(lang)].concat();
    let title = lang.pick("What did not match", "Écarts de rapprochement");
    Block::Table(Grid::new(title, &head, mismatches.iter().map(row)), None)
}
