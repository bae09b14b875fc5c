//! Problems, notes and choices in words.

mod notes;
mod problems;

use ardoise_text::{Lang, tr};

use crate::{DateOrder, Decimal, Kind, Separator};

fn first_few(names: &[String], lang: Lang) -> String {
    let mut shown: Vec<String> = names.iter().take(30).map(|name| lang.quote(name)).collect();
    if names.len() > shown.len() {
        shown.push(lang.counted(names.len() - shown.len(), ["other", "others"], ["autre", "autres"]));
    }
    lang.list(&shown)
}

impl Kind {
    /// The kind's name, for a reader.
    pub fn name(self, lang: Lang) -> &'static str {
        match self {
            Self::Number => lang.pick("Number", "Nombre"),
            Self::Category => lang.pick("Category", "Catégorie"),
            Self::Date => "Date",
            Self::Identifier => lang.pick("Identifier", "Identifiant"),
            Self::Text => lang.pick("Free text", "Texte libre"),
        }
    }
}

impl Separator {
    /// The separator's name, for a reader.
    pub fn name(self, lang: Lang) -> &'static str {
        match self {
            Self::Tab => lang.pick("Tab", "Tabulation"),
            Self::Semicolon => lang.pick("Semicolon", "Point-virgule"),
            Self::Pipe => lang.pick("Vertical bar", "Barre verticale"),
            Self::Comma => lang.pick("Comma", "Virgule"),
            Self::Aligned => lang.pick("Aligned columns", "Colonnes alignées"),
            Self::Space => lang.pick("Spaces", "Espaces"),
            Self::Colon => lang.pick("Colon", "Deux-points"),
        }
    }
}

impl Decimal {
    /// The mark's name, for a reader.
    pub fn name(self, lang: Lang) -> &'static str {
        if self == Self::Point {
            lang.pick("Decimal point", "Point décimal")
        } else {
            lang.pick("Decimal comma", "Virgule décimale")
        }
    }

    /// The mark that a language writes.
    pub fn of(lang: Lang) -> Self {
        lang.pick(Self::Point, Self::Comma)
    }
}

impl DateOrder {
    /// The order's name, for a reader.
    pub fn name(self, lang: Lang) -> &'static str {
        if self == Self::DayFirst {
            lang.pick("Day first", "Jour en premier")
        } else {
            lang.pick("Month first", "Mois en premier")
        }
    }
}

impl crate::Reading {
    /// How the file was read, as a few short phrases.
    pub fn describe(&self, lang: Lang) -> Vec<String> {
        let mut phrases: Vec<String> =
            self.archive.iter().chain(&self.format).map(|format| format.name().into()).collect();
        if let Some(sheet) = &self.sheet {
            let sheet = lang.quote(sheet);
            let is_file = self.dialect.is_some() || self.format.is_some();
            phrases.push(if is_file { sheet } else { tr!(lang, "sheet {sheet}", "feuille {sheet}") });
        }
        if let Some(dialect) = &self.dialect {
            let separator = dialect.separator.name(lang).to_lowercase();
            phrases.push(dialect.encoding.clone());
            phrases.push(tr!(lang, "separator: {separator}", "séparateur : {separator}"));
            phrases.push(self.decimal.name(lang).to_lowercase());
        }
        phrases
    }
}
