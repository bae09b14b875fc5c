//! Controls that each edit one choice of the plan.

use ardoise_credit::typed;
use ardoise_engine::inspect::Profile;
use ardoise_engine::portfolio::Plan;
use ardoise_text::Lang;
use leptos::prelude::*;

use crate::state::portfolio::Portfolio;
use crate::ui::{self, Label, lang, select};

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

/// A choice as it stands.
fn value<T: Clone>(portfolio: Portfolio, lens: impl Lens<T>) -> T {
    // On a copy, since the plan cannot be borrowed for writing while a caller reads it.
    lens(&mut portfolio.plan.get_untracked()).clone()
}

fn set<T>(portfolio: Portfolio, lens: impl Lens<T>, value: T) {
    *lens(&mut portfolio.plan.write()) = value;
}

pub fn number<'a>(label: impl Into<Label<'a>>, lens: impl Lens<f64>) -> AnyView {
    let portfolio = Portfolio::get();
    let label = label.into();
    let notation = Notation::of(label.text());
    ui::checked_field(label, &notation.write(value(portfolio, lens)), move |text| {
        notation.read(text).map(|chosen| set(portfolio, lens, chosen))
    })
}

/// `blank` says what an empty field stands for.
pub fn optional(label: &str, blank: &str, lens: fn(&mut Plan) -> &mut Option<f64>) -> AnyView {
    let portfolio = Portfolio::get();
    let notation = Notation::of(label);
    let text = value(portfolio, lens).map(|value| notation.write(value)).unwrap_or_default();
    ui::checked_field(Label::Hinted(label, blank), &text, move |text| {
        notation.read_optional(text).map(|chosen| set(portfolio, lens, chosen))
    })
}

pub fn choice<T: Clone + PartialEq + 'static>(
    label: &str,
    options: impl IntoIterator<Item = (T, impl Into<String>)>,
    lens: fn(&mut Plan) -> &mut T,
) -> AnyView {
    let portfolio = Portfolio::get();
    ui::select(label, options, &value(portfolio, lens), move |chosen| set(portfolio, lens, chosen))
}

pub fn check(label: &str, lens: fn(&mut Plan) -> &mut bool) -> AnyView {
    let portfolio = Portfolio::get();
    ui::checkbox(label, value(portfolio, lens), move |on| set(portfolio, lens, on))
}

/// A list of the history's columns, or none.
pub fn column(label: &str, profile: &Profile, lens: fn(&mut Plan) -> &mut Option<String>) -> AnyView {
    let portfolio = Portfolio::get();
    let names = profile.columns.iter().map(|column| (Some(column.name.clone()), column.name.clone()));
    select(label, [(None, "—".into())].into_iter().chain(names), &value(portfolio, lens), move |name| {
        portfolio.replace(|plan| *lens(plan) = name)
    })
}
