//! How well a Cox or hazard model ranks loans, and how its defaults follow those observed.

use ardoise_chart::{Axis, Ink, Mark, Plot};
use ardoise_dataset::findings::{About, Block, Figure};
use ardoise_stats::survival::Concordance;
use ardoise_text::{Cell, Format, Grid, Lang, tr};

use crate::history::by_period::PeriodDefaults;

pub fn concordance(concordance: Concordance, lang: Lang) -> Figure {
    let error = lang.fixed(concordance.std_error, 3);
    let remark = tr!(lang, "Harrell’s C, standard error {error}", "C de Harrell, erreur type {error}");
    Figure::new("Concordance", lang.fixed(concordance.estimate, 3), remark, About::Concordance)
}

/// A chart and its table, unless there is no period.
pub fn by_period(periods: &[PeriodDefaults], lang: Lang) -> Option<(Block, Block)> {
    let time = lang.pick("Period", "Période");
    let about = Some(About::PredictedDefaults);
    (!periods.is_empty())
        .then(|| (Block::Chart(plot(periods, time, lang), about), Block::Table(grid(periods, time, lang), about)))
}

/// A period's name, which sorts as a number if it is one.
pub fn period_cell(period: &str) -> Cell {
    period.parse::<f64>().map_or_else(|_| Cell::text(period), |number| Cell::number(number, Format::Exact))
}

fn gap(period: &PeriodDefaults) -> f64 {
    period.defaults as f64 - period.predicted_defaults
}

fn plot(periods: &[PeriodDefaults], time: &str, lang: Lang) -> Plot {
    let title = lang.pick("Predicted and observed defaults", "Défauts prévus et observés");
    let y = Axis::linear(lang.pick("Defaults", "Défauts")).covering(0.0);
    let mut plot = Plot::new(title, Axis::ungrouped(time), y, lang);
    let read = |period: &PeriodDefaults| {
        let name = &period.period;
        let observed = lang.count(period.defaults);
        let predicted = lang.fixed(period.predicted_defaults, 1);
        tr!(
            lang,
            "{name} · observed {observed} · predicted {predicted}",
            "{name} · observés {observed} · prévus {predicted}"
        )
    };
    let widest = periods.iter().max_by(|a, b| gap(a).abs().total_cmp(&gap(b).abs())).map(read).unwrap_or_default();
    plot.description = tr!(lang, "The widest gap: {widest}.", "Écart le plus grand : {widest}.");
    plot.legend =
        vec![(Ink::Muted, tr!(lang, "Observed", "Observés")), (Ink::Accent, tr!(lang, "Predicted", "Prévus"))];
    for period in periods {
        let point = [period.position, period.defaults as f64];
        plot.marks.push(Mark::Dot(point, Ink::Muted));
        plot.hints.push((point, read(period)));
    }
    let predicted = periods.iter().map(|period| [period.position, period.predicted_defaults]);
    plot.marks.push(Mark::Line(predicted.collect(), Ink::Accent));
    plot
}

fn grid(periods: &[PeriodDefaults], time: &str, lang: Lang) -> Grid {
    let row = |period: &PeriodDefaults| {
        vec![
            period_cell(&period.period),
            Cell::count(period.loans),
            Cell::count(period.defaults),
            Cell::number(period.predicted_defaults, Format::Fixed(1)),
            Cell::number(gap(period), Format::Fixed(1)),
        ]
    };
    let head = lang.pick(
        [time, "Loans", "Observed defaults", "Predicted defaults", "Gap"],
        [time, "Prêts", "Défauts observés", "Défauts prévus", "Écart"],
    );
    Grid::new(lang.pick("Defaults by period", "Défauts par période"), &head, periods.iter().map(row))
}
