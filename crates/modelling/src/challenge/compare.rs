//! Six models, trained on the same rows and judged on the same others.

use ardoise_credit::Model;
use ardoise_credit::model::Link;
use ardoise_dataset::{Notice, Phase, Session};
use ardoise_stats::roc::paired_test;
use ardoise_text::{Cell, Format, Grid, Lang, Text, Tone, tr};
use serde::{Deserialize, Serialize};

use super::{Challenge, Details};
use crate::Warning;
use crate::fit::Fit;
use crate::learn::Scores;
use crate::recipe::{Challenger, Missing, Recipe, Split};
use crate::study::Study;

const NAMES: [&str; 6] = ["logit", "scorecard", "lda", "tree", "forest", "network"];

#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
pub struct Compare(pub Fit);

#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
pub struct Comparison {
    pub rows: usize,
    pub defaults: usize,
    pub models: Vec<Contender>,
    pub warnings: Vec<Notice>,
}

#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
pub struct Contender {
    pub name: String,
    pub auc: f64,
    pub auc_interval: Option<[f64; 2]>,
    /// DeLong's test against the logistic model.
    pub p_value: Option<f64>,
    pub roc: Vec<[f64; 2]>,
    pub details: Details,
    pub model: Model,
}

fn label(name: &str, lang: Lang) -> &'static str {
    match NAMES.iter().position(|known| *known == name) {
        Some(place @ 2..) => Challenger::ALL[place - 2].name(lang),
        Some(1) => lang.pick("Scorecard", "Grille de score"),
        _ => lang.pick("Logistic regression", "Régression logistique"),
    }
}

/// The recipe of the model at this place in [`NAMES`]. None drops a row for its blanks.
fn variant(base: &Recipe, place: usize) -> Recipe {
    let (scorecard, challenger) = (
        (place == 1).then(|| base.scorecard.unwrap_or_default()),
        place.checked_sub(2).map(|kind| Challenger::ALL[kind]),
    );
    let missing = if base.missing == Missing::Drop && scorecard.is_none() { Missing::Flag } else { base.missing };
    Recipe {
        scorecard,
        challenger,
        missing,
        link: Link::Logit,
        selection: base.selection.filter(|_| place < 3),
        ..base.clone()
    }
}

impl Compare {
    /// Answers the request.
    pub fn compute(self, session: &mut Session) -> Result<Comparison, Notice> {
        let Fit { data, mut recipe } = self.0;
        if recipe.split == Split::None {
            recipe.split = Split::Holdout(0.3);
        }
        let table = session.table(&data)?;
        let study = Study::new(&table, &data, &recipe)?;
        let cases = study.cases(&study.test);
        let (mut models, mut warnings, mut logistic) = (Vec::new(), study.warnings.clone(), None);
        warnings.extend(study.candidate_doubts(session)?.into_iter().chain(table.notes.iter().map(Notice::from)));
        for (place, name) in NAMES.into_iter().enumerate() {
            let request = Fit { data: data.clone(), recipe: variant(&recipe, place) };
            let outer = session.begin(Phase::Comparing, place, NAMES.len());
            let trained = match place {
                0 | 1 => request.compute(session).map(|fitted| {
                    (Model { name: Text::both(|lang| label(name, lang).into()), ..fitted.model }, Details::default())
                }),
                _ => Challenge(request).compute(session).map(|own| (own.model, own.details)),
            };
            session.end(outer);
            // A level that training never saw counts as average, so that every model scores every row.
            let (model, details, scores) = match trained
                .and_then(|(model, details)| Ok((Scores::of(&table, &model, &study.test, true)?, model, details)))
            {
                Ok((scores, model, details)) => (model, details, scores),
                Err(refusal) => {
                    let message = Text::both(|lang| format!("{} — {}", label(name, lang), refusal.message.get(lang)));
                    warnings.push(Notice::new("model_failed", message));
                    continue;
                }
            };
            let ranking = scores.ranking(&study).ok_or(Warning::NoTest)?;
            let whole = scores.rows.len() == study.test.len();
            let test = logistic.as_ref().filter(|_| whole).and_then(|first: &Vec<f64>| {
                paired_test([first, &scores.risks], &cases.outcome, cases.weights.as_deref())
            });
            let roc = ranking
                .curve(200.0)
                .iter()
                .map(|cut| [cut.false_positives / ranking.others, cut.true_positives / ranking.events])
                .chain([[0.0; 2]])
                .collect();
            let (auc, auc_interval, p_value) = (ranking.auc(), ranking.auc_interval(), test.map(|test| test.p_value));
            models.push(Contender { name: name.into(), auc, auc_interval, p_value, roc, details, model });
            warnings.extend(scores.warning());
            if place == 0 && whole {
                logistic = Some(scores.risks);
            }
        }
        Ok(Comparison {
            rows: study.test.len(),
            defaults: cases.outcome.iter().filter(|&&event| event).count(),
            models,
            warnings,
        })
    }
}

