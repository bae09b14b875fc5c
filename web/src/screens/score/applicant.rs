//! One applicant: the form, the result, and the decision that goes into the history.

use std::sync::Arc;

use ardoise_credit::scale::Decision;
use ardoise_credit::{Model, Scorer};
use ardoise_text::tr;
use leptos::prelude::*;
use wasm_bindgen_futures::spawn_local;

use super::form::ApplicantForm;
use super::model::{Heading, WithModel};
use super::reasons::{RatingDetails, RatingSummary};
use super::send::SendBar;
use crate::platform::browser;
use crate::state::applicant::{Applicant, record};
use crate::state::desk::Desk;
use crate::ui::{alert, button, caution, dynamic, entry, lang, note, primary, select};

/// Scores one applicant with the chosen model.
#[component]
pub fn ApplicantScreen() -> impl IntoView {
    view! { <SendBar /><WithModel let:model><ClearableSheet model /></WithModel> }
}

/// The decision sheet, afresh for each next applicant.
#[component]
fn ClearableSheet(
    /// The model in use.
    model: Arc<Model>,
) -> impl IntoView {
    let cleared = Trigger::new();
    dynamic(move || {
        cleared.track();
        view! { <DecisionSheet model=model.clone() cleared /> }
    })
}

/// The form beside its result.
#[component]
fn DecisionSheet(
    /// The model in use.
    model: Arc<Model>,
    /// Fired to move on to the next applicant.
    cleared: Trigger,
) -> impl IntoView {
    let desk = Desk::get();
    let lang = lang();
    let key = model.fingerprint();
    let applicant = RwSignal::new(desk.form_of(&model));
    Effect::watch(move || applicant.get(), move |now, _, _| desk.keep_form(key.clone(), now.clone()), false);
    let texts = Memo::new(move |_| {
        Some(applicant.read()).filter(|applicant| applicant.submitted).map(|applicant| applicant.texts.clone())
    });
    let model = StoredValue::new(model);
    let scored = Memo::new(move |_| {
        let model = model.read_value();
        texts.get().is_some_and(|texts| {
            Scorer::new(&model).is_ok_and(|scorer| scorer.rate(&scorer.read_form(&texts, lang)).is_ok())
        })
    });
    let reference = entry(lang.pick("Reference", "Référence"), &applicant.read_untracked().reference, move |text| {
        applicant.write().set_reference(text);
    });
    let waiting = lang.pick("Fill in the form, then press Score.", "Remplissez le formulaire, puis appuyez sur Noter.");
    let printed_heading = move || {
        let reference = applicant.read().reference.clone();
        let time = applicant.read().recorded.clone().unwrap_or_else(browser::now);
        format!("{} · {reference} · {}", lang.pick("Decision sheet", "Fiche de décision"), browser::local_time(&time))
    };
    let summary = move || texts.get().map(|texts| view! { <RatingSummary model=model.get_value() texts /> });
    let decision = move || match scored.get() {
        true => view! { <DecisionControls model applicant cleared /> }.into_any(),
        false => note(waiting),
    };
    view! {
        <Heading model=model.get_value() />
        <p class="print-only">{printed_heading}</p>
        <div class="pair single-on-paper">
            <ApplicantForm
                model=model.get_value()
                applicant
                first=Some(reference)
                edited=Applicant::reopen
                submitted=|| ()
            />
            <div class="panel card">
                <div class="panel" aria-live="polite">
                    {dynamic(summary)}
                </div>
                {dynamic(decision)}
            </div>
        </div>
        {dynamic(move || texts.get().map(|texts| view! { <RatingDetails model=model.get_value() texts /> }))}
    }
}

/// The override, and the buttons that record the decision.
#[component]
fn DecisionControls(
    /// The model in use.
    model: StoredValue<Arc<Model>>,
    /// The form as it stands.
    applicant: RwSignal<Applicant>,
    /// Fired to move on to the next applicant.
    cleared: Trigger,
) -> impl IntoView {
    let desk = Desk::get();
    let lang = lang();
    let unexplained = RwSignal::new(false);
    let keep = move |then_clear: bool| {
        let model = model.get_value();
        let now = applicant.get_untracked();
        unexplained.set(now.overriding.is_some() && now.reason.trim().is_empty());
        let Some(record) = record(&model, &now, lang).filter(|_| !unexplained.get_untracked()) else { return };
        let key = record.fingerprint.clone();
        if now.recorded.is_none() {
            applicant.write().set_recorded(record.time.clone());
            // If the disk refuses it, the store says so and still holds it for a backup.
            spawn_local(async move { _ = desk.store.record(&record, &model).await });
        }
        if then_clear {
            applicant.set(Applicant::default());
            desk.keep_form(key, Applicant::default());
            cleared.notify();
        }
    };
    let none = (None, lang.pick("None: follow the model", "Aucune : suivre le modèle"));
    let overriding = Memo::new(move |_| applicant.read().overriding);
    let withdrawn = Memo::new(move |_| applicant.read().withdrawn);
    let choice = move || {
        let options = [none].into_iter().chain(Decision::ALL.map(|decision| (Some(decision), decision.name(lang))));
        let choose = move |decision| applicant.write().set_override(decision);
        select(lang.pick("Override", "Dérogation"), options, &overriding.get(), choose)
    };
    let withdrawal = lang.pick(
        "The form has changed, so the override was withdrawn. Choose it again if it applies to this client.",
        "Le formulaire a changé : la dérogation est retirée. Choisissez-la de nouveau si elle vaut pour ce client.",
    );
    let reason = move || {
        entry(lang.pick("Reason", "Motif"), &applicant.read_untracked().reason, move |text| {
            applicant.update(|applicant| {
                applicant.reason = text;
                applicant.recorded = None;
            });
        })
    };
    let status = move || match applicant.read().recorded.as_deref().map(browser::local_time) {
        Some(time) => tr!(lang, "Recorded in the history, {time}.", "Inscrite à l’historique, {time}."),
        None => tr!(lang, "Not in the history yet.", "Pas encore inscrite à l’historique."),
    };
    let on_paper = move || {
        overriding.get().map(|decision| {
            let decision = decision.name(lang);
            let reason = applicant.read().reason.clone();
            tr!(lang, "Override: {decision}. Reason: {reason}", "Dérogation : {decision}. Motif : {reason}")
        })
    };
    let needs_reason = lang.pick("An override needs its reason.", "Une dérogation doit être motivée.");
    view! {
        <div class="fields spaced screen-only">
            {dynamic(choice)}
            {dynamic(move || overriding.get().map(|_| reason()))}
        </div>
        <div class="screen-only" aria-live="polite">
            {dynamic(move || withdrawn.get().then(|| caution(withdrawal.into())))}
        </div>
        <strong class="print-only">{on_paper}</strong>
        {dynamic(move || (unexplained.get() && overriding.get().is_some()).then(|| alert(needs_reason.into())))}
        <div class="actions spaced">
            {primary(lang.pick("Record the decision", "Inscrire la décision"), move || keep(false))}
            {button(lang.pick("Record, then next", "Inscrire, puis suivant"), move || keep(true))}
            {button(lang.pick("Print", "Imprimer"), browser::print)}
        </div>
        <p class="note screen-only" role="status">
            {status}
        </p>
    }
}
