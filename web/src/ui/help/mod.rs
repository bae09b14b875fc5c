//! Explanations, one click away from each statistic.

pub mod challengers;
pub mod describing;
pub mod effects;
pub mod fit;
pub mod lifetime;
pub mod method;
pub mod portfolio;
pub mod score;
pub mod validation;

use ardoise_text::tr;
use leptos::prelude::*;

use super::base::{Phrase, dynamic, lang, new_id};

pub type Topic = &'static Explanation;

/// What a statistic is, and how to read it.
pub struct Explanation {
    name: Phrase,
    text: Phrase,
    formula: &'static str,
    elsewhere: Elsewhere,
}

/// What other programs call it; empty where they have no name for it.
struct Elsewhere {
    sas: &'static str,
    spss: &'static str,
    r: &'static str,
}

/// For a subject that statistics packages do not name.
const fn plain(name: Phrase, text: Phrase, formula: &'static str) -> Explanation {
    Explanation { name, text, formula, elsewhere: Elsewhere { sas: "", spss: "", r: "" } }
}

/// A question mark that opens the explanations of these topics, if there are any.
pub fn button(subject: &str, topics: &[Topic]) -> AnyView {
    if topics.is_empty() {
        return ().into_any();
    }
    let lang = lang();
    let id = new_id();
    let topics = topics.to_vec();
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
    let Elsewhere { sas, spss, r } = topic.elsewhere;
    let names = [("SAS", sas), ("SPSS", spss), ("R", r)].into_iter().filter(|(_, name)| !name.is_empty());
    let names = names.map(|(tool, name)| view! { <dt>{tool}</dt><dd>{name}</dd> });
    view! {
        <h3>{topic.name.get(lang)}</h3>
        <p>{topic.text.get(lang)}</p>
        {(!topic.formula.is_empty()).then(|| view! { <p class="formula">{topic.formula}</p> })}
        <dl>{names.collect_view()}</dl>
    }
    .into_any()
}
