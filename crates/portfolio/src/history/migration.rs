//! Moves between grades, counted in a history or pasted in, and the PDs that follow over time.

use ardoise_dataset::{Notice, Session};
use ardoise_text::Text;
use serde::Serialize;

use super::choices::Migration;
use super::error::{Error, Setting};
use super::matrix::Matrix;
use super::{History, counted, written};

/// The longest horizon.
const MOST_PERIODS: f64 = 1200.0;

/// A migration matrix, with the PDs that it gives to each state.
#[derive(Clone, Debug, Serialize)]
pub struct Moves {
    /// How long one step of the matrix lasts, if that is known.
    pub period_months: Option<f64>,
    /// In the matrix's order, default included.
    pub states: Vec<State>,
    /// How the matrix was counted or read.
    pub notes: Vec<Text>,
    /// What may bias it.
    pub warnings: Vec<Notice>,
}

/// One row of a matrix, and its PDs.
#[derive(Clone, Debug, Serialize)]
pub struct State {
    /// As the file writes it.
    pub name: String,
    /// How many were counted from it. Absent if the matrix was written elsewhere.
    pub moves: Option<usize>,
    /// Where a loan in this state is one period later.
    pub to: Vec<Arrival>,
    /// The chance of having defaulted by the end of each period.
    pub cumulative_pd: Vec<f64>,
    /// The chance, seen from today, of defaulting within each period.
    pub marginal_pd: Vec<f64>,
}

/// One cell of a matrix.
#[derive(Clone, Debug, Serialize)]
pub struct Arrival {
    /// The state reached.
    pub name: String,
    /// The chance of reaching it in one period.
    pub probability: f64,
}

/// A matrix, followed up to a horizon.
pub struct Projection {
    pub(super) matrix: Matrix,
    /// For each state, the chance of having defaulted after each period.
    cumulative: Vec<Vec<f64>>,
}

/// The PDs of every state but default: year by year if the horizon is whole years, and else period by period.
pub struct LifetimePds<'a> {
    /// How long a step lasts.
    pub step_months: Option<f64>,
    pub steps: usize,
    pub grades: Vec<GradePds<'a>>,
}

pub struct GradePds<'a> {
    pub name: &'a str,
    /// After each step.
    pub cumulative: Vec<f64>,
}

impl GradePds<'_> {
    pub fn at_horizon(&self) -> f64 {
        self.cumulative[self.cumulative.len() - 1]
    }
}

/// What each step adds to a cumulative PD.
pub fn marginal(cumulative: &[f64]) -> Vec<f64> {
    [0.0].iter().chain(cumulative).zip(cumulative).map(|(before, now)| now - before).collect()
}

impl Migration {
    pub(super) fn matrix(&self, history: &History, session: &mut Session) -> Result<Matrix, Error> {
        Setting::PeriodMonths.check(self.pasted_months, 0.1, 120.0)?;
        match &self.pasted {
            Some(text) => written::matrix(text, self),
            None => counted::matrix(self, history, session),
        }
    }

    /// Counts or reads the matrix, and follows it up to the horizon. The result has no language.
    pub(crate) fn projection(&self, history: &History, session: &mut Session) -> Result<Projection, Error> {
        let matrix = self.matrix(history, session)?;
        Setting::Horizon.check(self.horizon, 1.0, MOST_PERIODS)?;
        let usual = matrix.months.map_or(10.0, |months| (60.0 / months).clamp(1.0, MOST_PERIODS));
        let cumulative = matrix.cumulative(self.horizon.unwrap_or(usual).ceil() as usize);
        Ok(Projection { matrix, cumulative })
    }

    /// The matrix and its PDs, period by period. `history` is not read if a matrix was pasted.
    pub fn report(&self, history: &History, session: &mut Session) -> Result<Moves, Notice> {
        Ok(self.projection(history, session)?.into_moves())
    }
}

impl Projection {
    fn into_moves(self) -> Moves {
        let Self { matrix, cumulative } = self;
        let arrival = |(name, &probability): (&String, &f64)| Arrival { name: name.clone(), probability };
        let state = |(place, cumulative_pd): (usize, Vec<f64>)| State {
            name: matrix.states[place].clone(),
            moves: matrix.moves.as_ref().map(|moves| moves[place]),
            to: matrix.states.iter().zip(&matrix.chances[place]).map(arrival).collect(),
            marginal_pd: marginal(&cumulative_pd),
            cumulative_pd,
        };
        Moves {
            period_months: matrix.months,
            states: cumulative.into_iter().enumerate().map(state).collect(),
            notes: matrix.notes.iter().map(Text::from).collect(),
            warnings: matrix.warnings.into_iter().map(Notice::from).collect(),
        }
    }

    pub(super) fn lifetime_pds(&self) -> LifetimePds<'_> {
        let matrix = &self.matrix;
        let horizon = self.cumulative[0].len();
        let periods_a_year = matrix
            .months
            .map(|months| 12.0 / months)
            .filter(|count| count.fract() == 0.0 && horizon.is_multiple_of(*count as usize));
        let stride = periods_a_year.map_or(1, |count| count as usize);
        let grade = |state: usize| GradePds {
            name: &matrix.states[state],
            cumulative: self.cumulative[state].iter().copied().skip(stride - 1).step_by(stride).collect(),
        };
        LifetimePds {
            step_months: if periods_a_year.is_some() { Some(12.0) } else { matrix.months },
            steps: horizon / stride,
            grades: (0..matrix.states.len()).filter(|&state| state != matrix.default).map(grade).collect(),
        }
    }
}

#[cfg(test)]
mod tests {
    use super::{Matrix, Projection, marginal};

    /// Half of the loans default each half-year, so the PD after n periods is 1 − 2⁻ⁿ.
    fn halving(periods: usize) -> Projection {
        let matrix = Matrix {
            states: vec!["A".into(), "D".into()],
            default: 1,
            chances: vec![vec![0.5, 0.5], vec![0.0, 1.0]],
            months: Some(6.0),
            ..Matrix::default()
        };
        Projection { cumulative: matrix.cumulative(periods), matrix }
    }

    #[test]
    fn a_horizon_of_whole_years_is_given_by_year() {
        let projection = halving(4);
        let pds = projection.lifetime_pds();
        assert_eq!(pds.step_months, Some(12.0));
        assert_eq!(pds.steps, 2);
        assert_eq!(pds.grades.len(), 1);
        assert_eq!(pds.grades[0].cumulative, [0.75, 0.9375]);
    }

    #[test]
    fn any_other_horizon_is_given_by_period() {
        let projection = halving(3);
        let pds = projection.lifetime_pds();
        assert_eq!(pds.step_months, Some(6.0));
        assert_eq!(marginal(&pds.grades[0].cumulative), [0.5, 0.25, 0.125]);
    }
}
