//! Carries a designed form and its policy over to a model that was fitted again.

use ardoise_text::{Lang, Text};

use super::figure::limit_texts;
use super::{Extra, FieldSheet, ModelSheet, PolicySheet, Role};
use crate::model::Input;
use crate::{Model, Scorer};

/// What a sheet took from another model.
#[derive(Clone, Debug, Default, PartialEq)]
pub struct Inherited {
    /// The inputs that both models have, of the same kind.
    pub shared: Vec<String>,
    /// The sheet's other inputs, which are left as they were.
    pub unmatched: Vec<String>,
    /// Shared categories with an answer that the other model lacks.
    pub with_new_levels: Vec<String>,
    /// How many rules were added.
    pub rules: usize,
    /// Whether the questionnaire was taken.
    pub has_questionnaire: bool,
}

impl ModelSheet {
    /// Takes another model's wording, limits and marks for the inputs that they share, with its sections, open questions
    /// and rules, and its questionnaire unless the sheet has one. The score and the scale stay.
    ///
    /// What the policy needs is asked for even if it has left the score. No rule is dropped: one that cannot
    /// work here is refused by name when the model is kept.
    pub fn inherit(&mut self, other: &Model, lang: Lang) -> Inherited {
        let mut inherited = Inherited::default();
        for field in self.fields().into_iter().filter(|field| field.role != Role::Open) {
            let name = field.input.name.clone();
            let Some(source) = other.input(&name).filter(|source| source.levels.is_empty() == field.is_number()) else {
                inherited.unmatched.push(name);
                continue;
            };
            if field.input.levels.iter().any(|level| source.levels.iter().all(|known| known.name != level.name)) {
                inherited.with_new_levels.push(name.clone());
            }
            self.change_field(&name, |field| copy_design(source, field, lang));
            inherited.shared.push(name);
        }
        self.inherit_policy(other, lang, &mut inherited);
        for question in &other.form.questions {
            if self.field(&question.name).is_none() {
                self.form.questions.push(question.clone());
            }
        }
        if !other.form.sections.is_empty() {
            self.form.sections = other.form.sections.clone();
        }
        inherited
    }

    fn inherit_policy(&mut self, other: &Model, lang: Lang, inherited: &mut Inherited) {
        let judgement = other.judgement.as_ref().filter(|_| !self.policy.has_questionnaire());
        let mut points = judgement.map(|judgement| judgement.points.clone()).unwrap_or_default();
        let mut for_rules = Vec::new();
        if let Ok(scorer) = Scorer::new(other) {
            for_rules.extend((0..other.rules.len()).flat_map(|place| scorer.inputs_of_rule(place)));
        }
        for (slot, input) in other.inputs.iter().enumerate() {
            let question = points.iter().position(|question| question.variable == input.name);
            if self.field(input.name.trim()).is_none() && (question.is_some() || for_rules.contains(&slot)) {
                let question = question.map(|place| points.remove(place));
                self.policy.extras.push(Extra::of(Input { range: None, ..input.clone() }, question, lang));
            }
        }
        if let Some(judgement) = judgement {
            self.policy.kept_points = points;
            self.policy.notches = PolicySheet::notch_lines(&judgement.notches, lang);
            inherited.has_questionnaire = true;
        }
        for rule in &other.rules {
            if self.policy.rules.iter().all(|known| known.condition != rule.condition) {
                self.policy.rules.push(rule.clone());
                inherited.rules += 1;
            }
        }
    }
}

/// What the source leaves unsaid stays as it was.
fn copy_design(source: &Input, field: &mut FieldSheet, lang: Lang) {
    let copy = |from: &Text, to: &mut Text| {
        if !from.is_empty() {
            to.clone_from(from);
        }
    };
    let input = &mut field.input;
    copy(&source.label, &mut input.label);
    copy(&source.help, &mut input.help);
    // A unit that the input has already says how its own model reads it.
    if input.unit(lang).is_empty() {
        input.unit = Text::both(|lang| source.unit(lang).into());
        input.percent = source.percent;
    }
    for level in &mut input.levels {
        if let Some(known) = source.levels.iter().find(|known| known.name == level.name) {
            copy(&known.label, &mut level.label);
        }
    }
    if !source.choices.is_empty() {
        input.choices.clone_from(&source.choices);
    }
    input.changeable |= source.changeable;
    field.set_protected(field.input.protected || source.protected);
    if source.limits.is_some() {
        field.limits = limit_texts(source.limits, lang);
    }
}
