//! What a model's steps make of a category's levels.

use ardoise_table::{Decimal, cell};
use ardoise_text::Lang;

use crate::model::{Filler, Input, Level, Model, Step};

impl Input {
    /// The level that a text stands for: by its name, else by its label, else by another of its spellings.
    pub(crate) fn find_level(&self, text: &str, decimal: Decimal) -> Option<&Level> {
        let spellings: [fn(&Level) -> &str; 3] =
            [|level| &level.name, |level| level.label(Lang::En), |level| level.label(Lang::Fr)];
        let find = |spelling| cell::find(&self.levels.iter().map(spelling).collect::<Vec<&str>>(), text, decimal);
        // A file that labelled its codes left each code as a spelling of its level.
        let by_code = || self.levels.iter().position(|level| cell::find(&level.spellings, text, decimal).is_some());
        spellings.into_iter().find_map(find).or_else(by_code).map(|place| &self.levels[place])
    }
}

impl Model {
    /// What a reader calls a level. One that a merge named after its parts is called after their labels.
    pub fn level_label(&self, variable: &str, name: &str, lang: Lang) -> String {
        let levels = self.input(variable).map_or(&[][..], |input| &input.levels);
        let label = |name: &str| {
            let level = levels.iter().find(|level| level.name == name);
            level.map(|level| level.label(lang))
        };
        let by_parts = || Some(name.split(" / ").map(label).collect::<Option<Vec<_>>>()?.join(" / "));
        label(name).map(String::from).or_else(by_parts).unwrap_or_else(|| name.into())
    }

    /// What the first `steps` steps make of an answer to the input at `slot`. `None` is a blank.
    pub fn level_after<'a>(&'a self, steps: usize, slot: usize, answer: Option<&'a str>) -> Option<&'a str> {
        let names: Vec<&str> = self.inputs.iter().map(|input| input.name.as_str()).collect();
        let is_its = |variable: &str| cell::find(&names, variable, Decimal::Point) == Some(slot);
        self.steps[..steps].iter().fold(answer, |level, step| match (step, level) {
            (Step::Merge { variable, levels, into }, Some(level))
                if is_its(variable) && levels.iter().any(|merged| merged == level) =>
            {
                Some(into)
            }
            (Step::Fill { variable, with: Filler::Level(filler) }, None) if is_its(variable) => Some(filler),
            _ => level,
        })
    }

    /// The level that a formula means by a quoted text, among those that the first `steps` steps leave to an input.
    pub fn level_quoted(&self, steps: usize, slot: usize, text: &str) -> Option<&str> {
        let input = &self.inputs[slot];
        let answers = input.levels.iter().map(|level| Some(level.name.as_str())).chain([None]);
        let left: Vec<&str> = answers.filter_map(|answer| self.level_after(steps, slot, answer)).collect();
        let by_other_name = || {
            let name = &input.find_level(text, Decimal::Point)?.name;
            left.iter().position(|level| level == name)
        };
        cell::find(&left, text, Decimal::Point).or_else(by_other_name).map(|place| left[place])
    }
}
