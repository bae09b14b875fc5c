//! A lending policy while it is being typed.

use ardoise_text::{Lang, Text};
use serde::{Deserialize, Serialize};

use super::figure::{doubtful_figure, limit_texts, limits, optional};
use crate::formula::Formula;
use crate::model::{Input, Level};
use crate::policy::{Judgement, Notch, Question, Rule};
use crate::{Invalid, Model, Scorer};

/// What a policy adds to a model in its editor.
#[derive(Clone, Debug, Default, PartialEq, Serialize, Deserialize)]
#[serde(default)]
pub struct PolicySheet {
    /// The limits of a fitted model's inputs, by place. A typed-in variable has its own.
    pub fitted_limits: Vec<[String; 2]>,
    /// What is asked after the score's own inputs.
    pub extras: Vec<Extra>,
    /// Points that a model file gives to the score's own inputs, which are kept as they are.
    pub kept_points: Vec<Question>,
    /// What each total of points does to the grade.
    pub notches: Vec<NotchLine>,
    /// In the order in which they are tried.
    pub rules: Vec<Rule>,
}

/// An input that does not enter the score.
#[derive(Clone, Debug, Default, PartialEq, Serialize, Deserialize)]
#[serde(default)]
pub struct Extra {
    /// All but its limits.
    pub input: Input,
    /// For a number. Both are blank if it has none.
    pub limits: [String; 2],
    /// One for each answer. All are blank unless it belongs to the questionnaire.
    pub points: Vec<String>,
}

/// A [`Notch`] in its editor.
#[derive(Clone, Debug, Default, PartialEq, Serialize, Deserialize)]
#[serde(default)]
pub struct NotchLine {
    /// The least total that it applies to.
    pub from: String,
    /// How many grades to move. Above zero is worse.
    pub grades: i32,
}

impl Extra {
    /// A category with two empty answers.
    pub fn question() -> Self {
        let mut question = Self::default();
        question.add_answer();
        question.add_answer();
        question
    }

    /// Adds an empty answer.
    pub fn add_answer(&mut self) {
        self.input.levels.push(Level::default());
        self.points.push(String::new());
    }

    /// Takes an answer out, with its points.
    pub fn remove_answer(&mut self, place: usize) {
        self.input.levels.remove(place);
        self.points.remove(place);
    }

    pub(super) fn of(input: Input, question: Option<Question>, lang: Lang) -> Self {
        let points = |level: &Level| Some(lang.plain(*question.as_ref()?.levels.get(&level.name)?));
        let points = input.levels.iter().map(|level| points(level).unwrap_or_default()).collect();
        Self { limits: limit_texts(input.limits, lang), points, input: Input { limits: None, ..input } }
    }

    fn input(&self) -> Result<Input, Invalid> {
        let mut input = self.input.clone();
        input.name = input.name.trim().into();
        input.levels.iter_mut().for_each(|level| level.name = level.name.trim().into());
        input.limits = limits(&self.limits, &input.name, input.percent)?;
        Ok(input)
    }

    /// Its points, if it has any. The scorer refuses it if only some answers have them.
    fn points_of(&self, input: &Input) -> Result<Option<Question>, Invalid> {
        let mut question = Question { variable: input.name.clone(), levels: Default::default() };
        for (level, text) in input.levels.iter().zip(&self.points) {
            question.levels.extend(optional(text, false, &level.name)?.map(|points| (level.name.clone(), points)));
        }
        Ok(Some(question).filter(|question| !question.levels.is_empty()))
    }
}

/// Each question of the template, then its answers from the best to the worst: a name, in English and in French.
const TEMPLATE: [[[&str; 3]; 4]; 4] = [
    [
        ["financial_documents", "Financial documents", "Documents financiers"],
        ["audited", "Audited", "Certifiés"],
        ["unaudited", "Kept, but not audited", "Tenus, non certifiés"],
        ["lacking", "Lacking or unreliable", "Absents ou peu fiables"],
    ],
    [
        ["market_position", "Market position", "Position sur le marché"],
        ["strong", "Strong", "Forte"],
        ["average", "Average", "Moyenne"],
        ["weak", "Weak", "Fragile"],
    ],
    [
        ["management", "Management", "Qualité de la direction"],
        ["proven", "Proven", "Expérimentée"],
        ["adequate", "Adequate", "Correcte"],
        ["weak", "Weak or untried", "Faible ou débutante"],
    ],
    [
        ["financial_support", "Financial support", "Soutien financier"],
        ["committed", "Committed", "Acquis"],
        ["possible", "Possible", "Possible"],
        ["unlikely", "Unlikely", "Improbable"],
    ],
];

