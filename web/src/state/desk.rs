//! The library of models, the one in use, and what is being scored with it.

use std::collections::BTreeMap;
use std::sync::Arc;

use ardoise_credit::model::OriginKind;
use ardoise_credit::scale::Scale;
use ardoise_credit::sheet::ModelSheet;
use ardoise_credit::{Invalid, Model, presets};
use ardoise_engine::batch::Batch;
use ardoise_engine::field::{History, Record};
use ardoise_engine::portfolio::{PdFrom, Scoring};
use ardoise_engine::{Data, Notice};
use ardoise_text::Lang;
use leptos::prelude::*;
use web_sys::File;

use super::applicant::Applicant;
use super::scored::ScoredFile;
use super::store::Store;
use crate::platform::route::Route;
use crate::platform::{browser, engine, host};

/// Even a forest stays under this size, so a larger file is not even read.
const LARGEST_MODEL: f64 = 200e6;

/// A file of applicants, and how its columns meet a model's inputs.
#[derive(Clone, Default, PartialEq)]
pub struct Applicants {
    pub name: String,
    pub data: Data,
    pub mapping: Vec<(String, String)>,
    pub neutral: bool,
}

impl Applicants {
    pub fn batch(&self, model: &Model) -> Batch {
        let mapping = self.mapping.iter().filter(|(input, _)| model.input(input).is_some()).cloned().collect();
        Batch { model: model.clone(), data: self.data.clone(), mapping, neutral: self.neutral }
    }
}

/// The state that the screens of Score share.
#[derive(Clone, Copy)]
pub struct Desk {
    pub store: Store,
    /// The study's model, the user's others, then the presets, each with its fingerprint.
    pub models: Memo<Vec<(String, Arc<Model>)>>,
    chosen: RwSignal<String>,
    /// The model of the open study, once Score has been opened on it. It goes when the study changes.
    fitted: RwSignal<Option<Model>>,
    /// The one before it.
    former: StoredValue<Option<Model>>,
    /// Whether the study's model has changed since a model was last chosen.
    pub is_behind: RwSignal<bool>,
    pub model: Memo<Arc<Model>>,
    /// One form a model, by fingerprint.
    forms: RwSignal<BTreeMap<String, Applicant>>,
    /// Fires when the form in use is replaced as a whole.
    pub form_replaced: Trigger,
    pub history: Memo<Arc<History>>,
    /// The `id` of the past decision that is open, if one is.
    pub opened: RwSignal<Option<String>>,
    pub applicants: RwSignal<Option<Applicants>>,
    pub sheet: RwSignal<Option<ModelSheet>>,
}

impl Desk {
    /// Fails only in a field kit whose model is damaged.
    pub fn new(store: Store) -> Result<Self, Notice> {
        host::check_kit()?;
        let kit = host::kit().map(|text| Model::from_json(&text)).transpose()?;
        let in_kit = kit.is_some();
        let built_in = kit.map_or_else(presets::all, |model| vec![model]);
        let built_in: Vec<(String, Arc<Model>)> =
            built_in.into_iter().map(|model| (model.fingerprint(), Arc::new(model))).collect();
        let fitted: RwSignal<Option<Model>> = store.draft("fitted");
        let models = Memo::new(move |_| {
            if in_kit {
                return built_in.clone();
            }
            let mut kept = store.models();
            let newest = fitted.get().map(|model| (model.fingerprint(), Arc::new(model)));
            let newest = newest.filter(|(key, _)| kept.iter().all(|(other, _)| other != key));
            kept.splice(..0, newest);
            kept.retain(|(key, _)| built_in.iter().all(|(other, _)| other != key));
            [kept, built_in.clone()].concat()
        });
        let chosen: RwSignal<String> = store.draft("model");
        let model = Memo::new(move |_| {
            let models = models.read();
            let chosen = chosen.read();
            let exact = models.iter().find(|(key, _)| *key == *chosen);
            let renamed = || models.iter().find(|(_, model)| former_key(model).as_ref() == Some(&*chosen));
            exact.or_else(renamed).unwrap_or(&models[0]).1.clone()
        });
        Ok(Self {
            store,
            models,
            chosen,
            fitted,
            former: StoredValue::new(None),
            is_behind: store.draft("behind"),
            model,
            forms: store.draft("applicants"),
            form_replaced: Trigger::new(),
            history: Memo::new_with_compare(move |_| Arc::new(History::new(store.decisions())), |_, _| true),
            opened: RwSignal::new(None),
            applicants: RwSignal::new(None),
            sheet: store.draft("editor"),
        })
    }

    pub fn get() -> Self {
        expect_context()
    }

    pub fn choose(self, fingerprint: String) {
        self.chosen.set(fingerprint);
        self.is_behind.set(false);
    }

    /// Lists the study's model without keeping it among the user's, and puts it in use if it has changed.
    pub fn take_up(self, model: Model) {
        if self.is_behind.get_untracked() {
            if let Some(former) = self.former.write_value().take().filter(|former| former.name == model.name) {
                self.carry_form(&former, &model);
            }
            self.choose(model.fingerprint());
        }
        if self.fitted.read_untracked().as_ref() != Some(&model) {
            self.fitted.set(Some(model));
        }
    }

    /// Follows a change to the study's model, which outdates the one taken up.
    pub fn fall_behind(self) {
        self.is_behind.set(true);
        if let Some(former) = self.fitted.get_untracked() {
            self.former.set_value(Some(former));
            self.fitted.set(None);
        }
    }

