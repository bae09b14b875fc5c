//! Prices by grade and provisions by arrears, in words and tables.

use ardoise_dataset::findings::{About, Block};
use ardoise_text::{Cell, Grid, Lang, tr};

use crate::basis::Basis;
use crate::capital::{Arrears, ArrearsBand, Prices, Pricing, Totals};
use crate::present::style::{Money, share};

impl Pricing {
    pub(super) fn blocks(&self, total: &Totals, basis: &Basis, lang: Lang) -> Vec<Block> {
        let money = Money::of(total.ead, lang);
        let mut blocks = self.prices.as_ref().map_or(Vec::new(), |prices| prices.blocks(money, basis, lang));
        blocks.push(match &self.arrears {
            Some(arrears) => Block::Table(arrears.grid(total, money, lang), Some(About::Arrears)),
            None => Block::Prompt(tr!(
                lang,
                "Provisions need a column of days past due.",
                "Les provisions demandent une colonne de jours de retard."
            )),
        });
        blocks
    }
}

impl Prices {
    fn blocks(&self, money: Money, basis: &Basis, lang: Lang) -> Vec<Block> {
        let even = lang.percent(self.total.break_even_rate, 2);
        let target = lang.percent(self.total.target_rate, 2);
        let hurdle = lang.percent(self.target_return, 1);
        let mut lead = tr!(
            lang,
            "The loans not in default would break even at an interest rate of {even}. A rate of {target} would \
             pay {hurdle} on their IRB capital.",
            "Les prêts sains seraient à l’équilibre au taux d’intérêt de {even}. Un taux de {target} \
             rémunérerait leurs fonds propres IRB à {hurdle}."
        );
        if basis.has_only_survivors() {
            lead += lang.pick(
                " They are the past loans that did not default, so these rates are too low for new loans.",
                " Ce sont les prêts passés restés sains : ces taux sont donc trop bas pour des prêts neufs.",
            );
        }
        let mut blocks = vec![Block::Lead(lead)];
        if !self.is_funded {
            blocks.push(Block::Prompt(tr!(
                lang,
                "With no funding cost, these rates are too low and any RAROC too high, so reports leave them out.",
                "Sans coût de refinancement, ces taux sont trop bas et le RAROC trop haut : un rapport les omet."
            )));
        }
        if self.total.margin.is_none() {
            blocks.push(Block::Prompt(tr!(
                lang,
                "RAROC needs every loan’s interest rate: give a column, a scale with rates, or one rate for all.",
                "Le RAROC demande le taux de chaque prêt : indiquez une colonne, une grille avec des taux, ou \
                 un taux unique."
            )));
        }
        blocks.push(Block::Table(self.grid(money, lang), Some(About::Pricing)));
        blocks
    }

    fn grid(&self, money: Money, lang: Lang) -> Grid {
        let row = |name: &str, totals: &Totals| {
            vec![
                Cell::text(name),
                money.cell(totals.drawn),
                money.cell(totals.margin),
                money.cell(totals.expected_loss),
                money.cell(totals.irb_capital),
                share(totals.raroc),
                share(totals.break_even_rate),
                share(totals.target_rate),
            ]
        };
        let head = lang.pick(
            [
                "Grade",
                "Drawn",
                "Margin",
                "Expected loss",
                "IRB capital",
                "RAROC",
                "Break-even rate",
                "Rate for the target return",
            ],
            [
                "Note",
                "Encours",
                "Marge",
                "Perte attendue",
                "Fonds propres IRB",
                "RAROC",
                "Taux d’équilibre",
                "Taux pour le rendement visé",
            ],
        );
        let grades = self.grades.iter().map(|grade| row(grade.name.text(lang), &grade.totals));
        let rows = grades.chain([row("Total", &self.total)]);
        Grid::new(lang.pick("Return and price by grade", "Rentabilité et prix par note"), &head, rows)
            .without_empty_columns()
    }
}

impl Arrears {
    fn grid(&self, total: &Totals, money: Money, lang: Lang) -> Grid {
        let row = |name: &str, rate: f64, totals: &Totals| {
            vec![
                Cell::text(name),
                Cell::count(totals.loans),
                money.cell(totals.drawn),
                share(rate),
                money.cell(totals.provision),
            ]
        };
        let band_row = |band: &ArrearsBand| row(&format!("≥ {}", lang.brief(band.from_days)), band.rate, &band.totals);
        let mean_row = |name: &str, totals: &Totals| row(name, totals.provision / totals.drawn, totals);
        let mut rows: Vec<_> = self.bands.iter().map(band_row).collect();
        if let Some(unknown) = &self.unknown {
            rows.push(mean_row(lang.pick("Unknown", "Inconnu"), unknown));
        }
        rows.push(mean_row("Total", total));
        let head = lang.pick(
            ["Days past due", "Loans", "Drawn", "Rate", "Provision"],
            ["Jours de retard", "Prêts", "Encours", "Taux", "Provision"],
        );
        Grid::new(lang.pick("Provisions by arrears", "Provisions selon le retard"), &head, rows)
    }
}
