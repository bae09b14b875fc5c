//! Scores that are not a sum. The terms turn each variable into a number, and a machine turns those into log-odds.

use std::hint::select_unpredictable;

pub use ardoise_stats::network::Activation;
use serde::{Deserialize, Serialize};

use crate::Invalid;

/// What combines a model's terms in place of a sum, as the model file holds it.
#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
#[serde(rename_all = "snake_case")]
pub enum Machine {
    /// Each tree as words, a node before its two branches: `3<1.5` goes to the first branch if the fourth term
    /// is under 1.5, and a plain number is a leaf's PD. A forest has too many nodes for anything wordier.
    Trees(Vec<String>),
    /// Rectified units: each one's weight in the score, its bias, then its weight on each term.
    Network(Vec<Vec<f64>>),
    /// The same, where each unit takes the hyperbolic tangent of its sum.
    TanhNetwork(Vec<Vec<f64>>),
    /// The same, with the logistic function.
    SigmoidNetwork(Vec<Vec<f64>>),
}

impl Machine {
    /// The network of these units.
    pub fn network(units: Vec<Vec<f64>>, activation: Activation) -> Self {
        match activation {
            Activation::Relu => Self::Network(units),
            Activation::Tanh => Self::TanhNetwork(units),
            Activation::Sigmoid => Self::SigmoidNetwork(units),
        }
    }
}

/// A split or a leaf. A split's first branch is the node that follows it.
#[derive(Clone, Copy)]
pub(crate) struct Node {
    /// The term that a split tests.
    term: u32,
    /// A split's threshold, or a leaf's PD.
    figure: f64,
    /// The place of a split's second branch, and 0 for a leaf.
    second: u32,
}

pub(crate) enum Compiled<'m> {
    Sum,
    Trees(Vec<Vec<Node>>),
    Network(&'m [Vec<f64>], Activation),
}

/// A leaf can be pure, but no loan is certain.
const LEAST_PD: f64 = 1e-4;

fn tree(text: &str, terms: usize) -> Option<Vec<Node>> {
    let mut nodes = Vec::<Node>::new();
    // The splits whose second branch has not begun.
    let mut open = Vec::new();
    let mut finished = false;
    for word in text.split(' ') {
        let place = Some(nodes.len()).filter(|_| !finished)?;
        if let Some((term, threshold)) = word.split_once('<') {
            let term = term.parse().ok().filter(|&term| (term as usize) < terms)?;
            nodes.push(Node { term, figure: threshold.parse().ok()?, second: 0 });
            open.push(place);
        } else {
            let pd = word.parse().ok().filter(|pd| (0.0..=1.0).contains(pd))?;
            nodes.push(Node { term: 0, figure: pd, second: 0 });
            finished = open.pop().map(|split| nodes[split].second = place as u32 + 1).is_none();
        }
    }
    finished.then_some(nodes)
}

/// Walks several trees a step at a time. A forest is larger than the cache, and this way the waits for memory overlap.
fn sum_of_leaves(trees: &[Vec<Node>], parts: &[f64]) -> f64 {
    const TOGETHER: usize = 10;
    let mut sum = 0.0;
    for group in trees.chunks(TOGETHER) {
        let mut places = [0; TOGETHER];
        // Stays at zero through a round only once every tree is at a leaf.
        let mut branches = 1;
        while std::mem::take(&mut branches) != 0 {
            for (nodes, place) in group.iter().zip(&mut places) {
                let Node { term, figure: threshold, second } = nodes[*place];
                // A leaf names term 0, which a model with no terms lacks.
                let below = parts.get(term as usize).is_some_and(|&part| part < threshold);
                *place =
                    select_unpredictable(second == 0, *place, select_unpredictable(below, *place + 1, second as usize));
                branches |= second;
            }
        }
        sum = group.iter().zip(places).fold(sum, |sum, (nodes, place)| sum + nodes[place].figure);
    }
    sum
}

impl<'m> Compiled<'m> {
    pub fn new(machine: Option<&'m Machine>, terms: usize) -> Result<Self, Invalid> {
        let network = |units: &'m [Vec<f64>], activation| {
            units.iter().all(|unit| unit.len() == terms + 2).then_some(Self::Network(units, activation))
        };
        let compiled = match machine {
            None => Some(Self::Sum),
            Some(Machine::Trees(trees)) => trees
                .iter()
                .map(|text| tree(text, terms))
                .collect::<Option<_>>()
                .filter(|_| !trees.is_empty())
                .map(Self::Trees),
            Some(Machine::Network(units)) => network(units, Activation::Relu),
            Some(Machine::TanhNetwork(units)) => network(units, Activation::Tanh),
            Some(Machine::SigmoidNetwork(units)) => network(units, Activation::Sigmoid),
        };
        compiled.ok_or_else(|| Invalid::Damaged("machine".into()))
    }

    /// The score, given each term's number.
    pub fn score(&self, intercept: f64, parts: &[f64]) -> f64 {
        let sum = |unit: &[f64]| unit[2..].iter().zip(parts).fold(unit[1], |sum, (weight, part)| sum + weight * part);
        match self {
            Self::Sum => parts.iter().fold(intercept, |score, part| score + part),
            Self::Network(units, activation) => {
                intercept + units.iter().map(|unit| unit[0] * activation.at(sum(unit))).sum::<f64>()
            }
            Self::Trees(trees) => {
                let pd = (sum_of_leaves(trees, parts) / trees.len() as f64).clamp(LEAST_PD, 1.0 - LEAST_PD);
                intercept + libm::log(pd / (1.0 - pd))
            }
        }
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    /// By hand: eight times over, leaves of 0.5, 0.25 and 0.75 at depths 0, 1 and 2, then one of 0.125.
    #[test]
    fn trees_of_unlike_depths_each_reach_their_own_leaf() {
        let words = ["0.5", "0<2 0.25 1", "1<5 0 0<1 0 0.75"].repeat(8).into_iter().chain(["1<6 0.125 1"]);
        let trees: Vec<_> = words.map(|words| tree(words, 2).unwrap()).collect();
        assert_eq!(sum_of_leaves(&trees, &[1.0, 5.0]), 12.125);
    }

    /// By hand: the unit's sum is ln 3, whose logistic function is 3/4 and whose hyperbolic tangent is 4/5.
    #[test]
    fn a_unit_applies_its_activation() {
        let sum = libm::log(3.0);
        for (activation, output) in [(Activation::Relu, sum), (Activation::Sigmoid, 0.75), (Activation::Tanh, 0.8)] {
            let machine = Machine::network(vec![vec![2.0, sum - 1.0, 0.5]], activation);
            let score = Compiled::new(Some(&machine), 1).unwrap().score(1.0, &[2.0]);
            assert!((score - 1.0 - 2.0 * output).abs() < 1e-14, "{activation:?}");
        }
    }

    #[test]
    fn a_tree_must_end_with_its_last_leaf_and_name_known_terms() {
        for words in ["0<1 0.5", "0.5 0.5", "2<1 0 1", "1.5"] {
            assert!(tree(words, 2).is_none(), "{words}");
        }
    }
}
