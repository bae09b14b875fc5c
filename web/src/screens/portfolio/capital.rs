//! Capital, pricing, losses and stress: four views of one book under one set of assumptions.

use ardoise_credit::capital::{Commitment, Rules};
use ardoise_engine::portfolio::capital::{FIELDS, Part};
use ardoise_engine::portfolio::{Field, Ledger, Plan, Subject, Topic};
use ardoise_text::tr;
use leptos::prelude::*;

use super::book::{Book, Needs, Screen};
use super::form::{self, fields};
use super::models::scale_source;
use crate::state::portfolio::Portfolio;
use crate::ui::{self, Label, Phrase, button, dynamic, fold, lang, table};

static NEEDS: Needs = Needs {
    topic: Topic::Capital,
    fields: FIELDS,
    typed: &[
        Field::Drawn,
        Field::Pd,
        Field::Undrawn,
        Field::Rating,
        Field::Turnover,
        Field::Ltv,
        Field::DaysPastDue,
        Field::Grade,
    ],
    columns: Phrase {
        en: "CSV or Excel, one row a loan, with its amount and its PD, or the inputs of a model. LGD, class, maturity \
             and rating are optional.",
        fr: "CSV ou Excel, une ligne par prêt, avec son montant et sa PD, ou les données d’un modèle. LGD, classe, \
             maturité et notation sont facultatives.",
    },
};

/// A screen with no choice of its own.
fn screen(subject: fn(&Plan) -> Subject, folds: fn() -> Vec<AnyView>) -> Screen {
    Screen { needs: &NEEDS, subject, above: None, beside: None, folds, ledger: None }
}

fn assumptions() -> AnyView {
    fold("assumptions", lang().pick("Rules, LGD and maturity", "Règles, LGD et maturité"), Assumptions)
}

fn by_rule() -> &'static str {
    lang().pick("as the rules say", "selon les règles")
}

/// The rules, and what stands in for a missing figure.
#[component]
fn Assumptions() -> impl IntoView {
    let portfolio = Portfolio::get();
    let lang = lang();
    let rules = Memo::new(move |_| portfolio.plan.with(|plan| plan.capital.rules));
    let controls = fields(vec![
        form::choice(
            lang.pick("Rules", "Règles"),
            [Rules::Basel2, Rules::Basel3].map(|rules| (rules, rules.name(lang))),
            |plan| &mut plan.capital.rules,
        ),
        form::optional(lang.pick("LGD, if not given (%)", "LGD, si absente (%)"), by_rule(), |plan| {
            &mut plan.capital.lgd
        }),
        form::optional(
            lang.pick("Years to maturity, if not given", "Maturité en années, si absente"),
            by_rule(),
            |plan| &mut plan.capital.maturity,
        ),
    ]);
    let title = lang.pick("The rules, with their paragraphs", "Les règles, avec leurs paragraphes");
    (controls, fold("rules", title, move || table(rules.get().grid(lang), &[])))
}

/// The lender's own funds, charges and scale.
#[component]
fn Lender() -> impl IntoView {
    let portfolio = Portfolio::get();
    let lang = lang();
    let commitments = [
        (Commitment::Long, lang.pick("Beyond a year", "À plus d’un an")),
        (Commitment::Short, lang.pick("Up to a year", "Jusqu’à un an")),
        (Commitment::Cancellable, lang.pick("Cancellable", "Révocable")),
    ];
    let mut controls = vec![
        form::optional(lang.pick("Own funds", "Fonds propres détenus"), "", |plan| &mut plan.capital.own_funds),
        form::optional(lang.pick("Result before credit losses", "Résultat avant coût du risque"), "", |plan| {
            &mut plan.capital.result
        }),
        form::number(lang.pick("Minimum ratio (%)", "Ratio minimum (%)"), |plan: &mut Plan| &mut plan.capital.minimum),
        form::number(lang.pick("Charge for market risk", "Exigence pour risque de marché"), |plan: &mut Plan| {
            &mut plan.capital.market_charge
        }),
        form::number(
            lang.pick("Charge for operational risk", "Exigence pour risque opérationnel"),
            |plan: &mut Plan| &mut plan.capital.operational_charge,
        ),
        form::optional(lang.pick("CCF, if not given (%)", "CCF, si absent (%)"), by_rule(), |plan| {
            &mut plan.capital.ccf
        }),
        form::choice(lang.pick("Commitment, if not given", "Engagement, si absent"), commitments, |plan| {
            &mut plan.capital.commitment
        }),
    ];
    controls.extend((!portfolio.plan.read_untracked().is_scored()).then(scale_source));
    let scaling = lang.pick(
        "Apply Basel II’s factor of 1.06 to IRB weights",
        "Appliquer le facteur 1,06 de Bâle II aux pondérations IRB",
    );
    (fields(controls), form::check(scaling, |plan| &mut plan.capital.scaling))
}

/// The book's expected loss, and the capital that it ties up.
#[component]
pub fn CapitalScreen() -> impl IntoView {
    let folds = || {
        let lender =
            lang().pick("Own funds, scale and other assumptions", "Fonds propres, grille et autres hypothèses");
        vec![assumptions(), fold("lender", lender, Lender)]
    };
    let screen = Screen {
        ledger: Some(|plan| Ledger::Capital(plan.capital())),
        ..screen(|plan| Subject::Capital(plan.capital(), Part::Loans), folds)
    };
    view! { <Book title=lang().pick("Expected loss and capital", "Perte attendue et fonds propres") screen /> }
}

