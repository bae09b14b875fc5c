//! LZMA in base 85, which takes 30 % less room in a page than the gzip and base 64 that browsers can undo themselves.
//!
//! Bytes may be packed against a `base` that the reader also has. What they share with it then costs little.
//!
//! ```
//! let base: Vec<u8> = (0..3000u32).map(|place| (place * place / 7) as u8).collect();
//! let bytes = [&base[..], b"</script>"].concat();
//! let [alone, shared] = [&[][..], &base].map(|base| ardoise_pack::pack(&bytes, base, 9).unwrap());
//! assert!(shared.len() < alone.len() / 4 && !alone.contains('<'));
//! assert_eq!(ardoise_pack::unpack(&alone, &[]).unwrap(), bytes);
//! assert_eq!(ardoise_pack::unpack(&shared, &base).unwrap(), bytes);
//! ```
#![warn(missing_docs)]

use std::io::{Read, Result, Write};

use lzma_rust2::{LzmaOptions, LzmaReader, LzmaWriter};

const WINDOW: u32 = 8 << 20;
/// LZMA's `lc`, `lp` and `pb`. Wasm has no alignment, so positions tell nothing.
const CONTEXT: [u32; 3] = [4, 0, 0];
/// Digits run from this character up, with `~` standing in for `<`.
const ZERO: u8 = b'(';

/// Text that can stand in a page's script element. `effort` runs from 0 to 9.
pub fn pack(bytes: &[u8], base: &[u8], effort: u32) -> Result<String> {
    let mut options = LzmaOptions::with_preset(effort);
    [options.lc, options.lp, options.pb] = CONTEXT;
    options.dict_size = WINDOW;
    options.preset_dict = tail(base).map(Vec::from);
    let mut writer = LzmaWriter::new_no_header(Vec::new(), &options, true)?;
    writer.write_all(bytes)?;
    let mut packed = writer.finish()?;
    packed.resize(packed.len().next_multiple_of(4), 0);
    let digits = |word: &[u8; 4]| {
        let word = u32::from_le_bytes(*word);
        (0..5).rev().map(move |place| ZERO + (word / 85u32.pow(place) % 85) as u8)
    };
    Ok(packed
        .as_chunks()
        .0
        .iter()
        .flat_map(digits)
        .map(|digit| if digit == b'<' { '~' } else { digit.into() })
        .collect())
}

/// The bytes that [`pack`] was given, provided that `base` is the same.
pub fn unpack(text: &str, base: &[u8]) -> Result<Vec<u8>> {
    let add = |word: u32, &digit: &u8| {
        word.wrapping_mul(85).wrapping_add(if digit == b'~' { b'<' } else { digit }.wrapping_sub(ZERO).into())
    };
    let packed: Vec<u8> =
        text.as_bytes().chunks(5).flat_map(|digits| digits.iter().fold(0, add).to_le_bytes()).collect();
    let [lc, lp, pb] = CONTEXT;
    let mut bytes = Vec::new();
    LzmaReader::new(&packed[..], u64::MAX, lc, lp, pb, WINDOW, tail(base))?.read_to_end(&mut bytes)?;
    Ok(bytes)
}

fn tail(base: &[u8]) -> Option<&[u8]> {
    (!base.is_empty()).then(|| &base[base.len().saturating_sub(WINDOW as usize / 2)..])
}
