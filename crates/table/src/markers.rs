//! The marks around a cell's text that are no part of what it says.

/// Starts a cell that a workbook stored as a number, which no decimal mark may reinterpret.
/// Text files cannot contain it: they are refused as binary.
pub(crate) const STORED_NUMBER: char = '\0';

/// Marks with no width: direction controls, zero-width spaces, byte-order marks and the DOS end of file.
pub(crate) fn is_invisible(c: char) -> bool {
    matches!(c, '\u{1a}' | '\u{61c}' | '\u{200b}' | '\u{200e}' | '\u{200f}' | '\u{feff}')
        || matches!(c, '\u{202a}'..='\u{202e}' | '\u{2066}'..='\u{2069}')
}

/// The cell without outer spaces, and without the `="…"` that exports use to keep leading zeros.
pub fn trim(cell: &str) -> &str {
    let cell = cell.trim_matches(|c: char| c.is_whitespace() || is_invisible(c));
    cell.strip_prefix("=\"")
        .and_then(|rest| rest.strip_suffix('"'))
        .filter(|inner| !inner.contains('"'))
        .unwrap_or(cell)
}
