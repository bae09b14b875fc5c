//! What each challenger has to show.

use ardoise_dataset::prepare::Step;
use ardoise_stats::distribution::ChiSquare;
use ardoise_text::{Cell, Format, Grid, Lang};

use crate::challenge::{Branch, Details, Discriminant, Importance};

impl Details {
    /// The tables of a discriminant analysis or of a forest.
    pub fn grids(&self, lang: Lang) -> Vec<Grid> {
        let importance = (!self.importance.is_empty()).then(|| Importance::grid(&self.importance, lang));
        self.discriminant.iter().flat_map(|analysis| analysis.grids(lang)).chain(importance).collect()
    }

    /// A tree's branches, each indented under its parent.
    pub fn tree_grid(&self, lang: Lang) -> Option<Grid> {
        let branches = self.tree.iter().map(|branch| {
            vec![
                Cell::Text("│ ".repeat(branch.depth) + &branch.condition(lang)),
                Cell::number(branch.loans, Format::Brief),
                Cell::number(branch.default_rate, Format::Percent(1)),
            ]
        });
        let head = lang.pick(["Branch", "Loans", "Default rate"], ["Branche", "Prêts", "Taux de défaut"]);
        (!self.tree.is_empty()).then(|| Grid::new(lang.pick("Tree", "Arbre"), &head, branches))
    }
}

impl Discriminant {
    fn grids(&self, lang: Lang) -> Vec<Grid> {
        let figures = [
            (lang.pick("Wilks’ λ", "λ de Wilks"), Some(self.wilks_lambda), self.wilks_test),
            (lang.pick("Canonical correlation", "Corrélation canonique"), Some(self.canonical_correlation), None),
            (lang.pick("Box’s M", "M de Box"), self.box_m, self.box_test),
            (lang.pick("Centroid of sound loans", "Centre des prêts sains"), Some(self.centroids[0]), None),
            (lang.pick("Centroid of defaults", "Centre des défauts"), Some(self.centroids[1]), None),
            (lang.pick("Constant", "Constante"), Some(self.constant), None),
        ];
        let figures = figures.map(|(name, value, test): (_, _, Option<ChiSquare>)| {
            vec![
                Cell::text(name),
                Cell::number(value, Format::Fixed(4)),
                Cell::number(test.map(|test| test.p_value), Format::PValue),
            ]
        });
        let coefficients = self.coefficients.iter().map(|loading| {
            let figures = [
                (loading.estimate, Format::Estimate),
                (loading.standardised, Format::Fixed(3)),
                (loading.f, Format::Fixed(2)),
                (loading.p_value, Format::PValue),
            ];
            [Cell::text(&loading.term)]
                .into_iter()
                .chain(figures.map(|(figure, format)| Cell::number(figure, format)))
                .collect()
        });
        let steps = self.steps.iter().map(|(name, enters, f)| {
            vec![
                Cell::text(lang.pick(["Leaves", "Enters"], ["Sort", "Entre"])[usize::from(*enters)]),
                Cell::text(name),
                Cell::number(*f, Format::Fixed(2)),
            ]
        });
        let head = lang.pick(
            ["Term", "Coefficient", "Standardised", "F alone", "p-value"],
            ["Terme", "Coefficient", "Standardisé", "F univarié", "p-valeur"],
        );
        let grids = [
            Grid::new(
                lang.pick("Discriminant function", "Fonction discriminante"),
                &lang.pick(["Measure", "Value", "p-value"], ["Mesure", "Valeur", "p-valeur"]),
                figures,
            ),
            Grid::new(lang.pick("Canonical coefficients", "Coefficients canoniques"), &head, coefficients),
            Grid::new(
                lang.pick("Stepwise entry", "Entrée pas à pas"),
                &[lang.pick("Move", "Mouvement"), "Variable", "F"],
                steps,
            ),
        ];
        grids.into_iter().filter(|grid| !grid.rows.is_empty()).collect()
    }
}

impl Branch {
    /// What the loans of this branch have in common.
    pub fn condition(&self, lang: Lang) -> String {
        match (&self.variable, self.under) {
            (None, _) => lang.pick("All loans", "Tous les prêts").into(),
            (Some(name), None) => format!("{name} = {}", self.levels.join(", ")),
            (Some(name), Some((under, _))) if let Some(flagged) = Step::flagged(name) => {
                let state =
                    if under { lang.pick("has a value", "a une valeur") } else { lang.pick("is blank", "est vide") };
                format!("{flagged} {state}")
            }
            (Some(name), Some((under, threshold))) => {
                format!("{name} {} {}", if under { '<' } else { '≥' }, lang.number(threshold, Format::Exact))
            }
        }
    }
}

impl Importance {
    fn grid(all: &[Self], lang: Lang) -> Grid {
        let rows = all.iter().map(|importance| {
            vec![
                Cell::text(&importance.variable),
                Cell::number(importance.permutation, Format::Fixed(4)),
                Cell::number(importance.gini, Format::Fixed(1)),
            ]
        });
        Grid::new(
            lang.pick("Importance of each variable", "Importance de chaque variable"),
            &["Variable", "Permutation", "Gini"],
            rows,
        )
    }
}
