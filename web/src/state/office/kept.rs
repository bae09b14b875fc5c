//! A file that head office keeps. Its key says all that is known of it: see `docs/storage.md`.

use sha2::{Digest, Sha256};

use crate::platform::browser;

/// What a file is for.
#[derive(Clone, Copy, PartialEq)]
pub enum Purpose {
    Decisions,
    Repayments,
}

impl Purpose {
    fn name(self) -> &'static str {
        match self {
            Self::Decisions => "decisions",
            Self::Repayments => "repayments",
        }
    }
}

/// Its key is `PURPOSE/TIME/DIGEST/NAME`, so files list in the order received.
#[derive(Clone, PartialEq)]
pub struct Kept {
    pub key: String,
    pub digest: String,
    pub name: String,
}

impl Kept {
    pub fn new(purpose: Purpose, name: String, bytes: &[u8]) -> Self {
        let digest: String = Sha256::digest(bytes)[..16].iter().map(|byte| format!("{byte:02x}")).collect();
        Self { key: format!("{}/{}/{digest}/{name}", purpose.name(), browser::later()), digest, name }
    }

    /// The file under a key, if it has this purpose.
    pub fn of(key: &str, purpose: Purpose) -> Option<Self> {
        let [kind, _, digest, name] = key.splitn(4, '/').collect::<Vec<_>>()[..] else { return None };
        (kind == purpose.name()).then(|| Self { key: key.into(), digest: digest.into(), name: name.into() })
    }
}
