//! `ardoise merge`, on made files. Its model is the released backup's: an owner has a PD of 20 % and grade C, which is
//! accepted, and a tenant 60 % and grade G, which is refused. Every count and rate is by hand unless R is named.

use std::fs;
use std::process::{Command, Output};

use ardoise_credit::Model;
use ardoise_engine::field::seal::{self, KeyPair};
use serde_json::{Map, Value, json};
use tempfile::TempDir;

const RELEASED: &str = include_str!("../../../tests/fixtures/backup-1.json");
const FINGERPRINT: &str = "91b8a5d7bf76da70";

fn released() -> Value {
    serde_json::from_str(RELEASED).unwrap()
}

/// The record with some fields replaced.
fn with(mut record: Value, fields: Value) -> Value {
    record.as_object_mut().unwrap().extend(fields.as_object().unwrap().clone());
    record
}

fn owner(reference: &str, day: &str) -> Value {
    let record = released()["decisions"].as_object().unwrap().values().next().unwrap().clone();
    with(record, json!({ "id": reference, "reference": reference, "day": day, "time": format!("{day}T10:00:00Z") }))
}

fn tenant(reference: &str, day: &str) -> Value {
    let result = json!({ "score": libm::log(1.5), "pd": 0.6, "grade": "G", "decision": "refuse" });
    with(owner(reference, day), json!({ "inputs": [["home", "rent"]], "result": result }))
}

fn overridden(record: Value, decision: &str) -> Value {
    with(record, json!({ "override": { "decision": decision, "reason": "=known to us" } }))
}

fn dispatch(agent: &str, branch: &str, records: impl IntoIterator<Item = Value>) -> Value {
    let decisions: Map<String, Value> =
        records.into_iter().map(|record| (record["id"].as_str().unwrap().into(), record)).collect();
    json!({
        "format": "ardoise-decisions",
        "version": 1,
        "time": "2026-06-30T18:00:00Z",
        "agent": { "name": agent, "branch": branch },
        "kit": null,
        "models": released()["models"],
        "decisions": decisions,
    })
}

struct Folder(TempDir);

impl Folder {
    /// With head office's own model, as `model.json`.
    fn new() -> Self {
        let folder = Self(TempDir::new().unwrap());
        folder.put("model.json", &released()["models"][FINGERPRINT]);
        folder
    }

    fn put(&self, name: &str, contents: &(impl ToString + ?Sized)) {
        fs::write(self.0.path().join(name), contents.to_string()).unwrap();
    }

    fn text(&self, name: &str) -> String {
        fs::read_to_string(self.0.path().join(name)).unwrap()
    }

    fn run(&self, args: &str) -> Output {
        let mut command = Command::new(env!("CARGO_BIN_EXE_ardoise"));
        command.current_dir(self.0.path()).args(args.split(' ')).output().unwrap()
    }

    fn merge(&self, args: &str) -> Value {
        let output = self.run(&format!("merge {args} --model model.json --json"));
        assert!(output.status.success(), "{output:?}");
        serde_json::from_slice(&output.stdout).unwrap()
    }

    fn refusal(&self, args: &str) -> String {
        let output = self.run(args);
        assert_eq!(output.status.code(), Some(1), "{output:?}");
        String::from_utf8(output.stderr).unwrap()
    }
}

/// Some fields of each item of a list, given as JSON pointers.
fn picked(list: &Value, pointers: &[&str]) -> Value {
    let row = |item: &Value| pointers.iter().map(|at| item.pointer(at).cloned().unwrap_or_default()).collect::<Value>();
    list.as_array().unwrap().iter().map(row).collect()
}

fn codes(report: &Value) -> Vec<&str> {
    report["warnings"].as_array().unwrap().iter().map(|warning| warning["code"].as_str().unwrap()).collect()
}

#[track_caller]
fn close(found: &Value, expected: f64) {
    assert!((found.as_f64().unwrap() - expected).abs() < 1e-8, "{found} is not {expected}");
}

