//! Judges scores against outcomes: a recipe's on unseen rows, a model's on a file, or any column's.

mod grades;
mod scales;
mod stability;
mod tables;

use ardoise_credit::Model;
use ardoise_dataset::blanks::complete_rows;
use ardoise_dataset::view::take;
use ardoise_dataset::{Blanks, Data, Notice, Session, tally};
use ardoise_stats::distribution::ChiSquare;
use ardoise_stats::goodness::{self, Group};
use ardoise_stats::roc::{Cut, Ranking, paired_test};
use ardoise_text::{Text, tr};
use serde::{Deserialize, Serialize};

pub use self::grades::Grade;
pub use self::scales::{Cutting, MakeScale};
pub use self::stability::{Shift, Shifts, Stability};
use crate::fit::Fit;
use crate::learn::Scores;
use crate::recipe::{Recipe, Split};
use crate::study::Study;
use crate::{Warning, learn};

#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
pub struct Validate {
    pub data: Data,
    pub recipe: Recipe,
    pub subject: Subject,
    /// A column to break the results down by.
    pub segment: Option<String>,
}

#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
pub enum Subject {
    /// The recipe's model on its test rows or, if it has none, out of fold.
    Recipe,
    /// A finished model on every row, with a back-test of its scale.
    Model(Box<Model>),
    Column {
        score: String,
        higher_is_safer: bool,
        against: Option<String>,
        grade: Option<String>,
    },
}

#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
pub struct Validation {
    pub loans: f64,
    pub defaults: f64,
    pub auc: f64,
    pub auc_interval: Option<[f64; 2]>,
    pub gini: f64,
    pub ks: f64,
    /// These need PDs.
    pub brier: Option<f64>,
    pub mean_pd: Option<f64>,
    pub hosmer_lemeshow: Option<ChiSquare>,
    pub calibration: Vec<Group>,
    pub against: Option<Against>,
    pub segments: Vec<Segment>,
    pub grades: Vec<Grade>,
    pub herfindahl: Option<f64>,
    /// From refusing nobody to refusing all. Thresholds are PDs if there are any, and else scores.
    pub cuts: Vec<Cut>,
    pub higher_is_safer: bool,
    pub warnings: Vec<Notice>,
}

#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
pub struct Against {
    pub auc: f64,
    pub p_value: Option<f64>,
}

#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
pub struct Segment {
    pub name: String,
    pub loans: f64,
    pub default_rate: f64,
    pub mean_pd: Option<f64>,
    pub auc: Option<f64>,
}

impl Validate {
    /// Answers the request.
    pub fn compute(self, session: &mut Session) -> Result<Validation, Notice> {
        let table = session.table(&self.data)?;
        let study = match self.subject {
            Subject::Recipe => Study::new(&table, &self.data, &self.recipe)?,
            _ => Study::of_outcome(&table, &self.data, &self.recipe)?,
        };
        let mut warnings = study.warnings.clone();
        let scores = self.scores(&study, &mut warnings, session)?;
        warnings.extend(scores.warning());
        warnings.splice(..0, self.doubts(&study, &scores, session)?);
        let mut validation = Validation::of(&study, &scores, warnings)?;
        match &self.subject {
            Subject::Recipe => {}
            Subject::Model(model) => validation.back_test(
                model.scale.bands.iter().map(|band| band.grade.clone()).collect(),
                &scores.bands,
                &scores,
                &study,
            ),
            Subject::Column { score, higher_is_safer, against, grade } => {
                validation.judge_column(&study, &scores, score, *higher_is_safer, against.as_deref())?;
                if let Some(labels) =
                    grade.as_ref().map(|name| study.view.column(name)).transpose()?.map(|column| column.labels())
                {
                    let places: Vec<usize> = scores.rows.iter().map(|&row| labels.codes[row] as usize).collect();
                    validation.back_test(labels.levels.iter().map(String::from).collect(), &places, &scores, &study);
                }
            }
        }
        if let Some(name) = &self.segment {
            validation.segments = segments(&study, &scores, name)?;
        }
        validation.warnings.extend(table.notes.iter().map(Notice::from));
        Ok(validation)
    }
}

impl Validate {
    /// What looks wrong in the columns behind the scores, and in the rows that have none.
    fn doubts(&self, study: &Study, scores: &Scores, session: &Session) -> Result<Vec<Notice>, Notice> {
        let columns = match &self.subject {
            Subject::Recipe => study.candidates(),
            Subject::Model(model) => {
                model.inputs.iter().filter_map(|input| study.view.column(&input.name).ok()).collect()
            }
            Subject::Column { .. } => return Ok(Vec::new()),
        };
        let names: Vec<&str> = columns.iter().map(|column| column.name.as_str()).collect();
        let mut doubts = study.doubts(&names, session)?;
        if let Subject::Model(model) = &self.subject {
            doubts.retain(|doubt| !doubt.is_answered_in(model));
        }
        let judged = if study.test.is_empty() { &study.train } else { &study.test };
        let unscored: Vec<usize> =
            judged.iter().copied().filter(|row| scores.rows.binary_search(row).is_err()).collect();
        let blanks =
            Blanks::between(&study.view, &columns, &scores.rows, &unscored, &|rows| study.cases(rows).totals())
                .filter(Blanks::matter);
        let mut warnings: Vec<Notice> =
            blanks.map(ardoise_dataset::Warning::BlanksMatter).map(Notice::from).into_iter().collect();
        warnings.extend(doubts.iter().map(Notice::from));
        Ok(warnings)
    }

