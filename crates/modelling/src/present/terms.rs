//! Why a term cannot be made, in words.

use ardoise_table::Codebook;
use ardoise_text::{Lang, tr};

use crate::terms::{Addition, Fault};

impl Addition {
    /// What a list of terms calls it, in the names of the file's columns.
    pub fn name(&self, lang: Lang) -> String {
        self.label(&Codebook::default(), lang)
    }

    /// The same in the user's labels.
    pub fn label(&self, codebook: &Codebook, lang: Lang) -> String {
        match self {
            Self::Interaction(first, second) => format!("{} × {}", codebook.variable(first), codebook.variable(second)),
            Self::Square(variable) => format!("{}²", codebook.variable(variable)),
            Self::Spline(variable, _) => tr!(lang, "spline of ", "spline sur ") + codebook.variable(variable),
        }
    }

    /// Some terms in a sentence, with each variable in quotation marks.
    pub(super) fn list(terms: &[Self], lang: Lang) -> String {
        let quoted = |term: &Self| match term {
            Self::Interaction(first, second) => Self::Interaction(lang.quote(first), lang.quote(second)),
            Self::Square(variable) => Self::Square(lang.quote(variable)),
            Self::Spline(variable, knots) => Self::Spline(lang.quote(variable), knots.clone()),
        };
        lang.list(&terms.iter().map(|term| quoted(term).name(lang)).collect::<Vec<_>>())
    }
}

impl Fault {
    pub(super) fn explain(&self, lang: Lang) -> String {
        let (Self::NotANumber(name)
        | Self::WithItself(name)
        | Self::TwoCurves(name)
        | Self::FewValues(name)
        | Self::Knots(name)
        | Self::Excluded(name)
        | Self::TooLarge(name, _)) = self;
        let name = lang.quote(name);
        match self {
            Self::NotANumber(_) => tr!(
                lang,
                "{name} is a category, and only a number can have a square or a spline.",
                "{name} est une variable qualitative : seul un nombre peut avoir un carré ou une spline."
            ),
            Self::WithItself(_) => tr!(
                lang,
                "{name} cannot interact with itself. Add its square instead.",
                "{name} ne peut pas interagir avec elle-même. Ajoutez plutôt son carré."
            ),
            Self::TwoCurves(_) => tr!(
                lang,
                "{name} has a spline and another curve. Keep one of them.",
                "{name} a une spline et une autre courbe. N’en gardez qu’une."
            ),
            Self::FewValues(_) => tr!(
                lang,
                "{name} has too few distinct values for a spline. Use its square, or read it as a category.",
                "{name} a trop peu de valeurs distinctes pour une spline. Prenez son carré, ou lisez-la comme une \
                 catégorie."
            ),
            Self::Knots(_) => tr!(
                lang,
                "The spline of {name} needs 3 to 7 distinct knots, all within the range of its values.",
                "La spline de {name} demande de 3 à 7 nœuds distincts, tous dans l’étendue de ses valeurs."
            ),
            Self::Excluded(_) => tr!(
                lang,
                "{name} is excluded, but an interaction, a square or a spline needs it. Remove one or the other.",
                "{name} est exclue, or une interaction, un carré ou une spline en a besoin. Retirez l’un ou l’autre."
            ),
            Self::TooLarge(_, terms) => {
                let terms = lang.count(*terms);
                tr!(
                    lang,
                    "The interaction {name} makes {terms} terms, which is too many. Merge some levels first.",
                    "L’interaction {name} crée {terms} termes, ce qui est trop. Regroupez d’abord des modalités."
                )
            }
        }
    }
}
