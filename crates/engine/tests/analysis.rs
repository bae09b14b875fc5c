//! The answers given on demand. `curved/mod.rs` gives the R code of the models.

mod common;
mod curved;

use ardoise_credit::model::Link;
use ardoise_engine::fit::{Analyse, Analysis, Fit, Question};
use ardoise_engine::recipe::{Addition, Knots, Missing, Recipe};
use ardoise_engine::{Data, Notice, Task};
use common::{close, repeated, session};
use curved::{compound, file, lines, straight};

fn ask(text: &str, recipe: Recipe, questions: &[Question]) -> Result<Analysis, Notice> {
    Analyse { fit: Fit { data: Data::of(1), recipe }, questions: questions.into() }.run(&mut session(text))
}

fn answer(recipe: Recipe, question: Question) -> Analysis {
    ask(&file(), recipe, &[question]).unwrap()
}

fn probit() -> Recipe {
    Recipe { link: Link::Probit, ..compound() }
}

#[track_caller]
fn near(found: Option<[f64; 2]>, expected: [f64; 2]) {
    let slack = 1e-6 * (expected[1] - expected[0]).abs();
    assert!(found.unwrap().iter().zip(expected).all(|(found, expected)| (found - expected).abs() < slack), "{found:?}");
}

/// R's deviances of `y ~ b * g`, `y ~ a + g + I(a^2)`, `y ~ a + b * g`, `y ~ a + b + g + I(a^2)` and `y ~ a`.
#[test]
fn a_variable_leaves_with_its_square_and_its_interactions() {
    let ratios = answer(compound(), Question::LikelihoodRatios).likelihood_ratios;
    for (place, statistic, df) in
        [(0, 50.794_894_663, 2), (1, 8.007_420_931_1, 3), (3, 41.269_982_862, 1), (4, 0.440_414_000_95, 2)]
    {
        close(ratios[place].test.unwrap().statistic, statistic);
        assert_eq!(ratios[place].test.unwrap().df, df);
    }
    let nested = |name: &str| answer(compound(), Question::Nested(vec![name.into()])).nested.unwrap();
    close(nested("A").test.unwrap().statistic, 75.060_142_61);
    assert_eq!(nested("g:b").dropped, ["a", "a^2"]);
}

#[test]
fn questions_that_make_no_sense_are_refused() {
    let refusal = |recipe, question| ask(&file(), recipe, &[question]).unwrap_err().message.en;
    assert!(refusal(straight(), Question::Nested(vec!["k".into()])).contains("It holds “a”, “b” and “g”"));
    assert!(refusal(straight(), Question::Nested(straight().predictors.unwrap())).contains("nothing to test"));
    assert!(
        refusal(Recipe { scorecard: Some(Default::default()), ..straight() }, Question::Margins).contains("by steps")
    );
    assert_eq!(
        answer(Recipe { robust: true, ..straight() }, Question::Profile).warnings[0].code,
        "likelihood_not_robust"
    );
}

/// R's `uniroot` on the deviance of `glm.fit` with the term as an offset.
#[test]
fn profile_intervals_match_r() {
    let profile = answer(compound(), Question::Profile).profile;
    near(profile[0].interval, [-2.254_057_010_87, 0.815_966_564_15]);
    near(profile[5].interval, [0.017_664_655_969, 0.035_551_030_683]);
    near(answer(probit(), Question::Profile).profile[2].interval, [-0.001_663_189_447, 0.244_702_953_961]);
}

/// The penalised likelihood of the whole model, maximised in R with the terms held.
#[test]
fn firth_uses_the_penalised_likelihood() {
    let analysis =
        ask(&file(), Recipe { firth: true, ..straight() }, &[Question::LikelihoodRatios, Question::Profile]).unwrap();
    close(analysis.likelihood_ratios[2].test.unwrap().statistic, 26.481_157_89);
    near(analysis.profile[4].interval, [1.074_071_911, 2.497_125_038_6]);
}

/// By hand: the tenants are fitted exactly, which leaves the owners' deviance of 40 ln 2.
#[test]
fn separation_has_a_test_and_no_interval() {
    let text = repeated("home,y", &[("own,1", 10), ("own,0", 10), ("rent,1", 10)]);
    let analysis =
        ask(&text, Recipe::new("y", "1"), &[Question::LikelihoodRatios, Question::Profile, Question::Margins]).unwrap();
    let null = -2.0 * (20.0 * libm::log(2.0 / 3.0) + 10.0 * libm::log(1.0 / 3.0));
    close(analysis.likelihood_ratios[0].test.unwrap().statistic, null - 40.0 * std::f64::consts::LN_2);
    assert_eq!(analysis.profile[1].interval, None);
    assert!(analysis.margins[0].unreliable);
}

