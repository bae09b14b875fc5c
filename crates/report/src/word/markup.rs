//! Paragraphs, runs, fields and bookmarks: the small elements of a Word document.

use crate::escape::escape;

/// Something that Word numbers by itself, and that a sentence or the contents can point to.
#[derive(Clone, Copy)]
pub enum Anchor {
    Section(usize),
    Table(usize),
    Figure(usize),
}

impl Anchor {
    fn number(self) -> usize {
        let (Self::Section(number) | Self::Table(number) | Self::Figure(number)) = self;
        number
    }

    fn id(self) -> usize {
        match self {
            Self::Section(number) => 3 * number,
            Self::Table(number) => 3 * number + 1,
            Self::Figure(number) => 3 * number + 2,
        }
    }

    /// Word hides the bookmarks whose names start with an underscore.
    pub fn name(self) -> String {
        let kind = if let Self::Section(_) = self { "Toc" } else { "Ref" };
        format!("_{kind}{:09}", self.id())
    }

    pub fn around(self, runs: &str) -> String {
        let id = self.id();
        let name = self.name();
        format!("<w:bookmarkStart w:id=\"{id}\" w:name=\"{name}\"/>{runs}<w:bookmarkEnd w:id=\"{id}\"/>")
    }

    /// Its number in a sentence, which follows if Word renumbers it.
    pub fn reference(self) -> String {
        field(&format!("REF {} \\h", self.name()), &self.number().to_string())
    }
}

/// Lengths are in twentieths of a point.
pub fn twips(points: f64) -> u32 {
    (points * 20.0).round() as u32
}

pub fn paragraph(style: &str, runs: &str) -> String {
    paragraph_with(style, "", runs)
}

/// `properties` override those of the style.
pub fn paragraph_with(style: &str, properties: &str, runs: &str) -> String {
    format!("<w:p><w:pPr><w:pStyle w:val=\"{style}\"/>{properties}</w:pPr>{runs}</w:p>")
}

pub fn run(text: &str) -> String {
    run_with("", text)
}

pub fn run_with(properties: &str, text: &str) -> String {
    let properties = if properties.is_empty() { String::new() } else { format!("<w:rPr>{properties}</w:rPr>") };
    // Word's usual fonts may lack the narrow space of French numbers.
    let text = escape(text).replace(['\t', '\n', '\r'], " ").replace('\u{202f}', "\u{a0}");
    format!("<w:r>{properties}<w:t xml:space=\"preserve\">{text}</w:t></w:r>")
}

pub const FIELD_END: &str = "<w:r><w:fldChar w:fldCharType=\"end\"/></w:r>";

/// What comes before a field's present value. No text of the user's belongs in `instruction`.
pub fn field_start(instruction: &str) -> String {
    format!(
        "<w:r><w:fldChar w:fldCharType=\"begin\"/></w:r>\
         <w:r><w:instrText xml:space=\"preserve\"> {instruction} </w:instrText></w:r>\
         <w:r><w:fldChar w:fldCharType=\"separate\"/></w:r>"
    )
}

fn field(instruction: &str, value: &str) -> String {
    field_start(instruction) + &run(value) + FIELD_END
}

/// The runs of a caption, numbered in the sequence of its label as Word's own captions are.
pub fn caption(label: &str, anchor: Anchor, title: &str) -> String {
    let number = field(&format!("SEQ {label} \\* ARABIC"), &anchor.number().to_string());
    run(&format!("{label} ")) + &anchor.around(&number) + &run(&format!(". {title}"))
}
