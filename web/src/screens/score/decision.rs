//! What an agent adds to a result before it is recorded: confirmations, an override, and what it corrects.

use ardoise_credit::Model;
use ardoise_credit::doubt::Doubt;
use ardoise_credit::scale::Decision;
use ardoise_text::{Lang, tr};
use leptos::prelude::*;

use super::agent::AgentLine;
use super::entry::mention;
use super::sheets::{PrintButtons, Sheet};
use crate::platform::{browser, host};
use crate::state::desk::Desk;
use crate::state::recording::{Obstacle, Precedent, Recording, has_expired};
use crate::ui::{alert, button, caution, checkbox, dynamic, entry, lang, new_id, note, primary, select};

/// How each doubtful entry was read, with a box to confirm it.
#[component]
pub fn Doubts(
    /// The form.
    recording: Recording,
) -> impl IntoView {
    let lang = lang();
    let applicant = recording.applicant;
    // Any edit of an input clears every tick, even one that leaves the same doubts.
    let texts = Memo::new(move |_| applicant.read().texts.clone());
    dynamic(move || {
        texts.track();
        let model = recording.model.get_value();
        let ask = |doubt: &Doubt| {
            let input = &model.inputs[doubt.slot];
            let name = input.name.clone();
            let label = input.label(lang);
            let is_confirmed = applicant.read_untracked().confirmed.contains(&name);
            let confirm = move |ticked| applicant.write().set_confirmed(&name, ticked);
            view! {
                <div class="notice caution doubt">
                    <p>{doubt.explain(&model, lang)}</p>
                    {checkbox(&tr!(lang, "I confirm: {label}", "Je confirme : {label}"), is_confirmed, confirm)}
                </div>
            }
        };
        recording.scored.read().iter().flat_map(|scored| &scored.doubts).map(ask).collect_view()
    })
}

/// The override, and the buttons that record and print the decision.
#[component]
pub fn DecisionControls(
    /// The form.
    recording: Recording,
    /// The sheet that goes to the printer.
    sheet: RwSignal<Sheet>,
) -> impl IntoView {
    let desk = Desk::get();
    let lang = lang();
    if has_expired() {
        return caution(explain(&Obstacle::Expired, &recording.model.read_value(), lang));
    }
    let was_refused = RwSignal::new(false);
    let record = move || was_refused.set(!recording.record());
    let record_and_clear = move || {
        record();
        if !was_refused.get_untracked() {
            recording.clear();
            window().scroll_to_with_x_and_y(0.0, 0.0);
        }
    };
    let obstacles = Memo::new(move |_| if was_refused.get() { recording.obstacles() } else { Vec::new() });
    let refusal = move || {
        let model = recording.model.read_value();
        let sentences: Vec<String> = obstacles.read().iter().map(|obstacle| explain(obstacle, &model, lang)).collect();
        (!sentences.is_empty()).then(|| alert(sentences.join(" ")))
    };
    let is_kept = Memo::new(move |_| recording.kept.read().is_some());
    let status = move || {
        let Some(record) = recording.kept.get() else {
            return tr!(lang, "Not in the history yet.", "Pas encore inscrite à l’historique.");
        };
        let time = browser::local_time(&record.time);
        let sequel = match (desk.history.read().correction(&record), &record.supersedes) {
            (Some(_), _) => lang.pick(" It has since been corrected.", " Elle a été corrigée depuis."),
            (None, Some(_)) => lang.pick(" It supersedes the earlier entry.", " Elle remplace la précédente."),
            (None, None) => "",
        };
        tr!(lang, "Recorded in the history, {time}.{sequel}", "Inscrite à l’historique, {time}.{sequel}")
    };
    view! {
        <OverrideFields recording />
        <div class="panel" aria-live="polite"><ReferenceWarnings recording /></div>
        {dynamic(refusal)}
        <div class="actions spaced">
            {primary(lang.pick("Record the decision", "Inscrire la décision"), record)}
            {button(lang.pick("Record, then next", "Inscrire, puis suivant"), record_and_clear)}
        </div>
        <p class="note" role="status">{status}</p>
        {dynamic(move || is_kept.get().then(|| view! { <div class="actions"><PrintButtons sheet /></div> }))}
        {host::kit().is_none().then(AgentLine)}
    }
    .into_any()
}

