//! The bins of a scorecard, one variable at a time.

use std::sync::Arc;

use ardoise_credit::typed;

use ardoise_engine::scorecard::{Binned, Span};
use ardoise_engine::{Notice, Shape};
use ardoise_text::tr;
use leptos::prelude::*;

use super::edges::EdgeEditor;
use super::gates::WithOutcome;
use super::plots;
use crate::platform::route::Route;
use crate::platform::{engine, text};
use crate::state::build::Build;
use crate::state::build::bins::Workbench;
use crate::state::build::source::Loaded;
use crate::ui::chart::chart;
use crate::ui::help::method::EVIDENCE;
use crate::ui::{self, button, dynamic, lang, note, primary, select, table, text_field};

/// The variable whose bins are on screen. Its controls are built again only when this changes.
#[derive(Clone, PartialEq)]
struct Shown {
    name: String,
    /// Whether it is a number, or else a category.
    number: bool,
}

impl Shown {
    fn of(binned: &Binned) -> Self {
        Self { name: binned.name.clone(), number: binned.edges.is_some() }
    }
}

/// Cuts each variable into bins.
#[component]
pub fn BinsScreen() -> impl IntoView {
    let variable = RwSignal::new(String::new());
    view! { <WithOutcome let:loaded><Workspace loaded variable /></WithOutcome> }
}

/// The choice of a variable, its rule and its bins.
#[component]
fn Workspace(
    /// The portfolio, as it was read.
    loaded: Arc<Loaded>,
    /// The variable on screen.
    variable: RwSignal<String>,
) -> impl IntoView {
    let build = Build::get();
    let lang = lang();
    let names = Build::predictors(&build.recipe.read_untracked(), &loaded.profile);
    if !names.contains(&variable.read_untracked()) {
        variable.set(names.first().cloned().unwrap_or_default());
    }
    let bench = Workbench { build, variable, binned: RwSignal::new(None) };
    let answer = engine::follow(move || bench.request());
    Effect::new(move || {
        if let Some(answer) = answer.get() {
            // The variable comes before the flag of its blanks, if it has one.
            bench.binned.set(answer.ok().and_then(|binning| binning.variables.into_iter().next()));
        }
    });
    // Like the bins, the last warnings stay while the next are computed.
    let warnings = Memo::new(move |last: Option<&Vec<Notice>>| match answer.get() {
        Some(answer) => answer.map(|binning| binning.warnings).unwrap_or_default(),
        None => last.cloned().unwrap_or_default(),
    });
    let fit = move || {
        build.recipe.write().use_scorecard();
        Route::Model.go();
    };
    let shown = Memo::new(move |_| bench.binned.with(|binned| binned.as_ref().map(Shown::of)));
    let explanation = lang.pick(
        "Optional. Each variable is cut where that best parts defaults from sound loans. Whatever you change stands.",
        "Facultatif. Chaque variable est découpée là où défauts et prêts sains se séparent le mieux. Vos retouches \
         sont conservées.",
    );
    view! {
        <h1>{lang.pick("Bins for a scorecard", "Classes d’une grille de score")}</h1>
        {note(explanation)}
        <div class="fields">
            {select("Variable", loaded.titled(names), &variable.get_untracked(), move |name| variable.set(name))}
            {dynamic(move || shown.get().filter(|shown| shown.number).map(|_| view! { <RuleFields bench /> }))}
        </div>
        {dynamic(move || answer.get()?.err().map(|refusal| ui::refusal(&refusal, move |fix| build.apply(fix))))}
        {dynamic(move || ui::warnings(&warnings.get(), move |fix| build.apply(fix)))}
        {dynamic(move || shown.get().map(|shown| view! { <BinEditor bench number=shown.number /> }))}
        <div class="actions">{primary(lang.pick("Fit the scorecard", "Estimer la grille de score"), fit)}</div>
    }
}

