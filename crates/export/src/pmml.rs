//! PMML 4.4: the preparation as derived fields, a regression for the score, and the rest as outputs.

use ardoise_credit::bins::Bins;
use ardoise_credit::formula::{Node, Operation};
use ardoise_credit::model::{Calibration, Input, Link};
use ardoise_credit::scale::{End, Measure};
use ardoise_text::Lang;

use crate::notation::{self, GREATEST_EXPONENT, Notation};
use crate::plan::{self, Award, Definition, Lookup, Part, Piece, Plan, Risk};
use crate::xml::{self, Attribute, block, element, empty};
use crate::{Refusal, cautions};

const NOTATION: Notation = Notation { real, operation, longest: 1_000_000 };

/// What a field holds.
#[derive(Clone, Copy)]
enum Kind {
    Number,
    Label,
}

impl Kind {
    fn data_type(self) -> Attribute<'static> {
        match self {
            Self::Number => ("dataType", "double"),
            Self::Label => ("dataType", "string"),
        }
    }

    /// The attributes that declare a field of this kind.
    fn declare(self, name: &str) -> Vec<Attribute<'_>> {
        let optype = match self {
            Self::Number => "continuous",
            Self::Label => "categorical",
        };
        vec![("name", name), ("optype", optype), self.data_type()]
    }
}

/// The shortest digits that read back as the same number.
fn digits(value: f64) -> String {
    format!("{value:?}")
}

fn apply(function: &str, arguments: &[&str]) -> String {
    element("Apply", &[("function", function)], &arguments.concat())
}

fn real(value: f64) -> String {
    element("Constant", &[Kind::Number.data_type()], &digits(value))
}

fn field(name: &str) -> String {
    empty("FieldRef", &[("field", name)])
}

/// Missing unless the test holds.
fn only(test: &str, value: &str) -> String {
    apply("if", &[test, value])
}

fn or_else(value: &str, otherwise: f64) -> String {
    apply("if", &[&apply("isMissing", &[value]), &real(otherwise), value])
}

/// `value` where the field called `source` has one, and else `blank`.
fn unless_blank(source: &str, value: &str, blank: Option<f64>) -> String {
    apply("if", &[&apply("isNotMissing", &[&field(source)]), value, &blank.map(real).unwrap_or_default()])
}

/// One value a range, lowest first. A range without one gives a missing value.
fn ranges(name: &str, kind: Kind, edges: &[f64], closed: End, values: impl Iterator<Item = Option<String>>) -> String {
    let closure = if closed == End::Low { "closedOpen" } else { "openClosed" };
    let bin = |(place, value): (usize, Option<String>)| {
        // An interval needs at least one margin.
        let low = edges[..place].last().or(edges.is_empty().then_some(&f64::MIN)).copied().map(digits);
        let high = edges.get(place).copied().map(digits);
        let mut interval = vec![("closure", closure)];
        interval.extend(low.as_deref().map(|low| ("leftMargin", low)));
        interval.extend(high.as_deref().map(|high| ("rightMargin", high)));
        Some(element("DiscretizeBin", &[("binValue", &value?)], &empty("Interval", &interval)))
    };
    block("Discretize", &[("field", name), kind.data_type()], values.enumerate().filter_map(bin))
}

fn steps(name: &str, edges: &[f64], values: impl Iterator<Item = f64>) -> String {
    ranges(name, Kind::Number, edges, End::Low, values.map(|value| Some(digits(value))))
}

struct Writer<'a> {
    plan: &'a Plan<'a>,
    /// The field of each of the plan's numbers.
    numbers: Vec<String>,
    derived: Vec<String>,
}

