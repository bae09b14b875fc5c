//! A document as one HTML file. Numbers of sections, tables and figures are plain text, which Word keeps.

use ardoise_chart::Plot;
use ardoise_text::{Cell, Grid, Lang, Tone, tr};

use crate::{Document, Piece};

/// The width of the text on A4, in CSS pixels.
const WIDTH: f64 = 650.0;
const POLICY: &str = "default-src 'none'; style-src 'unsafe-inline'; img-src data:";
/// A longer table may run over two pages.
const SHORT: usize = 16;

/// Text made safe for HTML, between tags or in an attribute in double quotes.
pub fn escape(text: &str) -> String {
    text.replace('&', "&amp;").replace('<', "&lt;").replace('>', "&gt;").replace('"', "&quot;")
}

fn each(tag: &str, texts: &[String]) -> String {
    texts.iter().map(|text| format!("<{tag}>{}</{tag}>\n", escape(text))).collect()
}

impl Document {
    /// The whole report as a page that needs no other file, with its charts as SVG.
    pub fn html(&self) -> String {
        self.html_with(&|plot, width| plot.svg(width))
    }

    /// `draw` gives the markup of a chart at a width.
    pub fn html_with(&self, draw: &dyn Fn(&Plot, f64) -> String) -> String {
        let lang = self.lang;
        let title = escape(&self.title);
        let mut body = String::new();
        let mut sections = 0;
        let mut tables = 0;
        let mut figures = 0;
        let mut figure = |plot: &Plot, width: f64| {
            figures += 1;
            let caption = escape(&plot.title);
            let description = escape(&plot.description);
            let drawing = draw(plot, width);
            let class = if width < WIDTH { " class=\"half\"" } else { "" };
            format!(
                "<figure{class}><div role=\"img\" aria-label=\"{caption}. {description}\">{drawing}</div>\n\
                 <figcaption><b>Figure {figures}.</b> {caption}</figcaption></figure>\n"
            )
        };
        // A chart with named bands needs the whole width for them.
        let is_small = |plot: &Plot| plot.y.bands().is_none() && plot.x.bands().is_none();
        let mut pieces = self.pieces.iter().peekable();
        while let Some(piece) = pieces.next() {
            body += &match piece {
                Piece::Section(title) => {
                    sections += 1;
                    format!("<h2 id=\"s{sections}\">{sections}. {}</h2>\n", escape(title))
                }
                Piece::Paragraph(text) => format!("<p>{}</p>\n", escape(text)),
                Piece::Note(text) => format!("<p class=\"note\">{}</p>\n", escape(text)),
                Piece::List(items) => format!("<ul>\n{}</ul>\n", each("li", items)),
                Piece::Formula(lines) => {
                    lines.iter().map(|parts| format!("<p class=\"formula\">{}</p>\n", each("span", parts))).collect()
                }
                Piece::Table(grid) => {
                    tables += 1;
                    table(grid, tables, lang)
                }
                Piece::Listing(grid) => {
                    tables += 1;
                    let title = escape(&lang.quote(&grid.title));
                    let rows = lang.rows(grid.rows.len());
                    let note = tr!(
                        lang,
                        "Table {tables}, {title}, has {rows}: it is in the workbook of this report’s tables.",
                        "Le tableau {tables}, {title}, compte {rows} : il figure dans le classeur des tableaux."
                    );
                    format!("<p class=\"note\">{note}</p>\n")
                }
                Piece::Chart(plot) => {
                    let pairs = |next: &&Piece| matches!(next, Piece::Chart(next) if is_small(plot) && is_small(next));
                    match pieces.next_if(pairs) {
                        Some(Piece::Chart(next)) => {
                            let halves =
                                [plot, next].map(|plot| figure(&Plot { height: 300.0, ..Plot::clone(plot) }, 390.0));
                            format!("<div class=\"pair\">{}</div>\n", halves.concat())
                        }
                        _ => figure(plot, WIDTH * 1.2),
                    }
                }
            };
        }
        let link = |(number, title): (usize, &str)| format!("<li><a href=\"#s{number}\">{}</a></li>\n", escape(title));
        let contents: String = (1..).zip(self.sections()).map(link).collect();
        let summary = each("p", &self.summary);
        let [kind, in_brief, plan] = lang
            .pick(["Credit risk report", "Summary", "Contents"], ["Rapport de risque de crédit", "Résumé", "Sommaire"]);
        let tag = lang.tag();
        let style = include_str!("report.css");
        format!(
            "<!doctype html>\n<html lang=\"{tag}\">\n<head>\n<meta charset=\"utf-8\">\n\
             <meta http-equiv=\"Content-Security-Policy\" content=\"{POLICY}\">\n\
             <meta name=\"viewport\" content=\"width=device-width, initial-scale=1\">\n\
             <title>{title}</title>\n<style>\n{style}</style>\n</head>\n<body>\n<main>\n\
             <p class=\"kind\">{kind}</p>\n<h1>{title}</h1>\n<h2>{in_brief}</h2>\n{summary}\
             <h2>{plan}</h2>\n<ol class=\"contents\">\n{contents}</ol>\n{body}</main>\n</body>\n</html>\n"
        )
    }
}

fn table(grid: &Grid, number: usize, lang: Lang) -> String {
    let numeric: Vec<bool> = (0..grid.head.len()).map(|column| grid.is_numeric(column)).collect();
    let cell = |tag: &str, column: usize, cell: &Cell| {
        let class = match cell {
            Cell::Verdict(Tone::Good, _) => " class=\"good\"",
            Cell::Verdict(Tone::Caution, _) => " class=\"caution\"",
            Cell::Verdict(Tone::Bad, _) => " class=\"bad\"",
            Cell::Number(..) => " class=\"number\"",
            _ => "",
        };
        let side = if numeric[column] { "right" } else { "left" };
        format!("<{tag} align=\"{side}\"{class}>{}</{tag}>", escape(&cell.show(lang)))
    };
    let row = |tag: &str, cells: &[Cell]| {
        format!(
            "<tr>{}</tr>\n",
            cells.iter().enumerate().map(|(column, content)| cell(tag, column, content)).collect::<String>()
        )
    };
    let head = row("th", &grid.head.iter().map(Cell::text).collect::<Vec<_>>());
    let rows: String = grid.rows.iter().map(|cells| row("td", cells)).collect();
    let size = match grid.head.len() {
        ..4 => " narrow",
        4..8 => "",
        8..11 => " wide",
        _ => " widest",
    };
    let label = tr!(lang, "Table {number}.", "Tableau {number}.");
    let title = escape(&grid.title);
    let whole = if grid.rows.len() <= SHORT { " whole" } else { "" };
    format!(
        "<div class=\"table{size}{whole}\"><p class=\"caption\"><b>{label}</b> {title}</p>\n\
         <table aria-label=\"{title}\">\n<thead>{head}</thead>\n<tbody>\n{rows}</tbody></table></div>\n"
    )
}
