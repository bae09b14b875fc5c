//! What the figures mean, in words.

use ardoise_credit::model::Link;
use ardoise_text::{Cell, Lang, Text, Tone, tr};

use super::Report;
use crate::checks::Doubt;
use crate::problem::first_of;
use crate::recipe::{Calibrate, Filters, Missing, Recipe, Split};
use crate::{Blanks, ChiSquare, tally};

/// The level at which every test is read.
const ALPHA: f64 = 0.05;

/// A word with its colour.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Verdict(pub Tone, pub &'static str);

impl From<Verdict> for Cell {
    fn from(Verdict(tone, word): Verdict) -> Self {
        Self::Verdict(tone, word.into())
    }
}

impl Verdict {
    pub fn of_auc(auc: f64, lang: Lang) -> Self {
        match auc {
            ..0.7 => Self(Tone::Bad, lang.pick("Weak", "Faible")),
            ..0.8 => Self(Tone::Good, "Acceptable"),
            ..0.9 => Self(Tone::Good, "Excellent"),
            _ => Self(Tone::Caution, lang.pick("Check for leakage", "Fuite à vérifier")),
        }
    }

    pub fn of_significance(p_value: Option<f64>, lang: Lang) -> Self {
        match p_value {
            None => Self(Tone::Neutral, lang.pick("Not testable", "Non testable")),
            Some(..ALPHA) => Self(Tone::Good, lang.pick("Significant", "Significatif")),
            Some(_) => Self(Tone::Neutral, lang.pick("Not significant", "Non significatif")),
        }
    }

    pub fn of_calibration(test: Option<ChiSquare>, lang: Lang) -> Self {
        match test.map(|test| test.p_value) {
            None => Self::of_significance(None, lang),
            Some(..ALPHA) => Self(Tone::Caution, lang.pick("Poor fit", "Mal ajusté")),
            Some(_) => Self(Tone::Good, lang.pick("No misfit found", "Ajustement admis")),
        }
    }

    pub fn unreliable(lang: Lang) -> Self {
        Self(Tone::Bad, lang.pick("Unreliable", "Non fiable"))
    }
}

impl Report {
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

    pub fn is_reliable(&self) -> bool {
        self.converged && self.coefficients.iter().all(|coefficient| !coefficient.unreliable)
    }

    /// Whether the data put the figures in doubt, however good they look.
    pub fn is_doubtful(&self) -> bool {
        !self.doubts.is_empty() || self.blanks.as_ref().is_some_and(Blanks::matter)
    }

    /// Whether its figures mean what they say.
    pub(super) fn stands(&self) -> bool {
        self.is_reliable()
            && !self.doubts.iter().any(Doubt::is_leak)
            && !self.blanks.as_ref().is_some_and(Blanks::matter)
    }

    /// A verdict on one of its figures, which must not reassure unless the model stands.
    pub fn tempered(&self, verdict: Verdict, lang: Lang) -> Verdict {
        match verdict {
            Verdict(Tone::Good, _) if !self.stands() => Verdict(Tone::Caution, lang.pick("In doubt", "Sous réserve")),
            verdict => verdict,
        }
    }

    /// The model judged in a few sentences, the worst first.
    pub fn summary(&self, lang: Lang) -> String {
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
        sentences.extend(self.stands().then(|| self.performance(lang)));
        sentences.join(" ")
    }

