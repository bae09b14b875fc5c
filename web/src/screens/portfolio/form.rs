//! Controls that each edit one choice of the plan.

use ardoise_credit::typed;
use ardoise_engine::portfolio::Plan;
use ardoise_text::Lang;
use leptos::prelude::*;

use super::Portfolio;
use crate::ui::{self, Label, lang};

/// Finds a choice in the plan.
pub trait Lens<T>: Fn(&mut Plan) -> &mut T + Copy + 'static {}
impl<T, F: Fn(&mut Plan) -> &mut T + Copy + 'static> Lens<T> for F {}

/// How a number is typed. A label that ends in `(%)` asks for a percentage, which the plan holds as a fraction.
#[derive(Clone, Copy)]
pub struct Notation {
    percent: bool,
    lang: Lang,
}

impl Notation {
    pub fn of(label: &str) -> Self {
        Self { percent: label.ends_with("(%)"), lang: lang() }
    }

    pub fn write(self, value: f64) -> String {
        self.lang.plain(if self.percent { typed::shift(value, 2) } else { value })
    }

    pub fn read(self, text: &str) -> Option<f64> {
        match self.percent {
            true => typed::percent(text, self.lang).map(|percent| typed::shift(percent, -2)),
            false => typed::number(text, self.lang),
        }
    }

    /// A number that may be left blank.
    pub fn read_optional(self, text: &str) -> Option<Option<f64>> {
        if text.trim().is_empty() { Some(None) } else { self.read(text).map(Some) }
    }
}

pub fn fields(fields: Vec<AnyView>) -> AnyView {
    view! { <div class="fields">{fields}</div> }.into_any()
}

impl Portfolio {
    pub(super) fn value<T: Clone>(self, lens: impl Lens<T>) -> T {
        // On a copy, since the plan cannot be borrowed for writing while a caller reads it.
        lens(&mut self.plan.get_untracked()).clone()
    }

    pub(super) fn set<T>(self, lens: impl Lens<T>, value: T) {
        *lens(&mut self.plan.write()) = value;
    }

    pub(super) fn number<'a>(self, label: impl Into<Label<'a>>, lens: impl Lens<f64>) -> AnyView {
        let label = label.into();
        let notation = Notation::of(label.text());
        ui::checked_field(label, &notation.write(self.value(lens)), move |text| {
            notation.read(text).map(|value| self.set(lens, value))
        })
    }

    /// `blank` says what an empty field stands for.
    pub(super) fn optional(self, label: &str, blank: &str, lens: fn(&mut Plan) -> &mut Option<f64>) -> AnyView {
        let notation = Notation::of(label);
        let text = self.value(lens).map(|value| notation.write(value)).unwrap_or_default();
        ui::checked_field(Label::Hinted(label, blank), &text, move |text| {
            notation.read_optional(text).map(|value| self.set(lens, value))
        })
    }

    pub(super) fn choice<T: Clone + PartialEq + 'static>(
        self,
        label: &str,
        options: impl IntoIterator<Item = (T, impl Into<String>)>,
        lens: fn(&mut Plan) -> &mut T,
    ) -> AnyView {
        ui::select(label, options, &self.value(lens), move |value| self.set(lens, value))
    }

    pub(super) fn check(self, label: &str, lens: fn(&mut Plan) -> &mut bool) -> AnyView {
        ui::checkbox(label, self.value(lens), move |on| self.set(lens, on))
    }
}
