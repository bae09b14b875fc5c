//! Rating actions: refused as a panel, and counted by cohorts. Every file is simulated, and counted by hand.

mod common;

use ardoise_engine::outcome::Outcome;
use ardoise_engine::portfolio::ecl::Source;
use ardoise_engine::portfolio::history::{History, Migration, Moves};
use ardoise_engine::portfolio::{Plan, Show, Topic};
use ardoise_engine::{Data, Fix, Notice, Task};
use ardoise_text::Lang;
use common::{close, session};

/// At the ends of 2019, 2020 and 2021, which is the last that the file covers:
///
/// | Firm | States | Why |
/// |---|---|---|
/// | 1 | A A A | Its downgrade comes after the last end |
/// | 2 | A B B | Of two ratings on one day, the last stands |
/// | 3 | B D | Default absorbs, though it is rated again that year |
/// | 4 | A NR B | Withdrawn, then rated again |
/// | 5 | – B A | It enters in 2020 |
///
/// So from A: 2 to A, 1 to B, and 1 withdrawn. From B: 1 to A, 1 to B, 1 to D.
const ACTIONS: [(u8, [u32; 3], &str); 13] = [
    (1, [2022, 3, 15], "B"),
    (2, [2020, 6, 20], "A"),
    (2, [2020, 6, 20], "B"),
    (1, [2019, 2, 14], "A"),
    (2, [2019, 12, 31], "A"),
    (3, [2019, 5, 17], "B"),
    (3, [2020, 11, 25], "B"),
    (3, [2020, 4, 13], "D"),
    (4, [2019, 7, 19], "A"),
    (4, [2020, 1, 21], "NR"),
    (4, [2021, 9, 23], "B"),
    (5, [2020, 8, 18], "B"),
    (5, [2021, 10, 27], "A"),
];

fn actions(date: fn([u32; 3]) -> String) -> String {
    let lines = ACTIONS.map(|(firm, day, rating)| format!("{firm},{},{rating}\n", date(day)));
    format!("firm,t,rating\n{}", lines.concat())
}

fn iso([year, month, day]: [u32; 3]) -> String {
    format!("{year}-{month:02}-{day:02}")
}

fn history() -> History {
    History { data: Data::of(1), id: Some("firm".into()), period: Some("t".into()), ..History::default() }
}

fn as_panel() -> Migration {
    Migration { state: "rating".into(), bad: Some("D".into()), ..Migration::default() }
}

fn yearly() -> Migration {
    Migration { cohorts: Some(12.0), ..as_panel() }
}

fn without_withdrawn() -> Migration {
    Migration { withdrawn: vec!["NR".into()], ..yearly() }
}

fn count(text: &str, migration: &Migration) -> Result<Moves, Notice> {
    migration.report(&history(), &mut session(text))
}

fn counts(moves: &Moves) -> Vec<Vec<f64>> {
    let grades = &moves.states[..moves.states.len() - 1];
    let times = |chance: f64, all: Option<usize>| (chance * all.unwrap() as f64).round();
    grades.iter().map(|from| from.to.iter().map(|to| times(to.probability, from.moves)).collect()).collect()
}

fn codes(moves: &Moves) -> Vec<&str> {
    moves.warnings.iter().map(|warning| warning.code.as_str()).collect()
}

#[test]
fn cohorts_read_the_last_rating_at_each_year_end_however_dates_are_written() {
    let ways: [fn([u32; 3]) -> String; 6] = [
        iso,
        |[year, month, day]| format!("{day:02}/{month:02}/{year}"),
        |[year, month, day]| format!("{month}/{day}/{year}"),
        |[year, month, day]| format!("{year}{month:02}{day:02}"),
        |[year, month, _]| format!("{year}{month:02}"),
        |[year, month, _]| format!("{year}Q{}", month.div_ceil(3)),
    ];
    for way in ways {
        let text = actions(way);
        let moves = count(&text, &without_withdrawn()).unwrap();
        assert_eq!(counts(&moves), [[2.0, 1.0, 0.0], [1.0, 1.0, 1.0]], "{text}");
        assert_eq!(moves.period_months, Some(12.0));
        assert_eq!(codes(&moves), ["rows_after_default", "same_day"], "{text}");
        assert!(moves.notes[0].en.contains("2 cohorts of 12 months, from the end of 12/2019 to the end of 12/2021"));
        assert!(moves.notes[1].en.ends_with("1 in all."));
        assert_eq!(count(&text, &as_panel()).unwrap_err().fixes, [Fix::Cohorts(12)], "{text}");
    }
}

/// One firm, at the ends of March, June, September and December: A A B B. The file ends on the last of them.
#[test]
fn a_period_counts_only_once_the_file_reaches_its_end() {
    let quarterly = Migration { cohorts: Some(3.0), ..as_panel() };
    let text = |last: &str| format!("firm,t,rating\n1,2020-01-10,A\n1,2020-07-01,B\n2,{last},D\n");
    let whole = count(&text("2020-12-31"), &quarterly).unwrap();
    assert_eq!(counts(&whole), [[1.0, 1.0, 0.0], [0.0, 1.0, 0.0]]);
    assert_eq!(codes(&whole), ["defaults_uncounted"]);
    assert_eq!(counts(&count(&text("2020-12-30"), &quarterly).unwrap()), [[1.0, 1.0, 0.0], [0.0, 0.0, 0.0]]);
    assert!(count(&text("2020-12-31"), &yearly()).unwrap_err().message.en.contains("do not cover one whole"));
}

