//! A bad year, in figures, a plot of the loss distribution and a table of the largest loans.

use ardoise_chart::{Axis, Ink, Mark, Plot};
use ardoise_dataset::findings::{About, Block, Figure};
use ardoise_text::{Cell, Grid, Lang, tr};

use crate::capital::{Concentration, LargeLoan, Losses, Tail, Totals};
use crate::present::style::{Money, optional_text, share};

/// The plot gathers the units of loss into at most this many bars.
const MOST_BARS: usize = 70;

impl Tail {
    pub(super) fn blocks(&self, total: &Totals, lang: Lang) -> Vec<Block> {
        let money = Money::of(total.ead, lang);
        let losses = &self.credit_risk_plus;
        let edge = money.text(losses.value_at_risk);
        let years = lang.fixed(1.0 / (1.0 - losses.confidence), 0);
        let unit = lang.brief(losses.loss_unit);
        let lead = tr!(
            lang,
            "By CreditRisk+, the year’s loss exceeds {edge} at most one year in {years}. Losses are rounded to \
             units of {unit}.",
            "Selon CreditRisk+, la perte annuelle dépasse {edge} au plus une année sur {years}. Les pertes sont \
             arrondies par unités de {unit}."
        );
        let independent = tr!(
            lang,
            "With no volatility, loans default independently, which understates a bad year. Vasicek’s figure \
             counts the economy, but not large loans.",
            "Sans volatilité, les défauts sont indépendants, ce qui sous-estime une mauvaise année. Le chiffre \
             de Vasicek compte la conjoncture, mais pas les gros prêts."
        );
        let mut blocks = vec![Block::Figures(self.figures(total, money, lang)), Block::Lead(lead)];
        if self.volatility == 0.0 {
            blocks.push(Block::Note(independent));
        }
        blocks.push(Block::Chart(losses.plot(money, lang), Some(About::Losses)));
        blocks.push(Block::Table(self.concentration.grid(money, lang), Some(About::Concentration)));
        blocks
    }

    fn figures(&self, total: &Totals, money: Money, lang: Lang) -> Vec<Figure> {
        let losses = &self.credit_risk_plus;
        let level = lang.brief(100.0 * losses.confidence) + lang.pick("%", " %");
        let figure = |name: &str, amount: f64, about| {
            let share = lang.percent(amount / total.ead, 2);
            Figure::new(name, money.text(amount), tr!(lang, "{share} of EAD", "{share} de l’EAD"), about)
        };
        let equal = lang.fixed(1.0 / self.concentration.herfindahl, 0);
        vec![
            figure(lang.pick("Expected loss", "Perte attendue"), total.expected_loss, About::ExpectedLoss),
            figure(
                &tr!(lang, "Value at risk, {level}", "Valeur en risque, {level}"),
                losses.value_at_risk,
                About::Losses,
            ),
            figure(lang.pick("Expected shortfall", "Perte moyenne au-delà"), losses.expected_shortfall, About::Losses),
            figure(&format!("Vasicek, {level}"), self.vasicek_value_at_risk, About::Vasicek),
            Figure::new(
                lang.pick("Ten largest loans", "Dix plus gros prêts"),
                lang.percent(self.concentration.largest_ten_share, 1),
                tr!(lang, "as spread as {equal} equal loans", "concentration de {equal} prêts égaux"),
                About::Concentration,
            ),
        ]
    }
}

impl Concentration {
    fn grid(&self, money: Money, lang: Lang) -> Grid {
        let row = |loan: &LargeLoan| {
            vec![
                Cell::count(loan.line as usize),
                optional_text(loan.reference.as_deref()),
                optional_text(loan.grade.as_deref()),
                money.cell(loan.ead),
                share(loan.ead_share),
                share(loan.own_funds_share),
                share(loan.pd),
                money.cell(loan.expected_loss),
            ]
        };
        let head = lang.pick(
            ["Line", "Reference", "Grade", "EAD", "Share of EAD", "Share of own funds", "PD", "Expected loss"],
            ["Ligne", "Référence", "Note", "EAD", "Part de l’EAD", "Part des fonds propres", "PD", "Perte attendue"],
        );
        Grid::new(lang.pick("Largest exposures", "Plus grosses expositions"), &head, self.largest.iter().map(row))
            .without_empty_columns()
    }
}

impl Losses {
    fn plot(&self, money: Money, lang: Lang) -> Plot {
        let losses = &self.distribution;
        let x = Axis::linear(lang.pick("Loss in a year", "Perte annuelle"));
        let y = Axis::share(lang.pick("Probability", "Probabilité"));
        let mut plot = Plot::new(lang.pick("Loss distribution", "Distribution des pertes"), x, y, lang);
        let first = losses.quantile(1e-5);
        let last = losses.quantile(1.0 - (1.0 - self.confidence) / 10.0);
        let width = (last - first) / MOST_BARS + 1;
        let mut tallest = 0.0;
        for (bar, chances) in losses.probabilities[first..=last].chunks(width).enumerate() {
            let chance: f64 = chances.iter().sum();
            let start = first + bar * width;
            let from = losses.loss(start);
            let to = losses.loss(start + chances.len() - 1);
            let left = from - 0.45 * losses.unit;
            let ink = if from > self.value_at_risk { Ink::Bad } else { Ink::Accent };
            plot.marks.push(Mark::Rect(
                [left.max(0.0), 0.0],
                [left + 0.9 * width as f64 * losses.unit, chance],
                ink,
                1.0,
            ));
            plot.hints.push((
                [from.midpoint(to), chance],
                format!("{} – {} · {}", money.text(from), money.text(to), lang.percent(chance, 3)),
            ));
            tallest = chance.max(tallest);
        }
        let names = lang.pick(
            ["Expected loss", "Value at risk", "Expected shortfall"],
            ["Perte attendue", "Valeur en risque", "Perte moyenne au-delà"],
        );
        let marked =
            [(self.mean, Ink::Text), (self.value_at_risk, Ink::Fourth), (self.expected_shortfall, Ink::Second)];
        for (name, (loss, ink)) in names.into_iter().zip(marked) {
            plot.marks.push(Mark::Line(vec![[loss, 0.0], [loss, 1.05 * tallest]], ink));
            plot.legend.push((ink, name.into()));
            plot.description += &format!("{name} {}. ", money.text(loss));
        }
        plot
    }
}
