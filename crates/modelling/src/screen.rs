//! Each candidate variable on its own, and the filters that thin them out.

use ardoise_dataset::explore::Contrast;
use ardoise_dataset::view::take;
use ardoise_dataset::{Cases, Data, MOST_TERMS, Notice, Phase, Session, tally};
use ardoise_stats::association::{Ranked, independence, pearson};
use ardoise_stats::binning::{Counts, evidence};
use ardoise_stats::grouping::Deciles;
use ardoise_stats::roc::Ranking;
use ardoise_stats::{Design, regression};
use ardoise_table::Column;
use ardoise_text::Text;
use serde::{Deserialize, Serialize};

use crate::frame::Predictor;
use crate::recipe::{Direction, Filters, Recipe};
use crate::sample::Sample;
use crate::terms::Addition;
use crate::{Error, scorecard};

/// Asks how well each candidate predicts the outcome alone, on the training rows.
#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
pub struct Screen {
    /// The file, and how to read and prepare it.
    pub data: Data,
    /// Gives the outcome, the candidates and the filters.
    pub recipe: Recipe,
}

/// Every candidate, judged alone.
#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
pub struct Screening {
    /// One for each candidate, even if a filter drops it.
    pub variables: Vec<Screened>,
    /// What looks wrong in them.
    pub warnings: Vec<Notice>,
}

/// One candidate, judged alone. A figure is None where it cannot be computed.
#[derive(Clone, Debug, Default, PartialEq, Serialize, Deserialize)]
pub struct Screened {
    /// The name of its column.
    pub name: String,
    /// What it is in words, where the file or the user says so.
    #[serde(default)]
    pub label: Option<String>,
    /// Its information value, by decile or level, or by bin for a scorecard.
    pub iv: f64,
    /// Of a logistic regression on it alone.
    pub auc: Option<f64>,
    /// Twice the AUC, less one.
    pub accuracy_ratio: Option<f64>,
    /// The statistic of that regression.
    pub wald: Option<f64>,
    /// Of that statistic.
    pub p_value: Option<f64>,
    /// The size of its correlation with the outcome; for a category, Cramér's V.
    pub eta: Option<f64>,
    /// Pearson's statistic for its groups against the outcome.
    pub chi_square: Option<f64>,
    /// The degrees of freedom of that statistic.
    #[serde(default)]
    pub chi_square_df: Option<usize>,
    /// Its p-value.
    #[serde(default)]
    pub chi_square_p_value: Option<f64>,
    /// The share of loans with a blank, before any is filled.
    pub missing_share: f64,
    /// For a number, which way it moves the risk.
    pub direction: Option<Direction>,
    /// Which way the user expects it to.
    pub expected: Option<Direction>,
    /// Why a filter leaves it out.
    pub dropped: Option<Text>,
}

/// Why a filter leaves a variable out.
#[derive(Debug, PartialEq)]
pub(crate) enum Rejection {
    Iv {
        iv: f64,
        least: f64,
    },
    PValue {
        p_value: f64,
        most: f64,
    },
    Auc {
        auc: f64,
        least: f64,
    },
    Eta {
        eta: f64,
        least: f64,
    },
    /// Its rank correlation with a variable that is kept is too high.
    Correlated {
        other: String,
        rho: f64,
    },
}

impl Recipe {
    /// Asks for its candidates among sound loans and among defaults.
    pub fn contrast(&self, data: Data) -> Contrast {
        let brought = self.forced.iter().chain(self.terms.iter().flat_map(Addition::variables));
        let columns = self.predictors.as_ref().map(|names| names.iter().chain(brought).cloned().collect());
        let unlisted = self.reserved().filter(|_| self.predictors.is_none());
        Contrast {
            data,
            outcome: self.outcome.clone(),
            weight: self.weight.clone(),
            columns,
            excluded: self.excluded.iter().chain(unlisted).cloned().collect(),
        }
    }
}

impl Screen {
    /// Measures each candidate on the training rows.
    pub fn compute(self, session: &mut Session) -> Result<Screening, Error> {
        let table = session.table(&self.data)?;
        let sample = Sample::new(&table, &self.data, &self.recipe)?;
        let bins = self.recipe.scorecard.map(|_| scorecard::bin_all(&sample, session)).transpose()?;
        let variables = screen(&sample, bins.as_deref(), session)?;
        Ok(Screening { variables, warnings: [sample.candidate_doubts(session)?, sample.warnings].concat() })
    }
}