impl PolicySheet {
    /// Takes the policy out of a model, with the inputs at its end that the score does not need. Limits stay in it.
    pub(super) fn take(model: &mut Model, lang: Lang) -> Self {
        let mut sheet = Self { rules: std::mem::take(&mut model.rules), ..Self::default() };
        if let Some(Judgement { points, notches }) = model.judgement.take() {
            sheet.notches = Self::notch_lines(&notches, lang);
            sheet.kept_points = points;
        }
        while let Some(input) = model.inputs.pop() {
            if Scorer::new(model).is_err() {
                model.inputs.push(input);
                break;
            }
            let place = sheet.kept_points.iter().position(|question| question.variable == input.name);
            let question = place.map(|place| sheet.kept_points.remove(place));
            sheet.extras.insert(0, Extra::of(input, question, lang));
        }
        sheet
    }

    pub(super) fn notch_lines(notches: &[Notch], lang: Lang) -> Vec<NotchLine> {
        notches.iter().map(|notch| NotchLine { from: lang.plain(notch.from), grades: notch.grades }).collect()
    }

    /// Asks for something that a rule needs: a category with these `levels`, if they are known.
    ///
    /// Otherwise it has the levels that the rules compare it with, and one for any other. With none, it is a number.
    pub fn ask_for(&mut self, name: &str, levels: &[String]) {
        let mut levels: Vec<Level> = levels.iter().map(|level| Level::named(level)).collect();
        if levels.is_empty() {
            let formulas = self.rules.iter().filter_map(|rule| Formula::parse(&rule.condition).ok());
            for (variable, quoted) in formulas.flat_map(|formula| formula.variables.into_iter().zip(formula.levels)) {
                let level = quoted.filter(|_| variable == name).map(|quoted| Level::named(&quoted));
                levels.extend(level.filter(|level| !levels.contains(level)));
            }
            if !levels.is_empty() && levels.iter().all(|level| level.name != "other") {
                levels.push(Level { label: Text::new("Other", "Autre"), ..Level::named("other") });
            }
        }
        let points = vec![String::new(); levels.len()];
        let input = Input { name: name.into(), levels, ..Input::default() };
        self.extras.push(Extra { input, points, ..Extra::default() });
    }

    /// Gives a model this policy, and the inputs that it asks for.
    pub(super) fn add_to(&self, model: &mut Model) -> Result<(), Invalid> {
        for (input, texts) in model.inputs.iter_mut().zip(&self.fitted_limits) {
            input.limits = limits(texts, &input.name, input.percent)?;
        }
        let mut points = self.kept_points.clone();
        for extra in &self.extras {
            let input = extra.input()?;
            points.extend(extra.points_of(&input)?);
            model.inputs.push(input);
        }
        let notch = |line: &NotchLine| {
            let place = "Questionnaire";
            let blank = || Invalid::NotANumber { place: place.into(), text: String::new() };
            Ok(Notch { from: optional(&line.from, false, place)?.ok_or_else(blank)?, grades: line.grades })
        };
        let notches = self.notches.iter().map(notch).collect::<Result<Vec<_>, _>>()?;
        model.judgement = (!points.is_empty() || !notches.is_empty()).then_some(Judgement { points, notches });
        for rule in &self.rules {
            if let Some(figure) = doubtful_figure(&rule.condition) {
                return Err(Invalid::Rule(rule.name.clone(), Invalid::Thousands(figure.into()).into()));
            }
        }
        model.rules = self.rules.clone();
        Ok(())
    }

    /// Whether any answer has been given points, or any total a notch.
    pub fn has_questionnaire(&self) -> bool {
        let has_points = self.extras.iter().flat_map(|extra| &extra.points).any(|text| !text.trim().is_empty());
        has_points || !self.kept_points.is_empty() || !self.notches.is_empty()
    }

    /// Adds four usual questions, worth 10, 5 or 0 points each, and notches that leave a middling borrower's grade alone.
    pub fn add_template(&mut self) {
        for [[name, en, fr], answers @ ..] in TEMPLATE {
            let level = |[name, en, fr]: [&str; 3]| Level { label: Text::new(en, fr), ..Level::named(name) };
            let levels = answers.map(level).into();
            let input = Input { name: name.into(), label: Text::new(en, fr), levels, ..Input::default() };
            self.extras.push(Extra { input, points: ["10", "5", "0"].map(String::from).into(), ..Extra::default() });
        }
        let notches = [("0", 2), ("10", 1), ("20", 0), ("35", -1)];
        self.notches = notches.map(|(from, grades)| NotchLine { from: from.into(), grades }).into();
    }
}
