//! IFRS 9: stages, scenarios and expected credit loss.

use ardoise_credit::ecl::Repayment;
use ardoise_engine::portfolio::ecl::{FIELDS, Scenario, Source};
use ardoise_engine::portfolio::{Field, Ledger, Plan, Subject, Topic};
use ardoise_text::tr;
use leptos::prelude::*;

use super::book::{Book, Needs, Screen};
use super::form::{self, Notation, fields};
use super::premises::term_structure;
use super::questions::{one_rate, one_term};
use crate::platform::text::codes;
use crate::state::portfolio::Portfolio;
use crate::ui::help::lifetime::SCENARIOS;
use crate::ui::{self, Label, Phrase, button, fold, lang, note};

static NEEDS: Needs = Needs {
    topic: Topic::Ecl,
    fields: FIELDS,
    typed: &[
        Field::Drawn,
        Field::Pd,
        Field::Rate,
        Field::Months,
        Field::PdOrigination,
        Field::DaysPastDue,
        Field::MonthsOnBook,
        Field::Grade,
    ],
    columns: Phrase {
        en: "CSV or Excel, one row a loan, with its amount, PD, rate and months left. Its PD at origination and days \
             past due set its stage.",
        fr: "CSV ou Excel, une ligne par prêt, avec montant, PD, taux et mois restants. Sa PD à l’octroi et ses jours \
             de retard fixent sa phase.",
    },
};

/// The book's expected credit loss under IFRS 9.
#[component]
pub fn EclScreen() -> impl IntoView {
    let lang = lang();
    let screen = Screen {
        needs: &NEEDS,
        subject: |plan| Subject::Ecl(plan.ecl(), true),
        above: None,
        beside: Some(term_structure),
        folds,
        ledger: Some(|plan| Ledger::Ecl(plan.ecl())),
    };
    view! { <Book title=lang.pick("Expected credit loss (IFRS 9)", "Pertes de crédit attendues (IFRS 9)") screen /> }
}

fn folds() -> Vec<AnyView> {
    let lang = lang();
    let mut folds = vec![
        fold("staging", lang.pick("Stages and other assumptions", "Phases et autres hypothèses"), Staging),
        fold("scenarios", lang.pick("Weigh scenarios", "Pondérer des scénarios"), Scenarios),
    ];
    if Portfolio::get().plan.read_untracked().loans.typed.is_none() {
        folds.push(fold("breakdown", lang.pick("One loan, month by month", "Un prêt, mois par mois"), Breakdown));
    }
    folds
}

/// Which loan to break down.
#[component]
fn Breakdown() -> impl IntoView {
    let portfolio = Portfolio::get();
    let lang = lang();
    let label = Label::Hinted(
        lang.pick("Break down one loan", "Détailler un prêt"),
        lang.pick("its reference or line", "sa référence ou sa ligne"),
    );
    let name = portfolio.plan.read_untracked().ecl.breakdown.clone().unwrap_or_default();
    fields(vec![ui::text_field(label, &name, move |name| {
        portfolio.plan.write().ecl.breakdown = Some(name).filter(|name| !name.trim().is_empty());
    })])
}

/// What moves a loan to another stage, and the other assumptions.
#[component]
fn Staging() -> impl IntoView {
    let lang = lang();
    let repayments = Repayment::ALL.map(|repayment| (repayment, repayment.name(lang)));
    let cycle = lang.pick(
        "The PDs are long-run means, not those of the central scenario",
        "Les PD sont des moyennes de long terme, pas celles du scénario central",
    );
    let controls = fields(vec![
        form::number(lang.pick("LGD, if not given (%)", "LGD, si absente (%)"), |plan: &mut Plan| &mut plan.ecl.lgd),
        one_rate(),
        one_term(),
        form::number(lang.pick("Stage 2 beyond, in days", "Phase 2 au-delà de, en jours"), |plan: &mut Plan| {
            &mut plan.ecl.staging.late_days
        }),
        form::number(lang.pick("Stage 3 beyond, in days", "Phase 3 au-delà de, en jours"), |plan: &mut Plan| {
            &mut plan.ecl.staging.default_days
        }),
        form::number(
            lang.pick("Stage 2 if the PD is multiplied by", "Phase 2 si la PD est multipliée par"),
            |plan: &mut Plan| &mut plan.ecl.staging.pd_ratio,
        ),
        form::number(
            lang.pick("And has risen by, in points (%)", "Et a augmenté de, en points (%)"),
            |plan: &mut Plan| &mut plan.ecl.staging.pd_rise,
        ),
        form::choice(lang.pick("Repayment, if not given", "Remboursement, si absent"), repayments, |plan| {
            &mut plan.ecl.repayment
        }),
        form::number(lang.pick("CCF, if not given (%)", "CCF, si absent (%)"), |plan: &mut Plan| &mut plan.ecl.ccf),
        form::number(lang.pick("Correlation with the factor (%)", "Corrélation au facteur (%)"), |plan: &mut Plan| {
            &mut plan.ecl.correlation
        }),
    ]);
    (controls, form::check(cycle, |plan| &mut plan.ecl.through_the_cycle))
}

