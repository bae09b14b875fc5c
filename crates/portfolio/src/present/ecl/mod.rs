//! A book's expected credit loss, for readers.

mod breakdown;
mod listing;
mod scenarios;
mod stages;

use ardoise_dataset::field::Field;
use ardoise_dataset::findings::{About, Block, Figure, Findings};
use ardoise_dataset::{Notice, Session};
use ardoise_text::{Cell, Grid, Lang, tr};

use super::style::{Money, count_loans, share};
use crate::ecl::{Ecl, Group, Results};

impl Ecl {
    /// Computes the results, and puts them into words. With `listed`, the first loans follow the totals.
    pub fn findings(&self, listed: bool, session: &mut Session, lang: Lang) -> Result<Findings, Notice> {
        Ok(self.compute(listed, session)?.findings(lang))
    }
}

impl Results {
    /// The headline figures and their basis, then the tables.
    pub fn findings(&self, lang: Lang) -> Findings {
        let money = Money::of(self.total.ead, lang);
        let stage = lang.pick("Stage", "Phase");
        let mut blocks = vec![
            Block::Figures(self.figures(stage, money, lang)),
            Block::Lead(self.lead(money, lang) + self.basis.proviso(lang)),
        ];
        blocks.extend(self.basis.notes(self.source.name(lang), lang));
        // Before the totals' tables, so that it appears near the field that asked for it.
        if let Some(breakdown) = &self.breakdown {
            blocks.extend(breakdown.blocks(&self.scenarios, lang));
        }
        if self.total.loans > 1 {
            let [losses, exposures] = stages::plots(&self.stages, money, lang);
            blocks.extend([Block::Chart(losses, Some(About::Ecl)), Block::Chart(exposures, Some(About::Staging))]);
        }
        let groupings = [(stage, &self.stages), (Field::Grade.label(lang), &self.grades), ("Segment", &self.segments)];
        for (heading, groups) in groupings {
            if groups.len() > 1 {
                blocks.push(Block::Table(self.groups_grid(heading, groups, money, lang), Some(About::Ecl)));
            }
        }
        if self.scenarios.len() > 1 {
            let grid = scenarios::grid(&self.scenarios, &self.total, money, lang);
            blocks.push(Block::Table(grid, Some(About::Scenarios)));
        }
        if let Some(listing) = &self.listing {
            blocks.push(Block::Table(listing.grid(self.total.ead, &self.scenarios, lang), Some(About::Staging)));
        }
        Findings { blocks, warnings: self.warnings.iter().cloned().map(Notice::from).collect() }
    }

    fn figures(&self, stage: &str, money: Money, lang: Lang) -> Vec<Figure> {
        let figure = |name: &str, group: &Group, about| {
            let covered = lang.percent(group.coverage, 2);
            let loans = count_loans(group.loans, lang);
            let remark = if group.loans == 0 { loans } else { format!("{covered} · {loans}") };
            Figure::new(name, money.text(group.ecl), remark, about)
        };
        let total = figure(lang.pick("Expected credit loss", "Perte de crédit attendue"), &self.total, About::Ecl);
        let stages = self.stages.iter().map(|group| figure(&format!("{stage} {}", group.name), group, About::Staging));
        [total].into_iter().chain(stages).collect()
    }

    fn lead(&self, money: Money, lang: Lang) -> String {
        let ecl = money.text(self.total.ecl);
        let covered = lang.percent(self.total.coverage, 2);
        let ead = money.text(self.total.ead);
        let mut lead = tr!(
            lang,
            "Provide {ecl}, which covers {covered} of an exposure of {ead}.",
            "La provision est de {ecl}, soit {covered} d’une exposition de {ead}."
        );
        let count = self.scenarios.len();
        if count > 1 {
            let losses = || self.scenarios.iter().map(|scenario| scenario.ecl);
            let low = money.text(losses().reduce(f64::min).unwrap_or_default());
            let high = money.text(losses().reduce(f64::max).unwrap_or_default());
            lead += &tr!(
                lang,
                " It weighs {count} scenarios, from {low} to {high}.",
                " Elle pondère {count} scénarios, de {low} à {high}."
            );
        }
        lead
    }

    fn groups_grid(&self, heading: &str, groups: &[Group], money: Money, lang: Lang) -> Grid {
        let names = scenarios::headings(&self.scenarios, lang);
        let row = |group: &Group| {
            let mut cells = vec![
                Cell::text(&group.name),
                Cell::count(group.loans),
                money.cell(group.ead),
                money.cell(group.ecl),
                share(group.coverage),
            ];
            cells.extend(group.scenarios.iter().take(names.len()).map(|&ecl| money.cell(ecl)));
            cells
        };
        let mut head = vec![heading, lang.pick("Loans", "Prêts"), "EAD", "ECL", lang.pick("Coverage", "Couverture")];
        head.extend(names.iter().map(String::as_str));
        let title = format!("ECL {} {}", lang.pick("by", "par"), heading.to_lowercase());
        Grid::new(&title, &head, groups.iter().chain([&self.total]).map(row))
    }
}
