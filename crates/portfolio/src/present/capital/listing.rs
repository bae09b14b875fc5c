//! The table of each loan's capital.

use ardoise_text::{Grid, Lang};

use crate::book::{Listed, Listing};
use crate::capital::{LoanCapital, Row};
use crate::present::style::{Money, optional_text, share};

impl Listing<LoanCapital> {
    /// `ead` is the whole book's.
    pub(in crate::present) fn grid(&self, ead: f64, lang: Lang) -> Grid {
        let money = Money::of_loans(ead, lang);
        let cells = |listed: &Listed<LoanCapital>| {
            let row = Row::from(listed);
            let figures = [
                optional_text(row.grade.as_deref()),
                share(row.pd),
                share(row.lgd),
                money.cell(row.ead),
                money.cell(row.expected_loss),
                share(row.expected_loss_share),
                share(row.standard_risk_weight),
                share(row.own_risk_weight),
                share(row.irb_risk_weight),
                money.cell(row.standard_capital),
                money.cell(row.own_capital),
                money.cell(row.irb_capital),
                money.cell(row.provision),
                share(row.raroc),
            ];
            listed.cells(figures, lang)
        };
        let head = lang.pick(
            "Line|Reference|Grade|PD|LGD|EAD|Expected loss|Loss over drawn|Standardised weight|Own weight|IRB weight|\
             Standardised capital|Capital by own weight|IRB capital|Provision|RAROC|Problem",
            "Ligne|Référence|Note|PD|LGD|EAD|Perte attendue|Perte sur encours|Pondération standard|Pondération \
             propre|Pondération IRB|Fonds propres standard|Fonds propres par pondération propre|Fonds propres \
             IRB|Provision|RAROC|Problème",
        );
        let head: Vec<&str> = head.split('|').collect();
        Grid::new(&self.title(lang), &head, self.rows.iter().map(cells)).without_empty_columns()
    }
}
