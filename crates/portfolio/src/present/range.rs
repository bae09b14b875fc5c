//! A setting that misses its range, in words.

use ardoise_text::{Lang, tr};

use crate::range::{OutOfRange, Setting};

/// A value in few digits, unless it would then read as one of the bounds that it misses.
pub fn apart_from(value: f64, bounds: &[f64], lang: Lang) -> String {
    let brief = lang.brief(value);
    if bounds.iter().any(|&bound| lang.brief(bound) == brief) { lang.plain(value) } else { brief }
}

impl OutOfRange {
    pub(super) fn explain(&self, lang: Lang) -> String {
        let low = *self.range.start();
        let high = *self.range.end();
        let name = self.setting.name(lang);
        let unit = if self.in_percent { lang.pick("%", "\u{a0}%") } else { "" };
        let value = apart_from(self.value, &[low, high], lang) + unit;
        let least = lang.brief(low) + unit;
        if high == f64::MAX {
            return tr!(
                lang,
                "{name} is {value}, and must be at least {least}.",
                "{name} vaut {value}, pour un minimum de {least}."
            );
        }
        let most = lang.brief(high) + unit;
        tr!(
            lang,
            "{name} is {value}, and must lie between {least} and {most}.",
            "{name} vaut {value}, hors de l’intervalle de {least} à {most}."
        )
    }
}

impl Setting {
    /// The subject of a sentence, with its unit unless that is percent.
    fn name(self, lang: Lang) -> &'static str {
        match self {
            Self::Lgd => lang.pick("The LGD", "La LGD"),
            Self::Ccf => lang.pick("The CCF", "Le CCF"),
            Self::Maturity => lang.pick("The maturity, in years,", "La maturité, en années,"),
            Self::Minimum => lang.pick("The minimum ratio", "Le ratio minimum"),
            Self::MarketCharge => lang.pick("The market risk charge", "L’exigence pour risque de marché"),
            Self::OperationalCharge => lang.pick("The operational risk charge", "L’exigence pour risque opérationnel"),
            Self::Rate => lang.pick("The interest rate", "Le taux d’intérêt"),
            Self::FundingCost => lang.pick("The funding cost", "Le coût de refinancement"),
            Self::OperatingCost => lang.pick("The operating cost", "Le coût de gestion"),
            Self::TargetReturn => lang.pick("The target return", "Le rendement visé"),
            Self::Confidence => lang.pick("The confidence level", "Le niveau de confiance"),
            Self::LossUnit => lang.pick("The loss unit", "L’unité de perte"),
            Self::Volatility => lang.pick("The volatility", "La volatilité"),
            Self::StressPd => lang.pick("The stress factor of the PD", "Le facteur de choc de la PD"),
            Self::StressLgd => lang.pick("The stress factor of the LGD", "Le facteur de choc de la LGD"),
            Self::ArrearsDays => lang.pick(
                "The first day of a band, in rising order,",
                "Le premier jour d’une tranche, par ordre croissant,",
            ),
            Self::ArrearsRate => lang.pick("A provision rate", "Un taux de provision"),
            Self::Months => lang.pick("The number of months", "Le nombre de mois"),
            Self::Correlation => lang.pick("The correlation", "La corrélation"),
            Self::LateDays => lang.pick("The threshold of stage 2, in days,", "Le seuil de la phase 2, en jours,"),
            Self::DefaultDays => lang.pick(
                "The threshold of stage 3, which follows that of stage 2,",
                "Le seuil de la phase 3, qui suit celui de la phase 2,",
            ),
            Self::PdRatio => lang.pick("The multiple of the PD", "Le multiple de la PD"),
            Self::PdRise => lang.pick("The rise of the PD", "La hausse de la PD"),
            Self::PdMonths => lang
                .pick("The period of the model’s defaults, in months,", "La période des défauts du modèle, en mois,"),
            Self::ScenarioWeight => lang.pick("A scenario’s weight", "Le poids d’un scénario"),
            Self::ScenarioFactor => lang.pick("A scenario’s factor", "Le facteur d’un scénario"),
        }
    }
}
