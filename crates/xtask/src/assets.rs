//! Reads, digests and weighs what the pages and the widget are assembled from.

use std::fs;
use std::io::Write;

use anyhow::{Context, Result};
use flate2::Compression;
use flate2::write::GzEncoder;
use sha2::{Digest, Sha256};

pub fn text(path: &str) -> Result<String> {
    // Browsers turn CRLF into LF before they hash an inline script.
    Ok(fs::read_to_string(path).with_context(|| format!("cannot read {path}"))?.replace("\r\n", "\n"))
}

pub fn short_digest(bytes: &[u8]) -> String {
    Sha256::digest(bytes)[..6].iter().map(|byte| format!("{byte:02x}")).collect()
}

pub fn gzip(bytes: &[u8]) -> Result<Vec<u8>> {
    let mut encoder = GzEncoder::new(Vec::new(), Compression::best());
    encoder.write_all(bytes)?;
    Ok(encoder.finish()?)
}
