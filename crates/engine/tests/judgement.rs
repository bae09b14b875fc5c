//! The one verdict, the AUC on new loans, and the choices of validation that a study holds.

mod common;

use ardoise_credit::scale::Decision::{Accept, Refuse, Review};
use ardoise_engine::challenge::{Contest, ModelKind};
use ardoise_engine::fit::{Fit, PdFit};
use ardoise_engine::learn::CrossValidate;
use ardoise_engine::recipe::{Calibrate, Recipe, Split};
use ardoise_engine::study::{Attached, Judging, Modelling, OtherScore, Replay, Role, ScoreColumn, Study};
use ardoise_engine::validate::{Basis, CompareScales};
use ardoise_engine::{Data, Notice, Session, Task};
use ardoise_text::Lang;
use common::{close, fit, loans, repeated, session};

/// In training, owners default at 10 in 50 and tenants at 30 in 50: an AUC of (30 × 40 + 1,000 / 2) / 2,400.
/// `test` gives the test sample's owners that default and that do not, then its tenants.
fn split_file(test: [usize; 4]) -> String {
    let cases = ["own,1", "own,0", "rent,1", "rent,0"];
    let sides = [("train", [10, 40, 30, 20]), ("test", test)];
    let lines: Vec<(String, usize)> = sides
        .iter()
        .flat_map(|(side, counts)| {
            cases.iter().zip(counts).map(move |(case, &count)| (format!("{case},{side}"), count))
        })
        .collect();
    repeated("home,y,side", &lines.iter().map(|(line, count)| (line.as_str(), *count)).collect::<Vec<_>>())
}

fn by_home(split: Split) -> Recipe {
    Recipe { predictors: Some(vec!["home".into()]), split, ..Recipe::new("y", "1") }
}

fn split_recipe() -> Recipe {
    by_home(Split::Column("side".into()))
}

fn study(recipe: Recipe, judging: Judging) -> Study {
    let files = vec![Attached::new(Role::Portfolio, "loans.csv", false)];
    Study { files, fit: Some(Fit { data: Data::of(1), recipe }), judging, ..Study::default() }
}

fn replay(study: Study, session: &mut Session) -> (Modelling, Vec<Notice>) {
    let results = Replay(study, Lang::En).run(session).unwrap();
    (results.modelling.unwrap(), results.warnings)
}

fn said(modelling: &Modelling) -> String {
    modelling.fitted.report.verdict(&modelling.judgement, Lang::En)
}

fn message<'a>(warnings: &'a [Notice], code: &str) -> Option<&'a str> {
    warnings.iter().find(|warning| warning.code == code).map(|warning| warning.message.en.as_str())
}

/// A hundred loans for each of three kinds of home, with this many defaults, which a logit fits exactly.
/// The AUC is (b (100 − a) + c (200 − a − b) + half the tied pairs) / (defaults × sound loans).
fn three_homes(side: &str, defaults: [usize; 3]) -> String {
    let home = |(home, bad): (&str, usize)| {
        format!("{home},1,{side}\n").repeat(bad) + &format!("{home},0,{side}\n").repeat(100 - bad)
    };
    ["own", "rent", "shared"].into_iter().zip(defaults).map(home).collect()
}

/// The training rows have an AUC of 14,237.5 / 19,475 = 0.731.
fn tested_on(defaults: [usize; 3]) -> Session {
    session(&format!("home,y,side\n{}{}", three_homes("train", [10, 30, 55]), three_homes("test", defaults)))
}

/// The AUC is 11,237.5 / 19,475 = 0.577, and Hosmer-Lemeshow's χ² is 15² / 9 + 15² / 24.75.
#[test]
fn a_misfit_and_a_fall_on_the_test_sample_are_the_verdict() {
    let (modelling, warnings) = replay(study(split_recipe(), Judging::default()), &mut tested_on([25, 30, 40]));
    let judgement = &modelling.judgement;
    assert_eq!(judgement.figures(Lang::En), "AUC on the training rows: 0.731. AUC on new loans: 0.577.");
    assert_eq!(judgement.training.pd_fit(), Some(PdFit::Good));
    let (fit, trial) = judgement.pd_fit().unwrap();
    assert_eq!((fit, &trial.basis), (PdFit::Poor, &Basis::TestSample));
    close(trial.hosmer_lemeshow.unwrap().statistic, 25.0 + 225.0 / 24.75);
    assert!(said(&modelling).contains("The PDs depart") && !said(&modelling).contains("agree"));
    assert!(warnings[0].message.en.starts_with("The AUC falls from 0.731 on the training rows to 0.577 on new loans."));
}

