//! A file's columns, and which of them holds each field.

use ardoise_dataset::field::Field;
use ardoise_dataset::{Data, Session};
use ardoise_table::{ReadOptions, Reading, Verbatim};
use serde::{Deserialize, Serialize};

use super::guess::guesses;
use super::loans::{Loans, column_names};
use crate::basis::Guess;
use crate::error::Error;

/// Asks for the outline of a file of loans.
#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
pub struct Survey(pub Data);

/// What a file of loans offers, whatever the user has chosen.
#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
pub struct Outline {
    /// Its headings.
    pub names: Vec<String>,
    /// How it was read.
    pub reading: Reading,
    /// The columns that may stand in for fields that no heading names.
    pub guesses: Vec<Guess>,
}

impl Survey {
    /// Reads the file, and looks at the columns whose headings suggest a field.
    pub fn compute(self, session: &mut Session) -> Result<Outline, Error> {
        Ok(Outline::of(&*session.verbatim(&self.0)?, &self.0.options))
    }
}

impl Outline {
    pub(super) fn of(file: &Verbatim, options: &ReadOptions) -> Self {
        Self { names: column_names(file), reading: file.reading.clone(), guesses: guesses(file, options) }
    }

    /// The place of a field's column: the one chosen, else the one named for it, else a guess.
    /// `given` lists the fields that the user gave one value for, which a guess does not overrule.
    pub fn column(&self, loans: &Loans, field: Field, given: &[Field]) -> Option<usize> {
        if let Some(guess) = self.guess(loans, field, given) {
            return self.names.iter().position(|name| *name == guess.heading);
        }
        let is_the_amount = |place: &usize| {
            self.guess(loans, Field::Drawn, given).is_some_and(|amount| amount.heading == self.names[*place])
        };
        loans.column(field, &self.names).filter(|place| !is_the_amount(place))
    }

    /// The guess that holds for a field, if nothing better does.
    pub(super) fn guess(&self, loans: &Loans, field: Field, given: &[Field]) -> Option<&Guess> {
        let guess = self.guesses.iter().find(|guess| guess.field == field)?;
        let is_found = |field| loans.column(field, &self.names).is_some();
        let is_settled = given.contains(&field)
            || is_found(field)
            || (field == Field::Drawn && is_found(Field::Ead))
            || loans.mapping.iter().any(|(mapped, name)| *mapped == field || *name == guess.heading);
        (!is_settled).then_some(guess)
    }
}
