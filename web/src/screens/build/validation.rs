//! How well a score does on loans that it has not seen.

use std::sync::Arc;

use ardoise_credit::Model;
use ardoise_engine::validate::{Stability, Subject, Validate, Validation};
use ardoise_report::plots::validation as plots;
use ardoise_table::Kind;
use ardoise_text::tr;
use leptos::prelude::*;

use super::gates::WithOutcome;
use super::grades::BackTest;
use super::parts::SecondChooser;
use crate::platform::engine;
use crate::state::build::Build;
use crate::state::build::source::Loaded;
use crate::state::desk::Desk;
use crate::ui::chart::chart;
use crate::ui::help::fit::{AUC, GINI_KS, HOSMER_LEMESHOW, THRESHOLD};
use crate::ui::help::validation::{BRIER, CAP, DELONG, PSI};
use crate::ui::{self, checkbox, dynamic, lang, note, number_field, select, table};

#[derive(Clone, Default, PartialEq)]
enum Tested {
    #[default]
    Fitted,
    Kept(Arc<Model>),
    Column(String),
}

#[derive(Clone, Default, PartialEq)]
struct Choices {
    tested: Tested,
    higher_is_safer: bool,
    against: Option<String>,
    grade: Option<String>,
    segment: Option<String>,
}

/// Judges the fitted model, a kept one, or a column of scores.
#[component]
pub fn ValidationScreen() -> impl IntoView {
    let build = Build::get();
    let choices = RwSignal::new(Choices::default());
    // A second file is scored by the finished model.
    Effect::new(move || {
        _ = (build.second_data().is_some() && choices.read().tested == Tested::Fitted).then(|| build.keep_fitted())
    });
    view! { <WithOutcome let:loaded><Workspace loaded choices /></WithOutcome> }
}

/// The choice of a score, and its validation.
#[component]
fn Workspace(
    /// The portfolio, as it was read.
    loaded: Arc<Loaded>,
    /// What is validated, and how.
    choices: RwSignal<Choices>,
) -> impl IntoView {
    let build = Build::get();
    let lang = lang();
    let model = move || match choices.get().tested {
        Tested::Fitted => build.second_data().and_then(|_| build.model()),
        Tested::Kept(model) => Some(Model::clone(&model)),
        Tested::Column(_) => None,
    };
    let validation = engine::follow(move || {
        let fit = build.request()?;
        let second = build.second_data();
        let Choices { tested, higher_is_safer, against, grade, segment } = choices.get();
        let subject = match tested {
            Tested::Column(score) => Subject::Column { score, higher_is_safer, against, grade },
            Tested::Fitted if second.is_none() => Subject::Recipe,
            _ => Subject::Model(model()?.into()),
        };
        Some(Validate { data: second.unwrap_or(fit.data), recipe: fit.recipe, subject, segment })
    });
    let shifts = engine::follow(move || {
        Some(Stability { files: [build.request()?.data, build.second_data()?], model: model() })
    });
    let refusal = move || {
        let refusal = build.second_data().and(build.fitted()?.err())?;
        Some(ui::refusal(&refusal, move |fix| build.apply(fix)))
    };
    let results = |validation| view! { <ValidationResults validation=Arc::new(validation) /> };
    view! {
        <h1>"Validation"</h1>
        {dynamic(move || view! { <Controls loaded=loaded.clone() choices now=choices.get() /> })}
        <SecondChooser />
        {dynamic(move || note(rows_used(build, &choices.read().tested)))}
        {dynamic(refusal)}
        {ui::report(validation, ui::plain_refusal, results)}
        {ui::report(shifts, ui::plain_refusal, move |shifts| table(shifts.grid(lang), &[&PSI]))}
    }
}

fn rows_used(build: Build, tested: &Tested) -> &'static str {
    let lang = lang();
    match tested {
        _ if build.second_data().is_some() => lang.pick("Judged on the second file.", "Jugé sur le second fichier."),
        Tested::Fitted if build.recipe.read().split == Default::default() => lang.pick(
            "Each loan is scored by a model made without it, in five folds.",
            "Chaque prêt est noté par un modèle construit sans lui, en cinq plis.",
        ),
        Tested::Fitted => lang.pick("Judged on the rows kept unseen.", "Jugé sur les lignes gardées inédites."),
        _ => lang.pick(
            "Judged on the whole portfolio. If the score was built on these loans, these figures flatter it.",
            "Jugé sur tout le portefeuille. Si le score a été construit sur ces prêts, ces chiffres le flattent.",
        ),
    }
}

