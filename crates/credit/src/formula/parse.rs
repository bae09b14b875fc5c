//! From a formula's text to its tree, by precedence climbing.

use ardoise_text::{Explain, Lang, tr};
use std::fmt;

use super::Operation::{self, *};
use super::{Formula, Node};

/// Bounds that keep any formula from exhausting the stack.
const LONGEST: usize = 2000;
const DEEPEST: usize = 50;

/// Sign, operation and precedence. A sign comes before any that it starts with.
const SIGNS: [(&str, Operation, u8); 14] = [
    ("<=", AtMost, 1),
    (">=", AtLeast, 1),
    ("<>", Unequal, 1),
    ("<", Less, 1),
    (">", More, 1),
    ("=", Equal, 1),
    ("+", Add, 2),
    ("-", Subtract, 2),
    ("−", Subtract, 2),
    ("*", Multiply, 3),
    ("×", Multiply, 3),
    ("/", Divide, 3),
    ("÷", Divide, 3),
    ("^", Power, 4),
];

/// `log` is left out on purpose: it is natural in R and decimal in Excel.
const FUNCTIONS: [(&str, Operation, usize); 12] = [
    ("ln", Ln, 1),
    ("log10", Log10, 1),
    ("exp", Exp, 1),
    ("sqrt", Sqrt, 1),
    ("racine", Sqrt, 1),
    ("abs", Abs, 1),
    ("min", Min, 2),
    ("max", Max, 2),
    ("if", If, 3),
    ("si", If, 3),
    ("blank", Blank, 1),
    ("vide", Blank, 1),
];

/// Why a text is not a formula.
#[derive(Clone, Debug, PartialEq, Eq)]
pub enum Mistake {
    /// At this character, counted from 1.
    Unexpected(usize, char),
    /// It ends where more is due.
    Unfinished,
    /// No function has this name.
    UnknownFunction(String),
    /// This function takes this many arguments, and was given another number.
    Arguments(String, usize),
    /// It is too long, or nested too deeply.
    TooLong,
}

impl fmt::Display for Mistake {
    fn fmt(&self, formatter: &mut fmt::Formatter) -> fmt::Result {
        formatter.write_str(&self.explain(Lang::En))
    }
}

impl std::error::Error for Mistake {}

impl Explain for Mistake {
    fn code(&self) -> &'static str {
        "formula"
    }

    fn explain(&self, lang: Lang) -> String {
        match self {
            Self::Unexpected(place, found) => {
                let found = lang.quote(&found.to_string());
                tr!(
                    lang,
                    "{found} is unexpected at character {place}. A name with spaces goes in [brackets].",
                    "{found} est inattendu au caractère {place}. Un nom avec des espaces s’écrit entre [crochets]."
                )
            }
            Self::Unfinished => tr!(lang, "it ends too soon.", "elle s’arrête trop tôt."),
            Self::UnknownFunction(name) => {
                let name = lang.quote(name);
                tr!(
                    lang,
                    "{name} is not one of ln, log10, exp, sqrt, abs, min, max, if and blank.",
                    "{name} n’est pas parmi ln, log10, exp, racine, abs, min, max, si et vide."
                )
            }
            Self::Arguments(name, count) => tr!(
                lang,
                "{name} takes {count} argument(s), parted by semicolons.",
                "{name} prend {count} argument(s), séparés par des points-virgules."
            ),
            Self::TooLong => tr!(
                lang,
                "it is too long or too deeply nested. Split it in two.",
                "elle est trop longue ou trop imbriquée. Scindez-la."
            ),
        }
    }
}

pub(super) fn is_name_letter(c: char) -> bool {
    c.is_alphanumeric() || matches!(c, '_' | '.' | '\u{300}'..='\u{36f}')
}

struct Parser<'a> {
    text: &'a str,
    rest: &'a str,
    variables: Vec<String>,
}

impl Formula {
    /// Reads a formula in either language, with or without a leading `=`.
    pub fn parse(text: &str) -> Result<Self, Mistake> {
        if text.len() > LONGEST {
            return Err(Mistake::TooLong);
        }
        let mut parser = Parser { text, rest: text, variables: Vec::new() };
        parser.eat("=");
        let root = parser.expression(1, 0)?;
        if parser.rest.trim().is_empty() {
            Ok(Self { variables: parser.variables, root })
        } else {
            Err(parser.unexpected())
        }
    }
}

impl<'a> Parser<'a> {
    fn eat(&mut self, sign: &str) -> bool {
        self.rest = self.rest.trim_start();
        self.rest.strip_prefix(sign).map(|rest| self.rest = rest).is_some()
    }

