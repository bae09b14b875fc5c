//! A regression's coefficients, and their tests by variable. Their names are the command's JSON.

use ardoise_credit::model::Link;
use ardoise_dataset::prepare;
use ardoise_stats::regression::Estimate;
use ardoise_text::Text;
use serde::{Deserialize, Serialize};

use super::names::Names;
use super::reading::{Reading, Step};
use super::unit;
use crate::estimators::regression::Regression;
use crate::frame::{Predictor, Values};
use crate::sample::Sample;
use crate::terms::{Factor, Part, Product};

/// One term of a regression.
#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
pub struct Coefficient {
    /// `(Intercept)`, a variable's name, `variable=level`, or the name of a [`Product`].
    pub term: String,
    /// That of its [`Effect`]. None for the intercept.
    pub variable: Option<String>,
    /// For a category, the level that is compared with the reference.
    pub level: Option<String>,
    /// Its effect on the log-odds of default, or on the probit.
    pub estimate: f64,
    /// None if it is not finite.
    pub std_error: Option<f64>,
    /// The square of the estimate over its standard error.
    pub wald: Option<f64>,
    /// Of that statistic.
    pub p_value: Option<f64>,
    /// For a change of 1. None for a probit.
    pub odds_ratio: Option<f64>,
    /// Its 95 % interval.
    pub odds_ratio_interval: Option<[f64; 2]>,
    /// Separation leaves it without a finite value.
    pub unreliable: bool,
    /// The change in the term for which its odds ratio is shown. None for the intercept and for a piece of a curve.
    #[serde(default)]
    pub unit: Option<f64>,
    /// What it is made of, for a term of a spline, a square or an interaction.
    #[serde(default, skip_serializing_if = "Vec::is_empty")]
    pub factors: Vec<Factor>,
    /// Its full name in words, where that is not `term`.
    #[serde(default, skip_serializing_if = "Option::is_none")]
    pub full_name: Option<String>,
    /// Its name under that of its variable, where that is neither its level nor its full name.
    #[serde(default, skip_serializing_if = "Option::is_none")]
    pub short_name: Option<Text>,
}

/// The joint test of one variable's terms.
#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
pub struct Effect {
    /// The name of its column, or `a:b` for an interaction, or `a^2` for a square.
    pub variable: String,
    /// What the variable is in words, where the file or the user says so.
    #[serde(default)]
    pub label: Option<String>,
    /// For a category, the level that the others are compared with.
    pub reference: Option<String>,
    /// A number's standard deviation, which puts its effect on a common scale.
    pub std_dev: Option<f64>,
    /// How much the other variables inflate its variance. Squares and interactions have none, and add to none.
    pub vif: Option<f64>,
    /// How many of its terms were estimated.
    pub df: usize,
    /// The statistic for all of them being zero.
    pub wald: Option<f64>,
    /// Of that statistic.
    pub p_value: Option<f64>,
    /// For a number that enters as one straight line, the change for which its odds ratio is shown.
    #[serde(default)]
    pub unit: Option<f64>,
    /// The two variables of an interaction.
    #[serde(default, skip_serializing_if = "Vec::is_empty")]
    pub parents: Vec<String>,
    /// The number that it is the square of, if it is one.
    #[serde(default, skip_serializing_if = "Option::is_none")]
    pub square_of: Option<String>,
    /// The label of the reference level, if it has one.
    #[serde(default, skip_serializing_if = "Option::is_none")]
    pub reference_label: Option<String>,
}

fn finite(value: f64) -> Option<f64> {
    value.is_finite().then_some(value)
}

impl Coefficient {
    /// The intercept, from which any other term differs only by its names and its unit.
    fn intercept(estimate: Estimate, link: Link) -> Self {
        // A probit's coefficients are not logarithms of odds ratios.
        let odds = |value: f64| finite(libm::exp(value)).filter(|_| link == Link::Logit);
        let test = estimate.wald();
        let [low, high] = estimate.interval().map(odds);
        Self {
            term: "(Intercept)".into(),
            variable: None,
            level: None,
            estimate: estimate.value,
            std_error: finite(estimate.std_error),
            wald: test.map(|test| test.statistic),
            p_value: test.map(|test| test.p_value),
            odds_ratio: odds(estimate.value),
            odds_ratio_interval: low.zip(high).map(Into::into),
            unreliable: estimate.spoiled,
            unit: None,
            factors: Vec::new(),
            full_name: None,
            short_name: None,
        }
    }
}

/// The spread of a number, and the change for which its effects are shown.
struct Measure<'a> {
    variable: &'a str,
    deviation: Option<f64>,
    unit: f64,
}

/// Reads a regression term by term, and variable by variable.
pub(super) struct Estimates<'a> {
    sample: &'a Sample<'a>,
    regression: &'a Regression<'a>,
    pub names: Names,
    measures: Vec<Measure<'a>>,
}

