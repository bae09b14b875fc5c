//! A model or a scale while it is being typed. Numbers stay as text, so that a half-typed one is never lost.

mod arrange;
mod field;
mod figure;
mod inherit;
mod policy;

use ardoise_text::{Lang, Text, tr};
use serde::{Deserialize, Serialize};

pub use self::arrange::Move;
pub use self::field::{FieldSheet, Role};
use self::figure::{limit_texts, limits, optional};
pub use self::inherit::Inherited;
pub use self::policy::{Extra, NotchLine, PolicySheet};
use crate::form::{Choice, Form};
use crate::model::{Effect, Input, Level, Link, Origin, OriginKind, Safer, Score, Step, Term};
use crate::scale::{Band, Decision, End, Measure, Scale};
use crate::{Invalid, Model, Scorer, is_default, typed};

/// A [`Scale`] in its editor.
#[derive(Clone, Debug, Default, PartialEq, Serialize, Deserialize)]
#[serde(default)]
pub struct ScaleSheet {
    /// What the bands' ends measure.
    pub on: Measure,
    /// The end of each band that belongs to it.
    pub closed: End,
    /// One for each row of the editor.
    pub bands: Vec<BandLine>,
}

/// A [`Band`] in its editor. PDs, rates and weights are in percent.
#[derive(Clone, Debug, Default, PartialEq, Serialize, Deserialize)]
#[serde(default)]
pub struct BandLine {
    /// Its name.
    pub grade: String,
    /// The lower end, or blank if it has none.
    pub from: String,
    /// The upper end, or blank if it has none.
    pub to: String,
    /// What to do with an applicant of this grade.
    pub decision: Decision,
    /// The interest rate, which may be blank.
    pub rate: String,
    /// The risk weight, which may be blank.
    pub risk_weight: String,
}

/// A [`Model`] in its editor.
#[derive(Clone, Debug, Default, PartialEq, Serialize, Deserialize)]
#[serde(default)]
pub struct ModelSheet {
    /// What the library will call it.
    pub name: Text,
    /// Its source, in words.
    pub note: Text,
    /// How the score gives a PD, if it does.
    pub link: Option<Link>,
    /// Which way the score runs.
    pub safer: Safer,
    /// Blank for 0.
    pub intercept: String,
    /// The inputs and the formulas.
    pub lines: Vec<Line>,
    /// Its grades and decisions.
    pub scale: ScaleSheet,
    /// A fitted model, of which only the name, the scale, the form and the policy are edited.
    pub fitted: Option<Model>,
    /// Its rules and questionnaire, and the inputs that only they need.
    #[serde(skip_serializing_if = "is_default")]
    pub policy: PolicySheet,
    /// Its open questions and sections. A section may still name a field that has gone.
    #[serde(skip_serializing_if = "is_default")]
    pub form: Form,
}

/// One variable in the editor.
#[derive(Clone, Debug, Default, PartialEq, Serialize, Deserialize)]
#[serde(default)]
pub struct Line {
    /// Which of the other fields apply.
    pub kind: LineKind,
    /// As files and formulas write it.
    pub name: String,
    /// What a form calls it.
    pub label: Text,
    /// `%` makes the input a percentage.
    pub unit: Text,
    /// It only takes whole values.
    pub whole: bool,
    /// An applicant can fairly be advised to change it.
    pub changeable: bool,
    /// It says who the applicant is, and so is never changeable.
    pub protected: bool,
    /// For a number: its least and greatest values. Both are blank if it has none.
    #[serde(skip_serializing_if = "is_default")]
    pub limits: [String; 2],
    /// Shown under its field.
    #[serde(skip_serializing_if = "is_default")]
    pub help: Text,
    /// For a number that is a code: the values that a form lists by name.
    #[serde(skip_serializing_if = "is_default")]
    pub choices: Vec<Choice>,
    /// For a derived variable.
    pub formula: String,
    /// Blank for a variable that only feeds formulas.
    pub coefficient: String,
    /// For a category: each level, with what it adds to the score. All are blank if it only feeds formulas.
    pub answers: Vec<(Level, String)>,
}