#[test]
fn decisions_count_once_under_one_spelling_of_each_agent() {
    let folder = Folder::new();
    let first = [owner("a1", "2026-01-05"), overridden(tenant("a2", "2026-01-31"), "accept")];
    let correction = with(tenant("a1", "2026-02-01"), json!({ "id": "a1-again", "supersedes": "a1" }));
    folder.put("1.json", &dispatch("Agent One", "North", first.clone()));
    folder.put("2.json", &dispatch(" agent  ONE", "north ", first.into_iter().chain([correction])));
    folder.put("3.json", &dispatch("Agent One", "South", [overridden(owner("b1", "2026-02-10"), "review")]));
    folder.put("backup.json", RELEASED);
    let report = folder.merge("1.json 2.json 3.json backup.json --output all.csv");
    assert!(codes(&report).is_empty(), "{report}");
    assert_eq!([&report["duplicates"], &report["superseded"], &report["total"]["decisions"]], [2, 1, 4]);
    let counts = ["/of/name", "/of/branch", "/accepted", "/reviewed", "/refused", "/lenient", "/strict"];
    assert_eq!(
        picked(&report["agents"], &counts),
        json!([["", "", 1, 0, 0, 0, 0], ["Agent One", "North", 1, 0, 1, 1, 0], ["Agent One", "South", 0, 1, 0, 0, 1]])
    );
    let months = picked(&report["months"], &["/of", "/decisions"]);
    assert_eq!(months, json!([["2026-01", 1], ["2026-02", 2], ["2026-12", 1]]));
    let listing = folder.text("all.csv");
    assert_eq!(listing.lines().count(), 6);
    assert!(
        listing.contains("2026-01-31,a2,Agent One,North,,Accept,Refuse,G,0.6,,'=known to us,Counted,"),
        "{listing}"
    );
    assert!(listing.contains("2026-01-05,a1,Agent One,North,,Accept,Accept,C,") && listing.contains("Corrected later"));
}

#[test]
fn each_kind_of_doubt_is_flagged_the_gravest_first() {
    let folder = Folder::new();
    let day = "2026-03-01";
    let kit = json!({ "kit": { "name": "Kit", "version": "1" } });
    let mut sent = dispatch(
        "One",
        "North",
        [
            with(owner("last-day", day), kit.clone()),
            with(owner("late", "2026-03-02"), kit),
            with(owner("forged", day), json!({ "inputs": [["home", "rent"]] })),
            with(owner("blank", day), json!({ "inputs": [["home", null]] })),
            with(owner("orphan", day), json!({ "fingerprint": "0000000000000000" })),
            owner("twice", day),
            with(owner(" TWICE", day), json!({ "id": "twice-2" })),
            owner("disputed", day),
        ],
    );
    sent["kit"] = json!({ "name": "Kit", "version": "1", "date": "2026-01-01", "expiry": day });
    folder.put("1.json", &sent);
    folder.put("2.json", &dispatch("One", "North", [tenant("disputed", day)]));

    let mut edited = dispatch("Two", "North", [owner("altered", day)]);
    edited["models"][FINGERPRINT]["model"]["score"]["intercept"] = json!(-9);
    folder.put("3.json", &edited);

    // A kit whose scale grants everything is consistent with itself.
    let mut model = Model::from_json(&folder.text("model.json")).unwrap();
    model.scale.bands.iter_mut().for_each(|band| band.decision = ardoise_credit::scale::Decision::Accept);
    let mut record = with(tenant("tampered", day), json!({ "fingerprint": model.fingerprint() }));
    record["result"]["decision"] = json!("accept");
    let mut tampered = dispatch("Three", "North", [record]);
    tampered["models"] = json!({ model.fingerprint(): serde_json::from_str::<Value>(&model.to_json()).unwrap() });
    folder.put("4.json", &tampered);

    let report = folder.merge("1.json 2.json 3.json 4.json");
    assert_eq!(
        picked(&report["flagged"], &["/id", "/flags/0/code"]),
        json!([
            ["forged", "differs"],
            ["blank", "unscorable"],
            ["altered", "altered_model"],
            ["tampered", "unknown_model"],
            ["disputed", "conflict"],
            ["disputed", "conflict"],
            ["orphan", "missing_model"],
            ["late", "expired"],
            ["twice", "shared_reference"],
            ["twice-2", "shared_reference"],
        ])
    );
    assert_eq!(report["flagged"][0]["flags"][0]["figures"], json!(["score", "pd", "grade", "decision"]));
    assert_eq!(report["total"]["decisions"], 9);
    assert_eq!(codes(&report)[..2], ["differs", "unscorable"]);
}

