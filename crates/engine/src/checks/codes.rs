//! Numbers that name categories, such as 1 for a tenant and 2 for an owner, and have no slope to fit.

use ardoise_stats::binning::Counts;
use ardoise_table::Column;

use super::names::names_one_of;
use super::{Cause, missing};
use crate::study::Cases;
use crate::tally;

/// A list of categories is seldom longer.
const MOST_LEVELS: usize = 20;
/// The normal quantile at p = 0.01, on both sides.
const SIGNIFICANT: f64 = 2.576;

const CATEGORY_WORDS: &str = "job occupation profession csp emploi métier metier home housing logement habitat marital \
    marriage matrimonial matrimoniale familiale status statut type category catégorie categorie purpose objet motif \
    region région state province county district département departement branch agence sector secteur industry \
    education diplôme diplome product produit channel canal segment race nationality nationalité";
/// These name codes however many there are.
const CODE_WORDS: &str = "code zip zipcode postal postcode naics sic nace naf insee";
const QUANTITY_WORDS: &str = "n nb nbr num number nombre count years year yrs months days age âge ans années mois \
    jours time duration durée duree ancienneté anciennete value valeur amount montant size taille score rate taux";

/// How many values there are, up to one more than [`MOST_LEVELS`], if all are whole.
fn whole_values(numbers: &[f64]) -> Option<usize> {
    let mut seen = Vec::new();
    for number in numbers.iter().filter(|number| !number.is_nan()) {
        if number.fract() != 0.0 {
            return None;
        } else if !seen.contains(number) {
            seen.push(*number);
            if seen.len() > MOST_LEVELS {
                break;
            }
        }
    }
    Some(seen.len())
}

/// Two values fit alike as numbers or as levels, so they are not queried.
pub(super) fn by_name(name: &str, numbers: &[f64]) -> Option<Cause> {
    let is_code = names_one_of(name, CODE_WORDS);
    if names_one_of(name, QUANTITY_WORDS) || !(is_code || names_one_of(name, CATEGORY_WORDS)) {
        return None;
    }
    let few = whole_values(numbers).filter(|&values| values > 2)? <= MOST_LEVELS;
    (few || is_code).then_some(Cause::Codes { few })
}

/// Whatever its name, a few consecutive numbers along which the default rate clearly rises and clearly falls.
pub(super) fn by_rates(column: &Column, rows: &[usize], cases: &Cases) -> Option<Cause> {
    let numbers = column.numbers()?;
    whole_values(numbers).filter(|values| (3..=MOST_LEVELS / 2).contains(values))?;
    // A missing code makes any quantity zigzag, and is reported for itself.
    let is_reported = by_name(&column.name, numbers).or_else(|| missing::codes(numbers, column.decimal)).is_some();
    if is_reported || names_one_of(&column.name, QUANTITY_WORDS) {
        return None;
    }
    let ties = tally::by_value(numbers, rows, cases, |_| true).ties;
    let span = ties.last()?.score - ties.first()?.score;
    let groups: Vec<Counts> = ties.iter().map(|tie| [tie.others, tie.events]).collect();
    let steps: Vec<f64> = groups.windows(2).map(|pair| rise(&pair[0], &pair[1])).collect();
    let turns = steps.iter().any(|&step| step > SIGNIFICANT) && steps.iter().any(|&step| step < -SIGNIFICANT);
    (turns && span < MOST_LEVELS as f64).then_some(Cause::Codes { few: true })
}

/// The rise in the default rate from one group to the next, in standard errors.
fn rise(from: &Counts, to: &Counts) -> f64 {
    let pooled = tally::rate(&[from[0] + to[0], from[1] + to[1]]);
    let variance = pooled * (1.0 - pooled) * (1.0 / tally::size(from) + 1.0 / tally::size(to));
    (tally::rate(to) - tally::rate(from)) / variance.sqrt()
}
