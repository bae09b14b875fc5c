//! What is wrong with decisions and files, in words.

use ardoise_credit::Row;
use ardoise_dataset::Notice;
use ardoise_dataset::present::{first_of, some_of};
use ardoise_text::{Explain, Lang, Text, Tone, tr};

use super::words::{agent_label, decisions};
use crate::office::flag::{Figure, Flag};
use crate::office::ledger::{Entry, Ledger};
use crate::office::loss::Loss;

impl Flag {
    fn code(&self) -> &'static str {
        match self {
            Self::Differs { .. } => "differs",
            Self::Unscorable => "unscorable",
            Self::AlteredModel => "altered_model",
            Self::UnknownModel => "unknown_model",
            Self::Conflict => "conflict",
            Self::MissingModel => "missing_model",
            Self::Expired { .. } => "expired",
            Self::OddRate { .. } => "odd_rate",
            Self::SharedReference => "shared_reference",
        }
    }

    pub(super) fn name(&self, lang: Lang) -> &'static str {
        match self {
            Self::Differs { .. } => lang.pick("Result differs", "Résultat différent"),
            Self::Unscorable => lang.pick("Cannot be scored", "Notation impossible"),
            Self::AlteredModel => lang.pick("Model altered", "Modèle altéré"),
            Self::UnknownModel => lang.pick("Unknown model", "Modèle inconnu"),
            Self::Conflict => lang.pick("Several versions", "Plusieurs versions"),
            Self::MissingModel => lang.pick("Model missing", "Modèle absent"),
            Self::Expired { .. } => lang.pick("Kit expired", "Kit expiré"),
            Self::OddRate { .. } => lang.pick("Unusual rate", "Taux inhabituel"),
            Self::SharedReference => lang.pick("Reference used twice", "Référence en double"),
        }
    }

    /// Red if the decision may not be the lender's own.
    pub(super) fn tone(&self) -> Tone {
        if self.rank() <= Self::Conflict.rank() { Tone::Bad } else { Tone::Caution }
    }

    /// What it means, whatever the number of decisions that have it.
    fn meaning(&self, lang: Lang) -> &'static str {
        match self {
            Self::Differs { .. } => lang.pick(
                "Scoring the recorded answers again does not give the recorded result.",
                "Le recalcul ne redonne pas le résultat enregistré.",
            ),
            Self::Unscorable => lang.pick(
                "The model gives no score for the recorded answers.",
                "Le modèle ne donne aucun score pour les réponses enregistrées.",
            ),
            Self::AlteredModel => lang.pick(
                "The model in the agent’s file no longer matches its fingerprint.",
                "Le modèle du fichier de l’agent ne correspond plus à son empreinte.",
            ),
            Self::UnknownModel => lang.pick(
                "The model is not one of head office’s, so the kit may have been changed. If it is yours, open your \
                 own copy of its model file.",
                "Le modèle n’est pas un de ceux du siège : le kit a peut-être été modifié. S’il est à vous, ouvrez \
                 votre propre exemplaire de son fichier.",
            ),
            Self::Conflict => lang.pick(
                "One identifier came with different contents. No version is counted until the wrong file is removed.",
                "Un même identifiant est arrivé avec des contenus différents. Aucune version n’est comptée tant que \
                 le fichier fautif n’est pas retiré.",
            ),
            Self::MissingModel => lang.pick(
                "No file holds the model, so the result cannot be checked.",
                "Aucun fichier ne contient le modèle : le résultat ne peut pas être contrôlé.",
            ),
            Self::Expired { .. } => {
                lang.pick("Recorded after the kit’s last day.", "Enregistrement postérieur au dernier jour du kit.")
            }
            Self::OddRate { .. } => lang.pick(
                "An override grants the loan at a very low or a very high rate.",
                "Une dérogation accorde le prêt à un taux très bas ou très élevé.",
            ),
            Self::SharedReference => lang.pick(
                "A repayment cannot be joined to a reference that several decisions have.",
                "Un remboursement ne peut pas être rapproché d’une référence commune à plusieurs décisions.",
            ),
        }
    }

    /// What was found in one decision, if there is more to say than the flag's name.
    pub(super) fn detail(&self, recorded: &Row, lang: Lang) -> Option<String> {
        match self {
            Self::Differs { figures, rescored } => {
                let gap = |figure: &Figure| {
                    let name = figure.name(lang);
                    let was = figure.show(recorded, lang);
                    let due = figure.show(rescored, lang);
                    tr!(lang, "{name}: {was} instead of {due}.", "{name} : {was} au lieu de {due}.")
                };
                Some(figures.iter().map(gap).collect::<Vec<_>>().join(" "))
            }
            Self::Expired { expiry } => Some(tr!(lang, "Valid until {expiry}.", "Valable jusqu’au {expiry}.")),
            Self::OddRate { rate } => {
                let rate = lang.percent(*rate, 2);
                Some(tr!(lang, "Granted at {rate}.", "Accordé à {rate}."))
            }
            _ => None,
        }
    }
}

