//! How bad a year can be, and how much of that comes from a few loans.

use ardoise_chart::{Axis, Ink, Mark, Plot};
use ardoise_credit::capital::conditional_pd;
use ardoise_credit::capital::losses::{Distribution, Risk, suitable_unit};
use ardoise_stats::distribution::normal_quantile;
use ardoise_text::{Cell, Grid, Lang, tr};
use serde::Serialize;

use super::{Assessed, Loan};
use crate::Field;
use crate::Money;
use crate::optional_text;
use crate::ranked;
use crate::say;
use crate::share;
use ardoise_dataset::Notice;
use ardoise_dataset::findings::About;
use ardoise_dataset::findings::Block;
use ardoise_dataset::findings::Figure;

const LARGEST: usize = 10;

#[derive(Clone, Debug, Serialize)]
pub struct Losses {
    pub loss_unit: f64,
    pub confidence: f64,
    pub mean: f64,
    pub value_at_risk: f64,
    pub expected_shortfall: f64,
    #[serde(skip)]
    distribution: Distribution,
}

#[derive(Clone, Debug, Serialize)]
pub struct Concentration {
    /// The sum of the squared shares of EAD.
    pub herfindahl: f64,
    pub largest_ten_share: f64,
    #[serde(skip)]
    largest: Vec<usize>,
}

impl Loan<'_> {
    fn risk(&self) -> Risk {
        let pd = self.exposure.pd;
        Risk { pd, loss: if pd == 1.0 { self.weighed.expected_loss } else { self.weighed.lgd * self.weighed.ead } }
    }
}

