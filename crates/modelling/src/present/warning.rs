//! Warnings in words, with what would mend them.

use ardoise_dataset::inspect::Unusable;
use ardoise_dataset::present::some_of;
use ardoise_dataset::{Fix, Notice, tally};
use ardoise_text::{Explain, Lang, tr};

use crate::Warning;
use crate::basis::Basis;
use crate::terms::Addition;

impl From<Warning> for Notice {
    fn from(warning: Warning) -> Self {
        let notice = Self::of(&warning);
        match warning {
            Warning::RareValues { column, value, .. } => notice.with([Fix::OwnBin { column, value }]),
            Warning::Separation { variables, strays, .. } => {
                let rows = (!strays.is_empty()).then_some(Fix::LeaveOutLevels(strays));
                let columns = (!variables.is_empty()).then_some(Fix::LeaveOut(variables));
                notice.with([rows, Some(Fix::Firth), columns].into_iter().flatten())
            }
            Warning::RareReference { column, commonest, .. } => {
                notice.with([Fix::Reference { column, level: commonest }])
            }
            Warning::FewDefaults { largest, .. } => notice.with(largest.map(|name| Fix::LeaveOut(vec![name]))),
            Warning::ClusterAsPredictor { column } => notice.with([Fix::LeaveOut(vec![column])]),
            Warning::ReversedEvidence(variables) => notice.with([Fix::LeaveOut(variables)]),
            _ => notice,
        }
    }
}

