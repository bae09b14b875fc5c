//! What `history` still takes from the crate's root.

use ardoise_dataset::Notice;
use ardoise_text::{Cell, Format, Lang, Text, tr};

pub fn say(code: &str, message: impl Fn(Lang) -> String) -> Notice {
    Notice::new(code, Text::both(message))
}

pub fn share(value: impl Into<Option<f64>>) -> Cell {
    Cell::number(value, Format::Percent(2))
}

pub fn within(value: impl Into<Option<f64>>, range: [f64; 2], name: [&str; 2]) -> Result<(), Notice> {
    check(value.into(), range, name, ["", ""])
}

fn apart_from(value: f64, bounds: &[f64], lang: Lang) -> String {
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
