//! Requests, and the files that they work on.

use std::cell::Cell;
use std::collections::BTreeMap;
use std::rc::Rc;

use ardoise_table::{ReadOptions, Readers, Source, Table, Verbatim};
use ardoise_text::Lang;
use serde::{Deserialize, Serialize};

use crate::checks::Checks;
use crate::prepare::Step;
use crate::{Error, Notice};

/// The phase, part and number of parts that inner progress counts toward.
type Stage = Option<(Phase, usize, usize)>;

/// In cells.
const SMALL_TABLE: usize = 25_000_000;

/// A file of the session, and how to read and prepare it.
#[derive(Clone, Debug, Default, PartialEq, Serialize, Deserialize)]
pub struct Data {
    pub file: u32,
    pub options: ReadOptions,
    #[serde(default)]
    pub steps: Vec<Step>,
}

impl Data {
    /// A file with every choice left to the reader.
    pub fn of(file: u32) -> Self {
        Self { file, ..Self::default() }
    }
}

/// What the engine is busy with.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize, Deserialize)]
pub enum Phase {
    Reading,
    Describing,
    Screening,
    Binning,
    Selecting,
    Fitting,
    CrossValidating,
    Comparing,
    Scoring,
    Provisioning,
    Writing,
}

impl Phase {
    pub fn name(self, lang: Lang) -> &'static str {
        match self {
            Self::Reading => lang.pick("Reading the file", "Lecture du fichier"),
            Self::Describing => lang.pick("Describing the columns", "Description des colonnes"),
            Self::Screening => lang.pick("Screening variables", "Examen des variables"),
            Self::Binning => lang.pick("Finding bins", "Découpage en classes"),
            Self::Selecting => lang.pick("Selecting variables", "Sélection des variables"),
            Self::Fitting => lang.pick("Fitting the model", "Estimation du modèle"),
            Self::CrossValidating => lang.pick("Cross-validating", "Validation croisée"),
            Self::Comparing => lang.pick("Comparing models", "Comparaison des modèles"),
            Self::Scoring => lang.pick("Scoring applicants", "Notation des demandeurs"),
            Self::Provisioning => lang.pick("Computing losses", "Calcul des pertes"),
            Self::Writing => lang.pick("Writing the file", "Écriture du fichier"),
        }
    }
}

#[derive(Clone, Copy, Debug, PartialEq, Serialize, Deserialize)]
pub struct Progress {
    pub phase: Phase,
    /// From 0 to 1.
    pub share: f64,
}

/// The files that a front end has opened, and the last tables read from them.
pub struct Session {
    readers: Readers,
    files: BTreeMap<u32, Rc<dyn Source>>,
    /// The portfolio, and perhaps a second file to test on.
    tables: Vec<(u32, ReadOptions, Rc<Table>)>,
    stage: Cell<Stage>,
    applicants: Option<(Data, Rc<Verbatim>)>,
    pub checks: Checks,
    listener: Option<Box<dyn Fn(Progress)>>,
}

impl Default for Session {
    fn default() -> Self {
        Self::new(Readers::ALL)
    }
}

impl Session {
    /// A session that reads only some formats, so that a program can be linked without the others.
    pub fn new(readers: Readers) -> Self {
        Self {
            readers,
            files: BTreeMap::new(),
            tables: Vec::new(),
            stage: Cell::new(None),
            applicants: None,
            checks: Checks::default(),
            listener: None,
        }
    }

    /// Makes a file known under a number of the caller's choosing.
    pub fn add_file(&mut self, file: u32, source: Box<dyn Source>) {
        self.tables.retain(|(read, ..)| *read != file);
        self.applicants.take_if(|(data, _)| data.file == file);
        self.checks = Checks::default();
        self.files.insert(file, source.into());
    }

    pub fn on_progress(&mut self, listener: impl Fn(Progress) + 'static) {
        self.listener = Some(Box::new(listener));
    }

    pub fn tell(&self, phase: Phase, share: f64) {
        if let Some(listener) = &self.listener {
            let staged = self.stage.get().map(|(phase, part, parts)| (phase, (part as f64 + share) / parts as f64));
            let (phase, share) = staged.unwrap_or((phase, share));
            listener(Progress { phase, share });
        }
    }

    /// Starts one part of a longer job, whose name the progress bears until [`Self::end`]. A job inside another changes nothing.
    pub fn begin(&self, phase: Phase, part: usize, parts: usize) -> Stage {
        self.stage.replace(self.stage.get().or(Some((phase, part, parts))))
    }

    pub fn end(&self, outer: Stage) {
        self.stage.set(outer);
    }

    pub fn source(&self, file: u32) -> Result<Rc<dyn Source>, Notice> {
        Ok(self.file(file)?)
    }

    fn file(&self, file: u32) -> Result<Rc<dyn Source>, Error> {
        let unknown = || ardoise_table::Problem::Unreadable { detail: format!("no. {file}") }.into();
        self.files.get(&file).cloned().ok_or_else(unknown)
    }

    /// A file with its cells as written.
    pub fn verbatim(&mut self, data: &Data) -> Result<Rc<Verbatim>, Error> {
        self.applicants.take_if(|(read, _)| read != data);
        if let Some((_, rows)) = &self.applicants {
            return Ok(rows.clone());
        }
        let source = self.file(data.file)?;
        let rows =
            Rc::new((self.readers.verbatim)(&*source, &data.options, &mut |share| self.tell(Phase::Reading, share))?);
        self.applicants = Some((data.clone(), rows.clone()));
        Ok(rows)
    }

    pub fn table(&mut self, data: &Data) -> Result<Rc<Table>, Error> {
        if let Some((.., table)) =
            self.tables.iter().find(|(file, options, _)| *file == data.file && *options == data.options)
        {
            return Ok(table.clone());
        }
        // Old tables go first, all but a small one, so that two large ones are not kept at once.
        self.tables.retain(|(file, _, table)| *file != data.file && table.rows() * table.columns.len() < SMALL_TABLE);
        self.tables.drain(..self.tables.len().saturating_sub(1));
        let source = self.file(data.file)?;
        let table =
            Rc::new((self.readers.table)(&*source, &data.options, &mut |share| self.tell(Phase::Reading, share))?);
        self.tables.push((data.file, data.options.clone(), table.clone()));
        Ok(table)
    }
}
