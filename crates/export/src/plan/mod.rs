//! A model taken apart into what every format needs: names resolved, and each category's steps folded into one table.

mod assemble;
mod curves;

use ardoise_credit::Model;
use ardoise_credit::bins::Bins;
use ardoise_credit::formula::Node;
use ardoise_credit::model::{Input, Safer};
use ardoise_credit::scale::{Band, Decision, End, Measure};
use ardoise_table::{Decimal, cell, number};

pub struct Plan<'m> {
    pub model: &'m Model,
    /// Each state of each variable that is a number. One only uses those before it.
    pub numbers: Vec<(String, Definition)>,
    pub parts: Vec<(String, Part<'m>)>,
    /// The numbers that are not zero for applicants like those in training.
    pub scopes: Vec<usize>,
    /// The numbers that are states of the model's own variables.
    states: Vec<usize>,
}

#[derive(PartialEq)]
pub enum Definition {
    /// A place among the model's inputs.
    Input(usize),
    /// With the number that each of its variables stands for.
    Formula(Node, Vec<usize>),
    Fill(usize, f64),
    Cap(usize, [f64; 2]),
    /// 1 at one level of a category, and 0 at the others.
    Indicator(Lookup),
}

/// A number for each answer to a category. An answer that is not listed has none.
#[derive(PartialEq)]
pub struct Lookup {
    /// A place among the model's inputs.
    pub input: usize,
    /// Each level's spellings, with its number.
    pub cases: Vec<(Vec<String>, f64)>,
    pub blank: Option<f64>,
}

impl Lookup {
    /// The same, with one case for all the levels that share a number.
    pub fn by_value(&self) -> Self {
        let mut cases: Vec<(Vec<String>, f64)> = Vec::new();
        for (texts, value) in &self.cases {
            match cases.iter_mut().find(|(_, other)| other == value) {
                Some((known, _)) => known.extend_from_slice(texts),
                None => cases.push((texts.clone(), *value)),
            }
        }
        Self { cases, ..*self }
    }
}

/// What a term adds to the score. `blank` is absent if a blank leaves the applicant unscored.
pub enum Part<'m> {
    Slope { number: usize, coefficient: f64, blank: Option<f64> },
    Bins { number: usize, bins: &'m Bins, blank: Option<f64> },
    Lookup(Lookup),
}

/// A stretch of a calibration curve: from `from` on, a PD becomes `level + rise × (PD − from) / run`.
#[derive(Clone, Copy)]
pub struct Piece {
    pub from: f64,
    pub level: f64,
    pub rise: f64,
    pub run: f64,
}

/// How a score becomes the link's argument: `slope × (score − origin)`.
pub struct Risk {
    pub slope: f64,
    pub origin: f64,
}
/// What a band gives an applicant.
pub enum Award<'m> {
    Text(&'m str),
    Share(Option<f64>),
}

impl<'m> Plan<'m> {
    pub fn risk(&self) -> Risk {
        let score = &self.model.score;
        let sign = if score.safer == Safer::Lower { 1.0 } else { -1.0 };
        match score.points {
            Some(points) => Risk { slope: sign / points.factor(), origin: points.offset() },
            None => Risk { slope: sign, origin: 0.0 },
        }
    }

    /// The bands, from the lowest PD or score.
    pub fn bands(&self) -> Vec<&'m Band> {
        let mut bands: Vec<&Band> = self.model.scale.bands.iter().collect();
        bands.sort_by(|a, b| a.from.unwrap_or(f64::MIN).total_cmp(&b.from.unwrap_or(f64::MIN)));
        bands
    }

    /// Where each band but the last ends. Ardoise rounds a score to ten decimals first, which this margin equals.
    pub fn tops(&self) -> Vec<f64> {
        let scale = &self.model.scale;
        let bands = self.bands();
        let margin = match (scale.on, scale.closed) {
            (Measure::Pd, _) => 0.0,
            (Measure::Score, End::Low) => -5e-11,
            (Measure::Score, End::High) => 5e-11,
        };
        bands[1..].iter().filter_map(|band| Some(band.from? + margin)).collect()
    }

    /// Each result that the scale gives, by its name for programs, with its value in each of [`Self::bands`].
    pub fn awards(&self) -> Vec<(&'static str, Vec<Award<'m>>)> {
        let decision = |decision: Decision| ["accept", "review", "refuse"][decision as usize];
        let each = |award: &dyn Fn(&'m Band) -> Award<'m>| self.bands().into_iter().map(award).collect::<Vec<_>>();
        let mut all = vec![
            ("grade", each(&|band| Award::Text(&band.grade))),
            ("decision", each(&|band| Award::Text(decision(band.decision)))),
            ("rate", each(&|band| Award::Share(band.rate))),
            ("risk_weight", each(&|band| Award::Share(band.risk_weight))),
        ];
        all.retain(|(_, awards)| awards.iter().any(|award| !matches!(award, Award::Share(None))));
        all
    }

    /// A name for something that an export adds, which no input bears.
    pub fn free_name(&self, name: &str) -> String {
        let taken = self.model.inputs.iter().any(|input| input.name.eq_ignore_ascii_case(name));
        if taken { self.free_name(&format!("ardoise_{name}")) } else { name.into() }
    }
}

/// The texts that stand for a blank in an input, in capitals if they are the usual ones.
pub fn blank_texts(input: &Input) -> Vec<String> {
    cell::MISSING.iter().map(|word| word.to_uppercase()).chain(input.missing.iter().cloned()).collect()
}

/// The numbers that stand for a blank in an input.
pub fn blank_numbers(input: &Input) -> Vec<f64> {
    input.missing.iter().filter_map(|code| Some(number::parse_either(code, Decimal::Point)?.value)).collect()
}

/// A calibration curve from a PD of 0 up. It is level beyond its ends.
pub fn pieces(points: &[[f64; 2]]) -> Vec<Piece> {
    let level = |[from, level]: [f64; 2]| Piece { from, level, rise: 0.0, run: 1.0 };
    let joins = points.array_windows().filter(|[[x0, _], [x1, _]]| x1 > x0);
    let joins = joins.map(|&[[x0, y0], [x1, y1]]| Piece { from: x0, level: y0, rise: y1 - y0, run: x1 - x0 });
    let first = points.first().filter(|[from, _]| *from > 0.0).map(|&[_, start]| level([0.0, start]));
    first.into_iter().chain(joins).chain(points.last().copied().map(level)).collect()
}

#[cfg(test)]
mod tests {
    use super::pieces;

    /// By hand: level at 0.2 up to 0.25, a rise of 0.3 over 0.25, a jump at 0.5 that makes no piece, then level at 0.75.
    #[test]
    fn a_curve_is_level_beyond_its_ends_and_may_jump() {
        let found = pieces(&[[0.25, 0.2], [0.5, 0.5], [0.5, 0.75]]);
        let figures: Vec<_> = found.iter().map(|piece| [piece.from, piece.level, piece.rise, piece.run]).collect();
        assert_eq!(figures, [[0.0, 0.2, 0.0, 1.0], [0.25, 0.2, 0.3, 0.25], [0.5, 0.75, 0.0, 1.0]]);
    }
}
