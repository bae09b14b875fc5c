//! What a field kit says of itself, beside its model.

use serde::{Deserialize, Serialize};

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

impl Kit {
    /// Whether it may no longer record a decision on a day given as `YYYY-MM-DD`.
    pub fn has_expired(&self, today: &str) -> bool {
        self.expiry.as_deref().is_some_and(|expiry| today > expiry)
    }
}
