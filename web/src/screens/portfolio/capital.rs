//! Capital, pricing, losses and stress: four views of one book under one set of assumptions.

use ardoise_credit::capital::{Class, Commitment, Rules};
use ardoise_engine::portfolio::capital::{FIELDS, Part};
use ardoise_engine::portfolio::{Field, Ledger, Plan, Subject};
use ardoise_text::tr;
use leptos::prelude::*;

use super::form::{self, fields};
use super::loans::{Needs, WithLoans};
use super::parts::{Downloads, Frame, PlanResults};
use crate::screens::score::model::pick_model;
use crate::state::desk::Desk;
use crate::state::portfolio::Portfolio;
use crate::state::portfolio::readiness::is_loan_unfinished;
use crate::ui::{self, Label, Phrase, button, dynamic, fold, lang, table};

static NEEDS: Needs = Needs {
    fields: FIELDS,
    essential: &[&[Field::Pd], &[Field::Ead, Field::Drawn]],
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

fn subject(plan: &Plan, part: Part) -> Option<Subject> {
    (!is_loan_unfinished(plan)).then(|| Subject::Capital(plan.capital(), part))
}

fn by_rule() -> &'static str {
    lang().pick("as the rules say", "selon les règles")
}

/// The rules, and what stands in for a missing figure.
#[component]
fn Assumptions() -> impl IntoView {
    let lang = lang();
    fields(vec![
        form::choice(
            lang.pick("Rules", "Règles"),
            [Rules::Basel2, Rules::Basel3].map(|rules| (rules, rules.name(lang))),
            |plan| &mut plan.capital.rules,
        ),
        form::choice(
            lang.pick("Class, if not given", "Classe, si absente"),
            Class::ALL.map(|class| (class, class.name(lang))),
            |plan| &mut plan.capital.class,
        ),
        form::optional(lang.pick("LGD, if not given (%)", "LGD, si absente (%)"), by_rule(), |plan| {
            &mut plan.capital.lgd
        }),
        form::optional(
            lang.pick("Years to maturity, if not given", "Maturité en années, si absente"),
            by_rule(),
            |plan| &mut plan.capital.maturity,
        ),
    ])
}

/// The lender's own funds, charges and scale.
#[component]
fn Lender() -> impl IntoView {
    let portfolio = Portfolio::get();
    let lang = lang();
    let plan = portfolio.plan.get_untracked();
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
    if plan.loans.scoring.is_none() || plan.loans.typed.is_some() {
        let desk = Desk::get();
        let label = lang.pick("Own weights from the scale of", "Pondérations de la grille de");
        let current = plan.capital.scale.as_ref().and_then(|scale| desk.model_with(scale));
        controls.push(pick_model(label, "—", current, move |model| {
            portfolio.plan.write().capital.scale = model.map(|model| model.scale)
        }));
    }
    let scaling = lang.pick(
        "Apply Basel II’s factor of 1.06 to IRB weights",
        "Appliquer le facteur 1,06 de Bâle II aux pondérations IRB",
    );
    (fields(controls), form::check(scaling, |plan| &mut plan.capital.scaling))
}

/// The book's expected loss, and the capital that it ties up.
#[component]
pub fn CapitalScreen() -> impl IntoView {
    let lang = lang();
    view! {
        <Frame title=lang.pick("Expected loss and capital", "Perte attendue et fonds propres")>
            <WithLoans needs=&NEEDS><Capital /></WithLoans>
        </Frame>
    }
}

/// The assumptions, the results and the rules behind them.
#[component]
fn Capital() -> impl IntoView {
    let lang = lang();
    let portfolio = Portfolio::get();
    let rules = Memo::new(move |_| portfolio.plan.with(|plan| plan.capital.rules));
    let lender_title =
        lang.pick("Own funds, scale and other assumptions", "Fonds propres, grille et autres hypothèses");
    let rules_title = lang.pick("The rules, with their paragraphs", "Les règles, avec leurs paragraphes");
    view! {
        <Assumptions />
        {fold("lender", lender_title, Lender)}
        <PlanResults subject=|plan| subject(plan, Part::Loans) />
        <Downloads ledger=|plan| Ledger::Capital(plan.capital()) />
        {fold("rules", rules_title, move || table(rules.get().grid(lang), &[]))}
    }
}

/// What the loans should earn, and what their arrears cost.
#[component]
pub fn PricingScreen() -> impl IntoView {
    let lang = lang();
    view! {
        <Frame title=lang.pick("Pricing and provisions", "Tarification et provisions")>
            <WithLoans needs=&NEEDS><Pricing /></WithLoans>
        </Frame>
    }
}

/// The lender's costs, and the prices that follow.
#[component]
fn Pricing() -> impl IntoView {
    let lang = lang();
    let costs = fields(vec![
        form::optional(lang.pick("Interest rate, if not given (%)", "Taux d’intérêt, si absent (%)"), "", |plan| {
            &mut plan.capital.rate
        }),
        form::number(lang.pick("Funding cost (%)", "Coût de refinancement (%)"), |plan: &mut Plan| {
            &mut plan.capital.funding_cost
        }),
        form::number(lang.pick("Operating cost (%)", "Coût de gestion (%)"), |plan: &mut Plan| {
            &mut plan.capital.operating_cost
        }),
        form::number(lang.pick("Target return on capital (%)", "Rendement visé (%)"), |plan: &mut Plan| {
            &mut plan.capital.target_return
        }),
    ]);
    let bands = fold("arrears", lang.pick("Change the provision bands", "Modifier les tranches de provision"), Arrears);
    (costs, bands, view! { <PlanResults subject=|plan| subject(plan, Part::Pricing) /> })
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
    let lang = lang();
    view! {
        <Frame title=lang.pick("Losses in a bad year", "Pertes d’une mauvaise année")>
            <WithLoans needs=&NEEDS><Losses /></WithLoans>
        </Frame>
    }
}

/// The settings of the loss distribution, and its results.
#[component]
fn Losses() -> impl IntoView {
    let lang = lang();
    let controls = fields(vec![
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
    ]);
    (controls, view! { <PlanResults subject=|plan| subject(plan, Part::Losses) /> })
}

/// The book under a shock.
#[component]
pub fn StressScreen() -> impl IntoView {
    let lang = lang();
    view! {
        <Frame title=lang.pick("Stress test", "Test de résistance")>
            <WithLoans needs=&NEEDS><Stress /></WithLoans>
        </Frame>
    }
}

/// The size of the shock, and its results.
#[component]
fn Stress() -> impl IntoView {
    let lang = lang();
    let notches = (0..=5).map(|count: u8| (count, lang.counted(count.into(), ["notch", "notches"], ["cran", "crans"])));
    let controls = fields(vec![
        form::number(lang.pick("Multiply PDs by", "Multiplier les PD par"), |plan: &mut Plan| {
            &mut plan.capital.stress.pd
        }),
        form::number(lang.pick("Multiply LGDs by", "Multiplier les LGD par"), |plan: &mut Plan| {
            &mut plan.capital.stress.lgd
        }),
        form::choice(lang.pick("Downgrade by", "Dégrader de"), notches, |plan| &mut plan.capital.stress.notches),
    ]);
    (controls, view! { <PlanResults subject=|plan| subject(plan, Part::Stress) /> })
}