impl Explain for Warning {
    fn code(&self) -> &'static str {
        match self {
            Self::ColumnsLeftOut(_) => "columns_left_out",
            Self::RareValues { .. } => "rare_values",
            Self::RareReference { .. } => "rare_reference",
            Self::Collinear { .. } => "collinear",
            Self::Separation { .. } => "separation",
            Self::NotConverged { .. } => "not_converged",
            Self::Filled(_) => "imputed",
            Self::FewDefaults { .. } => "few_defaults",
            Self::UnexpectedSign(_) | Self::ReversedEvidence(_) => "unexpected_sign",
            Self::Inflated(_) => "high_vif",
            Self::TestRowsUnscored { .. } => "test_rows_unscored",
            Self::NoTest => "no_test",
            Self::FewClusters { .. } => "few_clusters",
            Self::ClusterAsPredictor { .. } => "cluster_as_predictor",
            Self::BlankClusters { .. } => "blank_clusters",
            Self::LikelihoodNotRobust => "likelihood_not_robust",
            Self::NoSign { .. } | Self::NoUnit { .. } | Self::TermsFiltered(_) | Self::TermsInScorecard(_) => {
                "no_effect"
            }
            Self::DividedGroups { .. } => "divided_groups",
            Self::ModelFailed { .. } => "model_failed",
            Self::ReversedScore { .. } => "reversed_score",
            Self::InvertedGrades(_) => "inversion",
            Self::EmptyGrades(_) => "empty_grade",
            Self::Concentration { .. } => "concentration",
            Self::FewGrades { .. } => "few_grades",
            Self::AucFalls { .. } => "auc_falls",
            Self::NoSegments(_) => "no_segments",
            Self::SecondFileLacks(_) => "missing_columns",
            Self::RepeatedLoans { .. } => "repeated_loans",
        }
    }

    fn explain(&self, lang: Lang) -> String {
        match self {
            Self::ClusterAsPredictor { column } => {
                let column = lang.quote(column);
                tr!(
                    lang,
                    "{column} is a variable of the model, and also makes the clusters. Do not rely on the tests of its \
                     own coefficients: if it is a category, each rests on a single cluster.",
                    "{column} est une variable du modèle, et forme aussi les grappes. Ne vous fiez pas aux tests de ses \
                     propres coefficients : si c’est une catégorie, chacun repose sur une seule grappe."
                )
            }
            Self::FewClusters { column, clusters } => {
                let column = lang.quote(column);
                tr!(
                    lang,
                    "{column} makes only {clusters} clusters. With so few, clustered standard errors tend to be too \
                     small, and effects look more significant than they are.",
                    "{column} ne forme que {clusters} grappes. Avec si peu, les erreurs types groupées sont souvent \
                     trop faibles, et les effets paraissent plus significatifs qu’ils ne le sont."
                )
            }
            Self::BlankClusters { column, rows, line } => {
                let column = lang.quote(column);
                let rows = lang.rows(*rows);
                tr!(
                    lang,
                    "{column} is blank in {rows}, first on line {line}. Each such row counts as a cluster of its own.",
                    "{column} est vide dans {rows}, d’abord à la ligne {line}. Chacune forme une grappe à elle seule."
                )
            }
            Self::LikelihoodNotRobust => tr!(
                lang,
                "Likelihood-ratio tests and profile intervals take no account of robust or clustered errors. Where \
                 they disagree with Wald’s, trust Wald’s.",
                "Les tests du rapport de vraisemblance et les intervalles profilés ignorent les erreurs types robustes \
                 ou groupées. En cas de désaccord avec ceux de Wald, fiez-vous à ces derniers."
            ),
            Self::NoUnit { column } => {
                let column = lang.quote(column);
                tr!(
                    lang,
                    "The unit given for {column} had no effect: it is not a column of numbers.",
                    "L’unité donnée pour {column} est restée sans effet : ce n’est pas une colonne de nombres."
                )
            }
            Self::TermsFiltered(terms) => {
                let terms = Addition::list(terms, lang);
                tr!(
                    lang,
                    "Not fitted, because a filter left out a variable that they need: {terms}.",
                    "Termes non estimés, car un filtre a écarté une de leurs variables : {terms}."
                )
            }
            Self::TermsInScorecard(terms) => {
                let terms = Addition::list(terms, lang);
                tr!(
                    lang,
                    "A scorecard gives points to one variable at a time, so these terms are not used: {terms}.",
                    "Une grille de score note chaque variable à part. Ces termes ne servent donc pas : {terms}."
                )
            }
            Self::ColumnsLeftOut(columns) => {
                let each = |(name, why): &(String, Unusable)| format!("{} ({})", lang.quote(name), why.name(lang));
                let columns = lang.list(&columns.iter().map(each).collect::<Vec<_>>());
                tr!(lang, "Left out of the model: {columns}.", "Hors du modèle : {columns}.")
            }
            Self::RareValues { column, value, usual, rare } => {
                let column = lang.quote(column);
                let value = lang.brief(*value);
                let loans = lang.brief(tally::size(rare));
                let [usual, rare] = [usual, rare].map(|counts| lang.percent(tally::rate(counts), 1));
                tr!(
                    lang,
                    "In {column}, the {loans} loans with another value than {value} default at {rare}, against {usual}. \
                     They are under 5% of the loans, so they have no bin and that information is lost.",
                    "Dans {column}, les {loans} prêts qui ne valent pas {value} font défaut à {rare}, contre {usual}. \
                     Comme ils font moins de 5 % des prêts, ils n’ont pas de classe et cette information est perdue."
                )
            }
            Self::RareReference { column, reference, rows, .. } => {
                let column = lang.quote(column);
                let reference = lang.quote(reference);
                let rows = lang.rows(*rows);
                tr!(
                    lang,
                    "The levels of {column} are compared with {reference}, which has only {rows}. Their own tests \
                     therefore say little.",
                    "Les modalités de {column} sont comparées à {reference}, qui ne compte que {rows}. Leurs tests \
                     individuels sont donc peu parlants."
                )
            }
            Self::Collinear { terms } => {
                let terms = some_of(terms, lang);
                tr!(
                    lang,
                    "Set aside for being constant or determined by earlier variables: {terms}.",
                    "Termes mis de côté, car constants ou déterminés par les variables précédentes : {terms}."
                )
            }
            Self::Separation { causes, rows, .. } => {
                let causes = some_of(causes, lang);
                let rows = lang.rows(*rows);
                tr!(
                    lang,
                    "Separation: the outcome of {rows} is predicted without error by {causes}. The estimates marked \
                     unreliable have no finite value, and their tests mean nothing.",
                    "Séparation : l’issue de {rows} est prédite sans erreur par {causes}. Les estimations marquées non \
                     fiables n’ont pas de valeur finie, et leurs tests n’ont pas de sens."
                )
            }
            Self::Filled(blanks) => {
                let each = |(name, count): &(String, usize)| format!("{} ({})", lang.quote(name), lang.count(*count));
                let blanks = lang.list(&blanks.iter().map(each).collect::<Vec<_>>());
                tr!(lang, "Blanks were filled in {blanks}.", "Les vides ont été comblés dans {blanks}.")
            }
            Self::FewDefaults { rarer, terms, .. } => tr!(
                lang,
                "The rarer outcome has {rarer} cases for {terms} terms, fewer than ten a term. The model is likely to \
                 fit noise: use fewer variables, and go by its AUC on new loans.",
                "L’issue la plus rare compte {rarer} cas pour {terms} termes, soit moins de dix par terme. Le modèle \
                 risque d’ajuster du bruit : prenez moins de variables, et fiez-vous à l’AUC sur de nouveaux prêts."
            ),
            Self::UnexpectedSign(names) => {
                let names = some_of(names, lang);
                tr!(
                    lang,
                    "The effect is the opposite of what you expected for {names}.",
                    "L’effet est contraire à votre attente pour {names}."
                )
            }
            Self::ReversedEvidence(names) => {
                let names = some_of(names, lang);
                tr!(
                    lang,
                    "Riskier bins earn more points for {names}: other variables carry the same information.",
                    "Les classes plus risquées gagnent plus de points pour {names} : d’autres variables portent \
                     la même information."
                )
            }
            Self::TestRowsUnscored { rows, line, why } => {
                let rows = lang.rows(*rows);
                let why = why.explain(None, lang);
                tr!(
                    lang,
                    "Left out of the test because they have no score: {rows}. The first is on line {line}: {why}",
                    "Hors du test, faute de score : {rows}, dès la ligne {line} : {why}"
                )
            }
            Self::DividedGroups { column, groups } => {
                let column = lang.quote(column);
                let groups = lang.count(*groups);
                tr!(
                    lang,
                    "Values of {column} with rows on both sides of the split: {groups}. The model has seen them, so \
                     the test may flatter it.",
                    "Valeurs de {column} présentes des deux côtés de la partition : {groups}. Le modèle les a vues : \
                     le test peut le flatter."
                )
            }
            Self::NoSign { column } => {
                let column = lang.quote(column);
                tr!(
                    lang,
                    "The effect expected of {column} was not checked: no column of numbers has that name.",
                    "L’effet attendu de {column} n’a pas été contrôlé : aucune colonne de nombres ne porte ce nom."
                )
            }
            Self::ModelFailed { kind, cause } => format!("{} — {}", kind.label(lang), cause.explain(lang)),
            Self::RepeatedLoans { repeated, rows } => {
                let repeated = lang.count(*repeated);
                let rows = lang.count(*rows);
                tr!(
                    lang,
                    "{repeated} of the {rows} rows of the second file are also in the first. They are not new to the \
                     model, so its figures on that file flatter it.",
                    "{repeated} des {rows} lignes du second fichier figurent aussi dans le premier. Elles ne sont pas \
                     nouvelles pour le modèle : ses résultats sur ce fichier le flattent."
                )
            }
            Self::ReversedScore { column } => {
                let name = lang.quote(column);
                tr!(
                    lang,
                    "The AUC of {name} is under 0.5: it may run the other way. Say which way is safer; it \
                         has not been flipped.",
                    "L’AUC de {name} est inférieure à 0,5 : son sens est peut-être inverse. Indiquez le sens le \
                     plus sûr ; il n’a pas été retourné."
                )
            }
            Self::InvertedGrades(grades) => {
                let opening = lang.pick(
                    "Grades with a lower default rate than the safer grade before them:",
                    "Notes dont le taux de défaut est plus bas que celui de la note, plus sûre, qui précède :",
                );
                format!("{opening} {}.", lang.quote_all(grades))
            }
            Self::EmptyGrades(grades) => {
                let opening = lang.pick("Grades with no borrower:", "Notes sans aucun emprunteur :");
                format!("{opening} {}.", lang.quote_all(grades))
            }
            Self::Concentration { herfindahl } => {
                let index = lang.fixed(*herfindahl, 2);
                tr!(
                    lang,
                    "Borrowers crowd into a few grades (Herfindahl index {index}).",
                    "Les emprunteurs se concentrent sur quelques notes (indice de Herfindahl de {index})."
                )
            }
            Self::FewGrades { count } => tr!(
                lang,
                "Grades that hold sound borrowers: {count}. Basel asks for at least seven.",
                "Notes portant des emprunteurs sains : {count}. Bâle en demande au moins sept."
            ),
            Self::AucFalls { training, basis, auc, may_be_chance } => {
                let [from, to] = [*training, *auc].map(|auc| lang.fixed(auc, 3));
                let on = basis.place(lang);
                let cause = match basis {
                    Basis::Folds => lang.pick(
                        "The model has learnt noise: count on the lower figure, and try fewer variables or levels.",
                        "Le modèle a appris du bruit : retenez le chiffre le plus bas, et essayez moins de variables \
                         ou de modalités.",
                    ),
                    _ if *may_be_chance => lang.pick(
                        "These loans are few, so it may be chance. Count on the lower figure meanwhile.",
                        "Ces prêts sont peu nombreux : ce peut être le hasard. Retenez le chiffre le plus bas en \
                         attendant.",
                    ),
                    _ => lang.pick(
                        "The model has learnt noise, or these borrowers differ. Count on the lower figure.",
                        "Le modèle a appris du bruit, ou ces emprunteurs diffèrent. Retenez le chiffre le plus bas.",
                    ),
                };
                tr!(
                    lang,
                    "The AUC falls from {from} on the training rows to {to} {on}. {cause}",
                    "L’AUC tombe de {from} sur les lignes d’apprentissage à {to} {on}. {cause}"
                )
            }
            Self::NoSegments(cause) => {
                tr!(lang, "There are no results by segment. ", "Il n’y a pas de résultats par segment. ")
                    + &cause.explain(lang)
            }
            Self::SecondFileLacks(columns) => {
                tr!(lang, "The second file lacks ", "Le second fichier n’a pas ") + &some_of(columns, lang) + "."
            }
            Self::NoTest => tr!(
                lang,
                "The test sample does not hold both defaults and sound loans, so it tests nothing.",
                "L’échantillon test ne contient pas à la fois des défauts et des prêts sains : il ne teste rien."
            ),
            Self::Inflated(names) => {
                let names = some_of(names, lang);
                tr!(
                    lang,
                    "Other variables nearly determine {names} (VIF above 10), so their own effects are unstable.",
                    "D’autres variables déterminent presque {names} (VIF supérieur à 10) : leurs effets propres \
                     sont instables."
                )
            }
            Self::NotConverged { iterations } => tr!(
                lang,
                "The fit had not converged after {iterations} steps: do not rely on it. Look for extreme values and \
                 for variables that almost repeat each other.",
                "L’estimation n’a pas convergé après {iterations} itérations : ne vous y fiez pas. Cherchez des \
                 valeurs extrêmes et des variables presque identiques."
            ),
        }
    }
}
