//! How well a score does on loans that it has not seen.

use std::sync::Arc;

use ardoise_credit::Model;
use ardoise_engine::study::{OtherScore, ScoreColumn};
use ardoise_engine::validate::{Basis, Stability, Subject, Validation};
use ardoise_report::plots::validation as plots;
use ardoise_table::Kind;
use ardoise_text::tr;
use leptos::prelude::*;

use super::cut_offs::CutOffs;
use super::gates::WithOutcome;
use super::grades::{BackTest, ScaleBackTest};
use super::groups::ProtectedGroups;
use super::parts::{FitRefusal, SecondChooser};
use super::verdict::VerdictText;
use crate::platform::engine;
use crate::screens::score::model;
use crate::state::build::Build;
use crate::state::build::source::Loaded;
use crate::state::desk::Desk;
use crate::ui::chart::chart;
use crate::ui::help::Topic;
use crate::ui::help::fit::{AUC, GINI_KS, HOSMER_LEMESHOW, THRESHOLD};
use crate::ui::help::validation::{BRIER, CAP, DELONG, NEW_LOANS, PSI};
use crate::ui::{self, checkbox, dynamic, lang, note, select, table};

static SUMMARY_TOPICS: [Topic; 6] = [&NEW_LOANS, &AUC, &GINI_KS, &HOSMER_LEMESHOW, &BRIER, &DELONG];

/// Judges the fitted model, a kept one, or a column of scores.
#[component]
pub fn ValidationScreen() -> impl IntoView {
    view! { <WithOutcome let:loaded><Workspace loaded /></WithOutcome> }
}

/// The choice of a score, and its validation.
#[component]
fn Workspace(
    /// The portfolio, as it was read.
    loaded: Arc<Loaded>,
) -> impl IntoView {
    let build = Build::get();
    let lang = lang();
    let validated = Memo::new(move |_| build.judging.read().validated.clone());
    let segment = Memo::new(move |_| build.judging.read().segment.clone());
    let results = move || match validated.get() {
        None => view! { <OwnModel segment /> }.into_any(),
        Some(score) => view! { <OtherModel score segment /> }.into_any(),
    };
    let stability = Memo::new(move |_| {
        let files = [build.request()?.data, build.second_data()?];
        let model = match validated.get() {
            None => Some(build.fitted()?.ok()?.model.clone()),
            Some(OtherScore::Model(model)) => Some(*model),
            Some(OtherScore::Column(_)) => None,
        };
        Some(Stability { files, model })
    });
    let shifts = engine::follow(move || stability.get());
    let grouped = loaded.clone();
    view! {
        <h1>"Validation"</h1>
        {dynamic(move || view! { <Controls loaded=loaded.clone() validated=validated.get() segment=segment.get() /> })}
        <SecondChooser />
        <ProtectedGroups loaded=grouped />
        {dynamic(move || Some(ui::plain_warnings(&shifts.get()?.ok()?.warnings)))}
        {dynamic(results)}
        {ui::report(shifts, ui::plain_refusal, move |shifts| table(shifts.grid(lang), &[&PSI]))}
    }
}

/// The verdict on the study's model, then its validation on new loans or on the second file.
#[component]
fn OwnModel(
    /// The column to break results down by.
    segment: Memo<Option<String>>,
) -> impl IntoView {
    let build = Build::get();
    let lang = lang();
    build.keep_fitted();
    let judged = build.judged();
    let request = Memo::new(move |_| {
        let model = build.unscaled()?;
        build.appraisal(if build.second_data().is_some() { model } else { Subject::Recipe }, segment.get())
    });
    let validation = engine::follow(move || request.get());
    let results = move |mut validation: Validation| {
        let second = build.second_file().map(|file| Basis::File(file.name));
        let back_test = second.is_some().then(|| view! { <ScaleBackTest grades_only=true /> });
        let basis = second.unwrap_or_else(|| Basis::of_new_loans(&build.recipe.read()));
        // Those grades are the fit's own. The back-test below has the user's.
        let of_grades = validation.grade_warnings();
        validation.warnings.retain(|warning| !of_grades.contains(warning));
        let validation = Arc::new(validation);
        let explanation = note(&basis.explain(lang));
        let roc = plots::named_roc(&validation, &basis, lang);
        let tested = validation.clone();
        let summary =
            dynamic(move || Some(table(tested.judged_grid(&basis, &judged.get()?.judgement, lang), &SUMMARY_TOPICS)));
        view! {
            <div class="panel">{summary}{explanation}</div>
            <Details validation roc applicable=true />
            {back_test}
        }
    };
    view! {
        <FitRefusal />
        <VerdictText judged with_figures=true />
        {ui::report(validation, ui::plain_refusal, results)}
    }
}

/// The validation of a score that the study did not fit.
#[component]
fn OtherModel(
    /// A saved model, or a column.
    score: OtherScore,
    /// The column to break results down by.
    segment: Memo<Option<String>>,
) -> impl IntoView {
    let build = Build::get();
    let lang = lang();
    let request = Memo::new(move |_| build.appraisal(score.clone().into(), segment.get()));
    let validation = engine::follow(move || request.get());
    ui::report(validation, ui::plain_refusal, move |validation| {
        let rows = match build.second_file() {
            Some(file) => Basis::File(file.name).explain(lang),
            None => tr!(
                lang,
                "Judged on the whole portfolio. If the score was built on these loans, these figures flatter it.",
                "Jugé sur tout le portefeuille. Si le score a été construit sur ces prêts, ces chiffres le flattent."
            ),
        };
        let validation = Arc::new(validation);
        let back_test = (!validation.grades.is_empty()).then(|| view! { <BackTest validation=validation.clone() /> });
        let roc = plots::roc(&validation, lang);
        view! {
            <div class="panel">{table(validation.summary_grid(lang), &SUMMARY_TOPICS[1..])}{note(&rows)}</div>
            <Details validation roc applicable=false />
            {back_test}
        }
    })
}