/// Where a variable's value comes from.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Serialize, Deserialize)]
#[serde(rename_all = "snake_case")]
pub enum LineKind {
    /// The applicant gives a figure.
    #[default]
    Number,
    /// The applicant picks an answer.
    Category,
    /// It is computed from other variables.
    Formula,
}

impl ScaleSheet {
    /// A sheet from which to change a scale, with numbers written as in `lang`.
    pub fn of(scale: &Scale, lang: Lang) -> Self {
        let write =
            |value: Option<f64>, places| value.map(|value| lang.plain(typed::shift(value, places))).unwrap_or_default();
        let places = if scale.on == Measure::Pd { 2 } else { 0 };
        let line = |band: &Band| BandLine {
            grade: band.grade.clone(),
            from: write(band.from, places),
            to: write(band.to, places),
            decision: band.decision,
            rate: write(band.rate, 2),
            risk_weight: write(band.risk_weight, 2),
        };
        Self { on: scale.on, closed: scale.closed, bands: scale.bands.iter().map(line).collect() }
    }

    /// The scale as typed, once checked.
    pub fn scale(&self) -> Result<Scale, Invalid> {
        let band = |line: &BandLine| {
            Ok(Band {
                grade: line.grade.trim().into(),
                from: optional(&line.from, self.on == Measure::Pd, &line.grade)?,
                to: optional(&line.to, self.on == Measure::Pd, &line.grade)?,
                decision: line.decision,
                rate: optional(&line.rate, true, &line.grade)?,
                risk_weight: optional(&line.risk_weight, true, &line.grade)?,
            })
        };
        let scale =
            Scale { on: self.on, closed: self.closed, bands: self.bands.iter().map(band).collect::<Result<_, _>>()? };
        scale.check().map(|()| scale)
    }

    /// Types one end of a band, and with it the end of the neighbour that shares it.
    pub fn set_edge(&mut self, place: usize, end: End, text: &str, safer: Safer) {
        if let Some(neighbour) = self.neighbour(place, end, safer) {
            *self.bands[neighbour].end(end.other()) = text.into();
        }
        *self.bands[place].end(end) = text.into();
    }

    /// Takes a band out. A neighbour takes over its range, so that no gap is left.
    pub fn remove(&mut self, place: usize, safer: Safer) {
        for end in [End::Low, End::High] {
            if let Some(neighbour) = self.neighbour(place, end, safer) {
                *self.bands[neighbour].end(end.other()) = self.bands[place].end(end.other()).clone();
                break;
            }
        }
        self.bands.remove(place);
    }

    /// Adds a last band, which takes over the end of the scale. The edge that it shares is left to be typed.
    pub fn add(&mut self, safer: Safer) {
        let outer = if self.is_falling(safer) { End::Low } else { End::High };
        let mut band = BandLine::default();
        if let Some(last) = self.bands.last_mut() {
            *band.end(outer) = std::mem::take(last.end(outer));
        }
        self.bands.push(band);
    }

    /// The row next to `place` on the side of this end, if its own end reads the same.
    fn neighbour(&self, place: usize, end: End, safer: Safer) -> Option<usize> {
        let is_next = (end == End::High) != self.is_falling(safer);
        let neighbour = if is_next { place + 1 } else { place.checked_sub(1)? };
        let (lower, upper) = if end == End::High { (place, neighbour) } else { (neighbour, place) };
        (self.bands.get(lower)?.to.trim() == self.bands.get(upper)?.from.trim()).then_some(neighbour)
    }

    /// Whether the rows go from high values to low ones. Where the edges do not tell, the safest grade comes first.
    fn is_falling(&self, safer: Safer) -> bool {
        let shared = |to: &str, from: &str| !to.trim().is_empty() && to.trim() == from.trim();
        let rising = self.bands.windows(2).filter(|pair| shared(&pair[0].to, &pair[1].from)).count();
        let falling = self.bands.windows(2).filter(|pair| shared(&pair[1].to, &pair[0].from)).count();
        if rising == falling { self.on == Measure::Score && safer == Safer::Higher } else { falling > rising }
    }
}

impl BandLine {
    fn end(&mut self, end: End) -> &mut String {
        if end == End::Low { &mut self.from } else { &mut self.to }
    }
}

