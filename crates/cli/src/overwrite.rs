//! No output may replace an input, or another output.
//!
//! The check reads every path from the parsed command line before any work, so a new option is covered unasked.

use std::path::{Path, PathBuf};

use ardoise_engine::Notice;
use ardoise_text::{Text, tr};
use clap::ArgMatches;
use same_file::Handle;

/// The options that name a file to write. Every other path is read.
const OUTPUTS: [&str; 6] = ["next_training", "output", "save", "save_study", "report", "tables"];

/// A file's identity, whatever link or spelling leads to it. Opening a pipe could block, and it holds nothing to lose.
fn identity(path: &Path) -> Option<Handle> {
    path.is_file().then(|| Handle::from_path(path).ok())?
}

/// A standard stream's identity, if it was redirected to a file.
fn redirected(stream: std::io::Result<Handle>) -> Option<Handle> {
    stream.ok().filter(|handle| handle.as_file().metadata().is_ok_and(|about| about.is_file()))
}

/// Where a file that may not exist yet would be.
fn place(path: &Path) -> Option<PathBuf> {
    let path = std::path::absolute(path).ok()?;
    Some(path.parent()?.canonicalize().ok()?.join(path.file_name()?))
}

fn are_one_file(a: &Path, b: &Path) -> bool {
    match (identity(a), identity(b)) {
        (Some(a), Some(b)) => a == b,
        _ => !a.exists() && place(a).is_some() && place(a) == place(b),
    }
}

/// `arguments` are those of one subcommand.
pub fn check(arguments: &ArgMatches) -> Result<(), Notice> {
    let mut outputs: Vec<&Path> = Vec::new();
    let mut inputs: Vec<(&Path, Handle)> = Vec::new();
    for id in arguments.ids() {
        for path in arguments.try_get_many::<PathBuf>(id.as_str()).ok().flatten().into_iter().flatten() {
            if OUTPUTS.contains(&id.as_str()) {
                outputs.push(path);
            } else {
                let handle = if path == Path::new("-") { redirected(Handle::stdin()) } else { identity(path) };
                inputs.extend(handle.map(|handle| (path.as_path(), handle)));
            }
        }
    }
    let written: Vec<Handle> =
        outputs.iter().copied().filter_map(identity).chain(redirected(Handle::stdout())).collect();
    if let Some((input, _)) = inputs.iter().find(|(_, handle)| written.contains(handle)) {
        return Err(refusal(input, ["an input and an output", "d’entrée et de sortie"]));
    }
    for (place, output) in outputs.iter().enumerate() {
        if outputs[..place].iter().any(|earlier| are_one_file(earlier, output)) {
            return Err(refusal(output, ["two outputs", "à deux sorties"]));
        }
    }
    Ok(())
}

fn refusal(path: &Path, [en, fr]: [&str; 2]) -> Notice {
    let message = Text::both(|lang| {
        let name = lang.quote(&path.display().to_string());
        tr!(
            lang,
            "{name} would serve as {en}. Nothing was written: choose another name.",
            "{name} servirait {fr}. Rien n’a été écrit : choisissez un autre nom."
        )
    });
    Notice::new("unwritable", message)
}
