//! Variables, levels and terms, in the user's labels.

use ardoise_dataset::present::term_label;
use ardoise_text::{Format, Lang, Text};

use crate::fit::{Coefficient, Effect, Names, Setting, Value};
use crate::terms::{Factor, Part, Product};

/// The name of a square or of an interaction, from those of its variables.
fn compound(parents: &[&str]) -> String {
    if let [number] = parents { format!("{number}²") } else { parents.join(" × ") }
}

impl Names {
    /// A variable's label, or else its name.
    pub fn variable<'a>(&'a self, variable: &'a str) -> &'a str {
        self.codebook.variable(variable)
    }

    /// The same for a square or an interaction too, from the name of its effect.
    pub fn term(&self, name: &str) -> String {
        term_label(name, &self.codebook).unwrap_or_else(|| name.into())
    }

    /// How a quantity of a variable is written: with all its digits that matter, and as a percentage if it is one.
    pub fn format(&self, variable: &str, number: f64) -> Format {
        let is_whole = |decimals: &u8| {
            let shifted = number * libm::pow(10.0, f64::from(*decimals) + 2.0);
            (shifted - shifted.round()).abs() < 1e-6
        };
        if self.is_percentage(variable) { Format::Percent((0..3).find(is_whole).unwrap_or(3)) } else { Format::Brief }
    }

    /// A quantity of a variable.
    pub fn number(&self, variable: &str, number: f64, lang: Lang) -> String {
        lang.number(number, self.format(variable, number))
    }

    /// A quantity, or a level's label.
    pub fn value(&self, variable: &str, value: &Value, lang: Lang) -> String {
        match value {
            Value::Number(number) => self.number(variable, *number, lang),
            Value::Level(code) => self.codebook.level(variable, code).into(),
        }
    }

    /// `housing = owner`.
    pub fn setting(&self, Setting { variable, value }: &Setting, lang: Lang) -> String {
        format!("{} = {}", self.variable(variable), self.value(variable, value, lang))
    }

    /// The label of a variable, or of what is made from `parents`. None if no label goes into it.
    pub(crate) fn predictor_label(&self, name: &str, parents: &[String]) -> Option<String> {
        if parents.is_empty() {
            return self.codebook.get(name)?.label.clone();
        }
        let shown: Vec<&str> = parents.iter().map(|parent| self.variable(parent)).collect();
        (shown != parents).then(|| compound(&shown))
    }

    fn factor(&self, Factor { variable, part }: &Factor) -> String {
        let name = self.variable(variable);
        match part {
            Part::Number => name.into(),
            Part::Square => compound(&[name]),
            Part::Bend(bend) => format!("{name}{}", "′".repeat(bend.place + 1)),
            Part::Level(code) => match self.codebook.level(variable, code) {
                level if level == code && name == variable => format!("{name}={level}"),
                level => format!("{name} = {level}"),
            },
        }
    }

    /// A term's full name.
    pub(crate) fn product(&self, product: &Product) -> String {
        product.0.iter().map(|factor| self.factor(factor)).collect::<Vec<_>>().join(" × ")
    }

    /// Its name under that of its variable. In an interaction, a number says the step that the odds ratio is for.
    pub(crate) fn short_product(&self, product: &Product, steps: Option<&[f64]>) -> Text {
        let steps = steps.filter(|steps| steps.len() > 1);
        let short = |place: usize, factor: &Factor, lang: Lang| match (&factor.part, steps.map(|steps| steps[place])) {
            (Part::Level(code), _) => self.codebook.level(&factor.variable, code).into(),
            (_, Some(step)) if step != 1.0 => {
                format!("{} (+{})", self.factor(factor), self.number(&factor.variable, step, lang))
            }
            _ => self.factor(factor),
        };
        Text::both(|lang| {
            let factors = product.0.iter().enumerate().map(|(place, factor)| short(place, factor, lang));
            factors.collect::<Vec<_>>().join(" × ")
        })
    }
}

impl Coefficient {
    /// The term as a reader sees it, in the user's labels.
    pub fn label(&self, lang: Lang) -> &str {
        match self.variable {
            Some(_) => self.full_name.as_ref().unwrap_or(&self.term),
            None => lang.pick("(Intercept)", "(Constante)"),
        }
    }

    /// The same under the name of its variable: a level, a piece of a curve, or `duration (+12) × owner`.
    pub fn part_name(&self, lang: Lang) -> String {
        let short = self.short_name.as_ref().map(|name| name.get(lang));
        short.or(self.level.as_deref()).unwrap_or(self.label(lang)).into()
    }
}

impl Effect {
    /// The variable, the square or the interaction as a reader sees it, in the user's labels.
    pub fn name(&self, _lang: Lang) -> String {
        self.label.clone().unwrap_or_else(|| self.unlabelled_name())
    }

    /// The same in the names of the file's columns.
    pub(super) fn unlabelled_name(&self) -> String {
        let parents: Vec<&str> = self.parents.iter().chain(&self.square_of).map(String::as_str).collect();
        if parents.is_empty() { self.variable.clone() } else { compound(&parents) }
    }

    /// For a category, the label of the level that the others are compared with, or else its code.
    pub fn reference_name(&self) -> Option<String> {
        self.reference_label.clone().or_else(|| self.reference.clone())
    }
}
