//! Capital, pricing, losses and stress: four views of one book under one set of assumptions.

use ardoise_credit::capital::{Class, Commitment, Rules};
use ardoise_engine::portfolio::capital::{FIELDS, Part};
use ardoise_engine::portfolio::{Field, Ledger, Plan, Subject};
use ardoise_text::tr;
use leptos::prelude::*;

use super::form::fields;
use super::loans::Needs;
use super::{Portfolio, typed};
use crate::screens::score::Desk;
use crate::ui::{self, Label, button, dynamic, fold, lang, table};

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
    columns: [
        "CSV or Excel, one row a loan, with its amount and its PD, or the inputs of a model. LGD, class, \
         maturity and rating are optional.",
        "CSV ou Excel, une ligne par prêt, avec son montant et sa PD, ou les données d’un modèle. LGD, classe, \
         maturité et notation sont facultatives.",
    ],
};

fn subject(plan: &Plan, part: Part) -> Option<Subject> {
    (!typed::is_unfinished(plan)).then(|| Subject::Capital(plan.capital(), part))
}

fn screen(title: &str, content: fn(Portfolio) -> AnyView) -> AnyView {
    let portfolio = Portfolio::get();
    portfolio.screen(title, move || portfolio.with_loans(&NEEDS, || content(portfolio)))
}

fn by_rule() -> &'static str {
    lang().pick("as the rules say", "selon les règles")
}

fn assumptions(portfolio: Portfolio) -> AnyView {
    let lang = lang();
    fields(vec![
        portfolio.choice(
            lang.pick("Rules", "Règles"),
            [Rules::Basel2, Rules::Basel3].map(|rules| (rules, rules.name(lang))),
            |plan| &mut plan.capital.rules,
        ),
        portfolio.choice(
            lang.pick("Class, if not given", "Classe, si absente"),
            Class::ALL.map(|class| (class, class.name(lang))),
            |plan| &mut plan.capital.class,
        ),
        portfolio.optional(lang.pick("LGD, if not given (%)", "LGD, si absente (%)"), by_rule(), |plan| {
            &mut plan.capital.lgd
        }),
        portfolio.optional(
            lang.pick("Years to maturity, if not given", "Maturité en années, si absente"),
            by_rule(),
            |plan| &mut plan.capital.maturity,
        ),
    ])
}

fn lender(portfolio: Portfolio) -> AnyView {
    let (lang, plan) = (lang(), portfolio.plan.get_untracked());
    let commitments = [
        (Commitment::Long, lang.pick("Beyond a year", "À plus d’un an")),
        (Commitment::Short, lang.pick("Up to a year", "Jusqu’à un an")),
        (Commitment::Cancellable, lang.pick("Cancellable", "Révocable")),
    ];
    let mut controls = vec![
        portfolio.optional(lang.pick("Own funds", "Fonds propres détenus"), "", |plan| &mut plan.capital.own_funds),
        portfolio.optional(lang.pick("Result before credit losses", "Résultat avant coût du risque"), "", |plan| {
            &mut plan.capital.result
        }),
        portfolio
            .number(lang.pick("Minimum ratio (%)", "Ratio minimum (%)"), |plan: &mut Plan| &mut plan.capital.minimum),
        portfolio.number(lang.pick("Charge for market risk", "Exigence pour risque de marché"), |plan: &mut Plan| {
            &mut plan.capital.market_charge
        }),
        portfolio.number(
            lang.pick("Charge for operational risk", "Exigence pour risque opérationnel"),
            |plan: &mut Plan| &mut plan.capital.operational_charge,
        ),
        portfolio.optional(lang.pick("CCF, if not given (%)", "CCF, si absent (%)"), by_rule(), |plan| {
            &mut plan.capital.ccf
        }),
        portfolio.choice(lang.pick("Commitment, if not given", "Engagement, si absent"), commitments, |plan| {
            &mut plan.capital.commitment
        }),
    ];
    if plan.loans.scoring.is_none() || plan.loans.typed.is_some() {
        let (desk, label) = (Desk::get(), lang.pick("Own weights from the scale of", "Pondérations de la grille de"));
        let current = plan.capital.scale.as_ref().and_then(|scale| desk.model_with(scale));
        controls.push(desk.pick_model(label, "—", current, move |model| {
            portfolio.plan.write().capital.scale = model.map(|model| model.scale)
        }));
    }
    let scaling = lang.pick(
        "Apply Basel II’s factor of 1.06 to IRB weights",
        "Appliquer le facteur 1,06 de Bâle II aux pondérations IRB",
    );
    (fields(controls), portfolio.check(scaling, |plan| &mut plan.capital.scaling)).into_any()
}

