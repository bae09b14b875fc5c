//! Names that several tables share.

use ardoise_text::{Cell, Format, Lang, Text};

use crate::Agent;
use crate::office::ledger::{Leaning, Ledger};

pub const SHARE: Format = Format::Percent(1);
pub const PD: Format = Format::Percent(2);

pub fn decisions(count: usize, lang: Lang) -> String {
    lang.counted(count, ["decision", "decisions"], ["décision", "décisions"])
}

pub fn loans(count: usize, lang: Lang) -> String {
    lang.counted(count, ["loan", "loans"], ["prêt", "prêts"])
}

/// An agent's or a branch's name. Released records have none.
pub fn named(name: &str, lang: Lang) -> &str {
    if name.is_empty() { lang.pick("Not given", "Non renseigné") } else { name }
}

pub fn agent_cells(agent: &Agent, lang: Lang) -> Vec<Cell> {
    vec![Cell::text(named(&agent.name, lang)), Cell::text(named(&agent.branch, lang))]
}

pub fn agent_headings(lang: Lang) -> [&'static str; 2] {
    ["Agent", lang.pick("Branch", "Agence")]
}

/// An agent with their branch, for a chart or a sentence.
pub fn agent_label(agent: &Agent, lang: Lang) -> String {
    let name = named(&agent.name, lang);
    if agent.branch.is_empty() { name.into() } else { format!("{name} ({})", agent.branch) }
}

/// A model's name, and the start of its fingerprint, which tells its versions apart.
pub fn version_label(name: &Text, fingerprint: &str, lang: Lang) -> String {
    format!("{} · {}", name.get(lang), fingerprint.chars().take(8).collect::<String>())
}

pub fn model_label(ledger: &Ledger, fingerprint: &str, lang: Lang) -> String {
    let entry = ledger.entries.iter().find(|entry| entry.record.fingerprint == fingerprint);
    entry.map_or(fingerprint.into(), |entry| version_label(&entry.record.model, fingerprint, lang))
}

/// A title, with its model's label if `models` are several.
pub fn title_for(title: &str, models: usize, ledger: &Ledger, fingerprint: &str, lang: Lang) -> String {
    if models > 1 { format!("{title} — {}", model_label(ledger, fingerprint, lang)) } else { title.into() }
}

impl Leaning {
    pub(super) fn name(self, lang: Lang) -> &'static str {
        match self {
            Self::Followed => lang.pick("Model followed", "Modèle suivi"),
            Self::Lenient => lang.pick("Overridden toward granting", "Dérogation favorable"),
            Self::Strict => lang.pick("Overridden toward refusing", "Dérogation défavorable"),
        }
    }
}
