mod common;

use ardoise_credit::model::{Filler, Step as Replay};
use ardoise_engine::batch::Batch;
use ardoise_engine::explore::{Describe, Explore};
use ardoise_engine::fit::Fit;
use ardoise_engine::inspect::{Inspect, Profile};
use ardoise_engine::prepare::{Imputation, Step};
use ardoise_engine::recipe::{Missing, Recipe, Split};
use ardoise_engine::{Data, Fix, Notice, Task, simulate};
use ardoise_text::Lang;
use common::{fit, repeated, session};

fn data(steps: &[Step]) -> Data {
    Data { steps: steps.into(), ..Data::of(1) }
}

fn inspect(text: &str, steps: &[Step]) -> Result<Profile, Notice> {
    Inspect { data: data(steps) }.run(&mut session(text))
}

fn column(profile: &Profile, place: usize) -> Vec<String> {
    profile.preview.iter().map(|row| row[place + 1].show(Lang::En)).collect()
}

fn formula(name: &str, formula: &str) -> Step {
    Step::Formula { name: name.into(), formula: formula.into(), expected: None }
}

/// Scoring the raw file goes through the saved steps, and fitting through the prepared columns. Both must give one likelihood.
#[test]
fn a_saved_model_replays_its_steps_on_raw_cells() {
    let text = String::from_utf8(simulate::portfolio(Lang::En)).unwrap();
    let steps = [
        formula("load", "amount / years_employed"),
        Step::Impute { column: "load".into(), with: Imputation::Typical },
        Step::Winsorise { column: "load".into(), share: 0.05 },
        Step::Log { column: "Income".into() },
        Step::Merge {
            column: "housing".into(),
            levels: vec!["TENANT".into(), "with family".into()],
            into: "other".into(),
        },
        formula("unused", "age ^ 2"),
    ];
    let recipe = Recipe {
        predictors: Some(["load", "ln(income)", "housing"].map(String::from).into()),
        ..Recipe::new("default", "yes")
    };
    let mut session = session(&text);
    let fitted = Fit { data: data(&steps), recipe }.run(&mut session).unwrap();
    assert_eq!(
        fitted.model.inputs.iter().map(|input| &input.name).collect::<Vec<_>>(),
        ["income", "amount", "years_employed", "housing"]
    );
    let rows = Batch { model: fitted.model, data: Data::of(1), mapping: Vec::new(), neutral: false }
        .rows(&mut session, Lang::En)
        .unwrap();
    let outcomes = text.lines().skip(1).map(|line| line.ends_with("yes"));
    let likelihood: f64 = rows
        .iter()
        .zip(outcomes)
        .map(|(row, bad)| libm::log(if bad { row.pd.unwrap() } else { 1.0 - row.pd.unwrap() }))
        .sum();
    assert!((likelihood - fitted.report.log_likelihood).abs() < 1e-8);
}

/// By hand: the training median is 2; with the test rows it would be 50.
#[test]
fn fill_values_are_learnt_on_training_rows_alone() {
    let lines = [
        ("1,0,train", 3),
        ("1,1,train", 1),
        ("2,0,train", 2),
        ("2,1,train", 2),
        ("3,1,train", 2),
        ("3,0,train", 1),
        (",1,train", 1),
        ("50,0,test", 20),
        ("50,1,test", 5),
    ];
    let (text, plain) =
        (repeated("x,y,part", &lines), Recipe { split: Split::Column("part".into()), ..Recipe::new("y", "1") });
    let by_step =
        Fit { data: data(&[Step::Impute { column: "x".into(), with: Imputation::Typical }]), recipe: plain.clone() };
    for fitted in [by_step.run(&mut session(&text)), fit(&text, Recipe { missing: Missing::Draw, ..plain })] {
        assert_eq!(fitted.unwrap().model.steps, [Replay::Fill { variable: "x".into(), with: Filler::Number(2.0) }]);
    }
}

#[test]
fn default_comes_from_days_past_due_and_spreads_to_the_borrower() {
    let text = "client,days\nA,91\nA,0\nB,90\nB,\n,120\n,0\n";
    let define = |borrower: Option<&str>| {
        let profile = inspect(
            text,
            &[Step::Default {
                name: "bad".into(),
                days: "days".into(),
                beyond: 90,
                borrower: borrower.map(String::from),
            }],
        )
        .unwrap();
        assert!(profile.columns[1].unusable.is_some() && profile.likely_outcome.as_ref().unwrap().column == "bad");
        column(&profile, 2)
    };
    assert_eq!(define(None), ["1", "0", "0", "", "1", "0"]);
    assert_eq!(define(Some("client")), ["1", "1", "0", "", "1", "0"]);
}

/// By hand: of ten values, the type 2 quantile at 20 % is the mean of the second and third.
#[test]
fn rows_are_filtered_then_capped_and_a_bad_step_is_named() {
    let text = "x,g\n1,a\n2,a\n4,a\n5,a\n6,a\n7,a\n8,a\n9,a\n11,a\n90,a\n-5,a\n300,b\n";
    let mut steps = vec![
        Step::Filter { condition: "x > 0".into() },
        Step::Exclude { column: "g".into(), levels: vec!["B".into()] },
        Step::Winsorise { column: "x".into(), share: 0.2 },
    ];
    assert_eq!(column(&inspect(text, &steps).unwrap(), 0), ["3", "3", "4", "5", "6", "7", "8", "9", "10", "10"]);
    steps.push(formula("y", "1 / (x - 5)"));
    assert!(inspect(text, &steps).unwrap().warnings[0].message.en.ends_with("line 5: division by zero."));
    steps.push(formula("z", "x * g"));
    assert_eq!(inspect(text, &steps).unwrap_err().message.en, "Step 5 (“z” = x * g): Column “g” must hold numbers.");
    for condition in ["g = A", "[g] <> 1"] {
        let refusal = inspect(text, &[Step::Filter { condition: condition.into() }]).unwrap_err();
        assert!(refusal.message.en.ends_with("“Leave out some levels”.") && refusal.fixes.is_empty(), "{refusal:?}");
    }
}

#[test]
fn codes_for_missing_copies_and_leaks_are_pointed_out() {
    let text = "income,age,recovered,y\n".to_string()
        + &(0..40)
            .map(|i| format!("{},{},{},{}\n", 900 + i * 37 % 41, 20 + i % 7, i % 2 * (50 + i), i % 2))
            .collect::<String>();
    let text = text + "99999999,-1,0,0\n99999999,-1,0,0\n";
    let fixes: Vec<Fix> = inspect(&text, &[]).unwrap().warnings.into_iter().flat_map(|warning| warning.fixes).collect();
    let declare = |column: &str, code: &str| Fix::DeclareMissing { column: column.into(), texts: vec![code.into()] };
    assert_eq!(fixes, [declare("income", "99999999"), declare("age", "-1")]);

    let outcome = Recipe::new("y", "1").outcome;
    let warnings = Explore { data: Data::of(1), outcome: outcome.clone(), columns: None }
        .run(&mut session(&text))
        .unwrap()
        .warnings;
    assert!(warnings[0].message.en.contains("Line 43 repeats line 42"));
    assert_eq!((warnings.len(), &warnings[1].fixes[..]), (2, &[Fix::LeaveOut(vec!["recovered".into()])][..]));
    let bars = Describe { data: Data::of(1), outcome, column: "age".into() }.run(&mut session(&text)).unwrap().bars;
    assert_eq!([0, 1].map(|side| bars.iter().map(|(_, counts)| counts[side]).sum::<f64>()), [22.0, 20.0]);
}
