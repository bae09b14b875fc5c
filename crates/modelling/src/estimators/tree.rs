//! One decision tree, grown by CART.

use ardoise_credit::model::{Effect, Term};
use ardoise_dataset::tally;
use ardoise_stats::tree::{Cells, Tree};
use serde::{Deserialize, Serialize};

use super::cells::Partition;
use super::{Details, Estimate, Job};
use crate::Error;

/// A node of the decision tree, listed before its branches.
#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
pub struct Branch {
    /// Zero at the root.
    pub depth: usize,
    /// The variable that leads here; none at the root.
    pub variable: Option<String>,
    /// For a number: whether it is under the threshold, and the threshold.
    pub under: Option<(bool, f64)>,
    /// For a category: the levels that lead here.
    pub levels: Vec<String>,
    /// The training loans that reach it.
    pub loans: f64,
    /// Among those loans.
    pub default_rate: f64,
    /// Whether it is split no further.
    pub leaf: bool,
}

pub(super) fn estimate(job: &Job) -> Result<Estimate, Error> {
    let cases = &job.frame.cases;
    let partition = Partition::of(job.frame);
    let cells = Cells { columns: &partition.columns, outcome: &cases.outcome };
    let tree = Tree::cart(&cells, cases.weights.as_deref(), job.seed(), &mut |share| job.tell(share));
    let details = Details { tree: branches(&tree, &partition.terms, &partition.edges), ..Details::default() };
    Ok(Estimate { score: partition.score(&[tree]), details, warnings: Vec::new() })
}

fn branches(tree: &Tree, terms: &[Term], edges: &[Vec<f64>]) -> Vec<Branch> {
    let plain = |node: &ardoise_stats::tree::Node| {
        let loans = tally::size(&node.counts);
        let default_rate = node.rate();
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
        let term = &terms[split.variable];
        let threshold = edges[split.variable][usize::from(split.cut) - 1];
        for (child, under) in [(at + 1, true), (split.right, false)] {
            all[child].depth = all[at].depth + 1;
            all[child].variable = Some(term.variable.clone());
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
