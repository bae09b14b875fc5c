//! A plan that takes its loans and its PDs from its study. Every figure is derived by hand from `past_loans`.

mod common;

use ardoise_engine::findings::Block;
use ardoise_engine::fit::Fit;
use ardoise_engine::portfolio::capital::Part;
use ardoise_engine::portfolio::{Defaulted, Field, Named, PdFrom, Plan, Scoring, Subject, Topic};
use ardoise_engine::prepare::Step;
use ardoise_engine::recipe::Recipe;
use ardoise_engine::study::{Attached, Replay, Results, Role, Study, modelled};
use ardoise_engine::{Data, Task};
use ardoise_text::Lang;
use common::{close, session};

/// Loans of 1,000, so each default costs 450. By `home`, PDs are 20 % and 60 %, and by `phone` 40 % and 40 %.
/// The ten loans abroad all defaulted, and the study leaves them out.
fn past_loans() -> String {
    let lines = [("own", "yes", 5), ("own", "no", 20), ("rent", "yes", 15), ("rent", "no", 10)];
    let mut text = String::from("home,phone,area,amount,default\n");
    for (home, outcome, times) in lines {
        text += &format!("{home},a,here,1000,{outcome}\n{home},b,here,1000,{outcome}\n").repeat(times);
    }
    text + &"own,a,abroad,1000,yes\n".repeat(10)
}

fn study(variable: &str, change: impl FnOnce(&mut Plan)) -> Study {
    let steps = vec![Step::Exclude { column: "area".into(), levels: vec!["abroad".into()] }];
    let recipe = Recipe { predictors: Some(vec![variable.into()]), ..Recipe::new("default", "yes") };
    let mut plan = Plan::default();
    plan.take_study_loans();
    plan.topics = vec![Topic::Capital, Topic::Ecl];
    plan.ecl.rate = Some(0.0);
    plan.ecl.months = Some(12.0);
    change(&mut plan);
    Study {
        files: vec![Attached::new(Role::Portfolio, "past.csv", false)],
        fit: Some(Fit { data: Data { steps, ..Data::of(1) }, recipe }),
        plan: Some(plan),
        ..Study::default()
    }
}

fn replay(study: &Study) -> Results {
    Replay(study.clone(), Lang::En).run(&mut session(&past_loans())).unwrap()
}

fn resolved(study: &Study) -> Plan {
    let model = replay(study).modelling.unwrap().model;
    let offer = modelled(study.fit.as_ref().unwrap(), Some(&model));
    study.plan.as_ref().unwrap().resolve(Topic::Capital, Some(offer)).unwrap()
}

/// With no interest and a year to run, the ECL is the expected loss.
#[track_caller]
fn assert_loss(study: &Study, expected: f64) {
    let plan = resolved(study);
    let mut session = session(&past_loans());
    close(plan.capital().report(&mut session).unwrap().total.sums.expected_loss, expected);
    close(plan.ecl().report(&mut session).unwrap().total.sums.ecl, expected);
}

/// The paragraphs of the first topic, and the titles of its tables.
fn words(study: &Study) -> String {
    let text = |block: &Block| match block {
        Block::Lead(text) | Block::Note(text) => Some(text.clone()),
        Block::Table(grid, _) => Some(grid.title.clone()),
        _ => None,
    };
    replay(study).topics[0].1.blocks.iter().filter_map(text).collect::<Vec<_>>().join("\n")
}

/// 450 × (40 + 40 × 20 % + 20 × 60 %), then 450 × (40 + 60 × 40 %).
#[test]
fn one_plan_follows_each_model() {
    for (variable, loss, text) in [("home", 27_000.0, "27,000.00"), ("phone", 28_800.0, "28,800.00")] {
        let study = study(variable, |_| ());
        assert_loss(&study, loss);
        assert!(words(&study).contains(&format!("Expect to lose {text} over the period")));
        assert!(!study.plan.unwrap().reads_loans(Topic::Capital));
    }
}

