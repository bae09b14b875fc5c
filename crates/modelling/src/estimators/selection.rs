//! Variable selection. Score and Wald tests rank the moves, so a step fits a few models, each from the last one's estimates.
//!
//! A square or an interaction moves like a variable, but no model holds it without its *parts*.

use ardoise_dataset::{Phase, Session};
use ardoise_stats::Design;
use ardoise_stats::distribution::ChiSquare;
use ardoise_stats::regression::{self, Fit, Method, entry_tests};
use ardoise_stats::roc::Ranking;
use serde::{Deserialize, Serialize};

use crate::Error;
use crate::frame::Frame;
use crate::recipe::Selection;
use crate::scores::roc_points;

/// To enter and to stay, as in SAS.
const LEVEL: f64 = 0.05;
/// What a variable needs on its own before selection by AUC considers it.
const LEAST_AUC: f64 = 0.6;

/// One move of a selection, with the model that it leads to.
#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
pub struct SelectionStep {
    /// What the move did.
    pub action: Action,
    /// The one that moved. None at the start.
    pub variable: Option<String>,
    /// The score test of a variable that enters, or the Wald test of one that leaves.
    pub test: Option<ChiSquare>,
    /// Akaike's criterion after the move.
    pub aic: f64,
    /// Schwarz's criterion after the move.
    pub bic: f64,
    /// On the training rows, after the move.
    pub auc: f64,
}

/// What a step of a selection does.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize, Deserialize)]
#[serde(rename_all = "snake_case")]
pub enum Action {
    /// Fits the first model.
    Start,
    /// Adds a variable.
    Enter,
    /// Drops a variable.
    Leave,
}

#[derive(Default)]
pub struct Path {
    pub included: Vec<bool>,
    pub steps: Vec<SelectionStep>,
    pub curves: Vec<Vec<[f64; 2]>>,
}

/// A model of some of the variables.
struct Subset {
    included: Vec<bool>,
    fit: Fit,
    /// One for each term of the whole design, zero for those left out.
    coefficients: Vec<f64>,
}

/// A variable, with the test that speaks for moving it.
type Move = (usize, Option<ChiSquare>);

struct Search<'a> {
    frame: &'a Frame<'a>,
    whole: Design<'a>,
    method: Method,
    forced: &'a [bool],
    /// For each variable, the places of its parts.
    parts: Vec<Vec<usize>>,
    session: &'a Session,
    now: Subset,
    path: Path,
}

pub fn run(
    frame: &Frame,
    method: Method,
    selection: Selection,
    forced: &[bool],
    session: &Session,
) -> Result<Path, Error> {
    let from_all = matches!(selection, Selection::Backward | Selection::Aic | Selection::Bic);
    let whole = frame.design();
    let parts = parts_of(frame);
    let first = (0..forced.len()).filter(|&variable| forced[variable] || from_all);
    let now = Subset::fit(&whole, method, with_parts(first, &parts), None).ok_or(Error::Singular)?;
    let mut search = Search { frame, whole, method, forced, parts, session, now, path: Path::default() };
    search.note(Action::Start, None);
    match selection {
        Selection::Forward => while search.enter().is_some() {},
        Selection::Backward => while search.leave().is_some() {},
        Selection::Stepwise => search.stepwise(),
        Selection::Aic => while search.prune(2.0).is_some() {},
        Selection::Bic => while search.prune(search.log_loans()).is_some() {},
        Selection::Auc => search.by_auc(&search.passing()),
        Selection::AucExtend => search.extend_by_auc(),
    }
    Ok(Path { included: search.now.included, ..search.path })
}

fn parts_of(frame: &Frame) -> Vec<Vec<usize>> {
    let place = |name: &String| frame.predictors.iter().position(|predictor| predictor.name == *name);
    frame.predictors.iter().map(|predictor| predictor.parents().iter().filter_map(place).collect()).collect()
}

/// Which variables the smallest model with these ones holds.
fn with_parts(variables: impl IntoIterator<Item = usize>, parts: &[Vec<usize>]) -> Vec<bool> {
    let mut included = vec![false; parts.len()];
    for variable in variables {
        included[variable] = true;
        parts[variable].iter().for_each(|&part| included[part] = true);
    }
    included
}

