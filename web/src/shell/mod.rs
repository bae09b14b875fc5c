//! The frame around every screen: navigation, language, progress.

mod steps;

use ardoise_text::Lang;
use leptos::prelude::*;
use leptos::{ev, html};

use self::steps::Steps;
use crate::platform::engine::{self, Activity};
use crate::platform::route::Route;
use crate::platform::{browser, host};
use crate::screens::Screens;
use crate::screens::score::backup::{BackupButton, IntakeOutcome};
use crate::screens::score::edition::{self, ExpiryNotice};
use crate::state::desk::Desk;
use crate::state::intake::Intake;
use crate::state::store::{Store, Stored};
use crate::ui::{self, button, dynamic};

/// The whole page, and the state that its screens share.
#[component]
pub fn App(
    /// What this device has kept.
    stored: Stored,
    /// The screens of this form of the app.
    screens: Screens,
) -> impl IntoView {
    let tag = browser::preference("lang").or_else(|| window().navigator().language());
    let lang = RwSignal::new(Lang::from_tag(&tag.unwrap_or_default()));
    let route = RwSignal::new(Route::current());
    provide_context(lang);
    let store = Store::new(stored);
    provide_context(store);
    let desk = match Desk::new(store) {
        Ok(desk) => desk,
        Err(refusal) => return view! { <main>{ui::plain_refusal(&refusal)}</main> }.into_any(),
    };
    provide_context(desk);
    let intake = Intake::new(desk);
    let take_file = ui::sorting(None, (screens.provide)(desk, intake));
    let updated = RwSignal::new(false);
    wasm_bindgen_futures::spawn_local(async move {
        host::updated().await;
        updated.set(true);
    });
    let main = NodeRef::<html::Main>::new();
    window_event_listener(ev::hashchange, move |_| {
        route.set(Route::current());
        intake.forget();
        desk.opened.set(None);
        main.get_untracked().map(|main| main.focus());
        window().scroll_to_with_x_and_y(0.0, 0.0);
    });
    // The link to the history changes no address while a past decision is open.
    window_event_listener(ev::click, move |event| {
        if event_target::<web_sys::Element>(&event).get_attribute("href").as_deref() == Some(Route::History.hash()) {
            desk.opened.set(None);
        }
    });
    window_event_listener(ev::dragover, |event| event.prevent_default());
    window_event_listener(ev::drop, move |event| _ = ui::take_dropped(&event).map(&*take_file));
    // What came of a file is told at the top, wherever it was dropped.
    let has_news = move || intake.restored.read().is_some() || intake.refused.read().is_some();
    Effect::new(move || {
        if has_news() {
            window().scroll_to_with_x_and_y(0.0, 0.0);
        }
    });
    let in_kit = host::kit().is_some();
    Effect::new(move || {
        document().document_element().map(|root| root.set_attribute("lang", lang.get().tag()));
        let kit = host::kit_settings().map(|kit| edition::title(&kit, lang.get()));
        document().set_title(&match kit {
            Some(kit) => format!("{kit} · {}", route.get().name(lang.get())),
            None => format!("{} · Ardoise", route.get().name(lang.get())),
        });
    });
    let screen = move || {
        lang.track();
        let route = route.get();
        untrack(|| (view! { <ExpiryNotice /><IntakeOutcome intake /> }, (screens.show)(route)))
    };
    let steps = move || view! { <Steps route=route.get() lang=lang.get() is_touched=screens.is_touched /> };
    view! {
        {dynamic(move || view! { <Header route=route.get() lang=lang.get() chosen=lang screens /> })}
        {dynamic(move || store.failure.get().map(|failure| view! { <Unsaved failure lang=lang.get() /> }))}
        {dynamic(move || updated.get().then(|| view! { <UpdateNotice lang=lang.get() /> }))}
        <div class="page" class:kit=in_kit>
            {(!in_kit).then(|| dynamic(steps))}
            <main tabindex="-1" node_ref=main>{dynamic(screen)}</main>
        </div>
        <div role="status">{dynamic(move || view! { <ProgressBar lang=lang.get() /> })}</div>
    }
    .into_any()
}

/// Warns that the work is in memory only.
#[component]
fn Unsaved(
    /// The browser's own words.
    failure: String,
    /// The language shown.
    lang: Lang,
) -> impl IntoView {
    let text = lang.pick(
        "This browser cannot store your work: its storage is refused, full or from a newer Ardoise. Download a \
         backup before you close the page.",
        "Ce navigateur ne peut pas conserver votre travail : son stockage est refusé, plein ou issu d’un \
         Ardoise plus récent. Téléchargez une sauvegarde avant de fermer la page.",
    );
    view! {
        <div class="notice bad banner" role="alert">
            <p title=failure>{text}</p>
            <BackupButton />
        </div>
    }
}

/// Says that a newer version has been downloaded.
#[component]
fn UpdateNotice(
    /// The language shown.
    lang: Lang,
) -> impl IntoView {
    let text = lang.pick(
        "A new version is ready. It will open once you have closed every Ardoise tab.",
        "Une nouvelle version est prête. Elle s’ouvrira une fois tous les onglets d’Ardoise fermés.",
    );
    view! {
        <p class="notice banner" role="status">
            {text}
        </p>
    }
}

/// The open study, the sections or else a kit's few screens, and the choice of language.
#[component]
fn Header(
    /// The screen shown.
    route: Route,
    /// The language shown.
    lang: Lang,
    /// Takes the language that the user switches to.
    chosen: RwSignal<Lang>,
    /// The screens of this form of the app.
    screens: Screens,
) -> impl IntoView {
    let in_kit = host::kit().is_some();
    let link = |target: Route, name: &'static str, current: Option<&'static str>| {
        view! { <a href=target.hash() aria-current=current>{name}</a> }
    };
    let section = |screens: &&[Route]| {
        link(screens[0], screens[0].section_name(lang), screens.contains(&route).then_some("true"))
    };
    let screen = |&other: &Route| link(other, other.name(lang), (other == route).then_some("page"));
    let links = match in_kit {
        true => route.section().iter().map(screen).collect_view(),
        false => Route::sections().iter().map(section).collect_view(),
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
        <header class="top" class:kit=in_kit>
            <span class="brand">"Ardoise"</span>
            <nav aria-label="Sections">{links}</nav>
            {(screens.study_bar)(route)}
            <span class="promise">{lang.pick("Stays on this device", "Tout reste sur cet appareil")}</span>
            <div class="switch" role="group" aria-label=lang.pick("Language", "Langue")>
                {[Lang::Fr, Lang::En].map(switch)}
            </div>
        </header>
    }
}

/// What the engine is doing. Its style hides it for the first 200 ms, so quick work shows nothing.
#[component]
fn ProgressBar(
    /// The language shown.
    lang: Lang,
) -> impl IntoView {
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
