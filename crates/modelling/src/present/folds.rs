//! What is said when a fit stands and its cross-validation fails.

use ardoise_dataset::Notice;
use ardoise_text::{Text, tr};

use crate::cross_validation::CrossValidate;

impl CrossValidate {
    /// Its refusal, as a warning beside a fit that stands.
    pub fn failure(refusal: &Notice) -> Notice {
        let message = Text::both(|lang| {
            tr!(lang, "There is no cross-validated AUC. ", "Il n’y a pas d’AUC en validation croisée. ")
                + refusal.message.get(lang)
        });
        Notice::new("not_cross_validated", message)
    }
}
