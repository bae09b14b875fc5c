//! What every screen of Portfolio shows.

use ardoise_engine::Fix;
use ardoise_engine::download::FileFormat;
use ardoise_engine::portfolio::{Ledger, Plan, Show, Subject, Topic, WriteLoans};
use leptos::prelude::*;

use crate::platform::background::attempt;
use crate::platform::route::Route;
use crate::platform::{browser, engine};
use crate::state::portfolio::Portfolio;
use crate::ui::{self, button, dynamic, lang, note};

/// A screen, drawn again whenever its files change.
#[component]
pub fn Frame(
    /// The screen's heading.
    title: &'static str,
    /// The rest of the screen.
    children: ChildrenFn,
) -> impl IntoView {
    let portfolio = Portfolio::get();
    let content = dynamic(move || {
        portfolio.replaced.track();
        untrack(&*children)
    });
    view! {
        <h1>{title}</h1>
        {ui::outcome_of(portfolio.refused)}
        {content}
    }
}

/// Opens the simulated lender's files.
#[component]
pub fn SampleButton() -> impl IntoView {
    let lang = lang();
    let portfolio = Portfolio::get();
    button(lang.pick("Try a simulated sample", "Essayer un exemple simulé"), move || portfolio.open_sample(lang))
}

/// What a drop zone says: the file's name, or what to drop, and which file the stored choices await.
pub fn invitation(name: &str, ready: bool, ask: &str, explanation: &str) -> AnyView {
    if ready {
        return view! { <h2>{name.to_string()}</h2> }.into_any();
    }
    view! {
        <p class="lead">{ask.to_string()}</p>
        {note(explanation)}
        {ui::resume_note(name)}
    }
    .into_any()
}

/// The results of whatever the plan asks now of its history.
#[component]
pub fn PlanResults(
    /// What to ask the engine, if the plan says enough.
    subject: fn(&Plan) -> Option<Subject>,
) -> impl IntoView {
    let portfolio = Portfolio::get();
    let lang = lang();
    let asked = Memo::new(move |_| portfolio.plan.with(subject));
    let apply = move |fix: Fix| portfolio.mend(asked.get_untracked(), fix);
    let findings = engine::follow(move || asked.get().map(|subject| Show(subject, lang)));
    let show = move |findings| {
        asked.get_untracked().inspect(|subject| portfolio.cover(subject));
        ui::findings(findings, apply)
    };
    ui::report(findings, move |notice| ui::refusal(notice, apply), show)
}

/// Buttons that download every loan with its results.
#[component]
pub fn Downloads(
    /// What the screen computes.
    topic: Topic,
    /// Which results go with each loan.
    ledger: fn(&Plan) -> Ledger,
) -> impl IntoView {
    let portfolio = Portfolio::get();
    let lang = lang();
    let refused = RwSignal::new(None);
    let save = move |format: FileFormat| {
        let Some(Ok(plan)) = untrack(|| portfolio.resolved(topic)) else { return };
        let ledger = ledger(&plan);
        let name = portfolio.loans_name();
        let name = format!("{} {}", browser::stem(&name), Route::current().name(lang));
        attempt(refused, async move {
            engine::run(&WriteLoans { ledger, format, lang })
                .await
                .map(|bytes| browser::download(&name, format.extension(), &bytes.0))
        });
    };
    let excel =
        button(lang.pick("Download every loan as Excel", "Télécharger tous les prêts en Excel"), move || {
            save(FileFormat::Xlsx)
        });
    let csv = button(lang.pick("Download as CSV", "Télécharger en CSV"), move || save(FileFormat::Csv));
    view! {
        <div class="actions">{excel}{csv}</div>
        {ui::outcome_of(refused)}
    }
}
