//! How well the Cox and hazard models rank and count defaults, against R's `survival` 3.5.

mod common;

use ardoise_engine::Data;
use ardoise_engine::outcome::Outcome;
use ardoise_engine::portfolio::history::{History, Report};
use common::{close, session};

/// Sixty loans made by formula, granted in four periods, with tied defaults and tied scores.
fn report(history: History) -> Report {
    let mut text = String::from("loan,t,x,k,y,start,stop\n");
    for loan in 1..=60 {
        for (start, t) in (loan % 4 + 1..=6).enumerate() {
            let x = (loan * 7 + t) % 5;
            let defaults = (loan * loan + 3 * t * loan + t) % 13 < x / 2 + usize::from(t == 4);
            text += &format!("{loan},{t},{x},{},{},{start},{}\n", ["u", "v"][loan % 2], u8::from(defaults), start + 1);
            if defaults {
                break;
            }
        }
    }
    let outcome = Outcome { column: "y".into(), bad: vec!["1".into()], good: Vec::new() };
    let predictors = Some(vec!["x".into(), "k".into()]);
    let history = History { data: Data::of(1), outcome, id: Some("loan".into()), predictors, ..history };
    history.report(true, &mut session(&text)).unwrap()
}

fn by_period() -> Report {
    report(History { period: Some("t".into()), ..History::default() })
}

/// `f <- coxph(Surv(start, stop, y) ~ x + k)`, `concordance(f)` and `tapply(predict(f, type = "expected"), t, sum)`.
#[test]
fn a_cox_model_has_the_concordance_and_the_expected_defaults_of_r() {
    let cox = by_period().cox.unwrap();
    let concordance = cox.concordance.unwrap();
    assert_eq!([concordance.concordant, concordance.discordant, concordance.tied], [438.0, 120.0, 47.0]);
    close(concordance.estimate, 0.7628099173554);
    close(concordance.std_error, 0.0537389704152);
    assert_eq!(cox.periods.iter().map(|period| period.defaults).collect::<Vec<_>>(), [0, 0, 3, 0, 7, 5]);
    let expected = [0.218007579175, 0.504043168809, 1.920944155772, 3.260697068330, 3.500062243630, 5.596245784283];
    cox.periods.iter().zip(expected).for_each(|(period, expected)| close(period.predicted_defaults, expected));
}

/// `h <- glm(y ~ x + k, binomial)`, `concordance(Surv(start, stop, y) ~ predict(h), reverse = TRUE)`, and its fitted values.
#[test]
fn so_does_a_hazard() {
    let hazard = by_period().hazard.unwrap();
    close(hazard.concordance.unwrap().estimate, 0.7628099173554);
    close(hazard.periods[0].predicted_defaults, 0.859658001443);
    close(hazard.periods[5].predicted_defaults, 3.059981602474);
}

#[test]
fn without_periods_a_cox_model_has_only_its_concordance() {
    let cox =
        report(History { start: Some("start".into()), stop: Some("stop".into()), ..History::default() }).cox.unwrap();
    close(cox.concordance.unwrap().estimate, 0.7628099173554);
    assert!(cox.periods.is_empty());
}
