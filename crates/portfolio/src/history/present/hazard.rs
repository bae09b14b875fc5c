//! A discrete-time hazard: its PDs beside the default rates, period by period.

use ardoise_chart::{Axis, Ink, Mark, Plot};
use ardoise_dataset::findings::{About, Block};
use ardoise_text::{Cell, Format, Grid, Lang, tr};

use super::accuracy;
use super::coefficients::coefficients_grid;
use super::phrases::percent;
use crate::history::hazard::{HazardReport, PeriodRates};

/// One of the rates that each period has.
#[derive(Clone, Copy, PartialEq)]
enum Series {
    Observed,
    PointInTime,
    ThroughTheCycle,
}

impl Series {
    const ALL: [Self; 3] = [Self::Observed, Self::PointInTime, Self::ThroughTheCycle];

    fn name(self, lang: Lang) -> &'static str {
        match self {
            Self::Observed => lang.pick("Observed", "Observé"),
            Self::PointInTime => lang.pick("Point in time", "Ponctuelle (PIT)"),
            Self::ThroughTheCycle => lang.pick("Through the cycle", "À travers le cycle (TTC)"),
        }
    }

    fn ink(self) -> Ink {
        match self {
            Self::Observed => Ink::Muted,
            Self::PointInTime => Ink::Accent,
            Self::ThroughTheCycle => Ink::Fourth,
        }
    }

    fn value(self, rates: &PeriodRates) -> Option<f64> {
        match self {
            Self::Observed => Some(rates.observed()),
            Self::PointInTime => Some(rates.point_in_time_pd),
            Self::ThroughTheCycle => rates.through_the_cycle_pd,
        }
    }
}

/// `time` is the title of the periods, or of the ages that stand for them.
pub fn blocks(report: &HazardReport, summary: &str, time: &str, lang: Lang) -> Vec<Block> {
    let lead = lead(&report.periods, summary, lang);
    let about = Some(About::Hazard);
    let mut blocks = vec![Block::Lead(lead.clone())];
    blocks.extend(report.concordance.map(|concordance| Block::Figures(vec![accuracy::concordance(concordance, lang)])));
    blocks.extend([
        Block::Chart(Plot { description: lead, ..plot(&report.periods, time, lang) }, about),
        Block::Table(coefficients_grid(&report.coefficients, lang), about),
        Block::Table(grid(&report.periods, time, lang), about),
    ]);
    blocks
}

fn lead(periods: &[PeriodRates], summary: &str, lang: Lang) -> String {
    let range = |series: Series| {
        let pds = || periods.iter().filter_map(|rates| series.value(rates));
        Some([pds().reduce(f64::min)?, pds().reduce(f64::max)?].map(|pd| lang.percent(pd, 2)))
    };
    let cycle = match range(Series::ThroughTheCycle) {
        Some([low, high]) => tr!(
            lang,
            "Without the economy, it stays between {low} and {high}.",
            "Sans la conjoncture, elle reste entre {low} et {high}."
        ),
        None => tr!(
            lang,
            "Mark a variable as describing the economy to set it against a through-the-cycle PD.",
            "Désignez une variable de conjoncture pour la comparer à une PD à travers le cycle."
        ),
    };
    let [low, high] = range(Series::PointInTime).unwrap_or_default();
    tr!(
        lang,
        "{summary}. The mean PD of a period runs from {low} to {high}. {cycle}",
        "{summary}. La PD moyenne d’une période va de {low} à {high}. {cycle}"
    )
}

fn plot(periods: &[PeriodRates], time: &str, lang: Lang) -> Plot {
    let title = lang.pick("Default rate by period", "Taux de défaut par période");
    let mut plot =
        Plot::new(title, Axis::ungrouped(time), Axis::share(lang.pick("Default rate", "Taux de défaut")), lang);
    for series in Series::ALL {
        let name = series.name(lang);
        let ink = series.ink();
        let mut points = Vec::new();
        for rates in periods {
            if let Some(value) = series.value(rates) {
                let point = [rates.position, value];
                plot.hints.push((point, format!("{} · {name} · {}", rates.period, lang.percent(value, 2))));
                points.push(point);
            }
        }
        if !points.is_empty() {
            plot.legend.push((ink, name.into()));
        }
        if series == Series::Observed {
            plot.marks.extend(points.into_iter().map(|point| Mark::Dot(point, ink)));
        } else {
            plot.marks.push(Mark::Line(points, ink));
        }
    }
    plot
}

fn grid(periods: &[PeriodRates], time: &str, lang: Lang) -> Grid {
    let row = |rates: &PeriodRates| {
        let mut cells =
            vec![accuracy::period_cell(&rates.period), Cell::count(rates.loans), Cell::count(rates.defaults)];
        cells.push(Cell::number(rates.predicted_defaults, Format::Fixed(1)));
        cells.extend(Series::ALL.map(|series| percent(series.value(rates))));
        cells
    };
    let mut head = vec![
        time,
        lang.pick("Loans", "Prêts"),
        lang.pick("Defaults", "Défauts"),
        lang.pick("Predicted defaults", "Défauts prévus"),
    ];
    head.extend(Series::ALL.map(|series| series.name(lang)));
    Grid::new(lang.pick("Rates and PDs by period", "Taux et PD par période"), &head, periods.iter().map(row))
        .without_empty_columns()
}
