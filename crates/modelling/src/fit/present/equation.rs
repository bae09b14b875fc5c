//! A regression's score, written out in the names of the file's columns.

use ardoise_text::{Format, Lang};

use crate::fit::{Coefficient, Names, Report};
use crate::terms::{Bend, Factor, Part, Product};

fn signed(value: f64, format: Format, lang: Lang) -> String {
    format!("{} {}", if value < 0.0 { "−" } else { "+" }, lang.number(value.abs(), format))
}

fn written(factor: &Factor) -> String {
    match &factor.part {
        Part::Level(level) => format!("[{} = {level}]", factor.variable),
        _ => Names::default().product(&Product(vec![factor.clone()])),
    }
}

impl Report {
    /// The score's equation, one piece a term, each with its sign.
    pub fn equation(&self, lang: Lang) -> Vec<String> {
        let piece = |term: &Coefficient| {
            let size = signed(term.estimate, Format::Estimate, lang);
            match (&term.variable, &term.level) {
                (None, _) => format!("S = {}", size.trim_start_matches('+').replacen(' ', "", 1)),
                _ if !term.factors.is_empty() => {
                    term.factors.iter().fold(size, |piece, factor| format!("{piece} × {}", written(factor)))
                }
                (Some(variable), None) if self.scorecard => format!("{size} × WoE({variable})"),
                (Some(variable), None) => format!("{size} × {variable}"),
                (Some(variable), Some(level)) => format!("{size} × [{variable} = {level}]"),
            }
        };
        self.coefficients.iter().map(piece).collect()
    }

    /// What each curved piece of a spline stands for in the equation, in parts that should not be broken.
    pub fn spline_equations(&self, lang: Lang) -> Vec<Vec<String>> {
        let define = |(factor, bend): (&Factor, &Bend)| {
            let cube = |(knot, weight): (f64, f64)| {
                let weight = signed(weight, Format::Brief, lang);
                let shift = signed(-knot, Format::Brief, lang);
                format!("{weight} × max({} {shift}{} 0)³", factor.variable, lang.pick(",", " ;"))
            };
            let mut parts = bend.pieces().map(cube);
            parts[0] = format!("{} = {}", written(factor), parts[0].trim_start_matches("+ "));
            parts.into()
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
