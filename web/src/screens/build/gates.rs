//! Screens that ask for what they lack before they show anything else.

use std::sync::Arc;

use leptos::prelude::*;

use super::chooser::{Invitation, Unread, unless_reading};
use super::outcome::OutcomePanel;
use crate::state::build::Build;
use crate::state::build::source::Loaded;
use crate::ui::{dynamic, lang};

/// A screen that needs a portfolio: it asks for one until there is one.
#[component]
pub fn WithPortfolio<V: IntoAny>(
    /// Built again each time that the file is read.
    children: impl Fn(Arc<Loaded>) -> V + Send + Sync + 'static,
) -> impl IntoView {
    let lang = lang();
    let build = Build::get();
    // A refused change belongs to the screen where it was tried.
    on_cleanup(move || build.forget_refused_change());
    dynamic(move || match build.loaded.get() {
        Some(loaded) => view! { <Unread />{untrack(|| children(loaded).into_any())} }.into_any(),
        None => unless_reading(move || {
            view! {
                <h1>{lang.pick("This step needs a portfolio", "Cette étape demande un portefeuille")}</h1>
                <Invitation />
            }
        }),
    })
}

/// A screen that also needs an outcome.
#[component]
pub fn WithOutcome<V: IntoAny>(
    /// Built again each time that the file is read.
    children: impl Fn(Arc<Loaded>) -> V + Send + Sync + 'static,
) -> impl IntoView {
    let lang = lang();
    let build = Build::get();
    let chosen = Memo::new(move |_| build.recipe.with(|recipe| !recipe.outcome.bad.is_empty()));
    let children = Arc::new(children);
    let screen = move |loaded: Arc<Loaded>| {
        let children = children.clone();
        dynamic(move || match chosen.get() {
            true => untrack(|| children(loaded.clone()).into_any()),
            false => view! {
                <h1>{lang.pick("This step needs an outcome", "Cette étape demande une issue")}</h1>
                <OutcomePanel loaded=loaded.clone() />
            }
            .into_any(),
        })
    };
    view! { <WithPortfolio children=screen /> }
}
