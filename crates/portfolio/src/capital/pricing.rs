//! Provisions by days in arrears, and what each grade earns and should be charged.

use ardoise_text::{Cell, Grid, Lang, Text, tr};

use super::totals::{Group, Totals};
use super::{Assessed, Loan};
use crate::Field;
use crate::Money;
use crate::share;
use ardoise_dataset::findings::About;
use ardoise_dataset::findings::Block;

impl Assessed<'_> {
    pub(super) fn pricing_blocks(&self, lang: Lang) -> Vec<Block> {
        let (total, terms) = (self.total(), self.terms);
        let money = Money::of(total.ead, lang);
        let sound: Vec<&Loan> = self.loans.iter().filter(|loan| loan.exposure.pd < 1.0).collect();
        let whole = Group { name: Text::same("Total"), totals: Totals::of(&sound, terms) };
        let (even, target, hurdle) =
            (whole.totals.break_even_rate, whole.totals.target_rate, lang.percent(terms.target_return, 1));
        let (even, target) = (lang.percent(even, 2), lang.percent(target, 2));
        let lead = tr!(
            lang,
            "The loans not in default would break even at an interest rate of {even}. A rate of {target} would \
             pay {hurdle} on their IRB capital.",
            "Les prêts sains seraient à l’équilibre au taux d’intérêt de {even}. Un taux de {target} \
             rémunérerait leurs fonds propres IRB à {hurdle}."
        );
        let row = |Group { name, totals }: Group| {
            let amounts = [Some(totals.drawn), totals.margin, Some(totals.expected_loss), Some(totals.irb_capital)];
            let rates = [totals.raroc, Some(totals.break_even_rate), Some(totals.target_rate)];
            [Cell::text(name.get(lang))]
                .into_iter()
                .chain(amounts.map(|amount| money.cell(amount)))
                .chain(rates.map(share))
                .collect()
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
        let unpriced = whole.totals.margin.is_none().then(|| {
            Block::Note(tr!(
                lang,
                "RAROC needs every loan’s interest rate: give a column, a scale with rates, or one rate for all.",
                "Le RAROC demande le taux de chaque prêt : indiquez une colonne, une grille avec des taux, ou \
                 un taux unique."
            ))
        });
        let rows = self.groups(&sound, Field::Grade).into_iter().chain([whole]).map(row);
        let grid = Grid::new(lang.pick("Return and price by grade", "Rentabilité et prix par note"), &head, rows)
            .without_empty_columns();
        let pricing = [Block::Lead(lead)].into_iter().chain(unpriced).chain([Block::Table(grid, Some(About::Pricing))]);
        pricing.filter(|_| !sound.is_empty()).chain([self.arrears(money, lang)]).collect()
    }

    fn arrears(&self, money: Money, lang: Lang) -> Block {
        if !self.sheet.has(Field::DaysPastDue) {
            return Block::Note(tr!(
                lang,
                "Provisions need a column of days past due.",
                "Les provisions demandent une colonne de jours de retard."
            ));
        }
        let row = |name: String, rate: Option<f64>, concerns: &dyn Fn(Option<usize>) -> bool| {
            let own =
                self.loans.iter().filter(|loan| concerns(loan.days_past_due.map(|days| self.terms.arrears_band(days))));
            let totals = Totals::of(&own.collect::<Vec<_>>(), self.terms);
            let rate = rate.unwrap_or(totals.provision / totals.drawn);
            vec![
                Cell::Text(name),
                Cell::count(totals.loans),
                money.cell(totals.drawn),
                share(rate),
                money.cell(totals.provision),
            ]
        };
        let bands = [[0.0; 2]].into_iter().chain(self.terms.arrears.iter().copied()).enumerate();
        let mut rows: Vec<_> = bands
            .map(|(place, [days, rate])| {
                row(format!("≥ {}", lang.brief(days)), Some(rate), &|band| band == Some(place))
            })
            .collect();
        if self.loans.iter().any(|loan| loan.days_past_due.is_none()) {
            rows.push(row(tr!(lang, "Unknown", "Inconnu"), None, &|band| band.is_none()));
        }
        rows.push(row("Total".into(), None, &|_| true));
        let head = lang.pick(
            ["Days past due", "Loans", "Drawn", "Rate", "Provision"],
            ["Jours de retard", "Prêts", "Encours", "Taux", "Provision"],
        );
        Block::Table(
            Grid::new(lang.pick("Provisions by arrears", "Provisions selon le retard"), &head, rows),
            Some(About::Arrears),
        )
    }
}
