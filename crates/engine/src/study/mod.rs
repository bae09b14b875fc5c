//! What a user saves: every choice, and the files that they apply to. A file keeps it, and a report replays it.

mod file;
mod judging;
mod present;
mod replay;
mod tie;
mod write_up;

use ardoise_credit::Model;
use ardoise_credit::scale::Scale;
use serde::{Deserialize, Serialize};
use sha2::{Digest, Sha256};

pub use self::judging::{Judging, OtherScore, ScoreColumn};
pub use self::present::{Replay, Results, name_after};
pub use self::replay::Modelling;
pub use self::tie::modelled;
pub use self::write_up::{Section, WriteUp};
use crate::error::Warning;
use crate::fit::Fit;
use crate::lineup::Kept;
use crate::portfolio::Plan;
use crate::{Data, Notice, Phase, Session, Task};

/// Every choice, and the files that they apply to. Files keep these types, so fields may be added but not renamed.
#[derive(Clone, Debug, Default, PartialEq, Serialize, Deserialize)]
#[serde(default)]
pub struct Study {
    /// The first names the study.
    pub files: Vec<Attached>,
    /// The past loans, and how they are modelled.
    pub fit: Option<Fit>,
    /// It replaces the scale that a fit starts with.
    pub scale: Option<Scale>,
    /// The fingerprint of the fit that the scale was made for.
    pub scale_made_for: Option<String>,
    /// A newer file to test on.
    pub second: Option<Data>,
    /// The choices for capital and provisions.
    pub plan: Option<Plan>,
    /// What the user calls it, if not after its first file.
    #[serde(skip_serializing_if = "is_default")]
    pub name: Option<String>,
    /// Earlier models, kept to compare with the present one.
    #[serde(skip_serializing_if = "is_default")]
    pub kept: Vec<Kept>,
    /// How its model is validated, cut and challenged.
    #[serde(skip_serializing_if = "is_default")]
    pub judging: Judging,
    /// How its report is shaped.
    #[serde(skip_serializing_if = "is_default")]
    pub write_up: WriteUp,
}

fn is_default<T: Default + PartialEq>(value: &T) -> bool {
    *value == T::default()
}

/// One of a study's files.
#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
pub struct Attached {
    /// What the study uses it for.
    pub role: Role,
    /// As the user chose it, without its folder.
    pub name: String,
    /// Whether it is one of the built-in samples.
    pub simulated: bool,
    /// The SHA-256 of its bytes.
    pub fingerprint: String,
    /// Its bytes in base 64, if the user asked to keep them.
    pub contents: Option<String>,
}

/// What a study uses a file for.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize, Deserialize)]
#[serde(rename_all = "snake_case")]
pub enum Role {
    /// Past loans, to fit on.
    Portfolio,
    /// Newer loans, to test on.
    Second,
    /// Current loans, for capital and provisions.
    Loans,
    /// Loans over time, for lifetime PDs.
    History,
}

impl Role {
    /// Every role.
    pub const ALL: [Self; 4] = [Self::Portfolio, Self::Second, Self::Loans, Self::History];

    /// Whether it belongs to the fit rather than to the plan.
    pub fn serves_the_model(self) -> bool {
        matches!(self, Self::Portfolio | Self::Second)
    }
}

impl Attached {
    /// Its fingerprint is left for [`Fingerprint`] to find.
    pub fn new(role: Role, name: &str, simulated: bool) -> Self {
        Self { role, name: name.into(), simulated, fingerprint: String::new(), contents: None }
    }

    /// The warning due if a file with this fingerprint stands in for this one.
    pub fn mismatch(&self, name: &str, fingerprint: &str) -> Option<Notice> {
        (fingerprint != self.fingerprint)
            .then(|| Warning::FileDiffers { name: name.into(), saved: self.name.clone() }.into())
    }
}

impl Study {
    /// The number under which the session knows the file of a role, if the study has a place for one.
    pub fn number(&mut self, role: Role) -> Option<&mut u32> {
        let data = match role {
            Role::Portfolio => &mut self.fit.as_mut()?.data,
            Role::Second => self.second.as_mut()?,
            Role::Loans => &mut self.plan.as_mut()?.loans.data,
            Role::History => &mut self.plan.as_mut()?.history.data,
        };
        Some(&mut data.file)
    }

    /// The number of each of its files.
    pub fn numbers(&mut self) -> Vec<u32> {
        let roles: Vec<Role> = self.files.iter().map(|file| file.role).collect();
        roles.into_iter().map(|role| self.number(role).map_or(u32::MAX, |number| *number)).collect()
    }

    /// The file that plays a role, if any does.
    pub fn file(&self, role: Role) -> Option<&Attached> {
        self.files.iter().find(|file| file.role == role)
    }

    /// A fitted model with the study's name and scale.
    fn finish(&self, fitted: &Model) -> Model {
        Model { name: self.name(), scale: self.scale.clone().unwrap_or_else(|| fitted.scale.clone()), ..fitted.clone() }
    }
}

/// The warning due when a study's rating scale was made for another model.
pub fn outdated_scale() -> Notice {
    Warning::OutdatedScale.into()
}

/// Asks for the SHA-256 of a file.
#[derive(Clone, Debug, Serialize, Deserialize)]
pub struct Fingerprint(pub u32);

impl Task for Fingerprint {
    const NAME: &'static str = "fingerprint";
    type Report = String;

    fn run(self, session: &mut Session) -> Result<String, Notice> {
        const CHUNK: u64 = 1 << 20;
        let source = session.source(self.0)?;
        let mut digest = Sha256::new();
        let mut buffer = Vec::new();
        for offset in (0..source.size()).step_by(CHUNK as usize) {
            session.tell(Phase::Reading, offset as f64 / source.size() as f64);
            buffer.resize(CHUNK.min(source.size() - offset) as usize, 0);
            source.read_at(offset, &mut buffer).map_err(|detail| ardoise_table::Problem::Unreadable { detail })?;
            digest.update(&buffer);
        }
        Ok(digest.finalize().iter().map(|byte| format!("{byte:02x}")).collect())
    }
}