/// A number's shape and special codes.
#[component]
fn RuleFields(
    /// The variable whose bins are changed.
    bench: Workbench,
) -> impl IntoView {
    let lang = lang();
    let wrong = RwSignal::new(false);
    let now = bench.build.recipe.get_untracked().bin_rule(&bench.variable.read_untracked()).clone();
    let shapes = [Shape::Monotone, Shape::Peak, Shape::Valley, Shape::Free];
    let names = lang.pick(["Monotone", "A peak", "A valley", "Free"], ["Monotone", "Un sommet", "Un creux", "Libre"]);
    let codes = now.special.iter().map(|&code| lang.plain(code)).collect::<Vec<_>>().join(" ; ");
    let set_codes = move |text: String| {
        let codes: Option<Vec<f64>> = text::codes(&text).iter().map(|code| typed::number(code, lang)).collect();
        wrong.set(codes.is_none());
        codes.into_iter().for_each(|codes| bench.change(|rule| rule.special = codes));
    };
    let refusal = lang.pick("Special codes must be numbers.", "Les codes spéciaux doivent être des nombres.");
    (
        select(
            lang.pick("Shape of the default rate", "Forme du taux de défaut"),
            shapes.into_iter().zip(names),
            &now.shape,
            move |shape| bench.change(|rule| rule.shape = shape),
        ),
        text_field(lang.pick("Special codes (a ; b)", "Codes spéciaux (a ; b)"), &codes, set_codes),
        dynamic(move || wrong.get().then(|| ui::field_error(refusal.into()))),
    )
}

/// The controls of a variable's bins, then their table and chart.
#[component]
fn BinEditor(
    /// The variable whose bins are changed.
    bench: Workbench,
    /// Whether the variable is a number, which has edges, or a category, which has groups.
    number: bool,
) -> impl IntoView {
    let lang = lang();
    let information =
        move || bench.binned.with(|binned| binned.as_ref().map(|binned| format!("IV {}", lang.fixed(binned.iv, 4))));
    let bins = match number {
        true => view! { <EdgeEditor bench /> }.into_any(),
        false => dynamic(move || bench.binned.get().map(|binned| view! { <Groups bench binned /> })),
    };
    let reset = move || {
        bench.change(|rule| {
            rule.edges = None;
            rule.groups = None;
        })
    };
    let controls = view! {
        {bins}
        <div class="actions">
            <strong role="status">{information}</strong>
            {button(lang.pick("Back to the optimal bins", "Revenir aux classes optimales"), reset)}
        </div>
    };
    let results = move || {
        let binned = bench.binned.get()?;
        Some((table(binned.grid(lang), &[&EVIDENCE]), chart(&[&EVIDENCE], move || plots::bins(&binned, lang))))
    };
    let title = if number { lang.pick("Edges", "Bornes") } else { lang.pick("Groups", "Groupes") };
    view! {
        <div class="card">{ui::panel(title, &[], controls)}</div>
        {dynamic(results)}
    }
}

/// A list for each level, which moves it to another group or a new one.
#[component]
fn Groups(
    /// The variable whose bins are changed.
    bench: Workbench,
    /// The bins to show.
    binned: Binned,
) -> impl IntoView {
    let lang = lang();
    let groups: Vec<Vec<String>> = binned
        .bins
        .iter()
        .filter_map(|bin| if let Span::Levels(levels) = &bin.span { Some(levels.clone()) } else { None })
        .collect();
    let mut levels: Vec<(&String, usize)> =
        groups.iter().enumerate().flat_map(|(group, levels)| levels.iter().map(move |level| (level, group))).collect();
    levels.sort();
    let count = groups.len();
    let stored = StoredValue::new(groups.clone());
    let name = |group: usize| {
        if group == count {
            tr!(lang, "A new group", "Un nouveau groupe")
        } else {
            tr!(lang, "Group ", "Groupe ") + &lang.count(group + 1)
        }
    };
    let list = |(level, group): (&String, usize)| {
        let moved = level.clone();
        select(binned.shown_level(level), (0..=count).map(|group| (group, name(group))), &group, move |to| {
            let mut groups = [stored.get_value(), vec![Vec::new()]].concat();
            groups[group].retain(|other| *other != moved);
            groups[to].push(moved.clone());
            bench.change(|rule| rule.groups = Some(groups));
        })
    };
    view! { <div class="fields">{levels.into_iter().map(list).collect_view()}</div> }
}
