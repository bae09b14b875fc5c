//! Whether a study's files stay on this device, and those that it is waiting for.

use ardoise_engine::portfolio::Topic;
use ardoise_engine::study::Role;
use ardoise_text::tr;
use leptos::prelude::*;
use web_sys::File;

use crate::platform::engine;
use crate::platform::route::Route;
use crate::state::build::Build;
use crate::state::study::OpenStudy;
use crate::state::study::snapshot::Slot;
use crate::ui::{self, dynamic, lang, note};

/// Asks whether to keep the study's files. A sample is kept anyway.
#[component]
pub fn KeepData() -> impl IntoView {
    let study = OpenStudy::get();
    let lang = lang();
    let label = lang.pick("Keep this portfolio on this device", "Conserver ce portefeuille sur cet appareil");
    let has_own_file =
        Memo::new(move |_| study.choices.get().slots().any(|slot| !slot.simulated && study.is_present(slot.number)));
    dynamic(move || {
        let is_kept = study.keeps_data.get();
        let consequence = match is_kept {
            true => lang.pick(
                "Whoever uses this browser can read it.",
                "Toute personne qui utilise ce navigateur peut le lire.",
            ),
            false => lang.pick(
                "Otherwise only your choices are saved, and you will be asked for the file next time.",
                "Sinon, seuls vos choix sont enregistrés, et le fichier vous sera redemandé.",
            ),
        };
        has_own_file.get().then(|| {
            view! {
                <div class="keep">
                    {ui::checkbox(label, is_kept, move |on| study.keep_data(on))}
                    {note(consequence)}
                </div>
            }
        })
    })
}

/// Asks for the files that a screen's results would otherwise leave out without a word.
#[component]
pub fn AbsentFiles(
    /// The screen shown.
    route: Route,
) -> impl IntoView {
    let study = OpenStudy::get();
    let absent = Memo::new(move |_| {
        let now = study.choices.get();
        let (present, absent): (Vec<Slot>, Vec<Slot>) = now.slots().partition(|slot| study.is_present(slot.number));
        let has_portfolio = present.iter().any(|slot| slot.role == Role::Portfolio);
        let is_missed = |slot: &Slot| match (slot.role, route) {
            (Role::Second, Route::Model | Route::Validation | Route::Grades | Route::Report) => has_portfolio,
            // With no file at all, the screen itself asks for this one.
            (Role::Portfolio, Route::Report) => now.clone().study(|number| study.is_present(number)).is_some(),
            (Role::Portfolio, _) => route.section()[0] == Route::Capital && now.plan.reads_study(Topic::Capital),
            (Role::Loans, Route::Report) => now.plan.topics.iter().any(|&topic| now.plan.reads_loans(topic)),
            (Role::History, Route::Report) => now.plan.topics.iter().any(|&topic| now.plan.reads_history(topic)),
            _ => false,
        };
        absent.into_iter().filter(is_missed).collect::<Vec<_>>()
    });
    dynamic(move || absent.get().into_iter().map(|slot| view! { <AbsentFile file=slot /> }).collect_view())
}

/// Asks for one file again.
#[component]
fn AbsentFile(
    /// What the study remembers of it.
    file: Slot,
) -> impl IntoView {
    let build = Build::get();
    let lang = lang();
    let refused = RwSignal::new(None);
    let name = lang.quote(&file.name);
    let role = file.role.name(lang).to_lowercase();
    let text = tr!(
        lang,
        "This study also reads {name} ({role}), which is not kept on this device. Its results are left out until you \
         choose it again.",
        "Cette étude lit aussi {name} ({role}), qui n’est pas conservé sur cet appareil. Ses résultats sont omis tant \
         que vous ne l’avez pas choisi de nouveau."
    );
    let label = tr!(lang, "Choose {name}", "Choisir {name}");
    let forget = (file.role == Role::Second)
        .then(|| ui::button(lang.pick("Do without it", "S’en passer"), move || build.second.set(None)));
    let take = move |chosen: File| match file.role {
        Role::Portfolio => build.open(chosen.name(), chosen.into()),
        Role::Second => build.open_second(chosen),
        _ if chosen.name() == file.name => {
            _ = build.study.receive(file.role, &file.name, engine::add_file(chosen.into()))
        }
        _ => {
            let other = lang.quote(&chosen.name());
            refused.set(Some(tr!(
                lang,
                "{other} is not {name}. To use another file, open it under Portfolio.",
                "{other} n’est pas {name}. Pour utiliser un autre fichier, ouvrez-le sous Portefeuille."
            )));
        }
    };
    view! {
        <div class="notice caution">
            <p>{text}</p>
            <div class="actions">{ui::file_input(&label, take)}{forget}</div>
        </div>
        {dynamic(move || refused.get().map(ui::alert))}
    }
}
