//! The back-test of a rating scale, grade by grade.

use ardoise_dataset::{Notice, tally};
use ardoise_stats::distribution::{beta, binomial_tail, rate_interval};
use ardoise_text::{Text, tr};
use serde::{Deserialize, Serialize};

use super::Validation;
use crate::learn::{LEAST_PD, Scores};
use crate::study::Study;

/// Basel asks for this many grades for borrowers not in default.
const LEAST_GRADES: usize = 7;
/// That of loans spread evenly over four grades.
const CONCENTRATED: f64 = 0.25;

#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
pub struct Grade {
    pub grade: String,
    pub borrowers: f64,
    pub defaults: f64,
    pub default_rate: Option<f64>,
    /// The default rate, floored at 0.03 %.
    pub observed_pd: Option<f64>,
    pub interval: Option<[f64; 2]>,
    pub mean_pd: Option<f64>,
    /// Both are small when the grade has more defaults than its PD allows.
    pub binomial_p_value: Option<f64>,
    pub jeffreys_p_value: Option<f64>,
}

impl Grade {
    fn new(grade: String, [sound, defaults]: [f64; 2], mean_pd: Option<f64>) -> Self {
        let borrowers = sound + defaults;
        let default_rate = (borrowers > 0.0).then(|| defaults / borrowers);
        Self {
            grade,
            borrowers,
            defaults,
            default_rate,
            observed_pd: default_rate.map(|rate| rate.max(LEAST_PD)),
            interval: default_rate.map(|_| rate_interval(defaults, borrowers)),
            mean_pd,
            binomial_p_value: mean_pd.map(|pd| binomial_tail(defaults, borrowers, pd)),
            jeffreys_p_value: mean_pd.map(|pd| beta(pd, defaults + 0.5, sound + 0.5)),
        }
    }
}

impl Validation {
    /// `places` gives each scored row's grade among `names`.
    pub(super) fn back_test(&mut self, names: Vec<String>, places: &[usize], scores: &Scores, study: &Study) {
        let cases = study.cases(&scores.rows);
        let counts = tally::by_group(names.len(), places.iter().copied(), &cases);
        let means = |values: &[f64]| -> Vec<Option<f64>> {
            let mut sums = vec![0.0; names.len()];
            values
                .iter()
                .zip(places)
                .enumerate()
                .for_each(|(row, (value, &place))| sums[place] += value * cases.weight(row));
            sums.iter()
                .zip(&counts)
                .map(|(sum, counts)| {
                    Some(sum / tally::size(counts)).filter(|mean| mean.is_finite() && !values.is_empty())
                })
                .collect()
        };
        let (pds, risks) = (means(&scores.pds), means(&scores.risks));
        // From the safest to the riskiest, whatever the names. An empty grade stays beside the one before it.
        let keys: Vec<f64> = risks
            .iter()
            .scan(f64::NEG_INFINITY, |last, risk| Some(risk.unwrap_or(*last)).inspect(|key| *last = *key))
            .collect();
        let mut order: Vec<usize> = (0..names.len()).collect();
        order.sort_by(|&a, &b| keys[a].total_cmp(&keys[b]));
        self.grades =
            order.into_iter().map(|place| Grade::new(names[place].clone(), counts[place], pds[place])).collect();
        self.herfindahl = Some(self.grades.iter().map(|grade| (grade.borrowers / self.loans).powi(2)).sum());
        self.flag_grades();
    }

    fn flag_grades(&mut self) {
        let (used, empty): (Vec<&Grade>, Vec<&Grade>) = self.grades.iter().partition(|grade| grade.borrowers > 0.0);
        let names =
            |grades: &mut dyn Iterator<Item = &Grade>| grades.map(|grade| grade.grade.clone()).collect::<Vec<_>>();
        let lists = [
            (
                "inversion",
                names(
                    &mut used.windows(2).filter(|pair| pair[1].default_rate < pair[0].default_rate).map(|pair| pair[1]),
                ),
                Text::new(
                    "Grades with a lower default rate than the safer grade before them:",
                    "Notes dont le taux de défaut est plus bas que celui de la note, plus sûre, qui précède :",
                ),
            ),
            (
                "empty_grade",
                names(&mut empty.into_iter()),
                Text::new("Grades with no borrower:", "Notes sans aucun emprunteur :"),
            ),
        ];
        for (code, names, opening) in lists.into_iter().filter(|(_, names, _)| !names.is_empty()) {
            self.warnings.push(Notice::new(
                code,
                Text::both(|lang| format!("{} {}.", opening.get(lang), lang.quote_all(&names))),
            ));
        }
        if let Some(index) = self.herfindahl.filter(|&index| index > CONCENTRATED) {
            self.warnings.push(Notice::new(
                "concentration",
                Text::both(|lang| {
                    let index = lang.fixed(index, 2);
                    tr!(
                        lang,
                        "Borrowers crowd into a few grades (Herfindahl index {index}).",
                        "Les emprunteurs se concentrent sur quelques notes (indice de Herfindahl de {index})."
                    )
                }),
            ));
        }
        if let count @ ..LEAST_GRADES = used.iter().filter(|grade| grade.defaults < grade.borrowers).count() {
            self.warnings.push(Notice::new(
                "few_grades",
                Text::both(|lang| {
                    tr!(
                        lang,
                        "Grades that hold sound borrowers: {count}. Basel asks for at least seven.",
                        "Notes portant des emprunteurs sains : {count}. Bâle en demande au moins sept."
                    )
                }),
            ));
        }
    }
}
