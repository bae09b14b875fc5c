//! One field of the form while it is being designed, whether it is fitted, typed in, added by the policy or open.

use ardoise_table::Decimal;
use ardoise_text::{Lang, Text};

use super::figure::limits;
use super::{Line, LineKind, ModelSheet};
use crate::form::{Choice, OpenQuestion};
use crate::formula::Formula;
use crate::model::Input;
use crate::typed;

/// A longer list of codes would be slower to pick from than to type.
const MOST_CHOICES: f64 = 20.0;

/// An input or an open question in the designer.
#[derive(Clone, Debug, Default, PartialEq)]
pub struct FieldSheet {
    /// All but its limits. An open question has only a name, a label and help.
    pub input: Input,
    /// For a number, as typed. Both are blank if it has none.
    pub limits: [String; 2],
    /// Why it is asked.
    pub role: Role,
    /// For an open question: it must be answered.
    pub required: bool,
    /// For an open question: its answer is printed for the client.
    pub for_client: bool,
}

/// Why a field is asked.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub enum Role {
    /// For a fitted score.
    #[default]
    Fitted,
    /// For a typed-in score.
    Typed,
    /// For a rule or the questionnaire.
    Policy,
    /// For the record alone.
    Open,
}

impl FieldSheet {
    /// Whether it is answered with a figure.
    pub fn is_number(&self) -> bool {
        self.role != Role::Open && self.input.levels.is_empty()
    }

    /// Whether it enters the score.
    pub fn is_scored(&self) -> bool {
        matches!(self.role, Role::Fitted | Role::Typed)
    }

    /// Its limits, if both are typed.
    pub fn typed_limits(&self) -> Option<[f64; 2]> {
        limits(&self.limits, &self.input.name, self.input.percent).ok().flatten()
    }

    /// Types its minimum, at `end` 0, or its maximum. Limits are often thousands, so they are read as in a form.
    pub fn set_limit(&mut self, end: usize, text: &str, lang: Lang) {
        self.limits[end] = if lang == Lang::En { typed::portable(text, lang) } else { text.into() };
    }

    /// Marks it as protected, which also keeps it out of advice, or unmarks it.
    pub fn set_protected(&mut self, protected: bool) {
        self.input.protected = protected;
        self.input.changeable &= !protected;
    }

    /// An unnamed choice for each whole value that it can take, if they are few enough to be codes. Else none.
    pub fn possible_choices(&self) -> Vec<Choice> {
        let is_whole = self.input.whole || self.input.range.is_none();
        let are_few = |&[low, high]: &[f64; 2]| {
            high - low < MOST_CHOICES && [low, high].iter().all(|end| end.fract() == 0.0 && end.abs() < 1e9)
        };
        let ends = [self.typed_limits(), self.input.range].into_iter().flatten().find(are_few);
        let Some([low, high]) = ends.filter(|_| self.is_number() && is_whole) else { return Vec::new() };
        (low as i32..=high as i32).map(|value| Choice { value, ..Choice::default() }).collect()
    }

    fn of_line(line: &Line) -> Self {
        let input = Input {
            name: line.name.clone(),
            label: line.label.clone(),
            levels: line.answers.iter().map(|(level, _)| level.clone()).collect(),
            unit: line.unit.clone(),
            percent: line.is_percent(),
            whole: line.whole,
            changeable: line.changeable,
            protected: line.protected,
            help: line.help.clone(),
            choices: line.choices.clone(),
            ..Input::default()
        };
        Self { input, limits: line.limits.clone(), role: Role::Typed, ..Self::default() }
    }

    fn write_line(self, line: &mut Line) {
        let Self { input, limits, .. } = self;
        line.answers.iter_mut().zip(input.levels).for_each(|(answer, level)| answer.0 = level);
        line.label = input.label;
        line.unit = input.unit;
        line.changeable = input.changeable;
        line.protected = input.protected;
        line.help = input.help;
        line.choices = input.choices;
        line.limits = limits;
    }
}

