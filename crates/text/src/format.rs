//! Numbers as each language writes them.

use serde::{Deserialize, Serialize};

use crate::Lang;

/// How a number is shown.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize, Deserialize)]
pub enum Format {
    /// With this many decimals.
    Fixed(u8),
    /// A fraction, shown as a percentage with this many decimals.
    Percent(u8),
    /// Four decimals, or `< 0.0001`.
    PValue,
    /// Four decimals, or an exponent where four decimals would hide the figure.
    Estimate,
    /// About six significant digits and no trailing zeros, for values of unknown size.
    Brief,
    /// Every digit, for values that are applied exactly as shown.
    Exact,
}

impl Lang {
    /// A number in the given format. What is not finite shows as a dash.
    ///
    /// ```
    /// use ardoise_text::{Format, Lang};
    ///
    /// assert_eq!(Lang::En.number(12.345, Format::Percent(1)), "1,234.5%");
    /// assert_eq!(Lang::Fr.number(12.345, Format::Percent(1)), "1\u{202f}234,5\u{a0}%");
    /// ```
    pub fn number(self, value: f64, format: Format) -> String {
        let size = value.abs();
        match format {
            _ if !value.is_finite() => "—".into(),
            _ if size >= 1e15 => self.exponent(value),
            Format::Fixed(decimals) => self.localise(&format!("{value:.*}", usize::from(decimals))),
            Format::Percent(decimals) => self.fixed(value * 100.0, decimals) + self.pick("%", "\u{a0}%"),
            Format::PValue if value < 1e-4 => format!("<\u{a0}{}", self.fixed(1e-4, 4)),
            Format::Estimate if size != 0.0 && !(1e-3..1e7).contains(&size) => self.exponent(value),
            Format::PValue | Format::Estimate => self.fixed(value, 4),
            Format::Brief if size != 0.0 && size < 1e-5 => self.exponent(value),
            Format::Brief => {
                let decimals = [1e-2, 1e-1, 1.0, 10.0, 100.0, 1e3, 1e4, 1e5].iter().filter(|&&top| size < top).count();
                let text = format!("{value:.decimals$}");
                self.localise(if decimals > 0 { text.trim_end_matches('0').trim_end_matches('.') } else { &text })
            }
            Format::Exact => self.localise(&value.to_string()),
        }
    }

    /// A whole number with thousands marks.
    pub fn count(self, count: usize) -> String {
        self.localise(&count.to_string())
    }

    /// Short for [`Format::Fixed`].
    pub fn fixed(self, value: f64, decimals: u8) -> String {
        self.number(value, Format::Fixed(decimals))
    }

    /// Short for [`Format::Percent`].
    pub fn percent(self, value: f64, decimals: u8) -> String {
        self.number(value, Format::Percent(decimals))
    }

    /// Short for [`Format::Brief`].
    pub fn brief(self, value: f64) -> String {
        self.number(value, Format::Brief)
    }

    /// `p = 0.312` or `p < 0.001`, for a sentence.
    pub fn p_value(self, p: f64) -> String {
        let (sign, shown) = if p < 1e-3 { ('<', 1e-3) } else { ('=', p) };
        format!("p\u{a0}{sign}\u{a0}{}", self.fixed(shown, 3))
    }

    /// Every digit and no thousands mark: what a field or a spreadsheet reads back unchanged.
    pub fn plain(self, value: f64) -> String {
        let tiny = value != 0.0 && value.abs() < 1e-9;
        let text = if tiny || value.abs() >= 1e21 { format!("{value:e}") } else { value.to_string() };
        text.replace('.', self.decimal_mark())
    }

    fn decimal_mark(self) -> &'static str {
        self.pick(".", ",")
    }

    fn exponent(self, value: f64) -> String {
        format!("{value:.3e}").replace('.', self.decimal_mark())
    }

    /// Adds the language's marks to digits written by Rust, and drops the sign of a zero.
    fn localise(self, digits: &str) -> String {
        let unsigned = digits.trim_start_matches('-');
        let (whole, fraction) = unsigned.split_once('.').unwrap_or((unsigned, ""));
        let mut text = String::new();
        if digits.starts_with('-') && unsigned.contains(|c| ('1'..='9').contains(&c)) {
            text.push('-');
        }
        for (place, digit) in whole.chars().enumerate() {
            if place > 0 && (whole.len() - place).is_multiple_of(3) {
                text.push(self.pick(',', '\u{202f}'));
            }
            text.push(digit);
        }
        if !fraction.is_empty() {
            text = text + self.decimal_mark() + fraction;
        }
        text
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn small_estimates_keep_their_digits() {
        assert_eq!(Lang::En.number(-0.000_128_27, Format::Estimate), "-1.283e-4");
        assert_eq!(Lang::Fr.number(0.027_86, Format::Estimate), "0,0279");
    }

    #[test]
    fn a_rounded_zero_has_no_sign_and_nan_is_a_dash() {
        assert_eq!(Lang::En.fixed(-0.0004, 2), "0.00");
        assert_eq!(Lang::En.fixed(f64::NAN, 2), "—");
    }

    #[test]
    fn brief_numbers_keep_whole_digits_and_drop_trailing_zeros() {
        let shown = [12_397_068.4, 1200.0, 35.546, 0.1 + 0.2, 0.0].map(|value| Lang::En.brief(value));
        assert_eq!(shown, ["12,397,068", "1,200", "35.546", "0.3", "0"]);
    }
}
