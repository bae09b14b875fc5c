//! Cut-offs and conversions. With 600 points for odds of 50 and 20 to double them, a score s has the PD
//! 1 / (1 + 50 × 2^((s − 600) / 20)): 560 gives 7.41 %, 561 7.17 %, 550 10.16 % and 551 9.85 %.

use ardoise_credit::model::{Calibration, Effect, Link, Points, Safer, Score, Term};
use ardoise_credit::scale::{Band, Decision, End, Measure, Scale};
use ardoise_credit::sheet::{ModelSheet, ScaleSheet};
use ardoise_credit::{Model, Unconvertible, presets};
use ardoise_text::Lang;
use proptest::prelude::*;

fn card() -> Score {
    let term = Term::new("home", Effect::Levels(vec![("own".into(), 30.0), ("rent".into(), -12.0)]));
    Score { safer: Safer::Higher, points: Some(Points::default()), ..Score::log_odds(550.0, vec![term]) }
}

fn logit(safer: Safer) -> Score {
    Score { safer, ..Score::log_odds(0.0, Vec::new()) }
}

/// Grades A, B and so on between these PDs, all to be reviewed.
fn of_pds(edges: &[f64], closed: End) -> Scale {
    let ends = [&[0.0], edges, &[1.0]].concat();
    let band = |(ends, grade): (&[f64], char)| Band {
        grade: grade.into(),
        from: Some(ends[0]),
        to: Some(ends[1]),
        ..Band::default()
    };
    Scale { on: Measure::Pd, closed, bands: ends.windows(2).zip('A'..).map(band).collect() }
}

fn ends(scale: &Scale) -> Vec<[Option<f64>; 2]> {
    scale.bands.iter().map(|band| [band.from, band.to]).collect()
}

fn decisions(scale: &Scale) -> Vec<(&str, Decision)> {
    scale.bands.iter().map(|band| (band.grade.as_str(), band.decision)).collect()
}

fn band_of<'a>(scale: &'a Scale, function: &Score, score: f64) -> &'a Band {
    scale.band(if scale.on == Measure::Pd { function.pd(score).unwrap() } else { score }).unwrap()
}

#[test]
fn a_scorecards_edges_become_the_least_whole_score_of_the_safer_grade() {
    let points = of_pds(&[0.073, 0.1], End::Low).converted(Measure::Score, &card()).unwrap();
    assert_eq!(ends(&points), [[Some(561.0), None], [Some(551.0), Some(561.0)], [None, Some(551.0)]]);
    assert_eq!(points.closed, End::Low);
    assert_eq!(points.converted(Measure::Pd, &card()).unwrap(), of_pds(&[0.073, 0.1], End::Low));
}

#[test]
fn a_scorecards_grades_and_cut_offs_show_points_and_pds() {
    let scale = of_pds(&[0.073, 0.1], End::Low);
    let second_column = |scale: Scale| -> Vec<String> {
        let model = Model { score: card(), scale, ..presets::get("course").unwrap() };
        assert_eq!(model.refusal_rule(0.1, Lang::En), "Refuse from a PD of 10%, that is under 551 points.");
        model.scale_grid(Lang::En).rows.iter().map(|row| row[1].show(Lang::En)).collect()
    };
    assert_eq!(second_column(scale.clone()), ["≥ 561", "551 to 560", "≤ 550"]);
    let points = scale.converted(Measure::Score, &card()).unwrap();
    assert_eq!(second_column(points), ["≤ 7.17%", "7.41% to 9.85%", "≥ 10.16%"]);
}

/// ln(0.2 / 0.8) = −1.3862944, and the normal quantile of 0.2 is −0.8416212.
#[test]
fn a_plain_score_follows_its_link_and_direction_and_comes_back_round() {
    let scale = of_pds(&[0.2, 0.5], End::Low);
    let probit = Score { link: Some(Link::Probit), ..logit(Safer::Lower) };
    for (function, closed, expected) in [
        (logit(Safer::Lower), End::Low, [[None, Some(-1.386_294)], [Some(-1.386_294), Some(0.0)], [Some(0.0), None]]),
        (logit(Safer::Higher), End::High, [[Some(1.386_294), None], [Some(0.0), Some(1.386_294)], [None, Some(0.0)]]),
        (probit, End::Low, [[None, Some(-0.841_621)], [Some(-0.841_621), Some(0.0)], [Some(0.0), None]]),
    ] {
        let scores = scale.converted(Measure::Score, &function).unwrap();
        assert_eq!((scores.closed, ends(&scores)), (closed, expected.to_vec()));
        assert_eq!(band_of(&scores, &function, 0.0).grade, "C");
        assert_eq!(scores.converted(Measure::Pd, &function).unwrap(), scale);
    }
}

/// Adding ln 2 to the log-odds doubles the odds, which takes 20 more points to undo.
#[test]
fn a_calibration_moves_the_edges() {
    let doubled = Score { calibration: Some(Calibration::Linear([std::f64::consts::LN_2, 1.0])), ..card() };
    let points = of_pds(&[0.1], End::Low).converted(Measure::Score, &doubled).unwrap();
    assert_eq!(points.bands[0].from, Some(571.0));
}

