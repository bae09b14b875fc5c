//! The loans with an outcome, as the file that the next model is fitted on.

use ardoise_credit::Model;
use ardoise_dataset::download::{Bytes, FileFormat, headings_after};
use ardoise_dataset::{Notice, Session};
use ardoise_modelling::recipe::Recipe;
use ardoise_table::{Kind, ReadOptions, cell};
use ardoise_text::{Cell, Grid, Lang, Text, tr};
use serde::{Deserialize, Serialize};

use super::listing::{input_cell, spreadsheet};
use super::words;
use crate::office::error::Error;
use crate::office::join::{Joined, Loan};
use crate::office::ledger::Sources;
use crate::office::repayments::Repayments;

/// Asks for the next training file.
#[derive(Clone, Debug, Serialize, Deserialize)]
pub struct WriteTraining {
    /// The decisions.
    pub sources: Sources,
    /// What became of them.
    pub repayments: Repayments,
    /// The fingerprint of the model whose inputs are the columns. By default, the most used.
    pub model: Option<String>,
    /// The kind of file.
    pub format: FileFormat,
    /// That of the outcome's name and of the labels.
    pub lang: Lang,
}

/// Inputs and the outcome, and nothing else: no result or reference can then be taken for a predictor.
#[derive(Clone, Debug, Serialize, Deserialize)]
pub struct TrainingFile {
    /// The file.
    pub bytes: Bytes,
    /// Reads its categories as categories, with the model's labels.
    pub options: ReadOptions,
    /// Names its outcome.
    pub recipe: Recipe,
    /// The loans of other models, which lack some of its inputs.
    pub left_out: usize,
}

/// What whoever fits a model on such a file must know.
pub fn granted_only(lang: Lang) -> &'static str {
    lang.pick(
        "This file holds granted loans only. Refused applicants have no outcome, so a model fitted on it knows little \
         of the riskiest profiles, and its default rate is not that of all applicants.",
        "Ce fichier ne contient que des prêts accordés. Les demandeurs refusés n’ont pas d’issue : un modèle estimé \
         dessus connaît mal les profils les plus risqués, et son taux de défaut n’est pas celui de tous les demandeurs.",
    )
}

impl TrainingFile {
    /// Says which loans it lacks.
    pub fn caveat(&self) -> Notice {
        let message = Text::both(|lang| {
            let count = words::loans(self.left_out, lang);
            let others = tr!(
                lang,
                " Left out, because their model asks other questions: {count}.",
                " Sont écartés, parce que leur modèle pose d’autres questions : {count}."
            );
            granted_only(lang).to_string() + if self.left_out > 0 { &others } else { "" }
        });
        Notice::new("granted_only", message)
    }
}

impl WriteTraining {
    /// Takes every loan that has all the model's inputs, whichever version decided it.
    pub fn compute(self, session: &mut Session) -> Result<TrainingFile, Error> {
        let lang = self.lang;
        let ledger = self.sources.ledger(session);
        let loans = Joined::new(&ledger, &self.repayments, session)?.loans;
        let fingerprint = self.model.or_else(|| Some(ledger.models_used().into_iter().next()?.0)).unwrap_or_default();
        let first = ledger.standing().find(|entry| entry.record.fingerprint == fingerprint).ok_or(Error::NoLoans)?;
        let names: Vec<String> = first.record.inputs.iter().map(|(name, _)| name.clone()).collect();
        let has_inputs = |loan: &&Loan| names.iter().all(|name| loan.entry.record.input(name).is_some());
        let row = |loan: &Loan| {
            names.iter().map(|name| input_cell(loan.entry, name)).chain([Cell::count(loan.defaulted.into())]).collect()
        };
        let rows: Vec<Vec<Cell>> = loans.iter().filter(has_inputs).map(row).collect();
        if rows.is_empty() {
            return Err(Error::NoLoans);
        }
        let head = headings_after(names.clone(), [lang.pick("default", "défaut").to_string()]);
        let recipe = Recipe::new(&head[names.len()], "1");
        let count = rows.len();
        let grid = Grid { title: lang.pick("Granted loans", "Prêts accordés").into(), head, rows };
        Ok(TrainingFile {
            bytes: spreadsheet(grid, self.format, lang)?,
            options: ledger.models.get(&fingerprint).map(|model| options(model, lang)).unwrap_or_default(),
            recipe,
            left_out: loans.len() - count,
        })
    }
}

fn options(model: &Model, lang: Lang) -> ReadOptions {
    let mut options = ReadOptions { header: Some(true), keep_footer: true, ..ReadOptions::default() };
    for input in &model.inputs {
        options.column(&input.name).kind = Some(if input.levels.is_empty() { Kind::Number } else { Kind::Category });
        if input.label(lang) != input.name {
            options.labels.set_variable(&input.name, input.label(lang));
        }
        for level in &input.levels {
            if level.label(lang) != level.name {
                options.labels.set_level(&input.name, &level.name, level.label(lang));
            }
            if cell::is_missing(&level.name) && !level.name.is_empty() {
                options.not_missing.push(level.name.clone());
            }
        }
    }
    options
}
