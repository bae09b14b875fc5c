//! Build the rating scale, adjust it by hand, and back-test it.

use ardoise_credit::scale::Scale;
use ardoise_credit::sheet::{ModelSheet, ScaleSheet};
use ardoise_engine::validate::{Cutting, MakeScale, Subject, Validate, Validation};
use ardoise_report::plots;
use leptos::prelude::*;

use super::Build;
use crate::platform::engine;
use crate::screens::score::editor::Editor;
use crate::screens::score::{self, scale};
use crate::ui::chart::chart;
use crate::ui::help::validation::BACK_TEST;
use crate::ui::{self, attempt, dynamic, fold, lang, note, primary, select, table};

pub fn screen() -> AnyView {
    let build = Build::get();
    build.keep_fitted();
    build.with_outcome(move |_| {
        let title = lang().pick("Rating scale", "Grille de notation");
        let body = dynamic(move || match build.fitted()? {
            Ok(_) => untrack(|| Some(workspace(build, &build.model()?.scale))),
            Err(_) => Some(build.fit_button()),
        });
        view! {
            <h1>{title}</h1>
            {body}
        }
        .into_any()
    })
}

fn workspace(build: Build, scale: &Scale) -> AnyView {
    let lang = lang();
    let scale = build.scale.get_untracked().unfinished.unwrap_or_else(|| ScaleSheet::of(scale, lang));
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
        sheet.get_untracked().map(|sheet| scale::panel(editor, &sheet, Signal::derive(move || typed.get()?.err())))
    };
    let rows = move || match build.second_data() {
        Some(_) => lang.pick("Back-tested on the second file.", "Contrôlée sur le second fichier."),
        None => lang.pick(
            "Back-tested on the portfolio that the model was fitted on. A newer file is the real test.",
            "Contrôlée sur le portefeuille qui a servi à l’estimation. Un fichier plus récent est le vrai test.",
        ),
    };
    view! {
        {build.scale_warning()}
        {maker(build, editor)}
        {dynamic(move || Some(table(model()?.scale.grid(lang), &[])))}
        {fold(
            "scale",
            lang
                .pick(
                    "Adjust by hand, set rates, or use a template",
                    "Ajuster à la main, fixer les taux, ou prendre un gabarit",
                ),
            by_hand,
        )}
        {dynamic(move || model().map_or_else(|| ui::caution(unfinished.into()), score::actions))}
        {build.second_chooser()}
        {dynamic(move || note(rows()))}
        {ui::report(tested, ui::plain_refusal, |own| (ui::plain_warnings(&own.warnings), back_test(&own)).into_any())}
    }
    .into_any()
}

fn maker(build: Build, editor: Editor) -> AnyView {
    let (lang, cutting, grades, refused) =
        (lang(), StoredValue::new(Cutting::Optimal), StoredValue::new(8), RwSignal::new(None));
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
    let ways = Cutting::ALL.map(|cutting| (cutting, cutting.name(lang)));
    view! {
        <div class="picker card">
            {select(lang.pick("Cuts", "Découpage"), ways, &Cutting::Optimal, move |way| cutting.set_value(way))}
            {select(
                lang.pick("Grades, at most", "Notes, au plus"),
                (3..=20u8).map(|count| (count, count.to_string())),
                &8,
                move |count| grades.set_value(count),
            )}
            {primary(lang.pick("Build the scale", "Construire la grille"), make)}
        </div>
        {ui::outcome_of(refused)}
    }
    .into_any()
}

pub fn back_test(own: &Validation) -> AnyView {
    let lang = lang();
    let (plot, concentration) = (plots::validation::grades(own, lang), note(&own.grades_note(lang)));
    view! {
        <div class="panel">{table(own.grades_grid(lang), &[&BACK_TEST])}{concentration}</div>
        {chart(&[], move || plot.clone())}
    }
    .into_any()
}
