mod common;

use ardoise_engine::inspect::Inspect;
use ardoise_engine::recipe::Recipe;
use ardoise_engine::{Data, Fix, Notice, Task, simulate};
use ardoise_text::Lang;
use common::{close, fit, repeated, session};
use proptest::prelude::*;
use proptest::test_runner::RngSeed;

fn two_by_two() -> String {
    repeated("home,bad", &[("own,1", 10), ("own,0", 40), ("rent,1", 30), ("rent,0", 20)])
}

fn warning(text: &str, code: &str) -> Notice {
    let report = fit(text, Recipe::new("bad", "1")).unwrap().report;
    report.warnings.into_iter().find(|warning| warning.code == code).expect(code)
}

/// By hand: the odds ratio is (30/20) / (10/40) = 6, and Woolf's variance is the sum of the cells' reciprocals.
/// Of 40 × 60 pairs, 30 × 40 are ordered rightly and 10 × 40 + 30 × 20 are tied.
#[test]
fn a_two_by_two_table_gives_the_textbook_figures() {
    let fitted = fit(&two_by_two(), Recipe::new("bad", "1")).unwrap();
    let term = &fitted.report.coefficients[1];
    assert_eq!(term.term, "home=rent");
    assert!((term.odds_ratio.unwrap() - 6.0).abs() < 1e-10);
    assert!((term.std_error.unwrap().powi(2) - (1.0 / 10.0 + 1.0 / 40.0 + 1.0 / 30.0 + 1.0 / 20.0)).abs() < 1e-9);
    assert!((fitted.report.auc - 1700.0 / 2400.0).abs() < 1e-12);
    let cut = fitted.curves.cuts[500];
    assert_eq!((cut.true_positives, cut.false_positives), (30.0, 20.0));
}

#[test]
fn a_chosen_reference_level_inverts_the_odds_ratio() {
    let recipe = Recipe { references: vec![("HOME".into(), "Rent".into())], ..Recipe::new("bad", "1.0") };
    let term = fit(&two_by_two(), recipe).unwrap().report.coefficients.remove(1);
    assert_eq!(term.term, "home=own");
    assert!((term.odds_ratio.unwrap() - 1.0 / 6.0).abs() < 1e-10);
}

#[test]
fn a_third_outcome_is_refused_until_the_sound_values_are_named() {
    let text = two_by_two() + "own,pending\nrent,pending\n";
    let text = text.replace(",1\n", ",yes\n").replace(",0\n", ",no\n");
    let mut recipe = Recipe::new("bad", "yes");
    let refusal = fit(&text, recipe.clone()).unwrap_err();
    assert!(refusal.message.en.contains("“pending” (first on line 102)"), "{refusal:?}");
    assert_eq!(refusal.fixes[0], Fix::Sound(vec!["no".into()]));
    recipe.outcome.good = vec!["no".into()];
    let report = fit(&text, recipe).unwrap().report;
    assert_eq!(report.rows_used, 100);
    assert!(report.warnings[0].message.en.contains("2 rows with “pending”"));
}

#[test]
fn rows_without_a_value_are_counted_and_placed() {
    let message = warning(&(two_by_two() + ",1\nNA,0\n"), "rows_dropped").message.en;
    assert!(message.contains("2 rows of 102, the first on line 102"), "{message}");
}

#[test]
fn a_level_without_defaults_is_named_and_only_its_estimate_is_marked() {
    let text = two_by_two() + "tent,0\ntent,0\ntent,0\n";
    assert!(warning(&text, "separation").message.en.contains("3 rows is predicted without error by “home=tent”"));
    let report = fit(&text, Recipe::new("bad", "1")).unwrap().report;
    assert_eq!(report.coefficients.iter().map(|term| term.unreliable).collect::<Vec<_>>(), [false, false, true]);
}

#[test]
fn the_later_of_two_equal_columns_is_set_aside() {
    let text = repeated("a,b,bad", &[("1,12,1", 5), ("1,12,0", 9), ("2,24,1", 7), ("2,24,0", 3)]);
    assert!(warning(&text, "collinear").message.en.ends_with("“b”."));
}

