//! Text files that could be taken for something else. The expected values can be read off each file.

mod common;

use ardoise_table::{Kind, Note, Problem, ReadOptions};
use common::*;

fn kind(heading: &str, cell: impl Fn(u64) -> String) -> Kind {
    let rows: String = (0..40).map(|i| format!("{};{};{}\n", cell(i), 20 + i % 7, i % 2)).collect();
    table(format!("{heading};age;bad\n{rows}")).columns[0].kind
}

#[test]
fn row_names_are_an_identifier_whatever_the_separator() {
    let file = "\"age\"|\"rate\"|\"load\"\n\"Smith, J\"|26|1,5|0,25\n\"7\"|31|2,25|0,5\n\"Le Port\"|59|0,5|0,75\n";
    for separator in [" ", "\t", ";", "|"] {
        let table = table(file.replace('|', separator));
        assert_eq!(names(&table), ["V1", "age", "rate", "load"], "{separator:?}");
        assert_eq!(table.columns[0].kind, Kind::Identifier);
        assert_eq!(cells(&table, "rate"), ["1.5", "2.25", "0.5"]);
    }
    assert_eq!(
        cells(&table("age rate load\n2 26 1,5 0,25\n5 31 2,25 0,5\n9 59 0,5 0,75\n"), "load"),
        ["0.25", "0.5", "0.75"]
    );
    assert_eq!(cells(&table("age,bad\nb,26,1\na,31,0\n"), "age"), ["26", "31"]);
    // Names never repeat, so these rows are too long.
    assert!(matches!(refusal("age,bad\n26,5,1\n26,7,0\n"), Problem::Ragged { line: 2, .. }));
    assert_eq!(kind("\"\"", |i| (3 * i + 2).to_string()), Kind::Identifier);
}

#[test]
fn a_loan_number_is_an_identifier_but_an_amount_is_not() {
    let scattered = |i: u64| (1_000 + i * 7_919 % 8_999).to_string();
    let long = |i: u64| (1_100_000_003 + i * 791_903_177 % 800_000_000).to_string();
    for name in ["LoanNr", "loan_number", "N° de prêt", "Contract", "CUSTOMERID"] {
        assert_eq!(kind(name, scattered), Kind::Identifier, "{name}");
    }
    for name in ["income", "LOAN", "x", "number_of_visits", "account_balance"] {
        assert_eq!(kind(name, scattered), Kind::Number, "{name}");
    }
    assert_eq!([kind("x", long), kind("turnover", long)], [Kind::Identifier, Kind::Number]);
    assert_eq!(kind("loan_no", |i| if i == 3 { String::new() } else { scattered(i) }), Kind::Identifier);
}

#[test]
fn padded_numbers_are_queried_until_the_user_says_what_they_are() {
    let file = "days,zip\n00621,01500\n00030,75001\n00621,01500\n";
    assert_eq!(table(file).notes, [Note::PaddedNumbers { column: "days".into(), example: "00030".into() }]);
    let mut options = ReadOptions::default();
    options.column("days").kind = Some(Kind::Number);
    let table = with(file, &options).unwrap();
    assert_eq!(cells(&table, "days"), ["621", "30", "621"]);
    assert_eq!(table.notes, []);
}

#[test]
fn na_among_codes_is_queried_and_can_be_kept() {
    let file = "region,home,age\nEU,own,30\nNA,NA,NA\nAS,rent,41\nNA,own,52\n";
    assert_eq!(table(file).notes, [Note::NaAsLabel { column: "region".into(), text: "NA".into(), count: 2 }]);
    let mut options = ReadOptions { not_missing: vec!["NA".into()], ..ReadOptions::default() };
    options.column("home").missing.push("NA".into());
    let table = with(file, &options).unwrap();
    assert_eq!(cells(&table, "region"), ["EU", "NA", "AS", "NA"]);
    assert_eq!(cells(&table, "home"), ["own", "", "rent", "own"]);
    assert_eq!(cells(&table, "age"), ["30", "", "41", "52"]);
    assert_eq!(table.notes, []);
}

#[test]
fn a_dash_is_zero_among_amounts_of_money_alone() {
    let files = [
        "due;bad\n $1,200.50 ;1\n $-   ;0\n-;0\n",
        "due;bad\n1 200,50 €;1\n -   € ;0\n–;0\n",
        "due;bad\n1,200.50;1\n -   ;0\n-;0\n",
        "due (EUR);bad\n1200.5;1\n-;0\n—;0\n",
    ];
    for file in files {
        let table = table(file);
        assert_eq!(table.columns[0].numbers(), Some(&[1200.5, 0.0, 0.0][..]), "{file}");
        assert!(matches!(table.notes[..], [Note::DashAsZero { count: 2, .. }]), "{file}");
        assert_eq!(verbatim(file).value(2, 0), "0");
    }
    let declared = ReadOptions { missing: vec!["-".into()], ..ReadOptions::default() };
    assert_eq!(cells(&with(files[2], &declared).unwrap(), "due"), ["1200.5", "", ""]);
    let ages = "age;bad\n30;1\n41;0\n-;0\n52;0\n63;1\n";
    assert!(table(ages).columns[0].check().is_err());
    assert_eq!(verbatim(ages).value(2, 0), "-");
}

#[test]
fn a_spreadsheet_error_is_a_fault_in_any_column() {
    let file = "home;ratio;job\nown;#DIV/0!;a\n#VALEUR!;#DIV/0!;#N/A\nrent;0,5;b\n#NOM?;#DIV/0!;a\n";
    let table = table(file);
    let faults = table.columns[0].faults.as_ref().unwrap();
    assert_eq!((faults.line, faults.count, faults.has_errors()), (3, 2, true));
    assert_eq!(levels(&table.columns[0]), ["own", "rent"]);
    assert_eq!((table.columns[1].kind, table.columns[1].check().is_err()), (Kind::Number, true));
    assert!(table.columns[2].check().is_ok());
    let mut options = ReadOptions::default();
    options.column("home").missing = faults.texts.clone();
    options.column("ratio").kind = Some(Kind::Category);
    let table = with(file, &options).unwrap();
    assert!(table.columns[0].check().is_ok() && table.columns[1].check().is_err());
}
