//! What variables and their levels are called: typed, or pasted from a codebook.

use std::sync::Arc;

use ardoise_engine::inspect::Level;
use ardoise_engine::labelling::Import;
use ardoise_table::Codebook;
use ardoise_text::tr;
use leptos::prelude::*;

use crate::state::build::Build;
use crate::state::build::source::Loaded;
use crate::ui::{self, Label, button, dynamic, entry, fold, lang, note, paragraph, select, table};

/// What the fold of labels keeps while its screen is built again, as it is by every change of label.
#[derive(Clone, Copy, Default)]
pub struct LabelDraft {
    /// The variable whose labels are on show.
    column: RwSignal<String>,
    pasted: RwSignal<String>,
    /// What came of the last codebook, with the number of the file that it was matched with.
    import: RwSignal<Option<(u32, Import)>>,
}

impl LabelDraft {
    fn import_of(self, file: u32) -> Option<Import> {
        self.import.get().filter(|(matched, _)| *matched == file).map(|(_, import)| import)
    }
}

/// A codebook to paste, and one variable's labels to type.
#[component]
pub fn LabelsFold(
    /// The portfolio, as it was read.
    loaded: Arc<Loaded>,
    /// What was chosen and pasted so far.
    draft: LabelDraft,
) -> impl IntoView {
    let lang = lang();
    let explanation = lang.pick(
        "A label stands for a name or a code, such as A34, in tables, charts and the report. It changes no figure.",
        "Un libellé remplace un nom ou un code, tel que A34, dans les tableaux, les graphiques et le rapport. Il ne \
         change aucun chiffre.",
    );
    fold("labels", lang.pick("Labels", "Libellés"), move || {
        view! {
            {note(explanation)}
            <div class="pair">
                <CodebookForm loaded=loaded.clone() draft />
                <OneVariable loaded=loaded.clone() column=draft.column />
            </div>
            <ImportResult file=loaded.source.data.file draft />
        }
    })
}

/// The field for a codebook, with its buttons and what came of it.
#[component]
fn CodebookForm(
    /// The portfolio, as it was read.
    loaded: Arc<Loaded>,
    /// What was pasted so far.
    draft: LabelDraft,
) -> impl IntoView {
    let build = Build::get();
    let lang = lang();
    let clear = move || {
        draft.import.set(None);
        build.change_data(|data| data.options.labels = Codebook::default());
    };
    let clear = (!loaded.source.data.options.labels.is_empty())
        .then(|| button(lang.pick("Remove all my labels", "Retirer tous mes libellés"), clear));
    let file = loaded.source.data.file;
    let summary = move || {
        let import = draft.import_of(file)?;
        let class = if import.notice().is_some() { "notice caution" } else { "notice" };
        Some(view! { <p class=class role="status">{import.summary(lang)}</p> })
    };
    let apply = move || {
        let import = Import::of(&draft.pasted.read_untracked(), &loaded.profile);
        if !import.codebook.is_empty() {
            build.change_data(|data| data.options.labels.merge(&import.codebook));
        }
        draft.import.set(Some((file, import)));
    };
    let forms = lang.pick(
        "One label a line: “history: Credit history”, then “A34 = critical account”. Or three columns copied from a \
         spreadsheet: variable, code and label.",
        "Un libellé par ligne : « historique : Historique de crédit », puis « A34 = compte critique ». Ou trois \
         colonnes copiées d’un tableur : variable, code et libellé.",
    );
    let label = lang.pick("Paste a codebook", "Coller un dictionnaire des codes");
    view! {
        <div class="panel codebook">
            {paragraph(label, &draft.pasted.get_untracked(), move |text| draft.pasted.set(text))}
            {note(forms)}
            <div class="actions">{button(lang.pick("Apply the codebook", "Appliquer le dictionnaire"), apply)}{clear}</div>
            {dynamic(summary)}
        </div>
    }
}

