//! Who records decisions on this device.

use ardoise_engine::field::Agent;
use ardoise_text::tr;
use leptos::prelude::*;

use crate::platform::host;
use crate::state::store::Store;
use crate::ui::{alert, button, dynamic, entry, lang, note, tool};

/// An agent's name, then any branch.
pub fn name(agent: &Agent) -> String {
    if agent.branch.is_empty() { agent.name.clone() } else { format!("{}, {}", agent.name, agent.branch) }
}

/// The agent and branch, which can be changed. A field kit asks for them until it has them.
#[component]
pub fn AgentLine() -> impl IntoView {
    let store = Store::get();
    let lang = lang();
    let agent = Memo::new(move |_| store.agent().filter(|agent| !agent.name.is_empty()));
    let editing = RwSignal::new(false);
    dynamic(move || {
        let agent = agent.get();
        if editing.get() || (agent.is_none() && host::kit().is_some()) {
            return view! { <AgentForm agent editing /> }.into_any();
        }
        let (name, action) = match &agent {
            Some(agent) => (name(agent), lang.pick("Change", "Modifier")),
            None => (lang.pick("not given", "non renseigné").into(), lang.pick("Add", "Renseigner")),
        };
        view! {
            <div class="actions agent">
                {note(&tr!(lang, "Agent: {name}", "Agent : {name}"))}
                {tool(action, "agent", move || editing.set(true))}
            </div>
        }
        .into_any()
    })
}

#[component]
fn AgentForm(
    /// The one known so far.
    agent: Option<Agent>,
    /// Whether the user asked for this form, and so may leave it.
    editing: RwSignal<bool>,
) -> impl IntoView {
    let store = Store::get();
    let lang = lang();
    let agent = agent.unwrap_or_default();
    let typed = StoredValue::new(agent.clone());
    let is_refused = RwSignal::new(false);
    let save = move |event: web_sys::SubmitEvent| {
        event.prevent_default();
        let agent = typed.get_value();
        let is_needed = host::kit().is_some() || !agent.branch.is_empty();
        is_refused.set(agent.name.is_empty() && is_needed);
        if !is_refused.get_untracked() {
            store.set_agent(&agent);
            editing.set(false);
        }
    };
    let question = lang.pick(
        "Who records decisions on this device? Each one will carry this name and branch.",
        "Qui inscrit les décisions sur cet appareil ? Chacune portera ce nom et cette agence.",
    );
    let refusal = lang.pick("Give the agent’s name or number.", "Indiquez le nom ou le matricule de l’agent.");
    let cancel = editing.get_untracked().then(|| button(lang.pick("Cancel", "Annuler"), move || editing.set(false)));
    view! {
        <form class="panel card" on:submit=save>
            <p>{question}</p>
            <div class="picker">
                {entry("Agent", &agent.name, move |text| typed.write_value().name = text.trim().into())}
                {entry(lang.pick("Branch", "Agence"), &agent.branch, move |text| {
                    typed.write_value().branch = text.trim().into();
                })}
                <button class="button primary">{lang.pick("Save the agent", "Enregistrer l’agent")}</button>
                {cancel}
            </div>
            {dynamic(move || is_refused.get().then(|| alert(refusal.into())))}
        </form>
    }
}
