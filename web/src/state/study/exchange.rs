//! From the page's study to the engine's, which a report replays and a file keeps, and back.

use ardoise_engine::fit::Fit;
use ardoise_engine::portfolio::{Named, Plan, Topic};
use ardoise_engine::study::{Fingerprint, Role, Study};
use ardoise_engine::{Data, Notice};
use ardoise_text::Lang;

use super::snapshot::{SecondFile, Snapshot, Source, UserScale};
use crate::platform::{browser, engine};

const EXTENSION: &str = "ardoise-study.json";

impl Snapshot {
    /// All that can be computed with the files that are present, if anything can.
    pub fn study(self, is_present: impl Fn(u32) -> bool) -> Option<Study> {
        let present = |role| self.slot(role).filter(|slot| is_present(slot.number));
        let mut study = Study { name: self.name.clone(), write_up: self.write_up.clone(), ..Study::default() };
        if let Some((source, slot)) = self.source.as_ref().zip(present(Role::Portfolio)) {
            study.files.push(slot.attached());
            study.fit = Some(Fit { data: source.data.clone(), recipe: self.recipe.clone() });
            study.kept = self.kept.clone();
            study.scale = self.scale.scale.clone();
            study.scale_made_for = self.scale.made_for.clone();
            study.judging = self.judging.clone();
            if let Some(second) = present(Role::Second) {
                study.files.push(second.attached());
                study.second = Some(source.reading_of(Data::of(second.number)));
            }
        }
        let reads = |role, topic| match role {
            Role::Loans => self.plan.reads_loans(topic),
            _ => self.plan.reads_history(topic),
        };
        let roles = [Role::Loans, Role::History];
        let has_files = |topic: &Topic| roles.iter().all(|&role| !reads(role, *topic) || present(role).is_some());
        let has_past_loans = |topic: &Topic| study.fit.is_some() || !self.plan.reads_study(*topic);
        let topics: Vec<Topic> = self.plan.topics.iter().copied().filter(has_files).filter(has_past_loans).collect();
        let used = roles.into_iter().filter(|&role| topics.iter().any(|&topic| reads(role, topic)));
        study.files.extend(used.filter_map(present).map(|slot| slot.attached()));
        study.plan = (!topics.is_empty()).then(|| Plan { topics, ..self.plan.clone() });
        Some(study).filter(|study| study.fit.is_some() || study.plan.is_some())
    }

    /// The choices of a study whose files the engine knows. `digest` is that of its past loans.
    pub fn of(study: Study, digest: String) -> Self {
        let mut plan = study.plan.clone().unwrap_or_default();
        for (role, named, data) in [
            (Role::Loans, &mut plan.loans_file, &mut plan.loans.data),
            (Role::History, &mut plan.history_file, &mut plan.history.data),
        ] {
            match study.file(role) {
                Some(file) => {
                    *named = Named {
                        name: file.name.clone(),
                        sample: file.simulated.then(|| named.sample.unwrap_or_default()),
                    }
                }
                None if !named.name.is_empty() => data.file = engine::reserve_file(),
                None => {}
            }
        }
        let source = study.file(Role::Portfolio).zip(study.fit.as_ref()).map(|(file, fit)| Source {
            name: file.name.clone(),
            simulated: file.simulated,
            digest,
            granted_only: false,
            data: fit.data.clone(),
        });
        let second = study.file(Role::Second).zip(study.second.as_ref());
        let second = second.map(|(file, data)| SecondFile { name: file.name.clone(), number: data.file });
        let recipe = study.fit.map(|fit| fit.recipe).unwrap_or_default();
        Self {
            name: study.name,
            source,
            has_model: !recipe.outcome.bad.is_empty(),
            recipe,
            kept: study.kept,
            scale: UserScale { scale: study.scale, unfinished: None, made_for: study.scale_made_for },
            second,
            judging: study.judging,
            plan,
            write_up: study.write_up,
        }
    }
}

/// Downloads a study, with the user's files in it if `with_data`.
pub async fn save(mut study: Study, with_data: bool, lang: Lang) -> Result<(), Notice> {
    let mut enclosed = Vec::new();
    for (number, file) in study.numbers().into_iter().zip(&mut study.files) {
        file.fingerprint = engine::run(&Fingerprint(number)).await?;
        // The user has no copy of a sample, and it is nobody's data.
        let wanted = (with_data || file.simulated) && !enclosed.contains(&number);
        if let Some(blob) = engine::file(number).filter(|_| wanted) {
            file.check_size(blob.size() as u64)?;
            file.enclose(&browser::bytes(&blob).await?);
            enclosed.push(number);
        }
    }
    let name = study.name();
    browser::download(name.get(lang), EXTENSION, study.to_json().as_bytes());
    Ok(())
}

/// What the report covers. A portfolio that has no outcome yet must not hold up the other results.
pub fn reportable(mut study: Study) -> Study {
    if study.plan.is_some() {
        study.fit.take_if(|fit| fit.recipe.outcome.bad.is_empty());
        let modelled = study.fit.is_some();
        study.files.retain(|file| modelled || !file.role.serves_the_model());
    }
    study
}
