//! A file as lines of text, for what is not a table of loans.

use super::encoding::{self, Head};
use super::readers::read_verbatim;
use super::recognise::{self, Content};
use super::source::Source;
use crate::{Problem, ReadOptions, cell};

/// A text file in any encoding. A workbook's rows come with tabs between their cells, each on the line of its number.
pub fn read_lines(source: &dyn Source) -> Result<String, Problem> {
    if recognise::content(source)? == Content::Text {
        return match Head::read(source, None, None) {
            Ok(head) if head.whole => Ok(head.text),
            Ok(_) | Err(Problem::BadEncoding { .. }) => Ok(encoding::whole_text(source, None)?.0),
            Err(problem) => Err(problem),
        };
    }
    let options = ReadOptions { header: Some(false), skip: Some(0), keep_footer: true, ..ReadOptions::default() };
    let file = read_verbatim(source, &options, &mut |_| {})?;
    let mut lines = Vec::new();
    for row in 0..file.rows() {
        let text = |column| cell::shown(file.cell(row, column)).replace(char::is_control, " ");
        lines.resize(lines.len().max(file.line(row) as usize - 1), String::new());
        lines.push((0..file.ragged(row).unwrap_or(file.headings.len())).map(text).collect::<Vec<_>>().join("\t"));
    }
    Ok(lines.join("\n"))
}
