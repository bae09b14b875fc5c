//! The forest's error against its variables a split, on demand, since it takes several forests.

use ardoise_engine::challenge::{ForestTuning, TuneForest};
use ardoise_report::plots::challengers;
use ardoise_text::tr;
use leptos::prelude::*;

use crate::platform::engine;
use crate::screens::build::parts::show;
use crate::state::build::Build;
use crate::ui::chart::chart;
use crate::ui::help::challengers::TUNING;
use crate::ui::{button, checkbox, dynamic, lang, table};

/// The box that asks for it, then the result.
#[component]
pub fn TuningPanel() -> impl IntoView {
    let build = Build::get();
    let lang = lang();
    let is_wanted = Memo::new(move |_| build.judging.read().forest_tuning);
    let tuning = engine::follow(move || is_wanted.get().then(|| untrack(|| build.request()))?.map(TuneForest));
    let label =
        lang.pick("Find the best number of variables per split", "Chercher le meilleur nombre de variables par nœud");
    let wanted = dynamic(move || checkbox(label, is_wanted.get(), move |on| build.judging.write().forest_tuning = on));
    view! {
        <div class="actions">{wanted}</div>
        {show(tuning, move |tuning| view! { <Trials tuning /> })}
    }
}

/// Each forest's error, and the button that adopts the best.
#[component]
fn Trials(
    /// How they did.
    tuning: ForestTuning,
) -> impl IntoView {
    let build = Build::get();
    let lang = lang();
    let plot = challengers::tuning(&tuning, lang);
    let best = u16::try_from(tuning.best.variables).ok().filter(|_| tuning.best.variables != tuning.current);
    let adopt = best.map(|best| {
        let label = tr!(lang, "Use {best} per split", "En retenir {best} par nœud");
        view! { <div class="actions">{button(&label, move || build.recipe.write().forest.variables = Some(best))}</div> }
    });
    view! {
        <p>{tuning.summary(lang)}</p>
        {adopt}
        <div class="pair">{chart(&[&TUNING], move || plot.clone())}{table(tuning.grid(lang), &[&TUNING])}</div>
    }
}
