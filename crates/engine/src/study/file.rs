//! The study file: a study as a JSON document, with its format version.

use base64::prelude::*;
use serde_json::{Value, json};

use super::{Attached, Role, Study};
use crate::Notice;
use crate::error::Error;
use crate::recipe::Selection;

const FORMAT: &str = "ardoise-study";
/// The newest format that this program reads.
const VERSION: u64 = 2;
/// Where a study may hold what format 1 has no field for. One that holds none of these is still written as format 1.
const SINCE_2: &[&str] = &[
    "/name",
    "/kept",
    "/judging",
    "/write_up",
    "/fit/recipe/excluded",
    "/fit/recipe/terms",
    "/fit/recipe/cluster",
    "/fit/recipe/intervals",
    "/fit/recipe/units",
    "/fit/recipe/priors",
    "/fit/recipe/network",
    "/fit/recipe/filters/least_eta",
    "/plan/tie",
    "/plan/parts",
    "/plan/loans/pd_months",
    "/plan/loans/past",
    "/plan/migration/cohorts",
    "/plan/migration/withdrawn",
    "/plan/migration/also_bad",
];
/// The same among the options that each of its files is read with.
const OPTIONS_SINCE_2: [&str; 2] = ["not_missing", "labels"];
const FILES: [&str; 4] = ["/fit/data", "/second", "/plan/loans/data", "/plan/history/data"];
/// A browser holds a study several times over while it opens it.
const LARGEST_FILE: u64 = 100_000_000;

fn damaged(detail: impl ToString) -> Error {
    Error::Damaged(detail.to_string())
}

fn needs_format_2(study: &Value) -> bool {
    let mut options = FILES.iter().filter_map(|file| study.pointer(file)).map(|data| &data["options"]);
    SINCE_2.iter().any(|field| study.pointer(field).is_some())
        || options.any(|options| OPTIONS_SINCE_2.iter().any(|field| options.get(field).is_some()))
        || study["fit"]["recipe"]["selection"] == json!(Selection::AucExtend)
}

/// A field of `read` that was not understood, and so is not `written` back. A model checks its own.
fn stray<'a>(read: &'a Value, written: &Value) -> Option<&'a str> {
    match read {
        Value::Object(fields) => fields
            .iter()
            .filter(|(name, value)| *name != "model" && !says_nothing(value))
            .find_map(|(name, value)| written.get(name).map_or(Some(name.as_str()), |kept| stray(value, kept))),
        Value::Array(items) => items.iter().zip(written.as_array()?).find_map(|(item, kept)| stray(item, kept)),
        _ => None,
    }
}

/// Such a field is not written back, even when it is understood.
fn says_nothing(value: &Value) -> bool {
    [json!(null), json!([]), json!({})].contains(value)
}

impl Study {
    /// The study file's text.
    pub fn to_json(mut self) -> String {
        // The numbers of its files only mean something to one session.
        for role in Role::ALL {
            if let Some(number) = self.number(role) {
                *number = 0;
            }
        }
        let study = json!(self);
        let version = if needs_format_2(&study) { VERSION } else { 1 };
        let document =
            json!({ "format": FORMAT, "version": version, "ardoise": env!("CARGO_PKG_VERSION"), "study": study });
        format!("{document:#}\n")
    }

    /// Opens a study file. One that holds anything unknown is refused, so that no choice is dropped unseen.
    pub fn from_json(bytes: &[u8]) -> Result<Self, Notice> {
        Ok(Self::parse(bytes)?)
    }

    fn parse(bytes: &[u8]) -> Result<Self, Error> {
        let text = String::from_utf8_lossy(bytes);
        let text = text.trim_start_matches('\u{feff}');
        let document: Value =
            if text.contains(FORMAT) { serde_json::from_str(text).map_err(damaged)? } else { Value::Null };
        if document["format"] != FORMAT {
            return Err(Error::NotAStudy);
        }
        let version = document["version"].as_u64().ok_or_else(|| damaged("version"))?;
        if version > VERSION {
            return Err(Error::Newer(version));
        }
        let mut study: Self = serde_json::from_value(document["study"].clone()).map_err(damaged)?;
        if let Some(name) = stray(&document["study"], &json!(study)) {
            return Err(damaged(format!("unknown field `{name}`")));
        }
        study.scale.iter().try_for_each(|scale| scale.check()).map_err(Error::Scale)?;
        let unlisted = [(study.fit.is_some(), Role::Portfolio), (study.second.is_some(), Role::Second)];
        if unlisted.iter().any(|&(used, role)| used && study.file(role).is_none())
            || study.numbers().contains(&u32::MAX)
        {
            return Err(damaged("files"));
        }
        study.tie_copies();
        Ok(study)
    }
}

impl Attached {
    /// Refuses a file that is too large to go inside a study.
    pub fn check_size(&self, size: u64) -> Result<(), Notice> {
        if size <= LARGEST_FILE {
            return Ok(());
        }
        Err(Notice::from(Error::TooLarge(LARGEST_FILE / 1_000_000)).about(&self.name))
    }

    /// Puts the file inside the study.
    pub fn enclose(&mut self, bytes: &[u8]) {
        self.contents = Some(BASE64_STANDARD.encode(bytes));
    }

    /// Takes the file out of the study, if it is there.
    pub fn extract(&mut self) -> Result<Option<Vec<u8>>, Notice> {
        let decode =
            |text: String| BASE64_STANDARD.decode(text).map_err(|error| Notice::from(damaged(error)).about(&self.name));
        self.contents.take().map(decode).transpose()
    }
}
