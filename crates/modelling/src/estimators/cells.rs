//! What a tree and a forest share: variables cut into fine cells, and trees written as a score.

use ardoise_credit::machine::Machine;
use ardoise_credit::model::{Score, Term};
use ardoise_dataset::tally;
use ardoise_stats::roc::Ranking;
use ardoise_stats::tree::Tree;

use super::encoding::encode;
use crate::frame::Frame;

/// The variables of a frame, each cut at the places where a tree may split it.
#[derive(Default)]
pub struct Partition {
    pub terms: Vec<Term>,
    /// For each variable, the edges between its cells.
    pub edges: Vec<Vec<f64>>,
    /// For each variable, the cell of each row.
    pub columns: Vec<Vec<u16>>,
}

impl Partition {
    pub fn of(frame: &Frame) -> Self {
        let mut partition = Self::default();
        for predictor in &frame.predictors {
            let (term, values) = encode(frame, predictor);
            let ranking = Ranking::weighted(&values, &frame.cases.outcome, frame.cases.weights.as_deref());
            let (edges, _) = tally::fine_cells(&ranking);
            partition
                .columns
                .push(values.iter().map(|value| edges.partition_point(|edge| edge <= value) as u16).collect());
            partition.terms.push(term);
            partition.edges.push(edges);
        }
        partition
    }

    /// The score of trees that were grown on these cells.
    pub fn score(self, trees: &[Tree]) -> Score {
        // A forest has a million nodes, but few different words.
        let test =
            |(variable, edges): (usize, &Vec<f64>)| edges.iter().map(|edge| format!("{variable}<{edge}")).collect();
        let tests: Vec<Vec<String>> = self.edges.iter().enumerate().map(test).collect();
        let rates: Vec<String> = (0..=10_000).map(|rate| (f64::from(rate) / 1e4).to_string()).collect();
        let write = |tree: &Tree| {
            let words = tree.0.iter().map(|node| match node.split {
                Some(split) => tests[split.variable][usize::from(split.cut) - 1].as_str(),
                None => &rates[(node.rate() * 1e4).round() as usize],
            });
            words.collect::<Vec<_>>().join(" ")
        };

        Score { machine: Some(Machine::Trees(trees.iter().map(write).collect())), ..Score::log_odds(0.0, self.terms) }
    }
}
