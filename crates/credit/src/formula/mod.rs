//! Formulas that derive a variable from others, written much as in a spreadsheet.
//!
//! ```
//! use ardoise_credit::formula::{Formula, Stop, Undefined};
//!
//! let formula = Formula::parse("100 * equity / [total assets]").unwrap();
//! assert_eq!(formula.variables, ["equity", "total assets"]);
//! assert_eq!(formula.value(&|place| Some([30.0, 120.0][place])), Ok(25.0));
//! assert_eq!(formula.value(&|_| Some(0.0)), Err(Stop::Undefined(Undefined::DivisionByZero)));
//!
//! let formula = Formula::parse_among(r#"(housing = "rent") * age²"#, &["age", "housing"]).unwrap();
//! assert_eq!(formula.levels, [Some("rent".into()), None]);
//! assert_eq!(formula.value(&|place| Some([1.0, 30.0][place])), Ok(900.0));
//! ```

mod mistake;
mod parse;

use ardoise_text::Lang;
pub use mistake::Mistake;
use std::fmt;

/// A formula that has been parsed.
#[derive(Clone, Debug, PartialEq)]
pub struct Formula {
    /// The names that it uses: each number once, and each category once for each level that it is compared with.
    pub variables: Vec<String>,
    /// For each of them, that level. The variable then stands for 1 at this level, and for 0 at any other.
    pub levels: Vec<Option<String>>,
    /// It has signs that version 1 of the model file lacks.
    pub needs_version_2: bool,
    /// The operation that is applied last, with all others beneath it.
    pub root: Node,
}

/// A part of a formula's tree.
#[derive(Clone, Debug, PartialEq)]
pub enum Node {
    /// A constant.
    Number(f64),
    /// A place in [`Formula::variables`].
    Variable(usize),
    /// An operation on its arguments, in the order written.
    Apply(Operation, Vec<Node>),
}

/// A sign or a function. A comparison gives 1 if it holds, and 0 if not.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Operation {
    /// `a + b`
    Add,
    /// `a - b`, and `-b` as `0 - b`.
    Subtract,
    /// `a * b`
    Multiply,
    /// `a / b`
    Divide,
    /// `a ^ b`, which groups from the right.
    Power,
    /// `a < b`
    Less,
    /// `a <= b`
    AtMost,
    /// `a > b`
    More,
    /// `a >= b`
    AtLeast,
    /// `a = b`
    Equal,
    /// `a <> b`
    Unequal,
    /// The natural logarithm.
    Ln,
    /// The decimal logarithm.
    Log10,
    /// e to a power.
    Exp,
    /// The square root.
    Sqrt,
    /// The absolute value.
    Abs,
    /// The lesser of two.
    Min,
    /// The greater of two.
    Max,
    /// `if(test; then; else)`, where any test but 0 holds.
    If,
    /// 1 if its argument is missing or cannot be computed, else 0.
    Blank,
}

/// Why a formula has no value for a row.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Stop {
    /// The variable at this place is missing.
    Missing(usize),
    /// The arithmetic has no answer.
    Undefined(Undefined),
}

impl fmt::Display for Stop {
    fn fmt(&self, formatter: &mut fmt::Formatter) -> fmt::Result {
        match self {
            Self::Missing(place) => write!(formatter, "the variable at place {place} is missing"),
            Self::Undefined(why) => formatter.write_str(why.name(Lang::En)),
        }
    }
}

impl std::error::Error for Stop {}

/// Arithmetic that has no answer.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Undefined {
    /// A divisor is zero.
    DivisionByZero,
    /// The logarithm of zero or less.
    Logarithm,
    /// Any other result that is not finite, such as the root of a negative number.
    OutOfRange,
}

impl Undefined {
    /// A few words, to end a sentence with.
    pub fn name(self, lang: Lang) -> &'static str {
        match self {
            Self::DivisionByZero => lang.pick("division by zero", "division par zéro"),
            Self::Logarithm => lang.pick("logarithm of zero or less", "logarithme d’un nombre nul ou négatif"),
            Self::OutOfRange => {
                lang.pick("root of a negative number, or overflow", "racine d’un nombre négatif, ou dépassement")
            }
        }
    }
}

impl Formula {
    /// `variable` gives the value at each place of [`Formula::variables`], unless it is missing.
    pub fn value(&self, variable: &dyn Fn(usize) -> Option<f64>) -> Result<f64, Stop> {
        self.root.value(variable)
    }

    /// A name as a formula must write it.
    pub fn quote(name: &str) -> String {
        let plain = name.starts_with(char::is_alphabetic) && name.chars().all(parse::is_name_letter);
        if plain { name.into() } else { format!("[{}]", name.replace(']', "]]")) }
    }

    /// The formula that is 1 at one level of a category.
    pub fn comparison(category: &str, level: &str) -> String {
        format!("{} = \"{}\"", Self::quote(category), level.replace('"', "\"\""))
    }
}

impl Node {
    fn value(&self, variable: &dyn Fn(usize) -> Option<f64>) -> Result<f64, Stop> {
        use Operation::*;
        let (operation, arguments) = match self {
            Self::Number(number) => return Ok(*number),
            Self::Variable(place) => return variable(*place).ok_or(Stop::Missing(*place)),
            Self::Apply(operation, arguments) => (*operation, arguments),
        };
        let argument = |place: usize| arguments[place].value(variable);
        if operation == Blank {
            return Ok(argument(0).is_err().into());
        }
        let a = argument(0)?;
        // Only the branch taken is computed, so that `if` can guard a division.
        let b = if operation == If {
            argument(if a != 0.0 { 1 } else { 2 })?
        } else if arguments.len() > 1 {
            argument(1)?
        } else {
            0.0
        };
        let value = match operation {
            Divide if b == 0.0 => return Err(Stop::Undefined(Undefined::DivisionByZero)),
            Ln | Log10 if a <= 0.0 => return Err(Stop::Undefined(Undefined::Logarithm)),
            Add => a + b,
            Subtract => a - b,
            Multiply => a * b,
            Divide => a / b,
            Power => libm::pow(a, b),
            Less => (a < b).into(),
            AtMost => (a <= b).into(),
            More => (a > b).into(),
            AtLeast => (a >= b).into(),
            Equal => (a == b).into(),
            Unequal => (a != b).into(),
            Ln => libm::log(a),
            Log10 => libm::log10(a),
            Exp => libm::exp(a),
            Sqrt => a.sqrt(),
            Abs => a.abs(),
            Min => a.min(b),
            Max => a.max(b),
            If | Blank => b,
        };
        if value.is_finite() { Ok(value) } else { Err(Stop::Undefined(Undefined::OutOfRange)) }
    }
}
