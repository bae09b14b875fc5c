//! Judges scores against outcomes: a recipe's on unseen rows, a model's on a file, or any column's.

mod appraise;
mod grades;
mod groups;
mod overlap;
mod scales;
mod segments;
mod stability;
mod switches;

use ardoise_credit::Model;
use ardoise_dataset::blanks::complete_rows;
use ardoise_dataset::view::take;
use ardoise_dataset::{Blanks, Data, Notice, Session};
use ardoise_stats::distribution::{ChiSquare, rate_interval};
use ardoise_stats::goodness;
use ardoise_stats::roc::{Cut, Ranking, paired_test};
use serde::{Deserialize, Serialize};

use self::segments::segments;
use crate::new_loans::NewLoans;
use crate::recipe::Recipe;
use crate::sample::Sample;
use crate::scores::Scores;
use crate::{Error, Warning};

pub use self::appraise::Appraise;
pub use self::grades::Grade;
pub use self::groups::{CompareGroups, Group, Groups, Members};
pub use self::scales::{Cutting, MakeScale};
pub use self::segments::Segment;
pub use self::stability::{Shift, Shifts, Stability, psi_of_groups, psi_of_numbers};
pub use self::switches::{CompareScales, Switch, Switches};
pub use crate::basis::Basis;

/// Asks how well some scores predict the outcome.
#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
pub struct Validate {
    /// The file whose outcomes are the judge.
    pub data: Data,
    /// Gives the outcome and the weights, and the model too if it is the subject.
    pub recipe: Recipe,
    /// Where the scores come from.
    pub subject: Subject,
    /// A column to break the results down by.
    pub segment: Option<String>,
}

/// What a validation judges.
#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
pub enum Subject {
    /// The recipe's model on its test rows or, if it has none, out of fold.
    Recipe,
    /// A finished model on every row, with a back-test of its scale.
    Model(Box<Model>),
    /// Scores that the file already holds.
    Column {
        /// Their column. Values from 0 to 1 that rise with risk are taken for PDs.
        score: String,
        /// Which way they run.
        higher_is_safer: bool,
        /// Another column of scores, for DeLong's test.
        against: Option<String>,
        /// A column of grades to back-test.
        grade: Option<String>,
    },
}

/// How well scores rank loans, and how near their PDs are.
#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
pub struct Validation {
    /// The loans that had a score.
    pub loans: f64,
    /// How many of them defaulted.
    pub defaults: f64,
    /// The area under the ROC curve. In folds it is the mean of their own, while curves and tests pool them.
    pub auc: f64,
    /// Its 95 % interval.
    pub auc_interval: Option<[f64; 2]>,
    /// Twice the AUC, less one.
    pub gini: f64,
    /// The Kolmogorov-Smirnov statistic.
    pub ks: f64,
    /// The mean squared error of the PDs. Like the next three, it needs scores that are PDs.
    pub brier: Option<f64>,
    /// To be set against the default rate.
    pub mean_pd: Option<f64>,
    /// With one degree of freedom a group, since these rows did not fit the PDs.
    pub hosmer_lemeshow: Option<ChiSquare>,
    /// Observed and expected defaults, by rising PD.
    pub calibration: Vec<goodness::Group>,
    /// The other column of scores, if one was given.
    pub against: Option<Against>,
    /// Empty unless a column was given to break results down by.
    pub segments: Vec<Segment>,
    /// From the safest to the riskiest. Empty without a scale or a column of grades.
    pub grades: Vec<Grade>,
    /// The sum of the squared shares of the grades.
    pub herfindahl: Option<f64>,
    /// From refusing nobody to refusing all. Thresholds are PDs if there are any, and else scores.
    pub cuts: Vec<Cut>,
    /// Whether a cut refuses the scores below its threshold.
    pub higher_is_safer: bool,
    /// What the user should know before relying on it.
    pub warnings: Vec<Notice>,
}

/// Another score on the same rows.
#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
pub struct Against {
    /// Its area under the ROC curve.
    pub auc: f64,
    /// DeLong's test of the gap between the two.
    pub p_value: Option<f64>,
}

impl Validate {
    /// Scores the rows, and judges them against their outcomes.
    pub fn compute(self, session: &mut Session) -> Result<Validation, Error> {
        self.judge(session, |_, _, _| ())
    }

