//! Every decision received, once, with what is wrong with it.

use std::collections::{BTreeMap, BTreeSet};
use std::convert::Infallible;
use std::rc::Rc;

use ardoise_credit::{Model, Scorer};
use ardoise_dataset::{Phase, Session};
use ardoise_table::date;
use ardoise_text::Text;
use serde::{Deserialize, Serialize};

use super::audit;
use super::error::Error;
use super::flag::Flag;
use super::loss::Loss;
use super::names::{self, Spellings};
use super::parcel::Parcel;
use crate::{Agent, Kit, Record};

/// A file of decisions that is not sealed.
#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
pub struct Received {
    /// What its sender called it.
    pub name: String,
    /// Its number in the session.
    pub file: u32,
}

/// What head office has. As a request, it asks what each file brought.
#[derive(Clone, Debug, Default, PartialEq, Serialize, Deserialize)]
pub struct Sources {
    /// In the order in which they are listed.
    pub files: Vec<Received>,
    /// The [`fingerprints`] of head office's own models. Without them, no model is flagged as unknown.
    pub known: Option<Vec<String>>,
}

/// The fingerprints under which these models may come back. Released kits had no marks on their inputs.
pub fn fingerprints<'a>(models: impl IntoIterator<Item = &'a Model>) -> Vec<String> {
    models.into_iter().flat_map(|model| [model.fingerprint(), model.unmarked().fingerprint()]).collect()
}

/// What one file brought.
#[derive(Clone, Debug, Default, PartialEq, Serialize, Deserialize)]
pub struct Receipt {
    /// The file's.
    pub name: String,
    /// Who sent it. A backup does not say.
    pub agent: Option<Agent>,
    /// The decisions that could be read.
    pub decisions: usize,
    /// How many of them an earlier file holds too.
    pub duplicates: usize,
}

/// Whether a decision counts.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize)]
#[serde(rename_all = "snake_case")]
pub enum Standing {
    /// It does.
    Stands,
    /// A later one corrects it.
    Superseded,
    /// It came in several versions, and nothing says which is true.
    Disputed,
}

/// How the final decision stands to the model's.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Serialize)]
#[serde(rename_all = "snake_case")]
pub enum Leaning {
    /// They are the same.
    Followed,
    /// The agent moved it toward granting the loan.
    Lenient,
    /// The agent moved it toward refusing.
    Strict,
}

/// A decision at head office.
#[derive(Clone, Debug, Serialize)]
pub struct Entry {
    /// As it was received.
    pub record: Record,
    /// The record's agent or else its file's, in one spelling. Both names are empty if neither says.
    pub agent: Agent,
    /// The place of the first file that holds it.
    pub file: usize,
    /// Whether it counts.
    pub standing: Standing,
    /// The gravest first.
    pub flags: Vec<Flag>,
    /// In days since 1970.
    #[serde(skip)]
    pub(super) day: f64,
}

impl Entry {
    /// As `YYYY-MM`.
    pub fn month(&self) -> String {
        date::iso(self.day)[..7].into()
    }

    /// Which way the agent overrode the model, if they did.
    pub fn leaning(&self) -> Leaning {
        match self.record.final_decision().cmp(&self.record.result.decision) {
            std::cmp::Ordering::Less => Leaning::Lenient,
            std::cmp::Ordering::Equal => Leaning::Followed,
            std::cmp::Ordering::Greater => Leaning::Strict,
        }
    }

    /// Whether head office should look into it. A decision that was corrected no longer matters.
    pub fn is_flagged(&self) -> bool {
        !self.flags.is_empty() && self.standing != Standing::Superseded
    }

    fn flag(&mut self, flag: Flag) {
        if !self.flags.contains(&flag) {
            self.flags.push(flag);
        }
    }
}

/// The files read together.
#[derive(Debug, Default)]
pub struct Ledger {
    /// One a file.
    pub receipts: Vec<Receipt>,
    /// The oldest first.
    pub entries: Vec<Entry>,
    /// The sound models that came with them, by fingerprint.
    pub models: BTreeMap<String, Model>,
    /// What could not be read, with the place of its file.
    pub(super) losses: Vec<(usize, Loss)>,
}

impl Sources {
    /// One receipt a file.
    pub fn compute(self, session: &mut Session) -> Result<Vec<Receipt>, Error> {
        Ok(self.ledger(session).receipts.clone())
    }

    /// Reads and checks every file, unless that was the last thing done. A damaged file costs only itself.
    pub fn ledger(&self, session: &Session) -> Rc<Ledger> {
        let Ok(ledger) = session.memory.recall(self, || Ok::<_, Infallible>(Ledger::new(self, session)));
        ledger
    }
}

impl Ledger {
    fn new(sources: &Sources, session: &Session) -> Self {
        let mut ledger = Self::default();
        let mut versions = BTreeMap::new();
        let mut kits = Vec::new();
        for (place, received) in sources.files.iter().enumerate() {
            session.tell(Phase::Reading, place as f64 / sources.files.len() as f64);
            let mut parcel = Parcel::read(session, received.file);
            kits.push(parcel.kit.take());
            ledger.admit(&received.name, parcel, &mut versions);
        }
        for places in versions.values().filter(|places| places.len() > 1) {
            for &place in places {
                ledger.entries[place].standing = Standing::Disputed;
                ledger.entries[place].flag(Flag::Conflict);
            }
        }
        ledger.entries.sort_by(|a, b| (&a.record.time, &a.record.id).cmp(&(&b.record.time, &b.record.id)));
        ledger.retire_corrected();
        ledger.flag_shared_references();
        ledger.check_results(sources.known.as_deref(), session);
        let mut spellings = Spellings::default();
        for entry in &mut ledger.entries {
            entry.flags.extend(expiry_passed(entry, &kits));
            entry.flags.sort_by_key(Flag::rank);
            entry.agent = spellings.of(&entry.agent);
        }
        ledger
    }

