//! Everything that scoring needs. These types are the model file: see `docs/model-file.md` before changing one.
//!
//! A field added later must be skipped when it has its default, or old files would lose their fingerprint.

use ardoise_text::{Lang, Text};
use serde::{Deserialize, Serialize};

use crate::bins::Bins;
use crate::form::{Choice, Form};
use crate::machine::Machine;
use crate::policy::{Judgement, Rule};
use crate::product::{Covariance, Product, ProductTerm};
use crate::scale::Scale;
use crate::{Invalid, is_default};

/// All that it takes to go from an applicant's answers to a decision.
#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
#[serde(deny_unknown_fields)]
pub struct Model {
    /// What the library and reports call it.
    pub name: Text,
    /// Where it comes from.
    pub origin: Origin,
    /// What it asks. The form may show them in another order: see [`Model::layout`].
    pub inputs: Vec<Input>,
    /// Applied in order, before the score.
    #[serde(default, skip_serializing_if = "is_default")]
    pub steps: Vec<Step>,
    /// How the variables give a score and a PD.
    pub score: Score,
    /// How the score or PD gives a grade and a decision.
    pub scale: Scale,
    /// A questionnaire that moves the grade.
    #[serde(default, skip_serializing_if = "Option::is_none")]
    pub judgement: Option<Judgement>,
    /// The first that holds sets the decision.
    #[serde(default, skip_serializing_if = "Vec::is_empty")]
    pub rules: Vec<Rule>,
    /// How the inputs are asked.
    #[serde(default, skip_serializing_if = "is_default")]
    pub form: Form,
}

/// Where a model comes from.
#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
#[serde(deny_unknown_fields)]
pub struct Origin {
    /// How it was made.
    pub kind: OriginKind,
    /// The source, or the data and method, in words.
    #[serde(default, skip_serializing_if = "is_default")]
    pub note: Text,
}

/// How a model was made.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize, Deserialize)]
#[serde(rename_all = "snake_case")]
pub enum OriginKind {
    /// Estimated from a file of loans.
    Fitted,
    /// Entered in the editor.
    Typed,
    /// Taken from the literature, for teaching.
    Published,
}

/// Something asked of an applicant.
#[derive(Clone, Debug, Default, PartialEq, Serialize, Deserialize)]
#[serde(deny_unknown_fields)]
pub struct Input {
    /// The column that holds it in a file.
    pub name: String,
    /// What a form calls it. If empty, the name is shown.
    #[serde(default, skip_serializing_if = "is_default")]
    pub label: Text,
    /// A category's answers. A number has none.
    #[serde(default, skip_serializing_if = "is_default")]
    pub levels: Vec<Level>,
    /// Shown beside a number's field.
    #[serde(default, skip_serializing_if = "is_default")]
    pub unit: Text,
    /// Its unit is percent: both `12.5` and `12.5 %` are 12.5.
    #[serde(default, skip_serializing_if = "is_default")]
    pub percent: bool,
    /// It only takes whole values.
    #[serde(default, skip_serializing_if = "is_default")]
    pub whole: bool,
    /// The least and greatest values in training.
    #[serde(default, skip_serializing_if = "is_default")]
    pub range: Option<[f64; 2]>,
    /// The least and greatest values that the lender allows. Outside them there is no score.
    #[serde(default, skip_serializing_if = "is_default")]
    pub limits: Option<[f64; 2]>,
    /// Codes that mean missing, beyond the usual ones.
    #[serde(default, skip_serializing_if = "is_default")]
    pub missing: Vec<String>,
    /// An applicant can fairly be advised to change it.
    #[serde(default, skip_serializing_if = "is_default")]
    pub changeable: bool,
    /// It says who the applicant is, as sex, age or marital status do, and so is never changeable.
    #[serde(default, skip_serializing_if = "is_default")]
    pub protected: bool,
    /// Shown under its field.
    #[serde(default, skip_serializing_if = "is_default")]
    pub help: Text,
    /// For a number that is a code: the values that a form lists by name. It is still scored as a number.
    #[serde(default, skip_serializing_if = "is_default")]
    pub choices: Vec<Choice>,
}

