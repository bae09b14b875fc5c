//! The firms of question 2: simulated, or the student's own.

use ardoise_engine::exercise::{Counts, SimulatedFirms};
use ardoise_engine::outcome::Outcome;
use ardoise_text::tr;
use leptos::prelude::*;
use web_sys::File;

use super::question::QuestionPanel;
use crate::platform::background::attempt;
use crate::platform::{browser, engine};
use crate::state::learn::{Firms, Learn};
use crate::ui::{self, button, dynamic, lang, note, select_text, table};

/// Question 2, with the firms that it is asked of.
#[component]
pub fn SampleQuestion() -> impl IntoView {
    let learn = Learn::get();
    let lang = lang();
    let refused = RwSignal::new(None);
    if learn.firms.with_untracked(Option::is_none) {
        attempt(refused, learn.simulate(lang));
    }
    let counts = engine::follow(move || learn.firms.get().map(|firms| firms.sample));
    let download = move || {
        let name = lang.pick("simulated firms", "entreprises simulées");
        attempt(refused, async move {
            engine::run(&SimulatedFirms(lang)).await.map(|bytes| browser::download(name, "csv", &bytes.0))
        });
    };
    dynamic(move || {
        let counts = counts.get();
        let firms = learn.firms.get_untracked();
        let is_users_file = firms.as_ref().is_some_and(|firms| firms.name.is_some());
        let open = move |file: File| attempt(refused, learn.open(Some(file.name()), file.into()));
        let simulated = match is_users_file {
            true => button(lang.pick("Back to the simulated firms", "Revenir aux entreprises simulées"), move || {
                attempt(refused, learn.simulate(lang))
            }),
            false => {
                button(lang.pick("Download the simulated firms", "Télécharger les entreprises simulées"), download)
            }
        };
        let material = view! {
            {firms.map(|firms| view! { <FirmsSource firms /> })}
            <div class="actions">
                {ui::file_input(lang.pick("Use my own file", "Utiliser mon fichier"), open)}
                {simulated}
            </div>
            {ui::outcome_of(refused)}
        };
        match counts {
            Some(Ok(counts)) => view! { <Asked counts material=material.into_any() /> }.into_any(),
            refusal => (material, refusal.and_then(Result::err).map(|refusal| ui::plain_refusal(&refusal))).into_any(),
        }
    })
}

/// The question, once the firms are counted.
#[component]
fn Asked(
    /// The firms, counted by outcome.
    counts: Counts,
    /// Where they come from.
    material: AnyView,
) -> impl IntoView {
    let learn = Learn::get();
    let warnings: Vec<AnyView> =
        counts.warnings.iter().map(|warning| ui::caution(warning.message.get(lang()).into())).collect();
    let material = (material, warnings, table(counts.grid(lang()), &[])).into_any();
    view! { <QuestionPanel homework=learn.homework number=2 question=counts.question(lang()) material /> }
}

/// Where the firms come from and, for the student's file, which of them defaulted.
#[component]
fn FirmsSource(
    /// The sample in use.
    firms: Firms,
) -> impl IntoView {
    let learn = Learn::get();
    let lang = lang();
    let Some(name) = &firms.name else {
        return note(lang.pick(
            "The course publishes no sample. These 200 firms are simulated, with defaults drawn from its score \
             function.",
            "Le cours ne publie pas d’échantillon. Ces 200 entreprises sont simulées, leurs défauts tirés de sa \
             fonction de score.",
        ));
    };
    let outcome = &firms.sample.outcome;
    let columns = firms.profile.columns.iter().map(|column| column.name.clone());
    let values = firms
        .profile
        .column(&outcome.column)
        .into_iter()
        .flat_map(|column| &column.levels)
        .map(|level| level.name.clone());
    let change = move |change: &dyn Fn(&mut Firms)| learn.firms.update(|firms| firms.iter_mut().for_each(change));
    let choose_column = move |name: String| {
        change(&|firms| firms.sample.outcome = firms.profile.column(&name).map(Outcome::in_column).unwrap_or_default())
    };
    let choose_value = move |value: String| change(&|firms| firms.sample.outcome.bad = vec![value.clone()]);
    let origin = tr!(
        lang,
        "From {name}. After a reload, choose it again: it is not stored.",
        "D’après {name}. Après un rechargement, choisissez-le de nouveau : il n’est pas conservé."
    );
    view! {
        {note(&origin)}
        <div class="fields">
            {select_text(lang.pick("Outcome column", "Colonne à expliquer"), columns, &outcome.column, choose_column)}
            {select_text(lang.pick("Default value", "Valeur du défaut"), values, &outcome.bad.concat(), choose_value)}
        </div>
    }
    .into_any()
}
