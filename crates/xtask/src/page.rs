//! Assembles the pages: the hosted app, the single file, and the field kit that both can hand out.

use std::fs;

use anyhow::{Result, ensure};
use base64::prelude::*;
use sha2::{Digest, Sha256};

use crate::assets::{gzip, short_digest, text};
use crate::modules::{Module, Profile};

const STYLES: [&str; 12] = [
    "base",
    "layout",
    "study",
    "controls",
    "form",
    "results",
    "portfolio",
    "tree",
    "send",
    "decisions",
    "touch",
    "print",
];
const COMMON_POLICY: &str = "default-src 'none'; base-uri 'none'; form-action 'none'";

/// What a page is made of. `static/boot.js` finds each loaded part by its name.
pub struct Parts {
    script: String,
    style: String,
    app: Vec<u8>,
    engine: Vec<u8>,
    worker: String,
}

impl Parts {
    pub fn new([app, engine]: [Module; 2], more_styles: &[&str]) -> Result<Self> {
        let sheets = STYLES.iter().chain(more_styles).map(|name| text(&format!("static/styles/{name}.css")));
        Ok(Self {
            style: sheets.collect::<Result<_>>()?,
            script: unindented(&(app.bindings + &text("static/boot.js")?)),
            app: app.wasm,
            engine: engine.wasm,
            worker: engine.bindings + &text("static/worker.js")?,
        })
    }

    /// Returns the gzipped size of what a browser needs to show the first screen.
    pub fn write_hosted(&self, unpacker: &Module, profile: Profile) -> Result<usize> {
        // Each file is named for its contents, so a page never gets a part of another version.
        let write = |name: &str, bytes: &[u8]| -> Result<String> {
            let name = name.replacen('-', &format!("-{}.", short_digest(bytes)), 1);
            fs::write(format!("dist/{name}"), bytes)?;
            Ok(name)
        };
        let icon = write("icon-svg", text("static/icon.svg")?.as_bytes())?;
        let style = write("style-css", self.style.as_bytes())?;
        let mut head = format!("<link rel=\"icon\" href=\"{icon}\">\n<link rel=\"stylesheet\" href=\"{style}\">");
        head += "\n<link rel=\"manifest\" href=\"manifest.json\">";
        // The first screen waits for the app, which LZMA makes a quarter smaller than a host's gzip would.
        let app = pack(&self.app, &[], profile)?;
        let parts = [
            ("unpack-wasm", "unpack-wasm", &unpacker.wasm[..]),
            ("app-wasm", "app-txt", app.as_bytes()),
            ("engine-wasm", "engine-wasm", &self.engine),
            ("engine-js", "engine-js", self.worker.as_bytes()),
        ];
        for (name, file, bytes) in parts {
            // A host that compresses does not tell a download's full size.
            let size = bytes.len();
            head += &format!(
                "\n<link id=\"{name}\" rel=\"related\" href=\"{}\" data-size=\"{size}\">",
                write(file, bytes)?
            );
        }
        let script = self.script_with(unpacker);
        let body = format!("<script src=\"{}\"></script>", write("app-js", script.as_bytes())?);
        let policy = "connect-src 'self'; script-src 'self' 'wasm-unsafe-eval'; style-src 'self'; \
            worker-src 'self' blob:; img-src 'self'; manifest-src 'self'";
        let page = fill(policy, &head, &body)?;
        fs::write("dist/index.html", &page)?;
        let first_screen = [page.as_bytes(), self.style.as_bytes(), script.as_bytes(), &unpacker.wasm, app.as_bytes()];
        first_screen.iter().map(|part| Ok(gzip(part)?.len())).sum()
    }

    fn script_with(&self, unpacker: &Module) -> String {
        // Each set of bindings declares the same name.
        let unpacker = format!("const unpacker = (() => {{\n{}\nreturn wasm_bindgen;\n}})();\n", unpacker.bindings);
        unindented(&unpacker) + &self.script
    }

    /// A page that needs no other file, around its packed parts.
    fn standalone(&self, unpacker: &Module, packed: &str) -> Result<String> {
        let style = &self.style;
        let script = &self.script_with(unpacker);
        ensure!(!script.contains("</script") && !script.contains("<!--"), "the script cannot be inlined");
        let [style_hash, script_hash] = [style, script].map(|text| BASE64_STANDARD.encode(Sha256::digest(text)));
        let policy = format!(
            "connect-src 'none'; script-src 'sha256-{script_hash}' 'wasm-unsafe-eval'; style-src \
             'sha256-{style_hash}'; worker-src blob:; img-src data:"
        );
        let icon = BASE64_STANDARD.encode(text("static/icon.svg")?);
        let head = format!("<link rel=\"icon\" href=\"data:image/svg+xml;base64,{icon}\">\n<style>{style}</style>");
        fill(&policy, &head, &format!("{packed}<script>{script}</script>"))
    }
}

/// The single file, and a field kit without its model.
///
/// The single file holds the kit's modules as they are packed in a kit, and its own packed against those.
pub fn standalone(app: &Parts, kit: &Parts, unpacker: &Module, profile: Profile) -> Result<[String; 2]> {
    let pack = |bytes: &[u8], base: &[u8]| pack(bytes, base, profile);
    let part = |name: &str, text: &str| format!("<script type=\"text/plain\" id=\"{name}\">{text}</script>\n");
    let unpacking = part("unpack-wasm", &BASE64_STANDARD.encode(&unpacker.wasm));
    let kit_scripts = [unpacking.clone(), part("engine-js", &pack(kit.worker.as_bytes(), &[])?)].concat();
    let frame = kit.standalone(
        unpacker,
        &(kit_scripts + &part("app-wasm", "<app-wasm>") + &part("engine-wasm", "<engine-wasm>")),
    )?;
    let mut packed = unpacking + &part("kit-page", &pack(frame.as_bytes(), &[])?);
    packed += &part("engine-js", &pack(app.worker.as_bytes(), &[])?);
    let mut empty_kit = frame;
    for (name, whole, small) in [("app-wasm", &app.app, &kit.app), ("engine-wasm", &app.engine, &kit.engine)] {
        let base = pack(small, &[])?;
        empty_kit = empty_kit.replacen(&format!("<{name}>"), &base, 1);
        packed += &(part(&format!("kit-{name}"), &base) + &part(name, &pack(whole, small)?));
    }
    Ok([app.standalone(unpacker, &packed)?, empty_kit])
}

fn pack(bytes: &[u8], base: &[u8], profile: Profile) -> Result<String> {
    Ok(ardoise_pack::pack(bytes, base, if profile == Profile::Quick { 0 } else { 9 })?)
}

fn unindented(script: &str) -> String {
    script.lines().flat_map(|line| [line.trim_start(), "\n"]).collect()
}

fn fill(policy: &str, head: &str, body: &str) -> Result<String> {
    let page = text("static/page.html")?.replace("{policy}", &format!("{COMMON_POLICY}; {policy}"));
    Ok(page.replace("{head}", head).replace("{body}", body))
}
