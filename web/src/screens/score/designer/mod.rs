//! The editor's Form tab: how each question is put to an agent, beside the form itself.

mod details;
mod inherit;
mod outline;
mod preview;
mod protection;

use leptos::prelude::*;

use self::inherit::Inherit;
use self::outline::Outline;
use self::preview::Preview;
use self::protection::Protection;
use super::past_loans::{PastLoans, Tried};
use crate::state::editor::{Design, Editor};
use crate::ui::{button, dynamic, fold, lang, note};

/// The fields in their sections, one open at a time, and a preview that can be tried.
#[component]
pub fn Designer(
    /// Takes the changes.
    editor: Editor,
) -> impl IntoView {
    let lang = lang();
    let design = Design::new(editor);
    let lead = lang.pick(
        "Open a field to word it and set its limits. Nothing here changes the score.",
        "Ouvrez un champ pour le formuler et fixer ses limites. Rien ici ne change le score.",
    );
    let has_ranges = editor.fields().iter().any(|field| field.input.range.is_some());
    let is_proposed = RwSignal::new(false);
    let propose = has_ranges.then(|| {
        button(
            lang.pick("Propose limits from training", "Proposer des limites d’après l’apprentissage"),
            move || {
                design.rearrange(|sheet| sheet.propose_limits(lang));
                is_proposed.set(true);
            },
        )
    });
    let proposed = lang.pick(
        "Blank limits now hold the training range, rounded outward. An applicant outside them gets no score: widen \
         them to what you would lend to.",
        "Les limites vides reprennent la plage d’apprentissage, arrondie vers l’extérieur. Au-delà, un demandeur n’est \
         pas noté : élargissez-les à la clientèle que vous acceptez.",
    );
    let effect = lang.pick("Effect of the limits on past loans", "Effet des limites sur les prêts passés");
    let inherit = lang.pick("Take over the form of another model", "Reprendre le formulaire d’un autre modèle");
    view! {
        <div class="designer">
            <div class="panel">
                {note(lead)}
                <Protection design />
                <div class="actions">{propose}</div>
                <div role="status">{dynamic(move || is_proposed.get().then(|| note(proposed)))}</div>
                <Outline design />
                {fold("limits", effect, move || view! { <PastLoans editor tried=Tried::Limits /> })}
                {fold("inherit", inherit, move || view! { <Inherit design /> })}
            </div>
            <Preview editor />
        </div>
    }
}
