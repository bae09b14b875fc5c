//! Kept models and the current one, side by side.

mod duel;
mod kept;
mod measured;
mod present;

use std::cell::RefCell;
use std::rc::Rc;

use ardoise_dataset::{Notice, Phase, Session};
use ardoise_text::Text;
use serde::{Deserialize, Serialize};

pub use self::duel::Duel;
pub use self::kept::Kept;
use self::measured::Measured;
pub use self::present::{Entry, Line, Rank};
use crate::Error;
use crate::fit::Report;
use crate::request::Fit;

/// Asks for the kept models beside the current one.
#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
pub struct LineUp {
    /// The study's file and present choices.
    pub current: Fit,
    /// In the order in which to show them.
    pub kept: Vec<Kept>,
}

/// Several models, and the tests between them.
#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
pub struct SideBySide {
    /// The kept models that could be fitted, then the current one unless it is among them.
    pub models: Vec<Member>,
    /// Every pair of up to five models. Of more, neighbours, and the current one against every other.
    pub pairs: Vec<Pair>,
    /// Why any kept model is absent.
    pub warnings: Vec<Notice>,
}

/// One model of a line-up.
#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
pub struct Member {
    /// None for the current model, if it was not kept.
    pub name: Option<String>,
    /// Whether the present choices give this model.
    pub is_current: bool,
    /// Its figures on the training rows.
    pub report: Report,
    /// Its AUC on new loans, if it could be tested.
    pub new_loans_auc: Option<f64>,
    /// Its ROC curve on them: shares of sound loans refused, then of defaults.
    pub roc: Vec<[f64; 2]>,
    /// How it reads and prepares the columns, where not every model does so.
    pub preparation: Vec<Text>,
}

/// Two models compared.
#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
pub struct Pair {
    /// Their places among the models, rising.
    pub places: [usize; 2],
    /// Whether they were fitted on the very same rows.
    pub same_rows: bool,
    /// Their test.
    pub duel: Duel,
}

/// What the last line-up worked out, so that a change to the current model does not fit the kept ones again.
#[derive(Default)]
struct Known {
    models: Vec<Rc<Measured>>,
    duels: Vec<([Fit; 2], Duel)>,
}

impl LineUp {
    /// A kept model that can no longer be fitted is left out, with a warning.
    pub fn compute(self, session: &mut Session) -> Result<SideBySide, Error> {
        let memory = session.memory.recall(&(), || Ok::<_, Error>(RefCell::new(Known::default())))?;
        let known = memory.borrow();
        let parts = self.kept.len() + 1;
        let mut measure = |fit: &Fit, part: usize| {
            if let Some(model) = known.models.iter().find(|model| model.fit == *fit) {
                return Ok(model.clone());
            }
            let outer = session.begin(Phase::Comparing, part, parts);
            let model = Measured::new(fit, *fit == self.current, session);
            session.end(outer);
            model.map(Rc::new)
        };
        let current = measure(&self.current, 0)?;
        let mut names = Vec::new();
        let mut models = Vec::new();
        let mut warnings = Vec::new();
        for (part, kept) in (1..).zip(&self.kept) {
            match measure(&kept.fit(&self.current), part) {
                Ok(model) => {
                    warnings.extend(model.new_loans.clone().err().map(|cause| present::untested(&kept.name, cause)));
                    names.push(kept.name.clone());
                    models.push(model);
                }
                Err(cause) => warnings.push(present::absent(&kept.name, cause)),
            }
        }
        let current_place = models.iter().position(|model| model.is_same_as(&current)).unwrap_or_else(|| {
            models.push(current.clone());
            models.len() - 1
        });

        let mut pairs = Vec::new();
        let mut duels = Vec::new();
        for places in places_to_compare(models.len(), current_place) {
            let [first, second] = places.map(|place| &*models[place]);
            let fits = [first.fit.clone(), second.fit.clone()];
            let duel = match known.duels.iter().find(|(asked, _)| *asked == fits) {
                Some((_, duel)) => *duel,
                None => Duel::between(first, second, session)?,
            };
            duels.push((fits, duel));
            pairs.push(Pair { places, same_rows: first.rows == second.rows, duel });
        }
        let member = |(place, model): (usize, &Rc<Measured>)| Member {
            name: names.get(place).cloned(),
            is_current: place == current_place,
            report: model.report.clone(),
            new_loans_auc: model.new_loans_auc,
            roc: model.roc.clone(),
            preparation: present::own_preparation(&model.fit.data, models.iter().map(|other| &other.fit.data)),
        };
        let members = models.iter().enumerate().map(member).collect();
        drop(known);
        models.push(current);
        memory.replace(Known { models, duels });
        Ok(SideBySide { models: members, pairs, warnings })
    }
}

/// Beyond a few models, every pair would be too many to read, and any model can be made current.
fn places_to_compare(models: usize, current: usize) -> impl Iterator<Item = [usize; 2]> {
    let all = (1..models).flat_map(|second| (0..second).map(move |first| [first, second]));
    all.filter(move |places| models <= 5 || places[0] + 1 == places[1] || places.contains(&current))
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn of_many_models_neighbours_are_compared_and_the_current_one_with_all() {
        assert_eq!(places_to_compare(5, 0).count(), 10);
        let of_six: Vec<_> = places_to_compare(6, 4).collect();
        assert_eq!(of_six, [[0, 1], [1, 2], [2, 3], [0, 4], [1, 4], [2, 4], [3, 4], [4, 5]]);
    }
}
