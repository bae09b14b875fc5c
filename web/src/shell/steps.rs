//! The screens of the present section, in groups.

use ardoise_text::Lang;
use leptos::prelude::*;

use crate::platform::route::Route;

/// The heading of the group that a screen opens, if it opens one.
fn heading(route: Route, lang: Lang) -> Option<&'static str> {
    match route {
        Route::Data => Some(lang.pick("File", "Fichier")),
        Route::Variables => Some(lang.pick("Fit", "Estimer")),
        Route::Validation => Some(lang.pick("Test", "Éprouver")),
        Route::Grades => Some(lang.pick("Decide", "Décider")),
        Route::Capital => Some(lang.pick("Loans held", "Encours")),
        Route::Survival => Some(lang.pick("Over time", "Dans le temps")),
        Route::Ecl => Some("Provisions"),
        _ => None,
    }
}

/// A file and a model are all that Build needs.
fn is_optional(route: Route) -> bool {
    route.section()[0] == Route::Data && !matches!(route, Route::Data | Route::Model)
}

/// A link to each screen, which says whether it is optional and whether it has been used.
#[component]
pub fn Steps(
    /// The screen shown.
    route: Route,
    /// The language shown.
    lang: Lang,
    /// Whether the user has made a choice on a screen.
    is_touched: fn(Route) -> bool,
) -> impl IntoView {
    let [required, optional, used] =
        lang.pick(["Required", "Optional", "Used"], ["Nécessaire", "Facultatif", "Utilisé"]);
    let is_build = route.section()[0] == Route::Data;
    let step = |&other: &Route| {
        let touched = Memo::new(move |_| is_touched(other));
        let description = move || {
            let need = is_build.then(|| if is_optional(other) { optional } else { required });
            let words: Vec<&str> = need.into_iter().chain(touched.get().then_some(used)).collect();
            (!words.is_empty()).then(|| words.join(" · "))
        };
        view! {
            <a
                href=other.hash()
                aria-current=(other == route).then_some("page")
                title=description
                class:required=is_build && !is_optional(other)
                class:touched=touched
            >
                {other.name(lang)}
            </a>
        }
    };
    let group = |screens: &[Route]| {
        let name = heading(screens[0], lang);
        view! {
            <div role=name.map(|_| "group") aria-label=name.map(|name| format!("{} · {name}", route.section_name(lang)))>
                {name.map(|name| view! { <span class="heading" aria-hidden="true" data-name=name /> })}
                {screens.iter().map(step).collect_view()}
            </div>
        }
    };
    let legend = lang.pick(
        "Grey steps are optional. A tick marks those you have used.",
        "Les étapes en gris sont facultatives. Une coche marque celles qui ont servi.",
    );
    view! {
        <nav class="steps" aria-label=route.section_name(lang)>
            {route.section().chunk_by(|_, &next| heading(next, lang).is_none()).map(group).collect_view()}
            {is_build.then(|| view! { <p class="legend" aria-hidden="true">{legend}</p> })}
        </nav>
    }
}