/// Without the defaults, 450 × (40 × 20 % + 20 × 60 %). As new loans, 450 × (50 × 20 % + 50 × 60 %).
#[test]
fn known_defaults_are_in_stage_three_unless_the_user_says_otherwise() {
    let in_default = study("home", |_| ());
    let report = resolved(&in_default).ecl().report(&mut session(&past_loans())).unwrap();
    assert_eq!(report.stages.iter().map(|stage| stage.loans).collect::<Vec<_>>(), [60, 0, 40]);
    assert_eq!(report.total.left_out, 10);
    assert!(report.warnings.iter().all(|warning| warning.code != "rows_dropped"));
    for (defaulted, loss) in
        [(Defaulted::InDefault, 27_000.0), (Defaulted::LeftOut, 9_000.0), (Defaulted::AsNew, 18_000.0)]
    {
        let study = study("home", |plan| plan.tie.loans = Some(defaulted));
        assert_loss(&study, loss);
        let words = words(&study);
        assert!(words.contains("40 of 100 (40.0%)") && words.contains("leaves out 10 rows"), "{words}");
    }
    let warns = |defaulted| {
        let study = study("home", |plan| {
            plan.tie.loans = Some(defaulted);
            plan.capital.funding_cost = 0.03;
        });
        words(&study).contains("too low for new loans")
    };
    assert!(warns(Defaulted::InDefault) && !warns(Defaulted::AsNew));
}

/// Over two years, 20 % and 60 % are 1 − √0.8 and 1 − √0.4 a year. A default stays certain.
#[test]
fn pds_over_two_years_are_converted_to_one() {
    let study = study("home", |plan| *plan.pd_months() = Some(24.0));
    assert_loss(&study, 450.0 * (40.0 + 40.0 * (1.0 - 0.8_f64.sqrt()) + 20.0 * (1.0 - 0.4_f64.sqrt())));
    assert!(words(&study).contains(" in a year. At 8.0%"));
}

#[test]
fn a_period_of_no_length_is_refused() {
    let results = replay(&study("home", |plan| *plan.pd_months() = Some(0.0)));
    assert!(results.topics.is_empty());
    assert!(
        results.warnings.iter().any(|warning| warning.message.en.contains("in months, is 0, and must lie between 1"))
    );
}

/// Owners and tenants have a grade each, whose default rates are 10 in 50 and 30 in 50 without the loans abroad.
#[test]
fn a_grades_default_rate_counts_the_defaults_left_out_but_not_the_rows_excluded() {
    let change = |plan: &mut Plan| {
        plan.tie.grade_rate = true;
        plan.tie.loans = Some(Defaulted::LeftOut);
    };
    assert_loss(&study("home", change), 9_000.0);
}

/// The course's scale weighs a PD of 40.94 % at 100 %. Over five years that is 10 % a year, which it weighs less.
#[test]
fn a_shock_reads_the_scale_over_the_models_own_period() {
    let mut plan = Plan::default();
    let model = ardoise_credit::presets::get("course").unwrap();
    plan.score_by(Some(Scoring { model, mapping: Vec::new(), neutral: false, pd: PdFrom::Loan }));
    plan.loans.data = Data::of(1);
    plan.loans.pd_months = Some(60.0);
    plan.capital.stress.pd = 1.000_001;
    let report = plan.capital().report(&mut session("AF,TIF,CAF,P,RN,PS,amount\n0,0,0,0,0,0,1000\n")).unwrap();
    assert!((report.rows[0].pd.unwrap() - 0.1).abs() < 1e-4);
    close(report.stressed.unwrap().own_rwa, 1000.0);
}

/// A loan of 1,000 needs 8 % of whatever weight the study's scale now gives it.
#[test]
fn own_weights_follow_the_studys_scale() {
    let mut study = study("home", |plan| {
        plan.loans.typed = Some(vec![(Field::Drawn, "1000".into()), (Field::Pd, "0.2".into())]);
        plan.tie.scale = true;
    });
    let mut scale = replay(&study).modelling.unwrap().model.scale;
    for (weight, capital) in [(0.5, 40.0), (1.5, 120.0)] {
        scale.bands.iter_mut().for_each(|band| band.risk_weight = Some(weight));
        study.scale = Some(scale.clone());
        close(resolved(&study).capital().report(&mut session("")).unwrap().total.sums.own_capital, capital);
    }
}

