//! A fit's tables, for the page and the command alike.

use ardoise_dataset::present::with_labels;
use ardoise_stats::distribution::ChiSquare;
use ardoise_stats::roc::Cut;
use ardoise_text::{Cell, Format, Grid, Lang, Tone};

use super::verdict::Verdict;
use crate::basis::Basis;
use crate::fit::{Coefficient, Curves, Effect, Influential, Report};
use crate::terms::Part;

const STATISTIC: Format = Format::Fixed(3);

/// A row of a table of tests.
pub(super) fn test_cells(name: &str, test: Option<ChiSquare>, verdict: Verdict) -> Vec<Cell> {
    vec![
        Cell::text(name),
        Cell::number(test.map(|test| test.statistic), STATISTIC),
        test.map_or(Cell::Empty, |test| Cell::count(test.df)),
        Cell::number(test.map(|test| test.p_value), Format::PValue),
        verdict.into(),
    ]
}

impl Coefficient {
    /// How its odds ratio is written. Per euro, four decimals would show every effect as 1.
    pub(super) fn odds_format(&self) -> Format {
        let is_slight = self.level.is_none() && self.unit.is_some_and(|unit| (unit * self.estimate).abs() < 1e-3);
        if is_slight { Format::Fixed(7) } else { Format::Estimate }
    }
}

impl Report {
    /// One row a term, with its test and its odds ratio.
    pub fn coefficients_grid(&self, lang: Lang) -> Grid {
        let head = lang.pick(
            [
                "Term",
                "Estimate",
                "Std. error",
                "Wald χ²",
                "p-value",
                "Per",
                "Odds ratio",
                "95% low",
                "95% high",
                "Verdict",
            ],
            [
                "Terme",
                "Estimation",
                "Erreur type",
                "χ² de Wald",
                "p-valeur",
                "Pour",
                "Rapport de cotes",
                "Inf. 95 %",
                "Sup. 95 %",
                "Verdict",
            ],
        );
        let row = |term: &Coefficient| {
            let ratios = self.shown_odds_ratio(term);
            let odds = |place: usize| Cell::number(ratios.map(|ratios| ratios[place]), term.odds_format());
            vec![
                Cell::text(term.label(lang)),
                Cell::number(term.estimate, Format::Estimate),
                Cell::number(term.std_error, Format::Estimate),
                Cell::number(term.wald, STATISTIC),
                Cell::number(term.p_value, Format::PValue),
                if ratios.is_some() { self.unit_cell(term) } else { Cell::Empty },
                odds(1),
                odds(0),
                odds(2),
                if term.unreliable { Verdict::unreliable(lang) } else { Verdict::of_significance(term.p_value, lang) }
                    .into(),
            ]
        };
        Grid::new("Coefficients", &head, self.coefficients.iter().map(row)).without_empty_columns()
    }

    /// The change in a term for which its odds ratio is shown, unless that is 1.
    pub fn per(&self, term: &Coefficient, lang: Lang) -> Option<String> {
        Some(self.unit_cell(term).show(lang)).filter(|unit| !unit.is_empty())
    }

    pub(super) fn unit_cell(&self, term: &Coefficient) -> Cell {
        let mut numbers = term.factors.iter().filter(|factor| factor.part == Part::Number);
        let variable = numbers.next().map(|factor| &factor.variable).or(term.variable.as_ref());
        match variable.zip(term.unit) {
            Some((_, unit)) if numbers.next().is_some() && unit != 1.0 => Cell::number(unit, Format::Brief),
            Some((variable, unit)) if unit != 1.0 => Cell::number(unit, self.names.format(variable, unit)),
            _ => Cell::Empty,
        }
    }

