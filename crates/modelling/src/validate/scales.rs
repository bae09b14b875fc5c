//! Rating scales made from the PDs of a portfolio.

use ardoise_credit::Model;
use ardoise_credit::scale::{Band, End, Measure, Scale};
use ardoise_dataset::{Session, tally};
use ardoise_stats::binning::{Shape, optimal_cuts};
use ardoise_stats::distribution::{logistic, logit};
use ardoise_stats::roc::Ranking;
use serde::{Deserialize, Serialize};

use crate::Error;
use crate::request::Fit;
use crate::sample::Sample;
use crate::scores::Scores;

/// Asks for a rating scale for a finished model, of any kind.
#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
pub struct MakeScale {
    /// Whose training rows to use.
    pub fit: Fit,
    /// Whose PDs are cut into grades.
    pub model: Model,
    /// Where to cut them.
    pub cutting: Cutting,
    /// At most. Ties and the optimal cuts may give fewer.
    pub grades: u8,
}

/// A way to cut PDs into grades.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize, Deserialize)]
pub enum Cutting {
    /// The most information, with default rates that rise from grade to grade.
    Optimal,
    /// About as many loans in each grade.
    EqualCounts,
    /// Equal steps from the lowest PD to the highest.
    EqualWidths,
    /// El Haddad and Habachi (2019): the log-odds of being sound, as a share of the sample's highest.
    IndexAToH,
}

impl Cutting {
    /// Every way, in the order of a menu.
    pub const ALL: [Self; 4] = [Self::Optimal, Self::EqualCounts, Self::EqualWidths, Self::IndexAToH];
}

impl MakeScale {
    /// Cuts the scale on the model's PDs for these loans.
    pub fn compute(self, session: &mut Session) -> Result<Scale, Error> {
        let table = session.table(&self.fit.data)?;
        let sample = Sample::new(&table, &self.fit.data, &self.fit.recipe)?;
        let scores = Scores::of(&table, &self.model, &sample.train, false)?;
        let cases = sample.cases(&scores.rows);
        let ranking = Ranking::weighted(&scores.pds, &cases.outcome, cases.weights.as_deref());
        let mut edges = self.edges(&ranking).ok_or(Error::NoRanking)?;
        edges.retain(|&edge| edge > 0.0 && edge < 1.0);
        edges.dedup();
        let mean = ranking.ties.iter().map(|tie| tie.score * (tie.events + tie.others)).sum::<f64>()
            / (ranking.events + ranking.others);
        let usual = Scale::around(mean);
        let ends = [&[0.0], &edges[..], &[1.0]].concat();
        let band = |(ends, grade): (&[f64], char)| {
            // A grade takes the usual decision for its middle borrower.
            let pds: Vec<f64> =
                ranking.ties.iter().map(|tie| tie.score).filter(|pd| (ends[0]..ends[1]).contains(pd)).collect();
            let decision = usual
                .band(pds.get(pds.len() / 2).copied().unwrap_or(ends[0]))
                .map(|band| band.decision)
                .unwrap_or_default();
            Band { grade: grade.into(), from: Some(ends[0]), to: Some(ends[1]), decision, ..Band::default() }
        };
        let closed = if self.cutting == Cutting::IndexAToH { End::High } else { End::Low };
        Ok(Scale { on: Measure::Pd, closed, bands: ends.windows(2).zip('A'..='Z').map(band).collect() })
    }

    /// The PDs between grades, rising, unless the scores cannot be cut that way.
    fn edges(&self, ranking: &Ranking) -> Option<Vec<f64>> {
        let lowest = ranking.ties.first()?.score;
        let highest = ranking.ties.last()?.score;
        let grades = usize::from(self.grades.clamp(2, 26));
        let (possible, cells) = tally::fine_cells(ranking);
        let totals = [ranking.others, ranking.events];
        let round = |pd: f64| format!("{pd:.2e}").parse().unwrap_or(pd);
        let shares = (1..grades).map(|step| step as f64 / grades as f64);
        Some(match self.cutting {
            Cutting::EqualWidths => shares.map(|share| round(lowest + share * (highest - lowest))).collect(),
            Cutting::EqualCounts => {
                let below: Vec<f64> = cells
                    .iter()
                    .scan(0.0, |sum, cell| {
                        Some(*sum + tally::size(cell) / tally::size(&totals)).inspect(|next| *sum = *next)
                    })
                    .collect();
                let nearest = |share: f64| {
                    (0..possible.len()).min_by(|&a, &b| (below[a] - share).abs().total_cmp(&(below[b] - share).abs()))
                };
                shares.filter_map(|share| Some(possible[nearest(share)?])).collect()
            }
            Cutting::IndexAToH => {
                let best = Some(-logit(lowest)).filter(|&odds| odds > 0.0)?;
                (3..=9)
                    .rev()
                    .map(|tenths| format!("{:.5e}", logistic(-best * f64::from(tenths) / 10.0)).parse().unwrap_or(0.0))
                    .collect()
            }
            Cutting::Optimal => {
                // Larger least sizes leave fewer grades.
                let leasts = std::iter::successors(Some(0.02), |share| Some(share * 1.15)).take(26);
                let mut tries =
                    leasts.map(|share| optimal_cuts(&cells, totals, share * tally::size(&totals), Shape::Monotone));
                tries
                    .find(|cuts| cuts.len() < grades)
                    .filter(|_| ranking.auc() > 0.5)?
                    .into_iter()
                    .map(|cut| possible[cut - 1])
                    .collect()
            }
        })
    }
}
