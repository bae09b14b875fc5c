//! A lending policy in the command. The fixture's score is −2 − 0.03 age + 0.0002 amount, and values are by hand.

use std::fs;
use std::process::Command;

use serde_json::{Value, json};
use tempfile::TempDir;

/// What the command prints, or its error if it prints nothing else. It runs beside the model `m.json` and `f.csv`.
fn run(args: &str, file: &str) -> String {
    let folder = TempDir::new().unwrap();
    fs::write(folder.path().join("m.json"), include_str!("../../../tests/fixtures/policy-2.json")).unwrap();
    fs::write(folder.path().join("f.csv"), file).unwrap();
    let mut command = Command::new(env!("CARGO_BIN_EXE_ardoise"));
    let output = command.current_dir(folder.path()).args(args.split(' ')).output().unwrap();
    String::from_utf8(if output.stdout.is_empty() { output.stderr } else { output.stdout }).unwrap()
}

fn report(args: &str, file: &str) -> Value {
    serde_json::from_str(&run(&format!("{args} --json"), file)).unwrap()
}

/// The first is an A in arrears. The second is a C, and would be a B under (2.75 − ln(7/3)) / 0.0002 = 9,513.5.
#[test]
fn a_scored_file_tells_the_rule_both_grades_and_the_advice() {
    let file = "age,amount,arrears,books\n40,1000,45,none\n25,12000,0,informal\n";
    let rows = &report("score m.json f.csv --explain", file)["rows"];
    assert!(rows[0]["reasons"][0].as_str().unwrap().starts_with("The rule “In arrears” sets the decision."));
    assert_eq!(rows[0]["advice"], json!([]));
    assert_eq!(rows[1]["advice"][0]["value"], 9510.0);

    let scored = run("score m.json f.csv --explain", file);
    assert!(scored.contains("pd,model_grade,grade,decision,rule,rate,problem,warning,reasons,advice"), "{scored}");
    assert!(scored.contains(",A,B,refuse,In arrears,,,,") && scored.contains("9,510 instead of 12,000"), "{scored}");
}

/// Two loans are outside the limits, and the file has no column for the rule or the questionnaire.
#[test]
fn loans_already_granted_are_judged_without_the_policy() {
    let file = "age,amount,bad\n40,1000,0\n95,1000,0\n40,60000,1\n40,8000,0\n";
    assert_eq!(report("validate f.csv --model m.json --target bad --bad 1", file)["loans"], 4.0);
    let capital = report("capital f.csv --model m.json", file);
    assert_eq!([0, 1, 2, 3].map(|row| capital["rows"][row]["grade"].as_str().unwrap()), ["A", "A", "C", "B"]);
}

#[test]
fn every_export_names_the_policy_that_it_cannot_hold() {
    for format in ["sql", "sql --dialect spark", "pmml", "xlsx --output out.xlsx"] {
        let refusal = run(&format!("export m.json --format {format}"), "");
        let parts = "limits (“age” and “amount”), questionnaire (“books”), rules (“In arrears”)";
        assert!(refusal.starts_with("error") && refusal.contains(parts), "{refusal}");
    }
}