    /// How well it ranks loans, and how near its PDs are.
    fn performance(&self, lang: Lang) -> String {
        if self.tests.likelihood_ratio.is_none_or(|test| test.p_value >= ALPHA) {
            return tr!(
                lang,
                "These variables predict default no better than chance would.",
                "Ces variables ne prédisent pas le défaut mieux que le hasard."
            );
        }
        let unseen = self.test.as_ref().and_then(|test| test.auc).or(self.cross_validated_auc);
        let ranking = match unseen.unwrap_or(self.auc) {
            ..0.7 => lang.pick(
                "The model separates defaults from sound loans weakly.",
                "Le modèle sépare mal les défauts des prêts sains.",
            ),
            ..0.8 => lang.pick(
                "The model separates defaults from sound loans acceptably.",
                "Le modèle sépare correctement les défauts des prêts sains.",
            ),
            ..0.9 => lang.pick(
                "The model separates defaults from sound loans very well.",
                "Le modèle sépare très bien les défauts des prêts sains.",
            ),
            _ => lang.pick(
                "The model separates defaults unusually well: check that every variable was known before the default.",
                "Le modèle sépare les défauts étonnamment bien : vérifiez que chaque variable était connue \
                 avant le défaut.",
            ),
        };
        let calibration = match self.tests.hosmer_lemeshow.map(|test| test.p_value) {
            None => "",
            Some(..ALPHA) => lang.pick(
                "Its probabilities depart from the default rates observed. ",
                "Ses probabilités s’écartent des taux de défaut observés. ",
            ),
            Some(_) => lang.pick(
                "Its probabilities agree with the default rates observed. ",
                "Ses probabilités s’accordent avec les taux de défaut observés. ",
            ),
        };
        if let Some(unseen) = unseen.filter(|&unseen| unseen > self.auc - 0.001) {
            let unseen = lang.fixed(unseen, 3);
            return tr!(
                lang,
                "{ranking} {calibration}It ranks unseen rows as well, with an AUC of {unseen}.",
                "{ranking} {calibration}Il ordonne aussi bien les lignes inédites, avec une AUC de {unseen}."
            );
        }
        if let Some(unseen) = unseen {
            let [unseen, seen] = [unseen, self.auc].map(|auc| lang.fixed(auc, 3));
            return tr!(
                lang,
                "{ranking} {calibration}On new applicants, expect an AUC nearer {unseen}, as on unseen rows, \
                 than {seen}.",
                "{ranking} {calibration}Sur de nouveaux dossiers, attendez-vous à une AUC de {unseen}, comme \
                 sur les lignes inédites, plutôt que de {seen}."
            );
        }
        let caveat = lang.pick(
            "These figures come from the loans it was fitted on: expect less on new applicants.",
            "Ces chiffres viennent des prêts qui ont servi à l’estimer : attendez-vous à moins sur de nouveaux \
             dossiers.",
        );
        format!("{ranking} {calibration}{caveat}")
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

/// Each way in which a recipe departs from a plain regression.
pub(crate) fn choices(recipe: &Recipe) -> Vec<Text> {
    let (mut all, seed, filters) = (Vec::new(), recipe.seed, recipe.filters);
    let mut say = |write: &dyn Fn(Lang) -> String| all.push(Text::both(write));
    match &recipe.split {
        Split::None => {}
        Split::From { column, start } => say(&|lang| {
            format!("{} {} ≥ {start}", lang.pick("Tested on rows where", "Test sur les lignes où"), lang.quote(column))
        }),
        Split::Holdout(share) => say(&|lang| {
            let share = lang.percent(*share, 0);
            tr!(
                lang,
                "{share} of the rows held out for testing, with seed {seed}",
                "{share} des lignes réservées au test, avec la graine {seed}"
            )
        }),
        Split::Column(name) => {
            say(&|lang| tr!(lang, "Test rows given by ", "Lignes de test données par ") + &lang.quote(name))
        }
    }
    recipe
        .weight
        .iter()
        .for_each(|name| say(&|lang| tr!(lang, "Rows weighted by ", "Lignes pondérées par ") + &lang.quote(name)));
    match recipe.missing {
        Missing::Drop => {}
        Missing::Flag => say(&|lang| tr!(lang, "Blanks filled and flagged", "Vides comblés et signalés")),
        Missing::Impute => say(&|lang| {
            tr!(lang, "Blanks filled with the median or the mode", "Vides comblés par la médiane ou le mode")
        }),
        Missing::Draw => say(&|lang| {
            tr!(
                lang,
                "Blanks filled by random draws, with seed {seed}",
                "Vides comblés par tirage, avec la graine {seed}"
            )
        }),
    }
    if recipe.scorecard.is_some() {
        say(&|lang| {
            let blanks = lang.pick(", with blanks in their own", ", avec une classe pour les vides");
            let blanks = if recipe.missing == Missing::Drop { blanks } else { "" };
            tr!(
                lang,
                "Bins of at least 5% of the loans, monotone unless edited{blanks}",
                "Classes d’au moins 5 % des prêts, monotones sauf retouche{blanks}"
            )
        });
    }
    let least_iv = filters.least_iv.or(recipe.scorecard.map(|_| Filters::SCORECARD_IV));
    let limits = [
        ("IV ≥", least_iv),
        ("p <", filters.most_p_value),
        ("AUC >", filters.least_auc),
        ("|Spearman| ≤", filters.most_correlation),
    ];
    if limits.iter().any(|(_, limit)| limit.is_some()) {
        say(&|lang| {
            let limits: Vec<String> =
                limits.iter().filter_map(|(name, limit)| Some(format!("{name} {}", lang.brief((*limit)?)))).collect();
            tr!(lang, "Variables kept if ", "Variables gardées si ") + &lang.list(&limits)
        });
    }
    recipe
        .selection
        .iter()
        .for_each(|selection| say(&|lang| tr!(lang, "Selection: ", "Sélection : ") + selection.name(lang)));
    recipe.group.iter().for_each(|name| {
        say(&|lang| {
            tr!(
                lang,
                "Random splits keep together the rows of each ",
                "Les tirages gardent ensemble les lignes de chaque "
            ) + &lang.quote(name)
        })
    });
    if let Some(calibration) = recipe.calibration {
        say(&|lang| {
            let how = match calibration {
                Calibrate::Shift(rate) => {
                    tr!(lang, "for a population whose default rate is ", "pour une population au taux de défaut de ")
                        + &lang.percent(rate, 2)
                }
                Calibrate::Platt => tr!(lang, "by Platt scaling", "par la méthode de Platt"),
                Calibrate::Isotonic => tr!(lang, "by isotonic regression", "par régression isotonique"),
            };
            tr!(
                lang,
                "Applicants’ PDs are calibrated {how}; the fit’s own tables are not",
                "Les PD des demandeurs sont calibrées {how} ; pas les tableaux de l’estimation"
            )
        });
    }
    if recipe.firth {
        say(&|lang| tr!(lang, "Firth’s penalised likelihood", "Vraisemblance pénalisée de Firth"));
    }
    if recipe.robust {
        say(&|lang| tr!(lang, "Huber-White standard errors", "Erreurs types de Huber-White"));
    }
    all
}