impl Assessed<'_> {
    pub(super) fn losses(&self) -> Result<Losses, Notice> {
        let (risks, confidence, volatility) =
            (self.loans.iter().map(Loan::risk).collect::<Vec<_>>(), self.terms.confidence, self.terms.volatility);
        let suitable = suitable_unit(&risks, volatility);
        let loss_unit = self.terms.loss_unit.unwrap_or(suitable);
        let distribution = Distribution::new(&risks, loss_unit, volatility).ok_or_else(|| {
            say("loss_unit_too_small", |lang| {
                let (unit, better) = (lang.brief(loss_unit), lang.brief(suitable.max(10.0 * loss_unit)));
                tr!(
                    lang,
                    "A loss unit of {unit} is too small for this portfolio. Try {better}.",
                    "Une unité de perte de {unit} est trop petite pour ce portefeuille. Essayez {better}."
                )
            })
        })?;
        let (value_at_risk, expected_shortfall) =
            (distribution.loss(distribution.quantile(confidence)), distribution.shortfall(confidence));
        Ok(Losses { loss_unit, confidence, mean: distribution.mean(), value_at_risk, expected_shortfall, distribution })
    }

    /// The loss at the same confidence in a book of countless small loans, with Basel's correlations.
    pub(super) fn vasicek(&self) -> f64 {
        let factor = normal_quantile(1.0 - self.terms.confidence);
        let loss = |loan: &Loan| {
            loan.risk().loss * conditional_pd(loan.exposure.pd, loan.exposure.correlation(loan.exposure.pd), factor)
        };
        self.loans.iter().map(loss).sum()
    }

    pub(super) fn concentration(&self, ead: f64) -> Concentration {
        let shares: Vec<f64> = self.loans.iter().map(|loan| -loan.weighed.ead / ead).collect();
        let largest: Vec<usize> = ranked(&shares).into_iter().take(LARGEST).collect();
        let largest_ten_share = largest.iter().map(|&place| -shares[place]).sum();
        Concentration { herfindahl: shares.iter().map(|share| share * share).sum(), largest_ten_share, largest }
    }

    pub(super) fn loss_blocks(&self, lang: Lang) -> Result<Vec<Block>, Notice> {
        let (losses, total) = (self.losses()?, self.total());
        let (money, spread) = (Money::of(total.ead, lang), self.concentration(total.ead));
        let (level, years) = (
            lang.brief(100.0 * losses.confidence) + lang.pick("%", " %"),
            lang.fixed(1.0 / (1.0 - losses.confidence), 0),
        );
        let (edge, unit) = (money.text(losses.value_at_risk), lang.brief(losses.loss_unit));
        let figure = |name: &str, amount: f64, about| {
            let share = lang.percent(amount / total.ead, 2);
            Figure::new(name, money.text(amount), tr!(lang, "{share} of EAD", "{share} de l’EAD"), about)
        };
        let equal = lang.fixed(1.0 / spread.herfindahl, 0);
        let figures = vec![
            figure(lang.pick("Expected loss", "Perte attendue"), total.expected_loss, About::ExpectedLoss),
            figure(
                &tr!(lang, "Value at risk, {level}", "Valeur en risque, {level}"),
                losses.value_at_risk,
                About::Losses,
            ),
            figure(lang.pick("Expected shortfall", "Perte moyenne au-delà"), losses.expected_shortfall, About::Losses),
            figure(&format!("Vasicek, {level}"), self.vasicek(), About::Vasicek),
            Figure::new(
                lang.pick("Ten largest loans", "Dix plus gros prêts"),
                lang.percent(spread.largest_ten_share, 1),
                tr!(lang, "as spread as {equal} equal loans", "concentration de {equal} prêts égaux"),
                About::Concentration,
            ),
        ];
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
        let mut blocks = vec![Block::Figures(figures), Block::Lead(lead)];
        blocks.extend((self.terms.volatility == 0.0).then_some(Block::Note(independent)));
        blocks.push(Block::Chart(losses.plot(money, lang), Some(About::Losses)));
        blocks.push(Block::Table(self.largest_grid(&spread, total.ead, lang), Some(About::Concentration)));
        Ok(blocks)
    }

    fn largest_grid(&self, spread: &Concentration, ead: f64, lang: Lang) -> Grid {
        let money = Money::of(ead, lang);
        let row = |&place: &usize| {
            let Loan { row, weighed, exposure, grade, .. } = &self.loans[place];
            vec![
                Cell::count(self.sheet.line(*row) as usize),
                optional_text(self.sheet.text(*row, Field::Id)),
                optional_text(*grade),
                money.cell(weighed.ead),
                share(weighed.ead / ead),
                share(self.terms.own_funds.map(|funds| weighed.ead / funds)),
                share(exposure.pd),
                money.cell(weighed.expected_loss),
            ]
        };
        let head = lang.pick(
            ["Line", "Reference", "Grade", "EAD", "Share of EAD", "Share of own funds", "PD", "Expected loss"],
            ["Ligne", "Référence", "Note", "EAD", "Part de l’EAD", "Part des fonds propres", "PD", "Perte attendue"],
        );
        Grid::new(lang.pick("Largest exposures", "Plus grosses expositions"), &head, spread.largest.iter().map(row))
            .without_empty_columns()
    }
}

impl Losses {
    fn plot(&self, money: Money, lang: Lang) -> Plot {
        let losses = &self.distribution;
        let (x, y) = (
            Axis::linear(lang.pick("Loss in a year", "Perte annuelle")),
            Axis::share(lang.pick("Probability", "Probabilité")),
        );
        let mut plot = Plot::new(lang.pick("Loss distribution", "Distribution des pertes"), x, y, lang);
        let (first, last) = (losses.quantile(1e-5), losses.quantile(1.0 - (1.0 - self.confidence) / 10.0));
        let width = (last - first) / 70 + 1;
        let mut tallest = 0.0;
        for (bar, chances) in losses.probabilities[first..=last].chunks(width).enumerate() {
            let (chance, start) = (chances.iter().sum::<f64>(), first + bar * width);
            let [from, to] = [start, start + chances.len() - 1].map(|units| losses.loss(units));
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
