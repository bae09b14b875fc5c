//! From the spellings of a category to its levels.

use crate::strings::Dictionary;
use crate::{Strings, cell};

pub(super) struct Entry {
    /// Set when every label of the column is a number.
    pub value: Option<f64>,
    pub text: String,
    pub count: usize,
}

pub(super) struct Merged {
    /// The level of each entry.
    pub codes: Vec<u32>,
    pub levels: Strings,
    pub respelled: usize,
    pub example: Option<(String, String)>,
}

/// Makes one level of the entries that differ only in spelling, and puts the levels in order.
pub(super) fn merge(entries: Vec<Entry>) -> Merged {
    let mut keys = Dictionary::default();
    let mut texts = Dictionary::default();
    let key = |entry: &Entry| entry.value.map_or_else(|| cell::fold(&entry.text), |value| value.to_string());
    let groups: Vec<usize> = entries.iter().map(|entry| keys.code(&key(entry)) as usize).collect();
    let text_codes: Vec<usize> = entries.iter().map(|entry| texts.code(&entry.text) as usize).collect();
    let mut text_counts = vec![0; texts.strings.len()];
    entries.iter().zip(&text_codes).for_each(|(entry, &text)| text_counts[text] += entry.count);

    // The commonest spelling names a level; the text breaks ties, so that row order never does.
    let rank = |index: usize| (text_counts[text_codes[index]], &entries[index].text);
    let mut best: Vec<usize> = Vec::new();
    for (index, &group) in groups.iter().enumerate() {
        match best.get_mut(group) {
            Some(holder) => *holder = std::cmp::max_by_key(*holder, index, |&index| rank(index)),
            None => best.push(index),
        }
    }
    let mut order = best.clone();
    order.sort_by(|&a, &b| match (entries[a].value, entries[b].value) {
        (Some(a), Some(b)) => a.total_cmp(&b),
        _ => entries[a].text.cmp(&entries[b].text),
    });
    let mut level_of = vec![0; best.len()];
    (0..).zip(&order).for_each(|(level, &index)| level_of[groups[index]] = level);
    let respelled = || entries.iter().zip(&groups).filter(|(entry, group)| entry.text != entries[best[**group]].text);
    Merged {
        codes: groups.iter().map(|&group| level_of[group]).collect(),
        levels: order.iter().map(|&index| &entries[index].text).collect(),
        respelled: respelled().map(|(entry, _)| entry.count).sum(),
        example: respelled().next().map(|(entry, &group)| (entries[best[group]].text.clone(), entry.text.clone())),
    }
}
