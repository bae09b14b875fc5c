use std::io::{Cursor, Write};

use ardoise_table::write::Book;
use ardoise_table::{Kind, Limit, Problem, ReadOptions, Table, read};
use ardoise_text::{Cell, Format, Grid};
use proptest::prelude::*;
use proptest::test_runner::RngSeed;

fn open(bytes: &[u8]) -> Result<Table, Problem> {
    read(&bytes, &ReadOptions::default(), &mut |_| {})
}

/// The least that the OpenDocument standard asks of a spreadsheet.
fn ods(rows: &str) -> Vec<u8> {
    let content = format!(
        "<office:document-content><office:body><office:spreadsheet><table:table table:name=\"Loans\">{rows}\
         </table:table></office:spreadsheet></office:body></office:document-content>"
    );
    let parts = [
        ("mimetype", "application/vnd.oasis.opendocument.spreadsheet"),
        ("META-INF/manifest.xml", "<manifest:manifest/>"),
        ("content.xml", &content),
    ];
    let mut archive = zip::ZipWriter::new(Cursor::new(Vec::new()));
    for (name, text) in parts {
        archive
            .start_file(
                name,
                zip::write::SimpleFileOptions::default().compression_method(zip::CompressionMethod::Stored),
            )
            .unwrap();
        archive.write_all(text.as_bytes()).unwrap();
    }
    archive.finish().unwrap().into_inner()
}

const AMOUNT: &str = r#"<table:table-row><table:table-cell office:value-type="string"><text:p
    >amount</text:p></table:table-cell></table:table-row>"#;

#[test]
fn an_ods_sheet_reads_with_its_repeats_and_ignores_its_empty_tail() {
    let table = open(&ods(&format!(
        r#"{AMOUNT}<table:table-row table:number-rows-repeated="3">
        <table:table-cell office:value-type="float" office:value="1.25"/>
        <table:table-cell table:number-columns-repeated="16383"/></table:table-row>
        <table:table-row table:number-rows-repeated="1048000">
        <table:table-cell table:number-columns-repeated="16384"/></table:table-row>"#
    )))
    .unwrap();
    assert_eq!((table.columns[0].kind, table.columns[0].numbers()), (Kind::Number, Some(&[1.25; 3][..])));
}

#[test]
fn a_tiny_ods_that_repeats_a_cell_without_end_is_refused() {
    let bomb = r#"<table:table-row table:number-rows-repeated="1000000">
        <table:table-cell table:number-columns-repeated="90" office:value-type="float" office:value="1"/></table:table-row>"#;
    assert_eq!(open(&ods(bomb)).unwrap_err(), Problem::TooLarge(Limit::Expansion));
}

fn seeds() -> Vec<Vec<u8>> {
    let mut book = Book::default();
    book.add_grid(&Grid::new(
        "Loans",
        &["a", "b"],
        (0..12).map(|row| vec![Cell::Number(row.into(), Format::Exact), Cell::text("é")]),
    ))
    .unwrap();
    let text = "Titre\r\nsep=;\r\nid;date;montant;\"état\"\r\n001;03/02/2025;1 200,50 \
             €;\"a\"\"b\"\r\n002;2025-01-31;(12 %);NA\r\nTotal;;1 188;\r\n";
    let utf16 = [0xfeff].into_iter().chain(text.encode_utf16()).flat_map(u16::to_le_bytes).collect();
    vec![book.finish().unwrap(), ods(AMOUNT), text.into(), utf16, "a  b c\n1  2 3\n٤٫٥  x y\n".into()]
}

proptest! {
    // Set PROPTEST_CASES for a longer run.
    #![proptest_config(ProptestConfig { rng_seed: RngSeed::Fixed(5), failure_persistence: None, ..ProptestConfig::default() })]

    #[test]
    fn damaged_files_give_a_regular_table_or_a_refusal(
        mut bytes in prop::sample::select(seeds()),
        edits in prop::collection::vec(
            (any::<prop::sample::Index>(),
             prop_oneof![any::<u8>(), prop::sample::select(b"\";,\n\r\t 0-%.".to_vec())], 0..3u8),
            1..12,
        ),
    ) {
        for (place, byte, kind) in edits {
            let place = place.index(bytes.len());
            match kind {
                0 => bytes[place] = byte,
                1 => bytes.insert(place, byte),
                _ => _ = bytes.remove(place),
            }
        }
        if let Ok(table) = open(&bytes) {
            prop_assert!(table.columns.iter().all(|column| column.labels().codes.len() == table.rows()));
            let verbatim = ardoise_table::read_verbatim(&bytes, &ReadOptions::default(), &mut |_| ()).unwrap();
prop_assert!(verbatim.rows() >= table.rows());
        }
    }
}
