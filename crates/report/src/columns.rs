//! Fits a table to the page without shrinking its type: columns share the width, and those left over start a new part.

use ardoise_text::{Cell, Grid, Lang};

/// The width of the text on A4, in points, like every length here.
pub const PAGE: f64 = 486.0;
const SIZE: f64 = 9.0;
/// On both sides of a cell together.
const PADDING: f64 = 7.0;
/// A longer word is broken, so that any two columns fit a page.
const LONGEST_WORD: f64 = 150.0;
/// Text wraps only if it is wider than this.
const SHORTEST_LINE: f64 = 50.0;
/// Text up to this width is given its line before longer text gets more room.
const SHORT_TEXT: f64 = 100.0;
/// What sets text apart from the numbers on its left, where there is room.
pub const INDENT: f64 = 8.0;
/// A table of two or three columns is harder to read across a whole page.
const NARROW: f64 = 0.6 * PAGE;

/// The widest font that a table may be shown in.
#[derive(Clone, Copy)]
pub enum Font {
    /// A browser falls back to it.
    Arial,
    /// Every word processor has it, or a font of the same widths.
    Calibri,
}

/// A column as it is printed.
#[derive(Clone, Copy, Debug, PartialEq)]
pub struct Column {
    /// Its place in the grid.
    pub place: usize,
    pub width: f64,
    pub is_numeric: bool,
    /// Whether its text starts after an [`INDENT`].
    pub is_indented: bool,
}

/// The widths that a column could take, each better than the one before.
#[derive(Clone, Copy)]
struct Need {
    place: usize,
    /// No word or number is broken.
    least: f64,
    /// No short text wraps.
    short: f64,
    /// No cell wraps.
    cells: f64,
    /// Nor does the heading.
    whole: f64,
}

/// An estimate, on the generous side.
fn text_width(text: &str, font: Font) -> f64 {
    let narrowing = match font {
        Font::Arial => 1.0,
        Font::Calibri => 0.91,
    };
    let width = |letter: char| match letter {
        'i' | 'l' | 'j' | '’' | '\'' | '|' => 0.23,
        'f' | 't' | 'I' | '.' | ',' | ':' | ';' | '/' | '[' | ']' => 0.28,
        'r' | '(' | ')' | '-' => 0.34,
        'm' | 'M' | 'w' => 0.84,
        'W' | '%' | '—' | '…' | '@' | 'œ' | '\u{2400}'.. => 1.0,
        _ if letter.is_whitespace() => 0.28,
        _ if letter.is_uppercase() => 0.72,
        _ => 0.57,
    };
    SIZE * narrowing * text.chars().map(width).sum::<f64>()
}

fn need(grid: &Grid, place: usize, font: Font, lang: Lang) -> Need {
    const BOLD: f64 = 1.1;
    let text_width = |text: &str| text_width(text, font);
    let longest_word = |text: &str| text.split(' ').map(text_width).fold(0.0, f64::max);
    let heading = &grid.head[place];
    let mut least = BOLD * longest_word(heading);
    let mut cells: f64 = 0.0;
    for cell in grid.rows.iter().filter_map(|row| row.get(place)) {
        let text = cell.show(lang);
        let width = text_width(&text);
        let unbroken = if let Cell::Number(..) = cell { width } else { longest_word(&text) };
        least = least.max(unbroken).max(width.min(SHORTEST_LINE));
        cells = cells.max(width);
    }
    let least = least.min(LONGEST_WORD) + PADDING;
    let cells = least.max(cells + PADDING);
    Need {
        place,
        least,
        short: cells.min(SHORT_TEXT).max(least),
        cells,
        whole: cells.max(BOLD * text_width(heading) + PADDING),
    }
}

/// Deals the columns into parts of at most `most` columns after the first, which each part repeats.
fn deal(first: Need, others: &[Need], most: usize) -> Vec<Vec<Need>> {
    let mut parts = Vec::new();
    let mut part = vec![first];
    for &need in others {
        if part.len() > most || part.iter().map(|need| need.least).sum::<f64>() + need.least > PAGE {
            parts.push(std::mem::replace(&mut part, vec![first]));
        }
        part.push(need);
    }
    parts.push(part);
    parts
}

/// Shares out the spare width: to cells that would wrap, then to headings, then to all alike.
fn widths(needs: &[Need]) -> Vec<f64> {
    let mut widths: Vec<f64> = needs.iter().map(|need| need.least).collect();
    let mut grow = |limit: f64, wanted: fn(&Need) -> f64| {
        let spare = (limit - widths.iter().sum::<f64>()).max(0.0);
        let lacking: f64 = needs.iter().zip(&widths).map(|(need, width)| wanted(need) - width).sum();
        let share = if lacking > spare { spare / lacking } else { 1.0 };
        needs.iter().zip(&mut widths).for_each(|(need, width)| *width += share * (wanted(need) - *width));
    };
    grow(PAGE, |need| need.short);
    grow(PAGE, |need| need.cells);
    grow(PAGE, |need| need.whole);
    grow(if needs.len() < 4 { NARROW } else { PAGE }, |need| need.whole + PAGE);
    widths
}

fn columns(grid: &Grid, needs: &[Need]) -> Vec<Column> {
    let mut follows_numbers = false;
    let column = |(need, width): (&Need, f64)| {
        let is_numeric = grid.is_numeric(need.place);
        let is_indented = follows_numbers && !is_numeric && width >= need.cells + INDENT;
        follows_numbers = is_numeric;
        Column { place: need.place, width, is_numeric, is_indented }
    };
    needs.iter().zip(widths(needs)).map(column).collect()
}

/// The columns of each part of a table. There are as few parts as fit the page, and they are as even as can be.
pub fn parts(grid: &Grid, font: Font, lang: Lang) -> Vec<Vec<Column>> {
    let needs: Vec<Need> = (0..grid.head.len()).map(|place| need(grid, place, font, lang)).collect();
    let Some((&first, others)) = needs.split_first() else { return Vec::new() };
    let fewest = deal(first, others, others.len());
    let even = (1..others.len()).map(|most| deal(first, others, most)).find(|parts| parts.len() == fewest.len());
    even.unwrap_or(fewest).iter().map(|part| columns(grid, part)).collect()
}

#[cfg(test)]
mod tests {
    use super::*;

    fn places(grid: &Grid) -> Vec<Vec<usize>> {
        let parts = parts(grid, Font::Arial, Lang::En);
        for part in &parts {
            assert!(part.iter().map(|column| column.width).sum::<f64>() < PAGE + 1e-6);
        }
        parts.iter().map(|part| part.iter().map(|column| column.place).collect()).collect()
    }

    /// By hand: “1,000,000” takes 7 × 5.13 + 2 × 2.52 + 7 = 47.95 points, so ten columns fit 486 and eleven do not.
    #[test]
    fn a_table_one_column_too_wide_is_halved_and_repeats_its_first_column() {
        let grid = |columns| Grid::new("", &vec!["n"; columns], [vec![Cell::count(1_000_000); columns]]);
        assert_eq!(places(&grid(10)), [Vec::from_iter(0..10)]);
        assert_eq!(places(&grid(11)), [[0, 1, 2, 3, 4, 5], [0, 6, 7, 8, 9, 10]]);
    }

    /// By hand: each column is held to 157 points, so three fit.
    #[test]
    fn endless_words_are_broken_rather_than_clipped() {
        let grid = Grid::new("", &["a"; 5], [vec![Cell::text("x".repeat(500)); 5]]);
        assert_eq!(places(&grid), [[0, 1, 2], [0, 3, 4]]);
    }
}
