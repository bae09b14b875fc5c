//! A newer file of loans, to test a model on.

use ardoise_engine::Data;
use ardoise_table::ReadOptions;
use leptos::prelude::*;
use web_sys::File;

use super::{Build, SecondFile};
use crate::platform::engine;

impl Build {
    /// Its columns mean what the portfolio's do, but it may have been saved in another way.
    pub fn second_data(self) -> Option<Data> {
        let file = self.second.get()?.number;
        let first = self.request()?.data;
        let mut options = ReadOptions {
            missing: first.options.missing,
            not_missing: first.options.not_missing,
            columns: first.options.columns,
            ..ReadOptions::default()
        };
        options.columns.iter_mut().for_each(|column| column.decimal = None);
        Some(Data { file, options, steps: first.steps })
    }

    pub fn open_second(self, file: File) {
        self.second.set(Some(SecondFile { name: file.name(), number: engine::add_file(file.into()) }));
    }
}
