//! Who changes side when a model's scale is replaced.

use ardoise_credit::Model;
use ardoise_credit::scale::{Decision, Scale};
use ardoise_dataset::{Session, tally};
use serde::{Deserialize, Serialize};

use crate::Error;
use crate::request::Fit;
use crate::sample::Sample;
use crate::scores::Scores;

/// Asks for each loan's decision under a model's scale and under another.
#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
pub struct CompareScales {
    /// The loans, all of which count, and their outcome.
    pub fit: Fit,
    /// With the scale in force.
    pub model: Model,
    /// The scale that would replace it.
    pub proposed: Scale,
}

/// The loans of each pair of decisions.
#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
pub struct Switches {
    /// Only the pairs that hold a loan, by present then proposed decision. Those that keep their decision are among them.
    pub groups: Vec<Switch>,
}

/// The loans that have one decision now, and would get one other, or the same.
#[derive(Clone, Copy, Debug, PartialEq, Serialize, Deserialize)]
pub struct Switch {
    /// Under the scale in force.
    pub from: Decision,
    /// Under the proposed one.
    pub to: Decision,
    /// How many there are.
    pub loans: f64,
    /// How many of them defaulted.
    pub defaults: f64,
}

impl CompareScales {
    /// Scores every loan with each scale, as the saved model would. Those with no score have no decision, and are left out.
    pub fn compute(self, session: &mut Session) -> Result<Switches, Error> {
        const SIDES: usize = Decision::ALL.len();
        let table = session.table(&self.fit.data)?;
        let sample = Sample::of_outcome(&table, &self.fit.data, &self.fit.recipe)?;
        let proposed = Model { scale: self.proposed, ..self.model.clone() };
        let before = Scores::of(&table, &self.model, &sample.train, false)?;
        let after = Scores::of(&table, &proposed, &before.rows, false)?;
        let side = |model: &Model, band: usize| model.scale.bands[band].decision as usize;
        let pairs = before.bands.iter().zip(&after.bands);
        let places = pairs.map(|(&from, &to)| SIDES * side(&self.model, from) + side(&proposed, to));
        let counts = tally::by_group(SIDES * SIDES, places, &sample.cases(&before.rows));
        let group = |(place, &[sound, defaults]): (usize, &[f64; 2])| Switch {
            from: Decision::ALL[place / SIDES],
            to: Decision::ALL[place % SIDES],
            loans: sound + defaults,
            defaults,
        };
        Ok(Switches { groups: counts.iter().enumerate().map(group).filter(|group| group.loans > 0.0).collect() })
    }
}

impl Switches {
    /// The groups whose decision would change.
    pub fn changes(&self) -> impl Iterator<Item = &Switch> {
        self.groups.iter().filter(|group| group.from != group.to)
    }
}
