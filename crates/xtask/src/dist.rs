//! Compiles the wasm modules and fills `dist`.

use std::fs;
use std::path::Path;

use anyhow::{Result, ensure};
use base64::prelude::*;
use sha2::{Digest, Sha256};

use crate::assets::{Profile, short_digest, text};
use crate::page::{self, Parts};
use crate::setup::{Tools, run};

/// The single file must stay small enough to send by e-mail.
const SINGLE_FILE_BUDGET: usize = 6_000_000;
/// For a field kit, before its model is added.
const KIT_BUDGET: usize = 2_000_000;
/// Bytes, gzipped, that the hosted page downloads before it is usable. The engine comes after.
const FIRST_SCREEN_BUDGET: usize = 1_500_000;

pub fn app(tools: &Tools, profile: Profile) -> Result<()> {
    let cargo_profile = if profile == Profile::Quick { "dev" } else { "wasm" };
    let mut trunk = tools.command("trunk");
    trunk.args(["build", "--locked", "--cargo-profile", cargo_profile, "--log", "warn"]);
    // Trunk refuses the usual NO_COLOR=1.
    run(trunk.env_remove("NO_COLOR"))?;
    let parts = Parts::of(tools, ["app", "engine"], profile)?;
    let kit = Parts::of(tools, ["kit", "kit_engine"], profile)?;
    let [single, kit] = page::standalone(tools, &parts, &kit, profile)?;
    if Path::new("dist").exists() {
        fs::remove_dir_all("dist")?;
    }
    fs::create_dir("dist")?;
    for (path, page, budget) in [("dist/ardoise.html", single, SINGLE_FILE_BUDGET), ("dist/kit.html", kit, KIT_BUDGET)]
    {
        println!("{path}: {} kB", page.len() / 1000);
        ensure!(profile == Profile::Quick || page.len() <= budget, "{path} is over its budget of {budget} bytes");
        fs::write(path, page)?;
    }
    let first_screen = parts.write_hosted()?;
    println!("dist/index.html: {} kB gzipped before it is usable", first_screen / 1000);
    ensure!(
        profile == Profile::Quick || first_screen <= FIRST_SCREEN_BUDGET,
        "the hosted page is over its budget of {FIRST_SCREEN_BUDGET} bytes"
    );
    write_service_worker()?;
    crate::widget::package(tools, profile)
}

/// Lists every file written so far with its digest, so that the offline copy is of one version.
fn write_service_worker() -> Result<()> {
    for name in ["manifest.json", "icon.png"] {
        fs::copy(format!("static/offline/{name}"), format!("dist/{name}"))?;
    }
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
