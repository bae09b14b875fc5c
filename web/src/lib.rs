//! The Leptos app. Views format what the engine reports; they do not compute.
//!
//! Dependencies point one way: `shell` and `widget`, then `screens`, then `state` and `ui`, then `platform`.

mod platform;
mod screens;
mod shell;
mod state;
mod ui;
pub mod widget;

/// Mounts the app in the page's body.
pub async fn start() {
    mount(screens::ALL).await;
}

/// Mounts a field kit, whose model is in the page.
pub async fn start_kit() {
    mount(screens::KIT).await;
}

async fn mount(screens: screens::Screens) {
    std::panic::set_hook(Box::new(|panic| platform::host::crashed(&panic.to_string())));
    let stored = state::store::Stored::load().await;
    leptos::mount::mount_to_body(move || leptos::view! { <shell::App stored screens /> });
    platform::host::ready();
}
