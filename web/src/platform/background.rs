//! Work that goes on while the page answers.

use ardoise_engine::Notice;
use leptos::prelude::*;

/// Runs work that has no screen of its own, such as a download. A refusal lands in `refused`.
pub fn attempt(refused: RwSignal<Option<Notice>>, work: impl Future<Output = Result<(), Notice>> + 'static) {
    wasm_bindgen_futures::spawn_local(async move {
        refused.try_set(work.await.err());
    });
}
