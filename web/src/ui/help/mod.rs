//! Explanations, one click away from each statistic.

pub mod fit;
pub mod lifetime;
pub mod method;
pub mod portfolio;
pub mod score;
pub mod validation;

use ardoise_text::tr;
use leptos::prelude::*;

use crate::ui::{dynamic, lang, new_id};

pub type Topic = &'static Explanation;

/// Each pair is English, then French.
pub struct Explanation {
    name: [&'static str; 2],
    text: [&'static str; 2],
    formula: &'static str,
    /// What SAS, SPSS and R call it; empty where they have no name for it.
    elsewhere: [&'static str; 3],
}

/// A question mark that opens the explanations of these topics, if there are any.
pub fn button(subject: &str, topics: &[Topic]) -> AnyView {
    if topics.is_empty() {
        return ().into_any();
    }
    let (lang, id, topics) = (lang(), new_id(), topics.to_vec());
    // Built on demand, so that a search of the page does not find text that is out of sight.
    let wanted = RwSignal::new(false);
    view! {
        <button
            type="button"
            class="ask"
            popovertarget=id.clone()
            aria-label=tr!(lang, "Explain: {subject}", "Expliquer : {subject}")
            on:click=move |_| wanted.set(true)
        >
            "?"
        </button>
        <div popover="auto" id=id.clone() class="explanation" tabindex="0">
            <button type="button" class="tool" popovertarget=id.clone()>
                {lang.pick("Close", "Fermer")}
            </button>
            {dynamic(move || wanted.get().then(|| topics.iter().map(|topic| explain(topic)).collect_view()))}
        </div>
    }
    .into_any()
}

fn explain(topic: &Explanation) -> AnyView {
    let lang = lang();
    let pick = |[en, fr]: [&'static str; 2]| lang.pick(en, fr);
    let names = ["SAS", "SPSS", "R"].into_iter().zip(topic.elsewhere).filter(|(_, name)| !name.is_empty());
    view! {
        <h3>{pick(topic.name)}</h3>
        <p>{pick(topic.text)}</p>
        {(!topic.formula.is_empty()).then(|| view! { <p class="formula">{topic.formula}</p> })}
        <dl>
            {names
                .map(|(tool, name)| {
                    view! {
                        <dt>{tool}</dt>
                        <dd>{name}</dd>
                    }
                })
                .collect_view()}
        </dl>
    }
    .into_any()
}
