//! The decisions kept on this device.

mod columns;
mod list;
mod past;

use leptos::prelude::*;

use self::list::{DecisionList, Listing};
use self::past::PastDecision;
use super::device::DevicePanel;
use super::edition;
use super::send::SendPanel;
use crate::platform::host;
use crate::state::desk::Desk;
use crate::ui::{dynamic, lang};

/// The recorded decisions with a search, or the one that was opened.
#[component]
pub fn HistoryScreen() -> impl IntoView {
    let lang = lang();
    let desk = Desk::get();
    let listing = Listing::new(desk, lang);
    let opened = Memo::new(move |_| desk.history.read().find(desk.opened.read().as_ref()?).cloned());
    dynamic(move || {
        if let Some(record) = opened.get() {
            return view! { <PastDecision record /> }.into_any();
        }
        view! {
            <div>
                <h1>{lang.pick("History", "Historique")}</h1>
                {host::kit_settings().map(|kit| edition::byline(&edition::title(&kit, lang)))}
            </div>
            <SendPanel />
            <DecisionList listing />
            <div class="card"><DevicePanel /></div>
        }
        .into_any()
    })
}