impl Line {
    /// An empty line. A category starts with two empty answers.
    pub fn new(kind: LineKind) -> Self {
        Self {
            kind,
            answers: vec![Default::default(); if kind == LineKind::Category { 2 } else { 0 }],
            ..Self::default()
        }
    }

    fn is_percent(&self) -> bool {
        let unit = if self.unit.en.trim().is_empty() { &self.unit.fr } else { &self.unit.en };
        unit.trim() == "%"
    }

    fn effect(&self) -> Result<Option<Effect>, Invalid> {
        if self.kind != LineKind::Category {
            return Ok(optional(&self.coefficient, false, &self.name)?.map(Effect::Coefficient));
        }
        let answer = |(level, text): &(Level, String)| {
            let blank = || Invalid::LevelWithoutValue { variable: self.name.clone(), level: level.name.clone() };
            Ok((level.name.trim().into(), optional(text, false, &level.name)?.ok_or_else(blank)?))
        };
        Ok(Some(Effect::Levels(self.answers.iter().map(answer).collect::<Result<_, _>>()?)))
    }
}

impl ModelSheet {
    /// A logit with one empty line, and a scale for a default rate of 10 %.
    pub fn score_function(lang: Lang) -> Self {
        let name = Text::new("Score function", "Fonction de score");
        let scale = ScaleSheet::of(&Scale::around(0.1), lang);
        Self {
            name,
            link: Some(Link::Logit),
            intercept: "0".into(),
            lines: vec![Line::default()],
            scale,
            ..Self::default()
        }
    }

    /// Points for each answer, and no PD.
    pub fn questionnaire() -> Self {
        let bands =
            [("A", "70", "", Decision::Accept), ("B", "50", "70", Decision::Review), ("C", "", "50", Decision::Refuse)];
        let bands = bands.map(|(grade, from, to, decision)| BandLine {
            grade: grade.into(),
            from: from.into(),
            to: to.into(),
            decision,
            ..BandLine::default()
        });
        let scale = ScaleSheet { on: Measure::Score, closed: End::Low, bands: bands.into() };
        let lines = vec![Line::new(LineKind::Category)];
        Self {
            name: Text::same("Questionnaire"),
            safer: Safer::Higher,
            intercept: "0".into(),
            lines,
            scale,
            ..Self::default()
        }
    }

    /// A sheet from which to make a changed copy of a model.
    pub fn of(model: &Model, lang: Lang) -> Self {
        let mut base = model.clone();
        let form = std::mem::take(&mut base.form);
        let policy = PolicySheet::take(&mut base, lang);
        let mut sheet = Self { policy, form, ..Self::in_lines(&base, lang) };
        // Whatever the lines cannot express must not be dropped.
        let same = |copy: Model| copy.inputs == model.inputs && copy.steps == model.steps && copy.score == model.score;
        if model.origin.kind == OriginKind::Fitted || !sheet.model().is_ok_and(same) {
            sheet.policy.fitted_limits = base.inputs.iter().map(|input| limit_texts(input.limits, lang)).collect();
            sheet.fitted = Some(base);
            sheet.lines = Vec::new();
        }
        sheet
    }

    /// As much of a model as lines can express.
    fn in_lines(model: &Model, lang: Lang) -> Self {
        let mut sheet = Self {
            name: model.name.clone(),
            note: model.origin.note.clone(),
            scale: ScaleSheet::of(&model.scale, lang),
            ..Self::default()
        };
        if model.origin.kind == OriginKind::Published {
            sheet.name = Text::both(|lang| model.name.get(lang).to_string() + &tr!(lang, " (adapted)", " (adapté)"));
        }
        sheet.link = model.score.link;
        sheet.safer = model.score.safer;
        sheet.intercept = lang.plain(model.score.intercept);
        let inputs = model.inputs.iter().map(|input| Line {
            kind: if input.levels.is_empty() { LineKind::Number } else { LineKind::Category },
            name: input.name.clone(),
            label: input.label.clone(),
            unit: Text::both(|lang| input.unit(lang).into()),
            whole: input.whole,
            changeable: input.changeable,
            protected: input.protected,
            limits: limit_texts(input.limits, lang),
            help: input.help.clone(),
            choices: input.choices.clone(),
            answers: input.levels.iter().map(|level| (level.clone(), String::new())).collect(),
            ..Line::default()
        });
        let derived = model.steps.iter().filter_map(|step| {
            let Step::Formula { name, label, formula } = step.clone() else { return None };
            Some(Line { name, label, formula, ..Line::new(LineKind::Formula) })
        });
        sheet.lines = inputs.chain(derived).collect();
        for line in &mut sheet.lines {
            let Some(term) = model.score.terms.iter().find(|term| term.variable == line.name) else { continue };
            match &term.effect {
                Effect::Bins(_) => {}
                Effect::Coefficient(coefficient) => line.coefficient = lang.plain(*coefficient),
                Effect::Levels(values) => line.answers.iter_mut().for_each(|(level, text)| {
                    *text = values
                        .iter()
                        .find(|(name, _)| *name == level.name)
                        .map(|(_, value)| lang.plain(*value))
                        .unwrap_or_default();
                }),
            }
        }
        sheet
    }

