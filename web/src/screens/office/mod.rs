//! Head office: the agents' files merged and checked, then joined to repayments.

mod arrivals;
mod columns;
mod decisions;
mod drift;
mod files;
mod granted;
mod part;
mod repayments;

use ardoise_engine::field::office::Part;
use leptos::prelude::*;

pub use self::arrivals::listen_for_drops;
use self::arrivals::{Arrivals, Outcomes};
use self::decisions::{Decisions, Flagged};
use self::drift::Drift;
use self::files::Files;
pub use self::granted::GrantedOnly;
use self::part::part;
use self::repayments::Repayments;
use crate::platform::route::Route;
use crate::state::office::Office;
use crate::ui::{self, dynamic, lang};

/// It asks for the files, then opens on what they hold.
#[component]
pub fn OfficeScreen() -> impl IntoView {
    let office = Office::get();
    let is_empty = Memo::new(move |_| office.files.read().is_empty());
    let content = dynamic(move || match is_empty.get() {
        true => view! { <Outcomes /><Arrivals roomy=true /> }.into_any(),
        false => view! { <Arrivals roomy=false /><Outcomes /><Results /> }.into_any(),
    });
    view! {
        <h1>{Route::Office.name(lang())}</h1>
        {content}
    }
}

/// The verdict, over a tab for each kind of detail.
#[component]
fn Results() -> impl IntoView {
    let office = Office::get();
    let lang = lang();
    let names = lang.pick(
        ["Activity", "To look into", "Decisions", "Drift", "Repayments", "Files"],
        ["Activité", "À vérifier", "Décisions", "Dérive", "Remboursements", "Fichiers"],
    );
    let panels: [fn() -> AnyView; 6] = [
        || {
            let office = Office::get();
            part(move || Some((office.merge(), Part::Activity)))
        },
        || Flagged().into_any(),
        || Decisions().into_any(),
        || Drift().into_any(),
        || Repayments().into_any(),
        || Files().into_any(),
    ];
    let verdict = part(move || Some((office.merge(), Part::Verdict)));
    let choose = move |place| office.tab.set(place);
    let label = lang.pick("Head office’s results", "Résultats du siège");
    (verdict, ui::tabs(label, names.into(), office.tab.into(), choose, move |place| panels[place]()))
}
