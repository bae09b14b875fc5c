//! Sends tasks to the worker, one at a time. Cancelling ends the worker; the next task starts another.

use std::cell::RefCell;
use std::collections::VecDeque;
use std::pin::Pin;

use ardoise_engine::{Notice, Phase, Progress, Task};
use ardoise_text::{Text, tr};
use futures_channel::oneshot;
use futures_util::FutureExt;
use futures_util::future::{AbortHandle, Abortable};
use js_sys::{Array, Object, Reflect};
use leptos::prelude::*;
use wasm_bindgen::JsValue;
use wasm_bindgen::prelude::*;
use web_sys::{Blob, ErrorEvent, MessageEvent, Worker};

use super::browser::describe;
use super::host;

type Answer = Result<JsValue, Notice>;

struct Job {
    name: &'static str,
    request: JsValue,
    reply: oneshot::Sender<Answer>,
}

#[derive(Default)]
struct Client {
    worker: Option<Worker>,
    starting: bool,
    /// Kept here too, since a new worker knows no file. A number may be waiting for its file.
    files: Vec<Option<Blob>>,
    /// The first is running, if there is a worker.
    jobs: VecDeque<Job>,
    /// When the running job started, in milliseconds.
    started: f64,
}

#[derive(Clone, Copy, PartialEq)]
pub enum Activity {
    Idle,
    Busy(Option<Progress>),
}

thread_local! {
    static CLIENT: RefCell<Client> = RefCell::default();
    static RETRY: ArcTrigger = ArcTrigger::new();
    static ACTIVITY: ArcRwSignal<Activity> = ArcRwSignal::new(Activity::Idle);
}

pub fn activity() -> Activity {
    ACTIVITY.with(|activity| activity.get())
}

fn set_activity(now: Activity) {
    ACTIVITY.with(|activity| activity.set(now));
}

/// The number by which tasks name this file.
pub fn add_file(file: Blob) -> u32 {
    let number = reserve_file();
    fill_file(number, file);
    number
}

/// A number for a file that the page does not have yet.
pub fn reserve_file() -> u32 {
    CLIENT.with_borrow_mut(|client| {
        client.files.push(None);
        client.files.len() as u32 - 1
    })
}

/// Gives a reserved number its file. A number never changes files, so this says false if it had one.
pub fn fill_file(number: u32, file: Blob) -> bool {
    CLIENT.with_borrow_mut(|client| {
        client.files.get_mut(number as usize).filter(|slot| slot.is_none()).map(|slot| *slot = Some(file)).is_some()
    })
}

pub fn file(number: u32) -> Option<Blob> {
    CLIENT.with_borrow(|client| client.files.get(number as usize)?.clone())
}

pub async fn run<T: Task>(task: &T) -> Result<T::Report, Notice> {
    let unreadable = |error: serde_wasm_bindgen::Error| crashed(&error.to_string());
    let answer = submit(T::NAME, serde_wasm_bindgen::to_value(task).map_err(unreadable)?).await;
    serde_wasm_bindgen::from_value(answer.unwrap_or_else(|_| Err(cancelled()))?).map_err(unreadable)?
}

fn submit(name: &'static str, request: JsValue) -> oneshot::Receiver<Answer> {
    let (reply, answer) = oneshot::channel();
    let waiting = CLIENT.with_borrow_mut(|client| {
        client.jobs.push_back(Job { name, request, reply });
        client.jobs.len()
    });
    if waiting == 1 {
        start_next();
    }
    answer
}

/// Drops the running task and those behind it.
pub fn cancel() {
    CLIENT.with_borrow_mut(|client| client.jobs.clear());
    stop_worker();
    start_next();
}

pub fn is_cancellation(notice: &Notice) -> bool {
    notice.code == "cancelled"
}

fn cancelled() -> Notice {
    Notice::new(
        "cancelled",
        Text::new(
            "Cancelled. Your file and choices are unchanged.",
            "Annulé. Votre fichier et vos choix sont inchangés.",
        ),
    )
}

fn crashed(detail: &str) -> Notice {
    Notice::new(
        "crashed",
        Text::both(|lang| {
            tr!(
                lang,
                "The calculation stopped unexpectedly, perhaps for lack of memory ({detail}). The engine has \
                 restarted, and your file and choices are unchanged.",
                "Le calcul s’est interrompu, peut-être faute de mémoire ({detail}). Le moteur a redémarré ; \
                 votre fichier et vos choix sont inchangés."
            )
        }),
    )
}

