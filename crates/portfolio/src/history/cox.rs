//! A Cox model of the time to default, with its tests and a chosen loan's curve.

use ardoise_chart::{Axis, Ink, Mark, Plot};
use ardoise_stats::survival::{Cox, Proportionality, Spells, Step};
use ardoise_text::{Cell, Format, Grid, Lang, Tone, tr};
use serde::Serialize;

use super::curves::{Curve, staircase, thinned};
use super::drivers::{Coefficient, Driver, coefficients, coefficients_grid};
use super::hazard::HazardReport;
use super::panel::{Panel, span};
use super::{History, Method};
use crate::say;
use crate::share;
use ardoise_dataset::Notice;
use ardoise_dataset::Phase;
use ardoise_dataset::Session;
use ardoise_dataset::findings::About;
use ardoise_dataset::findings::Block;
use ardoise_dataset::findings::Figure;
use ardoise_dataset::findings::Findings;
use ardoise_modelling::frame::Frame;
use ardoise_stats::distribution::ChiSquare;

#[derive(Clone, Debug, Serialize)]
pub struct Report {
    pub rows_used: usize,
    pub loans: Option<usize>,
    pub events: usize,
    pub period_months: Option<f64>,
    /// Absent if there is no predictor.
    #[serde(flatten)]
    pub cox: Option<CoxReport>,
    pub kaplan_meier: Vec<Step>,
    pub groups: Vec<Curve>,
    pub hazard: Option<HazardReport>,
    pub warnings: Vec<Notice>,
}

#[derive(Clone, Debug, Serialize)]
pub struct CoxReport {
    pub coefficients: Vec<Coefficient>,
    pub log_likelihood: f64,
    pub null_log_likelihood: f64,
    pub tests: Tests,
    pub schoenfeld: Vec<Drift>,
    pub baseline: Vec<Point>,
    pub conditional_pd: Option<f64>,
}

#[derive(Clone, Debug, Serialize)]
pub struct Tests {
    pub likelihood_ratio: Option<ChiSquare>,
    pub score: Option<ChiSquare>,
    pub wald: Option<ChiSquare>,
    pub schoenfeld: Option<ChiSquare>,
}

#[derive(Clone, Debug, Serialize)]
pub struct Drift {
    pub variable: String,
    #[serde(flatten)]
    pub test: Option<ChiSquare>,
}

#[derive(Clone, Debug, Serialize)]
pub struct Point {
    pub time: f64,
    /// With every term at its mean.
    pub survival: f64,
    pub profile_survival: f64,
}

pub struct Fitted<'a> {
    frame: Frame<'a>,
    pub spells: Spells,
    pub cox: Cox,
    pub drivers: Vec<Driver>,
    coefficients: Vec<Coefficient>,
}

impl Panel<'_> {
    pub fn cox<'a>(
        &self,
        frame: Frame<'a>,
        session: &Session,
        warnings: &mut Vec<Notice>,
    ) -> Result<Fitted<'a>, Notice> {
        let spells = self.spells(&frame.rows);
        let cox = Cox::fit(&frame.design().variables, &spells, &mut |share| session.tell(Phase::Fitting, share))
            .ok_or_else(|| {
                say("no_predictors", |lang| {
                    tr!(
                        lang,
                        "A Cox model needs a variable that differs between loans of the same age.",
                        "Un modèle de Cox demande une variable qui diffère entre prêts de même âge."
                    )
                })
            })?;
        let coefficients = coefficients(&frame.term_names()[1..], &cox.estimates, true, warnings);
        Ok(Fitted {
            drivers: self.drivers(&frame, &frame.predictors, &cox.estimates),
            frame,
            spells,
            cox,
            coefficients,
        })
    }
}

