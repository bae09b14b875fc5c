//! Names what went wrong in a fit: redundant terms, separation, no convergence, too few defaults, odd signs.

use ardoise_dataset::Notice;
use ardoise_dataset::prepare::Step;

use super::names::Names;
use super::reading::Reading;
use super::report::Report;
use crate::Warning;
use crate::estimators::regression::Regression;
use crate::frame::{BLANK_LEVEL, Frame, Predictor, Values, term_name};
use crate::recipe::Direction;
use crate::sample::Sample;

/// With fewer cases of the rarer outcome for each term, estimates are biased (Peduzzi and others, 1996).
const CASES_A_TERM: f64 = 10.0;
const HIGH_VIF: f64 = 10.0;
/// A level with fewer rows than this, and under 1 % of them, is too rare to estimate anything from.
const FEW_ROWS: usize = 10;

/// What is wrong with the estimates, then the warnings of `training`, then those of the bins in use.
pub fn warnings(sample: &Sample, regression: &Regression, report: &Report, training: Vec<Notice>) -> Vec<Notice> {
    let Regression { frame, fit, .. } = regression;
    let mut warnings = Vec::new();
    if !fit.converged {
        warnings.push(Warning::NotConverged { iterations: fit.iterations });
    }
    let mut redundant = Vec::new();
    let mut spoiled = Vec::new();
    for (predictor, terms) in frame.predictors.iter().zip(frame.design().term_ranges()) {
        let estimates = &fit.estimates[terms];
        if estimates.iter().all(Option::is_none) {
            redundant.push(predictor.name.clone());
        } else {
            let absent = estimates.iter().enumerate().filter(|(_, estimate)| estimate.is_none());
            let products = predictor.products();
            redundant.extend(absent.map(|(place, _)| products[place].name()));
        }
        if estimates.iter().flatten().any(|estimate| estimate.spoiled) {
            spoiled.push(predictor);
        }
    }
    if fit.separated_rows > 0 {
        warnings.push(separation(frame, spoiled, fit.separated_rows));
    }
    if !redundant.is_empty() {
        warnings.push(Warning::Collinear { terms: redundant });
    }
    let [sound, defaults] = frame.cases.totals();
    let terms = fit.rank() - 1;
    if sound.min(defaults) < CASES_A_TERM * terms as f64 {
        let largest = frame.variables().find(|predictor| 2 * predictor.variable().terms() > terms.max(2));
        let largest = largest.map(|predictor| predictor.name.clone());
        warnings.push(Warning::FewDefaults { rarer: sound.min(defaults) as usize, terms, largest });
    }
    let inflated =
        report.effects.iter().filter(|effect| effect.df == 1 && effect.vif > Some(HIGH_VIF) && fit.separated_rows == 0);
    let inflated: Vec<String> = inflated.map(|effect| effect.variable.clone()).collect();
    if !inflated.is_empty() {
        warnings.push(Warning::Inflated(inflated));
    }
    warnings.extend(signs(sample, regression, &report.readings));
    if fit.separated_rows == 0 && frame.cases.weights.is_none() {
        warnings.extend(frame.predictors.iter().filter_map(|predictor| rare_reference(predictor, &report.names)));
    }
    let bins = frame
        .predictors
        .iter()
        .filter_map(|predictor| regression.binned(&predictor.name))
        .flat_map(|binned| binned.warnings.clone());
    warnings.into_iter().map(Notice::from).chain(training).chain(bins).collect()
}

fn signs(sample: &Sample, regression: &Regression, readings: &[Reading]) -> impl Iterator<Item = Warning> {
    // Under a curve or an interaction, no one coefficient has the sign of the effect.
    let compound: Vec<&Reading> =
        readings.iter().filter(|reading| reading.curved || reading.partner.is_some()).collect();
    let is_against = |reading: &&&Reading| {
        let is_number = regression.frame.variable(&reading.variable).and_then(Predictor::quantities).is_some();
        let mut clear = reading.changes.iter().filter(|change| is_number && change.is_significant());
        sample.expected(&reading.variable).is_some_and(|way| clear.any(|change| way != Direction::of(change.estimate)))
    };
    let mut unexpected: Vec<String> =
        compound.iter().filter(is_against).map(|reading| reading.variable.clone()).collect();
    let mut reversed = Vec::new();
    for (predictor, terms) in regression.frame.predictors.iter().zip(regression.frame.design().term_ranges()) {
        let is_straight =
            predictor.numbers().is_some() && compound.iter().all(|other| other.variable != predictor.name);
        let Some(estimate) = is_straight.then(|| regression.fit.estimates[terms.start]).flatten() else { continue };
        let mut slope = estimate.value;
        if let Some(binned) = regression.binned(&predictor.name) {
            // Evidence is for being sound, so its coefficient should be negative.
            if slope > 0.0 {
                reversed.push(predictor.name.clone());
            }
            slope *= binned.edges.as_ref().map_or(0.0, |edges| binned.bins[edges.len()].woe - binned.bins[0].woe);
        }
        if slope != 0.0 && sample.expected(&predictor.name).is_some_and(|expected| expected != Direction::of(slope)) {
            unexpected.push(predictor.name.clone());
        }
    }
    let unexpected = (!unexpected.is_empty()).then_some(Warning::UnexpectedSign(unexpected));
    unexpected.into_iter().chain((!reversed.is_empty()).then_some(Warning::ReversedEvidence(reversed)))
}