fn stop_worker() {
    if let Some(worker) = CLIENT.with_borrow_mut(|client| client.worker.take()) {
        worker.set_onmessage(None);
        worker.terminate();
    }
}

fn finish(answer: Answer) {
    if answer.is_err() {
        stop_worker();
    }
    if let Some(job) = CLIENT.with_borrow_mut(|client| client.jobs.pop_front()) {
        job.reply.send(answer).ok();
    }
    start_next();
}

fn start_next() {
    let posted = CLIENT.with_borrow_mut(|client| {
        client.jobs.retain(|job| !job.reply.is_canceled());
        client.started = js_sys::Date::now();
        let job = client.jobs.front()?;
        let Some(worker) = &client.worker else {
            if !std::mem::replace(&mut client.starting, true) {
                wasm_bindgen_futures::spawn_local(start_worker());
            }
            return Some(Ok(()));
        };
        let numbered = |(number, file): (u32, &Option<Blob>)| Some(Array::of2(&number.into(), file.as_ref()?));
        let files: Array = (0..).zip(&client.files).filter_map(numbered).collect();
        let message = Object::new();
        for (key, value) in [("name", &job.name.into()), ("request", &job.request), ("files", &files.into())] {
            Reflect::set(&message, &key.into(), value).ok();
        }
        Some(worker.post_message(&message))
    });
    match posted {
        None => set_activity(Activity::Idle),
        Some(Ok(())) => set_activity(Activity::Busy(None)),
        Some(Err(error)) => finish(Err(crashed(&describe(error)))),
    }
}

async fn start_worker() {
    let started = host::start_worker().await;
    CLIENT.with_borrow_mut(|client| client.starting = false);
    let worker: Worker = match started {
        Ok(worker) => worker.unchecked_into(),
        Err(error) => return finish(Err(crashed(&describe(error)))),
    };
    let on_error =
        Closure::<dyn Fn(ErrorEvent)>::new(|event: ErrorEvent| finish(Err(crashed(&describe(event.into())))));
    worker.set_onerror(Some(on_error.into_js_value().unchecked_ref()));
    worker.set_onmessage(Some(Closure::<dyn Fn(MessageEvent)>::new(receive).into_js_value().unchecked_ref()));
    CLIENT.with_borrow_mut(|client| client.worker = Some(worker));
    start_next();
}

/// Whether nobody waits for the running job any more, and it has run long enough to be worth a new worker.
fn is_abandoned() -> bool {
    CLIENT.with_borrow(|client| {
        js_sys::Date::now() - client.started > 1000.0 && client.jobs.front().is_some_and(|job| job.reply.is_canceled())
    })
}

fn receive(event: MessageEvent) {
    let field = |key: &str| Reflect::get(&event.data(), &key.into()).ok().filter(|value| !value.is_undefined());
    if let Some(progress) = field("progress") {
        let progress: Option<Progress> = serde_wasm_bindgen::from_value(progress).ok();
        let reading = progress.is_some_and(|progress| progress.phase == Phase::Reading);
        if !reading && is_abandoned() { finish(Err(cancelled())) } else { set_activity(Activity::Busy(progress)) }
    } else {
        finish(
            field("result")
                .ok_or_else(|| crashed(&field("crash").and_then(|text| text.as_string()).unwrap_or_default())),
        );
    }
}

/// Runs again the followed tasks that the user cancelled.
pub fn retry() {
    RETRY.with(ArcTrigger::notify);
}

/// The report of whatever task `request` asks for now. It is absent while out of date.
pub fn follow<T>(request: impl Fn() -> Option<T> + 'static) -> RwSignal<Option<Result<T::Report, Notice>>>
where
    T: Task<Report: Send + Sync>,
{
    let report = RwSignal::new(None);
    let again = Trigger::new();
    Effect::new(move || {
        again.track();
        let task = request();
        let (handle, registration) = AbortHandle::new_pair();
        report.set(None);
        // A newer request, or leaving the screen, abandons this one.
        on_cleanup(move || handle.abort());
        let work: Pin<Box<dyn Future<Output = ()>>> = Box::pin(async move {
            if let Some(task) = task {
                report.try_set(Some(run(&task).await));
            }
        });
        wasm_bindgen_futures::spawn_local(Abortable::new(work, registration).map(drop));
    });
    let was_cancelled =
        move || report.with_untracked(|report| matches!(report, Some(Err(notice)) if is_cancellation(notice)));
    Effect::watch(|| RETRY.with(ArcTrigger::track), move |(), _, _| _ = was_cancelled().then(|| again.notify()), false);
    report
}
