//! From a formula's text to its tree, by precedence climbing.

use ardoise_table::{Decimal, cell};

use super::Operation::{self, *};
use super::{Formula, Mistake, Node};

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

/// Other ways to write `=` and `<>`, which are tried before [`SIGNS`].
const LATER_SIGNS: [(&str, Operation, u8); 3] = [("==", Equal, 1), ("!=", Unequal, 1), ("≠", Unequal, 1)];

const SUPERSCRIPTS: [(char, f64); 2] = [('²', 2.0), ('³', 3.0)];

/// The marks that open and close a level. Word processors and phones turn straight ones into curly ones.
const QUOTES: [(char, char); 5] = [('"', '"'), ('\'', '\''), ('«', '»'), ('“', '”'), ('‘', '’')];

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

pub(super) fn is_name_letter(c: char) -> bool {
    c.is_alphanumeric() || matches!(c, '_' | '.' | '\u{300}'..='\u{36f}')
}

struct Parser<'a> {
    text: &'a str,
    rest: &'a str,
    is_name: &'a dyn Fn(&str) -> bool,
    variables: Vec<(String, Option<String>)>,
    needs_version_2: bool,
}

impl Formula {
    /// Reads a formula in either language, with or without a leading `=`. A name that ends in `²` is taken whole.
    pub fn parse(text: &str) -> Result<Self, Mistake> {
        Self::read(text, &|_| true)
    }

    /// The same, where these variables are defined: `m²` is the one of that name if there is one, and else `m` squared.
    pub fn parse_among(text: &str, names: &[&str]) -> Result<Self, Mistake> {
        Self::read(text, &|name| cell::find(names, name, Decimal::Point).is_some())
    }

    fn read(text: &str, is_name: &dyn Fn(&str) -> bool) -> Result<Self, Mistake> {
        if text.len() > LONGEST {
            return Err(Mistake::TooLong);
        }
        let mut parser = Parser { text, rest: text, is_name, variables: Vec::new(), needs_version_2: false };
        parser.eat("=");
        let root = parser.expression(1, 0)?;
        if !parser.rest.trim().is_empty() {
            return Err(parser.unexpected());
        }
        let (variables, levels) = parser.variables.into_iter().unzip();
        Ok(Self { variables, levels, needs_version_2: parser.needs_version_2, root })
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
        let comparison = if least == 1 { self.level_comparison()? } else { None };
        let mut left = match comparison {
            Some(comparison) => comparison,
            None => self.powered(depth + 1)?,
        };
        while let Some((operation, rank)) = self.sign(least) {
            let right = self.expression(rank + u8::from(operation != Power), depth + 1)?;
            left = Node::Apply(operation, vec![left, right]);
        }
        Ok(left)
    }

    /// The next sign with its precedence, if that is at least `least`.
    fn sign(&mut self, least: u8) -> Option<(Operation, u8)> {
        let found = LATER_SIGNS.iter().chain(&SIGNS).find(|(sign, _, rank)| *rank >= least && self.eat(sign))?;
        self.needs_version_2 |= LATER_SIGNS.contains(found);
        Some((found.1, found.2))
    }

    /// A name and a quoted level, in either order, around `=` or `<>`. Anything else is left unread.
    fn level_comparison(&mut self) -> Result<Option<Node>, Mistake> {
        let start = self.rest;
        let (name, sign, level) = match self.quoted()? {
            Some(level) => {
                let sign = self.sign(1);
                (self.name()?, sign, Some(level))
            }
            None => (self.name()?, self.sign(1), self.quoted()?),
        };
        let (Some(name), Some((operation @ (Equal | Unequal), _)), Some(level)) = (name, sign, level) else {
            self.rest = start;
            return Ok(None);
        };
        self.needs_version_2 = true;
        let is_at_level = self.variable(name, Some(level));
        Ok(Some(if operation == Equal {
            is_at_level
        } else {
            Node::Apply(Subtract, vec![Node::Number(1.0), is_at_level])
        }))
    }

    /// The text up to a closing mark, where two such marks stand for one.
    fn enclosed(&mut self, closing: char) -> Result<String, Mistake> {
        let mut text = String::new();
        loop {
            text += self.take(self.rest.find(closing).ok_or(Mistake::Unfinished)?);
            self.take(closing.len_utf8());
            if !self.rest.starts_with(closing) {
                return Ok(text);
            }
            text += self.take(closing.len_utf8());
        }
    }

    fn quoted(&mut self) -> Result<Option<String>, Mistake> {
        self.rest = self.rest.trim_start();
        let Some(&(opening, closing)) = QUOTES.iter().find(|(opening, _)| self.rest.starts_with(*opening)) else {
            return Ok(None);
        };
        self.take(opening.len_utf8());
        Ok(Some(self.enclosed(closing)?.trim().into()))
    }

