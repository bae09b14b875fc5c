//! Choose the variables, their kinds and their reference levels.

use std::sync::Arc;

use ardoise_engine::inspect::ColumnProfile;
use ardoise_engine::recipe::Direction;
use ardoise_table::Kind;
use ardoise_text::tr;
use leptos::prelude::*;

use super::gates::WithPortfolio;
use super::labels::{LabelDraft, LabelsFold};
use super::method::MethodPanel;
use super::parts::FitButton;
use crate::state::build::Build;
use crate::state::build::source::Loaded;
use crate::ui::{Label, button, checkbox, dynamic, lang, note, select, text_field, warnings};

/// Rows of controls are heavy, so a wide file shows this many and a search field.
const MOST_SHOWN: usize = 100;

/// Chooses what goes into the model.
#[component]
pub fn VariablesScreen() -> impl IntoView {
    let search = RwSignal::new(String::new());
    let labels = LabelDraft::default();
    view! { <WithPortfolio let:loaded><Workspace loaded search labels /></WithPortfolio> }
}

/// The table of variables, the method, and the button that fits.
#[component]
fn Workspace(
    /// The portfolio, as it was read.
    loaded: Arc<Loaded>,
    /// What the user looks for among many columns.
    search: RwSignal<String>,
    /// What the fold of labels holds.
    labels: LabelDraft,
) -> impl IntoView {
    let build = Build::get();
    let lang = lang();
    let listed = loaded.clone();
    let usable = loaded.clone();
    let chosen = Memo::new(move |_| build.recipe.with(|recipe| Build::predictors(recipe, &usable.profile)));
    let reserved = Memo::new(move |_| build.recipe.read().reserved().cloned().collect::<Vec<_>>());
    let doubts = build.doubts(&loaded);
    let title = move || {
        let count = chosen.with(Vec::len);
        tr!(lang, "Variables: {count} in the model", "Variables : {count} dans le modèle")
    };
    let wide = loaded.profile.columns.len() > MOST_SHOWN;
    let hint = tr!(
        lang,
        "Find a column (the first {MOST_SHOWN} matches are shown)",
        "Chercher une colonne (les {MOST_SHOWN} premières sont affichées)"
    );
    let explanation = lang.pick(
        "Keep only what was known when the loan was granted. Read coded numbers, such as 1 for married, as a \
         category.",
        "Ne gardez que ce qui était connu à l’octroi du prêt. Lisez les codes, tels que 1 pour marié, comme une \
         catégorie.",
    );
    let use_all = move || {
        build.recipe.update(|recipe| {
            recipe.predictors = None;
            recipe.excluded.clear();
        })
    };
    let list = move || {
        reserved.with(|_| view! { <VariableTable loaded=listed.clone() chosen search=search.get().to_lowercase() /> })
    };
    view! {
        <h1>{title}</h1>
        {note(explanation)}
        {dynamic(move || warnings(&doubts.get(), move |fix| build.apply(fix)))}
        <div class="actions">
            {button(lang.pick("Use all usable", "Toutes les utilisables"), use_all)}
            {button(lang.pick("Use none", "Aucune"), move || build.choose_predictors(|_, _| false))}
            {wide.then(|| text_field(&*hint, &search.get_untracked(), move |text| search.set(text)))}
        </div>
        <LabelsFold loaded=loaded.clone() draft=labels />
        {dynamic(list)}
        <MethodPanel loaded />
        <FitButton />
    }
}

/// A row of controls for each column.
#[component]
fn VariableTable(
    /// The portfolio, as it was read.
    loaded: Arc<Loaded>,
    /// The variables that a fit would use.
    chosen: Memo<Vec<String>>,
    /// Only columns whose name or label holds this text, in lower case, are shown.
    search: String,
) -> impl IntoView {
    let build = Build::get();
    let lang = lang();
    let reserved: Vec<String> = build.recipe.read_untracked().reserved().cloned().collect();
    let columns = loaded
        .profile
        .columns
        .iter()
        .filter(|column| !reserved.contains(&column.name) && column.title().to_lowercase().contains(&search));
    let head = lang.pick(
        ["Variable", "Kind", "Reference level, or expected effect"],
        ["Variable", "Type", "Modalité de référence, ou effet attendu"],
    );
    view! {
        <div class="scroll whole">
            <table class="editable" aria-label="Variables">
                <thead>
                    <tr>
                        {head.map(|name| view! { <th scope="col">{name}</th> })}
                        <th scope="col">{lang.pick("Always kept", "Imposée")}</th>
                        <th scope="col" class="number">{lang.pick("Missing", "Manquants")}</th>
                        <th scope="col">{lang.pick("Values", "Valeurs")}</th>
                    </tr>
                </thead>
                <tbody>{columns.take(MOST_SHOWN).map(|column| row(build, column, chosen)).collect_view()}</tbody>
            </table>
        </div>
    }
}

