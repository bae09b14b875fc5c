//! Choosing the model that gives the loans their PDs, or only their weights.

use std::sync::Arc;

use ardoise_credit::Model;
use ardoise_engine::portfolio::{PdFrom, Scoring, TiedPds};
use leptos::prelude::*;

use crate::screens::score::model::names;
use crate::state::desk::Desk;
use crate::state::portfolio::Portfolio;
use crate::ui::{lang, select};

#[derive(Clone, PartialEq)]
enum Choice {
    None,
    Study,
    Saved(Arc<Model>),
}

impl Choice {
    fn of(is_tied: bool, saved: Option<Model>) -> Self {
        if is_tied { Self::Study } else { saved.map_or(Self::None, |model| Self::Saved(model.into())) }
    }
}

/// An entry for none, the study's model if it has one, then the library.
fn list(label: &str, none: &str, current: &Choice, choose: impl Fn(Choice) + 'static) -> AnyView {
    let portfolio = Portfolio::get();
    let mut models = Desk::get().lasting_models();
    models.retain(|(_, model)| !portfolio.is_study_model(model));
    if let Choice::Saved(chosen) = current
        && models.iter().all(|(_, model)| model != chosen)
    {
        models.push((chosen.fingerprint(), chosen.clone()));
    }
    let has_study = *current == Choice::Study || untrack(|| portfolio.study_outcome()).is_some();
    let study =
        has_study.then(|| (Choice::Study, lang().pick("This study’s model", "Le modèle de cette étude").into()));
    let saved = models.iter().map(|(_, model)| Choice::Saved(model.clone())).zip(names(&models));
    select(label, [(Choice::None, none.into())].into_iter().chain(study).chain(saved), current, choose)
}

/// Where the PDs come from. `then` follows each choice.
pub fn pd_source(then: impl Fn() + 'static) -> AnyView {
    let portfolio = Portfolio::get();
    let lang = lang();
    let plan = portfolio.plan.get_untracked();
    let current = Choice::of(plan.tie.pds.is_some(), plan.loans.scoring.map(|scoring| scoring.model));
    list(
        lang.pick("PDs come from", "Les PD viennent de"),
        lang.pick("The file", "Le fichier"),
        &current,
        move |choice| {
            match choice {
                Choice::None => portfolio.plan.write().score_by(None),
                Choice::Study => portfolio.plan.write().score_by_study(TiedPds::default()),
                Choice::Saved(model) => {
                    let model = Model::clone(&model);
                    portfolio.score_with(Scoring { model, mapping: Vec::new(), neutral: false, pd: PdFrom::Loan });
                }
            }
            then();
        },
    )
}

/// Which PD a loan takes, if a model scores it. `names` are the file's headings.
pub fn pd_taken(names: &[String]) -> Option<AnyView> {
    let portfolio = Portfolio::get();
    let lang = lang();
    let mut plan = portfolio.plan.get_untracked();
    let kept = plan.pd_from()?.clone();
    let outcome = untrack(|| portfolio.study_outcome());
    let outcome = outcome.filter(|outcome| plan.tie.loans.is_some() || names.contains(&outcome.column));
    // `None` stands for the default rate by the study's outcome, which is followed and not copied.
    let by_rate = match &kept {
        PdFrom::GradeRate(_) => Some(Some(kept.clone())),
        _ => (plan.tie.grade_rate || outcome.is_some()).then_some(None),
    };
    let options = [
        (Some(PdFrom::Loan), lang.pick("Its own PD", "Sa propre PD")),
        (Some(PdFrom::GradeMean), lang.pick("Its grade’s mean PD", "La PD moyenne de sa note")),
    ];
    let by_rate = by_rate.map(|pd| (pd, lang.pick("Its grade’s default rate", "Le taux de défaut de sa note")));
    let current = (!plan.tie.grade_rate).then_some(kept);
    let choose = move |chosen: Option<PdFrom>| {
        portfolio.plan.update(|plan| {
            plan.tie.grade_rate = chosen.is_none();
            if let Some(pd) = plan.pd_from() {
                *pd = chosen.unwrap_or_default();
            }
        })
    };
    Some(select(
        lang.pick("Each loan takes", "Chaque prêt prend"),
        options.into_iter().chain(by_rate),
        &current,
        choose,
    ))
}

/// The scale that weighs loans which no model scores.
pub fn scale_source() -> AnyView {
    let portfolio = Portfolio::get();
    let plan = portfolio.plan.get_untracked();
    let current = Choice::of(plan.tie.scale, plan.capital.scale.and_then(|scale| Desk::get().model_with(&scale)));
    list(lang().pick("Own weights from the scale of", "Pondérations de la grille de"), "—", &current, move |choice| {
        portfolio.plan.update(|plan| {
            plan.tie.scale = choice == Choice::Study;
            plan.capital.scale = if let Choice::Saved(model) = choice { Some(model.scale.clone()) } else { None };
        })
    })
}
