//! One `SELECT` on a table `applicants`. NULL stands for a blank, and for the results of a row that cannot be scored.

use ardoise_credit::formula::{Node, Operation};
use ardoise_credit::model::{Calibration, Input, Link};
use ardoise_credit::scale::{End, Measure};
use ardoise_text::{Lang, tr};

use crate::notation::{self, GREATEST_EXPONENT, Notation};
use crate::plan::{self, Award, Definition, Lookup, Part, Piece, Plan, Risk};
use crate::{Refusal, cautions};

const LONGEST_FORMULA: usize = 100_000;
const NOTATION: Notation = Notation { real, operation, longest: LONGEST_FORMULA };

/// SQL has no normal distribution. These give its tail, from the highest power: Hart (1968), as given by West (2005).
const TAIL_ABOVE: [f64; 7] = [
    0.0352624965998911,
    0.700383064443688,
    6.37396220353165,
    33.912866078383,
    112.079291497871,
    221.213596169931,
    220.206867912376,
];
const TAIL_BELOW: [f64; 8] = [
    0.0883883476483184,
    1.75566716318264,
    16.064177579207,
    86.7807322029461,
    296.564248779674,
    637.333633378831,
    793.826512519948,
    440.413735824752,
];

/// A number's value, which only counts where its test for a blank, if it has one, is false.
struct Number {
    blank: Option<String>,
    value: String,
}

impl Number {
    fn is_blank(&self) -> String {
        self.blank.clone().unwrap_or_else(|| format!("{} IS NULL", self.value))
    }

    fn or_null(&self) -> String {
        let Self { blank, value } = self;
        blank.as_ref().map_or(value.clone(), |blank| format!("CASE WHEN {blank} THEN NULL ELSE {value} END"))
    }
}

struct Writer<'a> {
    plan: &'a Plan<'a>,
    spark: bool,
    numbers: Vec<Number>,
}

pub fn write(plan: &Plan, spark: bool, lang: Lang) -> Result<String, Refusal> {
    check_names(&plan.model.inputs, spark)?;
    let mut writer = Writer { plan, spark, numbers: Vec::new() };
    for (name, definition) in &plan.numbers {
        let number = writer.number(name, definition)?;
        writer.numbers.push(number);
    }
    // Results come before the table's own columns. If it has a `score` or a `pd` too, an engine then takes ours or
    // stops; SQLite would otherwise grade on the table's without a word.
    let [score, pd] = ["score", "pd"].map(|name| plan.free_name(name));
    let measure = if plan.model.scale.on == Measure::Pd { &pd } else { &score };
    let notes = notes(plan, lang);
    let awards = writer.awards(&format!("rated.{measure}"));
    let scope = writer.scope();
    let probability = writer.pd(&format!("scored.{score}"));
    let sum = writer.score();
    // SQLite and PostgreSQL copy a subquery's formula to each place that uses it, unless it has a window. That costs
    // a warehouse its parallelism, so it is kept for the PDs that use the score hundreds of times.
    let function = &plan.model.score;
    let heavy = function.link == Some(Link::Probit) || matches!(function.calibration, Some(Calibration::Curve(_)));
    let fence = if heavy && !spark { " + MAX(0E0) OVER ()" } else { "" };
    Ok(format!(
        "SELECT\n{notes}{awards}  rated.*\nFROM (\n  SELECT\n    {probability}{fence} AS {pd},\n    scored.*\n  \
         FROM (\n    SELECT\n      {sum}{fence} AS {score},\n{scope}      a.*\n    FROM applicants AS a\n  \
         ) AS scored\n) AS rated\n"
    ))
}

fn check_names(inputs: &[Input], spark: bool) -> Result<(), Refusal> {
    for (place, Input { name, .. }) in inputs.iter().enumerate() {
        if let Some(other) = inputs[..place].iter().find(|other| other.name.to_lowercase() == name.to_lowercase()) {
            return Err(Refusal::SameName([other.name.clone(), name.clone()]));
        } else if spark && name.contains("${") {
            // Spark puts a setting in its place before it reads the query.
            return Err(Refusal::Characters(name.clone(), "${".into()));
        }
    }
    Ok(())
}