/// An entry of the list of scores.
#[derive(Clone, PartialEq)]
enum Listed {
    Fitted,
    Kept(Arc<Model>),
    Column(String),
}

/// The lists that say which score is validated.
#[component]
fn Controls(
    /// The portfolio, as it was read.
    loaded: Arc<Loaded>,
    /// The score, unless it is the fitted model's.
    validated: Option<OtherScore>,
    /// The column to break results down by.
    segment: Option<String>,
) -> impl IntoView {
    let build = Build::get();
    let lang = lang();
    let names = |kind: Option<Kind>| {
        let fits = move |column: &&ardoise_engine::inspect::ColumnProfile| {
            kind.map_or(!column.levels.is_empty(), |kind| column.kind == kind)
        };
        loaded.profile.columns.iter().filter(fits).map(|column| (column.name.clone(), column.title()))
    };
    let or_none = |kind| [(None, "—".into())].into_iter().chain(names(kind).map(|(name, title)| (Some(name), title)));
    let mut kept = Desk::get().user_models();
    let current = match &validated {
        None => Listed::Fitted,
        Some(OtherScore::Column(column)) => Listed::Column(column.score.clone()),
        Some(OtherScore::Model(model)) => {
            // A study may come from a device with another library.
            let model = Arc::new(Model::clone(model));
            kept.extend((!kept.contains(&model)).then(|| model.clone()));
            Listed::Kept(model)
        }
    };
    let kept: Vec<_> = kept.into_iter().map(|model| (model.fingerprint(), model)).collect();
    let saved = |((_, model), name): (&(String, Arc<Model>), String)| {
        (Listed::Kept(model.clone()), tr!(lang, "Saved model: ", "Modèle enregistré : ") + &name)
    };
    let kept = kept.iter().zip(model::names(&kept)).map(saved);
    let columns = names(Some(Kind::Number))
        .map(|(name, title)| (Listed::Column(name), tr!(lang, "Column ", "Colonne ") + &title));
    let scores =
        [(Listed::Fitted, tr!(lang, "The fitted model", "Le modèle estimé"))].into_iter().chain(kept).chain(columns);
    let column = if let Some(OtherScore::Column(column)) = validated { Some(column) } else { None };
    let options = column.clone().unwrap_or_default();
    let choose = move |listed| {
        build.judging.write().validated = match listed {
            Listed::Fitted => None,
            Listed::Kept(model) => Some(OtherScore::Model(Model::clone(&model).into())),
            Listed::Column(score) => Some(OtherScore::Column(ScoreColumn { score, ..options.clone() })),
        }
    };
    let change = move |change: &dyn Fn(&mut ScoreColumn)| {
        if let Some(OtherScore::Column(column)) = &mut build.judging.write().validated {
            change(column);
        }
    };
    let of_column = column.map(|column| {
        [
            select(lang.pick("Against", "Comparer à"), or_none(Some(Kind::Number)), &column.against, move |name| {
                change(&|column| column.against = name.clone())
            }),
            select(lang.pick("Grade column", "Colonne des notes"), or_none(None), &column.grade, move |name| {
                change(&|column| column.grade = name.clone())
            }),
            checkbox(lang.pick("Higher is safer", "Plus haut = plus sûr"), column.higher_is_safer, move |on| {
                change(&|column| column.higher_is_safer = on)
            }),
        ]
    });
    let set_segment = move |name| build.judging.write().segment = name;
    view! {
        <div class="fields">
            {select(lang.pick("Score to validate", "Score à valider"), scores, &current, choose)}
            {select(lang.pick("By segment", "Par segment"), or_none(None), &segment, set_segment)}
            {of_column}
        </div>
    }
}

/// The warnings, charts and cut-offs of a validation.
#[component]
fn Details(
    /// What the engine found.
    validation: Arc<Validation>,
    /// Its ROC curve.
    roc: ardoise_chart::Plot,
    /// Whether a cut-off can set the study's scale.
    applicable: bool,
) -> impl IntoView {
    let lang = lang();
    let show = |topics: &[_], plot: fn(&Validation, ardoise_text::Lang) -> ardoise_chart::Plot| {
        let plot = plot(&validation, lang);
        chart(topics, move || plot.clone())
    };
    view! {
        {ui::plain_warnings(&validation.warnings)}
        {(!validation.segments.is_empty()).then(|| table(validation.segments_grid(lang), &[]))}
        <div class="pair">
            {chart(&[&AUC], move || roc.clone())}
            {show(&[&CAP], plots::cap)}
            {show(&[&GINI_KS], plots::ks)}
            {show(&[&CAP], plots::lift)}
            {show(&[], plots::distributions)}
            {validation.mean_pd.map(|_| show(&[&HOSMER_LEMESHOW], plots::calibration))}
            {show(&[&THRESHOLD], plots::strategy)}
        </div>
        <CutOffs validation=validation.clone() applicable />
    }
}
