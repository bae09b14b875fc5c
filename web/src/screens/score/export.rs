//! A model in the forms that other programs run.

use ardoise_credit::Model;
use ardoise_engine::download::Export;
use ardoise_export::{Target, cautions};
use leptos::prelude::*;

use crate::platform::background::attempt;
use crate::platform::{browser, engine};
use crate::ui::{self, button, lang, note};

/// A download for each other program.
#[component]
pub fn Exports(
    /// The model to export.
    model: Model,
) -> impl IntoView {
    let lang = lang();
    let refused = RwSignal::new(None);
    let purpose = lang.pick(
        "Each export holds the preparation, the score and the scale. The calculator rates one applicant with live \
         formulas; the query scores a table called “applicants” in your database.",
        "Chaque export contient la préparation, le score et la grille. Le calculateur note un demandeur par des \
         formules ; la requête note une table « applicants » de votre base.",
    );
    let cautions = cautions(&model, lang).join(" ");
    let model = StoredValue::new(model);
    let offer = |target: Target| {
        button(target.name(lang), move || {
            let task = Export(model.get_value(), target, lang);
            attempt(refused, async move {
                engine::run(&task)
                    .await
                    .map(|bytes| browser::download(task.0.name.get(lang), target.extension(), &bytes.0))
            });
        })
    };
    let content = view! {
        {note(purpose)}
        <div class="actions">{Target::ALL.map(offer)}</div>
        {ui::outcome_of(refused)}
        {note(&cautions)}
    };
    let panel = ui::panel(lang.pick("Run the model elsewhere", "Exécuter le modèle ailleurs"), &[], content);
    view! { <div class="screen-only">{panel}</div> }
}
