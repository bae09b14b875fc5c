//! The cells of a matrix, from a file or from pasted text, as they were written.

use ardoise_table::{Decimal, Note, Problem, ReadOptions, Reading, Separator, Source, cell, number};

#[derive(Clone)]
pub struct Line {
    /// As the file counts it.
    pub number: u32,
    pub cells: Vec<String>,
}

pub struct Cells {
    /// Those that are not blank.
    pub lines: Vec<Line>,
    pub reading: Reading,
    /// The guesses that bear on a matrix.
    pub notes: Vec<Note>,
}

/// Far more than a matrix of the most states takes, with its titles and notes.
const MOST_LINES: usize = 1000;

/// A cell's figure. A dash stands for 0.
pub fn figure(text: &str) -> Option<f64> {
    let mark = if text.contains(',') { Decimal::Comma } else { Decimal::Point };
    let is_dash = ["-", "–", "—", "−"].contains(&text);
    number::parse_either(text, mark).map(|number| number.value).or(is_dash.then_some(0.0))
}

impl Line {
    pub fn filled(&self) -> impl Iterator<Item = &str> {
        self.cells.iter().map(String::as_str).filter(|text| !text.is_empty())
    }

    pub fn figures(&self) -> Vec<f64> {
        self.filled().filter_map(figure).collect()
    }

    /// The blank cells before the first that is filled.
    pub fn margin(&self) -> usize {
        self.cells.iter().take_while(|text| text.is_empty()).count()
    }

    /// The cells up to the last that is filled.
    pub fn extent(&self) -> usize {
        self.cells.iter().rposition(|text| !text.is_empty()).map_or(0, |last| last + 1)
    }
}

/// Guesses about whole columns do not, since each cell is read alone. The sheet is chosen later.
fn bears_on_cells(note: &Note) -> bool {
    !matches!(
        note,
        Note::SheetChosen { .. }
            | Note::Renamed { .. }
            | Note::DecimalGuessed { .. }
            | Note::DateOrderGuessed { .. }
            | Note::MixedUnits { .. }
            | Note::SpellingsMerged { .. }
    )
}

/// The separators to try, unless the user gave one.
pub fn separators(options: &ReadOptions) -> Vec<Separator> {
    let usual = Separator::ALL.into_iter().filter(|&separator| separator != Separator::Colon);
    options.separator.map_or_else(|| usual.collect(), |given| vec![given])
}

impl Cells {
    /// The reader is told to find no title or header, since it would look for those of a file of loans.
    pub fn read(source: &dyn Source, options: &ReadOptions) -> Result<Self, Problem> {
        let options =
            ReadOptions { header: Some(false), skip: options.skip.or(Some(0)), keep_footer: true, ..options.clone() };
        let file = ardoise_table::read_verbatim(source, &options, &mut |_| {})?;
        let line = |row: usize| {
            let text = |column| {
                cell::trim(cell::shown(file.cell(row, column))).split_whitespace().collect::<Vec<_>>().join(" ")
            };
            let width = file.ragged(row).unwrap_or(file.headings.len());
            Line { number: file.line(row), cells: (0..width).map(text).collect() }
        };
        let lines = (0..file.rows().min(MOST_LINES)).map(line).filter(|line| line.extent() > 0).collect();
        let notes = file.notes.iter().filter(|note| bears_on_cells(note)).cloned().collect();
        Ok(Self { lines, reading: file.reading, notes })
    }

    /// How much the cells look like a matrix.
    pub fn merit(&self) -> usize {
        self.lines.iter().map(|line| line.figures().len()).sum()
    }

    /// With tabs, and each line at its own number, so that a refusal points into the file.
    pub fn text(&self) -> String {
        let quoted = |text: &String| {
            if text.contains('"') { format!("\"{}\"", text.replace('"', "\"\"")) } else { text.clone() }
        };
        let mut text = String::new();
        let mut written = 0;
        for line in &self.lines {
            text += &"\n".repeat((line.number - written - 1) as usize);
            text += &line.cells.iter().map(quoted).collect::<Vec<_>>().join("\t");
            text.push('\n');
            written = line.number;
        }
        text
    }
}