/// What the loans should earn, and what their arrears cost.
#[component]
pub fn PricingScreen() -> impl IntoView {
    let funding = || {
        let label = lang().pick("Funding cost (%)", "Coût de refinancement (%)");
        form::number(label, |plan: &mut Plan| &mut plan.capital.funding_cost)
    };
    let folds = || {
        let lang = lang();
        vec![
            fold("costs", lang.pick("Rate, other costs and target", "Taux, autres coûts et objectif"), Costs),
            fold("arrears", lang.pick("Change the provision bands", "Modifier les tranches de provision"), Arrears),
            assumptions(),
        ]
    };
    let screen =
        Screen { beside: Some(funding), ..screen(|plan| Subject::Capital(plan.capital(), Part::Pricing), folds) };
    view! { <Book title=lang().pick("Pricing and provisions", "Tarification et provisions") screen /> }
}

/// What a price must cover, funding aside.
#[component]
fn Costs() -> impl IntoView {
    let lang = lang();
    fields(vec![
        form::optional(lang.pick("Interest rate, if not given (%)", "Taux d’intérêt, si absent (%)"), "", |plan| {
            &mut plan.capital.rate
        }),
        form::number(lang.pick("Operating cost (%)", "Coût de gestion (%)"), |plan: &mut Plan| {
            &mut plan.capital.operating_cost
        }),
        form::number(lang.pick("Target return on capital (%)", "Rendement visé (%)"), |plan: &mut Plan| {
            &mut plan.capital.target_return
        }),
    ])
}

/// The table of provision bands.
#[component]
fn Arrears() -> impl IntoView {
    let portfolio = Portfolio::get();
    let lang = lang();
    let count = Memo::new(move |_| portfolio.plan.with(|plan| plan.capital.arrears.len()));
    let head = lang.pick(["From day", "Provision (%)", "Remove"], ["Dès le jour", "Provision (%)", "Retirer"]);
    let row = move |place: usize| {
        let number = place + 1;
        let band = tr!(lang, "Band {number}", "Tranche {number}");
        let cell = |column: usize| {
            form::number(Label::Spoken(&format!("{band}, {}", head[column])), move |plan: &mut Plan| {
                &mut plan.capital.arrears[place][column]
            })
        };
        vec![
            cell(0),
            cell(1),
            ui::tool(head[2], &band, move || portfolio.replace(|plan| _ = plan.capital.arrears.remove(place))),
        ]
    };
    let add = move || portfolio.add_arrears_band();
    let title = lang.pick("Provision bands", "Tranches de provision");
    view! {
        {dynamic(move || ui::editable(title, head, (0..count.get()).map(row).collect()))}
        <div class="actions">{button(lang.pick("Add a band", "Ajouter une tranche"), add)}</div>
    }
}

/// What the book could lose in a bad year.
#[component]
pub fn LossesScreen() -> impl IntoView {
    let folds = || {
        vec![fold("tail", lang().pick("Confidence and volatility", "Confiance et volatilité"), Losses), assumptions()]
    };
    let screen = screen(|plan| Subject::Capital(plan.capital(), Part::Losses), folds);
    view! { <Book title=lang().pick("Losses in a bad year", "Pertes d’une mauvaise année") screen /> }
}

/// The settings of the loss distribution.
#[component]
fn Losses() -> impl IntoView {
    let lang = lang();
    fields(vec![
        form::number(lang.pick("Confidence (%)", "Niveau de confiance (%)"), |plan: &mut Plan| {
            &mut plan.capital.confidence
        }),
        form::number(
            lang.pick("Volatility of the default rate (%)", "Volatilité du taux de défaut (%)"),
            |plan: &mut Plan| &mut plan.capital.volatility,
        ),
        form::optional(lang.pick("Loss unit", "Unité de perte"), lang.pick("automatic", "automatique"), |plan| {
            &mut plan.capital.loss_unit
        }),
    ])
}

/// The book under a shock.
#[component]
pub fn StressScreen() -> impl IntoView {
    let screen = Screen {
        above: Some(shock),
        ..screen(|plan| Subject::Capital(plan.capital(), Part::Stress), || vec![assumptions()])
    };
    view! { <Book title=lang().pick("Stress test", "Test de résistance") screen /> }
}

/// The size of the shock.
fn shock() -> AnyView {
    let lang = lang();
    let notches = (0..=5).map(|count: u8| (count, lang.counted(count.into(), ["notch", "notches"], ["cran", "crans"])));
    fields(vec![
        form::number(lang.pick("Multiply PDs by", "Multiplier les PD par"), |plan: &mut Plan| {
            &mut plan.capital.stress.pd
        }),
        form::number(lang.pick("Multiply LGDs by", "Multiplier les LGD par"), |plan: &mut Plan| {
            &mut plan.capital.stress.lgd
        }),
        form::choice(lang.pick("Downgrade by", "Dégrader de"), notches, |plan| &mut plan.capital.stress.notches),
    ])
}