    fn take(&mut self, length: usize) -> &'a str {
        let taken;
        (taken, self.rest) = self.rest.split_at(length);
        taken
    }

    fn unexpected(&self) -> Mistake {
        let rest = self.rest.trim_start();
        let place = self.text[..self.text.len() - rest.len()].chars().count() + 1;
        rest.chars().next().map_or(Mistake::Unfinished, |found| Mistake::Unexpected(place, found))
    }

    fn expression(&mut self, least: u8, depth: usize) -> Result<Node, Mistake> {
        if depth > DEEPEST {
            return Err(Mistake::TooLong);
        }
        let mut left = self.operand(depth + 1)?;
        while let Some(&(_, operation, rank)) = SIGNS.iter().find(|(sign, _, rank)| *rank >= least && self.eat(sign)) {
            let right = self.expression(rank + u8::from(operation != Power), depth + 1)?;
            left = Node::Apply(operation, vec![left, right]);
        }
        Ok(left)
    }

    fn operand(&mut self, depth: usize) -> Result<Node, Mistake> {
        if self.eat("-") || self.eat("−") {
            Ok(Node::Apply(Subtract, vec![Node::Number(0.0), self.expression(4, depth)?]))
        } else if self.eat("(") {
            let inner = self.expression(1, depth)?;
            if self.eat(")") { Ok(inner) } else { Err(self.unexpected()) }
        } else if self.eat("[") {
            let mut name = String::new();
            loop {
                name += self.take(self.rest.find(']').ok_or(Mistake::Unfinished)?);
                self.take(1);
                if !self.rest.starts_with(']') {
                    return Ok(self.variable(&name));
                }
                name += self.take(1);
            }
        } else if self.rest.starts_with(|c: char| c.is_ascii_digit() || c == '.') {
            self.number()
        } else if self.rest.starts_with(is_name_letter) {
            let name = self.take(self.rest.find(|c| !is_name_letter(c)).unwrap_or(self.rest.len()));
            if self.eat("(") { self.call(name, depth) } else { Ok(self.variable(name)) }
        } else {
            Err(self.unexpected())
        }
    }

    /// A comma between digits is a decimal comma. Functions take a fixed number of arguments, so a slip is caught.
    fn number(&mut self) -> Result<Node, Mistake> {
        let bytes = self.rest.as_bytes();
        let belongs = |at: usize| match bytes[at] {
            b'0'..=b'9' | b'.' | b'e' | b'E' => true,
            b',' => bytes.get(at + 1).is_some_and(u8::is_ascii_digit),
            b'-' | b'+' => bytes[at - 1].eq_ignore_ascii_case(&b'e'),
            _ => false,
        };
        let length = (0..bytes.len()).find(|&at| !belongs(at)).unwrap_or(bytes.len());
        let number = self.rest[..length].replace(',', ".").parse().ok().filter(|number: &f64| number.is_finite());
        // `1,000` is a thousand in English and one in French.
        let grouped = self.rest[..length].split_once(',').is_some_and(|(whole, rest)| rest.len() == 3 && whole != "0");
        if grouped {
            self.take(length - 4);
        }
        let number = number.filter(|_| !grouped).ok_or_else(|| self.unexpected())?;
        self.take(length);
        Ok(Node::Number(number))
    }

    fn variable(&mut self, name: &str) -> Node {
        Node::Variable(self.variables.iter().position(|known| known == name).unwrap_or_else(|| {
            self.variables.push(name.into());
            self.variables.len() - 1
        }))
    }

    fn call(&mut self, name: &str, depth: usize) -> Result<Node, Mistake> {
        let known = FUNCTIONS.iter().find(|(known, ..)| known.eq_ignore_ascii_case(name));
        let &(_, operation, count) = known.ok_or_else(|| Mistake::UnknownFunction(name.into()))?;
        let mut arguments = vec![self.expression(1, depth)?];
        while self.eat(";") || self.eat(",") {
            arguments.push(self.expression(1, depth)?);
        }
        match self.eat(")") {
            true if arguments.len() == count => Ok(Node::Apply(operation, arguments)),
            true => Err(Mistake::Arguments(name.into(), count)),
            false => Err(self.unexpected()),
        }
    }
}

#[cfg(test)]
mod tests {
    use super::{Formula, Mistake};

    fn value(text: &str) -> f64 {
        Formula::parse(text).unwrap().value(&|_| None).unwrap()
    }

    /// By hand, with the conventions of algebra: 2^(3^2), −(2²), (8 − 3) − 2, and (1 + 2 × 3) < 8.
    #[test]
    fn signs_bind_as_in_algebra() {
        assert_eq!(["2^3^2", "-2^2", "8 - 3 - 2", "1 + 2 * 3 < 8"].map(value), [512.0, -4.0, 3.0, 1.0]);
    }

    #[test]
    fn a_comma_is_decimal_unless_it_could_group_thousands() {
        assert_eq!(["1,5", "0,125", "max(1, 5)"].map(value), [1.5, 0.125, 5.0]);
        assert_eq!(Formula::parse("1,000"), Err(Mistake::Unexpected(2, ',')));
    }
}
