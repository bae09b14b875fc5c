//! Each loan's stage and loss, as a table and as the rows of a report.

use ardoise_text::{Cell, Format, Grid, Lang, Text};

use super::scenarios;
use crate::book::{Listed, Listing};
use crate::ecl::{LoanLoss, Row, ScenarioLoss};
use crate::present::style::{Money, optional_text, share};

impl From<&Listed<LoanLoss>> for Row {
    fn from(listed: &Listed<LoanLoss>) -> Self {
        match &listed.result {
            Ok(loan) => Self {
                line: listed.line,
                stage: Some(loan.reason.stage()),
                reason: Some(Text::both(|lang| loan.reason.explain(lang))),
                ead: Some(loan.ead),
                pd: Some(loan.pd),
                ecl: Some(loan.ecl),
                scenarios: loan.scenarios.clone(),
                problem: None,
            },
            Err(flaw) => Self { line: listed.line, problem: Some(flaw.into()), ..Self::default() },
        }
    }
}

impl Listing<LoanLoss> {
    /// `ead` is the whole book's.
    pub(in crate::present) fn grid(&self, ead: f64, scenarios: &[ScenarioLoss], lang: Lang) -> Grid {
        let money = Money::of_loans(ead, lang);
        let names = scenarios::headings(scenarios, lang);
        let cells = |listed: &Listed<LoanLoss>| {
            let row = Row::from(listed);
            let figures = [
                Cell::number(row.stage.map(f64::from), Format::Fixed(0)),
                optional_text(row.reason.as_ref().map(|reason| reason.get(lang))),
                share(row.pd),
                money.cell(row.ead),
                money.cell(row.ecl),
                share(row.ecl.zip(row.ead).map(|(ecl, ead)| ecl / ead)),
            ];
            let by_scenario = (0..names.len()).map(|place| money.cell(row.scenarios.get(place).copied()));
            listed.cells(figures.into_iter().chain(by_scenario), lang)
        };
        let head = lang.pick(
            ["Line", "Reference", "Stage", "Reason", "12-month PD", "EAD", "ECL", "Coverage"],
            ["Ligne", "Référence", "Phase", "Motif", "PD à 12 mois", "EAD", "ECL", "Couverture"],
        );
        let mut head = head.to_vec();
        head.extend(names.iter().map(String::as_str));
        head.push(lang.pick("Problem", "Problème"));
        Grid::new(&self.title(lang), &head, self.rows.iter().map(cells)).without_empty_columns()
    }
}
