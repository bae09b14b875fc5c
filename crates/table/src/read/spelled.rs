//! Typing a column that was read as text. Each distinct spelling is looked at once.

use unicode_normalization::UnicodeNormalization;

use super::choice::Choice;
use super::levels::{Entry, merge};
use super::{doubts, kind};
use crate::number::{self, Number};
use crate::strings::Dictionary;
use crate::{Column, DateOrder, Decimal, Faults, Kind, Labels, Note, Strings, Values, cell, date};

const MARKS: [Decimal; 2] = [Decimal::Point, Decimal::Comma];
const ORDERS: [DateOrder; 2] = [DateOrder::DayFirst, DateOrder::MonthFirst];

/// How the file as a whole writes numbers and dates.
#[derive(Clone, Copy)]
pub(super) struct Habits {
    pub decimal: Decimal,
    pub date_order: DateOrder,
    pub order_imposed: bool,
}

/// How many cells can be read under each of two conventions.
#[derive(Default)]
struct Tally {
    cells: [usize; 2],
    /// Cells, and distinct spellings, that at least one convention reads.
    either: usize,
    distinct: usize,
    /// A spelling that the two read differently.
    doubtful: Option<usize>,
}

impl Tally {
    fn add(&mut self, readings: [Option<f64>; 2], spelling: usize, count: usize) -> bool {
        self.cells.iter_mut().zip(readings).filter(|(_, read)| read.is_some()).for_each(|(cells, _)| *cells += count);
        if matches!(readings, [Some(first), Some(second)] if first != second) {
            self.doubtful.get_or_insert(spelling);
        }
        let read = readings.iter().any(Option::is_some);
        self.either += if read { count } else { 0 };
        self.distinct += usize::from(read);
        read
    }

    fn winner<T: Copy>(&self, sides: [T; 2]) -> Option<T> {
        (self.cells[0] != self.cells[1]).then(|| sides[usize::from(self.cells[1] > self.cells[0])])
    }

    /// Whether the column is of this kind, with the other cells as faults rather than labels.
    fn prevails(&self, cells: usize, distinct: usize) -> bool {
        let others = cells - self.either;
        let mostly = self.either > others && (5 * others <= cells || self.distinct > 10);
        mostly || (self.distinct > 20 && distinct - self.distinct <= 3)
    }
}

pub(super) struct Spelled {
    codes: Vec<u32>,
    spellings: Strings,
    /// Rows with each spelling; zero for the spellings that mean missing.
    counts: Vec<usize>,
    numbers: Tally,
    dates: Tally,
    /// The numbers are codes: zero-padded, or too long to be amounts.
    coded: bool,
    /// The usual words for a missing value that it holds, each with its number of rows.
    missing_words: Vec<(usize, usize)>,
    /// The spellings that are a spreadsheet's errors. They say nothing of the kind, and are faults in any.
    errors: Vec<usize>,
    /// The dashes stand among amounts of money, and mean zero.
    dashes_are_zero: bool,
}

impl Spelled {
    pub fn new(codes: Vec<u32>, spellings: Strings, choice: &Choice) -> Self {
        let mut counts = vec![0; spellings.len()];
        codes.iter().for_each(|&code| counts[code as usize] += 1);
        let mut numbers = Tally::default();
        let mut dates = Tally::default();
        let mut padded = false;
        let mut only_digits = true;
        let mut all_long = true;
        let mut missing_words = Vec::new();
        let mut errors = Vec::new();
        let mut dashes = Vec::new();
        for (index, text) in spellings.iter().enumerate() {
            if counts[index] == 0 || choice.declares_missing(text) {
                counts[index] = 0;
                continue;
            } else if cell::is_missing(text) {
                missing_words.push((index, std::mem::take(&mut counts[index])));
                continue;
            } else if cell::is_error(text) {
                errors.push(index);
                continue;
            } else if number::is_dash(text) {
                dashes.push(index);
                continue;
            }
            let by_point = number::parse(text, Decimal::Point).map(|number| number.value);
            let marked = text.contains(['.', ',']);
            let by_comma =
                if marked { number::parse(text, Decimal::Comma).map(|number| number.value) } else { by_point };
            if numbers.add([by_point, by_comma], index, counts[index]) {
                let digits = cell::trim(cell::shown(text));
                only_digits &= digits.bytes().all(|byte| byte.is_ascii_digit());
                padded |= digits.len() > 1 && digits.starts_with('0');
                all_long &= digits.len() > 15;
            } else {
                dates.add(ORDERS.map(|order| date::parse(text, order)), index, counts[index]);
            }
        }
        let coded = numbers.either > 0 && only_digits && (padded || all_long);
        let is_money = || number::names_currency(&choice.name) || spellings.iter().any(number::is_written_as_money);
        let dashes_are_zero = !dashes.is_empty() && is_money();
        for &index in dashes.iter().filter(|_| dashes_are_zero) {
            numbers.add([Some(0.0); 2], index, counts[index]);
        }
        Self { codes, spellings, counts, numbers, dates, coded, missing_words, errors, dashes_are_zero }
    }

