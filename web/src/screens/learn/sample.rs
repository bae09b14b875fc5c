//! The firms of question 2: simulated, or the student's own.

use ardoise_engine::Data;
use ardoise_engine::exercise::{Counts, Sample, SimulatedFirms};
use ardoise_engine::inspect::{Inspect, Profile};
use ardoise_engine::outcome::Outcome;
use ardoise_text::{Lang, tr};
use leptos::prelude::*;
use web_sys::{Blob, File};

use super::{Learn, question};
use crate::platform::{browser, engine};
use crate::ui::{self, attempt, button, dynamic, lang, note, select_text, table};

#[derive(Clone)]
pub struct Firms {
    /// None for the simulated sample.
    name: Option<String>,
    profile: Profile,
    sample: Sample,
}

async fn open(learn: Learn, name: Option<String>, file: Blob) -> Result<(), ardoise_engine::Notice> {
    let data = Data::of(engine::add_file(file));
    let profile = engine::run(&Inspect { data: data.clone() }).await?;
    let outcome = profile.likely_outcome.clone().unwrap_or_default();
    learn.firms.set(Some(Firms { name, profile, sample: Sample { data, outcome } }));
    Ok(())
}

async fn simulate(learn: Learn, lang: Lang) -> Result<(), ardoise_engine::Notice> {
    open(learn, None, browser::blob(&engine::run(&SimulatedFirms(lang)).await?.0)).await
}

pub fn question(learn: Learn) -> AnyView {
    let (lang, refused) = (lang(), RwSignal::new(None));
    if learn.firms.with_untracked(Option::is_none) {
        attempt(refused, simulate(learn, lang));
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
        let own = firms.as_ref().is_some_and(|firms| firms.name.is_some());
        let material = view! {
            {firms.map(|firms| source(learn, firms))}
            <div class="actions">
                {ui::file_input(
                    lang.pick("Use my own file", "Utiliser mon fichier"),
                    move |file: File| { attempt(refused, open(learn, Some(file.name()), file.into())) },
                )}
                {match own {
                    true => {
                        button(
                            lang.pick("Back to the simulated firms", "Revenir aux entreprises simulées"),
                            move || attempt(refused, simulate(learn, lang)),
                        )
                    }
                    false => {
                        button(
                            lang.pick("Download the simulated firms", "Télécharger les entreprises simulées"),
                            download,
                        )
                    }
                }}
            </div>
            {ui::outcome_of(refused)}
        };
        match counts {
            Some(Ok(counts)) => asked(learn, &counts, material.into_any()),
            refusal => (material, refusal.and_then(Result::err).map(|refusal| ui::plain_refusal(&refusal))).into_any(),
        }
    })
}

fn asked(learn: Learn, counts: &Counts, material: AnyView) -> AnyView {
    let warnings: Vec<AnyView> =
        counts.warnings.iter().map(|warning| ui::caution(warning.message.get(lang()).into())).collect();
    question::panel(
        learn.homework,
        2,
        counts.question(lang()),
        (material, warnings, table(counts.grid(lang()), &[])).into_any(),
    )
}

fn source(learn: Learn, firms: Firms) -> AnyView {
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
    view! {
        {note(
            &tr!(
                lang,
                "From {name}. After a reload, choose it again: it is not stored.",
                "D’après {name}. Après un rechargement, choisissez-le de nouveau : il n’est pas conservé."
            ),
        )}
        <div class="fields">
            {select_text(
                lang.pick("Outcome column", "Colonne à expliquer"),
                columns,
                &outcome.column,
                move |name| {
                    change(
                        &|firms| {
                            firms.sample.outcome = firms
                                .profile
                                .column(&name)
                                .map(Outcome::in_column)
                                .unwrap_or_default();
                        },
                    )
                },
            )}
            {select_text(
                lang.pick("Default value", "Valeur du défaut"),
                values,
                &outcome.bad.concat(),
                move |value| { change(&|firms| firms.sample.outcome.bad = vec![value.clone()]) },
            )}
        </div>
    }
    .into_any()
}
