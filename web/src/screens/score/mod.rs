//! Score: a model at work. This file holds the state that its screens share.

pub mod applicant;
pub mod batch;
pub mod editor;
pub mod export;
pub mod form;
pub mod history;
pub mod library;
mod reasons;
pub mod scale;

use std::collections::BTreeMap;
use std::sync::Arc;

use ardoise_credit::model::OriginKind;
use ardoise_credit::sheet::ModelSheet;
use ardoise_credit::{Invalid, Model, presets};
use ardoise_engine::Notice;
use leptos::prelude::*;
use web_sys::File;

use self::batch::Applicants;
use self::form::Applicant;
use crate::platform::route::Route;
use crate::platform::{browser, host};
use crate::state::store::Store;
use crate::ui::{self, attempt, dynamic, lang};

/// Even a forest stays under this size, so a larger file is not even read.
const LARGEST_MODEL: f64 = 200e6;

#[derive(Clone, Copy)]
pub struct Desk {
    store: Store,
    /// The user's models, then the presets, each with its fingerprint.
    models: Memo<Vec<(String, Arc<Model>)>>,
    chosen: RwSignal<String>,
    model: Memo<Arc<Model>>,
    /// One form a model, by fingerprint.
    forms: RwSignal<BTreeMap<String, Applicant>>,
    applicants: RwSignal<Option<Applicants>>,
    sheet: RwSignal<Option<ModelSheet>>,
}

impl Desk {
    /// Fails only in a field kit whose model is damaged.
    pub fn new(store: Store) -> Result<Self, Notice> {
        let kit = host::kit().map(|text| Model::from_json(&text)).transpose()?;
        let in_kit = kit.is_some();
        let built_in = kit.map_or_else(presets::all, |model| vec![model]);
        let built_in: Vec<(String, Arc<Model>)> =
            built_in.into_iter().map(|model| (model.fingerprint(), Arc::new(model))).collect();
        let models = Memo::new(move |_| {
            let mut own = if in_kit { Vec::new() } else { store.models() };
            own.retain(|(key, _)| built_in.iter().all(|(other, _)| other != key));
            [own, built_in.clone()].concat()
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
            model,
            forms: store.draft("applicants"),
            applicants: RwSignal::new(None),
            sheet: store.draft("editor"),
        })
    }

    pub fn get() -> Self {
        expect_context()
    }

    /// The form as the user left it for a model.
    fn form_of(self, model: &Model) -> Applicant {
        let forms = self.forms.read_untracked();
        let former = || forms.get(&former_key(model)?);
        forms.get(&model.fingerprint()).or_else(former).cloned().unwrap_or_default()
    }

    /// The models that the user has made or opened.
    pub fn own_models(self) -> Vec<Arc<Model>> {
        self.models
            .get_untracked()
            .into_iter()
            .map(|(_, model)| model)
            .filter(|model| model.origin.kind != OriginKind::Published)
            .collect()
    }

    /// A list of every model, after an entry for none.
    pub fn pick_model(
        self,
        label: &str,
        none: &str,
        current: Option<Model>,
        choose: impl Fn(Option<Model>) + 'static,
    ) -> AnyView {
        let (current, mut models) = (current.map(Arc::new), self.models.get_untracked());
        models.extend(
            current
                .clone()
                .filter(|own| models.iter().all(|(_, model)| model != own))
                .map(|own| (own.fingerprint(), own)),
        );
        let named = models.iter().zip(names(&models)).map(|((_, model), name)| (Some(model.clone()), name));
        ui::select(label, [(None, none.into())].into_iter().chain(named), &current, move |model| {
            choose(model.as_deref().cloned())
        })
    }

    pub fn model_with(self, scale: &ardoise_credit::scale::Scale) -> Option<Model> {
        self.models
            .get_untracked()
            .into_iter()
            .find(|(_, model)| model.scale == *scale)
            .map(|(_, model)| Model::clone(&model))
    }

