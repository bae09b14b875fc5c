//! A document as HTML: a file, or a preview inside a page. Numbers are plain text, which Word keeps when it is pasted.

use ardoise_chart::{Palette, Plot};
use ardoise_text::{Cell, Tone};

use crate::Document;
use crate::columns::{Column, Font};
use crate::escape::escape;
use crate::flow::{self, Block, Figure, Table, Words};

const POLICY: &str = "default-src 'none'; style-src 'unsafe-inline'; img-src data:";
const STYLE: &str = include_str!("report.css");
const PIXELS_IN_A_POINT: f64 = 4.0 / 3.0;

/// Gives the markup of a chart at a width.
type Draw<'a> = &'a dyn Fn(&Plot, f64) -> String;

/// Where the markup goes. A preview leaves the main headings, the links and the plain names of tables to its page.
#[derive(Clone, Copy, PartialEq)]
enum Place {
    File,
    Preview,
}

struct Writer<'a> {
    document: &'a Document,
    place: Place,
    draw: Draw<'a>,
}

impl Document {
    /// The whole report as a page that needs no other file, with its charts as SVG.
    pub fn html(&self) -> String {
        self.html_with(&|plot, width| plot.svg(width))
    }

    /// `draw` gives the markup of a chart at a width.
    pub fn html_with(&self, draw: &dyn Fn(&Plot, f64) -> String) -> String {
        let tag = self.lang.tag();
        let title = escape(&self.title);
        let author = self.signature().map(|author| format!("<meta name=\"author\" content=\"{}\">\n", escape(author)));
        let author = author.unwrap_or_default();
        let body = Writer { document: self, place: Place::File, draw }.body();
        format!(
            "<!doctype html>\n<html lang=\"{tag}\">\n<head>\n<meta charset=\"utf-8\">\n\
             <meta http-equiv=\"Content-Security-Policy\" content=\"{POLICY}\">\n\
             <meta name=\"viewport\" content=\"width=device-width, initial-scale=1\">\n{author}\
             <title>{title}</title>\n<style>\n{STYLE}</style>\n</head>\n<body>\n<main class=\"report\">\n\
             {body}</main>\n</body>\n</html>\n"
        )
    }

    /// The report as markup for a shadow root that has adopted [`preview_style`].
    ///
    /// `room` is the width at hand, in CSS pixels. Where it is small, charts are drawn narrower instead of shrinking.
    pub fn preview(&self, room: f64) -> String {
        let draw = |plot: &Plot, width: f64| plot.svg(width.min(room * 1.15));
        let body = Writer { document: self, place: Place::Preview, draw: &draw }.body();
        format!("<article class=\"report\">\n{body}</article>")
    }
}

/// The report's style sheet, in the colours of the page around it: the custom properties of [`Palette::PROPERTIES`].
pub fn preview_style() -> String {
    let mut style = String::from(STYLE);
    let mut charts = String::new();
    for (colour, property) in Palette::LIGHT.0.iter().zip(Palette::PROPERTIES) {
        let colour = format!("#{colour:06x}");
        style = style.replace(&colour, &format!("var({property})"));
        for paint in ["fill", "stroke"] {
            charts += &format!("[{paint}=\"{colour}\" i] {{ {paint}: var({property}); }}\n");
        }
    }
    style + &charts
}

fn each(tag: &str, texts: &[String]) -> String {
    texts.iter().map(|text| format!("<{tag}>{}</{tag}>\n", escape(text))).collect()
}

fn pixels(points: f64) -> f64 {
    (points * PIXELS_IN_A_POINT).round()
}