#[test]
fn what_cannot_be_converted_is_refused_by_its_grade() {
    let floored = Score { calibration: Some(Calibration::Curve(vec![[0.1, 0.05], [0.5, 0.6]])), ..logit(Safer::Lower) };
    let to_scores = |edges: &[f64], function| of_pds(edges, End::Low).converted(Measure::Score, &function);
    assert_eq!(to_scores(&[0.02, 0.3], floored.clone()), Err(Unconvertible::Unreached("A".into())));
    assert_eq!(to_scores(&[0.099, 0.1], card()), Err(Unconvertible::Unreached("B".into())));
    assert_eq!(to_scores(&[0.1], Score { link: None, ..card() }), Err(Unconvertible::NoPd));
    let low_edge = to_scores(&[0.02], logit(Safer::Lower)).unwrap();
    assert_eq!(low_edge.converted(Measure::Pd, &floored), Err(Unconvertible::SamePd("A".into())));
}

#[test]
fn a_cut_off_splits_its_grade_and_the_next_one_mends_it() {
    use Decision::{Accept, Refuse};
    let function = logit(Safer::Lower);
    let mut scale = of_pds(&[0.1, 0.3], End::High);
    scale.bands[1].rate = Some(0.07);
    let cut = scale.cut_at(0.15, &function);
    assert_eq!(decisions(&cut), [("A", Accept), ("B.1", Accept), ("B.2", Refuse), ("C", Refuse)]);
    assert_eq!((cut.bands[1].rate, cut.bands[2].rate), (Some(0.07), Some(0.07)));
    assert_eq!([0.149_999, 0.15].map(|pd| cut.band(pd).unwrap().decision), [Accept, Refuse]);
    assert!(cut.is_cut_at(0.15, &function) && !cut.is_cut_at(0.16, &function) && !scale.is_cut_at(0.15, &function));
    assert_eq!(decisions(&cut.cut_at(0.3, &function)), [("A", Accept), ("B", Accept), ("C", Refuse)]);
    assert_eq!(decisions(&cut.cut_at(0.0, &function)), [("A", Refuse), ("B", Refuse), ("C", Refuse)]);
    assert_eq!(decisions(&cut.cut_at(1.0, &function)), [("A", Accept), ("B", Accept), ("C", Accept)]);
}

#[test]
fn a_cut_off_between_the_same_points_as_an_edge_makes_no_empty_grade() {
    let cut = of_pds(&[0.1], End::Low).cut_at(0.101, &card());
    assert_eq!(decisions(&cut), [("A", Decision::Accept), ("B", Decision::Refuse)]);
}

#[test]
fn a_shared_edge_is_typed_once_whichever_way_the_rows_run() {
    let mut rising = ScaleSheet::of(&of_pds(&[0.1, 0.3], End::Low), Lang::En);
    for text in ["", "3", "30", "25"] {
        rising.set_edge(0, End::High, text, Safer::Lower);
    }
    assert_eq!(rising.scale(), Ok(of_pds(&[0.25, 0.3], End::Low)));
    rising.add(Safer::Lower);
    rising.bands[3].grade = "D".into();
    rising.set_edge(3, End::Low, "60", Safer::Lower);
    assert_eq!(rising.scale(), Ok(of_pds(&[0.25, 0.3, 0.6], End::Low)));

    let mut falling = ModelSheet::questionnaire().scale;
    for text in ["", "75"] {
        falling.set_edge(1, End::High, text, Safer::Higher);
    }
    assert_eq!(ends(&falling.scale().unwrap()), [[Some(75.0), None], [Some(50.0), Some(75.0)], [None, Some(50.0)]]);
    falling.remove(1, Safer::Higher);
    assert_eq!(ends(&falling.scale().unwrap()), [[Some(75.0), None], [None, Some(75.0)]]);
}

proptest! {
    #[test]
    fn every_whole_score_keeps_its_grade_and_is_cut_by_its_pd(
        steps in prop::collection::btree_set(1..19_u8, 1..6),
        cut_off in 1..999_u16,
        closed_high: bool,
        shift in -1.0..1.0_f64,
    ) {
        let function = Score { calibration: Some(Calibration::Linear([shift, 0.9])), ..card() };
        let closed = if closed_high { End::High } else { End::Low };
        let edges: Vec<f64> = steps.iter().map(|&step| f64::from(step) / 20.0).collect();
        let cut_off = f64::from(cut_off) / 1000.0;
        let pds = of_pds(&edges, closed);
        let points = pds.converted(Measure::Score, &function).unwrap();
        let back = points.converted(Measure::Pd, &function).unwrap();
        let cuts = [pds.clone(), points.clone(), Scale { closed, ..points.clone() }].map(|scale| scale.cut_at(cut_off, &function));
        for cut in &cuts {
            prop_assert!(cut.check().is_ok() && cut.is_cut_at(cut_off, &function));
        }
        prop_assert!(cuts[0].converted(Measure::Score, &function).unwrap().is_cut_at(cut_off, &function));
        for score in (200..900).map(f64::from) {
            let grade = |scale| &band_of(scale, &function, score).grade;
            prop_assert!(grade(&pds) == grade(&points) && grade(&pds) == grade(&back));
            let refused = function.pd(score).unwrap() >= cut_off;
            for cut in &cuts {
                prop_assert_eq!(band_of(cut, &function, score).decision == Decision::Refuse, refused);
            }
        }
    }
}
