//! A table in Word, under its caption, with a header row that repeats on each page.

use ardoise_chart::{Ink, Palette};
use ardoise_text::{Cell, Lang, Tone, tr};

use super::markup::{Anchor, caption, paragraph, paragraph_with, run, run_with, twips};
use crate::columns::{Column, INDENT};
use crate::escape::escape;
use crate::flow::{Table, Words};

/// So many rows stay together at each end of a table that runs over pages.
const LEAST_ROWS: usize = 3;

pub fn write(table: &Table, lang: Lang) -> String {
    let Table { number, grid, columns, title, is_continued } = table;
    let label = Words::of(lang).table;
    let caption = match is_continued {
        true => run(&format!("{label} ")) + &Anchor::Table(*number).reference() + &run(&format!(". {title}")),
        false => caption(label, Anchor::Table(*number), title),
    };
    let head: Vec<Cell> = grid.head.iter().map(Cell::text).collect();
    let mut rows = row(&head, columns, Kind::Head, lang);
    for (place, cells) in (1..).zip(&grid.rows) {
        let left = grid.rows.len() - place;
        let holds = left > 0 && (table.is_short() || place < LEAST_ROWS || left < LEAST_ROWS);
        rows += &row(cells, columns, if holds { Kind::KeptWithNext } else { Kind::Free }, lang);
    }
    let headings: Vec<String> = columns.iter().map(|column| grid.head[column.place].clone()).collect();
    let headings = escape(&lang.quote_all(&headings));
    let description = tr!(lang, "Columns: {headings}.", "Colonnes : {headings}.");
    let name = escape(title);
    let width = twips(table.width());
    let widths: String = columns.iter().map(|column| format!("<w:gridCol w:w=\"{}\"/>", twips(column.width))).collect();
    format!(
        "{}<w:tbl><w:tblPr><w:tblStyle w:val=\"ReportTable\"/><w:tblW w:w=\"{width}\" w:type=\"dxa\"/>\
         <w:tblLayout w:type=\"fixed\"/><w:tblLook w:val=\"0620\" w:firstRow=\"1\" w:noHBand=\"1\" w:noVBand=\"1\"/>\
         <w:tblCaption w:val=\"{name}\"/><w:tblDescription w:val=\"{description}\"/></w:tblPr>\
         <w:tblGrid>{widths}</w:tblGrid>{rows}</w:tbl>",
        paragraph("Caption", &caption)
    )
}

#[derive(Clone, Copy, PartialEq)]
enum Kind {
    Head,
    KeptWithNext,
    Free,
}

fn row(cells: &[Cell], columns: &[Column], kind: Kind, lang: Lang) -> String {
    let (repeated, style, align) = match kind {
        Kind::Head => ("<w:tblHeader/>", "TableHeading", "<w:vAlign w:val=\"bottom\"/>"),
        Kind::KeptWithNext | Kind::Free => ("", "TableText", ""),
    };
    let keep = if kind == Kind::Free { "" } else { "<w:keepNext/>" };
    let cell = |column: &Column| {
        let content = cells.get(column.place).unwrap_or(&Cell::Empty);
        let side = match column {
            Column { is_numeric: true, .. } => "<w:jc w:val=\"right\"/>".into(),
            Column { is_indented: true, .. } => format!("<w:ind w:left=\"{}\"/>", twips(INDENT)),
            _ => String::new(),
        };
        let text = paragraph_with(style, &format!("{keep}{side}"), &run_with(&colour(content), &content.show(lang)));
        format!("<w:tc><w:tcPr><w:tcW w:w=\"{}\" w:type=\"dxa\"/>{align}</w:tcPr>{text}</w:tc>", twips(column.width))
    };
    format!("<w:tr><w:trPr><w:cantSplit/>{repeated}</w:trPr>{}</w:tr>", columns.iter().map(cell).collect::<String>())
}

fn colour(cell: &Cell) -> String {
    let ink = match cell {
        Cell::Verdict(Tone::Good, _) => Ink::Good,
        Cell::Verdict(Tone::Caution, _) => Ink::Caution,
        Cell::Verdict(Tone::Bad, _) => Ink::Bad,
        _ => return String::new(),
    };
    format!("<w:color w:val=\"{:06X}\"/>", Palette::LIGHT.0[ink as usize])
}
