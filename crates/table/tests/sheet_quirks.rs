//! Sheets as people lay them out. The expected values can be read off each one.

mod common;

use ardoise_table::write::Book;
use ardoise_table::{Limit, Note, Problem};
use ardoise_text::Cell;
use common::*;
use rust_xlsxwriter::{Format, Workbook, Worksheet};

/// From rows whose cells are parted by bars. A cell may be a number, or a formula.
fn sheet(rows: &[&str]) -> Worksheet {
    let mut sheet = Worksheet::new();
    for (row, cells) in (0..).zip(rows) {
        for (column, text) in (0..).zip(cells.split('|')) {
            match text.parse::<f64>() {
                Ok(number) => sheet.write(row, column, number),
                Err(_) if text.starts_with('=') => sheet.write_formula(row, column, text),
                Err(_) => sheet.write(row, column, text),
            }
            .unwrap();
        }
    }
    sheet
}

fn merge(sheet: &mut Worksheet, rows: [u32; 2], columns: [u16; 2], text: &str) {
    sheet.merge_range(rows[0], columns[0], rows[1], columns[1], text, &Format::new()).unwrap();
}

fn xlsx(sheets: impl IntoIterator<Item = Worksheet>) -> Vec<u8> {
    let mut book = Workbook::new();
    sheets.into_iter().for_each(|sheet| book.push_worksheet(sheet));
    book.save_to_buffer().unwrap()
}

#[test]
fn a_hidden_sheet_is_read_only_if_no_visible_one_has_data() {
    let hidden = || {
        let mut hidden = sheet(&[&["old|bad"][..], &["1|0"; 30]].concat());
        hidden.set_hidden(true);
        hidden
    };
    assert_eq!(names(&table(xlsx([sheet(&["age|bad", "30|1"]), hidden()]))), ["age", "bad"]);
    let table = table(xlsx([sheet(&["Loan book", "Confidential"]), hidden()]));
    assert_eq!(table.notes, [Note::HiddenSheet { name: "Sheet2".into() }]);
}

#[test]
fn hidden_rows_are_read_and_counted() {
    let mut loans = sheet(&["age|bad", "30|1", "41|0", "52|0", "66|1"]);
    loans.set_row_hidden(2).unwrap().set_row_hidden(3).unwrap().set_row_hidden(9).unwrap();
    let table = table(xlsx([sheet(&["Cover"]), loans]));
    assert_eq!(table.rows(), 4);
    assert_eq!(table.notes[1], Note::HiddenRows { line: 3, count: 2 });
}

#[test]
fn formulas_without_a_result_are_missing_and_named() {
    // openpyxl stores no result, and this library stores 0.
    for file in [fixture("uncalculated.xlsx"), xlsx([sheet(&["age|income", "30|1000", "31|=A3*50", "32|=A4*50"])])] {
        let table = table(file);
        assert_eq!(cells(&table, "income"), ["1000", "", ""]);
        assert_eq!(table.notes, [Note::UncalculatedFormulas { columns: vec!["income".into()], line: 3, count: 2 }]);
    }
    let mut calculated = sheet(&["age|income", "0|=A2*50", "1|=A3*50"]);
    calculated.set_formula_result(2, 1, "50");
    assert_eq!(cells(&table(xlsx([calculated])), "income"), ["0", "50"]);
    assert_eq!(refusal(xlsx([sheet(&["a|b", "=1|=2"])])), Problem::Uncalculated { sheet: "Sheet1".into() });
}

#[test]
fn a_header_of_several_rows_gives_one_name_a_column() {
    let mut loans = sheet(&["", "", "|||||bad", "|debt|2024|debt|sales", "a|1|2|3|4|0", "b|5|6|7|8|1"]);
    loans.write(2, 30, 2025).unwrap();
    merge(&mut loans, [0, 0], [0, 5], "Loan book");
    merge(&mut loans, [2, 3], [0, 0], "firm");
    merge(&mut loans, [2, 2], [1, 2], "Before");
    merge(&mut loans, [2, 2], [3, 4], "After");
    let table = table(xlsx([loans]));
    assert_eq!(names(&table), ["firm", "Before debt", "Before 2024", "After debt", "sales", "bad"]);
    assert_eq!(table.lines, [5, 6]);
    assert_eq!(table.notes[0], Note::MergedHeader { lines: [3, 4] });
}

