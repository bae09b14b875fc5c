//! A column before and after imputation, as a table.

use ardoise_text::{Cell, Format, Grid, Lang, tr};

use super::figures::{format_of, loans};
use crate::explore::{ColumnState, Figures, Imputed};
use crate::step::Imputation;

impl Imputed {
    /// What to call one of its states.
    pub fn state_name(&self, state: &ColumnState, lang: Lang) -> String {
        match &state.with {
            None => tr!(lang, "Before", "Avant"),
            Some(Imputation::Typical) if self.levels.is_empty() => tr!(lang, "After: median", "Après : médiane"),
            Some(Imputation::Typical) => tr!(lang, "After: mode", "Après : mode"),
            Some(Imputation::Draw) => tr!(lang, "After: random draws", "Après : tirages au hasard"),
            Some(Imputation::Value(value)) => tr!(lang, "After: {value}", "Après : {value}"),
        }
    }

    /// A number's moments with a row for each state, or a category's levels with two columns for each.
    pub fn grid(&self, lang: Lang) -> Grid {
        let name = &self.title;
        let title = tr!(lang, "{name}, before and after imputation", "{name}, avant et après imputation");
        if self.levels.is_empty() { self.moments(&title, lang) } else { self.shares(&title, lang) }
    }

    fn moments(&self, title: &str, lang: Lang) -> Grid {
        let format = format_of(self.states.iter().map(|state| &state.figures));
        let row = |state: &ColumnState| {
            [vec![Cell::Text(self.state_name(state, lang))], state.figures.cells(format)].concat()
        };
        Grid::new(title, &[&["Imputation"][..], &Figures::head(lang)].concat(), self.states.iter().map(row))
    }

    fn shares(&self, title: &str, lang: Lang) -> Grid {
        let names: Vec<String> = self.states.iter().map(|state| self.state_name(state, lang)).collect();
        let mut head = vec![lang.pick("Level", "Modalité")];
        head.extend(names.iter().flat_map(|name| [name.as_str(), lang.pick("Share", "Part")]));
        let row = |name: &str, cells: &dyn Fn(&ColumnState) -> [Cell; 2]| -> Vec<Cell> {
            [Cell::text(name)].into_iter().chain(self.states.iter().flat_map(cells)).collect()
        };
        let level = |(place, name): (usize, &String)| {
            row(name, &|state| {
                let count = state.counts[place];
                [loans(count), Cell::number(count / state.figures.count, Format::Percent(1))]
            })
        };
        let is_held = |(place, _): &(usize, &String)| self.states.iter().any(|state| state.counts[*place] > 0.0);
        let blanks = row(lang.pick("(blank)", "(vide)"), &|state| [loans(state.figures.missing), Cell::Empty]);
        Grid::new(title, &head, self.levels.iter().enumerate().filter(is_held).map(level).chain([blanks]))
    }
}
