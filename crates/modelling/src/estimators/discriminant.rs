//! Linear discriminant analysis, with the figures that SPSS prints.

use ardoise_credit::model::Score;
use ardoise_dataset::tally;
use ardoise_stats::discriminant::{Groups, Wilks};
use ardoise_stats::distribution::{ChiSquare, logit};
use serde::{Deserialize, Serialize};

use super::linear::linear_terms;
use super::{Depth, Details, Estimate, Job};
use crate::confusion::Confusion;
use crate::{Error, Warning};

/// The canonical function of a discriminant analysis, and its tests.
#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
pub struct Discriminant {
    /// The share of the function's variance that lies within the two groups.
    pub wilks_lambda: f64,
    /// Whether the groups' means differ.
    pub wilks_test: Option<ChiSquare>,
    /// Between the function and the outcome.
    pub canonical_correlation: f64,
    /// How far the groups' covariances differ, where the analysis takes them as equal.
    pub box_m: Option<f64>,
    /// Whether that gap is significant.
    pub box_test: Option<ChiSquare>,
    /// Of sound loans, then defaults.
    pub centroids: [f64; 2],
    /// The function's intercept.
    pub constant: f64,
    /// One for each of its terms.
    pub coefficients: Vec<Loading>,
    /// Each variable moved, whether it entered, and its partial F.
    pub steps: Vec<(String, bool, f64)>,
    /// The function's variance between the groups, over that within them.
    pub eigenvalue: f64,
    /// Each candidate term on its own, whether or not it was selected.
    pub group_means: Vec<MeansTest>,
    /// The model after each of the steps, unless it has no term left.
    pub step_lambdas: Vec<Option<Wilks>>,
    /// Each candidate term's correlation with the function, the largest in size first.
    pub structure: Vec<Structure>,
    /// Of sound loans, then defaults.
    pub priors: [f64; 2],
    /// Fisher's two functions: their constants, then each term. A loan is classed in the group where it scores more.
    pub classification_functions: Vec<GroupWeights>,
    /// How those functions class the training rows.
    pub resubstitution: Option<Confusion>,
    /// The same when each loan is classed by functions made without it.
    pub leave_one_out: Option<Confusion>,
}

/// Whether sound loans and defaults have the same mean of one term.
#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
pub struct MeansTest {
    /// Its name.
    pub term: String,
    /// Its λ and F.
    #[serde(flatten)]
    pub wilks: Wilks,
}

/// One row of the structure matrix.
#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
pub struct Structure {
    /// Its name.
    pub term: String,
    /// With the function, pooled within groups.
    pub correlation: f64,
}

/// One term of the classification functions.
#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
pub struct GroupWeights {
    /// Its name, or `(Intercept)`.
    pub term: String,
    /// Its coefficient in the function of sound loans.
    pub sound: f64,
    /// And in that of defaults.
    pub default: f64,
}

#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
pub struct Loading {
    pub term: String,
    pub estimate: f64,
    pub standardised: f64,
    pub f: f64,
    pub p_value: f64,
}

/// The terms of the variables that are included.
fn terms_of(variables: &[Vec<usize>], included: &[bool]) -> Vec<usize> {
    variables.iter().zip(included).filter(|(_, included)| **included).flat_map(|(terms, _)| terms.clone()).collect()
}

pub(super) fn estimate(job: &Job) -> Result<Estimate, Error> {
    let Job { sample, frame, .. } = *job;
    let design = frame.design();
    let forced = sample.forced()?;
    let groups = Groups::of(&design);
    let names = frame.term_names();
    let variables: Vec<Vec<usize>> = design.term_ranges().into_iter().map(Iterator::collect).collect();
    let stepwise = sample.recipe.selection.is_some();
    let mut included: Vec<bool> =
        frame.predictors.iter().map(|predictor| !stepwise || forced.contains(&predictor.name.as_str())).collect();
    let first = included.clone();
    let moves = if stepwise { groups.stepwise(&variables, &mut included) } else { Vec::new() };
    let terms = terms_of(&variables, &included);
    let found = groups.analyse(&terms).ok_or(Error::NothingSelected)?;
    let aside: Vec<String> = terms
        .iter()
        .filter(|&&term| found.loadings.iter().all(|loading| loading.term != term))
        .map(|&term| names[term].clone())
        .collect();
    let warnings = if aside.is_empty() { Vec::new() } else { vec![Warning::Collinear { terms: aside }] };
    let coefficients = found.loadings.iter().map(|loading| Loading {
        term: names[loading.term].clone(),
        estimate: loading.coefficient,
        standardised: loading.standardised,
        f: loading.f[0],
        p_value: loading.f[1],
    });
    let step_lambdas = moves.iter().scan(first, |included, &(variable, enters, _)| {
        included[variable] = enters;
        Some(groups.wilks(&terms_of(&variables, included)))
    });
    let candidates = || names.iter().cloned().enumerate().skip(1);
    let group_means = candidates().filter_map(|(place, term)| Some(MeansTest { term, wilks: groups.wilks(&[place])? }));
    let mut structure: Vec<Structure> = candidates()
        .filter_map(|(place, term)| Some(Structure { term, correlation: groups.structure(&found, place)? }))
        .collect();
    structure.sort_by(|a, b| b.correlation.abs().total_cmp(&a.correlation.abs()));

    let rate = tally::rate(&frame.cases.totals());
    let prior = sample.recipe.assumed_rate().unwrap_or(rate);
    let priors = [1.0 - prior, prior];
    let classifier = groups.classifier(&found, priors).ok_or(Error::Singular)?;
    let [sound, defaults] = classifier.functions();
    let weighed = [0].into_iter().chain(found.loadings.iter().map(|loading| loading.term));
    let functions = weighed.zip(sound).zip(defaults);
    let functions =
        functions.map(|((term, sound), default)| GroupWeights { term: names[term].clone(), sound, default });
    let classes = if job.depth == Depth::Explained { classifier.classes(&design) } else { Default::default() };
    let [resubstitution, leave_one_out] = classes.map(Confusion::new);

    let (box_m, box_test) = found.box_m.unzip();
    let discriminant = Discriminant {
        wilks_lambda: found.wilks_lambda,
        wilks_test: found.test,
        canonical_correlation: (1.0 - found.wilks_lambda).sqrt(),
        box_m,
        box_test,
        centroids: found.centroids,
        constant: found.constant,
        coefficients: coefficients.collect(),
        steps: moves
            .iter()
            .map(|&(variable, enters, f)| (frame.predictors[variable].name.clone(), enters, f))
            .collect(),
        eigenvalue: found.wilks_lambda.recip() - 1.0,
        group_means: group_means.collect(),
        step_lambdas: step_lambdas.collect(),
        structure,
        priors,
        classification_functions: functions.collect(),
        resubstitution,
        leave_one_out,
    };
    let intercept = found.log_odds[0] + (logit(prior) - logit(rate));
    let score = Score::log_odds(intercept, linear_terms(frame, &found.log_odds));
    Ok(Estimate { score, details: Details { discriminant: Some(discriminant), ..Details::default() }, warnings })
}