/// The second file has an AUC of 13,750 / 22,500 = 0.611.
#[test]
fn a_good_test_reassures_until_a_second_file_knows_better() {
    let mut session = tested_on([10, 30, 55]);
    let mut study = study(split_recipe(), Judging::default());
    let (modelling, warnings) = replay(study.clone(), &mut session);
    assert!(said(&modelling).contains("acceptably on new loans. Its PDs agree"));
    assert_eq!(message(&warnings, "auc_falls"), None);

    session.add_file(2, Box::new(format!("home,y,side\n{}", three_homes("test", [38, 49, 63])).into_bytes()));
    study.second = Some(Data::of(2));
    study.files.push(Attached::new(Role::Second, "newer.csv", false));
    let (modelling, warnings) = replay(study, &mut session);
    assert!(modelling.judgement.figures(Lang::En).ends_with("AUC on new loans: 0.731. AUC on “newer.csv”: 0.611."));
    assert!(said(&modelling).contains("weakly on “newer.csv”") && !said(&modelling).contains("agree"));
    assert!(said(&modelling).contains("31.67% predicted, 50.00% observed"));
    assert!(message(&warnings, "auc_falls").unwrap().contains("0.611 on “newer.csv”"));
}

#[test]
fn the_training_rows_alone_never_reassure() {
    let report = fit(&loans(), Recipe::new("y", "1")).unwrap().report;
    assert!(report.tests.hosmer_lemeshow.unwrap().p_value > 0.05);
    assert_eq!(report.summary(Lang::En).split(':').next(), Some("The model has not been tested on new loans"));
}

#[test]
fn the_auc_on_new_loans_is_one_figure_in_validation_and_among_challengers() {
    let text = loans();
    let mut small = Recipe::new("y", "1");
    small.forest.trees = 10;
    let judging = Judging { challengers: true, looked_at: Some(ModelKind::Tree), ..Judging::default() };
    for recipe in [
        small.clone(),
        Recipe { scorecard: Some(Default::default()), ..small.clone() },
        Recipe { calibration: Some(Calibrate::Isotonic), ..small.clone() },
        Recipe { split: Split::Holdout(0.3), ..small },
    ] {
        let request = Fit { data: Data::of(1), recipe: recipe.clone() };
        let expected = match fit(&text, recipe.clone()).unwrap().report.test {
            Some(test) => test.auc.unwrap(),
            None => CrossValidate(request.clone()).run(&mut session(&text)).unwrap(),
        };
        let own_kind = ModelKind::of(&recipe);
        let (modelling, _) = replay(study(recipe, judging.clone()), &mut session(&text));
        let standings = modelling.standings.unwrap();
        assert_eq!((standings.models.len(), standings.models[0].kind), (6, own_kind));
        assert!(standings.models[1..].iter().all(|standing| standing.p_value.is_some()));
        let judged = modelling.judgement.new_loans.unwrap().auc;
        assert_eq!([modelling.validation.unwrap().auc, judged, standings.models[0].auc], [expected; 3]);
        assert!(!modelling.challenger.unwrap().tree.is_empty());
    }
}

/// Five clients have the same hundred loans, and so each fold. A fold's AUC is 17 / 24. Its defaults stand at 5 / 6 or 1 / 3
/// among sound loans, which stand at 7 / 8 or 3 / 8: DeLong's variance is 1.875 / 39 / 40 + (10 / 3) / 59 / 60.
#[test]
fn the_interval_in_folds_is_that_of_a_mean_of_five() {
    let client = |name| {
        repeated("", &[("own,1,@", 10), ("own,0,@", 40), ("rent,1,@", 30), ("rent,0,@", 20)])[1..].replace('@', name)
    };
    let text = "home,y,client\n".to_string() + &["a", "b", "c", "d", "e"].map(client).concat();
    let recipe = Recipe { group: Some("client".into()), ..by_home(Split::None) };
    let mut session =
        session(&format!("{text}{}", ["f", "g", "h", "i", "j"].map(|name| format!(",0,{name}\n")).concat()));
    let (modelling, _) = replay(study(recipe, Judging::default()), &mut session);
    let trial = modelling.judgement.new_loans.unwrap();
    let variance: f64 = 1.875 / 39.0 / 40.0 + 10.0 / 3.0 / 59.0 / 60.0;
    close(trial.auc, 17.0 / 24.0);
    close(trial.auc_interval.unwrap()[1] - trial.auc, 1.959_963_984_540_054 * (variance / 5.0).sqrt());
}

