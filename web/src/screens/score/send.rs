//! What has not gone to head office yet, and the button that sends it.

use ardoise_text::{Lang, tr};
use leptos::prelude::*;

use crate::platform::background::attempt;
use crate::platform::host;
use crate::state::store::{Earlier, Sent, Store, Unsent};
use crate::ui::{self, button, dynamic, fold, lang, note};

/// One line above a kit's scoring screen. The whole app shows nothing there.
#[component]
pub fn SendBar() -> impl IntoView {
    host::kit().map(|_| view! { <Outbox /> })
}

/// The same in the history, once there is a decision, with the earlier ones that a kit may take.
#[component]
pub fn SendPanel() -> impl IntoView {
    let store = Store::get();
    let has_decisions = Memo::new(move |_| !store.decisions().is_empty());
    (dynamic(move || has_decisions.get().then(|| view! { <Outbox /> })), view! { <EarlierOffer /> })
}

/// Such as `3 decisions not sent since 2026-03-01`.
pub fn unsent_phrase(unsent: &Unsent, lang: Lang) -> String {
    let count = lang.counted(
        unsent.count,
        ["decision not sent", "decisions not sent"],
        ["décision non envoyée", "décisions non envoyées"],
    );
    let since = &unsent.since;
    tr!(lang, "{count} since {since}", "{count} depuis le {since}")
}

/// The count beside the button, then what came of pressing it.
#[component]
fn Outbox() -> impl IntoView {
    let store = Store::get();
    let lang = lang();
    let refused = RwSignal::new(None);
    let sent = RwSignal::new(None);
    let total = Memo::new(move |_| store.decisions().len());
    let state = move || match store.unsent() {
        Some(unsent) => view! { <strong>{unsent_phrase(&unsent, lang)}</strong> }.into_any(),
        None if total.get() == 0 => note(lang.pick("No decision to send yet", "Aucune décision à envoyer")),
        None => {
            note(lang.pick("Every decision is in the last file", "Toutes les décisions sont dans le dernier fichier"))
        }
    };
    let send = move || attempt(refused, async move { store.send().await.map(|file| _ = sent.try_set(Some(file))) });
    let can_send = Memo::new(move |_| total.get() > 0);
    let label = lang.pick("Send to head office", "Envoyer au siège");
    // The next decision outdates the file.
    let outcome = move || sent.get().filter(|_| store.unsent().is_none());
    view! {
        <div class="outbox screen-only">
            <div class="outbox-line">
                {dynamic(state)}
                {dynamic(move || can_send.get().then(|| button(label, send)))}
            </div>
            <div aria-live="polite">{dynamic(move || outcome().map(|file| view! { <Receipt file /> }))}</div>
            {ui::outcome_of(refused)}
        </div>
    }
}

/// What to do with the file.
#[component]
fn Receipt(
    /// Just downloaded.
    file: Sent,
) -> impl IntoView {
    let lang = lang();
    let name = file.name;
    let count = lang.counted(file.decisions, ["decision", "decisions"], ["décision", "décisions"]);
    let seal = match file.is_sealed {
        true => lang.pick("sealed", "fichier scellé"),
        false => lang.pick("not sealed", "fichier non scellé"),
    };
    let text = tr!(
        lang,
        "Now pass {name} to head office, from your downloads ({count}, {seal}). If it is lost, send again: each file \
         holds every decision.",
        "Transmettez au siège {name}, depuis vos téléchargements ({count}, {seal}). S’il se perd, refaites l’envoi : \
         chaque fichier contient toutes les décisions."
    );
    view! { <div class="notice"><p>{text}</p></div> }
}

/// The decisions that an earlier Ardoise made with other models. Only the agent can tell whose they are.
#[component]
fn EarlierOffer() -> impl IntoView {
    let store = Store::get();
    let lang = lang();
    let offer = move |group: &Earlier| {
        let fingerprint = group.fingerprint.clone();
        let count = lang.counted(group.decisions.len(), ["decision", "decisions"], ["décision", "décisions"]);
        let model = format!("{} ({fingerprint})", lang.quote(group.name.get(lang)));
        let text = tr!(lang, "{count} with the model {model}", "{count} avec le modèle {model}");
        let add = button(lang.pick("Add to this kit", "Ajouter à ce kit"), move || store.take_earlier(&fingerprint));
        view! { <div class="notice"><p>{text}</p>{add}</div> }
    };
    let explanation = lang.pick(
        "An earlier kit, or an earlier Ardoise, recorded these in this browser with another model. If they are \
         yours, add them: they will be listed here, and sent with the others.",
        "Un ancien kit, ou un ancien Ardoise, les a inscrites dans ce navigateur avec un autre modèle. Si ce sont \
         les vôtres, ajoutez-les : elles figureront ici et partiront avec les autres.",
    );
    dynamic(move || {
        let count: usize = store.earlier.read().iter().map(|group| group.decisions.len()).sum();
        let title = lang.counted(
            count,
            ["earlier decision is not in this kit", "earlier decisions are not in this kit"],
            ["décision antérieure n’est pas dans ce kit", "décisions antérieures ne sont pas dans ce kit"],
        );
        let offers = move || (note(explanation), store.earlier.read_untracked().iter().map(offer).collect_view());
        (count > 0).then(|| fold("earlier", &title, offers))
    })
}
