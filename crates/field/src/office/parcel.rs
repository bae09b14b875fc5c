//! One file from the field: a dispatch, sealed or not, or a backup.

use std::collections::BTreeMap;

use ardoise_credit::{Invalid, Model};
use ardoise_dataset::download::Bytes;
use ardoise_dataset::{Notice, Session};
use ardoise_table::{DateOrder, date};
use serde::de::DeserializeOwned;
use serde::{Deserialize, Serialize};
use serde_json::{Map, Value};

use super::error::{Error, Unopened};
use super::loss::Loss;
use crate::{Agent, Kit, Record, dispatch, seal};

/// Each format that holds decisions, with its newest version that can be read.
const FORMATS: [(&str, u64); 2] = [(dispatch::FORMAT, dispatch::VERSION), ("ardoise-backup", 2)];
/// What head office needs of them. A backup's drafts and files are not its business.
const PARTS: [&str; 7] = ["format", "version", "time", "agent", "kit", "models", "decisions"];

/// Asks for a file as head office keeps it: unsealed, and with nothing but its decisions and their models.
#[derive(Clone, Serialize, Deserialize)]
pub struct Unpack {
    /// Its number in the session.
    pub file: u32,
    /// The text of head office's `age` identity file.
    pub key: Option<String>,
}

/// What came of it.
#[derive(Clone, Debug, Serialize, Deserialize)]
pub enum Unpacked {
    /// The file to keep.
    Plain(Bytes),
    /// It is sealed, and no key was given.
    NeedsKey,
    /// It is sealed to another key than the one given.
    OtherKey(Notice),
}

impl Unpack {
    /// Refuses a file that holds no decisions, or that is damaged.
    pub fn compute(self, session: &mut Session) -> Result<Unpacked, Error> {
        let mut bytes = bytes(session, self.file)?;
        if seal::is_sealed(&bytes) {
            let Some(key) = &self.key else { return Ok(Unpacked::NeedsKey) };
            bytes = match seal::open(&bytes, key) {
                Err(error @ seal::Error::WrongIdentity) => return Ok(Unpacked::OtherKey(Notice::of(&error))),
                opened => opened.map_err(Error::Seal)?,
            };
        }
        let mut document = document(&bytes)?;
        document.retain(|part, _| PARTS.contains(&part.as_str()));
        Ok(Unpacked::Plain(Bytes(Value::Object(document).to_string().into_bytes())))
    }
}

fn bytes(session: &Session, file: u32) -> Result<Vec<u8>, Unopened> {
    let source = session.source(file).map_err(|absent| Unopened::Damaged(absent.code))?;
    if source.size() > ardoise_table::Limit::File.most() as u64 {
        return Err(Unopened::Foreign);
    }
    let mut bytes = vec![0; source.size() as usize];
    source.read_at(0, &mut bytes).map_err(Unopened::Damaged)?;
    Ok(bytes)
}

fn document(bytes: &[u8]) -> Result<Map<String, Value>, Unopened> {
    let bytes = bytes.strip_prefix(b"\xef\xbb\xbf").unwrap_or(bytes);
    if seal::is_sealed(bytes) {
        return Err(Unopened::Sealed);
    } else if !bytes.trim_ascii_start().starts_with(b"{") {
        return Err(Unopened::Foreign);
    }
    let document: Map<String, Value> =
        serde_json::from_slice(bytes).map_err(|error| Unopened::Damaged(error.to_string()))?;
    let format = document.get("format").and_then(Value::as_str);
    let (_, newest) = FORMATS.into_iter().find(|(name, _)| Some(*name) == format).ok_or(Unopened::Foreign)?;
    if document.get("version").and_then(Value::as_u64) > Some(newest) {
        return Err(Unopened::Newer);
    } else if !document.get("decisions").is_some_and(Value::is_object) {
        return Err(Unopened::Damaged("decisions".into()));
    }
    Ok(document)
}

/// What could be read of a file.
#[derive(Default)]
pub struct Parcel {
    pub agent: Option<Agent>,
    pub kit: Option<Kit>,
    /// Those that match their fingerprint.
    pub models: BTreeMap<String, Model>,
    /// The fingerprints under which it holds some other model.
    pub altered: Vec<String>,
    /// Each with its day, as days since 1970.
    pub records: Vec<(Record, f64)>,
    pub losses: Vec<Loss>,
}

impl Parcel {
    pub fn read(session: &Session, file: u32) -> Self {
        let mut parcel = Self::default();
        match bytes(session, file).and_then(|bytes| document(&bytes)) {
            Ok(mut document) => {
                parcel.agent = parcel.heading(document.remove("agent"));
                parcel.kit = parcel.heading(document.remove("kit"));
                parcel.take_models(entries(document.remove("models")));
                parcel.take_records(entries(document.remove("decisions")));
            }
            Err(cause) => parcel.losses.push(Loss::File(cause)),
        }
        parcel
    }

    fn heading<T: DeserializeOwned>(&mut self, part: Option<Value>) -> Option<T> {
        serde_json::from_value(part?).inspect_err(|_| self.losses.push(Loss::Heading)).ok()?
    }

    fn take_models(&mut self, models: Map<String, Value>) {
        for (fingerprint, document) in models {
            match Model::from_json(&document.to_string()) {
                Ok(model) if model.fingerprint() == fingerprint => _ = self.models.insert(fingerprint, model),
                Ok(_) | Err(Invalid::Altered) => self.altered.push(fingerprint),
                Err(invalid) => self.losses.push(Loss::Model(fingerprint, invalid)),
            }
        }
    }

    fn take_records(&mut self, records: Map<String, Value>) {
        let mut damaged = Vec::new();
        for (id, document) in records {
            let reference = document["reference"].as_str().filter(|text| !text.is_empty()).map(String::from);
            match dated(document) {
                Some(record) => self.records.push(record),
                None => damaged.push(reference.unwrap_or(id)),
            }
        }
        if !damaged.is_empty() {
            self.losses.push(Loss::Decisions(damaged));
        }
    }
}

fn entries(part: Option<Value>) -> Map<String, Value> {
    if let Some(Value::Object(entries)) = part { entries } else { Map::new() }
}

/// A record with the agent's own day or, in a released one, the day in UTC.
fn dated(document: Value) -> Option<(Record, f64)> {
    let record: Record = serde_json::from_value(document).ok()?;
    let day = date::parse(record.day.as_ref().unwrap_or(&record.time), DateOrder::DayFirst)?;
    (!record.id.is_empty() && record.final_decision().is_some()).then_some((record, day))
}
