//! A migration matrix, however it is written. By hand, from the first state of the simulated matrix
//! [[0.9, 0.08, 0.02], [0.1, 0.7, 0.2]]: 0.02 + 0.9 × 0.02 + 0.08 × 0.2 = 0.054 after two periods.

mod common;

use ardoise_engine::portfolio::history::{History, MatrixText, Migration, Moves, ReadMatrix};
use ardoise_engine::{Data, Fix, Notice, Session, Task};
use ardoise_table::write::Book;
use ardoise_text::{Cell, Format};
use common::close;
use proptest::prelude::*;
use proptest::test_runner::RngSeed;

fn open(file: &[u8]) -> Result<MatrixText, Notice> {
    let mut session = Session::default();
    session.add_file(1, Box::new(file.to_vec()));
    ReadMatrix(Data::of(1)).run(&mut session)
}

fn paste(text: &str, migration: &Migration) -> Result<Moves, Notice> {
    Migration { pasted: Some(text.into()), ..migration.clone() }.report(&History::default(), &mut Session::default())
}

/// The same text, pasted and as a file.
fn both_ways(text: &str, migration: &Migration) -> [Result<Moves, Notice>; 2] {
    [paste(text, migration), open(text.as_bytes()).and_then(|file| paste(&file.text, migration))]
}

#[track_caller]
fn assert_pd(text: &str, state: &str, migration: &Migration) {
    for moves in both_ways(text, migration) {
        let moves = moves.unwrap_or_else(|refusal| panic!("{text}\n{refusal:?}"));
        let pd = moves.states.iter().find(|found| found.name == state).map(|found| found.cumulative_pd[1]);
        assert!(moves.states.len() == 3 && pd.is_some_and(|pd| (pd - 0.054).abs() < 1e-12), "{text}\n{moves:?}");
    }
}

#[test]
fn every_layout_gives_the_same_matrix() {
    for (state, text) in [
        ("A", "A,B,D\n0.9,0.08,0.02\n0.1,0.7,0.2\n0,0,1\n"),
        ("A", "A;B;D\r\n90,0;8,0;2,0\r\n10,0;70,0;20,0\r\n"),
        ("A", "A B D\nA 0,9 0,08 0,02\nB 0,1 0,7 0,2"),
        ("A", "A, B, D\nA, 90, 8, 2\nB, 10, 70, 20"),
        ("A", "\"\",\"A\",\"B\",\"D\"\n\"A\",\"0,9\",\"0,08\",\"0,02\"\n\"B\",\"0,1\",\"0,7\",\"0,2\"\n"),
        ("A", "sep=;\nDe / vers;A;B;D\nA;90 %;8 %;2 %\nB;10;70;20\nD;-;–;100"),
        (
            "A",
            "Average rates, 1981-2020, in percent\nYear,2020\n\n,To,,\nFrom,A,B,D\nA,90,8,2\nB,10,70,20\n\nSource: simulated,2020\n",
        ),
        ("A", "Taux de passage 2019 2020\nDe;A;B;D;Total\nA;90;8;2;100\nB;10;70;20;100\nTotal;100;78;22;200\nSimulé"),
        ("A", ",,,,\n,,A,B,D\n,A,90,8,2\n,B,10,70,20\n"),
        ("A", "| From | A | B | D |\n| A | 90 | 8 | 2 |\n| B | 10 | 70 | 20 |\n"),
        ("A", ",,To,,\n,,A,B,D\nFrom,A,90,8,2\n,B,10,70,20\n,Default,0,0,100\n"),
        ("A", "A,90,8,2\nB,10,70,20\n"),
        ("A", "x,D,B,A\nD,100,0,0\nB,20,70,10\nA,2,8,90\n"),
        ("A", "D,B,A\n20,70,10\n2,8,90\n"),
        ("Très bon", "De  Très bon  Moins bon  Défaut\nTrès bon  90  8  2\nMoins bon  10  70  20\n"),
        ("0", "0,1,2\n0.9,0.08,0.02\n0.1,0.7,0.2\n0.0,0.0,1.0\n"),
        ("0", ",0,1,2\n0,0.9,0.08,0.02\n1,0.1,0.7,0.2\n2,0,0,1\n"),
        ("0", "days;0;30;90+\n0;90;8;2\n30;10;70;20\n"),
        ("1", "from,1,2,3\n1,90,8,2\n2,10,70,20\n"),
        ("1", "1,2,3\n1,90,8,2\n2,10,70,20\n"),
        ("1", "1,2,D\n90,8,2\n10,70,20\n"),
        ("1", "0.9,0.08,0.02\n0.1,0.7,0.2\n0,0,1\n"),
        ("1", "90\t8\t2\n10\t70\t20\n"),
    ] {
        assert_pd(text, state, &Migration::default());
    }
}