/// With `bins`, variables are judged as a scorecard will use them: by their weights of evidence.
pub(crate) fn screen(
    sample: &Sample,
    bins: Option<&[scorecard::Binned]>,
    session: &Session,
) -> Result<Vec<Screened>, Error> {
    let columns = sample.candidates();
    let cases = sample.cases(&sample.train);
    let mut all = Vec::new();
    for (place, column) in columns.iter().enumerate() {
        session.tell(Phase::Screening, place as f64 / columns.len() as f64);
        let mut variable = measure(sample, column, &cases)?;
        if let Some(binned) = bins.map(|bins| &bins[place]) {
            variable.judge_groups(&binned.bins.iter().map(|bin| [bin.sound, bin.defaults]).collect::<Vec<_>>(), &cases);
            variable.judge_alone(&binned.predictor(column, &sample.train), &cases);
        }
        all.push(variable);
    }
    let mut filters = sample.recipe.filters;
    filters.least_iv = filters.least_iv.or(bins.map(|_| Filters::SCORECARD_IV));
    let forced = sample.forced()?;
    for variable in all.iter_mut().filter(|variable| !forced.contains(&variable.name.as_str())) {
        variable.dropped = variable.failure(&filters).map(Text::from);
    }
    if let Some(most) = filters.most_correlation {
        drop_correlated(&mut all, sample, &cases, &forced, most);
    }
    Ok(all)
}

fn measure(sample: &Sample, column: &Column, cases: &Cases) -> Result<Screened, Error> {
    let rows = &sample.train;
    let (mut groups, blanks) = match column.numbers() {
        Some(numbers) => deciles(numbers, rows, cases),
        None => {
            let (levels, blanks) = tally::by_level(column, rows, cases);
            (levels.into_iter().map(|(_, counts)| counts).collect(), blanks)
        }
    };
    if groups.len() > MOST_TERMS {
        return Err(ardoise_dataset::Error::TooManyLevels { column: column.name.clone() }.into());
    }
    let mut screened = Screened {
        name: column.name.clone(),
        label: column.label.clone(),
        expected: sample.expected(&column.name),
        ..Screened::default()
    };
    let filled = sample.filled.iter().find(|(name, _)| *name == column.name).map_or(0.0, |(_, loans)| *loans);
    screened.missing_share = (tally::size(&blanks) + filled) / tally::size(&cases.totals());
    screened.eta = independence(&groups).map(|(_, v)| v);
    groups.push(blanks);
    screened.judge_groups(&groups, cases);
    let present: Vec<usize> = rows.iter().copied().filter(|&row| !column.is_missing(row)).collect();
    let predictor = Predictor::new(column, &present, None)?;
    let cases = sample.cases(&present);
    screened.judge_alone(&predictor, &cases);
    if let Some(numbers) = predictor.numbers() {
        let correlation = pearson(
            numbers,
            &cases.outcome.iter().map(|&event| event.into()).collect::<Vec<_>>(),
            cases.weights.as_deref(),
        );
        screened.eta = correlation.map(f64::abs);
        screened.direction = correlation.map(Direction::of);
    }
    Ok(screened)
}

/// Counts by decile, and the blanks.
fn deciles(numbers: &[f64], rows: &[usize], cases: &Cases) -> (Vec<Counts>, Counts) {
    let deciles = Deciles::of(tally::by_value(numbers, rows, cases, |_| true));
    let mut counts = tally::by_group(deciles.count(), rows.iter().map(|&row| deciles.group(numbers[row])), cases);
    let blanks = counts.pop().unwrap_or_default();
    (counts, blanks)
}

fn drop_correlated(all: &mut [Screened], sample: &Sample, cases: &Cases, forced: &[&str], most: f64) {
    let values: Vec<_> =
        sample.candidates().iter().map(|column| column.numbers().map(|numbers| take(numbers, &sample.train))).collect();
    let mut order: Vec<usize> = (0..all.len()).filter(|&place| all[place].dropped.is_none()).collect();
    let is_forced = |variable: &Screened| forced.contains(&variable.name.as_str());
    order.sort_by(|&a, &b| is_forced(&all[b]).cmp(&is_forced(&all[a])).then(all[b].iv.total_cmp(&all[a].iv)));
    let mut kept: Vec<(usize, Ranked)> = Vec::new();
    for (place, values) in order.into_iter().filter_map(|place| Some((place, values[place].as_ref()?))) {
        let ranked = Ranked::new(values, cases.weights.as_deref());
        let twin = kept
            .iter()
            .find_map(|(other, theirs)| Some((*other, ranked.spearman(theirs).filter(|rho| rho.abs() > most)?)));
        match twin.filter(|_| !is_forced(&all[place])) {
            None => kept.push((place, ranked)),
            Some((other, rho)) => {
                all[place].dropped = Some(Rejection::Correlated { other: all[other].title().into(), rho }.into());
            }
        }
    }
}