/// One answer of a category.
#[derive(Clone, Debug, Default, PartialEq, Serialize, Deserialize)]
#[serde(deny_unknown_fields)]
pub struct Level {
    /// As files and terms write it.
    pub name: String,
    /// What a form calls it. If empty, the name is shown.
    #[serde(default, skip_serializing_if = "is_default")]
    pub label: Text,
    /// The other ways in which training wrote it. Exports match these, since they cannot fold text as Ardoise does.
    #[serde(default, skip_serializing_if = "is_default")]
    pub spellings: Vec<String>,
}

/// One change to an applicant's values, made as it was in training.
#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
#[serde(rename_all = "snake_case", deny_unknown_fields)]
pub enum Step {
    /// A new variable computed from earlier ones.
    Formula {
        /// What later steps and terms call it.
        name: String,
        /// What a reader calls it. If empty, the name is shown.
        #[serde(default, skip_serializing_if = "is_default")]
        label: Text,
        /// In the syntax of [`crate::formula`].
        formula: String,
    },
    /// Several levels become one.
    Merge {
        /// The category that has them.
        variable: String,
        /// Their names.
        levels: Vec<String>,
        /// The name that they all take.
        into: String,
    },
    /// A blank takes a value.
    Fill {
        /// An input, or a variable derived earlier.
        variable: String,
        /// Of the same kind as the variable.
        with: Filler,
    },
    /// A number is held between two bounds.
    Cap {
        /// An input, or a variable derived earlier.
        variable: String,
        /// Anything less becomes this.
        low: f64,
        /// Anything more becomes this.
        high: f64,
    },
    /// The model was fitted on loans that meet this condition. Other applicants are scored with a warning.
    Scope {
        /// A formula, which is met unless it gives 0 or has no value.
        condition: String,
    },
}

impl Step {
    /// Its formula or its condition, if it has one.
    pub fn formula(&self) -> Option<&str> {
        match self {
            Self::Formula { formula, .. } | Self::Scope { condition: formula } => Some(formula),
            _ => None,
        }
    }

    /// The name of the variable that it adds, if it adds one.
    pub fn defined(&self) -> Option<&str> {
        if let Self::Formula { name, .. } = self { Some(name) } else { None }
    }
}

/// What takes the place of a blank.
#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
#[serde(rename_all = "snake_case")]
pub enum Filler {
    /// For a number.
    Number(f64),
    /// For a category: a level's name.
    Level(String),
}

impl Filler {
    /// As a sentence holds it: a number in brief, a level in quotation marks.
    pub fn show(&self, lang: Lang) -> String {
        match self {
            Self::Number(number) => lang.brief(*number),
            Self::Level(level) => lang.quote(level),
        }
    }
}

/// The function from variables to a score, and from the score to a PD.
#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
#[serde(deny_unknown_fields)]
pub struct Score {
    /// Added to every score.
    pub intercept: f64,
    /// One for each variable that counts.
    pub terms: Vec<Term>,
    /// Interactions, squares and the bends of splines, added to the terms.
    #[serde(default, skip_serializing_if = "is_default")]
    pub products: Vec<ProductTerm>,
    /// Levels that interact, but that no loan in training had together. Such applicants are scored with a warning.
    #[serde(default, skip_serializing_if = "is_default")]
    pub unseen_pairs: Vec<Product>,
    /// Which way the score runs.
    pub safer: Safer,
    /// How the score gives a PD. A model without one gives a score alone.
    #[serde(default, skip_serializing_if = "is_default")]
    pub link: Option<Link>,
    /// Present if the score is in points rather than on the link's own scale.
    #[serde(default, skip_serializing_if = "is_default")]
    pub points: Option<Points>,
    /// What combines the terms, if they are not simply added.
    #[serde(default, skip_serializing_if = "is_default")]
    pub machine: Option<Machine>,
    /// Applied to the link's PD.
    #[serde(default, skip_serializing_if = "is_default")]
    pub calibration: Option<Calibration>,
    /// Present if each PD is to have an interval.
    #[serde(default, skip_serializing_if = "is_default")]
    pub covariance: Option<Covariance>,
}

