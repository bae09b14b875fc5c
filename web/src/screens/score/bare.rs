//! Warns that a model lacks the form and the policy that an earlier one of its name had.

use std::sync::Arc;

use ardoise_credit::Model;
use ardoise_credit::sheet::ModelSheet;
use ardoise_text::tr;
use leptos::prelude::*;

use crate::state::desk::Desk;
use crate::state::editor::Part;
use crate::ui::{button, lang};

/// Nothing, unless there is such a model. The button opens the editor with its design taken over.
#[component]
pub fn BareModelWarning(
    /// About to be used or handed out.
    model: Arc<Model>,
) -> impl IntoView {
    let desk = Desk::get();
    let lang = lang();
    let designed = desk.store.design_lacked_by(&model)?;
    let name = lang.quote(model.name.get(lang));
    let text = tr!(
        lang,
        "You designed a form for {name}. This model does not have it: its wording, limits and rules do not apply here.",
        "Vous avez conçu un formulaire pour {name}. Ce modèle-ci ne l’a pas : ses libellés, ses limites et ses règles \
         ne s’appliquent pas ici."
    );
    let carry = move || {
        let mut sheet = ModelSheet::of(&model, lang);
        sheet.inherit(&designed, lang);
        Part::Form.remember();
        desk.edit(sheet, lang);
    };
    let carry = button(lang.pick("Carry the form over", "Reprendre ce formulaire"), carry);
    Some(view! { <div class="notice caution screen-only"><p>{text}</p><div class="actions">{carry}</div></div> })
}
