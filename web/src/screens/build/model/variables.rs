//! The list of variables beside the results: ticking one fits the model again.

use std::sync::Arc;

use ardoise_engine::fit::Report;
use ardoise_engine::inspect::ColumnProfile;
use ardoise_engine::prepare::Step;
use ardoise_engine::recipe::Addition;
use ardoise_text::tr;
use leptos::html::Div;
use leptos::prelude::*;

use super::menu::VariableMenu;
use crate::state::build::Build;
use crate::state::build::source::Loaded;
use crate::ui::{self, Label, dynamic, flag, lang, tool};

/// From this many columns, the list has a search field.
const MANY: usize = 30;
/// Rows of controls are heavy, so a wide file shows only the first that match.
const MOST_SHOWN: usize = 150;

/// Where the user is in the list.
#[derive(Clone, Copy, Default)]
pub struct ListState {
    search: RwSignal<String>,
    /// The variable whose menu is open.
    opened: RwSignal<Option<String>>,
    scrolled: StoredValue<i32>,
}

/// A box to tick for each variable, then the terms built from them.
#[component]
pub fn VariableList(
    /// The portfolio, as it was read.
    loaded: Arc<Loaded>,
    /// Where the user is in the list.
    state: ListState,
) -> impl IntoView {
    let build = Build::get();
    let lang = lang();
    let loaded = StoredValue::new(loaded);
    let chosen = Memo::new(move |_| Build::predictors(&build.recipe.read(), &loaded.read_value().profile));
    // The columns that could be ticked, which ticking does not change.
    let offered = Memo::new(move |before: Option<&Vec<ColumnProfile>>| {
        let recipe = build.recipe.read();
        let was_offered = |name: &String| before.is_some_and(|before| before.iter().any(|column| column.name == *name));
        let is_offered = |column: &&ColumnProfile| {
            let is_usable =
                column.unusable.is_none() || chosen.read().contains(&column.name) || was_offered(&column.name);
            is_usable && !recipe.reserved().any(|name| *name == column.name)
        };
        loaded.read_value().profile.columns.iter().filter(is_offered).cloned().collect()
    });
    let rows = move || {
        let search = state.search.get().to_lowercase();
        let mut columns = offered.get();
        columns.retain(|column| column.title().to_lowercase().contains(&search));
        let more = columns.len().checked_sub(MOST_SHOWN).filter(|&more| more > 0).map(|more| {
            ui::note(&tr!(lang, "{more} more: search to reach them.", "{more} autres : cherchez pour les atteindre."))
        });
        let row = |column| view! { <Row loaded=loaded.get_value() column chosen offered opened=state.opened /> };
        (columns.into_iter().take(MOST_SHOWN).map(row).collect_view(), more)
    };
    let find = lang.pick("Find a variable", "Chercher une variable");
    let search = (offered.read_untracked().len() >= MANY)
        .then(|| ui::entry(Label::Shown(find), &state.search.get_untracked(), move |text| state.search.set(text)));
    let list = NodeRef::<Div>::new();
    list.on_load(move |list| list.set_scroll_top(state.scrolled.get_value()));
    let scrolled = move |event| state.scrolled.set_value(event_target::<web_sys::Element>(&event).scroll_top());
    let all =
        move || build.choose_predictors(|name, _| offered.read_untracked().iter().any(|column| column.name == name));
    view! {
        <div class="variables" role="group" aria-label="Variables">
            <div class="bar">
                <h2>"Variables"</h2>
                <span class="tools">
                    {tool(lang.pick("All", "Toutes"), "variables", all)}
                    {tool(lang.pick("None", "Aucune"), "variables", move || build.choose_predictors(|_, _| false))}
                </span>
            </div>
            {search}
            <div class="list" node_ref=list on:scroll=scrolled>{dynamic(rows)}</div>
            <Terms />
        </div>
    }
}

