//! The choices of a recipe, in words.

use ardoise_dataset::present::with_labels;
use ardoise_table::Codebook;
use ardoise_text::{Lang, Text, tr};

use crate::kind::ModelKind;
use crate::recipe::{Calibrate, Filters, Missing, Recipe, Selection, Split};

impl Selection {
    /// Its name in a menu.
    pub fn name(self, lang: Lang) -> &'static str {
        lang.pick(
            ["Forward", "Backward", "Stepwise", "By AIC", "By BIC", "By AUC", "By AUC, extended"],
            ["Ascendante", "Descendante", "Pas à pas", "Par l’AIC", "Par le BIC", "Par l’AUC", "Par l’AUC, étendue"],
        )[self as usize]
    }
}

impl Recipe {
    /// What a challenger was trained on, for its model file.
    pub(crate) fn challenger_origin(&self, kind: ModelKind, rows: usize) -> Text {
        Text::both(|lang| {
            let name = kind.label(lang);
            let rows = lang.rows(rows);
            let outcome = &self.outcome;
            let bad = lang.quote_all(&outcome.bad);
            let column = lang.quote(&outcome.column);
            let first = tr!(
                lang,
                "{name} on {rows}. Default is {bad} in {column}. ",
                "{name} sur {rows}. Le défaut est {bad} dans {column}. "
            );
            self.applied()
                .choices(&Codebook::default())
                .iter()
                .chain(&self.challenger_choices(kind))
                .fold(first, |text, choice| text + choice.get(lang) + ". ")
        })
    }

    /// Each way in which it departs from a plain regression.
    pub(crate) fn choices(&self, codebook: &Codebook) -> Vec<Text> {
        let mut all = Vec::new();
        let seed = self.seed;
        let filters = self.filters;
        let mut say =
            |write: &dyn Fn(Lang) -> String| all.push(Text::both(|lang| with_labels(&write(lang), codebook, lang)));
        match &self.split {
            Split::None => {}
            Split::From { column, start } => say(&|lang| {
                format!(
                    "{} {} ≥ {start}",
                    lang.pick("Tested on rows where", "Test sur les lignes où"),
                    lang.quote(column)
                )
            }),
            Split::Holdout(share) => say(&|lang| {
                let share = lang.percent(*share, 0);
                tr!(
                    lang,
                    "{share} of the rows held out for testing, with seed {seed}",
                    "{share} des lignes réservées au test, avec la graine {seed}"
                )
            }),
            Split::Column(name) => {
                say(&|lang| tr!(lang, "Test rows given by ", "Lignes de test données par ") + &lang.quote(name))
            }
        }
        if let Some(name) = &self.weight {
            say(&|lang| tr!(lang, "Rows weighted by ", "Lignes pondérées par ") + &lang.quote(name));
        }
        match self.missing {
            Missing::Drop => {}
            Missing::Flag => say(&|lang| tr!(lang, "Blanks filled and flagged", "Vides comblés et signalés")),
            Missing::Impute => say(&|lang| {
                tr!(lang, "Blanks filled with the median or the mode", "Vides comblés par la médiane ou le mode")
            }),
            Missing::Draw => say(&|lang| {
                tr!(
                    lang,
                    "Blanks filled by random draws, with seed {seed}",
                    "Vides comblés par tirage, avec la graine {seed}"
                )
            }),
        }
        if self.scorecard.is_some() {
            say(&|lang| {
                let blanks = lang.pick(", with blanks in their own", ", avec une classe pour les vides");
                let blanks = if self.missing == Missing::Drop { blanks } else { "" };
                tr!(
                    lang,
                    "Bins of at least 5% of the loans, monotone unless edited{blanks}",
                    "Classes d’au moins 5 % des prêts, monotones sauf retouche{blanks}"
                )
            });
        }
        let least_iv = filters.least_iv.or(self.scorecard.map(|_| Filters::SCORECARD_IV));
        let limits = [
            ("IV ≥", least_iv),
            ("p <", filters.most_p_value),
            ("AUC >", filters.least_auc),
            ("η ≥", filters.least_eta),
            ("|Spearman| ≤", filters.most_correlation),
        ];
        if limits.iter().any(|(_, limit)| limit.is_some()) {
            say(&|lang| {
                let limits: Vec<String> = limits
                    .iter()
                    .filter_map(|(name, limit)| Some(format!("{name} {}", lang.brief((*limit)?))))
                    .collect();
                tr!(lang, "Variables kept if ", "Variables gardées si ") + &lang.list(&limits)
            });
        }
        if let Some(selection) = self.selection {
            say(&|lang| tr!(lang, "Selection: ", "Sélection : ") + selection.name(lang));
        }
        if let Some(name) = &self.group {
            say(&|lang| {
                tr!(
                    lang,
                    "Random splits keep together the rows of each ",
                    "Les tirages gardent ensemble les lignes de chaque "
                ) + &lang.quote(name)
            });
        }
        if let Some(calibration) = self.calibration {
            say(&|lang| {
                let how = match calibration {
                    Calibrate::Shift(rate) => {
                        tr!(
                            lang,
                            "for a population whose default rate is ",
                            "pour une population au taux de défaut de "
                        ) + &lang.percent(rate, 2)
                    }
                    Calibrate::Platt => tr!(lang, "by Platt scaling", "par la méthode de Platt"),
                    Calibrate::Isotonic => tr!(lang, "by isotonic regression", "par régression isotonique"),
                };
                tr!(
                    lang,
                    "Applicants’ PDs are calibrated {how}; the fit’s own tables are not",
                    "Les PD des demandeurs sont calibrées {how} ; pas les tableaux de l’estimation"
                )
            });
        }
        if self.firth {
            say(&|lang| tr!(lang, "Firth’s penalised likelihood", "Vraisemblance pénalisée de Firth"));
        }
        let kind = ModelKind::of(self);
        if !self.terms.is_empty() && matches!(kind, ModelKind::Logit | ModelKind::Probit) {
            say(&|lang| {
                let terms: Vec<String> = self.terms.iter().map(|term| term.label(codebook, lang)).collect();
                // Filters and selection may yet leave them out.
                let is_sure = self.selection.is_none() && filters == Filters::default();
                let [added, offered] =
                    lang.pick(["Added terms: ", "Candidate terms: "], ["Termes ajoutés : ", "Termes candidats : "]);
                if is_sure { added } else { offered }.to_string() + &lang.list(&terms)
            });
        }
        if let Some(name) = self.cluster.as_ref().filter(|_| kind.is_regression()) {
            say(&|lang| tr!(lang, "Standard errors clustered by ", "Erreurs types groupées par ") + &lang.quote(name));
        } else if self.robust {
            say(&|lang| tr!(lang, "Huber-White standard errors", "Erreurs types de Huber-White"));
        }
        all
    }
}
