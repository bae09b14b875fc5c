//! The models that the user keeps, to compare and to come back to.

use ardoise_engine::fit::Fit;
use ardoise_engine::lineup::{Kept, LineUp};
use ardoise_engine::recipe::Recipe;
use ardoise_text::{Lang, tr};
use leptos::prelude::*;

use super::Build;

impl Build {
    /// The place of the kept model that the present choices make, if there is one.
    pub fn kept_as(self) -> Option<usize> {
        let current = self.request()?;
        let loaded = self.loaded.get()?;
        // Every variable may be asked for by name or by default.
        let spelt_out = |recipe: &Recipe| Recipe {
            predictors: Some(Self::predictors(recipe, &loaded.profile)),
            excluded: Vec::new(),
            ..recipe.clone()
        };
        let is_current = |fit: Fit| fit.data == current.data && spelt_out(&fit.recipe) == spelt_out(&current.recipe);
        self.kept.read().iter().position(|kept| is_current(kept.fit(&current)))
    }

    /// Keeps the present model under the first free number, unless it is kept already.
    pub fn keep_model(self, lang: Lang) {
        let Some(fit) = untrack(|| self.request().filter(|_| self.kept_as().is_none())) else { return };
        let mut kept = self.kept.write();
        let mut names = (kept.len() + 1..).map(|number| tr!(lang, "Model {number}", "Modèle {number}"));
        let name = names.find(|name| kept.iter().all(|other| other.name != *name)).unwrap_or_default();
        kept.push(Kept::new(&name, fit));
    }

    /// Goes back to a kept model's choices, its preparation of the file included.
    pub fn make_current(self, place: usize) {
        let Some(current) = untrack(|| self.request()) else { return };
        let Fit { data, recipe } = self.kept.read_untracked()[place].fit(&current);
        self.recipe.set(recipe);
        if data != current.data {
            self.study.choices.source.write().iter_mut().for_each(|source| source.data = data.clone());
        }
    }

    /// The request that compares them, once the present choices have given a model.
    pub fn line_up(self) -> Option<LineUp> {
        self.fitted()?.ok()?;
        Some(LineUp { current: self.request()?, kept: self.kept.get() }).filter(|line_up| !line_up.kept.is_empty())
    }
}
