//! Files written by pyreadstat, pandas, ReadStat and pyarrow. Expected values are those that `fixtures/make.py` gave them.

mod common;

use ardoise_table::{Format, Kind, Note, Problem, ReadOptions, Readers, Table, cell};
use common::*;

const LABELLED: [&str; 7] = ["plain.sav", "coded.sav", "zlib.zsav", "114.dta", "117.dta", "118.dta", "119.dta"];

fn each_row(cell: impl Fn(usize) -> String) -> Vec<String> {
    (0..40).map(cell).collect()
}

fn assert_holds_the_loans(table: &Table, file: &str) {
    let income = |i| if i % 7 == 3 { String::new() } else { format!("{}.25", 1000 + 37 * i) };
    let granted = |i| if i < 29 { format!("2024-02-{:02}", i + 1) } else { format!("2024-03-{:02}", i - 28) };
    assert_eq!(names(table), ["income", "arrears", "home", "town", "granted", "bad"], "{file}");
    assert_eq!(cells(table, "income"), each_row(income), "{file}");
    assert_eq!(cells(table, "arrears"), each_row(|i| (i as i32 % 5 - 1).to_string()), "{file}");
    assert_eq!(cells(table, "town"), each_row(|i| ["Orléans", "Alger", "", "Saint-Étienne"][i % 4].into()), "{file}");
    assert_eq!(cells(table, "granted"), each_row(granted), "{file}");
    assert_eq!(table.column("granted").unwrap().kind, Kind::Date, "{file}");
}

#[test]
fn labelled_files_give_categories_in_the_order_of_their_codes() {
    for file in LABELLED {
        let table = table(fixture(file));
        assert_holds_the_loans(&table, file);
        assert_eq!(table.columns[0].label.as_deref(), Some("Revenu déclaré"), "{file}");
        assert_eq!(table.columns[1].label, None, "{file}");
        let home = table.column("home").unwrap();
        assert_eq!(levels(home), ["Propriétaire", "Locataire", "Autre"], "{file}");
        assert_eq!(cells(&table, "home"), each_row(|i| levels(home)[i % 3].clone()), "{file}");
        assert_eq!(home.spellings[2], ("Autre".into(), "3".into()), "{file}");
        let bad = table.column("bad").unwrap();
        assert_eq!(["1", "yes", "0", "2"].map(|text| bad.find_level(text)), [Some(1), Some(1), Some(0), None]);
    }
}

#[test]
fn sas_and_every_parquet_compression_give_the_same_table() {
    for file in ["none", "snappy", "gzip", "zstd", "lz4", "deltas"].map(|name| format!("{name}.parquet")) {
        assert_holds_the_loans(&table(fixture(&file)), &file);
    }
    for file in ["loans.sas7bdat", "compressed.sas7bdat"] {
        let sas = table(fixture(file));
        assert_holds_the_loans(&sas, file);
        assert_eq!(sas.columns[0].label.as_deref(), Some("Revenu déclaré"));
    }
    assert_eq!(
        refusal(fixture("brotli.parquet")),
        Problem::Unsupported { format: Format::Parquet, feature: "Brotli".into() }
    );
}

#[test]
fn parquet_types_keep_their_meaning_and_nested_columns_are_named() {
    for file in ["types.parquet", "spark.parquet"] {
        let table = table(fixture(file));
        assert_eq!(table.notes, [Note::ColumnsUnread { columns: vec!["tags".into(), "address".into()] }]);
        assert_eq!(cells(&table, "rate"), ["0.1", "-12.345", ""]);
        assert_eq!(cells(&table, "owner"), ["TRUE", "", "FALSE"]);
        assert_eq!(cells(&table, "signed"), ["2024-02-29", "", "1969-12-31"]);
        assert_eq!(cells(&table, "limit"), ["4000000000", "0", "1"]);
        // 2^60 + 1, which no float holds.
        assert_eq!(cells(&table, "account")[1], "1152921504606846977");
        assert_eq!(verbatim(fixture(file)).cell(0, 2), "2024-02-29 23:10:00");
    }
}

#[test]
fn declared_missing_values_are_missing_and_shared_labels_stay_apart() {
    let table = table(fixture("survey.sav"));
    assert_eq!(cells(&table, "years_at_this_address"), ["1", "5", "", "", "", ""]);
    assert_eq!(cells(&table, "job"), ["N/A", "Other (2)", "other (3)", "Other (2)", "", "N/A"]);
    assert_eq!(cells(&table, "children"), ["0", "1", "2", "8", "1", "0"]);
    assert_eq!(cells(&table, "sector"), ["Trade", "Farming", "", "Trade", "C", "Farming"]);
    assert_eq!(cells(&table, "remark")[0], "é".repeat(200) + "z");
    let shared = Note::SharedLabel { column: "job".into(), label: "Other".into(), codes: vec!["2".into(), "3".into()] };
    let partly = Note::PartlyLabelled { column: "children".into(), labels: vec![("Unknown".into(), "8".into())] };
    assert_eq!(table.notes, [shared, partly]);
}

