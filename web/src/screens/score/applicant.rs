//! One applicant: the form, the result, and the decision that goes into the history.

use std::sync::Arc;

use ardoise_credit::Model;
use ardoise_text::tr;
use leptos::html;
use leptos::prelude::*;

use super::agent::AgentLine;
use super::decision::{DecisionControls, Doubts};
use super::entry::mention;
use super::form::ApplicantForm;
use super::model::{Heading, WithModel};
use super::outcome::figures;
use super::reasons::{RatingDetails, RatingRemarks};
use super::send::SendBar;
use super::sheets::{Sheet, SheetOnPaper};
use crate::platform::{browser, host};
use crate::state::applicant::Applicant;
use crate::state::desk::Desk;
use crate::state::recording::Recording;
use crate::ui::{button, dynamic, entry, lang, note};

/// Scores one applicant with the chosen model.
#[component]
pub fn ApplicantScreen() -> impl IntoView {
    let desk = Desk::get();
    let afresh = move |model: Arc<Model>| {
        dynamic(move || {
            desk.form_replaced.track();
            view! { <Application model=model.clone() /> }
        })
    };
    view! { <SendBar /><WithModel children=afresh /> }
}

/// The form beside its result.
#[component]
fn Application(
    /// The model in use.
    model: Arc<Model>,
) -> impl IntoView {
    let lang = lang();
    let recording = Recording::new(Desk::get(), model.clone(), lang);
    let applicant = recording.applicant;
    let sheet = RwSignal::new(Sheet::File);
    let card = NodeRef::<html::Div>::new();
    let is_scored = Memo::new(move |_| recording.scored.read().is_some());
    let reference = entry(lang.pick("Reference", "Référence"), &applicant.read_untracked().reference, move |text| {
        applicant.write().set_reference(text);
    });
    let submitted = move || {
        request_animation_frame(move || {
            if is_scored.try_get_untracked() == Some(true) {
                card.get_untracked().inspect(|card| bring_into_view(card));
            }
        });
    };
    let clear = button(lang.pick("Clear the form", "Vider le formulaire"), move || {
        let question = lang.pick(
            "This applicant has not been recorded. Clear the form?",
            "Ce demandeur n’est pas inscrit. Vider le formulaire ?",
        );
        if !applicant.read_untracked().is_in_progress() || browser::confirm(question) {
            recording.clear();
            window().scroll_to_with_x_and_y(0.0, 0.0);
        }
    });
    let headline = move || recording.entry().filter(|_| is_scored.get()).map(|record| figures("rating", &record));
    let remarks = move || {
        let scored = recording.scored.get()?;
        let model = recording.model.get_value();
        let doubted = scored.doubts.iter().map(|doubt| model.inputs[doubt.slot].name.clone()).collect();
        Some(view! { <RatingRemarks model record=Arc::new(scored.record) doubted /> })
    };
    let waiting = lang.pick("Fill in the form, then press Score.", "Remplissez le formulaire, puis appuyez sur Noter.");
    let controls = move || match is_scored.get() {
        true => view! { <DecisionControls recording sheet /> }.into_any(),
        false => note(waiting),
    };
    let details = move || {
        let record = Arc::new(recording.scored.get()?.record);
        Some(view! { <RatingDetails model=recording.model.get_value() record /> })
    };
    let on_paper = move || {
        let record = recording.entry()?;
        Some(view! { <SheetOnPaper sheet=sheet.get() record model=Some(recording.model.get_value()) /> })
    };
    view! {
        <div class="panel">
            <Heading model=model.clone() />
            {host::kit().is_some().then(AgentLine)}
        </div>
        <CorrectionNotice recording />
        <div class="pair">
            <ApplicantForm model applicant first=Some(reference) beside=clear edited=Applicant::reopen submitted />
            <div class="panel card decided" tabindex="-1" node_ref=card>
                <div aria-live="polite">{dynamic(headline)}</div>
                <div class="panel" aria-live="polite">
                    <Doubts recording />
                    {dynamic(remarks)}
                </div>
                {dynamic(controls)}
            </div>
        </div>
        {dynamic(details)}
        {dynamic(on_paper)}
    }
}

/// On a phone the result comes under the form and its keypad, and beside a long form it may be scrolled away.
fn bring_into_view(card: &web_sys::HtmlElement) {
    let place = card.get_bounding_client_rect();
    let form = card.previous_element_sibling().map(|form| form.get_bounding_client_rect());
    if place.top() < 0.0 || form.is_some_and(|form| place.top() >= form.bottom()) {
        browser::reveal(card);
    }
}

/// Says which past decision the form was filled from.
#[component]
fn CorrectionNotice(
    /// The form.
    recording: Recording,
) -> impl IntoView {
    let lang = lang();
    let fingerprint = recording.model.read_value().fingerprint();
    let corrected = Memo::new(move |_| {
        let found = recording.applicant.read().correcting.then(|| recording.precedent.get()).flatten();
        found.filter(|found| found.is_corrected != Some(false)).map(|found| found.record)
    });
    dynamic(move || {
        let record = corrected.get()?;
        let decision = mention(&record, lang);
        let mut text = tr!(
            lang,
            "You are correcting {decision}. It will stay in the history, marked as superseded.",
            "Vous corrigez {decision}. Elle restera dans l’historique, marquée comme remplacée."
        );
        if record.fingerprint != fingerprint {
            text += lang.pick(
                " The model has changed since: the correction is scored with the present one.",
                " Le modèle a changé depuis : la correction est notée avec le modèle actuel.",
            );
        }
        let cancel = button(lang.pick("Cancel the correction", "Annuler la correction"), move || recording.clear());
        Some(view! { <div class="notice"><p>{text}</p><div class="actions">{cancel}</div></div> })
    })
}
