//! A row's result, with what lies behind it and what would improve it.

use ardoise_credit::reasons::Remedy;
use ardoise_credit::scale::Decision;
use ardoise_credit::{Row, Scorer, Value};
use ardoise_text::{Cell, Lang};
use serde::Serialize;

/// A result with its reasons, as the form gives them.
#[derive(Clone, Debug, PartialEq, Serialize)]
pub struct Explained {
    /// It has a `model_grade` whenever it has a grade.
    #[serde(flatten)]
    pub row: Row,
    /// In sentences: the rule, the questionnaire, then the variables that weigh most.
    pub reasons: Vec<String>,
    /// Each change that would improve the decision on its own.
    pub advice: Vec<Advice>,
}

/// A change to one changeable input.
#[derive(Clone, Debug, PartialEq, Serialize)]
pub struct Advice {
    /// The input's name.
    pub variable: String,
    /// The number or level that it would have to be.
    pub value: serde_json::Value,
    /// The grade that would follow.
    pub grade: String,
    /// The decision that would follow.
    pub decision: Decision,
    /// All this in one line.
    pub text: String,
}

impl Explained {
    /// `values` are the row's inputs, unless it is not an applicant's.
    pub(super) fn of(mut row: Row, scorer: &Scorer, values: Option<&[Value]>, lang: Lang) -> Self {
        let Some((values, Ok(rating))) = values.map(|values| (values, scorer.rate(values))) else {
            return Self { row, reasons: Vec::new(), advice: Vec::new() };
        };
        row.model_grade.get_or_insert_with(|| rating.band.grade.clone());
        let policy = rating.rule_in_words(lang).into_iter().chain(rating.judgement_in_words(lang));
        let reasons = policy.chain(rating.reasons(scorer, lang)).collect();
        let advice = |remedy: &Remedy| Advice {
            variable: scorer.model.inputs[remedy.slot].name.clone(),
            value: match remedy.value {
                Value::Number(number) => number.into(),
                Value::Level(level) => level.into(),
                _ => serde_json::Value::Null,
            },
            grade: remedy.rating.band.grade.clone(),
            decision: remedy.rating.decision,
            text: remedy.describe(scorer.model, values, lang),
        };
        let remedies = if rating.decision == Decision::Accept { Vec::new() } else { scorer.remedies(values, &rating) };
        Self { row, reasons, advice: remedies.iter().map(advice).collect() }
    }

    /// Its reasons and its advice, for a file.
    pub(super) fn cells(self) -> [Cell; 2] {
        let advice: Vec<String> = self.advice.into_iter().map(|advice| advice.text + ".").collect();
        [self.reasons, advice].map(|lines| if lines.is_empty() { Cell::Empty } else { Cell::Text(lines.join(" ")) })
    }
}