impl ModelSheet {
    /// Every field that has a name, in the order of a form without sections.
    pub fn fields(&self) -> Vec<FieldSheet> {
        let open = self.form.questions.iter().map(|question| {
            let OpenQuestion { name, label, help, required, for_client } = question.clone();
            let input = Input { name, label, help, ..Input::default() };
            FieldSheet { input, role: Role::Open, required, for_client, ..FieldSheet::default() }
        });
        let fitted = self.fitted.iter().flat_map(|model| &model.inputs).enumerate().map(|(place, input)| {
            let limits = self.policy.fitted_limits.get(place).cloned().unwrap_or_default();
            FieldSheet { input: input.clone(), limits, ..FieldSheet::default() }
        });
        let typed = self.lines.iter().filter(|line| line.kind != LineKind::Formula).map(FieldSheet::of_line);
        let extras = self.policy.extras.iter().map(|extra| FieldSheet {
            input: extra.input.clone(),
            limits: extra.limits.clone(),
            role: Role::Policy,
            ..FieldSheet::default()
        });
        let mut fields: Vec<FieldSheet> = open.chain(fitted).chain(typed).chain(extras).collect();
        fields.iter_mut().for_each(|field| field.input.name = field.input.name.trim().into());
        fields.retain(|field| !field.input.name.is_empty());
        fields
    }

    /// The field of this name.
    pub fn field(&self, name: &str) -> Option<FieldSheet> {
        self.fields().into_iter().find(|field| field.input.name == name)
    }

    /// Changes the field of this name, if there is one. Its name and the names of its levels must stay.
    pub fn change_field(&mut self, name: &str, change: impl FnOnce(&mut FieldSheet)) {
        let Some(mut field) = self.field(name) else { return };
        let before = field.input.clone();
        change(&mut field);
        self.keep_quoted_levels(&before, &mut field.input);
        let is_it = |other: &str| other.trim() == name;
        if let Some(question) = self.form.questions.iter_mut().find(|question| is_it(&question.name)) {
            let Input { name, label, help, .. } = field.input;
            *question = OpenQuestion { name, label, help, required: field.required, for_client: field.for_client };
        } else if let Some(model) = &mut self.fitted
            && let Some(place) = model.inputs.iter().position(|input| is_it(&input.name))
        {
            self.policy.fitted_limits.resize(model.inputs.len(), Default::default());
            self.policy.fitted_limits[place] = field.limits;
            model.inputs[place] = Input { name: model.inputs[place].name.clone(), ..field.input };
        } else if let Some(line) = self.lines.iter_mut().find(|line| is_it(&line.name)) {
            field.write_line(line);
        } else if let Some(extra) = self.policy.extras.iter_mut().find(|extra| is_it(&extra.input.name)) {
            extra.input = field.input;
            extra.limits = field.limits;
        }
    }

    /// A formula may quote a level by its label. The old label then stays as a spelling, or rewording would change scores.
    fn keep_quoted_levels(&self, before: &Input, after: &mut Input) {
        if before.levels == after.levels {
            return;
        }
        let steps = self.fitted.iter().flat_map(|model| &model.steps).filter_map(|step| step.formula());
        let lines = self.lines.iter().map(|line| line.formula.as_str());
        let rules = self.policy.rules.iter().map(|rule| rule.condition.as_str());
        let parse = |text| Formula::parse_among(text, &[before.name.as_str()]).ok();
        let formulas = steps.chain(lines).chain(rules).filter_map(parse);
        for quoted in formulas.flat_map(|formula| formula.levels).flatten() {
            let Some(meant) = before.find_level(&quoted, Decimal::Point) else { continue };
            if after.find_level(&quoted, Decimal::Point).is_none()
                && let Some(level) = after.levels.iter_mut().find(|level| level.name == meant.name)
            {
                level.spellings.push(quoted);
            }
        }
    }

    /// Fills each blank limit from the training range.
    pub fn propose_limits(&mut self, lang: Lang) {
        for FieldSheet { input, .. } in self.fields() {
            let Some([low, high]) = input.range else { continue };
            self.change_field(&input.name, |field| {
                for (text, limit) in field.limits.iter_mut().zip([rounded(low, f64::floor), rounded(high, f64::ceil)]) {
                    if text.trim().is_empty() {
                        *text = lang.plain(limit);
                    }
                }
            });
        }
    }
}

/// To two significant digits, in the direction of `round`.
fn rounded(value: f64, round: fn(f64) -> f64) -> f64 {
    if value == 0.0 {
        return 0.0;
    }
    let decimals = 1 - libm::log10(value.abs()).floor() as i32;
    typed::shift(round(typed::shift(value, decimals)), -decimals)
}

/// A text that was given in one language serves for both.
pub(super) fn complete(text: &mut Text) {
    match (text.en.trim().is_empty(), text.fr.trim().is_empty()) {
        (true, true) => *text = Text::default(),
        (true, false) => text.en = text.fr.clone(),
        (false, true) => text.fr = text.en.clone(),
        (false, false) => {}
    }
}
