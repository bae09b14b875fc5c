//! A model taken apart into what every format needs: names resolved, and each category's steps folded into one table.

use ardoise_credit::bins::Bins;
use ardoise_credit::formula::{Formula, Node};
use ardoise_credit::machine::Machine;
use ardoise_credit::model::{Effect, Filler, Input, Level, Safer, Step, Term};
use ardoise_credit::product::{self, Factor, ProductTerm};
use ardoise_credit::scale::{Band, Decision, End, Measure};
use ardoise_credit::{Invalid, Model, Scorer};
use ardoise_table::{Decimal, cell, number};

use crate::{Refusal, curves};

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
    pub fn of(model: &'m Model) -> Result<Self, Refusal> {
        Scorer::new(model).map_err(Refusal::Invalid)?;
        match model.score.machine {
            Some(Machine::Trees(_)) => return Err(Refusal::Trees),
            Some(Machine::Network(_) | Machine::TanhNetwork(_) | Machine::SigmoidNetwork(_)) => {
                return Err(Refusal::Network);
            }
            None => {}
        }
        let mut plan = Self { model, numbers: Vec::new(), parts: Vec::new(), scopes: Vec::new(), states: Vec::new() };
        for (place, input) in model.inputs.iter().enumerate().filter(|(_, input)| input.levels.is_empty()) {
            plan.add_state(input.name.clone(), Definition::Input(place));
        }
        (0..model.steps.len()).try_for_each(|place| plan.add_step(place))?;
        model.score.terms.iter().try_for_each(|term| plan.add_term(term))?;
        model.score.products.iter().try_for_each(|term| plan.add_product(term))?;
        Ok(plan)
    }

    /// The latest state of the number with this name.
    fn number(&self, name: &str) -> Result<usize, Refusal> {
        let states = self.states.iter().rev();
        let (places, names): (Vec<usize>, Vec<&str>) = states.map(|&place| (place, &*self.numbers[place].0)).unzip();
        let found = cell::find(&names, name, Decimal::Point).map(|found| places[found]);
        found.ok_or_else(|| unknown(name))
    }

    fn input(&self, name: &str) -> Result<usize, Refusal> {
        let names: Vec<&String> = self.model.inputs.iter().map(|input| &input.name).collect();
        cell::find(&names, name, Decimal::Point).ok_or_else(|| unknown(name))
    }

    fn add_state(&mut self, name: String, definition: Definition) {
        self.states.push(self.numbers.len());
        self.numbers.push((name, definition));
    }

    /// The place of a number that no formula can name. It is added unless it is there already.
    fn share(&mut self, name: String, definition: Definition) -> usize {
        let number = (name, definition);
        self.numbers.iter().position(|known| *known == number).unwrap_or_else(|| {
            self.numbers.push(number);
            self.numbers.len() - 1
        })
    }

    /// The formula of the step at place `step`.
    fn formula(&mut self, step: usize, text: &str) -> Result<Definition, Refusal> {
        let model = self.model;
        let inputs = model.inputs.iter().map(|input| input.name.as_str());
        let names: Vec<&str> = inputs.chain(model.steps[..step].iter().filter_map(Step::defined)).collect();
        let invalid = |mistake| Refusal::Invalid(Invalid::Formula { name: text.into(), mistake });
        let formula = Formula::parse_among(text, &names).map_err(invalid)?;
        let mut numbers = Vec::new();
        for (variable, quoted) in formula.variables.iter().zip(&formula.levels) {
            let Some(quoted) = quoted else {
                numbers.push(self.number(variable)?);
                continue;
            };
            let input = self.input(variable)?;
            let level = model.level_quoted(step, input, quoted).unwrap_or(quoted);
            numbers.push(self.indicator(step, input, level));
            if model.steps[step].defined().is_some() {
                self.require_known(input);
            }
        }
        Ok(Definition::Formula(formula.root, numbers))
    }

    /// An unknown answer must leave no score, though a formula would take it for a blank. So it gets a part of zero.
    fn require_known(&mut self, input: usize) {
        let model = self.model;
        let name = &model.inputs[input].name;
        let has_term = model.score.terms.iter().any(|term| self.input(&term.variable).is_ok_and(|its| its == input));
        if !has_term && self.parts.iter().all(|(other, _)| other != name) {
            self.parts.push((name.clone(), Part::Lookup(self.lookup(0, input, &|_| Some(0.0)))));
        }
    }

    fn add_step(&mut self, place: usize) -> Result<(), Refusal> {
        match &self.model.steps[place] {
            Step::Formula { name, formula, .. } => {
                let definition = self.formula(place, formula)?;
                self.add_state(name.clone(), definition);
            }
            Step::Scope { condition } => {
                let definition = self.formula(place, condition)?;
                let scope = self.share(condition.clone(), definition);
                self.scopes.push(scope);
            }
            Step::Fill { variable, with: Filler::Number(value) } => {
                let before = self.number(variable)?;
                self.add_state(self.numbers[before].0.clone(), Definition::Fill(before, *value));
            }
            Step::Cap { variable, low, high } => {
                let before = self.number(variable)?;
                self.add_state(self.numbers[before].0.clone(), Definition::Cap(before, [*low, *high]));
            }
            // These act on categories, and `lookup` applies them.
            Step::Merge { .. } | Step::Fill { .. } => {}
        }
        Ok(())
    }

    fn add_term(&mut self, term: &'m Term) -> Result<(), Refusal> {
        let number = || self.number(&term.variable);
        let blank = term.missing;
        let part = match &term.effect {
            Effect::Coefficient(coefficient) => Part::Slope { number: number()?, coefficient: *coefficient, blank },
            Effect::Bins(bins) => Part::Bins { number: number()?, bins, blank },
            Effect::Levels(values) => {
                let value = |level: &str| values.iter().find(|(name, _)| name == level).map(|(_, value)| *value);
                let input = self.input(&term.variable)?;
                Part::Lookup(self.lookup(self.model.steps.len(), input, &|level| level.map_or(blank, value)))
            }
        };
        self.parts.push((term.variable.clone(), part));
        Ok(())
    }

    fn add_product(&mut self, term: &ProductTerm) -> Result<(), Refusal> {
        let name = term.factors.name();
        let factors: Vec<usize> = term.factors.0.iter().map(|factor| self.factor(factor)).collect::<Result<_, _>>()?;
        let number = match factors[..] {
            [only] => only,
            _ => self.share(name.clone(), Definition::Formula(curves::product(factors.len()), factors)),
        };
        self.parts.push((name, Part::Slope { number, coefficient: term.coefficient, blank: None }));
        Ok(())
    }

    /// The number that a factor is.
    fn factor(&mut self, factor: &Factor) -> Result<usize, Refusal> {
        let curve = match &factor.part {
            product::Part::Number => return self.number(&factor.variable),
            product::Part::Level(level) => {
                let input = self.input(&factor.variable)?;
                return Ok(self.indicator(self.model.steps.len(), input, level));
            }
            product::Part::Square => curves::square(),
            product::Part::Bend(bend) => curves::bend(bend),
        };
        let number = self.number(&factor.variable)?;
        Ok(self.share(factor.name(), Definition::Formula(curve, vec![number])))
    }

    /// The number that says whether a category is at a level, after so many steps.
    fn indicator(&mut self, steps: usize, input: usize, level: &str) -> usize {
        let lookup = self.lookup(steps, input, &|found| Some((found? == level).into()));
        self.share(format!("{}={level}", self.model.inputs[input].name), Definition::Indicator(lookup))
    }

    /// `value` is given the level, or the blank, that the first `steps` steps make of each answer.
    fn lookup(&self, steps: usize, input: usize, value: &dyn Fn(Option<&str>) -> Option<f64>) -> Lookup {
        let of_answer = |answer| value(self.model.level_after(steps, input, answer));
        let levels = &self.model.inputs[input].levels;
        let cases = spellings(levels).into_iter().zip(levels);
        let cases = cases.filter_map(|(spellings, level)| Some((spellings, of_answer(Some(&level.name))?))).collect();
        Lookup { input, cases, blank: of_answer(None) }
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
