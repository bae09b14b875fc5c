//! The choices about a repayment file, in words.

use ardoise_text::{Lang, tr};

use crate::office::repayments::Repayments;

impl Repayments {
    /// Which columns and values were used, so that a wrong guess shows.
    pub fn describe(&self, lang: Lang) -> String {
        let reference = lang.quote(&self.reference);
        let column = lang.quote(&self.outcome.column);
        let [bad, good] = [&self.outcome.bad, &self.outcome.good]
            .map(|values| if values.is_empty() { lang.pick("none", "aucune").into() } else { lang.quote_all(values) });
        let timing = self.timing.as_deref().filter(|name| !name.is_empty()).map_or(String::new(), |name| {
            let name = lang.quote(name);
            tr!(lang, " Defaults are dated by {name}.", " Les défauts sont datés par {name}.")
        });
        tr!(
            lang,
            "Joined on {reference}. The outcome is {column} (default: {bad}; sound: {good}).{timing}",
            "Rapprochement sur {reference}. L’issue est {column} (défaut : {bad} ; sain : {good}).{timing}"
        )
    }
}
