//! The rows that weigh most on a fit.

use ardoise_dataset::{Notice, Session};
use ardoise_text::{Cell, Format, Grid, Lang};
use serde::{Deserialize, Serialize};

use super::Fit;
use super::train::Trained;
use crate::study::Study;

const LISTED: usize = 20;

/// Asked for apart from the fit, so as not to slow it.
#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
pub struct Diagnose(pub Fit);

#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
pub struct Influential {
    pub line: u32,
    pub defaulted: bool,
    pub pd: f64,
    pub deviance_residual: f64,
    pub pearson_residual: f64,
    pub leverage: f64,
    pub cooks_distance: f64,
}

impl Diagnose {
    /// Answers the request.
    pub fn compute(self, session: &mut Session) -> Result<Vec<Influential>, Notice> {
        let table = session.table(&self.0.data)?;
        let study = Study::new(&table, &self.0.data, &self.0.recipe)?;
        let Trained { frame, fit, .. } = Trained::new(&study, session)?;
        let mut all: Vec<_> =
            fit.influence(&frame.design()).into_iter().zip(&frame.rows).filter(|(own, _)| !own.cook.is_nan()).collect();
        all.sort_by(|a, b| b.0.cook.total_cmp(&a.0.cook));
        let listed = all.into_iter().take(LISTED).map(|(own, &row)| Influential {
            line: table.lines[row],
            defaulted: study.defaulted[row],
            pd: own.probability,
            deviance_residual: own.deviance,
            pearson_residual: own.pearson,
            leverage: own.leverage,
            cooks_distance: own.cook,
        });
        Ok(listed.collect())
    }
}

impl Influential {
    pub fn grid(rows: &[Self], lang: Lang) -> Grid {
        let head = lang.pick(
            ["Line", "Outcome", "PD", "Deviance residual", "Pearson residual", "Leverage", "Cook’s distance"],
            ["Ligne", "Issue", "PD", "Résidu de déviance", "Résidu de Pearson", "Levier", "Distance de Cook"],
        );
        let row = |own: &Self| {
            let outcome =
                Cell::text(if own.defaulted { lang.pick("Default", "Défaut") } else { lang.pick("Sound", "Sain") });
            let figures = [own.deviance_residual, own.pearson_residual, own.leverage, own.cooks_distance];
            let first = [Cell::count(own.line as usize), outcome, Cell::number(own.pd, Format::Percent(2))];
            first.into_iter().chain(figures.map(|figure| Cell::number(figure, Format::Fixed(4)))).collect()
        };
        Grid::new(lang.pick("Most influential rows", "Lignes les plus influentes"), &head, rows.iter().map(row))
    }
}
