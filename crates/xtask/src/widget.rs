//! Assembles the widget's npm package.

use std::fs;

use anyhow::Result;

use crate::assets::{gzip, text};
use crate::modules::Module;
use crate::setup::{Tools, run};

const SCRIPTS: [&str; 4] = ["ardoise-widget.js", "scoring.js", "load.js", "style.js"];

/// Returns the gzipped size of all that a page downloads.
pub fn package(tools: &Tools, module: Module) -> Result<usize> {
    fs::create_dir("dist/widget")?;
    let mut files = vec![("widget.js", module.bindings.into_bytes()), ("widget_bg.wasm", module.wasm)];
    for name in SCRIPTS {
        files.push((name, text(&format!("static/widget/{name}"))?.into()));
    }
    let mut size = 0;
    for (name, bytes) in files {
        size += gzip(&bytes)?.len();
        fs::write(format!("dist/widget/{name}"), bytes)?;
    }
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
    Ok(size)
}
