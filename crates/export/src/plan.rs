//! A model taken apart into what every format needs: names resolved, and each category's steps folded into one table.

use ardoise_credit::bins::Bins;
use ardoise_credit::formula::{Formula, Node};
use ardoise_credit::machine::Machine;
use ardoise_credit::model::{Effect, Filler, Input, Level, Safer, Step, Term};
use ardoise_credit::scale::{Band, Decision, End, Measure};
use ardoise_credit::{Invalid, Model, Scorer};
use ardoise_table::{Decimal, cell, number};

use crate::Refusal;

pub struct Plan<'m> {
    pub model: &'m Model,
    /// Each state of each variable that is a number. One only uses those before it.
    pub numbers: Vec<(&'m str, Definition)>,
    pub parts: Vec<(&'m str, Part<'m>)>,
    /// The numbers that are not zero for applicants like those in training.
    pub scopes: Vec<usize>,
}

pub enum Definition {
    /// A place among the model's inputs.
    Input(usize),
    /// With the number that each of its variables stands for.
    Formula(Node, Vec<usize>),
    Fill(usize, f64),
    Cap(usize, [f64; 2]),
}

/// What a term adds to the score. `blank` is absent if a blank leaves the applicant unscored.
pub enum Part<'m> {
    Slope { number: usize, coefficient: f64, blank: Option<f64> },
    Bins { number: usize, bins: &'m Bins, blank: Option<f64> },
    Lookup { input: usize, cases: Vec<(Vec<String>, f64)>, blank: Option<f64> },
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
    pub fn of(model: &'m Model) -> Result<Self, Refusal> {
        Scorer::new(model).map_err(Refusal::Invalid)?;
        match model.score.machine {
            Some(Machine::Trees(_)) => return Err(Refusal::Trees),
            Some(Machine::Network(_)) => return Err(Refusal::Network),
            None => {}
        }
        let mut plan = Self { model, numbers: Vec::new(), parts: Vec::new(), scopes: Vec::new() };
        for (place, input) in model.inputs.iter().enumerate().filter(|(_, input)| input.levels.is_empty()) {
            plan.numbers.push((&input.name, Definition::Input(place)));
        }
        model.steps.iter().try_for_each(|step| plan.add(step))?;
        for term in &model.score.terms {
            let number = || plan.number(&term.variable);
            let blank = term.missing;
            let part = match &term.effect {
                Effect::Coefficient(coefficient) => Part::Slope { number: number()?, coefficient: *coefficient, blank },
                Effect::Bins(bins) => Part::Bins { number: number()?, bins, blank },
                Effect::Levels(values) => plan.lookup(term, values)?,
            };
            plan.parts.push((&term.variable, part));
        }
        Ok(plan)
    }

    /// The latest state of the number with this name.
    fn number(&self, name: &str) -> Result<usize, Refusal> {
        let states = (0..self.numbers.len()).rev().filter(|place| !self.scopes.contains(place));
        let (places, names): (Vec<usize>, Vec<&str>) = states.map(|place| (place, self.numbers[place].0)).unzip();
        let found = cell::find(&names, name, Decimal::Point).map(|found| places[found]);
        found.ok_or_else(|| unknown(name))
    }

    fn input(&self, name: &str) -> Option<usize> {
        cell::find(&self.model.inputs.iter().map(|input| &input.name).collect::<Vec<_>>(), name, Decimal::Point)
    }

    fn formula(&self, text: &str) -> Result<Definition, Refusal> {
        let invalid = |mistake| Refusal::Invalid(Invalid::Formula { name: text.into(), mistake });
        let Formula { variables, root } = Formula::parse(text).map_err(invalid)?;
        Ok(Definition::Formula(root, variables.iter().map(|name| self.number(name)).collect::<Result<_, _>>()?))
    }

    fn add(&mut self, step: &'m Step) -> Result<(), Refusal> {
        let state = match step {
            Step::Formula { name, formula, .. } => (name.as_str(), self.formula(formula)?),
            Step::Scope { condition } => (condition.as_str(), self.formula(condition)?),
            Step::Fill { variable, with: Filler::Number(value) } => {
                let before = self.number(variable)?;
                (self.numbers[before].0, Definition::Fill(before, *value))
            }
            Step::Cap { variable, low, high } => {
                let before = self.number(variable)?;
                (self.numbers[before].0, Definition::Cap(before, [*low, *high]))
            }
            // These act on categories, and `lookup` applies them.
            Step::Merge { .. } | Step::Fill { .. } => return Ok(()),
        };
        self.scopes.extend(matches!(step, Step::Scope { .. }).then_some(self.numbers.len()));
        self.numbers.push(state);
        Ok(())
    }

    fn lookup(&self, term: &Term, values: &[(String, f64)]) -> Result<Part<'m>, Refusal> {
        let input = self.input(&term.variable).ok_or_else(|| unknown(&term.variable))?;
        let is_this_input = |variable: &str| self.input(variable) == Some(input);
        let value = |start: Option<&'m String>| {
            let end = self.model.steps.iter().fold(start, |level, step| match (step, level) {
                (Step::Merge { variable, levels, into }, Some(level))
                    if is_this_input(variable) && levels.contains(level) =>
                {
                    Some(into)
                }
                (Step::Fill { variable, with: Filler::Level(filler) }, None) if is_this_input(variable) => Some(filler),
                _ => level,
            });
            end.map_or(term.missing, |end| values.iter().find(|(name, _)| name == end).map(|(_, value)| *value))
        };
        let levels = &self.model.inputs[input].levels;
        let cases = spellings(levels).into_iter().zip(levels);
        let cases = cases.filter_map(|(spellings, level)| Some((spellings, value(Some(&level.name))?))).collect();
        Ok(Part::Lookup { input, cases, blank: value(None) })
    }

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

