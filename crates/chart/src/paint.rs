//! Draws a laid-out chart with a backend's primitives.

use std::convert::Infallible;

use plotters_backend::text_anchor::{HPos, Pos, VPos};
use plotters_backend::{
    BackendColor, BackendCoord, BackendStyle, BackendTextStyle, DrawingBackend, FontFamily, FontTransform,
};

use crate::layout::{Area, FONT, LINE, text_width};
use crate::{Ink, Layout, Mark, Palette, Plot, Point};

struct Pen {
    color: BackendColor,
    width: u32,
}

impl BackendStyle for Pen {
    fn color(&self) -> BackendColor {
        self.color
    }

    fn stroke_width(&self) -> u32 {
        self.width
    }
}

struct Type {
    color: BackendColor,
    size: f64,
    align: HPos,
    upright: bool,
}

impl BackendTextStyle for Type {
    type FontError = Infallible;

    fn color(&self) -> BackendColor {
        self.color
    }

    fn size(&self) -> f64 {
        self.size
    }

    fn transform(&self) -> FontTransform {
        if self.upright { FontTransform::Rotate270 } else { FontTransform::None }
    }

    fn anchor(&self) -> Pos {
        Pos::new(self.align, VPos::Center)
    }

    fn family(&self) -> FontFamily<'_> {
        FontFamily::Name("system-ui, sans-serif")
    }

    fn layout_box(&self, text: &str) -> Result<(BackendCoord, BackendCoord), Infallible> {
        Ok(((0, 0), ((text_width(text) * self.size / FONT) as i32, self.size as i32)))
    }

    /// Only bitmap backends ask for glyphs; the canvas and SVG ones set text themselves.
    fn draw<E, F>(&self, _: &str, _: BackendCoord, _: F) -> Result<Result<(), E>, Infallible> {
        Ok(Ok(()))
    }
}

/// Drawing in memory has no failure worth reporting, so the backend's results are dropped.
struct Painter<'a, B> {
    backend: &'a mut B,
    scale: f64,
    text_scale: f64,
    palette: &'a Palette,
}

impl<B: DrawingBackend> Painter<'_, B> {
    fn pixel(&self, [x, y]: Point) -> BackendCoord {
        ((x * self.scale).round() as i32, (y * self.scale).round() as i32)
    }

    fn pen(&self, ink: Ink, alpha: f64, width: f64) -> Pen {
        Pen {
            color: BackendColor { alpha, rgb: self.palette.rgb(ink) },
            width: (width * self.scale).round().max(1.0) as u32,
        }
    }

    fn line(&mut self, points: &[Point], ink: Ink, width: f64) {
        let path: Vec<_> = points.iter().map(|&point| self.pixel(point)).collect();
        self.backend.draw_path(path, &self.pen(ink, 1.0, width)).ok();
    }

    fn rect(&mut self, a: Point, b: Point, ink: Ink, alpha: f64) {
        let from = self.pixel([a[0].min(b[0]), a[1].min(b[1])]);
        let to = self.pixel([a[0].max(b[0]), a[1].max(b[1])]);
        self.backend.draw_rect(from, to, &self.pen(ink, alpha, 1.0), true).ok();
    }

    /// A level or plumb hairline. As a filled box it stays sharp where a stroke would straddle two pixels.
    fn rule(&mut self, from: Point, to: Point, ink: Ink) {
        self.rect(from, [to[0].max(from[0] + 1.0), to[1].max(from[1] + 1.0)], ink, 1.0);
    }

    fn text(&mut self, text: &str, at: Point, ink: Ink, align: HPos, upright: bool) {
        let style =
            Type { color: self.pen(ink, 1.0, 1.0).color, size: FONT * self.scale * self.text_scale, align, upright };
        self.backend.draw_text(text, &style, self.pixel(at)).ok();
    }

    fn mark(&mut self, mark: &Mark, layout: &Layout) -> Option<()> {
        let placed = |points: &[Point]| points.iter().filter_map(|&point| layout.place(point)).collect::<Vec<_>>();
        match mark {
            Mark::Line(points, ink) => self.line(&placed(points), *ink, 2.0),
            Mark::Trace(points) => self.line(&placed(points), Ink::Muted, 0.6),
            Mark::Guide(from, to) => {
                let from = layout.place(*from)?;
                let to = layout.place(*to)?;
                let dashes = (libm::hypot(to[0] - from[0], to[1] - from[1]) / 8.0).ceil();
                let at = |dash: f64| [0, 1].map(|axis| from[axis] + (to[axis] - from[axis]) * dash / dashes);
                (0..dashes as u32)
                    .map(f64::from)
                    .for_each(|dash| self.line(&[at(dash), at(dash + 0.5)], Ink::Muted, 1.0));
            }
            Mark::Area(points, ink) => {
                let path: Vec<_> = placed(points).into_iter().map(|point| self.pixel(point)).collect();
                self.backend.fill_polygon(path, &self.pen(*ink, 0.1, 1.0)).ok();
            }
            Mark::Dot(at, ink) => {
                for (radius, ink) in [(6.0, Ink::Ground), (4.5, *ink)] {
                    let radius = (radius * self.scale) as u32;
                    self.backend
                        .draw_circle(self.pixel(layout.place(*at)?), radius, &self.pen(ink, 1.0, 1.0), true)
                        .ok();
                }
            }
            Mark::Speck(at, ink) => {
                let radius = (3.0 * self.scale) as u32;
                self.backend.draw_circle(self.pixel(layout.place(*at)?), radius, &self.pen(*ink, 0.5, 1.0), true).ok();
            }
            Mark::Rect(from, to, ink, alpha) => self.rect(layout.place(*from)?, layout.place(*to)?, *ink, *alpha),
            // A label wider than its band would run into the next.
            Mark::Label(_, text) if text_width(text) > layout.band_width => {}
            Mark::Label(at, text) => self.text(text, layout.place(*at)?, Ink::Text, HPos::Center, false),
        }
        Some(())
    }
}

