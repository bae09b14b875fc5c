//! The cells that several tables of figures share.

use ardoise_text::{Cell, Format, Lang};

use crate::explore::Figures;

/// A count of loans, which weights may leave fractional.
pub(super) fn loans(count: f64) -> Cell {
    Cell::number(count, if count.fract() == 0.0 { Format::Fixed(0) } else { Format::Fixed(1) })
}

/// One format for a variable's means, deviations and ends, which gives its spread three or four digits.
pub(super) fn format_of<'a>(groups: impl IntoIterator<Item = &'a Figures>) -> Format {
    let sizes = groups.into_iter().filter_map(|group| group.std_dev.filter(|&spread| spread > 0.0).or(group.mean));
    match sizes.fold(0.0, |most: f64, size| most.max(size.abs())) {
        size if size >= 1e3 || size == 0.0 => Format::Fixed(0),
        size if size >= 1e2 => Format::Fixed(1),
        size if size >= 1.0 => Format::Fixed(2),
        size if size >= 1e-6 => Format::Fixed(2 + (-libm::log10(size)).ceil() as u8),
        _ => Format::Brief,
    }
}

impl Figures {
    /// The headings of [`Self::cells`].
    pub(super) fn head(lang: Lang) -> [&'static str; 9] {
        lang.pick(
            ["n", "Missing", "Mean", "Std. dev.", "Min", "Median", "Max", "Skewness", "Kurtosis"],
            ["n", "Manquants", "Moyenne", "Écart type", "Min", "Médiane", "Max", "Asymétrie", "Aplatissement"],
        )
    }

    pub(super) fn cells(&self, format: Format) -> Vec<Cell> {
        let values =
            [self.mean, self.std_dev, self.min, self.median, self.max].map(|value| Cell::number(value, format));
        let shape = [self.skewness, self.kurtosis].map(|value| Cell::number(value, Format::Fixed(2)));
        [self.count, self.missing].map(loans).into_iter().chain(values).chain(shape).collect()
    }
}
