//! Acceptance and errors by group. Every figure is derived by hand from the counts below.

mod common;

use ardoise_engine::fit::Fit;
use ardoise_engine::recipe::Recipe;
use ardoise_engine::validate::{CompareGroups, Groups};
use ardoise_engine::{Data, Notice, Task};
use ardoise_text::Lang;
use common::{close, repeated, session};

/// Owners default at 2 in 100 and are accepted. Tenants default at 60 in 100 and are refused.
const LINES: [(&str, usize); 8] = [
    ("own,F,0", 29),
    ("own,F,1", 1),
    ("rent,F,0", 30),
    ("rent,F,1", 40),
    ("own,M,0", 69),
    ("own,M,1", 1),
    ("rent,M,0", 10),
    ("rent,M,1", 20),
];

fn groups(text: &str, column: &str) -> Result<Groups, Notice> {
    let recipe = Recipe { predictors: Some(vec!["home".into()]), ..Recipe::new("y", "1") };
    let fit = Fit { data: Data::of(1), recipe };
    let mut session = session(text);
    let model = fit.clone().run(&mut session)?.model;
    CompareGroups { fit, model, column: column.into() }.run(&mut session)
}

/// The same loans, with one more column.
fn with_column(name: &str, value: fn(usize) -> String) -> String {
    let text = repeated("home,sex,y", &LINES);
    let rows = text.lines().skip(1).enumerate().map(|(row, line)| format!("{line},{}\n", value(row)));
    format!("home,sex,y,{name}\n{}", rows.collect::<String>())
}

fn names_and_sizes(groups: &Groups) -> Vec<String> {
    let rows = groups.grid(Lang::En).rows;
    rows.iter().map(|row| format!("{}: {}", row[0].show(Lang::En), row[1].show(Lang::En))).collect()
}

#[test]
fn a_variable_that_the_model_lacks_still_shows_its_gap() {
    let found = groups(&repeated("home,sex,y", &LINES), "sex").unwrap();
    let [women, men] = &found.groups[..] else { panic!("{:?}", found.groups) };
    close(women.acceptance(), 0.3);
    close(men.acceptance(), 0.7);
    close(found.ratio(women), 3.0 / 7.0);
    close(women.default_rate(), 0.41);
    close(women.mean_pd, 0.3 * 0.02 + 0.7 * 0.6);
    close(women.sound_not_accepted(), 30.0 / 59.0);
    close(men.defaults_accepted(), 1.0 / 21.0);
    // Each of the four cells is 20 from the 50 expected.
    close(found.test.unwrap().statistic, 4.0 * 400.0 / 50.0);
    assert!(found.summary(Lang::En).starts_with("The scale accepts 30.0% of “F”, against 70.0% of “M”. That is under"));
}

#[test]
fn ages_are_cut_at_fixed_years_and_other_numbers_at_their_quartiles() {
    let ages = groups(&with_column("Âge", |row| (20 + row % 50).to_string()), "Âge").unwrap();
    assert_eq!(names_and_sizes(&ages), ["≤ 24: 20", "25 to 34: 40", "35 to 49: 60", "50 to 64: 60", "≥ 65: 20"]);
    assert_eq!(ages.ratio(&ages.groups[0]), None);
    let incomes = groups(&with_column("income", |row| (2 * row).to_string()), "income").unwrap();
    assert_eq!(names_and_sizes(&incomes), ["≤ 98: 50", "99 to 198: 50", "199 to 298: 50", "≥ 299: 50"]);
}

#[test]
fn blanks_are_a_group_and_a_small_one_is_not_compared() {
    let text = with_column("origin", |row| if row < 5 { String::new() } else { "here".into() });
    let found = groups(&text, "origin").unwrap();
    assert_eq!(names_and_sizes(&found), ["here: 195", "(blank): 5"]);
    assert!(found.summary(Lang::En).starts_with("Fewer than two groups") && !found.has_gap());
    assert!(groups(&text, "religion").unwrap_err().message.en.contains("religion"));
}
