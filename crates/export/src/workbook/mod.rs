//! A workbook whose formulas score one applicant: a form, the steps of the calculation, and the model's tables.

mod calculation;
mod form;
mod tables;

use std::ops::Range;

use ardoise_text::Lang;
use rust_xlsxwriter::{Format, FormatAlign, Workbook, Worksheet};

use crate::Refusal;
use crate::plan::Plan;

/// None needs quoting in a formula.
struct SheetNames {
    form: &'static str,
    calculation: &'static str,
    tables: &'static str,
}

fn sheet_names(lang: Lang) -> SheetNames {
    SheetNames {
        form: lang.pick("Applicant", "Demandeur"),
        calculation: lang.pick("Calculation", "Calcul"),
        tables: lang.pick("Model", "Modele"),
    }
}

fn new_sheet(name: &str, widths: &[f64]) -> Result<Worksheet, Refusal> {
    let mut sheet = Worksheet::new();
    // An empty result makes LibreOffice calculate on opening, and leaves no false zero in a preview.
    sheet.set_name(name)?.set_formula_result_default("").set_print_fit_to_pages(1, 0);
    // Without a password: it only keeps a formula from being typed over by accident.
    sheet.protect();
    for (column, &width) in (0..).zip(widths) {
        sheet.set_column_width(column, width)?;
    }
    Ok(sheet)
}

/// `figures` are the columns that hold numbers, and so align right.
fn heading(sheet: &mut Worksheet, row: u32, texts: &[&str], figures: Range<u16>) -> Result<(), Refusal> {
    let style = Format::new().set_bold().set_border_bottom(rust_xlsxwriter::FormatBorder::Thin);
    for (column, text) in (0..).zip(texts) {
        let side = if figures.contains(&column) { FormatAlign::Right } else { FormatAlign::Left };
        sheet.write_string_with_format(row, column, *text, &style.clone().set_align(side))?;
    }
    Ok(())
}

pub fn write(plan: &Plan, lang: Lang) -> Result<Vec<u8>, Refusal> {
    let mut tables = tables::Tables::new(lang)?;
    let (calculation, results) = calculation::write(plan, &mut tables, lang)?;
    let form = form::write(plan, &results, &mut tables, lang)?;
    let mut book = Workbook::new();
    [form, calculation, tables.sheet].into_iter().for_each(|sheet| book.push_worksheet(sheet));
    Ok(book.save_to_buffer()?)
}
