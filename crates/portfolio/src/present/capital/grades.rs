//! A picture of the capital that each grade ties up.

use ardoise_chart::{Axis, Ink, Mark, Plot};
use ardoise_dataset::field::Field;
use ardoise_text::Lang;

use crate::capital::{Group, Totals};
use crate::present::style::Money;

/// More grades than this are left to the table.
const MOST_GRADES: usize = 25;
/// The share of a grade's band that its bars fill.
const FILLED: f64 = 0.72;

/// A bar for each approach, grade by grade. Absent with one grade, or too many.
pub fn plot(grades: &[Group], total: &Totals, lang: Lang) -> Option<Plot> {
    if !(2..=MOST_GRADES).contains(&grades.len()) {
        return None;
    }
    let money = Money::of(total.ead, lang);
    let series = |name, ink, capital: fn(&Totals) -> Option<f64>| capital(total).map(|_| (name, ink, capital));
    let series = [
        series(lang.pick("Standardised", "Standard"), Ink::Second, |totals| Some(totals.standard_capital)),
        series(lang.pick("Own weights", "Pondérations propres"), Ink::Third, |totals| totals.own_capital),
        series("IRB", Ink::Accent, |totals| Some(totals.irb_capital)),
    ];
    let series: Vec<_> = series.into_iter().flatten().collect();
    let names: Vec<String> = grades.iter().map(|grade| grade.name.text(lang).into()).collect();
    let x = Axis::of_bands(Field::Grade.label(lang), names.clone());
    let y = Axis::linear(lang.pick("Capital", "Fonds propres"));
    let title = lang.pick("Capital to hold, grade by grade", "Fonds propres exigés, note par note");
    let mut plot = Plot { height: 260.0, ..Plot::new(title, x, y, lang) };
    let width = FILLED / series.len() as f64;
    for (slot, (approach, ink, capital)) in series.into_iter().enumerate() {
        plot.legend.push((ink, approach.into()));
        for (band, (grade, name)) in grades.iter().zip(&names).enumerate() {
            let amount = capital(&grade.totals).unwrap_or_default();
            let left = band as f64 - FILLED / 2.0 + slot as f64 * width;
            let hint = format!("{name} · {approach} · {}", money.text(amount));
            plot.marks.push(Mark::Rect([left, 0.0], [left + 0.94 * width, amount], ink, 1.0));
            plot.description += &format!("{hint}. ");
            plot.hints.push(([left + width / 2.0, amount / 2.0], hint));
        }
    }
    Some(plot)
}