fn notes(plan: &Plan, lang: Lang) -> String {
    // Nothing in a name may end the comment, or mislead a tool that splits scripts.
    let name = plan.model.name.get(lang).replace(|c: char| !c.is_alphanumeric() && !",.()_".contains(c), " ");
    let fingerprint = plan.model.fingerprint();
    let mut lines = vec![
        tr!(
            lang,
            "Ardoise model: {name}, fingerprint {fingerprint}.",
            "Modèle Ardoise : {name}, empreinte {fingerprint}."
        ),
        tr!(lang, "A row that cannot be scored gets NULL.", "Une ligne impossible à noter reçoit NULL."),
    ];
    lines.extend(cautions(plan.model, lang));
    for name in ["score", "pd"].into_iter().chain(plan.awards().iter().map(|(name, _)| *name)) {
        let free = plan.free_name(name);
        lines.extend((free != name).then(|| {
            tr!(
                lang,
                "An input is called {name}, so that result is {free}.",
                "Une variable s’appelle {name} : ce résultat devient {free}."
            )
        }));
    }
    lines.iter().map(|line| format!("  -- {line}\n")).collect()
}

/// With an exponent, since engines take `1.5` for a decimal and may divide whole numbers as such.
fn real(value: f64) -> String {
    let digits = format!("{value:?}").to_uppercase();
    if digits.contains('E') { digits } else { format!("{}E0", digits.trim_end_matches(".0")) }
}

fn real_or_null(value: Option<f64>) -> String {
    value.map_or("NULL".into(), real)
}

/// `CASE`, with one arm a line.
fn case(arms: impl IntoIterator<Item = (String, String)>, indent: usize) -> String {
    let margin = " ".repeat(indent);
    let arms: String = arms.into_iter().map(|(test, value)| format!("{margin}  WHEN {test} THEN {value}\n")).collect();
    format!("CASE\n{arms}{margin}END")
}

/// Some engines stop at an overflow, and beyond 700 the result is zero to any precision.
fn logistic(odds: &str) -> String {
    format!("CASE WHEN {odds} < -700 THEN 0E0 ELSE 1E0 / (1E0 + EXP(-({odds}))) END")
}

/// The normal distribution function, and its log-odds.
fn normal(z: &str) -> [String; 2] {
    let size = format!("ABS({z})");
    let polynomial = |factors: &[f64]| {
        factors[1..].iter().fold(real(factors[0]), |sum, &factor| format!("({sum} * {size} + {})", real(factor)))
    };
    let tail = format!("EXP(-0.5E0 * POWER({z}, 2)) * {} / {}", polynomial(&TAIL_ABOVE), polynomial(&TAIL_BELOW));
    [
        format!("CASE WHEN {z} < -37 THEN 0E0 WHEN {z} > 37 THEN 1E0 WHEN {z} < 0 THEN {tail} ELSE 1E0 - {tail} END"),
        format!("SIGN({z}) * CASE WHEN {size} > 37 THEN 700E0 ELSE LN(1E0 / ({tail}) - 1E0) END"),
    ]
}

