//! Finds the matrix among some lines: its states, its rows and their labels, and what surrounds it.

use ardoise_table::{Decimal, cell};

use super::lines::{Line, figure};
use crate::history::fault::Fault;
use crate::history::matrix::MOST_STATES;
use crate::history::states::{bare, may_be_default, spells_default};

pub struct Layout {
    /// The line of the states, or else of the first row.
    pub line: u32,
    pub has_header: bool,
    pub states: Vec<String>,
    pub rows: Vec<Row>,
    /// The lines of titles, totals and notes.
    pub skipped_lines: Vec<u32>,
    /// The columns of totals and counts.
    pub skipped_columns: Vec<String>,
}

pub struct Row {
    pub line: u32,
    /// The state that its label names, if rows have labels.
    pub state: Option<usize>,
    /// One a state. A percent sign has been applied.
    pub figures: Vec<f64>,
    pub has_percent_sign: bool,
}

pub fn find(states: &[String], name: &str) -> Option<usize> {
    cell::find(states, name, Decimal::Point)
}

fn is_summary(name: &str) -> bool {
    const WORDS: [&str; 12] = [
        "total",
        "totals",
        "totaux",
        "sum",
        "somme",
        "count",
        "issuers",
        "obs",
        "nombre",
        "effectif",
        "movescounted",
        "passagescomptes",
    ];
    WORDS.contains(&bare(name).as_str())
}

fn is_mostly_figures(line: &Line) -> bool {
    2 * line.figures().len() >= line.filled().count()
}

/// Whether a line's figures number the states, as `1 2 3`, `5 4 3` and `0 30 60` do.
fn numbers_states(line: &Line) -> bool {
    let figures = line.figures();
    let rises = figures.is_sorted_by(|a, b| a < b);
    let counts_down = figures.windows(2).all(|pair| pair[0] - pair[1] == 1.0);
    let are_whole = figures.iter().all(|figure| figure.fract() == 0.0);
    figures.len() > 1 && are_whole && (rises || counts_down) && figures.iter().sum::<f64>() != 100.0
}

/// How far the lines of figures usually reach.
fn usual_span(lines: &[Line]) -> usize {
    let spans = lines.iter().filter(|line| is_mostly_figures(line)).map(|line| line.extent() - line.margin());
    spans.max().unwrap_or(0)
}

fn is_full_row(line: &Line, span: usize) -> bool {
    is_mostly_figures(line) && 2 * (line.extent() - line.margin()) > span
}

/// The place of the line of states, if there is one, and of the first line under it.
fn header(lines: &[Line], span: usize) -> Option<(Option<usize>, usize)> {
    let first_row = lines.iter().position(|line| is_full_row(line, span))?;
    let above = lines[..first_row].iter().rposition(|line| line.filled().count() > 1 && !is_mostly_figures(line));
    let names_them_all = |place: &usize| lines[*place].filled().count() + 1 >= lines[first_row].filled().count();
    // Unless states were named just above, the first line of figures may be their numbers.
    if numbers_states(&lines[first_row]) && above.filter(names_them_all).is_none() {
        return Some((Some(first_row), first_row + 1));
    }
    Some((above, above.map_or(first_row, |place| place + 1)))
}

impl Layout {
    pub fn of(lines: &[Line]) -> Result<Self, Fault> {
        let span = usual_span(lines);
        let no_matrix = |line: Option<&Line>| Fault::NoMatrix { line: line.map_or(1, |line| line.number) };
        let (header, start) = header(lines, span).ok_or_else(|| no_matrix(lines.first()))?;
        let mut skipped_lines: Vec<u32> = lines[..header.unwrap_or(start)].iter().map(|line| line.number).collect();
        let header = header.map(|place| &lines[place]);
        let names: Vec<String> = header.iter().flat_map(|line| line.filled()).map(String::from).collect();
        let is_row = |line: &&Line| {
            let first = line.filled().next().unwrap_or_default();
            // The corner's own label, such as "From", may stand again on a line of its own.
            let is_named = find(&names, first).is_some() && line.filled().count() > 1;
            !is_summary(first) && (is_full_row(line, span) || is_named || figure(first).is_some())
        };
        let (body, notes): (Vec<&Line>, Vec<&Line>) = lines[start..].iter().partition(is_row);
        skipped_lines.extend(notes.iter().map(|line| line.number));
        let top = header.or(body.first().copied()).filter(|_| !body.is_empty()).ok_or_else(|| no_matrix(header))?;

        let margin = body.iter().chain([&top]).map(|line| line.margin()).min().unwrap_or(0);
        let firsts: Vec<&str> = body.iter().map(|line| line.cells[margin].as_str()).collect();
        if is_caption(&body, margin, &names) {
            return Self::of(&without_column(lines, margin));
        }
        let width = body.iter().map(|line| line.extent() - margin).max().unwrap_or(0);
        let has_blank_corner = header.is_some_and(|line| line.margin() > margin);
        let labelled = has_blank_corner || are_labels(&firsts, &names, width);
        let columns = match header {
            Some(line) => {
                let is_first_state = firsts.iter().any(|first| find(&names[..1], first).is_some());
                let has_corner = labelled && !has_blank_corner && width <= names.len() && !is_first_state;
                line.cells[line.margin() + usize::from(has_corner)..line.extent()].to_vec()
            }
            None => unnamed_states(&firsts, labelled, width),
        };
        let states: Vec<String> = columns.iter().filter(|name| !is_summary(name)).cloned().collect();
        if !(2..=MOST_STATES).contains(&states.len()) {
            return Err(no_matrix(Some(top)));
        }
        if let Some(place) =
            (0..states.len()).find(|&place| states[place].is_empty() || states[..place].contains(&states[place]))
        {
            return Err(Fault::StateTwice { line: top.number, name: states[place].clone() });
        }
        let row = |line: &&Line| Row::of(line, margin, labelled, &columns, &states);
        Ok(Self {
            line: top.number,
            has_header: header.is_some(),
            rows: body.iter().map(row).collect::<Result<_, _>>()?,
            skipped_columns: columns.iter().filter(|name| is_summary(name)).cloned().collect(),
            states,
            skipped_lines,
        })
    }
}

