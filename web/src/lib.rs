//! The Leptos app. Views format what the engine reports; they do not compute.

mod browser;
mod build;
mod chart;
mod engine;
mod help;
mod host;
mod learn;
mod route;
mod score;
mod shell;
mod store;
mod ui;
pub mod widget;

/// Mounts the app in the page's body.
pub async fn start() {
    std::panic::set_hook(Box::new(|panic| host::crashed(&panic.to_string())));
    let stored = store::Stored::load().await;
    leptos::mount::mount_to_body(|| shell::app(stored));
    host::ready();
}
