//! Says what undo or redo has just changed, which may be on another screen.

use ardoise_text::{Lang, tr};
use leptos::prelude::*;

use crate::state::study::difference::Part;
use crate::state::study::{OpenStudy, Travel};
use crate::ui::{dynamic, lang};

/// It stays until the next choice or the next screen.
#[component]
pub fn UndoNotice() -> impl IntoView {
    let study = OpenStudy::get();
    let lang = lang();
    dynamic(move || {
        let text = match study.travelled.get()? {
            Travel::Undid(part) => tr!(lang, "Undone: ", "Annulé : ") + name(part, lang),
            Travel::Redid(part) => tr!(lang, "Redone: ", "Rétabli : ") + name(part, lang),
        };
        Some(view! { <p class="notice" role="status">{text}</p> })
    })
}

fn name(part: Part, lang: Lang) -> &'static str {
    match part {
        Part::Name => lang.pick("the study’s new name.", "le nouveau nom de l’étude."),
        Part::File => lang.pick("the change of file.", "le changement de fichier."),
        Part::Labels => lang.pick("a change to the labels.", "une modification des libellés."),
        Part::Preparation => lang.pick(
            "a change to how the file is read or prepared.",
            "une modification de la lecture ou de la préparation du fichier.",
        ),
        Part::Outcome => {
            lang.pick("a change to what counts as a default.", "une modification de la définition du défaut.")
        }
        Part::Variables => lang.pick("a change to the variables.", "une modification des variables."),
        Part::Bins => lang.pick("a change to the bins.", "une modification des classes."),
        Part::Method => lang.pick("a change to the method.", "une modification de la méthode."),
        Part::Unit => lang.pick("the unit of an odds ratio.", "l’unité d’un rapport de cotes."),
        Part::KeptModels => lang.pick("a change to the kept models.", "une modification des modèles gardés."),
        Part::Scale => lang.pick("a change to the rating scale.", "une modification de la grille de notation."),
        Part::Validation => lang.pick("a choice of threshold or validation.", "un choix de seuil ou de validation."),
        Part::Portfolio => lang.pick("a choice under Portfolio.", "un choix sous Portefeuille."),
        Part::Report => lang.pick("a change to the report.", "une modification du rapport."),
    }
}
