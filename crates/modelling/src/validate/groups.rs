//! How a scale treats the groups of a column, such as women and men.

use ardoise_credit::protected::looks_like_age;
use ardoise_credit::scale::Decision;
use ardoise_credit::{Model, bins};
use ardoise_dataset::view::take;
use ardoise_dataset::{Notice, Session, tally};
use ardoise_stats::association::{independence, is_sparse};
use ardoise_stats::binning::Counts;
use ardoise_stats::distribution::ChiSquare;
use ardoise_stats::summary::{present, quantile};
use ardoise_table::Column;
use serde::{Deserialize, Serialize};

use crate::Error;
use crate::request::Fit;
use crate::sample::Sample;
use crate::scores::Scores;

/// A number with more values than this is cut into ranges.
const MOST_VALUES: usize = 10;
/// Quartiles would hide the young and the old, whom the law has in mind.
const AGES: [f64; 4] = [25.0, 35.0, 50.0, 65.0];

/// Asks for the acceptance and the errors of a model's scale in each group of a column.
#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
pub struct CompareGroups {
    /// The loans, all of which count, and their outcome.
    pub fit: Fit,
    /// With the scale in force. Its rules and questionnaire are not applied.
    pub model: Model,
    /// It need not be one of the model's inputs.
    pub column: String,
}

/// The groups of one column.
#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
pub struct Groups {
    /// The column's label, or else its name.
    pub column: String,
    /// Those that hold a scored loan. Blanks come last.
    pub groups: Vec<Group>,
    /// Pearson's test that acceptance is the same in all those [compared](Self::compared). None if the counts are too small.
    pub test: Option<ChiSquare>,
    /// About the loans that have no score.
    pub warnings: Vec<Notice>,
}

/// The scored loans of one group.
#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
pub struct Group {
    /// What they share.
    pub members: Members,
    /// The sound loans and the defaults that the scale accepts.
    pub accepted: Counts,
    /// Those that it refers or refuses.
    pub others: Counts,
    /// None for a model that gives no PD.
    pub mean_pd: Option<f64>,
}

/// What the loans of a group have in the column.
#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
#[expect(missing_docs, reason = "each variant says what its fields are")]
pub enum Members {
    /// A level, by its label.
    Level(String),
    /// The range at a `place` among some `edges`, of a number that may be `whole`.
    Range { edges: Vec<f64>, place: usize, whole: bool },
    /// No value.
    Blank,
}

impl CompareGroups {
    /// Scores every loan as the saved model would, and counts its decisions by group.
    pub fn compute(self, session: &mut Session) -> Result<Groups, Error> {
        let table = session.table(&self.fit.data)?;
        let sample = Sample::of_outcome(&table, &self.fit.data, &self.fit.recipe)?;
        let column = sample.view.column(&self.column)?;
        column.check()?;
        let scores = Scores::of(&table, &self.model, &sample.train, false)?;
        let cases = sample.cases(&scores.rows);
        let (members, places) = divide(column, &scores.rows)?;
        let empty = |members| Group { members, accepted: [0.0; 2], others: [0.0; 2], mean_pd: None };
        let mut groups: Vec<Group> = members.into_iter().map(empty).collect();
        let mut expected = vec![0.0; groups.len()];
        for (loan, &place) in places.iter().enumerate() {
            let group = &mut groups[place];
            let is_accepted = self.model.scale.bands[scores.bands[loan]].decision == Decision::Accept;
            let side = if is_accepted { &mut group.accepted } else { &mut group.others };
            side[usize::from(cases.outcome[loan])] += cases.weight(loan);
            expected[place] += scores.pds.get(loan).map_or(0.0, |pd| pd * cases.weight(loan));
        }
        for (group, expected) in groups.iter_mut().zip(expected) {
            group.mean_pd = (!scores.pds.is_empty()).then(|| expected / group.loans());
        }
        groups.retain(|group| group.loans() > 0.0);
        let compared = groups.iter().filter(|group| group.loans() >= Group::FEWEST);
        let sides: Vec<Counts> =
            compared.map(|group| [tally::size(&group.accepted), tally::size(&group.others)]).collect();
        let test = independence(&sides).filter(|_| !is_sparse(&sides)).map(|(test, _)| test);
        Ok(Groups {
            column: column.shown_name().into(),
            groups,
            test,
            warnings: scores.warning().into_iter().collect(),
        })
    }
}

