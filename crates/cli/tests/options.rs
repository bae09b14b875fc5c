//! Options are applied as they were meant, or said to have had no effect.

use std::fs;
use std::process::Command;

use serde_json::Value;
use tempfile::TempDir;

/// Sixty loans made by formula, in which `ratio` runs from 0.1 to 6.0.
fn loans(separator: &str, mark: &str) -> String {
    let line = |row: usize| {
        let cells = [format!("{}{mark}{}", row / 10, row % 10), (row * 7 % 11).to_string(), (row % 3 / 2).to_string()];
        cells.join(separator) + "\n"
    };
    ["ratio", "age", "bad\n"].join(separator) + &(1..=60).map(line).collect::<String>()
}

/// The report of a fit, and the note of its model.
fn fit(file: &str, options: &str) -> (Value, String) {
    let folder = TempDir::new().unwrap();
    fs::write(folder.path().join("loans.csv"), file).unwrap();
    let args = format!("fit loans.csv --target bad --bad 1 --no-cv --json --save m.json {options}");
    let mut command = Command::new(env!("CARGO_BIN_EXE_ardoise"));
    let output = command.current_dir(folder.path()).args(args.split(' ')).output().unwrap();
    assert!(output.status.success(), "{output:?}");
    let model: Value = serde_json::from_slice(&fs::read(folder.path().join("m.json")).unwrap()).unwrap();
    (serde_json::from_slice(&output.stdout).unwrap(), model["model"]["origin"]["note"]["en"].to_string())
}

fn without_effect(report: &Value) -> Vec<&str> {
    let warnings = report["warnings"].as_array().unwrap().iter().filter(|warning| warning["code"] == "no_effect");
    warnings.map(|warning| warning["message"].as_str().unwrap().split(' ').next().unwrap()).collect()
}

#[test]
fn a_note_records_only_what_ran_and_idle_options_are_named() {
    let file = loans(",", ".");
    let (report, note) = fit(&file, "--model forest --trees 5 --select aic");
    assert_eq!(without_effect(&report), ["--select"]);
    assert!(!note.contains("Selection") && note.contains("Blanks filled and flagged"), "{note}");

    let (report, _) = fit(&file, "--trees 500 --edges ratio=2 --seed 3 --exclude age --expect age=safer");
    assert_eq!(without_effect(&report), ["--trees", "--edges", "--seed", "--expect"]);
    assert_eq!(report["selected"], serde_json::json!(["ratio"]));
    assert!(without_effect(&fit(&file, "--holdout 0.3 --seed 3 --expect age=safer").0).is_empty());
}

/// By hand: 24 ratios are under 2.5, and 36 are not.
#[test]
fn a_split_value_with_a_french_comma_is_not_in_thousands() {
    for (file, lang) in [(loans(",", "."), "fr"), (loans(";", ","), "en")] {
        let (report, _) = fit(&file, &format!("--split ratio --test-from 2,500 --lang {lang}"));
        assert_eq!([&report["rows_used"], &report["test"]["rows"]], [24, 36]);
    }
}
