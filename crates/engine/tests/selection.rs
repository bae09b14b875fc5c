//! Selection among variables and the terms made from them. The files are tables of counts, read by hand.

mod common;

use ardoise_engine::fit::{Action, Report};
use ardoise_engine::recipe::{Addition, Recipe, Selection};

/// Each line with so many defaults among 100 loans.
fn cells(head: &str, lines: &[(&str, usize)]) -> String {
    let loans = |(line, defaults): &(&str, usize)| {
        format!("{line},1\n").repeat(*defaults) + &format!("{line},0\n").repeat(100 - defaults)
    };
    format!("{head},y\n") + &lines.iter().map(loans).collect::<String>()
}

fn select(file: &str, selection: Selection, terms: &[Addition], forced: &[&str]) -> Report {
    let forced = forced.iter().map(|&name| name.into()).collect();
    let recipe = Recipe { selection: Some(selection), terms: terms.into(), forced, ..Recipe::new("y", "1") };
    common::fit(file, recipe).unwrap().report
}

fn moves(report: &Report) -> Vec<(Action, &str)> {
    report.selection.iter().filter_map(|step| Some((step.action, step.variable.as_deref()?))).collect()
}

fn crossed() -> [Addition; 1] {
    [Addition::Interaction("u".into(), "v".into())]
}

/// Each level of `u` and of `v` has half its loans in default, so neither says anything without the other.
#[test]
fn an_interaction_brings_and_holds_parts_that_say_nothing_alone() {
    let file = cells("u,v", &[("-1,-1", 20), ("-1,1", 80), ("1,-1", 80), ("1,1", 20)]);
    for &selection in Selection::MENU {
        assert_eq!(select(&file, selection, &crossed(), &[]).selected, ["u", "v", "u:v"], "{selection:?}");
    }
    let forward = select(&file, Selection::Forward, &crossed(), &[]);
    assert_eq!(moves(&forward), [(Action::Enter, "u"), (Action::Enter, "v"), (Action::Enter, "u:v")]);
    // Pearson's χ² of the four cells: 4 × 30² / 25.
    common::close(forward.selection[3].test.unwrap().statistic, 144.0);
}

/// The rates are symmetric about zero, so the straight line is flat.
#[test]
fn a_square_keeps_its_number() {
    let file = cells("x", &[("-2", 70), ("-1", 30), ("0", 20), ("1", 30), ("2", 70)]);
    for &selection in Selection::MENU {
        assert_eq!(
            select(&file, selection, &[Addition::Square("x".into())], &[]).selected,
            ["x", "x^2"],
            "{selection:?}"
        );
    }
}

/// `v` has no effect at all, and the interaction a slight one. `v` is the weakest, but must wait for it.
#[test]
fn a_part_leaves_after_its_interaction_unless_it_is_forced() {
    let file = cells("u,v", &[("-1,-1", 19), ("-1,1", 21), ("1,-1", 81), ("1,1", 79)]);
    for selection in [Selection::Backward, Selection::Aic, Selection::Bic] {
        let report = select(&file, selection, &crossed(), &[]);
        assert_eq!(moves(&report), [(Action::Leave, "u:v"), (Action::Leave, "v")], "{selection:?}");
        assert_eq!(select(&file, selection, &crossed(), &["v"]).selected, ["u", "v"], "{selection:?}");
    }
    assert_eq!(select(&file, Selection::Stepwise, &crossed(), &[]).selected, ["u"]);
}

/// Alone, `strong` has an AUC of 0.8 and `echo`, which follows it, of 0.65. Given `strong`, `echo` says nothing.
/// `weak` has an AUC of 0.55, but orders loans that `strong` leaves tied.
#[test]
fn auc_extend_keeps_all_that_pass_alone_then_adds_what_raises_the_auc() {
    let mut lines = Vec::new();
    for (start, rate, times) in [("0,0", 20, 3), ("0,1", 20, 1), ("1,0", 80, 1), ("1,1", 80, 3)] {
        lines.extend(vec![(format!("{start},0"), rate - 5); times]);
        lines.extend(vec![(format!("{start},1"), rate + 5); times]);
    }
    let lines: Vec<(&str, usize)> = lines.iter().map(|(line, rate)| (line.as_str(), *rate)).collect();
    let file = cells("strong,echo,weak", &lines);
    let extended = select(&file, Selection::AucExtend, &[], &[]);
    assert_eq!(moves(&extended), [(Action::Enter, "strong"), (Action::Enter, "echo"), (Action::Enter, "weak")]);
    assert!(extended.selection[3].auc > extended.selection[2].auc);
    assert!(!select(&file, Selection::Auc, &[], &[]).selected.contains(&"weak".into()));
}
