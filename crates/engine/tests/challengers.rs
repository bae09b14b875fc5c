//! The challengers' tables and settings. R is 4 with `MASS`, on the loans of `common::loans`.

mod common;

use ardoise_credit::machine::Machine;
use ardoise_engine::challenge::{Challenge, Challenged, Classify, Compare, Confusion, Contest, ModelKind, TuneForest};
use ardoise_engine::fit::Fit;
use ardoise_engine::recipe::{
    Activation, Addition, Calibrate, Challenger, ForestSize, NetworkShape, Priors, Recipe, Selection, Split,
};
use ardoise_engine::{Data, Task};
use ardoise_text::Lang;
use common::{close, loans, repeated, session};

fn recipe() -> Recipe {
    Recipe { forest: ForestSize { trees: 30, variables: None }, ..Recipe::new("y", "1") }
}

fn request(recipe: Recipe) -> Fit {
    Fit { data: Data::of(1), recipe }
}

fn train(file: &str, challenger: Challenger, recipe: Recipe) -> Challenged {
    Challenge(request(Recipe { challenger: Some(challenger), ..recipe })).run(&mut session(file)).unwrap()
}

/// As R's `table(y, class)` reads: sound loans first.
fn counts(matrix: Option<Confusion>) -> [f64; 4] {
    let matrix = matrix.unwrap();
    [matrix.true_negatives, matrix.false_positives, matrix.false_negatives, matrix.true_positives]
}

/// `lda(y ~ ., prior = c(.5, .5))`, its `predict` and its `CV = TRUE`. The structure is the correlation of residuals
/// from the groups' means, and the functions are `solve(S, means)`.
#[test]
fn discriminant_analysis_matches_mass() {
    let trained = train(&loans(), Challenger::Lda, Recipe { priors: Priors::Equal, ..recipe() });
    let analysis = trained.details.discriminant.unwrap();
    close(analysis.eigenvalue, 0.86381639503);
    let structure = [("a", 0.9163951854842), ("c", 0.8813592805716), ("g=c", 0.1190999602812), ("b", 0.0464963335332)];
    for (row, (term, correlation)) in analysis.structure.iter().zip(structure) {
        assert_eq!(row.term, term);
        close(row.correlation, correlation);
    }
    let alone = analysis.group_means[1].wilks;
    close(alone.lambda, 0.998135988561);
    assert!(alone.df == [1.0, 88.0] && (alone.p_value - 0.68618).abs() < 1e-5);
    let functions = [[-4.50430513731, -9.44453582301], [-0.591396279659, -0.215976257405]];
    for (weights, [sound, default]) in analysis.classification_functions.iter().zip(functions) {
        close(weights.sound, sound);
        close(weights.default, default);
    }
    assert_eq!(counts(analysis.resubstitution), [37.0, 9.0, 8.0, 36.0]);
    assert_eq!(counts(analysis.leave_one_out), [36.0, 10.0, 10.0, 34.0]);
    assert_eq!(trained.classification.training, analysis.resubstitution);
    assert_eq!(counts(train(&loans(), Challenger::Lda, recipe()).classification.training), [38.0, 8.0, 8.0, 36.0]);
}

/// `summary(manova(cbind(a, g == "b", g == "c") ~ y), test = "Wilks")`.
#[test]
fn each_step_gives_the_lambda_of_its_model() {
    let stepwise = Recipe { selection: Some(Selection::Stepwise), forced: vec!["g".into()], ..recipe() };
    let analysis = train(&loans(), Challenger::Lda, stepwise).details.discriminant.unwrap();
    let [Some(last)] = analysis.step_lambdas[..] else { panic!("{:?}", analysis.steps) };
    close(last.lambda, 0.537907456636);
    close(last.f, 24.6262674858);
    close(last.p_value, 1.35323705929e-11);
    assert_eq!((analysis.coefficients.len(), analysis.structure.len()), (3, 5));
}

#[test]
fn leaving_one_out_takes_one_loan_from_a_weighted_row_and_skips_the_only_loan_of_a_level() {
    let lines = [("1,a,0", 6), ("2,a,0", 3), ("4,a,0", 1), ("2,a,1", 2), ("3,a,1", 1), ("5,a,1", 3), ("3,b,1", 1)];
    let weighted: String = lines.iter().map(|(line, times)| format!("{line},{times}\n")).collect();
    let left_out = |file: &str, weight| {
        counts(train(file, Challenger::Lda, Recipe { weight, ..recipe() }).details.discriminant.unwrap().leave_one_out)
    };
    let plain = left_out(&repeated("x,g,y", &lines), None);
    assert_eq!(plain, left_out(&format!("x,g,y,n\n{weighted}"), Some("n".into())));
    assert_eq!(plain.iter().sum::<f64>(), 16.0);
}

/// Once moved to the same long-run rate, the two models must give the same log-odds.
#[test]
fn a_calibration_starts_from_the_priors() {
    let intercept = |priors| {
        let recipe = Recipe { priors, calibration: Some(Calibrate::Shift(0.05)), ..recipe() };
        let score = train(&loans(), Challenger::Lda, recipe).model.score;
        let Some(ardoise_credit::model::Calibration::Linear([shift, _])) = score.calibration else { panic!() };
        score.intercept + shift
    };
    close(intercept(Priors::Equal), intercept(Priors::Sample));
    let equal = train(&loans(), Challenger::Lda, Recipe { priors: Priors::Equal, ..recipe() });
    assert!(equal.model.origin.note.en.contains("half of all loans default"));
}

