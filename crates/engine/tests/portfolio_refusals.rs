//! A refusal gives each number in the unit in which it was typed, and names what is wrong with it.
//! The expected figures are the inputs themselves.

mod common;

use ardoise_engine::outcome::Outcome;
use ardoise_engine::portfolio::ecl::Scenario;
use ardoise_engine::portfolio::history::{History, Migration};
use ardoise_engine::portfolio::{Plan, Show, Topic};
use ardoise_engine::{Data, Session, Task};
use ardoise_text::{Lang, Text};
use common::{repeated, session};

/// Simulated loans, none of which is followed beyond three periods.
fn cox_refusal(between: [Option<f64>; 2]) -> Text {
    let lines = [("1,1,1", 9), ("1,0,1", 4), ("2,1,1", 6), ("2,0,0", 9), ("3,0,1", 5), ("3,1,0", 8)];
    let history = History {
        data: Data::of(1),
        outcome: Outcome { column: "y".into(), bad: vec!["1".into()], good: Vec::new() },
        stop: Some("age".into()),
        predictors: Some(vec!["x".into()]),
        between,
        ..History::default()
    };
    history.report(false, &mut session(&repeated("age,x,y", &lines))).unwrap_err().message
}

#[test]
fn an_age_is_refused_as_an_age() {
    let beyond = cox_refusal([None, Some(5.0)]);
    assert_eq!(beyond.en, "The history gives no PD at an age of 5 periods: it follows no loan beyond 3 periods.");
    assert!(beyond.fr.contains("5 périodes") && !beyond.fr.contains('%'), "{beyond:?}");
    assert!(cox_refusal([Some(4.0), Some(6.0)]).en.contains("age of 4 periods"));
    assert!(cox_refusal([Some(2.0), Some(1.0)]).en.contains("follows the first, is 1, and must be at least 2."));
}

fn refusal(topic: Topic, change: impl FnOnce(&mut Plan)) -> String {
    let mut plan = Plan::default();
    plan.loans.data = Data::of(1);
    change(&mut plan);
    let mut session = session("pd,ead,rate,months\n0.02,100,0.05,12\n");
    Show(plan.subject(topic), Lang::En).run(&mut session).unwrap_err().message.en
}

#[test]
fn an_assumption_is_named_and_shown_in_its_unit() {
    let thirds = vec![Scenario { weight: 0.333_333_3, ..Scenario::default() }; 3];
    for (message, expected) in [
        (refusal(Topic::Ecl, |plan| plan.ecl.lgd = 1.2), "The LGD is 120%, and must lie between 0% and 100%."),
        (refusal(Topic::Ecl, |plan| plan.ecl.lgd = 1.000_000_1), "is 100.00001%"),
        (refusal(Topic::Ecl, |plan| plan.ecl.scenarios = thirds), "sum to 99.99999%"),
        (refusal(Topic::Capital, |plan| plan.capital.operational_charge = -2.0), "operational risk charge is -2,"),
        (refusal(Topic::Capital, |plan| plan.capital.stress.lgd = -1.0), "factor of the LGD is -1,"),
    ] {
        assert!(message.replace('−', "-").contains(expected), "{message}");
    }
}

#[test]
fn one_short_row_does_not_turn_the_other_percentages_into_fractions() {
    let migration =
        Migration { pasted: Some("A B C D\nA 90 8 1 1\nB 5 80 10 5\nC 1 2 3 2".into()), ..Migration::default() };
    let message = migration.report(&History::default(), &mut Session::default()).unwrap_err().message.en;
    assert!(message.contains("100%: “C” (8.00%)."), "{message}");
}