    /// Keeps a model on this device, and makes it the one in use.
    pub fn adopt(self, model: &Model) {
        self.store.keep_model(model);
        self.chosen.set(model.fingerprint());
    }

    /// Opens the editor on a sheet. One that is half typed is only replaced with the user's consent.
    pub fn edit(self, sheet: ModelSheet, lang: ardoise_text::Lang) {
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

    async fn open(self, file: File) -> Result<(), Notice> {
        let bytes = if file.size() > LARGEST_MODEL { Vec::new() } else { browser::bytes(&file).await? };
        let model = Model::from_json(&String::from_utf8_lossy(&bytes))
            .map_err(|invalid: Invalid| Notice::from(invalid).about(&file.name()))?;
        self.adopt(&model);
        Ok(())
    }

    /// The choice of model, then a screen for the one chosen.
    fn with_model(self, screen: impl Fn(Arc<Model>) -> AnyView + Send + Sync + 'static) -> AnyView {
        let (lang, refused) = (lang(), RwSignal::new(None));
        let list = move || {
            let models = self.models.get();
            let named = models.iter().map(|(key, _)| key.clone()).zip(names(&models));
            ui::select(lang.pick("Model", "Modèle"), named, &self.model.read().fingerprint(), move |key| {
                self.chosen.set(key)
            })
        };
        let picker = host::kit().is_none().then(|| {
            view! {
                <div class="picker screen-only">
                    {dynamic(list)}
                    {ui::file_input(
                        lang.pick("Open a model file", "Ouvrir un fichier de modèle"),
                        move |file| attempt(refused, self.open(file)),
                    )}
                </div>
            }
        });
        let screen = dynamic(move || {
            let model = self.model.get();
            untrack(|| screen(model))
        });
        (picker, ui::outcome_of(refused), screen).into_any()
    }
}

/// Drafts may know a preset by its fingerprint in version 1 of the model file, which has no marks on inputs.
fn former_key(model: &Model) -> Option<String> {
    (model.origin.kind == OriginKind::Published).then(|| model.unmarked().fingerprint())
}

/// Models that share a name are told apart by their fingerprints.
fn names(models: &[(String, Arc<Model>)]) -> Vec<String> {
    let lang = lang();
    let name = |(key, model): &(String, Arc<Model>)| {
        let name = model.name.get(lang);
        let shared = models.iter().filter(|(_, other)| other.name.get(lang) == name).count() > 1;
        if shared { format!("{name} ({})", &key[..key.len().min(6)]) } else { name.into() }
    };
    models.iter().map(name).collect()
}

pub fn download_model(model: &Model, lang: ardoise_text::Lang) {
    browser::download(model.name.get(lang), "ardoise.json", model.to_json().as_bytes());
}

/// A model's name, with its origin and fingerprint.
fn heading(model: &Model) -> AnyView {
    let lang = lang();
    let fingerprint =
        format!("{} · {} {}", model.origin.kind.name(lang), lang.pick("fingerprint", "empreinte"), model.fingerprint());
    view! {
        <div>
            <h1>{model.name.get(lang).to_string()}</h1>
            {ui::note(&fingerprint)}
        </div>
    }
    .into_any()
}

/// What can be done with a model that has just been made.
pub fn actions(model: Model) -> AnyView {
    let (lang, desk) = (lang(), Desk::get());
    if let Err(invalid) = ardoise_credit::Scorer::new(&model) {
        return ui::plain_refusal(&invalid.into());
    }
    let model = StoredValue::new(model);
    let go = move |route: Route| {
        desk.adopt(&model.read_value());
        route.go();
    };
    view! {
        <div class="actions">
            {ui::primary(lang.pick("Score applicants", "Noter des demandeurs"), move || go(Route::Applicant))}
            {ui::button(
                lang.pick("Save model", "Enregistrer le modèle"),
                move || {
                    desk.adopt(&model.read_value());
                    download_model(&model.read_value(), lang);
                },
            )} {ui::button(lang.pick("Hand it out", "Le diffuser"), move || go(Route::Library))}
        </div>
    }
    .into_any()
}
