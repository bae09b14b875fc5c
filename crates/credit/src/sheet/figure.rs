//! The numbers of an editor's fields.

use ardoise_text::Lang;

use crate::formula::Formula;
use crate::{Invalid, typed};

/// In an editor a comma is always a decimal comma: coefficients such as `1,048` are common, and thousands are rare.
pub(super) fn optional(text: &str, percent: bool, place: &str) -> Result<Option<f64>, Invalid> {
    let read = if percent {
        typed::percent(text, Lang::Fr).map(|figure| typed::shift(figure, -2))
    } else {
        typed::number(text, Lang::Fr)
    };
    match read {
        None if !text.trim().is_empty() => Err(Invalid::NotANumber { place: place.into(), text: text.into() }),
        _ => Ok(read),
    }
}

/// Both of an input's limits, or neither. They are in the unit of its answers.
pub(super) fn limits(texts: &[String; 2], name: &str, percent: bool) -> Result<Option<[f64; 2]>, Invalid> {
    let read = |text: &str| {
        let number = optional(text, false, name)?;
        Ok(if percent { typed::percent(text, Lang::Fr) } else { number })
    };
    match (read(&texts[0])?, read(&texts[1])?) {
        (Some(low), Some(high)) => Ok(Some([low, high])),
        (None, None) => Ok(None),
        _ => Err(Invalid::Limits(name.into())),
    }
}

/// A figure of a condition, such as `1,000` or `1.500`, that a formula reads as a decimal and a person as thousands.
pub(super) fn doubtful_figure(condition: &str) -> Option<&str> {
    let formula = Formula::parse(condition).ok()?;
    let names = formula.variables.iter().chain(formula.levels.iter().flatten());
    let is_doubtful = |figure: &&str| {
        let Some((whole, rest)) = figure.split_once([',', '.']) else { return false };
        let is_grouped = (1..=3).contains(&whole.len()) && !whole.starts_with('0') && rest.len() == 3;
        is_grouped && (figure.contains(',') || rest.ends_with('0')) && !names.clone().any(|name| name.contains(figure))
    };
    condition.split(|c: char| !c.is_ascii_digit() && c != ',' && c != '.').find(is_doubtful)
}

/// Limits as their fields hold them.
pub(super) fn limit_texts(limits: Option<[f64; 2]>, lang: Lang) -> [String; 2] {
    limits.map(|limits| limits.map(|limit| lang.plain(limit))).unwrap_or_default()
}
