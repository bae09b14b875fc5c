//! A newer file of loans, to test a model on.

use ardoise_engine::Data;
use ardoise_table::ReadOptions;
use leptos::prelude::*;
use web_sys::File;

use super::Build;
use crate::platform::engine;
use crate::ui::{self, button, dynamic, lang};

impl Build {
    /// Its columns mean what the portfolio's do, but it may have been saved in another way.
    pub fn second_data(self) -> Option<Data> {
        let ((_, file), first) = (self.second.get()?, self.request()?.data);
        let mut options =
            ReadOptions { missing: first.options.missing, columns: first.options.columns, ..ReadOptions::default() };
        options.columns.iter_mut().for_each(|column| column.decimal = None);
        Some(Data { file, options, steps: first.steps })
    }

    pub fn second_chooser(self) -> AnyView {
        let lang = lang();
        let chosen = dynamic(move || {
            let (name, _) = self.second.get()?;
            Some((
                view! { <strong>{name}</strong> },
                button(lang.pick("Back to the portfolio", "Revenir au portefeuille"), move || self.second.set(None)),
            ))
        });
        let take = move |file: File| self.second.set(Some((file.name(), engine::add_file(file.into()))));
        view! {
            <div class="actions">
                {ui::file_input(lang.pick("Test on a second file", "Tester sur un second fichier"), take)}{chosen}
            </div>
        }
        .into_any()
    }
}
