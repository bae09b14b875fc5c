//! A fit's tables, for the page and the command alike.

use ardoise_stats::distribution::ChiSquare;
use ardoise_stats::roc::Cut;
use ardoise_text::{Cell, Format, Grid, Lang, Tone};

use super::verdict::Verdict;
use crate::basis::Basis;
use crate::fit::{Coefficient, Curves, Effect, Influential, Report};

const STATISTIC: Format = Format::Fixed(3);

impl Coefficient {
    /// The term as a reader sees it.
    pub fn label(&self, lang: Lang) -> &str {
        if self.variable.is_some() { &self.term } else { lang.pick("(Intercept)", "(Constante)") }
    }
}

impl Report {
    /// One row a term, with its test and its odds ratio.
    pub fn coefficients_grid(&self, lang: Lang) -> Grid {
        let head = lang.pick(
            [
                "Term",
                "Label",
                "Estimate",
                "Std. error",
                "Wald χ²",
                "p-value",
                "Odds ratio",
                "95% low",
                "95% high",
                "Verdict",
            ],
            [
                "Terme",
                "Libellé",
                "Estimation",
                "Erreur type",
                "χ² de Wald",
                "p-valeur",
                "Rapport de cotes",
                "Inf. 95 %",
                "Sup. 95 %",
                "Verdict",
            ],
        );
        let row = |term: &Coefficient| {
            // Per euro, four decimals would show every effect as 1.
            let format =
                if term.estimate.abs() < 1e-3 && term.level.is_none() { Format::Fixed(7) } else { Format::Estimate };
            let odds = |ratio: Option<f64>| Cell::number(ratio.filter(|_| !term.unreliable), format);
            let effect = self.effects.iter().find(|effect| Some(&effect.variable) == term.variable.as_ref());
            vec![
                Cell::text(term.label(lang)),
                effect.and_then(|effect| effect.label.clone()).map_or(Cell::Empty, Cell::Text),
                Cell::number(term.estimate, Format::Estimate),
                Cell::number(term.std_error, Format::Estimate),
                Cell::number(term.wald, STATISTIC),
                Cell::number(term.p_value, Format::PValue),
                odds(term.odds_ratio),
                odds(term.odds_ratio_interval.map(|ends| ends[0])),
                odds(term.odds_ratio_interval.map(|ends| ends[1])),
                if term.unreliable { Verdict::unreliable(lang) } else { Verdict::of_significance(term.p_value, lang) }
                    .into(),
            ]
        };
        Grid::new("Coefficients", &head, self.coefficients.iter().map(row)).without_empty_columns()
    }

    /// One row a variable, with its joint test.
    pub fn effects_grid(&self, lang: Lang) -> Grid {
        let head = lang.pick(
            ["Variable", "Label", "Reference", "VIF", "df", "Wald χ²", "p-value", "Verdict"],
            ["Variable", "Libellé", "Référence", "VIF", "ddl", "χ² de Wald", "p-valeur", "Verdict"],
        );
        let row = |effect: &Effect| {
            let spoiled = self
                .coefficients
                .iter()
                .any(|term| term.unreliable && term.variable.as_ref() == Some(&effect.variable));
            vec![
                Cell::text(&effect.variable),
                effect.label.clone().map_or(Cell::Empty, Cell::Text),
                effect.reference.clone().map_or(Cell::Empty, Cell::Text),
                Cell::number(effect.vif, Format::Fixed(2)),
                Cell::count(effect.df),
                Cell::number(effect.wald, STATISTIC),
                Cell::number(effect.p_value, Format::PValue),
                if spoiled { Verdict::unreliable(lang) } else { Verdict::of_significance(effect.p_value, lang) }.into(),
            ]
        };
        let title = lang.pick("Test of each variable", "Test de chaque variable");
        Grid::new(title, &head, self.effects.iter().map(row)).without_empty_columns()
    }

