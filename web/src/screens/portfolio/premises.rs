//! The few choices that can double a total, and so stand beside it.

use ardoise_credit::capital::Class;
use ardoise_engine::portfolio::ecl::Source;
use ardoise_engine::portfolio::{Defaulted, Plan};
use leptos::prelude::*;

use super::form;
use crate::state::portfolio::Portfolio;
use crate::ui::{self, lang};

/// The field for the period that the model's PDs cover.
pub fn period_field() -> AnyView {
    let lang = lang();
    let label = lang.pick("Defaults observed over (months)", "Défauts observés sur (mois)");
    form::optional(label, lang.pick("12 assumed", "12 par hypothèse"), Plan::pd_months)
}

pub fn period_question() -> &'static str {
    lang().pick(
        "Over what period were the model’s defaults observed?",
        "Sur quelle durée les défauts du modèle ont-ils été observés\u{a0}?",
    )
}

/// The same field, which stands out until it is answered.
#[component]
pub fn Period() -> impl IntoView {
    let portfolio = Portfolio::get();
    let is_open = Memo::new(move |_| portfolio.plan.get().pd_months().is_none());
    let question = period_question();
    let reason = lang().pick(
        "Until you say, its PDs are taken to cover one year.",
        "Sans réponse, ses PD sont supposées porter sur un an.",
    );
    view! {
        <div class="period" class:caution=is_open>
            {move || is_open.get().then(|| view! { <p><strong>{question}</strong>" "{reason}</p> })}
            {period_field()}
        </div>
    }
}

pub fn class() -> AnyView {
    let lang = lang();
    let classes = Class::ALL.map(|class| (class, class.name(lang)));
    form::choice(lang.pick("Class, if not given", "Classe, si absente"), classes, |plan| &mut plan.capital.class)
}

/// What becomes of the past loans that defaulted, if the loans are past ones.
pub fn defaulted() -> Option<AnyView> {
    let portfolio = Portfolio::get();
    let lang = lang();
    let current = portfolio.plan.with_untracked(|plan| plan.tie.loans.filter(|_| plan.loans.typed.is_none()))?;
    let options =
        [Defaulted::InDefault, Defaulted::LeftOut, Defaulted::AsNew].map(|choice| (choice, choice.name(lang)));
    let label = lang.pick("Loans known to have defaulted", "Prêts dont le défaut est connu");
    Some(ui::select(label, options, &current, move |choice| portfolio.plan.write().tie.loans = Some(choice)))
}

pub fn term_structure() -> AnyView {
    let portfolio = Portfolio::get();
    let lang = lang();
    let sources = Source::ALL.map(|source| (source, source.name(lang)));
    let current = portfolio.plan.read_untracked().ecl.source;
    ui::select(lang.pick("Lifetime PDs from", "PD à terme selon"), sources, &current, move |source| {
        portfolio.replace(|plan| plan.ecl.source = source)
    })
}
