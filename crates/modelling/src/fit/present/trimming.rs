//! What leaving out the most influential loans does to the estimates.

use ardoise_dataset::present::first_of;
use ardoise_stats::distribution::ALPHA;
use ardoise_text::{Cell, Format, Grid, Lang, Tone, tr};

use crate::fit::{Analysis, Coefficient, Report, Trimmed, TrimmedTerm};

/// What becomes of a term in the refits, the worst first.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
enum Fate {
    Reverses,
    Fades,
    Lost,
    Emerges,
    Holds,
}

impl Fate {
    fn of(whole: &Coefficient, trimmed: Option<&TrimmedTerm>) -> Self {
        let Some(trimmed) = trimmed.filter(|_| !whole.unreliable) else { return Self::Lost };
        match [whole.p_value, trimmed.p_value].map(|p_value| p_value.is_some_and(|p_value| p_value < ALPHA)) {
            [true, true] if whole.estimate * trimmed.estimate < 0.0 => Self::Reverses,
            [true, false] => Self::Fades,
            [false, true] => Self::Emerges,
            _ => Self::Holds,
        }
    }

    fn cell(self, lang: Lang) -> Cell {
        let (tone, word) = match self {
            Self::Reverses => (Tone::Bad, lang.pick("Changes sign", "Change de signe")),
            Self::Fades => (Tone::Caution, lang.pick("Loses significance", "N’est plus significatif")),
            Self::Lost => (Tone::Neutral, lang.pick("Cannot be estimated", "Non estimable")),
            Self::Emerges => (Tone::Neutral, lang.pick("Becomes significant", "Devient significatif")),
            Self::Holds => (Tone::Good, lang.pick("Same conclusion", "Même conclusion")),
        };
        Cell::Verdict(tone, word.into())
    }
}

impl Trimmed {
    fn term(&self, whole: &Coefficient) -> Option<&TrimmedTerm> {
        self.coefficients.iter().find(|term| term.term == whole.term && !term.unreliable)
    }
}

impl Analysis {
    fn refits(&self) -> impl Iterator<Item = &Trimmed> {
        self.trimmed.iter().filter(|refit| !refit.coefficients.is_empty())
    }

    /// None for the intercept, which moves with the default rate, and when no refit could be made.
    fn fate(&self, term: &Coefficient) -> Option<Fate> {
        self.refits().map(|refit| Fate::of(term, refit.term(term))).min().filter(|_| term.variable.is_some())
    }

    pub(super) fn trimming_grid(&self, report: &Report, lang: Lang) -> Grid {
        let mut head = Vec::from(
            lang.pick(["Term", "All loans", "p-value"], ["Terme", "Tous les prêts", "p-valeur"]).map(String::from),
        );
        for refit in self.refits() {
            let share = lang.percent(refit.share, 0);
            head.extend([tr!(lang, "Without {share}", "Sans {share}"), lang.pick("p-value", "p-valeur").into()]);
        }
        head.push("Verdict".into());
        let row = |term: &Coefficient| {
            let pair = |estimate: Option<f64>, p_value: Option<f64>| {
                [Cell::number(estimate, Format::Estimate), Cell::number(p_value, Format::PValue)]
            };
            let mut cells = vec![Cell::text(term.label(lang))];
            cells.extend(pair(Some(term.estimate), term.p_value));
            for trimmed in self.refits().map(|refit| refit.term(term)) {
                cells.extend(pair(trimmed.map(|term| term.estimate), trimmed.and_then(|term| term.p_value)));
            }
            cells.push(self.fate(term).map_or(Cell::Empty, |fate| fate.cell(lang)));
            cells
        };
        let title =
            lang.pick("Estimates without the most influential loans", "Estimations sans les prêts les plus influents");
        let terms = report.coefficients.iter().filter(|_| self.refits().next().is_some());
        Grid { title: title.into(), head, rows: terms.map(row).collect() }
    }

    /// Which conclusions rest on a few loans, then what was left out. Empty unless trimming was asked for.
    pub fn trimming_sentences(&self, report: &Report, lang: Lang) -> Vec<String> {
        let named = |fates: &[Fate]| -> Vec<String> {
            let terms = report.coefficients.iter().filter(|term| !term.unreliable);
            let terms = terms.filter(|term| self.fate(term).is_some_and(|fate| fates.contains(&fate)));
            terms.map(|term| term.label(lang).into()).collect()
        };
        let lost = Some(named(&[Fate::Lost])).filter(|lost| !lost.is_empty()).map(|lost| {
            let names = first_of(&lost, 5, lang);
            tr!(
                lang,
                "Too few defaults or sound loans are left to estimate {names}.",
                "Il reste trop peu de défauts ou de prêts sains pour estimer {names}."
            )
        });
        let frail = named(&[Fate::Reverses, Fate::Fades]);
        let names = first_of(&frail, 5, lang);
        let finding = self.refits().next().map(|_| match frail.is_empty() {
            true => tr!(
                lang,
                "No significant term changes sign or loses its significance.",
                "Aucun terme significatif ne change de signe ni ne cesse de l’être."
            ),
            false => tr!(
                lang,
                "The conclusion on {names} does not hold without the most influential loans.",
                "La conclusion sur {names} ne tient pas sans les prêts les plus influents."
            ),
        });
        let left_out = self.trimmed.iter().map(|refit| {
            let share = lang.percent(refit.share, 0);
            let loans = lang.counted(refit.loans, ["loan", "loans"], ["prêt", "prêts"]);
            let defaults = lang.counted(refit.defaults, ["default", "defaults"], ["défaut", "défauts"]);
            let end = match refit.coefficients.is_empty() {
                true => lang.pick(". The rest cannot be fitted", ". Le reste ne peut pas être estimé"),
                false => "",
            };
            tr!(
                lang,
                "The most influential {share}: {loans}, with {defaults}{end}.",
                "Les {share} les plus influents : {loans}, dont {defaults}{end}."
            )
        });
        let caveat = self.refits().next().map(|_| {
            tr!(
                lang,
                "These loans are the model’s surprises, so effects tend to grow without them. This is a check, not a \
                 better model.",
                "Ces prêts sont ceux qui surprennent le modèle : sans eux, les effets tendent à grossir. C’est un \
                 contrôle, et non un meilleur modèle."
            )
        });
        finding.into_iter().chain(lost).chain(left_out).chain(caveat).collect()
    }
}
