//! Where bytes come from.

use crate::Problem;

/// A file that can be read in pieces and more than once, so that it never has to fit in memory.
pub trait Source {
    /// Its length in bytes.
    fn size(&self) -> u64;

    /// Fills `buffer` with the bytes from `offset` on. The range lies within the file.
    fn read_at(&self, offset: u64, buffer: &mut [u8]) -> Result<(), String>;
}

impl<T: AsRef<[u8]>> Source for T {
    fn size(&self) -> u64 {
        self.as_ref().len() as u64
    }

    fn read_at(&self, offset: u64, buffer: &mut [u8]) -> Result<(), String> {
        buffer.copy_from_slice(&self.as_ref()[offset as usize..][..buffer.len()]);
        Ok(())
    }
}

/// Replaces `buffer` with up to `most` bytes from `offset`.
pub(super) fn fill(source: &dyn Source, offset: u64, most: usize, buffer: &mut Vec<u8>) -> Result<(), Problem> {
    buffer.resize(source.size().saturating_sub(offset).min(most as u64) as usize, 0);
    source.read_at(offset, buffer).map_err(|detail| Problem::Unreadable { detail })
}

pub(super) fn bytes(source: &dyn Source, offset: u64, most: usize) -> Result<Vec<u8>, Problem> {
    let mut buffer = Vec::new();
    fill(source, offset, most, &mut buffer)?;
    Ok(buffer)
}