/// One variable, and its menu once that is opened.
#[component]
fn Row(
    /// The portfolio, as it was read.
    loaded: Arc<Loaded>,
    /// The variable.
    column: ColumnProfile,
    /// The variables that a fit would use.
    chosen: Memo<Vec<String>>,
    /// All those of the list.
    offered: Memo<Vec<ColumnProfile>>,
    /// The variable whose menu is open.
    opened: RwSignal<Option<String>>,
) -> impl IntoView {
    let build = Build::get();
    let lang = lang();
    let name = StoredValue::new(column.name.clone());
    let is_used = Memo::new(move |_| chosen.read().contains(&name.read_value()));
    let is_open = Memo::new(move |_| opened.read().as_ref() == Some(&name.read_value()));
    let menu_name = format!("{}, {}", lang.pick("Terms and labels", "Termes et libellés"), column.name);
    let label = column.label.clone().map(|label| view! { <p class="note small label">{label}</p> });
    let menu =
        move || is_open.get().then(|| view! { <VariableMenu loaded=loaded.clone() column=column.clone() offered /> });
    view! {
        <div class="variable" class:open=is_open>
            <label class="check">
                <input
                    type="checkbox"
                    name=name.get_value()
                    prop:checked=is_used
                    on:change=move |event| build.use_variable(&name.read_value(), event_target_checked(&event))
                />
                <span>{name.get_value()}</span>
            </label>
            <LeftOut variable=name.get_value() is_used />
            <button
                type="button"
                class="tool more"
                name=menu_name.clone()
                aria-label=menu_name.clone()
                title=lang.pick("Interaction, square, spline, labels", "Interaction, carré, spline, libellés")
                aria-expanded=move || flag(is_open.get())
                on:click=move |_| opened.set((!is_open.get_untracked()).then(|| name.get_value()))
            />
            {label}
            {dynamic(menu)}
        </div>
    }
}

/// The interactions, squares and splines, each with the button that takes it out.
#[component]
fn Terms() -> impl IntoView {
    let build = Build::get();
    let lang = lang();
    let terms = Memo::new(move |_| build.recipe.read().terms.clone());
    let codebook = build.codebook();
    let item = move |term: Addition| {
        let name = term.label(&codebook.read(), lang);
        let mark = view! { <LeftOut variable=term.effect() is_used=true /> };
        let remove = tool(lang.pick("Remove", "Retirer"), &name, move || build.remove_term(&term));
        view! { <li><span>{name}</span>{mark}{remove}</li> }
    };
    dynamic(move || {
        let terms = Some(terms.get()).filter(|terms| !terms.is_empty())?;
        let name = lang.pick("Added terms", "Termes ajoutés");
        Some(view! { <ul class="terms" aria-label=name>{terms.into_iter().map(item).collect_view()}</ul> })
    })
}

/// Marks what was asked for, but is not in the fitted model.
#[component]
fn LeftOut(
    /// The name that its effect would have.
    variable: String,
    /// Whether it is asked for.
    #[prop(into)]
    is_used: Signal<bool>,
) -> impl IntoView {
    let build = Build::get();
    let lang = lang();
    let mark_in = move |report: &Report| match &report.selected {
        selected if selected.contains(&variable) => None,
        selected if selected.iter().any(|name| Step::flagged(name) == Some(&variable)) => {
            Some(lang.pick("blanks only", "vides seuls"))
        }
        _ => Some(lang.pick("left out", "écartée")),
    };
    // It stays as it was until the next fit has come.
    let mark = Memo::new(move |before: Option<&Option<&'static str>>| match build.fitted() {
        _ if !is_used.get() => None,
        Some(fitted) => mark_in(&fitted.ok()?.report),
        None => *before?,
    });
    let why = lang.pick(
        "A filter or the selection left it out, or other variables determine it",
        "Un filtre ou la sélection l’a écartée, ou d’autres variables la déterminent",
    );
    dynamic(move || mark.get().map(|mark| view! { <span class="left-out" title=why>{mark}</span> }))
}