impl Fitted<'_> {
    fn report(&self, panel: &Panel) -> Result<(CoxReport, Proportionality), Notice> {
        let (cox, times) = (&self.cox, &self.spells.times);
        let ratio = libm::exp(self.drivers.iter().map(Driver::profile_part).sum::<Result<f64, _>>()? - cox.mean_score);
        let point = |(&time, &hazard): (&f64, &f64)| Point {
            time,
            survival: libm::exp(-hazard),
            profile_survival: libm::exp(-hazard * ratio),
        };
        let hazard = |age: f64| cox.hazard[..times.partition_point(|&time| time <= age)].last().copied().unwrap_or(0.0);
        let [from, to] = panel.history.between;
        panel.check_ages(times[times.len() - 1])?;
        let drift = cox.proportionality(&self.frame.design().variables, &self.spells);
        let [likelihood_ratio, score, wald] = cox.tests;
        let report = CoxReport {
            coefficients: self.coefficients.clone(),
            log_likelihood: cox.log_likelihood,
            null_log_likelihood: cox.null_log_likelihood,
            tests: Tests { likelihood_ratio, score, wald, schoenfeld: drift.global },
            schoenfeld: self
                .drivers
                .iter()
                .zip(&drift.tests)
                .map(|(driver, &test)| Drift { variable: driver.name.clone(), test })
                .collect(),
            baseline: times.iter().zip(&cox.hazard).map(point).collect(),
            conditional_pd: to.map(|to| -libm::expm1(-ratio * (hazard(to) - from.map_or(0.0, hazard)))),
        };
        Ok((report, drift))
    }

    fn blocks(&self, panel: &Panel, lang: Lang) -> Result<Vec<Block>, Notice> {
        let ((report, drift), age) = (self.report(panel)?, panel.age_title(lang));
        let (tests, summary) = (&report.tests, panel.summary(&self.frame.rows, lang));
        let low = |test: &Option<ChiSquare>| test.is_some_and(|test| test.p_value < 0.05);
        let drifting: Vec<String> =
            report.schoenfeld.iter().filter(|own| low(&own.test)).map(|own| own.variable.clone()).collect();
        let matter = match low(&tests.likelihood_ratio) {
            true => lang.pick(
                "Together, the variables bear on when loans default.",
                "Ensemble, les variables pèsent sur la date du défaut.",
            ),
            false => lang.pick(
                "The variables are not shown to bear on when loans default.",
                "Rien ne montre que les variables pèsent sur la date du défaut.",
            ),
        };
        let steady = match lang.quote_all(&drifting) {
            names if names.is_empty() => {
                tr!(lang, "No effect is shown to change with age.", "Aucun effet ne semble changer avec l’âge.")
            }
            names => tr!(
                lang,
                "The effect of {names} seems to change with age, which the model ignores.",
                "L’effet de {names} semble changer avec l’âge, ce que le modèle ignore."
            ),
        };
        let profile =
            self.drivers.iter().map(|driver| driver.describe(lang)).collect::<Vec<_>>().join(lang.pick(", ", " ; "));
        let mut blocks = vec![
            Block::Lead(format!("{summary}. {matter} {steady}")),
            Block::Note(tr!(lang, "Chosen loan: {profile}.", "Prêt choisi : {profile}.")),
        ];
        if let (Some(pd), [from, Some(to)]) = (report.conditional_pd, panel.history.between) {
            let (from, to) = (lang.brief(from.unwrap_or(0.0)), span(to, panel.months(), lang));
            let remark = tr!(lang, "of the chosen loan, from {from} to {to}", "du prêt choisi, de {from} à {to}");
            blocks.push(Block::Figures(vec![Figure::new(
                lang.pick("Conditional PD", "PD conditionnelle"),
                lang.percent(pd, 2),
                remark,
                About::Cox,
            )]));
        }
        let test_row = |name: &str, test: &Option<ChiSquare>, verdicts: [(Tone, &str); 2]| {
            let ((tone, word), test) = (verdicts[usize::from(low(test))], (*test)?);
            let figures = [
                Cell::number(test.statistic, Format::Fixed(2)),
                Cell::count(test.df),
                Cell::number(test.p_value, Format::PValue),
            ];
            Some([Cell::text(name)].into_iter().chain(figures).chain([Cell::Verdict(tone, word.into())]).collect())
        };
        let effect = [
            (Tone::Caution, lang.pick("not significant", "non significatif")),
            (Tone::Good, lang.pick("significant", "significatif")),
        ];
        let steadiness = [
            (Tone::Good, lang.pick("proportional", "proportionnel")),
            (Tone::Caution, lang.pick("changes with age", "change avec l’âge")),
        ];
        let whole = [
            (lang.pick("Likelihood ratio", "Rapport de vraisemblance"), &tests.likelihood_ratio),
            ("Score", &tests.score),
            ("Wald", &tests.wald),
        ];
        let drifts = report
            .schoenfeld
            .iter()
            .map(|own| (own.variable.as_str(), &own.test))
            .chain([(lang.pick("All variables", "Toutes les variables"), &tests.schoenfeld)]);
        let rows = whole.into_iter().map(|(name, test)| test_row(name, test, effect));
        let rows = rows.chain(drifts.map(|(name, test)| test_row(&format!("Schoenfeld · {name}"), test, steadiness)));
        let head = ["Test", "χ²", lang.pick("df", "ddl"), "p", "Verdict"];
        blocks.extend([
            Block::Table(coefficients_grid(&report.coefficients, lang), Some(About::Cox)),
            Block::Table(Grid::new("Tests", &head, rows.flatten()), Some(About::Schoenfeld)),
            Block::Chart(profile_plot(&report.baseline, &age, lang), Some(About::Cox)),
            Block::Table(profile_grid(&report.baseline, &age, lang), Some(About::Cox)),
        ]);
        // Enough to see the worst, without a wall of charts.
        let plots = report.coefficients.iter().zip(&drift.residuals).filter(|(own, _)| !own.unreliable);
        let is_drifting = |own: &Coefficient| drifting.iter().any(|name| own.term.starts_with(name.as_str()));
        let (first, others): (Vec<_>, Vec<_>) = plots.partition(|(own, _)| is_drifting(own));
        let plot = |(own, residuals): (_, &Vec<f64>)| {
            Block::Chart(residuals_plot(own, &drift.times, residuals, &age, lang), Some(About::Schoenfeld))
        };
        blocks.extend(first.into_iter().chain(others).take(8).map(plot));
        Ok(blocks)
    }
}

