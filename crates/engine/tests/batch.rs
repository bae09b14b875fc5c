mod common;

use ardoise_credit::{Model, presets};
use ardoise_engine::batch::{Batch, Write};
use ardoise_engine::download::FileFormat;
use ardoise_engine::inspect::Inspect;
use ardoise_engine::recipe::Recipe;
use ardoise_engine::{Data, Session, Task};
use ardoise_text::{Cell, Lang};
use common::{fit, repeated, session};

/// PDs of 20 % for owners and 60 % for tenants, by hand.
fn batch() -> Batch {
    let text = repeated("home,bad", &[("own,1", 10), ("own,0", 40), ("rent,1", 30), ("rent,0", 20)]);
    let model = Model::from_json(&fit(&text, Recipe::new("bad", "1")).unwrap().model.to_json()).unwrap();
    Batch { model, data: Data::of(1), mapping: Vec::new(), neutral: false }
}

const APPLICANTS: &str = "id;HOME;note;balance\r\n007;Own;=1+1;-12,5\r\n008;tent;@x;3,25\r\n\
    009;;ok;4\r\n010;rent;a;5;extra\r\n011;rent;b;6\r\n";

#[test]
fn every_row_comes_back_in_the_file_s_dialect_with_a_result_or_a_reason() {
    let bytes =
        Write { batch: batch(), format: FileFormat::Csv, lang: Lang::En }.run(&mut session(APPLICANTS)).unwrap().0;
    let text = String::from_utf8(bytes).unwrap();
    let rows: Vec<Vec<&str>> = text.split_terminator("\r\n").map(|line| line.split(';').collect()).collect();
    assert_eq!(
        rows[0],
        ["id", "HOME", "note", "balance", "score", "pd", "grade", "decision", "rate", "problem", "warning"]
    );
    assert_eq!(rows[1][..4], ["007", "Own", "'=1+1", "-12,5"]);
    assert!(rows[1][4].starts_with("-1,386294"), "ln(1/4) is a negative number, not text");
    assert_eq!((rows[2][2], rows[2][9]), ("'@x", "“home”: the model does not know “tent”."));
    assert_eq!(rows[3][9], "“home” is missing.");
    assert_eq!((rows[4][9], rows[4][11]), ("The row has 5 cells instead of 4.", "extra"));
    assert_eq!(rows[5][7], "refuse");
}

#[test]
fn a_workbook_keeps_text_as_text_and_numbers_as_numbers() {
    let bytes = Write { batch: batch(), format: FileFormat::Xlsx, lang: Lang::En }
        .run(&mut session(&APPLICANTS.replace(";extra", "")))
        .unwrap()
        .0;
    let mut session = Session::default();
    session.add_file(1, Box::new(bytes));
    let first = Inspect { data: Data::of(1) }.run(&mut session).unwrap().preview.remove(0);
    assert_eq!([&first[1], &first[3]], [&Cell::text("007"), &Cell::text("=1+1")]);
    assert!(matches!(first[4], Cell::Number(-12.5, _)));
}

/// By hand: half the training rows are tenants, so the average score is (ln(1/4) + ln(3/2)) / 2.
#[test]
fn the_neutral_fallback_is_the_average_and_is_counted() {
    let (batch, mut session) = (Batch { neutral: true, ..batch() }, session(APPLICANTS));
    assert!((batch.rows(&mut session, Lang::En).unwrap()[1].score.unwrap() - libm::log(0.375) / 2.0).abs() < 1e-10);
    let warnings = batch.run(&mut session).unwrap().warnings;
    assert!(warnings.iter().any(|warning| warning.code == "neutral_fallback" && warning.message.en.contains("2 rows")));
}

#[test]
fn missing_columns_are_all_named_and_can_be_mapped() {
    let mut batch = Batch { model: presets::get("course").unwrap(), ..batch() };
    let mut session = session("af,interest,caf,p,rn,wages\n0.146,0.0003,0.0038,0.0666,0.0431,0.6675\n");
    assert!(batch.clone().run(&mut session).unwrap_err().message.en.contains("“TIF” and “PS”"));
    batch.mapping = vec![("tif".into(), "Interest".into()), ("PS".into(), "wages".into())];
    assert_eq!(batch.run(&mut session).unwrap().warnings[0].code, "fractions");
}
