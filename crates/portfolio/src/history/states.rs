//! What the name of a state suggests, and the order of grades.

use ardoise_credit::capital::AgencyRating;
use ardoise_table::cell;

/// A name in lower-case letters and digits, without French accents.
pub fn bare(name: &str) -> String {
    cell::fold(name).chars().filter(|letter| letter.is_alphanumeric()).collect()
}

pub fn looks_withdrawn(name: &str) -> bool {
    const SYMBOLS: [&str; 5] = ["nr", "wr", "wd", "rw", "nrwr"];
    const WORDS: [&str; 7] = ["withdraw", "notrated", "unrated", "norating", "retire", "retrait", "nonnote"];
    let name = bare(name);
    SYMBOLS.contains(&name.as_str()) || WORDS.iter().any(|word| name.contains(word))
}

/// Whether a name can only mean default. `D` may also be the fourth of a lender's own grades.
pub fn spells_default(name: &str) -> bool {
    ["sd", "rd", "def", "default", "defaults", "defaulted", "defaut", "defauts", "endefaut"]
        .contains(&bare(name).as_str())
}

pub fn may_be_default(name: &str) -> bool {
    bare(name) == "d" || spells_default(name)
}

/// Sorts states from the best rating if they are an agency's, and puts those that look withdrawn last.
pub fn sort<'a>(states: &mut [usize], name: impl Fn(usize) -> &'a str) {
    // Agencies publish their lowest grades together, as `CCC/C`.
    let rating = |state: usize| name(state).split('/').next().and_then(AgencyRating::parse);
    let all_rated = states.iter().all(|&state| rating(state).is_some() || looks_withdrawn(name(state)));
    states.sort_by_key(|&state| (looks_withdrawn(name(state)), rating(state).filter(|_| all_rated)));
}

#[cfg(test)]
mod tests {
    fn sorted<const N: usize>(names: [&str; N]) -> [&str; N] {
        let mut states: [usize; N] = std::array::from_fn(|state| state);
        super::sort(&mut states, |state| names[state]);
        states.map(|state| names[state])
    }

    #[test]
    fn an_agency_s_ratings_follow_its_scale_and_other_grades_keep_their_order() {
        assert_eq!(sorted(["NR", "B", "CCC/C", "BBB", "AA"]), ["AA", "BBB", "B", "CCC/C", "NR"]);
        assert_eq!(sorted(["NR", "B", "watch", "AA"]), ["B", "watch", "AA", "NR"]);
    }
}
