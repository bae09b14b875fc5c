//! What can go wrong with a file, and what is worth saying about one that was read.

use crate::{DateOrder, Decimal, Faults, Format, Kind};

/// A size beyond which a file is refused.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Limit {
    /// Bytes in a file.
    File,
    /// Cells in a table.
    Cells,
    /// Columns in a table.
    Columns,
    /// Bytes that a workbook, an archive or a compressed format expands to.
    Expansion,
    /// Rows in a sheet of a workbook being written.
    SheetRows,
    /// Columns in a sheet of a workbook being written.
    SheetColumns,
    /// Characters in a cell of a workbook being written.
    CellText,
}

impl Limit {
    /// The most that is accepted.
    pub const fn most(self) -> usize {
        match self {
            Self::File => 1_000_000_000,
            Self::Cells => 100_000_000,
            Self::Columns => 2_000,
            Self::Expansion => 500_000_000,
            Self::SheetRows => 1_048_575,
            Self::SheetColumns => 16_384,
            Self::CellText => 32_767,
        }
    }

    pub(crate) fn check(self, size: u64) -> Result<(), Problem> {
        if size > self.most() as u64 { Err(Problem::TooLarge(self)) } else { Ok(()) }
    }
}

/// What is wrong with a damaged file.
#[derive(Clone, Debug, PartialEq, Eq)]
pub enum Damage {
    /// It ends before all that it announces.
    CutShort,
    /// Its parts do not agree with each other.
    Structure,
    /// The values of this column cannot be decoded.
    Column(String),
    /// This line cannot be understood.
    Line(u32),
}

impl Format {
    pub(crate) fn damaged(self, damage: Damage) -> Problem {
        Problem::Damaged { format: self, damage }
    }
}

/// Why a file, or one of its columns, is refused.
#[derive(Clone, Debug, PartialEq)]
#[expect(missing_docs, reason = "the fields are named for the facts that they carry")]
pub enum Problem {
    /// The system could not supply the bytes.
    Unreadable { detail: String },
    /// Nothing but blanks.
    Empty,
    /// Column names and nothing under them.
    NoRows,
    /// Not text, or text that is not a table. `format` names what it seems to be.
    NotATable { format: Option<&'static str> },
    /// Bytes that the encoding does not allow.
    BadEncoding { encoding: &'static str, line: u32 },
    /// An encoding that the user named and that does not exist.
    UnknownEncoding { name: String },
    /// A quotation mark that opens a cell and swallows the following lines.
    OpenQuote { line: u32 },
    /// A line that never ends.
    LongLine { line: u32 },
    /// A row with too many or too few cells.
    Ragged { line: u32, found: usize, expected: usize },
    /// Beyond a limit.
    TooLarge(Limit),
    /// A workbook that cannot be opened.
    Workbook { detail: String },
    /// A sheet with nothing under its header but formulas that hold no result.
    Uncalculated { sheet: String },
    /// A table that Excel could not open. `cell` is the first beyond the limit, such as `C12`.
    BeyondExcel { limit: Limit, sheet: String, cell: String },
    /// A workbook that cannot be written, for another reason.
    Unwritable { detail: String },
    /// A file that breaks the rules of its format.
    Damaged { format: Format, damage: Damage },
    /// A sound file that uses a part of its format, named as the format names it, that is not read.
    Unsupported { format: Format, feature: String },
    /// A file that needs a password or a key.
    Encrypted { format: Format },
    /// A format that this program was built without: see [`crate::Readers::BASIC`].
    NoReader { format: Format },
    /// A level that the file's header does not list.
    Undeclared { column: String, line: u32, value: String },
    /// A sheet that the workbook does not have.
    UnknownSheet { name: String, known: Vec<String> },
    /// A column that the table does not have.
    UnknownColumn { name: String, known: Vec<String> },
    /// A column of numbers or dates with other cells in it, or any column with a spreadsheet's errors.
    Faulty { column: String, kind: Kind, faults: Faults },
}

/// A guess or a repair that the user should know of.
#[derive(Clone, Debug, PartialEq)]
#[expect(missing_docs, reason = "the fields are named for the facts that they carry")]
pub enum Note {
    /// The sheet was chosen among several.
    SheetChosen { name: String, sheets: usize },
    /// No visible sheet holds data, so a hidden one was read.
    HiddenSheet { name: String },
    /// Rows that the sheet hides, or that a filter does, were read with the others.
    HiddenRows { line: u32, count: usize },
    /// Formulas that hold no result were read as missing.
    UncalculatedFormulas { columns: Vec<String>, line: u32, count: usize },
    /// A header with merged cells, from the first of these lines to the second, was made one row of names.
    MergedHeader { lines: [u32; 2] },
    /// A cell merged over several rows gave its value to each. `count` cells were filled.
    MergedCells { columns: Vec<String>, count: usize },
    /// Cells to the right of the table were left out. `cell` is the first, such as `K2`.
    StrayCells { cell: String, count: usize },
    /// The file was chosen among those of an archive. Any of them can be asked for as a sheet.
    MemberChosen { name: String, members: Vec<String> },
    /// The user gave a sheet, a separator, lines to skip or no header, for a format that has none of these.
    LayoutUnused { format: Format },
    /// Columns of lists, structures or other values that a cell cannot hold were left out.
    ColumnsUnread { columns: Vec<String> },
    /// The file weights its rows by a column, which is read like any other.
    FileWeight { column: String },
    /// Several codes have one label. They stay apart, each with its code after the label.
    SharedLabel { column: String, label: String, codes: Vec<String> },
    /// Only some values have a label, so the column holds numbers. `labels` has each of those with its code.
    PartlyLabelled { column: String, labels: Vec<(String, String)> },
    /// The file is in a code page, which its bytes can only suggest.
    EncodingGuessed { encoding: &'static str },
    /// Lines above the table were left out.
    TitleSkipped { lines: u32 },
    /// The first row is data.
    NoHeader,
    /// Rows start with a name for which the header has no heading, as R writes them.
    RowNames,
    /// A column's name was empty or already taken.
    Renamed { position: usize, name: String },
    /// The header appears again among the rows.
    HeaderRepeated { line: u32, count: usize },
    /// Totals or notes at the bottom were left out.
    FooterSkipped { line: u32 },
    /// Ragged rows were left out, as the user asked.
    RaggedSkipped { line: u32, count: usize },
    /// Every value of a column could be read with either mark.
    DecimalGuessed { column: String, example: String, decimal: Decimal },
    /// Every date of a column could be read in either order.
    DateOrderGuessed { column: String, example: String, order: DateOrder },
    /// Only some of a column's numbers have a percent sign, or they have different currencies.
    MixedUnits { column: String, examples: [String; 2], lines: [u32; 2] },
    /// Whole numbers with leading zeros were read as codes. Making the column a number reads them as quantities.
    PaddedNumbers { column: String, example: String },
    /// A word was read as missing, among levels that look like it. [`crate::ReadOptions::not_missing`] keeps it.
    NaAsLabel { column: String, text: String, count: usize },
    /// Dashes among amounts of money were read as zero. Declaring `texts` missing makes them blanks.
    DashAsZero { column: String, texts: Vec<String>, count: usize },
    /// Several spellings were taken as one level.
    SpellingsMerged { column: String, kept: String, other: String, count: usize },
}