/// Both ends of `x` default and its middle does not, which no straight line can see.
#[test]
fn a_network_has_the_layer_that_was_asked_for_and_learns_with_it() {
    let line = |row: usize| format!("{},{}\n", row % 20, u8::from(!(5..15).contains(&(row % 20))));
    let file = "x,y\n".to_string() + &(0..1000).map(line).collect::<String>();
    for activation in [Activation::Relu, Activation::Tanh, Activation::Sigmoid] {
        let trained =
            train(&file, Challenger::Network, Recipe { network: NetworkShape { units: 6, activation }, ..recipe() });
        assert!(trained.auc > Some(0.95), "{activation:?}: {:?}", trained.auc);
        let reopened = ardoise_credit::Model::from_json(&trained.model.to_json()).unwrap();
        match (reopened.score.machine.unwrap(), activation) {
            (Machine::Network(units), Activation::Relu)
            | (Machine::TanhNetwork(units), Activation::Tanh)
            | (Machine::SigmoidNetwork(units), Activation::Sigmoid) => assert_eq!(units.len(), 6),
            (machine, _) => panic!("{machine:?}"),
        }
    }
}

#[test]
fn each_trial_of_a_tuning_is_the_forest_that_adopting_it_grows() {
    let tuning = TuneForest(request(recipe())).run(&mut session(&loans())).unwrap();
    assert_eq!((tuning.trials.len(), tuning.current), (4, 2));
    for trial in &tuning.trials {
        let forest = ForestSize { trees: 30, variables: Some(trial.variables as u16) };
        let grown = train(&loans(), Challenger::Forest, Recipe { forest, ..recipe() });
        assert_eq!(grown.details.out_of_bag_errors.last(), Some(&trial.error));
        assert!(tuning.best.error <= trial.error);
    }
}

#[test]
fn a_forest_that_sees_every_row_cannot_be_tuned() {
    let heavy = request(Recipe { weight: Some("n".into()), ..recipe() });
    let refusal = TuneForest(heavy).run(&mut session("x,y,n\n1,0,900\n1,1,100\n2,0,500\n2,1,500\n")).unwrap_err();
    assert_eq!(refusal.code, "no_out_of_bag");
}

/// By hand: on the training rows tenants default at 60 % and owners at 20 %.
#[test]
fn matrices_count_the_training_and_the_test_rows_at_the_threshold() {
    let training = [("own,1,train", 10), ("own,0,train", 40), ("rent,1,train", 30), ("rent,0,train", 20)];
    let test = [("own,1,test", 1), ("own,0,test", 7), ("rent,1,test", 5), ("rent,0,test", 3)];
    let file = repeated("home,y,part", &[training, test].concat());
    let fit = request(Recipe { split: Split::Column("part".into()), ..recipe() });
    let at = |threshold| Classify { fit: fit.clone(), threshold }.run(&mut session(&file)).unwrap().models;
    let usual = at(None);
    for (kind, classification) in usual.iter().filter(|(kind, _)| *kind != ModelKind::Network) {
        assert_eq!(counts(classification.training), [40.0, 20.0, 10.0, 30.0], "{kind:?}");
        assert_eq!(counts(classification.test), [7.0, 3.0, 1.0, 5.0], "{kind:?}");
    }
    assert_eq!(counts(at(Some(0.1))[0].1.test), [0.0, 10.0, 0.0, 6.0]);
    let compared = Compare(fit.clone()).run(&mut session(&file)).unwrap().models;
    assert!(compared.iter().map(|model| model.classification).eq(usual.iter().map(|(_, matrices)| *matrices)));
}

#[test]
fn without_a_test_sample_every_model_classes_the_same_loans_out_of_fold() {
    let file = loans() + ",1,a,1,1\n";
    let matrices = Classify { fit: request(recipe()), threshold: None }.run(&mut session(&file)).unwrap();
    assert_eq!(matrices.models.len(), 6);
    for (kind, classification) in matrices.models {
        let totals = [classification.training, classification.test].map(|matrix| counts(matrix).iter().sum::<f64>());
        assert_eq!(totals, [90.0; 2], "{kind:?}");
    }
}

#[test]
fn tables_speak_in_the_labels_of_the_user() {
    let shown = |challenger| {
        let mut fit = request(Recipe { challenger: Some(challenger), ..recipe() });
        fit.data.options.labels.set_variable("home", "Housing");
        fit.data.options.labels.set_level("home", "A2", "tenant");
        let file = repeated("home,y", &[("A1,1", 10), ("A1,0", 40), ("A2,1", 30), ("A2,0", 20)]);
        let details = Challenge(fit).run(&mut session(&file)).unwrap().details;
        let cells =
            details.grids(Lang::En).into_iter().chain(details.tree_grid(Lang::En)).flat_map(|grid| grid.rows).flatten();
        cells.map(|cell| cell.show(Lang::En) + "|").collect::<String>()
    };
    for (challenger, text) in [
        (Challenger::Lda, "Housing = tenant|"),
        (Challenger::Tree, "Housing = tenant|"),
        (Challenger::Forest, "Housing|"),
    ] {
        let shown = shown(challenger);
        assert!(shown.contains(text) && !shown.contains("home"), "{shown}");
    }
}

#[test]
fn a_comparison_says_which_terms_the_challengers_lack() {
    let curved = Recipe { terms: vec![Addition::Square("a".into())], split: Split::Holdout(0.3), ..recipe() };
    let standings = Contest(request(curved.clone())).run(&mut session(&loans())).unwrap();
    assert!(standings.plain.unwrap().explain(Lang::Fr).contains("termes ajoutés («\u{a0}a\u{a0}»²)"));
    let compared = Compare(request(curved.clone())).run(&mut session(&loans())).unwrap();
    for warnings in [compared.warnings, train(&loans(), Challenger::Tree, curved).warnings] {
        assert!(warnings.iter().any(|warning| warning.code == "terms_ignored"));
    }
}