fn profile_plot(points: &[Point], age: &str, lang: Lang) -> Plot {
    let survival = Axis::percent(lang.pick("Not in default", "Sans défaut"));
    let mut plot = Plot::new(lang.pick("Survival curve", "Courbe de survie"), Axis::linear(age), survival, lang);
    let points = thinned(points, 300);
    type Height = fn(&Point) -> f64;
    let curves: [(_, _, Height); 2] = [
        (lang.pick("Baseline", "Référence"), Ink::Muted, |point| point.survival),
        (lang.pick("Chosen loan", "Prêt choisi"), Ink::Accent, |point| point.profile_survival),
    ];
    for (name, ink, survival) in curves {
        let hint =
            |point: &Point| format!("{name} · {} · {}", lang.brief(point.time), lang.percent(survival(point), 1));
        plot.marks.push(Mark::Line(staircase(1.0, points.iter().map(|point| [point.time, survival(point)])), ink));
        plot.hints.extend(points.iter().map(|point| ([point.time, survival(point)], hint(point))));
        plot.description += &points.last().map(|point| hint(point) + ". ").unwrap_or_default();
        plot.legend.push((ink, name.into()));
    }
    plot
}

fn profile_grid(points: &[Point], age: &str, lang: Lang) -> Grid {
    let mut before = 1.0;
    let row = |Point { time, survival, profile_survival: own }| {
        let conditional = 1.0 - own / std::mem::replace(&mut before, own);
        [Cell::number(time, Format::Brief)]
            .into_iter()
            .chain([survival, own, 1.0 - own, conditional].map(share))
            .collect()
    };
    let head = lang.pick(
        [age, "Baseline survival", "Chosen loan’s survival", "Cumulative PD", "PD since the row above"],
        [age, "Survie de référence", "Survie du prêt choisi", "PD cumulée", "PD depuis la ligne précédente"],
    );
    Grid::new(
        lang.pick("Survival and conditional PDs", "Survie et PD conditionnelles"),
        &head,
        thinned(points, 130).into_iter().map(row),
    )
}

