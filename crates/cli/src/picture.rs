//! Charts as PNG, which the page paints on a canvas. Here they are painted from their SVG.

use std::error::Error;

use ardoise_chart::Plot;
use ardoise_engine::Notice;
use ardoise_text::{Text, tr};
use resvg::tiny_skia::{Pixmap, Transform};
use resvg::usvg::fontdb::Database;
use resvg::usvg::{FontdbResolver, Options, Resolvers, Tree};

/// Dots to a CSS pixel: about 270 to the inch in a report.
const SCALE: f32 = 2.5;

/// A server may have no font, so one is built in. Those of the machine serve for the scripts that it lacks.
fn fonts() -> Database {
    let mut fonts = Database::new();
    fonts.load_font_data(dejavu::sans_condensed::regular().into());
    fonts.load_system_fonts();
    fonts
}

fn png(plot: &Plot, width: f64, resolvers: &Resolvers) -> Result<Vec<u8>, Box<dyn Error>> {
    let style_sheet = Some("text { font-family: 'DejaVu Sans'; font-stretch: semi-condensed }".into());
    let svg = ardoise_report::legible(&plot.svg(width));
    let tree = Tree::from_str(&svg, &Options { style_sheet, ..Options::default() }, resolvers)?;
    let [width, height] = [tree.size().width(), tree.size().height()].map(|side| (side * SCALE) as u32);
    let mut pixels = Pixmap::new(width, height).ok_or_else(|| format!("{width} × {height}"))?;
    resvg::render(&tree, Transform::from_scale(SCALE, SCALE), &mut pixels.as_mut());
    Ok(pixels.encode_png()?)
}

/// A picture of each chart, at its width in CSS pixels.
pub fn paint(charts: &[(Plot, f64)]) -> Result<Vec<Vec<u8>>, Notice> {
    let resolvers = Resolvers { font: &FontdbResolver::new(fonts), ..Resolvers::default() };
    let refusal = |plot: &Plot, error: Box<dyn Error>| {
        let message = Text::both(|lang| {
            let title = lang.quote(&plot.title);
            tr!(
                lang,
                "The chart {title} could not be drawn: {error}.",
                "Le graphique {title} n’a pas pu être tracé : {error}."
            )
        });
        Notice::new("unwritable", message)
    };
    charts.iter().map(|(plot, width)| png(plot, *width, &resolvers).map_err(|error| refusal(plot, error))).collect()
}
