//! A study's names, and its results as a report shows them.

use ardoise_text::{Lang, Text};
use serde::{Deserialize, Serialize};

use super::replay::{self, Modelling, Part, Warnings};
use super::{Attached, Fingerprint, Role, Study};
use crate::findings::Findings;
use crate::lineup::SideBySide;
use crate::portfolio::Topic;
use crate::validate::Groups;
use crate::{Notice, Session, Task};

/// Asks for every result of a study, in one language.
#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
pub struct Replay(pub Study, pub Lang);

/// All that a report says.
#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
pub struct Results {
    /// With the fingerprints of the files that were in fact read.
    pub files: Vec<Attached>,
    /// None for a study with no model.
    pub modelling: Option<Modelling>,
    /// The screens of Portfolio that the user asked for.
    pub topics: Vec<(Topic, Findings)>,
    /// Every warning once, and why any part is absent.
    pub warnings: Vec<Notice>,
}

impl Task for Replay {
    const NAME: &'static str = "replay";
    type Report = Results;

    fn run(self, session: &mut Session) -> Result<Results, Notice> {
        let Self(mut study, lang) = self;
        for (number, file) in study.numbers().into_iter().zip(&mut study.files) {
            file.fingerprint = Fingerprint(number).run(session)?;
        }
        let mut warnings = Warnings::default();
        let modelling =
            study.fit.as_ref().map(|fit| replay::modelling(&study, fit, &mut warnings, session)).transpose()?;
        let mut topics = Vec::new();
        if let Some(plan) = &study.plan {
            let model = modelling.as_ref().map(|modelling| &modelling.model);
            let modelled = study.fit.as_ref().map(|fit| super::modelled(fit, model));
            for topic in Topic::ALL.into_iter().filter(|topic| plan.topics.contains(topic)) {
                let findings = plan.findings(topic, modelled, lang, session).map_err(Notice::from);
                let findings = warnings.part(Part::Topic(topic), findings, |findings| &findings.warnings);
                topics.extend(findings.map(|findings| (topic, findings)));
            }
        }
        Ok(Results { files: study.files, modelling, topics, warnings: warnings.0 })
    }
}

impl Part {
    pub(super) fn name(self) -> Text {
        match self {
            Self::Description => Text::new("Sound against default", "Prêts sains et en défaut"),
            Self::Screening => Text::new("Screening", "Analyse univariée"),
            Self::Validation => Text::same("Validation"),
            Self::KeptModels => Text::both(|lang| SideBySide::title(lang).into()),
            Self::Challengers => Text::new("Challengers", "Autres modèles"),
            Self::BackTest => Text::new("Back-test", "Contrôle par note"),
            Self::Groups => Text::both(|lang| Groups::title(lang).into()),
            Self::Stability => Text::new("Stability", "Stabilité"),
            Self::Topic(topic) => Text::both(|lang| topic.name(lang).into()),
        }
    }
}

impl Role {
    /// What the file is to a reader.
    pub fn name(self, lang: Lang) -> &'static str {
        lang.pick(
            ["Past loans", "Newer loans", "Current loans", "History"],
            ["Prêts passés", "Prêts récents", "Prêts en cours", "Historique"],
        )[self as usize]
    }
}

impl Study {
    /// A study is named after its first file, until the user names it.
    pub fn name(&self) -> Text {
        match (&self.name, self.files.first()) {
            (Some(name), _) => Text::same(name),
            (None, Some(file)) => name_after(&file.name, file.simulated),
            (None, None) => Text::new("Study", "Étude"),
        }
    }
}

/// What to call the model of a file.
pub fn name_after(file: &str, simulated: bool) -> Text {
    let stem = file.rsplit_once('.').map_or(file, |(stem, _)| stem);
    Text::both(|lang| {
        let label = lang.pick(" (simulated)", " (simulé)");
        format!("{stem}{}", if simulated && !stem.contains("(simul") { label } else { "" })
    })
}
