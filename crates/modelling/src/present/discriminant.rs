//! A discriminant analysis, in the tables that SPSS prints.

use ardoise_stats::discriminant::Wilks;
use ardoise_stats::distribution::ChiSquare;
use ardoise_table::Codebook;
use ardoise_text::{Cell, Format, Grid, Lang, tr};

use super::matrices::confusion_grid;
use crate::challenge::Discriminant;

/// A number's term or a level's, in the user's labels.
fn term_cell(term: &str, codebook: &Codebook) -> Cell {
    let of_level = codebook.0.iter().find_map(|labels| {
        let code = term.strip_prefix(&labels.name)?.strip_prefix('=')?;
        Some(format!("{} = {}", codebook.variable(&labels.name), codebook.level(&labels.name, code)))
    });
    Cell::Text(of_level.unwrap_or_else(|| codebook.variable(term).into()))
}

fn lambda_name(lang: Lang) -> &'static str {
    lang.pick("Wilks’ λ", "λ de Wilks")
}

fn wilks_head(lang: Lang) -> [&'static str; 5] {
    let [first, second, p_value] = lang.pick(["df1", "df2", "p-value"], ["ddl1", "ddl2", "p-valeur"]);
    [lambda_name(lang), "F", first, second, p_value]
}

fn wilks_cells(wilks: Option<Wilks>) -> [Cell; 5] {
    let Some(Wilks { lambda, f, df, p_value }) = wilks else { return [const { Cell::Empty }; 5] };
    [
        Cell::number(lambda, Format::Fixed(4)),
        Cell::number(f, Format::Fixed(2)),
        Cell::number(df[0], Format::Brief),
        Cell::number(df[1], Format::Brief),
        Cell::number(p_value, Format::PValue),
    ]
}

impl Discriminant {
    /// The function and how it classes loans come first, then what each term brings to it.
    pub(super) fn grids(&self, codebook: &Codebook, lang: Lang) -> Vec<Grid> {
        let samples = [
            (lang.pick("Training", "Apprentissage"), self.resubstitution),
            (lang.pick("Leave-one-out", "Validation croisée"), self.leave_one_out),
        ];
        let grids = [
            self.function_grid(lang),
            confusion_grid(lang.pick("Classification results", "Résultats du classement"), &samples, lang),
            self.steps_grid(codebook, lang),
            self.means_grid(codebook, lang),
            self.structure_grid(codebook, lang),
            self.coefficients_grid(codebook, lang),
            self.classification_grid(codebook, lang),
        ];
        grids.into_iter().filter(|grid| !grid.rows.is_empty()).collect()
    }

    fn function_grid(&self, lang: Lang) -> Grid {
        let figures = [
            (lambda_name(lang), Some(self.wilks_lambda), self.wilks_test),
            (lang.pick("Eigenvalue", "Valeur propre"), Some(self.eigenvalue), None),
            (lang.pick("Canonical correlation", "Corrélation canonique"), Some(self.canonical_correlation), None),
            (lang.pick("Box’s M", "M de Box"), self.box_m, self.box_test),
            (lang.pick("Centroid of sound loans", "Barycentre des prêts sains"), Some(self.centroids[0]), None),
            (lang.pick("Centroid of defaults", "Barycentre des défauts"), Some(self.centroids[1]), None),
            (lang.pick("Constant", "Constante"), Some(self.constant), None),
            (lang.pick("Prior probability of default", "Probabilité a priori de défaut"), Some(self.priors[1]), None),
        ];
        let rows = figures.map(|(name, value, test): (_, _, Option<ChiSquare>)| {
            vec![
                Cell::text(name),
                Cell::number(value, Format::Fixed(4)),
                Cell::number(test.map(|test| test.statistic), Format::Fixed(2)),
                test.map_or(Cell::Empty, |test| Cell::count(test.df)),
                Cell::number(test.map(|test| test.p_value), Format::PValue),
            ]
        });
        let head =
            lang.pick(["Measure", "Value", "χ²", "df", "p-value"], ["Mesure", "Valeur", "χ²", "ddl", "p-valeur"]);
        Grid::new(lang.pick("Discriminant function", "Fonction discriminante"), &head, rows)
    }

    fn steps_grid(&self, codebook: &Codebook, lang: Lang) -> Grid {
        let rows = self.steps.iter().zip(&self.step_lambdas).map(|((name, enters, f), &wilks)| {
            let action = if *enters { lang.pick("Enters", "Entrée") } else { lang.pick("Leaves", "Retrait") };
            let moved = [Cell::text(action), Cell::text(codebook.variable(name)), Cell::number(*f, Format::Fixed(2))];
            moved.into_iter().chain(wilks_cells(wilks)).collect()
        });
        let head = lang.pick(["Move", "Variable", "Partial F"], ["Mouvement", "Variable", "F partiel"]);
        Grid::new(lang.pick("Stepwise entry", "Entrée pas à pas"), &[&head[..], &wilks_head(lang)].concat(), rows)
    }

    fn means_grid(&self, codebook: &Codebook, lang: Lang) -> Grid {
        let rows = self.group_means.iter();
        let rows = rows
            .map(|test| [term_cell(&test.term, codebook)].into_iter().chain(wilks_cells(Some(test.wilks))).collect());
        Grid::new(
            lang.pick("Tests of equality of group means", "Tests d’égalité des moyennes"),
            &[&[lang.pick("Term", "Terme")][..], &wilks_head(lang)].concat(),
            rows,
        )
    }

    fn structure_grid(&self, codebook: &Codebook, lang: Lang) -> Grid {
        let rows = self.structure.iter().map(|row| {
            let is_used = self.coefficients.iter().any(|loading| loading.term == row.term);
            let remark = if is_used { Cell::Empty } else { Cell::Text(tr!(lang, "not selected", "non retenu")) };
            vec![term_cell(&row.term, codebook), Cell::number(row.correlation, Format::Fixed(3)), remark]
        });
        let head = lang.pick(["Term", "Correlation", "Remark"], ["Terme", "Corrélation", "Remarque"]);
        Grid::new(lang.pick("Structure matrix", "Matrice de structure"), &head, rows).without_empty_columns()
    }

    fn coefficients_grid(&self, codebook: &Codebook, lang: Lang) -> Grid {
        let rows = self.coefficients.iter().map(|loading| {
            vec![
                term_cell(&loading.term, codebook),
                Cell::number(loading.estimate, Format::Estimate),
                Cell::number(loading.standardised, Format::Fixed(3)),
            ]
        });
        let head = lang.pick(["Term", "Coefficient", "Standardised"], ["Terme", "Coefficient", "Standardisé"]);
        Grid::new(lang.pick("Canonical coefficients", "Coefficients canoniques"), &head, rows)
    }

    fn classification_grid(&self, codebook: &Codebook, lang: Lang) -> Grid {
        let rows = self.classification_functions.iter().enumerate().map(|(place, weights)| {
            vec![
                if place == 0 {
                    Cell::text(lang.pick("Constant", "Constante"))
                } else {
                    term_cell(&weights.term, codebook)
                },
                Cell::number(weights.sound, Format::Estimate),
                Cell::number(weights.default, Format::Estimate),
            ]
        });
        let head = lang.pick(["Term", "Sound", "Default"], ["Terme", "Sain", "Défaut"]);
        Grid::new(lang.pick("Classification functions", "Fonctions de classement"), &head, rows)
    }
}
