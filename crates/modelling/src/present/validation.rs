//! A validation's tables, for the page and the command alike.

use ardoise_stats::roc::Cut;
use ardoise_text::{Cell, Format, Grid, Lang, Tone, tr};

use crate::fit::{Judgement, PdFit, Verdict};
use crate::validate::{Basis, Cutting, Grade, Segment, Shifts, Validation};

const SHARE: Format = Format::Percent(1);
const PD: Format = Format::Percent(2);

impl Validation {
    /// Each test, with its verdict in words.
    pub fn summary_grid(&self, lang: Lang) -> Grid {
        self.tests_grid("AUC", None, lang)
    }

    /// The same for a study's own model: its AUC has its name, and no test reassures if the `judgement` knows better.
    pub fn judged_grid(&self, basis: &Basis, judgement: &Judgement, lang: Lang) -> Grid {
        self.tests_grid(&basis.auc_name(lang), Some(judgement), lang)
    }

    fn tests_grid(&self, auc_name: &str, judgement: Option<&Judgement>, lang: Lang) -> Grid {
        let rate = self.defaults / self.loans;
        let row = |test: &str, figure: String, verdict: Verdict| {
            let verdict = judgement.map_or(verdict, |judgement| judgement.tempered(verdict, lang));
            vec![Cell::text(test), Cell::Text(figure), verdict.into()]
        };
        let interval = self
            .auc_interval
            .map(|[low, high]| format!(" [{} … {}]", lang.fixed(low, 3), lang.fixed(high, 3)))
            .unwrap_or_default();
        let separation = match self.ks {
            ..0.2 => Verdict(Tone::Bad, lang.pick("Weak", "Faible")),
            ..0.4 => Verdict(Tone::Good, "Acceptable"),
            _ => Verdict(Tone::Good, lang.pick("Strong", "Forte")),
        };
        let mut rows = vec![
            row(
                lang.pick("Ranking", "Classement"),
                format!("{auc_name} {}{interval}", lang.fixed(self.auc, 3)),
                Verdict::of_auc(self.auc, lang),
            ),
            row(lang.pick("Separation", "Séparation"), format!("KS {}", lang.fixed(self.ks, 3)), separation),
        ];
        if let Some((brier, pd)) = self.brier.zip(self.mean_pd) {
            let level = match self.level_gap() {
                Some(_) => Verdict::of_pd_fit(Some(if pd < rate { PdFit::TooLow } else { PdFit::TooHigh }), lang),
                None => Verdict(Tone::Good, lang.pick("In line", "Conforme")),
            };
            let [pd, seen] = [pd, rate].map(|share| lang.percent(share, 2));
            let [brier_score, flat] = [brier, rate * (1.0 - rate)].map(|score| lang.fixed(score, 4));
            let skill = match brier < rate * (1.0 - rate) {
                true => Verdict(Tone::Good, lang.pick("Better than one PD for all", "Mieux qu’une PD unique")),
                false => Verdict(Tone::Bad, lang.pick("No better than one PD for all", "Pas mieux qu’une PD unique")),
            };
            let test = self
                .hosmer_lemeshow
                .map_or(String::new(), |test| format!("Hosmer-Lemeshow {}", lang.p_value(test.p_value)));
            let misfit_elsewhere = self.level_gap().is_some()
                || judgement.and_then(Judgement::pd_fit).is_some_and(|(fit, _)| fit != PdFit::Good);
            let calibration = match Verdict::of_calibration(self.hosmer_lemeshow, lang) {
                Verdict(Tone::Good, _) if misfit_elsewhere => Verdict::no_gap(lang),
                verdict => verdict,
            };
            rows.extend([
                row(
                    lang.pick("Level of the PDs", "Niveau des PD"),
                    tr!(lang, "{pd} predicted, {seen} observed", "{pd} prévus, {seen} observés"),
                    level,
                ),
                row(lang.pick("Calibration", "Calibrage"), test, calibration),
                row(
                    lang.pick("Accuracy", "Précision"),
                    tr!(lang, "Brier {brier_score}, against {flat}", "Brier {brier_score}, contre {flat}"),
                    skill,
                ),
            ]);
        }
        rows.extend(self.against.iter().map(|other| {
            let figure = format!(
                "AUC {}, DeLong {}",
                lang.fixed(other.auc, 3),
                other.p_value.map_or("—".into(), |p| lang.p_value(p))
            );
            row(
                lang.pick("Gap with the other score", "Écart avec l’autre score"),
                figure,
                Verdict::of_significance(other.p_value, lang),
            )
        }));
        Grid::new(
            lang.pick("Summary of the validation", "Synthèse de la validation"),
            &["Test", lang.pick("Result", "Résultat"), "Verdict"],
            rows,
        )
    }

