//! Guesses from its name whether a variable says who the applicant is. It is a suggestion: the law differs by country.

use ardoise_table::cell::fold;

use crate::Model;
use crate::model::Input;

/// In English and in French, without accents.
const WORDS: &[&str] = &[
    "sex",
    "sexe",
    "gender",
    "genre",
    "male",
    "female",
    "homme",
    "femme",
    "pregnant",
    "grossesse",
    "birth",
    "dob",
    "naissance",
    "marital",
    "married",
    "marriage",
    "marie",
    "mariee",
    "mariage",
    "matrimonial",
    "matrimoniale",
    "nationality",
    "nationalite",
    "citizen",
    "citizenship",
    "foreign",
    "foreigner",
    "etranger",
    "etrangere",
    "ethnic",
    "ethnicity",
    "ethnie",
    "race",
    "caste",
    "religion",
    "disability",
    "disabled",
    "handicap",
];
const PAIRS: [[&str; 2]; 5] =
    [["personal", "status"], ["civil", "status"], ["family", "status"], ["etat", "civil"], ["situation", "familiale"]];
/// Beside one of these, a word is not about a person: the age of an account, a foreign currency.
const THINGS: &[&str] = &[
    "account",
    "loan",
    "credit",
    "line",
    "firm",
    "company",
    "business",
    "vehicle",
    "car",
    "property",
    "currency",
    "debt",
    "compte",
    "pret",
    "entreprise",
    "societe",
    "vehicule",
    "bien",
    "devise",
    "dette",
];

/// The words of `MaritalStatus`, `marital_status` or `État civil`, in lower case and without accents.
fn words(name: &str) -> Vec<String> {
    let mut spaced = String::new();
    for letter in name.chars() {
        if letter.is_uppercase() && spaced.ends_with(char::is_lowercase) {
            spaced.push(' ');
        }
        spaced.push(letter);
    }
    let is_accent = |letter: char| ('\u{300}'..='\u{36f}').contains(&letter);
    let plain = fold(&spaced).replace(is_accent, "");
    plain.split(|letter: char| !letter.is_alphabetic()).filter(|word| !word.is_empty()).map(String::from).collect()
}

fn names_a_person(name: &str, says: fn(&[String]) -> bool) -> bool {
    let words = words(name);
    says(&words) && !words.iter().any(|word| THINGS.contains(&word.as_str()))
}

/// Whether a name or a label reads as a person's age.
pub fn looks_like_age(name: &str) -> bool {
    names_a_person(name, |words| words.iter().any(|word| word == "age"))
}

/// Whether a name or a label reads as sex, age, marital status, nationality or the like.
///
/// ```
/// use ardoise_credit::protected::looks_protected;
///
/// assert!(["Âge", "SEX", "MaritalStatus", "état civil", "foreign_worker"].into_iter().all(looks_protected));
/// assert!(!["mortgage", "CLAGE", "account_age", "status", "Essex"].into_iter().any(looks_protected));
/// ```
pub fn looks_protected(name: &str) -> bool {
    looks_like_age(name)
        || names_a_person(name, |words| {
            words.iter().any(|word| WORDS.contains(&word.as_str()))
                || words.windows(2).any(|pair| PAIRS.iter().any(|known| pair == known))
        })
}

impl Input {
    /// Whether it is marked as protected, or its name or a label suggests that it should be.
    pub fn may_be_protected(&self) -> bool {
        self.protected || [&self.name, &self.label.en, &self.label.fr].into_iter().any(|name| looks_protected(name))
    }
}

impl Model {
    /// The inputs that enter the score and [may be protected](Input::may_be_protected).
    pub fn protected_in_score(&self) -> Vec<Input> {
        self.without_policy().inputs.iter().filter(|input| input.may_be_protected()).cloned().collect()
    }
}
