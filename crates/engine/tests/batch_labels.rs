//! Scoring files that label their codes, or whose cells need their column to be understood.
//! Each model has one variable, so its PDs are the default rates of its training rows.

mod common;

use ardoise_credit::Model;
use ardoise_engine::batch::Batch;
use ardoise_engine::recipe::Recipe;
use ardoise_engine::{Data, Readers, Session};
use ardoise_table::ReadOptions;
use ardoise_text::Lang;
use common::{fit, repeated};

/// Simulated. Its `home` runs 1, 2, 3, labelled Propriétaire, Locataire and Autre.
const LOANS: &[u8] = include_bytes!("../../table/tests/fixtures/coded.sav");

/// PDs of 20 %, 50 % and 80 % for the three values, which are evenly spaced in log-odds.
fn model(values: [&str; 3]) -> Model {
    let rows: Vec<(String, usize)> = (values.iter().zip([2, 5, 8]))
        .flat_map(|(value, bad)| [(format!("{value},1"), bad), (format!("{value},0"), 10 - bad)])
        .collect();
    let rows: Vec<(&str, usize)> = rows.iter().map(|(row, count)| (row.as_str(), *count)).collect();
    fit(&repeated("home,bad", &rows), Recipe::new("bad", "1")).unwrap().model
}

fn batch(model: Model, options: ReadOptions) -> Batch {
    Batch { model, data: Data { options, ..Data::of(1) }, mapping: Vec::new(), neutral: false }
}

/// The first three PDs, in percent.
fn percents(batch: &Batch, file: &'static [u8]) -> Vec<Option<f64>> {
    let mut session = Session::default();
    session.add_file(1, Box::new(file));
    let rows = batch.rows(&mut session, Lang::En).unwrap();
    rows.iter().take(3).map(|row| row.pd.map(|pd| (100.0 * pd).round())).collect()
}

const RISING: [Option<f64>; 3] = [Some(20.0), Some(50.0), Some(80.0)];

#[test]
fn a_labelled_file_scores_alike_by_label_by_coded_level_and_by_number() {
    // Zero-padded codes make a category.
    for values in [["Propriétaire", "Locataire", "Autre"], ["01", "02", "03"], ["1", "2", "3"]] {
        assert_eq!(percents(&batch(model(values), ReadOptions::default()), LOANS), RISING, "{values:?}");
    }
    let declared = ReadOptions { missing: vec!["locataire".into()], ..ReadOptions::default() };
    assert_eq!(percents(&batch(model(["1", "2", "3"]), declared), LOANS), [Some(20.0), None, Some(80.0)]);
}

#[test]
fn a_dash_among_amounts_scores_as_zero() {
    let batch = batch(model(["0", "1", "2"]), ReadOptions::default());
    assert_eq!(percents(&batch, b"home,id\n $-  ,a\n$1.00,b\n$2.00,c\n"), RISING);
}

#[test]
fn na_kept_as_a_label_is_not_taken_for_a_blank() {
    let mut session = Session::default();
    session.add_file(1, Box::new("home,id\nNA,a\nEU,b\n"));
    let options = ReadOptions { not_missing: vec!["NA".into()], ..ReadOptions::default() };
    let rows = batch(model(["EU", "AS", "AF"]), options).rows(&mut session, Lang::En).unwrap();
    assert_eq!(rows[0].problem.as_deref(), Some("“home”: the model does not know “NA”."));
}

#[test]
fn a_field_kit_names_the_format_that_it_does_not_read() {
    let mut session = Session::new(Readers::BASIC);
    session.add_file(1, Box::new(LOANS));
    let refusal = batch(model(["1", "2", "3"]), ReadOptions::default()).rows(&mut session, Lang::En).unwrap_err();
    assert!(refusal.message.get(Lang::Fr).contains("SPSS"));
}