    /// `versions` holds the places of the different records met under each identifier.
    fn admit(&mut self, name: &str, parcel: Parcel, versions: &mut BTreeMap<String, Vec<usize>>) {
        let file = self.receipts.len();
        let mut receipt =
            Receipt { name: name.into(), agent: parcel.agent.clone(), decisions: parcel.records.len(), duplicates: 0 };
        for (record, day) in parcel.records {
            let is_altered = parcel.altered.contains(&record.fingerprint);
            let agent = record.agent.clone().or_else(|| parcel.agent.clone()).unwrap_or_default();
            let places = versions.entry(record.id.clone()).or_default();
            let known = places.iter().copied().find(|&place| self.entries[place].record == record);
            receipt.duplicates += usize::from(known.is_some());
            let place = known.unwrap_or(self.entries.len());
            if known.is_none() {
                places.push(place);
                let standing = Standing::Stands;
                self.entries.push(Entry { record, agent: Agent::default(), file, standing, flags: Vec::new(), day });
            }
            let entry = &mut self.entries[place];
            // A released record may come in a backup first, then in a file that names its sender.
            if entry.agent == Agent::default() {
                entry.agent = agent;
            }
            if is_altered {
                entry.flag(Flag::AlteredModel);
            }
        }
        self.receipts.push(receipt);
        self.models.extend(parcel.models);
        self.losses.extend(parcel.losses.into_iter().map(|loss| (file, loss)));
    }

    fn retire_corrected(&mut self) {
        let corrected = |entry: &Entry| entry.record.supersedes.clone().filter(|id| *id != entry.record.id);
        let corrected: BTreeSet<String> = self.entries.iter().filter_map(corrected).collect();
        for entry in self.entries.iter_mut().filter(|entry| entry.standing == Standing::Stands) {
            if corrected.contains(&entry.record.id) {
                entry.standing = Standing::Superseded;
            }
        }
    }

    fn flag_shared_references(&mut self) {
        let mut holders: BTreeMap<String, Vec<&mut Entry>> = BTreeMap::new();
        for entry in self.entries.iter_mut().filter(|entry| entry.standing == Standing::Stands) {
            holders.entry(names::key(&entry.record.reference)).or_default().push(entry);
        }
        holders.remove("");
        for entry in holders.into_values().filter(|entries| entries.len() > 1).flatten() {
            entry.flag(Flag::SharedReference);
        }
    }

    fn check_results(&mut self, known: Option<&[String]>, session: &Session) {
        let scorers: BTreeMap<&String, Scorer> =
            self.models.iter().filter_map(|(key, model)| Some((key, Scorer::new(model).ok()?))).collect();
        let count = self.entries.len() as f64;
        for (place, entry) in self.entries.iter_mut().enumerate() {
            if place.is_multiple_of(256) {
                session.tell(Phase::Scoring, place as f64 / count);
            }
            match scorers.get(&entry.record.fingerprint) {
                Some(scorer) => {
                    entry.flags.extend(audit::check(scorer, &entry.record));
                    entry.flags.extend(audit::odd_rate(scorer, &entry.record));
                    if known.is_some_and(|known| !known.contains(&entry.record.fingerprint)) {
                        entry.flag(Flag::UnknownModel);
                    }
                }
                None if entry.flags.contains(&Flag::AlteredModel) => {}
                None => entry.flag(Flag::MissingModel),
            }
        }
    }

    /// The decisions that count.
    pub fn standing(&self) -> impl Iterator<Item = &Entry> {
        self.entries.iter().filter(|entry| entry.standing == Standing::Stands)
    }

    /// The fingerprint and name of each model whose decisions count, the most used first.
    pub fn models_used(&self) -> Vec<(String, Text)> {
        let mut uses: BTreeMap<&String, (usize, &Text)> = BTreeMap::new();
        for Entry { record, .. } in self.standing() {
            uses.entry(&record.fingerprint).or_insert((0, &record.model)).0 += 1;
        }
        let mut models: Vec<_> = uses.into_iter().collect();
        models.sort_by_key(|(_, (count, _))| std::cmp::Reverse(*count));
        models.into_iter().map(|(fingerprint, (_, name))| (fingerprint.clone(), name.clone())).collect()
    }

    /// Those to look into, the gravest first.
    pub fn flagged(&self) -> Vec<&Entry> {
        let mut flagged: Vec<&Entry> = self.entries.iter().filter(|entry| entry.is_flagged()).collect();
        flagged.sort_by_key(|entry| entry.flags[0].rank());
        flagged
    }

    /// How many records were ignored, as copies of others.
    pub fn duplicates(&self) -> usize {
        self.receipts.iter().map(|receipt| receipt.duplicates).sum()
    }

    /// How many decisions were corrected by later ones.
    pub fn superseded(&self) -> usize {
        self.entries.iter().filter(|entry| entry.standing == Standing::Superseded).count()
    }
}

/// `kits` has one place a file. A file also holds the decisions of earlier versions, whose expiry other files may tell.
fn expiry_passed(entry: &Entry, kits: &[Option<Kit>]) -> Option<Flag> {
    let edition = entry.record.kit.as_ref()?;
    let kit = kits[entry.file].iter().chain(kits.iter().flatten()).find(|kit| kit.edition == *edition)?;
    let expiry = kit.expiry.clone()?;
    kit.has_expired(&date::iso(entry.day)).then_some(Flag::Expired { expiry })
}
