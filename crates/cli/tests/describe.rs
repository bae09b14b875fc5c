//! `ardoise describe`, and labels from a codebook.

use std::fs;
use std::process::Command;

use serde_json::Value;
use tempfile::TempDir;

const LOANS: &str = "months,home,bad,n\n6,A1,0,30\n12,A2,0,10\n12,A1,1,10\n24,A2,1,30\n";

/// What a command prints, with the loans and a codebook in its folder.
fn run(args: &str, codebook: &str) -> String {
    let folder = TempDir::new().unwrap();
    fs::write(folder.path().join("loans.csv"), LOANS).unwrap();
    fs::write(folder.path().join("codes.txt"), codebook).unwrap();
    let mut command = Command::new(env!("CARGO_BIN_EXE_ardoise"));
    let output = command.current_dir(folder.path()).args(args.split(' ')).output().unwrap();
    assert!(output.status.success(), "{output:?}");
    String::from_utf8(output.stdout).unwrap()
}

fn warning(report: &Value, code: &str) -> String {
    let found = report["warnings"].as_array().unwrap().iter().find(|warning| warning["code"] == code);
    found.unwrap()["message"].to_string()
}

/// By hand: the means are 7.5 and 21, and χ² = 80 × (30 × 30 − 10 × 10)² / 40⁴ = 20.
#[test]
fn json_keeps_the_codes_and_names_each_unused_line() {
    let args = "describe loans.csv --target bad --bad 1 --weight n --labels codes.txt --json";
    let report: Value = serde_json::from_str(&run(args, "A1 = owner\nA3 = lodger")).unwrap();
    let [months, home] = &report["variables"].as_array().unwrap()[..] else { panic!("{report}") };
    assert_eq!([&months["sound"]["mean"], &months["default"]["mean"], &home["statistic"]], [7.5, 21.0, 20.0]);
    assert_eq!([&home["levels"][0]["name"], &home["levels"][0]["label"]], ["A1", "owner"]);
    assert!(warning(&report, "labels_unmatched").contains("Line 2"));
}

#[test]
fn tables_show_the_labels() {
    let args = "describe loans.csv --target bad --bad 1 --weight n --labels codes.txt --lang fr";
    let text = run(args, "home : Logement\nA1 : propriétaire\nA2 : locataire");
    assert!(text.contains("Logement") && text.contains("locataire") && !text.contains("A2"), "{text}");
}

#[test]
fn a_command_that_shows_no_label_says_so() {
    let args = "validate loans.csv --target bad --bad 1 --weight n --score months --labels codes.txt --json";
    let report: Value = serde_json::from_str(&run(args, "A1 = owner")).unwrap();
    assert!(warning(&report, "no_effect").contains("--labels"));
}
