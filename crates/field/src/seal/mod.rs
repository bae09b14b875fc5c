//! Seals a file to head office's public key, in the `age` format, and opens it with the private key.
//!
//! ```
//! use ardoise_field::seal::{self, KeyPair};
//!
//! let keys = KeyPair::generate();
//! let sealed = seal::seal(b"decisions", &keys.recipient)?;
//! assert!(seal::is_sealed(&sealed));
//! assert_eq!(seal::open(&sealed, &keys.identity_file)?, b"decisions");
//! # Ok::<(), seal::Error>(())
//! ```
#![expect(deprecated, reason = "the `age` command of Debian reads X25519 keys, and not the newer post-quantum ones")]

mod messages;

use std::io::Read;

use age::secrecy::ExposeSecret;
use age::x25519::{Identity, Recipient};
use age::{DecryptError, Decryptor};

const HEADER: &[u8] = b"age-encryption.org/";
const PRIVATE_PREFIX: &str = "AGE-SECRET-KEY-";
/// A file of keys is a few lines long.
const LARGEST_IDENTITY_FILE: usize = 64_000;

/// Why a file cannot be sealed or opened. None holds a key, so that no message can show one.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Error {
    /// A private key was given where only the public one belongs.
    PrivateKey,
    /// The text is not an X25519 public key.
    NotARecipient,
    /// The key file holds no X25519 private key.
    NoIdentity,
    /// The file was sealed to another key.
    WrongIdentity,
    /// The file was cut short or altered.
    Damaged,
}

/// A new key for head office.
#[derive(Clone, PartialEq, Eq)]
pub struct KeyPair {
    /// The public key, which goes into kits.
    pub recipient: String,
    /// The private key, as `age-keygen` writes it.
    pub identity_file: String,
}

impl KeyPair {
    /// Draws one from the randomness of the system or of the browser.
    pub fn generate() -> Self {
        let identity = Identity::generate();
        let recipient = identity.to_public().to_string();
        let identity_file = format!("# public key: {recipient}\n{}\n", identity.to_string().expose_secret());
        Self { recipient, identity_file }
    }
}

/// Whether a file starts as a sealed one does.
pub fn is_sealed(file: &[u8]) -> bool {
    file.starts_with(HEADER)
}

/// Whether a file is one of private keys.
pub fn is_identity(file: &[u8]) -> bool {
    file.len() <= LARGEST_IDENTITY_FILE && private_keys(&String::from_utf8_lossy(file)).next().is_some()
}

/// Whether a private key is anywhere in a text.
pub fn shows_private_key(text: &str) -> bool {
    text.to_ascii_uppercase().contains(PRIVATE_PREFIX)
}

/// Checks a public key, whose checksum catches a slip in copying it.
pub fn check_recipient(text: &str) -> Result<(), Error> {
    recipient(text).map(drop)
}

fn recipient(text: &str) -> Result<Recipient, Error> {
    if shows_private_key(text) {
        return Err(Error::PrivateKey);
    }
    text.trim().parse().map_err(|_| Error::NotARecipient)
}

fn private_keys(identity_file: &str) -> impl Iterator<Item = &str> {
    identity_file.trim_start_matches('\u{feff}').lines().map(str::trim).filter(|line| line.starts_with(PRIVATE_PREFIX))
}

/// A file that only the holder of this public key's private key can open.
pub fn seal(plain: &[u8], public_key: &str) -> Result<Vec<u8>, Error> {
    age::encrypt(&recipient(public_key)?, plain).map_err(|_| Error::NotARecipient)
}

/// Opens a sealed file with any of the private keys in a key file.
pub fn open(sealed: &[u8], identity_file: &str) -> Result<Vec<u8>, Error> {
    let identities: Vec<Identity> = private_keys(identity_file).filter_map(|key| key.parse().ok()).collect();
    if identities.is_empty() {
        return Err(Error::NoIdentity);
    }
    let decryptor = Decryptor::new_buffered(sealed).map_err(|_| Error::Damaged)?;
    let keys = identities.iter().map(|identity| identity as &dyn age::Identity);
    let mut reader = decryptor.decrypt(keys).map_err(|error| match error {
        DecryptError::NoMatchingKeys => Error::WrongIdentity,
        _ => Error::Damaged,
    })?;
    let mut plain = Vec::new();
    reader.read_to_end(&mut plain).map_err(|_| Error::Damaged)?;
    Ok(plain)
}
