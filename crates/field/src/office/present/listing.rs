//! The decisions one by one: on screen, and as a spreadsheet.

use ardoise_dataset::download::{Bytes, FileFormat, headings_after};
use ardoise_dataset::findings::Block;
use ardoise_dataset::{Phase, Session};
use ardoise_table::write::{self, Book};
use ardoise_table::{Decimal, Dialect, date};
use ardoise_text::{Cell, Format, Grid, Lang, tr};
use serde::{Deserialize, Serialize};

use super::words::{PD, agent_cells, agent_headings};
use crate::office::error::Error;
use crate::office::join::Joined;
use crate::office::ledger::{Entry, Ledger, Standing};
use crate::office::merge::Merge;
use crate::office::names;

/// A screen lists this many. The spreadsheet has them all.
const MOST_ROWS: usize = 500;

/// A table of the first rows, whose title says so if there are more.
fn first_rows(title: &str, head: &[&str], rows: impl ExactSizeIterator<Item = Vec<Cell>>, lang: Lang) -> Block {
    let all = lang.count(rows.len());
    let title = match rows.len() > MOST_ROWS {
        true => tr!(lang, "{title}: the first {MOST_ROWS} of {all}", "{title} : {MOST_ROWS} sur {all}"),
        false => title.into(),
    };
    Block::Table(Grid::new(&title, head, rows.take(MOST_ROWS)).without_empty_columns(), None)
}

fn text(text: Option<&str>) -> Cell {
    text.filter(|text| !text.is_empty()).map_or(Cell::Empty, Cell::text)
}

fn who_headings(lang: Lang) -> Vec<&'static str> {
    [&["Date", lang.pick("Reference", "Référence")][..], &agent_headings(lang), &["Kit"]].concat()
}

impl Entry {
    fn who(&self, lang: Lang) -> Vec<Cell> {
        let kit = self.record.kit.as_ref().map(|kit| format!("{} {}", kit.name, kit.version));
        let mut cells = vec![Cell::Text(date::iso(self.day)), text(Some(&self.record.reference))];
        cells.extend(agent_cells(&self.agent, lang));
        cells.push(text(kit.as_deref()));
        cells
    }

    fn flags_cell(&self, lang: Lang) -> Cell {
        let names: Vec<&str> = self.flags.iter().map(|flag| flag.name(lang)).collect();
        self.flags.first().map_or(Cell::Empty, |gravest| Cell::Verdict(gravest.tone(), names.join(", ")))
    }

    fn details(&self, lang: Lang) -> Cell {
        let details: Vec<String> =
            self.flags.iter().filter_map(|flag| flag.detail(&self.record.result, lang)).collect();
        text(Some(&details.join(" ")))
    }

    fn standing_name(&self, lang: Lang) -> &'static str {
        match self.standing {
            Standing::Stands => lang.pick("Counted", "Comptée"),
            Standing::Superseded => lang.pick("Corrected later", "Corrigée depuis"),
            Standing::Disputed => lang.pick("In conflict", "En conflit"),
        }
    }

    /// Whether `key` is part of its reference, its agent, its branch or an answer in free text.
    fn mentions(&self, key: &str) -> bool {
        let mut texts = [&self.record.reference, &self.agent.name, &self.agent.branch]
            .into_iter()
            .chain(self.record.answers.values());
        key.is_empty() || texts.any(|text| names::key(text).contains(key))
    }
}

pub fn flagged(ledger: &Ledger, lang: Lang) -> Vec<Block> {
    let entries = ledger.flagged();
    if entries.is_empty() {
        return vec![Block::Note(tr!(lang, "No decision is flagged.", "Aucune décision n’est à vérifier."))];
    }
    let mut head = who_headings(lang);
    head.insert(0, lang.pick("Flag", "Alerte"));
    head.extend([lang.pick("Detail", "Détail"), lang.pick("File", "Fichier")]);
    let row = |entry: &&Entry| {
        let mut cells = entry.who(lang);
        cells.insert(0, entry.flags_cell(lang));
        cells.extend([entry.details(lang), Cell::text(&ledger.receipts[entry.file].name)]);
        cells
    };
    vec![first_rows(lang.pick("Decisions to look into", "Décisions à vérifier"), &head, entries.iter().map(row), lang)]
}

fn result_headings(lang: Lang) -> [&'static str; 8] {
    lang.pick(
        ["Final decision", "Model’s decision", "Grade", "PD", "Rate", "Reason for override", "Status", "Flag"],
        ["Décision finale", "Décision du modèle", "Note", "PD", "Taux", "Motif de dérogation", "Statut", "Alerte"],
    )
}

fn summary(entry: &Entry, lang: Lang) -> Vec<Cell> {
    let record = &entry.record;
    let mut cells = entry.who(lang);
    let decisions = [record.final_decision(), record.result.decision];
    cells.extend(decisions.map(|decision| decision.map_or(Cell::Empty, |decision| decision.cell(lang))));
    cells.extend([
        text(record.result.grade.as_deref()),
        Cell::number(record.result.pd, PD),
        Cell::number(record.final_rate(), PD),
        text(record.overridden.as_ref().map(|overridden| overridden.reason.as_str())),
        Cell::text(entry.standing_name(lang)),
        entry.flags_cell(lang),
    ]);
    cells
}

