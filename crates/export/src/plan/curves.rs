//! Squares, splines and interactions as formulas, which every format can write.

use ardoise_credit::formula::Node::{self, Apply, Number, Variable};
use ardoise_credit::formula::Operation::{Add, Max, Multiply, Power, Subtract};
use ardoise_credit::product::Bend;

/// The square of the first variable.
pub fn square() -> Node {
    Apply(Power, vec![Variable(0), Number(2.0)])
}

/// A bend of the first variable.
pub fn bend(bend: &Bend) -> Node {
    let [first, second, third] = bend.pieces().map(|(knot, weight)| {
        let beyond = Apply(Subtract, vec![Apply(Max, vec![Variable(0), Number(knot)]), Number(knot)]);
        Apply(Multiply, vec![Number(weight), Apply(Power, vec![beyond, Number(3.0)])])
    });
    Apply(Add, vec![Apply(Add, vec![first, second]), third])
}

/// The product of so many variables.
pub fn product(variables: usize) -> Node {
    (0..variables).map(Variable).reduce(|left, right| Apply(Multiply, vec![left, right])).unwrap_or(Number(1.0))
}