pub fn write(plan: &Plan, lang: Lang) -> Result<String, Refusal> {
    let model = plan.model;
    let mut writer = Writer { plan, numbers: Vec::new(), derived: Vec::new() };
    for (name, definition) in &plan.numbers {
        let field_name = writer.number(name, definition)?;
        writer.numbers.push(field_name);
    }
    let predictors: Vec<String> = plan.parts.iter().map(|(name, part)| writer.predictor(name, part)).collect();
    let target = plan.free_name("predicted_score");
    let regression = block(
        "RegressionModel",
        &[("modelName", model.name.get(lang)), ("functionName", "regression")],
        [
            mining_schema(&model.inputs, &target),
            block("Output", &[], writer.outputs()),
            block("LocalTransformations", &[], writer.derived),
            block("RegressionTable", &[("intercept", &digits(model.score.intercept))], predictors),
        ],
    );
    let header = element(
        "Header",
        &[("description", &cautions(model, lang).join(" ")), ("modelVersion", &model.fingerprint())],
        &empty("Application", &[("name", "Ardoise"), ("version", env!("CARGO_PKG_VERSION"))]),
    );
    xml::document(&block(
        "PMML",
        &[("xmlns", "http://www.dmg.org/PMML-4_4"), ("version", "4.4")],
        [header, data_dictionary(&model.inputs, &target), regression],
    ))
}

fn data_dictionary(inputs: &[Input], target: &str) -> String {
    let mut fields: Vec<String> = inputs.iter().map(data_field).collect();
    fields.push(empty("DataField", &Kind::Number.declare(target)));
    block("DataDictionary", &[("numberOfFields", &fields.len().to_string())], fields)
}

fn data_field(input: &Input) -> String {
    if !input.levels.is_empty() {
        return empty("DataField", &Kind::Label.declare(&input.name));
    }
    let code = |code: f64| empty("Value", &[("value", &digits(code)), ("property", "missing")]);
    let codes: String = plan::blank_numbers(input).into_iter().map(code).collect();
    element("DataField", &Kind::Number.declare(&input.name), &codes)
}

fn mining_schema(inputs: &[Input], target: &str) -> String {
    let active = |input: &Input| empty("MiningField", &[("name", &input.name), ("invalidValueTreatment", "asIs")]);
    let target = empty("MiningField", &[("name", target), ("usageType", "target")]);
    block("MiningSchema", &[], inputs.iter().map(active).chain([target]))
}