fn row(build: Build, column: &ColumnProfile, chosen: Memo<Vec<String>>) -> AnyView {
    let lang = lang();
    let name = StoredValue::new(column.name.clone());
    let about = |what: &str| format!("{what}, {}", column.name);
    let used = Memo::new(move |_| chosen.with(|names| names.contains(&name.read_value())));
    let toggle = move |on| build.use_variable(&name.read_value(), on);
    let kinds = Kind::ALL.map(|kind| (kind, kind.name(lang)));
    let set_kind = move |kind| build.change_data(|data| data.options.column(&name.read_value()).kind = Some(kind));
    let reference = (column.kind == Kind::Category && !column.levels.is_empty()).then(|| {
        let stated = build
            .recipe
            .with_untracked(|recipe| recipe.references.iter().find(|(other, _)| *other == column.name).cloned());
        let current = stated.map_or(column.levels[0].name.clone(), |(_, level)| level);
        let levels = column.levels.iter().map(|level| (level.name.clone(), level.title()));
        select(
            Label::Spoken(&about(lang.pick("Reference level", "Modalité de référence"))),
            levels,
            &current,
            move |level| build.set_reference(&name.read_value(), level),
        )
    });
    let expected = (column.kind == Kind::Number).then(|| expectation(build, name));
    let forced = Memo::new(move |_| build.recipe.read().forced.contains(&name.read_value()));
    let force = move |event: web_sys::Event| {
        let on = event_target_checked(&event);
        build.recipe.write().forced.retain(|other| *other != *name.read_value());
        if on {
            toggle(true);
            build.recipe.write().forced.push(name.get_value());
        }
    };
    view! {
        <tr>
            <td>
                {dynamic(move || checkbox(&name.read_value(), used.get(), toggle))}
                {column.label.as_deref().map(note)}
            </td>
            <td>{select(Label::Spoken(&about(lang.pick("Kind", "Type"))), kinds, &column.kind, set_kind)}</td>
            <td>{reference}{expected}</td>
            <td>
                <label class="check wide">
                    <input
                        type="checkbox"
                        aria-label=about(lang.pick("Always kept", "Imposée"))
                        prop:checked=forced
                        on:change=force
                    />
                </label>
            </td>
            <td class="number">{lang.count(column.missing)}</td>
            <td class="muted">{values(column)}</td>
        </tr>
    }
    .into_any()
}

fn expectation(build: Build, name: StoredValue<String>) -> AnyView {
    let lang = lang();
    let current = build
        .recipe
        .read_untracked()
        .expected
        .iter()
        .find(|(other, _)| *other == *name.read_value())
        .map(|(_, way)| *way);
    let ways = [Direction::Riskier, Direction::Safer].map(|way| (Some(way), way.name(lang)));
    let label = format!("{}, {}", lang.pick("Expected effect", "Effet attendu"), name.get_value());
    select(Label::Spoken(&label), [(None, "—")].into_iter().chain(ways), &current, move |way| {
        let expected = &mut build.recipe.write().expected;
        expected.retain(|(other, _)| *other != *name.read_value());
        expected.extend(way.map(|way| (name.get_value(), way)));
    })
}

fn values(column: &ColumnProfile) -> String {
    let lang = lang();
    match (column.unusable, column.min.zip(column.max)) {
        (Some(why), _) => why.name(lang).into(),
        (None, Some((min, max))) => {
            let min = lang.brief(min);
            let max = lang.brief(max);
            tr!(lang, "{min} to {max}", "de {min} à {max}")
        }
        (None, None) if column.levels.is_empty() => tr!(lang, "too many levels", "trop de modalités"),
        (None, None) => lang.counted(column.levels.len(), ["level", "levels"], ["modalité", "modalités"]),
    }
}
