//! Expanding compressed bytes, within the limit.

use std::io::{ErrorKind, Read};

use crate::{Damage, Format, Limit, Problem};

/// Adds what a decoder gives to `bytes`. A declared size can lie, so the limit is held as they come.
pub(super) fn inflate(format: Format, decoder: impl Read, bytes: &mut Vec<u8>) -> Result<(), Problem> {
    let room = (Limit::Expansion.most() + 1).saturating_sub(bytes.len());
    decoder.take(room as u64).read_to_end(bytes).map_err(|error| match error.kind() {
        ErrorKind::UnexpectedEof => format.damaged(Damage::CutShort),
        ErrorKind::OutOfMemory => Problem::TooLarge(Limit::Expansion),
        _ => format.damaged(Damage::Structure),
    })?;
    Limit::Expansion.check(bytes.len() as u64)
}
