//! The limits and the protection of each input in an editor, whether it is fitted, typed in or added by the policy.

use ardoise_text::Lang;

use super::{LineKind, ModelSheet};
use crate::model::Input;
use crate::typed;

/// One input, as the table of limits shows it.
#[derive(Clone, Debug, Default, PartialEq)]
pub struct Guard {
    /// As rules write it.
    pub name: String,
    /// What a form calls it, which may be empty.
    pub label: String,
    /// As typed. A category has none.
    pub limits: Option<[String; 2]>,
    /// The least and greatest values in training.
    pub range: Option<[f64; 2]>,
    /// It says who the applicant is.
    pub protected: bool,
}

/// What can be changed of one input.
struct Fields<'a> {
    limits: &'a mut [String; 2],
    protected: &'a mut bool,
    changeable: &'a mut bool,
}

impl<'a> Fields<'a> {
    fn of(input: &'a mut Input, limits: &'a mut [String; 2]) -> Self {
        Self { limits, protected: &mut input.protected, changeable: &mut input.changeable }
    }
}

impl ModelSheet {
    /// Every input, in the order of the form.
    pub fn guards(&self, lang: Lang) -> Vec<Guard> {
        let of_input = |input: &Input, limits: Option<&[String; 2]>| Guard {
            name: input.name.clone(),
            label: input.label.get(lang).into(),
            limits: input.levels.is_empty().then(|| limits.cloned().unwrap_or_default()),
            range: input.range,
            protected: input.protected,
        };
        let fitted = self.fitted.iter().flat_map(|model| &model.inputs).enumerate();
        let fitted = fitted.map(|(place, input)| of_input(input, self.policy.fitted_limits.get(place)));
        let typed = self.lines.iter().filter(|line| line.kind != LineKind::Formula).map(|line| Guard {
            name: line.name.clone(),
            label: line.label.get(lang).into(),
            limits: (line.kind == LineKind::Number).then(|| line.limits.clone()),
            range: None,
            protected: line.protected,
        });
        let extras = self.policy.extras.iter().map(|extra| of_input(&extra.input, Some(&extra.limits)));
        fitted.chain(typed).chain(extras).collect()
    }

    /// The input at this place of [`Self::guards`].
    fn fields(&mut self, place: usize) -> Option<Fields<'_>> {
        let inputs = self.fitted.as_mut().map_or(&mut [][..], |model| &mut model.inputs);
        self.policy.fitted_limits.resize(inputs.len(), Default::default());
        let fitted =
            inputs.iter_mut().zip(&mut self.policy.fitted_limits).map(|(input, limits)| Fields::of(input, limits));
        let typed = self.lines.iter_mut().filter(|line| line.kind != LineKind::Formula).map(|line| Fields {
            limits: &mut line.limits,
            protected: &mut line.protected,
            changeable: &mut line.changeable,
        });
        let extras = self.policy.extras.iter_mut().map(|extra| Fields::of(&mut extra.input, &mut extra.limits));
        fitted.chain(typed).chain(extras).nth(place)
    }

    /// Types an input's minimum, at `end` 0, or its maximum. Limits are often thousands, so they are read as in a form.
    pub fn set_limit(&mut self, place: usize, end: usize, text: &str, lang: Lang) {
        if let Some(fields) = self.fields(place) {
            fields.limits[end] = if lang == Lang::En { typed::portable(text, lang) } else { text.into() };
        }
    }

    /// Marks an input as protected, which also keeps it out of advice, or unmarks it.
    pub fn set_protected(&mut self, place: usize, protected: bool) {
        if let Some(fields) = self.fields(place) {
            *fields.protected = protected;
            *fields.changeable &= !protected;
        }
    }

    /// Fills each blank limit from the training range.
    pub fn propose_limits(&mut self, lang: Lang) {
        for (place, guard) in self.guards(lang).into_iter().enumerate() {
            let (Some([low, high]), Some(fields)) = (guard.range, self.fields(place)) else { continue };
            for (text, limit) in fields.limits.iter_mut().zip([rounded(low, f64::floor), rounded(high, f64::ceil)]) {
                if text.trim().is_empty() {
                    *text = lang.plain(limit);
                }
            }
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
