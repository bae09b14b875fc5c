//! A regression's score, written out in the user's labels.

use ardoise_text::{Format, Lang};

use crate::fit::{Coefficient, Names, Report};
use crate::terms::{Bend, Factor, Part, Product};

fn signed(value: f64, format: Format, lang: Lang) -> String {
    format!("{} {}", if value < 0.0 { "−" } else { "+" }, lang.number(value.abs(), format))
}

impl Names {
    fn indicator(&self, variable: &str, code: &str) -> String {
        format!("[{} = {}]", self.variable(variable), self.codebook.level(variable, code))
    }

    fn written(&self, factor: &Factor) -> String {
        match &factor.part {
            Part::Level(code) => self.indicator(&factor.variable, code),
            _ => self.product(&Product(vec![factor.clone()])),
        }
    }
}

impl Report {
    /// The score's equation, one piece a term, each with its sign.
    pub fn equation(&self, lang: Lang) -> Vec<String> {
        let piece = |term: &Coefficient| {
            // The terms of a curve are large and nearly cancel, so they need more digits.
            let is_curved = term.factors.iter().any(|factor| matches!(factor.part, Part::Square | Part::Bend(_)));
            let size = signed(term.estimate, if is_curved { Format::Brief } else { Format::Estimate }, lang);
            match (&term.variable, &term.level) {
                (None, _) => format!("S = {}", size.trim_start_matches('+').replacen(' ', "", 1)),
                _ if !term.factors.is_empty() => {
                    term.factors.iter().fold(size, |piece, factor| format!("{piece} × {}", self.names.written(factor)))
                }
                (Some(variable), None) if self.scorecard => format!("{size} × WoE({})", self.names.variable(variable)),
                (Some(variable), None) => format!("{size} × {}", self.names.term(variable)),
                (Some(variable), Some(level)) => format!("{size} × {}", self.names.indicator(variable, level)),
            }
        };
        self.coefficients.iter().map(piece).collect()
    }

    /// What each curved piece of a spline stands for in the equation, in parts that should not be broken.
    pub fn spline_equations(&self, lang: Lang) -> Vec<Vec<String>> {
        let define = |(factor, bend): (&Factor, &Bend)| {
            let cube = |knot: f64| {
                let shift = signed(-knot, Format::Brief, lang);
                format!("max({} {shift}{} 0)³", self.names.variable(&factor.variable), lang.pick(",", " ;"))
            };
            let [(start, scale), others @ ..] = bend.pieces();
            let [before, last] = others
                .map(|(knot, weight)| format!("{} × {}", signed(weight / scale, Format::Brief, lang), cube(knot)));
            vec![
                format!("{} = ({}", self.names.written(factor), cube(start)),
                before,
                format!("{last}) / {}", lang.brief(scale.recip())),
            ]
        };
        self.bends().into_iter().map(define).collect()
    }

    /// Each curved piece of a spline that the terms hold, once.
    pub(super) fn bends(&self) -> Vec<(&Factor, &Bend)> {
        let mut bends = Vec::new();
        for factor in self.coefficients.iter().flat_map(|term| &term.factors) {
            if let Part::Bend(bend) = &factor.part
                && !bends.contains(&(factor, bend))
            {
                bends.push((factor, bend));
            }
        }
        bends
    }
}
