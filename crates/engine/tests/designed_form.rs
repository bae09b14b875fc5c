//! A designed form: what it may hold, that it changes no score, and its policy tried on past loans.

mod common;

use ardoise_credit::form::{OpenQuestion, Section};
use ardoise_credit::model::Points;
use ardoise_credit::policy::Rule;
use ardoise_credit::scale::Decision;
use ardoise_credit::sheet::{ModelSheet, Move};
use ardoise_credit::{Invalid, Model, Row, Scorer, presets};
use ardoise_engine::batch::{Batch, Write};
use ardoise_engine::challenge::Challenge;
use ardoise_engine::download::FileFormat;
use ardoise_engine::fit::Fit;
use ardoise_engine::recipe::{Challenger, ForestSize, Recipe};
use ardoise_engine::terms::Addition;
use ardoise_engine::trial::{Loans, Trial, TryPolicy};
use ardoise_engine::{Data, Task};
use ardoise_export::{Target, export};
use ardoise_text::{Lang, Text};
use common::{fit, loans, repeated, session};

fn fitted(predictors: &[&str], recipe: Recipe) -> Model {
    let recipe = Recipe { predictors: Some(predictors.iter().map(|name| name.to_string()).collect()), ..recipe };
    match recipe.challenger {
        Some(_) => Challenge(Fit { data: Data::of(1), recipe }).run(&mut session(&loans())).unwrap().model,
        None => fit(&loans(), recipe).unwrap().model,
    }
}

fn plain() -> Recipe {
    Recipe::new("y", "1")
}

/// Asks `g` then a village in one section, and `b` then `a` in none. `b` is listed by name.
fn designed(model: &Model) -> ModelSheet {
    let mut sheet = ModelSheet::of(model, Lang::En);
    sheet.add_question("village").unwrap();
    sheet.change_field("village", |field| field.required = true);
    sheet.add_section(Text::new("Client", "Client"));
    sheet.place_field("village", 0);
    sheet.place_field("g", 0);
    sheet.move_field("g", Move::Up);
    sheet.move_field("a", Move::Down);
    sheet.change_field("a", |field| field.input.help.en = "From the payslip".into());
    sheet.change_field("a", |field| field.input.unit = Text::same("DA"));
    sheet.change_field("g", |field| field.input.levels[0].label = Text::new("Owner", "Propriétaire"));
    sheet.change_field("b", |field| {
        field.input.choices = field.possible_choices();
        field.input.choices[0].label = Text::new("None", "Aucun");
    });
    sheet
}

fn order(model: &Model) -> Vec<(&str, Vec<&str>)> {
    let groups = model.layout(Lang::En).into_iter();
    groups.map(|group| (group.title, group.fields.iter().map(|field| field.name()).collect())).collect()
}

fn batch(model: &Model) -> Batch {
    Batch { model: model.clone(), data: Data::of(1), mapping: Vec::new(), neutral: false }
}

fn rows(model: &Model) -> Vec<Row> {
    batch(model).rows(&mut session(&loans()), Lang::En).unwrap()
}

#[test]
fn no_order_or_wording_changes_a_score_of_any_kind_of_model() {
    let products = vec![Addition::Interaction("a".into(), "g".into()), Addition::Square("b".into())];
    let recipes = [
        Recipe { terms: products, intervals: true, ..plain() },
        Recipe { scorecard: Some(Points::default()), ..plain() },
        Recipe { challenger: Some(Challenger::Forest), forest: ForestSize { trees: 10, variables: None }, ..plain() },
        Recipe { challenger: Some(Challenger::Network), ..plain() },
    ];
    for recipe in recipes {
        let before = fitted(&["a", "b", "g"], recipe);
        let after = Model::from_json(&designed(&before).model().unwrap().to_json()).unwrap();
        assert_eq!(order(&after)[0], ("Client", vec!["g", "village"]));
        assert!(rows(&before).iter().all(|row| row.score.is_some()));
        assert_eq!(rows(&after), rows(&before));
        assert_eq!(after.fit_fingerprint(), before.fit_fingerprint());
        assert_ne!(after.fingerprint(), before.fingerprint());
    }
}