/// Whether a column holds only a word such as "From", beside the labels of the rows.
fn is_caption(body: &[&Line], column: usize, names: &[String]) -> bool {
    let is_word = |text: &str| figure(text).is_none() && find(names, text).is_none();
    let is_label = |text: &String| figure(text).is_none() && labelled_state(names, text).is_some();
    body.iter().all(|line| is_word(&line.cells[column]) && line.cells.get(column + 1).is_some_and(is_label))
}

fn without_column(lines: &[Line], column: usize) -> Vec<Line> {
    let mut lines = lines.to_vec();
    lines.iter_mut().filter_map(|line| line.cells.get_mut(column)).for_each(String::clear);
    lines.retain(|line| line.extent() > 0);
    lines
}

/// The state that a row's label names. Default is often spelt out there, and abridged above its column.
fn labelled_state(states: &[String], label: &str) -> Option<usize> {
    let default = || {
        states.iter().rposition(|name| may_be_default(name)).filter(|_| spells_default(label) && bare(label).len() > 2)
    };
    find(states, label).or_else(default)
}

/// Whether the first cells of the rows name their states, rather than being chances.
fn are_labels(firsts: &[&str], names: &[String], width: usize) -> bool {
    let words = firsts.iter().filter(|text| !text.is_empty() && figure(text).is_none()).count();
    // The first name is left aside unless rows are longer than the header, since it may be the corner's.
    let states = if width > names.len() { names } else { names.get(1..).unwrap_or_default() };
    let is_new_state =
        |(place, first): (usize, &&str)| find(states, first).is_some() && !firsts[..place].contains(first);
    2 * words > firsts.len() || firsts.iter().enumerate().all(is_new_state)
}

/// Without a line of states, they bear the labels of the rows, or else numbers.
fn unnamed_states(firsts: &[&str], labelled: bool, width: usize) -> Vec<String> {
    if !labelled {
        return (1..=width).map(|number| number.to_string()).collect();
    }
    let lacks_default = firsts.len() + 2 == width;
    firsts.iter().copied().chain(lacks_default.then_some("D")).map(String::from).collect()
}

impl Row {
    fn of(line: &Line, margin: usize, labelled: bool, columns: &[String], states: &[String]) -> Result<Self, Fault> {
        let label = &line.cells[margin];
        let stranger = || Fault::Stranger { line: line.number, name: label.clone() };
        let state = labelled.then(|| labelled_state(states, label).ok_or_else(stranger)).transpose()?;
        let start = margin + usize::from(labelled);
        let end = start + columns.len();
        if line.cells.len() < end || line.extent() > end {
            return Err(Fault::Width {
                line: line.number,
                found: line.extent().saturating_sub(start),
                expected: columns.len(),
            });
        }
        let cells = || line.cells[start..end].iter().zip(columns).filter(|(_, name)| !is_summary(name));
        let chance = |(text, column): (&String, &String)| {
            let value = figure(text).filter(|&value| value >= 0.0).or(text.is_empty().then_some(0.0));
            value.ok_or_else(|| Fault::NotAChance { line: line.number, column: column.clone(), text: text.clone() })
        };
        Ok(Self {
            line: line.number,
            state,
            figures: cells().map(chance).collect::<Result<_, _>>()?,
            has_percent_sign: cells().any(|(text, _)| text.contains(['%', '٪', '％'])),
        })
    }
}

#[cfg(test)]
mod tests {
    use super::{Layout, Line, numbers_states};

    fn lines(text: &str) -> Vec<Line> {
        let line = |(text, number): (&str, u32)| Line { number, cells: text.split(',').map(String::from).collect() };
        text.lines().zip(1..).map(line).collect()
    }

    #[test]
    fn whole_figures_in_order_number_the_states_unless_they_sum_to_100() {
        for (text, expected) in
            [("1,2,3", true), ("5,4,3", true), ("0,30,60", true), ("10,30,60", false), ("9,5,1", false)]
        {
            assert_eq!(numbers_states(&lines(text)[0]), expected, "{text}");
        }
    }

    #[test]
    fn a_title_a_corner_and_totals_are_not_states() {
        let layout =
            Layout::of(&lines("Title\nFrom,A,B,D,Total\nB,10,80,10,100\nA,90,8,2,100\nTotal,100,88,12,200")).unwrap();
        assert_eq!(layout.states, ["A", "B", "D"]);
        assert_eq!(layout.skipped_lines, [1, 5]);
        assert_eq!(layout.skipped_columns, ["Total"]);
        assert_eq!(layout.rows[0].state, Some(1));
        assert_eq!(layout.rows[0].figures, [10.0, 80.0, 10.0]);
    }
}
