//! How topics and files are named to the user, and what a report says of each topic.

use ardoise_dataset::Session;
use ardoise_dataset::findings::Findings;
use ardoise_text::Lang;
use serde::{Deserialize, Serialize};

use super::{Modelled, Plan, Topic};
use crate::capital::Part;
use crate::error::Error;
use crate::present::Show;

/// The file that some choices were made for.
#[derive(Clone, Debug, Default, PartialEq, Eq, Serialize, Deserialize)]
#[serde(default)]
pub struct Named {
    /// As it is shown to the user.
    pub name: String,
    /// Present for the simulated sample, with the language of its headings.
    pub sample: Option<Lang>,
}

impl Plan {
    /// What a report says of a topic: the parts that the user looked at, and no price without a funding cost.
    pub fn findings(
        &self,
        topic: Topic,
        study: Option<Modelled>,
        lang: Lang,
        session: &mut Session,
    ) -> Result<Findings, Error> {
        let plan = self.resolve(topic, study)?;
        if topic != Topic::Capital {
            return Show(plan.subject(topic), lang).compute(session);
        }
        let mut results = plan.capital().compute_only(Part::All, |part| plan.covers_part(part), session)?;
        if let Some(pricing) = &mut results.pricing {
            pricing.prices.take_if(|prices| !prices.is_funded);
        }
        Ok(results.findings(lang))
    }
}

impl Topic {
    /// Its title in the report.
    pub fn name(self, lang: Lang) -> &'static str {
        match self {
            Self::Capital => lang.pick("Expected loss and capital", "Perte attendue et fonds propres"),
            Self::Survival => lang.pick("Time to default", "Délai avant le défaut"),
            Self::Cox => lang.pick("Cox model", "Modèle de Cox"),
            Self::Hazard => lang.pick("Default and the economy", "Défaut et conjoncture"),
            Self::Migration => lang.pick("Migrations between grades", "Migrations entre notes"),
            Self::Ecl => lang.pick("Expected credit loss (IFRS 9)", "Pertes de crédit attendues (IFRS 9)"),
        }
    }
}
