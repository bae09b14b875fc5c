//! Distributions and associations as tables.

use ardoise_stats::binning::Counts;
use ardoise_text::{Cell, Format, Grid, Lang};

use super::{Distribution, Matrix};
use crate::tally;

impl Matrix {
    /// The figures, a row and a column for each name.
    pub fn grid(&self, title: &str) -> Grid {
        let head: Vec<&str> = ["Variable"].into_iter().chain(self.names.iter().map(String::as_str)).collect();
        let figures =
            |values: &[Option<f64>]| values.iter().map(|&value| Cell::number(value, Format::Fixed(2))).collect();
        Grid::new(
            title,
            &head,
            self.names
                .iter()
                .zip(&self.values)
                .map(|(name, values)| [vec![Cell::text(name)], figures(values)].concat()),
        )
    }
}

impl Distribution {
    /// Each level or bar, then the blanks, with its default rate.
    pub fn groups(&self, lang: Lang) -> Vec<(String, Counts)> {
        let edges: Vec<f64> =
            self.bars.iter().skip(1).map(|([low, _], _)| format!("{low:.12e}").parse().unwrap_or(*low)).collect();
        let ranges = self
            .bars
            .iter()
            .enumerate()
            .map(|(place, (_, counts))| (ardoise_credit::bins::range_name(&edges, place, false, lang), *counts));
        let all =
            self.levels.iter().cloned().chain(ranges).chain([(lang.pick("(blank)", "(vide)").into(), self.blanks)]);
        all.filter(|(_, counts)| tally::size(counts) > 0.0).collect()
    }

    /// Loans and defaults at each value.
    pub fn grid(&self, lang: Lang) -> Grid {
        let rows = self.groups(lang).into_iter().map(|(name, counts)| {
            let [loans, defaults] =
                [tally::size(&counts), counts[1]].map(|count| Cell::number(count, Format::Fixed(0)));
            vec![Cell::Text(name), loans, defaults, Cell::number(tally::rate(&counts), Format::Percent(1))]
        });
        let head =
            lang.pick(["Value", "Loans", "Defaults", "Default rate"], ["Valeur", "Prêts", "Défauts", "Taux de défaut"]);
        Grid::new(lang.pick("Defaults by value", "Défauts par valeur"), &head, rows)
    }
}
