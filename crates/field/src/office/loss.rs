//! What was left out of the files received.

use ardoise_credit::Invalid;

use super::error::Unopened;

/// A part of a file that could not be read. The rest of the files count.
#[derive(Clone, Debug)]
pub enum Loss {
    /// The whole file.
    File(Unopened),
    /// Some decisions, each by its reference or else its identifier.
    Decisions(Vec<String>),
    /// A model, by its fingerprint.
    Model(String, Invalid),
    /// Who sent it, or with which kit.
    Heading,
}