#[test]
fn hopeless_files_are_refused_by_cause() {
    let code = |text: &str| fit(text, Recipe::new("bad", "1")).unwrap_err().code;
    assert_eq!(code("a,b,c,bad\n1,5,2,1\n7,3,9,0\n4,4,1,1\n"), "too_many_terms");
    assert_eq!(code("a,bad\n1,1\n5,1\n3,1\n"), "one_outcome");
    assert_eq!(code("a,bad\n1,0\n5,0\n3,0\n"), "unknown_value");
    assert_eq!(code("a,bad\n1,0\n1,1\n1,0\n"), "no_predictors");
    assert_eq!(code("a,b,bad\n1,,0\n5,,1\n,3,0\n,7,1\n"), "no_rows");
}

#[test]
fn the_sample_is_one_portfolio_in_both_languages_and_its_outcome_is_guessed() {
    let [english, french] = [Lang::En, Lang::Fr].map(|lang| {
        let text = String::from_utf8(simulate::portfolio(lang)).unwrap();
        let outcome = Inspect { data: Data::of(1) }.run(&mut session(&text)).unwrap().likely_outcome.unwrap();
        assert_eq!([&outcome.column, &outcome.bad[0]], lang.pick(["default", "yes"], ["défaut", "oui"]));
        fit(&text, Recipe { outcome, ..Recipe::default() }).unwrap().report
    });
    assert!((english.log_likelihood - french.log_likelihood).abs() < 1e-8);
}

type Loan = (i32, usize, bool);

fn book(loans: &[Loan], unit: f64, spell: impl Fn(usize, &str) -> String) -> String {
    let line = |(place, &(amount, home, bad)): (usize, &Loan)| {
        format!("{},{},{}\n", f64::from(amount) * unit, spell(place, ["été", "own", "rent"][home]), u8::from(bad))
    };
    "amount,home,bad\n".to_string() + &loans.iter().enumerate().map(line).collect::<String>()
}

proptest! {
    #![proptest_config(ProptestConfig { rng_seed: RngSeed::Fixed(2), failure_persistence: None, ..ProptestConfig::with_cases(64) })]

    #[test]
    fn row_order_units_and_spelling_do_not_change_the_answer(
        (loans, shuffled) in prop::collection::vec((-500..500, 0..3usize, any::<bool>()), 120..200)
            .prop_flat_map(|loans| (Just(loans.clone()), Just(loans).prop_shuffle())),
        power in -9..12i32,
    ) {
        let unit = 10f64.powi(power);
        let respell = |place: usize, label: &str| match place % 5 {
            0 => label.to_uppercase(),
            1 => format!(" {} ", label.replace('é', "e\u{301}")),
            _ => label.into(),
        };
        let mut recipe = Recipe::new("bad", "1");
        recipe.references.push(("home".into(), "own".into()));
        let plain = fit(&book(&loans, 1.0, |_, label| label.into()), recipe.clone()).unwrap().report;
        let other = fit(&book(&shuffled, unit, respell), recipe).unwrap().report;
        prop_assert!((plain.log_likelihood - other.log_likelihood).abs() < 1e-9);
        prop_assert!((plain.auc - other.auc).abs() < 1e-12);
        prop_assert!((plain.coefficients[1].estimate - other.coefficients[1].estimate * unit).abs() < 1e-11);
        for (a, b) in plain.effects.iter().zip(&other.effects) {
            prop_assert!((a.wald.unwrap() - b.wald.unwrap()).abs() < 1e-7);
        }
    }
}

/// By hand: both values of x default half the time, so the slope is 0 and its error is √(4 × 1/5).
#[test]
fn a_variable_with_no_effect_at_all_still_gives_a_fit() {
    let text = repeated("x,y", &[("0,0", 5), ("0,1", 5), ("1,0", 5), ("1,1", 5)]);
    let report = fit(&text, Recipe::new("y", "1")).unwrap().report;
    assert_eq!((report.coefficients[1].estimate, report.auc), (0.0, 0.5));
    close(report.coefficients[1].std_error, 0.8f64.sqrt());
}

/// Values that span 25 orders of magnitude leave Newton's method no digits to climb with.
#[test]
fn a_fit_that_stalls_says_so() {
    let text = "a,b,bad\n1,-1e13,0\n1,-1,1\n1,-1,0\n1,1e25,1\n10,1,0\n10,1e20,1\n";
    assert!(warning(text, "not_converged").message.en.contains("do not rely on it"));
}