/// The agent's own decision, with its reason and the rate of a loan that it grants.
#[component]
fn OverrideFields(
    /// The form.
    recording: Recording,
) -> impl IntoView {
    let lang = lang();
    let applicant = recording.applicant;
    let by_model = Memo::new(move |_| recording.scored.read().as_ref()?.record.result.decision);
    let overriding = Memo::new(move |_| applicant.read().overriding.filter(|&own| Some(own) != by_model.get()));
    let withdrawn = Memo::new(move |_| applicant.read().withdrawn);
    let choice = move || {
        let none = (None, lang.pick("None: follow the model", "Aucune : suivre le modèle"));
        let others = Decision::ALL.into_iter().filter(|&decision| Some(decision) != by_model.get());
        let options = [none].into_iter().chain(others.map(|decision| (Some(decision), decision.name(lang))));
        let choose = move |decision| {
            let rate = recording.scored.get_untracked().and_then(|scored| scored.grade_rate);
            applicant.write().set_override(decision, rate, lang);
        };
        select(lang.pick("Override", "Dérogation"), options, &overriding.get(), choose)
    };
    let reason = move || {
        let reason = applicant.read_untracked().reason.clone();
        entry(lang.pick("Reason", "Motif"), &reason, move |text| applicant.write().set_reason(text))
    };
    let rate = move || {
        let id = new_id();
        view! {
            <div class="field">
                <label for=id.clone()>{lang.pick("Rate granted (%)", "Taux accordé (%)")}</label>
                <input
                    type="text"
                    inputmode="decimal"
                    autocomplete="off"
                    id=id
                    value=applicant.read_untracked().rate.clone()
                    placeholder=(!recording.needs_rate()).then(|| lang.pick("Optional", "Facultatif"))
                    on:input=move |event| applicant.write().set_rate(event_target_value(&event))
                />
            </div>
        }
    };
    let odd_rate = Memo::new(move |_| recording.odd_rate());
    let rate_warning = move || {
        let rate = lang.percent(odd_rate.get()?, 2);
        Some(caution(tr!(
            lang,
            "Check the rate: {rate} is unusual, and head office will see it flagged.",
            "Vérifiez le taux : {rate} est inhabituel, et sera signalé au siège."
        )))
    };
    let withdrawal = lang.pick(
        "The form has changed, so the override was withdrawn. Choose it again if it applies to this client.",
        "Le formulaire a changé : la dérogation est retirée. Choisissez-la de nouveau si elle vaut pour ce client.",
    );
    view! {
        <div class="fields spaced">
            {dynamic(choice)}
            {dynamic(move || (overriding.get() == Some(Decision::Accept)).then(rate))}
        </div>
        {dynamic(move || overriding.get().map(|_| reason()))}
        <div aria-live="polite">{dynamic(move || withdrawn.get().then(|| caution(withdrawal.into())))}{dynamic(rate_warning)}</div>
    }
}

/// What to know of the reference before recording, and whether the entry corrects an earlier one.
#[component]
fn ReferenceWarnings(
    /// The form.
    recording: Recording,
) -> impl IntoView {
    let lang = lang();
    let applicant = recording.applicant;
    let in_kit = host::kit().is_some();
    let is_missing = Memo::new(move |_| in_kit && applicant.read().reference.trim().is_empty());
    let missing = lang.pick(
        "There is no reference, so head office will not be able to match this loan with its repayments.",
        "Il n’y a pas de référence : le siège ne pourra pas rapprocher ce prêt de ses remboursements.",
    );
    // Whoever pressed Correct has already answered, unless the form now seems to be for someone else.
    let is_settled = Memo::new(move |_| {
        let form = applicant.read();
        form.correcting && !recording.precedent.read().iter().any(|found| form.names_another_than(&found.record))
    });
    let is_followed = Memo::new(move |_| {
        let follows = applicant.read().follows.clone();
        recording.precedent.read().as_ref().is_some_and(|precedent| Some(&precedent.record.id) == follows.as_ref())
    });
    let namesake = Memo::new(move |_| recording.namesake());
    let taken = move |decision: String| {
        tr!(
            lang,
            "This reference is already in the history, with {decision}.",
            "Cette référence figure déjà dans l’historique, avec {decision}."
        )
    };
    let question = move || {
        let Precedent { record, is_corrected } = recording.precedent.get().filter(|_| !is_settled.get())?;
        let decision = mention(&record, lang);
        let told = match is_followed.get() {
            true => note(&tr!(
                lang,
                "This form has changed since {decision} was recorded.",
                "Ce formulaire a changé depuis {decision}."
            )),
            false => caution(taken(decision)),
        };
        let options = [
            (Some(true), lang.pick("Corrects that decision", "Corrige cette décision")),
            (Some(false), lang.pick("Is another application", "Est une autre demande")),
        ];
        let choose = move |said: Option<bool>| applicant.write().link = said.map(|said| (record.id.clone(), said));
        Some((told, select(lang.pick("The new entry", "La nouvelle inscription"), options, &is_corrected, choose)))
    };
    (
        dynamic(move || is_missing.get().then(|| caution(missing.into()))),
        dynamic(move || namesake.get().map(|record| caution(taken(mention(&record, lang))))),
        dynamic(question),
    )
}

fn explain(obstacle: &Obstacle, model: &Model, lang: Lang) -> String {
    match obstacle {
        Obstacle::Expired => tr!(
            lang,
            "This kit has expired, so this result cannot be recorded.",
            "Ce kit a expiré : ce résultat ne peut pas être inscrit."
        ),
        Obstacle::NoAgent => tr!(
            lang,
            "Give the agent’s name at the top of the page, and save it.",
            "Indiquez le nom de l’agent en haut de la page, et enregistrez-le."
        ),
        Obstacle::Unanswered(question) => {
            let name = lang.quote(question.label(lang));
            tr!(lang, "{name} needs an answer.", "Il faut répondre à {name}.")
        }
        Obstacle::Unconfirmed(slot) => {
            let name = lang.quote(model.inputs[*slot].label(lang));
            tr!(lang, "Correct {name}, or confirm it.", "Corrigez {name}, ou confirmez la saisie.")
        }
        Obstacle::NoReason => tr!(lang, "An override needs its reason.", "Une dérogation doit être motivée."),
        Obstacle::NoRate => tr!(lang, "Give the rate of the loan.", "Indiquez le taux du prêt."),
        Obstacle::BadRate(text) => {
            let text = lang.quote(text);
            tr!(
                lang,
                "{text} is not a rate. Type a percentage, such as 12.5.",
                "{text} n’est pas un taux. Saisissez un pourcentage, par exemple 12,5."
            )
        }
        Obstacle::Unlinked => tr!(
            lang,
            "Say whether the new entry corrects the earlier decision, or is another application.",
            "Précisez si la nouvelle inscription corrige la décision précédente ou s’il s’agit d’une autre demande."
        ),
    }
}
