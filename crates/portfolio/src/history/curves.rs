//! Kaplan-Meier curves, for the whole file and by group.

use ardoise_chart::{Axis, Ink, Mark, Plot};
use ardoise_stats::survival::Step;
use ardoise_text::{Cell, Format, Grid, Lang, tr};
use serde::Serialize;

use super::panel::Panel;
use crate::say;
use crate::share;
use ardoise_dataset::Notice;
use ardoise_dataset::findings::About;
use ardoise_dataset::findings::Block;

const MOST_GROUPS: usize = 60;
/// More points than this would not show.
const MOST_POINTS: usize = 300;

#[derive(Clone, Debug, Serialize)]
pub struct Curve {
    pub name: String,
    pub kaplan_meier: Vec<Step>,
}

/// At most about `most` of some items, evenly spread, with the last.
pub fn thinned<T: Clone>(items: &[T], most: usize) -> Vec<T> {
    items.chunks(items.len() / most + 1).filter_map(|chunk| chunk.last().cloned()).collect()
}

/// The line of a function that starts at `first` and jumps at each point.
pub fn staircase(first: f64, points: impl Iterator<Item = [f64; 2]>) -> Vec<[f64; 2]> {
    let mut level = first;
    [[0.0, first]]
        .into_iter()
        .chain(points.flat_map(|[x, y]| [[x, std::mem::replace(&mut level, y)], [x, y]]))
        .collect()
}

impl Panel<'_> {
    /// The whole file's curve, and each group's.
    pub fn curves(&self) -> Result<(Vec<Step>, Vec<Curve>), Notice> {
        let spells = self.spells(&self.rows);
        let whole = spells.kaplan_meier(0..self.rows.len());
        let Some(name) = &self.history.group else { return Ok((whole, Vec::new())) };
        let labels = self.view.column(name)?.labels();
        let count = labels.levels.len();
        if count > MOST_GROUPS {
            return Err(say("too_many_groups", |lang| {
                let (name, count) = (lang.quote(name), lang.count(count));
                tr!(
                    lang,
                    "{name} has {count} values, and curves are drawn for at most {MOST_GROUPS}.",
                    "{name} a {count} valeurs, pour {MOST_GROUPS} courbes au plus."
                )
            }));
        }
        let mut groups = vec![Vec::new(); count + 1];
        self.rows
            .iter()
            .enumerate()
            .for_each(|(place, &row)| groups[(labels.codes[row] as usize).min(count)].push(place));
        let named = labels.levels.iter().chain(["—"]).zip(groups).filter(|(_, places)| !places.is_empty());
        Ok((
            whole,
            named
                .map(|(name, places)| Curve { name: name.into(), kaplan_meier: spells.kaplan_meier(places) })
                .collect(),
        ))
    }

    pub fn curve_blocks(&self, lang: Lang) -> Result<Vec<Block>, Notice> {
        let (whole, mut curves) = self.curves()?;
        let last = whole.iter().rfind(|step| step.at_risk >= whole[0].at_risk / 10).unwrap_or(&whole[0]);
        let (summary, pd) = (self.summary(&self.rows, lang), lang.percent(1.0 - last.survival, 1));
        let age = super::panel::span(last.time, self.months(), lang);
        let lead = tr!(
            lang,
            "{summary}. A new loan has a {pd} chance of defaulting within {age}, if it is not repaid first.",
            "{summary}. Un nouveau prêt a {pd} de risque de faire défaut en {age}, s’il n’est pas \
             remboursé avant."
        );
        let whole = Curve { name: tr!(lang, "All loans", "Tous les prêts"), kaplan_meier: whole };
        let plot = self.curves_plot(if curves.is_empty() { std::slice::from_ref(&whole) } else { &curves }, lang);
        curves.insert(0, whole);
        let row = |name: &str, step: Step| {
            let counts = [
                Cell::text(name),
                Cell::number(step.time, Format::Brief),
                Cell::count(step.at_risk),
                Cell::count(step.events),
            ];
            let [low, high] = [0, 1].map(|end| step.interval.map(|interval| interval[end]));
            counts.into_iter().chain([Some(step.survival), low, high, Some(1.0 - step.survival)].map(share)).collect()
        };
        let rows = curves
            .iter()
            .flat_map(|curve| thinned(&curve.kaplan_meier, MOST_POINTS).into_iter().map(|step| row(&curve.name, step)));
        let age = self.age_title(lang);
        let head = lang.pick(
            ["Group", &age, "At risk", "Defaults", "Survival", "Low, 95%", "High, 95%", "Cumulative PD"],
            ["Groupe", &age, "À risque", "Défauts", "Survie", "Bas, 95 %", "Haut, 95 %", "PD cumulée"],
        );
        let title = match curves[0].kaplan_meier.len() < MOST_POINTS {
            true => lang.pick("Survival by age", "Survie selon l’âge"),
            false => lang.pick("Survival at a sample of ages", "Survie à un échantillon d’âges"),
        };
        Ok(vec![
            Block::Lead(lead),
            Block::Chart(plot, Some(About::Survival)),
            Block::Table(Grid::new(title, &head, rows), Some(About::Survival)),
        ])
    }

    fn curves_plot(&self, curves: &[Curve], lang: Lang) -> Plot {
        let survival = Axis::percent(lang.pick("Not in default", "Sans défaut"));
        let mut plot = Plot::new(
            lang.pick("Kaplan-Meier curves", "Courbes de Kaplan-Meier"),
            Axis::linear(&self.age_title(lang)),
            survival,
            lang,
        );
        for (curve, ink) in curves.iter().zip(Ink::series()) {
            let steps = thinned(&curve.kaplan_meier, MOST_POINTS);
            let edge =
                |end: usize| staircase(1.0, steps.iter().filter_map(|step| Some([step.time, step.interval?[end]])));
            plot.marks.insert(0, Mark::Area(edge(0).into_iter().chain(edge(1).into_iter().rev()).collect(), ink));
            plot.marks.push(Mark::Line(staircase(1.0, steps.iter().map(|step| [step.time, step.survival])), ink));
            let hint = |step: &Step| {
                format!("{} · {} · {}", curve.name, lang.brief(step.time), lang.percent(step.survival, 1))
            };
            plot.hints.extend(steps.iter().map(|step| ([step.time, step.survival], hint(step))));
            plot.description += &steps.last().map(|step| hint(step) + ". ").unwrap_or_default();
            plot.legend.push((ink, curve.name.clone()));
        }
        plot
    }
}
