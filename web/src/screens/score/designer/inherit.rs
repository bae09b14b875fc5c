//! Takes over the form and the policy of another model, as after a new fit.

use ardoise_credit::sheet::Inherited;
use ardoise_text::{Lang, tr};
use leptos::prelude::*;

use crate::screens::score::model::names;
use crate::state::desk::Desk;
use crate::state::editor::Design;
use crate::ui::{button, dynamic, lang, note, select, sentences};

/// The models that share an input with this one, and what was taken from the one chosen.
#[component]
pub fn Inherit(
    /// Takes the changes.
    design: Design,
) -> impl IntoView {
    let lang = lang();
    let fields = design.editor.fields();
    let mut models = Desk::get().models.get_untracked();
    let mut names = names(&models).into_iter();
    let mut offered = Vec::new();
    models.retain(|(_, model)| {
        let name = names.next();
        let is_offered = model.is_designed() && fields.iter().any(|field| model.input(&field.input.name).is_some());
        offered.extend(name.filter(|_| is_offered));
        is_offered
    });
    if models.is_empty() {
        return note(lang.pick(
            "No model on this device has a form or a policy for these inputs. Open its file under Models first.",
            "Aucun modèle de cet appareil n’a de formulaire ou de politique pour ces données. Ouvrez d’abord son \
             fichier, sous Modèles.",
        ));
    }
    let guidance = lang.pick(
        "Its wording and limits replace these, for the inputs that both models have. Its sections, open questions, \
         rules and questionnaire come too. The score and the grades stay.",
        "Ses libellés et ses limites remplacent ceux-ci, pour les données communes aux deux modèles. Ses sections, ses \
         questions libres, ses règles et son questionnaire sont repris aussi. Le score et les notes ne changent pas.",
    );
    let chosen = RwSignal::new(0);
    let taken = RwSignal::new(None);
    let take = move || {
        let (_, model) = &models[chosen.get_untracked()];
        design.rearrange(|sheet| taken.set(Some(sheet.inherit(model, lang))));
    };
    let list = select(
        lang.pick("Model to take from", "Modèle à reprendre"),
        offered.into_iter().enumerate(),
        &0,
        move |place| chosen.set(place),
    );
    view! {
        {note(guidance)}
        <div class="picker">{list}{button(lang.pick("Take it over", "Reprendre"), take)}</div>
        <div role="status">{dynamic(move || taken.get().map(|taken| sentences(account(&taken, lang))))}</div>
    }
    .into_any()
}

fn account(taken: &Inherited, lang: Lang) -> Vec<String> {
    let shared = lang.counted(taken.shared.len(), ["input", "inputs"], ["donnée", "données"]);
    let rules = lang.counted(taken.rules, ["rule", "rules"], ["règle", "règles"]);
    let questionnaire = taken.has_questionnaire.then(|| tr!(lang, "the questionnaire", "le questionnaire"));
    let parts = lang.list(&[shared, rules].into_iter().chain(questionnaire).collect::<Vec<_>>());
    let mut account = vec![tr!(lang, "Taken over: {parts}.", "Repris : {parts}.")];
    if !taken.unmatched.is_empty() {
        let names = lang.quote_all(&taken.unmatched);
        account.push(tr!(lang, "New, and still to be worded: {names}.", "Nouveau, et encore à formuler : {names}."));
    }
    if !taken.with_new_levels.is_empty() {
        let names = lang.quote_all(&taken.with_new_levels);
        account.push(tr!(
            lang,
            "With new answers to be named: {names}.",
            "Avec de nouvelles réponses à nommer : {names}."
        ));
    }
    account
}
