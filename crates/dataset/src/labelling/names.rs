//! Finding the columns and levels that a codebook speaks of.

use std::collections::BTreeMap;

use ardoise_table::{Decimal, Kind, cell, number};

use super::line::Line;
use crate::inspect::Profile;

/// A column's place, then that of one of its levels.
pub(super) type Place = (usize, usize);

/// A file's names and codes, as they are compared.
pub(super) struct Names<'a> {
    pub profile: &'a Profile,
    columns: BTreeMap<String, usize>,
    levels: BTreeMap<String, Vec<Place>>,
}

fn value(code: &str) -> Option<f64> {
    number::parse_either(code, Decimal::Point).map(|number| number.value)
}

/// Whether a code is a number, which many columns may hold.
pub(super) fn is_number(code: &str) -> bool {
    value(code).is_some()
}

/// A name without its accents, and with underscores for its spaces, as statistics packages make people write it.
fn bare(name: &str) -> String {
    let is_accent = |letter: &char| ('\u{300}'..='\u{36f}').contains(letter);
    cell::fold(name).replace(' ', "_").chars().filter(|letter| !is_accent(letter)).collect()
}

fn key(code: &str) -> String {
    value(code).map_or_else(|| cell::fold(code), |value| value.to_string())
}

impl<'a> Names<'a> {
    pub fn of(profile: &'a Profile) -> Self {
        let mut columns = BTreeMap::new();
        let mut levels: BTreeMap<String, Vec<Place>> = BTreeMap::new();
        for (place, column) in profile.columns.iter().enumerate() {
            columns.entry(cell::fold(&column.name)).or_insert(place);
            for (level, found) in column.levels.iter().enumerate() {
                levels.entry(key(&found.name)).or_default().push((place, level));
            }
        }
        Self { profile, columns, levels }
    }

    pub fn column(&self, name: &str) -> Option<usize> {
        self.columns.get(&cell::fold(name)).copied().or_else(|| {
            let mut alike = self.columns.iter().filter(|(other, _)| bare(other) == bare(name));
            alike.next().filter(|_| alike.next().is_none()).map(|(_, &place)| place)
        })
    }

    /// Every level with this code.
    pub fn holders(&self, code: &str) -> &[Place] {
        self.levels.get(&key(code)).map_or(&[], Vec::as_slice)
    }

    /// A column's level with this code. Between `01` and `1`, the spelling decides.
    pub fn level(&self, column: usize, code: &str) -> Option<Place> {
        let own = || self.holders(code).iter().copied().filter(|(holder, _)| *holder == column);
        own().find(|&(_, level)| self.profile.columns[column].levels[level].name == code).or_else(|| own().next())
    }

    /// The column of each heading that gives a rank, by its line.
    ///
    /// Codes that only one column holds settle it. Ranks are trusted only if the codes, or else their number, bear them out.
    pub fn ranked(&self, lines: &[Line]) -> BTreeMap<usize, usize> {
        let mut headings: Vec<(usize, usize, Option<usize>)> = Vec::new();
        for line in lines {
            let pairs = line.pairs();
            if let Some((rank, _)) = line.ranked() {
                headings.push((line.number, rank, None));
            } else if let Some((.., found @ None)) = headings.last_mut()
                && let Some(pair) = pairs.first().filter(|pair| !is_number(pair.key))
                && let [(column, _)] = self.holders(pair.key)
            {
                *found = Some(*column);
            }
        }
        let columns = &self.profile.columns;
        let is_outcome =
            |name: &str| self.profile.likely_outcome.as_ref().is_some_and(|outcome| outcome.column == name);
        let all: Vec<usize> = (0..columns.len()).collect();
        let is_attribute =
            |place: &usize| columns[*place].kind != Kind::Identifier && !is_outcome(&columns[*place].name);
        let attributes: Vec<usize> = all.iter().copied().filter(is_attribute).collect();
        let at = |order: &[usize], rank: usize| order.get(rank.checked_sub(1)?).copied();
        let is_borne_out = |order: &&Vec<usize>| {
            let mut agreements =
                headings.iter().filter_map(|(_, rank, found)| Some(at(order, *rank) == Some((*found)?))).peekable();
            let is_attested = agreements.peek().is_some() && headings.len() <= order.len();
            (is_attested || headings.len() == order.len()) && agreements.all(|agrees| agrees)
        };
        let order = [&attributes, &all].into_iter().find(is_borne_out);
        headings.iter().filter_map(|&(line, rank, found)| Some((line, found.or_else(|| at(order?, rank))?))).collect()
    }
}
