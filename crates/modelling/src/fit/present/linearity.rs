//! Whether a straight line suits a number, in words.

use ardoise_text::{Lang, tr};

use crate::fit::Linearity;

impl Linearity {
    /// What the test says of the variable that is called `name`.
    pub fn sentence(&self, name: &str, lang: Lang) -> String {
        let name = lang.quote(name);
        let Some(p) = self.test.map(|test| lang.p_value(test.p_value)) else {
            return tr!(
                lang,
                "These loans cannot tell whether a straight line suits {name}.",
                "Ces prêts ne permettent pas de dire si une droite convient à {name}."
            );
        };
        match (self.curved, self.bends()) {
            (false, true) => tr!(
                lang,
                "A straight line is wrong for {name}: given the other variables, a curve fits significantly better ({p}).",
                "Une droite ne convient pas à {name} : compte tenu des autres variables, une courbe s’ajuste \
                 significativement mieux ({p})."
            ),
            (false, false) => tr!(
                lang,
                "A straight line will do for {name}: given the other variables, a curve does not fit significantly \
                 better ({p}).",
                "Une droite suffit pour {name} : compte tenu des autres variables, une courbe ne s’ajuste pas \
                 significativement mieux ({p})."
            ),
            (true, true) => tr!(
                lang,
                "The curve of {name} fits significantly better than a straight line ({p}).",
                "La courbe de {name} s’ajuste significativement mieux qu’une droite ({p})."
            ),
            (true, false) => tr!(
                lang,
                "The curve of {name} does not fit significantly better than a straight line ({p}).",
                "La courbe de {name} ne s’ajuste pas significativement mieux qu’une droite ({p})."
            ),
        }
    }
}