    /// What goes under the table of grades.
    pub fn grades_note(&self, lang: Lang) -> String {
        let index = lang.fixed(self.herfindahl.unwrap_or(f64::NAN), 3);
        tr!(
            lang,
            "Observed PDs are floored at 0.03%. Concentration (Herfindahl): {index}.",
            "Les PD observées ont un plancher de 0,03 %. Concentration (Herfindahl) : {index}."
        )
    }

    /// How a threshold is shown.
    pub fn threshold_format(&self) -> Format {
        if self.mean_pd.is_some() { PD } else { Format::Brief }
    }

    /// The classification matrix of each cut, on one line.
    pub fn matrices_grid(&self, title: &str, cuts: &[Cut], lang: Lang) -> Grid {
        let first = if self.higher_is_safer {
            lang.pick("Refuse up to", "Refuser jusqu’à")
        } else {
            lang.pick("Refuse from", "Refuser dès")
        };
        let head = lang.pick(
            [
                first,
                "Accepted",
                "Their default rate",
                "Defaults caught",
                "Defaults missed",
                "Sound refused",
                "Sound accepted",
            ],
            [
                first,
                "Acceptés",
                "Leur taux de défaut",
                "Défauts détectés",
                "Défauts manqués",
                "Sains refusés",
                "Sains acceptés",
            ],
        );
        let row = |cut: &Cut| {
            let counts = [
                cut.true_positives,
                self.defaults - cut.true_positives,
                cut.false_positives,
                self.loans - self.defaults - cut.false_positives,
            ];
            let shares = self.acceptance(cut).map(|share| Cell::number(share, SHARE));
            [Cell::number(cut.threshold, self.threshold_format())]
                .into_iter()
                .chain(shares)
                .chain(counts.map(|count| Cell::number(count, Format::Brief)))
                .collect()
        };
        Grid::new(title, &head, cuts.iter().map(row))
    }

    /// The matrix of the cut that [`Self::cheapest`] found.
    pub fn cheapest_grid(&self, cut: Cut, lang: Lang) -> Grid {
        self.matrices_grid(lang.pick("Cheapest cut-off", "Seuil le moins coûteux"), &[cut], lang)
    }

    /// The matrix of the cut that [`Self::accepting`] found.
    pub fn acceptance_grid(&self, cut: Cut, lang: Lang) -> Grid {
        self.matrices_grid(lang.pick("Cut-off for that acceptance", "Seuil pour cette acceptation"), &[cut], lang)
    }

    /// The matrices at each tenth of acceptance.
    pub fn thresholds_grid(&self, lang: Lang) -> Grid {
        let mut cuts: Vec<Cut> = (1..10).rev().filter_map(|tenth| self.accepting(f64::from(tenth) / 10.0)).collect();
        cuts.dedup();
        self.matrices_grid(
            lang.pick("Classification at several thresholds", "Classement à plusieurs seuils"),
            &cuts,
            lang,
        )
    }