#[test]
fn a_wide_heading_does_not_swallow_a_row_of_labels() {
    let mut loans = sheet(&["||home", "Ann|Lee|own", "Bob|Ray|rent", "Cy|Fox|rent", "Di|Orr|own"]);
    merge(&mut loans, [0, 0], [0, 1], "name");
    assert_eq!(table(xlsx([loans])).rows(), 4);
}

#[test]
fn a_merged_label_holds_for_each_of_its_rows() {
    let mut loans = sheet(&["branch|age", "|30", "|41", "|52", "South|66"]);
    merge(&mut loans, [1, 2], [0, 0], "North");
    let merged = table(xlsx([loans]));
    assert_eq!(cells(&merged, "branch"), ["North", "North", "", "South"]);
    assert_eq!(merged.notes, [Note::MergedCells { columns: vec!["branch".into()], count: 1 }]);
    let old = table(fixture("merged.xls"));
    assert_eq!(names(&old), ["age", "income", "branch"]);
    assert_eq!(cells(&old, "branch"), ["North"; 3]);
}

#[test]
fn notes_beside_and_under_the_table_are_left_out() {
    let mut loans = sheet(&["age|income||flag", "30|1000||x", "41|900", "52|1200", "66|800"]);
    loans.write(2, 9, "ask Karim").unwrap().write(5_000, 16_383, 7).unwrap().write(400, 0, "checked").unwrap();
    let table = table(xlsx([loans]));
    assert_eq!(names(&table), ["age", "income", "flag"]);
    assert_eq!(cells(&table, "age"), ["30", "41", "52", "66"]);
    assert_eq!(table.notes, [Note::StrayCells { cell: "J3".into(), count: 2 }, Note::FooterSkipped { line: 401 }]);
}

#[test]
fn an_ods_sheet_has_its_merges_hidden_rows_and_formulas_too() {
    let text = |text: &str, more: &str| {
        format!(r#"<table:table-cell office:value-type="string" {more}><text:p>{text}</text:p></table:table-cell>"#)
    };
    let age = r#"<table:table-cell office:value-type="float" office:value="30"/>"#;
    let content = format!(
        r#"<office:document-content><office:body><office:spreadsheet><table:table table:name="Loans">
        <table:table-row>{}{}{}</table:table-row><table:table-row>{}{age}{age}</table:table-row><table:table-row
        table:visibility="filter"><table:covered-table-cell/>{age}<table:table-cell table:formula="of:=1"/></table:table-row>
        </table:table></office:spreadsheet></office:body></office:document-content>"#,
        text("branch", ""),
        text("age", ""),
        text("income", ""),
        text("North", r#"table:number-rows-spanned="2""#),
    );
    let table = table(zip(&[
        ("mimetype", b"application/vnd.oasis.opendocument.spreadsheet"),
        ("META-INF/manifest.xml", b"<manifest:manifest/>"),
        ("content.xml", content.as_bytes()),
    ]));
    assert_eq!(cells(&table, "branch"), ["North"; 2]);
    let uncalculated = Note::UncalculatedFormulas { columns: vec!["income".into()], line: 3, count: 1 };
    assert_eq!(table.notes[1..], [uncalculated, Note::HiddenRows { line: 3, count: 1 }]);
}

/// The limits are those of Microsoft's "Excel specifications and limits".
#[test]
fn writing_names_the_limit_of_excel_that_is_passed() {
    let add = |head: usize, rows: &mut dyn Iterator<Item = Vec<Cell>>| {
        Book::default().add("Scores", &vec!["x".into(); head], rows)
    };
    let beyond = |limit, cell: &str| Err(Problem::BeyondExcel { limit, sheet: "Scores".into(), cell: cell.into() });
    let row_with = |text: String| std::iter::once(vec![Cell::Empty, Cell::Text(text)]);
    assert_eq!(add(1, &mut std::iter::repeat_n(Vec::new(), 1_048_576)), beyond(Limit::SheetRows, "A1048577"));
    assert_eq!(add(16_385, &mut std::iter::empty()), beyond(Limit::SheetColumns, "XFE1"));
    assert_eq!(add(2, &mut row_with("a".repeat(32_768))), beyond(Limit::CellText, "B2"));
    assert_eq!(add(16_384, &mut row_with("é".repeat(32_767))), Ok(()));
}
