//! The frame around every screen: navigation, language, progress.

use ardoise_text::Lang;
use leptos::prelude::*;
use leptos::{ev, html};

use crate::platform::engine::{self, Activity};
use crate::platform::route::Route;
use crate::platform::{browser, host};
use crate::screens::Screens;
use crate::screens::score::{self, Desk};
use crate::state::store::{Store, Stored};
use crate::ui::{self, button, dynamic};

pub fn app(stored: Stored, screens: Screens) -> AnyView {
    let tag = browser::preference("lang").or_else(|| window().navigator().language());
    let lang = RwSignal::new(Lang::from_tag(&tag.unwrap_or_default()));
    let route = RwSignal::new(Route::current());
    provide_context(lang);
    let store = Store::new(stored);
    provide_context(store);
    match Desk::new(store) {
        Ok(desk) => provide_context(desk),
        Err(refusal) => return view! { <main>{ui::plain_refusal(&refusal)}</main> }.into_any(),
    }
    (screens.provide)(store);
    let updated = RwSignal::new(false);
    wasm_bindgen_futures::spawn_local(async move {
        host::updated().await;
        updated.set(true);
    });
    let main = NodeRef::<html::Main>::new();
    window_event_listener(ev::hashchange, move |_| {
        route.set(Route::current());
        main.get_untracked().map(|main| main.focus());
        window().scroll_to_with_x_and_y(0.0, 0.0);
    });
    // A file dropped beside a drop zone would replace the page, and the work in it.
    window_event_listener(ev::dragover, |event| event.prevent_default());
    window_event_listener(ev::drop, |event| event.prevent_default());
    Effect::new(move || {
        document().document_element().map(|root| root.set_attribute("lang", lang.get().tag()));
        document().set_title(&format!("{} · Ardoise", route.get().name(lang.get())));
    });
    view! {
        {dynamic(move || header(route.get(), lang))}
        {dynamic(move || store.failure.get().map(|failure| unsaved(store, &failure, lang.get())))}
        {dynamic(move || updated.get().then(|| update_notice(lang.get())))}
        <div class="page">
            {dynamic(move || steps(route.get(), lang.get()))} <main tabindex="-1" node_ref=main>
                {dynamic(move || {
                    lang.track();
                    let route = route.get();
                    untrack(|| (screens.show)(route))
                })}
            </main>
        </div>
        <div role="status">{dynamic(move || progress(lang.get()))}</div>
    }
    .into_any()
}

fn unsaved(store: Store, failure: &str, lang: Lang) -> AnyView {
    let text = lang.pick(
        "This browser cannot store your work: its storage is refused, full or from a newer Ardoise. Download a \
         backup before you close the page.",
        "Ce navigateur ne peut pas conserver votre travail : son stockage est refusé, plein ou issu d’un \
         Ardoise plus récent. Téléchargez une sauvegarde avant de fermer la page.",
    );
    view! {
        <div class="notice bad banner" role="alert">
            <p title=failure.to_string()>{text}</p>
            {score::history::backup_button(store)}
        </div>
    }
    .into_any()
}

fn update_notice(lang: Lang) -> AnyView {
    let text = lang.pick(
        "A new version is ready. It will open once you have closed every Ardoise tab.",
        "Une nouvelle version est prête. Elle s’ouvrira une fois tous les onglets d’Ardoise fermés.",
    );
    view! {
        <p class="notice banner" role="status">
            {text}
        </p>
    }
    .into_any()
}

fn header(route: Route, chosen: RwSignal<Lang>) -> AnyView {
    let lang = chosen.get();
    let section = |screens: &&[Route]| {
        let current = screens.contains(&route).then_some("true");
        view! {
            <a href=screens[0].hash() aria-current=current>
                {screens[0].section_name(lang)}
            </a>
        }
    };
    let switch = |other: Lang| {
        let name = other.pick("English", "Français");
        let choose = move |_| {
            browser::set_preference("lang", other.tag());
            chosen.set(other);
        };
        view! {
            <button name=name title=name lang=other.tag() aria-pressed=ui::flag(other == lang) on:click=choose>
                {other.pick("EN", "FR")}
            </button>
        }
    };
    view! {
        <header class="top">
            <span class="brand">"Ardoise"</span>
            <nav aria-label="Sections">{Route::sections().iter().map(section).collect_view()}</nav>
            <span class="promise">{lang.pick("Stays on this device", "Tout reste sur cet appareil")}</span>
            <div class="switch" role="group" aria-label=lang.pick("Language", "Langue")>
                {[Lang::Fr, Lang::En].map(switch)}
            </div>
        </header>
    }
    .into_any()
}

fn steps(route: Route, lang: Lang) -> AnyView {
    let step = |&other: &Route| {
        view! {
            <a href=other.hash() aria-current=(other == route).then_some("page")>
                {other.name(lang)}
            </a>
        }
    };
    view! {
        <nav class="steps" aria-label=route.section_name(lang)>
            {route.section().iter().map(step).collect_view()}
        </nav>
    }
    .into_any()
}

/// Its style keeps it out of sight for the first 200 ms, so quick work shows nothing.
fn progress(lang: Lang) -> AnyView {
    let busy = Memo::new(|_| engine::activity() != Activity::Idle);
    let progress = || if let Activity::Busy(progress) = engine::activity() { progress } else { None };
    let name =
        Memo::new(move |_| progress().map_or(lang.pick("Working", "Calcul en cours"), |now| now.phase.name(lang)));
    dynamic(move || {
        busy.get().then(|| {
            view! {
                <div class="progress">
                    <span>{move || name.get()}</span>
                    <progress aria-label=move || name.get() value=move || progress().map(|now| now.share) />
                    {button(lang.pick("Cancel", "Annuler"), engine::cancel)}
                </div>
            }
        })
    })
}
