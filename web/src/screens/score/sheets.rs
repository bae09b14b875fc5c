//! A decision on paper: one sheet for the lender's file, and one for the client.

use std::sync::Arc;
use std::time::Duration;

use ardoise_credit::layout::Field;
use ardoise_credit::scale::Decision;
use ardoise_credit::{Model, Scorer};
use ardoise_engine::field::Record;
use ardoise_text::{Lang, tr};
use leptos::prelude::*;

use super::entry::{answer, answers, identity, mention, override_reason, particulars, provenance};
use super::outcome::figures;
use super::reasons::RatingRemarks;
use crate::platform::browser;
use crate::state::desk::Desk;
use crate::ui::{button, lang, sentences};

/// With more inputs than this, the sheet for the file is set smaller, to stay on one page.
const ROOMY_INPUTS: usize = 24;

/// Whom a sheet is for.
#[derive(Clone, Copy, PartialEq)]
pub enum Sheet {
    File,
    Client,
}

/// A button for each sheet.
#[component]
pub fn PrintButtons(
    /// Takes the one to print.
    sheet: RwSignal<Sheet>,
) -> impl IntoView {
    let lang = lang();
    let print = move |chosen| {
        sheet.set(chosen);
        // The sheet must be on the page before the browser lays it out.
        set_timeout(browser::print, Duration::ZERO);
    };
    (
        button(lang.pick("Print for the file", "Imprimer pour le dossier"), move || print(Sheet::File)),
        button(lang.pick("Print for the client", "Imprimer pour le client"), move || print(Sheet::Client)),
    )
}

/// The only thing on its screen that is printed.
#[component]
pub fn SheetOnPaper(
    /// Whom it is for.
    sheet: Sheet,
    /// With no `id`, it is printed as a draft.
    record: Arc<Record>,
    /// The model that made it, if this device has it.
    model: Option<Arc<Model>>,
) -> impl IntoView {
    let lang = lang();
    let history = Desk::get().history.get_untracked();
    let superseded = history.correction(&record).map(|correction| {
        let time = browser::local_time(&correction.time);
        tr!(
            lang,
            "This decision no longer stands: it was superseded on {time}.",
            "Cette décision n’est plus en vigueur : elle a été remplacée le {time}."
        )
    });
    let draft = record.id.is_empty().then(|| {
        tr!(lang, "Draft: this decision has not been recorded.", "Brouillon : cette décision n’est pas inscrite.")
    });
    let corrected = record.supersedes.as_ref().and_then(|id| history.find(id)).cloned();
    let is_dense = sheet == Sheet::File && record.inputs.len() > ROOMY_INPUTS;
    let title = match sheet {
        Sheet::File => lang.pick("Decision sheet", "Fiche de décision"),
        Sheet::Client => lang.pick("Your loan application", "Votre demande de crédit"),
    };
    let header = view! {
        <header>
            <h1>{title}</h1>
            <p>{record.kit.as_ref().map(|kit| kit.name.clone())}</p>
        </header>
        {draft.or(superseded).map(|text| view! { <p class="stamp">{text}</p> })}
        {particulars(identity(&record, lang))}
    };
    let body = match sheet {
        Sheet::File => for_the_file(record, model, corrected, lang),
        Sheet::Client => for_the_client(&record, model.as_deref(), lang),
    };
    view! { <article class="printout" class:dense=is_dense class:letter=sheet == Sheet::Client>{header}{body}</article> }
}

fn for_the_file(record: Arc<Record>, model: Option<Arc<Model>>, corrected: Option<Arc<Record>>, lang: Lang) -> AnyView {
    let corrects = corrected.map(|earlier| {
        let earlier = mention(&earlier, lang);
        view! { <p>{tr!(lang, "This entry corrects {earlier}.", "Cette inscription corrige {earlier}.")}</p> }
    });
    let remarks = model.clone().map(|model| view! { <RatingRemarks model record=record.clone() /> });
    view! {
        <section class="framed">{figures("figures", &record)}{override_reason(&record)}{corrects}</section>
        <section>
            <h2>{lang.pick("Answers", "Réponses")}</h2>
            {answers(&record, model.as_deref())}
        </section>
        {remarks.map(|remarks| {
            view! { <section><h2>{lang.pick("The model’s assessment", "Analyse du modèle")}</h2>{remarks}</section> }
        })}
        {signatures(lang.pick(["Agent", "Supervisor"], ["L’agent", "Le responsable"]), lang)}
        <footer>{particulars(provenance(&record, lang))}</footer>
    }
    .into_any()
}

