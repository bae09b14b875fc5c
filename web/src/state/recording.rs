//! From a scored form to an entry in the history, and what may stand in the way.

use std::sync::Arc;

use ardoise_credit::doubt::Doubt;
use ardoise_credit::form::OpenQuestion;
use ardoise_credit::scale::Decision;
use ardoise_credit::{Model, Row, Scorer, Value, typed};
use ardoise_engine::field::{History, Override, Record};
use ardoise_text::Lang;
use leptos::prelude::*;
use wasm_bindgen_futures::spawn_local;

use super::applicant::Applicant;
use super::desk::Desk;
use crate::platform::{browser, host};

/// What the model makes of the form's inputs.
#[derive(Clone, PartialEq)]
pub struct Scored {
    /// The model's part of an entry: its name, the inputs and the result.
    pub record: Record,
    /// The rate of the applicant's grade, even where the loan is not granted.
    pub grade_rate: Option<f64>,
    pub doubts: Vec<Doubt>,
}

/// An entry that stands, and may be for the same client as the form.
#[derive(Clone, PartialEq)]
pub struct Precedent {
    pub record: Arc<Record>,
    /// Whether the form corrects it. `None` until the agent says, where nothing tells.
    pub is_corrected: Option<bool>,
}

/// Why a decision cannot be recorded yet.
#[derive(Clone, PartialEq)]
pub enum Obstacle {
    Expired,
    NoAgent,
    Unanswered(OpenQuestion),
    /// With the input's place.
    Unconfirmed(usize),
    NoReason,
    NoRate,
    /// With what was typed.
    BadRate(String),
    /// The agent must say whether it corrects its [`Precedent`].
    Unlinked,
}

/// Whether this page is a field kit whose last day has passed.
pub fn has_expired() -> bool {
    host::kit_settings().is_some_and(|kit| kit.has_expired(&browser::today()))
}

/// One applicant's form, and all that follows from it.
#[derive(Clone, Copy)]
pub struct Recording {
    desk: Desk,
    lang: Lang,
    pub model: StoredValue<Arc<Model>>,
    pub applicant: RwSignal<Applicant>,
    /// Present once Score has been pressed, while the inputs can be scored.
    pub scored: Memo<Option<Scored>>,
    /// The entry that holds the form as it now stands.
    pub kept: Memo<Option<Arc<Record>>>,
    pub precedent: Memo<Option<Precedent>>,
}

impl Recording {
    /// Takes up the form that the user left for a model, and keeps it as it changes.
    pub fn new(desk: Desk, model: Arc<Model>, lang: Lang) -> Self {
        let key = model.fingerprint();
        let applicant = RwSignal::new(desk.form_of(&model).in_language(&model, lang));
        let fingerprint = key.clone();
        Effect::watch(move || applicant.get(), move |now, _, _| desk.keep_form(key.clone(), now.clone()), false);
        let model = StoredValue::new(model);
        let texts = Memo::new(move |_| applicant.with(|form| form.submitted.then(|| form.texts.clone())));
        let scored = Memo::new(move |_| score(&model.read_value(), &fingerprint, &texts.get()?, lang));
        let kept = Memo::new(move |_| {
            let form = applicant.read();
            let time = form.recorded.as_ref()?;
            // A released form knows its entry only by its time.
            let is_its = |record: &Record| form.follows.as_ref().map_or(record.time == *time, |id| record.id == *id);
            desk.history.read().records().iter().find(|record| is_its(record)).cloned()
        });
        let precedent = Memo::new(move |_| match kept.read().is_some() {
            true => None,
            false => precedent(&applicant.read(), &desk.history.read()),
        });
        Self { desk, lang, model, applicant, scored, kept, precedent }
    }

    /// The entry that the form has made, or else the one that it would make, which has no `id` yet.
    pub fn entry(self) -> Option<Arc<Record>> {
        self.kept.get().or_else(|| self.draft().map(Arc::new))
    }

    fn draft(self) -> Option<Record> {
        let Scored { record, doubts, .. } = self.scored.get()?;
        let model = self.model.read_value();
        let form = self.applicant.read();
        let answer = |question: &OpenQuestion| {
            let answer = form.answers.get(&question.name)?.trim();
            (!answer.is_empty()).then(|| (question.name.clone(), answer.into()))
        };
        let overridden = |decision| Override {
            decision,
            reason: form.reason.trim().into(),
            rate: rate(&form.rate, self.lang).filter(|_| decision == Decision::Accept),
        };
        let doubted = doubts.iter().map(|doubt| model.inputs[doubt.slot].name.clone());
        let corrected = self.precedent.get().filter(|precedent| precedent.is_corrected == Some(true));
        Some(Record {
            time: browser::now(),
            day: Some(browser::today()),
            reference: form.reference.trim().into(),
            overridden: form.overriding.filter(|&decision| Some(decision) != record.result.decision).map(overridden),
            agent: self.desk.store.agent().filter(|agent| !agent.name.is_empty()),
            kit: host::kit_settings().map(|kit| kit.edition),
            answers: model.form.questions.iter().filter_map(answer).collect(),
            confirmed: doubted.filter(|name| form.confirmed.contains(name)).collect(),
            supersedes: corrected.map(|precedent| precedent.record.id.clone()),
            ..record
        })
    }

