//! Goes through a codebook's lines, keeping in mind which variable they speak of.

use std::collections::BTreeMap;

use super::import::{Import, Miss, Unmatched};
use super::line::{self, Line, Pair};
use super::names::{Names, Place, is_number};
use super::rows::rows;
use crate::inspect::Profile;

/// A column's place, then that of a level unless the column itself is meant.
type Target = (usize, Option<usize>);

/// The variable that a bare code would belong to.
#[derive(Clone, Copy, PartialEq)]
enum Subject {
    /// None has been named yet.
    Open,
    Column(usize),
    /// One that the file lacks, whose numbered levels must not go to another.
    Unknown,
}

/// What a line with no name and no code would be.
#[derive(Clone, Copy)]
enum Sequel {
    Nothing,
    /// The label of the column that has just been named.
    Label(usize),
    /// More of this label, if it is indented further than this.
    More(Target, usize),
}

struct Reader<'a> {
    names: Names<'a>,
    /// The column of each heading that gives a rank, by its line.
    ranked: BTreeMap<usize, usize>,
    subject: Subject,
    sequel: Sequel,
    labels: BTreeMap<Target, String>,
    unmatched: Vec<Unmatched>,
}

impl Import {
    /// Matches the lines of a codebook with a file's columns, and with the levels that its profile lists.
    pub fn of(text: &str, profile: &Profile) -> Self {
        let rows = rows(text);
        let lines: Vec<Line> = rows.iter().map(|(number, row)| Line::new(*number, row)).collect();
        let names = Names::of(profile);
        let mut reader = Reader {
            ranked: names.ranked(&lines),
            names,
            subject: Subject::Open,
            sequel: Sequel::Nothing,
            labels: BTreeMap::new(),
            unmatched: Vec::new(),
        };
        lines.iter().for_each(|line| reader.read(line));
        let mut import = Self { unmatched: reader.unmatched, ..Self::default() };
        for ((column, level), label) in reader.labels {
            let column = &profile.columns[column];
            match level {
                Some(level) => import.codebook.set_level(&column.name, &column.levels[level].name, &label),
                None => import.codebook.set_variable(&column.name, &label),
            }
        }
        import
    }
}