/// The groups of a column, and the place among them of each of these rows.
fn divide(column: &Column, rows: &[usize]) -> Result<(Vec<Members>, Vec<usize>), Error> {
    let labels = column.labels();
    let (mut members, places): (Vec<Members>, Vec<usize>) = match column.numbers() {
        Some(numbers) if labels.levels.len() > MOST_VALUES => {
            let numbers = take(numbers, rows);
            let edges = edges(column, &present(&numbers));
            let whole = present(&numbers).iter().all(|number| number.fract() == 0.0);
            let ranges = (0..=edges.len()).map(|place| Members::Range { edges: edges.clone(), place, whole });
            let place = |&number: &f64| match number.is_nan() {
                true => edges.len() + 1,
                false => bins::place(&edges, std::iter::empty(), number),
            };
            (ranges.collect(), numbers.iter().map(place).collect())
        }
        _ if labels.levels.len() > ardoise_dataset::MOST_TERMS => {
            return Err(ardoise_dataset::Error::TooManyLevels { column: column.name.clone() }.into());
        }
        _ => {
            let levels = labels.levels.iter().map(|code| Members::Level(column.shown_level(code).into()));
            let place = |&row: &usize| (labels.codes[row] as usize).min(labels.levels.len());
            (levels.collect(), rows.iter().map(place).collect())
        }
    };
    members.push(Members::Blank);
    Ok((members, places))
}

fn edges(column: &Column, numbers: &[f64]) -> Vec<f64> {
    if numbers.is_empty() {
        return Vec::new();
    }
    let mut quartiles = [0.25, 0.5, 0.75].map(|share| quantile(numbers, share)).to_vec();
    let is_in_years = (18.0..80.0).contains(&quartiles[1]);
    if is_in_years && (looks_like_age(&column.name) || looks_like_age(column.shown_name())) {
        return AGES.into();
    }
    quartiles.dedup();
    quartiles
}

impl Group {
    /// Under this many loans, a group's rates are not set against the others'.
    pub const FEWEST: f64 = 30.0;

    /// How many there are.
    pub fn loans(&self) -> f64 {
        tally::size(&self.accepted) + tally::size(&self.others)
    }

    /// The share that the scale accepts.
    pub fn acceptance(&self) -> f64 {
        tally::size(&self.accepted) / self.loans()
    }

    /// As observed.
    pub fn default_rate(&self) -> f64 {
        (self.accepted[1] + self.others[1]) / self.loans()
    }

    /// The share of its sound loans that are not accepted, if it has any.
    pub fn sound_not_accepted(&self) -> Option<f64> {
        Some(self.others[0] / (self.accepted[0] + self.others[0])).filter(|share| share.is_finite())
    }

    /// The share of its defaults that are accepted, if it has any.
    pub fn defaults_accepted(&self) -> Option<f64> {
        Some(self.accepted[1] / (self.accepted[1] + self.others[1])).filter(|share| share.is_finite())
    }
}

impl Groups {
    /// A ratio of acceptance under this is the usual sign of a disparate impact.
    pub const FOUR_FIFTHS: f64 = 0.8;

    /// Those large enough to be compared.
    pub fn compared(&self) -> impl Iterator<Item = &Group> {
        self.groups.iter().filter(|group| group.loans() >= Group::FEWEST)
    }

    /// The one of those that is accepted most often.
    pub fn favoured(&self) -> Option<&Group> {
        self.compared().max_by(|a, b| a.acceptance().total_cmp(&b.acceptance()))
    }

    /// A group's acceptance over the favoured one's. None if it is too small, or if nobody is accepted.
    pub fn ratio(&self, group: &Group) -> Option<f64> {
        let ratio = group.acceptance() / self.favoured()?.acceptance();
        (group.loans() >= Group::FEWEST && ratio.is_finite()).then_some(ratio)
    }
}
