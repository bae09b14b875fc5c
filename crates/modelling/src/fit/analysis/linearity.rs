//! Whether the log-odds of default follow a number in a straight line.

use ardoise_dataset::Cases;
use ardoise_dataset::prepare::Step;
use ardoise_dataset::view::take;
use ardoise_stats::distribution::{ALPHA, ChiSquare, Z_95, logit};
use ardoise_stats::grouping::Deciles;
use ardoise_stats::regression;
use ardoise_stats::roc::{Ranking, Tie};
use ardoise_stats::{Design, Variable};
use serde::{Deserialize, Serialize};

use crate::estimators::regression::Regression;
use crate::frame::Predictor;
use crate::sample::Sample;
use crate::terms::{Addition, Bend, Knots, Part, Product};

/// A number's observed log-odds, and the test of its straight line.
#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
pub struct Linearity {
    /// The loans by decile of the number, rising. There are three groups at least.
    pub groups: Vec<OddsGroup>,
    /// The rows whose value was a filled blank, and which are in no group.
    pub filled: usize,
    /// The intercept and the slope of the straight line that fits those groups best.
    pub line: Option<[f64; 2]>,
    /// Whether the number has a square or a spline already.
    pub curved: bool,
    /// Wald's test of its curved terms: those that it has, or else those that [`Self::remedy`] would add to the model.
    pub test: Option<ChiSquare>,
    /// For a straight line: a spline, or a square where values are too few for one.
    pub remedy: Option<Addition>,
    /// Whether the line is wrong, and the number's logarithm would gain at least half of what the remedy does.
    pub logarithm_helps: bool,
}

/// Loans with neighbouring values of a number.
#[derive(Clone, Copy, Debug, PartialEq, Serialize, Deserialize)]
pub struct OddsGroup {
    /// Their median value.
    pub at: f64,
    /// How many they are.
    pub loans: f64,
    /// How many of them defaulted.
    pub defaults: f64,
    /// The log-odds of their mean PD, which all the model's variables go into.
    pub fitted: f64,
}

impl OddsGroup {
    /// The log-odds of default between the ends of their 95 % interval. Half a loan is added to each outcome.
    pub fn observed(&self) -> [f64; 3] {
        let defaults = self.defaults + 0.5;
        let sound = self.loans - self.defaults + 0.5;
        let error = (defaults.recip() + sound.recip()).sqrt();
        [-Z_95, 0.0, Z_95].map(|z| libm::log(defaults / sound) + z * error)
    }
}

impl Linearity {
    /// Whether the test finds a bend, at 5 %.
    pub fn bends(&self) -> bool {
        self.test.is_some_and(|test| test.p_value < ALPHA)
    }

    /// `probabilities` are those that the regression gives its rows.
    pub(super) fn new(
        sample: &Sample,
        regression: &Regression,
        predictor: &Predictor,
        probabilities: &[f64],
    ) -> Option<Self> {
        let Regression { frame, fit, .. } = regression;
        let values = predictor.quantities()?;
        let design = frame.design();
        // A filled blank was not observed, and would give the risk of blanks to the median.
        let as_read = sample.table.column(&predictor.name).ok();
        let is_observed = |place: &usize| as_read.is_none_or(|column| !column.is_missing(frame.rows[*place]));
        let observed: Vec<usize> = (0..values.len()).filter(is_observed).collect();
        let filled = values.len() - observed.len();
        let cases = sample.cases(&take(&frame.rows, &observed));
        let groups = Some(groups(&take(values, &observed), &cases, &take(probabilities, &observed)))
            .filter(|groups| groups.len() >= 3)?;
        let curved = frame.is_curved(&predictor.name);
        let mut linearity =
            Self { line: line(&groups), groups, filled, curved, test: None, remedy: None, logarithm_helps: false };
        if curved {
            let bends = |product: &Product| {
                product.0.iter().any(|factor| factor.variable == predictor.name && factor.part != Part::Number)
            };
            let terms = (1..).zip(frame.products()).filter(|(_, product)| bends(product)).map(|(term, _)| term);
            linearity.test = fit.joint_test(terms);
            return Some(linearity);
        }
        let (remedy, parts) = remedy(&predictor.name, values, design.weights);
        let columns: Vec<Vec<f64>> =
            parts.iter().map(|part| values.iter().map(|&value| part.at(value)).collect()).collect();
        let mut bent = design.clone();
        bent.variables.push(Variable::Columns(&columns));
        let added = design.terms()..bent.terms();
        let is_sound =
            |refit: &regression::Fit| refit.estimates[added.clone()].iter().flatten().all(|term| !term.spoiled);
        if let Some(refit) = regression.refit(&bent).ok().filter(is_sound) {
            linearity.test = refit.joint_test(added);
            linearity.remedy = Some(remedy);
            let half_way = fit.log_likelihood.midpoint(refit.log_likelihood);
            linearity.logarithm_helps =
                linearity.bends() && with_logarithm(sample, regression, predictor) > Some(half_way);
        }
        Some(linearity)
    }
}

