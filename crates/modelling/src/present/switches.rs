//! Who changes side, in a sentence and in a table.

use ardoise_credit::scale::Decision;
use ardoise_text::{Cell, Format, Grid, Lang, tr};

use crate::validate::{Switch, Switches};

impl Switches {
    /// What share of the loans each scale accepts, and how often those default.
    pub fn summary(&self, lang: Lang) -> String {
        if self.changes().next().is_none() {
            return tr!(lang, "No loan would change side.", "Aucun prêt ne changerait de décision.");
        }
        let all: f64 = self.groups.iter().map(|group| group.loans).sum();
        let accepted = |side: fn(&Switch) -> Decision| {
            let groups = || self.groups.iter().filter(|group| side(group) == Decision::Accept);
            let loans: f64 = groups().map(|group| group.loans).sum();
            let defaults: f64 = groups().map(|group| group.defaults).sum();
            let [share, rate] = [loans / all, defaults / loans].map(|share| lang.percent(share, 1));
            match loans > 0.0 {
                true => tr!(lang, "{share}, of which {rate} default", "{share}, dont {rate} font défaut"),
                false => tr!(lang, "none", "aucun"),
            }
        };
        let now = accepted(|group| group.from);
        let then = accepted(|group| group.to);
        tr!(
            lang,
            "Loans accepted now: {now}. After the change: {then}.",
            "Prêts acceptés aujourd’hui : {now}. Après le changement : {then}."
        )
    }

    /// One row for each change of decision.
    pub fn grid(&self, lang: Lang) -> Grid {
        let row = |group: &Switch| {
            vec![
                group.from.cell(lang),
                group.to.cell(lang),
                Cell::number(group.loans, Format::Brief),
                Cell::number(group.defaults, Format::Brief),
                Cell::number(group.defaults / group.loans, Format::Percent(1)),
            ]
        };
        let head = lang.pick(
            ["Now", "Proposed", "Loans", "Defaults", "Default rate"],
            ["Actuel", "Proposé", "Prêts", "Défauts", "Taux de défaut"],
        );
        Grid::new(lang.pick("Who changes side", "Qui change de décision"), &head, self.changes().map(row))
    }
}
