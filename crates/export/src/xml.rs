//! XML built from the inside out: each function returns markup, which may become the content of another element.

use quick_xml::Writer;
use quick_xml::escape::unescape;
use quick_xml::events::{BytesDecl, BytesText, Event};

use crate::Refusal;

/// A name, and a value that is not yet escaped.
pub type Attribute<'a> = (&'a str, &'a str);

fn markup(write: impl FnOnce(&mut Writer<Vec<u8>>) -> std::io::Result<()>) -> String {
    let mut writer = Writer::new(Vec::new());
    write(&mut writer).expect("writing to memory cannot fail");
    String::from_utf8(writer.into_inner()).expect("only text was written")
}

/// An element around `content`, which is markup.
pub fn element(name: &str, attributes: &[Attribute], content: &str) -> String {
    markup(|writer| {
        let element = writer.create_element(name).with_attributes(attributes.iter().copied());
        match content {
            "" => element.write_empty().map(drop),
            _ => element.write_text_content(BytesText::from_escaped(content)).map(drop),
        }
    })
}

/// An element with no content.
pub fn empty(name: &str, attributes: &[Attribute]) -> String {
    element(name, attributes, "")
}

/// An element with each child on a line of its own.
pub fn block(name: &str, attributes: &[Attribute], children: impl IntoIterator<Item = String>) -> String {
    element(name, attributes, &children.into_iter().fold("\n".to_owned(), |lines, child| lines + &child + "\n"))
}

/// Any text, as markup.
pub fn text(text: &str) -> String {
    markup(|writer| writer.write_event(Event::Text(BytesText::new(text))))
}

/// The file around its root element. It is refused if it holds a control character that XML has no way to write.
pub fn document(root: &str) -> Result<String, Refusal> {
    let is_forbidden = |c: &char| (*c < ' ' && !matches!(c, '\n' | '\t')) || matches!(c, '\u{fffe}' | '\u{ffff}');
    for piece in root.split(['"', '<', '>']) {
        if let Some(character) = piece.chars().find(is_forbidden) {
            let text = unescape(piece).unwrap_or(piece.into());
            return Err(Refusal::Characters(text.into(), format!("U+{:04X}", character as u32)));
        }
    }
    let declaration = markup(|writer| writer.write_event(Event::Decl(BytesDecl::new("1.0", Some("UTF-8"), None))));
    Ok(format!("{declaration}\n{root}\n"))
}

#[cfg(test)]
mod tests {
    use super::*;

    /// XML 1.0, §3.3.3: a parser turns a literal tab or line break in an attribute into a space.
    #[test]
    fn an_attribute_keeps_its_white_space_and_content_is_escaped_once() {
        let inner = element("b", &[("name", "x\t\n\r\"")], &text("1 < 2 & 3"));
        assert_eq!(element("a", &[], &inner), r#"<a><b name="x&#9;&#10;&#13;&quot;">1 &lt; 2 &amp; 3</b></a>"#);
    }

    #[test]
    fn a_control_character_is_refused_with_the_text_as_it_was_given() {
        let refusal = document(&empty("a", &[("name", "l'âge\u{1}")]));
        assert!(matches!(refusal, Err(Refusal::Characters(text, code)) if text == "l'âge\u{1}" && code == "U+0001"));
        assert!(document(&element("a", &[], &text("tab\tand\r\nline"))).is_ok());
    }
}
