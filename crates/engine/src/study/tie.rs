//! What ties a study's plan to its past loans and their model.

use ardoise_credit::Model;

use super::{Attached, Role, Study};
use crate::fit::Fit;
use crate::portfolio::Modelled;

/// What a study offers to its plan, given its fit's choices and, if it is at hand, the finished model.
pub fn modelled<'a>(fit: &'a Fit, model: Option<&'a Model>) -> Modelled<'a> {
    Modelled { data: &fit.data, outcome: &fit.recipe.outcome, weight: fit.recipe.weight.as_deref(), model }
}

impl Study {
    /// Earlier versions kept a copy of the model in the plan, and listed the past loans again as its file.
    pub(super) fn tie_copies(&mut self) {
        let Some((past, loans)) = self.file(Role::Portfolio).zip(self.file(Role::Loans)) else { return };
        let is_same_file = !past.fingerprint.is_empty() && past.fingerprint == loans.fingerprint;
        let name = self.name();
        let Some((plan, fit)) = self.plan.as_mut().zip(self.fit.as_ref()) else { return };
        // One workbook may hold the past loans and the current ones.
        let is_same_sheet = plan.loans.data.options.sheet == fit.data.options.sheet;
        if is_same_file && is_same_sheet && plan.tie_copies(&name, true) {
            self.files.retain(|file| file.role != Role::Loans);
        }
    }

    /// Makes a place for another file of loans, in a plan that takes the study's own. The model still scores it.
    pub fn untie_loans(&mut self) {
        let Some(past) = self.file(Role::Portfolio).cloned() else { return };
        if let Some((plan, fit)) = self.plan.as_mut().zip(self.fit.as_ref())
            && plan.tie.loans.take().is_some()
        {
            plan.loans.data.options = fit.data.options.clone();
            self.files.push(Attached { role: Role::Loans, contents: None, ..past });
        }
    }
}
