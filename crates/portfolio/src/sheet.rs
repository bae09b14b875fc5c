//! A book's cells, read by field. A row that cannot be read is left out and reported; a doubtful unit is queried.

use std::rc::Rc;

use ardoise_credit::scale::Band;
use ardoise_table::{Decimal, Kind, Note, Verbatim, cell, number};
use ardoise_text::{Cell, Lang, Text, tr};

use super::loans::Scored;
use super::{Field, Loans, Unit, say};
use ardoise_dataset::Fix;
use ardoise_dataset::Notice;
use ardoise_dataset::field::Values;

pub(super) struct Sheet<'a> {
    pub loans: &'a Loans,
    /// Absent for a loan typed in.
    pub file: Option<Rc<Verbatim>>,
    pub columns: [Option<usize>; Field::COUNT],
    /// One a row, if a model scores them.
    pub scored: Vec<Scored<'a>>,
}

/// Why a row is left out.
pub(super) type Flaw = Text;
/// The loans, the rows left out, and the warnings.
type Read<T> = (Vec<T>, Vec<(usize, Flaw)>, Vec<Notice>);

impl Sheet<'_> {
    pub fn rows(&self) -> usize {
        self.file.as_ref().map_or(1, |file| file.rows())
    }

    pub fn line(&self, row: usize) -> u32 {
        self.file.as_ref().map_or(1, |file| file.line(row))
    }

    pub fn headings(&self) -> Vec<String> {
        self.file.iter().flat_map(|file| &file.headings).map(|heading| heading.written.clone()).collect()
    }

    pub fn own_cells(&self, row: usize) -> Vec<Cell> {
        let Some(file) = &self.file else { return Vec::new() };
        (0..file.headings.len()).map(|column| ardoise_dataset::download::file_cell(file, row, column, true)).collect()
    }

    pub fn has(&self, field: Field) -> bool {
        self.columns[field as usize].is_some() || (!self.scored.is_empty() && matches!(field, Field::Pd | Field::Grade))
    }

    fn name(&self, field: Field, lang: Lang) -> String {
        let heading = self.file.as_ref().zip(self.columns[field as usize]).map(|(file, column)| &file.headings[column]);
        lang.quote(heading.map_or(field.label(lang), |heading| &heading.name))
    }

    /// A cell that is not blank, with its column's decimal mark.
    fn raw(&self, row: usize, field: Field) -> Option<(&str, Decimal)> {
        let column = self.columns[field as usize]?;
        match &self.file {
            Some(file) => self.filled(file, row, column),
            None => Some((self.loans.typed.as_ref()?[column].1.as_str(), Decimal::Point))
                .filter(|(text, _)| !text.is_empty()),
        }
    }

    pub fn filled<'f>(&self, file: &'f Verbatim, row: usize, column: usize) -> Option<(&'f str, Decimal)> {
        let (text, heading) = (file.cell(row, column), &file.headings[column]);
        let codes = self.loans.data.options.missing_in(&heading.name);
        let declared = !codes.is_empty() && cell::find(&codes, text, heading.decimal).is_some();
        let is_label = heading.kind != Kind::Number && self.loans.data.options.is_label(text);
        (!declared && (is_label || !cell::is_missing(text))).then(|| (file.value(row, column), heading.decimal))
    }

    pub fn text(&self, row: usize, field: Field) -> Option<&str> {
        let grade = self.band(row).filter(|_| field == Field::Grade).map(|band| band.grade.as_str());
        grade.or_else(|| self.raw(row, field).map(|(text, _)| cell::trim(cell::shown(text))))
    }

    pub fn band(&self, row: usize) -> Option<&Band> {
        Some(self.scored.get(row)?.as_ref().ok()?.1)
    }

    /// The flaw of a cell, given what is wrong with it.
    pub fn flaw(&self, row: usize, field: Field, wrong: impl Fn(Lang) -> String) -> Flaw {
        Text::both(|lang| {
            let (name, text, wrong) =
                (self.name(field, lang), lang.quote(self.text(row, field).unwrap_or_default()), wrong(lang));
            tr!(lang, "{name} holds {text}, which {wrong}.", "{name} contient {text}, qui {wrong}.")
        })
    }

    fn unit(&self, field: Field) -> Option<Unit> {
        let answered = self.loans.units.iter().rfind(|(own, _)| *own == field).map(|(_, unit)| *unit);
        if self.file.is_some() { answered } else { Some(Unit::Plain) }
    }

    pub fn number(&self, row: usize, field: Field) -> Result<Option<f64>, Flaw> {
        if let (Field::Pd, Some(scored)) = (field, self.scored.get(row)) {
            return scored.clone().map(|(pd, _)| pd);
        }
        let Some((text, decimal)) = self.raw(row, field) else { return Ok(None) };
        let flaw = |en: &str, fr: &str| Err(self.flaw(row, field, |lang| lang.pick(en, fr).into()));
        let Some(number) = number::parse_either(text, decimal) else {
            return flaw("is not a number", "n’est pas un nombre");
        };
        let unit = self.unit(field).or(number.percent.map(|_| Unit::Plain));
        let value = number.value / unit.filter(|_| number.percent.is_none()).map_or(1.0, Unit::divisor);
        match field.values() {
            Values::Share(1.0) if !(0.0..=1.0).contains(&value) => {
                flaw("is not between 0 and 1 (100%)", "n’est pas entre 0 et 1 (100 %)")
            }
            Values::Signed => Ok(Some(value)),
            _ if value < 0.0 => flaw("is negative", "est négatif"),
            _ if value > 1e18 => flaw("is too large", "est trop grand"),
            Values::Share(most) if value > most => flaw("is too large", "est trop grand"),
            Values::Scaled(most, _) if value > most && unit.is_none() => {
                flaw("seems to be in another unit", "semble être dans une autre unité")
            }
            _ => Ok(Some(value)),
        }
    }

    pub fn required(&self, row: usize, field: Field) -> Result<f64, Flaw> {
        self.number(row, field)?.ok_or_else(|| self.blank(field))
    }

    pub fn blank(&self, field: Field) -> Flaw {
        Text::both(|lang| format!("{} {}", self.name(field, lang), lang.pick("is blank.", "est vide.")))
    }

    /// One of some named values, in either language.
    pub fn choice<T: Copy>(
        &self,
        row: usize,
        field: Field,
        all: &[T],
        name: fn(T, Lang) -> &'static str,
    ) -> Result<Option<T>, Flaw> {
        let Some(text) = self.text(row, field) else { return Ok(None) };
        let plain = |text: &str| cell::fold(text).replace(|letter: char| !letter.is_ascii_alphanumeric(), "");
        let find = |is: &dyn Fn(&str) -> bool| {
            all.iter().copied().find(|&value| is(name(value, Lang::En)) || is(name(value, Lang::Fr)))
        };
        let found =
            find(&|known| known.eq_ignore_ascii_case(text)).or_else(|| find(&|known| plain(known) == plain(text)));
        found.map(Some).ok_or_else(|| {
            self.flaw(row, field, |lang| {
                let known = all.iter().map(|&value| name(value, lang)).collect::<Vec<_>>().join(", ");
                tr!(lang, "is not one of: {known}", "n’est pas parmi : {known}")
            })
        })
    }

    /// The drawn and undrawn amounts. An EAD, where there is one, counts as all drawn.
    pub fn amounts(&self, row: usize) -> Result<[f64; 2], Flaw> {
        match self.number(row, Field::Ead)? {
            Some(ead) => Ok([ead, 0.0]),
            None if !self.has(Field::Drawn) => Err(self.blank(Field::Ead)),
            None => Ok([self.required(row, Field::Drawn)?, self.number(row, Field::Undrawn)?.unwrap_or(0.0)]),
        }
    }

    /// How many of a field's cells look to be in another unit, out of how many, and the row of the first.
    fn doubtful(&self, field: Field) -> Option<(usize, usize, usize)> {
        let (most, _) =
            field.doubt().filter(|_| self.unit(field).is_none() && self.columns[field as usize].is_some())?;
        let (mut large, mut all, mut first) = (0, 0, None);
        for row in (0..self.rows()).filter(|&row| self.check(row).is_ok()) {
            let number = self.raw(row, field).and_then(|(text, decimal)| number::parse_either(text, decimal));
            let beyond = number.is_some_and(|number| number.percent.is_none() && number.value > most);
            (large, all, first) =
                (large + usize::from(beyond), all + usize::from(number.is_some()), first.or(beyond.then_some(row)));
        }
        Some((large, all, first?))
    }

    fn unit_fixes(field: Field) -> Vec<Fix> {
        field.doubt().iter().flat_map(|&(_, other)| [other, Unit::Plain]).map(|unit| Fix::Unit(field, unit)).collect()
    }

    /// Refuses a column that looks to be in another unit. One odd cell among several is only that row's flaw.
    pub fn query(&self, field: Field) -> Result<(), Notice> {
        let Some((large, _, row)) = self.doubtful(field).filter(|&(large, all, _)| large > 1 || 2 * large > all) else {
            return Ok(());
        };
        let message = |lang: Lang| {
            let (name, text) = (self.name(field, lang), lang.quote(self.text(row, field).unwrap_or_default()));
            let (unit, line, rows) =
                (field.doubt().map_or("", |(_, unit)| unit.name(lang)), self.line(row), lang.rows(large));
            tr!(
                lang,
                "{name} looks to be {unit}: line {line} holds {text}, and such values are in {rows}. Say how to \
                 read it.",
                "{name} semble être {unit} : la ligne {line} contient {text}, et de telles valeurs sont dans \
                 {rows}. Indiquez comment la lire."
            )
        };
        Err(say("unit_in_doubt", message).with(Self::unit_fixes(field)))
    }

    /// Refuses a book that lacks a field. Each entry lists fields that can stand in for each other.
    pub fn need(&self, needed: &[&[Field]]) -> Result<(), Notice> {
        let lacking: Vec<_> = needed.iter().filter(|fields| !fields.iter().any(|&field| self.has(field))).collect();
        let message = |lang: Lang| {
            let key = |field: &Field| self.file.as_ref().map_or(String::new(), |_| format!(" ({})", field.key()));
            let named = |field: &Field| format!("{}{}", field.label(lang), key(field));
            let either =
                |fields: &&&[Field]| fields.iter().map(named).collect::<Vec<_>>().join(lang.pick(" or ", " ou "));
            let names = lang.list(&lacking.iter().map(either).collect::<Vec<_>>());
            if self.file.is_none() {
                return tr!(lang, "Fill in {names}.", "Renseignez {names}.");
            }
            let shared = lacking.iter().any(|fields| matches!(fields[0], Field::Rate | Field::Months));
            let or = if shared {
                lang.pick(", or give one value for all loans", ", ou donnez une valeur commune")
            } else {
                ""
            };
            tr!(
                lang,
                "No column was found for {names}. Say which to use{or}.",
                "Aucune colonne trouvée pour {names}. Indiquez laquelle utiliser{or}."
            )
        };
        if lacking.is_empty() { Ok(()) } else { Err(say("missing_columns", message)) }
    }

    fn check(&self, row: usize) -> Result<(), Flaw> {
        match &self.file {
            Some(file) if file.is_footer(row) => Err(Text::new(
                "This looks like a total or a note, not a loan.",
                "Ceci ressemble à un total ou à une note, pas à un prêt.",
            )),
            Some(file) if file.ragged(row).is_some() => {
                Err(Text::new("The row has the wrong number of cells.", "La ligne n’a pas le bon nombre de cellules."))
            }
            _ => Ok(()),
        }
    }

    /// Reads every row, and warns of those left out. A book with no row left is refused.
    pub fn read<T>(&self, fields: &[Field], mut loan: impl FnMut(usize) -> Result<T, Flaw>) -> Result<Read<T>, Notice> {
        const NAMED: usize = 5;
        let (mut loans, mut flaws) = (Vec::new(), Vec::new());
        for row in 0..self.rows() {
            match self.check(row).and_then(|()| loan(row)) {
                Ok(loan) => loans.push(loan),
                Err(flaw) => flaws.push((row, flaw)),
            }
        }
        let message = |lang: Lang| {
            let line = |(row, flaw): &(usize, Flaw)| {
                let (line, flaw) = (self.line(*row), flaw.get(lang));
                tr!(lang, " Line {line}: {flaw}", " Ligne {line} : {flaw}")
            };
            let (rows, all) = (lang.rows(flaws.len()), lang.count(self.rows()));
            let lines =
                flaws.iter().take(NAMED).map(line).collect::<String>() + if flaws.len() > NAMED { " …" } else { "" };
            match self.file {
                Some(_) => tr!(
                    lang,
                    "Left out of every total: {rows} of {all}.{lines}",
                    "Hors de tous les totaux : {rows} sur {all}.{lines}"
                ),
                None => flaws[0].1.get(lang).into(),
            }
        };
        let mut warnings = Vec::new();
        if !flaws.is_empty() {
            let doubtful = fields.iter().filter(|&&field| self.doubtful(field).is_some());
            warnings.push(say("rows_dropped", message).with(doubtful.flat_map(|&field| Self::unit_fixes(field))));
        }
        if loans.is_empty() {
            return Err(warnings.pop().unwrap_or_else(|| ardoise_dataset::Error::NoRowsLeft.into()));
        }
        let notes =
            self.file.iter().flat_map(|file| &file.notes).filter(|note| !matches!(note, Note::SpellingsMerged { .. }));
        warnings.extend(notes.map(Notice::from));
        Ok((loans, flaws, warnings))
    }

    /// Says what stands in for a field in those of `rows` that leave it blank.
    pub fn assumed(
        &self,
        field: Field,
        rows: impl Iterator<Item = usize>,
        value: impl Fn(Lang) -> String,
    ) -> Option<Text> {
        let blanks = rows.filter(|&row| self.raw(row, field).is_none()).count();
        (blanks > 0).then(|| {
            Text::both(|lang| {
                let (label, value, loans) =
                    (field.label(lang), value(lang), lang.counted(blanks, ["loan", "loans"], ["prêt", "prêts"]));
                tr!(lang, "{label}: {value} assumed for {loans}.", "{label} : {value}, par hypothèse pour {loans}.")
            })
        })
    }

    /// Names the columns that were taken for a field of another name.
    pub fn matches(&self, fields: &[Field]) -> Option<Text> {
        let renamed = |field: &&Field| {
            let name = cell::fold(&self.name(**field, Lang::En));
            self.columns[**field as usize].is_some()
                && field.headings().take(3).all(|own| cell::fold(&Lang::En.quote(own)) != name)
        };
        let fields: Vec<Field> = fields.iter().filter(renamed).filter(|&&field| field != Field::Id).copied().collect();
        (!fields.is_empty()).then(|| {
            Text::both(|lang| {
                let pairs: Vec<_> =
                    fields.iter().map(|&field| format!("{} = {}", field.label(lang), self.name(field, lang))).collect();
                format!("{} {}.", lang.pick("Columns:", "Colonnes :"), pairs.join(", "))
            })
        })
    }
}