    /// The same, where `finish` adds what needs the scores themselves.
    fn judge(
        &self,
        session: &mut Session,
        finish: impl FnOnce(&mut Validation, &Sample, &Scores),
    ) -> Result<Validation, Error> {
        let table = session.table(&self.data)?;
        let sample = match self.subject {
            Subject::Recipe => Sample::new(&table, &self.data, &self.recipe)?,
            _ => Sample::of_outcome(&table, &self.data, &self.recipe)?,
        };
        let mut warnings = sample.warnings.clone();
        let scores = self.scores(&sample, &mut warnings, session)?;
        warnings.extend(scores.warning());
        warnings.splice(..0, self.doubts(&sample, &scores, session)?);
        let mut validation = Validation::of(&sample, &scores, warnings)?;
        match &self.subject {
            Subject::Recipe => {
                let auc = NewLoans::of(&sample, session)?.auc(&sample).ok_or(Error::NoTest)?;
                validation.auc = auc.value;
                validation.auc_interval = auc.interval;
                validation.gini = 2.0 * auc.value - 1.0;
            }
            Subject::Model(model) => validation.back_test(
                model.scale.bands.iter().map(|band| band.grade.clone()).collect(),
                &scores.bands,
                &scores,
                &sample,
            ),
            Subject::Column { score, higher_is_safer, against, grade } => {
                validation.judge_column(&sample, &scores, score, *higher_is_safer, against.as_deref())?;
                if let Some(labels) =
                    grade.as_ref().map(|name| sample.view.column(name)).transpose()?.map(|column| column.labels())
                {
                    let places: Vec<usize> = scores.rows.iter().map(|&row| labels.codes[row] as usize).collect();
                    validation.back_test(labels.levels.iter().map(String::from).collect(), &places, &scores, &sample);
                }
            }
        }
        if let Some(name) = &self.segment {
            validation.segments = segments(&sample, &scores, name)?;
        }
        finish(&mut validation, &sample, &scores);
        validation.warnings.extend(table.notes.iter().map(Notice::from));
        Ok(validation)
    }

    /// What looks wrong in the columns behind the scores, and in the rows that have none.
    fn doubts(&self, sample: &Sample, scores: &Scores, session: &Session) -> Result<Vec<Notice>, Error> {
        let columns = match &self.subject {
            Subject::Recipe => sample.candidates(),
            Subject::Model(model) => {
                model.inputs.iter().filter_map(|input| sample.view.column(&input.name).ok()).collect()
            }
            Subject::Column { .. } => return Ok(Vec::new()),
        };
        let names: Vec<&str> = columns.iter().map(|column| column.name.as_str()).collect();
        let mut doubts = sample.doubts(&names, session)?;
        if let Subject::Model(model) = &self.subject {
            doubts.retain(|doubt| !doubt.is_answered_in(model));
        }
        let judged = if sample.test.is_empty() { &sample.train } else { &sample.test };
        let unscored: Vec<usize> =
            judged.iter().copied().filter(|row| scores.rows.binary_search(row).is_err()).collect();
        let blanks =
            Blanks::between(&sample.view, &columns, &scores.rows, &unscored, &|rows| sample.cases(rows).totals())
                .filter(Blanks::matter);
        let mut warnings: Vec<Notice> =
            blanks.map(ardoise_dataset::Warning::BlanksMatter).map(Notice::from).into_iter().collect();
        warnings.extend(doubts.iter().map(Notice::from));
        Ok(warnings)
    }

    fn scores(&self, sample: &Sample, warnings: &mut Vec<Notice>, session: &Session) -> Result<Scores, Error> {
        match &self.subject {
            Subject::Recipe => Ok(NewLoans::of(sample, session)?.pooled()),
            Subject::Model(model) => Scores::of(sample.table, model, &sample.train, false),
            Subject::Column { score, higher_is_safer, against, grade } => {
                let columns = [score]
                    .into_iter()
                    .chain(against)
                    .chain(grade)
                    .map(|name| sample.view.column(name))
                    .collect::<Result<Vec<_>, _>>()?;
                let (rows, _) = complete_rows(
                    &sample.view,
                    &columns,
                    &sample.train,
                    &|rows| sample.cases(rows).totals(),
                    warnings,
                )?;
                warnings.iter_mut().for_each(|warning| warning.fixes.clear());
                let values = take(sample.view.numbers(score)?.1, &rows).into_owned();
                let are_pds = !higher_is_safer && values.iter().all(|value| (0.0..=1.0).contains(value));
                let risks = values.iter().map(|&value| if *higher_is_safer { -value } else { value }).collect();
                Ok(Scores { rows, risks, pds: if are_pds { values } else { Vec::new() }, ..Scores::default() })
            }
        }
    }
}

