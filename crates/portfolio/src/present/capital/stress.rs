//! A stress test, in a paragraph and a table.

use ardoise_dataset::findings::{About, Block};
use ardoise_text::{Cell, Grid, Lang, tr};

use crate::capital::{Standing, StressTest};
use crate::present::style::{Money, share};

/// Takes the place of the test while there is no shock.
pub fn invitation(lang: Lang) -> Block {
    Block::Prompt(tr!(
        lang,
        "Set a shock above to see the totals move.",
        "Réglez un choc ci-dessus pour voir les totaux bouger."
    ))
}

impl StressTest {
    pub(super) fn blocks(&self, lang: Lang) -> Vec<Block> {
        let money = Money::of(self.today.totals.ead, lang);
        let pd = lang.brief(self.stress.pd);
        let lgd = lang.brief(self.stress.lgd);
        let notches = lang.counted(self.stress.notches.into(), ["notch", "notches"], ["cran", "crans"]);
        let from = money.text(self.today.totals.expected_loss);
        let to = money.text(self.stressed.totals.expected_loss);
        let lead = tr!(
            lang,
            "With PDs × {pd}, LGDs × {lgd} and a downgrade of {notches}, expected loss goes from {from} to {to}.",
            "Avec des PD × {pd}, des LGD × {lgd} et une dégradation de {notches}, la perte attendue passe de \
             {from} à {to}."
        );
        let mut blocks = vec![Block::Lead(lead)];
        if self.lacks_grades {
            blocks.push(Block::Note(tr!(
                lang,
                "The book has fewer than two grades, so the downgrade changes no PD.",
                "Le portefeuille a moins de deux notes : la dégradation ne change aucune PD."
            )));
        }
        blocks.push(Block::Table(self.grid(money, lang), Some(About::Stress)));
        blocks
    }

    fn grid(&self, money: Money, lang: Lang) -> Grid {
        let row = |name: &str, figure: fn(&Standing) -> Option<f64>, cell: &dyn Fn(f64) -> Cell| {
            let before = figure(&self.today)?;
            let after = figure(&self.stressed)?;
            Some(vec![Cell::text(name), cell(before), cell(after), cell(after - before), share(after / before - 1.0)])
        };
        let amount = |amount| money.cell(amount);
        let rows = [
            row(lang.pick("Mean PD", "PD moyenne"), |book| Some(book.totals.pd), &share),
            row(lang.pick("Expected loss", "Perte attendue"), |book| Some(book.totals.expected_loss), &amount),
            row(
                lang.pick("Standardised capital", "Fonds propres, standard"),
                |book| Some(book.totals.standard_capital),
                &amount,
            ),
            row(
                lang.pick("Capital by own weights", "Fonds propres, pondérations propres"),
                |book| book.totals.own_capital,
                &amount,
            ),
            row(lang.pick("IRB capital", "Fonds propres, IRB"), |book| Some(book.totals.irb_capital), &amount),
            row(lang.pick("Result after expected loss", "Résultat après perte attendue"), |book| book.result, &amount),
            row(lang.pick("IRB solvency ratio", "Ratio de solvabilité, IRB"), |book| book.irb_solvency, &share),
        ];
        let head = lang.pick(
            ["Total", "Today", "Stressed", "Change", "Relative change"],
            ["Total", "Aujourd’hui", "Sous choc", "Écart", "Écart relatif"],
        );
        Grid::new(lang.pick("Stress test", "Test de résistance"), &head, rows.into_iter().flatten())
    }
}
