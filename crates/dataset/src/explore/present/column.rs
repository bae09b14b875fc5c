//! One column against the outcome, as a table.

use ardoise_stats::binning::Counts;
use ardoise_text::{Cell, Format, Grid, Lang};

use crate::explore::Distribution;
use crate::tally;

impl Distribution {
    /// What to call the column: its label, or else its name.
    pub fn title(&self) -> &str {
        self.labels.label.as_deref().unwrap_or(&self.labels.name)
    }

    /// Each level or bar, then the blanks, with its default rate.
    pub fn groups(&self, lang: Lang) -> Vec<(String, Counts)> {
        let edges: Vec<f64> =
            self.bars.iter().skip(1).map(|([low, _], _)| format!("{low:.12e}").parse().unwrap_or(*low)).collect();
        let ranges = self
            .bars
            .iter()
            .enumerate()
            .map(|(place, (_, counts))| (ardoise_credit::bins::range_name(&edges, place, false, lang), *counts));
        let shown = |level: &str| self.labels.level_label(level).unwrap_or(level).to_string();
        let levels = self.levels.iter().map(|(level, counts)| (shown(level), *counts));
        let all = levels.chain(ranges).chain([(lang.pick("(blank)", "(vide)").into(), self.blanks)]);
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