impl Reader<'_> {
    fn read(&mut self, line: &Line) {
        let sequel = std::mem::replace(&mut self.sequel, Sequel::Nothing);
        if line.is_blank() {
            return;
        }
        let pairs = line.pairs();
        let is_known = |pair: &Pair| self.names.column(pair.key).is_some() || self.level(pair.key).is_some();
        let known = pairs.iter().copied().find(is_known);
        let named = self.names.column(line.text);
        match (known, sequel) {
            (Some(pair), _) => self.pair(pair, line),
            _ if line.ranked().is_some() => self.heading(line),
            (_, Sequel::Label(column)) if named.is_none_or(|named| named == column) && !self.is_coded(line) => {
                self.variable(column, line.text, line)
            }
            (_, Sequel::More(target, indent)) if line.indent > indent && !self.is_coded(line) => {
                self.labels.entry(target).and_modify(|label| *label = format!("{label} {}", line.text));
                self.sequel = sequel;
            }
            _ => match (named, line.spaced().filter(is_known)) {
                (Some(column), _) => self.variable(column, "", line),
                (_, Some(pair)) => self.pair(pair, line),
                _ => self.unknown(pairs.first().copied().or(line.spaced()), line),
            },
        }
    }

    /// The level that a bare code means here.
    fn level(&self, code: &str) -> Option<Place> {
        let own = if let Subject::Column(column) = self.subject { self.names.level(column, code) } else { None };
        // `1.` opens a numbered paragraph more often than it names a level.
        let may_stand_alone = self.subject == Subject::Open && !code.ends_with('.');
        own.or(match self.names.holders(code) {
            [only] if may_stand_alone || !is_number(code) => Some(*only),
            _ => None,
        })
    }

    /// Whether a line opens on a code, known or not, and so is no mere text.
    fn is_coded(&self, line: &Line) -> bool {
        let is_code = |key: &str| !key.contains(' ') && key.contains(|letter: char| letter.is_ascii_digit());
        let is_marked = line.pairs().first().is_some_and(|pair| is_code(pair.key) && !pair.rest.is_empty());
        is_marked || line.spaced().is_some_and(|pair| self.level(pair.key).is_some())
    }

    fn heading(&mut self, line: &Line) {
        match self.ranked.get(&line.number).zip(line.ranked()) {
            Some((&column, (_, label))) => self.variable(column, label, line),
            None => {
                self.subject = Subject::Unknown;
                self.miss(line, Miss::Rank);
            }
        }
    }

    /// A line whose key is a column or a level. A level of the present variable comes first.
    fn pair(&mut self, pair: Pair, line: &Line) {
        let column = self.names.column(pair.key);
        let level = self.level(pair.key);
        let is_own =
            level.is_some_and(|(holder, _)| self.subject == Subject::Column(holder)) && pair.cells().len() == 1;
        match (column, level) {
            (Some(column), _) if !is_own => self.row(column, pair, line),
            (_, Some((column, level))) => {
                // A code that is found alone does not make its column that of the numbers after it.
                if self.subject != Subject::Open {
                    self.subject = Subject::Column(column);
                }
                self.label((column, Some(level)), pair.rest, line);
            }
            _ => {}
        }
    }

    /// A line that opens on a column: its label, a code with its label, or all three.
    fn row(&mut self, column: usize, pair: Pair, line: &Line) {
        self.subject = Subject::Column(column);
        let is_level = |code: &str| self.names.level(column, code).is_some();
        let has_levels = !self.names.profile.columns[column].levels.is_empty();
        match &pair.cells()[..] {
            [] => self.variable(column, "", line),
            [code] if pair.cell_mark().is_some() && is_level(code) => self.miss(line, Miss::NoLabel),
            [label] => self.variable(column, label, line),
            [code, label @ ..] if is_level(code) => self.coded(column, code, &label.join(", "), line),
            [name, code, label @ ..] if !label.is_empty() && is_level(code) => {
                self.variable(column, name, line);
                self.coded(column, code, &label.join(", "), line);
            }
            // A data dictionary may go on to give a type or a unit.
            [name, ..] if !has_levels && !is_number(name) => {
                self.variable(column, if pair.cell_mark() == Some('\t') { name } else { pair.rest }, line)
            }
            [code, ..] => self.coded(column, code, "", line),
        }
    }

    fn variable(&mut self, column: usize, text: &str, line: &Line) {
        self.subject = Subject::Column(column);
        let listed = line::listed_levels(text);
        let listed =
            listed.filter(|(_, levels)| levels.iter().any(|(code, _)| self.names.level(column, code).is_some()));
        let (label, levels) = listed.unwrap_or((text, Vec::new()));
        if label.trim().is_empty() {
            self.sequel = Sequel::Label(column);
        } else {
            self.label((column, None), label, line);
        }
        levels.into_iter().for_each(|(code, label)| self.coded(column, code, label, line));
    }

    fn coded(&mut self, column: usize, code: &str, label: &str, line: &Line) {
        match self.names.level(column, code) {
            Some((_, level)) => self.label((column, Some(level)), label, line),
            None => self.miss(line, Miss::NoLevel { column: self.name(column), code: code.into() }),
        }
    }

    fn label(&mut self, target: Target, text: &str, line: &Line) {
        let label = line::label(text);
        match self.labels.get(&target) {
            _ if label.is_empty() => self.miss(line, Miss::NoLabel),
            Some(first) if *first != label => self.miss(line, Miss::Repeated { first: first.clone() }),
            _ => {
                self.labels.insert(target, label);
                self.sequel = Sequel::More(target, line.indent);
            }
        }
    }

    fn unknown(&mut self, pair: Option<Pair>, line: &Line) {
        let key = pair.map_or("", |pair| pair.key);
        let holders = self.names.holders(key);
        let stem = |code: &str| code.trim_end_matches(|letter: char| letter.is_ascii_digit()).to_lowercase();
        let is_like_levels = |column: usize| {
            let levels = &self.names.profile.columns[column].levels;
            is_number(key) || !holders.is_empty() || levels.iter().any(|level| stem(&level.name) == stem(key))
        };
        let why = match self.subject {
            Subject::Column(column) if !key.is_empty() && is_like_levels(column) => {
                Miss::NoLevel { column: self.name(column), code: key.into() }
            }
            _ if !holders.is_empty() => {
                Miss::Ambiguous { columns: holders.iter().map(|&(column, _)| self.name(column)).collect() }
            }
            _ => {
                if !is_number(key) {
                    self.subject = Subject::Unknown;
                }
                Miss::Unknown
            }
        };
        self.miss(line, why);
    }

    fn name(&self, column: usize) -> String {
        self.names.profile.columns[column].name.clone()
    }

    fn miss(&mut self, line: &Line, why: Miss) {
        self.unmatched.push(Unmatched { line: line.number, text: line.text.into(), why });
    }
}