/// The lists that say which score is validated.
#[component]
fn Controls(
    /// The portfolio, as it was read.
    loaded: Arc<Loaded>,
    /// Takes the changes.
    choices: RwSignal<Choices>,
    /// The choices as they stand.
    now: Choices,
) -> impl IntoView {
    let lang = lang();
    let names = |kind: Option<Kind>| {
        let fits = move |column: &&ardoise_engine::inspect::ColumnProfile| {
            kind.map_or(!column.levels.is_empty(), |kind| column.kind == kind)
        };
        loaded.profile.columns.iter().filter(fits).map(|column| column.name.clone())
    };
    let kept = Desk::get().user_models().into_iter().map(|model| {
        (Tested::Kept(model.clone()), tr!(lang, "Kept model: ", "Modèle gardé : ") + model.name.get(lang))
    });
    let columns =
        names(Some(Kind::Number)).map(|name| (Tested::Column(name.clone()), tr!(lang, "Column ", "Colonne ") + &name));
    let subjects =
        [(Tested::Fitted, tr!(lang, "The fitted model", "Le modèle estimé"))].into_iter().chain(kept).chain(columns);
    let optional = |label: &str, kind, current: &Option<String>, choice: fn(&mut Choices) -> &mut Option<String>| {
        let options = [(None, "—".into())].into_iter().chain(names(kind).map(|name| (Some(name.clone()), name)));
        select(label, options, current, move |name| *choice(&mut choices.write()) = name)
    };
    let of_column = matches!(now.tested, Tested::Column(_)).then(|| {
        [
            optional(lang.pick("Against", "Comparer à"), Some(Kind::Number), &now.against, |choices| {
                &mut choices.against
            }),
            optional(lang.pick("Grade column", "Colonne des notes"), None, &now.grade, |choices| &mut choices.grade),
            checkbox(lang.pick("Higher is safer", "Plus haut = plus sûr"), now.higher_is_safer, move |on| {
                choices.write().higher_is_safer = on
            }),
        ]
    });
    let set_tested = move |tested| choices.write().tested = tested;
    view! {
        <div class="fields">
            {select(lang.pick("Score to validate", "Score à valider"), subjects, &now.tested, set_tested)}
            {optional(lang.pick("By segment", "Par segment"), None, &now.segment, |choices| &mut choices.segment)}
            {of_column}
        </div>
    }
}

/// Every table and chart of a validation.
#[component]
fn ValidationResults(
    /// What the engine found.
    validation: Arc<Validation>,
) -> impl IntoView {
    let lang = lang();
    let show = |topics: &[_], plot: fn(&Validation, ardoise_text::Lang) -> ardoise_chart::Plot| {
        let plot = plot(&validation, lang);
        chart(topics, move || plot.clone())
    };

    view! {
        {table(validation.summary_grid(lang), &[&AUC, &GINI_KS, &HOSMER_LEMESHOW, &BRIER, &DELONG])}
        {ui::plain_warnings(&validation.warnings)}
        {(!validation.segments.is_empty()).then(|| table(validation.segments_grid(lang), &[]))}
        <div class="pair">
            {show(&[&AUC], plots::roc)}
            {show(&[&CAP], plots::cap)}
            {show(&[&GINI_KS], plots::ks)}
            {show(&[&CAP], plots::lift)}
            {show(&[], plots::distributions)}
            {validation.mean_pd.map(|_| show(&[&HOSMER_LEMESHOW], plots::calibration))}
            {show(&[&THRESHOLD], plots::strategy)}
        </div>
        <CutOff validation=validation.clone() />
        {table(validation.thresholds_grid(lang), &[&THRESHOLD])}
        {(!validation.grades.is_empty()).then(|| view! { <BackTest validation=validation.clone() /> })}
    }
}

/// A cut-off chosen by what errors cost, and one chosen by how many to accept.
#[component]
fn CutOff(
    /// What the engine found.
    validation: Arc<Validation>,
) -> impl IntoView {
    let lang = lang();
    let ratio = RwSignal::new(5.0);
    let accepted = RwSignal::new(80.0);
    let costed = validation.clone();
    let by_cost = move || match costed.cheapest(ratio.get()) {
        Some(cut) => {
            table(costed.matrices_grid(lang.pick("Cheapest cut-off", "Seuil le moins coûteux"), &[cut], lang), &[])
        }
        None => note(lang.pick(
            "At that cost it is cheapest to refuse nobody.",
            "À ce coût, le moins cher est de ne refuser personne.",
        )),
    };
    let by_share = move || {
        let title = lang.pick("Cut-off for that acceptance", "Seuil pour cette acceptation");
        table(validation.matrices_grid(title, validation.accepting(accepted.get() / 100.0).as_slice(), lang), &[])
    };
    let cost = lang.pick("Cost of a default, in refused clients", "Coût d’un défaut, en clients refusés");
    let share = lang.pick("Applicants to accept (%)", "Demandeurs à accepter (%)");
    let fields = view! {
        <div class="fields">
            {number_field(cost, ratio.get_untracked(), move |value| ratio.set(value))}
            {number_field(share, accepted.get_untracked(), move |value| accepted.set(value))}
        </div>
    };
    (
        ui::panel(lang.pick("Choose a cut-off", "Choisir un seuil"), &[&THRESHOLD], fields),
        dynamic(by_cost),
        dynamic(by_share),
    )
}
