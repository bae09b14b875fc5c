//! Build the rating scale, adjust it by hand, and back-test it.

use std::sync::Arc;

use ardoise_credit::Model;
use ardoise_engine::fit::Fitted;
use ardoise_engine::validate::{Cutting, MakeScale, Subject, Validation};
use ardoise_report::plots;
use ardoise_text::{Grid, tr};
use leptos::prelude::*;

use super::decide::SwitchPreview;
use super::gates::WithOutcome;
use super::parts::{FitButton, ScaleWarning, SecondChooser};
use super::verdict::VerdictText;
use crate::platform::background::attempt;
use crate::platform::engine;
use crate::screens::score::model::ModelActions;
use crate::screens::score::scale::{ScalePanel, ScaleSource};
use crate::state::build::Build;
use crate::ui::chart::chart;
use crate::ui::help::validation::BACK_TEST;
use crate::ui::{self, button, dynamic, fold, lang, note, select, table};

/// The rating scale of the fitted model.
#[component]
pub fn GradesScreen() -> impl IntoView {
    let lang = lang();
    let build = Build::get();
    build.keep_fitted();
    let body = move || match build.fitted()? {
        Ok(fitted) => Some(view! { <Workspace fitted /> }.into_any()),
        Err(_) => Some(view! { <FitButton /> }.into_any()),
    };
    view! {
        <WithOutcome let:_loaded>
            <h1>{lang.pick("Rating scale", "Grille de notation")}</h1>
            {dynamic(body)}
        </WithOutcome>
    }
}

