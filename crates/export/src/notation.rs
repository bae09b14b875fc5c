//! Writes a formula in the notation of a format.

use ardoise_credit::formula::{Node, Operation};

use crate::Refusal;

pub struct Notation {
    pub real: fn(f64) -> String,
    /// Given the arguments, and the same already written.
    pub operation: fn(Operation, &[Node], &[String]) -> String,
    pub longest: usize,
}

impl Notation {
    /// `variable` writes the formula's variable at a place, and `name` is blamed if it grows too long.
    pub fn write(&self, node: &Node, variable: &dyn Fn(usize) -> String, name: &str) -> Result<String, Refusal> {
        match node {
            Node::Number(number) => Ok((self.real)(*number)),
            Node::Variable(place) => Ok(variable(*place)),
            Node::Apply(operation, arguments) => {
                let written =
                    arguments.iter().map(|node| self.write(node, variable, name)).collect::<Result<Vec<_>, _>>()?;
                within((self.operation)(*operation, arguments, &written), self.longest, name)
            }
        }
    }
}

/// Whether a power has a value whatever its base, provided that it does not overflow.
pub fn is_natural(exponent: &Node) -> bool {
    matches!(exponent, Node::Number(number) if *number >= 1.0 && number.fract() == 0.0)
}

/// The exponential of anything greater overflows, and Ardoise then counts it as a blank.
pub const GREATEST_EXPONENT: f64 = 709.78;

/// Formulas repeat an argument to guard it, so that nesting multiplies their length.
pub fn within(text: String, most: usize, name: &str) -> Result<String, Refusal> {
    if text.len() <= most { Ok(text) } else { Err(Refusal::TooLong(name.into())) }
}
