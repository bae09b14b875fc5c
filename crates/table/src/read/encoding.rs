//! Bytes to text.

use chardetng::{EncodingDetector, Iso2022JpDetection, Utf8Detection};
use encoding_rs::{DecoderResult, Encoding, MACINTOSH, UTF_8, UTF_16BE, UTF_16LE, WINDOWS_1252};

use super::source::{self, Source};
use crate::{Note, Problem};

/// The encodings worth offering in a list. Any other name of the WHATWG standard works too.
pub const ENCODINGS: [&str; 12] = [
    "UTF-8",
    "windows-1252",
    "UTF-16LE",
    "UTF-16BE",
    "ISO-8859-15",
    "macintosh",
    "IBM850",
    "windows-1250",
    "windows-1251",
    "windows-1253",
    "windows-1254",
    "windows-1256",
];

/// How much of a file is read at a time, and looked at to guess its form.
pub(super) const CHUNK: usize = 1 << 20;

/// The upper half of the code page of Excel's "CSV (MS-DOS)", which the web's standard leaves out.
const IBM850: &str = "ÇüéâäàåçêëèïîìÄÅÉæÆôöòûùÿÖÜø£Ø×ƒáíóúñÑªº¿®¬½¼¡«»░▒▓│┤ÁÂÀ©╣║╗╝¢¥┐\
                      └┴┬├─┼ãÃ╚╔╩╦╠═╬¤ðÐÊËÈıÍÎÏ┘┌█▄¦Ì▀ÓßÔÒõÕµþÞÚÛÙýÝ¯´\u{ad}±‗¾¶§÷¸°¨·¹³²■\u{a0}";

const SIGNATURES: [(&[u8], &str); 14] = [
    (b"%PDF", "PDF"),
    (b"\x89PNG", "PNG"),
    (b"\xff\xd8\xff", "JPEG"),
    (b"7z\xbc\xaf", "7-Zip"),
    (b"Rar!\x1a", "RAR"),
    (b"BZh91AY", "bzip2"),
    (b"\xfd7zXZ", "xz"),
    (b"\x28\xb5\x2f\xfd", "Zstandard"),
    (b"ARROW1\0", "Arrow"),
    (b"RDX3\n", "RData"),
    (b"HEADER RECORD*******LIB", "SAS XPORT"),
    (b"\0\0\0\0\0\0\0\0\0\0\0\0\xc2\xea\x81\x63", "SAS CATALOG"),
    (b"SQLite format", "SQLite"),
    (b"\xff\xfe\0\0", "UTF-32"),
];

#[derive(Clone, Copy, PartialEq)]
pub(super) enum Charset {
    Web(&'static Encoding),
    Dos,
}

impl Charset {
    pub fn named(name: &str) -> Option<Self> {
        let dos = ["ibm850", "cp850"].iter().any(|known| known.eq_ignore_ascii_case(name));
        if dos { Some(Self::Dos) } else { Encoding::for_label_no_replacement(name.as_bytes()).map(Self::Web) }
    }

    pub fn name(self) -> &'static str {
        if let Self::Web(encoding) = self { encoding.name() } else { "IBM850" }
    }

    /// What to say of having guessed it, unless it is too common to doubt.
    pub fn note(self) -> Option<Note> {
        let common = [UTF_8, UTF_16LE, UTF_16BE, WINDOWS_1252].map(Self::Web);
        (!common.contains(&self)).then(|| Note::EncodingGuessed { encoding: self.name() })
    }

    pub fn decoder(self) -> Decoder {
        match self {
            Self::Web(encoding) => Decoder::Web(encoding.new_decoder_without_bom_handling()),
            Self::Dos => Decoder::Dos(IBM850.chars().collect()),
        }
    }

    pub fn encode(self, text: &str) -> Option<Vec<u8>> {
        match self {
            Self::Web(encoding) if encoding == UTF_16LE => {
                Some(text.encode_utf16().flat_map(u16::to_le_bytes).collect())
            }
            Self::Web(encoding) if encoding == UTF_16BE => {
                Some(text.encode_utf16().flat_map(u16::to_be_bytes).collect())
            }
            Self::Web(encoding) => {
                let (bytes, _, lossy) = encoding.encode(text);
                (!lossy).then(|| bytes.into_owned())
            }
            Self::Dos => {
                let high = |c| IBM850.chars().position(|known| known == c).map(|place| 128 + place as u8);
                text.chars().map(|c| if c.is_ascii() { Some(c as u8) } else { high(c) }).collect()
            }
        }
    }
}

