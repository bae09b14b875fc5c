//! A model's fields in the order in which they are asked. The inputs themselves never move, so no order changes a score.

use ardoise_text::Lang;

use crate::Model;
use crate::form::OpenQuestion;
use crate::model::Input;

/// One thing that a form asks.
#[derive(Clone, Copy, Debug, PartialEq)]
pub enum Field<'a> {
    /// An input, with its place in [`Model::inputs`].
    Input(usize, &'a Input),
    /// An open question, with its place among the form's.
    Question(usize, &'a OpenQuestion),
}

/// Fields under one heading.
#[derive(Clone, Debug, PartialEq)]
pub struct Group<'a> {
    /// Empty if it has no heading.
    pub title: &'a str,
    /// At least one.
    pub fields: Vec<Field<'a>>,
}

impl<'a> Field<'a> {
    /// The column that holds it in a file.
    pub fn name(self) -> &'a str {
        match self {
            Self::Input(_, input) => &input.name,
            Self::Question(_, question) => &question.name,
        }
    }

    /// Its label or else its name, then any unit in brackets.
    pub fn caption(self, lang: Lang) -> String {
        match self {
            Self::Input(_, input) if input.unit(lang).is_empty() => input.label(lang).into(),
            Self::Input(_, input) => format!("{} ({})", input.label(lang), input.unit(lang)),
            Self::Question(_, question) => question.label(lang).into(),
        }
    }

    /// What head office says of it, which may be nothing.
    pub fn help(self, lang: Lang) -> &'a str {
        match self {
            Self::Input(_, input) => input.help.get(lang),
            Self::Question(_, question) => question.help.get(lang),
        }
    }
}

impl Input {
    /// What a file may call its column: its name, a label, or a label with its unit as a form shows it.
    pub fn headings(&self) -> Vec<String> {
        let captions = [Lang::En, Lang::Fr].map(|lang| Field::Input(0, self).caption(lang));
        let names = [&self.name, &self.label.en, &self.label.fr].into_iter().chain(&captions);
        names.filter(|name| !name.is_empty()).cloned().collect()
    }
}

impl Model {
    /// Whether it has any wording, form or policy, which another model could take over.
    pub fn is_designed(&self) -> bool {
        let is_worded = |input: &Input| {
            let has_text = [&input.label, &input.help].iter().any(|text| !text.is_empty());
            has_text || !input.choices.is_empty() || input.levels.iter().any(|level| !level.label.is_empty())
        };
        let is_marked = |input: &Input| input.changeable || input.protected;
        self.has_policy()
            || !crate::is_default(&self.form)
            || self.inputs.iter().any(|input| is_worded(input) || is_marked(input))
    }

    /// Every input and open question once, in the order of the form and under its headings.
    pub fn layout(&self, lang: Lang) -> Vec<Group<'_>> {
        let questions =
            self.form.questions.iter().enumerate().map(|(place, question)| Field::Question(place, question));
        let inputs = self.inputs.iter().enumerate().map(|(slot, input)| Field::Input(slot, input));
        let mut unplaced: Vec<Field> = questions.chain(inputs).collect();
        let mut groups = Vec::new();
        for section in &self.form.sections {
            let take = |name: &String| Some(unplaced.remove(unplaced.iter().position(|field| field.name() == name)?));
            let fields = section.fields.iter().filter_map(take).collect();
            groups.push(Group { title: section.title.get(lang), fields });
        }
        groups.push(Group { title: "", fields: unplaced });
        groups.retain(|group| !group.fields.is_empty());
        groups
    }
}
