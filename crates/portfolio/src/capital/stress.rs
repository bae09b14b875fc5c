//! The same book in a worse year.

use ardoise_credit::scale::Measure;
use ardoise_text::{Cell, Grid, Lang, tr};
use serde::{Deserialize, Serialize};

use super::totals::Totals;
use super::{Assessed, Loan};
use crate::Field;
use crate::Money;
use crate::ranked;
use crate::share;
use ardoise_dataset::findings::About;
use ardoise_dataset::findings::Block;

#[derive(Clone, Copy, Debug, PartialEq, Serialize, Deserialize)]
#[serde(default)]
pub struct Stress {
    /// Multiplies every PD.
    pub pd: f64,
    pub lgd: f64,
    /// Lowers every grade and agency rating.
    pub notches: u8,
}

impl Default for Stress {
    fn default() -> Self {
        Self { pd: 1.0, lgd: 1.0, notches: 0 }
    }
}

impl Assessed<'_> {
    /// Absent if there is no stress. Loans already in default only feel the LGD's.
    pub(super) fn stressed(&self) -> Option<Totals> {
        let stress = Some(self.terms.stress).filter(|stress| *stress != Stress::default())?;
        let (mut sound, mut defaulted): (Vec<Loan>, Vec<Loan>) =
            self.loans.iter().cloned().partition(|loan| loan.exposure.pd < 1.0);
        self.downgrade(&mut sound, stress.notches.into());
        let scale = self.sheet.loans.scoring.as_ref().map(|scoring| &scoring.model.scale).or(self.terms.scale.as_ref());
        for loan in &mut sound {
            loan.exposure.pd = (loan.exposure.pd * stress.pd).min(1.0);
            loan.exposure.rating = loan.exposure.rating.map(|rating| rating.lowered(stress.notches.into()));
            if let Some(scale) =
                scale.filter(|scale| scale.on == Measure::Pd && stress.pd != 1.0 && !self.sheet.has(Field::RiskWeight))
            {
                loan.own_weight = scale.band(loan.exposure.pd).and_then(|band| band.risk_weight);
            }
        }
        for loan in sound.iter_mut().chain(&mut defaulted) {
            let raised = |rate: f64| (rate * stress.lgd).min(1.0);
            loan.exposure.lgd = Some(raised(loan.weighed.lgd));
            loan.exposure.best_estimate = loan.exposure.best_estimate.map(raised);
            loan.weighed = self.terms.weigh(&loan.exposure);
        }
        Some(Totals::of(&sound.iter().chain(&defaulted).collect::<Vec<_>>(), self.terms))
    }

    /// Gives each loan the mean PD and weight of a worse grade of the book. The worst grade stays as it is.
    fn downgrade(&self, loans: &mut [Loan], notches: usize) {
        let own: Vec<&Loan> = loans.iter().collect();
        let mut parts = self.parts(&own, Field::Grade);
        parts.retain(|(name, _)| name != "—");
        let means = |(_, places): &(String, Vec<usize>)| {
            let totals = Totals::of(&places.iter().map(|&place| own[place]).collect::<Vec<_>>(), self.terms);
            (totals.pd, totals.own_rwa.map(|rwa| rwa / totals.ead).filter(|weight| weight.is_finite()))
        };
        let (pds, weights): (Vec<f64>, Vec<Option<f64>>) = parts.iter().map(means).unzip();
        let order = ranked(&pds);
        for (rank, &grade) in order.iter().enumerate() {
            let worse = order[(rank + notches).min(order.len() - 1)];
            for &place in parts[grade].1.iter().filter(|_| worse != grade) {
                let loan = &mut loans[place];
                (loan.exposure.pd, loan.own_weight) = (loan.exposure.pd.max(pds[worse]), weights[worse]);
            }
        }
    }

    pub(super) fn stress_blocks(&self, before: &Totals, lang: Lang) -> Vec<Block> {
        let Some(after) = self.stressed() else {
            return vec![Block::Lead(tr!(
                lang,
                "Set a shock above to see the totals move.",
                "Réglez un choc ci-dessus pour voir les totaux bouger."
            ))];
        };
        let (money, stress) = (Money::of(before.ead, lang), self.terms.stress);
        let row = |name: &str, figure: &dyn Fn(&Totals) -> Option<f64>, cell: &dyn Fn(f64) -> Cell| {
            let (before, after) = (figure(before)?, figure(&after)?);
            Some(vec![Cell::text(name), cell(before), cell(after), cell(after - before), share(after / before - 1.0)])
        };
        let amount = |amount| money.cell(amount);
        let rows = [
            row(lang.pick("Mean PD", "PD moyenne"), &|totals| Some(totals.pd), &share),
            row(lang.pick("Expected loss", "Perte attendue"), &|totals| Some(totals.expected_loss), &amount),
            row(
                lang.pick("Standardised capital", "Fonds propres, standard"),
                &|totals| Some(totals.standard_capital),
                &amount,
            ),
            row(
                lang.pick("Capital by own weights", "Fonds propres, pondérations propres"),
                &|totals| totals.own_capital,
                &amount,
            ),
            row(lang.pick("IRB capital", "Fonds propres, IRB"), &|totals| Some(totals.irb_capital), &amount),
            row(
                lang.pick("Result after expected loss", "Résultat après perte attendue"),
                &|totals| Some(self.terms.result? - totals.expected_loss),
                &amount,
            ),
            row(
                lang.pick("IRB solvency ratio", "Ratio de solvabilité, IRB"),
                &|totals| self.solvency(totals.irb_rwa),
                &share,
            ),
        ];
        let (pd, lgd, notches) = (
            lang.brief(stress.pd),
            lang.brief(stress.lgd),
            lang.counted(stress.notches.into(), ["notch", "notches"], ["cran", "crans"]),
        );
        let [from, to] = [before, &after].map(|totals| money.text(totals.expected_loss));
        let lead = tr!(
            lang,
            "With PDs × {pd}, LGDs × {lgd} and a downgrade of {notches}, expected loss goes from {from} to {to}.",
            "Avec des PD × {pd}, des LGD × {lgd} et une dégradation de {notches}, la perte attendue passe de \
             {from} à {to}."
        );
        let head = lang.pick(
            ["Total", "Today", "Stressed", "Change", "Relative change"],
            ["Total", "Aujourd’hui", "Sous choc", "Écart", "Écart relatif"],
        );
        let grid = Grid::new(lang.pick("Stress test", "Test de résistance"), &head, rows.into_iter().flatten());
        let ungraded = stress.notches > 0 && self.parts(&self.loans.iter().collect::<Vec<_>>(), Field::Grade).len() < 2;
        let note = tr!(
            lang,
            "The book has fewer than two grades, so the downgrade changes no PD.",
            "Le portefeuille a moins de deux notes : la dégradation ne change aucune PD."
        );
        [Block::Lead(lead)]
            .into_iter()
            .chain(ungraded.then_some(Block::Note(note)))
            .chain([Block::Table(grid, Some(About::Stress))])
            .collect()
    }
}
