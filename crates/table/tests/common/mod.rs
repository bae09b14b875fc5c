//! What several test files need. The files of `fixtures/` are simulated: see `make.py` there.
#![allow(dead_code, reason = "each test file uses its own part")]

use std::io::{Cursor, Write};

use ardoise_table::{Column, Problem, ReadOptions, Table, Verbatim, read, read_verbatim};

pub fn fixture(name: &str) -> Vec<u8> {
    std::fs::read(format!("{}/tests/fixtures/{name}", env!("CARGO_MANIFEST_DIR"))).unwrap()
}

pub fn with(file: impl AsRef<[u8]>, options: &ReadOptions) -> Result<Table, Problem> {
    read(&file, options, &mut |_| {})
}

pub fn table(file: impl AsRef<[u8]>) -> Table {
    with(file, &ReadOptions::default()).unwrap()
}

pub fn refusal(file: impl AsRef<[u8]>) -> Problem {
    with(file, &ReadOptions::default()).unwrap_err()
}

pub fn verbatim(file: impl AsRef<[u8]>) -> Verbatim {
    read_verbatim(&file, &ReadOptions::default(), &mut |_| {}).unwrap()
}

pub fn names(table: &Table) -> Vec<&str> {
    table.columns.iter().map(|column| column.name.as_str()).collect()
}

/// A column's cells, with an empty text for each missing one.
pub fn cells(table: &Table, name: &str) -> Vec<String> {
    let column = table.column(name).unwrap();
    (0..table.rows()).map(|row| column.text(row).unwrap_or_default()).collect()
}

pub fn levels(column: &Column) -> Vec<String> {
    column.labels().levels.iter().map(String::from).collect()
}

pub fn zip(members: &[(&str, &[u8])]) -> Vec<u8> {
    let mut archive = zip::ZipWriter::new(Cursor::new(Vec::new()));
    for (name, bytes) in members {
        archive.start_file(*name, zip::write::SimpleFileOptions::default()).unwrap();
        archive.write_all(bytes).unwrap();
    }
    archive.finish().unwrap().into_inner()
}

pub fn gzip(bytes: &[u8]) -> Vec<u8> {
    let mut encoder = flate2::write::GzEncoder::new(Vec::new(), flate2::Compression::fast());
    encoder.write_all(bytes).unwrap();
    encoder.finish().unwrap()
}

pub const ARFF: &str = "% Simulated\r\n@RELATION 'a book'\r\n\r\n@attribute 'net income' REAL % a month\r\n\
    @ATTRIBUTE region{EU, NA,'Côte d\\'Ivoire'}\r\n@attribute granted date \"MM/dd/yyyy HH:mm\"\r\n\
    @attribute bad {0,1}\r\n@data\r\n1.250, NA, '02/03/2024 10:00', 1\r\n% between rows\r\n\
    ?,'Côte d\\'Ivoire',?,0 % after a row\r\n{0 7, 3 1}\r\n{}\r\n?,?,?,?\r\n";
