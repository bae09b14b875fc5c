//! A first guess at which column of a history holds what, for the user to confirm.

use ardoise_dataset::inspect::Profile;
use ardoise_table::{Kind, cell};

use super::{History, Migration};

impl History {
    /// Picks the columns by their usual names, in English or French, with that of the states for `migration`.
    pub fn guess(&mut self, migration: &mut Migration, profile: &Profile) {
        let find = |names: &str, kinds: &[Kind]| {
            let is = |name: &str| {
                profile
                    .columns
                    .iter()
                    .find(|column| cell::fold(&column.name) == cell::fold(name) && kinds.contains(&column.kind))
            };
            names.split(' ').find_map(is).map(|column| column.name.clone())
        };
        let any = &Kind::ALL[..];
        let number = &[Kind::Number][..];
        self.id = find(
            "id loan loan_id account prêt pret compte contrat dossier client firm company issuer obligor \
             borrower customer customerid customer_id entreprise émetteur emetteur emprunteur",
            any,
        );
        self.period = find("period période periode quarter trimestre month mois date time year année rating_date", any);
        self.stop =
            find("stop fin", number).or_else(|| find("duration durée duree", number).filter(|_| self.period.is_none()));
        self.start = find("start début debut", number).filter(|_| self.stop.is_some());
        self.origination =
            find("origination orig_time octroi", any).filter(|_| self.period.is_some() && self.stop.is_none());
        self.group = find("grade note rating notation segment", &[Kind::Category]);
        self.predictors = Some(Vec::new());
        migration.state = find("grade note rating notation state état etat", any).unwrap_or_default();
        self.outcome = profile.likely_outcome.clone().unwrap_or_default();
        // A column of states is no outcome: which of them means default is the user's to say.
        if self.outcome.column == migration.state {
            self.outcome = Default::default();
        }
    }
}
