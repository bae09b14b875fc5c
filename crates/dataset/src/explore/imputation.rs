//! One column before and after its blanks are filled.

use ardoise_table::{Column, Labels};
use serde::{Deserialize, Serialize};

use super::bars::Bars;
use super::figures::{Figures, Values};
use crate::prepare::Teacher;
use crate::step::{Imputation, Step};
use crate::view::View;
use crate::{Data, Error, MOST_TERMS, Session};

/// Asks what filling its blanks does to a column.
#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
pub struct Impute {
    /// The file, and how it is read and prepared.
    pub data: Data,
    /// The column, by name.
    pub column: String,
}

/// A column before and after the step that fills it. If no step does, after each usual way to.
#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
pub struct Imputed {
    /// What to call the column.
    pub title: String,
    /// A number's histogram: the ends of each bar.
    pub bars: Vec<[f64; 2]>,
    /// What to call each of a category's levels.
    pub levels: Vec<String>,
    /// Before, then after.
    pub states: Vec<ColumnState>,
}

/// A column at one moment. Each row counts once.
#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
pub struct ColumnState {
    /// What has filled its blanks, unless this is before.
    pub with: Option<Imputation>,
    /// Its count and moments.
    pub figures: Figures,
    /// The rows in each bar, or at each level.
    pub counts: Vec<f64>,
}

impl Impute {
    /// Fills the column as the preparation does, on the rows that the earlier steps kept.
    pub fn compute(self, session: &mut Session) -> Result<Imputed, Error> {
        let table = session.table(&self.data)?;
        let steps = &self.data.steps;
        let filling = steps.iter().enumerate().find_map(|(place, step)| match step {
            Step::Impute { column, with } if *column == self.column => Some((place, vec![with.clone()])),
            _ => None,
        });
        let (earlier, ways) = filling.unwrap_or((steps.len(), vec![Imputation::Typical, Imputation::Draw]));
        let mut view = View::prepared(&table, &steps[..earlier], Teacher::default())?;
        let place = view.place(&self.column)?;
        let before = view.columns[place].clone();
        let mut states = vec![(None, before.clone())];
        for with in ways {
            view.apply(&Step::Impute { column: self.column.clone(), with: with.clone() }, Teacher::default())?;
            states.push((Some(with), std::mem::replace(&mut view.columns[place], before.clone())));
        }
        let states: Vec<State> = states.iter().map(|(with, column)| (with, &**column)).collect();
        match before.numbers() {
            Some(_) => Ok(of_number(&states, &view.rows)),
            None => of_category(&states, &view.rows),
        }
    }
}

type State<'a> = (&'a Option<Imputation>, &'a Column);

fn of_number(states: &[State], rows: &[usize]) -> Imputed {
    let values_of = |(_, column): &State| {
        let numbers = column.numbers().unwrap_or_default();
        Values::of(rows.iter().map(|&row| numbers[row]))
    };
    let values: Vec<Values> = states.iter().map(values_of).collect();
    // After filling, so that the bars reach a value of the user's own.
    let bars = Bars::of(&values[values.len() - 1].numbers);
    let state = |((with, _), values): (&State, &Values)| {
        let mut counts = vec![0.0; bars.count];
        values.numbers.iter().for_each(|&number| counts[bars.place(number)] += 1.0);
        ColumnState { with: (*with).clone(), figures: values.figures(), counts }
    };
    Imputed {
        title: states[0].1.shown_name().into(),
        bars: bars.ends().collect(),
        levels: Vec::new(),
        states: states.iter().zip(&values).map(state).collect(),
    }
}

fn of_category(states: &[State], rows: &[usize]) -> Result<Imputed, Error> {
    // Filling may add a level, and never removes one.
    let (_, filled) = states[states.len() - 1];
    let all = filled.labels();
    if all.levels.len() > MOST_TERMS {
        return Err(Error::TooManyLevels { column: filled.name.clone() });
    }
    let state = |(with, column): &State| {
        let labels = column.labels();
        let own = Labels { codes: rows.iter().map(|&row| labels.codes[row]).collect(), levels: labels.levels.clone() };
        let own = own.counts();
        let count_at = |name: &str| labels.levels.iter().position(|level| level == name).map_or(0, |code| own[code]);
        let count: usize = own.iter().sum();
        ColumnState {
            with: (*with).clone(),
            figures: Figures { count: count as f64, missing: (rows.len() - count) as f64, ..Figures::default() },
            counts: all.levels.iter().map(|name| count_at(name) as f64).collect(),
        }
    };
    Ok(Imputed {
        title: filled.shown_name().into(),
        bars: Vec::new(),
        levels: all.levels.iter().map(|level| filled.shown_level(level).into()).collect(),
        states: states.iter().map(state).collect(),
    })
}