/// What the last codebook gave, and what it did not.
#[component]
fn ImportResult(
    /// The number of the portfolio's file.
    file: u32,
    /// Holds the result.
    draft: LabelDraft,
) -> impl IntoView {
    let lang = lang();
    dynamic(move || {
        let import = draft.import_of(file)?;
        let unused = (!import.unmatched.is_empty()).then(|| ui::preview(import.unmatched_grid(lang)));
        let grid = import.grid(lang);
        let title = lang.pick("What was matched", "Ce qui a été reconnu");
        let found = (!grid.rows.is_empty()).then(|| fold("labels found", title, move || table(grid.clone(), &[])));
        Some((unused, found))
    })
}

/// The choice of a variable, and its labels.
#[component]
fn OneVariable(
    /// The portfolio, as it was read.
    loaded: Arc<Loaded>,
    /// The variable on show.
    column: RwSignal<String>,
) -> impl IntoView {
    let names: Vec<String> = loaded.profile.columns.iter().map(|column| column.name.clone()).collect();
    if !names.contains(&column.read_untracked()) {
        column.set(names.first().cloned().unwrap_or_default());
    }
    let label = lang().pick("Or type the labels of", "Ou saisir les libellés de");
    let list = select(label, loaded.titled(names), &column.get_untracked(), move |name| column.set(name));
    view! {
        <div class="panel">
            {list}
            {dynamic(move || view! { <LabelEditor loaded=loaded.clone() column=column.get() /> })}
        </div>
    }
}

/// The label of one variable, and those of its levels. They take effect together, by the button, the Enter key, or leaving them.
#[component]
pub fn LabelEditor(
    /// The portfolio, as it was read.
    loaded: Arc<Loaded>,
    /// The variable's name.
    column: String,
) -> impl IntoView {
    let build = Build::get();
    let lang = lang();
    let profile = loaded.profile.column(&column)?;
    let own = loaded.source.data.options.labels.get(&column).cloned().unwrap_or_default();
    // Only what was typed is applied: each text, under its level's code unless it is for the variable.
    let typed = StoredValue::new(Vec::<(Option<String>, String)>::new());
    let field = |label: Label, text: Option<&str>, code: Option<String>| {
        entry(label, text.unwrap_or_default(), move |text| {
            typed.update_value(|typed| {
                typed.retain(|(other, _)| *other != code);
                typed.push((code.clone(), text));
            })
        })
    };
    let title = tr!(lang, "Label of {column}", "Libellé de {column}");
    let variable = field(Label::Hinted(&title, profile.label.as_ref().unwrap_or(&column)), own.label.as_deref(), None);
    let level = |level: &Level| {
        let code = &level.name;
        let name = tr!(lang, "Label of {code}, {column}", "Libellé de {code}, {column}");
        let input = field(Label::Spoken(&name), own.level_label(code), Some(code.clone()));
        view! { <span aria-hidden="true" title=code.clone()>{code.clone()}</span>{input} }
    };
    let levels = profile.levels.iter().map(level).collect_view();
    let name = StoredValue::new(column.clone());
    let apply = move || {
        let typed = typed.try_update_value(std::mem::take).unwrap_or_default();
        if typed.is_empty() {
            return;
        }
        let name = name.read_value();
        build.change_data(|data| {
            for (code, text) in typed {
                match code {
                    Some(code) => data.options.labels.set_level(&name, &code, &text),
                    None => data.options.labels.set_variable(&name, &text),
                }
            }
        })
    };
    let source = loaded.source.clone();
    on_cleanup(move || {
        // Leaving the form applies it too, unless another study or an undo has taken its file away.
        if build.study.choices.source.try_get_untracked().flatten().as_ref() == Some(&source) {
            apply();
        }
    });
    let submit = move |event: leptos::ev::SubmitEvent| {
        event.prevent_default();
        apply();
    };
    let action = lang.pick("Apply labels", "Appliquer les libellés");
    Some(view! {
        <form class="panel" on:submit=submit>
            {variable}
            <div class="level-labels">{levels}</div>
            <div class="actions">
                <button type="submit" class="button" name=action>{action}</button>
            </div>
        </form>
    })
}
