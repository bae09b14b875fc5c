//! Trees, forests and the perceptron. Each sees a variable as one number: a category becomes the log-odds of its level.

use ardoise_credit::machine::Machine;
use ardoise_credit::model::{Effect, Score, Term};
use ardoise_dataset::prepare::Step;
use ardoise_dataset::{Phase, Session, tally};
use ardoise_stats::distribution::logit;
use ardoise_stats::forest::{Forest, Plan};
use ardoise_stats::network::Network;
use ardoise_stats::roc::Ranking;
use ardoise_stats::tree::{Cells, Tree};
use ardoise_text::{Cell, Format, Grid, Lang};
use serde::{Deserialize, Serialize};

use super::Details;
use crate::frame::{Frame, Predictor, Values};
use crate::recipe::Challenger;
use crate::study::Study;

/// A level's rate is pulled toward the portfolio's by this many loans, so that a rare level cannot stand out.
const SMOOTHING: f64 = 10.0;

/// A node of the decision tree, listed before its branches.
#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
pub struct Branch {
    pub depth: usize,
    /// The variable that leads here; none at the root.
    pub variable: Option<String>,
    /// For a number: whether it is under the threshold, and the threshold.
    pub under: Option<(bool, f64)>,
    pub levels: Vec<String>,
    pub loans: f64,
    pub default_rate: f64,
    pub leaf: bool,
}

#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
pub struct Importance {
    pub variable: String,
    pub gini: f64,
    pub permutation: f64,
}

/// A variable's term, and its number in each row.
fn encode(frame: &Frame, predictor: &Predictor) -> (Term, Vec<f64>) {
    let (effect, values) = match &predictor.values {
        Values::Numbers(numbers) => (Effect::Coefficient(1.0), numbers.to_vec()),
        Values::Levels { codes, levels } => {
            let (counts, overall) = (
                tally::by_group(levels.len(), codes.iter().map(|&code| code as usize), &frame.cases),
                tally::rate(&frame.cases.totals()),
            );
            let odds: Vec<f64> = counts
                .iter()
                .map(|own| logit((own[1] + SMOOTHING * overall) / (tally::size(own) + SMOOTHING)))
                .collect();
            (
                Effect::Levels(levels.iter().cloned().zip(odds.iter().copied()).collect()),
                codes.iter().map(|&code| odds[code as usize]).collect(),
            )
        }
    };
    (Term { average: Some(frame.moments(&values)[0]), ..Term::new(&predictor.name, effect) }, values)
}

pub fn trees(study: &Study, frame: &Frame, kind: Challenger, explain: bool, session: &Session) -> (Score, Details) {
    let (outcome, weights, seed) = (&frame.cases.outcome[..], frame.cases.weights.as_deref(), study.recipe.seed.into());
    let (mut terms, mut edges, mut columns) = (Vec::new(), Vec::new(), Vec::new());
    for (term, values) in frame.predictors.iter().map(|predictor| encode(frame, predictor)) {
        let (own, _) = tally::fine_cells(&Ranking::weighted(&values, outcome, weights));
        columns.push(values.iter().map(|value| own.partition_point(|edge| edge <= value) as u16).collect());
        terms.push(term);
        edges.push(own);
    }
    let (cells, mut progress, mut details) =
        (Cells { columns: &columns, outcome }, |share| session.tell(Phase::Fitting, share), Details::default());
    let trees = if kind == Challenger::Tree {
        let tree = Tree::cart(&cells, weights, seed, &mut progress);
        details.tree = branches(&tree, &terms, &edges);
        vec![tree]
    } else {
        let size = study.recipe.forest;
        let variables = size.variables.map_or(terms.len().isqrt(), usize::from).max(1);
        let forest = Forest::grow(
            &cells,
            weights,
            Plan { trees: size.trees.max(1).into(), variables, explain, seed },
            &mut progress,
        );
        let each = terms.iter().zip(forest.gini).zip(forest.permutation);
        details.importance = each
            .map(|((term, gini), permutation)| Importance { variable: term.variable.clone(), gini, permutation })
            .collect();
        details.importance.sort_by(|a, b| b.permutation.total_cmp(&a.permutation));
        details.out_of_bag_errors = forest.errors;
        forest.trees
    };
    // A forest has a million nodes, but few different words.
    let test = |(variable, own): (usize, &Vec<f64>)| own.iter().map(|edge| format!("{variable}<{edge}")).collect();
    let tests: Vec<Vec<String>> = edges.iter().enumerate().map(test).collect();
    let rates: Vec<String> = (0..=10_000).map(|rate| (f64::from(rate) / 1e4).to_string()).collect();
    let write = |tree: &Tree| {
        let words = tree.0.iter().map(|node| match node.split {
            Some(split) => tests[split.variable][usize::from(split.cut) - 1].as_str(),
            None => &rates[(node.rate() * 1e4).round() as usize],
        });
        words.collect::<Vec<_>>().join(" ")
    };
    (Score { machine: Some(Machine::Trees(trees.iter().map(write).collect())), ..Score::log_odds(0.0, terms) }, details)
}

