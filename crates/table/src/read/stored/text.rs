//! The names, labels and strings of a typed file, from bytes to text.

use std::cell::Cell;

use encoding_rs::{UTF_8, WINDOWS_1252};

use crate::read::encoding::Charset;
use crate::{Note, Problem, ReadOptions};

pub(super) struct TextDecoder {
    charset: Charset,
    /// Whether some text did not fit the charset, and was read as Western European.
    guessed: Cell<bool>,
}

impl TextDecoder {
    /// The user's encoding overrules the one that the file declares. Without either, UTF-8 is tried first.
    pub fn new(declared: Option<Charset>, options: &ReadOptions) -> Result<Self, Problem> {
        let named = |name: &String| Charset::named(name).ok_or_else(|| Problem::UnknownEncoding { name: name.clone() });
        let chosen = options.encoding.as_ref().map(named).transpose()?;
        Ok(Self { charset: chosen.or(declared).unwrap_or(Charset::Web(UTF_8)), guessed: Cell::new(false) })
    }

    /// The text of a field, which ends at its first zero and is padded with spaces.
    pub fn decode(&self, field: &[u8]) -> String {
        let bytes = field[..memchr::memchr(0, field).unwrap_or(field.len())].trim_ascii_end();
        if bytes.is_ascii() {
            return String::from_utf8_lossy(bytes).into_owned();
        }
        let mut text = String::new();
        if self.charset.decoder().decode(bytes, true, &mut text) {
            return text;
        }
        // A field of fixed width may end in the middle of a character, where those before it are sound.
        text.clear();
        if self.charset.decoder().decode(bytes, false, &mut text) && !text.is_ascii() {
            return text;
        }
        self.guessed.set(true);
        WINDOWS_1252.decode_without_bom_handling(bytes).0.into_owned()
    }

    pub fn note(&self) -> Option<Note> {
        self.guessed.get().then(|| Note::EncodingGuessed { encoding: WINDOWS_1252.name() })
    }
}
