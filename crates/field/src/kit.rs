//! What a field kit says of itself, beside its model.

use ardoise_table::{DateOrder, date};
use serde::{Deserialize, Serialize};

use crate::seal;

/// Head office's settings for a kit.
#[derive(Clone, Debug, Default, PartialEq, Serialize, Deserialize)]
pub struct Kit {
    /// Its name and version.
    #[serde(flatten)]
    pub edition: Edition,
    /// The day when it was made, as `YYYY-MM-DD`.
    pub date: String,
    /// The last day on which it may record a decision.
    #[serde(default, skip_serializing_if = "Option::is_none")]
    pub expiry: Option<String>,
    /// Head office's `age` public key, if what the kit sends is to be sealed.
    #[serde(default, skip_serializing_if = "Option::is_none")]
    pub recipient: Option<String>,
}

/// Which kit made a decision. Every version of one name shares its decisions on a device.
#[derive(Clone, Debug, Default, PartialEq, Eq, Serialize, Deserialize)]
pub struct Edition {
    /// Such as the loan product.
    pub name: String,
    /// As head office numbers it.
    pub version: String,
}

/// Why a kit cannot be made.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Fault {
    /// Its name has no letter or digit.
    NoName,
    /// Its version has none.
    NoVersion,
    /// Its expiry is not a day of the calendar.
    NotADay,
    /// Its expiry is before its date.
    Expired,
    /// Its public key is not one, or a private key is in one of its fields.
    Key(seal::Error),
}

impl Edition {
    /// The name without its case, spaces and punctuation, which are easily typed otherwise in the next version.
    ///
    /// It names the kit's database, so it must never change.
    pub fn key(&self) -> String {
        self.name.chars().filter(|letter| letter.is_alphanumeric()).flat_map(char::to_lowercase).collect()
    }

    /// The version with one added to its last number.
    ///
    /// ```
    /// use ardoise_field::Edition;
    ///
    /// let after = |version: &str| Edition { name: "Loans".into(), version: version.into() }.next_version();
    /// assert_eq!([after("9"), after("2026.09b"), after("pilot")], ["10", "2026.10b", "pilot 2"]);
    /// ```
    pub fn next_version(&self) -> String {
        let to_last_digit = self.version.trim_end_matches(|c: char| !c.is_ascii_digit());
        let before = to_last_digit.trim_end_matches(|c: char| c.is_ascii_digit());
        let digits = &to_last_digit[before.len()..];
        let after = &self.version[to_last_digit.len()..];
        match digits.parse::<u32>() {
            Ok(number) => format!("{before}{:0width$}{after}", u64::from(number) + 1, width = digits.len()),
            Err(_) => format!("{} 2", self.version),
        }
    }
}

impl Kit {
    /// Checks the settings before they go into a kit.
    pub fn check(&self) -> Result<(), Fault> {
        let Edition { name, version } = &self.edition;
        if seal::shows_private_key(name) || seal::shows_private_key(version) {
            return Err(Fault::Key(seal::Error::PrivateKey));
        } else if !name.contains(char::is_alphanumeric) {
            return Err(Fault::NoName);
        } else if !version.contains(char::is_alphanumeric) {
            return Err(Fault::NoVersion);
        }
        let is_day = |text: &String| date::parse(text, DateOrder::DayFirst).map(date::iso).as_ref() == Some(text);
        if !self.expiry.iter().all(is_day) {
            return Err(Fault::NotADay);
        } else if self.has_expired(&self.date) {
            return Err(Fault::Expired);
        }
        self.recipient.as_deref().map_or(Ok(()), seal::check_recipient).map_err(Fault::Key)
    }

    /// Whether it may no longer record a decision on a day given as `YYYY-MM-DD`.
    pub fn has_expired(&self, today: &str) -> bool {
        self.expiry.as_deref().is_some_and(|expiry| today > expiry)
    }
}
