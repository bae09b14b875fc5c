//! One applicant's form, and the entry that it makes in the history.

use std::collections::BTreeMap;

use ardoise_credit::scale::Decision;
use ardoise_credit::{Model, Row, Scorer, Value};
use ardoise_engine::field::{Override, Record};
use ardoise_text::Lang;
use serde::{Deserialize, Serialize};

use crate::platform::browser;

/// A form as the user left it. Drafts keep it, so fields may be added but not renamed.
#[derive(Clone, Default, PartialEq, Serialize, Deserialize)]
#[serde(default)]
pub struct Applicant {
    pub reference: String,
    /// One an input of the model.
    pub texts: Vec<String>,
    /// To the questions that do not enter the score, by name.
    pub answers: BTreeMap<String, String>,
    pub submitted: bool,
    pub overriding: Option<Decision>,
    pub reason: String,
    /// When the decision, as it now stands, went into the history.
    pub recorded: Option<String>,
    /// The override was chosen before any reference, which may therefore still be typed.
    pub unnamed: bool,
    /// An edit has withdrawn the override, and the agent must be told.
    pub withdrawn: bool,
}

impl Applicant {
    /// Follows an edit. An override judges one client on one set of answers, so it does not outlive them.
    pub fn reopen(&mut self) {
        self.recorded = None;
        self.reason.clear();
        self.withdrawn |= self.overriding.take().is_some();
    }

    pub fn set_reference(&mut self, reference: String) {
        self.reference = reference;
        if !self.unnamed {
            self.reopen();
        }
    }

    /// An answer that does not enter the score leaves the override as it is.
    pub fn set_answer(&mut self, name: &str, text: String) {
        self.answers.insert(name.into(), text);
        self.recorded = None;
    }

    pub fn set_override(&mut self, decision: Option<Decision>) {
        self.overriding = decision;
        self.unnamed = decision.is_some() && self.reference.trim().is_empty();
        self.withdrawn = false;
        self.recorded = None;
    }

    pub fn set_recorded(&mut self, time: String) {
        self.recorded = Some(time);
        self.unnamed = false;
        self.withdrawn = false;
    }
}

/// The entry that the form would make in the history, if it can be scored.
pub fn record(model: &Model, applicant: &Applicant, lang: Lang) -> Option<Record> {
    let scorer = Scorer::new(model).ok().filter(|_| applicant.submitted)?;
    let values = scorer.read_form(&applicant.texts, lang);
    let rating = scorer.rate(&values).ok()?;
    let stored = |value: &Value| match *value {
        Value::Number(number) => number.into(),
        Value::Level(level) => level.into(),
        _ => serde_json::Value::Null,
    };
    Some(Record {
        id: browser::unique_id(),
        time: browser::now(),
        reference: applicant.reference.trim().into(),
        model: model.name.clone(),
        fingerprint: model.fingerprint(),
        inputs: model.inputs.iter().map(|input| input.name.clone()).zip(values.iter().map(stored)).collect(),
        overridden: applicant.overriding.map(|decision| Override {
            decision,
            reason: applicant.reason.trim().into(),
            rate: None,
        }),
        result: Row::of(&Ok(rating), lang),
        answers: applicant.answers.clone(),
        ..Record::default()
    })
}
