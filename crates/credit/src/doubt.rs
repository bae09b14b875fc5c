//! Entries that can be scored, but may not be what the agent meant.

use ardoise_table::{Decimal, number};
use ardoise_text::{Format, Lang, tr};

use crate::model::Input;
use crate::{Model, Value, typed};

/// An input that training never saw above this is a ratio, for which `15%` is a fair way to write 0.15.
const LARGEST_RATIO: f64 = 2.0;
/// Whole numbers over a range up to this wide are counts or codes. Amounts are wider, and may have cents.
const WIDEST_COUNT: f64 = 100.0;
/// How far past the training range is far, as a share of its width.
const MARGIN: f64 = 0.25;

/// A number that must be confirmed before it is recorded.
#[derive(Clone, Debug, PartialEq)]
pub struct Doubt {
    /// The input's place in the model.
    pub slot: usize,
    /// What was typed.
    pub text: String,
    /// How it was read.
    pub value: f64,
    /// Why that is doubtful.
    pub cause: Cause,
}

/// What makes an entry doubtful. Where several causes hold, the first is given.
#[derive(Clone, Copy, Debug, PartialEq)]
pub enum Cause {
    /// It has a percent sign, but the input is neither a percentage nor a ratio.
    Percent,
    /// With the other decimal mark it would be this number.
    OtherReading(f64),
    /// It is a fraction, where training had only a few whole values.
    Fraction,
    /// It lies far outside this training range.
    Far([f64; 2]),
}

impl Doubt {
    /// The doubtful entries of a form, from its texts and the values that were read from them.
    pub fn all(model: &Model, texts: &[String], values: &[Value], lang: Lang) -> Vec<Self> {
        let doubt = |(slot, input): (usize, &Input)| {
            let Value::Number(value) = *values.get(slot)? else { return None };
            let text = texts.get(slot)?.trim();
            Some(Self { slot, text: text.into(), value, cause: cause(input, text, value, lang)? })
        };
        model.inputs.iter().enumerate().filter_map(doubt).collect()
    }

    /// Says how the entry was read, and why to check it.
    pub fn explain(&self, model: &Model, lang: Lang) -> String {
        let name = lang.quote(model.inputs[self.slot].label(lang));
        let typed = lang.quote(&self.text);
        let exact = |number: f64| lang.number(number, Format::Exact);
        let value = exact(self.value);
        let why = match self.cause {
            Cause::Percent => tr!(lang, "but this is not a percentage", "mais ce n’est pas un pourcentage"),
            Cause::Fraction => tr!(lang, "but a whole number is expected", "alors qu’un nombre entier est attendu"),
            Cause::OtherReading(other) => {
                let other = lang.plain(other);
                let value = lang.plain(self.value);
                return tr!(
                    lang,
                    "{name}: {typed} was read as {value}, not {other}.",
                    "{name} : {typed} a été lu comme {value} et non {other}."
                );
            }
            Cause::Far(range) => {
                let [low, high] = range.map(|end| lang.brief(end));
                tr!(
                    lang,
                    "far outside the range that the model was fitted on ({low} to {high})",
                    "loin de la plage sur laquelle le modèle a été estimé (de {low} à {high})"
                )
            }
        };
        tr!(lang, "{name}: {typed} was read as {value}, {why}.", "{name} : {typed} a été lu comme {value}, {why}.")
    }
}

fn cause(input: &Input, text: &str, value: f64, lang: Lang) -> Option<Cause> {
    let has_sign = number::parse_either(text, Decimal::Point).is_some_and(|number| number.percent.is_some());
    let is_ratio = !input.whole && input.range.is_some_and(|[_, high]| high <= LARGEST_RATIO);
    if has_sign && !is_ratio && !input.unit(lang).contains('%') {
        return Some(Cause::Percent);
    }
    let is_foreign = text.contains(lang.pick(',', '.'));
    let is_split = input.whole && value.fract() != 0.0;
    if let Some([point, comma]) = two_readings(input, text).filter(|_| is_foreign || is_split) {
        let other = if point == value { comma } else { point };
        // An agent who is asked about every plain amount learns to confirm without reading.
        let is_plain = |[low, high]: [f64; 2]| (low..=high).contains(&value) && !(low..=high).contains(&other);
        if is_split || !input.range.is_some_and(is_plain) {
            return Some(Cause::OtherReading(other));
        }
    }
    let [low, high] = input.range.filter(|_| input.choice(value).is_none())?;
    if is_split && high - low <= WIDEST_COUNT {
        return Some(Cause::Fraction);
    }
    let margin = MARGIN * (high - low);
    // Amounts span so wide a range that a hundredth of the smallest would still be within its margin.
    let floor = if low >= 0.0 { low - margin.min(MARGIN * low) } else { low - margin };
    (value < floor || value > high + margin).then_some(Cause::Far([low, high]))
}

/// What a text such as `1,500` is with a decimal point, then with a decimal comma, if they differ.
fn two_readings(input: &Input, text: &str) -> Option<[f64; 2]> {
    let read = |mark| {
        let number = number::parse(text, mark)?;
        Some(number.percent.filter(|_| input.percent).unwrap_or(number.value))
    };
    Some([read(Decimal::Point)?, read(Decimal::Comma)?]).filter(|[point, comma]| point != comma)
}

/// What was typed for an input in one language, written so that another language reads the same number.
pub fn restate(input: &Input, text: &str, from: Lang, to: Lang) -> String {
    match two_readings(input, text).filter(|_| from != to && input.levels.is_empty()) {
        Some([point, _]) if typed::decimal_mark(text, from) == Decimal::Point => to.plain(point),
        Some([_, comma]) => to.plain(comma),
        None => text.into(),
    }
}