impl Subset {
    fn design<'a>(whole: &Design<'a>, included: &[bool]) -> Design<'a> {
        let variables = whole
            .variables
            .iter()
            .zip(included)
            .filter(|(_, included)| **included)
            .map(|(variable, _)| *variable)
            .collect();
        Design { variables, ..*whole }
    }

    fn fit(whole: &Design, method: Method, included: Vec<bool>, from: Option<&Self>) -> Option<Self> {
        let slopes = whole
            .term_ranges()
            .into_iter()
            .zip(&included)
            .filter(|(_, included)| **included)
            .flat_map(|(terms, _)| terms);
        let terms: Vec<usize> = [0].into_iter().chain(slopes).collect();
        // Separated estimates are far out, and no place to start from.
        let start: Option<Vec<f64>> = from
            .filter(|from| from.fit.separated_rows == 0)
            .map(|from| terms.iter().map(|&term| from.coefficients[term]).collect());
        let fit = regression::fit(&Self::design(whole, &included), method, start.as_deref(), &mut |_| {}).ok()?;
        let mut coefficients = vec![0.0; whole.terms()];
        terms.iter().zip(fit.coefficients()).for_each(|(&term, value)| coefficients[term] = value);
        Some(Self { included, fit, coefficients })
    }

    fn ranking(&self, whole: &Design) -> Ranking {
        Ranking::weighted(
            &Self::design(whole, &self.included).predict(&self.fit.coefficients()),
            whole.outcome,
            whole.weights,
        )
    }

    fn variables(&self) -> impl Iterator<Item = usize> {
        (0..self.included.len()).filter(|&variable| self.included[variable])
    }

    /// Each of its variables, with its Wald test.
    fn wald_tests(&self, whole: &Design) -> Vec<Move> {
        let terms = Self::design(whole, &self.included).term_ranges();
        self.variables().zip(terms.into_iter().map(|terms| self.fit.joint_test(terms))).collect()
    }

    /// AIC or BIC, by the price of a coefficient.
    fn criterion(&self, price: f64) -> f64 {
        price * self.fit.rank() as f64 - 2.0 * self.fit.log_likelihood
    }
}

/// The strongest first. Far in the tail every p-value is zero, and the statistic decides. No test is the weakest.
fn by_strength(moves: &mut [Move]) {
    let key = |(_, test): &Move| test.map_or((2.0, 0.0), |test| (test.p_value, test.df as f64 - test.statistic));
    moves.sort_by(|a, b| key(a).0.total_cmp(&key(b).0).then(key(a).1.total_cmp(&key(b).1)));
}

fn is_significant((_, test): &Move) -> bool {
    test.is_some_and(|test| test.p_value < LEVEL)
}