/// A correction of a model's PDs that keeps their order.
#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
#[serde(rename_all = "snake_case")]
pub enum Calibration {
    /// An intercept and a slope on the log-odds.
    Linear([f64; 2]),
    /// Rising pairs of a PD and what it becomes, joined by straight lines and level beyond the ends.
    Curve(Vec<[f64; 2]>),
}

impl Calibration {
    /// The corrected PD.
    pub fn apply(&self, pd: f64) -> f64 {
        match self {
            Self::Linear([intercept, slope]) => {
                1.0 / (1.0 + libm::exp(-intercept - slope * libm::log(pd / (1.0 - pd))))
            }
            Self::Curve(points) => {
                let next = points.partition_point(|[from, _]| *from <= pd);
                let [x0, y0] = points[next.saturating_sub(1)];
                let [x1, y1] = points[next.min(points.len() - 1)];
                if x1 > x0 { y0 + (y1 - y0) * (pd - x0) / (x1 - x0) } else { y0 }
            }
        }
    }

    /// Whether it gives PDs, and never reverses their order.
    pub fn is_sound(&self) -> bool {
        match self {
            Self::Linear([_, slope]) => *slope > 0.0,
            Self::Curve(points) => {
                let within = points.iter().flatten().all(|pd| (0.0..=1.0).contains(pd));
                within && !points.is_empty() && points.is_sorted_by(|a, b| a[0] <= b[0] && a[1] <= b[1])
            }
        }
    }
}

/// A score of `score` stands for `odds` sound loans to one default, and `to_double` more for twice those odds.
#[derive(Clone, Copy, Debug, PartialEq, Serialize, Deserialize)]
#[serde(deny_unknown_fields)]
pub struct Points {
    /// The score of reference.
    pub score: f64,
    /// Sound loans for each default, at that score.
    pub odds: f64,
    /// The points that double the odds.
    pub to_double: f64,
}

impl Default for Points {
    fn default() -> Self {
        Self { score: 600.0, odds: 50.0, to_double: 20.0 }
    }
}

impl Points {
    /// Points for one unit of log-odds.
    pub fn factor(&self) -> f64 {
        self.to_double / std::f64::consts::LN_2
    }

    /// The score at even odds.
    pub fn offset(&self) -> f64 {
        self.score - self.factor() * libm::log(self.odds)
    }

    /// Refuses figures from which no PD follows.
    pub fn check(&self) -> Result<(), Invalid> {
        if self.to_double > 0.0 && self.offset().is_finite() { Ok(()) } else { Err(Invalid::Points) }
    }
}

/// Which scores are the safer ones.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Serialize, Deserialize)]
#[serde(rename_all = "snake_case")]
pub enum Safer {
    /// As in a scorecard's points.
    Higher,
    /// As in the log-odds of default.
    #[default]
    Lower,
}

/// The curve from a score to a PD.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Serialize, Deserialize)]
#[serde(rename_all = "snake_case")]
pub enum Link {
    /// The logistic function.
    #[default]
    Logit,
    /// The standard normal distribution function.
    Probit,
}

/// One variable's part in the score.
#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
#[serde(deny_unknown_fields)]
pub struct Term {
    /// An input, or a variable that a step derives.
    pub variable: String,
    /// What each of its values adds.
    pub effect: Effect,
    /// What a blank adds, if the model has a rule for blanks.
    #[serde(default, skip_serializing_if = "is_default")]
    pub missing: Option<f64>,
    /// Its mean part in training, against which reasons are given.
    #[serde(default, skip_serializing_if = "is_default")]
    pub average: Option<f64>,
}

/// How a variable's value becomes its part in the score.
#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
#[serde(rename_all = "snake_case", deny_unknown_fields)]
pub enum Effect {
    /// The number times this.
    Coefficient(f64),
    /// Each level with what it adds.
    Levels(Vec<(String, f64)>),
    /// What the number's bin adds.
    Bins(Bins),
}

