//! Small files, each with one quirk. The expected values can be read off the file.

use ardoise_table::{Decimal, Kind, Limit, Note, Problem, ReadOptions, Source, Table, read, write};
use ardoise_text::{Cell, Format, Grid};

fn with(file: impl AsRef<[u8]>, options: &ReadOptions) -> Result<Table, Problem> {
    read(&file, options, &mut |_| {})
}

fn table(file: impl AsRef<[u8]>) -> Table {
    with(file, &ReadOptions::default()).unwrap()
}

fn refusal(file: impl AsRef<[u8]>) -> Problem {
    with(file, &ReadOptions::default()).unwrap_err()
}

fn names(table: &Table) -> Vec<&str> {
    table.columns.iter().map(|column| column.name.as_str()).collect()
}

fn numbers(table: &Table, name: &str) -> Vec<f64> {
    table.column(name).unwrap().numbers().unwrap().to_vec()
}

#[test]
fn files_that_are_not_tables_are_refused_by_name() {
    assert_eq!(refusal(" \n\n"), Problem::Empty);
    assert_eq!(refusal("a,b\n"), Problem::NoRows);
    assert_eq!(refusal("%PDF-1.7"), Problem::NotATable { format: Some("PDF") });
    assert_eq!(refusal("<html><table>"), Problem::NotATable { format: Some("HTML") });
    assert_eq!(refusal((0..=255).collect::<Vec<u8>>()), Problem::NotATable { format: None });
    assert!(matches!(refusal("PK\x03\x04 cut short"), Problem::Workbook { .. }));
}

#[test]
fn lines_are_counted_through_blanks_and_quoted_breaks() {
    let file = "a,b\r\n\r\n1,\"x\r\ny\"\r\n2,z\r\n3,z,9\r\n4,z\r\n";
    assert_eq!(refusal(file), Problem::Ragged { line: 6, found: 3, expected: 2 });
    let table = with(file, &ReadOptions { skip_ragged: true, ..ReadOptions::default() }).unwrap();
    assert_eq!((table.lines, table.notes), (vec![3, 5, 7], vec![Note::RaggedSkipped { line: 6, count: 1 }]));
}

#[test]
fn a_stray_quote_never_swallows_rows() {
    assert_eq!(refusal("a,b\n1,x\n2,\"y\n3,z\n4,w\n"), Problem::OpenQuote { line: 3 });
    assert_eq!(refusal("a,b\n1,\"x\n2,y\n3,\"z\"\n"), Problem::OpenQuote { line: 2 });
    assert_eq!(table("a,b\n1,\"Le Port\" SARL\n2,5\" disk\n").columns[1].text(0).unwrap(), "\"Le Port\" SARL");
}

#[test]
fn a_doubtful_mark_follows_the_other_columns_and_says_so() {
    let by_column = table("a;b\n1,250;0.5\n2,500;1.75\n");
    assert_eq!(numbers(&by_column, "a"), [1250.0, 2500.0]);
    assert!(matches!(by_column.notes[..], [Note::DecimalGuessed { decimal: Decimal::Point, .. }]));
    assert_eq!(numbers(&table("a;b\n1,250;x\n2,500;y\n"), "a"), [1.25, 2.5]);
    assert_eq!(numbers(&table("a;b\n1.250;0,5\n900;1,5\n"), "a"), [1250.0, 900.0]);
    let imposed = ReadOptions { decimal: Some(Decimal::Point), ..ReadOptions::default() };
    assert_eq!(numbers(&with("a;b\n1,250;x\n2,500;y\n", &imposed).unwrap(), "a"), [1250.0, 2500.0]);
}

#[test]
fn what_shows_only_far_down_a_large_file_still_counts() {
    let mut file = format!("amount;rate;town\n{}", "1.250;0,5;Paris\n".repeat(150_000)).into_bytes();
    file.extend(b"1.25;O,5;Orl\xe9ans\n7;1;Paris\n");
    let table = table(file);
    assert_eq!(numbers(&table, "amount")[0], 1.25);
    let faults = table.columns[1].faults.as_ref().unwrap();
    assert_eq!((faults.line, &faults.texts[..]), (150_002, &["O,5".to_string()][..]));
    assert_eq!(table.columns[2].text(150_000).unwrap(), "Orléans");
}

#[test]
fn code_pages_are_told_apart() {
    let label = |bytes: &[u8]| table([b"a;b\n1;", bytes, b"\n2;", bytes].concat()).columns[1].text(0).unwrap();
    assert_eq!(label(b"Propri\xe9t\xe9 \xe0 c\xe9der"), "Propriété à céder");
    assert_eq!(label(b"Propri\x8et\x8e \x88 c\x8eder"), "Propriété à céder");
    assert_eq!(label(b"Propri\x82t\x82 \x85 c\x82der"), "Propriété à céder");
    assert_eq!(label(&encoding_rs::WINDOWS_1256.encode("متزوج ويعمل في الجزائر").0), "متزوج ويعمل في الجزائر");
    assert_eq!(refusal(b"a;b\n1;Mari\xc3\xa9\n2;Mari\xe9\n"), Problem::BadEncoding { encoding: "UTF-8", line: 3 });
}