impl Screened {
    /// What to call it: its label, or else its name.
    pub fn title(&self) -> &str {
        self.label.as_deref().unwrap_or(&self.name)
    }

    fn judge_groups(&mut self, groups: &[Counts], cases: &Cases) {
        let totals = cases.totals();
        self.iv = groups.iter().map(|&counts| evidence(counts, totals)[1]).sum();
        let test = independence(groups).map(|(test, _)| test);
        self.chi_square = test.map(|test| test.statistic);
        (self.chi_square_df, self.chi_square_p_value) = test.map(|test| (test.df, test.p_value)).unzip();
    }

    fn judge_alone(&mut self, predictor: &Predictor, cases: &Cases) {
        let design = Design {
            variables: vec![predictor.variable()],
            outcome: &cases.outcome,
            weights: cases.weights.as_deref(),
        };
        let fit = regression::fit(&design, Default::default(), None, &mut |_| {}).ok();
        let test = fit.as_ref().and_then(|fit| fit.joint_test(1..design.terms()));
        (self.wald, self.p_value) = test.map(|test| (test.statistic, test.p_value)).unzip();
        self.auc = fit
            .map(|fit| Ranking::weighted(&design.predict(&fit.coefficients()), design.outcome, design.weights).auc());
        self.accuracy_ratio = self.auc.map(|auc| 2.0 * auc - 1.0);
    }

    /// The first threshold that it fails. A variable that could not be tested counts as no better than chance.
    fn failure(&self, filters: &Filters) -> Option<Rejection> {
        let iv = self.iv;
        let auc = self.auc.unwrap_or(0.5);
        let p_value = self.p_value.unwrap_or(1.0);
        let by_iv = filters.least_iv.filter(|&least| iv < least).map(|least| Rejection::Iv { iv, least });
        let by_test =
            filters.most_p_value.filter(|&most| p_value >= most).map(|most| Rejection::PValue { p_value, most });
        let by_auc = filters.least_auc.filter(|&least| auc <= least).map(|least| Rejection::Auc { auc, least });
        // Only a number has a direction. A category's figure is Cramér's V, which grows with its levels.
        let eta = self.eta.map_or(Some(0.0), |eta| self.direction.map(|_| eta));
        let by_eta = eta.zip(filters.least_eta).filter(|(eta, least)| eta < least);
        by_iv.or(by_test).or(by_auc).or(by_eta.map(|(eta, least)| Rejection::Eta { eta, least }))
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn at_its_threshold_an_iv_passes_and_a_p_value_or_an_auc_fails() {
        let failure = |p_value, auc| {
            Screened { iv: 0.1, p_value: Some(p_value), auc: Some(auc), eta: Some(0.1), ..Screened::default() }
                .failure(&Filters { least_eta: Some(Filters::USUAL_ETA), ..Filters::USUAL })
        };
        assert_eq!(failure(0.04, 0.61), None);
        assert_eq!(failure(0.05, 0.6), Some(Rejection::PValue { p_value: 0.05, most: 0.05 }));
        assert_eq!(failure(0.04, 0.6), Some(Rejection::Auc { auc: 0.6, least: 0.6 }));
    }

    #[test]
    fn eta_passes_at_its_threshold_and_judges_only_numbers() {
        let filters = Filters { least_eta: Some(0.1), ..Filters::default() };
        let failure = |eta, direction| Screened { eta: Some(eta), direction, ..Screened::default() }.failure(&filters);
        assert_eq!(failure(0.1, Some(Direction::Safer)), None);
        assert_eq!(failure(0.09, Some(Direction::Safer)), Some(Rejection::Eta { eta: 0.09, least: 0.1 }));
        assert_eq!(failure(0.09, None), None);
    }
}
