//! Each candidate on its own, and the filters that decide which go on to the model.

use ardoise_engine::recipe::Filters;
use ardoise_engine::screen::{Screen, Screening};
use leptos::prelude::*;

use super::gates::WithOutcome;
use super::parts::{FitButton, show};
use crate::platform::engine;
use crate::state::build::Build;
use crate::ui::help::fit::{AUC, WALD};
use crate::ui::help::method::{ASSOCIATION, EVIDENCE};
use crate::ui::{self, Label, checkbox, dynamic, lang, note, number_field, table};

/// Judges each variable on its own.
#[component]
pub fn ScreeningScreen() -> impl IntoView {
    view! { <WithOutcome children=|_| Candidates() /> }
}

/// The filters, the figures of each variable, and the button that fits.
#[component]
fn Candidates() -> impl IntoView {
    let build = Build::get();
    let lang = lang();
    let screening = engine::follow(move || build.request().map(|fit| Screen { data: fit.data, recipe: fit.recipe }));
    let filters = Memo::new(move |_| build.recipe.read().filters);
    let results = move |screening: Screening| {
        let warnings = ui::warnings(&screening.warnings, move |fix| build.apply(fix));
        let figures = table(screening.grid(lang), &[&EVIDENCE, &AUC, &WALD, &ASSOCIATION]);
        view! { {warnings}<div class="wrapped">{figures}</div> }.into_any()
    };
    let explanation = lang.pick(
        "Optional. Tick a filter to keep weak or redundant variables out of the model. Filters look at training rows \
         only.",
        "Facultatif. Cochez un filtre pour tenir hors du modèle les variables faibles ou redondantes. Les filtres ne \
         regardent que les lignes d’apprentissage.",
    );
    view! {
        <h1>{lang.pick("Each variable on its own", "Chaque variable prise seule")}</h1>
        {note(explanation)}
        <div class="card fields answers filters">{dynamic(move || view! { <FilterFields filters=filters.get() /> })}</div>
        {show(screening, results)}
        <FitButton />
    }
}

/// A box for each filter, with its limit once it is ticked.
#[component]
fn FilterFields(
    /// The limits as they stand.
    filters: Filters,
) -> impl IntoView {
    let build = Build::get();
    let lang = lang();
    let filter = |label: &str, limit_of: fn(&mut Filters) -> &mut Option<f64>| {
        let now = *limit_of(&mut { filters });
        let usual = *limit_of(&mut Filters { least_eta: Some(Filters::USUAL_ETA), ..Filters::USUAL });
        let set = move |limit| *limit_of(&mut build.recipe.write().filters) = limit;
        let threshold = format!("{}, {label}", lang.pick("Threshold", "Seuil"));
        view! {
            <div>
                {checkbox(label, now.is_some(), move |on| set(usual.filter(|_| on)))}
                {now.map(|limit| number_field(Label::Spoken(&threshold), limit, move |limit| set(Some(limit))))}
            </div>
        }
        .into_any()
    };
    [
        filter(lang.pick("IV at least", "IV d’au moins"), |filters| &mut filters.least_iv),
        filter(lang.pick("p-value under", "p-valeur sous"), |filters| &mut filters.most_p_value),
        filter(lang.pick("AUC above", "AUC au-dessus de"), |filters| &mut filters.least_auc),
        filter(lang.pick("η at least (numbers)", "η d’au moins (nombres)"), |filters| &mut filters.least_eta),
        filter(lang.pick("|Spearman| at most", "|Spearman| au plus"), |filters| &mut filters.most_correlation),
    ]
}
