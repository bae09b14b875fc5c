//! One past decision, as it was recorded, to print again or to correct.

use std::sync::Arc;

use ardoise_engine::field::Record;
use ardoise_text::tr;
use leptos::html;
use leptos::prelude::*;

use super::super::entry::{answers, identity, mention, override_reason, particulars, provenance};
use super::super::outcome::figures;
use super::super::reasons::RatingRemarks;
use super::super::sheets::{PrintButtons, Sheet, SheetOnPaper};
use crate::state::desk::Desk;
use crate::state::recording::has_expired;
use crate::ui::{button, caution, dynamic, lang, panel};

/// A decision, in the words of the model that made it.
#[component]
pub fn PastDecision(
    /// As it was recorded. Its figures are not computed again.
    record: Arc<Record>,
) -> impl IntoView {
    let lang = lang();
    let desk = Desk::get();
    let model = untrack(|| desk.store.model(&record.fingerprint));
    let sheet = RwSignal::new(Sheet::File);
    let heading = NodeRef::<html::H1>::new();
    heading.on_load(|heading| {
        request_animation_frame(move || {
            heading.focus().ok();
            window().scroll_to_with_x_and_y(0.0, 0.0);
        });
    });
    let title = match record.reference.as_str() {
        "" => tr!(lang, "Decision with no reference", "Décision sans référence"),
        reference => tr!(lang, "Decision {reference}", "Décision {reference}"),
    };
    let id = record.id.clone();
    let back = button(lang.pick("Back to the history", "Retour à l’historique"), move || {
        let id = id.clone();
        desk.opened.set(None);
        request_animation_frame(move || focus_named(&id));
    });
    let missing = model.is_none().then(|| {
        caution(tr!(
            lang,
            "The model that made this decision is not on this device. Its answers are shown as stored, and it cannot \
             be corrected.",
            "Le modèle de cette décision n’est pas sur cet appareil. Les réponses sont affichées telles \
             qu’enregistrées, et elle ne peut pas être corrigée."
        ))
    });
    let remarks = model.clone().map(|model| view! { <RatingRemarks model record=record.clone() /> });
    let held = StoredValue::new((record.clone(), model.clone()));
    let correct = move || {
        let (record, model) = held.get_value();
        let model = model.filter(|_| desk.history.read().correction(&record).is_none() && !has_expired())?;
        let label = lang.pick("Correct this decision", "Corriger cette décision");
        Some(button(label, move || desk.correct(&record, model.clone(), lang)))
    };
    let on_paper = move || {
        desk.history.track();
        let (record, model) = held.get_value();
        view! { <SheetOnPaper sheet=sheet.get() record model /> }
    };
    view! {
        <div class="drop">
            <h1 class="decided" tabindex="-1" node_ref=heading>{title}</h1>
            {back}
        </div>
        {dynamic(move || links(&held.read_value().0, desk))}
        {missing}
        <div class="pair">
            <div class="panel card">
                {figures("rating", &record)}
                {override_reason(&record)}
                {remarks}
                <div class="actions spaced"><PrintButtons sheet />{dynamic(correct)}</div>
            </div>
            <div class="stack">
                {panel(lang.pick("Answers", "Réponses"), &[], answers(&record, model.as_deref()))}
                {panel(
                    lang.pick("Entry", "Inscription"),
                    &[],
                    particulars([identity(&record, lang), provenance(&record, lang)].concat()),
                )}
            </div>
        </div>
        {dynamic(on_paper)}
    }
}

/// Returns the keyboard, and with it the window, to the row that was opened.
fn focus_named(name: &str) {
    let found = document().get_elements_by_name(name).get(0);
    found.map(|node| wasm_bindgen::JsCast::unchecked_into::<web_sys::HtmlElement>(node).focus());
}

/// The entry that supersedes this one and the one that it corrects, each a button away.
fn links(record: &Record, desk: Desk) -> AnyView {
    let lang = lang();
    let history = desk.history.get();
    let link = |class: &'static str, text: String, label: &str, other: &Record| {
        let id = other.id.clone();
        let open = button(label, move || desk.opened.set(Some(id.clone())));
        view! { <div class=class><p>{text}</p><div class="actions">{open}</div></div> }.into_any()
    };
    let later = history.correction(record).map(|correction| {
        let decision = mention(correction, lang);
        let text = tr!(
            lang,
            "This entry no longer stands: it is superseded by {decision}.",
            "Cette inscription n’est plus en vigueur : elle est remplacée par {decision}."
        );
        link("notice caution", text, lang.pick("Open the correction", "Ouvrir la correction"), correction)
    });
    let earlier = record.supersedes.as_ref().and_then(|id| history.find(id)).map(|corrected| {
        let decision = mention(corrected, lang);
        let text = tr!(lang, "This entry corrects {decision}.", "Cette inscription corrige {decision}.");
        link("notice", text, lang.pick("Open the earlier entry", "Ouvrir l’inscription précédente"), corrected)
    });
    (later, earlier).into_any()
}
