//! Finds the columns that look to be in another unit than their field's.

use ardoise_dataset::field::{Field, Unit};
use ardoise_table::number;

use super::sheet::Sheet;
use crate::error::Error;

/// The cells of a column that look to be in another unit.
pub struct Doubt {
    unit: Unit,
    /// How many they are.
    large: usize,
    /// How many numbers the column has.
    numbers: usize,
    first_row: usize,
}

impl Doubt {
    /// One odd cell among several is only that row's flaw.
    fn is_about_the_column(&self) -> bool {
        self.large > 1 || 2 * self.large > self.numbers
    }
}

impl Sheet<'_> {
    /// Absent if the field's unit is settled, or if no cell is too large for it.
    pub(super) fn doubt(&self, field: Field) -> Option<Doubt> {
        let (most, unit) = field.doubt().filter(|_| self.unit(field).is_none() && self.has(field))?;
        let mut large = 0;
        let mut numbers = 0;
        let mut first_row = None;
        for row in (0..self.rows()).filter(|&row| self.check_shape(row).is_ok()) {
            let Some((text, decimal)) = self.raw(row, field) else { continue };
            let Some(number) = number::parse_either(text, decimal) else { continue };
            numbers += 1;
            if number.percent.is_none() && number.value > most {
                large += 1;
                first_row.get_or_insert(row);
            }
        }
        Some(Doubt { unit, large, numbers, first_row: first_row? })
    }

    /// Refuses a column that looks to be in another unit.
    pub(super) fn check_unit(&self, field: Field) -> Result<(), Error> {
        let Some(doubt) = self.doubt(field).filter(Doubt::is_about_the_column) else { return Ok(()) };
        Err(Error::UnitInDoubt {
            column: self.column(field),
            unit: doubt.unit,
            rows: doubt.large,
            line: self.line(doubt.first_row),
            text: self.text(doubt.first_row, field).unwrap_or_default().into(),
        })
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn a_column_is_doubted_for_two_odd_cells_or_for_its_only_one() {
        let doubted =
            |large, numbers| Doubt { unit: Unit::Percent, large, numbers, first_row: 0 }.is_about_the_column();
        assert!(doubted(1, 1));
        assert!(!doubted(1, 2));
        assert!(doubted(2, 1000));
    }
}
