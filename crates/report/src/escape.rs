//! Keeps a user's text as text, in HTML and in XML.

/// Text made safe for HTML or XML, between tags or in an attribute in double quotes.
pub fn escape(text: &str) -> String {
    legible(text).replace('&', "&amp;").replace('<', "&lt;").replace('>', "&gt;").replace('"', "&quot;")
}

/// Replaces each character that XML forbids by its symbol, such as ␛. One of them would make a whole file unreadable.
pub fn legible(text: &str) -> String {
    const CONTROL_PICTURES: u32 = 0x2400;
    let shown = |letter: char| match letter {
        '\t' | '\n' | '\r' => Some(letter),
        '\0'..' ' => char::from_u32(CONTROL_PICTURES + u32::from(letter)),
        '\u{fffe}' | '\u{ffff}' => None,
        _ => Some(letter),
    };
    text.chars().map(|letter| shown(letter).unwrap_or(char::REPLACEMENT_CHARACTER)).collect()
}
