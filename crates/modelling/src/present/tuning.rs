//! A forest's tuning, in a sentence and in a table.

use ardoise_text::{Cell, Format, Grid, Lang, Tone, tr};

use crate::challenge::{ForestTrial, ForestTuning};

impl ForestTuning {
    /// The best number of variables, and whether it does clearly better than the present one.
    pub fn summary(&self, lang: Lang) -> String {
        let variables = |count| lang.counted(count, ["variable", "variables"], ["variable", "variables"]);
        let best = variables(self.best.variables);
        let error = lang.percent(self.best.error, 1);
        let found = tr!(
            lang,
            "The out-of-bag error is lowest with {best} per split: {error}.",
            "L’erreur hors sac est la plus basse avec {best} par nœud : {error}."
        );
        let current = self.trials.iter().find(|trial| trial.variables == self.current && **trial != self.best);
        let Some(current) = current else {
            return tr!(lang, "{found} That is the present setting.", "{found} C’est le réglage actuel.");
        };
        let chance = match current.error - self.best.error < self.std_error {
            true => lang.pick(", a gap that may be chance", ", un écart qui peut tenir au hasard"),
            false => "",
        };
        let count = self.current;
        let error = lang.percent(current.error, 1);
        tr!(
            lang,
            "{found} The present setting, {count}, gives {error}{chance}.",
            "{found} Le réglage actuel, {count}, donne {error}{chance}."
        )
    }

    /// One row a forest.
    pub fn grid(&self, lang: Lang) -> Grid {
        let row = |trial: &ForestTrial| {
            let remark = match (*trial == self.best, trial.variables == self.current) {
                (true, true) => Cell::Verdict(Tone::Good, tr!(lang, "Best, in use", "Meilleur, actuel")),
                (true, false) => Cell::Verdict(Tone::Good, tr!(lang, "Best", "Meilleur")),
                (false, true) => Cell::Verdict(Tone::Neutral, tr!(lang, "In use", "Actuel")),
                (false, false) => Cell::Empty,
            };
            let error = Cell::number(trial.error, Format::Percent(2));
            vec![Cell::count(trial.variables), error, Cell::number(trial.brier, Format::Fixed(4)), remark]
        };
        let head = lang.pick(
            ["Variables per split", "Out-of-bag error", "Brier score", "Setting"],
            ["Variables par nœud", "Erreur hors sac", "Score de Brier", "Réglage"],
        );
        Grid::new(lang.pick("Tuning of the forest", "Réglage de la forêt"), &head, self.trials.iter().map(row))
    }
}
