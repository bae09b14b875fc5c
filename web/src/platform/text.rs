//! Text as the user types it.

/// Codes are parted by semicolons, since a comma may be a decimal mark.
pub fn codes(text: &str) -> Vec<String> {
    text.split(';').map(str::trim).filter(|code| !code.is_empty()).map(String::from).collect()
}
