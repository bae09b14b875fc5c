//! One loan's loss, in a paragraph and a table of its months.

use ardoise_credit::ecl::Month;
use ardoise_dataset::findings::{About, Block};
use ardoise_text::{Cell, Format, Grid, Lang, tr};

use crate::ecl::{Breakdown, ScenarioLoss};
use crate::present::style::share;

impl Breakdown {
    pub(super) fn blocks(&self, scenarios: &[ScenarioLoss], lang: Lang) -> Vec<Block> {
        let mut blocks = vec![Block::Lead(self.lead(lang))];
        blocks.extend(self.grid(scenarios, lang).map(|grid| Block::Table(grid, Some(About::Ecl))));
        blocks
    }

    fn lead(&self, lang: Lang) -> String {
        let Self { line, schedule, .. } = self;
        let name = self.reference.as_ref().map_or(tr!(lang, "The loan", "Le prêt"), |id| lang.quote(id));
        let stage = self.reason.stage();
        let reason = self.reason.explain(lang);
        let ecl = lang.fixed(self.ecl, 2);
        let rate = lang.percent(schedule.rate, 2);
        let months = schedule.months;
        let repayment = schedule.repayment.name(lang);
        let ead = lang.fixed(schedule.ead, 2);
        let lgd = lang.percent(schedule.lgd, 2);
        let how = match stage {
            3 => format!("ECL = LGD × EAD = {lgd} × {ead} = {ecl}."),
            _ => tr!(
                lang,
                "It has {months} months left at {rate} ({repayment}). A month’s loss is balance × LGD × discount \
                 × survival × hazard, and the ECL is {ecl}.",
                "Il lui reste {months} mois à {rate} ({repayment}). La perte d’un mois vaut encours × LGD × \
                 actualisation × survie × risque, et l’ECL est de {ecl}."
            ),
        };
        tr!(
            lang,
            "{name}, on line {line}, is in stage {stage}: {reason}. {how}",
            "{name}, ligne {line}, est en phase {stage} : {reason}. {how}"
        )
    }

    /// Absent in stage 3, which has no months.
    fn grid(&self, scenarios: &[ScenarioLoss], lang: Lang) -> Option<Grid> {
        let amount = |value| Cell::Number(value, Format::Fixed(2));
        let fine = |value| Cell::Number(value, Format::Fixed(6));
        let mut head: Vec<String> = lang
            .pick(["Month", "Opening balance", "LGD", "Discount"], ["Mois", "Encours initial", "LGD", "Actualisation"])
            .map(String::from)
            .into();
        // The balance and the discount are the same under every scenario.
        let opening = |(month, number): (&Month, usize)| {
            vec![Cell::count(number), amount(month.balance), share(self.schedule.lgd), fine(month.discount)]
        };
        let mut rows: Vec<Vec<Cell>> = self.scenarios.first()?.iter().zip(1..).map(opening).collect();
        for (scenario, months) in scenarios.iter().zip(&self.scenarios) {
            let suffix = if scenarios.len() > 1 { format!(", {}", scenario.name.text(lang)) } else { String::new() };
            let names = lang.pick(["Survival", "Hazard", "Loss"], ["Survie", "Risque", "Perte"]);
            head.extend(names.map(|name| format!("{name}{suffix}")));
            for (row, month) in rows.iter_mut().zip(months) {
                row.extend([fine(month.survival), fine(month.hazard), amount(month.loss)]);
            }
        }
        Some(Grid { title: tr!(lang, "Month by month", "Mois par mois"), head, rows })
    }
}