    /// One row a segment.
    pub fn segments_grid(&self, lang: Lang) -> Grid {
        let row = |segment: &Segment| {
            let figures = [
                (Some(segment.loans), Format::Brief),
                (Some(segment.default_rate), PD),
                (segment.mean_pd, PD),
                (segment.auc, Format::Fixed(3)),
            ];
            [Cell::text(segment.label.as_ref().unwrap_or(&segment.name))]
                .into_iter()
                .chain(figures.map(|(figure, format)| Cell::number(figure, format)))
                .collect()
        };
        let head = lang.pick(
            ["Segment", "Loans", "Default rate", "Mean PD", "AUC"],
            ["Segment", "Prêts", "Taux de défaut", "PD moyenne", "AUC"],
        );
        Grid::new(lang.pick("Results by segment", "Résultats par segment"), &head, self.segments.iter().map(row))
            .without_empty_columns()
    }

    /// One row a grade, with its tests and their verdict.
    pub fn grades_grid(&self, lang: Lang) -> Grid {
        self.back_test_grid(Verdict(Tone::Good, lang.pick("Holds", "Tient")), lang)
    }

    /// The same on loans that the model was fitted on, which can fault a grade but cannot clear it.
    pub fn training_grades_grid(&self, lang: Lang) -> Grid {
        self.back_test_grid(Verdict::no_gap(lang), lang)
    }

    fn back_test_grid(&self, passed: Verdict, lang: Lang) -> Grid {
        let row = |grade: &Grade| {
            let mut cells = vec![
                Cell::text(&grade.grade),
                Cell::number(grade.borrowers, Format::Brief),
                Cell::number(grade.defaults, Format::Brief),
            ];
            let [low, high] = grade.interval.map_or([None; 2], |ends| ends.map(Some));
            cells.extend([grade.observed_pd, low, high, grade.mean_pd].map(|pd| Cell::number(pd, PD)));
            cells.extend([grade.binomial_p_value, grade.jeffreys_p_value].map(|p| Cell::number(p, Format::PValue)));
            cells.push(grade.jeffreys_p_value.map_or(Cell::Empty, |p| match p < 0.05 {
                true => Verdict(Tone::Bad, lang.pick("PD too low", "PD trop basse")).into(),
                false => passed.into(),
            }));
            cells
        };
        let head = lang.pick(
            [
                "Grade",
                "Borrowers",
                "Defaults",
                "Observed PD",
                "95% low",
                "95% high",
                "Predicted PD",
                "Binomial p",
                "Jeffreys p",
                "Verdict",
            ],
            [
                "Note",
                "Emprunteurs",
                "Défauts",
                "PD observée",
                "Inf. 95 %",
                "Sup. 95 %",
                "PD prévue",
                "p binomial",
                "p de Jeffreys",
                "Verdict",
            ],
        );
        Grid::new(lang.pick("Back-test by grade", "Contrôle par note"), &head, self.grades.iter().map(row))
            .without_empty_columns()
    }
}

impl Cutting {
    /// Its name in a menu.
    pub fn name(self, lang: Lang) -> &'static str {
        lang.pick(
            ["Optimal, with rising default rates", "Equal counts", "Equal widths of PD", "Index from A to H"],
            ["Optimal, à taux de défaut croissants", "Effectifs égaux", "Largeurs de PD égales", "Indice de A à H"],
        )[self as usize]
    }
}

impl Shifts {
    /// The score and each variable, with a verdict.
    pub fn grid(&self, lang: Lang) -> Grid {
        let row = |(name, psi): (&str, f64)| {
            let (tone, word) = match psi {
                ..0.1 => (Tone::Good, "Stable"),
                ..0.25 => (Tone::Caution, lang.pick("Small shift", "Léger glissement")),
                _ => (Tone::Bad, lang.pick("Large shift", "Fort glissement")),
            };
            vec![Cell::text(name), Cell::number(psi, Format::Fixed(4)), Cell::Verdict(tone, word.into())]
        };
        let score = self.score.map(|psi| (lang.pick("The score", "Le score"), psi));
        let rows =
            score.into_iter().chain(self.variables.iter().map(|shift| (shift.name.as_str(), shift.psi))).map(row);
        Grid::new(
            lang.pick("Population stability", "Stabilité de la population"),
            &["Variable", "PSI", "Verdict"],
            rows,
        )
    }
}
