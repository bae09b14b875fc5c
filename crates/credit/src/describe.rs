//! A model laid out for a reader.

use ardoise_text::{Cell, Format, Grid, Lang, tr};

use crate::model::{Effect, Link, Safer, Step};
use crate::reasons::show;
use crate::{Model, Value};

impl Model {
    /// Which way the score runs, and how it gives a PD.
    pub fn reading(&self, lang: Lang) -> String {
        let (safer, sign) = match self.score.safer {
            Safer::Higher => {
                (tr!(lang, "A higher score S is safer.", "Un score S plus élevé est plus sûr."), ["", "−"])
            }
            Safer::Lower => {
                (tr!(lang, "A higher score S is riskier.", "Un score S plus élevé est plus risqué."), ["−", ""])
            }
        };
        match self.score.link {
            Some(Link::Logit) => format!("{safer} PD = 1 / (1 + exp({}S)).", sign[0]),
            Some(Link::Probit) => format!("{safer} PD = Φ({}S).", sign[1]),
            None => tr!(lang, "{safer} The model gives no PD.", "{safer} Le modèle ne donne pas de PD."),
        }
    }

    /// What is done to the inputs before the score, one sentence a step.
    pub fn preparation(&self, lang: Lang) -> Vec<String> {
        let sentence = |step: &Step| match step {
            Step::Formula { name, formula, .. } => format!("{} = {formula}", lang.quote(self.label(name, lang))),
        };
        self.steps.iter().map(sentence).collect()
    }

    /// What each variable or answer adds to the score.
    pub fn terms_grid(&self, lang: Lang) -> Grid {
        let line = |label: &str, case: String, value: f64| {
            vec![Cell::text(label), Cell::Text(case), Cell::Number(value, Format::Brief)]
        };
        let mut rows = vec![line(lang.pick("Constant", "Constante"), String::new(), self.score.intercept)];
        for term in &self.score.terms {
            let label = self.label(&term.variable, lang);
            match &term.effect {
                Effect::Coefficient(coefficient) => {
                    rows.push(line(label, tr!(lang, "per unit", "par unité"), *coefficient))
                }
                Effect::Levels(levels) => {
                    rows.extend(levels.iter().map(|(level, value)| {
                        line(label, show(self, &term.variable, Value::Level(level), lang), *value)
                    }));
                }
            }
        }
        let head = lang.pick(["Variable", "Value", "Adds to the score"], ["Variable", "Valeur", "Ajoute au score"]);
        Grid::new(lang.pick("Score function", "Fonction de score"), &head, rows)
    }
}
