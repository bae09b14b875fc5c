//! Computes every result of a study's model, with the same tasks as the screens.

use ardoise_credit::Model;
use serde::{Deserialize, Serialize};

use super::{OtherScore, Role, Study};
use crate::challenge::{Classify, Contest, Details, Examine, ForestTuning, Matrices, Standings, TuneForest};
use crate::error::{Error, Warning};
use crate::explore::Contrasts;
use crate::fit::{Fit, Fitted, Judgement};
use crate::inspect::{Inspect, Profile};
use crate::learn::CrossValidate;
use crate::lineup::{LineUp, SideBySide};
use crate::portfolio::Topic;
use crate::scorecard::{Bin, Binned};
use crate::screen::{Screen, Screening};
use crate::validate::{Appraise, CompareGroups, Groups, Shifts, Stability, Subject, Validate, Validation};
use crate::{Notice, Session, Task};

/// Every result of a study's model.
#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
pub struct Modelling {
    /// Before any preparation.
    pub rows_in_file: usize,
    /// The past loans, once prepared.
    pub profile: Profile,
    /// None if it could not be computed, as for the other optional parts.
    pub screening: Option<Screening>,
    /// The candidates among sound loans and among defaults.
    #[serde(default)]
    pub contrasts: Option<Contrasts>,
    /// Those of a scorecard's variables.
    pub bins: Vec<Binned>,
    /// With its cross-validated AUC.
    pub fitted: Fitted,
    /// With the user's scale.
    pub model: Model,
    /// On test rows, or out of fold.
    pub validation: Option<Validation>,
    /// The finished model on the newer file if there is one, and else on the portfolio.
    pub back_test: Option<Validation>,
    /// From the past loans to the newer ones.
    pub shifts: Option<Shifts>,
    /// The one verdict on the model.
    pub judgement: Judgement,
    /// That of the other score that the user chose to validate, on the newer file if there is one.
    pub other_validation: Option<Validation>,
    /// If the user compared groups: under the validated model, on the newer file if there is one.
    #[serde(default)]
    pub groups: Option<Groups>,
    /// If the user kept a model that differs from this one.
    #[serde(default)]
    pub side_by_side: Option<SideBySide>,
    /// If the user compared the model with other kinds.
    pub standings: Option<Standings>,
    /// What the challenger that the user looked at has learnt.
    pub challenger: Option<Details>,
    /// If the user asked for every model's classification matrix.
    pub matrices: Option<Matrices>,
    /// If the user tuned the forest.
    pub forest_tuning: Option<ForestTuning>,
}

/// A part of the results that may fail alone.
#[derive(Clone, Copy)]
pub(super) enum Part {
    Description,
    Screening,
    Validation,
    BackTest,
    Groups,
    KeptModels,
    Challengers,
    Stability,
    Topic(Topic),
}

/// Each warning once, without its fixes, which a report cannot apply.
#[derive(Default)]
pub(super) struct Warnings(pub Vec<Notice>);

impl Warnings {
    fn add(&mut self, warnings: &[Notice]) {
        for warning in warnings {
            if self.0.iter().all(|known| known.message != warning.message) {
                self.0.push(warning.clone().with([]));
            }
        }
    }

    /// A part that cannot be computed leaves the others standing, and says why it is absent.
    pub fn part<T>(&mut self, part: Part, result: Result<T, Notice>, warnings_of: fn(&T) -> &[Notice]) -> Option<T> {
        match &result {
            Ok(report) => self.add(warnings_of(report)),
            Err(refusal) => self.0.push(Warning::PartAbsent { part: part.name(), refusal: refusal.clone() }.into()),
        }
        result.ok()
    }
}

