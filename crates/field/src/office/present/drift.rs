//! Drift against the training data, in words.

use ardoise_dataset::findings::Block;
use ardoise_dataset::present::some_of;
use ardoise_modelling::validate::{Shift, Shifts};
use ardoise_text::{Lang, tr};

use super::words::{decisions, model_label, title_for};
use crate::office::drift::{Drift, LEAST_DECISIONS, Measured};
use crate::office::ledger::Ledger;

/// The usual PSI under which a population is called stable.
const STABLE: f64 = 0.1;

pub fn blocks(ledger: &Ledger, drifts: &[Drift], lang: Lang) -> Vec<Block> {
    if drifts.is_empty() {
        let text = tr!(
            lang,
            "No decision has a model with which to compare it.",
            "Aucune décision n’a de modèle qui permette la comparaison."
        );
        return vec![Block::Note(text)];
    }
    drifts.iter().flat_map(|drift| of_model(ledger, drift, drifts.len(), lang)).collect()
}

fn of_model(ledger: &Ledger, drift: &Drift, models: usize, lang: Lang) -> Vec<Block> {
    let model = lang.quote(&model_label(ledger, &drift.fingerprint, lang));
    let count = decisions(drift.decisions, lang);
    let (rows, score, variables) = match &drift.measured {
        Measured::Measured { rows, score, variables } => (*rows, *score, variables),
        Measured::TooFew => {
            return vec![Block::Prompt(tr!(
                lang,
                "Too few decisions to tell: {model} has {count}. Under {LEAST_DECISIONS}, chance alone looks like drift.",
                "Trop peu de décisions pour conclure : {model} compte {count}. En dessous de {LEAST_DECISIONS}, le \
                 hasard seul ressemble à une dérive."
            ))];
        }
        Measured::OtherFile { lacking } => {
            let lacking = some_of(lacking, lang);
            return vec![Block::Prompt(tr!(
                lang,
                "This is not the training file of {model}: it lacks {lacking}. Choose the file that the model was \
                 fitted on.",
                "Ce n’est pas le fichier d’apprentissage de {model} : il lui manque {lacking}. Choisissez le fichier \
                 sur lequel le modèle a été estimé."
            ))];
        }
    };
    let label = |name: &str| ledger.models[&drift.fingerprint].label(name, lang).to_string();
    let mut variables: Vec<Shift> =
        variables.iter().map(|shift| Shift { name: label(&shift.name), ..*shift }).collect();
    variables.sort_by(|a, b| b.psi.total_cmp(&a.psi));
    let shifts = Shifts { score, variables, warnings: Vec::new() };
    let mut grid = shifts.grid(lang);
    grid.title = title_for(&grid.title, models, ledger, &drift.fingerprint, lang);
    let rows = lang.rows(rows);
    let note = tr!(
        lang,
        "{count} of {model}, refusals included, against {rows}. A training file of granted loans alone differs from \
         applicants for that reason too.",
        "{count} de {model}, refus compris, contre {rows}. Un fichier d’apprentissage limité aux prêts accordés \
         diffère aussi des demandeurs pour cette raison."
    );
    vec![Block::Lead(verdict(&shifts, lang)), Block::Table(grid, None), Block::Note(note)]
}

fn verdict(shifts: &Shifts, lang: Lang) -> String {
    let score = shifts.score.filter(|&psi| psi >= STABLE).map(|_| lang.pick("the score", "le score").to_string());
    let inputs = shifts.variables.iter().filter(|shift| shift.psi >= STABLE).map(|shift| lang.quote(&shift.name));
    let moved = lang.list(&score.into_iter().chain(inputs).collect::<Vec<_>>());
    if moved.is_empty() {
        tr!(
            lang,
            "The applicants are like those of the training file.",
            "Les demandeurs ressemblent à ceux du fichier d’apprentissage."
        )
    } else {
        tr!(
            lang,
            "The applicants have moved away from the training file on {moved}.",
            "Les demandeurs s’écartent du fichier d’apprentissage sur {moved}."
        )
    }
}