fn groups(values: &[f64], cases: &Cases, probabilities: &[f64]) -> Vec<OddsGroup> {
    let weights = cases.weights.as_deref();
    let ranking = Ranking::weighted(values, &cases.outcome, weights);
    let deciles = Deciles::of(ranking.clone());
    let mut ties: Vec<Vec<Tie>> = vec![Vec::new(); deciles.count()];
    ranking.ties.iter().for_each(|tie| ties[deciles.group(tie.score)].push(*tie));
    let mut expected = vec![0.0; deciles.count()];
    for (row, (&value, probability)) in values.iter().zip(probabilities).enumerate() {
        expected[deciles.group(value)] += probability * weights.map_or(1.0, |weights| weights[row]);
    }
    let group = |(ties, expected): (Vec<Tie>, f64)| {
        let members = Ranking::of_ties(ties);
        let loans = Some(members.events + members.others).filter(|&loans| loans > 0.0)?;
        Some(OddsGroup { at: members.quantile(0.5)?, loans, defaults: members.events, fitted: logit(expected / loans) })
    };
    let mut groups: Vec<OddsGroup> = ties.into_iter().zip(expected).filter_map(group).collect();
    groups.sort_by(|a, b| a.at.total_cmp(&b.at));
    groups
}

/// The logistic regression of the groups' outcomes on their values.
fn line(groups: &[OddsGroup]) -> Option<[f64; 2]> {
    let values: Vec<f64> = groups.iter().flat_map(|group| [group.at; 2]).collect();
    let weights: Vec<f64> = groups.iter().flat_map(|group| [group.loans - group.defaults, group.defaults]).collect();
    let outcome = [false, true].repeat(groups.len());
    let design = Design { variables: vec![Variable::Number(&values)], outcome: &outcome, weights: Some(&weights) };
    let fit = regression::fit(&design, Default::default(), None, &mut |_| {}).ok()?;
    fit.coefficients().try_into().ok().filter(|_| fit.separated_rows == 0)
}

/// The curve to offer for a number, with the terms that it adds.
fn remedy(name: &str, values: &[f64], weights: Option<&[f64]>) -> (Addition, Vec<Part>) {
    let Ok(knots) = Knots::default().place(name, values, weights) else {
        return (Addition::Square(name.into()), vec![Part::Square]);
    };
    let bends = (0..knots.len() - 2).map(|place| Part::Bend(Bend { knots: knots.clone(), place }));
    (Addition::Spline(name.into(), Knots::default()), bends.collect())
}

/// The log-likelihood with the number's logarithm in its place, where a step can simply make that swap.
fn with_logarithm(sample: &Sample, regression: &Regression, predictor: &Predictor) -> Option<f64> {
    let name = &predictor.name;
    let frame = &regression.frame;
    let all = sample.view.column(name).ok()?.numbers()?;
    let is_positive = sample.view.rows.iter().all(|&row| all[row].is_nan() || all[row] > 0.0);
    let is_named =
        sample.forced().ok()?.contains(&name.as_str()) || sample.recipe.terms.iter().any(|term| term.uses(name));
    if !is_positive || is_named || sample.view.place(&Step::logarithm(name).0).is_ok() {
        return None;
    }
    let logarithms: Vec<f64> = predictor.numbers()?.iter().map(|&value| libm::log(value)).collect();
    let mut design = frame.design();
    design.variables[frame.predictors.iter().position(|other| other.name == *name)?] = Variable::Number(&logarithms);
    Some(regression.refit(&design).ok()?.log_likelihood)
}
