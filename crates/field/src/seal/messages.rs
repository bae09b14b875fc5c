//! Why sealing or opening failed, in words.

use std::fmt;

use ardoise_text::{Explain, Lang};

use super::Error;

impl Explain for Error {
    fn code(&self) -> &'static str {
        match self {
            Self::PrivateKey => "private_key",
            Self::NotARecipient => "not_a_public_key",
            Self::NoIdentity => "no_private_key",
            Self::WrongIdentity => "wrong_private_key",
            Self::Damaged => "damaged_seal",
        }
    }

    fn explain(&self, lang: Lang) -> String {
        let sentences = match self {
            Self::PrivateKey => lang.pick(
                "This is a private key: it must stay at head office, and never goes into a kit. Give the public \
                 key, which starts with “age1”.",
                "Ceci est une clé privée : elle doit rester au siège et n’entre jamais dans un kit. Indiquez la clé \
                 publique, qui commence par « age1 ».",
            ),
            Self::NotARecipient => lang.pick(
                "This is not a whole public key. One starts with “age1” and has 62 characters: copy it again.",
                "Ce n’est pas une clé publique intacte. Elle commence par « age1 » et compte 62 caractères : \
                 copiez-la de nouveau.",
            ),
            Self::NoIdentity => lang.pick(
                "The key file holds no whole private key, on a line that starts with “AGE-SECRET-KEY-1”.",
                "Le fichier de clé ne contient aucune clé privée intacte, sur une ligne commençant par \
                 « AGE-SECRET-KEY-1 ».",
            ),
            Self::WrongIdentity => lang.pick(
                "This file was sealed to another key. Give the private key that goes with the agent’s kit.",
                "Ce fichier a été scellé avec une autre clé. Fournissez la clé privée qui correspond au \
                 kit de l’agent.",
            ),
            Self::Damaged => lang.pick(
                "This sealed file was cut short or altered. Ask the agent to send it again.",
                "Ce fichier scellé est tronqué ou altéré. Demandez à l’agent de le renvoyer.",
            ),
        };
        sentences.into()
    }
}

impl fmt::Display for Error {
    fn fmt(&self, formatter: &mut fmt::Formatter) -> fmt::Result {
        formatter.write_str(&self.explain(Lang::En))
    }
}

impl std::error::Error for Error {}
