//! A migration matrix that is pasted in, or read from a file.

use leptos::prelude::*;
use web_sys::File;

use super::form::fields;
use crate::platform::engine;
use crate::state::portfolio::{MatrixFile, Portfolio};
use crate::ui::{self, Label, fold, lang, note};

/// The text of the matrix, with the ways to fill it.
#[component]
pub fn MatrixEditor(
    /// The matrix as it stands.
    text: String,
    /// The button that returns to the history.
    back: AnyView,
) -> impl IntoView {
    let portfolio = Portfolio::get();
    let lang = lang();
    let how = lang.pick(
        "Copy it from Excel, or choose its file: a line of states with default last, then one line a state.",
        "Copiez-la d’Excel, ou choisissez son fichier : une ligne d’états, le défaut en dernier, puis une ligne par \
         état.",
    );
    let editor = ui::paragraph(lang.pick("Matrix", "Matrice"), &text, move |text| {
        portfolio.plan.write().migration.pasted = Some(text)
    });
    let chooser = ui::file_input(lang.pick("Matrix file", "Fichier de matrice"), move |file: File| {
        portfolio.open_matrix(engine::add_file(file.into()), None)
    });
    // A study or an edit may have brought another matrix since.
    let reading = ui::dynamic(move || {
        let is_shown = |file: &MatrixFile| portfolio.plan.read().migration.pasted.as_ref() == Some(&file.read.text);
        portfolio.matrix_file.get().filter(is_shown).map(|file| view! { <MatrixReading file /> })
    });
    view! {
        <div class="panel matrix">
            {editor}
            {note(how)}
            <div class="actions">{chooser}{back}</div>
            {reading}
        </div>
    }
}

/// The choice of a sheet, and what the reader had to say.
#[component]
fn MatrixReading(
    /// The file that the matrix came from.
    file: MatrixFile,
) -> impl IntoView {
    let portfolio = Portfolio::get();
    let MatrixFile { number, read } = file;
    let sheets = read.sheet.filter(|_| read.sheets.len() > 1).map(|sheet| {
        let choose = move |sheet| portfolio.open_matrix(number, Some(sheet));
        fields(vec![ui::select_text(lang().pick("Sheet", "Feuille"), read.sheets, &sheet, choose)])
    });
    (sheets, ui::plain_warnings(&read.warnings))
}

/// Which columns are no grades. They are typed, since a refused matrix has no list of states.
#[component]
pub fn MatrixStates() -> impl IntoView {
    let portfolio = Portfolio::get();
    let lang = lang();
    let content = move || {
        let migration = portfolio.plan.read_untracked().migration.clone();
        let default = ui::text_field(
            Label::Hinted(lang.pick("Default state", "État de défaut"), lang.pick("the last", "le dernier")),
            migration.bad.as_deref().unwrap_or_default(),
            move |name| {
                portfolio.plan.write().migration.bad = Some(name.trim().to_string()).filter(|name| !name.is_empty())
            },
        );
        let withdrawn = ui::text_field(
            Label::Hinted(lang.pick("Withdrawn state", "État de retrait"), lang.pick("none", "aucun")),
            &migration.withdrawn.join("; "),
            move |names| {
                let names = names.split(';').map(str::trim).filter(|name| !name.is_empty());
                portfolio.plan.write().migration.withdrawn = names.map(String::from).collect();
            },
        );
        fields(vec![default, withdrawn])
    };
    fold("matrix-states", lang.pick("Default and withdrawn ratings", "Défaut et notes retirées"), move || {
        untrack(content)
    })
}
