//! What an applicant has for one variable.

use crate::formula::Undefined;

/// A variable's value for one applicant. The places are those of the variable at fault.
#[derive(Clone, Copy, Debug, PartialEq)]
pub enum Value<'a> {
    /// A number's value.
    Number(f64),
    /// The name of a level that the model knows.
    Level(&'a str),
    /// A blank, or a code for one.
    Missing(usize),
    /// This text stands where a number is due.
    Unreadable(usize, &'a str),
    /// This text is none of the category's levels.
    Unseen(usize, &'a str),
    /// A formula has no answer.
    Undefined(usize, Undefined),
}

impl Value<'_> {
    pub(super) fn number(self) -> Option<f64> {
        if let Self::Number(number) = self { Some(number) } else { None }
    }

    /// A ratio that cannot be computed is a blank here as it was in training. An unseen level is not.
    pub(super) fn is_blank(self) -> bool {
        matches!(self, Self::Missing(_) | Self::Undefined(..))
    }
}