#[test]
fn a_form_needs_version_2_and_survives_another_edit() {
    let model = fitted(&["a", "b", "g"], plain());
    let mut undone = ModelSheet::of(&model, Lang::En);
    undone.move_field("a", Move::Down);
    undone.move_field("a", Move::Up);
    undone.add_section(Text::same("Empty"));
    assert_eq!(undone.model().unwrap().to_json(), model.to_json());
    assert!(model.to_json().contains("\"version\": 1"));

    let model = designed(&model).model().unwrap();
    assert_eq!(order(&model), [("Client", vec!["g", "village"]), ("", vec!["b", "a"])]);
    assert_eq!(model.inputs[0].help, Text::same("From the payslip"));
    assert!(model.to_json().contains("\"version\": 2"));
    assert_eq!(ModelSheet::of(&model, Lang::Fr).model(), Ok(model));
}

#[test]
fn a_designed_preset_keeps_its_coefficients_open_to_change() {
    let mut sheet = ModelSheet::of(&presets::get("course").unwrap(), Lang::En);
    sheet.change_field("AF", |field| field.input.help = Text::same("Equity over assets"));
    sheet.move_field("AF", Move::Down);
    let model = sheet.model().unwrap();
    assert_eq!(order(&model)[0].1[..2], ["TIF", "AF"]);
    let mut again = ModelSheet::of(&model, Lang::En);
    assert!(again.fitted.is_none() && again.model() == Ok(model));
    again.lines.remove(0);
    assert_eq!(order(&again.model().unwrap())[0].1.len(), 5);
}

#[test]
fn a_faulty_form_is_refused_by_name() {
    let model = designed(&fitted(&["a", "b", "g"], plain())).model().unwrap();
    let refusal = |change: fn(&mut Model)| {
        let mut model = model.clone();
        change(&mut model);
        Model::from_json(&model.to_json()).unwrap_err()
    };
    let clash = |model: &mut Model| model.form.questions.push(OpenQuestion { name: "G".into(), ..Default::default() });
    assert_eq!(refusal(clash), Invalid::Name("G".into()));
    let unknown =
        |model: &mut Model| model.form.sections.push(Section { fields: vec!["z".into()], ..Default::default() });
    assert_eq!(refusal(unknown), Invalid::SectionField("z".into()));
    assert_eq!(refusal(|model| model.form.sections[1].fields.push("g".into())), Invalid::SectionField("g".into()));
    assert_eq!(refusal(|model| model.inputs[1].choices[1].value = 0), Invalid::Choices("b".into()));

    let mut sheet = ModelSheet::of(&model, Lang::En);
    assert_eq!(sheet.add_question(" Village "), Err(Invalid::Name("Village".into())));
    sheet.change_field("g", |field| field.input.levels[1].label.en = "owner".into());
    assert_eq!(sheet.model(), Err(Invalid::SameWording { variable: "g".into(), wording: "owner".into() }));
}

#[test]
fn a_rule_that_quotes_a_label_still_holds_once_that_is_reworded() {
    let mut sheet = designed(&fitted(&["a", "b", "g"], plain()));
    sheet.policy.rules.push(rule("g = \"Owner\"", Decision::Review));
    sheet.change_field("g", |field| field.input.levels[0].label = Text::same("Homeowner"));
    let model = sheet.model().unwrap();
    let scorer = Scorer::new(&model).unwrap();
    let holds = |level| scorer.rules_holding(&scorer.read_form(&["1", "1", level], Lang::En));
    assert_eq!([holds("a"), holds("b")], [[Some(true)], [Some(false)]]);
}

#[test]
fn a_file_needs_no_open_question_and_an_export_takes_a_form() {
    let model = designed(&fitted(&["a", "b", "g"], plain())).model().unwrap();
    let write = Write { batch: batch(&model), format: FileFormat::Csv, lang: Lang::En };
    let scored = |text| String::from_utf8(write.clone().run(&mut session(text)).unwrap().0).unwrap();
    let without = scored("a,b,g\n7,1,b\n");
    let with = scored("village,a,b,g\nTizi,7,1,b\n");
    assert_eq!(with.lines().nth(1).unwrap(), format!("Tizi,{}", without.lines().nth(1).unwrap()));
    for target in Target::ALL {
        assert!(export(&model, target, Lang::En).is_ok(), "{target:?}");
    }
}

fn rule(condition: &str, decision: Decision) -> Rule {
    Rule { name: Text::same(condition), condition: condition.into(), decision }
}