    /// The spellings that hold a value.
    fn present(&self) -> impl Iterator<Item = usize> {
        let is_present = |spelling: &usize| self.counts[*spelling] > 0 && self.errors.binary_search(spelling).is_err();
        (0..self.counts.len()).filter(is_present)
    }

    fn prevails(&self, tally: &Tally) -> bool {
        tally.prevails(self.present().map(|spelling| self.counts[spelling]).sum(), self.present().count())
    }

    pub fn evident_decimal(&self) -> Option<Decimal> {
        self.numbers.winner(MARKS).filter(|_| self.prevails(&self.numbers))
    }

    pub fn evident_order(&self) -> Option<DateOrder> {
        self.dates.winner(ORDERS).filter(|_| self.prevails(&self.dates))
    }

    pub fn column(self, choice: &Choice, habits: Habits, lines: &[u32], notes: &mut Vec<Note>) -> Column {
        let name = &choice.name;
        let evident = choice.decimal.or(self.numbers.winner(MARKS));
        let decimal = evident.unwrap_or(habits.decimal);
        let has_kept_word = self.missing_words.iter().any(|&(spelling, _)| choice.keeps(self.spellings.get(spelling)));
        let all_missing = self.present().next().is_none() && !has_kept_word;
        let guess = match () {
            () if all_missing || (self.prevails(&self.numbers) && !self.coded) => Kind::Number,
            () if self.prevails(&self.dates) => Kind::Date,
            () => Kind::Category,
        };
        let example = |spelling: usize| cell::trim(self.spellings.get(spelling)).to_string();
        let column = match choice.kind.unwrap_or(guess) {
            Kind::Number => {
                if let (None, Some(spelling)) = (evident, self.numbers.doubtful) {
                    notes.push(Note::DecimalGuessed { column: name.clone(), example: example(spelling), decimal });
                }
                self.number_column(choice, decimal, lines, notes)
            }
            Kind::Date => {
                let evident = if habits.order_imposed { Some(habits.date_order) } else { self.dates.winner(ORDERS) };
                let order = evident.unwrap_or(habits.date_order);
                if let (None, Some(spelling)) = (evident, self.dates.doubtful) {
                    notes.push(Note::DateOrderGuessed { column: name.clone(), example: example(spelling), order });
                }
                let serial = |text: &str| date::from_number(number::parse(text, decimal)?.value);
                let (days, faults) = self.convert(lines, |_, text| date::parse(text, order).or_else(|| serial(text)));
                Column { faults, ..Column::new(name, Kind::Date, Values::Dates(days)) }
            }
            _ => self.label_column(choice, decimal, lines, notes),
        };
        Column { decimal, ..column }
    }

    fn first_line(&self, spelling: usize, lines: &[u32]) -> u32 {
        self.codes.iter().position(|&code| code as usize == spelling).map_or(0, |row| lines[row])
    }

    /// One value a row, and the cells that gave none.
    fn convert(&self, lines: &[u32], mut read: impl FnMut(usize, &str) -> Option<f64>) -> (Vec<f64>, Option<Faults>) {
        let mut values = vec![f64::NAN; self.spellings.len()];
        let mut faults: Option<Faults> = None;
        for (spelling, text) in self.spellings.iter().enumerate().filter(|(spelling, _)| self.counts[*spelling] > 0) {
            if let Some(value) = read(spelling, text) {
                values[spelling] = value;
                continue;
            }
            let faults = faults.get_or_insert_with(|| Faults {
                count: 0,
                line: self.first_line(spelling, lines),
                texts: Vec::new(),
            });
            faults.count += self.counts[spelling];
            if faults.texts.len() < Faults::KEPT {
                faults.texts.push(cell::trim(cell::shown(text)).into());
            }
        }
        (self.codes.iter().map(|&code| values[code as usize]).collect(), faults)
    }

    fn number_column(&self, choice: &Choice, decimal: Decimal, lines: &[u32], notes: &mut Vec<Note>) -> Column {
        let mut units = Units::default();
        let mut dashes = Vec::new();
        let (values, faults) = self.convert(lines, |spelling, text| {
            if self.dashes_are_zero && number::is_dash(text) {
                dashes.push(spelling);
                return Some(0.0);
            }
            let number = number::parse(text, decimal)?;
            units.add(number, spelling);
            Some(number.value)
        });
        if !dashes.is_empty() {
            let texts = dashes.iter().map(|&spelling| cell::trim(self.spellings.get(spelling)).into()).collect();
            let count = dashes.iter().map(|&spelling| self.counts[spelling]).sum();
            notes.push(Note::DashAsZero { column: choice.name.clone(), texts, count });
        }
        if let Some(pair) = units.clash() {
            let examples = pair.map(|spelling| cell::trim(cell::shown(self.spellings.get(spelling))).to_string());
            let lines = pair.map(|spelling| self.first_line(spelling, lines));
            notes.push(Note::MixedUnits { column: choice.name.clone(), examples, lines });
        }
        let kind = choice.kind.unwrap_or_else(|| {
            // One stray word does not turn a running count into an amount.
            let read: Vec<f64> = values.iter().copied().filter(|value| !value.is_nan() || faults.is_none()).collect();
            kind::of_numbers(&choice.name, &read)
        });
        Column { faults, percent: units.percent.is_some(), ..Column::new(&choice.name, kind, Values::Numbers(values)) }
    }