impl Term {
    /// A term with no rule for blanks, and no known average.
    pub fn new(variable: &str, effect: Effect) -> Self {
        Self { variable: variable.into(), effect, missing: None, average: None }
    }

    /// The part of an unremarkable applicant, if that is known.
    pub fn neutral(&self) -> Option<f64> {
        self.average.or(match &self.effect {
            Effect::Levels(levels) => Some(levels.iter().map(|(_, value)| value).sum::<f64>() / levels.len() as f64),
            _ => None,
        })
    }
}

impl Score {
    /// A sum of terms that is the log-odds of default.
    pub fn log_odds(intercept: f64, terms: Vec<Term>) -> Self {
        Self {
            intercept,
            terms,
            products: Vec::new(),
            unseen_pairs: Vec::new(),
            safer: Safer::Lower,
            link: Some(Link::Logit),
            points: None,
            machine: None,
            calibration: None,
            covariance: None,
        }
    }

    /// A score, or a part of one, turned so that more is riskier.
    pub fn risk(&self, score: f64) -> f64 {
        if self.safer == Safer::Lower { score } else { -score }
    }

    /// The PD of a score, calibrated if the model is. `None` if it has no link.
    pub fn pd(&self, score: f64) -> Option<f64> {
        let risk = self.risk(self.points.map_or(score, |points| (score - points.offset()) / points.factor()));
        let pd = self.link.map(|link| match link {
            Link::Logit => 1.0 / (1.0 + libm::exp(-risk)),
            Link::Probit => libm::erfc(-risk / std::f64::consts::SQRT_2) / 2.0,
        })?;
        Some(self.calibration.as_ref().map_or(pd, |calibration| calibration.apply(pd)))
    }
}

fn label_or<'a>(label: &'a Text, name: &'a str, lang: Lang) -> &'a str {
    Some(label.get(lang)).filter(|label| !label.is_empty()).unwrap_or(name)
}

impl Input {
    /// What a reader calls it: its label, or else its name.
    pub fn label(&self, lang: Lang) -> &str {
        label_or(&self.label, &self.name, lang)
    }

    /// What follows its figure, which may be nothing.
    pub fn unit(&self, lang: Lang) -> &str {
        if self.percent { "%" } else { self.unit.get(lang) }
    }

    /// Whether a number is within its limits, if it has any.
    pub fn allows(&self, number: f64) -> bool {
        self.limits.is_none_or(|[low, high]| (low..=high).contains(&number))
    }

    /// The choice that stands for a number, if one does.
    pub fn choice(&self, number: f64) -> Option<&Choice> {
        self.choices.iter().find(|choice| f64::from(choice.value) == number)
    }
}

impl Level {
    /// A level with no label and no other spelling.
    pub fn named(name: &str) -> Self {
        Self { name: name.into(), ..Self::default() }
    }

    /// What a reader calls it: its label, or else its name.
    pub fn label(&self, lang: Lang) -> &str {
        label_or(&self.label, &self.name, lang)
    }
}

impl Model {
    /// The input of exactly this name.
    pub fn input(&self, name: &str) -> Option<&Input> {
        self.inputs.iter().find(|input| input.name == name)
    }

    /// Whether any input may be the subject of advice.
    pub fn gives_advice(&self) -> bool {
        self.inputs.iter().any(|input| input.changeable)
    }

    /// What a reader calls an input or a derived variable.
    pub fn label<'a>(&'a self, variable: &'a str, lang: Lang) -> &'a str {
        let derived = self.steps.iter().find_map(|step| match step {
            Step::Formula { name, label, .. } if name == variable => Some(label),
            _ => None,
        });
        let label = self.input(variable).map(|input| &input.label).or(derived);
        label.map_or(variable, |label| label_or(label, variable, lang))
    }
}

impl OriginKind {
    /// What the library shows beside a model.
    pub fn name(self, lang: Lang) -> &'static str {
        match self {
            Self::Fitted => lang.pick("Fitted", "Estimé"),
            Self::Typed => lang.pick("Typed in", "Saisi"),
            Self::Published => lang.pick("Published, for teaching", "Publié, à but pédagogique"),
        }
    }
}