impl Writer<'_> {
    fn body(&self) -> String {
        let document = self.document;
        let words = Words::of(document.lang);
        let mut body = format!("<p class=\"kind\">{}</p>\n", words.kind);
        body += &self.heading(1, "class=\"title\"", &document.title);
        body.extend(document.signature().map(|author| format!("<p class=\"author\">{}</p>\n", escape(author))));
        if !document.summary.is_empty() {
            body += &self.heading(2, "class=\"heading\"", words.summary);
            body += &each("p", &document.summary);
        }
        body += &self.heading(2, "class=\"heading\"", words.contents);
        let entry = |(number, title): (usize, &str)| match self.place {
            Place::File => format!("<li><a href=\"#s{number}\">{}</a></li>\n", escape(title)),
            Place::Preview => format!("<li>{}</li>\n", escape(title)),
        };
        let contents: String = (1..).zip(document.sections()).map(entry).collect();
        body += &format!("<ol class=\"contents\">\n{contents}</ol>\n");
        body.extend(flow::blocks(document, Font::Arial).iter().map(|block| self.block(block)));
        body
    }

    fn heading(&self, level: usize, attributes: &str, text: &str) -> String {
        let level = if self.place == Place::Preview { level + 2 } else { level };
        format!("<h{level} {attributes}>{}</h{level}>\n", escape(text))
    }

    fn block(&self, block: &Block) -> String {
        let note = |text: &str| format!("<p class=\"note\">{}</p>\n", escape(text));
        match block {
            Block::Heading(number, title) => {
                self.heading(2, &format!("class=\"heading\" id=\"s{number}\""), &format!("{number}. {title}"))
            }
            Block::Paragraph(text) => format!("<p>{}</p>\n", escape(text)),
            Block::Note(text) => note(text),
            Block::List(items) => format!("<ul>\n{}</ul>\n", each("li", items)),
            Block::Formula(parts) => format!("<p class=\"formula\">{}</p>\n", each("span", parts)),
            Block::Table(table) => self.table(table),
            Block::Listing(number, title, whereabouts) => {
                format!("<div class=\"table whole\">{}{}</div>\n", self.caption(*number, title), note(whereabouts))
            }
            Block::Figures(figures) => {
                let row: String = figures.iter().map(|figure| self.figure(figure)).collect();
                if figures.len() > 1 { format!("<div class=\"two\">{row}</div>\n") } else { row }
            }
        }
    }

    fn figure(&self, Figure { number, plot, width }: &Figure) -> String {
        let caption = escape(&plot.title);
        let name = match self.place {
            Place::File => caption.clone(),
            Place::Preview => format!("Figure {number}"),
        };
        let description = escape(&plot.description);
        let drawing = (self.draw)(plot, *width);
        format!(
            "<figure><div role=\"img\" aria-label=\"{name}. {description}\">{drawing}</div>\n\
             <figcaption><b>Figure {number}.</b> {caption}</figcaption></figure>\n"
        )
    }

    fn caption(&self, number: usize, title: &str) -> String {
        let label = Words::of(self.document.lang).table;
        format!("<p class=\"caption\"><b>{label} {number}.</b> {}</p>\n", escape(title))
    }

    fn table(&self, table: &Table) -> String {
        let Table { number, grid, columns, title, .. } = table;
        let row = |tag: &str, cells: &[Cell]| {
            let cells = columns.iter().map(|column| self.cell(tag, column, cells.get(column.place)));
            format!("<tr>{}</tr>\n", cells.collect::<String>())
        };
        let head = row("th", &grid.head.iter().map(Cell::text).collect::<Vec<_>>());
        let rows: String = grid.rows.iter().map(|cells| row("td", cells)).collect();
        let widths: String = columns.iter().map(|column| format!("<col width=\"{}\">", pixels(column.width))).collect();
        let width = pixels(table.width());
        let whole = if table.is_short() { " whole" } else { "" };
        let caption = self.caption(*number, title);
        let name = match self.place {
            Place::File => escape(title),
            Place::Preview => format!("{} {number}", Words::of(self.document.lang).table),
        };
        // On a phone a table scrolls sideways, which a keyboard must be able to do too.
        format!(
            "<div class=\"table{whole}\">{caption}<div class=\"sideways\" tabindex=\"0\">\
             <table aria-label=\"{name}\" width=\"{width}\">\n<colgroup>{widths}</colgroup>\n\
             <thead>{head}</thead>\n<tbody>\n{rows}</tbody></table></div></div>\n"
        )
    }

    fn cell(&self, tag: &str, column: &Column, cell: Option<&Cell>) -> String {
        let cell = cell.unwrap_or(&Cell::Empty);
        let tone = match cell {
            Cell::Verdict(Tone::Good, _) => Some("good"),
            Cell::Verdict(Tone::Caution, _) => Some("caution"),
            Cell::Verdict(Tone::Bad, _) => Some("bad"),
            _ => None,
        };
        let classes: Vec<&str> = tone.into_iter().chain(column.is_indented.then_some("indented")).collect();
        let class = if classes.is_empty() { String::new() } else { format!(" class=\"{}\"", classes.join(" ")) };
        let side = if column.is_numeric { "right" } else { "left" };
        format!("<{tag} align=\"{side}\"{class}>{}</{tag}>", escape(&cell.show(self.document.lang)))
    }
}