/// Without their 10 and 20 withdrawals, the rows are 0.9 and 0.8 times those above.
#[test]
fn a_withdrawn_column_is_spread_in_proportion_once_it_is_declared() {
    let declared = Migration { withdrawn: vec!["NR".into()], ..Migration::default() };
    let rowless = "x,A,B,D,NR\nA,81,7.2,1.8,10\nB,8,56,16,20\n";
    let square = format!("{rowless}D,0,0,100,0\nNR,0,0,0,100\n");
    for text in
        [rowless, &square, "A,B,NR,D\n81,7.2,10,1.8\n8,56,20,16\n", "A,B,D,NR\n81,7.2,1.8,10\n8,56,16,20\n0,0,100,0\n"]
    {
        assert_pd(text, "A", &declared);
    }
    let fix = [Fix::Withdrawn(vec!["NR".into()])];
    assert_eq!(paste(rowless, &Migration::default()).unwrap_err().fixes, fix);
    let undeclared = paste(&square, &Migration::default()).unwrap();
    assert_eq!(undeclared.warnings[0].fixes, fix);
    close(undeclared.states[0].cumulative_pd[0], 0.018);

    let twice = Migration { bad: Some("D".into()), also_bad: vec!["SD".into()], ..Migration::default() };
    assert_pd("x,A,B,SD,D\nA,90,8,1,1\nB,10,70,5,15\n", "A", &twice);
}

#[test]
fn a_code_page_and_a_workbook_with_a_cover_sheet_are_read() {
    let legacy = open(b"De;A;B;D\xe9faut\nA;90;8;2\nB;10;70;20\n").unwrap();
    assert_eq!(paste(&legacy.text, &Migration::default()).unwrap().states[2].name, "Défaut");

    let row = |name: &str, chances: [f64; 3]| {
        [Cell::text(name)].into_iter().chain(chances.map(|chance| Cell::number(chance, Format::Percent(1)))).collect()
    };
    let mut book = Book::default();
    let mut cover = (0..12).map(|_| vec![Cell::text("Simulated"), Cell::text("figures")]);
    book.add("Cover", &["About", "this"].map(String::from), &mut cover).unwrap();
    let mut rows = [row("A", [0.9, 0.08, 0.02]), row("B", [0.1, 0.7, 0.2])].into_iter();
    book.add("Matrix", &["From", "A", "B", "D"].map(String::from), &mut rows).unwrap();
    let workbook = open(&book.finish().unwrap()).unwrap();
    assert_eq!((workbook.sheet.as_deref(), workbook.warnings[0].code.as_str()), (Some("Matrix"), "sheet_chosen"));
    assert_pd(&workbook.text, "A", &Migration::default());
}

#[test]
fn a_refusal_names_the_line_and_the_cause() {
    for (text, expected) in [
        ("Title\n\nx,A,B,D\nA,90,8,2\nB,10,7o,20\n", "line 5: “7o”, under “B”, is not a chance"),
        ("A,B,D\n0.9,x,0.02\n0.1,0.7,0.2\n0,0,1\n", "line 2: “x”, under “B”"),
        ("x,A,B,D\nA,90,10\nB,10,70,20\n", "line 2: a row needs 3 figures, and this one has 2"),
        ("x,A,B,D\nA,90,8,2\nC,10,70,20\n", "line 3: “C” is not among the states"),
        ("x,A,B,D\nA,90,8,2\nB,10,70,20\nA,80,15,5\n", "line 4: “A” already has a row"),
        ("x,A,A,D\nA,90,8,2\n", "“A” heads two columns"),
        ("Title\nx,A,B,D\nA,90,8,2\n", "line 2: “B” has no line of chances"),
        ("A,B,C,D\n90,8,1,1\n10,70,10,10\n", "4 states for 2 rows without a label"),
        ("x,A,B,D\nA,90,10,0\nB,8,70,0\nD,2,20,100\n", "Transpose the matrix"),
        ("x,A,B,D\nA,180,16,4\nB,10,70,20\n", "“A” (200.00%)"),
        ("nothing to see", "expected a line of 2 to 60 states"),
    ] {
        for result in both_ways(text, &Migration::default()) {
            let message = result.unwrap_err().message.en;
            assert!(message.contains(expected), "{text}\n{message}");
        }
    }
}

proptest! {
    #![proptest_config(ProptestConfig { rng_seed: RngSeed::Fixed(9), failure_persistence: None, ..ProptestConfig::with_cases(2000) })]

    #[test]
    fn no_text_makes_the_reader_panic(text in "((A|B|D|NR|Total|0|1|0.5|50|-|\"|)(,|,|,|;|\n| )){0,24}") {
        for moves in both_ways(&text, &Migration::default()).into_iter().flatten() {
            let sums = moves.states.iter().map(|from| from.to.iter().map(|to| to.probability).sum());
            sums.for_each(|sum: f64| close(sum, 1.0));
        }
    }
}
