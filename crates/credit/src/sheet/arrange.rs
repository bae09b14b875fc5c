//! The order, the sections and the open questions of a form while it is being designed.

use ardoise_table::cell;
use ardoise_text::{Lang, Text};

use super::ModelSheet;
use super::field::complete;
use crate::form::{OpenQuestion, Section};
use crate::model::Input;
use crate::{Invalid, Model};

/// One step along a form.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Move {
    /// Toward its start.
    Up,
    /// Toward its end.
    Down,
}

impl ModelSheet {
    /// Each field in one section. The last has no title and holds those that are in no other, so it may be empty.
    pub fn sections(&self) -> Vec<Section> {
        let mut unplaced: Vec<String> = self.fields().into_iter().map(|field| field.input.name).collect();
        let mut sections = self.form.sections.clone();
        for section in &mut sections {
            section.fields.retain(|name| {
                let place = unplaced.iter().position(|field| field.trim() == name.trim());
                place.map(|place| unplaced.remove(place)).is_some()
            });
        }
        match sections.last_mut().filter(|last| last.title.is_empty()) {
            Some(last) => last.fields.append(&mut unplaced),
            None => sections.push(Section { title: Text::default(), fields: unplaced }),
        }
        sections
    }

    fn settled_sections(&mut self) -> &mut Vec<Section> {
        self.form.sections = self.sections();
        &mut self.form.sections
    }

    /// Adds an empty section, after the other titled ones.
    pub fn add_section(&mut self, title: Text) {
        let sections = self.settled_sections();
        sections.insert(sections.len() - 1, Section { title, fields: Vec::new() });
    }

    /// Changes the title of the section at this place of [`Self::sections`].
    pub fn set_title(&mut self, place: usize, title: Text) {
        self.settled_sections()[place].title = title;
    }

    /// Takes a section away. Its fields stay, in no section.
    pub fn remove_section(&mut self, place: usize) {
        let sections = self.settled_sections();
        let removed = sections.remove(place);
        if let Some(last) = sections.last_mut() {
            last.fields.splice(..0, removed.fields);
        }
    }

    /// Moves a section past its neighbour. The fields that are in no section stay last.
    pub fn move_section(&mut self, place: usize, step: Move) {
        let sections = self.settled_sections();
        match step {
            Move::Up if place > 0 => sections.swap(place - 1, place),
            Move::Down if place + 2 < sections.len() => sections.swap(place, place + 1),
            _ => {}
        }
    }

    /// Moves a field past its neighbour, or from the edge of its section into the next.
    pub fn move_field(&mut self, name: &str, step: Move) {
        let sections = self.settled_sections();
        let find =
            |(place, section): (usize, &Section)| Some((place, section.fields.iter().position(|field| field == name)?));
        let Some((place, row)) = sections.iter().enumerate().find_map(find) else { return };
        match step {
            Move::Up if row > 0 => sections[place].fields.swap(row - 1, row),
            Move::Down if row + 1 < sections[place].fields.len() => sections[place].fields.swap(row, row + 1),
            Move::Up if place > 0 => {
                let field = sections[place].fields.remove(row);
                sections[place - 1].fields.push(field);
            }
            Move::Down if place + 1 < sections.len() => {
                let field = sections[place].fields.remove(row);
                sections[place + 1].fields.insert(0, field);
            }
            _ => {}
        }
    }

    /// Puts a field at the end of the section at this place of [`Self::sections`].
    pub fn place_field(&mut self, name: &str, place: usize) {
        let sections = self.settled_sections();
        sections.iter_mut().for_each(|section| section.fields.retain(|field| field != name));
        sections[place].fields.push(name.into());
    }

    /// Adds an open question, unless its name is blank or taken.
    pub fn add_question(&mut self, name: &str) -> Result<(), Invalid> {
        let key = cell::fold(name);
        if key.is_empty() || self.fields().iter().any(|field| cell::fold(&field.input.name) == key) {
            return Err(Invalid::Name(name.trim().into()));
        }
        self.form.questions.push(OpenQuestion {
            name: name.trim().into(),
            for_client: true,
            ..OpenQuestion::default()
        });
        Ok(())
    }

    /// Takes an open question away.
    pub fn remove_question(&mut self, name: &str) {
        self.form.questions.retain(|question| question.name != name);
    }

    /// Gives a model this form, with each text in both languages.
    pub(super) fn add_form_to(&self, model: &mut Model) -> Result<(), Invalid> {
        model.form.questions = self.form.questions.clone();
        let mut sections = self.sections();
        // An order that a form would take anyway is not written, so that such a model stays in version 1.
        let usual = self.fields().into_iter().map(|field| field.input.name);
        sections.pop_if(|last| usual.filter(|name| last.fields.contains(name)).eq(last.fields.iter().cloned()));
        sections.retain(|section| !section.fields.is_empty());
        for name in sections.iter_mut().flat_map(|section| &mut section.fields) {
            // A fitted input keeps its column's name, spaces included.
            if let Some(input) = model.inputs.iter().find(|input| input.name.trim() == name) {
                name.clone_from(&input.name);
            }
        }
        model.form.sections = sections;

        model.form.sections.iter_mut().for_each(|section| complete(&mut section.title));
        model.rules.iter_mut().for_each(|rule| complete(&mut rule.name));
        for question in &mut model.form.questions {
            [&mut question.label, &mut question.help].into_iter().for_each(complete);
        }
        for input in &mut model.inputs {
            [&mut input.label, &mut input.help, &mut input.unit].into_iter().for_each(complete);
            input.levels.iter_mut().for_each(|level| complete(&mut level.label));
            input.choices.iter_mut().for_each(|choice| complete(&mut choice.label));
            check_wording(input)?;
        }
        Ok(())
    }
}

/// Refuses a list in which two answers read the same.
fn check_wording(input: &Input) -> Result<(), Invalid> {
    let is_worded = input.levels.iter().any(|level| !level.label.is_empty()) || !input.choices.is_empty();
    for lang in [Lang::En, Lang::Fr].into_iter().filter(|_| is_worded) {
        let levels = input.levels.iter().map(|level| level.label(lang).to_string());
        let mut seen = Vec::new();
        for wording in levels.chain(input.choices.iter().map(|choice| choice.label(lang))) {
            let key = cell::fold(&wording);
            if seen.contains(&key) {
                return Err(Invalid::SameWording { variable: input.name.clone(), wording });
            }
            seen.push(key);
        }
    }
    Ok(())
}
