//! The warning that a score rests on who the applicant is.

use ardoise_credit::Model;
use ardoise_text::tr;

use crate::ui::lang;

/// None if no input of the score is protected, or looks so.
pub fn protected_sentence(model: &Model) -> Option<String> {
    let lang = lang();
    let labels: Vec<String> = model.protected_in_score().iter().map(|input| input.label(lang).into()).collect();
    let labels = (!labels.is_empty()).then(|| lang.quote_all(&labels))?;
    Some(tr!(
        lang,
        "The score uses {labels}, which the law may forbid as a ground for lending. Check before you lend on it.",
        "Le score utilise {labels}, ce que la loi peut interdire comme critère d’octroi. À vérifier avant de prêter."
    ))
}
