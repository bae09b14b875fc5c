//! The further tests of `ardoise fit`, in its JSON and in its tables.

use ardoise_engine::fit::{Analysis, Report, Response};
use ardoise_text::Lang;
use serde_json::{Value, json};

use crate::output;

/// Adds to a report's JSON the answers that there are.
pub fn add_to(report: &mut Value, analysis: &Analysis) {
    for (place, ratio) in analysis.likelihood_ratios.iter().enumerate() {
        report["effects"][place]["likelihood_ratio"] = json!(ratio.test);
    }
    for (place, profile) in analysis.profile.iter().enumerate() {
        report["coefficients"][place]["profile_interval"] = json!(profile.interval);
    }
    if let Some(nested) = &analysis.nested {
        report["nested"] = json!(nested.test);
    }
    let lists = [
        ("margins", json!(analysis.margins)),
        ("trimmed", json!(analysis.trimmed)),
        ("responses", json!(analysis.responses)),
    ];
    for (name, list) in lists.into_iter().filter(|(_, list)| *list != json!([])) {
        report[name] = list;
    }
}

/// The tables, then what they say.
pub fn paragraphs(analysis: &Analysis, report: &Report, lang: Lang) -> Vec<String> {
    let tables = analysis.grids(report, lang).into_iter().map(|grid| output::table(&grid, lang));
    let line = |response: &Response| {
        Some(response.linearity.as_ref()?.sentence(report.names.variable(&response.variable), lang))
    };
    let lists = [analysis.trimming_sentences(report, lang), analysis.responses.iter().filter_map(line).collect()];
    tables.chain(lists.iter().filter(|list| !list.is_empty()).map(|list| bullets(list))).collect()
}

/// One line a sentence.
pub fn bullets(sentences: &[String]) -> String {
    sentences.iter().map(|sentence| format!("- {sentence}\n")).collect()
}
