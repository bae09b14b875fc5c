//! A scored file, as pages to look at and as a file to take away.

mod explained;

use ardoise_credit::reasons::pd_format;
use ardoise_credit::scale::Decision;
use ardoise_credit::{Model, Row};
use ardoise_dataset::applicants::Matched;
use ardoise_dataset::download::{Bytes, FileFormat, file_cell, headings_after};
use ardoise_table::write::{self, Book};
use ardoise_table::{Decimal, Dialect};
use ardoise_text::{Cell, Format, Grid, Lang, Text, tr};
use serde::{Deserialize, Serialize};

pub use self::explained::{Advice, Explained};
use super::{Batch, Summary};
use crate::{Notice, Phase, Session, Task};

/// Asks for some rows, with their results before their own cells.
#[derive(Clone, Debug, Serialize, Deserialize)]
pub struct Page {
    /// The file and its model.
    pub batch: Batch,
    /// Which page, from 0.
    pub number: usize,
    /// Whether to skip the rows that have a score.
    pub only_unscored: bool,
    /// The language of headings and messages.
    pub lang: Lang,
}

/// Asks for every row, with its results after its own cells.
#[derive(Clone, Debug, Serialize, Deserialize)]
pub struct Write {
    /// The file and its model.
    pub batch: Batch,
    /// CSV keeps the dialect of the file that was read.
    pub format: FileFormat,
    /// The language of headings and messages.
    pub lang: Lang,
}

impl Batch {
    /// One result a row of the file.
    pub fn rows(&self, session: &mut Session, lang: Lang) -> Result<Vec<Row>, Notice> {
        let matched = self.open(session)?;
        Ok((0..matched.file.rows()).map(|row| result(&matched, row, lang)).collect())
    }

    /// One result a row of the file, with its reasons and advice.
    pub fn explained_rows(&self, session: &mut Session, lang: Lang) -> Result<Vec<Explained>, Notice> {
        let matched = self.open(session)?;
        Ok((0..matched.file.rows()).map(|row| explained(&matched, row, lang)).collect())
    }

    /// Why a row has no score, or else what makes its score less sure.
    pub(super) fn remark(matched: &Matched, row: usize) -> Text {
        Text::both(|lang| {
            let result = result(matched, row, lang);
            result.problem.or(result.warning).unwrap_or_default()
        })
    }
}

impl Summary {
    /// The applicants in each grade, then those whom each rule decided.
    pub fn grid(&self, model: &Model, lang: Lang) -> Grid {
        let row = |((name, decision), &count): ((String, Decision), &usize)| {
            let share = Cell::number(count as f64 / (self.rows - self.unscored) as f64, Format::Percent(1));
            vec![Cell::Text(name), decision.cell(lang), Cell::count(count), share]
        };
        let grades = model.scale.bands.iter().map(|band| (band.grade.clone(), band.decision));
        let rules = model.rules.iter().zip(1..).map(|(rule, rank)| {
            let name = rule.name.get(lang);
            (tr!(lang, "Rule {rank}: {name}", "Règle {rank} : {name}"), rule.decision)
        });
        let rows = grades.zip(&self.grades).chain(rules.zip(&self.rules)).map(row);
        let head = lang.pick(["Grade", "Decision", "Applicants", "Share"], ["Note", "Décision", "Demandeurs", "Part"]);
        Grid::new(lang.pick("Applicants by grade", "Demandeurs par note"), &head, rows)
    }
}

fn result(matched: &Matched, row: usize, lang: Lang) -> Row {
    let problem = match (matched.values(row), matched.file.ragged(row).filter(|_| !matched.file.is_footer(row))) {
        (Some(values), _) => return Row::of(&matched.scorer.rate(&values), lang),
        (None, Some(found)) => {
            let expected = matched.file.headings.len();
            tr!(
                lang,
                "The row has {found} cells instead of {expected}.",
                "La ligne a {found} cellules au lieu de {expected}."
            )
        }
        (None, None) => tr!(
            lang,
            "This looks like a total or a note, not an applicant.",
            "Ceci ressemble à un total ou à une note, pas à un demandeur."
        ),
    };
    Row { problem: Some(problem), ..Row::default() }
}

fn explained(matched: &Matched, row: usize, lang: Lang) -> Explained {
    Explained::of(result(matched, row, lang), &matched.scorer, matched.values(row).as_deref(), lang)
}

/// The usual results, and among them those that only some models give.
fn with_extras<T>(model: &Model, results: [T; 7], ends: [T; 2], [model_grade, rule]: [T; 2]) -> Vec<T> {
    let mut all = Vec::from(results);
    if !model.rules.is_empty() {
        all.insert(4, rule);
    }
    if model.judgement.is_some() {
        all.insert(2, model_grade);
    }
    if model.score.covariance.is_some() {
        all.splice(2..2, ends);
    }
    all
}

fn result_names(model: &Model, lang: Lang) -> Vec<&'static str> {
    let names = lang.pick(
        ["score", "pd", "grade", "decision", "rate", "problem", "warning"],
        ["score", "pd", "note", "décision", "taux", "problème", "avertissement"],
    );
    let policy = lang.pick(["model_grade", "rule"], ["note_modèle", "règle"]);
    with_extras(model, names, lang.pick(["pd_low", "pd_high"], ["pd_basse", "pd_haute"]), policy)
}

