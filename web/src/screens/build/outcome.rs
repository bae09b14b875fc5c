//! The user confirms which column is the outcome, and which value means default.

use std::sync::Arc;

use ardoise_engine::inspect::{ColumnProfile, Level};
use ardoise_engine::outcome::Outcome;
use ardoise_text::tr;
use leptos::prelude::*;

use super::parts::FitButton;
use crate::state::build::Build;
use crate::state::build::source::Loaded;
use crate::ui::{self, dynamic, lang, note, select};

/// Beyond this many values a column is not offered a list for each.
const MOST_LISTED: usize = 20;

/// A default rate above this suggests that the outcome is the wrong way round.
const MOSTLY: f64 = 2.0 / 3.0;

/// The choice of outcome, then the button that fits.
#[component]
pub fn OutcomePanel(
    /// The portfolio, as it was read.
    loaded: Arc<Loaded>,
) -> impl IntoView {
    let build = Build::get();
    let outcome = Memo::new(move |_| build.recipe.with(|recipe| recipe.outcome.clone()));
    let ready = Memo::new(move |_| outcome.with(|outcome| !outcome.bad.is_empty()));
    let content = (
        dynamic(move || view! { <Choices loaded=loaded.clone() outcome=outcome.get() /> }),
        dynamic(move || ready.get().then(FitButton)),
    );
    view! {
        <div class="card">
            {ui::panel(lang().pick("Which loans defaulted?", "Quels prêts ont fait défaut ?"), &[], content)}
        </div>
    }
}

/// Lists for the column and its values, and the default rate that they give.
#[component]
fn Choices(
    /// The portfolio, as it was read.
    loaded: Arc<Loaded>,
    /// What is chosen now.
    outcome: Outcome,
) -> impl IntoView {
    let build = Build::get();
    let lang = lang();
    let file = loaded.clone();
    let choose_column = move |name: String| {
        build.recipe.update(|recipe| {
            recipe.outcome = file.profile.column(&name).map(Outcome::in_column).unwrap_or_default();
            recipe.release_reserved();
        });
    };
    let choose_value = move |value: String| {
        build.recipe.update(|recipe| {
            recipe.outcome.good.retain(|other| *other != value);
            recipe.outcome.bad = vec![value];
        });
    };
    let column = loaded.profile.column(&outcome.column);
    let levels = column.map_or(&[][..], |column| &column.levels);
    let names = loaded.profile.columns.iter().map(|column| (column.name.clone(), column.title()));
    let values = levels.iter().map(|level| (level.name.clone(), level.title()));
    let others = levels
        .iter()
        .filter(|level| (3..=MOST_LISTED).contains(&levels.len()) && outcome.bad.first() != Some(&level.name));
    let default_value = outcome.bad.first().cloned().unwrap_or_default();
    view! {
        <div class="fields">
            {select(lang.pick("Outcome column", "Colonne à expliquer"), names, &outcome.column, choose_column)}
            {select(lang.pick("Default value", "Valeur du défaut"), values, &default_value, choose_value)}
            {others.map(|level| meaning(build, level, &outcome)).collect_view()}
        </div>
        {note(&summary(column, &outcome))}
    }
}

/// What one of several other values means.
fn meaning(build: Build, level: &Level, outcome: &Outcome) -> AnyView {
    let lang = lang();
    let value = level.name.clone();
    let options = [
        (Some(false), lang.pick("Sound", "Sain")),
        (Some(true), lang.pick("Default", "Défaut")),
        (None, lang.pick("Leave out", "Écarter")),
    ];
    let current = (outcome.bad.contains(&value) || outcome.good.contains(&value)).then(|| outcome.bad.contains(&value));
    select(&*format!("{} ({})", lang.quote(&level.title()), lang.rows(level.rows)), options, &current, move |meaning| {
        build.recipe.update(|recipe| {
            let Outcome { bad, good, .. } = &mut recipe.outcome;
            for (values, means) in [(bad, true), (good, false)] {
                values.retain(|other| *other != value);
                values.extend((meaning == Some(means)).then(|| value.clone()));
            }
        });
    })
}

fn summary(column: Option<&ColumnProfile>, outcome: &Outcome) -> String {
    let lang = lang();
    let Some(column) = column.filter(|column| !column.levels.is_empty()) else {
        return tr!(
            lang,
            "Choose a column with two values, such as yes and no.",
            "Choisissez une colonne à deux valeurs, telles que oui et non."
        );
    };
    let count = |keep: &dyn Fn(&String) -> bool| {
        column.levels.iter().filter(|level| keep(&level.name)).map(|level| level.rows).sum()
    };
    let defaults: usize = count(&|value| outcome.bad.contains(value));
    let all: usize =
        count(&|value| outcome.good.is_empty() || outcome.good.contains(value) || outcome.bad.contains(value));
    let check = match defaults as f64 / all as f64 > MOSTLY {
        true => lang.pick(
            "So many is rare: this value probably marks the sound loans.",
            "Une telle part est rare : cette valeur désigne sans doute les prêts sains.",
        ),
        false => lang.pick("Check that this is right before you fit.", "Vérifiez que c’est exact avant d’estimer."),
    };
    let rate = lang.percent(defaults as f64 / all as f64, 1);
    let all = lang.counted(all, ["loan", "loans"], ["prêt", "prêts"]);
    let defaults = lang.counted(defaults, ["default", "defaults"], ["défaut", "défauts"]);
    tr!(lang, "{defaults} among {all} ({rate}). {check}", "{defaults} sur {all} ({rate}). {check}")
}
