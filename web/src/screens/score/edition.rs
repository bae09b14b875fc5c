//! What a field kit says of itself: its version, its dates, and that it is about to expire or has.

use ardoise_engine::field::{Edition, Kit};
use ardoise_text::{Lang, tr};
use leptos::prelude::*;

use crate::platform::{browser, host};
use crate::ui::lang;

/// An agent is warned during this many last days.
const WARNING_DAYS: f64 = 7.0;
const MILLISECONDS_A_DAY: f64 = 86_400_000.0;

/// A kit's name and version.
pub fn name(edition: &Edition) -> String {
    format!("{}, version {}", edition.name, edition.version)
}

/// A kit's version, its date and any expiry.
pub fn dates(kit: &Kit, lang: Lang) -> String {
    let version = &kit.edition.version;
    let date = &kit.date;
    let issued = tr!(lang, "Version {version} of {date}", "Version {version} du {date}");
    match &kit.expiry {
        Some(day) if kit.has_expired(&browser::today()) => {
            tr!(lang, "{issued} · expired after {day}", "{issued} · expiré après le {day}")
        }
        Some(day) => tr!(lang, "{issued} · valid until {day}", "{issued} · valable jusqu’au {day}"),
        None => issued,
    }
}

/// A kit's name, then its dates.
pub fn title(kit: &Kit, lang: Lang) -> String {
    format!("{} · {}", kit.edition.name, dates(kit, lang))
}

/// A line under a heading. It breaks at its dots, and not within a date.
pub fn byline(text: &str) -> AnyView {
    let parts = text.split_inclusive(" · ").map(|part| view! { <span class="unbroken">{part.to_string()}</span> });
    view! { <p class="note">{parts.collect_view()}</p> }.into_any()
}

/// Warns in a kit's last week, and says what still works once it has expired.
#[component]
pub fn ExpiryNotice() -> impl IntoView {
    let lang = lang();
    let kit = host::kit_settings()?;
    let day = kit.expiry.as_ref()?;
    let today = browser::today();
    let days_left = (js_sys::Date::parse(day) - js_sys::Date::parse(&today)) / MILLISECONDS_A_DAY;
    let (class, text) = if kit.has_expired(&today) {
        let text = tr!(
            lang,
            "This kit was valid until {day}, and records no new decision. You can still open, print and send past \
             ones. Ask head office for a new kit.",
            "Ce kit était valable jusqu’au {day} et n’inscrit plus de décision. Vous pouvez encore consulter, \
             imprimer et envoyer les anciennes. Demandez un nouveau kit au siège."
        );
        ("notice bad", text)
    } else if days_left < WARNING_DAYS {
        let text = tr!(
            lang,
            "This kit will record no decision after {day}. Ask head office for a new one.",
            "Ce kit n’inscrira plus de décision après le {day}. Demandez-en un nouveau au siège."
        );
        ("notice caution", text)
    } else {
        return None;
    };
    Some(view! { <p class=class>{text}</p> })
}