impl Search<'_> {
    fn log_loans(&self) -> f64 {
        libm::log(self.whole.totals().iter().sum())
    }

    fn note(&mut self, action: Action, moved: Option<Move>) {
        let ranking = self.now.ranking(&self.whole);
        self.path.curves.push(roc_points(&ranking, 100.0));
        self.path.steps.push(SelectionStep {
            action,
            variable: moved.map(|(variable, _)| self.frame.predictors[variable].name.clone()),
            test: moved.and_then(|(_, test)| test),
            aic: self.now.criterion(2.0),
            bic: self.now.criterion(self.log_loans()),
            auc: ranking.auc(),
        });
        self.session.tell(Phase::Selecting, (self.path.steps.len() as f64 / self.forced.len() as f64).min(1.0));
    }

    /// The model with one variable moved in or out.
    fn toggled(&self, variable: usize) -> Option<Subset> {
        let mut included = self.now.included.clone();
        included[variable] = !included[variable];
        Subset::fit(&self.whole, self.method, included, Some(&self.now))
    }

    fn take(&mut self, moved: Move, next: Subset) -> usize {
        self.now = next;
        self.note(if self.now.included[moved.0] { Action::Enter } else { Action::Leave }, Some(moved));
        moved.0
    }

    /// The present model with some more variables, and their parts.
    fn joined_by(&self, variables: &[usize]) -> Option<Subset> {
        let included = with_parts(self.now.variables().chain(variables.iter().copied()), &self.parts);
        Subset::fit(&self.whole, self.method, included, Some(&self.now))
    }

    fn score_tests(&self, model: &Subset) -> Vec<Option<ChiSquare>> {
        entry_tests(&self.whole, self.method.link, &model.coefficients, &model.included)
    }

    fn lacks_parts(&self, variable: usize) -> bool {
        self.parts[variable].iter().any(|&part| !self.now.included[part])
    }

    /// The variables that can enter as the model stands, the strongest first.
    fn entries(&self) -> Vec<Move> {
        let mut moves: Vec<Move> = self.score_tests(&self.now).into_iter().enumerate().collect();
        moves.retain(|(variable, test)| test.is_some() && !self.lacks_parts(*variable));
        by_strength(&mut moves);
        moves
    }

    /// Those that would have to bring a part, each tested as if its parts were in.
    /// They come second, as SAS would never try them, but a U or a crossing shows in no straight line.
    fn entries_with_parts(&self) -> Vec<Move> {
        let tested = |variable: usize| {
            let test = self.score_tests(&self.joined_by(&self.parts[variable])?)[variable]?;
            Some((variable, Some(test)))
        };
        let waiting = (0..self.parts.len()).filter(|&variable| self.lacks_parts(variable));
        let mut moves: Vec<Move> = waiting.filter_map(tested).collect();
        by_strength(&mut moves);
        moves
    }

    /// The variables that are neither forced nor part of another in the model, the strongest first.
    fn exits(&self) -> Vec<Move> {
        let is_needed = |variable: &usize| self.now.variables().any(|other| self.parts[other].contains(variable));
        let mut moves = self.now.wald_tests(&self.whole);
        moves.retain(|(variable, _)| !self.forced[*variable] && !is_needed(variable));
        by_strength(&mut moves);
        moves
    }

    /// Enters the parts that a variable lacks, a step each, whatever their tests say.
    fn bring_parts(&mut self, variable: usize) -> Option<()> {
        self.parts[variable].clone().into_iter().try_for_each(|part| self.admit(part))
    }

    /// Enters a variable after its parts, unless it is in already.
    fn admit(&mut self, variable: usize) -> Option<()> {
        if !self.now.included[variable] {
            self.bring_parts(variable)?;
            self.take((variable, self.score_tests(&self.now)[variable]), self.toggled(variable)?);
        }
        Some(())
    }

    fn enter(&mut self) -> Option<usize> {
        let best_of = |moves: Vec<Move>| moves.into_iter().next().filter(is_significant);
        let best = best_of(self.entries()).or_else(|| best_of(self.entries_with_parts()))?;
        let next = self.joined_by(&[best.0])?;
        self.bring_parts(best.0)?;
        Some(self.take(best, next))
    }

    fn leave(&mut self) -> Option<usize> {
        let worst = *self.exits().last().filter(|(_, test)| test.is_none_or(|test| test.p_value > LEVEL))?;
        Some(self.take(worst, self.toggled(worst.0)?))
    }

    /// Stops when nothing can enter, or when it comes back to a model that it has had.
    fn stepwise(&mut self) {
        let mut seen = Vec::new();
        while !seen.contains(&self.now.included) {
            seen.push(self.now.included.clone());
            if self.enter().is_some() {
                while self.leave().is_some() {}
            }
        }
    }

    /// Drops the variable whose leaving most lowers the criterion, as R's `step` does from the full model.
    fn prune(&mut self, price: f64) -> Option<usize> {
        // Wald's statistic stands in for the loss of likelihood. Allowing it to be off by half, most need no refit.
        let hope =
            |(_, test): &Move| test.map_or(f64::NEG_INFINITY, |test| test.statistic / 2.0 - price * test.df as f64);
        let mut moves = self.exits();
        moves.sort_by(|a, b| hope(a).total_cmp(&hope(b)));
        let mut best: Option<(f64, Move, Subset)> = None;
        for moved in moves {
            if hope(&moved) > best.as_ref().map_or(0.0, |(change, ..)| *change) {
                break;
            }
            let Some(next) = self.toggled(moved.0) else { continue };
            let change = next.criterion(price) - self.now.criterion(price);
            if change <= best.as_ref().map_or(1e-7, |(change, ..)| *change) {
                best = Some((change, moved, next));
            }
        }
        best.map(|(_, moved, next)| self.take(moved, next))
    }

    /// The variables that are significant and rank loans well with nothing but their parts, the highest AUC first.
    fn passing(&self) -> Vec<usize> {
        let judged = |variable: usize| {
            let alone = Subset::fit(&self.whole, self.method, with_parts([variable], &self.parts), None)?;
            let own_test = alone.wald_tests(&self.whole).into_iter().find(|(tested, _)| *tested == variable)?;
            let auc = alone.ranking(&self.whole).auc();
            (is_significant(&own_test) && auc > LEAST_AUC).then_some((variable, auc))
        };
        let mut passing: Vec<(usize, f64)> = (0..self.parts.len()).filter_map(judged).collect();
        passing.sort_by(|a, b| b.1.total_cmp(&a.1));
        passing.into_iter().map(|(variable, _)| variable).collect()
    }

    /// Adds the eligible variable that raises the AUC most, for as long as one does.
    fn by_auc(&mut self, eligible: &[usize]) {
        loop {
            let auc = self.path.steps.last().map_or(0.5, |step| step.auc);
            let best_of = |mut moves: Vec<Move>| {
                moves.retain(|(variable, _)| eligible.contains(variable));
                // The three best by score test are tried first, and the next three only if none of them helps.
                moves.chunks(3).find_map(|moves| {
                    let tried = moves.iter().filter_map(|&moved| {
                        self.joined_by(&[moved.0]).map(|next| (next.ranking(&self.whole).auc(), moved, next))
                    });
                    tried.filter(|(reached, ..)| *reached > auc).max_by(|a, b| a.0.total_cmp(&b.0))
                })
            };
            let best = best_of(self.entries()).or_else(|| best_of(self.entries_with_parts()));
            let Some((_, moved, next)) = best else { return };
            let Some(()) = self.bring_parts(moved.0) else { return };
            self.take(moved, next);
        }
    }

    /// El Haddad and Habachi's rule: all that pass alone, then any other while the AUC rises.
    fn extend_by_auc(&mut self) {
        for variable in self.passing() {
            self.admit(variable);
        }
        self.by_auc(&Vec::from_iter(0..self.parts.len()));
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    /// Beyond their degrees of freedom, the two statistics whose p-value is zero have 4999 and 8997.
    #[test]
    fn when_p_values_are_both_zero_the_statistic_decides() {
        let mut moves =
            [(0, None), (1, ChiSquare::new(5000.0, 1)), (2, ChiSquare::new(4.0, 1)), (3, ChiSquare::new(9000.0, 3))];
        by_strength(&mut moves);
        assert_eq!(moves.map(|(variable, _)| variable), [3, 1, 2, 0]);
    }
}
