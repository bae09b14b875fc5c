//! A question, as the page asks it.

use crate::check::Item;

/// One of the five questions, in one language.
#[derive(Clone, Debug, PartialEq)]
pub struct Question {
    /// With its number.
    pub title: &'static str,
    /// What is asked.
    pub brief: String,
    /// The answers to give.
    pub items: Vec<Item>,
    /// The worked solution, one step a line.
    pub solution: Vec<String>,
}
