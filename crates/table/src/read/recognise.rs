//! Telling a file's format from its content, whatever its name.

use std::io::BufReader;

use super::source::{self, Source, Stream};
use crate::{Format, Problem};

const ZIP: &[u8] = b"PK\x03\x04";
pub(super) const COMPOUND: &[u8] = b"\xd0\xcf\x11\xe0";
const SAS: &[u8] = b"\0\0\0\0\0\0\0\0\0\0\0\0\xc2\xea\x81\x60";

const SIGNATURES: [(&[u8], Format); 7] = [
    (b"$FL2@", Format::Spss),
    (b"$FL3@", Format::Spss),
    (b"<stata_dta>", Format::Stata),
    (SAS, Format::Sas),
    (b"PAR1\x15", Format::Parquet),
    (b"\x1f\x8b", Format::Gzip),
    (b"PK\x05\x06", Format::Zip),
];

/// The comments above an ARFF file's first keyword may run to pages.
const LOOKED_AT: usize = 1 << 18;

#[derive(Clone, Copy, PartialEq)]
pub(super) enum Content {
    Text,
    Workbook,
    Other(Format),
}

pub(super) fn content(source: &dyn Source) -> Result<Content, Problem> {
    let start = source::bytes(source, 0, LOOKED_AT)?;
    let signed = SIGNATURES.iter().find(|(signature, _)| start.starts_with(signature));
    Ok(match (signed, &start[..]) {
        (Some((_, format)), _) => Content::Other(*format),
        // An old Stata file opens with its release, its order of bytes, and a 1.
        (_, [102..=115, 1 | 2, 1, ..]) => Content::Other(Format::Stata),
        (_, [b'$', b'F', b'L', b'2' | b'3', ..]) if start.contains(&0) => Content::Other(Format::Spss),
        (_, [b'P', b'A', b'R', b'1' | b'E', ..]) if start.contains(&0) => Content::Other(Format::Parquet),
        _ if start.starts_with(COMPOUND) => Content::Workbook,
        _ if start.starts_with(ZIP) && is_document(source, &start) => Content::Workbook,
        _ if start.starts_with(ZIP) => Content::Other(Format::Zip),
        _ if is_arff(&start) => Content::Other(Format::Arff),
        _ => Content::Text,
    })
}

/// Whether a ZIP file is an office document rather than an archive.
fn is_document(source: &dyn Source, start: &[u8]) -> bool {
    const FIRST_PARTS: [&str; 8] =
        ["[Content_Types]", "_rels/", "xl/", "docProps/", "mimetype", "META-INF/", "content.xml", "Configurations2/"];
    match zip::ZipArchive::new(BufReader::new(Stream::new(source))) {
        Ok(archive) => ["[Content_Types].xml", "content.xml"].iter().any(|part| archive.index_for_name(part).is_some()),
        // A damaged file has lost its list of parts, but still opens with the name of the first.
        Err(_) => start.get(30..).is_none_or(|name| FIRST_PARTS.iter().any(|part| name.starts_with(part.as_bytes()))),
    }
}

fn is_arff(start: &[u8]) -> bool {
    let start = start.strip_prefix("\u{feff}".as_bytes()).unwrap_or(start);
    let mut lines = start.split(|byte| b"\r\n".contains(byte)).map(<[u8]>::trim_ascii);
    let first = lines.find(|line| !line.is_empty() && !line.starts_with(b"%")).unwrap_or_default();
    first.split(u8::is_ascii_whitespace).next().is_some_and(|word| word.eq_ignore_ascii_case(b"@relation"))
}