impl Writer<'_> {
    /// Adds a derived field, and returns its name.
    fn derive(&mut self, name: &str, kind: Kind, expression: String) -> String {
        let name = self.plan.free_name(&format!("{name} #{}", self.derived.len() + 1));
        self.derived.push(block("DerivedField", &kind.declare(&name), [expression]));
        name
    }

    fn number(&mut self, name: &str, definition: &Definition) -> Result<String, Refusal> {
        let expression = match definition {
            Definition::Input(_) => return Ok(name.into()),
            Definition::Formula(node, variables) => {
                NOTATION.write(node, &|place| field(&self.numbers[variables[place]]), name)?
            }
            Definition::Indicator(lookup) => self.lookup(lookup),
            Definition::Fill(before, with) => or_else(&field(&self.numbers[*before]), *with),
            Definition::Cap(before, [low, high]) => {
                let value = field(&self.numbers[*before]);
                let held = apply("min", &[&apply("max", &[&value, &real(*low)]), &real(*high)]);
                only(&apply("isNotMissing", &[&value]), &held)
            }
        };
        Ok(self.derive(name, Kind::Number, expression))
    }

    fn bins(&self, number: usize, bins: &Bins) -> String {
        let name = &self.numbers[number];
        bins.special.iter().rev().fold(steps(name, &bins.edges, bins.values.iter().copied()), |rest, &(code, value)| {
            apply("if", &[&apply("equal", &[&field(name), &real(code)]), &real(value), &rest])
        })
    }

    /// An answer's number, whether it is a level, a word for a blank or nothing.
    fn lookup(&mut self, &Lookup { input, ref cases, blank }: &Lookup) -> String {
        let input = &self.plan.model.inputs[input];
        let trimmed = self.derive(&input.name, Kind::Label, apply("trimBlanks", &[&field(&input.name)]));
        let mut texts: Vec<(String, f64)> =
            cases.iter().flat_map(|(texts, value)| texts.iter().map(|text| (text.clone(), *value))).collect();
        let spelled = plan::blank_texts(input).into_iter().flat_map(|text| [text.to_lowercase(), text]);
        for (text, blank) in spelled.chain(["NaN".into(), "Null".into()]).filter_map(|text| Some((text, blank?))) {
            if texts.iter().all(|(known, _)| *known != text) {
                texts.push((text, blank));
            }
        }
        let row = |(text, value): &(String, f64)| {
            element("row", &[], &(element("label", &[], &xml::text(text)) + &element("adds", &[], &digits(*value))))
        };
        let column = empty("FieldColumnPair", &[("field", &trimmed), ("column", "label")]);
        let table = block("InlineTable", &[], texts.iter().map(row));
        let mapped = element("MapValues", &[("outputColumn", "adds"), Kind::Number.data_type()], &(column + &table));
        unless_blank(&input.name, &mapped, blank)
    }

    fn predictor(&mut self, name: &str, part: &Part) -> String {
        let weighted = |name: &str, coefficient: f64| {
            empty("NumericPredictor", &[("name", name), ("coefficient", &digits(coefficient))])
        };
        let adds = match part {
            Part::Slope { number, coefficient, blank: None } => return weighted(&self.numbers[*number], *coefficient),
            Part::Slope { number, coefficient, blank } => {
                let source = &self.numbers[*number];
                unless_blank(source, &apply("*", &[&real(*coefficient), &field(source)]), *blank)
            }
            Part::Bins { number, bins, blank } => {
                unless_blank(&self.numbers[*number], &self.bins(*number, bins), *blank)
            }
            Part::Lookup(lookup) => self.lookup(lookup),
        };
        weighted(&self.derive(name, Kind::Number, adds), 1.0)
    }

    fn outputs(&self) -> Vec<String> {
        let plan = self.plan;
        let score = plan.free_name("score");
        let pd = plan.free_name("pd");
        let raw = plan.free_name("uncalibrated_pd");
        let declare = |name: &str, kind: Kind, feature: &str, content: &str| {
            let mut attributes = kind.declare(name);
            attributes.push(("feature", feature));
            element("OutputField", &attributes, content)
        };
        let mut outputs = vec![declare(&score, Kind::Number, "predictedValue", "")];
        let mut add = |name: &str, kind: Kind, expression: &str| {
            outputs.push(declare(name, kind, "transformedValue", &format!("\n{expression}\n")));
        };
        let logistic = |odds: &str| {
            apply("/", &[&real(1.0), &apply("+", &[&real(1.0), &apply("exp", &[&apply("*", &[&real(-1.0), odds])])])])
        };
        if let Some(link) = plan.model.score.link {
            let Risk { slope, origin } = plan.risk();
            let risk = apply("*", &[&real(slope), &apply("-", &[&field(&score), &real(origin)])]);
            let normal = |sign: f64| apply("stdNormalCDF", &[&apply("*", &[&real(sign), &risk])]);
            let [plain, odds] = match link {
                Link::Logit => [logistic(&risk), risk.clone()],
                Link::Probit => [normal(1.0), apply("ln", &[&apply("/", &[&normal(1.0), &normal(-1.0)])])],
            };
            let calibrated = match &plan.model.score.calibration {
                None => plain,
                Some(Calibration::Linear([shift, slope])) => {
                    logistic(&apply("+", &[&real(*shift), &apply("*", &[&real(*slope), &odds])]))
                }
                Some(Calibration::Curve(points)) => {
                    add(&raw, Kind::Number, &plain);
                    curve(&raw, &plan::pieces(points))
                }
            };
            add(&pd, Kind::Number, &only(&apply("isNotMissing", &[&field(&score)]), &calibrated));
        }
        let measure = if plan.model.scale.on == Measure::Pd { &pd } else { &score };
        for (name, awards) in plan.awards() {
            let kind = if matches!(awards[0], Award::Text(_)) { Kind::Label } else { Kind::Number };
            let values = awards.iter().map(|award| match award {
                Award::Text(text) => Some(text.to_string()),
                Award::Share(share) => share.map(digits),
            });
            add(&plan.free_name(name), kind, &ranges(measure, kind, &plan.tops(), plan.model.scale.closed, values));
        }
        if !plan.scopes.is_empty() {
            let met = plan.scopes.iter().fold(real(1.0), |rest, &scope| {
                let test = apply("notEqual", &[&or_else(&field(&self.numbers[scope]), 0.0), &real(0.0)]);
                apply("if", &[&test, &rest, &real(0.0)])
            });
            add(&plan.free_name("in_scope"), Kind::Number, &met);
        }
        outputs
    }
}

