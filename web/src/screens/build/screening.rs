//! Each candidate on its own, and the filters that decide which go on to the model.

use ardoise_engine::recipe::Filters;
use ardoise_engine::screen::{Screen, Screening};
use leptos::prelude::*;

use super::Build;
use crate::platform::engine;
use crate::ui::help::fit::{AUC, WALD};
use crate::ui::help::method::{ASSOCIATION, EVIDENCE};
use crate::ui::{self, Label, checkbox, dynamic, lang, note, number_field, table};

pub fn screen() -> AnyView {
    let build = Build::get();
    build.with_outcome(move |_| {
        let lang = lang();
        let screening =
            engine::follow(move || build.request().map(|fit| Screen { data: fit.data, recipe: fit.recipe }));
        let filters = Memo::new(move |_| build.recipe.read().filters);
        let results = move |screening: Screening| {
            let warnings = ui::warnings(&screening.warnings, move |fix| build.apply(fix));
            (warnings, table(screening.grid(lang), &[&EVIDENCE, &AUC, &WALD, &ASSOCIATION])).into_any()
        };
        view! {
            <h1>{lang.pick("Each variable on its own", "Chaque variable prise seule")}</h1>
            {note(
                lang
                    .pick(
                        "Optional. Tick a filter to keep weak or redundant variables out of the model. Filters look at \
                 training rows only.",
                        "Facultatif. Cochez un filtre pour tenir hors du modèle les variables faibles ou redondantes. \
                 Les filtres ne regardent que les lignes d’apprentissage.",
                    ),
            )}
            <div class="card fields answers">{dynamic(move || controls(build, filters.get()))}</div>
            {build.show(screening, results)}
            {build.fit_button()}
        }
        .into_any()
    })
}

fn controls(build: Build, filters: Filters) -> [AnyView; 4] {
    let lang = lang();
    let filter = |label: &str, own: fn(&mut Filters) -> &mut Option<f64>| {
        let (now, usual) = (*own(&mut { filters }), *own(&mut { Filters::USUAL }));
        let set = move |limit| *own(&mut build.recipe.write().filters) = limit;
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
        filter(lang.pick("|Spearman| at most", "|Spearman| au plus"), |filters| &mut filters.most_correlation),
    ]
}
