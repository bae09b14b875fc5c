//! A migration matrix and its PDs, as a sentence, two plots and three tables.

use ardoise_chart::{Axis, Ink, Mark, Plot};
use ardoise_dataset::Notice;
use ardoise_dataset::findings::{About, Block, Findings};
use ardoise_text::{Cell, Grid, Lang, tr};

use super::phrases::{percent, span, unit_name};
use crate::history::matrix::Matrix;
use crate::history::migration::{GradePds, LifetimePds, Projection, marginal};

/// A heat map of more states has no room for its figures.
const MOST_LABELLED: usize = 10;

impl Projection {
    /// The results, ready to read.
    pub(crate) fn findings(&self, lang: Lang) -> Findings {
        let matrix = &self.matrix;
        let pds = self.lifetime_pds();
        let lead = lead(&pds, &matrix.states[matrix.default], lang);
        let about = Some(About::Migration);
        let mut blocks = vec![Block::Lead(lead.clone())];
        blocks.extend(matrix.notes.iter().map(|note| Block::Note(note.describe(lang))));
        blocks.extend([
            Block::Chart(heat_map(matrix, lang), about),
            Block::Chart(Plot { description: lead, ..pds_plot(&pds, lang) }, about),
            Block::Table(matrix_grid(matrix, lang), about),
            Block::Table(pds_grid(lang.pick("Cumulative PD", "PD cumulée"), &pds, <[f64]>::to_vec, lang), about),
            Block::Table(pds_grid(lang.pick("Marginal PD", "PD marginale"), &pds, marginal, lang), about),
        ]);
        Findings { blocks, warnings: matrix.warnings.iter().cloned().map(Notice::from).collect() }
    }
}

fn lead(pds: &LifetimePds, default: &str, lang: Lang) -> String {
    let by_pd = |a: &&GradePds, b: &&GradePds| a.at_horizon().total_cmp(&b.at_horizon());
    let describe = |grade: &GradePds| format!("{} ({})", lang.percent(grade.at_horizon(), 2), grade.name);
    let low = pds.grades.iter().min_by(by_pd).map(describe).unwrap_or_default();
    let high = pds.grades.iter().max_by(by_pd).map(describe).unwrap_or_default();
    let span = span(pds.steps as f64, pds.step_months, lang);
    let default = lang.quote(default);
    tr!(
        lang,
        "Over {span}, the chance of reaching {default} runs from {low} to {high}.",
        "Sur {span}, la probabilité d’atteindre {default} va de {low} à {high}."
    )
}

/// One row a step and one column a grade, which `values` makes from its cumulative PDs.
fn pds_grid(title: &str, pds: &LifetimePds, values: fn(&[f64]) -> Vec<f64>, lang: Lang) -> Grid {
    let columns: Vec<Vec<f64>> = pds.grades.iter().map(|grade| values(&grade.cumulative)).collect();
    let row = |step: usize| {
        [Cell::count(step + 1)].into_iter().chain(columns.iter().map(|column| percent(column[step]))).collect()
    };
    let unit = unit_name(pds.step_months, lang);
    let after = tr!(lang, "After, in {unit}", "Après, en {unit}");
    let head: Vec<&str> = [after.as_str()].into_iter().chain(pds.grades.iter().map(|grade| grade.name)).collect();
    Grid::new(title, &head, (0..pds.steps).map(row))
}

fn matrix_grid(matrix: &Matrix, lang: Lang) -> Grid {
    let row = |(state, chances): (usize, &Vec<f64>)| {
        let mut cells = vec![Cell::text(&matrix.states[state])];
        cells.extend(chances.iter().map(|&chance| percent(chance)));
        cells.push(matrix.moves.as_ref().map_or(Cell::Empty, |moves| Cell::count(moves[state])));
        cells
    };
    let mut head = vec![lang.pick("From", "Depuis")];
    head.extend(matrix.states.iter().map(String::as_str));
    head.push(lang.pick("Moves counted", "Passages comptés"));
    Grid::new(lang.pick("Migration matrix", "Matrice de migration"), &head, matrix.chances.iter().enumerate().map(row))
        .without_empty_columns()
}

fn heat_map(matrix: &Matrix, lang: Lang) -> Plot {
    let states = &matrix.states;
    let arrivals = Axis::of_bands(lang.pick("To", "Vers"), states.clone());
    let departures = Axis::of_bands(lang.pick("From", "Depuis"), states.clone());
    let mut plot = Plot::new(lang.pick("Moves in one period", "Passages en une période"), arrivals, departures, lang);
    for (from, row) in matrix.chances.iter().enumerate() {
        for (to, &chance) in row.iter().enumerate() {
            let x = to as f64;
            let y = from as f64;
            let ink = if to == matrix.default { Ink::Bad } else { Ink::Accent };
            // The root keeps rare moves visible beside the diagonal.
            plot.marks.push(Mark::Rect([x - 0.48, y - 0.46], [x + 0.48, y + 0.46], ink, 0.5 * chance.sqrt()));
            if chance > 0.0 && row.len() <= MOST_LABELLED {
                plot.marks.push(Mark::Label([x, y], lang.percent(chance, 1)));
            }
            plot.hints.push(([x, y], format!("{} → {} · {}", states[from], states[to], lang.percent(chance, 2))));
        }
    }
    plot.description = tr!(
        lang,
        "The migration matrix, darker where a move is likelier.",
        "La matrice de migration, plus foncée là où un passage est plus probable."
    );
    plot
}

fn pds_plot(pds: &LifetimePds, lang: Lang) -> Plot {
    let unit = unit_name(pds.step_months, lang);
    let x = Axis::linear(&tr!(lang, "Horizon, in {unit}", "Horizon, en {unit}"));
    let y = Axis::share(lang.pick("Cumulative PD", "PD cumulée"));
    let mut plot = Plot::new(lang.pick("Lifetime PD by grade", "PD à terme par note"), x, y, lang);
    for (GradePds { name, cumulative }, ink) in pds.grades.iter().zip(Ink::series()) {
        let from_today = [0.0].iter().chain(cumulative);
        let points: Vec<[f64; 2]> = from_today.zip(0..).map(|(&pd, time)| [f64::from(time), pd]).collect();
        let hint = |[time, pd]: [f64; 2]| format!("{name} · {time} · {}", lang.percent(pd, 2));
        plot.hints.extend(points.iter().map(|&point| (point, hint(point))));
        plot.marks.push(Mark::Line(points, ink));
        plot.legend.push((ink, name.to_string()));
    }
    plot
}
