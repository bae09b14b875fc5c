//! Whether the scale treats women and men, or the young and the old, alike.

use std::sync::Arc;

use ardoise_credit::Model;
use ardoise_credit::protected::looks_protected;
use ardoise_engine::inspect::ColumnProfile;
use ardoise_engine::study::OtherScore;
use ardoise_engine::validate::{CompareGroups, Groups};
use ardoise_table::Kind;
use ardoise_text::tr;
use leptos::prelude::*;

use crate::platform::engine;
use crate::platform::route::Route;
use crate::screens::score::protected::protected_sentence;
use crate::state::build::Build;
use crate::state::build::source::Loaded;
use crate::ui::help::validation::FOUR_FIFTHS;
use crate::ui::{self, button, dynamic, lang, note, select, table};

const FOLD: &str = "groups";

/// The model whose scale decides: a saved one if that is what is validated. A column of scores has no scale.
fn deciding_model(build: Build) -> Memo<Option<Model>> {
    let validated = Memo::new(move |_| build.judging.read().validated.clone());
    Memo::new(move |_| match validated.get() {
        None => build.model(),
        Some(OtherScore::Model(model)) => Some(*model),
        Some(OtherScore::Column(_)) => None,
    })
}

/// The choice of a column, then acceptance and errors in each of its groups.
#[component]
pub fn ProtectedGroups(
    /// The portfolio, as it was read.
    loaded: Arc<Loaded>,
) -> impl IntoView {
    let build = Build::get();
    let lang = lang();
    let model = deciding_model(build);
    let has_model = Memo::new(move |_| model.read().is_some());
    let column = Memo::new(move |_| build.judging.read().groups.clone());
    let request =
        Memo::new(move |_| Some(CompareGroups { fit: build.tested()?, model: model.get()?, column: column.get()? }));
    let groups = engine::follow(move || request.get());
    let choice = move || view! { <ColumnChoice loaded=loaded.clone() model=model.get() column=column.get() /> };
    let choice = StoredValue::new(choice);
    let results = move |groups: Groups| {
        let summary = groups.summary(lang);
        let rows = match build.second_data() {
            Some(_) => lang.pick("Counted on the second file.", "Compté sur le second fichier."),
            None => lang.pick("Counted on the whole portfolio.", "Compté sur tout le portefeuille."),
        };
        view! {
            {if groups.has_gap() { ui::caution(summary) } else { view! { <p>{summary}</p> }.into_any() }}
            {table(groups.grid(lang), &[&FOUR_FIFTHS])}
            {note(&format!("{rows} {}", Groups::note(lang)))}
            {ui::plain_warnings(&groups.warnings)}
        }
    };
    dynamic(move || {
        let content = move || (dynamic(choice.get_value()), ui::report(groups, ui::plain_refusal, results));
        has_model.get().then(|| ui::fold(FOLD, Groups::title(lang), content))
    })
}

/// Every column that can make groups, and a button for each that looks protected.
#[component]
fn ColumnChoice(
    /// The portfolio, as it was read.
    loaded: Arc<Loaded>,
    /// The model that decides.
    model: Option<Model>,
    /// The column chosen.
    column: Option<String>,
) -> impl IntoView {
    let build = Build::get();
    let lang = lang();
    let outcome = build.recipe.read_untracked().outcome.column.clone();
    let makes_groups =
        |other: &&ColumnProfile| other.name != outcome && (other.kind == Kind::Number || !other.levels.is_empty());
    let columns: Vec<&ColumnProfile> = loaded.profile.columns.iter().filter(makes_groups).collect();
    let is_suggested = |other: &&&ColumnProfile| {
        let is_marked = model.iter().filter_map(|model| model.input(&other.name)).any(|input| input.protected);
        let looks_so =
            [Some(&other.name), other.label.as_ref()].into_iter().flatten().any(|name| looks_protected(name));
        (is_marked || looks_so) && column.as_ref() != Some(&other.name)
    };
    let choose = move |name| build.judging.write().groups = name;
    let suggest = |other: &&ColumnProfile| {
        let name = other.name.clone();
        let shown = lang.quote(other.label.as_ref().unwrap_or(&name));
        button(&tr!(lang, "Compare by {shown}", "Comparer selon {shown}"), move || choose(Some(name.clone())))
    };
    let suggestions = columns.iter().filter(is_suggested).map(suggest).collect_view();
    let listed = columns.iter().map(|other| (Some(other.name.clone()), other.title()));
    let options = [(None, "—".into())].into_iter().chain(listed);
    view! {
        {model.as_ref().and_then(protected_sentence).map(|sentence| view! { <p>{sentence}</p> })}
        <div class="picker">
            {select(lang.pick("Groups of", "Groupes selon"), options, &column, choose)}
            {suggestions}
        </div>
    }
}

/// For the Model screen: says that the model uses a protected input, and leads to the comparison.
#[component]
pub fn ProtectedWarning(
    /// The model just fitted.
    model: Model,
) -> impl IntoView {
    let build = Build::get();
    let lang = lang();
    let first = model.protected_in_score().into_iter().next()?.name;
    let compare = move || {
        build.judging.update(|judging| {
            judging.validated = None;
            judging.groups.get_or_insert_with(|| first.clone());
        });
        ui::unfold(FOLD);
        Route::Validation.go();
    };
    Some(view! {
        <div class="notice">
            <p>{protected_sentence(&model)}</p>
            <div class="actions">{button(lang.pick("Compare the groups", "Comparer les groupes"), compare)}</div>
        </div>
    })
}
