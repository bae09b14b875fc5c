//! Choosing a book of loans.

use ardoise_engine::portfolio::Named;
use leptos::prelude::*;
use web_sys::File;

use super::parts::{SampleButton, invitation};
use crate::platform::engine;
use crate::screens::study::keeping::KeepData;
use crate::state::desk::Desk;
use crate::state::portfolio::Portfolio;
use crate::ui::{self, Phrase, button, dynamic, lang, note};

/// Every way to give a book of loans.
#[component]
pub fn Chooser(
    /// Tells the user which columns to bring.
    columns: Phrase,
    /// Whether there is a book already.
    ready: bool,
) -> impl IntoView {
    let portfolio = Portfolio::get();
    let lang = lang();
    let is_typed = portfolio.plan.read_untracked().loans.typed.is_some();
    let is_tied = !is_typed && portfolio.plan.read_untracked().tie.loans.is_some();
    let name = if is_typed { lang.pick("One loan", "Un seul prêt").into() } else { portfolio.loans_name() };
    let ask = lang.pick("Drop a file of current loans here", "Déposez ici un fichier de prêts en cours");
    let tie = match ready {
        true => {
            lang.pick("The portfolio from Build, as it now stands", "Le portefeuille modélisé, dans son état actuel")
        }
        false => lang.pick(
            "Your choices are for the portfolio from Build. Choose its file again to resume.",
            "Vos choix portent sur le portefeuille modélisé. Choisissez de nouveau son fichier pour reprendre.",
        ),
    };
    let invitation = invitation(&name, ready, ask, columns.get(lang));
    let text = match is_tied.then(|| note(tie)) {
        Some(tie) if ready => view! { <div>{invitation}{tie}</div> }.into_any(),
        None if ready && !is_typed => view! { <div>{invitation}<KeepData /></div> }.into_any(),
        tie => (invitation, tie).into_any(),
    };
    let scored = Desk::get().scored().map(|scored| {
        let label = lang.pick("Use the file just scored", "Utiliser le fichier noté");
        button(label, move || portfolio.open_scored(scored.clone()))
    });
    let has_outcome = Memo::new(move |_| portfolio.study_outcome().is_some());
    let from_build = dynamic(move || {
        let label = lang.pick("Use the portfolio from Build", "Utiliser le portefeuille modélisé");
        has_outcome.get().then(|| button(label, move || portfolio.use_study_loans()))
    });
    let type_one = (!is_typed).then(|| {
        button(lang.pick("Type one loan", "Saisir un seul prêt"), move || {
            portfolio.replace(|plan| plan.loans.typed = Some(Vec::new()))
        })
    });
    let others = (scored, from_build, type_one, (!ready || is_typed).then(SampleButton)).into_any();
    ui::drop_zone(lang.pick("Loans file", "Fichier de prêts"), !ready, text, others, move |file: File| {
        portfolio.open_loans(Named { name: file.name(), sample: None }, engine::add_file(file.into()));
    })
}