/// The newest first.
pub fn found(ledger: &Ledger, search: &str, lang: Lang) -> Vec<Block> {
    let key = names::key(search);
    let entries: Vec<&Entry> = ledger.entries.iter().rev().filter(|entry| entry.mentions(&key)).collect();
    if entries.is_empty() {
        return vec![Block::Note(tr!(lang, "No decision matches.", "Aucune décision ne correspond."))];
    }
    let head = [&who_headings(lang)[..], &result_headings(lang)].concat();
    let rows = entries.iter().map(|entry| summary(entry, lang));
    vec![first_rows(lang.pick("Decisions received", "Décisions reçues"), &head, rows, lang)]
}

/// Asks for every decision as a spreadsheet, with its answers and, if there is a repayment file, its outcome.
#[derive(Clone, Debug, Serialize, Deserialize)]
pub struct WriteDecisions {
    /// Its training file plays no part.
    pub merge: Merge,
    /// The kind of file.
    pub format: FileFormat,
    /// That of the headings, and of a CSV's marks.
    pub lang: Lang,
}

impl WriteDecisions {
    /// The file, with the oldest decision first.
    pub fn compute(self, session: &mut Session) -> Result<Bytes, Error> {
        let lang = self.lang;
        let ledger = self.merge.sources.ledger(session);
        let joined = self.merge.repayments.as_ref().map(|file| Joined::new(&ledger, file, session)).transpose()?;
        session.tell(Phase::Writing, 0.0);
        let mut grid = whole(&ledger, lang);
        if let Some(joined) = joined {
            // Both are in the ledger's order.
            let mut loans = joined.loans.iter().peekable();
            for (row, entry) in grid.rows.iter_mut().zip(&ledger.entries) {
                let loan = loans.next_if(|loan| std::ptr::eq(loan.entry, entry));
                row.push(loan.map_or(Cell::Empty, |loan| Cell::count(loan.defaulted.into())));
            }
            grid.head = headings_after(grid.head, [lang.pick("Default", "Défaut").to_string()]);
        }
        spreadsheet(grid, self.format, lang)
    }
}

pub fn spreadsheet(grid: Grid, format: FileFormat, lang: Lang) -> Result<Bytes, Error> {
    if format == FileFormat::Csv {
        return Ok(Bytes(write::csv(&grid.head, grid.rows.into_iter(), &Dialect::of(lang), Decimal::of(lang))));
    }
    let mut book = Book::default();
    book.add_grid(&grid)?;
    Ok(Bytes(book.finish()?))
}

pub fn input_cell(entry: &Entry, name: &str) -> Cell {
    let cell =
        |value: &serde_json::Value| value.as_str().map_or(Cell::number(value.as_f64(), Format::Exact), Cell::text);
    entry.record.input(name).map_or(Cell::Empty, cell)
}

/// Each name once, in the order met.
fn distinct<'a>(names: impl Iterator<Item = &'a String>) -> Vec<&'a String> {
    let mut distinct = Vec::new();
    for name in names {
        if !distinct.contains(&name) {
            distinct.push(name);
        }
    }
    distinct
}

fn whole(ledger: &Ledger, lang: Lang) -> Grid {
    let records = || ledger.entries.iter().map(|entry| &entry.record);
    let questions = distinct(records().flat_map(|record| record.answers.keys()));
    let inputs = distinct(records().flat_map(|record| record.inputs.iter().map(|(name, _)| name)));
    let more = lang.pick(
        [
            "Detail",
            "Score",
            "Rule",
            "Confirmed entries",
            "Model",
            "Fingerprint",
            "Time (UTC)",
            "File",
            "Id",
            "Corrects",
        ],
        [
            "Détail",
            "Score",
            "Règle",
            "Saisies confirmées",
            "Modèle",
            "Empreinte",
            "Heure (UTC)",
            "Fichier",
            "Identifiant",
            "Corrige",
        ],
    );
    let row = |entry: &Entry| {
        let record = &entry.record;
        let mut cells = summary(entry, lang);
        cells.extend([entry.details(lang), Cell::number(record.result.score, Format::Brief)]);
        let confirmed = record.confirmed.join(", ");
        let texts = [
            record.result.rule.as_deref(),
            Some(&confirmed),
            Some(record.model.get(lang)),
            Some(&record.fingerprint),
            Some(&record.time),
            Some(&ledger.receipts[entry.file].name),
            Some(&record.id),
            record.supersedes.as_deref(),
        ];
        cells.extend(texts.map(text));
        cells.extend(questions.iter().map(|&name| text(record.answers.get(name).map(String::as_str))));
        cells.extend(inputs.iter().map(|name| input_cell(entry, name)));
        cells
    };
    let head = [&who_headings(lang)[..], &result_headings(lang), &more].concat();
    let mut grid = Grid::new(lang.pick("Decisions", "Décisions"), &head, ledger.entries.iter().map(row));
    grid.head = headings_after(grid.head, questions.iter().chain(&inputs).map(|&name| name.clone()));
    grid
}
