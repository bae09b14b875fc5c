//! What `static/boot.js` provides: it alone knows whether the app is hosted or a single file.

use ardoise_credit::Model;
use ardoise_engine::Notice;
use ardoise_engine::field::Kit;
use ardoise_text::Text;
use leptos::prelude::document;
use wasm_bindgen::prelude::*;

/// The elements of `static/page.html` that make a page a field kit.
const KIT_MODEL: &str = "kit";
const KIT_SETTINGS: &str = "kit-settings";

#[wasm_bindgen(js_namespace = ardoiseHost)]
extern "C" {
    pub fn ready();

    /// Tells the user that the page itself has failed, since it can no longer do so.
    pub fn crashed(detail: &str);

    #[wasm_bindgen(js_name = isHosted)]
    pub fn is_hosted() -> bool;

    #[wasm_bindgen(catch, js_name = startWorker)]
    pub async fn start_worker() -> Result<JsValue, JsValue>;

    #[wasm_bindgen(catch, js_name = singleFile)]
    async fn fetch_single_file() -> Result<JsValue, JsValue>;

    #[wasm_bindgen(catch, js_name = emptyKit)]
    async fn fetch_empty_kit() -> Result<JsValue, JsValue>;

    /// Resolves once a newer version has been downloaded whole.
    pub async fn updated();
}

fn fetched(page: Result<JsValue, JsValue>) -> Result<String, Notice> {
    let message = || {
        Text::new(
            "The file could not be fetched. Reconnect, then try again.",
            "Le fichier est inaccessible. Reconnectez-vous, puis réessayez.",
        )
    };
    page.ok().and_then(|page| page.as_string()).ok_or_else(|| Notice::new("offline", message()))
}

/// The whole app as one HTML document.
pub async fn single_file() -> Result<String, Notice> {
    fetched(fetch_single_file().await)
}

/// A page that scores with one model, and does nothing else.
pub async fn field_kit(model: &Model, settings: &Kit) -> Result<String, Notice> {
    let mut page = fetched(fetch_empty_kit().await)?;
    for (id, json) in
        [(KIT_MODEL, model.to_json()), (KIT_SETTINGS, serde_json::to_string(settings).unwrap_or_default())]
    {
        // Without a `<`, no label can close the element that holds it.
        let json = json.replace('<', "\\u003c");
        page = page.replacen(&format!("id=\"{id}\"></script>"), &format!("id=\"{id}\">{json}</script>"), 1);
    }
    Ok(page)
}

/// The model file of a field kit, if this page is one.
pub fn kit() -> Option<String> {
    held(KIT_MODEL)
}

/// What head office chose for this field kit, if this page is one.
pub fn kit_settings() -> Option<Kit> {
    serde_json::from_str(&held(KIT_SETTINGS)?).ok()
}

/// Refuses a kit whose settings cannot be read: it would hide its decisions, ignore its expiry and send unsealed.
pub fn check_kit() -> Result<(), Notice> {
    if held(KIT_SETTINGS).is_none() || kit_settings().is_some() {
        return Ok(());
    }
    let message = Text::new(
        "This kit is damaged. Ask head office for another copy: your decisions are still on this device.",
        "Ce kit est endommagé. Demandez-en une autre copie au siège : vos décisions restent sur cet appareil.",
    );
    Err(Notice::new("damaged_kit", message))
}

/// What every version of this field kit has in common, if this page is one.
pub fn kit_key() -> Option<String> {
    kit().map(|_| kit_settings().unwrap_or_default().edition.key())
}

fn held(id: &str) -> Option<String> {
    document().get_element_by_id(id)?.text_content().filter(|text| !text.is_empty())
}