    /// The name of a variable or a function, without a superscript that is a power.
    fn name(&mut self) -> Result<Option<String>, Mistake> {
        if self.eat("[") {
            return self.enclosed(']').map(Some);
        } else if self.is_at_number() {
            return Ok(None);
        }
        let mut word = &self.rest[..self.rest.find(|c| !is_name_letter(c)).unwrap_or(self.rest.len())];
        while let Some(base) = word.strip_suffix(SUPERSCRIPTS.map(|(sign, _)| sign)).filter(|_| !(self.is_name)(word)) {
            word = base;
        }
        Ok((!word.is_empty()).then(|| self.take(word.len()).into()))
    }

    fn is_at_number(&self) -> bool {
        self.rest.starts_with(|c: char| c.is_ascii_digit() || c == '.')
    }

    /// An operand, with the superscript that follows it if there is one.
    fn powered(&mut self, depth: usize) -> Result<Node, Mistake> {
        if self.eat("-") || self.eat("−") {
            return Ok(Node::Apply(Subtract, vec![Node::Number(0.0), self.expression(4, depth)?]));
        }
        let base = self.operand(depth)?;
        self.rest = self.rest.trim_start();
        let Some(&(sign, exponent)) = SUPERSCRIPTS.iter().find(|(sign, _)| self.rest.starts_with(*sign)) else {
            return Ok(base);
        };
        self.take(sign.len_utf8());
        self.needs_version_2 = true;
        Ok(Node::Apply(Power, vec![base, Node::Number(exponent)]))
    }

    fn operand(&mut self, depth: usize) -> Result<Node, Mistake> {
        if self.eat("(") {
            let inner = self.expression(1, depth)?;
            return if self.eat(")") { Ok(inner) } else { Err(self.unexpected()) };
        } else if self.is_at_number() {
            return self.number();
        } else if let Some(level) = self.quoted()? {
            return Err(Mistake::StrayLevel(level));
        }
        let is_bracketed = self.rest.starts_with('[');
        let name = self.name()?.ok_or_else(|| self.unexpected())?;
        if !is_bracketed && self.eat("(") { self.call(&name, depth) } else { Ok(self.variable(name, None)) }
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

    fn variable(&mut self, name: String, level: Option<String>) -> Node {
        let variable = (name, level);
        Node::Variable(self.variables.iter().position(|known| *known == variable).unwrap_or_else(|| {
            self.variables.push(variable);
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

    /// By hand: 9, −9, 2 × 27, 3², and 2 to the 9th.
    #[test]
    fn a_superscript_is_a_power_unless_it_ends_a_known_name() {
        let at_three = |text| Formula::parse_among(text, &["x"]).unwrap().value(&|_| Some(3.0)).unwrap();
        assert_eq!(["x²", "-x²", "2 * [x]³", "(1 + 2)²", "2^x²"].map(at_three), [9.0, -9.0, 54.0, 9.0, 512.0]);
        let area = Formula::parse_among("ln(M²)", &["m", "m²"]).unwrap();
        assert_eq!(area.variables, ["M²"]);
        assert!(!area.needs_version_2);
        assert_eq!(Formula::parse_among("x²³", &["x"]), Err(Mistake::Unexpected(3, '³')));
    }

    #[test]
    fn a_level_is_quoted_in_any_usual_way() {
        for text in ["h = \"l'a\"", "h='l''a'", "[h] == «\u{a0}l'a\u{a0}»", "“l'a” = h"] {
            let formula = Formula::parse(text).unwrap();
            assert_eq!(formula.levels, [Some("l'a".into())], "{text}");
            assert_eq!(formula.value(&|_| Some(1.0)), Ok(1.0));
        }
        for text in ["h <> 'a'", "h != 'a'", "h ≠ 'a'"] {
            assert_eq!(Formula::parse(text).unwrap().value(&|_| Some(1.0)), Ok(0.0), "{text}");
        }
        for text in ["h < 'a'", "2 * h = 'a'", "'a'", "if(x; 'a'; 1)", "ln(h) = 'a'"] {
            assert_eq!(Formula::parse(text), Err(Mistake::StrayLevel("a".into())), "{text}");
        }
        assert_eq!(Formula::parse("h = 'a"), Err(Mistake::Unfinished));
    }

    #[test]
    fn a_comma_is_decimal_unless_it_could_group_thousands() {
        assert_eq!(["1,5", "0,125", "max(1, 5)"].map(value), [1.5, 0.125, 5.0]);
        assert_eq!(Formula::parse("1,000"), Err(Mistake::Unexpected(2, ',')));
    }
}
