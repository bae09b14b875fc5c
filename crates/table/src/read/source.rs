//! Where bytes come from.

use std::io::{self, Read, Seek, SeekFrom};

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

/// A source for the libraries that want a stream.
pub(super) struct Stream<'a> {
    source: &'a dyn Source,
    offset: u64,
}

impl<'a> Stream<'a> {
    pub fn new(source: &'a dyn Source) -> Self {
        Self { source, offset: 0 }
    }
}

impl Read for Stream<'_> {
    fn read(&mut self, buffer: &mut [u8]) -> io::Result<usize> {
        let length = self.source.size().saturating_sub(self.offset).min(buffer.len() as u64);
        if length > 0 {
            self.source.read_at(self.offset, &mut buffer[..length as usize]).map_err(io::Error::other)?;
        }
        self.offset += length;
        Ok(length as usize)
    }
}

impl Seek for Stream<'_> {
    fn seek(&mut self, place: SeekFrom) -> io::Result<u64> {
        let offset = match place {
            SeekFrom::Start(offset) => Some(offset),
            SeekFrom::End(step) => self.source.size().checked_add_signed(step),
            SeekFrom::Current(step) => self.offset.checked_add_signed(step),
        };
        self.offset = offset.ok_or(io::ErrorKind::InvalidInput)?;
        Ok(self.offset)
    }
}