/// R's mean predictions, differenced numerically by the variable and then by each coefficient.
#[test]
fn margins_match_r() {
    let logit = [[0.008_751_291_720_9, 0.003_247_584_965_4], [0.378_385_005_189, 0.063_188_703_451]];
    let normal = [[0.009_372_266_299, 0.003_335_928_677_6], [0.370_274_096_23, 0.063_287_866_1]];
    for (recipe, expected) in [(compound(), logit), (probit(), normal)] {
        let margins = answer(recipe, Question::Margins).margins;
        for (margin, [effect, error]) in [&margins[0], &margins[3]].into_iter().zip(expected) {
            assert!((margin.effect.unwrap() / effect - 1.0).abs() < 1e-5, "{margin:?}");
            assert!((margin.std_error.unwrap() / error - 1.0).abs() < 1e-5, "{margin:?}");
        }
    }
}

/// R's refits without the 2 and the 12 rows of greatest `cooks.distance`.
#[test]
fn trimmed_refits_match_r() {
    let trimmed = answer(compound(), Question::Trimming).trimmed;
    assert_eq!([(trimmed[0].loans, trimmed[0].defaults), (trimmed[1].loans, trimmed[1].defaults)], [(2, 2), (12, 6)]);
    close(trimmed[0].coefficients[2].estimate, 0.083_954_712_933);
    close(trimmed[1].coefficients[2].estimate, 0.055_785_859_148);
}

/// R's `predict` at a = 12, b = 0 and g = "b", with its interval on the link.
#[test]
fn a_curve_of_pd_is_that_of_a_typical_loan_at_each_level_of_its_partner() {
    let response = answer(compound(), Question::Responses).responses.remove(1);
    assert!(response.continuous && response.curves.len() == 3);
    let start = response.curves[1].points[0];
    close(start.pd, 0.134_153_777_449);
    near(Some(start.interval), [0.055_104_353_707, 0.291_606_300_546]);
}

/// R's Wald test of the curved part of `splines::ns`, with the same knots.
#[test]
fn a_bend_is_found_and_its_remedy_offered() {
    let mut responses =
        answer(straight(), Question::Responses).responses.into_iter().map(|response| response.linearity);
    let bent = responses.next().flatten().unwrap();
    close(bent.test.unwrap().statistic, 33.337_705_688);
    assert_eq!((&bent.remedy, bent.logarithm_helps), (&Some(Addition::Spline("a".into(), Knots::default())), false));
    close(bent.groups.iter().map(|group| group.defaults).sum::<f64>(), 101.0);
    assert!(!responses.next().flatten().unwrap().bends());
    assert_eq!(responses.next(), Some(None));
}

/// By construction, the odds are the amount over 16.
#[test]
fn the_logarithm_is_offered_where_it_is_the_truth() {
    let lines = [1, 2, 4, 8, 16, 32, 64, 128].map(|amount| format!("{amount},1,{}\n{amount},0,80\n", 5 * amount));
    let recipe = Recipe { weight: Some("n".into()), ..Recipe::new("y", "1") };
    let analysis = ask(&format!("amount,y,n\n{}", lines.concat()), recipe, &[Question::Responses]).unwrap();
    assert!(analysis.responses[0].linearity.as_ref().unwrap().logarithm_helps);
}

#[test]
fn a_weight_counts_as_that_many_rows() {
    let questions = [Question::LikelihoodRatios, Question::Margins, Question::Trimming, Question::Responses];
    let figures = |write: &dyn Fn(&String, usize) -> String, weight: Option<&str>| {
        let rows: String = lines().iter().enumerate().map(|(place, line)| write(line, 1 + place % 4)).collect();
        let recipe = Recipe { weight: weight.map(String::from), cluster: Some("k".into()), ..compound() };
        let analysis = ask(&format!("a,b,g,k,y,n\n{rows}"), recipe, &questions).unwrap();
        [
            analysis.likelihood_ratios[1].test.unwrap().statistic,
            analysis.margins[0].std_error.unwrap(),
            analysis.trimmed[1].coefficients[2].estimate,
            analysis.responses[0].curves[0].points[9].interval[1],
        ]
    };
    let weighted = figures(&|line, times| format!("{line},{times}\n"), Some("n"));
    let repeated = figures(&|line, times| format!("{line},1\n").repeat(times), None);
    weighted.into_iter().zip(repeated).for_each(|(found, expected)| close(found, expected));
}

/// By hand: each of 1, 2 and 3 has twenty loans, and the ten blanks, which are filled with 2, all default.
#[test]
fn filled_blanks_are_not_plotted_as_observed() {
    let rows = [("1,1", 2), ("1,0", 18), ("2,1", 4), ("2,0", 16), ("3,1", 8), ("3,0", 12), (",1", 10)];
    let recipe = Recipe { missing: Missing::Impute, ..Recipe::new("y", "1") };
    let found = ask(&repeated("x,y", &rows), recipe, &[Question::Responses]).unwrap();
    let linearity = found.responses[0].linearity.as_ref().unwrap();
    assert_eq!(linearity.filled, 10);
    assert_eq!(linearity.groups.iter().map(|group| group.defaults).collect::<Vec<_>>(), [2.0, 4.0, 8.0]);
}
