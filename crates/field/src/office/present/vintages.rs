//! Vintage curves, as a chart and a table.

use ardoise_chart::{Axis, Ink, Mark, Plot};
use ardoise_dataset::Notice;
use ardoise_dataset::findings::Block;
use ardoise_dataset::present::some_of;
use ardoise_text::{Cell, Grid, Lang, Text, tr};

use super::words::SHARE;
use crate::office::vintage::{Vintage, Vintages};

/// The newest vintages have an ink each. Older ones are grey.
const INKED: usize = 8;

pub fn warning(vintages: &Vintages) -> Option<Notice> {
    let message = Text::both(|lang| {
        let count = lang.count(vintages.undated.len());
        let references = some_of(&vintages.undated, lang);
        tr!(
            lang,
            "Defaults with no date, or one before the decision: {count} ({references}). The vintage curves leave them \
             out, and so are too low.",
            "Défauts sans date, ou datés d’avant la décision : {count} ({references}). Les courbes par génération les \
             ignorent, et sont donc trop basses."
        )
    });
    (!vintages.undated.is_empty()).then(|| Notice::new("undated_defaults", message))
}

pub fn blocks(vintages: Option<&Vintages>, lang: Lang) -> Vec<Block> {
    let Some(vintages) = vintages else {
        return vec![Block::Prompt(tr!(
            lang,
            "Vintage curves need a column with the date of each default, or the months that it took.",
            "Les courbes par génération demandent une colonne qui donne la date de chaque défaut, ou son délai en mois."
        ))];
    };
    let until = &vintages.until;
    let mut note = tr!(
        lang,
        "Each curve stops in {until}, whose defaults may not all be known yet.",
        "Chaque courbe s’arrête en {until}, mois dont tous les défauts ne sont peut-être pas encore connus."
    );
    if !vintages.is_given {
        note += lang.pick(
            " That is the month of the last loan or default: give the date of the repayment file if it is another.",
            " C’est le mois du dernier prêt ou du dernier défaut : indiquez la date d’arrêté si elle diffère.",
        );
    }
    let title = lang.pick("Cumulative defaults by vintage", "Défauts cumulés par génération");
    vec![
        Block::Chart(plot(title, vintages, lang), None),
        Block::Table(grid(title, vintages, lang), None),
        Block::Note(note),
    ]
}

fn plot(title: &str, vintages: &Vintages, lang: Lang) -> Plot {
    let ages =
        Axis::linear(lang.pick("Months since the decision", "Mois depuis la décision")).covering(0.0).covering(6.0);
    let rates = Axis::share(lang.pick("Loans in default", "Prêts en défaut")).covering(0.01);
    let mut plot = Plot::new(title, ages, rates, lang);
    plot.description = tr!(
        lang,
        "One curve for each month of decision. The table below has the figures.",
        "Une courbe par mois de décision. Les chiffres sont dans le tableau."
    );
    let older = vintages.curves.len().saturating_sub(INKED);
    if older > 0 {
        plot.legend.push((Ink::Muted, lang.pick("Older", "Antérieures").into()));
    }
    let inks = std::iter::repeat_n(None, older).chain(Ink::series().map(Some));
    for (vintage, ink) in vintages.curves.iter().zip(inks) {
        let points: Vec<[f64; 2]> =
            vintage.default_rates.iter().enumerate().map(|(age, &rate)| [age as f64, rate]).collect();
        let hint = |&point: &[f64; 2]| (point, format!("{} · {}", vintage.month, lang.percent(point[1], 1)));
        plot.hints.extend(points.iter().map(hint));
        let Some(ink) = ink else {
            plot.marks.push(Mark::Trace(points));
            continue;
        };
        plot.marks.extend(points.last().map(|&end| Mark::Dot(end, ink)));
        plot.marks.push(Mark::Line(points, ink));
        plot.legend.push((ink, vintage.month.clone()));
    }
    plot
}

fn grid(title: &str, vintages: &Vintages, lang: Lang) -> Grid {
    let ages = vintages.curves.iter().map(|vintage| vintage.default_rates.len()).max().unwrap_or_default();
    let row = |vintage: &Vintage| {
        let rates = (0..ages).map(|age| Cell::number(vintage.default_rates.get(age).copied(), SHARE));
        [Cell::text(&vintage.month), Cell::count(vintage.loans)].into_iter().chain(rates).collect()
    };
    let head = lang.pick(["Vintage", "Loans"], ["Génération", "Prêts"]);
    let mut grid = Grid::new(title, &head, vintages.curves.iter().map(row));
    grid.head.extend((0..ages).map(|age| format!("M+{age}")));
    grid
}
