//! Tells the user what opening a file did to their studies.

use ardoise_text::{Lang, tr};
use leptos::prelude::*;

use crate::state::build::{Arrival, Build};
use crate::ui::{button, dynamic, lang};

/// The news, with the offer to take over the choices made on a like file.
#[component]
pub fn ArrivalNotice() -> impl IntoView {
    let build = Build::get();
    let lang = lang();
    dynamic(move || {
        let arrival = build.arrival()?;
        let like = || build.study.library.entries().into_iter().find(|entry| build.could_take_over(entry));
        let offer = matches!(arrival, Arrival::Started { .. }).then(|| untrack(like)).flatten().map(|entry| {
            let name = lang.quote(entry.saved.choices.title().get(lang));
            let label = tr!(lang, "Take over the choices of {name}", "Reprendre les choix de {name}");
            button(&label, move || build.take_over(&entry))
        });
        // With nothing left behind and nothing to offer, there is no news.
        if arrival == (Arrival::Started { left: None }) && offer.is_none() {
            return None;
        }
        let class = match &arrival {
            Arrival::Refused { .. } => "notice bad",
            Arrival::TookOver { dropped, .. } if !dropped.is_empty() => "notice caution",
            _ => "notice",
        };
        Some(view! {
            <div class=class role="status">
                <p>{sentence(&arrival, lang)}</p>
                <div class="actions">{offer}</div>
            </div>
        })
    })
}

fn sentence(arrival: &Arrival, lang: Lang) -> String {
    match arrival {
        Arrival::Started { left: None } => {
            tr!(lang, "This file starts a new study.", "Ce fichier ouvre une nouvelle étude.")
        }
        Arrival::Started { left: Some(left) } => {
            let left = lang.quote(left.get(lang));
            tr!(
                lang,
                "This file starts a new study. {left} is saved: the name at the top of the page leads to all your studies.",
                "Ce fichier ouvre une nouvelle étude. {left} est enregistrée : le nom en haut de la page mène à \
                 toutes vos études."
            )
        }
        Arrival::Resumed => tr!(
            lang,
            "This file’s study is open again, with your choices.",
            "L’étude de ce fichier est rouverte, avec vos choix."
        ),
        Arrival::Changed => tr!(
            lang,
            "This file has changed since its study last read it. Your choices apply to it as it is now.",
            "Ce fichier a changé depuis que son étude l’a lu. Vos choix s’appliquent à son contenu actuel."
        ),
        Arrival::TookOver { from, dropped } => {
            let from = lang.quote(from.get(lang));
            let taken = tr!(
                lang,
                "This file has taken over the choices of {from}, which is saved as it was.",
                "Ce fichier a repris les choix de {from}, qui reste enregistrée telle quelle."
            );
            let names = lang.quote_all(dropped);
            match dropped.is_empty() {
                true => taken,
                false => tr!(
                    lang,
                    "{taken} Those about {names} do not fit this file, and were dropped.",
                    "{taken} Ceux qui portent sur {names} ne conviennent pas à ce fichier, et ont été abandonnés."
                ),
            }
        }
        Arrival::Refused { from, refusal } => {
            let from = lang.quote(from.get(lang));
            let cause = refusal.message.get(lang);
            tr!(
                lang,
                "The choices of {from} do not fit this file, so nothing has changed. {cause}",
                "Les choix de {from} ne conviennent pas à ce fichier : rien n’a changé. {cause}"
            )
        }
    }
}
