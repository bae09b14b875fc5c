//! The compressions of a Parquet page.

use std::borrow::Cow;
use std::io::Read;

use flate2::read::MultiGzDecoder;
use ruzstd::decoding::StreamingDecoder;

use crate::{Damage, Format, Problem};

pub(super) const UNCOMPRESSED: u64 = 0;

/// The `size` bytes that a page expands to. The caller has held that size to the limit.
pub(super) fn expand(codec: u64, packed: &[u8], size: usize) -> Result<Cow<'_, [u8]>, Problem> {
    let unsupported = |name: &str| Err(Problem::Unsupported { format: Format::Parquet, feature: name.into() });
    let expanded = match codec {
        UNCOMPRESSED => return Ok(packed.into()),
        _ if size == 0 => Some(Vec::new()),
        1 => block(size, |bytes| snap::raw::Decoder::new().decompress(packed, bytes).ok()),
        2 => stream(size, MultiGzDecoder::new(packed)),
        3 => return unsupported("LZO"),
        4 => return unsupported("Brotli"),
        5 => hadoop_lz4(packed, size).or_else(|| lz4(packed, size)),
        6 => StreamingDecoder::new(packed).ok().and_then(|decoder| stream(size, decoder)),
        7 => lz4(packed, size),
        _ => None,
    };
    expanded.map(Cow::Owned).ok_or(Format::Parquet.damaged(Damage::Structure))
}

fn lz4(packed: &[u8], size: usize) -> Option<Vec<u8>> {
    block(size, |bytes| lz4_flex::block::decompress_into(packed, bytes).ok())
}

/// Hadoop puts two sizes before each block. Other programs use the same codec's number for a bare block.
fn hadoop_lz4(mut packed: &[u8], size: usize) -> Option<Vec<u8>> {
    block(size, |bytes| {
        let mut filled = 0;
        while let Some((length, rest)) = packed.get(4..).and_then(<[u8]>::split_first_chunk) {
            let (frame, rest) = rest.split_at_checked(u32::from_be_bytes(*length) as usize)?;
            filled += lz4_flex::block::decompress_into(frame, &mut bytes[filled..]).ok()?;
            packed = rest;
        }
        Some(filled)
    })
}

fn block(size: usize, fill: impl FnOnce(&mut [u8]) -> Option<usize>) -> Option<Vec<u8>> {
    let mut bytes = vec![0; size];
    (fill(&mut bytes)? == size).then_some(bytes)
}

fn stream(size: usize, decoder: impl Read) -> Option<Vec<u8>> {
    let mut bytes = Vec::new();
    (decoder.take(size as u64 + 1).read_to_end(&mut bytes).ok()? == size).then_some(bytes)
}
