//! The applicants against the training data.

use ardoise_engine::field::office::{Merge, Part};
use ardoise_text::tr;
use leptos::prelude::*;

use super::part::part;
use crate::state::office::Office;
use crate::ui::{self, dynamic, lang, note};

/// It takes the open study's file, unless the user chooses another.
#[component]
pub fn Drift() -> impl IntoView {
    let office = Office::get();
    let lang = lang();
    let name = Memo::new(move |_| office.training().map(|training| training.name));
    let zone = dynamic(move || {
        let name = name.get();
        let text = match &name {
            Some(name) => {
                let name = lang.quote(name);
                note(&tr!(lang, "Against {name}.", "Par rapport à {name}."))
            }
            None => {
                let ask = lang.pick(
                    "Drop here the file that the model was fitted on, to see whether today’s applicants are like it",
                    "Déposez ici le fichier d’apprentissage du modèle, pour voir si les demandeurs lui ressemblent",
                );
                view! { <p class="lead">{ask}</p> }.into_any()
            }
        };
        let label = lang.pick("Training file", "Fichier d’apprentissage");
        ui::drop_zone(label, name.is_none(), text, ().into_any(), move |file| office.open_training(file))
    });
    let asked = move || Some((Merge { training: Some(office.training()?.data), ..office.merge() }, Part::Drift));
    (zone, part(asked))
}
