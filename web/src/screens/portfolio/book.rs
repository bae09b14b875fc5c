//! A screen about a book of loans. It opens on its result, or on the questions that stand in the way.

use ardoise_engine::findings::{Block, Findings};
use ardoise_engine::portfolio::{Field, Ledger, Outline, Plan, Show, Subject, Survey, Topic};
use ardoise_engine::{Fix, Notice};
use ardoise_text::tr;
use leptos::prelude::*;

use super::columns::{Columns, LoansReading};
use super::loans::Chooser;
use super::parts::{Downloads, Frame};
use super::premises::{self, Period};
use super::questions::Questions;
use super::typed::TypedLoan;
use crate::platform::engine;
use crate::platform::route::Route;
use crate::screens::build::verdict::ModelCaveats;
use crate::state::build::Build;
use crate::state::portfolio::Portfolio;
use crate::state::portfolio::readiness::is_loan_unfinished;
use crate::ui::{self, Phrase, button, dynamic, fold, lang};

/// What a topic reads of each loan.
pub struct Needs {
    pub topic: Topic,
    pub fields: &'static [Field],
    pub typed: &'static [Field],
    /// Tells the user which columns to bring.
    pub columns: Phrase,
}

/// What sets one screen apart from the others.
#[derive(Clone, Copy)]
pub struct Screen {
    pub needs: &'static Needs,
    /// What to ask of a plan that is resolved.
    pub subject: fn(&Plan) -> Subject,
    /// The choices without which the result means little.
    pub above: Option<fn() -> AnyView>,
    /// Its own choice to stand beside the totals.
    pub beside: Option<fn() -> AnyView>,
    /// Its other choices, each in a fold.
    pub folds: fn() -> Vec<AnyView>,
    /// The results that download with each loan.
    pub ledger: Option<fn(&Plan) -> Ledger>,
}

/// The book's source, then its questions or its results.
#[component]
pub fn Book(
    /// The screen's heading.
    title: &'static str,
    /// What it asks and shows.
    screen: Screen,
) -> impl IntoView {
    let portfolio = Portfolio::get();
    let build = Build::get();
    let reads_model = Memo::new(move |_| portfolio.plan.read().reads_model(screen.needs.topic));
    Effect::new(move || {
        if reads_model.get() {
            build.keep_fitted();
        }
    });
    let data = Memo::new(move |_| portfolio.loans_data());
    let outline = engine::follow(move || data.get().map(Survey));
    let content = move || {
        let has_file = data.read().is_some();
        let is_typed = portfolio.plan.read_untracked().loans.typed.is_some();
        let rest = if is_typed {
            view! { <TypedLoan shown=screen.needs.typed /><Results screen outline=None /> }.into_any()
        } else {
            ui::report(outline, unread, move |outline| view! { <OfFile screen outline /> })
        };
        view! { <Chooser columns=screen.needs.columns ready=has_file || is_typed />{rest} }
    };
    view! { <Frame title>{dynamic(content)}</Frame> }
}

/// Why a file cannot be read, with the means to read it otherwise.
fn unread(refusal: &Notice) -> AnyView {
    let portfolio = Portfolio::get();
    let is_own = portfolio.plan.read_untracked().tie.loans.is_none();
    let reading = is_own.then(|| view! { <LoansReading reading=None /> });
    (ui::refusal(refusal, move |fix| portfolio.mend(None, fix)), reading).into_any()
}

/// A file's questions while it has some, and then its results.
#[component]
fn OfFile(
    /// What the screen asks and shows.
    screen: Screen,
    /// The file's columns.
    outline: Outline,
) -> impl IntoView {
    let portfolio = Portfolio::get();
    let topic = screen.needs.topic;
    let outline = StoredValue::new(outline);
    let is_held_up = Memo::new(move |_| !portfolio.lacking(topic, &outline.read_value()).is_empty());
    dynamic(move || match is_held_up.get() {
        true => view! { <Questions topic outline=outline.get_value() /> }.into_any(),
        false => view! { <Results screen outline=Some(outline.get_value()) /> }.into_any(),
    })
}

