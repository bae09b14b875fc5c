//! The report: the results of a piece of work, written up in one language.
//!
//! ```
//! use ardoise_engine::work::{Replay, Work};
//! use ardoise_engine::{Data, Session, Task, fit::Fit, recipe::Recipe, simulate};
//! use ardoise_report::Document;
//! use ardoise_text::Lang;
//!
//! let mut session = Session::default();
//! session.add_file(1, Box::new(simulate::portfolio(Default::default())));
//! let fit = Fit { data: Data::of(1), recipe: Recipe::new("default", "yes") };
//! let work = Work { fit: Some(fit), ..Work::default() };
//! let results = Replay(work.clone(), Lang::En).run(&mut session).unwrap();
//!
//! let document = Document::new(&work, &results, Lang::En);
//! assert!(document.sections().any(|title| title == "Validation"));
//! assert!(document.html().starts_with("<!doctype html>"));
//! ```
#![warn(missing_docs)]

mod chapters;
mod choice;
mod columns;
mod escape;
mod flow;
mod html;
pub mod plots;
mod word;

use ardoise_chart::Plot;
use ardoise_engine::study::{Results, Study};
use ardoise_text::{Grid, Lang, tr};

pub use self::choice::Choice;
pub use self::escape::{escape, legible};
pub use self::html::preview_style;
pub use self::word::WordFile;

/// A report as sections, sentences, tables and charts, before any format.
#[derive(Clone, Debug, PartialEq)]
pub struct Document {
    /// The one that the user gave, or else the name of the study.
    pub title: String,
    /// Empty if nobody signs it.
    pub author: String,
    /// The paragraphs that come before the first section.
    pub summary: Vec<String>,
    /// Every section that the results allow, in order, whether it is in or not.
    pub choices: Vec<Choice>,
    pieces: Vec<Piece>,
    lang: Lang,
}

#[derive(Clone, Debug, PartialEq)]
enum Piece {
    Section(String),
    Paragraph(String),
    Note(String),
    List(Vec<String>),
    /// Lines, each in parts that must not be broken.
    Formula(Vec<Vec<String>>),
    Table(Grid),
    /// A table too long to print, which only the workbook holds.
    Listing(Grid),
    Chart(Box<Plot>),
}

impl Document {
    /// Writes up the results of replaying a study, with the title, author and sections that it asks for.
    pub fn new(study: &Study, results: &Results, lang: Lang) -> Self {
        let title = match study.write_up.title.trim() {
            "" => study.name().get(lang).into(),
            title => title.into(),
        };
        let author = study.write_up.author.trim().into();
        let mut document = Self { title, author, summary: Vec::new(), choices: Vec::new(), pieces: Vec::new(), lang };
        chapters::write(&mut document, study, results);
        document
    }

    /// The same with every section, whatever the study asks for.
    pub fn complete(study: &Study, results: &Results, lang: Lang) -> Self {
        let choices = Self::new(study, results, lang).choices;
        let mut study = study.clone();
        study.write_up.sections = choices.iter().map(|choice| (choice.section, true)).collect();
        Self::new(&study, results, lang)
    }

    /// The title of each section, in order.
    pub fn sections(&self) -> impl Iterator<Item = &str> {
        self.pieces
            .iter()
            .filter_map(|piece| if let Piece::Section(title) = piece { Some(title.as_str()) } else { None })
    }

    /// Every table in the order of its number, those too long to print included.
    pub fn tables(&self) -> impl Iterator<Item = &Grid> {
        self.pieces
            .iter()
            .filter_map(|piece| if let Piece::Table(grid) | Piece::Listing(grid) = piece { Some(grid) } else { None })
    }

    /// The tables for a workbook, each under its number in the report.
    pub fn sheets(&self) -> Vec<Grid> {
        (1..)
            .zip(self.tables())
            .map(|(number, grid)| Grid { title: format!("{number} {}", grid.title), ..grid.clone() })
            .collect()
    }

    fn figures(&self) -> usize {
        self.pieces.iter().filter(|piece| matches!(piece, Piece::Chart(_))).count()
    }

    fn signature(&self) -> Option<&str> {
        Some(self.author.as_str()).filter(|author| !author.is_empty())
    }

    fn section(&mut self, en: &str, fr: &str) {
        self.pieces.push(Piece::Section(self.lang.pick(en, fr).into()));
    }

    fn say(&mut self, text: String) {
        self.pieces.push(Piece::Paragraph(text));
    }

    fn note(&mut self, text: String) {
        self.pieces.push(Piece::Note(text));
    }

    fn list(&mut self, items: Vec<String>) {
        self.pieces.extend((!items.is_empty()).then_some(Piece::List(items)));
    }

    fn table(&mut self, grid: Grid) {
        self.pieces.push(Piece::Table(grid));
    }

    fn chart(&mut self, plot: Plot) {
        self.pieces.push(Piece::Chart(plot.into()));
    }

    /// How a sentence refers to the next table.
    fn next_table(&self) -> String {
        let number = self.tables().count() + 1;
        tr!(self.lang, "Table\u{a0}{number}", "tableau\u{a0}{number}")
    }

    fn next_figure(&self) -> String {
        let number = self.figures() + 1;
        tr!(self.lang, "Figure\u{a0}{number}", "figure\u{a0}{number}")
    }
}
