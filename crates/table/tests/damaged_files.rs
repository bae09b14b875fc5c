//! A damaged file of each format is refused, or read as a regular table. It never panics, which in a browser cannot be caught.

mod common;

use std::sync::LazyLock;

use ardoise_table::{Damage, Format, Limit, Problem, ReadOptions, read_verbatim};
use common::*;
use proptest::prelude::*;
use proptest::sample::Index;
use proptest::test_runner::RngSeed;

/// Files whose structure shows where they should end.
static BINARY: LazyLock<Vec<Vec<u8>>> = LazyLock::new(|| {
    let names = "plain.sav coded.sav zlib.zsav survey.sav 117.dta 118.dta 119.dta loans.sas7bdat compressed.sas7bdat \
                 none.parquet snappy.parquet gzip.parquet zstd.parquet lz4.parquet deltas.parquet \
                 types.parquet spark.parquet";
    let text = "age,bad\n30,1\n41,0\n".repeat(9);
    let archives = [gzip(text.as_bytes()), zip(&[("loans.csv", text.as_bytes()), ("new.csv", b"a,b\n1,2\n")])];
    names.split(' ').map(fixture).chain(archives).collect()
});

static ALL: LazyLock<Vec<Vec<u8>>> = LazyLock::new(|| [&BINARY[..], &[fixture("114.dta"), ARFF.into()]].concat());

#[test]
fn a_file_cut_anywhere_is_called_damaged() {
    for (place, file) in BINARY.iter().enumerate() {
        let whole = table(file);
        for length in (40..file.len()).step_by(7) {
            match with(&file[..length], &ReadOptions::default()) {
                Err(Problem::Damaged { .. }) => {}
                // The end of a file may be padding.
                Ok(cut) => assert_eq!(format!("{cut:?}"), format!("{whole:?}"), "file {place} cut at {length}"),
                Err(other) => panic!("file {place} cut at {length}: {other:?}"),
            }
        }
    }
    assert_eq!(refusal(&fixture("114.dta")[..2000]), cut_short(Format::Stata));
    assert_eq!(refusal(&ARFF[..ARFF.find("@data").unwrap()]), cut_short(Format::Arff));
}

fn cut_short(format: Format) -> Problem {
    Problem::Damaged { format, damage: Damage::CutShort }
}

#[test]
fn declared_sizes_are_held_to_the_limits() {
    let overwritten = |mut file: Vec<u8>, offset: usize| {
        file[offset..offset + 4].copy_from_slice(&[0x70; 4]);
        refusal(file)
    };
    // The offsets are those of the count of rows in each header, and of a member's size in a ZIP directory.
    assert_eq!(overwritten(fixture("coded.sav"), 80), Problem::TooLarge(Limit::Cells));
    assert_eq!(overwritten(fixture("114.dta"), 6), Problem::TooLarge(Limit::Cells));
    let archive = zip(&[("a.csv", b"a,b\n1,2\n")]);
    let directory = archive.windows(4).position(|bytes| bytes == b"PK\x01\x02").unwrap();
    assert_eq!(overwritten(archive, directory + 24), Problem::TooLarge(Limit::Expansion));
}

#[test]
fn what_gzip_expands_to_is_held_to_the_limit() {
    // A gzip file may be several streams end to end.
    assert_eq!(refusal(gzip(&vec![b'0'; 1_000_000]).repeat(501)), Problem::TooLarge(Limit::Expansion));
    assert_eq!(refusal(gzip(&gzip(&gzip(b"a,b\n1,2\n")))), Problem::NotATable { format: Some("gzip") });
}

fn damage() -> impl Strategy<Value = (Index, Vec<u8>)> {
    let extremes =
        vec![vec![0], vec![0x7f], vec![0xff], vec![0; 4], vec![0xff; 4], vec![0xff, 0xff, 0xff, 0x7f], vec![0x7f; 8]];
    (any::<Index>(), prop_oneof![prop::collection::vec(any::<u8>(), 1..3), prop::sample::select(extremes)])
}

proptest! {
    // Set PROPTEST_CASES for a longer run.
    #![proptest_config(ProptestConfig { rng_seed: RngSeed::Fixed(15), failure_persistence: None, ..ProptestConfig::default() })]

    #[test]
    fn corrupted_files_give_a_regular_table_or_a_refusal(edits in prop::collection::vec(damage(), 1..4)) {
        for file in ALL.iter() {
            let mut bytes = file.clone();
            for (place, written) in &edits {
                let start = place.index(bytes.len());
                bytes[start..].iter_mut().zip(written).for_each(|(byte, new)| *byte = *new);
            }
            if let Ok(table) = with(&bytes, &ReadOptions::default()) {
                prop_assert!(table.columns.iter().all(|column| column.labels().codes.len() == table.rows()));
                let verbatim = read_verbatim(&bytes, &ReadOptions::default(), &mut |_| {}).unwrap();
                prop_assert!(verbatim.rows() >= table.rows());
            }
        }
    }
}
