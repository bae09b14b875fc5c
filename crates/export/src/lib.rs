//! A regression or a scorecard, with its preparation and scale, in a form that other programs run.
//!
//! ```
//! use ardoise_export::{Target, export};
//! use ardoise_text::Lang;
//!
//! let model = ardoise_credit::presets::get("course").unwrap();
//! assert!(export(&model, Target::Sql, Lang::En).unwrap().starts_with(b"SELECT"));
//! ```
#![warn(missing_docs)]

mod notation;
mod plan;
mod pmml;
mod refusal;
mod sql;
mod workbook;
mod xml;

use ardoise_credit::Model;
use ardoise_text::{Lang, tr};
use serde::{Deserialize, Serialize};

use self::plan::Plan;
pub use self::refusal::Refusal;

/// A format to export to.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize, Deserialize)]
pub enum Target {
    /// One `SELECT`, in the SQL that most databases share.
    Sql,
    /// The same, with Spark's types and quoting.
    SparkSql,
    /// PMML 4.4, for a scoring engine.
    Pmml,
    /// An Excel workbook whose formulas score one applicant.
    Workbook,
}

impl Target {
    /// In the order in which they are offered.
    pub const ALL: [Self; 4] = [Self::Workbook, Self::Sql, Self::SparkSql, Self::Pmml];

    /// What a menu calls it.
    pub fn name(self, lang: Lang) -> &'static str {
        match self {
            Self::Sql => "SQL",
            Self::SparkSql => "Spark SQL",
            Self::Pmml => "PMML",
            Self::Workbook => lang.pick("Excel calculator", "Calculateur Excel"),
        }
    }

    /// How its file's name ends, without the first dot.
    pub fn extension(self) -> &'static str {
        match self {
            Self::Sql => "sql",
            Self::SparkSql => "spark.sql",
            Self::Pmml => "pmml",
            Self::Workbook => "xlsx",
        }
    }
}

/// The bytes of the exported file. `lang` is that of the comments and of a workbook's labels.
pub fn export(model: &Model, target: Target, lang: Lang) -> Result<Vec<u8>, Refusal> {
    let plan = Plan::of(model)?;
    match target {
        Target::Sql | Target::SparkSql => sql::write(&plan, target == Target::SparkSql, lang).map(String::into_bytes),
        Target::Pmml => pmml::write(&plan, lang).map(String::into_bytes),
        Target::Workbook => workbook::write(&plan, lang),
    }
}

/// Where every export differs from Ardoise's own scoring, one sentence each. Each file says so too.
pub fn cautions(model: &Model, lang: Lang) -> Vec<String> {
    let labels = model.inputs.iter().any(|input| !input.levels.is_empty()).then(|| {
        tr!(
            lang,
            "A label must be spelled as it was in training, outer spaces aside: any other spelling gets no score.",
            "Une modalité doit s’écrire comme à l’apprentissage, aux espaces extérieures près : toute autre \
             graphie reste sans score."
        )
    });
    let percents = model.inputs.iter().any(|input| input.percent).then(|| {
        tr!(lang, "A ratio in percent is given as 12.5 for 12.5%.", "Un ratio en pourcentage s’écrit 12,5 pour 12,5 %.")
    });
    let numbers = tr!(
        lang,
        "Numbers must be plain, without units or thousands marks. No reasons are given for a decision.",
        "Les nombres doivent être bruts, sans unité ni séparateur de milliers. Les décisions ne sont pas motivées."
    );
    let intervals = model.score.covariance.as_ref().map(|_| {
        tr!(lang, "The PD is given without its interval.", "La PD est donnée sans son intervalle de confiance.")
    });
    labels.into_iter().chain(percents).chain([numbers]).chain(intervals).collect()
}
