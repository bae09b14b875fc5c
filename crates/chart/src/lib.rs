//! Charts described as data. One painter draws them on any plotters backend, so a canvas and an SVG file agree.
//!
//! ```
//! use ardoise_chart::{Axis, Ink, Mark, Plot};
//! use ardoise_text::Lang;
//!
//! let mut plot = Plot::new("Growth", Axis::linear("Year"), Axis::share("Default rate"), Lang::En);
//! plot.marks.push(Mark::Line(vec![[0.0, 0.1], [5.0, 0.4]], Ink::Accent));
//! assert!(plot.svg(600.0).contains("Default rate"));
//! ```
#![warn(missing_docs)]

mod axis;
mod ink;
mod layout;
mod paint;

use ardoise_text::Lang;
use serde::{Deserialize, Serialize};

pub use axis::Axis;
pub use ink::{Ink, Palette};
pub use layout::Layout;

/// A place in the data's own units. On an axis of bands, band `i` is centred on `i`.
pub type Point = [f64; 2];

/// Something drawn. Points that are not finite are skipped.
#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
pub enum Mark {
    /// A line through points, in order.
    Line(Vec<Point>, Ink),
    /// A thin grey line, for context.
    Trace(Vec<Point>),
    /// A thin dashed line, for references.
    Guide(Point, Point),
    /// A lightly filled polygon.
    Area(Vec<Point>, Ink),
    /// A disc of a fixed size.
    Dot(Point, Ink),
    /// A small, faint disc, for one of many points that may overlap.
    Speck(Point, Ink),
    /// Two opposite corners, and an opacity.
    Rect(Point, Point, Ink, f64),
    /// Text centred on a point.
    Label(Point, String),
}

/// A chart, in the data's own units and in one language.
#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
pub struct Plot {
    /// The caption. Whoever shows the chart writes it: it is not painted.
    pub title: String,
    /// What the chart shows, for those who cannot see it.
    pub description: String,
    /// The horizontal axis.
    pub x: Axis,
    /// The vertical axis.
    pub y: Axis,
    /// Painted in order, so that later ones cover earlier ones.
    pub marks: Vec<Mark>,
    /// Each ink with what it stands for.
    pub legend: Vec<(Ink, String)>,
    /// What the pointer reads near each of these points.
    pub hints: Vec<(Point, String)>,
    /// In CSS pixels. A vertical axis of bands sets its own.
    pub height: f64,
    /// How the ticks' numbers are written.
    pub lang: Lang,
}

impl Plot {
    /// A chart with its axes and nothing on them.
    pub fn new(title: &str, x: Axis, y: Axis, lang: Lang) -> Self {
        Self {
            title: title.into(),
            description: String::new(),
            x,
            y,
            marks: Vec::new(),
            legend: Vec::new(),
            hints: Vec::new(),
            height: 300.0,
            lang,
        }
    }

    /// A bar from zero along one band.
    pub fn bar(&mut self, band: usize, value: f64, ink: Ink, hint: String) {
        let band = band as f64;
        let at = |across: f64, along: f64| if self.y.bands().is_some() { [along, across] } else { [across, along] };
        let from = at(band - 0.34, 0.0);
        let to = at(band + 0.34, value);
        let middle = at(band, value / 2.0);
        self.marks.push(Mark::Rect(from, to, ink, 1.0));
        self.hints.push((middle, hint));
    }

    /// The chart as an SVG document on white.
    pub fn svg(&self, width: f64) -> String {
        // Backends take whole pixels, so draw large and show small.
        const FINE: f64 = 4.0;
        let layout = Layout::of(self, width);
        let size = [layout.width, layout.height].map(|side| (side * FINE) as u32);
        let mut svg = String::new();
        layout.paint(
            self,
            &mut plotters_svg::SVGBackend::with_string(&mut svg, size.into()),
            FINE,
            1.24,
            &Palette::LIGHT,
        );
        let sized = |[width, height]: [u32; 2]| format!("width=\"{width}\" height=\"{height}\"");
        svg.replacen(&sized(size), &sized(size.map(|side| side / FINE as u32)), 1)
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn empty_flat_and_undefined_data_still_make_a_chart() {
        for points in [
            vec![],
            vec![[2.0, 2.0]],
            vec![[f64::NAN, 1.0], [f64::INFINITY, 0.0]],
            vec![[1e-300, 1e308], [1e300, -1e308]],
        ] {
            let mut plot = Plot::new("", Axis::log("x"), Axis::linear("y"), Lang::En);
            plot.marks.push(Mark::Line(points, Ink::Accent));
            let svg = plot.svg(400.0);
            assert!(svg.starts_with("<svg width=\"400\" height=\"300\"") && !svg.contains("NaN"), "{svg}");
        }
    }

    #[test]
    fn labels_stay_text() {
        let plot = Plot::new("", Axis::linear(""), Axis::of_bands("", vec!["<script>".into()]), Lang::En);
        assert!(plot.svg(600.0).contains("&lt;script&gt;"));
    }
}
