//! What a user should know about a result.

use ardoise_stats::binning::Counts;
use ardoise_text::{Explain, Lang, Text, tr};

use crate::inspect::Unusable;
use crate::problem::{most_blanks, some_of};
use crate::{Blanks, Fix, Notice, tally};

#[derive(Clone, Debug, PartialEq)]
pub enum Warning {
    ColumnsLeftOut(Vec<(String, Unusable)>),
    NoOutcome {
        column: String,
        rows: usize,
        line: u32,
    },
    OtherOutcomes {
        values: Vec<String>,
        rows: usize,
    },
    RowsDropped(Blanks),
    BlanksMatter(Blanks),
    /// All but a few loans share one `value`, and those few, too few for a bin, default at another rate.
    RareValues {
        column: String,
        value: f64,
        usual: Counts,
        rare: Counts,
    },
    Collinear {
        terms: Vec<String>,
    },
    Separation {
        causes: Vec<String>,
        variables: Vec<String>,
        /// Each category with its levels at fault, if a few stray rows are the whole cause.
        strays: Vec<(String, Vec<String>)>,
        rows: usize,
    },
    /// Other levels are compared with one that has few `rows`.
    RareReference {
        column: String,
        reference: String,
        rows: usize,
        commonest: String,
    },
    NotConverged {
        iterations: usize,
    },
    Undefined {
        column: String,
        rows: usize,
        line: u32,
        why: ardoise_credit::formula::Undefined,
    },
    /// Each variable with its blanks.
    Filled(Vec<(String, usize)>),
    FewDefaults {
        rarer: usize,
        terms: usize,
        /// The variable that makes most of the terms, if one does.
        largest: Option<String>,
    },
    UnexpectedSign(Vec<String>),
    /// In a scorecard: variables whose points run against their own default rates.
    ReversedEvidence(Vec<String>),
    Inflated(Vec<String>),
    TestRowsUnscored {
        rows: usize,
        line: u32,
        why: Text,
    },
    NoTest,
    /// An effect was expected of something that is not a column of numbers.
    NoSign {
        column: String,
    },
    DividedGroups {
        column: String,
        groups: usize,
    },
    Unscored {
        rows: usize,
        line: u32,
        why: Text,
    },
    Cautioned {
        rows: usize,
        line: u32,
        why: Text,
    },
    CountedAsAverage {
        rows: usize,
    },
    /// Inputs in percent whose values never pass 1.
    Fractions(Vec<String>),
}

impl From<Warning> for Notice {
    fn from(warning: Warning) -> Self {
        let notice = Self::of(&warning);
        match warning {
            // The other warning then has the fixes.
            Warning::RowsDropped(blanks) if blanks.matter() => notice,
            Warning::RowsDropped(blanks) | Warning::BlanksMatter(blanks) => {
                notice.with([Fix::FlagBlanks, Fix::LeaveOut(vec![blanks.variables[0].0.clone()])])
            }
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
            Warning::ReversedEvidence(variables) => notice.with([Fix::LeaveOut(variables)]),
            _ => notice,
        }
    }
}