pub(super) enum Decoder {
    Web(encoding_rs::Decoder),
    Dos(Vec<char>),
}

impl Decoder {
    /// Adds the bytes' text to `text`. At an invalid byte, stops there and returns false.
    pub fn decode(&mut self, bytes: &[u8], last: bool, text: &mut String) -> bool {
        match self {
            Self::Web(decoder) => {
                text.reserve(3 * bytes.len() + 16);
                decoder.decode_to_string_without_replacement(bytes, text, last).0 == DecoderResult::InputEmpty
            }
            Self::Dos(high) => {
                text.extend(
                    bytes.iter().map(|&byte| byte.checked_sub(128).map_or(byte.into(), |i| high[usize::from(i)])),
                );
                true
            }
        }
    }
}

/// The start of a text file, decoded.
pub(super) struct Head {
    pub charset: Charset,
    /// The length of the byte-order mark.
    pub start: u64,
    pub text: String,
    /// Whether this is the whole file.
    pub whole: bool,
}

impl Head {
    /// `legacy_line` is a line where reading the file as Unicode has already failed.
    pub fn read(source: &dyn Source, named: Option<&str>, legacy_line: Option<u32>) -> Result<Self, Problem> {
        let bytes = source::bytes(source, 0, CHUNK)?;
        if let Some((_, format)) = SIGNATURES.iter().find(|(signature, _)| bytes.starts_with(signature)) {
            return Err(Problem::NotATable { format: Some(format) });
        }
        if bytes.get(257..).is_some_and(|rest| rest.starts_with(b"ustar")) && bytes[..257].contains(&0) {
            return Err(Problem::NotATable { format: Some("tar") });
        }
        let marked = Encoding::for_bom(&bytes);
        let unicode = marked.map(|(encoding, _)| encoding).or_else(|| unmarked_utf16(&bytes));
        if unicode.is_none() && is_binary(&bytes) {
            return Err(Problem::NotATable { format: None });
        }
        let charset = match (named, legacy_line) {
            (Some(name), _) => Charset::named(name).ok_or_else(|| Problem::UnknownEncoding { name: name.into() })?,
            (None, None) => Charset::Web(unicode.unwrap_or(UTF_8)),
            (None, Some(line)) => {
                let guess = if unicode.is_none() { code_page(source)? } else { None };
                guess.ok_or(Problem::BadEncoding { encoding: unicode.unwrap_or(UTF_8).name(), line })?
            }
        };
        let start = marked.map_or(0, |(_, length)| length);
        let whole = bytes.len() as u64 == source.size();
        let mut text = String::new();
        if !charset.decoder().decode(&bytes[start..], whole, &mut text) {
            return Err(Problem::BadEncoding { encoding: charset.name(), line: 1 + line_ends(&text) });
        }
        if let Some(format) = markup(&text) {
            return Err(Problem::NotATable { format: Some(format) });
        }
        Ok(Self { charset, start: start as u64, text, whole })
    }
}

/// How many lines end in a text, whether by LF, CR or both.
pub(super) fn line_ends(text: &str) -> u32 {
    (text.matches(['\r', '\n']).count() - text.matches("\r\n").count()) as u32
}
/// The whole of a text that is in UTF-8 or a code page.
pub(super) fn whole_text(source: &dyn Source, named: Option<&str>) -> Result<(String, Charset), Problem> {
    let bytes = source::bytes(source, 0, usize::MAX)?;
    let bytes = bytes.strip_prefix("\u{feff}".as_bytes()).unwrap_or(&bytes);
    let charset = match named {
        Some(name) => Charset::named(name).ok_or_else(|| Problem::UnknownEncoding { name: name.into() })?,
        None if std::str::from_utf8(bytes).is_ok() => Charset::Web(UTF_8),
        None => code_page(source)?.unwrap_or(Charset::Web(UTF_8)),
    };
    let mut decoder = charset.decoder();
    let mut text = String::new();
    let decoded = bytes.chunks(CHUNK).all(|chunk| decoder.decode(chunk, false, &mut text));
    let decoded = decoded && decoder.decode(&[], true, &mut text);
    match text.find('\0') {
        None if decoded => Ok((text, charset)),
        zero => {
            let line = 1 + line_ends(&text[..zero.unwrap_or(text.len())]);
            Err(Problem::BadEncoding { encoding: charset.name(), line })
        }
    }
}