#[test]
fn a_new_fit_takes_over_the_form_and_asks_for_what_the_rules_still_need() {
    let mut old = designed(&fitted(&["a", "b", "g"], plain()));
    old.propose_limits(Lang::En);
    old.change_field("g", |field| field.set_protected(true));
    old.policy.rules = vec![rule("a > 20", Decision::Refuse), rule("sector = \"mine\"", Decision::Review)];
    old.policy.ask_for("sector", &[]);
    old.policy.add_template();
    let old = old.model().unwrap();

    let refit = fitted(&["g", "c"], plain());
    let mut sheet = ModelSheet::of(&refit, Lang::En);
    let taken = sheet.inherit(&old, Lang::En);
    assert_eq!((taken.shared, taken.unmatched, taken.rules), (vec!["g".into()], vec!["c".into()], 2));
    let new = sheet.model().unwrap();
    assert_eq!((&new.score, &new.scale), (&refit.score, &refit.scale));
    assert_eq!((&new.rules, &new.judgement, new.input("g")), (&old.rules, &old.judgement, old.input("g")));
    assert_eq!((new.input("a").unwrap().limits, new.input("b")), (Some([0.0, 22.0]), None));
    assert_eq!(new.input("sector").unwrap().levels.len(), 2);
    assert_eq!(order(&new)[0], ("Client", vec!["g", "village"]));
    sheet.inherit(&old, Lang::En);
    assert_eq!(sheet.model(), Ok(new));
}

/// The fixture's S = −2 − 0.03 age + 0.0002 amount accepts 1,000 and refuses 20,000 at 40. Its rule refuses arrears over 30.
fn tried(text: &str, weight: Option<&str>) -> (Model, Trial) {
    let mut model = Model::from_json(include_str!("../../../tests/fixtures/policy-2.json")).unwrap();
    model.rules.push(rule("amount > 10000", Decision::Review));
    let outcome = Recipe::new("bad", "1").outcome;
    let request = TryPolicy { model: model.clone(), data: Data::of(1), outcome, weight: weight.map(String::from) };
    (model, request.run(&mut session(text)).unwrap())
}

const PAST: [(&str, usize); 9] = [
    ("40,1000,0,0", 50),
    ("40,1000,0,1", 5),
    ("40,1000,45,1", 6),
    ("40,1000,45,0", 2),
    ("40,20000,45,1", 4),
    ("40,20000,0,1", 3),
    ("40,1000,,0", 7),
    ("17,1000,0,1", 2),
    ("40,1000,45,", 9),
];

/// By hand: 79 loans have an outcome, and 20 defaulted. The first rule catches 12, of which 10 defaulted and 4 were
/// refused anyway; the others' rate is 10 / 67. The second only meets 3, which it saves from a refusal.
#[test]
fn each_rule_counts_the_loans_that_it_catches_first() {
    let (model, trial) = tried(&repeated("age,amount,arrears,bad", &PAST), None);
    assert_eq!(trial.all, Loans { count: 79.0, defaults: 20.0 });
    let figures = trial.rules.iter().map(|rule| [rule.caught.count, rule.changed, rule.softened, rule.unchecked]);
    assert_eq!(figures.collect::<Vec<_>>(), [[12.0, 8.0, 0.0, 7.0], [3.0, 3.0, 3.0, 0.0]]);
    assert_eq!(trial.outside, Loans { count: 2.0, defaults: 2.0 });
    let first = trial.rules_grid(&model, Lang::En).unwrap().rows.remove(0);
    let first: Vec<String> = first.iter().map(|cell| cell.show(Lang::En)).collect();
    assert_eq!(first[2..], ["12", "15.2%", "83.3%", "14.9%", "8"]);
    assert!(trial.lacks_questionnaire);

    let grouped: String = PAST.iter().map(|(line, count)| format!("{line},{count}\n")).collect();
    assert_eq!(tried(&format!("age,amount,arrears,bad,n\n{grouped}"), Some("n")).1, trial);
}

#[test]
fn what_a_file_lacks_is_named_and_the_rest_is_still_tried() {
    let (model, trial) = tried(&repeated("age,amount,other,bad", &PAST), None);
    assert_eq!((&trial.rules[0].lacking[..], trial.rules[1].caught.count), (&["arrears".to_string()][..], 7.0));
    assert!(trial.cautions(&model, Lang::En)[0].contains("“In arrears” was not tried: the file lacks “arrears”"));

    let (model, trial) = tried(&repeated("other,amount,arrears,bad", &PAST), None);
    assert_eq!((trial.rules[0].caught.count, trial.scored, trial.limits[0].outside), (12.0, 0.0, None));
    assert!(trial.cautions(&model, Lang::En).concat().contains("cannot score this file"));
}
