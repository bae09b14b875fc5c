//! The kinds of model, and what each makes of a recipe.

use ardoise_credit::model::Link;
use serde::{Deserialize, Serialize};

use crate::recipe::{Challenger, Missing, Priors, Recipe, Selection};

/// The kind of model that a recipe asks for.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize, Deserialize)]
#[serde(rename_all = "snake_case")]
pub enum ModelKind {
    /// Logistic regression.
    Logit,
    /// Regression with the normal link.
    Probit,
    /// Logistic regression on weights of evidence, scaled to points.
    Scorecard,
    /// Linear discriminant analysis.
    Discriminant,
    /// One decision tree.
    Tree,
    /// A random forest.
    Forest,
    /// A perceptron.
    Network,
}

/// What the rest of the crate knows of a kind.
struct Traits {
    /// Its name in a comparison's JSON.
    key: &'static str,
    /// How a recipe asks for it, unless it is a regression.
    challenger: Option<Challenger>,
    /// A linear model can select its variables, may drop rows with blanks, and needs more rows than terms.
    linear: bool,
}

impl ModelKind {
    /// A challenger overrides a scorecard, which overrides the link.
    pub fn of(recipe: &Recipe) -> Self {
        match (recipe.challenger, recipe.link) {
            (Some(challenger), _) => challenger.into(),
            _ if recipe.scorecard.is_some() => Self::Scorecard,
            (None, Link::Logit) => Self::Logit,
            (None, Link::Probit) => Self::Probit,
        }
    }

    fn traits(self) -> Traits {
        match self {
            Self::Logit => Traits { key: "logit", challenger: None, linear: true },
            Self::Probit => Traits { key: "probit", challenger: None, linear: true },
            Self::Scorecard => Traits { key: "scorecard", challenger: None, linear: true },
            Self::Discriminant => Traits { key: "lda", challenger: Some(Challenger::Lda), linear: true },
            Self::Tree => Traits { key: "tree", challenger: Some(Challenger::Tree), linear: false },
            Self::Forest => Traits { key: "forest", challenger: Some(Challenger::Forest), linear: false },
            Self::Network => Traits { key: "network", challenger: Some(Challenger::Network), linear: false },
        }
    }

    /// The kinds that a comparison trains, the logistic model first.
    pub(crate) fn compared() -> Vec<Self> {
        [Self::Logit, Self::Scorecard].into_iter().chain(Challenger::ALL.map(Self::from)).collect()
    }

    /// The kinds that a model of this one is set against. A probit stands in for the logit, which ranks loans much as it does.
    pub(crate) fn rivals(self) -> Vec<Self> {
        let own = if self == Self::Probit { Self::Logit } else { self };
        Self::compared().into_iter().filter(|kind| *kind != own).collect()
    }

    pub(crate) fn key(self) -> &'static str {
        self.traits().key
    }

    pub(crate) fn is_regression(self) -> bool {
        self.traits().challenger.is_none()
    }

    pub(crate) fn is_linear(self) -> bool {
        self.traits().linear
    }
}

impl From<Challenger> for ModelKind {
    fn from(challenger: Challenger) -> Self {
        match challenger {
            Challenger::Lda => Self::Discriminant,
            Challenger::Tree => Self::Tree,
            Challenger::Forest => Self::Forest,
            Challenger::Network => Self::Network,
        }
    }
}

impl Recipe {
    /// What becomes of blanks. Trees and networks never drop a row for them.
    pub(crate) fn blanks(&self) -> Missing {
        match self.missing {
            Missing::Drop if !ModelKind::of(self).is_linear() => Missing::Flag,
            missing => missing,
        }
    }

    /// The default rate that its model's PDs take for granted, if that is not the sample's.
    pub(crate) fn assumed_rate(&self) -> Option<f64> {
        (ModelKind::of(self) == ModelKind::Discriminant && self.priors == Priors::Equal).then_some(0.5)
    }

    /// The recipe less the choices that its kind of model does not apply.
    pub(crate) fn applied(&self) -> Self {
        let kind = ModelKind::of(self);
        if kind.is_regression() {
            return self.clone();
        }
        Self {
            missing: self.blanks(),
            // Discriminant analysis has one way to select, and the others have none.
            selection: self.selection.and(kind.is_linear().then_some(Selection::Stepwise)),
            firth: false,
            robust: false,
            scorecard: None,
            terms: Vec::new(),
            cluster: None,
            ..self.clone()
        }
    }

    /// The same choices for another kind of model, which drops no row for its blanks, so that kinds can be compared.
    pub(crate) fn for_kind(&self, kind: ModelKind) -> Self {
        let scorecard = (kind == ModelKind::Scorecard).then(|| self.scorecard.unwrap_or_default());
        let would_drop = self.missing == Missing::Drop && scorecard.is_none();
        Self {
            scorecard,
            challenger: kind.traits().challenger,
            missing: if would_drop { Missing::Flag } else { self.missing },
            link: if kind == ModelKind::Probit { Link::Probit } else { Link::Logit },
            selection: self.selection.filter(|_| kind.is_linear()),
            ..self.clone()
        }
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn a_recipe_made_for_a_kind_is_of_that_kind_whatever_it_was() {
        let muddled = Recipe {
            challenger: Some(Challenger::Forest),
            scorecard: Some(Default::default()),
            link: Link::Probit,
            ..Recipe::default()
        };
        assert_eq!(ModelKind::of(&muddled), ModelKind::Forest);
        for kind in ModelKind::compared().into_iter().chain([ModelKind::Probit]) {
            assert_eq!(ModelKind::of(&muddled.for_kind(kind)), kind);
        }
    }

    #[test]
    fn a_challenger_applies_only_the_choices_that_it_has() {
        let applied = |challenger| {
            let recipe = Recipe { challenger, selection: Some(Selection::Aic), ..Recipe::default() }.applied();
            (recipe.selection, recipe.missing)
        };
        assert_eq!(applied(None), (Some(Selection::Aic), Missing::Drop));
        assert_eq!(applied(Some(Challenger::Lda)), (Some(Selection::Stepwise), Missing::Drop));
        assert_eq!(applied(Some(Challenger::Forest)), (None, Missing::Flag));
    }
}