impl Validation {
    fn of(sample: &Sample, scores: &Scores, warnings: Vec<Notice>) -> Result<Self, Error> {
        let ranking = scores.ranking(sample).ok_or(Error::NoTest)?;
        let cases = sample.cases(&scores.rows);
        let loans = ranking.events + ranking.others;
        let by_pd =
            (!scores.pds.is_empty()).then(|| Ranking::weighted(&scores.pds, &cases.outcome, cases.weights.as_deref()));
        let mean = |term: &dyn Fn(f64, bool) -> f64| {
            by_pd.as_ref().map(|ranking| {
                ranking
                    .ties
                    .iter()
                    .map(|tie| tie.events * term(tie.score, true) + tie.others * term(tie.score, false))
                    .sum::<f64>()
                    / loans
            })
        };
        let calibration = by_pd.as_ref().map(goodness::hosmer_lemeshow_groups).unwrap_or_default();
        // These PDs were not fitted to these rows, so no degree of freedom is spent.
        let hosmer_lemeshow =
            goodness::hosmer_lemeshow(&calibration).and_then(|test| ChiSquare::new(test.statistic, calibration.len()));
        let mut cuts = by_pd.as_ref().unwrap_or(&ranking).curve(500.0);
        cuts.retain(|cut| cut.true_positives + cut.false_positives > 0.0);
        cuts.reverse();
        Ok(Self {
            loans,
            defaults: ranking.events,
            auc: ranking.auc(),
            auc_interval: ranking.auc_interval(),
            gini: 2.0 * ranking.auc() - 1.0,
            ks: ranking.ks(),
            brier: mean(&|pd, event| (pd - f64::from(event)).powi(2)),
            mean_pd: mean(&|pd, _| pd),
            hosmer_lemeshow,
            calibration,
            against: None,
            segments: Vec::new(),
            grades: Vec::new(),
            herfindahl: None,
            cuts,
            higher_is_safer: false,
            warnings,
        })
    }

    fn judge_column(
        &mut self,
        sample: &Sample,
        scores: &Scores,
        name: &str,
        higher_is_safer: bool,
        against: Option<&str>,
    ) -> Result<(), Error> {
        let sign = if higher_is_safer { -1.0 } else { 1.0 };
        let cases = sample.cases(&scores.rows);
        self.higher_is_safer = higher_is_safer;
        self.cuts.iter_mut().for_each(|cut| cut.threshold *= sign);
        let mut aucs = vec![(name, self.auc)];
        if let Some(name) = against {
            let other: Vec<f64> =
                take(sample.view.numbers(name)?.1, &scores.rows).iter().map(|value| sign * value).collect();
            let auc = Ranking::weighted(&other, &cases.outcome, cases.weights.as_deref()).auc();
            let p_value =
                paired_test([&scores.risks, &other], &cases.outcome, cases.weights.as_deref()).map(|test| test.p_value);
            self.against = Some(Against { auc, p_value });
            aucs.push((name, auc));
        }
        for (name, _) in aucs.into_iter().filter(|(_, auc)| *auc < 0.5) {
            self.warnings.push(Warning::ReversedScore { column: name.into() }.into());
        }
        Ok(())
    }

    /// The mean PD and the default rate, if the first is outside the second's 95 % interval.
    pub fn level_gap(&self) -> Option<[f64; 2]> {
        let [low, high] = rate_interval(self.defaults, self.loans);
        self.mean_pd.filter(|pd| !(low..=high).contains(pd)).map(|pd| [pd, self.defaults / self.loans])
    }

    /// The share of loans that a cut accepts, and the default rate among them.
    pub fn acceptance(&self, cut: &Cut) -> [f64; 2] {
        let accepted = self.loans - cut.true_positives - cut.false_positives;
        [accepted / self.loans, (self.defaults - cut.true_positives) / accepted]
    }

    /// The cut of least cost, when a missed default costs `ratio` times a refused sound client. None if that is to refuse nobody.
    pub fn cheapest(&self, ratio: f64) -> Option<Cut> {
        let saving = |cut: &Cut| ratio * cut.true_positives - cut.false_positives;
        self.cuts.iter().copied().filter(|cut| saving(cut) > 0.0).max_by(|a, b| saving(a).total_cmp(&saving(b)))
    }

    /// The cut that accepts most nearly this share of the loans.
    pub fn accepting(&self, share: f64) -> Option<Cut> {
        let gap = |cut: &Cut| (self.acceptance(cut)[0] - share).abs();
        self.cuts.iter().copied().min_by(|a, b| gap(a).total_cmp(&gap(b)))
    }
}