impl Writer<'_> {
    fn text(&self, text: &str) -> String {
        match self.spark {
            true => format!("'{}'", text.replace('\\', "\\\\").replace('\'', "\\'").replace('$', "\\u0024")),
            false => format!("'{}'", text.replace('\'', "''")),
        }
    }

    fn among(&self, value: &str, texts: &[String]) -> String {
        format!("{value} IN ({})", texts.iter().map(|text| self.text(text)).collect::<Vec<_>>().join(", "))
    }

    /// Qualified, since SQLite takes an unknown name in double quotes for a string.
    fn column(&self, input: &Input) -> String {
        let quote = if self.spark { "`" } else { "\"" };
        format!("a.{quote}{}{quote}", input.name.replace(quote, &quote.repeat(2)))
    }

    fn as_text(&self, input: &Input) -> String {
        format!("TRIM(CAST({} AS {}))", self.column(input), if self.spark { "STRING" } else { "VARCHAR(4000)" })
    }

    /// A table loaded from a text file keeps its blanks as text, which SQLite would cast to zero.
    fn is_blank(&self, input: &Input) -> String {
        let mut words = plan::blank_texts(input);
        words.iter_mut().for_each(|word| word.make_ascii_uppercase());
        // Not every engine's UPPER knows accents.
        words.extend(input.missing.iter().filter(|code| !code.is_ascii()).map(|code| code.to_uppercase()));
        self.among(&format!("UPPER(COALESCE({}, ''))", self.as_text(input)), &words)
    }

    fn number(&self, name: &str, definition: &Definition) -> Result<Number, Refusal> {
        let value = match definition {
            Definition::Input(place) => {
                let input = &self.plan.model.inputs[*place];
                let kind = if self.spark { "DOUBLE" } else { "DOUBLE PRECISION" };
                let value = format!("CAST({} AS {kind})", self.column(input));
                let mut blank = self.is_blank(input);
                let codes: Vec<String> = plan::blank_numbers(input).into_iter().map(real).collect();
                if !codes.is_empty() {
                    // Only CASE promises not to cast a text that is a blank.
                    blank = format!(
                        "CASE WHEN {blank} THEN 1 WHEN {value} IN ({}) THEN 1 ELSE 0 END = 1",
                        codes.join(", ")
                    );
                }
                return Ok(Number { blank: Some(blank), value });
            }
            Definition::Formula(node, variables) => {
                NOTATION.write(node, &|place| self.numbers[variables[place]].or_null(), name)?
            }
            Definition::Indicator(lookup) => self.lookup(&lookup.by_value()),
            Definition::Fill(before, with) => format!("COALESCE({}, {})", self.numbers[*before].or_null(), real(*with)),
            Definition::Cap(before, ends) => {
                let before = &self.numbers[*before];
                let [low, high] = ends.map(real);
                let value = &before.value;
                let held =
                    format!("CASE WHEN {value} < {low} THEN {low} WHEN {value} > {high} THEN {high} ELSE {value} END");
                return Ok(Number {
                    blank: before.blank.clone(),
                    value: notation::within(held, LONGEST_FORMULA, name)?,
                });
            }
        };
        Ok(Number { blank: None, value })
    }

    fn part(&self, part: &Part) -> String {
        match part {
            Part::Slope { number, coefficient, blank } => {
                let number = &self.numbers[*number];
                let product = format!("{} * {}", real(*coefficient), number.value);
                match (&number.blank, blank) {
                    (None, None) => product,
                    _ => format!(
                        "CASE WHEN {}\n          THEN {} ELSE {product} END",
                        number.is_blank(),
                        real_or_null(*blank)
                    ),
                }
            }
            Part::Bins { number, bins, blank } => {
                let number = &self.numbers[*number];
                let test = |sign: &str, limit: f64| format!("{} {sign} {}", number.value, real(limit));
                let special = bins.special.iter().map(|&(code, value)| (test("=", code), real(value)));
                let last = bins.edges.last().map_or("1 = 1".into(), |&edge| test(">=", edge));
                let ranges = bins.edges.iter().map(|&edge| test("<", edge)).chain([last]);
                let ranges = ranges.zip(bins.values.iter().copied().map(real));
                case([(number.is_blank(), real_or_null(*blank))].into_iter().chain(special).chain(ranges), 8)
            }
            Part::Lookup(lookup) => self.lookup(lookup),
        }
    }

    fn lookup(&self, Lookup { input, cases, blank }: &Lookup) -> String {
        let input = &self.plan.model.inputs[*input];
        let levels = cases.iter().map(|(texts, value)| (self.among(&self.as_text(input), texts), real(*value)));
        case(levels.chain([(self.is_blank(input), real_or_null(*blank))]), 8)
    }

    fn score(&self) -> String {
        let parts = self.plan.parts.iter().map(|(_, part)| self.part(part));
        parts.fold(real(self.plan.model.score.intercept), |sum, part| format!("{sum}\n      + {part}"))
    }

    fn scope(&self) -> String {
        let tests: Vec<String> =
            self.plan.scopes.iter().map(|&scope| format!("{} <> 0", self.numbers[scope].value)).collect();
        let tests = tests.join(" AND ");
        let name = self.plan.free_name("in_scope");
        if tests.is_empty() { tests } else { format!("      CASE WHEN {tests} THEN 1 ELSE 0 END AS {name},\n") }
    }

    fn pd(&self, score: &str) -> String {
        let function = &self.plan.model.score;
        let risk = match self.plan.risk() {
            Risk { slope: 1.0, origin: 0.0 } => score.into(),
            Risk { slope, origin } => format!("{} * ({score} - {})", real(slope), real(origin)),
        };
        let [pd, odds] = match function.link {
            None => return "NULLIF(0E0, 0E0)".into(),
            Some(Link::Logit) => [logistic(&risk), risk],
            Some(Link::Probit) => normal(&risk),
        };
        match &function.calibration {
            None => pd,
            Some(Calibration::Linear([shift, slope])) => {
                logistic(&format!("{} + {} * {odds}", real(*shift), real(*slope)))
            }
            Some(Calibration::Curve(points)) => {
                let arm = |Piece { from, level, rise, run }| {
                    let slope = format!(" + {} * ({pd} - {}) / {}", real(rise), real(from), real(run));
                    (format!("{pd} >= {}", real(from)), real(level) + if rise == 0.0 { "" } else { &slope })
                };
                case(plan::pieces(points).into_iter().rev().map(arm), 4)
            }
        }
    }

    fn awards(&self, measure: &str) -> String {
        let sign = if self.plan.model.scale.closed == End::Low { "<" } else { "<=" };
        let below = self.plan.tops().into_iter().map(|top| format!("{measure} {sign} {}", real(top)));
        let tests: Vec<String> = below.chain([format!("{measure} IS NOT NULL")]).collect();
        let value = |award: &Award| match award {
            Award::Text(text) => self.text(text),
            Award::Share(share) => real_or_null(*share),
        };
        let column = |(name, awards): &(&str, Vec<Award>)| {
            let choice = case(tests.iter().cloned().zip(awards.iter().map(value)), 2);
            format!("  {choice} AS {},\n", self.plan.free_name(name))
        };
        self.plan.awards().iter().map(column).collect()
    }
}

