//! Carries out steps on a view of a table.

use std::borrow::Cow;

use ardoise_credit::Invalid;
use ardoise_credit::formula::{Formula, Mistake, Stop};
use ardoise_credit::model::Step as Replay;
use ardoise_table::{Codebook, Column, Decimal, Kind, Labels, Table, Values, VariableLabels, cell};
use ardoise_text::Text;

use super::learn::Teacher;
use crate::outcome::level_code;
use crate::step::{Effect, Step};
use crate::unusable::Unusable;
use crate::view::View;
use crate::{Error, Warning};

impl<'a> View<'a> {
    /// A table after some steps, each of which sees what the earlier ones made.
    pub fn prepared(table: &'a Table, steps: &[Step], teacher: Teacher) -> Result<Self, Error> {
        let mut view = Self::of(table);
        for (number, step) in (1..).zip(steps) {
            let failed = |cause| Error::Step { number, step: Box::new(step.clone()), cause: Box::new(cause) };
            let effect = view.apply(step, teacher).map_err(failed)?;
            view.effects.push(effect);
        }
        Ok(view)
    }

    /// Says what the step did.
    pub fn apply(&mut self, step: &Step, teacher: Teacher) -> Result<Effect, Error> {
        match step {
            Step::Filter { condition } => {
                let truths = self.evaluate(condition, condition).map_err(|refusal| {
                    let category = self.category_compared(condition);
                    category.map_or(refusal, |category| Error::ConditionOnLevels { column: category.name.clone() })
                })?;
                self.replay.push(Replay::Scope { condition: condition.clone() });
                self.keep_rows(|row| truths[row].is_ok_and(|truth| truth != 0.0))
            }
            Step::Exclude { column, levels } => {
                let (labels, codes) = self.codes_of(column, levels)?;
                self.keep_rows(|row| !codes.contains(&labels.codes[row]))
            }
            Step::Merge { column, levels, into } => self.merge(column, levels, into.trim()),
            Step::Impute { column, with } => self.impute(column, with, teacher),
            Step::Winsorise { column, share } => self.winsorise(column, *share, teacher),
            Step::Log { column } => {
                let column = self.column(column)?.name.clone();
                let (name, formula) = Step::logarithm(&column);
                let label = self.column(&column)?.label.as_ref().map(|label| format!("ln({label})"));
                self.spent.push((column, Unusable::Replaced));
                let effect = self.derive(&name, &formula)?;
                if let Some(added) = self.columns.last_mut().filter(|added| added.label.is_none()) {
                    added.to_mut().label = label;
                }
                Ok(effect)
            }
            Step::Formula { name, formula, .. } => self.derive(name.trim(), formula),
            Step::Default { name, days, beyond, borrower } => {
                self.define_default(name.trim(), days, *beyond, borrower.as_deref())
            }
        }
    }

    fn evaluate(&self, name: &str, text: &str) -> Result<Vec<Result<f64, Stop>>, Error> {
        let names: Vec<&str> = self.columns.iter().map(|column| column.name.as_str()).collect();
        let formula =
            Formula::parse_among(text, &names).map_err(|mistake| Invalid::Formula { name: name.into(), mistake })?;
        let operands = formula.variables.iter().zip(&formula.levels);
        let columns = operands
            .map(|(variable, level)| self.operand(name, variable, level.as_deref()))
            .collect::<Result<Vec<_>, Error>>()?;
        let value = |row: usize| formula.value(&|place| Some(columns[place][row]).filter(|number| !number.is_nan()));
        Ok((0..self.lines.len()).map(value).collect())
    }

