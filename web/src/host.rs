//! What `static/boot.js` provides: it alone knows whether the app is hosted or a single file.

use wasm_bindgen::prelude::*;

#[wasm_bindgen(js_namespace = ardoiseHost)]
extern "C" {
    #[wasm_bindgen(catch, js_name = startWorker)]
    pub async fn start_worker() -> Result<JsValue, JsValue>;
}
