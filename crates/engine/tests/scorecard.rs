//! The ways in which scorecard tools hurt their users, one test each.

mod common;

use ardoise_credit::model::{Effect, Points};
use ardoise_credit::{Model, Row, Scorer};
use ardoise_engine::recipe::{Recipe, Split};
use ardoise_engine::scorecard::{Bin, Binned, Span};
use ardoise_engine::{Data, Task};
use ardoise_text::{Cell, Lang};
use common::{fit, repeated, session};

/// Odds of being sound: 9 at 1.5, 3 at 2.123456, 1 at 7, 1/4 when blank, 2 for the code −9.
const LINES: [(&str, usize); 10] = [
    ("1.5,0", 90),
    ("1.5,1", 10),
    ("2.123456,0", 60),
    ("2.123456,1", 20),
    ("7,0", 30),
    ("7,1", 30),
    (",0", 5),
    (",1", 20),
    ("-9,0", 8),
    ("-9,1", 4),
];

fn recipe(change: impl FnOnce(&mut Recipe)) -> Recipe {
    let mut recipe = Recipe { scorecard: Some(Points::default()), ..Recipe::new("y", "1") };
    recipe.bin_rule("x").special = vec![-9.0];
    change(&mut recipe);
    recipe
}

fn bins(text: &str, recipe: Recipe) -> Binned {
    Bin { data: Data::of(1), recipe }.run(&mut session(text)).unwrap().variables.remove(0)
}

fn card(text: &str, recipe: Recipe) -> Model {
    Model::from_json(&fit(text, recipe).unwrap().model.to_json()).unwrap()
}

fn score(model: &Model, texts: &[&str]) -> Row {
    let scorer = Scorer::new(model).unwrap();
    Row::of(&scorer.rate(&scorer.read_form(texts, Lang::En)), Lang::En)
}

/// By hand: one variable's evidence fits each bin exactly, so a bin scores 600 + 20 log₂(odds / 50), within two roundings.
#[track_caller]
fn assert_odds(model: &Model, value: &str, odds: f64) {
    let points = score(model, &[value]).score.unwrap();
    assert!((points - (600.0 + 20.0 * libm::log2(odds / 50.0))).abs() <= 1.0, "{value} scores {points}");
}

#[test]
fn a_blank_is_scored_by_its_own_evidence() {
    assert_odds(&card(&repeated("x,y", &LINES), recipe(|_| ())), "", 0.25);
}

#[test]
fn the_points_on_the_card_add_up_to_the_score() {
    let model = card(&repeated("x,y", &LINES), recipe(|_| ()));
    let rows = model.terms_grid(Lang::En).rows;
    let points = |name: &str| {
        rows.iter().find(|row| row[1] == Cell::text(name)).unwrap()[2].show(Lang::En).parse::<f64>().unwrap()
    };
    assert_eq!(score(&model, &["3"]).score, Some(points("") + points("2 to under 7")));
}

#[test]
fn the_edges_shown_are_the_edges_applied() {
    let model =
        card(&repeated("x,y", &LINES), recipe(|recipe| recipe.bin_rule("x").edges = Some(vec![2.123_456, 7.0])));
    assert!(model.terms_grid(Lang::En).rows.iter().any(|row| row[1] == Cell::text("< 2.123456")));
    assert_odds(&model, "2.1234559", 9.0);
    assert_odds(&model, "2.123456", 3.0);
}

#[test]
fn a_special_code_has_its_own_bin_however_small_and_an_absent_one_is_neutral() {
    let (text, recipe) = (repeated("x,y", &LINES), recipe(|recipe| recipe.bin_rule("x").special.push(999.0)));
    let model = card(&text, recipe.clone());
    assert_odds(&model, "-9", 2.0);
    assert_odds(&model, "-8", 9.0);
    assert_odds(&model, "999", 193.0 / 84.0);
    assert!(bins(&text, recipe).warnings[0].message.en.contains("“code 999”"));
}

#[test]
fn a_column_of_blanks_and_one_value_makes_two_bins() {
    let text = repeated("x,y", &[("5,0", 40), ("5,1", 10), (",0", 10), (",1", 20)]);
    let model = card(&text, Recipe { scorecard: Some(Points::default()), ..Recipe::new("y", "1") });
    assert_odds(&model, "5", 4.0);
    assert_odds(&model, "", 0.5);
}

/// By hand: 3 sound loans and no default count as 3.5 and 0.5, among 196 and 84.
#[test]
fn a_hand_made_bin_with_one_outcome_stands_with_a_warning() {
    let text = repeated("x,y", &LINES) + "50,0\n50,0\n50,0\n";
    let binned = bins(&text, recipe(|recipe| recipe.bin_rule("x").edges = Some(vec![40.0, 2.0])));
    assert_eq!(binned.edges, Some(vec![2.0, 40.0]));
    assert!((binned.bins[2].woe - libm::log((3.5 / 196.0) / (0.5 / 84.0))).abs() < 1e-12);
    assert_eq!(binned.warnings.len(), 3, "one outcome, too small, not monotone");
}

#[test]
fn test_rows_do_not_move_the_bins() {
    let training = repeated("x,y,part", &[]) + &repeated("", &LINES)[1..].replace('\n', ",train\n");
    let recipe = recipe(|recipe| recipe.split = Split::Column("part".into()));
    let [a, b] =
        ["1.7,1,test\n", "4,0,test\n"].map(|line| bins(&(training.clone() + &line.repeat(300)), recipe.clone()));
    assert_eq!(a, b);
}

/// Every value is a sixth of the rows, but 3 holds 2 of 202 loans and so cannot stand alone.
#[test]
fn the_least_size_of_a_bin_counts_weights() {
    let text = "x,y,n\n1,0,90\n1,1,10\n2,0,70\n2,1,30\n3,0,0.5\n3,1,1.5\n";
    let binned = bins(text, Recipe { weight: Some("n".into()), ..Recipe::new("y", "1") });
    assert_eq!([binned.bin_name(0, Lang::En), binned.bin_name(1, Lang::En)], ["≤ 1", "≥ 2"]);
}

#[test]
fn the_scaling_survives_saving() {
    let points = Points { score: 200.0, odds: 9.0, to_double: 50.0 };
    let model = card(&repeated("x,y", &LINES), recipe(|recipe| recipe.scorecard = Some(points)));
    let row = score(&model, &["1.5"]);
    assert_eq!(model.score.points, Some(points));
    assert!((row.score.unwrap() - 200.0).abs() <= 1.0 && (row.pd.unwrap() - 0.1).abs() < 0.002);
}

#[test]
fn an_unseen_level_is_not_a_blank_and_a_blank_needs_a_rule() {
    let lines = [("own,0", 40), ("own,1", 10), ("rent,0", 20), ("rent,1", 20), ("barge,1", 1), (",0", 5), (",1", 9)];
    let recipe = Recipe { scorecard: Some(Points::default()), ..Recipe::new("y", "1") };
    let model = card(&repeated("home,y", &lines), recipe.clone());
    assert!(score(&model, &[""]).score.is_some() && score(&model, &["tent"]).problem.unwrap().contains("“tent”"));
    assert!(matches!(model.score.terms[0].effect, Effect::Levels(_)));
    let text = repeated("home,y", &lines[..5]);
    assert_eq!(bins(&text, recipe.clone()).bins[1].span, Span::Levels(vec!["rent".into(), "barge".into()]));
    assert_eq!(score(&card(&text, recipe), &[""]).problem.unwrap(), "“home” is missing.");
}