    /// One row a variable, with its joint test.
    pub fn effects_grid(&self, lang: Lang) -> Grid {
        let head = lang.pick(
            ["Variable", "Label", "Reference", "VIF", "df", "Wald χ²", "p-value", "Verdict"],
            ["Variable", "Libellé", "Référence", "VIF", "ddl", "χ² de Wald", "p-valeur", "Verdict"],
        );
        let row = |effect: &Effect| {
            let spoiled = self.terms_of(effect).any(|term| term.unreliable);
            vec![
                Cell::text(effect.unlabelled_name()),
                effect.label.clone().map_or(Cell::Empty, Cell::Text),
                effect.reference_name().map_or(Cell::Empty, Cell::Text),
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
        let overall = |name, test: Option<ChiSquare>| {
            test_cells(name, test, Verdict::of_significance(test.map(|test| test.p_value), lang))
        };
        let tests = &self.tests;
        // The training rows can show a misfit, but only new loans can clear the PDs.
        let of_fit = |name, test: Option<ChiSquare>| match Verdict::of_calibration(test, lang) {
            Verdict(Tone::Good, _) => test_cells(name, test, Verdict::no_gap(lang)),
            verdict => test_cells(name, test, verdict),
        };
        let mut rows = vec![
            overall(lang.pick("Likelihood ratio", "Rapport de vraisemblance"), tests.likelihood_ratio),
            overall("Score", tests.score),
            overall("Wald", tests.wald),
            of_fit("Hosmer-Lemeshow", tests.hosmer_lemeshow),
        ];
        let by_pattern = [
            (lang.pick("Deviance, by pattern", "Déviance, par profil"), tests.deviance),
            (lang.pick("Pearson, by pattern", "Pearson, par profil"), tests.pearson),
        ];
        for (name, test) in by_pattern.into_iter().filter(|(_, test)| test.is_some()) {
            let rough = Verdict(Tone::Neutral, lang.pick("Rough: small counts", "Indicatif : petits effectifs"));
            rows.push(if tests.sparse_patterns { test_cells(name, test, rough) } else { of_fit(name, test) });
        }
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
            (lang.pick("Deviance (−2 LL)", "Déviance (−2 LV)"), Some(self.deviance)),
            (lang.pick("Deviance, intercept alone", "Déviance, constante seule"), Some(self.null_deviance)),
            ("AIC", Some(self.aic)),
            ("BIC", Some(self.bic)),
            ("Hannan-Quinn", Some(self.hannan_quinn)),
            (lang.pick("McFadden R²", "R² de McFadden"), Some(self.mcfadden)),
            (lang.pick("Cox-Snell R²", "R² de Cox et Snell"), Some(self.cox_snell)),
            (lang.pick("Nagelkerke R²", "R² de Nagelkerke"), Some(self.nagelkerke)),
            (&auc, Some(self.auc)),
            (lang.pick("AUC, 95% low", "AUC, inf. 95 %"), self.auc_interval.map(|ends| ends[0])),
            (lang.pick("AUC, 95% high", "AUC, sup. 95 %"), self.auc_interval.map(|ends| ends[1])),
            (lang.pick("Gini, or Somers’ D", "Gini, ou D de Somers"), Some(self.gini)),
            (lang.pick("Goodman-Kruskal gamma", "Gamma de Goodman et Kruskal"), self.pairs.gamma),
            (lang.pick("Kendall’s tau-a", "Tau-a de Kendall"), Some(self.pairs.tau_a)),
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
                Cell::text(
                    lang.pick(["Start", "Enters", "Leaves"], ["Départ", "Entrée", "Retrait"])[step.action as usize],
                ),
                step.variable.as_ref().map_or(Cell::Empty, |variable| Cell::Text(self.names.term(variable))),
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

    /// Each choice that the recipe made, each spline's knots, then each variable that a filter left out.
    pub fn choices_made(&self, lang: Lang) -> Vec<String> {
        let filtered = self.filtered.iter().map(|(name, why)| {
            let name = lang.quote(self.names.variable(name));
            let why = with_labels(why.get(lang), &self.names.codebook, lang);
            ardoise_text::tr!(lang, "{name} left out: {why}", "{name} écartée : {why}")
        });
        let splines = self.bends().into_iter().filter(|(_, bend)| bend.place == 0).map(|(factor, bend)| {
            let name = lang.quote(self.names.variable(&factor.variable));
            let knots: Vec<String> =
                bend.knots.iter().map(|&knot| self.names.number(&factor.variable, knot, lang)).collect();
            let knots = knots.join(lang.pick("; ", " ; "));
            ardoise_text::tr!(lang, "Knots of the spline of {name}: {knots}", "Nœuds de la spline de {name} : {knots}")
        });
        self.choices.iter().map(|choice| choice.get(lang).into()).chain(splines).chain(filtered).collect()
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