impl Contender {
    pub fn label(&self, lang: Lang) -> &'static str {
        label(&self.name, lang)
    }
}

impl Comparison {
    pub fn summary(&self, lang: Lang) -> String {
        let (rows, defaults) =
            (lang.rows(self.rows), lang.counted(self.defaults, ["default", "defaults"], ["défaut", "défauts"]));
        let ahead: Vec<String> = self
            .models
            .iter()
            .filter(|own| self.standing(own) == Some(true))
            .map(|own| own.label(lang).to_lowercase())
            .collect();
        let verdict = match lang.list(&ahead) {
            _ if self.models.iter().all(|own| own.p_value.is_none()) => tr!(
                lang,
                "No model could be tested against the logistic one.",
                "Aucun modèle n’a pu être testé face au logistique."
            ),
            names if names.is_empty() => tr!(
                lang,
                "No model is clearly better than the logistic one.",
                "Aucun modèle ne fait nettement mieux que le logistique."
            ),
            names => tr!(
                lang,
                "Clearly better than the logistic model: {names}.",
                "Nettement mieux que le modèle logistique : {names}."
            ),
        };
        tr!(
            lang,
            "{verdict} All are judged on the same unseen loans: {rows}, {defaults}.",
            "{verdict} Tous sont jugés sur les mêmes prêts inédits : {rows}, {defaults}."
        )
    }

    /// Whether a model is better or worse than the logistic one, if the gap is significant.
    fn standing(&self, own: &Contender) -> Option<bool> {
        own.p_value.filter(|&p| p < 0.05).map(|_| own.auc > self.models[0].auc)
    }

    pub fn grid(&self, lang: Lang) -> Grid {
        let head = lang.pick(
            ["Model", "AUC", "95% low", "95% high", "DeLong p-value", "Against logistic"],
            ["Modèle", "AUC", "Inf. 95 %", "Sup. 95 %", "p-valeur de DeLong", "Face au logistique"],
        );
        let row = |own: &Contender| {
            let [low, high] = own.auc_interval.map_or([None; 2], |ends| ends.map(Some));
            let [auc, low, high] = [Some(own.auc), low, high].map(|figure| Cell::number(figure, Format::Fixed(3)));
            let verdict = match self.standing(own) {
                _ if own.p_value.is_none() => Cell::Empty,
                Some(true) => Cell::Verdict(Tone::Good, tr!(lang, "Better", "Meilleur")),
                Some(false) => Cell::Verdict(Tone::Bad, tr!(lang, "Worse", "Moins bon")),
                None => Cell::Verdict(Tone::Neutral, tr!(lang, "No clear gap", "Pas d’écart net")),
            };
            vec![Cell::text(own.label(lang)), auc, low, high, Cell::number(own.p_value, Format::PValue), verdict]
        };
        Grid::new(lang.pick("Models on unseen rows", "Modèles sur lignes inédites"), &head, self.models.iter().map(row))
    }
}