/// Blames the variables that separate on their own or, if none does, those whose estimates are spoiled.
fn separation(frame: &Frame, spoiled: Vec<&Predictor>, rows: usize) -> Warning {
    let mut causes = Vec::new();
    let mut variables = Vec::new();
    for predictor in &frame.predictors {
        let terms = separating_terms(predictor, &frame.cases.outcome);
        if !terms.is_empty() {
            causes.extend(terms);
            // A flag goes with the column whose blanks it marks.
            variables.push(Step::flagged(&predictor.name).unwrap_or(&predictor.name).into());
        }
    }
    if causes.is_empty() {
        let suspects = if spoiled.is_empty() { frame.predictors.iter().collect() } else { spoiled };
        causes = suspects.iter().map(|predictor| predictor.name.clone()).collect();
    }
    variables.sort();
    variables.dedup();
    let at_fault = frame.predictors.iter().filter(|predictor| variables.contains(&predictor.name));
    let strays: Option<Vec<_>> = at_fault.map(|predictor| stray_levels(predictor, &frame.cases.outcome)).collect();
    Warning::Separation { causes, variables, strays: strays.unwrap_or_default(), rows }
}

/// The sound loans and the defaults at each level. A number has none.
fn level_counts(predictor: &Predictor, outcome: &[bool]) -> Vec<[usize; 2]> {
    let Values::Levels { codes, levels } = &predictor.values else { return Vec::new() };
    let mut counts = vec![[0; 2]; levels.len()];
    codes.iter().zip(outcome).for_each(|(&code, &event)| counts[code as usize][usize::from(event)] += 1);
    counts
}

/// A category's levels with one outcome only, if together they hold next to no rows.
fn stray_levels(predictor: &Predictor, outcome: &[bool]) -> Option<(String, Vec<String>)> {
    let counts = level_counts(predictor, outcome);
    let pure = || predictor.levels().iter().zip(&counts).filter(|(_, counts)| counts.contains(&0));
    let rows: usize = pure().map(|(_, [sound, defaults])| sound + defaults).sum();
    let levels: Vec<String> = pure().map(|(level, _)| level.clone()).collect();
    // The level that a flag adds is not in the file, so no step can leave it out.
    let is_stray =
        is_rare(rows, outcome.len()) && !levels.is_empty() && levels.iter().all(|level| level != BLANK_LEVEL);
    is_stray.then(|| (predictor.name.clone(), levels))
}

fn is_rare(rows: usize, of: usize) -> bool {
    rows < FEW_ROWS && 100 * rows < of
}

fn rare_reference(predictor: &Predictor, names: &Names) -> Option<Warning> {
    let Values::Levels { codes, levels } = &predictor.values else { return None };
    let mut counts = vec![0; levels.len()];
    codes.iter().for_each(|&code| counts[code as usize] += 1);
    let commonest = (0..levels.len()).max_by_key(|&code| counts[code])?;
    (levels.len() > 2 && commonest != 0 && is_rare(counts[0], codes.len())).then(|| Warning::RareReference {
        column: predictor.name.clone(),
        reference: names.codebook.level(&predictor.name, &levels[0]).into(),
        rows: counts[0],
        commonest: levels[commonest].clone(),
    })
}

/// The least and the greatest of some numbers.
#[derive(Clone, Copy, PartialEq)]
struct Extent {
    low: f64,
    high: f64,
}

/// A number whose two outcomes overlap at one value at most, or the levels that have one outcome only.
fn separating_terms(predictor: &Predictor, outcome: &[bool]) -> Vec<String> {
    match predictor.quantities() {
        Some(numbers) => {
            let mut ranges = [Extent { low: f64::INFINITY, high: f64::NEG_INFINITY }; 2];
            for (&number, &event) in numbers.iter().zip(outcome) {
                let range = &mut ranges[usize::from(event)];
                range.low = range.low.min(number);
                range.high = range.high.max(number);
            }
            let [sound, bad] = ranges;
            let apart = (sound.high <= bad.low || bad.high <= sound.low) && sound != bad;
            if apart { vec![predictor.name.clone()] } else { Vec::new() }
        }
        None => {
            let counts = predictor.levels().iter().zip(level_counts(predictor, outcome));
            let pure = counts.filter(|(_, counts)| counts.contains(&0));
            pure.map(|(level, _)| term_name(&predictor.name, Some(level))).collect()
        }
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn a_number_separates_if_its_outcomes_at_most_touch_and_it_is_not_constant() {
        let separates = |numbers: [f64; 4]| {
            let predictor = Predictor { name: "x".into(), values: Values::Numbers(numbers.to_vec().into()) };
            !separating_terms(&predictor, &[false, false, true, true]).is_empty()
        };
        assert!(separates([1.0, 2.0, 2.0, 3.0]) && separates([4.0, 3.0, 2.0, 1.0]));
        assert!(!separates([1.0, 3.0, 2.0, 4.0]) && !separates([1.0; 4]));
    }
}
