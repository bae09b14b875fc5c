//! Volumes, acceptance and overrides.

use std::collections::BTreeMap;

use ardoise_credit::scale::Decision;
use serde::Serialize;

use super::ledger::{Entry, Leaning, Ledger};
use crate::Agent;

/// Some decisions that stand, counted by their final decision.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Serialize)]
pub struct Tally {
    /// All of them.
    pub decisions: usize,
    /// Granted.
    pub accepted: usize,
    /// Left for someone to look at.
    pub reviewed: usize,
    /// Turned down.
    pub refused: usize,
    /// Overridden toward granting.
    pub lenient: usize,
    /// Overridden toward refusing.
    pub strict: usize,
    /// With at least one flag.
    pub flagged: usize,
}

impl Tally {
    fn add(&mut self, entry: &Entry) {
        self.decisions += 1;
        match entry.record.final_decision().unwrap_or_default() {
            Decision::Accept => self.accepted += 1,
            Decision::Review => self.reviewed += 1,
            Decision::Refuse => self.refused += 1,
        }
        self.lenient += usize::from(entry.leaning() == Leaning::Lenient);
        self.strict += usize::from(entry.leaning() == Leaning::Strict);
        self.flagged += usize::from(entry.is_flagged());
    }

    /// Either way.
    pub fn overrides(&self) -> usize {
        self.lenient + self.strict
    }

    /// One of its counts, as a share of its decisions.
    pub fn share(&self, count: usize) -> f64 {
        count as f64 / self.decisions as f64
    }
}

/// The decisions that have one agent, branch, month or model.
#[derive(Clone, Debug, PartialEq, Serialize)]
pub struct Group<Key> {
    /// What they share.
    pub of: Key,
    /// Their counts.
    #[serde(flatten)]
    pub tally: Tally,
}

/// What was decided, by whom and when.
#[derive(Clone, Debug, PartialEq, Serialize)]
pub struct Activity {
    /// Every decision that stands.
    pub total: Tally,
    /// By branch, then name.
    pub agents: Vec<Group<Agent>>,
    /// By name.
    pub branches: Vec<Group<String>>,
    /// As `YYYY-MM`, in order.
    pub months: Vec<Group<String>>,
    /// By fingerprint.
    pub models: Vec<Group<String>>,
}

impl Activity {
    /// Counts the decisions that stand.
    pub fn of(ledger: &Ledger) -> Self {
        let mut total = Tally::default();
        ledger.standing().for_each(|entry| total.add(entry));
        let agents = grouped(ledger, |entry| (entry.agent.branch.clone(), entry.agent.name.clone()));
        let agent = |Group { of: (branch, name), tally }| Group { of: Agent { name, branch }, tally };
        Self {
            total,
            agents: agents.into_iter().map(agent).collect(),
            branches: grouped(ledger, |entry| entry.agent.branch.clone()),
            months: grouped(ledger, Entry::month),
            models: grouped(ledger, |entry| entry.record.fingerprint.clone()),
        }
    }
}

fn grouped<Key: Ord>(ledger: &Ledger, key: fn(&Entry) -> Key) -> Vec<Group<Key>> {
    let mut tallies: BTreeMap<Key, Tally> = BTreeMap::new();
    ledger.standing().for_each(|entry| tallies.entry(key(entry)).or_default().add(entry));
    tallies.into_iter().map(|(of, tally)| Group { of, tally }).collect()
}
