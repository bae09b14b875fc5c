//! A column before and after its blanks are filled.

use ardoise_engine::Data;
use ardoise_engine::explore::{Impute, Imputed};
use leptos::prelude::*;

use super::data_plots;
use super::parts::show;
use crate::platform::engine;
use crate::ui::chart::chart;
use crate::ui::help::describing::IMPUTATION;
use crate::ui::{lang, table};

/// The column's figures and shape, before and after.
#[component]
pub fn BeforeAndAfter(
    /// The file, with its steps.
    data: Data,
    /// The column's name.
    column: String,
) -> impl IntoView {
    let lang = lang();
    let request = Impute { data, column };
    show(engine::follow(move || Some(request.clone())), move |imputed: Imputed| {
        let figures = table(imputed.grid(lang), &[&IMPUTATION]);
        let shape = (!imputed.bars.is_empty()).then(|| chart(&[], move || data_plots::imputation(&imputed, lang)));
        (figures, shape)
    })
}
