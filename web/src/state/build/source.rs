//! A file of past loans, once it is read.

use ardoise_engine::inspect::{ColumnProfile, Profile};

pub use crate::state::study::snapshot::Source;

/// A file that the engine has read.
pub struct Loaded {
    pub source: Source,
    pub profile: Profile,
}

impl Loaded {
    /// Some columns as a list offers them: each name, with what to show for it.
    pub fn titled(&self, names: Vec<String>) -> Vec<(String, String)> {
        let title = |name: &String| self.profile.column(name).map_or(name.clone(), ColumnProfile::title);
        names.iter().map(|name| (name.clone(), title(name))).collect()
    }
}
