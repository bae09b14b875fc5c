//! The two languages, and text that exists in both.

use serde::{Deserialize, Serialize};

/// A language of the product.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Serialize, Deserialize)]
#[serde(rename_all = "lowercase")]
pub enum Lang {
    /// English.
    #[default]
    En,
    /// French.
    Fr,
}

impl Lang {
    /// French for tags such as `fr` and `fr-CA`, and English for any other.
    pub fn from_tag(tag: &str) -> Self {
        let primary = tag.split(['-', '_']).next().unwrap_or_default();
        if primary.eq_ignore_ascii_case("fr") { Self::Fr } else { Self::En }
    }

    /// `en` or `fr`.
    pub fn tag(self) -> &'static str {
        self.pick("en", "fr")
    }

    /// The English or the French of two things.
    pub fn pick<T>(self, en: T, fr: T) -> T {
        match self {
            Self::En => en,
            Self::Fr => fr,
        }
    }

    /// A user's text in quotation marks, shortened if it would swamp a message.
    pub fn quote(self, text: &str) -> String {
        const LONGEST: usize = 80;
        let mut shown: String = text.chars().take(LONGEST).map(|c| if c.is_control() { ' ' } else { c }).collect();
        if text.chars().nth(LONGEST).is_some() {
            shown.push('…');
        }
        self.quotation_marks().join(&shown)
    }

    /// The opening mark and the closing one, with their spaces.
    pub fn quotation_marks(self) -> [&'static str; 2] {
        self.pick(["“", "”"], ["«\u{a0}", "\u{a0}»"])
    }

    /// Items as a sentence lists them: `a, b and c`.
    pub fn list(self, items: &[String]) -> String {
        match items {
            [] => String::new(),
            [only] => only.clone(),
            [first @ .., last] => format!("{} {} {last}", first.join(", "), self.pick("and", "et")),
        }
    }

    /// A user's texts, each in quotation marks, as a list.
    pub fn quote_all(self, items: &[String]) -> String {
        self.list(&items.iter().map(|item| self.quote(item)).collect::<Vec<_>>())
    }

    /// A count with its noun. Each pair is singular then plural; French keeps zero singular.
    pub fn counted(self, count: usize, en: [&str; 2], fr: [&str; 2]) -> String {
        let noun = self.pick(en[usize::from(count != 1)], fr[usize::from(count > 1)]);
        format!("{} {noun}", self.count(count))
    }

    /// `1 row`, `2 rows`.
    pub fn rows(self, count: usize) -> String {
        self.counted(count, ["row", "rows"], ["ligne", "lignes"])
    }
}

/// Text in both languages, so that a report can change language without being computed again.
#[derive(Clone, Debug, Default, PartialEq, Eq, Serialize, Deserialize)]
#[serde(deny_unknown_fields)]
pub struct Text {
    /// In English.
    pub en: String,
    /// In French.
    pub fr: String,
}

impl Text {
    /// From its English and its French.
    pub fn new(en: &str, fr: &str) -> Self {
        Self { en: en.into(), fr: fr.into() }
    }

    /// Text that reads the same in both languages, such as a name.
    pub fn same(text: &str) -> Self {
        Self::new(text, text)
    }

    /// Writes the text once for each language.
    pub fn both(write: impl Fn(Lang) -> String) -> Self {
        Self { en: write(Lang::En), fr: write(Lang::Fr) }
    }

    /// The text in one language.
    pub fn get(&self, lang: Lang) -> &str {
        lang.pick(&self.en, &self.fr)
    }

    /// Whether there is nothing in either language.
    pub fn is_empty(&self) -> bool {
        self.en.is_empty() && self.fr.is_empty()
    }
}

/// A problem or a warning that can be put into words.
pub trait Explain {
    /// A stable name for programs, such as `rows_dropped`.
    fn code(&self) -> &'static str;

    /// Whole sentences that give the cause and the place.
    fn explain(&self, lang: Lang) -> String;

    /// The explanation in both languages.
    fn text(&self) -> Text {
        Text::both(|lang| self.explain(lang))
    }
}
