//! Making a field kit: its name, its version, its expiry and its seal.

use std::sync::Arc;

use ardoise_credit::Model;
use ardoise_engine::Notice;
use ardoise_engine::field::kit::Fault;
use ardoise_engine::field::seal::KeyPair;
use ardoise_engine::field::{Edition, Kit};
use ardoise_text::{Explain, Lang, Text, tr};
use leptos::html;
use leptos::prelude::*;

use super::bare::BareModelWarning;
use crate::platform::background::attempt;
use crate::platform::{browser, host};
use crate::state::store::Store;
use crate::ui::{self, Label, button, checkbox, dynamic, entry, lang, note, panel, primary};

/// Asks for a kit's settings, and downloads it.
#[component]
pub fn KitMaker(
    /// The one model that it will hold.
    model: Arc<Model>,
) -> impl IntoView {
    let store = Store::get();
    let lang = lang();
    let warning = view! { <BareModelWarning model=model.clone() /> };
    let proposed = store.propose_kit(&model, lang);
    let name = RwSignal::new(proposed.edition.name.clone());
    let version = RwSignal::new(proposed.edition.version.clone());
    let expiry = NodeRef::<html::Input>::new();
    let is_sealed = RwSignal::new(proposed.recipient.is_some());
    let key = RwSignal::new(proposed.recipient.or_else(|| store.public_key()).unwrap_or_default());
    let created = RwSignal::new(None);
    let refused = RwSignal::new(None);
    let made = RwSignal::new(None);

    let settings = move || {
        let typed = |text: RwSignal<String>| text.read_untracked().trim().to_string();
        // A date that is half typed reads as none.
        let expiry = expiry.get_untracked().filter(|field| field.check_validity()).ok_or(Fault::NotADay)?.value();
        let kit = Kit {
            edition: Edition { name: typed(name), version: typed(version) },
            date: browser::today(),
            expiry: Some(expiry).filter(|day| !day.is_empty()),
            recipient: is_sealed.get_untracked().then(|| typed(key)),
        };
        kit.check().map(|()| kit)
    };
    let make = move || {
        let model = model.clone();
        let settings = settings();
        made.set(None);
        attempt(refused, async move {
            let kit = settings.map_err(|fault| Notice::new("kit_settings", Text::both(|lang| explain(fault, lang))))?;
            let page = host::field_kit(&model, &kit).await?;
            let file = file_name(&kit, lang);
            browser::save(&file, page.as_bytes());
            // Head office will score the kit's decisions again with it.
            store.keep_model(&model);
            store.remember_kit(&kit, &model);
            made.try_set(Some(file));
            Ok(())
        });
    };
    let outcome = move || {
        made.get().map(|file| {
            let text = tr!(
                lang,
                "{file} is in your downloads. An agent opens it with a double click, and needs no network.",
                "{file} est dans vos téléchargements. L’agent l’ouvre d’un double clic, sans réseau."
            );
            view! { <p class="notice" role="status">{text}</p> }
        })
    };
    let card = NodeRef::<html::Div>::new();
    card.on_load(|card| browser::reveal(&card));
    let expiry_label = lang.pick("Last day of use (optional)", "Dernier jour de validité (facultatif)");
    let expiry_id = ui::new_id();
    let naming = lang.pick(
        "Keep the name from one version to the next: an agent’s decisions follow the name, except in Firefox, where \
         they stay with the old file. After its last day, a kit records no decision, but can still send them.",
        "Gardez le même nom d’une version à l’autre : les décisions d’un agent suivent ce nom, sauf dans Firefox, où \
         elles restent liées à l’ancien fichier. Passé son dernier jour, un kit n’inscrit plus de décision, mais peut \
         encore les envoyer.",
    );
    let sealing = lang.pick("Seal the files that agents send", "Sceller les fichiers envoyés par les agents");
    let content = view! {
        {warning}
        <div class="fields">
            {entry(lang.pick("Kit name", "Nom du kit"), &proposed.edition.name, move |text| name.set(text))}
            {entry("Version", &proposed.edition.version, move |text| version.set(text))}
            <div class="field">
                <label for=expiry_id.clone()>{expiry_label}</label>
                <input type="date" id=expiry_id value=proposed.expiry node_ref=expiry />
            </div>
        </div>
        {note(naming)}
        {checkbox(sealing, is_sealed.get_untracked(), move |ticked| is_sealed.set(ticked))}
        {dynamic(move || is_sealed.get().then(|| view! { <Keys key created /> }))}
        {ui::outcome_of(refused)}
        <div class="actions spaced">{primary(lang.pick("Download the kit", "Télécharger le kit"), make)}</div>
        {dynamic(outcome)}
    };
    view! {
        <div class="card kit-maker screen-only" tabindex="-1" node_ref=card>
            {panel(lang.pick("Field kit", "Kit de terrain"), &[], content)}
        </div>
    }
}

