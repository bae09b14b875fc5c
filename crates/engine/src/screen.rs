//! Each candidate variable on its own, and the filters that thin them out.

use ardoise_stats::Design;
use ardoise_stats::association::{Ranked, independence, pearson};
use ardoise_stats::binning::{Counts, evidence};
use ardoise_stats::grouping::Deciles;
use ardoise_stats::regression;
use ardoise_stats::roc::Ranking;
use ardoise_table::Column;
use ardoise_text::{Cell, Format, Grid, Lang, Text, Tone, tr};
use serde::{Deserialize, Serialize};

use crate::frame::Predictor;
use crate::problem::{MOST_TERMS, Problem};
use crate::recipe::{Direction, Filters, Recipe};
use crate::study::{Cases, Study};
use crate::view::take;
use crate::{Data, Notice, Phase, Session, Task, scorecard, tally};

#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
pub struct Screen {
    pub data: Data,
    pub recipe: Recipe,
}

#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
pub struct Screening {
    pub variables: Vec<Screened>,
    pub warnings: Vec<Notice>,
}

#[derive(Clone, Debug, Default, PartialEq, Serialize, Deserialize)]
pub struct Screened {
    pub name: String,
    #[serde(default)]
    pub label: Option<String>,
    pub iv: f64,
    pub auc: Option<f64>,
    pub accuracy_ratio: Option<f64>,
    pub wald: Option<f64>,
    pub p_value: Option<f64>,
    pub eta: Option<f64>,
    pub chi_square: Option<f64>,
    pub missing_share: f64,
    pub direction: Option<Direction>,
    pub expected: Option<Direction>,
    /// Why a filter leaves it out.
    pub dropped: Option<Text>,
}

impl Task for Screen {
    const NAME: &'static str = "screen";
    type Report = Screening;

    fn run(self, session: &mut Session) -> Result<Screening, Notice> {
        let table = session.table(&self.data)?;
        let study = Study::new(&table, &self.data, &self.recipe)?;
        let bins = self.recipe.scorecard.map(|_| scorecard::bin_all(&study, session)).transpose()?;
        let variables = screen(&study, bins.as_deref(), session)?;
        Ok(Screening { variables, warnings: [session.checks.warnings(&study)?, study.warnings].concat() })
    }
}

/// With `bins`, variables are judged as a scorecard will use them: by their weights of evidence.
pub(crate) fn screen(
    study: &Study,
    bins: Option<&[scorecard::Binned]>,
    session: &Session,
) -> Result<Vec<Screened>, Notice> {
    let (columns, cases) = (study.candidates(), study.cases(&study.train));
    let mut all = Vec::new();
    for (place, column) in columns.iter().enumerate() {
        session.tell(Phase::Screening, place as f64 / columns.len() as f64);
        let mut own = measure(study, column, &cases)?;
        if let Some(binned) = bins.map(|bins| &bins[place]) {
            own.judge_groups(&binned.bins.iter().map(|bin| [bin.sound, bin.defaults]).collect::<Vec<_>>(), &cases);
            own.judge_alone(&binned.predictor(column, &study.train), &cases);
        }
        all.push(own);
    }
    let mut filters = study.recipe.filters;
    filters.least_iv = filters.least_iv.or(bins.map(|_| Filters::SCORECARD_IV));
    let forced = study.forced()?;
    all.iter_mut()
        .filter(|own| !forced.contains(&own.name.as_str()))
        .for_each(|own| own.dropped = own.failure(&filters));
    if let Some(most) = filters.most_correlation {
        drop_correlated(&mut all, study, &cases, &forced, most);
    }
    Ok(all)
}

fn measure(study: &Study, column: &Column, cases: &Cases) -> Result<Screened, Problem> {
    let rows = &study.train;
    let (mut groups, blanks) = match column.numbers() {
        Some(numbers) => deciles(numbers, rows, cases),
        None => {
            let (levels, blanks) = tally::by_level(column, rows, cases);
            (levels.into_iter().map(|(_, counts)| counts).collect(), blanks)
        }
    };
    if groups.len() > MOST_TERMS {
        return Err(Problem::TooManyLevels { column: column.name.clone() });
    }
    let mut own = Screened {
        name: column.name.clone(),
        label: column.label.clone(),
        expected: study.expected(&column.name),
        ..Screened::default()
    };
    let filled = study.filled.iter().find(|(name, _)| *name == column.name).map_or(0.0, |(_, loans)| *loans);
    own.missing_share = (tally::size(&blanks) + filled) / tally::size(&cases.totals());
    own.eta = independence(&groups).map(|(_, v)| v);
    groups.push(blanks);
    own.judge_groups(&groups, cases);
    let present: Vec<usize> = rows.iter().copied().filter(|&row| !column.is_missing(row)).collect();
    let (predictor, cases) = (Predictor::new(column, &present, None)?, study.cases(&present));
    own.judge_alone(&predictor, &cases);
    if let Some(numbers) = predictor.numbers() {
        let correlation = pearson(
            numbers,
            &cases.outcome.iter().map(|&event| event.into()).collect::<Vec<_>>(),
            cases.weights.as_deref(),
        );
        (own.eta, own.direction) = (correlation.map(f64::abs), correlation.map(Direction::of));
    }
    Ok(own)
}

