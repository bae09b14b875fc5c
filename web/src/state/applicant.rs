//! One applicant's form, and what each edit withdraws.

use std::collections::BTreeMap;

use ardoise_credit::doubt::restate;
use ardoise_credit::model::Input;
use ardoise_credit::scale::Decision;
use ardoise_credit::{Model, Value, typed};
use ardoise_engine::field::Record;
use ardoise_table::cell::fold;
use ardoise_text::Lang;
use serde::{Deserialize, Serialize};

/// A form as the user left it. Drafts keep it, so fields may be added but not renamed.
#[derive(Clone, Default, PartialEq, Serialize, Deserialize)]
#[serde(default)]
pub struct Applicant {
    pub reference: String,
    /// One an input of the model.
    pub texts: Vec<String>,
    /// To the questions that do not enter the score, by name.
    pub answers: BTreeMap<String, String>,
    /// The language in which its numbers are written.
    #[serde(skip_serializing_if = "Option::is_none")]
    pub lang: Option<Lang>,
    pub submitted: bool,
    /// The inputs whose doubtful entries the agent has confirmed, by name.
    #[serde(skip_serializing_if = "Vec::is_empty")]
    pub confirmed: Vec<String>,
    pub overriding: Option<Decision>,
    pub reason: String,
    /// The rate of an override that grants the loan, in percent.
    #[serde(skip_serializing_if = "String::is_empty")]
    pub rate: String,
    /// When the decision, as it now stands, went into the history.
    pub recorded: Option<String>,
    /// The `id` of the entry that this form last made, or that it was filled from.
    #[serde(skip_serializing_if = "Option::is_none")]
    pub follows: Option<String>,
    /// The agent has asked to correct that entry.
    #[serde(skip_serializing_if = "std::ops::Not::not")]
    pub correcting: bool,
    /// The `id` of an earlier entry, and whether the agent has said that this one corrects it.
    #[serde(skip_serializing_if = "Option::is_none")]
    pub link: Option<(String, bool)>,
    /// The override was chosen before any reference, which may therefore still be typed.
    pub unnamed: bool,
    /// The open questions that had an answer when the override was chosen or recorded. They said whom it is for.
    #[serde(skip_serializing_if = "Vec::is_empty")]
    pub identifying: Vec<String>,
    /// An edit has withdrawn the override, and the agent must be told.
    pub withdrawn: bool,
}

impl Applicant {
    /// The form that corrects an entry. Under another model than the entry's, it is judged afresh.
    pub fn correcting(record: &Record, model: &Model, lang: Lang) -> Self {
        let text = |value| match value {
            Value::Number(number) => lang.plain(number),
            Value::Level(level) => level.into(),
            _ => String::new(),
        };
        let overridden = record.overridden.as_ref();
        let mut applicant = Self {
            reference: record.reference.clone(),
            texts: record.values(model).into_iter().map(text).collect(),
            answers: record.answers.clone(),
            lang: Some(lang),
            // A new input that was never asked for must not be scored as a blank.
            submitted: model.inputs.iter().all(|input| record.input(&input.name).is_some()),
            confirmed: record.confirmed.clone(),
            overriding: overridden.map(|overridden| overridden.decision),
            reason: overridden.map(|overridden| overridden.reason.clone()).unwrap_or_default(),
            rate: rate_text(record.final_rate(), lang),
            follows: Some(record.id.clone()),
            correcting: true,
            ..Self::default()
        };
        applicant.note_identity();
        if model.fingerprint() != record.fingerprint {
            applicant.reopen();
        }
        applicant
    }

    /// Whether replacing it would lose something that was typed.
    pub fn is_in_progress(&self) -> bool {
        let mut typed = self.texts.iter().chain(self.answers.values()).chain([&self.reference]);
        self.recorded.is_none() && typed.any(|text| !text.trim().is_empty())
    }

    /// The same form in a language, with each number such as `1,500` rewritten so that it keeps its value.
    pub fn in_language(mut self, model: &Model, lang: Lang) -> Self {
        let from = self.lang.replace(lang).unwrap_or(lang);
        for (input, text) in model.inputs.iter().zip(&mut self.texts) {
            *text = restate(input, text, from, lang);
        }
        self.rate = restate(&Input { percent: true, ..Input::default() }, &self.rate, from, lang);
        self
    }

    /// Follows an edit of an input. What the agent confirmed or overrode was one set of answers.
    pub fn reopen(&mut self) {
        self.confirmed.clear();
        self.withdraw_override();
    }

    fn withdraw_override(&mut self) {
        self.recorded = None;
        self.reason.clear();
        self.withdrawn |= self.overriding.take().is_some();
    }

    /// An override judges one client, so it does not pass to another reference.
    pub fn set_reference(&mut self, reference: String) {
        self.reference = reference;
        if !self.unnamed && !self.correcting {
            self.withdraw_override();
        }
    }

    /// Nor does it pass to another name, though one that was blank may still be given.
    pub fn set_answer(&mut self, name: &str, text: String) {
        self.answers.insert(name.into(), text);
        self.recorded = None;
        if self.identifying.iter().any(|other| other == name) {
            self.withdraw_override();
        }
    }

    fn note_identity(&mut self) {
        let answered = self.answers.iter().filter(|(_, text)| !text.trim().is_empty());
        self.identifying = answered.map(|(name, _)| name.clone()).collect();
    }

    /// Whether an open answer of an entry, such as a name, is no longer the form's.
    pub fn names_another_than(&self, record: &Record) -> bool {
        let differs =
            |(name, text): (&String, &String)| self.answers.get(name).is_some_and(|own| fold(own) != fold(text));
        record.answers.iter().any(differs)
    }

    pub fn set_confirmed(&mut self, input: &str, is_confirmed: bool) {
        self.confirmed.retain(|other| other != input);
        self.confirmed.extend(is_confirmed.then(|| input.into()));
    }

    /// `rate` is the one to propose, should the override grant the loan.
    pub fn set_override(&mut self, decision: Option<Decision>, rate: Option<f64>, lang: Lang) {
        self.overriding = decision;
        // A correction keeps the rate that was granted.
        if !self.correcting || self.rate.is_empty() {
            self.rate = rate_text(rate, lang);
        }
        self.note_identity();
        self.unnamed = decision.is_some() && self.reference.trim().is_empty();
        self.withdrawn = false;
        self.recorded = None;
    }

    pub fn set_reason(&mut self, reason: String) {
        self.reason = reason;
        self.recorded = None;
    }

    pub fn set_rate(&mut self, rate: String) {
        self.rate = rate;
        self.recorded = None;
    }

    pub fn set_recorded(&mut self, record: &Record) {
        self.recorded = Some(record.time.clone());
        self.follows = Some(record.id.clone());
        self.correcting = false;
        self.link = None;
        self.note_identity();
        self.unnamed = false;
        self.withdrawn = false;
    }
}

fn rate_text(rate: Option<f64>, lang: Lang) -> String {
    rate.map(|rate| lang.plain(typed::shift(rate, 2))).unwrap_or_default()
}
