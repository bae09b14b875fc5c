//! The modules of a crate, and what a path written in one of them refers to.

use std::collections::{BTreeMap, BTreeSet};
use std::path::PathBuf;

/// More imports of imports than any crate has: stops an import that is named after itself.
const MOST_HOPS: usize = 8;

/// A path as it is written, in a `use` or inline.
pub struct Mention {
    pub path: Vec<String>,
    pub line: usize,
    /// Whether it is a `use` with a visibility.
    pub is_reexport: bool,
}

/// What one module declares and mentions, its tests aside.
#[derive(Default)]
pub struct Module {
    pub file: PathBuf,
    /// The names of its items.
    pub defined: BTreeSet<String>,
    /// The path behind each name that a `use` brings in.
    pub imports: BTreeMap<String, Vec<String>>,
    /// The paths that it imports with `*`.
    pub globs: Vec<Vec<String>>,
    pub mentions: Vec<Mention>,
}

impl Module {
    /// `file:line`, as editors read it.
    pub fn locate(&self, mention: &Mention) -> String {
        format!("{}:{}", self.file.display(), mention.line)
    }
}

/// Where a path leads.
pub enum Target {
    /// To this module of the crate, or to one of its items.
    Inside(Vec<String>),
    /// Out of the crate, or to a local name: the path with its imports spelled out.
    Outside(Vec<String>),
}

/// Each module of a crate, by its path from the root.
#[derive(Default)]
pub struct Tree {
    pub modules: BTreeMap<Vec<String>, Module>,
}

impl Tree {
    /// Resolves a path written in the module `from`.
    ///
    /// The imports of `from` and of its ancestors are followed. Those of other modules are not: to name a module is
    /// to depend on it, wherever it found what it offers.
    pub fn resolve(&self, from: &[String], path: &[String]) -> Target {
        self.follow(from, path, MOST_HOPS)
    }

    fn follow(&self, from: &[String], path: &[String], hops: usize) -> Target {
        let mut here = from.to_vec();
        for (place, name) in path.iter().enumerate() {
            match name.as_str() {
                "crate" => here.clear(),
                "self" => {}
                "super" => drop(here.pop()),
                _ if self.has_child(&here, name) => here.push(name.clone()),
                _ if hops == 0 || !from.starts_with(&here) => break,
                _ => match self.imported(&here, name, hops - 1) {
                    Some(source) => return self.follow(&here, &[&source, &path[place + 1..]].concat(), hops - 1),
                    None if place == 0 => return Target::Outside(path.to_vec()),
                    None => break,
                },
            }
        }
        Target::Inside(here)
    }

    /// The path by which `here` imports `name`, be it by name or with a `*`.
    fn imported(&self, here: &[String], name: &str, hops: usize) -> Option<Vec<String>> {
        let module = &self.modules[here];
        if module.defined.contains(name) {
            return None;
        }
        if let Some(path) = module.imports.get(name) {
            return Some(path.clone());
        }
        let offers_name = |glob: &&Vec<String>| {
            glob.first().is_some_and(|first| first != name)
                && matches!(self.follow(here, glob, hops.min(1)), Target::Inside(source) if self.offers(&source, name))
        };
        module.globs.iter().find(offers_name).map(|glob| [glob.as_slice(), &[name.to_owned()]].concat())
    }

    fn offers(&self, here: &[String], name: &str) -> bool {
        let module = &self.modules[here];
        module.defined.contains(name) || module.imports.contains_key(name) || self.has_child(here, name)
    }

    fn has_child(&self, parent: &[String], name: &str) -> bool {
        self.modules.contains_key(&[parent, &[name.to_owned()]].concat())
    }
}