pub fn capital() -> AnyView {
    screen(lang().pick("Expected loss and capital", "Perte attendue et fonds propres"), |portfolio| {
        let (lang, loans) = (lang(), |plan: &Plan| subject(plan, Part::Loans));
        let rules = Memo::new(move |_| portfolio.plan.with(|plan| plan.capital.rules));
        view! {
            {assumptions(portfolio)}
            {fold(
                "lender",
                lang.pick("Own funds, scale and other assumptions", "Fonds propres, grille et autres hypothèses"),
                move || untrack(|| lender(portfolio)),
            )}
            {portfolio.results(loans)}
            {portfolio.downloads(|plan| Ledger::Capital(plan.capital()))}
            {fold(
                "rules",
                lang.pick("The rules, with their paragraphs", "Les règles, avec leurs paragraphes"),
                move || table(rules.get().grid(lang), &[]),
            )}
        }
        .into_any()
    })
}

pub fn pricing() -> AnyView {
    screen(lang().pick("Pricing and provisions", "Tarification et provisions"), |portfolio| {
        let lang = lang();
        let costs = fields(vec![
            portfolio.optional(
                lang.pick("Interest rate, if not given (%)", "Taux d’intérêt, si absent (%)"),
                "",
                |plan| &mut plan.capital.rate,
            ),
            portfolio.number(lang.pick("Funding cost (%)", "Coût de refinancement (%)"), |plan: &mut Plan| {
                &mut plan.capital.funding_cost
            }),
            portfolio.number(lang.pick("Operating cost (%)", "Coût de gestion (%)"), |plan: &mut Plan| {
                &mut plan.capital.operating_cost
            }),
            portfolio.number(lang.pick("Target return on capital (%)", "Rendement visé (%)"), |plan: &mut Plan| {
                &mut plan.capital.target_return
            }),
        ]);
        let bands =
            fold("arrears", lang.pick("Change the provision bands", "Modifier les tranches de provision"), move || {
                arrears(portfolio)
            });
        (costs, bands, portfolio.results(|plan| subject(plan, Part::Pricing))).into_any()
    })
}

fn arrears(portfolio: Portfolio) -> AnyView {
    let (lang, count) = (lang(), Memo::new(move |_| portfolio.plan.with(|plan| plan.capital.arrears.len())));
    let head = lang.pick(["From day", "Provision (%)", "Remove"], ["Dès le jour", "Provision (%)", "Retirer"]);
    let row = move |place: usize| {
        let number = place + 1;
        let band = tr!(lang, "Band {number}", "Tranche {number}");
        let cell = |column: usize| {
            portfolio.number(Label::Spoken(&format!("{band}, {}", head[column])), move |plan: &mut Plan| {
                &mut plan.capital.arrears[place][column]
            })
        };
        vec![
            cell(0),
            cell(1),
            ui::tool(head[2], &band, move || portfolio.replace(|plan| _ = plan.capital.arrears.remove(place))),
        ]
    };
    let add = move || {
        let bands = &mut portfolio.plan.write().capital.arrears;
        bands.push([bands.last().map_or(0.0, |[days, _]| *days) + 90.0, 1.0]);
    };
    view! {
        {dynamic(move || ui::editable(
            lang.pick("Provision bands", "Tranches de provision"),
            head,
            (0..count.get()).map(row).collect(),
        ))}
        <div class="actions">{button(lang.pick("Add a band", "Ajouter une tranche"), add)}</div>
    }
    .into_any()
}

pub fn losses() -> AnyView {
    screen(lang().pick("Losses in a bad year", "Pertes d’une mauvaise année"), |portfolio| {
        let lang = lang();
        let controls = fields(vec![
            portfolio.number(lang.pick("Confidence (%)", "Niveau de confiance (%)"), |plan: &mut Plan| {
                &mut plan.capital.confidence
            }),
            portfolio.number(
                lang.pick("Volatility of the default rate (%)", "Volatilité du taux de défaut (%)"),
                |plan: &mut Plan| &mut plan.capital.volatility,
            ),
            portfolio.optional(
                lang.pick("Loss unit", "Unité de perte"),
                lang.pick("automatic", "automatique"),
                |plan| &mut plan.capital.loss_unit,
            ),
        ]);
        (controls, portfolio.results(|plan| subject(plan, Part::Losses))).into_any()
    })
}

pub fn stress() -> AnyView {
    screen(lang().pick("Stress test", "Test de résistance"), |portfolio| {
        let lang = lang();
        let notches =
            (0..=5).map(|count: u8| (count, lang.counted(count.into(), ["notch", "notches"], ["cran", "crans"])));
        let controls = fields(vec![
            portfolio.number(lang.pick("Multiply PDs by", "Multiplier les PD par"), |plan: &mut Plan| {
                &mut plan.capital.stress.pd
            }),
            portfolio.number(lang.pick("Multiply LGDs by", "Multiplier les LGD par"), |plan: &mut Plan| {
                &mut plan.capital.stress.lgd
            }),
            portfolio
                .choice(lang.pick("Downgrade by", "Dégrader de"), notches, |plan| &mut plan.capital.stress.notches),
        ]);
        (controls, portfolio.results(|plan| subject(plan, Part::Stress))).into_any()
    })
}
