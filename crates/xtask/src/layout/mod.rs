//! The two rules of layout: no modules depend on each other, and computation has no words.

mod circles;
mod source;
mod tree;
mod words;

use std::fs;
use std::path::{Path, PathBuf};

use anyhow::{Context, Result, ensure};

/// The crates that keep their words in `present` and `messages` modules.
const WORDLESS: [&str; 5] = ["crates/dataset", "crates/field", "crates/modelling", "crates/portfolio", "crates/engine"];

/// Checks every crate of the workspace at `root`, and prints each breach with its file and line.
pub fn check(root: &Path) -> Result<()> {
    let read = |file: &Path| fs::read_to_string(root.join(file)).ok();
    let mut breaches = Vec::new();
    for folder in crate_folders(root)? {
        for entry in ["src/lib.rs", "src/main.rs"].map(|name| folder.join(name)) {
            if !root.join(&entry).exists() {
                continue;
            }
            let tree = source::load(&entry, &read)?;
            breaches.extend(circles::find(&tree));
            if WORDLESS.iter().any(|wordless| folder == Path::new(wordless)) {
                breaches.extend(words::find(&tree));
            }
        }
    }
    for breach in &breaches {
        println!("{breach}");
    }
    ensure!(breaches.is_empty(), "the rules of layout are broken in {} place(s)", breaches.len());
    Ok(())
}

/// The folder of each crate, relative to `root`.
fn crate_folders(root: &Path) -> Result<Vec<PathBuf>> {
    let mut folders = vec![PathBuf::from("web")];
    for entry in fs::read_dir(root.join("crates")).with_context(|| format!("no crates in {}", root.display()))? {
        folders.push(Path::new("crates").join(entry?.file_name()));
    }
    folders.sort();
    Ok(folders)
}
