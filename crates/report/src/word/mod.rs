//! A document as a Word file: Office Open XML (ECMA-376), with Word's built-in styles and its charts as PNG.

mod body;
mod figure;
mod markup;
mod table;

use std::io::{Cursor, Write};

use ardoise_chart::Plot;
use ardoise_engine::download::Bytes;
use ardoise_engine::{Notice, Session, Task};
use ardoise_text::{Text, tr};
use serde::{Deserialize, Serialize};
use zip::result::ZipResult;
use zip::write::SimpleFileOptions;
use zip::{CompressionMethod, ZipWriter};

use crate::Document;
use crate::columns::Font;
use crate::escape::escape;
use crate::flow::{self, Block};

const DECLARATION: &str = "<?xml version=\"1.0\" encoding=\"UTF-8\" standalone=\"yes\"?>\n";

/// The parts of a Word file, each under its path. Running it packs them into the `.docx`.
#[derive(Clone, Debug, PartialEq, Eq, Serialize, Deserialize)]
pub struct WordFile(Vec<(String, Bytes)>);

impl Document {
    /// The charts that [`Document::word`] needs a picture of, each with the width to draw it at, in CSS pixels.
    pub fn charts(&self) -> Vec<(Plot, f64)> {
        let figures = |block| if let Block::Figures(figures) = block { figures } else { Vec::new() };
        flow::blocks(self, Font::Calibri)
            .into_iter()
            .flat_map(figures)
            .map(|figure| (figure.plot, figure.width))
            .collect()
    }

    /// The report for Word. `pictures` has a PNG of each of [`Document::charts`], in order and at any resolution.
    pub fn word(&self, pictures: Vec<Vec<u8>>) -> WordFile {
        let language = self.lang.pick("en-GB", "fr-FR");
        let title = escape(&self.title);
        let author = escape(&self.author);
        let properties = format!(include_str!("parts/core.xml"), title = title, author = author, language = language);
        let links: String = (1..=pictures.len()).map(figure::link).collect();
        let texts = [
            ("[Content_Types].xml", include_str!("parts/types.xml").into()),
            ("_rels/.rels", include_str!("parts/package-links.xml").into()),
            ("docProps/core.xml", properties),
            ("word/document.xml", format!(include_str!("parts/document.xml"), body = body::write(self))),
            ("word/_rels/document.xml.rels", format!(include_str!("parts/document-links.xml"), pictures = links)),
            ("word/styles.xml", format!(include_str!("parts/styles.xml"), language = language)),
            ("word/numbering.xml", include_str!("parts/numbering.xml").into()),
            ("word/settings.xml", include_str!("parts/settings.xml").into()),
            ("word/footer.xml", include_str!("parts/footer.xml").into()),
        ];
        let texts = texts.map(|(path, xml)| (path.to_string(), Bytes(format!("{DECLARATION}{xml}").into_bytes())));
        let pictures = (1..).zip(pictures).map(|(number, png)| (format!("word/{}", figure::path(number)), Bytes(png)));
        WordFile(texts.into_iter().chain(pictures).collect())
    }
}

impl WordFile {
    fn pack(self) -> ZipResult<Vec<u8>> {
        let mut archive = ZipWriter::new(Cursor::new(Vec::new()));
        // These options carry no date, so the same report is the same file.
        let options = SimpleFileOptions::DEFAULT.compression_method(CompressionMethod::Deflated);
        for (path, bytes) in self.0 {
            archive.start_file(path, options)?;
            archive.write_all(&bytes.0)?;
        }
        Ok(archive.finish()?.into_inner())
    }
}

impl Task for WordFile {
    const NAME: &'static str = "word_file";
    type Report = Bytes;

    fn run(self, _: &mut Session) -> Result<Bytes, Notice> {
        self.pack().map(Bytes).map_err(|error| {
            let message = Text::both(|lang| {
                tr!(
                    lang,
                    "The Word file could not be written: {error}.",
                    "Le fichier Word n’a pas pu être écrit : {error}."
                )
            });
            Notice::new("unwritable", message)
        })
    }
}
