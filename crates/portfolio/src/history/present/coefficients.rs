//! The table of a Cox or hazard model's terms.

use ardoise_text::{Cell, Format, Grid, Lang};

use crate::history::coefficients::Coefficient;

pub fn coefficients_grid(coefficients: &[Coefficient], lang: Lang) -> Grid {
    let row = |coefficient: &Coefficient| {
        let term = match coefficient.term.as_str() {
            "(Intercept)" => lang.pick("(Intercept)", "(Constante)"),
            term => term,
        };
        let interval = coefficient.hazard_ratio_interval;
        vec![
            Cell::text(term),
            Cell::number(coefficient.estimate, Format::Estimate),
            Cell::number(coefficient.std_error, Format::Estimate),
            Cell::number(coefficient.wald, Format::Fixed(2)),
            Cell::number(coefficient.p_value, Format::PValue),
            Cell::number(coefficient.hazard_ratio, Format::Estimate),
            Cell::number(interval.map(|[low, _]| low), Format::Estimate),
            Cell::number(interval.map(|[_, high]| high), Format::Estimate),
        ]
    };
    let head = lang.pick(
        ["Term", "Estimate", "Standard error", "Wald", "p", "Hazard ratio", "Low, 95%", "High, 95%"],
        ["Terme", "Estimation", "Erreur type", "Wald", "p", "Rapport de risques", "Bas, 95 %", "Haut, 95 %"],
    );
    Grid::new("Coefficients", &head, coefficients.iter().map(row)).without_empty_columns()
}