    /// The applicant who was being scored stays in the form, to be scored by the new model.
    fn carry_form(self, from: &Model, to: &Model) {
        let mut applicant = self.form_of(from);
        if from == to || applicant == Applicant::default() {
            return;
        }
        let text = |name: &str| applicant.texts.get(from.inputs.iter().position(|input| input.name == name)?).cloned();
        let texts = to.inputs.iter().map(|input| text(&input.name).unwrap_or_default()).collect();
        applicant.texts = texts;
        // A new input that was never asked for must not be scored as a blank.
        applicant.submitted &= to.inputs.iter().all(|input| from.input(&input.name).is_some());
        applicant.reopen();
        self.keep_form(to.fingerprint(), applicant);
    }

    /// Every model but the study's, which would be out of date as a copy.
    pub fn lasting_models(self) -> Vec<(String, Arc<Model>)> {
        let kept = untrack(|| self.store.models());
        let mut models = self.models.get_untracked();
        models.retain(|(key, model)| {
            self.fitted.read_untracked().as_ref() != Some(model) || kept.iter().any(|(other, _)| other == key)
        });
        models
    }

    pub fn keep_form(self, fingerprint: String, applicant: Applicant) {
        self.forms.write().insert(fingerprint, applicant);
    }

    pub fn replace_form(self, model: &Model, applicant: Applicant) {
        self.keep_form(model.fingerprint(), applicant);
        self.form_replaced.notify();
    }

    /// Fills the form from a past decision, under its own model or else a kit's present one. A form that is half
    /// typed is only replaced with the user's consent.
    pub fn correct(self, record: &Record, own_model: Arc<Model>, lang: Lang) {
        let model = if host::kit().is_some() { self.model.get_untracked() } else { own_model };
        let question = lang.pick(
            "The form holds an applicant who is not in the history. Replace them?",
            "Le formulaire contient un demandeur qui n’est pas inscrit à l’historique. Le remplacer ?",
        );
        if !self.form_of(&model).is_in_progress() || browser::confirm(question) {
            self.choose(model.fingerprint());
            self.replace_form(&model, Applicant::correcting(record, &model, lang));
            Route::Applicant.go();
        }
    }

    /// The form as the user left it for a model.
    pub fn form_of(self, model: &Model) -> Applicant {
        let forms = self.forms.read_untracked();
        let former = || forms.get(&former_key(model)?);
        forms.get(&model.fingerprint()).or_else(former).cloned().unwrap_or_default()
    }

    /// The models that the user has made or opened.
    pub fn user_models(self) -> Vec<Arc<Model>> {
        self.lasting_models()
            .into_iter()
            .map(|(_, model)| model)
            .filter(|model| model.origin.kind != OriginKind::Published)
            .collect()
    }

    pub fn model_with(self, scale: &Scale) -> Option<Model> {
        self.models
            .get_untracked()
            .into_iter()
            .find(|(_, model)| model.scale == *scale)
            .map(|(_, model)| Model::clone(&model))
    }

    /// The file of applicants, if there is one, with its name and the model that scores it.
    pub fn scored(self) -> Option<ScoredFile> {
        let is_chosen = self.model.read_untracked().fingerprint() == *self.chosen.read_untracked();
        let applicants = self.applicants.get_untracked().filter(|_| is_chosen || !self.is_behind.get_untracked())?;
        let Batch { model, data, mapping, neutral } = applicants.batch(&self.model.get_untracked());
        Some(ScoredFile { name: applicants.name, data, scoring: Scoring { model, mapping, neutral, pd: PdFrom::Loan } })
    }

    pub fn change_applicants(self, change: impl FnOnce(&mut Applicants)) {
        self.applicants.update(|applicants| _ = applicants.as_mut().map(change));
    }

    pub fn open_applicants(self, file: File) {
        let name = file.name();
        let data = Data::of(engine::add_file(file.into()));
        self.applicants.set(Some(Applicants { name, data, ..Applicants::default() }));
    }

    /// Keeps a model on this device, and makes it the one in use.
    pub fn adopt(self, model: &Model) {
        self.store.keep_model(model);
        self.choose(model.fingerprint());
    }

    /// Opens the editor on a sheet. One that is half typed is only replaced with the user's consent.
    pub fn edit(self, sheet: ModelSheet, lang: Lang) {
        let question = lang.pick(
            "The editor holds an unsaved model. Replace it?",
            "L’éditeur contient un modèle non enregistré. Le remplacer ?",
        );
        if self.sheet.with_untracked(|open| open.as_ref().is_none_or(|open| *open == sheet))
            || browser::confirm(question)
        {
            self.sheet.set(Some(sheet));
        }
        Route::Editor.go();
    }

    pub async fn open(self, file: File) -> Result<(), Notice> {
        let bytes = if file.size() > LARGEST_MODEL { Vec::new() } else { browser::bytes(&file).await? };
        let model = Model::from_json(&String::from_utf8_lossy(&bytes))
            .map_err(|invalid: Invalid| Notice::from(invalid).about(&file.name()))?;
        self.adopt(&model);
        Ok(())
    }
}

/// Drafts may know a preset by its fingerprint in version 1 of the model file, which has no marks on inputs.
fn former_key(model: &Model) -> Option<String> {
    (model.origin.kind == OriginKind::Published).then(|| model.unmarked().fingerprint())
}
