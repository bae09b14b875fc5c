//! A table inside gzip or ZIP. The files of an archive are offered as the sheets of a workbook are.

use std::cmp::Reverse;
use std::io::BufReader;

use flate2::read::MultiGzDecoder;
use zip::result::ZipError;
use zip::{CompressionMethod, ZipArchive};

use super::inflate::inflate;
use super::product::Product;
use super::source::{Source, Stream};
use crate::{Damage, Decimal, Format, Limit, Note, Problem, ReadOptions, cell};

/// Reads the file that an archive held.
pub(super) type ReadInside<'a, T> = &'a mut dyn FnMut(&dyn Source, &ReadOptions) -> Result<T, Problem>;

type Archive<'a> = ZipArchive<BufReader<Stream<'a>>>;

pub(super) fn gzip<T: Product>(source: &dyn Source, options: &ReadOptions, read: ReadInside<T>) -> Result<T, Problem> {
    let mut bytes = Vec::new();
    inflate(Format::Gzip, MultiGzDecoder::new(Stream::new(source)), &mut bytes)?;
    let mut product = read(&bytes, options)?;
    product.reading().archive = Some(Format::Gzip);
    Ok(product)
}

pub(super) fn zip<T: Product>(source: &dyn Source, options: &ReadOptions, read: ReadInside<T>) -> Result<T, Problem> {
    let mut archive = ZipArchive::new(BufReader::new(Stream::new(source))).map_err(|_| damaged(Damage::CutShort))?;
    let members = members(&mut archive)?;
    let names: Vec<String> = members.iter().map(|member| member.name.clone()).collect();
    let (candidates, sheet) = match options.sheet.as_deref() {
        None => (&members[..], None),
        Some(wanted) => {
            let unknown = || Problem::UnknownSheet { name: wanted.into(), known: names.clone() };
            let (place, sheet) = find(&names, wanted).ok_or_else(unknown)?;
            (&members[place..=place], sheet)
        }
    };
    let inner_options = ReadOptions { sheet: sheet.map(String::from), ..options.clone() };
    let mut first_refusal = None;
    let mut expanded = 0;
    for member in candidates {
        Limit::Expansion.check(member.size.saturating_add(expanded))?;
        let bytes = extract(&mut archive, member)?;
        expanded += bytes.len() as u64;
        match read(&bytes, &inner_options) {
            Err(problem @ (Problem::NotATable { .. } | Problem::Empty)) => _ = first_refusal.get_or_insert(problem),
            result => {
                let mut product = result?;
                product.reading().archive = Some(Format::Zip);
                if names.len() > 1 {
                    offer_as_sheets(&mut product, &member.name, &names, options);
                }
                return Ok(product);
            }
        }
    }
    Err(first_refusal.unwrap_or(Problem::Empty))
}

struct Member {
    index: usize,
    name: String,
    size: u64,
}

/// The files, with the likeliest table first: the largest of those that are named as tables.
fn members(archive: &mut Archive) -> Result<Vec<Member>, Problem> {
    let mut members = Vec::new();
    for index in 0..archive.len() {
        let file = archive.by_index_raw(index).map_err(refusal)?;
        let name = file.name().map_err(refusal)?.replace('\\', "/");
        let is_litter = name.split('/').any(|part| part == "__MACOSX") || file_name(&name).starts_with('.');
        if !is_litter && !name.ends_with('/') {
            members.push(Member { index, name, size: file.size() });
        }
    }
    members.sort_by_key(|member| (Promise::of(&member.name), Reverse(member.size)));
    Ok(members)
}

fn extract(archive: &mut Archive, member: &Member) -> Result<Vec<u8>, Problem> {
    let file = archive.by_index(member.index).map_err(refusal)?;
    if ![CompressionMethod::STORE, CompressionMethod::DEFLATE].contains(&file.compression()) {
        return Err(unsupported(format!("compression {}", file.compression())));
    }
    let mut bytes = Vec::new();
    inflate(Format::Zip, file, &mut bytes)?;
    Ok(bytes)
}

fn file_name(path: &str) -> &str {
    path.rsplit('/').next().unwrap_or(path)
}

/// What a file's name suggests. It only orders the files: their content says what they are.
#[derive(PartialEq, Eq, PartialOrd, Ord)]
enum Promise {
    Table,
    Unknown,
    Documentation,
}

impl Promise {
    fn of(path: &str) -> Self {
        const ABOUT_DATA: &str = "readme read_me lisez license licence codebook dictionary dictionnaire description";
        const OF_TABLES: &str = "csv tsv dat data xlsx xls ods sav zsav dta sas7bdat parquet arff gz";
        const OF_DOCUMENTS: &str = "md names doc docx rtf log r py do sps sas";
        let name = file_name(path).to_lowercase();
        let ends_among = |endings: &str| endings.split(' ').any(|ending| name.rsplit('.').next() == Some(ending));
        match () {
            () if ABOUT_DATA.split(' ').any(|word| name.contains(word)) || ends_among(OF_DOCUMENTS) => {
                Self::Documentation
            }
            () if ends_among(OF_TABLES) => Self::Table,
            () => Self::Unknown,
        }
    }
}

/// The member that a sheet's name means, and the sheet in it if the name is like `loans.xlsx/2025`.
fn find<'a>(names: &[String], wanted: &'a str) -> Option<(usize, Option<&'a str>)> {
    let file_names: Vec<&str> = names.iter().map(|name| file_name(name)).collect();
    let member =
        |name| cell::find(names, name, Decimal::Point).or_else(|| cell::find(&file_names, name, Decimal::Point));
    let with_sheet = || {
        let (name, sheet) = wanted.rsplit_once('/')?;
        Some((member(name)?, Some(sheet)))
    };
    let in_only_member = (names.len() == 1).then_some((0, Some(wanted)));
    member(wanted).map(|place| (place, None)).or_else(with_sheet).or(in_only_member)
}

fn offer_as_sheets(product: &mut impl Product, chosen: &str, names: &[String], options: &ReadOptions) {
    let reading = product.reading();
    let inside = |sheet: &String| format!("{chosen}/{sheet}");
    let entries = |name: &String| match name == chosen && reading.sheet.is_some() {
        true => reading.sheets.iter().map(inside).collect(),
        false => vec![name.clone()],
    };
    reading.sheets = names.iter().flat_map(entries).collect();
    reading.sheet = Some(reading.sheet.as_ref().map_or(chosen.into(), inside));
    if options.sheet.is_none() {
        product.notes().insert(0, Note::MemberChosen { name: chosen.into(), members: names.to_vec() });
    }
}

fn damaged(damage: Damage) -> Problem {
    Format::Zip.damaged(damage)
}

fn unsupported(feature: String) -> Problem {
    Problem::Unsupported { format: Format::Zip, feature }
}

fn refusal(error: ZipError) -> Problem {
    match error {
        ZipError::UnsupportedArchive(ZipError::PASSWORD_REQUIRED) | ZipError::InvalidPassword => {
            Problem::Encrypted { format: Format::Zip }
        }
        ZipError::UnsupportedArchive(feature) => unsupported(feature.into()),
        ZipError::CompressionMethodNotSupported(method) => unsupported(format!("compression {method}")),
        _ => damaged(Damage::Structure),
    }
}
