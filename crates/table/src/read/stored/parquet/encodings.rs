//! The ways in which a Parquet page packs its values.

use super::schema::{Leaf, Storage};
use crate::read::stored::cells::Cells;
use crate::read::stored::cursor::Cursor;
use crate::read::stored::text::TextDecoder;
use crate::{Format, Limit, Problem};

pub(super) const PLAIN: u64 = 0;
pub(super) const RUNS: u64 = 3;
const DELTAS: u64 = 5;
const DELTA_LENGTHS: u64 = 6;
const DELTA_PREFIXES: u64 = 7;
const BYTE_STREAMS: u64 = 9;

pub(super) fn uses_dictionary(encoding: u64) -> bool {
    matches!(encoding, 2 | 8)
}

/// The `count` values of a page that stores them itself.
pub(super) fn values(
    page: &mut Cursor,
    encoding: u64,
    count: usize,
    leaf: &Leaf,
    decoder: &TextDecoder,
) -> Result<Cells, Problem> {
    let mut cells = Cells::default();
    match (encoding, leaf.storage, leaf.storage.width()) {
        _ if count == 0 => {}
        (PLAIN, Storage::Boolean, _) => {
            let bits = page.take(count.div_ceil(8) as u64)?;
            unpack(bits, 1).take(count).for_each(|bit| leaf.push_integer(bit as i64, &mut cells));
        }
        (RUNS, Storage::Boolean, _) => {
            let packed = page.counted(4)?;
            runs(page.over(packed), 1, count)?.into_iter().for_each(|bit| leaf.push_integer(bit.into(), &mut cells));
        }
        (PLAIN, _, width) => {
            for _ in 0..count {
                let bytes = if let Some(width) = width { page.take(width) } else { page.counted(4) }?;
                leaf.push(page.over(bytes), decoder, &mut cells)?;
            }
        }
        (DELTAS, Storage::Integer(_), _) => {
            deltas(page, count)?.into_iter().for_each(|integer| leaf.push_integer(integer, &mut cells));
        }
        (DELTA_LENGTHS | DELTA_PREFIXES, Storage::Bytes | Storage::Fixed(_), _) => {
            let prefixes = if encoding == DELTA_PREFIXES { deltas(page, count)? } else { vec![0; count] };
            let lengths = deltas(page, count)?;
            let mut bytes = Vec::new();
            let mut expanded = 0;
            for (prefix, length) in prefixes.into_iter().zip(lengths) {
                page.require((0..=bytes.len() as i64).contains(&prefix))?;
                bytes.truncate(prefix as usize);
                bytes.extend(page.take(length as u64)?);
                expanded += bytes.len() as u64;
                Limit::Expansion.check(expanded)?;
                leaf.push(page.over(&bytes), decoder, &mut cells)?;
            }
        }
        (BYTE_STREAMS, _, Some(width)) => {
            let streams = page.take(width.saturating_mul(count as u64))?;
            let mut bytes = Vec::new();
            for place in 0..count {
                bytes.clear();
                bytes.extend(streams[place..].iter().step_by(count));
                leaf.push(page.over(&bytes), decoder, &mut cells)?;
            }
        }
        _ => return Err(Problem::Unsupported { format: Format::Parquet, feature: format!("Encoding {encoding}") }),
    }
    Ok(cells)
}

/// Integers of `width` bits each, up to 64, lowest bit first. Zeros follow the last.
fn unpack(bytes: &[u8], width: u64) -> impl Iterator<Item = u64> {
    let mut bytes = bytes.iter();
    let mut pending: u128 = 0;
    let mut bits = 0;
    std::iter::repeat_with(move || {
        while bits < width {
            pending |= u128::from(bytes.next().copied().unwrap_or(0)) << bits;
            bits += 8;
        }
        let value = pending & ((1 << width) - 1);
        pending >>= width;
        bits -= width;
        value as u64
    })
}

/// `count` small integers, stored as runs of one value and groups of eight packed ones.
pub(super) fn runs(mut input: Cursor, width: u64, count: usize) -> Result<Vec<u32>, Problem> {
    input.require(width <= 32)?;
    let mut values = Vec::new();
    while values.len() < count {
        let head = input.varint()?;
        let wanted = (count - values.len()) as u64;
        if head & 1 == 0 {
            let value = input.unsigned(width.div_ceil(8))? as u32;
            values.extend(std::iter::repeat_n(value, wanted.min(head >> 1) as usize));
        } else {
            let taken = wanted.min((head >> 1).saturating_mul(8));
            let packed = input.take((taken * width).div_ceil(8))?;
            values.extend(unpack(packed, width).take(taken as usize).map(|value| value as u32));
        }
    }
    Ok(values)
}

/// `count` integers, stored as the first and then as blocks of differences.
fn deltas(input: &mut Cursor, count: usize) -> Result<Vec<i64>, Problem> {
    let block_size = input.varint()?;
    let parts = input.varint()?;
    let part_size = block_size.checked_div(parts).unwrap_or(0);
    let declared = input.varint()?;
    input.require(declared == count as u64 && part_size > 0)?;
    let mut last = input.zigzag()?;
    let mut values = vec![last];
    while values.len() < count {
        let least = input.zigzag()?;
        for width in input.take(parts)?.iter().map(|&width| u64::from(width)) {
            let taken = part_size.min((count - values.len()) as u64);
            if taken == 0 {
                break;
            }
            input.require(width <= 64)?;
            let packed = input.take(part_size.saturating_mul(width) / 8)?;
            for step in unpack(packed, width).take(taken as usize) {
                last = last.wrapping_add(least).wrapping_add(step as i64);
                values.push(last);
            }
        }
    }
    Ok(values)
}

#[cfg(test)]
mod tests {
    use super::{Cursor, Format, deltas, runs};

    /// By hand: a head of 3 × 2 repeats 5 three times, then one of 1 × 2 + 1 packs 0 to 7 in three bits each.
    #[test]
    fn runs_and_packed_groups_follow_each_other() {
        let bytes = [6, 5, 3, 0b1000_1000, 0b1100_0110, 0b1111_1010];
        assert_eq!(runs(Cursor::new(Format::Parquet, &bytes), 3, 11).unwrap(), [5, 5, 5, 0, 1, 2, 3, 4, 5, 6, 7]);
    }

    /// By hand: from 7 (zigzag 14), the least step is −2 (zigzag 3), and the steps exceed it by 0, 0, 0, 3, 3, 3, 3.
    #[test]
    fn deltas_add_to_the_least_step_of_their_block() {
        let bytes = [8, 1, 8, 14, 3, 2, 0b1100_0000, 0b0011_1111];
        assert_eq!(deltas(&mut Cursor::new(Format::Parquet, &bytes), 8).unwrap(), [7, 5, 3, 1, 2, 3, 4, 5]);
    }
}