fn markup(text: &str) -> Option<&'static str> {
    let start: String = text.chars().filter(|c| !c.is_whitespace()).take(12).flat_map(char::to_lowercase).collect();
    let formats = [
        ("<?xml", "XML"),
        ("<!doctype", "HTML"),
        ("<html", "HTML"),
        ("<table", "HTML"),
        ("{\"", "JSON"),
        ("[{", "JSON"),
    ];
    formats.into_iter().find(|(opening, _)| start.starts_with(opening)).map(|(_, format)| format)
}

/// In UTF-16, digits and separators leave a zero in every other byte.
fn unmarked_utf16(bytes: &[u8]) -> Option<&'static Encoding> {
    let pairs = bytes[..bytes.len().min(4096)].as_chunks::<2>().0;
    let zeros = |side: usize| pairs.iter().filter(|pair| pair[side] == 0).count();
    let only = |side: usize| zeros(side) * 4 > pairs.len() && zeros(1 - side) * 50 <= zeros(side);
    [UTF_16BE, UTF_16LE].into_iter().enumerate().find(|&(side, _)| only(side)).map(|(_, encoding)| encoding)
}

fn is_binary(bytes: &[u8]) -> bool {
    let start = &bytes[..bytes.len().min(4096)];
    let controls = start.iter().filter(|&&byte| byte < 32 && !b"\t\n\r\x0c\x1a".contains(&byte)).count();
    controls * 50 > start.len()
}

/// The code page of a file that is not UTF-8; none if it is partly UTF-8, since any guess would garble one part.
fn code_page(source: &dyn Source) -> Result<Option<Charset>, Problem> {
    let mut words = Vec::new();
    let mut chunk = Vec::new();
    let mut offset = 0;
    while offset < source.size() && words.len() < CHUNK {
        source::fill(source, offset, CHUNK, &mut chunk)?;
        for word in chunk.split(|byte| b"\r\n\t,;|".contains(byte)).filter(|word| !word.is_ascii()) {
            words.extend(word.iter().chain(b" "));
        }
        offset += chunk.len() as u64;
    }
    let is_utf8_accent = |c: char| matches!(c, '\u{c0}'..='\u{ff}' | '€');
    let accents: usize =
        words.utf8_chunks().map(|part| part.valid().chars().filter(|&c| is_utf8_accent(c)).count()).sum();
    let high = words.iter().filter(|byte| !byte.is_ascii()).count();
    if accents * 20 > high {
        return Ok(None);
    }
    let mut detector = EncodingDetector::new(Iso2022JpDetection::Deny);
    detector.feed(&words, true);
    // Words of another script are all high bytes; Latin words have an accent here and there.
    let runs = words.windows(3).filter(|run| run.iter().all(|byte| !byte.is_ascii())).count();
    if runs * 5 > high {
        return Ok(Some(Charset::Web(detector.guess(None, Utf8Detection::Deny))));
    }
    let western = |charset: &Charset| {
        let mut text = String::new();
        charset.decoder().decode(&words, true, &mut text);
        let letters = text.chars().filter(|&c| "éèêëàâäçîïôöûùüñáíóúãõß€£°\u{a0}".contains(c)).count();
        // Capitals and apostrophes are accents in the other code pages, which must therefore win clearly.
        letters
            + if *charset == Charset::Web(WINDOWS_1252) {
                text.matches(['É', 'È', 'À', 'Ç', '’', '–']).count()
            } else {
                0
            }
    };
    let best = [Charset::Dos, Charset::Web(MACINTOSH), Charset::Web(WINDOWS_1252)].into_iter().max_by_key(western);
    Ok(best.filter(|best| *best != Charset::Web(WINDOWS_1252) && western(best) * 5 >= high * 4).or_else(|| {
        let guess = detector.guess(Some(b"fr"), Utf8Detection::Deny);
        Some(Charset::Web(if guess.is_single_byte() { guess } else { WINDOWS_1252 }))
    }))
}
