//! The engine as a web worker sees it. `static/worker.js` passes each message to [`run`].

use std::cell::{Cell, RefCell};

use ardoise_engine::field::office;
use ardoise_engine::{
    Readers, Session, Source, Task, batch, challenge, checks, download, exercise, explore, fit, inspect, portfolio,
    scorecard, screen, simulate, study, validate,
};
use js_sys::{Function, Uint8Array};
use wasm_bindgen::prelude::*;
use web_sys::{Blob, FileReaderSync};

type Answer = fn(JsValue, &mut Session) -> Result<JsValue, JsValue>;
/// Finds a task by its name. Only the tasks that it knows are linked into a module.
type Tasks = fn(&str) -> Option<Answer>;

thread_local! {
    static TASKS: Cell<Option<Tasks>> = const { Cell::new(None) };
    static SESSION: RefCell<Session> = RefCell::new(Session::new(Readers::BASIC));
    /// The last slice read in this task, with its file and offset.
    static SLICE: RefCell<Option<(Blob, u64, Uint8Array)>> = const { RefCell::new(None) };
}

/// A file that stays on disk and is read a slice at a time.
struct Chosen(Blob);

/// Each request to the browser has a high fixed cost, so files are read this far ahead.
const AHEAD: u64 = 16 << 20;

impl Source for Chosen {
    fn size(&self) -> u64 {
        self.0.size() as u64
    }

    fn read_at(&self, offset: u64, buffer: &mut [u8]) -> Result<(), String> {
        let end = offset + buffer.len() as u64;
        let covers = |(file, start, bytes): &(Blob, u64, Uint8Array)| {
            *file == self.0 && *start <= offset && end <= start + u64::from(bytes.length())
        };
        let (file, start, bytes) = match SLICE.take().filter(covers) {
            Some(slice) => slice,
            None => (self.0.clone(), offset, self.slice(offset, end.max(offset + AHEAD).min(self.size()))?),
        };
        bytes.subarray((offset - start) as u32, (end - start) as u32).copy_to(buffer);
        SLICE.set(Some((file, start, bytes)));
        Ok(())
    }
}

impl Chosen {
    fn slice(&self, start: u64, end: u64) -> Result<Uint8Array, String> {
        let slice = self.0.slice_with_f64_and_f64(start as f64, end as f64);
        let read = slice.and_then(|slice| FileReaderSync::new()?.read_as_array_buffer(&slice));
        let read = read.map_err(|error| String::from(error.unchecked_into::<js_sys::Error>().name()))?;
        Some(Uint8Array::new(&read))
            .filter(|bytes| u64::from(bytes.length()) == end - start)
            .ok_or("NotReadableError".into())
    }
}

#[wasm_bindgen]
pub fn add_file(number: u32, file: Blob) {
    SESSION.with_borrow_mut(|session| session.add_file(number, Box::new(Chosen(file))));
}

fn answer<T: Task>(request: JsValue, session: &mut Session) -> Result<JsValue, JsValue> {
    let task: T = serde_wasm_bindgen::from_value(request)?;
    Ok(serde_wasm_bindgen::to_value(&task.run(session))?)
}

macro_rules! one_of {
    ($name:expr, $($task:ty),* $(,)?) => {
        match $name {
            $(<$task>::NAME => Some(answer::<$task> as Answer),)*
            _ => None,
        }
    };
}

/// The tasks of a field kit.
pub fn scoring_task(name: &str) -> Option<Answer> {
    one_of!(name, download::WriteGrid, batch::Headings, batch::Batch, batch::Page, batch::Write)
}

pub fn any_task(name: &str) -> Option<Answer> {
    one_of!(
        name,
        inspect::Glance,
        inspect::Inspect,
        checks::Check,
        explore::Weighted<explore::Explore>,
        explore::Weighted<explore::Describe>,
        explore::Contrast,
        explore::Impute,
        screen::Screen,
        scorecard::Bin,
        fit::Fit,
        fit::Diagnose,
        fit::Analyse,
        challenge::Contest,
        challenge::Examine,
        challenge::Classify,
        challenge::TuneForest,
        ardoise_engine::lineup::LineUp,
        validate::Appraise,
        validate::CompareScales,
        validate::CompareGroups,
        validate::Stability,
        validate::MakeScale,
        ardoise_engine::trial::TryPolicy,
        simulate::SamplePortfolio,
        portfolio::Survey,
        portfolio::Show,
        portfolio::WriteLoans,
        portfolio::history::ReadMatrix,
        portfolio::sample::SampleLender,
        office::Unpack,
        office::Sources,
        office::Propose,
        office::Show,
        office::WriteDecisions,
        office::WriteTraining,
        exercise::Sample,
        exercise::SimulatedFirms,
        download::WriteBook,
        download::Export,
        study::Fingerprint,
        study::Replay,
        ardoise_report::WordFile,
    )
    .or_else(|| scoring_task(name))
}

/// Runs the task of this name, and returns its report or its refusal.
#[wasm_bindgen]
pub fn run(name: &str, request: JsValue, on_progress: Function) -> Result<JsValue, JsValue> {
    let answer = TASKS.get().and_then(|tasks| tasks(name)).ok_or_else(|| format!("unknown task {name}"))?;
    let (last_told, last_phase) = (Cell::new(0.0), Cell::new(None));
    SESSION.with_borrow_mut(|session| {
        session.on_progress(move |progress| {
            let now = js_sys::Date::now();
            if (last_phase.replace(Some(progress.phase)) != Some(progress.phase) || now - last_told.get() > 60.0)
                && let Ok(progress) = serde_wasm_bindgen::to_value(&progress)
            {
                last_told.set(now);
                on_progress.call1(&JsValue::NULL, &progress).ok();
            }
        });
        let report = answer(request, session);
        SLICE.set(None);
        report
    })
}

/// Lets the worker read more than text and workbooks. A module that never calls this is linked without those readers.
pub fn read_every_format() {
    SESSION.set(Session::new(Readers::ALL));
}

pub fn start(tasks: Tasks) {
    TASKS.set(Some(tasks));
    std::panic::set_hook(Box::new(|panic| web_sys::console::error_1(&panic.to_string().into())));
}
