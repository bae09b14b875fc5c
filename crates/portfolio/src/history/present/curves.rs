//! Kaplan-Meier curves, as a sentence, a plot and a table.

use ardoise_chart::{Ink, Mark, Plot};
use ardoise_dataset::findings::{About, Block};
use ardoise_stats::survival::Step;
use ardoise_text::{Cell, Format, Grid, Lang, tr};

use super::phrases::{age_title, percent, span};
use super::plots::{MOST_POINTS, add_survival, staircase, survival_plot, thinned};
use crate::history::curves::{Curve, Curves};

pub fn blocks(curves: &Curves, summary: &str, period_months: Option<f64>, lang: Lang) -> Vec<Block> {
    let headline = curves.headline();
    let pd = lang.percent(1.0 - headline.survival, 1);
    let age = span(headline.time, period_months, lang);
    let lead = tr!(
        lang,
        "{summary}. A new loan has a {pd} chance of defaulting within {age}, if it is not repaid first.",
        "{summary}. Un nouveau prêt a {pd} de risque de faire défaut en {age}, s’il n’est pas remboursé avant."
    );
    let age_title = age_title(period_months, lang);
    let whole = Curve { name: tr!(lang, "All loans", "Tous les prêts"), kaplan_meier: curves.whole.clone() };
    let drawn = if curves.groups.is_empty() { std::slice::from_ref(&whole) } else { &curves.groups };
    vec![
        Block::Lead(lead),
        Block::Chart(plot(drawn, &age_title, lang), Some(About::Survival)),
        Block::Table(grid(&whole, &curves.groups, &age_title, lang), Some(About::Survival)),
    ]
}

fn plot(curves: &[Curve], age_title: &str, lang: Lang) -> Plot {
    let mut plot = survival_plot(lang.pick("Kaplan-Meier curves", "Courbes de Kaplan-Meier"), age_title, lang);
    for (curve, ink) in curves.iter().zip(Ink::series()) {
        let steps = thinned(&curve.kaplan_meier, MOST_POINTS);
        // Every interval lies under every line.
        plot.marks.insert(0, Mark::Area(interval_outline(&steps), ink));
        let points: Vec<[f64; 2]> = steps.iter().map(|step| [step.time, step.survival]).collect();
        add_survival(&mut plot, &curve.name, &points, ink, lang);
    }
    plot
}

/// Out along the lower edge, and back along the upper.
fn interval_outline(steps: &[Step]) -> Vec<[f64; 2]> {
    let intervals = || steps.iter().filter_map(|step| Some((step.time, step.interval?)));
    let lower = staircase(intervals().map(|(age, [low, _])| [age, low]));
    let upper = staircase(intervals().map(|(age, [_, high])| [age, high]));
    lower.into_iter().chain(upper.into_iter().rev()).collect()
}

fn grid(whole: &Curve, groups: &[Curve], age_title: &str, lang: Lang) -> Grid {
    let row = |name: &str, step: Step| {
        vec![
            Cell::text(name),
            Cell::number(step.time, Format::Brief),
            Cell::count(step.at_risk),
            Cell::count(step.events),
            percent(step.survival),
            percent(step.interval.map(|[low, _]| low)),
            percent(step.interval.map(|[_, high]| high)),
            percent(1.0 - step.survival),
        ]
    };
    let curves = [whole].into_iter().chain(groups);
    let rows = curves
        .flat_map(|curve| thinned(&curve.kaplan_meier, MOST_POINTS).into_iter().map(|step| row(&curve.name, step)));
    let head = lang.pick(
        ["Group", age_title, "At risk", "Defaults", "Survival", "Low, 95%", "High, 95%", "Cumulative PD"],
        ["Groupe", age_title, "À risque", "Défauts", "Survie", "Bas, 95 %", "Haut, 95 %", "PD cumulée"],
    );
    let title = match whole.kaplan_meier.len() < MOST_POINTS {
        true => lang.pick("Survival by age", "Survie selon l’âge"),
        false => lang.pick("Survival at a sample of ages", "Survie à un échantillon d’âges"),
    };
    Grid::new(title, &head, rows)
}
