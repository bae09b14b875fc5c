//! A Cox model: its verdict, its tests, the chosen loan's curve, and the residuals.

use ardoise_chart::{Axis, Ink, Mark, Plot};
use ardoise_dataset::findings::{About, Block, Figure};
use ardoise_stats::distribution::ChiSquare;
use ardoise_text::{Cell, Format, Grid, Lang, Tone, tr};

use super::accuracy;
use super::coefficients::coefficients_grid;
use super::phrases::{age_title, percent, span};
use super::plots::{MOST_POINTS, add_survival, survival_plot, thinned};
use crate::history::coefficients::Coefficient;
use crate::history::cox::{AgeRange, CoxReport, CoxResults, Point, is_significant};
use crate::history::drivers::Driver;

/// Enough to see the worst, without a wall of charts.
const MOST_RESIDUAL_PLOTS: usize = 8;
/// In one plot of residuals.
const MOST_DOTS: usize = 250;
/// In the table of survival.
const MOST_ROWS: usize = 130;

pub fn blocks(results: &CoxResults, summary: &str, period_months: Option<f64>, lang: Lang) -> Vec<Block> {
    let report = &results.report;
    let age = age_title(period_months, lang);
    let mut blocks = vec![Block::Lead(lead(results, summary, lang)), Block::Note(chosen_loan(&results.drivers, lang))];
    let pd = report.conditional_pd.zip(results.between).map(|(pd, ages)| conditional_pd(pd, ages, period_months, lang));
    let concordance = report.concordance.map(|concordance| accuracy::concordance(concordance, lang));
    let figures: Vec<Figure> = pd.into_iter().chain(concordance).collect();
    blocks.extend((!figures.is_empty()).then_some(Block::Figures(figures)));
    blocks.extend([
        Block::Table(coefficients_grid(&report.coefficients, lang), Some(About::Cox)),
        Block::Table(tests_grid(report, lang), Some(About::Schoenfeld)),
        Block::Chart(profile_plot(&report.baseline, &age, lang), Some(About::Cox)),
    ]);
    // The two charts go side by side, before the long tables.
    let (chart, table) = accuracy::by_period(&report.periods, lang).unzip();
    blocks.extend(chart);
    blocks.push(Block::Table(profile_grid(&report.baseline, &age, lang), Some(About::Cox)));
    blocks.extend(table);
    blocks.extend(
        residual_plots(results, &age, lang).into_iter().map(|plot| Block::Chart(plot, Some(About::Schoenfeld))),
    );
    blocks
}

fn lead(results: &CoxResults, summary: &str, lang: Lang) -> String {
    let matter = match is_significant(results.report.tests.likelihood_ratio) {
        true => lang.pick(
            "Together, the variables bear on when loans default.",
            "Ensemble, les variables pèsent sur la date du défaut.",
        ),
        false => lang.pick(
            "The variables are not shown to bear on when loans default.",
            "Rien ne montre que les variables pèsent sur la date du défaut.",
        ),
    };
    let names = lang.quote_all(&results.drifting());
    let steady = match names.is_empty() {
        true => tr!(lang, "No effect is shown to change with age.", "Aucun effet ne semble changer avec l’âge."),
        false => tr!(
            lang,
            "The effect of {names} seems to change with age, which the model ignores.",
            "L’effet de {names} semble changer avec l’âge, ce que le modèle ignore."
        ),
    };
    format!("{summary}. {matter} {steady}")
}

fn chosen_loan(drivers: &[Driver], lang: Lang) -> String {
    let value = |driver: &Driver| {
        let value = driver.profile_number().map_or(driver.profile.clone(), |number| lang.brief(number));
        format!("{} = {value}", driver.name)
    };
    let profile = drivers.iter().map(value).collect::<Vec<_>>().join(lang.pick(", ", " ; "));
    tr!(lang, "Chosen loan: {profile}.", "Prêt choisi : {profile}.")
}

fn conditional_pd(pd: f64, ages: AgeRange, period_months: Option<f64>, lang: Lang) -> Figure {
    let from = lang.brief(ages.from.unwrap_or(0.0));
    let to = span(ages.to, period_months, lang);
    let remark = tr!(lang, "of the chosen loan, from {from} to {to}", "du prêt choisi, de {from} à {to}");
    Figure::new(lang.pick("Conditional PD", "PD conditionnelle"), lang.percent(pd, 2), remark, About::Cox)
}

fn tests_grid(report: &CoxReport, lang: Lang) -> Grid {
    let effect = |name: &str, test: Option<ChiSquare>| {
        let verdict = match is_significant(test) {
            true => Cell::Verdict(Tone::Good, tr!(lang, "significant", "significatif")),
            false => Cell::Verdict(Tone::Caution, tr!(lang, "not significant", "non significatif")),
        };
        Some(test_row(name, test?, verdict))
    };
    let drift = |name: &str, test: Option<ChiSquare>| {
        let verdict = match is_significant(test) {
            true => Cell::Verdict(Tone::Caution, tr!(lang, "changes with age", "change avec l’âge")),
            false => Cell::Verdict(Tone::Good, tr!(lang, "proportional", "proportionnel")),
        };
        Some(test_row(&format!("Schoenfeld · {name}"), test?, verdict))
    };
    let tests = &report.tests;
    let mut rows = vec![
        effect(lang.pick("Likelihood ratio", "Rapport de vraisemblance"), tests.likelihood_ratio),
        effect("Score", tests.score),
        effect("Wald", tests.wald),
    ];
    rows.extend(report.schoenfeld.iter().map(|tested| drift(&tested.variable, tested.test)));
    rows.push(drift(lang.pick("All variables", "Toutes les variables"), tests.schoenfeld));
    let head = ["Test", "χ²", lang.pick("df", "ddl"), "p", "Verdict"];
    Grid::new("Tests", &head, rows.into_iter().flatten())
}

