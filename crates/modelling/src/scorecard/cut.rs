//! Finds one variable's bins, or checks the user's.

use ardoise_credit::bins;
use ardoise_dataset::{Cases, MOST_TERMS, Notice, tally};
use ardoise_stats::binning::{Counts, Shape, evidence, optimal_cuts};
use ardoise_stats::grouping;
use ardoise_stats::roc::Ranking;
use ardoise_table::{Column, Decimal, cell};

use super::rules::{self, LEAST_SHARE};
use super::{Binned, Evidence, Span};
use crate::recipe::BinRule;
use crate::{Error, Warning};

/// Fewer loans than this, or a lower IV, are not worth an exception to [`LEAST_SHARE`].
const LEAST_RARE: f64 = 20.0;
const MUCH_INFORMATION: f64 = 0.1;

/// The bins of a column on these rows, with their evidence and their warnings.
pub fn bins(column: &Column, rows: &[usize], cases: &Cases, rule: &BinRule) -> Result<Binned, Error> {
    let totals = cases.totals();
    let search = |cells: &[Counts], shape| optimal_cuts(cells, totals, LEAST_SHARE * tally::size(&totals), shape);

    let mut binned = Binned {
        name: column.name.clone(),
        iv: 0.0,
        bins: Vec::new(),
        edges: None,
        possible_edges: Vec::new(),
        whole: false,
        warnings: Vec::new(),
        labels: column.variable_labels(),
    };
    let mut spans: Vec<(Span, Counts)> = if let Some(numbers) = column.numbers() {
        let special = rising(&rule.special);
        let ranking = tally::by_value(numbers, rows, cases, |number| !special.contains(&number));
        let (possible, cells) = tally::fine_cells(&ranking);
        let edges = rule
            .edges
            .as_deref()
            .map_or_else(|| search(&cells, rule.shape).iter().map(|&cut| possible[cut - 1]).collect(), rising);
        let place = |&row: &usize| {
            if numbers[row].is_nan() { usize::MAX } else { bins::place(&edges, special.iter().copied(), numbers[row]) }
        };
        let mut counts = vec![[0.0; 2]; edges.len() + special.len() + 2];
        // With neither a blank nor a code, and the search's own edges, the cells already hold every count.
        if rule.edges.is_none() && special.is_empty() && column.missing() == 0 {
            for (start, cell) in [&f64::NEG_INFINITY].into_iter().chain(&possible).zip(&cells) {
                let bin = &mut counts[bins::place(&edges, [].into_iter(), *start)];
                *bin = [bin[0] + cell[0], bin[1] + cell[1]];
            }
        } else {
            counts = tally::by_group(counts.len(), rows.iter().map(place), cases);
        }
        let ranges = (0..=edges.len())
            .map(|place| Span::Range { from: edges[..place].last().copied(), to: edges.get(place).copied() });
        let spans =
            ranges.chain(special.iter().copied().map(Span::Special)).chain([Span::Missing]).zip(counts).collect();
        binned.whole = ranking.ties.iter().all(|tie| tie.score.fract() == 0.0);
        if edges.is_empty() && rule.edges.is_none() {
            binned.warnings.extend(rare_values(column, &ranking, totals).map(Notice::from));
        }
        binned.edges = Some(edges);
        binned.possible_edges = possible;
        spans
    } else {
        let (mut levels, blanks) = tally::by_level(column, rows, cases);
        if levels.len() > MOST_TERMS {
            return Err(ardoise_dataset::Error::TooManyLevels { column: column.name.clone() }.into());
        }
        levels.sort_by(|a, b| tally::rate(&a.1).total_cmp(&tally::rate(&b.1)));
        let groups = match &rule.groups {
            Some(groups) => user_groups(&levels, groups),
            None => {
                let cuts = search(&levels.iter().map(|(_, counts)| *counts).collect::<Vec<_>>(), Shape::Monotone);
                [&[0], &cuts[..], &[levels.len()]]
                    .concat()
                    .windows(2)
                    .map(|ends| (ends[0]..ends[1]).collect())
                    .collect()
            }
        };
        let span = |group: &Vec<usize>| {
            let counts = [0, 1].map(|side| group.iter().map(|&place| levels[place].1[side]).sum());
            (Span::Levels(group.iter().map(|&place| levels[place].0.clone()).collect()), counts)
        };
        groups.iter().filter(|group| !group.is_empty()).map(span).chain([(Span::Missing, blanks)]).collect()
    };
    // With no blank in training there is no rule for one, and an applicant's blank must be refused.
    spans.pop_if(|(_, counts)| tally::size(counts) == 0.0);
    for (span, counts) in spans {
        let [woe, iv] = evidence(counts, totals);
        binned.bins.push(Evidence { span, sound: counts[0], defaults: counts[1], woe, iv });
        binned.iv += iv;
    }
    for breach in rules::breaches(&binned, rule, tally::size(&totals)) {
        binned.warnings.push(breach.notice(&binned));
    }
    Ok(binned)
}

/// For a number left in one bin: the few loans apart from its usual value, if they hold much information.
fn rare_values(column: &Column, ranking: &Ranking, totals: Counts) -> Option<Warning> {
    let heap = &ranking.ties[grouping::heap(ranking)?];
    let usual = [heap.others, heap.events];
    let rare = [ranking.others - heap.others, ranking.events - heap.events];
    let information = evidence(usual, totals)[1] + evidence(rare, totals)[1];
    let is_lost = (LEAST_RARE..LEAST_SHARE * tally::size(&totals)).contains(&tally::size(&rare));
    (is_lost && information >= MUCH_INFORMATION).then(|| Warning::RareValues {
        column: column.name.clone(),
        value: heap.score,
        usual,
        rare,
    })
}

fn rising(values: &[f64]) -> Vec<f64> {
    let mut values: Vec<f64> = values.iter().copied().filter(|value| value.is_finite()).collect();
    ardoise_stats::summary::sort(&mut values);
    values.dedup();
    values
}

/// The places of the levels in each of the user's groups. A level that none names stands alone.
fn user_groups(levels: &[(String, Counts)], groups: &[Vec<String>]) -> Vec<Vec<usize>> {
    let mut places = vec![Vec::new(); groups.len()];
    for (place, (name, _)) in levels.iter().enumerate() {
        match groups.iter().position(|group| cell::find(group, name, Decimal::Point).is_some()) {
            Some(group) => places[group].push(place),
            None => places.push(vec![place]),
        }
    }
    places
}
