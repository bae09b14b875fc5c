//! The course exercise. Every expected answer is computed from the accounts and the `course` model.
//!
//! ```
//! use ardoise_course::Case;
//! use ardoise_text::Lang;
//!
//! // Delsol's financial autonomy is its equity over its total assets.
//! let [equity, assets] = Case::default().accounts(Lang::Fr).unwrap().fractions[0];
//! assert_eq!(Lang::En.percent(equity / assets, 1), "14.6%");
//! ```
#![warn(missing_docs)]

mod case;
mod check;
mod lending;
mod matrix;
mod question;
mod signs;

use ardoise_text::Lang;

pub use self::case::{Accounts, Case, RATINGS};
pub use self::check::{Expected, Feedback, Item};
pub use self::lending::Worked;
pub use self::matrix::{Counts, Sample, SimulatedFirms};
pub use self::question::Question;
pub use self::signs::signs;

/// What puzzles students in the course's own text.
pub fn oddities(lang: Lang) -> [&'static str; 3] {
    lang.pick(
        [
            "The course’s annex defines RN over equity, which makes it 42.8% for Delsol and the grade AA. Its accounts \
             print 4.31%, which is over turnover. We follow the accounts.",
            "Grade DD weighs 150%, more than the worse grade D at 100%. We keep the weights as published.",
            "The course’s standardised table keeps 100% down to B−, whereas Basel II stops at BB− and weighs lower \
             ratings at 150%. Question 5 uses the course’s table.",
        ],
        [
            "L’annexe du cours rapporte RN aux fonds propres, soit 42,8 % pour Delsol et la note AA. Ses comptes \
             indiquent 4,31 %, rapporté au chiffre d’affaires. Nous suivons les comptes.",
            "La note DD pèse 150 %, plus que la note D, pourtant pire, à 100 %. Nous gardons les pondérations \
             publiées.",
            "La table standard du cours maintient 100 % jusqu’à B−, alors que Bâle II s’arrête à BB− et pondère les \
             notes inférieures à 150 %. La question 5 suit la table du cours.",
        ],
    )
}