fn operation(operation: Operation, arguments: &[Node], written: &[String]) -> String {
    use Operation::*;
    let [a, b, c] = [0, 1, 2].map(|place| written.get(place).map_or("", String::as_str));
    let compare = |sign: &str| format!("CASE WHEN {a} {sign} {b} THEN 1E0 WHEN NOT ({a} {sign} {b}) THEN 0E0 END");
    match operation {
        Add => format!("({a} + {b})"),
        Subtract => format!("({a} - {b})"),
        Multiply => format!("({a} * {b})"),
        Divide => format!("({a} / NULLIF({b}, 0))"),
        Power if notation::is_natural(&arguments[1]) => format!("POWER({a}, {b})"),
        Power => format!(
            "CASE WHEN {a} > 0 OR ({a} = 0 AND {b} >= 0) OR ({a} < 0 AND {b} = FLOOR({b})) THEN POWER({a}, {b}) END"
        ),
        Less => compare("<"),
        AtMost => compare("<="),
        More => compare(">"),
        AtLeast => compare(">="),
        Equal => compare("="),
        Unequal => compare("<>"),
        Ln => format!("CASE WHEN {a} > 0 THEN LN({a}) END"),
        Log10 => format!("CASE WHEN {a} > 0 THEN LOG10({a}) END"),
        Exp => format!("CASE WHEN {a} <= {GREATEST_EXPONENT} THEN EXP({a}) END"),
        Sqrt => format!("CASE WHEN {a} >= 0 THEN SQRT({a}) END"),
        Abs => format!("ABS({a})"),
        Min => format!("CASE WHEN {a} <= {b} THEN {a} WHEN {a} > {b} THEN {b} END"),
        Max => format!("CASE WHEN {a} >= {b} THEN {a} WHEN {a} < {b} THEN {b} END"),
        If => format!("CASE WHEN {a} <> 0 THEN {b} WHEN {a} = 0 THEN {c} END"),
        Blank => format!("CASE WHEN {a} IS NULL THEN 1E0 ELSE 0E0 END"),
    }
}

#[cfg(test)]
mod tests {
    use super::real;

    #[test]
    fn every_number_has_an_exponent() {
        assert_eq!([2.0, -1.5, 100.0, 1e-7, 1e21].map(real), ["2E0", "-1.5E0", "100E0", "1E-7", "1E21"]);
    }
}
