//! Linear discriminant analysis, with the figures that SPSS prints.

use ardoise_credit::model::Score;
use ardoise_dataset::Notice;
use ardoise_stats::discriminant::Groups;
use ardoise_stats::distribution::ChiSquare;
use ardoise_text::{Cell, Format, Grid, Lang};
use serde::{Deserialize, Serialize};

use super::Details;
use crate::fit::model::linear_terms;
use crate::frame::Frame;
use crate::study::Study;
use crate::{Error, Warning};

#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
pub struct Discriminant {
    pub wilks_lambda: f64,
    pub wilks_test: Option<ChiSquare>,
    pub canonical_correlation: f64,
    pub box_m: Option<f64>,
    pub box_test: Option<ChiSquare>,
    /// Of sound loans, then defaults.
    pub centroids: [f64; 2],
    pub constant: f64,
    pub coefficients: Vec<Loading>,
    /// Each variable moved, whether it entered, and its partial F.
    pub steps: Vec<(String, bool, f64)>,
}

#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
pub struct Loading {
    pub term: String,
    pub estimate: f64,
    pub standardised: f64,
    pub f: f64,
    pub p_value: f64,
}

pub fn train(study: &Study, frame: &Frame, warnings: &mut Vec<Notice>) -> Result<(Score, Details), Notice> {
    let (design, forced) = (frame.design(), study.forced()?);
    let (groups, names) = (Groups::of(&design), frame.term_names());
    let variables: Vec<Vec<usize>> = design.term_ranges().into_iter().map(Iterator::collect).collect();
    let stepwise = study.recipe.selection.is_some();
    let mut included: Vec<bool> =
        frame.predictors.iter().map(|own| !stepwise || forced.contains(&own.name.as_str())).collect();
    let moves = if stepwise { groups.stepwise(&variables, &mut included) } else { Vec::new() };
    let terms: Vec<usize> =
        variables.into_iter().zip(included).filter(|(_, included)| *included).flat_map(|(terms, _)| terms).collect();
    let found = groups.analyse(&terms).ok_or(Error::NothingSelected)?;
    let aside: Vec<String> = terms
        .iter()
        .filter(|&&term| found.loadings.iter().all(|own| own.term != term))
        .map(|&term| names[term].clone())
        .collect();
    warnings.extend((!aside.is_empty()).then(|| Warning::Collinear { terms: aside }.into()));
    let coefficients = found.loadings.iter().map(|own| Loading {
        term: names[own.term].clone(),
        estimate: own.coefficient,
        standardised: own.standardised,
        f: own.f[0],
        p_value: own.f[1],
    });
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
            .into_iter()
            .map(|(variable, enters, f)| (frame.predictors[variable].name.clone(), enters, f))
            .collect(),
    };
    let score = Score::log_odds(found.log_odds[0], linear_terms(frame, &found.log_odds));
    Ok((score, Details { discriminant: Some(discriminant), ..Details::default() }))
}

impl Discriminant {
    pub(super) fn grids(&self, lang: Lang) -> Vec<Grid> {
        let figures = [
            (lang.pick("Wilks’ λ", "λ de Wilks"), Some(self.wilks_lambda), self.wilks_test),
            (lang.pick("Canonical correlation", "Corrélation canonique"), Some(self.canonical_correlation), None),
            (lang.pick("Box’s M", "M de Box"), self.box_m, self.box_test),
            (lang.pick("Centroid of sound loans", "Centre des prêts sains"), Some(self.centroids[0]), None),
            (lang.pick("Centroid of defaults", "Centre des défauts"), Some(self.centroids[1]), None),
            (lang.pick("Constant", "Constante"), Some(self.constant), None),
        ];
        let figures = figures.map(|(name, value, test): (_, _, Option<ChiSquare>)| {
            vec![
                Cell::text(name),
                Cell::number(value, Format::Fixed(4)),
                Cell::number(test.map(|test| test.p_value), Format::PValue),
            ]
        });
        let coefficients = self.coefficients.iter().map(|own| {
            let figures = [
                (own.estimate, Format::Estimate),
                (own.standardised, Format::Fixed(3)),
                (own.f, Format::Fixed(2)),
                (own.p_value, Format::PValue),
            ];
            [Cell::text(&own.term)]
                .into_iter()
                .chain(figures.map(|(figure, format)| Cell::number(figure, format)))
                .collect()
        });
        let steps = self.steps.iter().map(|(name, enters, f)| {
            vec![
                Cell::text(lang.pick(["Leaves", "Enters"], ["Sort", "Entre"])[usize::from(*enters)]),
                Cell::text(name),
                Cell::number(*f, Format::Fixed(2)),
            ]
        });
        let head = lang.pick(
            ["Term", "Coefficient", "Standardised", "F alone", "p-value"],
            ["Terme", "Coefficient", "Standardisé", "F univarié", "p-valeur"],
        );
        let grids = [
            Grid::new(
                lang.pick("Discriminant function", "Fonction discriminante"),
                &lang.pick(["Measure", "Value", "p-value"], ["Mesure", "Valeur", "p-valeur"]),
                figures,
            ),
            Grid::new(lang.pick("Canonical coefficients", "Coefficients canoniques"), &head, coefficients),
            Grid::new(
                lang.pick("Stepwise entry", "Entrée pas à pas"),
                &[lang.pick("Move", "Mouvement"), "Variable", "F"],
                steps,
            ),
        ];
        grids.into_iter().filter(|grid| !grid.rows.is_empty()).collect()
    }
}