#[test]
fn a_tie_with_no_model_gives_no_figure() {
    let results = replay(&Study { fit: None, files: Vec::new(), ..study("home", |_| ()) });
    assert!(results.topics.is_empty());
    assert!(results.warnings[0].message.en.contains("rest on the study’s model"));
}

#[test]
fn a_report_has_the_parts_that_were_looked_at_and_no_price_without_a_funding_cost() {
    let titles = ["Return and price", "Largest exposures", "Stress test"];
    let covered = |parts: &[Part], funding_cost: f64| {
        let words = words(&study("home", |plan| {
            plan.capital.funding_cost = funding_cost;
            plan.capital.stress.pd = 2.0;
            if !parts.is_empty() {
                plan.topics.clear();
            }
            parts.iter().for_each(|&part| plan.cover(&Subject::Capital(plan.capital(), part)));
        }));
        assert!(words.contains("Capital by approach") && !words.contains("need"), "{words}");
        titles.map(|title| words.contains(title))
    };
    assert_eq!(covered(&[Part::Loans], 0.03), [false; 3]);
    assert_eq!(covered(&[Part::Pricing, Part::Stress], 0.03), [true, false, true]);
    assert_eq!(covered(&[Part::Losses, Part::Pricing], 0.0), [false, true, false]);
    // A released study has no list of parts.
    assert_eq!(covered(&[], 0.03), [true; 3]);
}

/// As the release saved it: fitted on `home`, used in Portfolio, then fitted again on `phone`.
fn released(loans_fingerprint: &str, change: impl FnOnce(&mut Plan)) -> Study {
    let model = replay(&study("home", |_| ())).modelling.unwrap().model;
    let mut saved = study("phone", |plan| {
        plan.tie = Default::default();
        plan.loans_file = Named { name: "past".into(), sample: None };
        plan.loans.scoring = Some(Scoring { model, mapping: Vec::new(), neutral: false, pd: PdFrom::Loan });
        change(plan);
    });
    saved.files[0].fingerprint = "f0".into();
    saved.files.push(Attached { fingerprint: loans_fingerprint.into(), ..Attached::new(Role::Loans, "past", false) });
    let mut opened = Study::from_json(saved.to_json().as_bytes()).unwrap();
    *opened.number(Role::Portfolio).unwrap() = 1;
    opened
}

#[test]
fn a_released_copy_of_the_model_becomes_a_tie() {
    let study = released("f0", |_| ());
    assert_eq!(study.files.len(), 1);
    assert_loss(&study, 28_800.0);
}

#[test]
fn another_file_or_sheet_or_a_model_chosen_on_purpose_stays_as_it_was() {
    let on_purpose = |plan: &mut Plan| plan.score_by(plan.loans.scoring.clone());
    let other_sheet = |plan: &mut Plan| plan.loans.data.options.sheet = Some("Current".into());
    for study in [released("f1", |_| ()), released("f0", on_purpose), released("f0", other_sheet)] {
        assert_eq!(study.files.len(), 2);
        assert!(!study.plan.unwrap().reads_study(Topic::Capital));
    }
}

#[test]
fn a_plan_that_uses_nothing_new_stores_nothing_new() {
    let stored = serde_json::to_string(&Plan::default()).unwrap();
    assert!(["\"tie\"", "\"parts\"", "\"pd_months\"", "\"past\""].iter().all(|field| !stored.contains(field)));
}

/// A loan that is still running is neither sound nor in default, and takes its PD: 450 × (40 + 20 + 60 %).
#[test]
fn a_loan_with_no_outcome_yet_is_scored() {
    let study = study("home", |_| ());
    let text = past_loans() + "rent,a,here,1000,\n";
    close(resolved(&study).capital().report(&mut session(&text)).unwrap().total.sums.expected_loss, 27_270.0);
}
