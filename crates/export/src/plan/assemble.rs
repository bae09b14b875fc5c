//! From a model's steps, terms and products to the numbers and parts of a plan.

use ardoise_credit::formula::Formula;
use ardoise_credit::machine::Machine;
use ardoise_credit::model::{Effect, Filler, Level, Step, Term};
use ardoise_credit::product::{self, Factor, ProductTerm};
use ardoise_credit::{Invalid, Model, Scorer};
use ardoise_table::{Decimal, cell};

use super::{Definition, Lookup, Part, Plan, curves};
use crate::Refusal;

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
        if model.has_policy() {
            return Err(Refusal::of_policy(model));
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

#[cfg(test)]
mod tests {
    use ardoise_text::Text;

    use super::{Level, spellings};

    #[test]
    fn a_label_never_takes_the_name_of_another_level() {
        let levels = [Level { label: Text::new("rent", "loyer"), ..Level::named("2") }, Level::named("rent")];
        assert_eq!(spellings(&levels), [vec!["2", "loyer", "2.0"], vec!["rent"]]);
    }
}
