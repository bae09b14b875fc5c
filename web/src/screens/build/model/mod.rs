//! The modelling loop: the variables beside the results, which follow every change.

mod analysis;
mod coefficients;
mod depth;
mod effects;
mod figures;
mod headline;
mod journal;
mod kept;
mod menu;
mod residuals;
mod response;
mod significance;
mod variables;

use std::sync::Arc;

use ardoise_engine::Notice;
use ardoise_engine::fit::Fitted;
use leptos::html::Div;
use leptos::prelude::*;

use self::depth::{Depth, Tab};
use self::headline::Headline;
use self::kept::KeepButton;
use self::variables::{ListState, VariableList};
use super::gates::WithOutcome;
use super::method::MethodPanel;
use super::parts::FitButton;
use crate::platform::browser;
use crate::state::build::Build;
use crate::state::build::source::Loaded;
use crate::ui::{self, Lingering, dynamic, lang};

/// The fit on screen, or its refusal.
type Shown = Lingering<Result<Arc<Fitted>, Notice>>;

/// The fit of the present choices, made again whenever they change.
#[component]
pub fn ModelScreen() -> impl IntoView {
    let build = Build::get();
    build.keep_fitted();
    // These outlast a new reading of the file, such as a typed label causes.
    let fit = Lingering::new(move || build.fitted());
    let list = ListState::default();
    let tab = Tab::remembered(build);
    ui::holding_scroll(view! { <WithOutcome let:loaded><Workspace loaded fit list tab /></WithOutcome> })
}

/// The choices on the left, and their results on the right.
#[component]
fn Workspace(
    /// The portfolio, as it was read.
    loaded: Arc<Loaded>,
    /// What the results are of.
    fit: Shown,
    /// Where the user is in the list of variables.
    list: ListState,
    /// The open tab.
    tab: RwSignal<Tab>,
) -> impl IntoView {
    let lang = lang();
    let judged = Build::get().judged();
    let depth = NodeRef::<Div>::new();
    let compare = Callback::new(move |()| {
        tab.set(Tab::SideBySide);
        depth.get_untracked().iter().for_each(|depth| browser::reveal(depth));
    });
    let source = loaded.source.clone();
    let file = source.name.clone();
    let headline = fit.view(move |fitted| match fitted {
        Ok(fitted) => view! { <Headline source=source.clone() fitted judged /> }.into_any(),
        Err(_) => view! {
            <h1>{lang.pick("No model yet", "Pas encore de modèle")}</h1>
            <FitButton />
        }
        .into_any(),
    });
    let is_first = Memo::new(move |_| fit.shown.read().is_none());
    let waiting =
        move || is_first.get().then(|| view! { <h1>{lang.pick("Fitting the model…", "Estimation du modèle…")}</h1> });
    view! {
        <div class="loop">
            <div class="choices screen-only">
                <VariableList loaded=loaded.clone() state=list />
                <KeepButton on_keep=Callback::new(move |()| tab.set(Tab::SideBySide)) on_compare=compare />
                <MethodPanel loaded />
            </div>
            <div class="stack results">
                {dynamic(waiting)}
                {headline}
                <div class="stack depth" node_ref=depth tabindex="-1">
                    <Depth fit judged tab file />
                </div>
            </div>
        </div>
    }
}
