//! The files that a front end has opened.

use std::cell::Cell;
use std::collections::BTreeMap;
use std::rc::Rc;

use ardoise_table::{ReadOptions, Readers, Source, Table, Verbatim};

use crate::doubt::Checks;
use crate::{Data, Error, Memory, Notice, Phase, Progress};

/// The phase, part and number of parts that inner progress counts toward.
type Stage = Option<(Phase, usize, usize)>;

/// In cells.
const SMALL_TABLE: usize = 25_000_000;

/// The files that a front end has opened, and the last tables read from them.
pub struct Session {
    readers: Readers,
    files: BTreeMap<u32, Rc<dyn Source>>,
    /// The portfolio, and perhaps a second file to test on.
    tables: Vec<(u32, ReadOptions, Rc<Table>)>,
    stage: Cell<Stage>,
    applicants: Option<(Data, Rc<Verbatim>)>,
    /// What looked wrong in the last file checked.
    pub checks: Checks,
    /// The last results of slow work, such as folds and challengers.
    pub memory: Memory,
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
            memory: Memory::default(),
            listener: None,
        }
    }

    /// Makes a file known under a number of the caller's choosing.
    pub fn add_file(&mut self, file: u32, source: Box<dyn Source>) {
        self.tables.retain(|(read, ..)| *read != file);
        self.applicants.take_if(|(data, _)| data.file == file);
        self.checks = Checks::default();
        if self.files.insert(file, source.into()).is_some() {
            self.memory = Memory::default();
        }
    }

    /// Replaces whoever hears of progress.
    pub fn on_progress(&mut self, listener: impl Fn(Progress) + 'static) {
        self.listener = Some(Box::new(listener));
    }

    /// Reports the share done of a phase, or of the longer job that it is part of.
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

    /// Ends a part, with what [`Self::begin`] returned.
    pub fn end(&self, outer: Stage) {
        self.stage.set(outer);
    }

    /// A file's bytes.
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

    /// A file as typed columns, read again only if its options have changed in more than their labels.
    pub fn table(&mut self, data: &Data) -> Result<Rc<Table>, Error> {
        let unlabelled = data.options.unlabelled();
        if let Some((.., table)) =
            self.tables.iter_mut().find(|(file, options, _)| *file == data.file && *options == unlabelled)
        {
            if table.codebook != data.options.labels {
                Rc::make_mut(table).relabel(&data.options.labels);
            }
            return Ok(table.clone());
        }
        // Old tables go first, all but a small one, so that two large ones are not kept at once.
        self.tables.retain(|(file, _, table)| *file != data.file && table.rows() * table.columns.len() < SMALL_TABLE);
        self.tables.drain(..self.tables.len().saturating_sub(1));
        let source = self.file(data.file)?;
        let table =
            Rc::new((self.readers.table)(&*source, &data.options, &mut |share| self.tell(Phase::Reading, share))?);
        self.tables.push((data.file, unlabelled, table.clone()));
        Ok(table)
    }
}