/// It holds no figure of the model's, and none of the agent's own words.
fn for_the_client(record: &Record, model: Option<&Model>, lang: Lang) -> AnyView {
    let decision = record.final_decision().unwrap_or_default();
    let (headline, meaning) = match decision {
        Decision::Accept => (
            lang.pick("Loan granted", "Crédit accordé"),
            lang.pick("Your application is accepted.", "Votre demande est acceptée."),
        ),
        Decision::Review => (
            lang.pick("Application under review", "Demande à l’étude"),
            lang.pick(
                "Your application needs a further review. No loan is granted at this stage.",
                "Votre demande doit faire l’objet d’un examen complémentaire. Aucun crédit n’est accordé à ce stade.",
            ),
        ),
        Decision::Refuse => (
            lang.pick("Loan declined", "Crédit refusé"),
            lang.pick(
                "Having examined your application as a whole, we cannot grant it.",
                "Après examen de l’ensemble de votre dossier, nous ne pouvons pas y donner une suite favorable.",
            ),
        ),
    };
    let rate = record.final_rate().map(|rate| {
        let rate = lang.percent(rate, 2);
        view! { <p><strong>{tr!(lang, "Interest rate: {rate}", "Taux d’intérêt : {rate}")}</strong></p> }
    });
    let grounds = model.filter(|_| decision != Decision::Accept).and_then(|model| grounds(record, model, lang));
    let grounds = grounds.filter(|grounds| !grounds.is_empty()).map(|grounds| {
        let invitation = lang.pick(
            "If any of this is wrong, or has changed, please tell your agent.",
            "Si l’une de ces informations est inexacte ou a changé, signalez-le à votre agent.",
        );
        view! {
            <section>
                <h2>{lang.pick("What weighed in this decision", "Ce qui a pesé dans cette décision")}</h2>
                {sentences(grounds)}
                <p>{invitation}</p>
            </section>
        }
    });
    let application = model.map(|model| particulars(application(record, model, lang)));
    view! {
        {application}
        <section class="framed">
            <h2>{headline}</h2>
            <p>{meaning}</p>
            {rate}
        </section>
        {grounds}
        {signatures(lang.pick(["Agent", "Client"], ["L’agent", "Le client"]), lang)}
    }
    .into_any()
}

/// Who applied and, if it is granted, for what: the inputs that may change are those of the loan, such as its amount.
fn application(record: &Record, model: &Model, lang: Lang) -> Vec<(String, String)> {
    let is_granted = record.final_decision() == Some(Decision::Accept);
    let values = record.values(model);
    let line = |field: Field| {
        let text = match field {
            Field::Question(_, question) if question.for_client => record.answers.get(&question.name)?.clone(),
            Field::Input(slot, input) if is_granted && input.changeable => answer(model, input, values[slot], lang),
            _ => return None,
        };
        Some((field.caption(lang), text))
    };
    model.layout(lang).into_iter().flat_map(|group| group.fields).filter_map(line).collect()
}

/// The client's own answers that stood in the way.
fn grounds(record: &Record, model: &Model, lang: Lang) -> Option<Vec<String>> {
    let scorer = Scorer::new(model).ok()?;
    let values = record.values(model);
    let line = |slot: usize| {
        let input = &model.inputs[slot];
        let caption = Field::Input(slot, input).caption(lang);
        let answer = answer(model, input, values[slot], lang);
        tr!(lang, "{caption}: {answer}", "{caption} : {answer}")
    };
    Some(scorer.grounds(&values, &scorer.rate(&values).ok()?).into_iter().map(line).collect())
}

fn signatures(signers: [&str; 2], lang: Lang) -> AnyView {
    let space = |signer| view! { <p>{tr!(lang, "{signer}: date and signature", "{signer} : date et signature")}</p> };
    view! { <div class="signatures">{signers.map(space)}</div> }.into_any()
}
