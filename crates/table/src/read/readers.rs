//! Handing a file to the reader of its format.

use super::product::Product;
use super::recognise::{self, Content};
use super::source::{self, Source};
use super::stored::{parquet, sas, spss, stata};
use super::verbatim::Verbatim;
use super::{Opened, archive, arff};
use crate::{Format, Limit, Note, Problem, ReadOptions, Table};

/// A file compressed, then put in an archive. Any deeper, and an archive could hold itself.
const MOST_WRAPPINGS: u32 = 2;

type Reader<T> = fn(&dyn Source, &ReadOptions, &mut dyn FnMut(f64)) -> Result<T, Problem>;

/// The formats that a program can read. One that names only [`Readers::BASIC`] is linked without the others.
#[derive(Clone, Copy)]
pub struct Readers {
    /// Reads as [`read`] does.
    pub table: Reader<Table>,
    /// Reads as [`read_verbatim`] does.
    pub verbatim: Reader<Verbatim>,
}

impl Readers {
    /// Every format.
    pub const ALL: Self = Self { table: read, verbatim: read_verbatim };

    /// Text and workbooks. A file in any [`Format`] is refused by that name.
    pub const BASIC: Self = Self { table: basic, verbatim: basic };
}

/// Reads text, a workbook or a file in any [`Format`]. `progress` hears the share of the file read.
pub fn read(source: &dyn Source, options: &ReadOptions, progress: &mut dyn FnMut(f64)) -> Result<Table, Problem> {
    let mut table: Table = any(source, options, progress, 0)?;
    table.relabel(&options.labels);
    Ok(table)
}

/// Reads a file as [`read`] does, but keeps its cells as text.
pub fn read_verbatim(
    source: &dyn Source,
    options: &ReadOptions,
    progress: &mut dyn FnMut(f64),
) -> Result<Verbatim, Problem> {
    any(source, options, progress, 0)
}

fn basic<T: Product>(source: &dyn Source, options: &ReadOptions, progress: &mut dyn FnMut(f64)) -> Result<T, Problem> {
    Limit::File.check(source.size())?;
    let mut text = |legacy_line| T::of_records(&Opened::text(source, options, legacy_line)?, options, progress);
    match recognise::content(source)? {
        Content::Other(format) => Err(Problem::NoReader { format }),
        Content::Workbook => T::of_records(&Opened::workbook(source, options)?, options, progress),
        Content::Text => match text(None) {
            // A file that starts in plain ASCII shows its code page only at its first accent.
            Err(Problem::BadEncoding { line, .. }) if options.encoding.is_none() => text(Some(line)),
            result => result,
        },
    }
}

fn any<T: Product>(
    source: &dyn Source,
    options: &ReadOptions,
    progress: &mut dyn FnMut(f64),
    wrappings: u32,
) -> Result<T, Problem> {
    let format = match basic(source, options, progress) {
        Err(Problem::NoReader { format }) => format,
        result => return result,
    };
    let whole = || source::bytes(source, 0, usize::MAX);
    let of_dataset = |dataset| T::of_dataset(dataset, format, options);
    let mut inside = |source: &dyn Source, options: &ReadOptions| any(source, options, progress, wrappings + 1);
    let mut product = match format {
        Format::Gzip | Format::Zip if wrappings == MOST_WRAPPINGS => {
            return Err(Problem::NotATable { format: Some(format.name()) });
        }
        Format::Gzip => return archive::gzip(source, options, &mut inside),
        Format::Zip => return archive::zip(source, options, &mut inside),
        Format::Arff => T::of_records(&arff::open(source, options)?, options, progress),
        // Each file's bytes are freed before its table is made.
        Format::Spss => whole().and_then(|bytes| spss::read(&bytes, options)).and_then(of_dataset),
        Format::Stata => whole().and_then(|bytes| stata::read(&bytes, options)).and_then(of_dataset),
        Format::Sas => whole().and_then(sas::read).and_then(of_dataset),
        Format::Parquet => whole().and_then(|bytes| parquet::read(&bytes, options, progress)).and_then(of_dataset),
    }?;
    let skips = options.skip.is_some_and(|lines| lines > 0);
    let overrules_sas = format == Format::Sas && options.encoding.is_some();
    if skips || overrules_sas || options.separator.is_some() || options.header == Some(false) || options.sheet.is_some()
    {
        product.notes().push(Note::LayoutUnused { format });
    }
    Ok(product)
}
