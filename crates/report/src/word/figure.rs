//! A chart in Word: a picture with its description, over its caption.

use ardoise_chart::Layout;

use super::markup::{Anchor, caption, paragraph, twips};
use crate::columns::PAGE;
use crate::escape::escape;
use crate::flow::{CHART, Figure};

/// Drawings are measured in English metric units.
const UNITS_IN_A_POINT: f64 = 12_700.0;
/// In points. It leaves room on the page for a caption.
const TALLEST: f64 = 660.0;

/// Where a figure's picture is, from the document's folder.
pub fn path(number: usize) -> String {
    format!("media/figure{number}.png")
}

/// The relationship through which the document finds that picture.
pub fn link(number: usize) -> String {
    let kind = "http://schemas.openxmlformats.org/officeDocument/2006/relationships/image";
    format!("<Relationship Id=\"figure{number}\" Type=\"{kind}\" Target=\"{}\"/>", path(number))
}

pub fn write(Figure { number, plot, width }: &Figure) -> String {
    let layout = Layout::of(plot, *width);
    let points_a_pixel = (PAGE / CHART).min(TALLEST / layout.height);
    let [width, height] = [layout.width, layout.height].map(|side| (side * points_a_pixel * UNITS_IN_A_POINT) as u64);
    let description = escape(format!("{}. {}", plot.title, plot.description).trim_end());
    let picture = format!(
        include_str!("parts/picture.xml"),
        number = number,
        description = description,
        width = width,
        height = height
    );
    paragraph("Figure", &picture)
        + &paragraph("FigureCaption", &caption("Figure", Anchor::Figure(*number), &plot.title))
}

/// One row of a table with no lines.
pub fn side_by_side(figures: &[Figure]) -> String {
    let whole = twips(PAGE);
    let width = twips(PAGE / figures.len() as f64);
    let widths = format!("<w:gridCol w:w=\"{width}\"/>").repeat(figures.len());
    let cell =
        |figure| format!("<w:tc><w:tcPr><w:tcW w:w=\"{width}\" w:type=\"dxa\"/></w:tcPr>{}</w:tc>", write(figure));
    let cells: String = figures.iter().map(cell).collect();
    format!(
        "<w:tbl><w:tblPr><w:tblW w:w=\"{whole}\" w:type=\"dxa\"/><w:tblLayout w:type=\"fixed\"/><w:tblCellMar>\
         <w:left w:w=\"0\" w:type=\"dxa\"/><w:right w:w=\"0\" w:type=\"dxa\"/></w:tblCellMar></w:tblPr>\
         <w:tblGrid>{widths}</w:tblGrid><w:tr><w:trPr><w:cantSplit/></w:trPr>{cells}</w:tr></w:tbl>"
    )
}