#[test]
fn cohorts_that_the_dates_cannot_form_are_refused() {
    let refusal =
        |text: &str, months| count(text, &Migration { cohorts: Some(months), ..as_panel() }).unwrap_err().message.en;
    assert!(refusal(&actions(iso), 5.0).contains("no period of 5 months"));
    assert!(refusal(&actions(iso), 0.0).contains("no period of 0 months"));
    assert!(refusal(&actions(|[year, ..]| year.to_string()), 3.0).contains("only to within 12 months"));
    assert!(refusal(&(actions(iso) + "6,9999-12-31,A\n"), 12.0).contains("line 15"));

    let numbered = actions(|[year, month, _]| (12 * (year - 2019) + month).to_string());
    assert!(refusal(&numbered, 12.0).contains("plain numbers"));
    let monthly = History { period_months: Some(1.0), ..history() };
    let moves = without_withdrawn().report(&monthly, &mut session(&numbered)).unwrap();
    assert_eq!(counts(&moves), [[2.0, 1.0, 0.0], [1.0, 1.0, 1.0]]);
}

#[test]
fn what_would_lower_the_pds_is_warned_of_with_its_fix() {
    let text = actions(iso).replace("NR", "Retiré") + "6,2019-03-03,A\n6,2020-09-09,SD\n";
    let mut migration = yearly();
    let fixes: Vec<Fix> =
        count(&text, &migration).unwrap().warnings.into_iter().flat_map(|warning| warning.fixes).collect();
    assert_eq!(fixes, [Fix::Withdrawn(vec!["Retiré".into()]), Fix::AlsoDefault(vec!["SD".into()])]);
    fixes.into_iter().for_each(|fix| migration.mend(fix));
    assert_eq!(counts(&count(&text, &migration).unwrap()), [[2.0, 1.0, 1.0], [1.0, 1.0, 1.0]]);

    let mistyped = count(&(actions(iso) + "6,2091-03-03,A\n"), &without_withdrawn()).unwrap();
    assert!(codes(&mistyped).contains(&"stray_dates"));
    let panel = "firm,t,rating\n1,2019,A\n1,2020,A\n2,2019,A\n2,2020,A\n2,2021,D\n";
    assert_eq!(codes(&count(panel, &yearly()).unwrap()), ["cohorts_on_panel"]);
}

#[test]
fn a_panel_leaves_out_withdrawals_too_and_ratings_keep_their_order() {
    let text = "firm,t,rating\n1,1,AA+\n1,2,AAA\n1,3,WR\n1,4,CCC/C\n1,5,D\n2,1,A\n2,2,AA+\n";
    let names =
        |migration| count(text, &migration).unwrap().states.into_iter().map(|state| state.name).collect::<Vec<_>>();
    assert_eq!(names(as_panel()), ["AAA", "AA+", "A", "CCC/C", "WR", "D"]);
    assert_eq!(names(Migration { withdrawn: vec!["wr".into()], ..as_panel() }), ["AAA", "AA+", "A", "CCC/C", "D"]);
    assert_eq!(
        count(text, &Migration { withdrawn: vec!["D".into()], ..as_panel() }).unwrap_err().code,
        "withdrawn_default"
    );
}

/// With no interest, an LGD of 1 and a year to run, a loan of 300 in B loses a third.
#[test]
fn no_use_of_a_history_takes_rating_actions_for_a_panel() {
    let mut session = session(&actions(iso));
    session.add_file(2, Box::new("grade,ead,lgd,rate,months\nB,300,1,0,12\n"));
    let outcome = Outcome { column: "rating".into(), bad: vec!["D".into()], good: Vec::new() };
    let mut plan = Plan { history: History { outcome, ..history() }, migration: as_panel(), ..Plan::default() };
    plan.loans.data = Data::of(2);
    let learnt = Source::ALL[1..].iter().map(|&source| (Topic::Ecl, source));
    let shown = [Topic::Survival, Topic::Cox, Topic::Hazard, Topic::Migration].map(|topic| (topic, Source::Flat));
    for (topic, source) in learnt.chain(shown) {
        plan.ecl.source = source;
        let refusal = Show(plan.subject(topic), Lang::Fr).run(&mut session).unwrap_err();
        assert!(refusal.code == "rating_actions" && refusal.fixes[0].is_about_migrations(), "{refusal:?}");
    }
    plan.ecl.source = Source::Migration;
    plan.migration = without_withdrawn();
    close(plan.ecl().report(&mut session).unwrap().total.sums.ecl, 100.0);
}

#[test]
fn new_choices_are_stored_only_when_they_are_made() {
    let released = r#"{"state":"rating","bad":"D","pasted":null,"pasted_months":null,"rescale":false,"horizon":null}"#;
    assert_eq!(serde_json::to_string(&as_panel()).unwrap(), released);
    assert_eq!(serde_json::from_str::<Migration>(released).unwrap(), as_panel());
    let stored = serde_json::to_string(&without_withdrawn()).unwrap();
    assert_eq!(serde_json::from_str::<Migration>(&stored).unwrap(), without_withdrawn());
}
