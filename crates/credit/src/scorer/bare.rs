//! A model without its policy, for loans that have already been granted.

use std::borrow::Cow;

use super::{Action, Scorer};
use crate::Model;
use crate::form::Form;
use crate::model::Input;

impl Model {
    /// Whether it has limits, a questionnaire or rules.
    pub fn has_policy(&self) -> bool {
        self.judgement.is_some() || !self.rules.is_empty() || self.inputs.iter().any(|input| input.limits.is_some())
    }

    /// The score and the scale alone, less the form, and the inputs and steps that only the policy needs.
    ///
    /// A policy says who may borrow. A loan that exists has a PD even if it would be turned away today.
    pub fn without_policy(&self) -> Cow<'_, Self> {
        let Some(Ok(scorer)) = self.has_policy().then(|| Scorer::new(self)) else { return Cow::Borrowed(self) };
        let mut needed = vec![false; scorer.names.len()];
        scorer.slots.iter().for_each(|&slot| needed[slot] = true);
        let mut derived = needed.len();
        let mut steps = Vec::new();
        for (step, action) in self.steps.iter().zip(&scorer.actions).rev() {
            let (is_needed, uses) = match action {
                Action::Derive(bound) => {
                    derived -= 1;
                    (needed[derived], &bound.slots[..])
                }
                Action::Scope(bound, _) => (true, &bound.slots[..]),
                Action::Merge(slot, ..) | Action::Fill(slot, _) | Action::Cap(slot, _) => (needed[*slot], &[][..]),
            };
            if is_needed {
                uses.iter().for_each(|&slot| needed[slot] = true);
                steps.insert(0, step.clone());
            }
        }
        let inputs = self.inputs.iter().zip(needed).filter(|(_, is_needed)| *is_needed);
        let inputs = inputs.map(|(input, _)| Input { limits: None, ..input.clone() }).collect();
        Cow::Owned(Self { inputs, steps, judgement: None, rules: Vec::new(), form: Form::default(), ..self.clone() })
    }
}
