//! A second file that repeats the loans of the first is no test.

use ardoise_engine::validate::Stability;
use ardoise_engine::{Data, Session, Task};
use ardoise_text::Lang;

fn file(loans: std::ops::Range<usize>, income: fn(usize) -> usize) -> Vec<u8> {
    let line = |loan: usize| format!("{},{},{}\n", income(loan), ["own", "rent"][loan % 2], usize::from(loan % 7 < 2));
    ["income,home,default\n".to_string()].into_iter().chain(loans.map(line)).collect::<String>().into()
}

fn warning(first: Vec<u8>, second: Vec<u8>) -> Option<String> {
    let mut session = Session::default();
    session.add_file(1, Box::new(first));
    session.add_file(2, Box::new(second));
    let shifts = Stability { files: [Data::of(1), Data::of(2)], model: None }.run(&mut session).unwrap();
    shifts
        .warnings
        .iter()
        .find(|warning| warning.code == "repeated_loans")
        .map(|warning| warning.message.get(Lang::En).into())
}

/// Loans 150 to 199 are in both files.
#[test]
fn shared_loans_are_counted() {
    let income = |loan| 1000 + 7 * loan;
    assert!(warning(file(0..200, income), file(150..250, income)).unwrap().starts_with("50 of the 100 rows"));
    assert_eq!(warning(file(0..200, income), file(200..300, income)), None);
}

#[test]
fn loans_that_only_look_alike_are_not() {
    let income = |loan| loan % 3;
    assert_eq!(warning(file(0..200, income), file(200..300, income)), None);
}