impl Explain for Warning {
    fn code(&self) -> &'static str {
        match self {
            Self::ColumnsLeftOut(_) => "columns_left_out",
            Self::NoOutcome { .. } | Self::OtherOutcomes { .. } | Self::RowsDropped(_) => "rows_dropped",
            Self::BlanksMatter(_) => "blanks_matter",
            Self::RareValues { .. } => "rare_values",
            Self::RareReference { .. } => "rare_reference",
            Self::Collinear { .. } => "collinear",
            Self::Separation { .. } => "separation",
            Self::NotConverged { .. } => "not_converged",
            Self::Undefined { .. } => "undefined_values",
            Self::Filled(_) => "imputed",
            Self::FewDefaults { .. } => "few_defaults",
            Self::UnexpectedSign(_) | Self::ReversedEvidence(_) => "unexpected_sign",
            Self::Inflated(_) => "high_vif",
            Self::TestRowsUnscored { .. } => "test_rows_unscored",
            Self::NoTest => "no_test",
            Self::NoSign { .. } => "no_effect",
            Self::DividedGroups { .. } => "divided_groups",
            Self::Unscored { .. } => "rows_unscored",
            Self::Cautioned { .. } => "rows_doubtful",
            Self::CountedAsAverage { .. } => "neutral_fallback",
            Self::Fractions(_) => "fractions",
        }
    }

    fn explain(&self, lang: Lang) -> String {
        match self {
            Self::ColumnsLeftOut(columns) => {
                let each = |(name, why): &(String, Unusable)| format!("{} ({})", lang.quote(name), why.name(lang));
                let columns = lang.list(&columns.iter().map(each).collect::<Vec<_>>());
                tr!(lang, "Left out of the model: {columns}.", "Hors du modèle : {columns}.")
            }
            Self::NoOutcome { column, rows, line } => {
                let (column, rows) = (lang.quote(column), lang.rows(*rows));
                tr!(
                    lang,
                    "Left out for having no value in {column}: {rows}, the first on line {line}.",
                    "Lignes écartées faute de valeur dans {column} : {rows}, dès la ligne {line}."
                )
            }
            Self::OtherOutcomes { values, rows } => {
                let (values, rows) = (some_of(values, lang), lang.rows(*rows));
                tr!(
                    lang,
                    "Left out as neither default nor sound: {rows} with {values}.",
                    "Lignes écartées, ni saines ni en défaut : {rows} portant {values}."
                )
            }
            Self::BlanksMatter(blanks) => {
                let rows = lang.rows(blanks.rows);
                let [dropped, kept] = [blanks.dropped, blanks.kept].map(|counts| lang.percent(tally::rate(&counts), 1));
                let most = most_blanks(&blanks.variables, lang);
                tr!(
                    lang,
                    "The {rows} left out for blanks default at {dropped}, against {kept} for the others. A blank says \
                     something about risk here, so these results are biased. Most blanks: {most}.",
                    "Les {rows} écartées pour valeurs manquantes font défaut à {dropped}, contre {kept} pour les \
                     autres. Une case vide renseigne ici sur le risque : ces résultats sont biaisés. Le plus de \
                     manquants : {most}."
                )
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
            Self::RowsDropped(Blanks { rows: dropped, of, line, variables, .. }) => {
                let most = most_blanks(variables, lang);
                let (dropped, of) = (lang.rows(*dropped), lang.count(*of));
                tr!(
                    lang,
                    "Left out for missing values: {dropped} of {of}, the first on line {line}. Most blanks: {most}.",
                    "Lignes écartées pour valeurs manquantes : {dropped} sur {of}, dès la ligne {line}. Le plus de \
                     manquants : {most}."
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
                let (causes, rows) = (some_of(causes, lang), lang.rows(*rows));
                tr!(
                    lang,
                    "Separation: the outcome of {rows} is predicted without error by {causes}. The estimates marked \
                     unreliable have no finite value, and their tests mean nothing.",
                    "Séparation : l’issue de {rows} est prédite sans erreur par {causes}. Les estimations marquées non \
                     fiables n’ont pas de valeur finie, et leurs tests n’ont pas de sens."
                )
            }
            Self::Undefined { column, rows, line, why } => {
                let (column, rows, why) = (lang.quote(column), lang.rows(*rows), why.name(lang));
                tr!(
                    lang,
                    "{column} cannot be computed, and is left blank, in {rows}. The first is on line {line}: {why}.",
                    "{column} est incalculable, et reste vide, sur {rows}, dès la ligne {line} : {why}."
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
                 fit noise: use fewer variables, or test it on unseen rows.",
                "L’issue la plus rare compte {rarer} cas pour {terms} termes, soit moins de dix par terme. Le modèle \
                 risque d’ajuster du bruit : prenez moins de variables, ou testez-le sur des lignes inédites."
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
                let (rows, why) = (lang.rows(*rows), why.get(lang));
                tr!(
                    lang,
                    "Left out of the test, for want of a score: {rows}. The first is on line {line}: {why}",
                    "Hors du test, faute de score : {rows}, dès la ligne {line} : {why}"
                )
            }
            Self::DividedGroups { column, groups } => {
                let (column, groups) = (lang.quote(column), lang.count(*groups));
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
            Self::NoTest => tr!(
                lang,
                "The unseen rows do not hold both defaults and sound loans, so they test nothing.",
                "Les lignes inédites ne contiennent pas à la fois des défauts et des prêts sains : elles ne \
                 testent rien."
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
            Self::Unscored { rows, line, why } => {
                let (rows, why) = (lang.rows(*rows), why.get(lang));
                tr!(
                    lang,
                    "Not scored: {rows}. The first is on line {line}: {why}",
                    "Sans note : {rows}, dès la ligne {line} : {why}"
                )
            }
            Self::Cautioned { rows, line, why } => {
                let (rows, why) = (lang.rows(*rows), why.get(lang));
                tr!(
                    lang,
                    "Scored with a warning: {rows}. The first is on line {line}: {why}",
                    "Note assortie d’un avertissement : {rows}, dès la ligne {line} : {why}"
                )
            }
            Self::CountedAsAverage { rows } => {
                let rows = lang.rows(*rows);
                tr!(
                    lang,
                    "A blank or unknown value was counted as average in {rows}.",
                    "Une valeur vide ou inconnue a été comptée comme moyenne dans {rows}."
                )
            }
            Self::Fractions(names) => {
                let names = some_of(names, lang);
                tr!(
                    lang,
                    "The model wants {names} in percent (12.5 for 12.5%), yet no value passes 1. If they are \
                     fractions, as a workbook stores its percentages, these scores are wrong: multiply them by \
                     100.",
                    "Le modèle attend {names} en pour cent (12,5 pour 12,5 %), or aucune valeur ne dépasse 1. \
                     Si ce sont des fractions, comme les pourcentages d’un classeur, ces scores sont faux : \
                     multipliez-les par 100."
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