/// `NormContinuous` cannot hold a curve that jumps.
fn curve(pd: &str, pieces: &[Piece]) -> String {
    let edges: Vec<f64> = pieces[1..].iter().map(|piece| piece.from).collect();
    let each = |figure: fn(&Piece) -> f64| steps(pd, &edges, pieces.iter().map(figure));
    let along = apply("-", &[&field(pd), &each(|piece| piece.from)]);
    let gain = apply("/", &[&apply("*", &[&each(|piece| piece.rise), &along]), &each(|piece| piece.run)]);
    apply("+", &[&each(|piece| piece.level), &gain])
}

fn operation(operation: Operation, arguments: &[Node], written: &[String]) -> String {
    use Operation::*;
    let written: Vec<&str> = written.iter().map(String::as_str).collect();
    let all = |function: &str| apply(function, &written);
    let zero = real(0.0);
    let sign = |test: &str, place: usize| apply(test, &[written[place], &zero]);
    // Engines differ on what comparisons, `min` and `max` make of a missing value.
    let present = |count: usize, value: String| {
        written[..count].iter().fold(value, |value, argument| only(&apply("isNotMissing", &[argument]), &value))
    };
    let truth = |test: &str| apply("if", &[&all(test), &real(1.0), &zero]);
    match operation {
        Add => all("+"),
        Subtract => all("-"),
        Multiply => all("*"),
        Divide => only(&sign("notEqual", 1), &all("/")),
        Power if notation::is_natural(&arguments[1]) => all("pow"),
        Power => {
            let whole = apply("equal", &[written[1], &apply("floor", &[written[1]])]);
            let of_zero = apply("and", &[&sign("equal", 0), &sign("greaterOrEqual", 1)]);
            let of_negative = apply("and", &[&sign("lessThan", 0), &whole]);
            present(2, only(&apply("or", &[&sign("greaterThan", 0), &of_zero, &of_negative]), &all("pow")))
        }
        Less => present(2, truth("lessThan")),
        AtMost => present(2, truth("lessOrEqual")),
        More => present(2, truth("greaterThan")),
        AtLeast => present(2, truth("greaterOrEqual")),
        Equal => present(2, truth("equal")),
        Unequal => present(2, truth("notEqual")),
        Ln => only(&sign("greaterThan", 0), &all("ln")),
        Log10 => only(&sign("greaterThan", 0), &all("log10")),
        Exp => only(&apply("lessOrEqual", &[written[0], &real(GREATEST_EXPONENT)]), &all("exp")),
        Sqrt => only(&sign("greaterOrEqual", 0), &all("sqrt")),
        Abs => all("abs"),
        Min => present(2, all("min")),
        Max => present(2, all("max")),
        If => present(1, apply("if", &[&sign("notEqual", 0), written[1], written[2]])),
        Blank => truth("isMissing"),
    }
}
