//! A random forest, with the importance of each variable.

use ardoise_stats::forest::{Forest, Plan};
use ardoise_stats::tree::Cells;
use serde::{Deserialize, Serialize};

use super::cells::Partition;
use super::{Depth, Details, Estimate, Job};
use crate::Error;
use crate::recipe::Recipe;

/// How much a forest relies on one variable.
#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
pub struct Importance {
    /// The name of its column.
    pub variable: String,
    /// The impurity that its splits remove.
    pub gini: f64,
    /// The rise in squared error, out of bag, when its values are shuffled.
    pub permutation: f64,
}

/// How a recipe grows a forest on so many variables.
pub fn plan(recipe: &Recipe, variables: usize) -> Plan {
    Plan {
        trees: recipe.forest.trees.max(1).into(),
        variables: recipe.forest.variables.map_or(variables.isqrt(), usize::from).clamp(1, variables),
        explain: false,
        seed: recipe.seed.into(),
    }
}

pub(super) fn estimate(job: &Job) -> Result<Estimate, Error> {
    let cases = &job.frame.cases;
    let partition = Partition::of(job.frame);
    let cells = Cells { columns: &partition.columns, outcome: &cases.outcome };
    let plan = Plan { explain: job.depth == Depth::Explained, ..plan(job.sample.recipe, partition.terms.len()) };
    let forest = Forest::grow(&cells, cases.weights.as_deref(), plan, &mut |share| job.tell(share));
    let each = partition.terms.iter().zip(forest.gini).zip(forest.permutation);
    let mut importance: Vec<Importance> = each
        .map(|((term, gini), permutation)| Importance { variable: term.variable.clone(), gini, permutation })
        .collect();
    importance.sort_by(|a, b| b.permutation.total_cmp(&a.permutation));
    let details = Details { importance, out_of_bag_errors: forest.errors, ..Details::default() };
    Ok(Estimate { score: partition.score(&forest.trees), details, warnings: Vec::new() })
}