    /// The model as typed, once checked that it can score.
    pub fn model(&self) -> Result<Model, Invalid> {
        let name = self.name.clone();
        let scale = self.scale.scale()?;
        let mut model = match &self.fitted {
            Some(fitted) => Model { name, scale, ..fitted.clone() },
            None => self.typed_model(name, scale)?,
        };
        self.policy.add_to(&mut model)?;
        self.add_form_to(&mut model)?;
        Scorer::new(&model)?;
        Ok(model)
    }

    /// How its score gives a PD, which is known before its variables are typed.
    pub fn pd_function(&self) -> Score {
        let typed = || Score { safer: self.safer, link: self.link, ..Score::log_odds(0.0, Vec::new()) };
        self.fitted.as_ref().map_or_else(typed, |fitted| fitted.score.clone())
    }

    fn typed_model(&self, name: Text, scale: Scale) -> Result<Model, Invalid> {
        let mut inputs = Vec::new();
        let mut steps = Vec::new();
        let mut terms = Vec::new();
        for line in &self.lines {
            let name = line.name.trim().to_string();
            let label = line.label.clone();
            if name.is_empty() {
                return Err(Invalid::Name(name));
            }
            let is_unvalued =
                line.kind == LineKind::Category && line.answers.iter().all(|(_, text)| text.trim().is_empty());
            let effect = if is_unvalued && self.feeds_a_formula(&name) { None } else { line.effect()? };
            match effect {
                Some(effect) => terms.push(Term::new(&name, effect)),
                None if self.feeds_a_formula(&name) => {}
                None => return Err(Invalid::NotANumber { place: name, text: String::new() }),
            }
            let percent = line.is_percent();
            let levels = line
                .answers
                .iter()
                .map(|(level, _)| Level { name: level.name.trim().into(), ..level.clone() })
                .collect();
            let unit = if percent { Text::default() } else { line.unit.clone() };
            match line.kind {
                LineKind::Formula => steps.push(Step::Formula { name, label, formula: line.formula.clone() }),
                _ => inputs.push(Input {
                    limits: limits(&line.limits, &name, percent)?,
                    name,
                    label,
                    levels,
                    unit,
                    percent,
                    whole: line.whole,
                    changeable: line.changeable,
                    protected: line.protected,
                    help: line.help.clone(),
                    choices: line.choices.clone(),
                    ..Input::default()
                }),
            }
        }
        let intercept = optional(&self.intercept, false, "β₀")?.unwrap_or(0.0);
        let score = Score { safer: self.safer, link: self.link, ..Score::log_odds(intercept, terms) };
        Ok(Model {
            name,
            origin: Origin { kind: OriginKind::Typed, note: self.note.clone() },
            inputs,
            steps,
            score,
            scale,
            judgement: None,
            form: Default::default(),
            rules: Vec::new(),
        })
    }

    fn feeds_a_formula(&self, name: &str) -> bool {
        let conditions = self.policy.rules.iter().map(|rule| &rule.condition);
        let mut formulas = self.lines.iter().map(|line| &line.formula).chain(conditions);
        formulas.any(|formula| formula.to_lowercase().contains(&name.to_lowercase()))
    }
}
