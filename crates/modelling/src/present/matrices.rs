//! Classification matrices, as the textbooks print them.

use ardoise_text::{Cell, Format, Grid, Lang, tr};

use crate::basis::Basis;
use crate::challenge::{Classification, Confusion, Matrices};
use crate::kind::ModelKind;

fn share(share: impl Into<Option<f64>>) -> Cell {
    Cell::number(share, Format::Percent(1))
}

/// One matrix under another, each with the name of its sample.
pub(super) fn confusion_grid(title: &str, samples: &[(&str, Option<Confusion>)], lang: Lang) -> Grid {
    let mut rows = Vec::new();
    for (sample, matrix) in samples {
        let Some(matrix) = matrix else { continue };
        let Confusion { true_positives, false_negatives, false_positives, true_negatives, accuracy } = *matrix;
        let lines = [
            (lang.pick("Default", "Défaut"), [true_positives, false_negatives], matrix.sensitivity()),
            (lang.pick("Sound", "Sain"), [false_positives, true_negatives], matrix.specificity()),
            (
                lang.pick("All", "Ensemble"),
                [true_positives + false_positives, false_negatives + true_negatives],
                accuracy,
            ),
        ];
        rows.extend(lines.map(|(actual, counts, correct)| {
            let [flagged, passed] = counts.map(|count| Cell::number(count, Format::Brief));
            vec![Cell::text(*sample), Cell::text(actual), flagged, passed, share(correct)]
        }));
    }
    let head = lang.pick(
        ["Sample", "Actual", "Classed default", "Classed sound", "Correct"],
        ["Échantillon", "Observé", "Classé défaut", "Classé sain", "Bien classés"],
    );
    Grid::new(title, &head, rows)
}

impl Classification {
    fn shown_threshold(&self, lang: Lang) -> String {
        let is_whole = (self.threshold * 1000.0).round() % 10.0 == 0.0;
        lang.percent(self.threshold, u8::from(!is_whole))
    }

    /// The matrices of the model of this name. `basis` says what its new loans are.
    pub fn grid(&self, model: &str, basis: &Basis, lang: Lang) -> Grid {
        let threshold = self.shown_threshold(lang);
        let title = tr!(lang, "{model}: classification at {threshold}", "{model} : classement à {threshold}");
        let new_loans = if *basis == Basis::Folds { lang.pick("Five folds", "Cinq plis") } else { "Test" };
        confusion_grid(&title, &[(lang.pick("Training", "Apprentissage"), self.training), (new_loans, self.test)], lang)
    }
}

impl Matrices {
    /// How to read them, and where they would mislead.
    pub fn explain(&self, lang: Lang) -> String {
        let Some((_, own)) = self.models.first() else { return String::new() };
        let threshold = own.shown_threshold(lang);
        let rule = tr!(
            lang,
            "A loan is classed as a default from a PD of {threshold}. A forest nearly knows its training rows by \
             heart, so judge on new loans, where sensitivity and specificity are measured.",
            "Un prêt est classé en défaut à partir d’une PD de {threshold}. Une forêt connaît presque par cœur ses \
             lignes d’apprentissage : jugez sur les nouveaux prêts, où sont mesurées sensibilité et spécificité."
        );
        let Some(matrix) = own.test else { return rule };
        let sound = matrix.true_negatives + matrix.false_positives;
        let naive = lang.percent(sound / (sound + matrix.true_positives + matrix.false_negatives), 1);
        tr!(
            lang,
            "{rule} Classing every loan as sound would be right for {naive} of them.",
            "{rule} Classer tous les prêts comme sains donnerait déjà {naive} de bien classés."
        )
    }

    /// One row a model.
    pub fn summary_grid(&self, lang: Lang) -> Grid {
        let row = |(kind, Classification { training, test, .. }): &(ModelKind, Classification)| {
            vec![
                Cell::Text(kind.among(self.models[0].0, lang)),
                share(training.map(|matrix| matrix.accuracy)),
                share(test.map(|matrix| matrix.accuracy)),
                share(test.map(|matrix| matrix.sensitivity())),
                share(test.map(|matrix| matrix.specificity())),
            ]
        };
        let head = lang.pick(
            ["Model", "Training rows", "New loans", "Sensitivity", "Specificity"],
            ["Modèle", "Apprentissage", "Nouveaux prêts", "Sensibilité", "Spécificité"],
        );
        Grid::new(lang.pick("Correctly classed", "Taux de bon classement"), &head, self.models.iter().map(row))
    }

    /// One table a model.
    pub fn grids(&self, lang: Lang) -> Vec<Grid> {
        self.models
            .iter()
            .map(|(kind, classification)| classification.grid(kind.label(lang), &self.basis, lang))
            .collect()
    }
}