    /// The tests of the whole model, each with its verdict.
    pub fn tests_grid(&self, lang: Lang) -> Grid {
        let row = |name: &str, test: Option<ChiSquare>, verdict: Verdict| {
            vec![
                Cell::text(name),
                Cell::number(test.map(|test| test.statistic), STATISTIC),
                test.map_or(Cell::Empty, |test| Cell::count(test.df)),
                Cell::number(test.map(|test| test.p_value), Format::PValue),
                verdict.into(),
            ]
        };
        let overall = |name, test: Option<ChiSquare>| {
            row(name, test, Verdict::of_significance(test.map(|test| test.p_value), lang))
        };
        let tests = &self.tests;
        // The training rows can show a misfit, but only new loans can clear the PDs.
        let calibration = match Verdict::of_calibration(tests.hosmer_lemeshow, lang) {
            Verdict(Tone::Good, _) => Verdict::no_gap(lang),
            verdict => verdict,
        };
        let rows = [
            overall(lang.pick("Likelihood ratio", "Rapport de vraisemblance"), tests.likelihood_ratio),
            overall("Score", tests.score),
            overall("Wald", tests.wald),
            row("Hosmer-Lemeshow", tests.hosmer_lemeshow, calibration),
        ];
        let head = ["Test", "χ²", lang.pick("df", "ddl"), lang.pick("p-value", "p-valeur"), "Verdict"];
        Grid::new(lang.pick("Tests of the whole model", "Tests du modèle entier"), &head, rows)
    }

    /// Likelihoods, criteria and measures of ranking.
    pub fn criteria_grid(&self, lang: Lang) -> Grid {
        let auc = Basis::Training.auc_name(lang);
        let figures = [
            (lang.pick("Log-likelihood", "Log-vraisemblance"), Some(self.log_likelihood)),
            (
                lang.pick("Log-likelihood, intercept alone", "Log-vraisemblance, constante seule"),
                Some(self.null_log_likelihood),
            ),
            ("AIC", Some(self.aic)),
            ("BIC", Some(self.bic)),
            (lang.pick("McFadden R²", "R² de McFadden"), Some(self.mcfadden)),
            (lang.pick("Cox-Snell R²", "R² de Cox et Snell"), Some(self.cox_snell)),
            (lang.pick("Nagelkerke R²", "R² de Nagelkerke"), Some(self.nagelkerke)),
            (&auc, Some(self.auc)),
            (lang.pick("AUC, 95% low", "AUC, inf. 95 %"), self.auc_interval.map(|ends| ends[0])),
            (lang.pick("AUC, 95% high", "AUC, sup. 95 %"), self.auc_interval.map(|ends| ends[1])),
            (lang.pick("Gini, or Somers’ D", "Gini, ou D de Somers"), Some(self.gini)),
            (lang.pick("Concordant pairs", "Paires concordantes"), Some(self.pairs.concordant)),
            (lang.pick("Discordant pairs", "Paires discordantes"), Some(self.pairs.discordant)),
            (lang.pick("Tied pairs", "Paires ex æquo"), Some(self.pairs.tied)),
            ("Kolmogorov-Smirnov", Some(self.ks)),
        ];
        let rows = figures.map(|(name, value)| vec![Cell::text(name), Cell::number(value, Format::Fixed(4))]);
        Grid::new(
            lang.pick("Measures of fit", "Qualité de l’ajustement"),
            &lang.pick(["Measure", "Value"], ["Mesure", "Valeur"]),
            rows,
        )
    }

    /// Observed and expected counts in each Hosmer-Lemeshow group.
    pub fn groups_grid(&self, lang: Lang) -> Grid {
        let head = lang.pick(
            ["Group", "PD up to", "Loans", "Defaults", "Expected", "Sound", "Expected"],
            ["Groupe", "PD jusqu’à", "Prêts", "Défauts", "Attendus", "Sains", "Attendus"],
        );
        let rows = self.hosmer_lemeshow_groups.iter().enumerate().map(|(place, group)| {
            vec![
                Cell::count(place + 1),
                Cell::number(group.up_to, Format::Percent(1)),
                Cell::number(group.rows, Format::Brief),
                Cell::number(group.observed, Format::Brief),
                Cell::number(group.expected, Format::Fixed(1)),
                Cell::number(group.rows - group.observed, Format::Brief),
                Cell::number(group.rows - group.expected, Format::Fixed(1)),
            ]
        });
        Grid::new(lang.pick("Hosmer-Lemeshow groups", "Groupes de Hosmer-Lemeshow"), &head, rows)
    }