fn branches(tree: &Tree, terms: &[Term], edges: &[Vec<f64>]) -> Vec<Branch> {
    let plain = |node: &ardoise_stats::tree::Node| {
        let (loans, default_rate) = (tally::size(&node.counts), node.rate());
        Branch {
            depth: 0,
            variable: None,
            under: None,
            levels: Vec::new(),
            loans,
            default_rate,
            leaf: node.split.is_none(),
        }
    };
    let mut all: Vec<Branch> = tree.0.iter().map(plain).collect();
    for (at, split) in tree.0.iter().enumerate().filter_map(|(at, node)| Some((at, node.split?))) {
        let (term, threshold) = (&terms[split.variable], edges[split.variable][usize::from(split.cut) - 1]);
        for (child, under) in [(at + 1, true), (split.right, false)] {
            (all[child].depth, all[child].variable) = (all[at].depth + 1, Some(term.variable.clone()));
            match &term.effect {
                Effect::Levels(levels) => {
                    all[child].levels = levels
                        .iter()
                        .filter(|(_, odds)| (*odds < threshold) == under)
                        .map(|(name, _)| name.clone())
                        .collect()
                }
                _ => all[child].under = Some((under, threshold)),
            }
        }
    }
    all
}

pub fn network(study: &Study, frame: &Frame, session: &Session) -> (Score, Details) {
    let (terms, columns): (Vec<Term>, Vec<Vec<f64>>) =
        frame.predictors.iter().map(|predictor| encode(frame, predictor)).unzip();
    let scalings: Vec<[f64; 2]> = columns
        .iter()
        .map(|values| frame.moments(values))
        .map(|[mean, spread]| [mean, if spread > 1e-12 * mean.abs() { spread.recip() } else { 0.0 }])
        .collect();
    let row =
        |row: usize| columns.iter().zip(&scalings).map(move |(values, [mean, factor])| (values[row] - mean) * factor);
    let inputs: Vec<f64> = (0..frame.rows.len()).flat_map(row).collect();
    let (cases, seed) = (&frame.cases, study.recipe.seed.into());
    let Network { mut units, bias, losses } =
        Network::train(&inputs, &cases.outcome, cases.weights.as_deref(), seed, &mut |share| {
            session.tell(Phase::Fitting, share)
        });
    // The standardisation goes into the weights, so that the model takes raw values.
    for unit in &mut units {
        for (place, [mean, factor]) in scalings.iter().enumerate() {
            unit[place + 2] *= factor;
            unit[1] -= unit[place + 2] * mean;
        }
    }
    (
        Score { machine: Some(Machine::Network(units)), ..Score::log_odds(bias, terms) },
        Details { losses, ..Details::default() },
    )
}

impl Branch {
    /// What the loans of this branch have in common.
    pub fn condition(&self, lang: Lang) -> String {
        match (&self.variable, self.under) {
            (None, _) => lang.pick("All loans", "Tous les prêts").into(),
            (Some(name), None) => format!("{name} = {}", self.levels.join(", ")),
            (Some(name), Some((under, _))) if let Some(flagged) = Step::flagged(name) => {
                let state =
                    if under { lang.pick("has a value", "a une valeur") } else { lang.pick("is blank", "est vide") };
                format!("{flagged} {state}")
            }
            (Some(name), Some((under, threshold))) => {
                format!("{name} {} {}", if under { '<' } else { '≥' }, lang.number(threshold, Format::Exact))
            }
        }
    }
}

impl Importance {
    pub(super) fn grid(all: &[Self], lang: Lang) -> Grid {
        let rows = all.iter().map(|own| {
            vec![
                Cell::text(&own.variable),
                Cell::number(own.permutation, Format::Fixed(4)),
                Cell::number(own.gini, Format::Fixed(1)),
            ]
        });
        Grid::new(
            lang.pick("Importance of each variable", "Importance de chaque variable"),
            &["Variable", "Permutation", "Gini"],
            rows,
        )
    }
}