#[test]
fn a_damaged_file_or_record_costs_only_itself_and_a_sealed_one_needs_its_key() {
    let folder = Folder::new();
    let damaged = with(owner("broken", "2026-01-05"), json!({ "result": 3 }));
    let sent = dispatch("One", "North", [owner("whole", "2026-01-05"), damaged]).to_string();
    folder.put("1.json", &sent);
    folder.put("cut.json", &sent[..200]);
    folder.put("other.csv", "a,b\n1,2\n");
    let keys = KeyPair::generate();
    let plain = dispatch("Two", "North", [owner("secret", "2026-01-06")]).to_string();
    fs::write(folder.0.path().join("2.age"), seal::seal(plain.as_bytes(), &keys.recipient).unwrap()).unwrap();
    folder.put("key.txt", &keys.identity_file);
    folder.put("other-key.txt", &KeyPair::generate().identity_file);

    let report = folder.merge("1.json cut.json other.csv 2.age");
    assert_eq!(codes(&report), ["damaged_records", "damaged_decisions", "not_decisions", "sealed"]);
    assert!(report["warnings"][0]["message"].as_str().unwrap().contains("“broken”"));
    assert_eq!(report["total"]["decisions"], 1);
    assert_eq!(folder.merge("1.json 2.age --key key.txt")["total"]["decisions"], 2);
    assert_eq!(folder.merge("1.json 2.age --key other-key.txt")["total"]["decisions"], 1);
    assert!(folder.refusal("merge cut.json").contains("“cut.json” — This file is damaged"));
}

/// Eight owners and two tenants whose refusal was overridden, half in January and half in March.
fn lent() -> Folder {
    let folder = Folder::new();
    let day = |number: usize| if number % 2 == 1 { "2026-01-15" } else { "2026-03-15" };
    let owners = (1..=8).map(|number| owner(&format!("L{number}"), day(number)));
    let tenants = (9..=10).map(|number| overridden(tenant(&format!("L{number}"), day(number)), "accept"));
    folder.put("1.json", &dispatch("One", "North", owners));
    folder.put("2.json", &dispatch("Two", "North", tenants));
    let line = |number: usize| match number {
        1 => "l 1;défaut;20/02/2026\n".into(),
        2 => "L2;défaut;30/04/2026\n".into(),
        9 => "L9;défaut;01/04/2026\n".into(),
        _ => format!("L{number};sain;\n"),
    };
    folder.put("paid.csv", &("dossier;statut;date du défaut\n".to_string() + &(1..=10).map(line).collect::<String>()));
    folder
}

#[test]
fn repayments_give_rates_vintages_and_a_back_test() {
    let report = lent().merge("1.json 2.json --repayments paid.csv --as-of 2026-05-31");
    let joined = &report["repayments"];
    assert!(codes(&report).is_empty(), "{report}");
    let counts = ["/of", "/loans", "/defaults"];
    assert_eq!(picked(&joined["models"][0]["grades"], &counts), json!([["C", 8, 2], ["G", 2, 1]]));
    assert_eq!(picked(&joined["overrides"], &counts), json!([["followed", 8, 2], ["lenient", 2, 1]]));
    assert_eq!(picked(&joined["agents"], &["/of/name", "/default_rate"]), json!([["One", 0.25], ["Two", 0.5]]));
    close(&joined["total"]["mean_pd"], 0.28);
    // R: binom.test(3, 10)$conf.int
    close(&joined["total"]["interval"][0], 0.066_739_511_18);
    close(&joined["total"]["interval"][1], 0.652_452_850_06);
    // January's five loans lose one in February and one in April. March's lose one in April, and stop in May.
    assert_eq!(
        picked(&joined["vintages"]["curves"], &["/month", "/loans", "/default_rates"]),
        json!([["2026-01", 5, [0.0, 0.2, 0.2, 0.4, 0.4]], ["2026-03", 5, [0.0, 0.2, 0.2]]])
    );
    // Of 21 pairs of a default and a sound loan, 6 are in order and 13 are tied.
    let back_test = &joined["models"][0]["back_test"];
    close(&back_test["auc"], 12.5 / 21.0);
    assert_eq!(back_test["grades"][0]["grade"], "C");
    // R: 1 - pbinom(1, 8, 0.2)
    close(&back_test["grades"][0]["binomial_p_value"], 0.496_683_52);
}

#[test]
fn the_next_training_file_has_only_inputs_and_the_outcome_and_can_be_fitted() {
    let folder = lent();
    let report = folder.merge("1.json 2.json --repayments paid.csv --next-training next.csv");
    assert_eq!(codes(&report), ["granted_only"]);
    assert_eq!(folder.text("next.csv").lines().next(), Some("\u{feff}home,default"));
    let fitted = folder.run("fit next.csv --target default --bad 1 --no-cv --json");
    let fitted: Value = serde_json::from_slice(&fitted.stdout).unwrap();
    // Tenants' odds are 1 to 1, and owners' 2 to 6.
    close(&fitted["coefficients"][1]["estimate"], libm::log(3.0));
}