    fn scores(&self, study: &Study, warnings: &mut Vec<Notice>, session: &mut Session) -> Result<Scores, Notice> {
        match &self.subject {
            Subject::Recipe if self.recipe.split == Split::None => {
                Ok(Scores::pooled(learn::out_of_fold(study, true, session)?))
            }
            Subject::Recipe => {
                let model = Fit { data: self.data.clone(), recipe: self.recipe.clone() }.compute(session)?.model;
                Scores::of(study.table, &model, &study.test, false)
            }
            Subject::Model(model) => Scores::of(study.table, model, &study.train, false),
            Subject::Column { score, higher_is_safer, against, grade } => {
                let columns = [score]
                    .into_iter()
                    .chain(against)
                    .chain(grade)
                    .map(|name| study.view.column(name))
                    .collect::<Result<Vec<_>, _>>()?;
                let (rows, _) =
                    complete_rows(&study.view, &columns, &study.train, &|rows| study.cases(rows).totals(), warnings)?;
                warnings.iter_mut().for_each(|warning| warning.fixes.clear());
                let values = take(study.view.numbers(score)?.1, &rows).into_owned();
                let are_pds = !higher_is_safer && values.iter().all(|value| (0.0..=1.0).contains(value));
                let risks = values.iter().map(|&value| if *higher_is_safer { -value } else { value }).collect();
                Ok(Scores { rows, risks, pds: if are_pds { values } else { Vec::new() }, ..Scores::default() })
            }
        }
    }
}

impl Validation {
    fn of(study: &Study, scores: &Scores, warnings: Vec<Notice>) -> Result<Self, Notice> {
        let (ranking, cases) = (scores.ranking(study).ok_or(Warning::NoTest)?, study.cases(&scores.rows));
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
        study: &Study,
        scores: &Scores,
        name: &str,
        higher_is_safer: bool,
        against: Option<&str>,
    ) -> Result<(), Notice> {
        let (sign, cases) = (if higher_is_safer { -1.0 } else { 1.0 }, study.cases(&scores.rows));
        self.higher_is_safer = higher_is_safer;
        self.cuts.iter_mut().for_each(|cut| cut.threshold *= sign);
        let mut aucs = vec![(name, self.auc)];
        if let Some(name) = against {
            let other: Vec<f64> =
                take(study.view.numbers(name)?.1, &scores.rows).iter().map(|value| sign * value).collect();
            let auc = Ranking::weighted(&other, &cases.outcome, cases.weights.as_deref()).auc();
            let p_value =
                paired_test([&scores.risks, &other], &cases.outcome, cases.weights.as_deref()).map(|test| test.p_value);
            self.against = Some(Against { auc, p_value });
            aucs.push((name, auc));
        }
        for (name, _) in aucs.into_iter().filter(|(_, auc)| *auc < 0.5) {
            self.warnings.push(Notice::new(
                "reversed_score",
                Text::both(|lang| {
                    let name = lang.quote(name);
                    tr!(
                        lang,
                        "The AUC of {name} is under 0.5: it may run the other way. Say which way is safer; it \
                         has not been flipped.",
                        "L’AUC de {name} est inférieure à 0,5 : son sens est peut-être inverse. Indiquez le sens le \
                     plus sûr ; il n’a pas été retourné."
                    )
                }),
            ));
        }
        Ok(())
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

fn segments(study: &Study, scores: &Scores, name: &str) -> Result<Vec<Segment>, Notice> {
    let column = study.view.column(name)?;
    let labels = column.labels();
    if labels.levels.len() > ardoise_dataset::MOST_TERMS {
        return Err(ardoise_dataset::Error::TooManyLevels { column: column.name.clone() }.into());
    }
    let mut parts: Vec<Scores> = (0..=labels.levels.len()).map(|_| Scores::default()).collect();
    for (place, &row) in scores.rows.iter().enumerate() {
        let part = &mut parts[(labels.codes[row] as usize).min(labels.levels.len())];
        part.rows.push(row);
        part.risks.push(scores.risks[place]);
        part.pds.extend(scores.pds.get(place));
    }
    let segment = |(name, part): (&str, &Scores)| {
        let cases = study.cases(&part.rows);
        let (totals, expected) =
            (cases.totals(), part.pds.iter().enumerate().map(|(place, pd)| pd * cases.weight(place)).sum::<f64>());
        let (loans, auc) = (tally::size(&totals), part.ranking(study).map(|ranking| ranking.auc()));
        Segment {
            name: name.into(),
            loans,
            default_rate: tally::rate(&totals),
            mean_pd: (!part.pds.is_empty()).then(|| expected / loans),
            auc,
        }
    };
    Ok(labels.levels.iter().chain(["—"]).zip(&parts).filter(|(_, part)| !part.rows.is_empty()).map(segment).collect())
}