    /// What a variable stands for in each row of the formula called `name`: its number, or whether it is at a level.
    fn operand(&self, name: &str, variable: &str, level: Option<&str>) -> Result<Cow<'_, [f64]>, Error> {
        let column = self.column(variable)?;
        match (level, &column.values) {
            (Some(level), Values::Labels(labels)) => {
                let wanted = level_code(column, labels, level)?;
                let truth =
                    |&code: &u32| if code == Labels::MISSING { f64::NAN } else { (code as usize == wanted).into() };
                Ok(labels.codes.iter().map(truth).collect())
            }
            (Some(text), Values::Numbers(_)) => {
                let mistake = Mistake::NumberWithText(column.name.clone(), text.into());
                Err(Invalid::Formula { name: name.into(), mistake }.into())
            }
            (Some(_), Values::Dates(_)) => Err(Error::NotACategory { column: column.name.clone() }),
            (None, _) => Ok(self.numbers(variable)?.1.into()),
        }
    }

    /// A category that is compared, though no level is quoted. That may not parse, so it is looked for in the text.
    fn category_compared(&self, formula: &str) -> Option<&Column> {
        let lacks_quotes = formula.contains(['=', '<', '>', '≠']) && !formula.contains(['"', '\'', '«', '“', '‘']);
        let mut named = formula.split(|letter| "=<>≠!()[]".contains(letter)).flat_map(|name| self.column(name.trim()));
        named.find(|column| lacks_quotes && column.kind == Kind::Category)
    }

    fn keep_rows(&mut self, keep: impl Fn(usize) -> bool) -> Result<Effect, Error> {
        let before = self.rows.len();
        self.rows.retain(|&row| keep(row));
        if self.rows.is_empty() {
            return Err(Error::NoRowsLeft);
        }
        Ok(Effect::LeftOut { rows: before - self.rows.len(), of: before })
    }

    fn codes_of(&self, column: &str, levels: &[String]) -> Result<(Labels, Vec<u32>), Error> {
        let column = self.column(column)?;
        let labels = column.labels().into_owned();
        let codes =
            levels.iter().map(|level| Ok(level_code(column, &labels, level)? as u32)).collect::<Result<_, Error>>()?;
        Ok((labels, codes))
    }

    pub(super) fn replace(&mut self, name: &str, values: Values) -> Result<(), Error> {
        let place = self.place(name)?;
        let old = &self.columns[place];
        let mut column = Column {
            stored_label: old.stored_label.clone(),
            spellings: old.spellings.clone(),
            ..Column::new(&old.name, old.kind, values)
        };
        // A level that an earlier merge made has a label that is not in the user's codebook.
        let mut labels = Codebook(old.variable_labels().into_iter().collect());
        if let Some(given) = self.labels.get(&old.name) {
            labels.merge(&Codebook(vec![VariableLabels { name: old.name.clone(), ..given.clone() }]));
        }
        column.relabel(&labels);
        self.columns[place] = Cow::Owned(column);
        Ok(())
    }

    fn add(&mut self, name: &str, numbers: Vec<f64>) -> Result<(), Error> {
        if name.is_empty() || self.place(name).is_ok() {
            return Err(Invalid::Name(name.into()).into());
        }
        let mut column = Column::new(name, Kind::Number, Values::Numbers(numbers));
        column.relabel(self.labels);
        self.columns.push(Cow::Owned(column));
        Ok(())
    }

    fn merge(&mut self, column: &str, levels: &[String], into: &str) -> Result<Effect, Error> {
        let (labels, merged) = self.codes_of(column, levels)?;
        let category = self.column(column)?;
        if category.numbers().is_some() {
            return Err(Error::NotACategory { column: category.name.clone() });
        } else if into.is_empty() {
            return Err(Invalid::Name(String::new()).into());
        }
        let variable = category.name.clone();
        let old: Vec<&str> = labels.levels.iter().collect();
        let into = cell::find(&old, into, Decimal::Point).map_or(into, |code| old[code]);
        let renamed: Vec<&str> =
            (0..).zip(&old).map(|(code, &name)| if merged.contains(&code) { into } else { name }).collect();
        let shown: Vec<&str> = merged.iter().map(|&code| category.shown_level(old[code as usize])).collect();
        let joint_label = Some(shown.join(" / ")).filter(|label| into == levels.join(" / ") && label != into);
        self.replace(column, Values::Labels(Labels::of_names(&renamed, labels.codes.iter().copied())))?;
        // A level named after its parts' codes is shown by their labels, unless it has its own.
        let place = self.place(column)?;
        if let Some(label) = joint_label.filter(|_| self.columns[place].level_label(into).is_none()) {
            self.columns[place].to_mut().level_labels.push((into.into(), label));
        }
        self.replay.push(Replay::Merge {
            variable,
            levels: merged.iter().map(|&code| old[code as usize].into()).collect(),
            into: into.into(),
        });
        Ok(Effect::Changed { rows: self.rows.iter().filter(|&&row| merged.contains(&labels.codes[row])).count() })
    }

    fn derive(&mut self, name: &str, formula: &str) -> Result<Effect, Error> {
        let values = self.evaluate(name, formula).map_err(|refusal| {
            let Some(category) = self.category_compared(formula) else { return refusal };
            let example =
                Formula::comparison(&category.name, category.labels().levels.iter().next().unwrap_or_default());
            Invalid::Formula { name: name.into(), mistake: Mistake::CategoryAsNumber(category.name.clone(), example) }
                .into()
        })?;
        self.add(name, values.iter().map(|value| value.unwrap_or(f64::NAN)).collect())?;
        self.replay.push(Replay::Formula { name: name.into(), label: Text::default(), formula: formula.into() });
        let mut undefined = self
            .rows
            .iter()
            .filter_map(|&row| if let Err(Stop::Undefined(why)) = values[row] { Some((row, why)) } else { None });
        if let Some((row, why)) = undefined.next() {
            self.warnings.push(
                Warning::Undefined { column: name.into(), rows: 1 + undefined.count(), line: self.lines[row], why }
                    .into(),
            );
        }
        let count = self.rows.iter().filter(|&&row| values[row].is_ok()).count();
        Ok(Effect::Derived { rows: count })
    }

    fn define_default(&mut self, name: &str, days: &str, beyond: u32, borrower: Option<&str>) -> Result<Effect, Error> {
        let (column, days) = self.numbers(days)?;
        let mut spent = vec![(column.name.clone(), Unusable::DefinesOutcome)];
        let mut flags: Vec<f64> =
            days.iter().map(|&days| if days.is_nan() { days } else { (days > beyond.into()).into() }).collect();
        if let Some(borrower) = borrower {
            let column = self.column(borrower)?;
            let labels = column.labels();
            let mut defaulted = vec![false; labels.levels.len()];
            for &row in self.rows.iter().filter(|&&row| flags[row] == 1.0) {
                if let Some(flag) = defaulted.get_mut(labels.codes[row] as usize) {
                    *flag = true;
                }
            }
            flags
                .iter_mut()
                .zip(&labels.codes)
                .filter(|(_, code)| defaulted.get(**code as usize) == Some(&true))
                .for_each(|(flag, _)| *flag = 1.0);
            spent.push((column.name.clone(), Unusable::Identifier));
        }
        let count = self.rows.iter().filter(|&&row| flags[row] == 1.0).count();
        // It cannot be replayed on applicants, and would give away any other outcome.
        spent.push((name.into(), Unusable::DefinesOutcome));
        self.spent.extend(spent);
        self.add(name, flags)?;
        Ok(Effect::Defined { defaults: count })
    }
}