impl Figure {
    fn name(self, lang: Lang) -> &'static str {
        lang.pick(
            ["Score", "PD", "Grade", "Decision", "Rule", "Rate"],
            ["Score", "PD", "Note", "Décision", "Règle", "Taux"],
        )[self as usize]
    }

    fn show(self, row: &Row, lang: Lang) -> String {
        let shown = match self {
            Self::Score => row.score.map(|score| lang.brief(score)),
            Self::Pd => row.pd.map(|pd| lang.percent(pd, 2)),
            Self::Grade => row.grade.clone(),
            Self::Decision => row.decision.map(|decision| decision.name(lang).into()),
            Self::Rule => row.rule.clone(),
            Self::Rate => row.rate.map(|rate| lang.percent(rate, 2)),
        };
        shown.unwrap_or_else(|| "—".into())
    }
}

impl Ledger {
    /// One for each kind of flag, the gravest first, then one for each part of a file that could not be read.
    pub fn warnings(&self) -> Vec<Notice> {
        let flagged = self.flagged();
        let mut flags: Vec<(&Flag, &Entry)> =
            flagged.iter().flat_map(|&entry| entry.flags.iter().map(move |flag| (flag, entry))).collect();
        flags.sort_by_key(|(flag, _)| flag.rank());
        let kinds = flags.chunk_by(|a, b| a.0.rank() == b.0.rank()).map(kind_warning);
        kinds
            .chain(self.losses.iter().map(|(file, loss)| loss_warning(loss).about(&self.receipts[*file].name)))
            .collect()
    }
}

/// `alike` is not empty, and has one kind of flag.
fn kind_warning(alike: &[(&Flag, &Entry)]) -> Notice {
    let flag = alike[0].0;
    let message = Text::both(|lang| {
        let mut agents: Vec<String> = alike.iter().map(|(_, entry)| agent_label(&entry.agent, lang)).collect();
        agents.sort();
        agents.dedup();
        let name = flag.name(lang);
        let count = decisions(alike.len(), lang);
        let agents = first_of(&agents, 3, lang);
        let meaning = flag.meaning(lang);
        tr!(lang, "{name}: {count}, from {agents}. {meaning}", "{name} : {count}, de {agents}. {meaning}")
    });
    Notice::new(flag.code(), message)
}

fn loss_warning(loss: &Loss) -> Notice {
    match loss {
        Loss::File(cause) => Notice::of(cause),
        Loss::Decisions(names) => Notice::new(
            "damaged_records",
            Text::both(|lang| {
                let count = decisions(names.len(), lang);
                let names = some_of(names, lang);
                tr!(
                    lang,
                    "{count} could not be read: {names}. The others count.",
                    "Lecture impossible pour {count} : {names}. Les autres sont comptées."
                )
            }),
        ),
        Loss::Model(fingerprint, invalid) => Notice::new(
            "damaged_model",
            Text::both(|lang| {
                let cause = invalid.explain(lang);
                tr!(
                    lang,
                    "Model {fingerprint} cannot be read. {cause}",
                    "Le modèle {fingerprint} est illisible. {cause}"
                )
            }),
        ),
        Loss::Heading => Notice::new(
            "damaged_heading",
            Text::new(
                "The name of its agent or of its kit cannot be read. Its decisions count.",
                "Le nom de son agent ou de son kit est illisible. Ses décisions sont comptées.",
            ),
        ),
    }
}
