//! Compiles the wasm modules and assembles the hosted app and the single file.

use std::fs;
use std::io::Write;
use std::path::Path;

use anyhow::{Context, Result, ensure};
use base64::prelude::*;
use flate2::Compression;
use flate2::write::GzEncoder;
use sha2::{Digest, Sha256};

use crate::setup::{Tools, run};

/// The single file must stay small enough to send by e-mail.
const SINGLE_FILE_BUDGET: usize = 3_000_000;
const STYLES: [&str; 6] = ["base", "layout", "controls", "results", "tree", "print"];
const COMMON_POLICY: &str = "default-src 'none'; base-uri 'none'; form-action 'none'";

#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Profile {
    Quick,
    Release,
}

/// What both forms of the app are made of.
struct Parts {
    page: String,
    style: String,
    script: String,
    icon: String,
    /// Loaded by `static/boot.js`, which finds each by its name.
    loaded: [(&'static str, Vec<u8>); 3],
}

pub fn text(path: &str) -> Result<String> {
    // Browsers turn CRLF into LF before they hash an inline script.
    Ok(fs::read_to_string(path).with_context(|| format!("cannot read {path}"))?.replace("\r\n", "\n"))
}

pub fn app(tools: &Tools, profile: Profile) -> Result<()> {
    let cargo_profile = if profile == Profile::Quick { "dev" } else { "wasm" };
    let mut trunk = tools.command("trunk");
    trunk.args(["build", "--locked", "--cargo-profile", cargo_profile, "--log", "warn"]);
    // Trunk refuses the usual NO_COLOR=1.
    run(trunk.env_remove("NO_COLOR"))?;
    let parts = Parts {
        page: text("static/page.html")?,
        style: STYLES.iter().map(|name| text(&format!("static/styles/{name}.css"))).collect::<Result<_>>()?,
        script: text("target/modules/app.js")? + &text("static/boot.js")?,
        icon: text("static/icon.svg")?,
        loaded: [
            ("app-wasm", module(tools, "app", "-Oz", profile)?),
            ("engine-wasm", module(tools, "engine", "-O2", profile)?),
            ("engine-js", (text("target/modules/engine.js")? + &text("static/worker.js")?).into()),
        ],
    };
    let single = parts.single_file()?;
    println!("dist/ardoise.html: {} kB", single.len() / 1000);
    ensure!(
        profile == Profile::Quick || single.len() <= SINGLE_FILE_BUDGET,
        "the single file is over its budget of {SINGLE_FILE_BUDGET} bytes"
    );
    if Path::new("dist").exists() {
        fs::remove_dir_all("dist")?;
    }
    fs::create_dir("dist")?;
    fs::write("dist/ardoise.html", single)?;
    parts.write_hosted()?;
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
    let (files, script) = (entries.concat(), text("static/offline/offline.js")?);
    let version = short_digest(files.as_bytes());
    Ok(fs::write("dist/offline.js", format!("const VERSION = '{version}';\nconst FILES = {{\n{files}}};\n{script}"))?)
}

pub fn module(tools: &Tools, name: &str, level: &str, profile: Profile) -> Result<Vec<u8>> {
    let path = format!("target/modules/{name}_bg.wasm");
    if profile == Profile::Quick {
        return Ok(fs::read(path)?);
    }
    // wasm-opt is slow, so its result is kept beside the digest of its input.
    let (optimised, stamp) = (format!("target/{name}.wasm"), format!("target/{name}.digest"));
    let digest = short_digest(&fs::read(&path)?) + level;
    if fs::read_to_string(&stamp).ok().as_ref() != Some(&digest) {
        let features = ["simd", "bulk-memory", "nontrapping-float-to-int", "sign-ext", "reference-types", "multivalue"];
        let mut optimise = tools.command("wasm-opt");
        run(optimise
            .args([&path, level, "--strip-debug", "-o", &optimised])
            .args(features.map(|name| format!("--enable-{name}"))))?;
        fs::write(stamp, digest)?;
    }
    Ok(fs::read(optimised)?)
}

fn short_digest(bytes: &[u8]) -> String {
    Sha256::digest(bytes)[..6].iter().map(|byte| format!("{byte:02x}")).collect()
}

pub fn gzip(bytes: &[u8]) -> Result<Vec<u8>> {
    let mut encoder = GzEncoder::new(Vec::new(), Compression::best());
    encoder.write_all(bytes)?;
    Ok(encoder.finish()?)
}

impl Parts {
    fn fill(&self, policy: &str, head: &str, body: &str) -> String {
        self.page
            .replace("{policy}", &format!("{COMMON_POLICY}; {policy}"))
            .replace("{head}", head)
            .replace("{body}", body)
    }

    fn single_file(&self) -> Result<String> {
        let Self { style, script, icon, .. } = self;
        ensure!(!script.contains("</script") && !script.contains("<!--"), "the script cannot be inlined");
        let [style_hash, script_hash] = [style, script].map(|text| BASE64_STANDARD.encode(Sha256::digest(text)));
        let policy = format!(
            "connect-src 'none'; script-src 'sha256-{script_hash}' 'wasm-unsafe-eval'; style-src \
             'sha256-{style_hash}'; worker-src blob:; img-src data:"
        );
        let icon = BASE64_STANDARD.encode(icon);
        let head = format!("<link rel=\"icon\" href=\"data:image/svg+xml;base64,{icon}\">\n<style>{style}</style>");
        let mut body = String::new();
        for (name, bytes) in &self.loaded {
            body += &format!(
                "<script type=\"text/plain\" id=\"{name}\">{}</script>\n",
                BASE64_STANDARD.encode(gzip(bytes)?)
            );
        }
        Ok(self.fill(&policy, &head, &format!("{body}<script>{script}</script>")))
    }

    fn write_hosted(&self) -> Result<()> {
        // Each file is named for its contents, so a page never gets a part of another version.
        let write = |name: &str, bytes: &[u8]| -> Result<String> {
            let name = name.replacen('-', &format!("-{}.", short_digest(bytes)), 1);
            fs::write(format!("dist/{name}"), bytes)?;
            Ok(name)
        };
        let (icon, style) = (write("icon-svg", self.icon.as_bytes())?, write("style-css", self.style.as_bytes())?);
        let mut head = format!("<link rel=\"icon\" href=\"{icon}\">\n<link rel=\"stylesheet\" href=\"{style}\">");
        head += "\n<link rel=\"manifest\" href=\"manifest.json\">";
        for (name, bytes) in &self.loaded {
            head += &format!("\n<link id=\"{name}\" rel=\"related\" href=\"{}\">", write(name, bytes)?);
        }
        let body = format!("<script src=\"{}\"></script>", write("app-js", self.script.as_bytes())?);
        let policy = "connect-src 'self'; script-src 'self' 'wasm-unsafe-eval'; style-src 'self'; \
            worker-src 'self' blob:; img-src 'self'; manifest-src 'self'";
        Ok(fs::write("dist/index.html", self.fill(policy, &head, &body))?)
    }
}
