//! The Leptos app. Views format what the engine reports; they do not compute.

mod browser;
mod build;
mod chart;
mod engine;
mod help;
mod host;
mod route;
mod shell;
mod ui;

/// Mounts the app in the page's body.
pub fn start() {
    std::panic::set_hook(Box::new(|panic| leptos::logging::error!("{panic}")));
    leptos::mount::mount_to_body(shell::app);
}
