//! Small services of the browser: downloads, the clipboard, preferences.

use std::time::Duration;

use js_sys::{Array, Uint8Array};
use leptos::prelude::*;
use wasm_bindgen::JsValue;
use wasm_bindgen::prelude::*;
use web_sys::{Blob, BlobPropertyBag, ClipboardEvent, HtmlAnchorElement, HtmlDocument, Storage, Url};

pub fn blob(bytes: &[u8]) -> Blob {
    // Without a type, some browsers add their own extension to a download.
    let options = BlobPropertyBag::new();
    options.set_type("application/octet-stream");
    Blob::new_with_u8_array_sequence_and_options(&Array::of1(&Uint8Array::from(bytes)), &options).unwrap_throw()
}

/// Brings an element to the top of the window, and gives it the keyboard.
pub fn reveal(element: &web_sys::HtmlElement) {
    element.scroll_into_view();
    element.focus().ok();
}

/// Saves a file, named after a title.
pub fn download(title: &str, extension: &str, bytes: &[u8]) {
    save(&file_name(title, extension), bytes);
}

/// Saves a file under exactly this name.
pub fn save(name: &str, bytes: &[u8]) {
    let address = Url::create_object_url_with_blob(&blob(bytes)).unwrap_throw();
    save_address(name, &address);
    set_timeout(move || drop(Url::revoke_object_url(&address)), Duration::from_secs(60));
}

/// A file's name without its extension.
pub fn stem(name: &str) -> &str {
    name.rsplit_once('.').map_or(name, |(stem, _)| stem)
}

pub fn file_name(title: &str, extension: &str) -> String {
    file_name_of(&[title], extension)
}

/// A file's name from the first words of each part, so that a long part does not push out the next.
pub fn file_name_of(parts: &[&str], extension: &str) -> String {
    let words: Vec<&str> = parts
        .iter()
        .flat_map(|part| part.split(|c: char| !c.is_alphanumeric()).filter(|word| !word.is_empty()).take(10))
        .collect();
    let stem = if words.is_empty() { "ardoise".into() } else { words.join("-").to_lowercase() };
    format!("{stem}.{extension}")
}

pub fn download_address(title: &str, extension: &str, address: &str) {
    save_address(&file_name(title, extension), address);
}

fn save_address(name: &str, address: &str) {
    let link: HtmlAnchorElement = document().create_element("a").unwrap_throw().unchecked_into();
    link.set_href(address);
    link.set_download(name);
    link.click();
}

/// Copies one content in several media types, and says whether it worked.
///
/// The newer clipboard interface needs HTTPS, which intranets often lack.
pub fn copy(forms: Vec<(&'static str, String)>) -> bool {
    let fill = Closure::<dyn Fn(ClipboardEvent)>::new(move |event: ClipboardEvent| {
        if let Some(data) = event.clipboard_data() {
            forms.iter().for_each(|(kind, text)| drop(data.set_data(kind, text)));
            event.prevent_default();
        }
    });
    let page: HtmlDocument = document().unchecked_into();
    page.add_event_listener_with_callback("copy", fill.as_ref().unchecked_ref()).ok();
    let copied = page.exec_command("copy").unwrap_or(false);
    page.remove_event_listener_with_callback("copy", fill.as_ref().unchecked_ref()).ok();
    copied
}

pub async fn bytes(file: &Blob) -> Result<Vec<u8>, ardoise_table::Problem> {
    let read = wasm_bindgen_futures::JsFuture::from(file.array_buffer()).await;
    read.map(|buffer| Uint8Array::new(&buffer).to_vec())
        .map_err(|error| ardoise_table::Problem::Unreadable { detail: describe(error) })
}

/// A JavaScript error in words.
pub fn describe(error: JsValue) -> String {
    js_sys::Object::from(error).to_string().into()
}

/// Unique among all devices, for all practical purposes.
pub fn unique_id() -> String {
    let mut bytes = [0; 12];
    window().crypto().and_then(|crypto| crypto.get_random_values_with_u8_array(&mut bytes)).unwrap_throw();
    bytes.iter().map(|byte| format!("{byte:02x}")).collect()
}

/// The present moment, in ISO 8601 and UTC.
pub fn now() -> String {
    js_sys::Date::new_0().to_iso_string().into()
}

/// Like [`now`], but always after its last answer, so that what is written in one instant keeps its order.
pub fn later() -> String {
    thread_local! {
        static LAST: std::cell::Cell<f64> = const { std::cell::Cell::new(0.0) };
    }
    LAST.set(js_sys::Date::now().max(LAST.get() + 1.0));
    js_sys::Date::new(&LAST.get().into()).to_iso_string().into()
}

/// A moment on this device's clock, written so that it sorts.
pub fn local_time(iso: &str) -> String {
    let time = js_sys::Date::new(&iso.into());
    let year = time.get_full_year();
    let month = time.get_month() + 1;
    let day = time.get_date();
    format!("{year}-{month:02}-{day:02} {:02}:{:02}", time.get_hours(), time.get_minutes())
}

/// The day on this device's clock, as `YYYY-MM-DD`.
pub fn today() -> String {
    local_time(&now())[..10].into()
}

pub fn print() {
    window().print().ok();
}

pub fn confirm(question: &str) -> bool {
    window().confirm_with_message(question).unwrap_or(false)
}

/// The name of the field of text that has the keyboard, if one does.
pub fn focused_text_field() -> Option<String> {
    let element = document().active_element()?;
    element.matches("textarea, input[type=text]").ok()?.then(|| element.get_attribute("name").unwrap_or_default())
}

/// Puts the keyboard in the field of this name, with its text selected.
pub fn select_field(name: &str) {
    if let Some(field) = document().get_elements_by_name(name).get(0) {
        let field: web_sys::HtmlInputElement = field.unchecked_into();
        field.focus().ok();
        field.select();
    }
}

/// Asks the browser never to evict what is stored, and says whether it agrees. Plain HTTP cannot even ask.
pub async fn persist() -> bool {
    let manager = window().navigator().storage();
    match (!manager.is_undefined()).then(|| manager.persist()) {
        Some(Ok(answer)) => wasm_bindgen_futures::JsFuture::from(answer).await.is_ok_and(|granted| granted.is_truthy()),
        _ => false,
    }
}

/// What this tab alone remembers, until it closes.
pub fn tab_memory() -> Option<Storage> {
    window().session_storage().ok()?
}

pub fn forget_preferences() {
    for name in ["ardoise.lang", "ardoise.study"] {
        storage().and_then(|storage| storage.remove_item(name).ok());
    }
}

fn storage() -> Option<Storage> {
    window().local_storage().ok()?
}

pub fn preference(name: &str) -> Option<String> {
    storage()?.get_item(&format!("ardoise.{name}")).ok()?
}

/// A preference that cannot be stored just lasts until the page closes.
pub fn set_preference(name: &str, value: &str) {
    storage().and_then(|storage| storage.set_item(&format!("ardoise.{name}"), value).ok());
}
