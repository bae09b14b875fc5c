use ardoise_credit::formula::{Formula, Mistake};
use ardoise_credit::scale::{Decision, Scale};
use ardoise_credit::sheet::{ModelSheet, ScaleSheet};
use ardoise_credit::{Invalid, Model, Row, Scorer, Value, presets};
use ardoise_text::Lang;

fn preset(name: &str) -> Model {
    presets::get(name).unwrap()
}

fn score(model: &Model, texts: &[&str]) -> Row {
    let scorer = Scorer::new(model).unwrap();
    Row::of(&scorer.rate(&scorer.read_form(texts, Lang::En)), Lang::En)
}

const DELSOL: [&str; 6] = ["14.6", "0.03", "0.38", "6.66", "4.31", "66.75"];

/// The course's published answers.
#[test]
fn delsol_is_accepted_at_nine_and_a_half_percent() {
    let row = score(&preset("course"), &DELSOL);
    assert!((row.score.unwrap() - 1.297).abs() < 5e-4 && (row.pd.unwrap() - 0.215).abs() < 5e-4);
    assert_eq!((row.grade.unwrap().as_str(), row.decision, row.rate), ("B", Some(Decision::Accept), Some(0.095)));
}

/// The first applicant of Mamattah's thesis, with levels given by their English labels.
#[test]
fn microcredit_matches_the_thesis() {
    let row = score(&preset("microcredit"), &["180", "0,208616591", "0", " MARIÉ", "rented", "Full documents"]);
    assert!((row.pd.unwrap() - 0.004_579_22).abs() < 1e-8);
}

/// By hand. Altman: 1.2 × 0.2 + 1.4 × 0.3 + 3.3 × 0.1 + 0.6 × 2 + 0.999 × 1.5 = 3.6885.
/// SME: 5.780171 − 0.34839 ln 1 + 3.941517 / 2 − 0.184697 + 13.27059 / 10 − 1.831866 × 2 = 5.2295595.
#[test]
fn derived_inputs_follow_their_formulas_and_division_by_zero_is_named() {
    let row = score(&preset("altman"), &["100", "20", "30", "10", "100", "50", "150"]);
    assert!((row.score.unwrap() - 3.6885).abs() < 1e-12 && row.pd.is_none());
    let mut firm = ["1", "5", "10", "3", "3", "1", "10", "2"];
    assert!((score(&preset("sme"), &firm).score.unwrap() - 5.229_559_5).abs() < 1e-12);
    firm[4] = "0";
    assert_eq!(
        score(&preset("sme"), &firm).problem.unwrap(),
        "“return_on_equity” cannot be computed: division by zero."
    );
}

#[test]
fn a_pd_on_an_edge_gets_the_documented_grade_even_after_editing() {
    let course = [
        (0.0, "AA"),
        (0.05, "A"),
        (0.15, "BB"),
        (0.2, "B"),
        (0.25, "CC"),
        (0.35, "C"),
        (0.5, "DD"),
        (0.6, "D"),
        (1.0, "D"),
    ];
    let microcredit = [
        (0.0, "AAA"),
        (3e-5, "AAA"),
        (1e-4, "AA"),
        (3e-4, "A"),
        (0.0015, "BBB"),
        (0.009, "BB"),
        (0.03, "B"),
        (0.1, "CCC"),
        (0.5, "CC"),
        (1.0, "D"),
    ];
    for (name, edges) in
        [("course", &course[..]), ("microcredit", &microcredit), ("altman", &[(2.675, "A"), (2.674, "B")])]
    {
        let scale = ScaleSheet::of(&preset(name).scale, Lang::Fr).scale().unwrap();
        assert_eq!(scale, preset(name).scale);
        edges.iter().for_each(|(edge, grade)| assert_eq!(scale.band(*edge).unwrap().grade, *grade, "{name} at {edge}"));
    }
}

#[test]
fn gaps_overlaps_and_short_scales_are_refused() {
    let with_top = |band: usize, top: &str| {
        let mut sheet = ScaleSheet::of(&preset("course").scale, Lang::En);
        sheet.bands[band].to = top.into();
        sheet.scale().unwrap_err()
    };
    assert_eq!(with_top(1, "14"), Invalid::Gap(["A".into(), "BB".into()]));
    assert_eq!(with_top(1, "16,5 %"), Invalid::Overlap(["A".into(), "BB".into()]));
    assert_eq!(with_top(7, "90"), Invalid::End("D".into()));
    [1e-6, 0.01, 0.3, 0.9, 0.9999].iter().for_each(|&rate| Scale::around(rate).check().unwrap());
}

#[test]
fn presets_pass_through_the_editor_unchanged() {
    for model in presets::all() {
        let sheet = ModelSheet::of(&model, Lang::Fr);
        assert!(sheet.fitted.is_none() && sheet.lines.len() >= model.inputs.len());
        assert_eq!(sheet.model().unwrap().score, model.score);
    }
}

/// By hand: review starts at a PD of 25 %, or S = ln 3 = 1.09861. With AF at 5, S = 0.92466,
/// so AF must rise by 0.17395 / 0.0388 = 4.483, to 9.49 once rounded up.
#[test]
fn the_remedy_is_the_least_round_change_that_works() {
    let model = preset("course");
    let scorer = Scorer::new(&model).unwrap();
    let values = [5.0, 0.03, 0.38, 6.66, 4.31, 66.75].map(Value::Number);
    let remedies = scorer.remedies(&values, &scorer.rate(&values).unwrap());
    assert_eq!((remedies[0].slot, remedies[0].value), (0, Value::Number(9.49)));
    assert!(remedies.iter().all(|remedy| remedy.slot != 1), "interest cannot fall below zero");
}

#[test]
fn formulas_follow_the_usual_precedence_and_name_their_mistakes() {
    let value = |text| Formula::parse(text).unwrap().value(&|_| Some(0.0)).unwrap();
    assert_eq!(
        [value("=1+2*3^2"), value("-2^2"), value("2^3^2"), value("8/4/2 - 1 - 1"), value("2*-1,5")],
        [19.0, -4.0, 512.0, -1.0, -3.0]
    );
    assert_eq!([value("si(x = 0; 7; 1 / x)"), value("max(x, 2)"), value("blank(1 / [a]]b])")], [7.0, 2.0, 1.0]);
    let mistake = |text: &str| Formula::parse(text).unwrap_err();
    assert_eq!(mistake("net result"), Mistake::Unexpected(5, 'r'));
    assert_eq!(mistake("x / 1,000"), Mistake::Unexpected(6, ','));
    assert_eq!(mistake("min(1,5)"), Mistake::Arguments("min".into(), 2));
    assert_eq!(mistake(&"(".repeat(900)), Mistake::TooLong);
}

#[test]
fn a_saved_model_reopens_and_a_bad_file_is_refused_by_cause() {
    let (model, text) = (preset("sme"), preset("sme").to_json());
    assert_eq!(Model::from_json(&format!("\u{feff}{}", text.replace('\n', "\r\n"))), Ok(model));
    assert_eq!(Model::from_json(&text.replace("5.780171", "5.780172")), Err(Invalid::Altered));
    assert_eq!(
        Model::from_json(&text.replace("\"version\": 2", "\"version\": 3, \"more\": 1")),
        Err(Invalid::Newer(3))
    );
    assert_eq!(Model::from_json("a,b\n1,2"), Err(Invalid::NotAModel));
    assert!(matches!(Model::from_json(&text[..text.len() / 2].replace('é', "e")), Err(Invalid::Damaged(_))));
}
