//! The studies on this device: to open, rename, copy or delete.

use ardoise_text::{Lang, tr};
use leptos::prelude::*;

use super::file::StudyOpener;
use super::keeping::KeepData;
use crate::platform::browser;
use crate::platform::route::Route;
use crate::screens::score::backup::{BackupButton, EvictionNote};
use crate::state::build::Build;
use crate::state::study::OpenStudy;
use crate::state::study::library::Entry;
use crate::state::study::snapshot::Snapshot;
use crate::ui::{self, Label, dynamic, lang, note, primary, tool};

/// How many studies the first screen lists.
const RECENT: usize = 5;

/// Every study, and the way to start another.
#[component]
pub fn StudiesScreen() -> impl IntoView {
    let study = OpenStudy::get();
    let lang = lang();
    let start = move || {
        study.start(Snapshot::default());
        Route::Data.go();
    };
    let explanation = lang.pick(
        "A study holds every choice made on a file. Each is saved in this browser as it changes.",
        "Une étude réunit tous les choix faits sur un fichier. Chacune est enregistrée dans ce navigateur au fil des \
         modifications.",
    );
    let unreadable = move || {
        let count = Some(study.library.unreadable()).filter(|&count| count > 0)?;
        Some(ui::caution(tr!(
            lang,
            "Studies that are damaged, or from a newer Ardoise: {count}. They are left as they are, and go into backups.",
            "Études endommagées, ou issues d’un Ardoise plus récent : {count}. Elles restent intactes, et figurent \
             dans les sauvegardes."
        )))
    };
    view! {
        <div>
            <h1>{Route::Studies.name(lang)}</h1>
            {note(explanation)}
        </div>
        <div class="actions">
            {primary(lang.pick("Start a new study", "Commencer une étude"), start)}
            <StudyOpener />
            <BackupButton />
        </div>
        <StudyList most=usize::MAX />
        <KeepData />
        {dynamic(unreadable)}
        <EvictionNote />
    }
}

/// The last studies, for the first screen. A newcomer has none, and sees nothing.
#[component]
pub fn RecentStudies() -> impl IntoView {
    let study = OpenStudy::get();
    let lang = lang();
    let count = Memo::new(move |_| study.library.entries().len());
    let has_any = Memo::new(move |_| count.get() > 0);
    let all = move || {
        let count = Some(count.get()).filter(|&count| count > RECENT)?;
        Some(view! { <a href=Route::Studies.hash()>{tr!(lang, "All {count} studies", "Les {count} études")}</a> })
    };
    dynamic(move || {
        let content = || view! { <StudyList most=RECENT />{dynamic(all)} };
        has_any.get().then(|| ui::panel(lang.pick("Recent studies", "Études récentes"), &[], content()))
    })
}

/// A line for each study, the last to change first.
#[component]
fn StudyList(
    /// How many to show.
    most: usize,
) -> impl IntoView {
    let study = OpenStudy::get();
    dynamic(move || {
        study.id.track();
        let lines = study.library.entries().into_iter().take(most).map(|entry| view! { <StudyLine entry /> });
        view! { <ul class="studies">{lines.collect_view()}</ul> }
    })
}

/// What a study holds, in a few words.
fn contents(entry: &Entry, lang: Lang) -> String {
    let choices = &entry.saved.choices;
    let model = choices.has_model.then(|| match choices.recipe.scorecard {
        Some(_) => lang.pick("scorecard", "grille de score"),
        None => lang.pick("regression", "régression"),
    });
    let portfolio =
        (!choices.plan.topics.is_empty()).then(|| lang.pick("portfolio results", "résultats du portefeuille"));
    let kept = entry.saved.keeps_data.then(|| lang.pick("data kept", "données conservées"));
    let file = choices.slots().next().map(|slot| slot.name);
    let time = browser::local_time(&entry.time);
    let parts = [file.as_deref(), model, portfolio, kept, Some(&time)];
    parts.into_iter().flatten().collect::<Vec<_>>().join(" · ")
}

/// A study's name, which opens it, and what else can be done with it.
#[component]
fn StudyLine(
    /// The study, as it is stored.
    entry: Entry,
) -> impl IntoView {
    let study = OpenStudy::get();
    let build = Build::get();
    let lang = lang();
    let name = entry.saved.choices.title().get(lang).to_string();
    let details = note(&contents(&entry, lang));
    let is_open = study.is_open(&entry);
    let entry = StoredValue::new(entry);
    let renaming = RwSignal::new(false);
    let open = move |_| {
        let entry = entry.get_value();
        let choices = &entry.saved.choices;
        study.open(&entry);
        match (&choices.source, choices.has_model) {
            (Some(_), true) => Route::Model.go(),
            (None, _) if choices.plan.loans_file.name.is_empty() && !choices.plan.history_file.name.is_empty() => {
                Route::Survival.go()
            }
            (None, _) => Route::Capital.go(),
            (Some(_), false) => Route::Data.go(),
        }
    };
    let shown = name.clone();
    let title = move || match renaming.get() {
        true => view! { <NameField entry renaming name=shown.clone() /> }.into_any(),
        false => {
            let spoken = format!("{}, {shown}", lang.pick("Open", "Ouvrir"));
            view! { <button type="button" class="name" aria-label=spoken on:click=open>{shown.clone()}</button> }
                .into_any()
        }
    };
    let quoted = lang.quote(&name);
    let question = tr!(
        lang,
        "Delete the study {quoted} from this device? This cannot be undone.",
        "Supprimer l’étude {quoted} de cet appareil ? C’est irréversible."
    );
    let delete = move || _ = browser::confirm(&question).then(|| study.delete(&entry.get_value()));
    let object = name.clone();
    let take_over = move || {
        let apply = move || {
            build.take_over(&entry.get_value());
        };
        let label = lang.pick("Apply to the open file", "Appliquer au fichier ouvert");
        build.could_take_over(&entry.read_value()).then(|| tool(label, &object, apply))
    };
    view! {
        <li aria-current=is_open.then_some("true")>
            <div>{dynamic(title)}{details}</div>
            <span class="tools">
                {dynamic(take_over)}
                {tool(lang.pick("Rename", "Renommer"), &name, move || renaming.set(true))}
                {tool(lang.pick("Copy", "Dupliquer"), &name, move || study.copy(&entry.get_value(), lang))}
                {tool(lang.pick("Delete", "Supprimer"), &name, delete)}
            </span>
        </li>
    }
}

/// Takes a study's new name.
#[component]
fn NameField(
    /// The study, as it is stored.
    entry: StoredValue<Entry>,
    /// Whether the field is shown.
    renaming: RwSignal<bool>,
    /// The name as it stands.
    name: String,
) -> impl IntoView {
    let study = OpenStudy::get();
    let label = lang().pick("Name of the study", "Nom de l’étude");
    request_animation_frame(move || browser::select_field(label));
    ui::text_field(Label::Spoken(label), &name, move |name| {
        renaming.set(false);
        study.rename(&entry.get_value(), &name);
    })
}
