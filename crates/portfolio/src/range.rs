//! Refuses an assumption that lies outside its range, in the unit in which it is typed.

use ardoise_credit::typed;
use ardoise_text::{Lang, tr};

use super::say;
use ardoise_dataset::Notice;

/// For an amount, a count or a length of time, whose name gives the unit.
pub(super) fn within(value: impl Into<Option<f64>>, range: [f64; 2], name: [&str; 2]) -> Result<(), Notice> {
    check(value.into(), range, name, ["", ""])
}

/// For a fraction, which is shown in percent.
pub(super) fn share_within(value: impl Into<Option<f64>>, range: [f64; 2], name: [&str; 2]) -> Result<(), Notice> {
    let in_percent = |share| typed::shift(share, 2);
    check(value.into().map(in_percent), range.map(in_percent), name, ["%", "\u{a0}%"])
}

/// A value in few digits, unless it would then read as one of the bounds that it misses.
pub(super) fn apart_from(value: f64, bounds: &[f64], lang: Lang) -> String {
    let brief = lang.brief(value);
    if bounds.iter().any(|&bound| lang.brief(bound) == brief) { lang.plain(value) } else { brief }
}

fn check(value: Option<f64>, [low, high]: [f64; 2], name: [&str; 2], unit: [&str; 2]) -> Result<(), Notice> {
    let Some(value) = value.filter(|value| !(low..=high).contains(value)) else { return Ok(()) };
    Err(say("bad_assumption", |lang| {
        let name = lang.pick(name[0], name[1]);
        let unit = lang.pick(unit[0], unit[1]);
        let value = apart_from(value, &[low, high], lang) + unit;
        let least = lang.brief(low) + unit;
        if high == f64::MAX {
            return tr!(
                lang,
                "{name} is {value}, and must be at least {least}.",
                "{name} vaut {value}, pour un minimum de {least}."
            );
        }
        let most = lang.brief(high) + unit;
        tr!(
            lang,
            "{name} is {value}, and must lie between {least} and {most}.",
            "{name} vaut {value}, hors de l’intervalle de {least} à {most}."
        )
    }))
}
