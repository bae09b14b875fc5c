//! Moves between grades, counted in a history or pasted in, and the PDs that follow over time.

use ardoise_chart::{Axis, Ink, Mark, Plot};
use ardoise_text::{Cell, Grid, Lang, Text, tr};
use serde::Serialize;

use super::matrix::Matrix;
use super::panel::{span, unit_name};
use super::{History, Migration, counted, written};
use crate::share;
use crate::within;
use ardoise_dataset::Notice;
use ardoise_dataset::Session;
use ardoise_dataset::findings::About;
use ardoise_dataset::findings::Block;
use ardoise_dataset::findings::Findings;

#[derive(Clone, Debug, Serialize)]
pub struct Moves {
    pub period_months: Option<f64>,
    pub states: Vec<State>,
    /// How the matrix was counted or read.
    pub notes: Vec<Text>,
    pub warnings: Vec<Notice>,
}

#[derive(Clone, Debug, Serialize)]
pub struct State {
    pub name: String,
    pub moves: Option<usize>,
    pub to: Vec<Arrival>,
    pub cumulative_pd: Vec<f64>,
    pub marginal_pd: Vec<f64>,
}

#[derive(Clone, Debug, Serialize)]
pub struct Arrival {
    pub name: String,
    pub probability: f64,
}

fn steps(cumulative: &[f64]) -> Vec<f64> {
    [0.0].iter().chain(cumulative).zip(cumulative).map(|(before, now)| now - before).collect()
}

impl Migration {
    pub(super) fn matrix(&self, history: &History, session: &mut Session) -> Result<Matrix, Notice> {
        within(
            self.pasted_months,
            [0.1, 120.0],
            ["The length of a period, in months,", "La durée d’une période, en mois,"],
        )?;
        match &self.pasted {
            Some(text) => written::matrix(text, self),
            None => counted::matrix(self, history, session),
        }
    }

    fn cumulative(&self, matrix: &Matrix) -> Result<Vec<Vec<f64>>, Notice> {
        within(self.horizon, [1.0, 1200.0], ["The horizon, in periods,", "L’horizon, en périodes,"])?;
        Ok(matrix.cumulative(
            self.horizon.unwrap_or(matrix.months.map_or(10.0, |months| (60.0 / months).clamp(1.0, 1200.0))).ceil()
                as usize,
        ))
    }

    pub fn report(&self, history: &History, session: &mut Session) -> Result<Moves, Notice> {
        let matrix = self.matrix(history, session)?;
        let state = |(place, cumulative_pd): (usize, Vec<f64>)| State {
            name: matrix.states[place].clone(),
            moves: matrix.moves.as_ref().map(|moves| moves[place]),
            to: matrix
                .states
                .iter()
                .zip(&matrix.chances[place])
                .map(|(name, &probability)| Arrival { name: name.clone(), probability })
                .collect(),
            marginal_pd: steps(&cumulative_pd),
            cumulative_pd,
        };
        let states = self.cumulative(&matrix)?.into_iter().enumerate().map(state).collect();
        Ok(Moves { period_months: matrix.months, states, notes: matrix.notes, warnings: matrix.warnings })
    }

    pub fn findings(&self, history: &History, session: &mut Session, lang: Lang) -> Result<Findings, Notice> {
        let matrix = self.matrix(history, session)?;
        let all = self.cumulative(&matrix)?;
        let horizon = all[0].len();
        let in_a_year = matrix
            .months
            .map(|months| 12.0 / months)
            .filter(|count| count.fract() == 0.0 && horizon.is_multiple_of(*count as usize));
        let (stride, months) = in_a_year.map_or((1, matrix.months), |count| (count as usize, Some(12.0)));
        let sound = |(state, _): &(usize, _)| *state != matrix.default;
        let sampled = |(state, pds): (usize, &Vec<f64>)| {
            (matrix.states[state].as_str(), pds.iter().copied().skip(stride - 1).step_by(stride).collect())
        };
        let curves: Vec<(&str, Vec<f64>)> = all.iter().enumerate().filter(sound).map(sampled).collect();

        let ends = || curves.iter().map(|(name, pds)| (pds[pds.len() - 1], *name));
        let ends = [ends().min_by(|a, b| a.0.total_cmp(&b.0)), ends().max_by(|a, b| a.0.total_cmp(&b.0))];
        let [low, high] =
            ends.map(|end| end.map(|(pd, name)| format!("{} ({name})", lang.percent(pd, 2))).unwrap_or_default());
        let (count, default) = (horizon / stride, lang.quote(&matrix.states[matrix.default]));
        let (span, unit) = (span(count as f64, months, lang), unit_name(months, lang));
        let lead = tr!(
            lang,
            "Over {span}, the chance of reaching {default} runs from {low} to {high}.",
            "Sur {span}, la probabilité d’atteindre {default} va de {low} à {high}."
        );
        let over_time = |title: &str, values: fn(&[f64]) -> Vec<f64>| {
            let columns: Vec<Vec<f64>> = curves.iter().map(|(_, pds)| values(pds)).collect();
            let row = |time: usize| {
                [Cell::count(time + 1)].into_iter().chain(columns.iter().map(|pds| share(pds[time]))).collect()
            };
            let first = tr!(lang, "After, in {unit}", "Après, en {unit}");
            let head: Vec<&str> = [first.as_str()].into_iter().chain(curves.iter().map(|(name, _)| *name)).collect();
            Block::Table(Grid::new(title, &head, (0..count).map(row)), Some(About::Migration))
        };
        let mut blocks = vec![Block::Lead(lead.clone())];
        blocks.extend(matrix.notes.iter().map(|note| Block::Note(note.get(lang).into())));
        blocks.extend([
            Block::Chart(heat_map(&matrix, lang), Some(About::Migration)),
            Block::Chart(Plot { description: lead, ..curves_plot(&curves, unit, lang) }, Some(About::Migration)),
            Block::Table(matrix_grid(&matrix, lang), Some(About::Migration)),
            over_time(lang.pick("Cumulative PD", "PD cumulée"), <[f64]>::to_vec),
            over_time(lang.pick("Marginal PD", "PD marginale"), steps),
        ]);
        Ok(Findings { blocks, warnings: matrix.warnings })
    }
}