    /// One row for each step of the selection.
    pub fn selection_grid(&self, lang: Lang) -> Grid {
        let head = lang.pick(
            ["Step", "Move", "Variable", "χ²", "df", "p-value", "AIC", "BIC", "AUC"],
            ["Étape", "Mouvement", "Variable", "χ²", "ddl", "p-valeur", "AIC", "BIC", "AUC"],
        );
        let rows = self.selection.iter().enumerate().map(|(number, step)| {
            vec![
                Cell::count(number),
                Cell::text(lang.pick(["Start", "Enters", "Leaves"], ["Départ", "Entre", "Sort"])[step.action as usize]),
                step.variable.clone().map_or(Cell::Empty, Cell::Text),
                Cell::number(step.test.map(|test| test.statistic), Format::Fixed(2)),
                step.test.map_or(Cell::Empty, |test| Cell::count(test.df)),
                Cell::number(step.test.map(|test| test.p_value), Format::PValue),
                Cell::number(step.aic, Format::Fixed(1)),
                Cell::number(step.bic, Format::Fixed(1)),
                Cell::number(step.auc, Format::Fixed(4)),
            ]
        });
        Grid::new(lang.pick("Steps of the selection", "Étapes de la sélection"), &head, rows)
    }

    /// Each choice that the recipe made, then each variable that a filter left out.
    pub fn choices_made(&self, lang: Lang) -> Vec<String> {
        let filtered = self.filtered.iter().map(|(name, why)| {
            let name = lang.quote(name);
            let why = why.get(lang);
            ardoise_text::tr!(lang, "{name} left out: {why}", "{name} écartée : {why}")
        });
        self.choices.iter().map(|choice| choice.get(lang).into()).chain(filtered).collect()
    }

    /// The score's equation, one piece a term, each with its sign.
    pub fn equation(&self, lang: Lang) -> Vec<String> {
        let piece = |term: &Coefficient| {
            let size = lang.number(term.estimate.abs(), Format::Estimate);
            let sign = if term.estimate < 0.0 { "−" } else { "+" };
            match (&term.variable, &term.level) {
                (None, _) => format!("S = {}{size}", sign.trim_start_matches('+')),
                (Some(variable), None) if self.scorecard => format!("{sign} {size} × WoE({variable})"),
                (Some(variable), None) => format!("{sign} {size} × {variable}"),
                (Some(variable), Some(level)) => format!("{sign} {size} × [{variable} = {level}]"),
            }
        };
        self.coefficients.iter().map(piece).collect()
    }
}

/// How loans are classed at one threshold.
pub fn classification_grid(curves: &Curves, cut: &Cut, lang: Lang) -> Grid {
    let row = |name: &str, flagged: f64, all: f64| {
        [Cell::text(name)]
            .into_iter()
            .chain([flagged, all - flagged, all].map(|count| Cell::number(count, Format::Brief)))
            .collect()
    };
    let head = lang.pick(
        ["Actual", "Classed default", "Classed sound", "Total"],
        ["Observé", "Classé défaut", "Classé sain", "Total"],
    );
    let rows = [
        row(lang.pick("Default", "Défaut"), cut.true_positives, curves.defaults),
        row(lang.pick("Sound", "Sain"), cut.false_positives, curves.sound),
    ];
    Grid::new(lang.pick("Classification matrix", "Matrice de classement"), &head, rows)
}

impl Influential {
    /// The rows as a table, in the order given.
    pub fn grid(rows: &[Self], lang: Lang) -> Grid {
        let head = lang.pick(
            ["Line", "Outcome", "PD", "Deviance residual", "Pearson residual", "Leverage", "Cook’s distance"],
            ["Ligne", "Issue", "PD", "Résidu de déviance", "Résidu de Pearson", "Levier", "Distance de Cook"],
        );
        let row = |row: &Self| {
            let outcome =
                Cell::text(if row.defaulted { lang.pick("Default", "Défaut") } else { lang.pick("Sound", "Sain") });
            let figures = [row.deviance_residual, row.pearson_residual, row.leverage, row.cooks_distance];
            let first = [Cell::count(row.line as usize), outcome, Cell::number(row.pd, Format::Percent(2))];
            first.into_iter().chain(figures.map(|figure| Cell::number(figure, Format::Fixed(4)))).collect()
        };
        Grid::new(lang.pick("Most influential rows", "Lignes les plus influentes"), &head, rows.iter().map(row))
    }
}