#[test]
fn kinds_are_recognised() {
    let row = |i: usize| format!("{},{i:05},{:02},{},n{i},2025-01-{:02},{}\n", 90 - i, i % 3, i * i, i % 9 + 1, i % 2);
    let table = table(format!("count,file,month,amount,name,day,bad\n{}", (0..40).map(row).collect::<String>()));
    let kinds: Vec<Kind> = table.columns.iter().map(|column| column.kind).collect();
    use Kind::*;
    assert_eq!(kinds, [Identifier, Identifier, Category, Number, Identifier, Date, Number]);
    assert_eq!(table.columns[1].text(7).unwrap(), "00007");
}

#[test]
fn spellings_merge_into_the_commonest_and_coded_levels_sort_by_value() {
    let mut options = ReadOptions::default();
    options.column("code").kind = Some(Kind::Category);
    let table = with("s,code\nMARIÉ,10\nMarié ,2\nMarie\u{301},2.0\nVeuf,2\n", &options).unwrap();
    let levels = |column: usize| table.columns[column].labels().levels.iter().map(String::from).collect::<Vec<_>>();
    assert_eq!([levels(0), levels(1)], [["Marié", "Veuf"], ["2", "10"]]);
}

#[test]
fn declared_codes_are_missing_by_value_and_clear_a_fault() {
    let file = "a,b\n1,5\n-1.0,6\n3,7\n4,8\n5,none\n6,9\n";
    assert!(table(file).columns[1].check().is_err());
    let table =
        with(file, &ReadOptions { missing: vec!["-1".into(), "NONE".into()], ..ReadOptions::default() }).unwrap();
    assert!(table.columns[0].is_missing(1) && table.columns[1].is_missing(4) && table.columns[1].check().is_ok());
}

#[test]
fn headers_are_found_named_and_made_unique() {
    assert_eq!(names(&table("Prêts;;\nDate;31/12/2025;\n\na;b;c\n1;2;3\n4;5;7\n")), ["a", "b", "c"]);
    assert_eq!(names(&table(",x,x,x_2,\n1,2,3,4,\n")), ["V1", "x", "x_3", "x_2"]);
    assert_eq!(names(&table("A 6 1.5\nB 48 2.5\nA 12 0.1\n")), ["V1", "V2", "V3"]);
    assert_eq!(names(&table("\"x\" \"y\"\n\"1\" 5 \"a b\"\n\"2\" 7 \"c\"\n")), ["V1", "x", "y"]);
    assert_eq!(names(&table("type de bien   prix\nPas de porte   12\nLocation        7\n")), ["type de bien", "prix"]);
    assert_eq!(numbers(&table("taux\n1,5\n2,25\n3,5\n"), "taux"), [1.5, 2.25, 3.5]);
    assert_eq!(table("a,b\n1,x\na,b\n2,y\n").rows(), 2);
}

#[test]
fn totals_and_notes_are_left_out_but_a_firm_called_total_is_not() {
    let body = "firm;debt;bad\nA;10;oui\nB;20;non\nC;35;non\n";
    for footer in
        ["Total;65;\n", ";65;\n", "TOTAL GÉNÉRAL;65\n", "Total;65;1\nSource : banque;;\n", "(3 rows affected)\n"]
    {
        let table = table(format!("{body}{footer}"));
        assert_eq!((table.rows(), table.reading.footer_line), (3, Some(5)), "{footer}");
    }
    assert_eq!(table(format!("{body}Total;12;non\n")).rows(), 4);
    assert!(matches!(refusal(format!("{body}D;4")), Problem::Ragged { line: 5, .. }));
}

#[test]
fn mixed_units_are_reported() {
    let notes = table("a,b\n12%,x\n12,y\n").notes;
    assert!(matches!(notes[..], [Note::MixedUnits { lines: [2, 3], .. }]));
}

#[test]
fn a_workbook_keeps_stored_numbers_apart_from_typed_ones() {
    let row = |amount: Cell| vec![amount, Cell::text("=1+1")];
    let rows = [Cell::Number(1.25, Format::Exact), Cell::Number(1.234, Format::Exact), Cell::text("2,5")].map(row);
    let mut book = write::Book::default();
    book.add_grid(&Grid::new("Cover", &["Loans"], [])).unwrap();
    book.add_grid(&Grid::new("Data", &["amount", "note"], rows)).unwrap();
    let bytes = book.finish().unwrap();
    let table = table(&bytes);
    assert_eq!((table.reading.sheet.as_deref(), numbers(&table, "amount")), (Some("Data"), vec![1.25, 1.234, 2.5]));
    assert_eq!(table.columns[1].text(0).unwrap(), "=1+1");
    let cover = ReadOptions { sheet: Some("cover".into()), ..ReadOptions::default() };
    assert_eq!(with(&bytes, &cover).unwrap_err(), Problem::NoRows);
}

#[test]
fn limits_are_enforced_before_the_work() {
    struct Huge;
    impl Source for Huge {
        fn size(&self) -> u64 {
            1 << 30
        }
        fn read_at(&self, _: u64, _: &mut [u8]) -> Result<(), String> {
            Err("should not be read".into())
        }
    }
    assert_eq!(read(&Huge, &ReadOptions::default(), &mut |_| {}).unwrap_err(), Problem::TooLarge(Limit::File));
    assert_eq!(refusal(format!("{0}\n{0}\n", ["1"; 2001].join(","))), Problem::TooLarge(Limit::Columns));
}