#[test]
fn the_user_may_ask_for_codes_or_labels_and_name_a_missing_code_either_way() {
    let mut options = ReadOptions::default();
    options.column("job").kind = Some(Kind::Number);
    options.column("job").missing.push("n/a".into());
    options.column("children").kind = Some(Kind::Category);
    options.column("sector").missing.push("A".into());
    let table = with(fixture("survey.sav"), &options).unwrap();
    assert_eq!(table.column("job").unwrap().kind, Kind::Number);
    assert_eq!(cells(&table, "job"), ["", "2", "3", "2", "", ""]);
    assert_eq!(levels(table.column("children").unwrap()), ["0", "1", "2", "Unknown"]);
    assert_eq!(levels(table.column("sector").unwrap()), ["Farming", "C"]);
}

#[test]
fn cells_as_written_come_by_label_and_by_code() {
    let file = verbatim(fixture("survey.sav"));
    let views =
        |row, column| [file.cell(row, column), file.label(row, column), file.code(row, column)].map(cell::shown);
    assert_eq!(views(2, 1), ["other (3)", "other (3)", "3"]);
    assert_eq!(views(3, 2), ["8", "Unknown", "8"]);
    assert_eq!(views(1, 0), ["5"; 3]);
}

#[test]
fn arff_is_read_with_its_quotes_comments_dates_and_sparse_rows() {
    let table = table(ARFF);
    assert_eq!(table.lines, [9, 11, 12, 13, 14]);
    assert_eq!(cells(&table, "net income"), ["1.25", "", "7", "0", ""]);
    assert_eq!(cells(&table, "region"), ["NA", "Côte d'Ivoire", "EU", "EU", ""]);
    assert_eq!(cells(&table, "granted"), ["2024-02-03", "", "", "", ""]);
    assert_eq!(cells(&table, "bad"), ["1", "0", "1", "0", ""]);
    assert_eq!(table.column("bad").unwrap().kind, Kind::Category);
    assert_eq!(table.notes, []);
    assert_eq!(cells(&common::table(format!("{ARFF}2 'NA' ? 0\n3,EU,?,1,\n")), "region")[5..], ["NA", "EU"]);
    assert_eq!(refusal(format!("{ARFF}1,EU\n")), Problem::Ragged { line: 15, found: 2, expected: 4 });
    let undeclared = Problem::Undeclared { column: "region".into(), line: 15, value: "AS".into() };
    assert_eq!(refusal(format!("{ARFF}1,AS,?,0\n")), undeclared);
}

#[test]
fn an_archive_offers_its_files_as_sheets() {
    let notes = "Read me, please.\n".repeat(500);
    let archive = zip(&[
        ("__MACOSX/._loans.sav", notes.as_bytes()),
        ("README.txt", notes.as_bytes()),
        ("report.pdf", format!("%PDF{notes}").as_bytes()),
        ("data/new.csv.gz", &gzip(b"a;b\n1;2\n")),
        ("data/loans.sav", &fixture("coded.sav")),
        ("old.xls", &fixture("merged.xls")[..]),
    ]);
    let sheet = |name: &str| with(&archive, &ReadOptions { sheet: Some(name.into()), ..ReadOptions::default() });
    let largest = table(&archive);
    assert_eq!(largest.reading.sheet.as_deref(), Some("old.xls/Loans"));
    assert_eq!(
        largest.reading.sheets,
        ["old.xls/Loans", "data/loans.sav", "data/new.csv.gz", "report.pdf", "README.txt"]
    );
    assert!(matches!(&largest.notes[0], Note::MemberChosen { name, .. } if name == "old.xls"));
    assert_eq!(sheet("old.xls/Loans").unwrap().rows(), 3);
    assert_holds_the_loans(&sheet("loans.sav").unwrap(), "ZIP");
    assert_eq!(cells(&sheet("data/new.csv.gz").unwrap(), "b"), ["2"]);
    assert!(matches!(sheet("other.csv"), Err(Problem::UnknownSheet { .. })));
    assert_eq!(table(zip(&[("a", b"%PDF-1.7 and more"), ("b", b"x,y\n1,2\n")])).rows(), 1);
    assert_eq!(verbatim(gzip(&fixture("118.dta"))).rows(), 40);
}

#[test]
fn the_basic_readers_refuse_another_format_by_name() {
    let files = [
        (fixture("zlib.zsav"), Format::Spss),
        (fixture("114.dta"), Format::Stata),
        (fixture("loans.sas7bdat"), Format::Sas),
        (fixture("zstd.parquet"), Format::Parquet),
        (ARFF.into(), Format::Arff),
        (gzip(b"a,b\n1,2\n"), Format::Gzip),
        (zip(&[("a.csv", b"a,b\n1,2\n")]), Format::Zip),
    ];
    for (file, format) in files {
        let refusal = (Readers::BASIC.verbatim)(&file, &ReadOptions::default(), &mut |_| {}).unwrap_err();
        assert_eq!(refusal, Problem::NoReader { format });
    }
}
