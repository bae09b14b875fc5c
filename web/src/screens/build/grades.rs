//! Build the rating scale, adjust it by hand, and back-test it.

use std::sync::Arc;

use ardoise_credit::scale::Scale;
use ardoise_credit::sheet::{ModelSheet, ScaleSheet};
use ardoise_engine::validate::{Cutting, MakeScale, Subject, Validate, Validation};
use ardoise_report::plots;
use leptos::prelude::*;

use super::gates::WithOutcome;
use super::parts::{FitButton, ScaleWarning, SecondChooser};
use crate::platform::background::attempt;
use crate::platform::engine;
use crate::screens::score::model::ModelActions;
use crate::screens::score::scale::ScalePanel;
use crate::state::build::Build;
use crate::state::editor::Editor;
use crate::ui::chart::chart;
use crate::ui::help::validation::BACK_TEST;
use crate::ui::{self, dynamic, fold, lang, note, primary, select, table};

/// The rating scale of the fitted model.
#[component]
pub fn GradesScreen() -> impl IntoView {
    let lang = lang();
    let build = Build::get();
    build.keep_fitted();
    let body = move || match build.fitted()? {
        Ok(_) => Some(view! { <Workspace scale=untrack(|| build.model())?.scale /> }.into_any()),
        Err(_) => Some(view! { <FitButton /> }.into_any()),
    };
    view! {
        <WithOutcome let:_loaded>
            <h1>{lang.pick("Rating scale", "Grille de notation")}</h1>
            {dynamic(body)}
        </WithOutcome>
    }
}

/// The ways to make and adjust the scale, then its back-test.
#[component]
fn Workspace(
    /// The scale to start from.
    scale: Scale,
) -> impl IntoView {
    let build = Build::get();
    let lang = lang();
    let scale = build.scale.get_untracked().unfinished.unwrap_or_else(|| ScaleSheet::of(&scale, lang));
    let sheet = RwSignal::new(Some(ModelSheet { scale, ..ModelSheet::default() }));
    let editor = Editor { sheet, shape: Trigger::new() };
    let typed = Memo::new(move |_| sheet.read().as_ref().map(|sheet| sheet.scale.scale()));
    Effect::watch(
        move || sheet.get(),
        move |sheet, _, _| sheet.iter().for_each(|sheet| build.type_scale(&sheet.scale)),
        false,
    );
    let unfinished = lang.pick(
        "Your changes do not yet make a scale. Correct them under “Adjust by hand”; until then the model keeps \
         its previous scale.",
        "Vos retouches ne forment pas encore une grille. Corrigez-les sous « Ajuster à la main » ; d’ici là, le \
         modèle garde sa grille précédente.",
    );
    // While the scale is faulty there is nothing to test or to save.
    let model = move || typed.get()?.ok().and(build.model());
    let tested = engine::follow(move || {
        let fit = build.request()?;
        Some(Validate {
            data: build.second_data().unwrap_or(fit.data),
            recipe: fit.recipe,
            subject: Subject::Model(model()?.into()),
            segment: None,
        })
    });
    let by_hand = move || {
        editor.shape.track();
        let fault = Signal::derive(move || typed.get()?.err());
        sheet.get_untracked().map(|sheet| view! { <ScalePanel editor scale=sheet.scale fault /> })
    };
    let rows = move || match build.second_data() {
        Some(_) => lang.pick("Back-tested on the second file.", "Contrôlée sur le second fichier."),
        None => lang.pick(
            "Back-tested on the portfolio that the model was fitted on. A newer file is the real test.",
            "Contrôlée sur le portefeuille qui a servi à l’estimation. Un fichier plus récent est le vrai test.",
        ),
    };
    let by_hand_title = lang.pick(
        "Adjust by hand, set rates, or use a template",
        "Ajuster à la main, fixer les taux, ou prendre un gabarit",
    );
    let actions = move || match model() {
        Some(model) => view! { <ModelActions model /> }.into_any(),
        None => ui::caution(unfinished.into()),
    };
    let back_test = |validation: Validation| {
        view! {
            {ui::plain_warnings(&validation.warnings)}
            <BackTest validation=Arc::new(validation) />
        }
    };
    view! {
        <ScaleWarning />
        <ScaleMaker editor />
        {dynamic(move || Some(table(model()?.scale.grid(lang), &[])))}
        {fold("scale", by_hand_title, by_hand)}
        {dynamic(actions)}
        <SecondChooser />
        {dynamic(move || note(rows()))}
        {ui::report(tested, ui::plain_refusal, back_test)}
    }
}

/// Has the engine cut a scale.
#[component]
fn ScaleMaker(
    /// Takes the changes.
    editor: Editor,
) -> impl IntoView {
    let build = Build::get();
    let lang = lang();
    let cutting = StoredValue::new(Cutting::Optimal);
    let grades = StoredValue::new(8);
    let refused = RwSignal::new(None);
    let make = move || {
        let Some((fit, model)) = untrack(|| build.request().zip(build.model())) else { return };
        let task = MakeScale { fit, model, cutting: cutting.get_value(), grades: grades.get_value() };
        attempt(refused, async move {
            let scale = engine::run(&task).await?;
            // The user may have left the screen meanwhile.
            if !editor.sheet.is_disposed() {
                editor.reshape(|sheet| sheet.scale = ScaleSheet::of(&scale, lang));
            }
            Ok(())
        });
    };
    let counts = (3..=20u8).map(|count| (count, count.to_string()));
    let ways = Cutting::ALL.map(|cutting| (cutting, cutting.name(lang)));
    view! {
        <div class="picker card">
            {select(lang.pick("Cuts", "Découpage"), ways, &Cutting::Optimal, move |way| cutting.set_value(way))}
            {select(lang.pick("Grades, at most", "Notes, au plus"), counts, &8, move |count| grades.set_value(count))}
            {primary(lang.pick("Build the scale", "Construire la grille"), make)}
        </div>
        {ui::outcome_of(refused)}
    }
}

/// Each grade's defaults against its PD.
#[component]
pub fn BackTest(
    /// What the engine found.
    validation: Arc<Validation>,
) -> impl IntoView {
    let lang = lang();
    let plot = plots::validation::grades(&validation, lang);
    let concentration = note(&validation.grades_note(lang));
    view! {
        <div class="panel">{table(validation.grades_grid(lang), &[&BACK_TEST])}{concentration}</div>
        {chart(&[], move || plot.clone())}
    }
}