fn test_row(name: &str, test: ChiSquare, verdict: Cell) -> Vec<Cell> {
    vec![
        Cell::text(name),
        Cell::number(test.statistic, Format::Fixed(2)),
        Cell::count(test.df),
        Cell::number(test.p_value, Format::PValue),
        verdict,
    ]
}

fn profile_plot(points: &[Point], age: &str, lang: Lang) -> Plot {
    let points = thinned(points, MOST_POINTS);
    let baseline: Vec<[f64; 2]> = points.iter().map(|point| [point.time, point.survival]).collect();
    let chosen: Vec<[f64; 2]> = points.iter().map(|point| [point.time, point.profile_survival]).collect();
    let mut plot = survival_plot(lang.pick("Survival curve", "Courbe de survie"), age, lang);
    add_survival(&mut plot, lang.pick("Baseline", "Référence"), &baseline, Ink::Muted, lang);
    add_survival(&mut plot, lang.pick("Chosen loan", "Prêt choisi"), &chosen, Ink::Accent, lang);
    plot
}

fn profile_grid(points: &[Point], age: &str, lang: Lang) -> Grid {
    let mut before = 1.0;
    let row = |Point { time, survival, profile_survival }| {
        let conditional = 1.0 - profile_survival / before;
        before = profile_survival;
        vec![
            Cell::number(time, Format::Brief),
            percent(survival),
            percent(profile_survival),
            percent(1.0 - profile_survival),
            percent(conditional),
        ]
    };
    let head = lang.pick(
        [age, "Baseline survival", "Chosen loan’s survival", "Cumulative PD", "PD since the row above"],
        [age, "Survie de référence", "Survie du prêt choisi", "PD cumulée", "PD depuis la ligne précédente"],
    );
    Grid::new(
        lang.pick("Survival and conditional PDs", "Survie et PD conditionnelles"),
        &head,
        thinned(points, MOST_ROWS).into_iter().map(row),
    )
}

/// One for each term with a finite estimate, from those whose effect seems to change with age.
fn residual_plots(results: &CoxResults, age: &str, lang: Lang) -> Vec<Plot> {
    let drifting = results.drifting();
    let is_drifting = |term: &str| drifting.iter().any(|name| term.starts_with(name.as_str()));
    let times = &results.proportionality.times;
    let mut terms: Vec<_> = results.report.coefficients.iter().zip(&results.proportionality.residuals).collect();
    terms.retain(|(coefficient, _)| !coefficient.unreliable);
    terms.sort_by_key(|(coefficient, _)| !is_drifting(&coefficient.term));
    terms.truncate(MOST_RESIDUAL_PLOTS);
    terms.into_iter().map(|(coefficient, residuals)| residual_plot(coefficient, times, residuals, age, lang)).collect()
}

fn residual_plot(coefficient: &Coefficient, times: &[f64], residuals: &[f64], age: &str, lang: Lang) -> Plot {
    let term = &coefficient.term;
    let title = tr!(lang, "Schoenfeld residuals: {term}", "Résidus de Schoenfeld : {term}");
    let mut plot = Plot::new(&title, Axis::linear(age), Axis::linear(lang.pick("Effect", "Effet")), lang);
    let points: Vec<[f64; 2]> = times.iter().zip(residuals).map(|(&time, &residual)| [time, residual]).collect();
    let mean =
        |some: &[[f64; 2]]| [0, 1].map(|axis| some.iter().map(|point| point[axis]).sum::<f64>() / some.len() as f64);
    let means: Vec<[f64; 2]> = points.chunks(points.len().div_ceil(8).max(1)).map(mean).collect();
    let hint = |[time, effect]: [f64; 2]| format!("{} · {}", lang.brief(time), lang.number(effect, Format::Estimate));
    plot.hints = means.iter().map(|&point| (point, hint(point))).collect();
    plot.marks.extend(thinned(&points, MOST_DOTS).into_iter().map(|point| Mark::Dot(point, Ink::Rule)));
    plot.marks.extend([
        Mark::Guide([0.0, coefficient.estimate], [times[times.len() - 1], coefficient.estimate]),
        Mark::Line(means, Ink::Accent),
    ]);
    plot.legend = vec![(Ink::Accent, tr!(lang, "Mean by eighth of the defaults", "Moyenne par huitième des défauts"))];
    let estimate = lang.number(coefficient.estimate, Format::Estimate);
    plot.description = tr!(
        lang,
        "The effect by age, around its estimate of {estimate}.",
        "L’effet selon l’âge, autour de son estimation de {estimate}."
    );
    Plot { height: 240.0, ..plot }
}
