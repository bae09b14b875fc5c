//! A file of past loans, before and after it is read.

use ardoise_engine::inspect::{ColumnProfile, Profile};
use ardoise_engine::{Data, Notice};
use serde::{Deserialize, Serialize};

/// A file, and how the user wants it read.
#[derive(Clone, Default, PartialEq, Serialize, Deserialize)]
#[serde(default)]
pub struct Source {
    pub name: String,
    pub simulated: bool,
    pub data: Data,
}

/// A file that the engine has read.
pub struct Loaded {
    pub source: Source,
    pub profile: Profile,
}

impl Loaded {
    /// The file's warnings, less the doubts about its columns.
    pub fn reading_warnings(&self) -> Vec<Notice> {
        let doubts: Vec<Notice> = self.profile.doubts.iter().map(Notice::from).collect();
        self.profile.warnings.iter().filter(|warning| !doubts.contains(warning)).cloned().collect()
    }

    /// Some columns as a list offers them: each name, with what to show for it.
    pub fn titled(&self, names: Vec<String>) -> Vec<(String, String)> {
        let title = |name: &String| self.profile.column(name).map_or(name.clone(), ColumnProfile::title);
        names.iter().map(|name| (name.clone(), title(name))).collect()
    }
}
