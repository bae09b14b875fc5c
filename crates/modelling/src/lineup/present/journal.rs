//! Models as a journal prints them: a column each, estimates with their errors and stars, then the measures of fit.

use ardoise_credit::model::Link;
use ardoise_text::{Cell, Format, Grid, Lang, tr};

use crate::basis::Basis;
use crate::fit::{Coefficient, Effect, Report};
use crate::lineup::{Member, SideBySide};

/// One line of the table.
#[derive(Clone, Debug, PartialEq)]
pub struct Line {
    /// What its first cell says.
    pub name: String,
    /// Its part in the table.
    pub rank: Rank,
    /// One for each model.
    pub entries: Vec<Entry>,
}

/// The part that a line plays.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Rank {
    /// The name of a variable whose terms follow.
    Heading,
    /// One of those terms.
    Part,
    /// A term on its own.
    Term,
    /// A figure of the whole model.
    Measure,
}

/// What a line says of one model.
#[derive(Clone, Debug, PartialEq)]
pub enum Entry {
    /// A coefficient, in words.
    Estimate {
        /// With a true minus sign, which no spreadsheet takes for the start of a formula.
        value: String,
        /// None to three.
        stars: &'static str,
        /// In parentheses.
        error: String,
    },
    /// Anything else.
    Plain(Cell),
}

/// Lines whose estimates mean the same thing in every model that has them.
struct Block {
    /// The variable, its reference level, and whether it enters by its weight of evidence.
    key: (String, Option<String>, bool),
    name: String,
    is_built: bool,
    has_parts: bool,
    /// Each with the name of its term.
    lines: Vec<(String, Line)>,
}

impl SideBySide {
    /// The table's title.
    pub fn title(lang: Lang) -> &'static str {
        lang.pick("Models side by side", "Modèles côte à côte")
    }

    /// The variables, then what is built from them, the intercept and the measures.
    pub fn lines(&self, lang: Lang) -> Vec<Line> {
        let mut blocks = self.blocks(lang);
        blocks.sort_by_key(|block| block.is_built);
        let mut lines = Vec::new();
        for Block { name, has_parts, lines: terms, .. } in blocks {
            let terms = terms.into_iter().map(|(_, line)| line);
            if has_parts {
                lines.push(self.empty_line(name, Rank::Heading));
                lines.extend(terms);
            } else {
                lines.extend(terms.map(|line| Line { name: name.clone(), rank: Rank::Term, ..line }));
            }
        }
        let intercept = |model: &Member| {
            let term = model.report.coefficients.iter().find(|term| term.variable.is_none());
            term.map_or(Entry::Plain(Cell::Empty), |term| Entry::of(term, lang))
        };
        let entries = self.models.iter().map(intercept).collect();
        lines.push(Line { name: tr!(lang, "Intercept", "Constante"), rank: Rank::Term, entries });
        lines.extend(self.measures(lang));
        lines
    }

    /// The same as a plain table.
    pub fn grid(&self, lang: Lang) -> Grid {
        let row = |line: Line| {
            let indent = if line.rank == Rank::Part { "\u{2003}" } else { "" };
            let name = Cell::Text(format!("{indent}{}", line.name));
            [name].into_iter().chain(line.entries.into_iter().map(Cell::from)).collect()
        };
        let titles = self.models.iter().map(|model| model.title(lang));
        Grid {
            title: Self::title(lang).into(),
            head: [tr!(lang, "Term", "Terme")].into_iter().chain(titles).collect(),
            rows: self.lines(lang).into_iter().map(row).collect(),
        }
    }

    fn empty_line(&self, name: String, rank: Rank) -> Line {
        Line { name, rank, entries: vec![Entry::Plain(Cell::Empty); self.models.len()] }
    }

    fn blocks(&self, lang: Lang) -> Vec<Block> {
        let mut blocks: Vec<Block> = Vec::new();
        for (column, Member { report, .. }) in self.models.iter().enumerate() {
            for effect in &report.effects {
                let key = (unordered(&effect.variable), references(report, effect), report.scorecard);
                let place = blocks.iter().position(|block| block.key == key).unwrap_or_else(|| {
                    let name = heading(effect, report.scorecard, lang);
                    let is_built = !effect.parents.is_empty() || effect.square_of.is_some();
                    // Under another reference it is another block, which must not look like a variable dropped.
                    let twin = blocks.iter().rposition(|block| block.key.0 == key.0);
                    let place = twin.map_or(blocks.len(), |twin| twin + 1);
                    blocks.insert(place, Block { key, name, is_built, has_parts: false, lines: Vec::new() });
                    place
                });
                let block = &mut blocks[place];
                block.has_parts |= report.has_parts(effect);
                for term in report.terms_of(effect) {
                    let name = unordered(&term.term);
                    let place = block.lines.iter().position(|(other, _)| *other == name).unwrap_or_else(|| {
                        // An interaction's short name gives the step of its odds ratio, which is not that of its estimate.
                        let shown =
                            if effect.parents.is_empty() { term.part_name(lang) } else { term.label(lang).into() };
                        block.lines.push((name, self.empty_line(shown, Rank::Part)));
                        block.lines.len() - 1
                    });
                    block.lines[place].1.entries[column] = Entry::of(term, lang);
                }
            }
        }
        blocks
    }

    fn measures(&self, lang: Lang) -> Vec<Line> {
        let line = |name: &str, cell: &dyn Fn(&Member) -> Cell| Line {
            name: name.into(),
            rank: Rank::Measure,
            entries: self.models.iter().map(|model| Entry::Plain(cell(model))).collect(),
        };
        let kind = |model: &Member| match model.report.link {
            _ if model.report.scorecard => lang.pick("Scorecard", "Grille de score"),
            Link::Logit => "Logit",
            Link::Probit => "Probit",
        };
        let kinds_differ = self.models.windows(2).any(|pair| kind(&pair[0]) != kind(&pair[1]));
        let kinds =
            kinds_differ.then(|| line(lang.pick("Kind of model", "Type de modèle"), &|model| Cell::text(kind(model))));
        let criterion = |value: f64| Cell::number(value, Format::Fixed(2));
        let share = |value: Option<f64>| Cell::number(value, Format::Fixed(3));
        let figures = [
            line(lang.pick("Rows", "Lignes"), &|model| Cell::count(model.report.rows_used)),
            line(lang.pick("Log-likelihood", "Log-vraisemblance"), &|model| criterion(model.report.log_likelihood)),
            line("AIC", &|model| criterion(model.report.aic)),
            line("BIC", &|model| criterion(model.report.bic)),
            line(lang.pick("McFadden’s R²", "R² de McFadden"), &|model| share(Some(model.report.mcfadden))),
            line(&Basis::Training.auc_name(lang), &|model| share(Some(model.report.auc))),
            line(&Basis::Folds.auc_name(lang), &|model| share(model.new_loans_auc)),
        ];
        kinds.into_iter().chain(figures).collect()
    }
}

