//! A fit judged in a few sentences.

use ardoise_credit::model::Link;
use ardoise_dataset::checks::Doubt;
use ardoise_dataset::present::{first_of, with_labels};
use ardoise_dataset::{Blanks, prepare, tally};
use ardoise_table::Codebook;
use ardoise_text::{Lang, Text, tr};

use super::verdict::Verdict;
use crate::fit::{Judgement, Report};
use crate::sample::Sample;

impl Report {
    /// The kind of model, with its loans and defaults.
    pub fn title(&self, lang: Lang) -> String {
        let loans = lang.counted(self.loans, ["loan", "loans"], ["prêt", "prêts"]);
        let defaults = lang.counted(self.defaults, ["default", "defaults"], ["défaut", "défauts"]);
        let kind = match self.link {
            _ if self.scorecard => lang.pick("Scorecard", "Grille de score"),
            Link::Logit => lang.pick("Logistic model", "Modèle logistique"),
            Link::Probit => lang.pick("Probit model", "Modèle probit"),
        };
        tr!(lang, "{kind}: {loans}, {defaults}", "{kind} : {loans}, {defaults}")
    }

    /// A verdict on one of its figures, which must not reassure unless the model stands.
    pub fn tempered(&self, verdict: Verdict, lang: Lang) -> Verdict {
        if self.stands() { verdict } else { verdict.in_doubt(lang) }
    }

    /// The model judged in a few sentences, the worst first, on what this report alone knows. See [`Self::verdict`].
    pub fn summary(&self, lang: Lang) -> String {
        self.verdict(&Judgement::of_report(self), lang)
    }

    /// The model judged in a few sentences, the worst first.
    pub fn verdict(&self, judgement: &Judgement, lang: Lang) -> String {
        let mut sentences = self.reservations(lang);
        sentences.extend(self.stands().then(|| judgement.performance(lang)));
        sentences.join(" ")
    }

    /// What is wrong in the data or the estimates. It can be said before the model is judged on new loans.
    pub fn reservations(&self, lang: Lang) -> Vec<String> {
        let sentences = self.unlabelled_reservations(lang);
        sentences.iter().map(|sentence| with_labels(sentence, &self.names.codebook, lang)).collect()
    }

    fn unlabelled_reservations(&self, lang: Lang) -> Vec<String> {
        let columns = |wanted: fn(&Doubt) -> bool| {
            let names: Vec<String> =
                self.doubts.iter().filter(|doubt| wanted(doubt)).map(|doubt| doubt.column.clone()).collect();
            let distinct = names.iter().enumerate().filter(|(place, name)| !names[..*place].contains(name));
            let names: Vec<String> = distinct.map(|(_, name)| name.clone()).collect();
            (!names.is_empty()).then(|| first_of(&names, 3, lang))
        };
        let biased = self.blanks.as_ref().filter(|blanks| blanks.matter()).map(|blanks| biased(blanks, lang));
        let leaking = columns(Doubt::is_leak).map(|names| {
            tr!(
                lang,
                "The outcome seems to be given away by {names}, so these figures may say nothing of new loans.",
                "L’issue semble trahie par {names} : ces chiffres risquent de ne rien dire des nouveaux prêts."
            )
        });
        let unreliable = (!self.is_reliable()).then(|| unreliable(lang));
        let mut sentences: Vec<String> = [leaking, biased, unreliable].into_iter().flatten().collect();
        sentences.extend(columns(|doubt| !doubt.is_leak()).map(|names| {
            tr!(
                lang,
                "Check {names} first: codes may have been taken for quantities.",
                "Vérifiez d’abord {names} : des codes ont peut-être été pris pour des quantités."
            )
        }));
        sentences
    }

    /// What the model was fitted on, and how well it did. A model's fingerprint covers these words, so they cannot change.
    pub(crate) fn origin(&self, sample: &Sample) -> Text {
        Text::both(|lang| {
            let title = self.title(lang);
            let auc = lang.fixed(self.auc, 3);
            let outcome = &sample.recipe.outcome;
            let bad = lang.quote_all(&outcome.bad);
            let column = lang.quote(&outcome.column);
            let mut sentences =
                vec![title, tr!(lang, "Default is {bad} in {column}", "Le défaut est {bad} dans {column}")];
            let chose_rows = |step: &&prepare::Step| {
                matches!(
                    step,
                    prepare::Step::Filter { .. } | prepare::Step::Exclude { .. } | prepare::Step::Default { .. }
                )
            };
            sentences.extend(sample.data.steps.iter().filter(chose_rows).map(|step| step.describe(lang)));
            sentences.extend(sample.recipe.choices(&Codebook::default()).iter().map(|choice| choice.get(lang).into()));
            sentences.push(tr!(lang, "AUC {auc} on those loans", "AUC de {auc} sur ces prêts"));
            let unseen = self.test.as_ref().and_then(|test| test.auc).map(|auc| lang.fixed(auc, 3));
            sentences
                .extend(unseen.map(|auc| tr!(lang, "AUC {auc} on unseen loans", "AUC de {auc} sur des prêts inédits")));
            sentences.join(". ")
                + ". "
                + &if self.stands() { String::new() } else { self.unlabelled_reservations(lang).join(" ") }
        })
    }
}

fn unreliable(lang: Lang) -> String {
    tr!(
        lang,
        "Do not use this model as it stands: some of its estimates are unreliable.",
        "N’utilisez pas ce modèle en l’état : certaines estimations ne sont pas fiables."
    )
}

fn biased(blanks: &Blanks, lang: Lang) -> String {
    let [dropped, all] = [blanks.dropped[1], blanks.dropped[1] + blanks.kept[1]].map(|count| lang.fixed(count, 0));
    let rows = lang.rows(blanks.rows);
    let [fitted, overall] = [tally::rate(&blanks.kept), blanks.overall_rate()].map(|rate| lang.percent(rate, 1));
    tr!(
        lang,
        "Do not rely on these PDs yet: {rows} with blanks were left out, and they hold {dropped} of the {all} defaults. \
         The model learnt a default rate of {fitted}, where the portfolio’s is {overall}.",
        "Ne vous fiez pas encore à ces PD : {rows} incomplètes ont été écartées, or elles portent {dropped} des \
         {all} défauts. Le modèle a appris un taux de défaut de {fitted}, quand celui du portefeuille est de {overall}."
    )
}