    /// Another standing entry under the form's reference than the one that it corrects.
    pub fn namesake(self) -> Option<Arc<Record>> {
        let precedent = self.precedent.get()?.record;
        let history = self.desk.history.read();
        history.under(&self.applicant.read().reference).find(|record| record.id != precedent.id).cloned()
    }

    pub fn obstacles(self) -> Vec<Obstacle> {
        let Some(draft) = self.draft().filter(|_| self.kept.read().is_none()) else { return Vec::new() };
        if has_expired() {
            return vec![Obstacle::Expired];
        }
        let model = self.model.read_value();
        let mut obstacles = Vec::new();
        obstacles.extend((host::kit().is_some() && draft.agent.is_none()).then_some(Obstacle::NoAgent));
        obstacles.extend(model.form.unanswered(&draft.answers).into_iter().cloned().map(Obstacle::Unanswered));
        for doubt in self.scored.read().iter().flat_map(|scored| &scored.doubts) {
            if !draft.confirmed.contains(&model.inputs[doubt.slot].name) {
                obstacles.push(Obstacle::Unconfirmed(doubt.slot));
            }
        }
        if let Some(overridden) = &draft.overridden {
            obstacles.extend(overridden.reason.is_empty().then_some(Obstacle::NoReason));
            if overridden.decision == Decision::Accept && overridden.rate.is_none() {
                obstacles.extend(match self.applicant.read().rate.trim() {
                    "" => self.needs_rate().then_some(Obstacle::NoRate),
                    text => Some(Obstacle::BadRate(text.into())),
                });
            }
        }
        let is_unlinked = self.precedent.read().as_ref().is_some_and(|precedent| precedent.is_corrected.is_none());
        obstacles.extend(is_unlinked.then_some(Obstacle::Unlinked));
        obstacles
    }

    /// A model that prices no grade grants its own loans without a rate, and so may an agent.
    pub fn needs_rate(self) -> bool {
        self.model.read_value().scale.bands.iter().any(|band| band.rate.is_some())
    }

    /// The rate of the override, if it looks like a slip: `150` for 15.0, or `0.15` for 15.
    pub fn odd_rate(self) -> Option<f64> {
        let form = self.applicant.read();
        let typed = rate(&form.rate, self.lang).filter(|_| form.overriding == Some(Decision::Accept));
        typed.filter(|&rate| self.model.read_value().scale.is_odd_rate(rate))
    }

    /// Puts the decision in the history unless something stands in the way, and says whether it is there.
    pub fn record(self) -> bool {
        if self.kept.read_untracked().is_some() {
            return true;
        }
        let Some(draft) = untrack(|| self.draft().filter(|_| self.obstacles().is_empty())) else { return false };
        let record = Record { id: browser::unique_id(), ..draft };
        let model = self.model.get_value();
        self.applicant.write().set_recorded(&record);
        // If the disk refuses it, the store says so and still holds it for a backup.
        spawn_local(async move { _ = self.desk.store.record(&record, &model).await });
        true
    }

    /// Empties the form, for the next applicant.
    pub fn clear(self) {
        self.applicant.set(Applicant::default());
        self.desk.replace_form(&self.model.get_value(), Applicant::default());
    }
}

fn score(model: &Model, fingerprint: &str, texts: &[String], lang: Lang) -> Option<Scored> {
    let scorer = Scorer::new(model).ok()?;
    let values = scorer.read_form(texts, lang);
    let rating = scorer.rate(&values).ok()?;
    let stored = |value: &Value| match *value {
        Value::Number(number) => number.into(),
        Value::Level(level) => level.into(),
        _ => serde_json::Value::Null,
    };
    let grade_rate = rating.band.rate;
    let record = Record {
        model: model.name.clone(),
        fingerprint: fingerprint.into(),
        inputs: model.inputs.iter().map(|input| input.name.clone()).zip(values.iter().map(stored)).collect(),
        result: Row::of(&Ok(rating), lang),
        ..Record::default()
    };
    Some(Scored { record, grade_rate, doubts: Doubt::all(model, texts, &values, lang) })
}

/// The share that a rate typed in percent stands for.
fn rate(text: &str, lang: Lang) -> Option<f64> {
    typed::percent(text, lang).filter(|percent| *percent >= 0.0).map(|percent| typed::shift(percent, -2))
}

fn precedent(form: &Applicant, history: &History) -> Option<Precedent> {
    let own = form.follows.as_ref().and_then(|id| history.standing(id));
    let namesakes: Vec<_> = history.under(&form.reference).collect();
    let (record, presumed) = match (own, namesakes.first()) {
        (Some(own), _) if form.correcting || namesakes.contains(&own) => {
            (own, (!form.names_another_than(own)).then_some(true))
        }
        (_, Some(&namesake)) => (namesake, Some(false)),
        (Some(own), None) if own.reference.is_empty() || form.reference.trim().is_empty() => (own, None),
        (own, None) => (own?, Some(false)),
    };
    let said = form.link.as_ref().filter(|(id, _)| *id == record.id).map(|(_, is_corrected)| *is_corrected);
    Some(Precedent { record: record.clone(), is_corrected: said.or(presumed) })
}