#[test]
fn challengers_are_judged_on_the_loans_that_the_model_can_score_and_follow_the_file() {
    let mut recipe = split_recipe();
    recipe.forest.trees = 10;
    let contest = Contest(Fit { data: Data::of(1), recipe });
    let mut session = session(&(split_file([20, 30, 30, 20]) + ",1,test\n,0,test\n,1,train\n"));
    let standings = contest.clone().run(&mut session).unwrap();
    assert_eq!((standings.loans, standings.defaults), (100.0, 50.0));
    standings.models[..4].iter().for_each(|standing| close(standing.auc, 0.6));
    session.add_file(1, Box::new(split_file([10, 40, 30, 20]).into_bytes()));
    close(contest.run(&mut session).unwrap().models[0].auc, 17.0 / 24.0);
}

/// At a default rate of 40 %, a fit's scale accepts owners, at 20 %, and refuses tenants, at 60 %.
#[test]
fn a_cut_off_is_counted_and_shows_who_changes_side() {
    let mut session = session(&split_file([20, 30, 30, 20]));
    let request = Fit { data: Data::of(1), recipe: split_recipe() };
    let model = request.clone().run(&mut session).unwrap().model;
    let proposed = model.scale.cut_at(0.65, &model.score);
    let mut switches = |proposed| {
        let switches =
            CompareScales { fit: request.clone(), model: model.clone(), proposed }.run(&mut session).unwrap();
        switches.changes().map(|group| (group.from, group.to, group.loans, group.defaults)).collect::<Vec<_>>()
    };
    assert_eq!(switches(proposed), [(Refuse, Accept, 100.0, 60.0)]);
    assert_eq!(switches(model.scale.cut_at(0.15, &model.score)), [(Accept, Refuse, 100.0, 30.0)]);
    assert_eq!(switches(model.scale.cut_at(0.333, &model.score)), []);

    let judging = Judging { cut_off: Some(0.333), ..Judging::default() };
    let mut scale = model.scale.cut_at(0.333, &model.score);
    let study = Study { scale: Some(scale.clone()), ..study(split_recipe(), judging.clone()) };
    let cut = replay(study, &mut session).0.validation.unwrap().cut_at(0.333).unwrap();
    assert_eq!((cut.true_positives, cut.false_positives), (30.0, 20.0));
    scale.bands[0].decision = Review;
    assert_eq!(judging.cut_off_of(&ardoise_credit::Model { scale, ..model }), None);
}

/// Shifting from 40 % to 10 % divides the odds by 6: tenants get a PD of 20 %, and owners of 4 %.
#[test]
fn the_threshold_is_on_the_pds_of_the_saved_model() {
    let recipe = Recipe { calibration: Some(Calibrate::Shift(0.1)), ..split_recipe() };
    let curves = fit(&split_file([1; 4]), recipe).unwrap().curves;
    assert_eq!([0.03, 0.1, 0.3].map(|pd| curves.chosen(Some(pd)).true_positives), [40.0, 30.0, 0.0]);
    assert_eq!(curves.youden_cut_off, Some(0.1999));
}

#[test]
fn choices_that_name_a_lost_column_are_set_aside_with_a_word() {
    let mut session = session(&split_file([20, 30, 30, 20]));
    let mut with = |judging| replay(study(split_recipe(), judging), &mut session);
    let (modelling, _) = with(Judging { segment: Some("home".into()), ..Judging::default() });
    let segments = modelling.validation.unwrap().segments;
    assert_eq!(segments.iter().map(|segment| segment.default_rate).collect::<Vec<_>>(), [0.4, 0.6]);

    let (modelling, warnings) = with(Judging { segment: Some("region".into()), ..Judging::default() });
    assert!(modelling.judgement.new_loans.is_some() && message(&warnings, "no_segments").unwrap().contains("“region”"));

    let bureau = OtherScore::Column(ScoreColumn { score: "bureau".into(), ..ScoreColumn::default() });
    let (modelling, warnings) = with(Judging { validated: Some(bureau), ..Judging::default() });
    assert!(modelling.other_validation.is_none() && message(&warnings, "part_absent").unwrap().contains("“bureau”"));

    let percent = study(split_recipe(), Judging { threshold: Some(15.0), ..Judging::default() });
    assert!(Replay(percent, Lang::En).run(&mut session).unwrap_err().message.en.contains("judging.threshold"));
}
