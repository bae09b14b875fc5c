//! What is said of withdrawn ratings, whether a matrix is counted or read.

use ardoise_text::{Lang, tr};

use crate::say;
use ardoise_dataset::Fix;
use ardoise_dataset::Notice;

pub fn undeclared_withdrawn(states: &[String]) -> Option<Notice> {
    let message = |lang: Lang| {
        let names = lang.quote_all(states);
        tr!(
            lang,
            "Counted as a grade, though it looks like a withdrawn rating: {names}. Borrowers who move there seem \
             safe, so the PDs may be too low.",
            "Compté comme une note, alors que cela ressemble à un retrait de note : {names}. Les emprunteurs qui y \
             passent paraissent sans risque, et les PD peuvent être sous-estimées."
        )
    };
    (!states.is_empty()).then(|| say("looks_withdrawn", message).with([Fix::Withdrawn(states.to_vec())]))
}

pub fn withdrawn_default(state: &str) -> Notice {
    say("withdrawn_default", |lang| {
        let name = lang.quote(state);
        tr!(
            lang,
            "{name} cannot mean both a default and a withdrawn rating.",
            "{name} ne peut pas désigner à la fois le défaut et un retrait de note."
        )
    })
}