/// Head office's public key, pasted or created.
#[component]
fn Keys(
    /// As it is typed.
    key: RwSignal<String>,
    /// Held only while the form is open, in case its download was cancelled.
    created: RwSignal<Option<KeyPair>>,
) -> impl IntoView {
    let store = Store::get();
    let lang = lang();
    let replace = lang.pick(
        "Use a new key for this kit? Keep the former private key too: the kits already handed out still seal to it.",
        "Utiliser une nouvelle clé pour ce kit ? Gardez aussi l’ancienne clé privée : les kits déjà distribués en \
         dépendent.",
    );
    let create = move || {
        if store.public_key().is_some() && !browser::confirm(replace) {
            return;
        }
        let keys = KeyPair::generate();
        download_private_key(&keys, lang);
        store.remember_public_key(&keys.recipient);
        key.set(keys.recipient.clone());
        created.set(Some(keys));
    };
    let field = move || {
        created.track();
        let label = Label::Hinted(lang.pick("Head office’s public key", "Clé publique du siège"), "age1…");
        entry(label, &key.get_untracked(), move |text| key.set(text))
    };
    let explanation = lang.pick(
        "Only head office’s private key opens a sealed file. Paste the public key that goes with it, or create a pair.",
        "Seule la clé privée du siège ouvre un fichier scellé. Collez la clé publique correspondante, ou créez \
         une paire.",
    );
    let warning = lang.pick(
        "The private key is in your downloads, and Ardoise keeps no copy. If you lose it, nobody can ever open the \
         sealed files. Keep it in two safe places, and never give it to an agent.",
        "La clé privée est dans vos téléchargements, et Ardoise n’en garde aucune copie. Si vous la perdez, personne \
         ne pourra plus ouvrir les fichiers scellés. Gardez-la en deux lieux sûrs, et ne la donnez jamais à un agent.",
    );
    let keeping = move || {
        created.get().map(|keys| {
            let again = lang.pick("Download the private key again", "Retélécharger la clé privée");
            view! {
                <div class="notice caution" role="alert">
                    <p>{warning}</p>
                    {button(again, move || download_private_key(&keys, lang))}
                </div>
            }
        })
    };
    view! {
        {note(explanation)}
        <div class="picker">
            {dynamic(field)}
            {button(lang.pick("Create a key pair", "Créer une paire de clés"), create)}
        </div>
        {dynamic(keeping)}
    }
}

/// The end of the public key is in the name, to tell one pair from another.
fn download_private_key(keys: &KeyPair, lang: Lang) {
    let title = lang.pick("ardoise private key", "ardoise clé privée");
    let end = &keys.recipient[keys.recipient.len() - 6..];
    browser::save(&browser::file_name_of(&[title, &browser::today(), end], "txt"), keys.identity_file.as_bytes());
}

fn file_name(kit: &Kit, lang: Lang) -> String {
    let Edition { name, version } = &kit.edition;
    let version =
        if version.starts_with(|c: char| c.is_ascii_digit()) { format!("v{version}") } else { version.clone() };
    let expiry = kit.expiry.as_ref().map(|day| tr!(lang, "until {day}", "expire le {day}"));
    browser::file_name_of(&[name, &version, &kit.date, &expiry.unwrap_or_default()], "html")
}

fn explain(fault: Fault, lang: Lang) -> String {
    match fault {
        Fault::NoName => tr!(lang, "Give the kit a name.", "Donnez un nom au kit."),
        Fault::NoVersion => {
            tr!(lang, "Give the kit a version, such as 1.", "Donnez une version au kit, par exemple 1.")
        }
        Fault::NotADay => tr!(
            lang,
            "The last day of use is not a whole date. Complete it, or clear it.",
            "Le dernier jour de validité n’est pas une date complète. Complétez-le ou effacez-le."
        ),
        Fault::Expired => tr!(
            lang,
            "The last day of use has passed. Choose a later one, or clear it.",
            "Le dernier jour de validité est passé. Choisissez-en un autre ou effacez-le."
        ),
        Fault::Key(error) => error.explain(lang),
    }
}