/// The verdict beside its premises, the other choices folded, then the detail.
#[component]
fn Results(
    /// What the screen asks and shows.
    screen: Screen,
    /// The file's columns. A loan typed in has none.
    outline: Option<Outline>,
) -> impl IntoView {
    let portfolio = Portfolio::get();
    let lang = lang();
    let topic = screen.needs.topic;
    let awaited = portfolio.awaited().filter(|_| topic == Topic::Ecl);
    let asked = Memo::new(move |_| {
        let is_due = awaited.is_none() && !portfolio.plan.with(is_loan_unfinished);
        Some(portfolio.resolved(topic).filter(|_| is_due)?.map(|plan| (screen.subject)(&plan)))
    });
    let subject = move || asked.get().and_then(Result::ok);
    let findings = engine::follow(move || subject().map(|subject| Show(subject, lang)));
    let apply = move |fix: Fix| portfolio.mend(untrack(subject), fix);
    let verdict = move |mut findings: Findings| {
        subject().inspect(|subject| portfolio.cover(subject));
        findings.blocks.truncate(findings.opening());
        findings.blocks.retain(|block| !matches!(block, Block::Note(_)));
        ui::findings(findings, apply)
    };
    let verdict = ui::report(findings, move |notice| ui::refusal(notice, apply), verdict);
    let unmodelled = dynamic(move || asked.get()?.err().map(|refusal| view! { <Unmodelled refusal /> }));
    // Apart from the verdict, so that on a phone the premises come before them.
    let notes = dynamic(move || {
        let findings = findings.get()?.ok()?;
        let note = |block: &Block| if let Block::Note(text) = block { Some(ui::note(text)) } else { None };
        Some(findings.blocks[..findings.opening()].iter().filter_map(note).collect_view())
    });
    let reads_model = Memo::new(move |_| portfolio.plan.read().reads_model(topic));
    let has_file = outline.is_some();
    let detail = dynamic(move || {
        let mut findings = findings.get()?.ok()?;
        let blocks = findings.blocks.split_off(findings.opening());
        let downloads = screen.ledger.filter(|_| has_file).map(|ledger| view! { <Downloads topic ledger /> });
        Some((untrack(|| ui::findings(Findings { blocks, warnings: Vec::new() }, apply)), downloads))
    });
    let mut premises: Vec<AnyView> = screen.beside.iter().map(|beside| beside()).collect();
    premises.extend((topic == Topic::Capital).then(premises::class));
    premises.extend(premises::defaulted());
    premises.extend(portfolio.plan.read_untracked().is_scored().then(|| Period().into_any()));
    let mut folds = (screen.folds)();
    folds.extend(outline.map(|outline| {
        let columns = move || view! { <Columns topic read=screen.needs.fields outline=outline.clone() /> };
        fold("loans", lang.pick("Columns and PDs", "Colonnes et PD"), columns)
    }));
    let is_pending =
        move || has_file && awaited.is_none() && findings.read().is_none() && !matches!(*asked.read(), Some(Err(_)));
    view! {
        {screen.above.map(|above| above())}
        <div class="headline">
            <div class="stack">{awaited.map(|route| view! { <SetUpFirst route /> })}{unmodelled}{verdict}</div>
            <div class="premises">{premises}</div>
            <div class="stack">{dynamic(move || reads_model.get().then(ModelCaveats))}{notes}</div>
        </div>
        <div class="folds">{folds}</div>
        <div class="stack" class:pending=is_pending>{detail}</div>
    }
}

/// Why the study has no model to give, in place of any figure.
#[component]
fn Unmodelled(
    /// The fit's refusal, or what Build lacks.
    refusal: Notice,
) -> impl IntoView {
    let build = Build::get();
    let lang = lang();
    let lead = lang.pick("No result without the study’s model.", "Pas de résultat sans le modèle de l’étude.");
    view! {
        <p class="lead">{lead}</p>
        {ui::refusal(&refusal, move |fix| build.apply(fix))}
        <div class="actions">{button(lang.pick("Go to the model", "Aller au modèle"), || Route::Model.go())}</div>
    }
}

/// Sends the user to the screen that the chosen PDs come from.
#[component]
fn SetUpFirst(
    /// The screen where the PDs are set up.
    route: Route,
) -> impl IntoView {
    let lang = lang();
    let name = route.name(lang);
    let explanation = lang.pick(
        "These PDs must first be set up on their own screen, with a history and its columns.",
        "Ces PD se règlent d’abord sur leur propre écran, avec un historique et ses colonnes.",
    );
    view! {
        <div class="notice">
            <p>{explanation}</p>
            <div class="actions">{button(&tr!(lang, "Go to {name}", "Aller à {name}"), move || route.go())}</div>
        </div>
    }
}
