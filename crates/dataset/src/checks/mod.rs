//! What looks wrong in a column. The checks run once for a file, and every task that uses the column repeats them.

mod codes;
mod kept;
mod leaks;
mod messages;
mod missing;
mod names;
mod task;

use ardoise_credit::Model;
use ardoise_credit::formula::Formula;
use ardoise_credit::model::{Effect, Step};
use ardoise_table::{Column, Decimal, Kind, ReadOptions, cell};

pub use self::task::Check;
use crate::Cases;
pub use crate::doubt::{Cause, Checks, Doubt};
use crate::unusable::Unusable;
use crate::view::{View, take};

impl Doubt {
    /// Whether the column seems to have been filled in after the outcome was known.
    pub fn is_leak(&self) -> bool {
        matches!(self.cause, Cause::Leak { .. } | Cause::Telltale { .. } | Cause::Prediction)
    }

    /// The worst kinds come first, and doubts of one kind stand together.
    fn rank(&self) -> u8 {
        match self.cause {
            Cause::Leak { .. } | Cause::Telltale { .. } | Cause::Prediction => 0,
            Cause::MissingCodes { .. } => 1,
            Cause::Codes { few } => 2 + u8::from(!few),
        }
    }

    /// A finished model may read the codes as blanks, or the numbers as levels, whatever the file's reading.
    pub fn is_answered_in(&self, model: &Model) -> bool {
        let Some(input) = model.input(&self.column) else { return false };
        let special = |code: f64| {
            let mut terms = model.score.terms.iter().filter(|term| term.variable == self.column);
            terms.any(|term| matches!(&term.effect, Effect::Bins(bins) if bins.special.iter().any(|(value, _)| *value == code)))
        };
        let is_known =
            |&code: &f64| special(code) || cell::find(&input.missing, &code.to_string(), Decimal::Point).is_some();
        match &self.cause {
            Cause::MissingCodes { codes, .. } => !input.levels.is_empty() || codes.iter().all(is_known),
            Cause::Codes { .. } => !input.levels.is_empty(),
            Cause::Leak { .. } | Cause::Telltale { .. } | Cause::Prediction => false,
        }
    }
}

fn is_checked(view: &View, column: &Column) -> bool {
    column.faults.is_none() && matches!(view.unusable(column), None | Some(Unusable::Replaced | Unusable::Constant))
}

/// Whether the reader, and not the user, took the column for numbers.
fn is_guessed(column: &Column, options: &ReadOptions) -> bool {
    let mut chosen = options.columns.iter().filter(|choice| choice.kind.is_some());
    column.kind == Kind::Number && chosen.all(|choice| cell::fold(&choice.name) != cell::fold(&column.name))
}

/// The doubts that need no outcome.
pub fn among(view: &View, columns: &[&Column], options: &ReadOptions) -> Vec<Doubt> {
    let mut doubts = Vec::new();
    for column in columns.iter().filter(|column| is_checked(view, column)) {
        let Some(numbers) = column.numbers().map(|numbers| take(numbers, &view.rows)) else { continue };
        let named = is_guessed(column, options)
            .then(|| names::prediction(column, &numbers).or_else(|| codes::by_name(&column.name, &numbers)))
            .flatten();
        let cause = named.or_else(|| missing::codes(&numbers, column.decimal));
        doubts.extend(cause.map(|cause| Doubt { column: column.name.clone(), cause }));
    }
    doubts.sort_by_key(Doubt::rank);
    doubts
}

/// The doubts that the outcome of some rows raises.
fn against_outcome(view: &View, options: &ReadOptions, rows: &[usize], cases: &Cases) -> Vec<Doubt> {
    let sample = leaks::Sample::new(rows, cases);
    let doubt = |column: &Column| {
        let coded = || is_guessed(column, options).then(|| codes::by_rates(column, rows, cases))?;
        let cause = leaks::find(column, rows, cases, &sample).or_else(coded)?;
        Some(Doubt { column: column.name.clone(), cause })
    };
    view.columns.iter().filter(|column| is_checked(view, column)).filter_map(|column| doubt(column)).collect()
}

/// Those of `doubts` that bear on some variables, or on the columns that they are computed from.
pub fn bearing_on(doubts: &[Doubt], variables: &[&str], steps: &[Step]) -> Vec<Doubt> {
    let mut used: Vec<String> = variables.iter().map(|name| cell::fold(name)).collect();
    for (place, step) in steps.iter().enumerate().rev() {
        let doubted = doubts.iter().map(|doubt| doubt.column.as_str());
        let names: Vec<&str> = doubted.chain(steps[..place].iter().filter_map(Step::defined)).collect();
        if let Step::Formula { name, formula, .. } = step
            && used.contains(&cell::fold(name))
            && let Ok(formula) = Formula::parse_among(formula, &names)
        {
            used.extend(formula.variables.iter().map(|name| cell::fold(name)));
        }
    }
    let mut kept: Vec<Doubt> =
        doubts.iter().filter(|doubt| used.contains(&cell::fold(&doubt.column))).cloned().collect();
    kept.sort_by_key(Doubt::rank);
    kept
}
