//! Colours by role, so that a chart follows the page's theme.

use serde::{Deserialize, Serialize};

/// The role of a colour. A [`Palette`] gives the colour itself.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize, Deserialize)]
pub enum Ink {
    /// The background.
    Ground,
    /// Titles and labels.
    Text,
    /// Ticks, guides and whatever is only context.
    Muted,
    /// Grid lines.
    Rule,
    /// The main series.
    Accent,
    /// Set against the accent.
    Second,
    /// For a third series.
    Third,
    /// For a fourth series.
    Fourth,
    /// A reassuring figure.
    Good,
    /// A figure to watch.
    Caution,
    /// An alarming figure.
    Bad,
}

impl Ink {
    /// Inks for any number of lines.
    pub fn series() -> impl Iterator<Item = Self> {
        [Self::Accent, Self::Third, Self::Second, Self::Fourth, Self::Bad, Self::Good, Self::Caution, Self::Text]
            .into_iter()
            .cycle()
    }
}

/// One colour an [`Ink`], as `0xRRGGBB`.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Palette(pub [u32; 11]);

impl Palette {
    /// The CSS custom property of each ink.
    pub const PROPERTIES: [&str; 11] = [
        "--paper",
        "--text",
        "--muted",
        "--rule",
        "--accent",
        "--second",
        "--third",
        "--fourth",
        "--good",
        "--caution",
        "--bad",
    ];
    /// For paper and files.
    pub const LIGHT: Self = Self([
        0xffffff, 0x1b232c, 0x586572, 0xdde2e7, 0x1f5a96, 0x9a5b9c, 0x1b9aa3, 0xd2783c, 0x1c7043, 0x8a5a00, 0xb3261e,
    ]);

    pub(crate) fn rgb(&self, ink: Ink) -> (u8, u8, u8) {
        let [_, red, green, blue] = self.0[ink as usize].to_be_bytes();
        (red, green, blue)
    }
}
