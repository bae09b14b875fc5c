//! Where the agents' files come in, many at a time.

use ardoise_text::tr;
use leptos::prelude::*;
use web_sys::{DragEvent, File, FileList, HtmlInputElement};

use crate::platform::kind::Kind;
use crate::platform::route::Route;
use crate::state::office::{Inbox, Office};
use crate::ui::{self, button, dynamic, lang, new_id, note};

fn listed(files: Option<FileList>) -> Vec<File> {
    files.iter().flat_map(|files| (0..files.length()).filter_map(|place| files.get(place))).collect()
}

/// The whole screen takes a drop. Any other screen opens one file, so the agents' files among the rest come here.
pub fn listen_for_drops(inbox: Inbox) {
    window_event_listener(leptos::ev::drop, move |event: DragEvent| {
        let files = listed(event.data_transfer().and_then(|transfer| transfer.files()));
        if Route::current() == Route::Office && !event.default_prevented() {
            event.prevent_default();
            return inbox.receive(files);
        }
        wasm_bindgen_futures::spawn_local(async move {
            let mut dispatches = Vec::new();
            for file in files.into_iter().skip(1) {
                if Kind::of(&file).await == Some(Kind::Dispatch) {
                    dispatches.push(file);
                }
            }
            if !dispatches.is_empty() {
                inbox.lead_to_office(dispatches);
            }
        });
    });
}

/// Asks for files of decisions.
#[component]
pub fn Arrivals(
    /// Whether there is none yet, and nothing else on the screen.
    roomy: bool,
) -> impl IntoView {
    let office = Office::get();
    let lang = lang();
    let id = new_id();
    let label = lang.pick("Agents’ files", "Fichiers des agents");
    let chosen = move |event: web_sys::Event| {
        let input: HtmlInputElement = event_target(&event);
        office.inbox.receive(listed(input.files()));
        input.set_value("");
    };
    let invitation = dynamic(move || {
        if !roomy {
            let files = office.files.read().len();
            let count = lang.counted(files, ["file received", "files received"], ["fichier reçu", "fichiers reçus"]);
            return view! { <h2>{count}</h2> }.into_any();
        }
        let explanation = lang.pick(
            "As many as you like, sealed or not; backups too. Each decision is checked and counted once. They are \
             kept on this device, unsealed, apart from its own history.",
            "Autant que vous voulez, chiffrés ou non, sauvegardes comprises. Chaque décision est contrôlée et comptée \
             une fois. Ils sont conservés sur cet appareil, déchiffrés, à part de son propre historique.",
        );
        let ask =
            lang.pick("Drop here the files that your agents sent", "Déposez ici les fichiers envoyés par vos agents");
        view! { <p class="lead">{ask}</p>{note(explanation)} }.into_any()
    });
    let shown = match roomy {
        true => lang.pick("Choose files", "Choisir des fichiers"),
        false => lang.pick("Add files", "Ajouter des fichiers"),
    };
    view! {
        <div class="drop" class:roomy=roomy>
            {invitation}
            <div class="actions">
                <span class="file">
                    <input type="file" multiple id=id.clone() name=label aria-label=label on:change=chosen />
                    <label for=id class="button" class:primary=roomy>
                        {shown}
                    </label>
                </span>
            </div>
        </div>
    }
}

/// The files that were not kept, and those that wait for their key.
#[component]
pub fn Outcomes() -> impl IntoView {
    let inbox = Office::get().inbox;
    let lang = lang();
    let refusals = dynamic(move || inbox.refusals.read().iter().map(ui::plain_refusal).collect_view());
    let sealed = dynamic(move || {
        let waiting = inbox.sealed.read().len();
        let files = lang.counted(
            waiting,
            ["sealed file is", "sealed files are"],
            ["fichier chiffré n’est pas compté", "fichiers chiffrés ne sont pas comptés"],
        );
        let ask = tr!(
            lang,
            "{files} not counted yet. Choose head office’s private key: it is never stored.",
            "{files}. Choisissez la clé privée du siège : elle n’est jamais enregistrée."
        );
        (waiting > 0).then(|| {
            view! {
                <div class="notice caution" role="status">
                    <p>{ask}</p>
                    <div class="actions">
                        {ui::file_input(lang.pick("Private key file", "Fichier de la clé privée"), move |file| inbox.unseal(file))}
                        {button(lang.pick("Leave them out", "Les écarter"), move || inbox.sealed.set(Vec::new()))}
                    </div>
                </div>
            }
        })
    });
    (refusals, sealed)
}
