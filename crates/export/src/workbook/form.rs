//! The sheet that a lender fills in.

use ardoise_credit::model::Input;
use ardoise_text::{Cell, Lang, tr};
use rust_xlsxwriter::{DataValidation, Format, FormatAlign, FormatBorder, Formula, Worksheet};

use super::tables::Tables;
use super::{heading, new_sheet, sheet_names};
use crate::plan::Plan;
use crate::{Refusal, cautions};

/// The row of the first answer, counted from 0.
const FIRST_ANSWER: u32 = 4;
const GREY: u32 = 0x586572;
const RED: u32 = 0xb3261e;

/// The cells of the calculation that the form shows.
pub struct Results {
    pub inputs: Vec<Read>,
    /// The score first.
    pub figures: Vec<Figure>,
    pub scopes: Vec<String>,
}

/// The tests of one answer.
pub struct Read {
    pub is_blank: String,
    pub is_read: String,
}

/// One line of the result.
pub struct Figure {
    pub label: &'static str,
    pub cell: String,
    /// Its number format.
    pub pattern: &'static str,
}

/// The cell of the answer for the input at this place.
pub fn answer(place: usize, lang: Lang) -> String {
    format!("{}!$B${}", sheet_names(lang).form, FIRST_ANSWER as usize + place + 1)
}

pub fn write(plan: &Plan, results: &Results, tables: &mut Tables, lang: Lang) -> Result<Worksheet, Refusal> {
    let model = plan.model;
    let mut sheet = new_sheet(sheet_names(lang).form, &[42.0, 28.0, 14.0, 44.0])?;
    let muted = Format::new().set_font_color(GREY);
    let alarm = Format::new().set_font_color(RED);
    let fingerprint = format!("Ardoise · {} {}", lang.pick("fingerprint", "empreinte"), model.fingerprint());
    sheet.set_screen_gridlines(false).set_selection(FIRST_ANSWER, 1, FIRST_ANSWER, 1)?;
    sheet.write_string_with_format(0, 0, model.name.get(lang), &Format::new().set_bold().set_font_size(15))?;
    sheet.write_string_with_format(1, 0, fingerprint, &muted)?;
    let head = lang.pick(["Applicant", "Answer", "Unit", "Check"], ["Demandeur", "Réponse", "Unité", "Contrôle"]);
    heading(&mut sheet, FIRST_ANSWER - 1, &head, 0..0)?;
    for (place, input) in model.inputs.iter().enumerate() {
        let row = FIRST_ANSWER + place as u32;
        question(&mut sheet, row, input, tables, lang)?;
        sheet.write_string_with_format(row, 2, input.unit(lang), &muted)?;
        sheet.write_formula_with_format(row, 3, check(input, place, results, lang).as_str(), &alarm)?;
    }

    let mut row = FIRST_ANSWER + model.inputs.len() as u32 + 1;
    heading(&mut sheet, row, &[lang.pick("Result", "Résultat"), "", "", ""], 0..0)?;
    // A model that fills every blank would otherwise give a decision on an empty form.
    let untouched = format!("COUNTA(B{}:B{})=0", FIRST_ANSWER + 1, row - 1);
    let score = &results.figures[0].cell;
    let unscored = lang.pick("No score: see the checks", "Pas de score : voyez les contrôles");
    let outside = lang.pick("Outside the scope of the model", "Hors du champ du modèle");
    let met: String = results.scopes.iter().map(|scope| format!(",IFERROR({scope},0)<>0")).collect();
    let verdict =
        format!("IF({untouched},\"\",IF(ISERROR({score}),\"{unscored}\",IF(AND(TRUE{met}),\"\",\"{outside}\")))");
    sheet.write_formula_with_format(row + 1, 3, verdict.as_str(), &alarm)?;
    for Figure { label, cell, pattern } in &results.figures {
        row += 1;
        let style = Format::new().set_bold().set_align(FormatAlign::Right).set_num_format(*pattern);
        let formula = format!("IF(OR({untouched},ISERROR({score})),\"\",{cell})");
        sheet.write_string(row, 0, *label)?.write_formula_with_format(row, 1, formula.as_str(), &style)?;
    }
    for (row, caution) in (row + 2..).zip(cautions(model, lang)) {
        sheet.write_string_with_format(row, 0, caution, &muted)?;
    }
    Ok(sheet)
}

fn question(sheet: &mut Worksheet, row: u32, input: &Input, tables: &mut Tables, lang: Lang) -> Result<(), Refusal> {
    let mut style = Format::new().set_unlocked().set_border(FormatBorder::Thin).set_border_color(0xaab4be);
    style = style.set_background_color(0xf1f6fb).set_align(FormatAlign::Right);
    if !input.levels.is_empty() {
        let title = tr!(lang, "Answers to ", "Réponses à ") + input.label(lang);
        let answers = input.levels.iter().map(|level| vec![Cell::text(level.label(lang))]);
        let list = Formula::new(tables.add(&[&title], answers.collect())?.column('A'));
        // Other spellings may be typed, and the check says whether they are known.
        let choice = DataValidation::new().allow_list_formula(list).show_error_message(false);
        sheet.add_data_validation(row, 1, row, 1, &choice)?;
        // As text, so that an answer such as `1-5` does not become a date.
        style = style.set_num_format("@");
    }
    sheet.write_string(row, 0, input.label(lang))?.write_blank(row, 1, &style)?;
    Ok(())
}

/// The formula that says what is wrong with an answer.
fn check(input: &Input, place: usize, results: &Results, lang: Lang) -> String {
    let Read { is_blank, is_read } = &results.inputs[place];
    let answer = answer(place, lang);
    let unread = match input.levels.is_empty() {
        true => lang.pick("Not a number", "Ce n’est pas un nombre"),
        false => lang.pick("Unknown answer", "Réponse inconnue"),
    };
    let blank = lang.pick("Blank", "Vide");
    let beyond = lang.pick("Outside the range seen in training", "Hors de la plage vue à l’apprentissage");
    let range = input
        .range
        .map_or("\"\"".into(), |[low, high]| format!("IF(OR({answer}<{low:E},{answer}>{high:E}),\"{beyond}\",\"\")"));
    // A level may be spelled like a blank, and then it wins.
    let is_blank = if input.levels.is_empty() { is_blank.clone() } else { format!("AND({is_blank},NOT({is_read}))") };
    format!("IF({is_blank},\"{blank}\",IF({is_read},{range},\"{unread}\"))")
}
