//! A fast road through ordinary lines of numbers, eight digits at a time.
//!
//! It gives up on any line that is unusual, and leaves any unusual cell to the general reader, so it changes no result.

use std::ops::Range;

use super::sink::Sink;
use crate::number::POWERS;

const EACH: u64 = 0x0101_0101_0101_0101;

/// What one line holds, until it is known to be whole.
pub(super) struct Skimmer {
    separator: u8,
    /// For each column: `None` unless it is plain, then the mark that it is known to use, or 0.
    marks: Vec<Option<u8>>,
    numbers: Vec<f64>,
    /// The cells left to the general reader, with their columns.
    others: Vec<(usize, Range<usize>)>,
}

/// How many of eight bytes, less `'0'` each, are digits before the first that is not.
#[inline(always)]
fn run(word: u64) -> usize {
    ((word.wrapping_add(0x76 * EACH) | word) & (0x80 * EACH)).trailing_zeros() as usize / 8
}

/// The value of the first `count` of them, which must be one at least.
#[inline(always)]
fn value(word: u64, count: usize) -> i64 {
    let word = word << (64 - 8 * count);
    let pairs = (word.wrapping_mul(10 << 8 | 1) >> 8) & 0x00ff_00ff_00ff_00ff;
    let fours = (pairs.wrapping_mul(100 << 16 | 1) >> 16) & 0x0000_ffff_0000_ffff;
    (fours.wrapping_mul(10_000 << 32 | 1) >> 32) as i64
}

/// The number that starts `window` as `parse_plain` reads it, its length, and the byte after it.
#[inline(always)]
fn number(window: &[u8; 32], mark: u8) -> Option<(f64, usize, u8)> {
    // The masks change no index. They only spare a check of its range.
    let eight =
        |at: usize| window[at & 15..].first_chunk().map_or(0, |&bytes| u64::from_le_bytes(bytes)) ^ (0x30 * EACH);
    let sign = usize::from(window[0] == b'-');
    let word = eight(sign);
    let signed = |size: i64| (size * (1 - 2 * sign as i64)) as f64;
    let whole = Some(run(word)).filter(|&whole| whole > 0)?;
    let after = window[(sign + whole) & 31];
    if after != mark {
        // A code such as `007` is not a number.
        return (whole == 1 || window[sign] != b'0').then(|| (signed(value(word, whole)), sign + whole, after));
    }
    // The first eight digits, with the mark taken out.
    let before = u64::MAX >> (64 - 8 * whole);
    let word = (word & before) | (eight(sign + 1) & !before);
    let mut count = run(word);
    let mut size = value(word, count);
    if window[(sign + 1 + count) & 31].is_ascii_digit() {
        let rest = eight(sign + 9);
        let more = Some(run(rest)).filter(|&more| more < 8)?;
        size = size * POWERS[more] as i64 + value(rest, more);
        count += more;
    }
    // Up to fifteen digits both operands are exact, so the quotient is correctly rounded.
    Some((signed(size) / POWERS[(count - whole) & 15], sign + 1 + count, window[(sign + 1 + count) & 31]))
}

impl Skimmer {
    /// None unless some column is plain.
    pub fn new(separator: u8, sinks: &[Sink]) -> Option<Self> {
        let marks = sinks.iter().map(|sink| sink.settled_mark(separator));
        let skimmer = Self { separator, marks: marks.collect(), numbers: vec![0.0; sinks.len()], others: Vec::new() };
        skimmer.marks.iter().any(Option::is_some).then_some(skimmer)
    }

    /// Puts the line at `start` in the sinks if it is ordinary, and returns where the next begins.
    pub fn line(&mut self, text: &str, start: usize, sinks: &mut [Sink]) -> Option<usize> {
        let bytes = text.as_bytes();
        let separator = self.separator;
        let last = sinks.len() - 1;
        let mut at = start;
        self.others.clear();
        for (column, (mark, slot)) in self.marks.iter().zip(&mut self.numbers).enumerate() {
            let window = bytes.get(at..)?.first_chunk()?;
            let ends = |after: u8| if column == last { after == b'\n' || after == b'\r' } else { after == separator };
            at = match mark.and_then(|mark| number(window, mark)) {
                Some((value, length, after)) if ends(after) => {
                    *slot = value;
                    at + length + 1
                }
                _ => {
                    let (cell, end) = other_cell(bytes, at, separator)?;
                    self.others.push((column, cell));
                    ends(*bytes.get(end)?).then_some(end + 1)?
                }
            };
        }
        // Without a number, the line may be blank or a repeated header.
        if self.others.len() == sinks.len() || (bytes[at - 1] == b'\r' && bytes.get(at) != Some(&b'\n')) {
            return None;
        }
        let mut next = 0;
        for (column, cell) in self.others.iter().cloned().chain([(sinks.len(), 0..0)]) {
            sinks[next..column]
                .iter_mut()
                .zip(&self.numbers[next..])
                .for_each(|(sink, &value)| sink.push_number(value));
            if let Some(sink) = sinks.get_mut(column) {
                sink.push(&text[cell]);
                self.marks[column] = sink.settled_mark(separator);
            }
            next = column + 1;
        }
        Some(at + usize::from(bytes[at - 1] == b'\r'))
    }
}

/// The text of a cell that has no quotation mark but a pair around it, and where it ends.
fn other_cell(bytes: &[u8], start: usize, separator: u8) -> Option<(Range<usize>, usize)> {
    let quoted = bytes[start] == b'"';
    let from = start + usize::from(quoted);
    let stops = |&byte: &u8| matches!(byte, b'"' | b'\n' | b'\r') || (byte == separator && !quoted);
    let to = from + bytes[from..].iter().position(stops)?;
    ((bytes[to] == b'"') == quoted).then_some((from..to, to + usize::from(quoted)))
}

#[cfg(test)]
mod tests {
    use super::number;

    fn skimmed(text: &str, mark: u8) -> Option<(f64, usize, u8)> {
        number(format!("{text:32}").as_bytes().first_chunk().unwrap(), mark)
    }

    /// Against the standard library's parser, with the mark at each place of the first word, and up to 15 digits.
    #[test]
    fn digits_taken_eight_at_a_time_give_the_nearest_number() {
        for whole in 1..=8 {
            for digits in whole + 1..=15 {
                let text = format!("-{}.{}", &"918273645546372"[..whole], &"918273645546372"[whole..digits]);
                assert_eq!(skimmed(&format!("{text};"), b'.'), Some((text.parse().unwrap(), text.len(), b';')));
            }
        }
    }

    #[test]
    fn codes_words_and_sixteen_digits_are_left_to_the_general_reader() {
        for text in ["007;", "NA;", "-;", "1.234567890123456;"] {
            assert_eq!(skimmed(text, b'.'), None, "{text}");
        }
    }
}