impl Report {
    /// Whether a variable's terms need names of their own, as levels do.
    pub fn has_parts(&self, effect: &Effect) -> bool {
        self.terms_of(effect).any(|term| term.term != effect.variable)
    }
}

/// `a:b` and `b:a` are one term.
fn unordered(name: &str) -> String {
    let mut factors: Vec<&str> = name.split(':').collect();
    factors.sort_unstable();
    factors.join(":")
}

/// The levels that an effect's terms are compared with. An interaction's are those of its variables.
fn references(report: &Report, effect: &Effect) -> Option<String> {
    let parents = report.effects.iter().filter(|other| effect.parents.contains(&other.variable));
    let mut levels: Vec<&str> = parents.chain([effect]).filter_map(|effect| effect.reference.as_deref()).collect();
    levels.sort_unstable();
    (!levels.is_empty()).then(|| levels.join(":"))
}

fn heading(effect: &Effect, scorecard: bool, lang: Lang) -> String {
    let name = effect.name(lang);
    match effect.reference_name() {
        Some(level) => tr!(lang, "{name} (reference: {level})", "{name} (référence : {level})"),
        None if scorecard => format!("{name} (WoE)"),
        None => name,
    }
}

impl Entry {
    fn of(term: &Coefficient, lang: Lang) -> Self {
        if term.unreliable {
            return Self::Plain(crate::fit::Verdict::unreliable(lang).into());
        }
        let stars = match term.p_value {
            Some(..0.001) => "***",
            Some(..0.01) => "**",
            Some(..0.05) => "*",
            _ => "",
        };
        let written = |value: f64| lang.number(value, Format::Estimate).replace('-', "−");
        let error = format!("({})", written(term.std_error.unwrap_or(f64::NAN)));
        Self::Estimate { value: written(term.estimate), stars, error }
    }
}

impl From<Entry> for Cell {
    fn from(entry: Entry) -> Self {
        match entry {
            Entry::Estimate { value, stars, error } => Self::Text(format!("{value}{stars} {error}")),
            Entry::Plain(cell) => cell,
        }
    }
}
