//! Each period's chance of default, as a regression on the loan and the economy.

use ardoise_chart::{Axis, Ink, Mark, Plot};
use ardoise_stats::regression::{self, Fit, Link, Method};
use ardoise_stats::survival::distinct;
use ardoise_text::{Cell, Format, Grid, Lang, tr};
use serde::Serialize;

use super::drivers::{Coefficient, Driver, coefficients, coefficients_grid};
use super::panel::Panel;
use crate::say;
use crate::share;
use ardoise_dataset::Notice;
use ardoise_dataset::Phase;
use ardoise_dataset::Session;
use ardoise_dataset::findings::About;
use ardoise_dataset::findings::Block;
use ardoise_dataset::view::take;
use ardoise_modelling::Error;
use ardoise_modelling::frame::Frame;
use ardoise_modelling::frame::Predictor;
use ardoise_modelling::frame::Values;

pub struct Hazard<'a> {
    frame: Frame<'a>,
    fit: Fit,
    coefficients: Vec<Coefficient>,
    pub drivers: Vec<Driver>,
    pub shape: Shape,
}

/// What turns a loan's score and age into one period's chance of default.
#[derive(Clone, Copy)]
pub struct Shape {
    link: Link,
    /// The intercept, then the coefficients of the age and of its logarithm.
    terms: [f64; 3],
    /// The effect of age is not extended beyond what was seen.
    oldest: f64,
}

#[derive(Clone, Debug, Serialize)]
pub struct HazardReport {
    pub coefficients: Vec<Coefficient>,
    pub log_likelihood: f64,
    pub periods: Vec<PeriodRates>,
}

#[derive(Clone, Debug, Serialize)]
pub struct PeriodRates {
    /// An age, if the file has no periods.
    pub period: String,
    #[serde(skip)]
    position: f64,
    pub loans: usize,
    pub defaults: usize,
    pub point_in_time_pd: f64,
    /// From the same model without the economy.
    pub through_the_cycle_pd: Option<f64>,
}

impl Shape {
    pub fn probability(self, score: f64, age: f64) -> f64 {
        let ([intercept, linear, curved], age) = (self.terms, age.min(self.oldest));
        self.link.probability(intercept + score + linear * age + curved * libm::log(age))
    }
}

fn fit(design: &ardoise_stats::Design, link: Link, session: &Session) -> Result<Fit, Error> {
    let method = Method { link, ..Method::default() };
    regression::fit(design, method, None, &mut |share| session.tell(Phase::Fitting, share))
        .map_err(|_| ardoise_modelling::Error::Singular)
}

impl Panel<'_> {
    pub fn hazard(&self, session: &Session, warnings: &mut Vec<Notice>) -> Result<Hazard<'_>, Notice> {
        if !self.is_periodic() {
            return Err(say("not_a_panel", |lang| {
                tr!(
                    lang,
                    "A discrete-time hazard needs one row for each loan and period. These rows cover other \
                     lengths of time: use the Cox model.",
                    "Un risque en temps discret demande une ligne par prêt et par période. Ces lignes couvrent \
                     d’autres durées : utilisez le modèle de Cox."
                )
            }));
        }
        let mut frame = self.frame(warnings)?;
        let (own, ages) = (frame.predictors.len(), take(&self.stops, &frame.rows).into_owned());
        let oldest = ages.iter().copied().fold(1.0, f64::max);
        if self.history.seasoning {
            let logarithms = ages.iter().map(|&age| libm::log(age)).collect();
            let derived = [("(Age)", ages), ("ln(Age)", logarithms)];
            frame.predictors.extend(
                derived.map(|(name, values)| Predictor { name: name.into(), values: Values::Numbers(values.into()) }),
            );
        }
        let link = if self.history.link == Default::default() { Link::Logit } else { Link::Probit };
        let fit = fit(&frame.design(), link, session)?;
        if !fit.converged && fit.separated_rows == 0 {
            warnings.push(ardoise_modelling::Warning::NotConverged { iterations: fit.iterations }.into());
        }
        let values = fit.coefficients();
        let [linear, curved] =
            if self.history.seasoning { [2, 1].map(|back| values[values.len() - back]) } else { [0.0; 2] };
        Ok(Hazard {
            coefficients: coefficients(&frame.term_names(), &fit.estimates, false, warnings),
            drivers: self.drivers(&frame, &frame.predictors[..own], &fit.estimates[1..]),
            shape: Shape { link, terms: [values[0], linear, curved], oldest },
            frame,
            fit,
        })
    }
}