fn result_headings(model: &Model, lang: Lang) -> Vec<&'static str> {
    let headings = lang.pick(
        ["Score", "PD", "Grade", "Decision", "Rate", "Problem", "Warning"],
        ["Score", "PD", "Note", "Décision", "Taux", "Problème", "Avertissement"],
    );
    let policy = lang.pick(["Model’s grade", "Rule"], ["Note du modèle", "Règle"]);
    with_extras(model, headings, lang.pick(["95% low", "95% high"], ["Inf. 95 %", "Sup. 95 %"]), policy)
}

fn result_cells(matched: &Matched, row: usize, lang: Lang) -> Vec<Cell> {
    let result = result(matched, row, lang);
    let text = |text: Option<String>| text.map_or(Cell::Empty, Cell::Text);
    let pd = |pd: Option<f64>| pd.map_or(Cell::Empty, |pd| Cell::Number(pd, pd_format(pd)));
    let cells = [
        Cell::number(result.score, Format::Fixed(4)),
        pd(result.pd),
        text(result.grade),
        result
            .decision
            .map_or(Cell::Empty, |decision| Cell::Verdict(decision.tone(), decision.name(lang).to_lowercase())),
        Cell::number(result.rate, Format::Percent(2)),
        text(result.problem),
        text(result.warning),
    ];
    let ends = [0, 1].map(|end| pd(result.pd_interval.map(|ends| ends[end])));
    with_extras(matched.scorer.model, cells, ends, [result.model_grade, result.rule].map(text))
}

impl Page {
    /// The rows on a page.
    pub const ROWS: usize = 500;
}

impl Task for Page {
    const NAME: &'static str = "batch_page";
    type Report = Grid;

    fn run(self, session: &mut Session) -> Result<Grid, Notice> {
        let matched = self.batch.open(session)?;
        let lang = self.lang;
        let file = &matched.file;
        let wanted =
            (0..file.rows()).filter(|&row| !self.only_unscored || result(&matched, row, lang).problem.is_some());
        let rows = wanted.skip(self.number * Self::ROWS).take(Self::ROWS).map(|row| {
            let cells = (0..file.headings.len()).map(|column| file_cell(file, row, column, true));
            [Cell::count(file.line(row) as usize)]
                .into_iter()
                .chain(result_cells(&matched, row, lang))
                .chain(cells)
                .collect()
        });
        let results = [lang.pick("Line", "Ligne")].into_iter().chain(result_headings(&self.batch.model, lang));
        let head: Vec<&str> = results.chain(file.headings.iter().map(|heading| heading.name.as_str())).collect();
        let title = match file.rows() > Self::ROWS {
            true => lang.pick("Scored applicants, this page only", "Demandeurs notés, cette page seulement"),
            false => lang.pick("Scored applicants", "Demandeurs notés"),
        };
        Ok(Grid::new(title, &head, rows).without_empty_columns())
    }
}

impl Task for Write {
    const NAME: &'static str = "batch_write";
    type Report = Bytes;

    fn run(self, session: &mut Session) -> Result<Bytes, Notice> {
        self.file(false, session)
    }
}

impl Write {
    /// The scored file. If it `explains`, two more columns hold each row's reasons and advice.
    pub fn file(&self, explains: bool, session: &mut Session) -> Result<Bytes, Notice> {
        let matched = self.batch.open(session)?;
        let lang = self.lang;
        let typed = self.format == FileFormat::Xlsx;
        let file = &matched.file;
        let headings = file.headings.iter().map(|heading| heading.written.clone()).collect();
        let width = file.headings.len();
        let mut names = result_names(&self.batch.model, lang);
        if explains {
            names.extend(lang.pick(["reasons", "advice"], ["motifs", "conseils"]));
        }
        let head = headings_after(headings, names.into_iter().map(String::from));
        let mut rows = (0..file.rows()).map(|row| {
            if row.is_multiple_of(4096) {
                session.tell(Phase::Writing, row as f64 / file.rows() as f64);
            }
            let cell = |column| file_cell(file, row, column, typed);
            // A row that is too long keeps its extra cells, after the results so that those stay in their columns.
            let extra = (width..file.ragged(row).unwrap_or(0)).map(cell);
            let explanation = explains.then(|| explained(&matched, row, lang).cells()).into_iter().flatten();
            (0..width).map(cell).chain(result_cells(&matched, row, lang)).chain(explanation).chain(extra).collect()
        });
        Ok(Bytes(match (self.format, &file.reading.dialect) {
            (FileFormat::Csv, Some(dialect)) => write::csv(&head, rows, dialect, file.reading.decimal),
            (FileFormat::Csv, None) => write::csv(&head, rows, &Dialect::of(lang), Decimal::of(lang)),
            (FileFormat::Xlsx, _) => {
                let mut book = Book::default();
                book.add("Scores", &head, &mut rows)?;
                book.finish()?
            }
        }))
    }
}
