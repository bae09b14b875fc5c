//! What became of the loans: the repayment file, its results, and the next training file.

use ardoise_engine::Fix;
use ardoise_engine::field::office::{self, Merge, Part, Proposal, Propose};
use ardoise_table::ReadOptions;
use leptos::prelude::*;

use super::columns::Columns;
use super::granted::NextTraining;
use super::part::part;
use crate::platform::background::attempt;
use crate::platform::engine;
use crate::state::office::Office;
use crate::ui::reading::ReadingControls;
use crate::ui::{self, button, dynamic, fold, lang, note, primary};

/// Asks for the file, then for its columns, then shows the defaults.
#[component]
pub fn Repayments() -> impl IntoView {
    let office = Office::get();
    let lang = lang();
    let refused = RwSignal::new(None);
    let take = move |file| attempt(refused, office.open_repayments(file));
    let label = lang.pick("Repayment file", "Fichier des remboursements");
    let content = dynamic(move || match office.repayment_file.get() {
        Some(file) => {
            let name = view! { <h2>{file.name}</h2> }.into_any();
            let remove =
                button(lang.pick("Remove this file", "Retirer ce fichier"), move || office.remove_repayments());
            (ui::drop_zone(label, false, name, remove, take), view! { <Joining /> }).into_any()
        }
        None => {
            let ask = lang.pick("Drop here a file of repayments", "Déposez ici un fichier des remboursements");
            let explanation = lang.pick(
                "One row a loan, with its reference and whether it defaulted. The date of default adds vintage curves. \
                 The file is kept on this device.",
                "Une ligne par prêt, avec sa référence et son issue. La date du défaut ajoute les courbes par \
                 génération. Le fichier est conservé sur cet appareil.",
            );
            let invitation = view! { <p class="lead">{ask}</p>{note(explanation)} }.into_any();
            ui::drop_zone(label, true, invitation, ().into_any(), take)
        }
    });
    (ui::outcome_of(refused), content)
}

/// The choices about one file, folded once they are confirmed.
#[component]
fn Joining() -> impl IntoView {
    let office = Office::get();
    let lang = lang();
    let asked = Memo::new(move |_| office.repayments());
    let answer = engine::follow(move || Some(Propose(office.sources.get(), asked.get()?)));
    // The controls stay while the next answer comes, so that the keyboard keeps its place.
    let proposal = RwSignal::new(None::<Proposal>);
    Effect::new(move || {
        if let Some(answer) = answer.get() {
            proposal.set(answer.ok());
        }
    });
    let mend = move |fix: Fix| {
        if let Some(mut repayments) = asked.get_untracked() {
            fix.mend(&mut repayments.data.options);
            office.set_repayments(repayments, false);
        }
    };
    let refusal = ui::report(answer, move |notice| ui::refusal(notice, mend), |_| ());
    let choices = move || {
        let columns = dynamic(move || proposal.get().map(|proposal| view! { <Columns proposal /> }));
        let title = lang.pick("How the file is read", "Lecture du fichier");
        (columns, fold("office-reading", title, move || reading(office, proposal)))
    };
    let confirm = move || {
        // A choice made since the last answer is newer than the proposal.
        let answered = answer.get_untracked().and_then(Result::ok).map(|proposal| proposal.repayments);
        if let Some(repayments) = answered.or(asked.get_untracked()) {
            office.set_repayments(repayments, true);
        }
    };
    let is_confirmed = Memo::new(move |_| office.confirmed_repayments().is_some());
    let is_read = Memo::new(move |_| proposal.read().is_some());
    let content = dynamic(move || match (is_confirmed.get(), is_read.get()) {
        (_, false) => dynamic(move || matches!(*answer.read(), Some(Err(_))).then(|| reading(office, proposal))),
        (true, true) => {
            let title = lang.pick("Columns and values", "Colonnes et valeurs");
            (fold("office-columns", title, choices), view! { <Defaults proposal /> }).into_any()
        }
        (false, true) => {
            let ask = lang.pick("Check what the columns mean.", "Vérifiez le sens des colonnes.");
            let join = primary(lang.pick("Join to the decisions", "Rapprocher des décisions"), confirm);
            view! { <p class="lead">{ask}</p>{choices()}<div class="actions">{join}</div> }.into_any()
        }
    });
    (refusal, content)
}

fn reading(office: Office, proposal: RwSignal<Option<Proposal>>) -> AnyView {
    dynamic(move || {
        let data = untrack(|| office.repayments()).unwrap_or_default().data;
        let file = data.file;
        // Another way of reading may give other columns, which are then guessed again.
        let set = move |options: ReadOptions| {
            let data = ardoise_engine::Data { options, ..ardoise_engine::Data::of(file) };
            office.set_repayments(office::Repayments { data, ..Default::default() }, false);
        };
        view! { <ReadingControls options=data.options reading=proposal.get().map(|proposal| proposal.reading) set /> }
    })
}

/// The default rates, with the rest folded.
#[component]
fn Defaults(
    /// It names the models.
    proposal: RwSignal<Option<Proposal>>,
) -> impl IntoView {
    let office = Office::get();
    let lang = lang();
    let joined = move |shown: Part| {
        part(move || Some((Merge { repayments: Some(office.repayments()?), ..office.merge() }, shown.clone())))
    };
    let folded = move |key, title, shown: Part| fold(key, title, move || joined(shown.clone()));
    let models = Memo::new(move |_| proposal.get().map(|proposal| proposal.models).unwrap_or_default());
    (
        joined(Part::Defaults),
        folded("office-mismatches", lang.pick("What did not match", "Écarts de rapprochement"), Part::Mismatches),
        folded("office-vintages", lang.pick("Vintage curves", "Courbes par génération"), Part::Vintages),
        folded("office-back-test", lang.pick("Back-test of the PDs", "Contrôle a posteriori des PD"), Part::BackTest),
        dynamic(move || view! { <NextTraining models=models.get() /> }),
    )
}