impl Hazard<'_> {
    pub fn report(&self, panel: &Panel, session: &Session) -> Result<HazardReport, Notice> {
        let (mut design, rows) = (self.frame.design(), &self.frame.rows);
        let now = self.fit.probabilities(&design);
        let mut of_economy = self.drivers.iter().map(|driver| driver.of_economy);
        design.variables.retain(|_| of_economy.next() != Some(true));
        let cyclical = design.variables.len() < self.frame.predictors.len();
        let steady =
            cyclical.then(|| fit(&design, self.shape.link, session)).transpose()?.map(|fit| fit.probabilities(&design));

        let times = take(panel.periods.as_ref().map_or(&panel.stops, |periods| &periods.places), rows);
        let known = distinct(&times);
        let mut members = vec![Vec::new(); known.len()];
        times
            .iter()
            .enumerate()
            .for_each(|(place, time)| members[known.partition_point(|other| other < time)].push(place));
        let column = panel.history.period.as_deref().map(|name| panel.view.column(name)).transpose()?;
        let rates = |(&time, places): (&f64, Vec<usize>)| {
            let mean = |pds: &[f64]| places.iter().map(|&place| pds[place]).sum::<f64>() / places.len() as f64;
            PeriodRates {
                period: column.and_then(|column| column.text(rows[places[0]])).unwrap_or(time.to_string()),
                position: panel.periods.as_ref().map_or(time, |periods| periods.position(time)),
                loans: places.len(),
                defaults: places.iter().filter(|&&place| design.outcome[place]).count(),
                point_in_time_pd: mean(&now),
                through_the_cycle_pd: steady.as_deref().map(mean),
            }
        };
        let periods = known.iter().zip(members).map(rates).collect();
        Ok(HazardReport { coefficients: self.coefficients.clone(), log_likelihood: self.fit.log_likelihood, periods })
    }

    pub fn blocks(&self, panel: &Panel, session: &Session, lang: Lang) -> Result<Vec<Block>, Notice> {
        let (report, summary) = (self.report(panel, session)?, panel.summary(&self.frame.rows, lang));
        let range = |pd: fn(&PeriodRates) -> Option<f64>| {
            let pds = || report.periods.iter().filter_map(pd);
            Some([pds().reduce(f64::min)?, pds().reduce(f64::max)?].map(|pd| lang.percent(pd, 2)))
        };
        let [low, high] = range(|own| Some(own.point_in_time_pd)).unwrap_or_default();
        let cycle = match range(|own| own.through_the_cycle_pd) {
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
        let lead = tr!(
            lang,
            "{summary}. The mean PD of a period runs from {low} to {high}. {cycle}",
            "{summary}. La PD moyenne d’une période va de {low} à {high}. {cycle}"
        );
        let time = if panel.periods.is_some() { tr!(lang, "Period", "Période") } else { panel.age_title(lang) };
        let names = lang.pick(
            ["Observed", "Point in time", "Through the cycle"],
            ["Observé", "Ponctuelle (PIT)", "À travers le cycle (TTC)"],
        );
        let rates = |own: &PeriodRates| {
            [Some(own.defaults as f64 / own.loans as f64), Some(own.point_in_time_pd), own.through_the_cycle_pd]
        };
        let title = lang.pick("Default rate by period", "Taux de défaut par période");
        let mut plot =
            Plot::new(title, Axis::ungrouped(&time), Axis::share(lang.pick("Default rate", "Taux de défaut")), lang);
        for (series, ink) in [Ink::Muted, Ink::Accent, Ink::Fourth].into_iter().enumerate() {
            let points: Vec<[f64; 2]> =
                report.periods.iter().filter_map(|own| Some([own.position, rates(own)[series]?])).collect();
            let hint = |(point, own): (&[f64; 2], &PeriodRates)| {
                (*point, format!("{} · {} · {}", own.period, names[series], lang.percent(point[1], 2)))
            };
            plot.hints.extend(points.iter().zip(&report.periods).map(hint));
            plot.legend.extend((!points.is_empty()).then(|| (ink, names[series].into())));
            plot.marks.extend(if series == 0 {
                points.into_iter().map(|point| Mark::Dot(point, ink)).collect()
            } else {
                vec![Mark::Line(points, ink)]
            });
        }
        plot.description = lead.clone();
        let row = |own: &PeriodRates| {
            let period =
                own.period.parse().map_or(Cell::text(&own.period), |number: f64| Cell::number(number, Format::Exact));
            [period, Cell::count(own.loans), Cell::count(own.defaults)]
                .into_iter()
                .chain(rates(own).map(share))
                .collect()
        };
        let head =
            [&[time.as_str(), lang.pick("Loans", "Prêts"), lang.pick("Defaults", "Défauts")], &names[..]].concat();
        let grid = Grid::new(
            lang.pick("Rates and PDs by period", "Taux et PD par période"),
            &head,
            report.periods.iter().map(row),
        );
        let about = Some(About::Hazard);
        let tables = [coefficients_grid(&report.coefficients, lang), grid.without_empty_columns()]
            .map(|grid| Block::Table(grid, about));
        Ok([Block::Lead(lead), Block::Chart(plot, about)].into_iter().chain(tables).collect())
    }
}