pub(super) fn modelling(
    study: &Study,
    fit: &Fit,
    warnings: &mut Warnings,
    session: &mut Session,
) -> Result<Modelling, Notice> {
    if fit.recipe.challenger.is_some() {
        return Err(Error::Challenger.into());
    }
    let judging = &study.judging;
    if let Some(field) = judging.faulty_field() {
        return Err(Error::Damaged(format!("judging.{field}")).into());
    }
    let data = || fit.data.clone();
    let recipe = || fit.recipe.clone();
    let profile = Inspect { data: data() }.run(session)?;
    let mut fitted = fit.clone().run(session)?;
    let rows_in_file = session.table(&fit.data)?.rows();
    let model = study.finish(&fitted.model);
    warnings.add(&fitted.report.warnings);
    // The fit has given the doubts about its own variables, and those about other columns bear on no result.
    warnings.add(&profile.reading_warnings());
    if study.scale.is_some() && !study.scale_made_for.as_ref().is_some_and(|made_for| fitted.model.is_fit(made_for)) {
        warnings.add(&[Warning::OutdatedScale.into()]);
    }
    match CrossValidate(fit.clone()).run(session) {
        Ok(auc) => fitted.report.cross_validated_auc = Some(auc),
        Err(refusal) => warnings.add(&[CrossValidate::failure(&refusal)]),
    }
    // Its warnings are the fit's, but for one on its own tests, which stays under its table.
    let contrasts = warnings.part(Part::Description, fit.recipe.contrast(data()).run(session), |_| &[]);
    let screening = Screen { data: data(), recipe: recipe() }.run(session);
    let screening = warnings.part(Part::Screening, screening, |screening| &screening.warnings);
    let mut bins = Vec::new();
    if fitted.report.scorecard {
        bins = Bin { data: data(), recipe: recipe() }.run(session)?.variables;
        bins.retain(|binned| fitted.report.selected.contains(&binned.name));
        bins.iter().for_each(|binned| warnings.add(&binned.warnings));
    }
    let appraise = |data, subject, segment| Appraise {
        validate: Validate { data, recipe: recipe(), subject, segment },
        cut_off: judging.cut_off_of(&model),
    };
    // Segments belong to the validation that the screen shows: the other score's, else the newer file's, else the recipe's.
    let mut segment = judging.segment.clone();
    let tested = || study.second.clone().unwrap_or_else(data);
    let other = judging.validated.clone().map(|other| appraise(tested(), other.into(), segment.take()));
    let back_test =
        appraise(tested(), Subject::Model(model.clone().into()), segment.take_if(|_| study.second.is_some()));
    let validation = appraise(data(), Subject::Recipe, segment).run(session);
    let validation = warnings.part(Part::Validation, validation, |validation| &validation.warnings);
    let back_test = back_test.run(session);
    let back_test = warnings.part(Part::BackTest, back_test, |validation| &validation.warnings);
    let second_name = study.second.as_ref().map(|_| study.file(Role::Second).map_or("", |file| &file.name));
    let judgement =
        Judgement::new(&fitted.report, &fit.recipe, validation.as_ref(), second_name.zip(back_test.as_ref()));
    warnings.0.splice(..0, judgement.warnings());
    let other_validation = other.zip(judging.validated.as_ref()).and_then(|(other, score)| {
        // Its warnings must not pass for the study's model's.
        let named = other.run(session).map(|mut found| {
            found.warnings = found.warnings.into_iter().map(|warning| warning.about(score.name())).collect();
            found
        });
        warnings.part(Part::Validation, named, |validation| &validation.warnings)
    });
    let deciding = match &judging.validated {
        None => Some(&model),
        Some(OtherScore::Model(other)) => Some(&**other),
        Some(OtherScore::Column(_)) => None,
    };
    let groups = judging.groups.clone().zip(deciding).and_then(|(column, model)| {
        let groups = CompareGroups { fit: Fit { data: tested(), recipe: recipe() }, model: model.clone(), column };
        // Its one warning, on the loans with no score, is also the back-test's.
        warnings.part(Part::Groups, groups.run(session), |_| &[])
    });
    let shifts = study.second.clone().and_then(|second| {
        let shifts = Stability { files: [data(), second], model: Some(model.clone()) }.run(session);
        warnings.part(Part::Stability, shifts, |shifts| &shifts.warnings)
    });
    let line_up = (!study.kept.is_empty()).then(|| LineUp { current: fit.clone(), kept: study.kept.clone() });
    let side_by_side = line_up
        .and_then(|line_up| warnings.part(Part::KeptModels, line_up.run(session), |found| &found.warnings))
        .filter(|found| found.models.len() > 1);
    let standings = judging.challengers.then(|| Contest(fit.clone()).run(session));
    let standings =
        standings.and_then(|standings| warnings.part(Part::Challengers, standings, |found| &found.warnings));
    let looked_at = standings.as_ref().and_then(|standings| judging.challenger_in(standings));
    let challenger = looked_at.and_then(|kind| {
        let details = Examine { fit: fit.clone(), kind }.run(session).map(|examined| examined.details);
        warnings.part(Part::Challengers, details, |_| &[])
    });
    let matrices =
        (judging.challengers && judging.matrices).then(|| Classify { fit: fit.clone(), threshold: judging.threshold });
    let matrices =
        matrices.and_then(|task| warnings.part(Part::Challengers, task.run(session), |found| &found.warnings));
    let forest_tuning = (judging.challengers && judging.forest_tuning).then(|| TuneForest(fit.clone()));
    let forest_tuning = forest_tuning.and_then(|task| warnings.part(Part::Challengers, task.run(session), |_| &[]));
    Ok(Modelling {
        rows_in_file,
        profile,
        screening,
        contrasts,
        bins,
        fitted,
        model,
        validation,
        back_test,
        shifts,
        judgement,
        other_validation,
        groups,
        side_by_side,
        standings,
        challenger,
        matrices,
        forest_tuning,
    })
}
