//! Which rows are kept unseen: the recipe's test rows, and the folds of a cross-validation.

use std::collections::BTreeSet;

use ardoise_credit::typed;
use ardoise_stats::random::Draws;
use ardoise_table::{DateOrder, Kind, Labels, Values, cell, date};

use super::Sample;
use crate::recipe::Split;
use crate::{Error, Warning};

const FOLDS: usize = 5;

impl Sample<'_> {
    /// For each row of the table, whether the recipe keeps it unseen.
    pub(super) fn held_out(&self) -> Result<Vec<bool>, Error> {
        let mut held_out = vec![false; self.table.rows()];
        match &self.recipe.split {
            Split::None => {}
            Split::Holdout(share) if *share > 0.0 && *share < 1.0 => {
                return self.deal(|place, of| place < (share * of as f64).round() as usize);
            }
            Split::Holdout(_) => return Err(Error::HoldoutShare),
            Split::Column(name) => {
                let column = self.view.column(name)?;
                let labels = column.labels();
                let sides: Vec<String> = labels.levels.iter().map(cell::fold).collect();
                for &row in &self.train {
                    held_out[row] = match sides.get(labels.codes[row] as usize).map_or("", |side| side) {
                        "test" => true,
                        "train" | "apprentissage" => false,
                        other => {
                            return Err(Error::Split {
                                column: column.name.clone(),
                                value: other.into(),
                                line: self.view.lines[row],
                            });
                        }
                    };
                }
            }
            Split::From { column, start } => {
                let column = self.view.column(column)?;
                // Only a date that reads one way is taken.
                let [day_first, month_first] =
                    [DateOrder::DayFirst, DateOrder::MonthFirst].map(|order| date::parse(start, order));
                let bound = match &column.values {
                    Values::Dates(days) => day_first
                        .xor(month_first)
                        .or(day_first.filter(|_| day_first == month_first))
                        .map(|start| (days, start)),
                    Values::Numbers(numbers) => typed::in_column(start, column.decimal).map(|start| (numbers, start)),
                    Values::Labels(_) => None,
                };
                let (values, start) = bound.ok_or_else(|| Error::Start {
                    column: column.name.clone(),
                    start: start.clone(),
                    dates: column.kind == Kind::Date,
                })?;
                if let Some(&row) = self.train.iter().find(|&&row| values[row].is_nan()) {
                    return Err(Error::Undated { column: column.name.clone(), line: self.view.lines[row] });
                }
                self.train.iter().for_each(|&row| held_out[row] = values[row] >= start);
            }
        }
        Ok(held_out)
    }

    /// A split by column or by date is the user's own, and may cut through the groups.
    pub(super) fn divided_groups(&self) -> Result<Option<Warning>, Error> {
        let Some(name) = &self.recipe.group else { return Ok(None) };
        let labels = self.view.column(name)?.labels();
        let codes = |rows: &[usize]| -> BTreeSet<u32> {
            rows.iter().map(|&row| labels.codes[row]).filter(|&code| code != Labels::MISSING).collect()
        };
        let groups = codes(&self.train).intersection(&codes(&self.test)).count();
        Ok((groups > 0).then(|| Warning::DividedGroups { column: name.clone(), groups }))
    }

    /// For each fold, whether each row of the table is in it.
    pub fn folds(&self) -> Result<Vec<Vec<bool>>, Error> {
        let folds = self.deal(|place, _| place % FOLDS)?;
        let least = self.deal(|_, of| of)?;
        if self.train.iter().any(|&row| least[row] < FOLDS) {
            return Err(Error::TooFewToFold);
        }
        Ok((0..FOLDS).map(|fold| folds.iter().map(|&dealt| dealt == fold).collect()).collect())
    }

    /// Shuffles the training rows, or their groups, apart for those with a default and those without.
    /// Each row then gets what `card` makes of its place among them and of their number.
    fn deal<T: Copy + Default>(&self, card: impl Fn(usize, usize) -> T) -> Result<Vec<T>, Error> {
        let groups =
            self.recipe.group.as_ref().map(|name| self.view.column(name)).transpose()?.map(|column| column.labels());
        let rows = self.table.rows();
        let levels = groups.as_ref().map_or(0, |labels| labels.levels.len());
        // A row without a group is its own.
        let unit = |row: usize| {
            groups
                .as_ref()
                .map(|labels| labels.codes[row] as usize)
                .filter(|&code| code < levels)
                .unwrap_or(levels + row)
        };
        let mut sides: Vec<Option<bool>> = vec![None; levels + rows];
        self.train.iter().for_each(|&row| *sides[unit(row)].get_or_insert(false) |= self.defaulted[row]);
        let mut cards = vec![T::default(); sides.len()];
        let mut draws = Draws::new(self.recipe.seed.into());
        for side in [false, true] {
            let mut units: Vec<usize> = (0..sides.len()).filter(|&unit| sides[unit] == Some(side)).collect();
            draws.shuffle(&mut units);
            units.iter().enumerate().for_each(|(place, &unit)| cards[unit] = card(place, units.len()));
        }
        Ok((0..rows).map(|row| cards[unit(row)]).collect())
    }
}