    /// Makes labels of the usual words for a missing value that the user keeps. Returns how many rows of `NA` stay missing.
    fn keep_words(&mut self, choice: &Choice) -> usize {
        let mut lost = 0;
        for &(spelling, count) in &self.missing_words {
            let text = self.spellings.get(spelling);
            if choice.keeps(text) {
                self.counts[spelling] = count;
            } else if cell::trim(text) == "NA" {
                lost += count;
            }
        }
        lost
    }

    fn label_column(mut self, choice: &Choice, decimal: Decimal, lines: &[u32], notes: &mut Vec<Note>) -> Column {
        let lost_to_na = self.keep_words(choice);
        let is_sound = |spelling: usize, _: &str| self.errors.binary_search(&spelling).is_err().then_some(0.0);
        let faults = if self.errors.is_empty() { None } else { self.convert(lines, is_sound).1 };
        let present: Vec<usize> = self.present().collect();
        let cells: usize = present.iter().map(|&spelling| self.counts[spelling]).sum();
        let tidy = |spelling: usize| cell::trim(cell::shown(self.spellings.get(spelling)));
        let mut recode = vec![Labels::MISSING; self.counts.len()];
        let many = choice.kind.is_none() && present.len() > 5_000;
        let (levels, kind) = if many || matches!(choice.kind, Some(Kind::Identifier | Kind::Text)) {
            let mut levels = Dictionary::default();
            present.iter().for_each(|&spelling| recode[spelling] = levels.code(tidy(spelling)));
            let kind = choice.kind.unwrap_or(kind::of_labels(levels.strings.len(), cells, self.coded));
            (levels.strings, kind)
        } else {
            let value =
                |spelling: usize| number::parse(self.spellings.get(spelling), decimal).map(|number| number.value);
            let numeric = present.iter().all(|&spelling| value(spelling).is_some_and(|value| value.abs() < 1e15));
            let entry = |&spelling: &usize| Entry {
                value: value(spelling).filter(|_| numeric),
                text: tidy(spelling).nfc().collect(),
                count: self.counts[spelling],
            };
            let merged = merge(present.iter().map(entry).collect());
            present.iter().zip(&merged.codes).for_each(|(&spelling, &code)| recode[spelling] = code);
            let kind = choice.kind.unwrap_or(kind::of_labels(merged.levels.len(), cells, self.coded));
            if let (Kind::Category, Some((kept, other))) = (kind, merged.example) {
                notes.push(Note::SpellingsMerged { column: choice.name.clone(), kept, other, count: merged.respelled });
            }
            (merged.levels, kind)
        };
        let respelled = |&spelling: &usize| {
            let level = levels.get(recode[spelling] as usize);
            let written = cell::shown(self.spellings.get(spelling)).trim_matches(' ');
            (kind == Kind::Category && written != level).then(|| (level.into(), written.into()))
        };
        let spellings = present.iter().filter_map(respelled).collect();
        self.codes.iter_mut().for_each(|code| *code = recode[*code as usize]);
        let values = Values::Labels(Labels { codes: self.codes, levels });
        let column = Column { spellings, faults, ..Column::new(&choice.name, kind, values) };
        if self.coded && choice.kind.is_none() && self.numbers.prevails(cells, present.len()) {
            notes.extend(doubts::padded_numbers(&column));
        }
        notes.extend(doubts::na_as_label(&column, lost_to_na));
        column
    }
}

/// The first spelling seen with each sort of unit.
#[derive(Default)]
struct Units {
    percent: Option<usize>,
    bare: Option<usize>,
    currencies: Vec<(&'static str, usize)>,
}

impl Units {
    fn add(&mut self, number: Number, spelling: usize) {
        if number.percent.is_some() {
            self.percent.get_or_insert(spelling);
        } else if number.value != 0.0 {
            self.bare.get_or_insert(spelling);
        }
        if let Some(name) = number.currency.filter(|name| self.currencies.iter().all(|(seen, _)| seen != name)) {
            self.currencies.push((name, spelling));
        }
    }

    fn clash(&self) -> Option<[usize; 2]> {
        let currencies = self.currencies.first_chunk::<2>().map(|pair| pair.map(|(_, spelling)| spelling));
        self.percent.zip(self.bare).map(<[usize; 2]>::from).or(currencies)
    }
}
