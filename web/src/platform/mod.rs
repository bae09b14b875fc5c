//! What the browser provides: workers, storage, addresses and the host page. It knows nothing of the other layers.

pub mod background;
pub mod browser;
pub mod db;
pub mod engine;
pub mod host;
pub mod kind;
pub mod route;
pub mod text;
