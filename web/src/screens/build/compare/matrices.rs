//! Every model's classification matrix, on demand, since each must be trained again.

use ardoise_credit::typed;
use ardoise_engine::challenge::{Classification, Classify, Matrices};
use leptos::prelude::*;

use crate::platform::engine;
use crate::screens::build::parts::show;
use crate::state::build::Build;
use crate::ui::help::challengers::MATRICES;
use crate::ui::{self, checkbox, dynamic, lang, note, number_field, table};

/// The box that asks for them, then the threshold and the matrices.
#[component]
pub fn MatricesPanel() -> impl IntoView {
    let build = Build::get();
    let lang = lang();
    let is_wanted = Memo::new(move |_| build.judging.read().matrices);
    let threshold = Memo::new(move |_| build.judging.read().threshold);
    let matrices = engine::follow(move || {
        let fit = is_wanted.get().then(|| untrack(|| build.request()))??;
        Some(Classify { fit, threshold: threshold.get() })
    });
    let controls = dynamic(move || {
        let label =
            lang.pick("Show each model’s classification matrix", "Afficher la matrice de classement de chaque modèle");
        let wanted = checkbox(label, is_wanted.get(), move |on| build.judging.write().matrices = on);
        let field = is_wanted.get().then(|| {
            let percent = typed::shift(threshold.get().unwrap_or(Classification::USUAL_THRESHOLD), 2);
            number_field(
                lang.pick("Classed as default from a PD of (%)", "Classé en défaut dès une PD de (%)"),
                percent,
                move |percent| {
                    build.judging.write().threshold = Some(typed::shift(percent.clamp(0.0, 100.0), -2));
                },
            )
        });
        view! {
            <div class="actions">{wanted}</div>
            <div class="picker">{field}</div>
        }
    });
    (controls, show(matrices, move |matrices| view! { <Tables matrices /> }))
}

/// The share that each model classes rightly, then its matrices.
#[component]
fn Tables(
    /// Those of every model.
    matrices: Matrices,
) -> impl IntoView {
    let lang = lang();
    view! {
        {ui::plain_warnings(&matrices.warnings)}
        <div class="panel">{table(matrices.summary_grid(lang), &[&MATRICES])}{note(&matrices.explain(lang))}</div>
        <div class="pair">{matrices.grids(lang).into_iter().map(|grid| table(grid, &[])).collect_view()}</div>
    }
}