fn unknown(name: &str) -> Refusal {
    Refusal::Invalid(Invalid::UnknownVariable(name.into()))
}

/// Every way to write each level. A text goes to one level only, and a name wins over a label.
fn spellings(levels: &[Level]) -> Vec<Vec<String>> {
    let mut all: Vec<Vec<String>> = levels.iter().map(|level| vec![level.name.trim_matches(' ').into()]).collect();
    for (place, level) in levels.iter().enumerate() {
        // A database that holds a code as a number writes it `2` or `2.0`.
        let code = level.name.parse::<f64>().ok().filter(|code| code.is_finite());
        let codes = code.map_or(Vec::new(), |code| vec![code.to_string(), format!("{code:?}")]);
        for text in level.spellings.iter().chain([&level.label.en, &level.label.fr]).chain(&codes) {
            if !text.is_empty() && !all.iter().any(|known| known.contains(text)) {
                all[place].push(text.clone());
            }
        }
    }
    all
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
    use ardoise_text::Text;

    use super::{Level, pieces, spellings};

    /// By hand: level at 0.2 up to 0.25, a rise of 0.3 over 0.25, a jump at 0.5 that makes no piece, then level at 0.75.
    #[test]
    fn a_curve_is_level_beyond_its_ends_and_may_jump() {
        let found = pieces(&[[0.25, 0.2], [0.5, 0.5], [0.5, 0.75]]);
        let figures: Vec<_> = found.iter().map(|piece| [piece.from, piece.level, piece.rise, piece.run]).collect();
        assert_eq!(figures, [[0.0, 0.2, 0.0, 1.0], [0.25, 0.2, 0.3, 0.25], [0.5, 0.75, 0.0, 1.0]]);
    }

    #[test]
    fn a_label_never_takes_the_name_of_another_level() {
        let levels = [Level { label: Text::new("rent", "loyer"), ..Level::named("2") }, Level::named("rent")];
        assert_eq!(spellings(&levels), [vec!["2", "loyer", "2.0"], vec!["rent"]]);
    }
}