fn matrix_grid(matrix: &Matrix, lang: Lang) -> Grid {
    let row = |(state, chances): (usize, &Vec<f64>)| {
        let moves = matrix.moves.as_ref().map_or(Cell::Empty, |moves| Cell::count(moves[state]));
        [Cell::text(&matrix.states[state])]
            .into_iter()
            .chain(chances.iter().map(|&chance| share(chance)))
            .chain([moves])
            .collect()
    };
    let mut head: Vec<&str> = matrix.states.iter().map(String::as_str).collect();
    head.insert(0, lang.pick("From", "Depuis"));
    head.push(lang.pick("Moves counted", "Passages comptés"));
    Grid::new(lang.pick("Migration matrix", "Matrice de migration"), &head, matrix.chances.iter().enumerate().map(row))
        .without_empty_columns()
}

fn heat_map(matrix: &Matrix, lang: Lang) -> Plot {
    let [x, y] = [lang.pick("To", "Vers"), lang.pick("From", "Depuis")]
        .map(|title| Axis::of_bands(title, matrix.states.clone()));
    let mut plot = Plot::new(lang.pick("Moves in one period", "Passages en une période"), x, y, lang);
    for (from, row) in matrix.chances.iter().enumerate() {
        for (to, &chance) in row.iter().enumerate() {
            let ([x, y], ink) = ([to as f64, from as f64], if to == matrix.default { Ink::Bad } else { Ink::Accent });
            // The root keeps rare moves visible beside the diagonal.
            plot.marks.push(Mark::Rect([x - 0.48, y - 0.46], [x + 0.48, y + 0.46], ink, 0.5 * chance.sqrt()));
            plot.marks.extend((chance > 0.0 && row.len() <= 10).then(|| Mark::Label([x, y], lang.percent(chance, 1))));
            plot.hints.push((
                [x, y],
                format!("{} → {} · {}", matrix.states[from], matrix.states[to], lang.percent(chance, 2)),
            ));
        }
    }
    plot.description = tr!(
        lang,
        "The migration matrix, darker where a move is likelier.",
        "La matrice de migration, plus foncée là où un passage est plus probable."
    );
    plot
}

fn curves_plot(curves: &[(&str, Vec<f64>)], unit: &str, lang: Lang) -> Plot {
    let (x, y) = (
        Axis::linear(&tr!(lang, "Horizon, in {unit}", "Horizon, en {unit}")),
        Axis::share(lang.pick("Cumulative PD", "PD cumulée")),
    );
    let mut plot = Plot::new(lang.pick("Lifetime PD by grade", "PD à terme par note"), x, y, lang);
    for ((name, pds), ink) in curves.iter().zip(Ink::series()) {
        let points: Vec<[f64; 2]> = [0.0].iter().chain(pds).zip(0..).map(|(&pd, time)| [f64::from(time), pd]).collect();
        plot.hints.extend(
            points.iter().map(|&[time, pd]| ([time, pd], format!("{name} · {time} · {}", lang.percent(pd, 2)))),
        );
        plot.marks.push(Mark::Line(points, ink));
        plot.legend.push((ink, name.to_string()));
    }
    plot
}
