//! Names what went wrong in a fit: redundant terms, separation, no convergence.

use ardoise_stats::regression::Fit;

use super::report::term_name;
use crate::Notice;
use crate::frame::{Frame, Predictor, Values};
use crate::warning::Warning;

pub fn warnings(frame: &Frame, fit: &Fit) -> Vec<Notice> {
    let mut warnings = Vec::new();
    if !fit.converged {
        warnings.push(Warning::NotConverged { iterations: fit.iterations });
    }
    let (mut redundant, mut spoiled) = (Vec::new(), Vec::new());
    for (predictor, terms) in frame.predictors.iter().zip(frame.design().term_ranges()) {
        let estimates = &fit.estimates[terms];
        if estimates.iter().all(Option::is_none) {
            redundant.push(predictor.name.clone());
        } else {
            let absent = estimates.iter().enumerate().filter(|(_, estimate)| estimate.is_none());
            redundant.extend(absent.map(|(place, _)| term_name(&predictor.name, predictor.levels().get(place + 1))));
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
    warnings.into_iter().map(Notice::from).collect()
}

/// Blames the variables that separate on their own or, if none does, those whose estimates are spoiled.
fn separation(frame: &Frame, spoiled: Vec<&Predictor>, rows: usize) -> Warning {
    let (mut causes, mut variables) = (Vec::new(), Vec::new());
    for predictor in &frame.predictors {
        let own = separating_terms(predictor, &frame.outcome);
        if !own.is_empty() {
            causes.extend(own);
            variables.push(predictor.name.clone());
        }
    }
    if causes.is_empty() {
        let suspects = if spoiled.is_empty() { frame.predictors.iter().collect() } else { spoiled };
        causes = suspects.iter().map(|predictor| predictor.name.clone()).collect();
    }
    Warning::Separation { causes, variables, rows }
}

fn separating_terms(predictor: &Predictor, outcome: &[bool]) -> Vec<String> {
    match &predictor.values {
        Values::Numbers(numbers) => {
            let mut ranges = [(f64::INFINITY, f64::NEG_INFINITY); 2];
            for (&number, &event) in numbers.iter().zip(outcome) {
                let (low, high) = &mut ranges[usize::from(event)];
                (*low, *high) = (low.min(number), high.max(number));
            }
            let [sound, bad] = ranges;
            let apart = (sound.1 <= bad.0 || bad.1 <= sound.0) && sound != bad;
            if apart { vec![predictor.name.clone()] } else { Vec::new() }
        }
        Values::Levels { codes, levels } => {
            let mut seen = vec![[false; 2]; levels.len()];
            codes.iter().zip(outcome).for_each(|(&code, &event)| seen[code as usize][usize::from(event)] = true);
            let pure = levels.iter().zip(seen).filter(|(_, [sound, bad])| sound != bad);
            pure.map(|(level, _)| term_name(&predictor.name, Some(level))).collect()
        }
    }
}