/// The scale, the ways to adjust it and to make another, then its back-test.
#[component]
fn Workspace(
    /// The fit of the present choices.
    fitted: Arc<Fitted>,
) -> impl IntoView {
    let build = Build::get();
    let lang = lang();
    let source = ScaleSource {
        sheet: Memo::new(move |_| build.scale_sheet(lang).unwrap_or_default()),
        score: fitted.model.score.clone().into(),
        write: Callback::new(move |sheet| build.type_scale(sheet)),
        live: false,
    };
    let own = fitted.model.clone();
    let model = Memo::new(move |_| build.model().unwrap_or_else(|| own.clone()));
    // While the scale is faulty there is nothing to test or to save.
    let is_finished = Memo::new(move |_| build.scale.read().unfinished.is_none());
    let unfinished = lang.pick(
        "Your changes do not yet make a scale. Correct them under “Adjust by hand”; until then the model keeps \
         its previous scale.",
        "Vos retouches ne forment pas encore une grille. Corrigez-les sous « Ajuster à la main » ; d’ici là, le \
         modèle garde sa grille précédente.",
    );
    let cut_off = move || {
        let model = model.read();
        let judging = build.judging.read();
        let chosen = judging.cut_off.filter(|_| build.scale.read().scale.is_some())?;
        let rule = model.refusal_rule(chosen, lang);
        let pd = lang.percent(chosen, 1);
        Some(note(&match judging.cut_off_of(&model) {
            Some(_) => {
                tr!(lang, "Its decisions follow your cut-off. {rule}", "Ses décisions suivent votre seuil. {rule}")
            }
            None => tr!(
                lang,
                "The scale no longer decides by the cut-off that you chose, near {pd}. Its own decisions are in force.",
                "La grille ne suit plus le seuil que vous aviez retenu, voisin de {pd}. Ses propres décisions font foi."
            ),
        }))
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
    // The buttons outlast an edit: one that leaves a field by pressing them must not lose that press.
    let actions = move || match is_finished.get() {
        true => view! { <ModelActions model /> }.into_any(),
        false => ui::caution(unfinished.into()),
    };
    view! {
        <VerdictText judged=build.judged() with_figures=true />
        <ScaleWarning />
        <div class="panel">{dynamic(move || table(model.read().scale_grid(lang), &[]))}{dynamic(cut_off)}</div>
        {fold("scale", by_hand_title, move || view! { <ScalePanel source /> })}
        {dynamic(actions)}
        <ScaleMaker model=fitted.model.clone() />
        <SecondChooser />
        {dynamic(move || note(rows()))}
        {dynamic(move || is_finished.get().then(|| view! { <ScaleBackTest /> }))}
    }
}

/// Has the engine cut a scale, and shows what it would change before the user takes it.
#[component]
fn ScaleMaker(
    /// Whose PDs are cut.
    model: Model,
) -> impl IntoView {
    let build = Build::get();
    let lang = lang();
    let cutting = RwSignal::new(Cutting::Optimal);
    let grades = RwSignal::new(8);
    let model = StoredValue::new(model);
    let request = Memo::new(move |_| {
        Some(MakeScale {
            fit: build.request()?,
            model: model.get_value(),
            cutting: cutting.get(),
            grades: grades.get(),
        })
    });
    let made = engine::follow(move || request.get());
    let proposed = Memo::new(move |_| {
        let scale = build.with_cut_off(made.get()?.ok()?)?;
        (scale != build.model()?.scale).then_some(scale)
    });
    let refused = RwSignal::new(None);
    let make = move || {
        let Some(task) = request.get_untracked() else { return };
        attempt(refused, async move {
            let scale = engine::run(&task).await?;
            // The user may have changed the model meanwhile.
            let scale = untrack(|| build.with_cut_off(scale).filter(|_| build.request() == Some(task.fit)));
            scale.into_iter().for_each(|scale| build.set_scale(scale));
            Ok(())
        });
    };
    let preview = move || {
        let title = tr!(lang, "Proposed scale", "Grille proposée");
        let grid = Model { scale: proposed.get()?, ..model.get_value() }.scale_grid(lang);
        Some(view! {
            <div class="pair">
                {table(Grid { title, ..grid }, &[])}
                <div class="panel">
                    <SwitchPreview proposed />
                </div>
            </div>
        })
    };
    let failure = move || Some(ui::plain_refusal(&refused.get().or_else(|| made.get()?.err())?));
    let set_cutting = move |way| {
        refused.set(None);
        cutting.set(way);
    };
    let counts = (3..=20u8).map(|count| (count, count.to_string()));
    let ways = Cutting::ALL.map(|cutting| (cutting, cutting.name(lang)));
    let content = view! {
        <div class="picker">
            {select(lang.pick("Cuts", "Découpage"), ways, &Cutting::Optimal, set_cutting)}
            {select(lang.pick("Grades, at most", "Notes, au plus"), counts, &8, move |count| grades.set(count))}
            {button(lang.pick("Build the scale", "Construire la grille"), make)}
        </div>
        {dynamic(failure)}
        {dynamic(preview)}
    };
    view! { <div class="offer">{ui::panel(lang.pick("Another scale", "Une autre grille"), &[], content)}</div> }
}

/// The back-test of the study's scale, on the second file or else on the portfolio.
#[component]
pub fn ScaleBackTest(
    /// Whether to give only the warnings about grades, where the screen has the others.
    #[prop(optional)]
    grades_only: bool,
) -> impl IntoView {
    let build = Build::get();
    let request = Memo::new(move |_| build.appraisal(Subject::Model(build.model()?.into()), None));
    ui::report(engine::follow(move || request.get()), ui::plain_refusal, move |validation: Validation| {
        let warnings = if grades_only { validation.grade_warnings() } else { validation.warnings.clone() };
        view! {
            {ui::plain_warnings(&warnings)}
            <BackTest validation=Arc::new(validation) on_training_rows=build.second_data().is_none() />
        }
    })
}

/// Each grade's defaults against its PD.
#[component]
pub fn BackTest(
    /// What the engine found.
    validation: Arc<Validation>,
    /// Whether the model was fitted on these loans.
    #[prop(optional)]
    on_training_rows: bool,
) -> impl IntoView {
    let lang = lang();
    let grid = if on_training_rows { validation.training_grades_grid(lang) } else { validation.grades_grid(lang) };
    let plot = plots::validation::grades(&validation, lang);
    let concentration = note(&validation.grades_note(lang));
    view! {
        <div class="panel">{table(grid, &[&BACK_TEST])}{concentration}</div>
        {chart(&[], move || plot.clone())}
    }
}
