//! What each challenger has to show.

use ardoise_dataset::Notice;
use ardoise_dataset::prepare::Step;
use ardoise_table::Codebook;
use ardoise_text::{Cell, Format, Grid, Lang, Text, tr};

use crate::challenge::{Branch, Details, Importance, PlainVariables};
use crate::kind::ModelKind;
use crate::recipe::{Activation, Addition, NetworkShape, Priors, Recipe};

impl Details {
    /// The tables of a discriminant analysis or of a forest.
    pub fn grids(&self, lang: Lang) -> Vec<Grid> {
        let importance =
            (!self.importance.is_empty()).then(|| Importance::grid(&self.importance, &self.codebook, lang));
        self.discriminant.iter().flat_map(|analysis| analysis.grids(&self.codebook, lang)).chain(importance).collect()
    }

    /// A tree's branches, each indented under its parent.
    pub fn tree_grid(&self, lang: Lang) -> Option<Grid> {
        let branches = self.tree.iter().map(|branch| {
            vec![
                Cell::Text("│ ".repeat(branch.depth) + &branch.labelled_condition(&self.codebook, lang)),
                Cell::number(branch.loans, Format::Brief),
                Cell::number(branch.default_rate, Format::Percent(1)),
            ]
        });
        let head = lang.pick(["Branch", "Loans", "Default rate"], ["Branche", "Prêts", "Taux de défaut"]);
        (!self.tree.is_empty()).then(|| Grid::new(lang.pick("Tree", "Arbre"), &head, branches))
    }
}

impl NetworkShape {
    /// The name of an activation.
    pub fn activation_name(activation: Activation, lang: Lang) -> &'static str {
        match activation {
            Activation::Relu => "ReLU",
            Activation::Tanh => lang.pick("Hyperbolic tangent", "Tangente hyperbolique"),
            Activation::Sigmoid => lang.pick("Sigmoid", "Sigmoïde"),
        }
    }

    /// Its units and their activation, in a phrase.
    pub fn describe(&self, lang: Lang) -> String {
        let units = lang.counted(self.units.into(), ["unit", "units"], ["neurone", "neurones"]);
        let activation = Self::activation_name(self.activation, lang);
        tr!(lang, "One hidden layer of {units} ({activation})", "Une couche cachée de {units} ({activation})")
    }
}

impl Recipe {
    /// The choices that only this kind of model has, where they are not the usual ones.
    pub(super) fn challenger_choices(&self, kind: ModelKind) -> Option<Text> {
        match kind {
            ModelKind::Network if self.network != NetworkShape::default() => {
                Some(Text::both(|lang| self.network.describe(lang)))
            }
            ModelKind::Discriminant if self.priors == Priors::Equal && self.calibration.is_some() => {
                Some(Text::new("Equal priors", "Probabilités a priori égales"))
            }
            ModelKind::Discriminant if self.priors == Priors::Equal => Some(Text::new(
                "Equal priors: its PDs suppose that half of all loans default, so calibrate it before lending on them",
                "Probabilités a priori égales : ses PD supposent qu’un prêt sur deux fait défaut, calibrez-la donc \
                 avant de prêter",
            )),
            _ => None,
        }
    }
}

impl PlainVariables {
    /// Says which models have the terms, and what that means for a comparison.
    pub fn explain(&self, lang: Lang) -> String {
        let terms = Addition::list(&self.without, lang);
        tr!(
            lang,
            "Only a logistic or probit regression takes the added terms ({terms}). The other models get the plain \
             variables: a tree, a forest or a network may find such shapes by itself, but discriminant analysis cannot.",
            "Seule une régression logistique ou probit reçoit les termes ajoutés ({terms}). Les autres modèles n’ont \
             que les variables d’origine : un arbre, une forêt ou un réseau peut retrouver ces formes, mais pas \
             l’analyse discriminante."
        )
    }
}

impl From<PlainVariables> for Notice {
    fn from(plain: PlainVariables) -> Self {
        Self::new("terms_ignored", Text::both(|lang| plain.explain(lang)))
    }
}

impl Branch {
    /// What the loans of this branch have in common.
    pub fn condition(&self, lang: Lang) -> String {
        self.labelled_condition(&Codebook::default(), lang)
    }

    /// The same in the user's labels.
    pub fn labelled_condition(&self, codebook: &Codebook, lang: Lang) -> String {
        match (&self.variable, self.under) {
            (None, _) => lang.pick("All loans", "Tous les prêts").into(),
            (Some(name), None) => {
                let levels: Vec<&str> = self.levels.iter().map(|code| codebook.level(name, code)).collect();
                format!("{} = {}", codebook.variable(name), levels.join(", "))
            }
            (Some(name), Some((under, _))) if let Some(flagged) = Step::flagged(name) => {
                let state =
                    if under { lang.pick("has a value", "a une valeur") } else { lang.pick("is blank", "est vide") };
                format!("{} {state}", codebook.variable(flagged))
            }
            (Some(name), Some((under, threshold))) => {
                let name = codebook.variable(name);
                format!("{name} {} {}", if under { '<' } else { '≥' }, lang.number(threshold, Format::Exact))
            }
        }
    }
}

impl Importance {
    fn grid(all: &[Self], codebook: &Codebook, lang: Lang) -> Grid {
        let rows = all.iter().map(|importance| {
            vec![
                Cell::text(codebook.variable(&importance.variable)),
                Cell::number(importance.permutation, Format::Fixed(4)),
                Cell::number(importance.gini, Format::Fixed(1)),
            ]
        });
        Grid::new(
            lang.pick("Importance of each variable", "Importance de chaque variable"),
            &["Variable", "Permutation", "Gini"],
            rows,
        )
    }
}