/// The table of scenarios.
#[component]
fn Scenarios() -> impl IntoView {
    let portfolio = Portfolio::get();
    let plan = portfolio.plan.get_untracked();
    let lang = lang();
    let title = lang.pick("Scenarios", "Scénarios");
    // No variable stands for the factor.
    let knows_economy = matches!(plan.ecl.source, Source::Cox | Source::Hazard) && !plan.history.economy.is_empty();
    let variables: Vec<Option<&String>> =
        if knows_economy { plan.history.economy.iter().map(Some).collect() } else { vec![None] };
    let [name, weight, factor, remove] =
        lang.pick(["Name", "Weight (%)", "Factor", "Remove"], ["Nom", "Poids (%)", "Facteur", "Retirer"]);
    let row = |(place, scenario): (usize, &Scenario)| {
        let number = place + 1;
        let which = tr!(lang, "Scenario {number}", "Scénario {number}");
        let mut cells = vec![
            ui::text_field(Label::Spoken(&format!("{which}, {name}")), &scenario.name, move |name| {
                portfolio.plan.write().ecl.scenarios[place].name = name
            }),
            form::number(Label::Spoken(&format!("{which}, {weight}")), move |plan: &mut Plan| {
                &mut plan.ecl.scenarios[place].weight
            }),
        ];
        cells.extend(variables.iter().map(|variable| {
            path(portfolio, &format!("{which}, {}", variable.map_or(factor, |name| name)), place, variable.cloned())
        }));
        cells.push(ui::tool(remove, &which, move || portfolio.replace(|plan| _ = plan.ecl.scenarios.remove(place))));
        cells
    };
    let add = move || portfolio.add_scenario();
    let how = match (plan.ecl.scenarios.is_empty(), knows_economy) {
        (true, _) => lang.pick("There is one central scenario.", "Il y a un seul scénario central."),
        (_, true) => lang.pick(
            "One value a year, as in 1.5 ; -2 ; 1. The last one lasts.",
            "Une valeur par an, comme 1,5 ; -2 ; 1. La dernière se prolonge.",
        ),
        _ => lang.pick(
            "One factor a year, as in -2 ; -1 ; 0. The last one lasts. 0 is the central economy, and -2 a deep \
             recession.",
            "Un facteur par an, comme -2 ; -1 ; 0. Le dernier se prolonge. 0 est la conjoncture centrale, et -2 \
             une forte récession.",
        ),
    };
    let head = [name, weight]
        .into_iter()
        .chain(variables.iter().map(|variable| variable.map_or(factor, |name| name)))
        .chain([remove]);
    let scenarios = &plan.ecl.scenarios;
    let table =
        (!scenarios.is_empty()).then(|| ui::editable(title, head, scenarios.iter().enumerate().map(row).collect()));
    let content = view! {
        {table}
        <div class="actions">{button(lang.pick("Add a scenario", "Ajouter un scénario"), add)}{note(how)}</div>
    };
    ui::panel(title, &[&SCENARIOS], content)
}

fn path(portfolio: Portfolio, label: &str, place: usize, variable: Option<String>) -> AnyView {
    let notation = Notation::of("");
    let scenario = portfolio.plan.read_untracked().ecl.scenarios[place].clone();
    let of_variable = |name: &String| {
        scenario.economy.iter().find(|(other, _)| other == name).map(|(_, path)| path.clone()).unwrap_or_default()
    };
    let values = variable.as_ref().map_or(scenario.factor.clone(), of_variable);
    let text = values.into_iter().map(|value| notation.write(value)).collect::<Vec<_>>().join(" ; ");
    ui::checked_field(Label::Spoken(label), &text, move |text| {
        let values = codes(text).iter().map(|text| notation.read(text)).collect::<Option<Vec<f64>>>()?;
        let scenario = &mut portfolio.plan.write().ecl.scenarios[place];
        match &variable {
            None => scenario.factor = values,
            Some(name) => {
                scenario.economy.retain(|(other, _)| other != name);
                scenario.economy.push((name.clone(), values));
            }
        }
        Some(())
    })
}
