//! No output of any command replaces one of its inputs.

use std::fs::{self, File};
use std::path::Path;
use std::process::{Command, Output};

use tempfile::TempDir;

const FIT: &str = "fit loans.csv --target bad --bad 1 --no-cv";

fn ardoise(folder: &Path, args: &str) -> Output {
    let mut command = Command::new(env!("CARGO_BIN_EXE_ardoise"));
    command.current_dir(folder).args(args.split(' ')).stdin(File::open(folder.join("loans.csv")).unwrap());
    command.output().unwrap()
}

/// Loans, no preparation steps, and the model and study that they give.
fn folder() -> TempDir {
    let folder = TempDir::new().unwrap();
    let loans = "x,ead,bad\n0,10,1\n0,20,0\n0,10,0\n0,20,0\n1,10,1\n1,20,1\n1,20,1\n1,10,0\n";
    fs::write(folder.path().join("loans.csv"), loans).unwrap();
    fs::write(folder.path().join("steps.json"), "[]").unwrap();
    assert!(ardoise(folder.path(), &format!("{FIT} --save m.json --save-study s.json")).status.success());
    fs::hard_link(folder.path().join("loans.csv"), folder.path().join("link.csv")).unwrap();
    folder
}

fn contents(folder: &Path) -> Vec<Vec<u8>> {
    let mut files: Vec<_> = fs::read_dir(folder).unwrap().map(|file| fs::read(file.unwrap().path()).unwrap()).collect();
    files.sort();
    files
}

#[test]
fn an_output_that_is_an_input_or_another_output_is_refused_before_anything_is_written() {
    let folder = folder();
    let before = contents(folder.path());
    for args in [
        "score m.json loans.csv --output m.json",
        "score m.json loans.csv --output link.csv",
        "score m.json - --output loans.csv",
        "export m.json --output ./m.json",
        "capital loans.csv --model m.json --output m.json",
        "ecl loans.csv --model m.json --output m.json",
        "run s.json loans.csv --save new.json --report s.json",
        &format!("{FIT} --prepare steps.json --save steps.json"),
        &format!("{FIT} --save new.json --save-study ./new.json"),
    ] {
        let output = ardoise(folder.path(), args);
        assert!(String::from_utf8_lossy(&output.stderr).contains("Nothing was written"), "{args}: {output:?}");
        assert_eq!(output.status.code(), Some(1));
        assert!(contents(folder.path()) == before, "{args}");
    }
}

#[test]
fn an_earlier_output_may_be_replaced() {
    let folder = folder();
    let before = contents(folder.path());
    assert!(ardoise(folder.path(), &format!("{FIT} --link probit --save m.json")).status.success());
    assert!(contents(folder.path()) != before);
}