impl Layout {
    /// Paints at `scale` device pixels to the CSS pixel. `text_scale` undoes a backend's own scaling of text.
    pub fn paint<B: DrawingBackend>(
        &self,
        plot: &Plot,
        backend: &mut B,
        scale: f64,
        text_scale: f64,
        palette: &Palette,
    ) {
        let mut painter = Painter { backend, scale, text_scale, palette };
        let Area { left, top, right, bottom } = self.area;
        painter.rect([0.0, 0.0], [self.width, self.height], Ink::Ground, 1.0);
        for (value, label) in &self.y.ticks {
            let y = self.down(*value);
            if plot.y.bands().is_none() {
                painter.rule([left, y], [right, y], Ink::Rule);
            }
            let ink = if plot.y.bands().is_some() { Ink::Text } else { Ink::Muted };
            painter.text(label, [left - 8.0, y], ink, HPos::Right, false);
        }
        for (value, label) in &self.x.ticks {
            let x = self.across(*value);
            if plot.x.bands().is_none() {
                painter.rule([x, if plot.y.bands().is_some() { top } else { bottom }], [x, bottom + 4.0], Ink::Rule);
            }
            let (y, align) = if self.upright { (6.0, HPos::Right) } else { (14.0, HPos::Center) };
            painter.text(label, [x, bottom + y], Ink::Muted, align, self.upright);
        }
        painter.rule([left, bottom], [right, bottom], Ink::Muted);
        let centre = ((left + right) / 2.0).min(self.width - text_width(&plot.x.title) / 2.0).max(self.width / 2.0);
        painter.text(&plot.x.title, [centre, self.height - LINE / 2.0], Ink::Text, HPos::Center, false);
        painter.text(&plot.y.title, [LINE / 2.0, (top + bottom) / 2.0], Ink::Text, HPos::Center, true);
        for mark in &plot.marks {
            painter.mark(mark, self);
        }
        for (&[x, y], (ink, name)) in self.legend.iter().zip(&plot.legend) {
            painter.rect([x, y - 5.0], [x + 10.0, y + 5.0], *ink, 1.0);
            painter.text(name, [x + 16.0, y], Ink::Text, HPos::Left, false);
        }
        painter.backend.present().ok();
    }
}
