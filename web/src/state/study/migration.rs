//! Makes studies of the drafts in which the first release kept the work of Build and Portfolio.

use ardoise_engine::portfolio::Plan;
use ardoise_engine::study::{Role, name_after};
use serde::de::DeserializeOwned;

use super::library::Library;
use super::saved::Saved;
use super::snapshot::{Snapshot, Source};
use crate::state::store::{Draft, RELEASED_PORTFOLIO};

/// The drafts of one name that can be read, the newest first.
struct Versions<T> {
    name: &'static str,
    /// Each with the opening of the page that wrote it.
    drafts: Vec<(String, T)>,
}

impl<T: DeserializeOwned + Clone + Default> Versions<T> {
    fn of(name: &'static str, library: Library) -> Self {
        let read = |(key, draft): (String, Draft)| {
            Some((key.rsplit_once('/')?.1.to_string(), serde_json::from_value(draft.value).ok()?))
        };
        Self { name, drafts: library.store.versions(name).into_iter().filter_map(read).collect() }
    }

    fn newest(&self) -> T {
        self.drafts.first().map(|(_, value)| value.clone()).unwrap_or_default()
    }

    fn written_by(&self, opening: &str) -> Option<T> {
        self.drafts.iter().find(|(other, _)| other == opening).map(|(_, value)| value.clone())
    }

    fn keys(&self) -> Vec<String> {
        self.drafts.iter().map(|(opening, _)| format!("{}/{opening}", self.name)).collect()
    }
}

/// Each file that had drafts becomes a study. The drafts then go, so that a deleted study stays deleted.
pub fn adopt_drafts(library: Library) {
    let sources = Versions::<Source>::of("source", library);
    let recipes = Versions::of("recipe", library);
    let scales = Versions::of("scale", library);
    let plans = Versions::<Plan>::of("portfolio", library);
    let kept_sources = Versions::<Source>::of("kept", library);
    let kept = kept_sources.newest();

    let mut studies: Vec<(String, Snapshot)> = Vec::new();
    let has_file = |studies: &[(String, Snapshot)], name: &str| {
        studies.iter().any(|(_, study)| study.source.as_ref().is_some_and(|source| source.name == name))
    };
    for (place, (opening, source)) in sources.drafts.iter().enumerate() {
        if source.name.is_empty() || has_file(&studies, &source.name) {
            continue;
        }
        // An opening wrote only what it changed, so a file's last choices may be in any opening that had it.
        let openings =
            || sources.drafts.iter().filter(|(_, other)| other.name == source.name).map(|(opening, _)| opening);
        let (recipe, scale) = match place {
            0 => (recipes.newest(), scales.newest()),
            _ => (
                openings().find_map(|opening| recipes.written_by(opening)).unwrap_or_default(),
                openings().find_map(|opening| scales.written_by(opening)).unwrap_or_default(),
            ),
        };
        let study = Snapshot { source: Some(source.clone()), recipe, scale, has_model: true, ..Snapshot::default() };
        studies.push((opening.clone(), study));
    }
    if !kept.name.is_empty() && !has_file(&studies, &kept.name) {
        studies.push(("kept".into(), Snapshot { source: Some(kept.clone()), ..Snapshot::default() }));
    }
    if let Some((opening, plan)) = plans.drafts.first().filter(|(_, plan)| *plan != Plan::default()) {
        match studies.first_mut().filter(|(_, study)| belongs(plan, study)) {
            Some((_, study)) => {
                study.plan = plan.clone();
                study.plan.tie_copies(&study.title(), false);
            }
            None => studies.push((format!("{opening}-plan"), Snapshot { plan: plan.clone(), ..Snapshot::default() })),
        }
    }

    // The oldest first, so that they are listed as they were last used.
    for (opening, study) in studies.into_iter().rev() {
        let id = format!("released-{opening}");
        let is_kept = study.source.as_ref().is_some_and(|source| source.name == kept.name);
        let key = |role: Role| match role {
            Role::Portfolio if is_kept => RELEASED_PORTFOLIO.into(),
            _ => format!("{id}-{}", role as u8),
        };
        let files = study.slots().map(|slot| (slot.role, key(slot.role))).collect();
        if library.store.study(&id).is_none() {
            library.put(&id, Some(&Saved::new(study, files, is_kept)));
        }
    }
    library
        .store
        .retire_drafts([sources.keys(), kept_sources.keys(), recipes.keys(), scales.keys(), plans.keys()].concat());
}

/// A plan outlived its file, so one that is scored by the model of another file is a study apart.
fn belongs(plan: &Plan, study: &Snapshot) -> bool {
    let model_name = study.source.as_ref().map(|source| name_after(&source.name, source.simulated));
    plan.loans.scoring.as_ref().is_none_or(|scoring| Some(&scoring.model.name) == model_name.as_ref())
}
