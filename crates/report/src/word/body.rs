//! The text of a Word document: its title, summary and contents, then each block.

use super::markup::{Anchor, FIELD_END, caption, field_start, paragraph, paragraph_with, run};
use super::{figure, table};
use crate::Document;
use crate::columns::Font;
use crate::flow::{self, Block, Words};

const UNNUMBERED: &str =
    "<w:numPr><w:ilvl w:val=\"0\"/><w:numId w:val=\"0\"/></w:numPr><w:ind w:left=\"0\" w:firstLine=\"0\"/>";

pub fn write(document: &Document) -> String {
    let lang = document.lang;
    let words = Words::of(lang);
    let blocks = flow::blocks(document, Font::Calibri);
    let targets = Targets { tables: document.tables().count(), figures: document.figures() };
    let mut body = paragraph("Subtitle", &run(words.kind)) + &paragraph("Title", &run(&document.title));
    body.extend(document.signature().map(|author| paragraph("Author", &run(author))));
    if !document.summary.is_empty() {
        body += &paragraph_with("Heading1", UNNUMBERED, &run(words.summary));
        body.extend(document.summary.iter().map(|text| paragraph("BodyText", &run(text))));
    }
    body += &contents(document, &words);
    for block in &blocks {
        body += &match block {
            Block::Heading(number, title) => paragraph("Heading1", &Anchor::Section(*number).around(&run(title))),
            Block::Paragraph(text) => paragraph("BodyText", &targets.linked(text)),
            Block::Note(text) => paragraph("Note", &targets.linked(text)),
            Block::List(items) => items.iter().map(|item| paragraph("ListBullet", &run(item))).collect(),
            Block::Formula(parts) => {
                let parts: Vec<String> = parts.iter().map(|part| unbroken(part)).collect();
                paragraph("Formula", &run(&parts.join(" ")))
            }
            Block::Table(part) => table::write(part, lang),
            Block::Listing(number, title, whereabouts) => {
                paragraph("Caption", &caption(words.table, Anchor::Table(*number), title))
                    + &paragraph("Note", &run(whereabouts))
            }
            Block::Figures(figures) => match &figures[..] {
                [alone] => figure::write(alone),
                // Word would join two tables that touch.
                _ if body.ends_with("</w:tbl>") => paragraph("Gap", "") + &figure::side_by_side(figures),
                _ => figure::side_by_side(figures),
            },
        };
    }
    body
}

fn unbroken(text: &str) -> String {
    text.replace(' ', "\u{a0}")
}

/// A table of contents that links to each section. Only Word knows the pages, and it adds them when it updates it.
fn contents(document: &Document, words: &Words) -> String {
    let last = document.sections().count();
    let entry = |(number, title): (usize, &str)| {
        let start = if number == 1 { field_start("TOC \\o \"1-1\" \\h \\z") } else { String::new() };
        let anchor = Anchor::Section(number).name();
        let text = run(&format!("{number}. {title}"));
        let end = if number == last { FIELD_END } else { "" };
        paragraph("TOC1", &format!("{start}<w:hyperlink w:anchor=\"{anchor}\">{text}</w:hyperlink>{end}"))
    };
    let heading = paragraph("TOCHeading", &run(words.contents));
    let entries: String = (1..).zip(document.sections()).map(entry).collect();
    format!(
        "<w:sdt><w:sdtPr><w:docPartObj><w:docPartGallery w:val=\"Table of Contents\"/><w:docPartUnique/>\
         </w:docPartObj></w:sdtPr><w:sdtContent>{heading}{entries}</w:sdtContent></w:sdt>"
    )
}

/// How many tables and figures a sentence may refer to.
struct Targets {
    tables: usize,
    figures: usize,
}

impl Targets {
    /// The runs of a text, in which what `next_table` and `next_figure` wrote becomes a cross-reference.
    fn linked(&self, text: &str) -> String {
        let mut runs = String::new();
        let mut written = 0;
        for (at, space) in text.match_indices('\u{a0}') {
            let start = at + space.len();
            let end = text[start..].find(|letter: char| !letter.is_ascii_digit()).map_or(text.len(), |end| start + end);
            if let Some(anchor) = self.anchor(&text[..at], &text[start..end]) {
                runs += &(run(&text[written..start]) + &anchor.reference());
                written = end;
            }
        }
        runs + &run(&text[written..])
    }

    fn anchor(&self, before: &str, digits: &str) -> Option<Anchor> {
        let number = digits.parse().ok().filter(|_| !digits.starts_with('0'))?;
        match before.rsplit([' ', '(']).next()? {
            "Table" | "tableau" if number <= self.tables => Some(Anchor::Table(number)),
            "Figure" | "figure" if number <= self.figures => Some(Anchor::Figure(number)),
            _ => None,
        }
    }
}
