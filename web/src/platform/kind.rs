//! Tells Ardoise's own files from data, whatever they are called.

use ardoise_engine::field::{dispatch, seal};
use serde::Deserialize;
use web_sys::Blob;

use super::browser;

/// A file that Ardoise wrote.
#[derive(Clone, Copy, PartialEq)]
pub enum Kind {
    Model,
    Study,
    Backup,
    /// An agent's decisions, sealed or not.
    Dispatch,
}

/// Larger than any file that Ardoise writes.
pub const LARGEST: f64 = 6e8;

#[derive(Deserialize)]
struct Envelope {
    format: String,
}

impl Kind {
    const FORMATS: [(Self, &str); 4] = [
        (Self::Model, "ardoise-model"),
        (Self::Study, "ardoise-study"),
        (Self::Backup, "ardoise-backup"),
        (Self::Dispatch, dispatch::FORMAT),
    ];

    /// A file names its format in its first lines, unless another program has reordered it.
    pub async fn of(file: &Blob) -> Option<Self> {
        let start = browser::bytes(&file.slice_with_i32_and_i32(0, 200).ok()?).await.ok()?;
        if seal::is_sealed(&start) {
            return Some(Self::Dispatch);
        }
        let start = String::from_utf8_lossy(&start);
        if !start.trim_start_matches('\u{feff}').trim_start().starts_with('{') || file.size() > LARGEST {
            return None;
        }
        let named =
            Self::FORMATS.into_iter().filter_map(|(kind, name)| Some((start.find(&format!("\"{name}\""))?, kind)));
        if let Some((_, kind)) = named.min_by_key(|(place, _)| *place) {
            return Some(kind);
        }
        let bytes = browser::bytes(file).await.ok()?;
        let Envelope { format } = serde_json::from_slice(bytes.strip_prefix(b"\xef\xbb\xbf").unwrap_or(&bytes)).ok()?;
        Self::FORMATS.into_iter().find(|(_, name)| *name == format).map(|(kind, _)| kind)
    }
}
