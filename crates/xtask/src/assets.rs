//! The texts and wasm modules that the pages and the widget are assembled from.

use std::fs;
use std::io::Write;

use anyhow::{Context, Result};
use flate2::Compression;
use flate2::write::GzEncoder;
use sha2::{Digest, Sha256};

use crate::setup::{Tools, run};

#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Profile {
    Quick,
    Release,
}

pub fn text(path: &str) -> Result<String> {
    // Browsers turn CRLF into LF before they hash an inline script.
    Ok(fs::read_to_string(path).with_context(|| format!("cannot read {path}"))?.replace("\r\n", "\n"))
}

pub fn module(tools: &Tools, name: &str, level: &str, profile: Profile) -> Result<Vec<u8>> {
    let path = format!("target/modules/{name}_bg.wasm");
    if profile == Profile::Quick {
        return Ok(fs::read(path)?);
    }
    // wasm-opt is slow, so its result is kept beside the digest of its input.
    let optimised = format!("target/{name}.wasm");
    let stamp = format!("target/{name}.digest");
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

pub fn short_digest(bytes: &[u8]) -> String {
    Sha256::digest(bytes)[..6].iter().map(|byte| format!("{byte:02x}")).collect()
}

pub fn gzip(bytes: &[u8]) -> Result<Vec<u8>> {
    let mut encoder = GzEncoder::new(Vec::new(), Compression::best());
    encoder.write_all(bytes)?;
    Ok(encoder.finish()?)
}
