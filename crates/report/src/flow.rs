//! A document with its numbers given, its tables fitted and its charts sized: what HTML and Word both set.

use ardoise_chart::Plot;
use ardoise_text::{Grid, Lang, tr};

use crate::columns::{self, Column, Font};
use crate::{Document, Piece};

/// The width at which a chart is drawn, in CSS pixels. It is then reduced by a tenth, to that of the text.
pub const CHART: f64 = 720.0;
/// That of each of two charts side by side.
const HALF_CHART: f64 = 352.0;
/// A longer table may run over two pages.
const SHORT: usize = 16;

pub enum Block<'a> {
    Heading(usize, &'a str),
    Paragraph(&'a str),
    Note(&'a str),
    List(&'a [String]),
    /// One line, in parts that should not be broken.
    Formula(&'a [String]),
    Table(Table<'a>),
    /// The number and title of a table that is too long to print, and where to find it.
    Listing(usize, &'a str, String),
    /// One chart, or two side by side.
    Figures(Vec<Figure>),
}

/// A table, or one part of a table that is too wide for the page.
pub struct Table<'a> {
    pub number: usize,
    pub grid: &'a Grid,
    pub columns: Vec<Column>,
    /// The grid's title, and which part this is if there are several.
    pub title: String,
    /// Whether an earlier part has the same number.
    pub is_continued: bool,
}

pub struct Figure {
    pub number: usize,
    pub plot: Plot,
    /// To draw it at, in CSS pixels.
    pub width: f64,
}

/// The fixed words of a report.
pub struct Words {
    pub kind: &'static str,
    pub summary: &'static str,
    pub contents: &'static str,
    pub table: &'static str,
}

impl Words {
    pub fn of(lang: Lang) -> Self {
        Self {
            kind: lang.pick("Credit risk report", "Rapport de risque de crédit"),
            summary: lang.pick("Summary", "Résumé"),
            contents: lang.pick("Contents", "Sommaire"),
            table: lang.pick("Table", "Tableau"),
        }
    }
}

impl Table<'_> {
    pub fn width(&self) -> f64 {
        self.columns.iter().map(|column| column.width).sum()
    }

    /// Whether it is kept on one page.
    pub fn is_short(&self) -> bool {
        self.grid.rows.len() <= SHORT
    }
}

fn tables(grid: &Grid, number: usize, font: Font, lang: Lang) -> impl Iterator<Item = Block<'_>> {
    let parts = columns::parts(grid, font, lang);
    let count = parts.len();
    (1..).zip(parts).map(move |(part, columns): (usize, _)| {
        let title = &grid.title;
        let title = match count {
            1 => title.clone(),
            _ => tr!(lang, "{title} (part {part} of {count})", "{title} (partie {part} sur {count})"),
        };
        Block::Table(Table { number, grid, columns, title, is_continued: part > 1 })
    })
}

fn whereabouts(grid: &Grid, lang: Lang) -> String {
    let rows = lang.rows(grid.rows.len());
    tr!(
        lang,
        "This table has {rows}: it is in the workbook of this report’s tables.",
        "Ce tableau compte {rows} : il figure dans le classeur des tableaux."
    )
}

/// A chart with named bands needs the whole width for them.
fn is_small(plot: &Plot) -> bool {
    plot.y.bands().is_none() && plot.x.bands().is_none()
}

/// Everything after the contents.
pub fn blocks(document: &Document, font: Font) -> Vec<Block<'_>> {
    let lang = document.lang;
    let mut blocks = Vec::new();
    let mut section = 0;
    let mut table = 0;
    let mut figures = 0;
    let mut figure = |plot: Plot, width: f64| {
        figures += 1;
        Figure { number: figures, plot, width }
    };
    let mut pieces = document.pieces.iter().peekable();
    while let Some(piece) = pieces.next() {
        match piece {
            Piece::Section(title) => {
                section += 1;
                blocks.push(Block::Heading(section, title));
            }
            Piece::Paragraph(text) => blocks.push(Block::Paragraph(text)),
            Piece::Note(text) => blocks.push(Block::Note(text)),
            Piece::List(items) => blocks.push(Block::List(items)),
            Piece::Formula(lines) => blocks.extend(lines.iter().map(|parts| Block::Formula(parts))),
            Piece::Table(grid) => {
                table += 1;
                blocks.extend(tables(grid, table, font, lang));
            }
            Piece::Listing(grid) => {
                table += 1;
                blocks.push(Block::Listing(table, &grid.title, whereabouts(grid, lang)));
            }
            Piece::Chart(plot) => {
                let pairs = |next: &&Piece| matches!(next, Piece::Chart(next) if is_small(plot) && is_small(next));
                blocks.push(Block::Figures(match pieces.next_if(pairs) {
                    Some(Piece::Chart(next)) => {
                        [plot, next].map(|plot| figure(Plot { height: 300.0, ..Plot::clone(plot) }, HALF_CHART)).into()
                    }
                    _ => vec![figure(Plot::clone(plot), CHART)],
                }));
            }
        }
    }
    blocks
}
