//! A warning stays for as long as a printed figure rests on the work that raised it.

use ardoise_engine::Notice;
use ardoise_engine::findings::Findings;
use ardoise_engine::portfolio::ecl::Source;
use ardoise_engine::portfolio::{Plan, Topic};
use ardoise_engine::study::{Results, Section, Study};
use ardoise_report::Document;
use ardoise_text::{Lang, Text};

/// Whether the report still has a warning about the history, with the survival curve left out.
fn warns(source: Source, with_provisions: bool) -> bool {
    let warnings = vec![Notice::new("invented", Text::same("The history is short."))];
    let survival = Findings { warnings: warnings.clone(), ..Findings::default() };
    let topics = vec![(Topic::Survival, survival), (Topic::Ecl, Findings::default())];
    let results = Results { files: Vec::new(), modelling: None, topics, warnings };
    let mut plan = Plan::default();
    plan.ecl.source = source;
    let mut study = Study { plan: Some(plan), ..Study::default() };
    study.write_up.sections = [(Section::Survival, false), (Section::Ecl, with_provisions)].into();
    Document::new(&study, &results, Lang::En).html().contains("The history is short.")
}

#[test]
fn a_historys_warning_stays_while_provisions_take_their_pds_from_it() {
    assert!(warns(Source::KaplanMeier, true));
    assert!(!warns(Source::KaplanMeier, false));
    assert!(!warns(Source::Flat, true));
}
