//! The decisions of one device, and which of them stand.

use std::collections::BTreeMap;
use std::sync::Arc;

use ardoise_table::cell::fold;

use crate::record::Record;

/// Records, with the links that corrections make between them.
#[derive(Debug)]
pub struct History {
    records: Arc<Vec<Arc<Record>>>,
    /// The newest correction of each corrected record, by that record's `id`.
    corrections: BTreeMap<String, Arc<Record>>,
}

impl History {
    /// From records that come newest first.
    pub fn new(records: Arc<Vec<Arc<Record>>>) -> Self {
        let mut corrections = BTreeMap::new();
        for record in records.iter().rev() {
            if let Some(corrected) = &record.supersedes {
                corrections.insert(corrected.clone(), record.clone());
            }
        }
        Self { records, corrections }
    }

    /// The newest first.
    pub fn records(&self) -> &[Arc<Record>] {
        &self.records
    }

    /// The record of this `id`.
    pub fn find(&self, id: &str) -> Option<&Arc<Record>> {
        self.records.iter().find(|record| record.id == id)
    }

    /// The record that supersedes this one. With none, it stands.
    pub fn correction(&self, record: &Record) -> Option<&Arc<Record>> {
        self.corrections.get(&record.id)
    }

    /// The record that stands for the one of this `id`: itself, or the last of its corrections.
    pub fn standing(&self, id: &str) -> Option<&Arc<Record>> {
        let chain = std::iter::successors(self.find(id), |record| self.correction(record));
        // A damaged backup could close the chain on itself.
        chain.take(self.corrections.len() + 1).last()
    }

    /// The records that stand under a reference, whatever its case. An empty reference names none.
    pub fn under(&self, reference: &str) -> impl Iterator<Item = &Arc<Record>> {
        let reference = fold(reference);
        self.records.iter().filter(move |record| {
            !reference.is_empty() && fold(&record.reference) == reference && self.correction(record).is_none()
        })
    }
}

#[cfg(test)]
mod tests {
    use super::{Arc, History, Record};

    fn history(entries: &[(&str, &str, Option<&str>)]) -> History {
        let record = |&(id, reference, supersedes): &(&str, &str, Option<&str>)| {
            let supersedes = supersedes.map(String::from);
            Arc::new(Record { id: id.into(), reference: reference.into(), supersedes, ..Record::default() })
        };
        History::new(Arc::new(entries.iter().map(record).collect()))
    }

    #[test]
    fn only_the_last_correction_stands() {
        let history = history(&[("d", "", None), ("c", "R-2", Some("b")), ("b", "R-1", Some("a")), ("a", "R-1", None)]);
        assert_eq!(history.standing("a").unwrap().id, "c");
        assert_eq!(["R-1", " r-2", ""].map(|reference| history.under(reference).count()), [0, 1, 0]);
    }

    #[test]
    fn a_circle_of_corrections_ends() {
        assert!(history(&[("b", "", Some("a")), ("a", "", Some("b"))]).standing("a").is_some());
    }
}