/// Counts by decile, and the blanks.
fn deciles(numbers: &[f64], rows: &[usize], cases: &Cases) -> (Vec<Counts>, Counts) {
    let deciles = Deciles::of(tally::by_value(numbers, rows, cases, |_| true));
    let mut counts = tally::by_group(deciles.count(), rows.iter().map(|&row| deciles.group(numbers[row])), cases);
    let blanks = counts.pop().unwrap_or_default();
    (counts, blanks)
}

fn drop_correlated(all: &mut [Screened], study: &Study, cases: &Cases, forced: &[&str], most: f64) {
    let values: Vec<_> =
        study.candidates().iter().map(|column| column.numbers().map(|numbers| take(numbers, &study.train))).collect();
    let mut order: Vec<usize> = (0..all.len()).filter(|&place| all[place].dropped.is_none()).collect();
    let is_forced = |own: &Screened| forced.contains(&own.name.as_str());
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
                all[place].dropped = Some(Text::both(|lang| {
                    let (other, rho) = (lang.quote(&all[other].name), lang.fixed(rho, 2));
                    tr!(
                        lang,
                        "Spearman {rho} with {other}, which is kept",
                        "Spearman de {rho} avec {other}, qui est gardée"
                    )
                }));
            }
        }
    }
}

impl Screened {
    fn judge_groups(&mut self, groups: &[Counts], cases: &Cases) {
        let totals = cases.totals();
        self.iv = groups.iter().map(|&counts| evidence(counts, totals)[1]).sum();
        self.chi_square = independence(groups).map(|(test, _)| test.statistic);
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

    fn failure(&self, filters: &Filters) -> Option<Text> {
        let (auc, p_value) = (self.auc.unwrap_or(0.5), self.p_value.unwrap_or(1.0));
        let failures = [
            filters.least_iv.filter(|&least| self.iv < least).map(|least| ("IV", self.iv, '<', least)),
            filters.most_p_value.filter(|&most| p_value >= most).map(|most| ("p", p_value, '≥', most)),
            filters.least_auc.filter(|&least| auc <= least).map(|least| ("AUC", auc, '≤', least)),
        ];
        let (name, value, sign, limit) = failures.into_iter().flatten().next()?;
        Some(Text::both(|lang| format!("{name} {} {sign} {}", lang.fixed(value, 4), lang.brief(limit))))
    }
}

impl Screening {
    pub fn grid(&self, lang: Lang) -> Grid {
        let head = lang.pick(
            [
                "Variable",
                "Label",
                "IV",
                "AUC",
                "Accuracy ratio",
                "Wald χ²",
                "p-value",
                "η",
                "χ²",
                "Missing",
                "Effect",
                "Left out",
            ],
            [
                "Variable",
                "Libellé",
                "IV",
                "AUC",
                "Ratio de précision",
                "χ² de Wald",
                "p-valeur",
                "η",
                "χ²",
                "Manquants",
                "Effet",
                "Écartée",
            ],
        );
        let row = |own: &Screened| {
            let effect = own
                .direction
                .map(|direction| (direction.name(lang), own.expected.map(|expected| expected == direction)));
            let three = |figure: Option<f64>| Cell::number(figure, Format::Fixed(3));
            vec![
                Cell::text(&own.name),
                own.label.clone().map_or(Cell::Empty, Cell::Text),
                three(Some(own.iv)),
                three(own.auc),
                three(own.accuracy_ratio),
                Cell::number(own.wald, Format::Fixed(1)),
                Cell::number(own.p_value, Format::PValue),
                three(own.eta),
                Cell::number(own.chi_square, Format::Fixed(1)),
                Cell::number(own.missing_share, Format::Percent(1)),
                match effect {
                    None => Cell::Empty,
                    Some((name, None)) => Cell::text(name),
                    Some((name, Some(true))) => {
                        Cell::Verdict(Tone::Good, tr!(lang, "{name}, as expected", "{name}, comme attendu"))
                    }
                    Some((name, Some(false))) => {
                        Cell::Verdict(Tone::Caution, tr!(lang, "{name}, unexpected", "{name}, inattendu"))
                    }
                },
                own.dropped.as_ref().map_or(Cell::Empty, |why| Cell::text(why.get(lang))),
            ]
        };
        Grid::new(lang.pick("Screening", "Examen des variables"), &head, self.variables.iter().map(row))
            .without_empty_columns()
    }
}
