//! The editable table of a rating scale.

use ardoise_credit::scale::{Decision, End, Measure, Scale};
use ardoise_credit::sheet::{BandLine, ModelSheet, ScaleSheet};
use ardoise_credit::{Invalid, presets};
use ardoise_text::{Explain, tr};
use leptos::prelude::*;

use crate::state::editor::Editor;
use crate::ui::{self, Label, button, caution, dynamic, editable, entry, lang, select, tool};

/// A row of fields for each grade.
#[component]
pub fn ScalePanel(
    /// Takes the changes.
    editor: Editor,
    /// The scale as it stood when its shape last changed.
    scale: ScaleSheet,
    /// What is wrong with the scale as it stands.
    fault: Signal<Option<Invalid>>,
) -> impl IntoView {
    let lang = lang();
    let mut head = Scale::headings(scale.on, scale.closed, lang);
    for column in if scale.on == Measure::Pd { &[1, 2, 4, 5][..] } else { &[4, 5] } {
        head[*column] += " (%)";
    }
    let rows = scale.bands.iter().enumerate().map(|(place, band)| row(editor, place, band, &head)).collect();
    let ends = [
        (End::Low, lang.pick("The grade it starts", "La note qu’elle ouvre")),
        (End::High, lang.pick("The grade it ends", "La note qu’elle ferme")),
    ];
    let template = |label, name: &'static str| {
        button(label, move || {
            _ = presets::get(name).map(|model| editor.reshape(|sheet| sheet.scale = ScaleSheet::of(&model.scale, lang)))
        })
    };
    let add = |sheet: &mut ModelSheet| {
        let from = sheet.scale.bands.last().map(|last| last.to.clone()).unwrap_or_default();
        sheet.scale.bands.push(BandLine { from, ..BandLine::default() });
    };
    let title = lang.pick("Rating scale", "Grille de notation");
    let measures = [(Measure::Pd, "PD"), (Measure::Score, "Score")];
    let set_measure = move |on| editor.reshape(|sheet| sheet.scale.on = on);
    let set_end = move |closed| editor.reshape(|sheet| sheet.scale.closed = closed);
    let content = view! {
        <div class="fields">
            {select(lang.pick("Bands of", "Tranches de"), measures, &scale.on, set_measure)}
            {select(lang.pick("An edge belongs to", "Une borne appartient à"), ends, &scale.closed, set_end)}
        </div>
        {editable(title, head.into_iter().chain(["Actions".into()]), rows)}
        <div class="actions">
            {button(lang.pick("Add a grade", "Ajouter une note"), move || editor.reshape(add))}
            {template(lang.pick("Use the course’s scale", "Prendre la grille du cours"), "course")}
            {template(lang.pick("Use the microcredit scale", "Prendre la grille de microcrédit"), "microcredit")}
        </div>
        <div role="status">{dynamic(move || fault.get().map(|fault| caution(fault.explain(lang))))}</div>
    };
    ui::panel(title, &[], content)
}

fn row(editor: Editor, place: usize, band: &BandLine, head: &[String; 6]) -> Vec<AnyView> {
    let lang = lang();
    let number = place + 1;
    let which = tr!(lang, "band {number}", "tranche {number}");
    let field = |column: usize, value: &str, cell: fn(&mut BandLine) -> &mut String| {
        sheet_entry(editor, Label::Spoken(&format!("{}, {which}", head[column])), value, move |sheet, text| {
            *cell(&mut sheet.scale.bands[place]) = text
        })
    };
    let decisions = Decision::ALL.map(|decision| (decision, decision.name(lang)));
    vec![
        field(0, &band.grade, |band| &mut band.grade),
        field(1, &band.from, |band| &mut band.from),
        field(2, &band.to, |band| &mut band.to),
        select(Label::Spoken(&format!("{}, {which}", head[3])), decisions, &band.decision, move |decision| {
            editor.set(|sheet| sheet.scale.bands[place].decision = decision);
        }),
        field(4, &band.rate, |band| &mut band.rate),
        field(5, &band.risk_weight, |band| &mut band.risk_weight),
        tool(lang.pick("Remove", "Retirer"), &which, move || {
            editor.reshape(|sheet| _ = sheet.scale.bands.remove(place))
        }),
    ]
}

/// A line of text that is written into the sheet at each keystroke.
pub fn sheet_entry<'a>(
    editor: Editor,
    label: impl Into<Label<'a>>,
    value: &str,
    write: impl Fn(&mut ModelSheet, String) + 'static,
) -> AnyView {
    entry(label, value, move |text| editor.set(|sheet| write(sheet, text)))
}
