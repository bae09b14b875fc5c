//! The rows that the model fits worst, and those that weigh most on it.

use ardoise_engine::fit::{Diagnose, Influential};
use leptos::prelude::*;

use crate::platform::engine;
use crate::screens::build::parts::show;
use crate::state::build::Build;
use crate::ui::help::method::INFLUENCE;
use crate::ui::{lang, table};

/// The residuals and the influential rows.
#[component]
pub fn ResidualsTab() -> impl IntoView {
    let build = Build::get();
    let lang = lang();
    show(engine::follow(move || untrack(|| build.request()).map(Diagnose)), move |rows| {
        table(Influential::grid(&rows, lang), &[&INFLUENCE])
    })
}
