//! One applicant: the form, the result, and the decision that goes into the history.

use std::sync::Arc;

use ardoise_credit::scale::Decision;
use ardoise_credit::{Model, Row, Scorer, Value};
use ardoise_text::{Lang, tr};
use leptos::prelude::*;
use wasm_bindgen_futures::spawn_local;

use super::form::{self, Applicant};
use super::{Desk, heading, reasons};
use crate::platform::browser;
use crate::state::store::{Override, Record};
use crate::ui::{button, caution, dynamic, entry, lang, note, primary, select};

pub fn screen() -> AnyView {
    let desk = Desk::get();
    desk.with_model(move |model| {
        let cleared = Trigger::new();
        dynamic(move || {
            cleared.track();
            untrack(|| sheet(desk, model.clone(), cleared))
        })
    })
}

fn sheet(desk: Desk, model: Arc<Model>, cleared: Trigger) -> AnyView {
    let (lang, key) = (lang(), model.fingerprint());
    let applicant = RwSignal::new(desk.form_of(&model));
    Effect::watch(
        move || applicant.get(),
        move |now, _, _| _ = desk.forms.write().insert(key.clone(), now.clone()),
        false,
    );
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
    let shown = move |part: fn(&Scorer, &[String]) -> Option<AnyView>| {
        dynamic(move || part(&Scorer::new(&model.read_value()).ok()?, &texts.get()?))
    };
    let waiting = lang.pick("Fill in the form, then press Score.", "Remplissez le formulaire, puis appuyez sur Noter.");
    view! {
        {heading(&model.read_value())}
        <p class="print-only">
            {move || {
                let (reference, time) = (
                    applicant.read().reference.clone(),
                    applicant.read().recorded.clone().unwrap_or_else(browser::now),
                );
                format!(
                    "{} · {reference} · {}",
                    lang.pick("Decision sheet", "Fiche de décision"),
                    browser::local_time(&time),
                )
            }}
        </p>
        <div class="pair single-on-paper">
            {form::form(model.get_value(), applicant, reference, Applicant::reopen, || ())}
            <div class="panel card">
                <div class="panel" aria-live="polite">
                    {shown(reasons::summary)}
                </div>
                {dynamic(move || if scored.get() { decide(desk, model, applicant, cleared) } else { note(waiting) })}
            </div>
        </div>
        {shown(reasons::details)}
    }
    .into_any()
}

/// The entry that the form would make in the history, if it can be scored.
fn record(model: &Model, applicant: &Applicant, lang: Lang) -> Option<Record> {
    let scorer = Scorer::new(model).ok().filter(|_| applicant.submitted)?;
    let values = scorer.read_form(&applicant.texts, lang);
    let rating = scorer.rate(&values).ok()?;
    let stored = |value: &Value| match *value {
        Value::Number(number) => number.into(),
        Value::Level(level) => level.into(),
        _ => serde_json::Value::Null,
    };
    Some(Record {
        id: browser::unique_id(),
        time: browser::now(),
        reference: applicant.reference.trim().into(),
        model: model.name.clone(),
        fingerprint: model.fingerprint(),
        inputs: model.inputs.iter().map(|input| input.name.clone()).zip(values.iter().map(stored)).collect(),
        overridden: applicant.overriding.map(|decision| Override { decision, reason: applicant.reason.trim().into() }),
        result: Row::of(&Ok(rating), lang),
    })
}

fn decide(desk: Desk, model: StoredValue<Arc<Model>>, applicant: RwSignal<Applicant>, cleared: Trigger) -> AnyView {
    let (lang, unexplained) = (lang(), RwSignal::new(false));
    let keep = move |then_clear: bool| {
        let (model, now) = (model.get_value(), applicant.get_untracked());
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
            desk.forms.write().insert(key, Applicant::default());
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
            applicant.update(|applicant| (applicant.reason, applicant.recorded) = (text, None));
        })
    };
    let status = move || match applicant.read().recorded.as_deref().map(browser::local_time) {
        Some(time) => tr!(lang, "Recorded in the history, {time}.", "Inscrite à l’historique, {time}."),
        None => tr!(lang, "Not in the history yet.", "Pas encore inscrite à l’historique."),
    };
    let on_paper = move || {
        overriding.get().map(|decision| {
            let (decision, reason) = (decision.name(lang), applicant.read().reason.clone());
            tr!(lang, "Override: {decision}. Reason: {reason}", "Dérogation : {decision}. Motif : {reason}")
        })
    };
    let needs_reason = lang.pick("An override needs its reason.", "Une dérogation doit être motivée.");
    view! {
        <div class="fields spaced screen-only">
            {dynamic(choice)} {dynamic(move || overriding.get().map(|_| reason()))}
        </div>
        <div class="screen-only" aria-live="polite">
            {dynamic(move || withdrawn.get().then(|| caution(withdrawal.into())))}
        </div>
        <strong class="print-only">{on_paper}</strong>
        {dynamic(move || {
            (unexplained.get() && overriding.get().is_some())
                .then(|| {
                    view! {
                        <p class="notice bad" role="alert">
                            {needs_reason}
                        </p>
                    }
                })
        })}
        <div class="actions spaced">
            {primary(lang.pick("Record the decision", "Inscrire la décision"), move || keep(false))}
            {button(lang.pick("Record, then next", "Inscrire, puis suivant"), move || keep(true))}
            {button(lang.pick("Print", "Imprimer"), browser::print)}
        </div>
        <p class="note screen-only" role="status">
            {status}
        </p>
    }
    .into_any()
}
