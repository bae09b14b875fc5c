//! All that can be asked of a model beyond its first view, in tabs.

use std::cell::Cell;
use std::sync::Arc;

use ardoise_engine::fit::Fitted;
use ardoise_report::plots::fit as plots;
use ardoise_text::{Lang, tr};
use leptos::prelude::*;

use super::Shown;
use super::effects::EffectsTab;
use super::figures::TestTiles;
use super::headline::choices_made;
use super::kept::SideBySideTab;
use super::residuals::ResidualsTab;
use super::significance::TestsTab;
use crate::screens::build::threshold::ThresholdExplorer;
use crate::state::build::Build;
use crate::state::build::judging::Judged;
use crate::ui::chart::chart;
use crate::ui::help::method::SELECTION;
use crate::ui::{self, dynamic, lang, note, panel, table};

/// A part of the depth.
#[derive(Clone, Copy, PartialEq)]
pub enum Tab {
    Effects,
    Tests,
    Threshold,
    Residuals,
    SideBySide,
    Code,
}

impl Tab {
    const ALL: [Self; 6] = [Self::Effects, Self::Tests, Self::Threshold, Self::Residuals, Self::SideBySide, Self::Code];

    fn name(self, lang: Lang) -> &'static str {
        match self {
            Self::Effects => lang.pick("Effects", "Effets"),
            Self::Tests => "Tests",
            Self::Threshold => lang.pick("Threshold", "Seuil"),
            Self::Residuals => lang.pick("Residuals", "Résidus"),
            Self::SideBySide => lang.pick("Side by side", "Côte à côte"),
            Self::Code => "Code",
        }
    }

    /// The tab last open, on whatever screen or in whatever language the user has been since.
    pub fn remembered(build: Build) -> RwSignal<Self> {
        thread_local! {
            static LAST: Cell<Option<Tab>> = const { Cell::new(None) };
        }
        let first = if build.kept.read_untracked().is_empty() { Self::Effects } else { Self::SideBySide };
        let tab = RwSignal::new(LAST.get().unwrap_or(first));
        Effect::watch(move || tab.get(), |&tab, _, _| LAST.set(Some(tab)), false);
        tab
    }
}

/// The tabs, once there is a model or a kept one to go back to.
#[component]
pub fn Depth(
    /// The fit on screen.
    fit: Shown,
    /// Its judgement.
    judged: Memo<Option<Judged>>,
    /// The open tab.
    tab: RwSignal<Tab>,
    /// The portfolio's name, for the scripts.
    file: String,
) -> impl IntoView {
    let build = Build::get();
    let lang = lang();
    let file = StoredValue::new(file);
    let panel = move |place: usize| {
        let of_fit = move |fitted: Arc<Fitted>| match Tab::ALL[place] {
            Tab::Effects => view! { <EffectsTab fitted /> }.into_any(),
            Tab::Tests => view! {
                <TestTiles fitted=fitted.clone() judged />
                <TestsTab fitted=fitted.clone() />
                <HowItWasMade fitted />
            }
            .into_any(),
            Tab::Threshold => {
                view! { <ThresholdExplorer curves=fitted.curves.clone() auc=fitted.report.auc /> }.into_any()
            }
            Tab::Residuals => view! { <ResidualsTab /> }.into_any(),
            Tab::Code => view! { <Scripts fitted file=file.get_value() /> }.into_any(),
            Tab::SideBySide => ().into_any(),
        };
        match Tab::ALL[place] {
            // It has results of its own, and must stay when the present choices give no model.
            Tab::SideBySide => view! { <SideBySideTab /> }.into_any(),
            _ => fit.view(move |fitted| fitted.ok().map(|fitted| ui::later(move || of_fit(fitted.clone())))),
        }
    };
    let is_wanted = Memo::new(move |_| matches!(*fit.shown.read(), Some(Ok(_))) || !build.kept.read().is_empty());
    dynamic(move || {
        is_wanted.get().then(|| {
            let names = Tab::ALL.map(|tab| tab.name(lang)).into();
            let chosen = Signal::derive(move || tab.get() as usize);
            let label = lang.pick("More about the model", "Détails du modèle");
            ui::tabs(label, names, chosen, move |place| tab.set(Tab::ALL[place]), panel)
        })
    })
}

/// What the engine decided on its own, and each step of the selection.
#[component]
fn HowItWasMade(
    /// The fit on screen.
    fitted: Arc<Fitted>,
) -> impl IntoView {
    let lang = lang();
    // A scorecard's are listed beside its points.
    let choices = (!fitted.report.scorecard).then(|| choices_made(&fitted.report));
    let selection = (!fitted.report.selection.is_empty()).then(|| {
        let steps = table(fitted.report.selection_grid(lang), &[&SELECTION]);
        (steps, chart(&[&SELECTION], move || plots::selection(&fitted, lang)))
    });
    (choices, selection)
}

/// Code that gives the same fit elsewhere.
#[component]
fn Scripts(
    /// The fit on screen.
    fitted: Arc<Fitted>,
    /// The file that they read.
    file: String,
) -> impl IntoView {
    let lang = lang();
    let Some(script) = &fitted.script else {
        return note(lang.pick(
            "There are R and Python scripts only for a logit or a probit on a text file that is used as it is: with \
             no preparation, filled blanks, test sample or Firth’s method. They would otherwise give other figures.",
            "Les scripts R et Python n’existent que pour un logit ou un probit sur un fichier texte pris tel quel : \
             sans préparation, vides comblés, échantillon test ni méthode de Firth. Sinon, leurs chiffres différeraient.",
        ));
    };
    let one = |(name, code): (&str, String)| {
        let copy = ui::copy_button(&tr!(lang, "Copy the {name} script", "Copier le script {name}"), code.clone());
        let content = view! {
            <pre class="formula">{code}</pre>
            <div class="actions">{copy}</div>
        };
        panel(&tr!(lang, "The same fit in {name}", "La même estimation avec {name}"), &[], content)
    };
    [("R", script.r(&file)), ("Python", script.python(&file))].map(one).into_any()
}
