//! The ROC curve, with a slider that moves a point along it.

use ardoise_chart::Plot;
use ardoise_engine::fit::{Curves, classification_grid};
use ardoise_report::plots::fit as plots;
use ardoise_text::{Format, tr};
use leptos::prelude::*;

use super::decide::CutOffOffer;
use crate::state::build::Build;
use crate::ui::chart::chart;
use crate::ui::help::fit::{AUC, THRESHOLD};
use crate::ui::{button, dynamic, facts, lang, new_id, panel, table};

/// The curve, the slider, the errors made at its threshold, and the way to lend by it.
#[component]
pub fn ThresholdExplorer(
    /// What each threshold gives.
    curves: Curves,
    /// The area under the ROC curve.
    auc: f64,
) -> impl IntoView {
    let build = Build::get();
    let lang = lang();
    let id = new_id();
    let youden = curves.youden;
    let curves = StoredValue::new(curves);
    let chosen = Memo::new(move |_| build.judging.read().threshold);
    // The study only hears of the slider once it is let go.
    let dragged = RwSignal::new(None);
    let cut = Memo::new(move |_| curves.read_value().chosen(dragged.get().or(chosen.get())));
    let choose = move |threshold| {
        build.judging.write().threshold = threshold;
        dragged.set(None);
    };
    let slid =
        |event: web_sys::Event| event_target_value(&event).parse().ok().map(|step: f64| step / Curves::STEPS as f64);
    let cut_off = Memo::new(move |_| {
        let curves = curves.read_value();
        let youden = curves.youden_cut_off.filter(|_| chosen.get().is_none());
        youden.unwrap_or_else(|| curves.chosen(chosen.get()).threshold)
    });
    let threshold = move || lang.percent(cut.get().threshold, 1);
    let best = youden.map(|best| {
        let at = lang.percent(best.threshold, 1);
        button(&tr!(lang, "Use Youden’s threshold ({at})", "Prendre le seuil de Youden ({at})"), move || choose(None))
    });
    let rates = dynamic(move || {
        let curves = curves.read_value();
        let cut = cut.get();
        let count = |count: f64| lang.number(count, Format::Brief);
        facts([
            (lang.pick("Sensitivity", "Sensibilité"), lang.percent(curves.sensitivity(&cut), 1)),
            (lang.pick("Specificity", "Spécificité"), lang.percent(curves.specificity(&cut), 1)),
            (lang.pick("Classed rightly", "Bien classés"), lang.percent(curves.accuracy(&cut), 1)),
            (lang.pick("Defaults missed", "Défauts manqués"), count(curves.defaults - cut.true_positives)),
            (lang.pick("Sound clients refused", "Clients sains refusés"), count(cut.false_positives)),
        ])
    });
    let controls = view! {
        <div class="field">
            <label for=id.clone()>
                {lang.pick("Class as a default from a PD of ", "Classer en défaut à partir d’une PD de ")}
                <strong>{threshold}</strong>
            </label>
            <input
                type="range"
                id=id.clone()
                max=Curves::STEPS
                prop:value=move || (cut.get().threshold * Curves::STEPS as f64).round()
                aria-valuetext=threshold
                on:input=move |event| dragged.set(slid(event))
                on:change=move |event| choose(slid(event))
            />
        </div>
        <div class="actions">{best}</div>
        {rates}
    };
    let title = lang.pick("The threshold on the curve", "Le seuil sur la courbe");
    let curve = move || Plot { title: title.into(), ..plots::roc(&curves.read_value(), auc, cut.get(), lang) };
    view! {
        <div class="pair">
            {chart(&[&AUC], curve)}
            <div class="stack">
                {panel(lang.pick("Threshold", "Seuil"), &[&THRESHOLD], controls)}
                {dynamic(move || table(classification_grid(&curves.read_value(), &cut.get(), lang), &[]))}
            </div>
        </div>
        <CutOffOffer cut_off />
    }
}
