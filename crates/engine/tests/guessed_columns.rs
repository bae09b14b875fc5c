//! Columns that a lender's file names in its own way. The files are invented, with the headings of public ones.

mod common;

use ardoise_engine::portfolio::{Field, Plan, Survey, Topic};
use ardoise_engine::{Data, Task};
use common::{close, session};

fn plan() -> Plan {
    let mut plan = Plan::default();
    plan.loans.data = Data::of(1);
    plan
}

fn guessed(text: &str) -> Vec<String> {
    let outline = Survey(Data::of(1)).run(&mut session(text)).unwrap();
    outline.guesses.into_iter().map(|guess| guess.heading).collect()
}

/// In stage 2 at no interest, a PD of 10 % a year loses 45 % × 1,000 × (1 − 0.9³) = 121.95 over three years.
#[test]
fn amounts_rates_and_terms_are_guessed_in_both_languages_and_said() {
    for (text, said) in [
        (
            "loan_amnt,term,int_rate,pd,dpd\n1000, 36 months,0%,0.1,45\n",
            "“loan_amnt”, Interest rate = “int_rate”, Months left = “term”",
        ),
        (
            "Montant du prêt;Durée;TAEG;pd;dpd\n1000;3 ans;0;0,1;45\n",
            "“Montant du prêt”, Interest rate = “TAEG”, Months left = “Durée”",
        ),
    ] {
        let report = plan().ecl().report(&mut session(text)).unwrap();
        close(report.total.sums.ecl, 121.95);
        assert!(report.assumptions[0].en.contains(said), "{:?}", report.assumptions);
    }
}

/// The margin is 12.5 % × 1,000 + 0.5 % × 1,000.
#[test]
fn a_guessed_rate_above_one_is_in_percent() {
    let report = plan().capital().report(&mut session("pd,drawn,int_rate\n0.1,1000,12.5\n0.1,1000,0.5\n")).unwrap();
    close(report.total.sums.margin, 130.0);
    assert!(report.assumptions[0].en.contains("“int_rate” in percent"));
}

#[test]
fn a_heading_is_not_enough() {
    assert_eq!(guessed("LOAN,duration\n1100,6\n1300,48\n1300,12\n"), ["LOAN", "duration"]);
    // References, years or months, and a cell that is no rate.
    assert!(guessed("loan,term,int_rate\n101,15,4\n102,30,ask\n102,30,5\n").is_empty());
    assert!(guessed("loan,duration\n10,40\n20,900\n30,50\n").is_empty());
}

/// A year at no interest loses 45 % × 1,000 × 10 %, whatever the columns that were not asked for.
#[test]
fn a_guess_overrules_nothing_that_the_user_gave() {
    let text = "ead,loan_amnt,term,int_rate,pd,dpd\n1000,5000,60 months,20%,0.1,45\n";
    let mut plan = plan();
    plan.ecl.rate = Some(0.0);
    plan.ecl.months = Some(12.0);
    let report = plan.ecl().report(&mut session(text)).unwrap();
    close(report.total.sums.ecl, 45.0);
    assert!(report.assumptions.iter().all(|assumption| !assumption.en.contains("Guessed")));
}

#[test]
fn every_missing_field_is_asked_for_at_once() {
    let outline = Survey(Data::of(1)).run(&mut session("owed,term\n1000,36 months\n")).unwrap();
    let mut plan = plan();
    assert_eq!(plan.lacking(Topic::Capital, &outline, None), [Field::Drawn, Field::Pd]);
    assert_eq!(plan.lacking(Topic::Ecl, &outline, None), [Field::Drawn, Field::Pd, Field::Rate]);
    plan.score_by_study(Default::default());
    plan.loans.mapping = vec![(Field::Ead, "owed".into()), (Field::Months, String::new())];
    assert_eq!(plan.lacking(Topic::Ecl, &outline, None), [Field::Rate, Field::Months]);
}