#[test]
fn what_does_not_match_is_named_both_ways_and_never_taken_for_sound() {
    let folder = Folder::new();
    let day = "2026-01-15";
    let granted = ["007", "08", "8", "absent", "pending", "repeated", "torn"].map(|reference| owner(reference, day));
    folder
        .put("1.json", &dispatch("One", "North", granted.into_iter().chain([tenant("paid", day), tenant("no", day)])));
    let lines = "7,0\n8,0\npending,\nrepeated,1\nrepeated,1\ntorn,0\ntorn,1\npaid,1\nstranger,0\n,0\n";
    folder.put("paid.csv", &format!("loan,default\n{lines}"));
    let joined = &folder.merge("1.json --repayments paid.csv")["repayments"];
    assert_eq!(
        picked(&joined["mismatches"], &["/gap", "/reference", "/lines"]),
        json!([
            ["refused_but_paid", "paid", [9]],
            ["no_decision", "stranger", [10]],
            ["ambiguous", "8", [3]],
            ["contradictory", "torn", [7, 8]],
            ["no_repayment", "absent", []],
            ["no_outcome", "pending", [4]],
            ["no_reference", "", [11]],
            ["repeated", "repeated", [5, 6]],
            ["zeros_lost", "007", [2]],
        ])
    );
    assert_eq!([&joined["total"]["loans"], &joined["total"]["defaults"]], [3, 2]);

    // Where zeros have been kept, 8 and 08 are two references.
    folder.put("paid.csv", "loan,default\n007,0\n08,0\n8,1\n");
    assert_eq!(folder.merge("1.json --repayments paid.csv")["repayments"]["total"]["loans"], 3);
}

#[test]
fn an_outcome_is_not_guessed_from_three_values_and_may_have_no_default() {
    let folder = lent();
    folder.put("paid.csv", "ref,status\nL1,default\nL2,repaid\nL3,running\nL4,running\n");
    assert!(folder.refusal("merge 1.json --repayments paid.csv").contains("among “repaid” and “running”"));
    let report = folder.merge("1.json --repayments paid.csv --bad default --good repaid");
    assert_eq!(report["repayments"]["total"]["default_rate"], 0.5);
    folder.put("paid.csv", "ref,default\nL1,no\nL2,no\n");
    let report = folder.merge("1.json --repayments paid.csv --target default --good no");
    assert_eq!(report["repayments"]["total"]["default_rate"], 0.0);
    assert_eq!(report["repayments"]["models"][0]["back_test"], Value::Null);
}

#[test]
fn two_models_keep_their_grades_apart() {
    let folder = lent();
    let mut model = Model::from_json(&folder.text("model.json")).unwrap();
    model.name.en = "Second version".into();
    let record = with(owner("L3", "2026-01-15"), json!({ "fingerprint": model.fingerprint() }));
    let mut sent = dispatch("One", "North", [record, owner("L1", "2026-01-15")]);
    sent["models"][model.fingerprint()] = serde_json::from_str(&model.to_json()).unwrap();
    folder.put("3.json", &sent);
    let report = folder.merge("3.json --repayments paid.csv");
    let grades = picked(&report["repayments"]["models"], &["/grades/0/of", "/grades/0/loans"]);
    assert_eq!(grades, json!([["C", 1], ["C", 1]]));
}

/// From half owners to a quarter: 0.25 ln 2 + 0.25 ln 1.5 = 0.25 ln 3, for the input and for the score alike.
#[test]
fn drift_is_the_psi_against_the_training_file_once_there_are_enough_decisions() {
    let folder = lent();
    folder.put("training.csv", &format!("HOME\n{}", "Own\nrent\n".repeat(50)));
    let record = |number: usize| if number < 50 { owner } else { tenant }(&format!("D{number}"), "2026-01-15");
    folder.put("many.json", &dispatch("One", "North", (0..200).map(record)));
    let drift = &folder.merge("many.json --training training.csv")["drift"][0];
    close(&drift["score"], 0.25 * libm::log(3.0));
    close(&drift["variables"][0]["psi"], 0.25 * libm::log(3.0));
    assert_eq!(folder.merge("1.json --training training.csv")["drift"][0]["status"], "too_few");
    assert_eq!(folder.merge("many.json --training paid.csv")["drift"][0]["lacking"], json!(["home"]));
}
