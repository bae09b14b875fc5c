//! A model as a JSON document, with its format version and fingerprint.

use ardoise_text::Text;
use serde::{Deserialize, Serialize};
use sha2::{Digest, Sha256};

use crate::form::Form;
use crate::formula::Formula;
use crate::machine::Machine;
use crate::model::{Input, Step};
use crate::{Invalid, Model, Scorer, VERSION};

const FORMAT: &str = "ardoise-model";

/// Read first and leniently, so that a newer file is refused for being newer, not for what it holds.
#[derive(Deserialize)]
struct Envelope {
    format: Option<String>,
    version: Option<u64>,
}

#[derive(Serialize, Deserialize)]
#[serde(deny_unknown_fields)]
struct Document<M> {
    #[serde(rename = "$schema", default, skip_serializing)]
    _schema: Option<String>,
    format: String,
    version: u64,
    fingerprint: Option<String>,
    model: M,
}

impl Model {
    /// Sixteen hexadecimal digits that change if anything in the model does.
    pub fn fingerprint(&self) -> String {
        let compact = serde_json::to_string(self).expect("a model is plain data");
        Sha256::digest(compact)[..8].iter().map(|byte| format!("{byte:02x}")).collect()
    }

    /// The fingerprint of its fit, for a choice such as a scale to be tied to. Wording, the form and intervals do
    /// not change it.
    pub fn fit_fingerprint(&self) -> String {
        let mut bare = self.clone();
        bare.score.covariance = None;
        bare.form = Form::default();
        for input in &mut bare.inputs {
            input.help = Text::default();
            input.unit = Text::default();
            input.choices.clear();
            input.label = Text::default();
            input.levels.iter_mut().for_each(|level| level.label = Text::default());
        }
        for step in &mut bare.steps {
            if let Step::Formula { label, .. } = step {
                *label = Text::default();
            }
        }
        bare.fingerprint()
    }

    /// Whether a choice that was tied to this fingerprint is for the same fit. Older studies hold the whole model's.
    pub fn is_fit(&self, fingerprint: &str) -> bool {
        fingerprint == self.fit_fingerprint() || fingerprint == self.fingerprint()
    }

    /// The same model, with no input marked changeable or protected.
    pub fn unmarked(&self) -> Self {
        let unmarked = |input: &Input| Input { changeable: false, protected: false, ..input.clone() };
        Self { inputs: self.inputs.iter().map(unmarked).collect(), ..self.clone() }
    }

    /// The oldest format that holds it, so that kits and widgets already handed out can open it.
    fn version(&self) -> u64 {
        let score = &self.score;
        let newer = [
            self.inputs.iter().any(|input| input.changeable || input.protected),
            !score.products.is_empty() || !score.unseen_pairs.is_empty(),
            score.covariance.is_some(),
            self.has_policy(),
            !crate::is_default(&self.form),
            self.inputs.iter().any(|input| !input.help.is_empty() || !input.choices.is_empty()),
            matches!(score.machine, Some(Machine::TanhNetwork(_) | Machine::SigmoidNetwork(_))),
            self.has_newer_formula(),
        ];
        if newer.contains(&true) { 2 } else { 1 }
    }

    fn has_newer_formula(&self) -> bool {
        let mut names: Vec<&str> = self.inputs.iter().map(|input| input.name.as_str()).collect();
        self.steps.iter().any(|step| {
            let formula = step.formula().map(|text| Formula::parse_among(text, &names));
            names.extend(step.defined());
            matches!(formula, Some(Ok(Formula { needs_version_2: true, .. })))
        })
    }

    /// The model file's text, with its fingerprint and the oldest version that can hold it.
    pub fn to_json(&self) -> String {
        let document = Document {
            _schema: None,
            format: FORMAT.into(),
            version: self.version(),
            fingerprint: Some(self.fingerprint()),
            model: self,
        };
        serde_json::to_string_pretty(&document).expect("a model is plain data") + "\n"
    }

    /// Opens a model file, and checks that it is whole and can score.
    pub fn from_json(text: &str) -> Result<Self, Invalid> {
        let text = text.trim_start_matches('\u{feff}');
        let damaged = |error: serde_json::Error| Invalid::Damaged(error.to_string());
        if !text.trim_start().starts_with('{') {
            return Err(Invalid::NotAModel);
        }
        match serde_json::from_str(text).map_err(damaged)? {
            Envelope { format, .. } if format.as_deref() != Some(FORMAT) => return Err(Invalid::NotAModel),
            Envelope { version: Some(version), .. } if version > VERSION => return Err(Invalid::Newer(version)),
            _ => {}
        }
        let Document::<Self> { fingerprint, model, .. } = serde_json::from_str(text).map_err(damaged)?;
        Scorer::new(&model)?;
        if fingerprint.is_some_and(|fingerprint| fingerprint != model.fingerprint()) {
            return Err(Invalid::Altered);
        }
        Ok(model)
    }
}
