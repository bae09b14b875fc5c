//! Guesses the columns that a lender's file names in its own way, by their headings and their cells.

use ardoise_dataset::field::{Field, Unit};
use ardoise_table::{ReadOptions, Verbatim, cell, number};

use super::cells::{duration, filled};
use crate::basis::Guess;

/// For each field, the headings that suggest it, from the likeliest, with no accents, spaces or punctuation.
const HINTS: [(Field, &str); 3] = [
    (
        Field::Drawn,
        "outstandingbalance outstandingamount outstandingprincipal currentbalance loanbalance capitalrestantdu crd \
         loanamnt loanamount loanamt creditamount amtcredit fundedamnt fundedamount amountfinanced principal \
         disbursementgross disbursedamount montantcredit montantducredit montantpret montantdupret montantaccorde \
         montantemprunte capitalemprunte loan pret",
    ),
    (
        Field::Rate,
        "intrate interestrate loanintrate loanrate annualrate apr tauxinteret tauxdinteret tauxannuel tauxnominal \
         taeg teg",
    ),
    (
        Field::Months,
        "remainingmonths monthsremaining remainingterm dureerestante dureeresiduelle termmonths terminmonths \
         durationmonths durationinmonths durationinmonth dureemois dureeenmois term loanterm tenor duration \
         loanduration duree dureecredit dureeducredit dureepret dureedupret time",
    ),
];

/// Bare terms that all stay within this could be years.
const MOST_YEARS: f64 = 30.0;
/// One beyond this is not in months.
const MOST_MONTHS: f64 = 600.0;

/// What a column holds, if every cell of it is a number that is not negative.
#[derive(Default)]
struct Numbers {
    /// Those with no percent sign and no unit.
    bare: Vec<f64>,
    /// How many name their unit.
    with_unit: usize,
}

/// At most one for each field. A guess never costs a row, since every cell of its column can be read.
pub fn guesses(file: &Verbatim, options: &ReadOptions) -> Vec<Guess> {
    let plain = |name: &str| cell::fold(name).replace(|letter: char| !letter.is_ascii_alphanumeric(), "");
    let names: Vec<String> = file.headings.iter().map(|heading| plain(&heading.name)).collect();
    let guess = |field, hint: &str| {
        let column = names.iter().position(|name| name == hint)?;
        let numbers = Numbers::of(file, options, column, field)?;
        let unit = (field == Field::Rate && numbers.largest() > 1.0).then_some(Unit::Percent);
        numbers.suit(field, hint).then(|| Guess { field, heading: file.headings[column].name.clone(), unit })
    };
    HINTS.into_iter().filter_map(|(field, hints)| hints.split(' ').find_map(|hint| guess(field, hint))).collect()
}

impl Numbers {
    fn of(file: &Verbatim, options: &ReadOptions, column: usize, field: Field) -> Option<Self> {
        let mut numbers = Self::default();
        let rows = (0..file.rows()).filter(|&row| !file.is_footer(row) && file.ragged(row).is_none());
        for (text, decimal) in rows.filter_map(|row| filled(file, options, row, column)) {
            match number::parse_either(text, decimal).filter(|number| number.value >= 0.0) {
                Some(number) if number.percent.is_none() => numbers.bare.push(number.value),
                Some(_) if field == Field::Rate => numbers.with_unit += 1,
                None if duration(text, decimal, field).is_some() => numbers.with_unit += 1,
                _ => return None,
            }
        }
        Some(numbers)
    }

    fn largest(&self) -> f64 {
        self.bare.iter().copied().fold(0.0, f64::max)
    }

    fn suit(&self, field: Field, hint: &str) -> bool {
        let largest = self.largest();
        match field {
            _ if self.bare.is_empty() => self.with_unit > 0,
            Field::Rate => largest <= 100.0,
            Field::Months => {
                largest <= MOST_MONTHS && (largest > MOST_YEARS || hint.contains("month") || hint.contains("mois"))
            }
            _ if ["loan", "pret"].contains(&hint) => self.are_round_sums(),
            _ => largest > 0.0,
        }
    }

    /// A column called “loan” more often numbers the loans, and only a tenth of such numbers end in 0.
    fn are_round_sums(&self) -> bool {
        let round = self.bare.iter().filter(|&&amount| amount % 10.0 == 0.0).count();
        let mut sorted = self.bare.clone();
        sorted.sort_by(f64::total_cmp);
        2 * round > sorted.len() && sorted.windows(2).any(|pair| pair[0] == pair[1])
    }
}