impl<'a> Estimates<'a> {
    pub fn new(sample: &'a Sample, regression: &'a Regression) -> Self {
        let measure = |predictor: &'a Predictor| {
            let deviation = unit::deviation(&regression.frame, predictor);
            let unit = unit::of(sample, predictor, deviation.unwrap_or(0.0))?;
            // A weight of evidence has no unit of the user's.
            Some(Measure {
                variable: &predictor.name,
                deviation,
                unit: if regression.bins.is_some() { 1.0 } else { unit },
            })
        };
        let measures = regression.frame.variables().filter_map(measure).collect();
        Self { sample, regression, names: Names::of(sample), measures }
    }

    fn measure(&self, variable: &str) -> Option<&Measure<'a>> {
        self.measures.iter().find(|measure| measure.variable == variable)
    }

    /// The change for which a number's effects are shown.
    pub fn unit(&self, variable: &str) -> Option<f64> {
        self.measure(variable).map(|measure| measure.unit)
    }

    /// The intercept, then each term that could be estimated.
    pub fn coefficients(&self) -> Vec<Coefficient> {
        let Regression { frame, fit, .. } = self.regression;
        let mut all =
            Vec::from_iter(fit.estimates[0].map(|estimate| Coefficient::intercept(estimate, self.sample.recipe.link)));
        for (predictor, terms) in frame.predictors.iter().zip(frame.design().term_ranges()) {
            let estimates = fit.estimates[terms].iter().zip(predictor.products());
            all.extend(
                estimates.filter_map(|(estimate, product)| Some(self.coefficient(predictor, product, (*estimate)?))),
            );
        }
        all
    }

    fn coefficient(&self, predictor: &Predictor, product: Product, estimate: Estimate) -> Coefficient {
        let frame = &self.regression.frame;
        // A square moves with its number's own term, but not with that number's interactions.
        let is_curved = |variable: &str| match predictor.parents() {
            [] => frame.is_curved(variable),
            _ => frame.variable(variable).is_some_and(|parent| parent.numbers().is_none()),
        };
        let step = |factor: &Factor| match factor.part {
            Part::Level(_) => Some(1.0),
            Part::Number => self.unit(&factor.variable).filter(|_| !is_curved(&factor.variable)),
            Part::Square | Part::Bend(_) => None,
        };
        let steps: Option<Vec<f64>> = product.0.iter().map(step).collect();
        let term = product.name();
        let level = match &product.0[..] {
            [Factor { part: Part::Level(level), .. }] => Some(level.clone()),
            _ => None,
        };
        let full_name = self.names.product(&product);
        let short_name = self.names.short_product(&product, steps.as_deref());
        Coefficient {
            variable: Some(predictor.name.clone()),
            unit: steps.map(|steps| steps.iter().product()),
            short_name: (short_name.en != *level.as_ref().unwrap_or(&full_name)).then_some(short_name),
            full_name: (full_name != term).then_some(full_name),
            factors: if let Values::Built(_) = predictor.values { product.0 } else { Vec::new() },
            term,
            level,
            ..Coefficient::intercept(estimate, self.sample.recipe.link)
        }
    }

    /// One for each variable, square and interaction that has a term estimated.
    pub fn effects(&self) -> Vec<Effect> {
        let Regression { frame, fit, bins, .. } = self.regression;
        let ranges = frame.design().term_ranges();
        // A product always resembles its parts, which says nothing of whether the variables repeat each other.
        let own = frame.predictors.iter().zip(&ranges).filter(|(predictor, _)| predictor.parents().is_empty());
        let inflation = fit.inflation_among(own.flat_map(|(_, terms)| terms.clone()), &ranges);
        let mut effects = Vec::new();
        for ((predictor, terms), vif) in frame.predictors.iter().zip(ranges).zip(inflation) {
            let name = &predictor.name;
            let df = fit.estimates[terms.clone()].iter().flatten().count();
            let test = fit.joint_test(terms);
            let measure = predictor.numbers().and(self.measure(name));
            let reference = predictor.levels().first();
            let labels = self.names.codebook.get(name);
            effects.extend((df > 0).then(|| Effect {
                variable: name.clone(),
                label: self.names.predictor_label(name, predictor.parents()),
                reference: reference.cloned(),
                std_dev: measure.and_then(|measure| measure.deviation),
                vif,
                df,
                wald: test.map(|test| test.statistic),
                p_value: test.map(|test| test.p_value),
                unit: measure.map(|measure| measure.unit).filter(|_| bins.is_none() && !frame.is_curved(name)),
                parents: if let parents @ [_, _] = predictor.parents() { parents.into() } else { Vec::new() },
                square_of: if let [number] = predictor.parents() { Some(number.clone()) } else { None },
                reference_label:
                    labels.zip(reference).and_then(|(labels, code)| labels.level_label(code)).map(String::from),
            }));
        }
        effects
    }

    /// One for each variable that has a term estimated.
    pub fn readings(&self) -> Vec<Reading> {
        let products = self.regression.frame.products();
        let read = |predictor: &Predictor| {
            let step = |unit| Step { unit, logarithm_of: self.logarithm_of(&predictor.name) };
            Reading::new(self.regression, &products, predictor, self.unit(&predictor.name).map(step))
        };
        self.regression.frame.variables().filter_map(read).collect()
    }

    /// The column that a step made this variable the logarithm of, unless the user gave it a unit.
    fn logarithm_of(&self, variable: &str) -> Option<String> {
        let Sample { data, recipe, view, .. } = self.sample;
        let logged = data.steps.iter().filter_map(|step| match step {
            prepare::Step::Log { column } => view.column(column).ok(),
            _ => None,
        });
        let mut names = logged.map(|column| &column.name);
        let has_unit = recipe.units.iter().any(|(name, _)| name == variable);
        names.find(|name| !has_unit && prepare::Step::logarithm(name).0 == variable).cloned()
    }
}
