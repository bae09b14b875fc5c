//! A migration matrix that is pasted in, or read from a file.

use ardoise_engine::Data;
use ardoise_engine::portfolio::history::{MatrixText, ReadMatrix};
use leptos::prelude::*;
use web_sys::File;

use super::Portfolio;
use super::form::fields;
use crate::platform::engine;
use crate::ui::{self, Label, attempt, fold, lang, note};

/// The file that the matrix on screen came from. The plan keeps only its text.
#[derive(Clone)]
pub struct MatrixFile {
    number: u32,
    read: MatrixText,
}

impl Portfolio {
    fn open_matrix(self, number: u32, sheet: Option<String>) {
        let mut data = Data::of(number);
        data.options.sheet = sheet;
        attempt(self.refused, async move {
            let read = engine::run(&ReadMatrix(data)).await?;
            let text = read.text.clone();
            self.matrix_file.set(Some(MatrixFile { number, read }));
            self.replace(|plan| plan.migration.switch_to(Some(text)));
            Ok(())
        });
    }

    /// The text of the matrix, with the ways to fill it. `back` returns to the history.
    pub(super) fn matrix_editor(self, text: &str, back: AnyView) -> AnyView {
        let lang = lang();
        let how = lang.pick(
            "Copy it from Excel, or choose its file: a line of states with default last, then one line a state.",
            "Copiez-la d’Excel, ou choisissez son fichier : une ligne d’états, le défaut en dernier, puis une ligne \
             par état.",
        );
        let editor = ui::paragraph(lang.pick("Matrix", "Matrice"), text, move |text| {
            self.plan.write().migration.pasted = Some(text)
        });
        let chooser = ui::file_input(lang.pick("Matrix file", "Fichier de matrice"), move |file: File| {
            self.open_matrix(engine::add_file(file.into()), None)
        });
        // A study or an edit may have brought another matrix since.
        let reading = ui::dynamic(move || {
            let is_shown = |file: &MatrixFile| self.plan.read().migration.pasted.as_ref() == Some(&file.read.text);
            self.matrix_file.get().filter(is_shown).map(|file| self.matrix_reading(file))
        });
        view! {
            <div class="panel matrix">
                {editor} {note(how)} <div class="actions">{chooser}{back}</div> {reading}
            </div>
        }
        .into_any()
    }

    fn matrix_reading(self, MatrixFile { number, read }: MatrixFile) -> AnyView {
        let sheets = read.sheet.filter(|_| read.sheets.len() > 1).map(|sheet| {
            let choose = move |sheet| self.open_matrix(number, Some(sheet));
            fields(vec![ui::select_text(lang().pick("Sheet", "Feuille"), read.sheets, &sheet, choose)])
        });
        (sheets, ui::plain_warnings(&read.warnings)).into_any()
    }

    /// Which columns are no grades. They are typed, since a refused matrix has no list of states.
    pub(super) fn matrix_states(self) -> AnyView {
        let lang = lang();
        let content = move || {
            let migration = self.plan.read_untracked().migration.clone();
            let default = ui::text_field(
                Label::Hinted(lang.pick("Default state", "État de défaut"), lang.pick("the last", "le dernier")),
                migration.bad.as_deref().unwrap_or_default(),
                move |name| {
                    self.plan.write().migration.bad = Some(name.trim().to_string()).filter(|name| !name.is_empty())
                },
            );
            let withdrawn = ui::text_field(
                Label::Hinted(lang.pick("Withdrawn state", "État de retrait"), lang.pick("none", "aucun")),
                &migration.withdrawn.join("; "),
                move |names| {
                    let names = names.split(';').map(str::trim).filter(|name| !name.is_empty());
                    self.plan.write().migration.withdrawn = names.map(String::from).collect();
                },
            );
            fields(vec![default, withdrawn])
        };
        fold("matrix-states", lang.pick("Default and withdrawn ratings", "Défaut et notes retirées"), move || {
            untrack(content)
        })
    }
}
