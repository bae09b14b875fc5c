//! Where each thing goes, in CSS pixels.

use crate::axis::Ruler;
use crate::{Mark, Plot, Point};

pub(crate) const FONT: f64 = 12.0;
const BAND: f64 = 22.0;
pub(crate) const LINE: f64 = 18.0;

/// Measuring text would need a document, and SVG has none, so widths are estimated on the generous side.
pub(crate) fn text_width(text: &str) -> f64 {
    let width = |c: char| match c {
        'i' | 'l' | 'j' | 't' | 'f' | 'r' | '.' | ',' | '(' | ')' | '’' => 0.38,
        '×' | '=' | '+' | '<' | '>' | '≤' | '≥' => 0.84,
        _ if c.is_whitespace() => 0.3,
        _ if c.is_uppercase() || matches!(c, 'm' | 'w' | '%') => 0.78,
        _ if c > '\u{2e80}' => 1.0,
        _ => 0.61,
    };
    FONT * text.chars().map(width).sum::<f64>()
}

/// Cuts the middle, since terms of one variable differ at their end.
fn shorten(text: &mut String, room: f64) {
    let mut letters: Vec<char> = text.chars().take(200).collect();
    while text_width(text) > room && letters.len() > 2 {
        letters.remove(letters.len() / 2);
        let (start, end) = letters.split_at(letters.len() / 2);
        *text = start.iter().chain(&['…']).chain(end).collect();
    }
}

/// The edges of the plotting area.
#[derive(Clone, Copy)]
pub(crate) struct Area {
    pub left: f64,
    pub top: f64,
    pub right: f64,
    pub bottom: f64,
}
/// A chart fitted to a width: what painting it and pointing at it both need.
pub struct Layout {
    /// Of the whole chart, in CSS pixels.
    pub width: f64,
    /// Likewise, with the legend and the axes' labels.
    pub height: f64,
    pub(crate) area: Area,
    pub(crate) x: Ruler,
    pub(crate) y: Ruler,
    /// Where each entry of the legend starts.
    pub(crate) legend: Vec<Point>,
    /// Names of bands that would collide are turned upright.
    pub(crate) upright: bool,
    /// Infinite unless the horizontal axis is of bands.
    pub(crate) band_width: f64,
    downward: bool,
}

impl Layout {
    /// Fits a chart to a width in CSS pixels, or to 200 if that is more.
    pub fn of(plot: &Plot, width: f64) -> Self {
        let width = width.max(200.0).floor();
        let points = plot.marks.iter().flat_map(|mark| match mark {
            Mark::Line(points, _) | Mark::Trace(points) | Mark::Area(points, _) => points.clone(),
            Mark::Guide(from, to) | Mark::Rect(from, to, ..) => vec![*from, *to],
            Mark::Dot(at, _) | Mark::Speck(at, _) | Mark::Label(at, _) => vec![*at],
        });
        let (xs, ys): (Vec<f64>, Vec<f64>) = points.map(|[x, y]| (x, y)).unzip();
        let widest = |ruler: &Ruler| ruler.ticks.iter().map(|(_, label)| text_width(label)).fold(0.0, f64::max);

        let mut y = plot.y.ruler(ys, plot.height / 60.0, plot.lang);
        y.ticks.iter_mut().for_each(|(_, label)| shorten(label, 0.42 * width));
        let left = widest(&y) + 10.0 + if plot.y.title.is_empty() { 0.0 } else { LINE + 4.0 };
        let spacing = (widest(&plot.x.ruler(xs.clone(), 5.0, plot.lang)) + 28.0).max(70.0);
        let mut x = plot.x.ruler(xs, ((width - left) / spacing).min(6.0), plot.lang);
        let banded = plot.x.bands().is_some();
        let upright = banded && widest(&x) + 4.0 > (width - left - 8.0) / x.ticks.len() as f64;
        x.ticks.iter_mut().filter(|_| upright).for_each(|(_, label)| shorten(label, 120.0));
        let overhang = x.ticks.last().filter(|_| !banded).map_or(0.0, |(_, label)| text_width(label) / 2.0);
        let left = left.max(x.ticks.first().filter(|_| !banded).map_or(0.0, |(_, label)| text_width(label) / 2.0));

        let mut legend = Vec::new();
        let mut next_x = left;
        let mut next_y = 9.0;
        for (_, name) in &plot.legend {
            let size = text_width(name) + 32.0;
            if next_x > left && next_x + size > width {
                next_x = left;
                next_y += LINE;
            }
            legend.push([next_x, next_y]);
            next_x += size;
        }
        let top = if legend.is_empty() { 10.0 } else { next_y + LINE };
        let below = 8.0 + if upright { widest(&x) } else { LINE } + if plot.x.title.is_empty() { 0.0 } else { LINE };
        let height = plot
            .y
            .bands()
            .map_or(plot.height + if upright { widest(&x) } else { 0.0 }, |bands| {
                top + BAND * bands.len().max(1) as f64 + below
            })
            .ceil();
        let area = Area { left, top, right: width - overhang - 8.0, bottom: height - below };
        let band_width = if banded { (area.right - area.left) / x.ticks.len() as f64 } else { f64::INFINITY };
        Self { width, height, area, x, y, legend, upright, band_width, downward: plot.y.bands().is_some() }
    }

    pub(crate) fn across(&self, x: f64) -> f64 {
        self.area.left + self.x.share(x) * (self.area.right - self.area.left)
    }

    pub(crate) fn down(&self, y: f64) -> f64 {
        let share = self.y.share(y);
        self.area.top + if self.downward { share } else { 1.0 - share } * (self.area.bottom - self.area.top)
    }

    /// The pixel of a point, unless it has none.
    pub(crate) fn place(&self, [x, y]: Point) -> Option<Point> {
        Some([self.across(x), self.down(y)])
            .filter(|pixel| x.is_finite() && y.is_finite() && !pixel[0].is_nan() && !pixel[1].is_nan())
    }

    /// The hint nearest to a pixel, and its own pixel.
    pub fn hint(&self, plot: &Plot, [x, y]: Point) -> Option<(Point, String)> {
        // Along a band, any distance is near.
        let [across, down] = [&plot.x, &plot.y].map(|axis| if axis.bands().is_some() { 1e6 } else { 1.0 });
        let distance = |at: &Point| across * (at[0] - x).powi(2) + down * (at[1] - y).powi(2);
        let placed = plot.hints.iter().filter_map(|(at, text)| Some((self.place(*at)?, text)));
        placed.min_by(|a, b| distance(&a.0).total_cmp(&distance(&b.0))).map(|(at, text)| (at, text.clone()))
    }
}

#[cfg(test)]
mod tests {
    use super::shorten;

    /// By hand: digits and the ellipsis are 7.32 pixels wide, so 40 pixels hold five of them.
    #[test]
    fn a_long_label_keeps_both_its_ends() {
        let mut label = "0123456789".to_owned();
        shorten(&mut label, 40.0);
        assert_eq!(label, "01…89");
    }
}
