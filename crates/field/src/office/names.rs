//! Names and references as people type them, where case and spaces mean nothing.

use std::collections::BTreeMap;

use ardoise_table::cell;

use crate::Agent;

/// What is left of a name or a reference without its case and its spaces.
pub fn key(text: &str) -> String {
    cell::fold(text).split_whitespace().collect()
}

/// Gives each agent and each branch the first spelling that was met.
#[derive(Default)]
pub struct Spellings {
    branches: BTreeMap<String, String>,
    /// By branch, then name.
    agents: BTreeMap<(String, String), String>,
}

impl Spellings {
    pub fn of(&mut self, agent: &Agent) -> Agent {
        let tidy = |text: &str| text.split_whitespace().collect::<Vec<_>>().join(" ");
        let branch = self.branches.entry(key(&agent.branch)).or_insert_with(|| tidy(&agent.branch));
        let name = self.agents.entry((key(&agent.branch), key(&agent.name))).or_insert_with(|| tidy(&agent.name));
        Agent { name: name.clone(), branch: branch.clone() }
    }
}
