//! Assembles the widget's npm package.

use std::fs;

use anyhow::{Result, ensure};

use crate::assets::{Profile, gzip, module, text};
use crate::setup::{Tools, run};

/// Bytes, gzipped, for all that a page downloads.
const BUDGET: usize = 300_000;
const SCRIPTS: [&str; 4] = ["ardoise-widget.js", "scoring.js", "load.js", "style.js"];

pub fn package(tools: &Tools, profile: Profile) -> Result<()> {
    fs::create_dir("dist/widget")?;
    let mut files = vec![
        ("widget.js", text("target/modules/widget.js")?.into_bytes()),
        ("widget_bg.wasm", module(tools, "widget", "-Oz", profile)?),
    ];
    for name in SCRIPTS {
        files.push((name, text(&format!("static/widget/{name}"))?.into()));
    }
    let mut size = 0;
    for (name, bytes) in files {
        size += gzip(&bytes)?.len();
        fs::write(format!("dist/widget/{name}"), bytes)?;
    }
    println!("dist/widget: {} kB gzipped", size / 1000);
    ensure!(profile == Profile::Quick || size <= BUDGET, "the widget is over its budget of {BUDGET} bytes");

    let options = "--allowJs --declaration --emitDeclarationOnly --strict --target es2022 --module es2022 \
             --skipLibCheck --outDir dist/widget";
    run(tools.command("tsc").args(options.split(' ')).arg("static/widget/ardoise-widget.js"))?;
    let types = "dist/widget/ardoise-widget.d.ts";
    fs::write(types, text(types)? + &text("static/widget/elements.d.ts")?)?;
    for (from, to) in
        [("static/widget/package.json", "package.json"), ("docs/widget.md", "README.md"), ("LICENSE", "LICENSE")]
    {
        fs::copy(from, format!("dist/widget/{to}"))?;
    }
    Ok(())
}
