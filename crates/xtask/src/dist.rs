//! Fills a folder with what is handed out: first the hosted app, then all that it does not need to start.

use std::fs;
use std::path::Path;

use anyhow::{Result, ensure};
use base64::prelude::*;
use sha2::{Digest, Sha256};

use crate::assets::{short_digest, text};
use crate::modules::{self, APP, ENGINE, KIT, KIT_ENGINE, Profile, UNPACKER, WIDGET};
use crate::page::{self, Parts};
use crate::setup::Tools;
use crate::widget;

/// The single file must stay small enough to send by e-mail.
const SINGLE_FILE_BUDGET: usize = 6_000_000;
/// For a field kit, before its model is added.
const KIT_BUDGET: usize = 2_000_000;
/// Bytes, gzipped, that the hosted page downloads before it is usable. The engine comes after.
const FIRST_SCREEN_BUDGET: usize = 1_500_000;
/// For all that a page with the widget downloads, gzipped.
const WIDGET_BUDGET: usize = 300_000;
/// The style sheets of screens that a field kit lacks.
const APP_STYLES: [&str; 6] = ["report", "model", "lineup", "effects", "explore", "designer"];

/// Everything for a browser, in `dist`.
pub fn app(tools: &Tools, profile: Profile) -> Result<()> {
    let parts = hosted(tools, profile)?;
    rest(tools, &parts, profile)
}

/// Starts `dist` afresh with the hosted app, and returns its parts.
pub fn hosted(tools: &Tools, profile: Profile) -> Result<Parts> {
    step("the app and its engine", ["3", "6"], profile);
    let [app, engine, unpacker] = modules::build(tools, [APP, ENGINE, UNPACKER], profile)?;
    let parts = Parts::new([app, engine], &APP_STYLES)?;
    if Path::new("dist").exists() {
        fs::remove_dir_all("dist")?;
    }
    fs::create_dir("dist")?;
    for name in ["manifest.json", "icon.png"] {
        fs::copy(format!("static/offline/{name}"), format!("dist/{name}"))?;
    }
    let first_screen = parts.write_hosted(&unpacker, profile)?;
    weigh("dist/index.html, gzipped, until it is usable", first_screen, FIRST_SCREEN_BUDGET, profile)?;
    Ok(parts)
}

/// Adds the single file, the field kit, the offline copy and the widget.
pub fn rest(tools: &Tools, app: &Parts, profile: Profile) -> Result<()> {
    step("the single file, the field kit and the widget", ["1", "3"], profile);
    let [kit, kit_engine, unpacker, widget] = modules::build(tools, [KIT, KIT_ENGINE, UNPACKER, WIDGET], profile)?;
    let [single, kit] = page::standalone(app, &Parts::new([kit, kit_engine], &[])?, &unpacker, profile)?;
    for (path, page, budget) in [("dist/ardoise.html", single, SINGLE_FILE_BUDGET), ("dist/kit.html", kit, KIT_BUDGET)]
    {
        weigh(path, page.len(), budget, profile)?;
        fs::write(path, page)?;
    }
    write_service_worker()?;
    weigh("dist/widget, gzipped", widget::package(tools, widget)?, WIDGET_BUDGET, profile)
}

/// The same for Trunk to serve, less the offline copy, which would hide each rebuild.
pub fn stage(tools: &Tools, folder: &Path) -> Result<()> {
    app(tools, Profile::Quick)?;
    for file in fs::read_dir("dist")? {
        let file = file?;
        if file.path().is_file() && file.file_name() != "offline.js" {
            fs::copy(file.path(), folder.join(file.file_name()))?;
        }
    }
    Ok(())
}

fn step(what: &str, [quick, release]: [&str; 2], profile: Profile) {
    let minutes = if profile == Profile::Quick { quick } else { release };
    eprintln!("Building {what}: about {minutes} min the first time, on two cores.");
}

/// Prints a size. Only an optimised build is held to its budget.
fn weigh(what: &str, bytes: usize, budget: usize, profile: Profile) -> Result<()> {
    println!("{what}: {} kB", bytes / 1000);
    ensure!(profile == Profile::Quick || bytes <= budget, "{what} is over its budget of {} kB", budget / 1000);
    Ok(())
}

/// Lists every file written so far with its digest, so that the offline copy is of one version.
fn write_service_worker() -> Result<()> {
    let mut entries = Vec::new();
    for file in fs::read_dir("dist")? {
        let file = file?;
        let digest = BASE64_STANDARD.encode(Sha256::digest(fs::read(file.path())?));
        entries.push(format!("  '{}': 'sha256-{digest}',\n", file.file_name().display()));
    }
    entries.sort();
    let files = entries.concat();
    let script = text("static/offline/offline.js")?;
    let version = short_digest(files.as_bytes());
    Ok(fs::write("dist/offline.js", format!("const VERSION = '{version}';\nconst FILES = {{\n{files}}};\n{script}"))?)
}