fn residuals_plot(own: &Coefficient, times: &[f64], residuals: &[f64], age: &str, lang: Lang) -> Plot {
    let (term, estimate) = (&own.term, lang.number(own.estimate, Format::Estimate));
    let title = tr!(lang, "Schoenfeld residuals: {term}", "Résidus de Schoenfeld : {term}");
    let mut plot = Plot::new(&title, Axis::linear(age), Axis::linear(lang.pick("Effect", "Effet")), lang);
    let points: Vec<[f64; 2]> = times.iter().zip(residuals).map(|(&time, &residual)| [time, residual]).collect();
    let mean =
        |some: &[[f64; 2]]| [0, 1].map(|axis| some.iter().map(|point| point[axis]).sum::<f64>() / some.len() as f64);
    let means: Vec<[f64; 2]> = points.chunks(points.len().div_ceil(8).max(1)).map(mean).collect();
    plot.hints = means
        .iter()
        .map(|&[time, effect]| {
            ([time, effect], format!("{} · {}", lang.brief(time), lang.number(effect, Format::Estimate)))
        })
        .collect();
    plot.marks.extend(thinned(&points, 250).into_iter().map(|point| Mark::Dot(point, Ink::Rule)));
    plot.marks.extend([
        Mark::Guide([0.0, own.estimate], [times[times.len() - 1], own.estimate]),
        Mark::Line(means, Ink::Accent),
    ]);
    plot.legend = vec![(Ink::Accent, tr!(lang, "Mean by eighth of the defaults", "Moyenne par huitième des défauts"))];
    plot.description = tr!(
        lang,
        "The effect by age, around its estimate of {estimate}.",
        "L’effet selon l’âge, autour de son estimation de {estimate}."
    );
    Plot { height: 240.0, ..plot }
}

impl History {
    /// With `hazard`, the discrete-time model is fitted too.
    pub fn report(&self, hazard: bool, session: &mut Session) -> Result<Report, Notice> {
        let table = session.table(&self.data)?;
        let panel = Panel::new(&table, self)?;
        let ((kaplan_meier, groups), mut warnings) = (panel.curves()?, panel.warnings.clone());
        let frame = panel.frame(&mut warnings)?;
        let (rows_used, events) = (frame.rows.len(), panel.events(&frame.rows));
        let cox = (!frame.predictors.is_empty())
            .then(|| panel.cox(frame, session, &mut warnings)?.report(&panel))
            .transpose()?;
        let mut more = Vec::new();
        let hazard = hazard.then(|| panel.hazard(session, &mut more)?.report(&panel, session)).transpose()?;
        more.retain(|warning| !warnings.contains(warning));
        let (cox, warnings) = (cox.map(|(report, _)| report), [warnings, more].concat());
        Ok(Report {
            rows_used,
            loans: panel.loans,
            events,
            period_months: panel.months(),
            cox,
            kaplan_meier,
            groups,
            hazard,
            warnings,
        })
    }

    pub fn findings(&self, method: Method, session: &mut Session, lang: Lang) -> Result<Findings, Notice> {
        let table = session.table(&self.data)?;
        let panel = Panel::new(&table, self)?;
        let mut warnings = panel.warnings.clone();
        let blocks = match method {
            Method::KaplanMeier => panel.curve_blocks(lang)?,
            Method::Cox => panel.cox(panel.frame(&mut warnings)?, session, &mut warnings)?.blocks(&panel, lang)?,
            Method::Hazard => panel.hazard(session, &mut warnings)?.blocks(&panel, session, lang)?,
        };
        Ok(Findings { blocks, warnings })
    }
}
