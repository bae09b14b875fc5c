//! The editable table of a rating scale.

use ardoise_credit::model::{Safer, Score};
use ardoise_credit::presets;
use ardoise_credit::scale::{Decision, End, Measure, Scale};
use ardoise_credit::sheet::{BandLine, ScaleSheet};
use ardoise_text::{Explain, Lang, tr};
use leptos::prelude::*;

use crate::ui::{self, Label, button, caution, dynamic, editable, lang, new_id, select, tool};

/// A scale that is kept elsewhere. The panel has no copy of it.
#[derive(Clone, Copy)]
pub struct ScaleSource {
    /// The scale as it stands.
    pub sheet: Memo<ScaleSheet>,
    /// How scores give PDs.
    pub score: Signal<Score>,
    /// Takes the changed scale.
    pub write: Callback<ScaleSheet>,
    /// Whether to write at each keystroke, rather than when the user has finished with a field.
    pub live: bool,
}

impl ScaleSource {
    fn change(self, change: impl FnOnce(&mut ScaleSheet, Safer)) {
        let mut sheet = self.sheet.get_untracked();
        change(&mut sheet, self.score.with_untracked(|score| score.safer));
        self.write.run(sheet);
    }

    /// Moves the scale to another measure. Gives what the user should then know, if anything.
    fn switch(self, on: Measure, lang: Lang) -> Option<String> {
        let score = self.score.get_untracked();
        let sheet = self.sheet.get_untracked();
        // A score with no PD needs a scale of scores, and has nothing to convert from.
        if on == Measure::Score && score.link.is_none() {
            self.write.run(ScaleSheet { on, ..sheet });
            return Some(tr!(
                lang,
                "This score gives no PD, so the edges could not be converted. Type them as scores, and leave both \
                 ends of the scale blank.",
                "Ce score ne donne pas de PD : les bornes n’ont pas pu être converties. Saisissez-les en scores, et \
                 laissez vides les deux bouts de la grille."
            ));
        }
        let Ok(scale) = sheet.scale() else {
            return Some(tr!(
                lang,
                "Correct the scale first, so that its edges can be converted.",
                "Corrigez d’abord la grille, pour que ses bornes puissent être converties."
            ));
        };
        let converted = scale.converted(on, &score).map(|scale| self.write.run(ScaleSheet::of(&scale, lang)));
        converted.err().map(|why| why.explain(lang))
    }
}

/// A row of fields for each grade.
#[component]
pub fn ScalePanel(
    /// The scale, and where its changes go.
    source: ScaleSource,
) -> impl IntoView {
    let lang = lang();
    let remark = RwSignal::new(None);
    let shape = Memo::new(move |_| source.sheet.with(|sheet| (sheet.on, sheet.closed, sheet.bands.len())));
    let lists = move || {
        // After a refusal, the list goes back to the measure in force.
        remark.track();
        let (on, closed, _) = shape.get();
        let measures = [(Measure::Pd, "PD"), (Measure::Score, "Score")];
        let ends = [
            (End::Low, lang.pick("The grade it starts", "La note qu’elle ouvre")),
            (End::High, lang.pick("The grade it ends", "La note qu’elle ferme")),
        ];
        let set_end = move |closed| source.change(|sheet, _| sheet.closed = closed);
        (
            select(lang.pick("Bands of", "Tranches de"), measures, &on, move |on| remark.set(source.switch(on, lang))),
            select(lang.pick("An edge belongs to", "Une borne appartient à"), ends, &closed, set_end),
        )
    };
    let title = lang.pick("Rating scale", "Grille de notation");
    let bands = move || {
        let (on, closed, count) = shape.get();
        let mut head = Scale::headings(on, closed, lang);
        for column in if on == Measure::Pd { &[1, 2, 4, 5][..] } else { &[4, 5] } {
            head[*column] += " (%)";
        }
        let rows = (0..count).map(|place| row(source, place, &head)).collect();
        editable(title, head.into_iter().chain(["Actions".into()]), rows)
    };
    let template = |label, name: &'static str| {
        button(label, move || _ = presets::get(name).map(|model| source.write.run(ScaleSheet::of(&model.scale, lang))))
    };
    let fault = Memo::new(move |_| source.sheet.read().scale().err());
    // A remark is about the scale as it stood when the measure was switched.
    Effect::watch(move || fault.read().is_some(), move |faulty, _, _| _ = (!faulty).then(|| remark.set(None)), false);
    let content = view! {
        <div class="fields">{dynamic(lists)}</div>
        <div role="status">{dynamic(move || remark.get().map(caution))}</div>
        {dynamic(bands)}
        <div class="actions">
            {button(lang.pick("Add a grade", "Ajouter une note"), move || source.change(ScaleSheet::add))}
            {template(lang.pick("Use the course’s scale", "Prendre la grille du cours"), "course")}
            {template(lang.pick("Use the microcredit scale", "Prendre la grille de microcrédit"), "microcredit")}
        </div>
        <div role="status">{dynamic(move || fault.get().map(|fault| caution(fault.explain(lang))))}</div>
    };
    ui::panel(title, &[], content)
}

fn row(source: ScaleSource, place: usize, head: &[String; 6]) -> Vec<AnyView> {
    let lang = lang();
    let number = place + 1;
    let which = tr!(lang, "band {number}", "tranche {number}");
    let band = Memo::new(move |_| source.sheet.read().bands.get(place).cloned().unwrap_or_default());
    let name = |column: usize| format!("{}, {which}", head[column]);
    let text = |column: usize, cell: fn(&mut BandLine) -> &mut String| {
        let value = Memo::new(move |_| cell(&mut band.get()).clone());
        following_field(name(column), value, source.live, move |text| {
            source.change(|sheet, _| *cell(&mut sheet.bands[place]) = text)
        })
    };
    let edge = |column: usize, end: End| {
        let value = Memo::new(move |_| if end == End::Low { band.get().from } else { band.get().to });
        following_field(name(column), value, source.live, move |text| {
            source.change(|sheet, safer| sheet.set_edge(place, end, &text, safer))
        })
    };
    let decision = Memo::new(move |_| band.read().decision);
    let decision_name = name(3);
    let decisions = move || {
        let decisions = Decision::ALL.map(|decision| (decision, decision.name(lang)));
        select(Label::Spoken(&decision_name), decisions, &decision.get(), move |decision| {
            source.change(|sheet, _| sheet.bands[place].decision = decision);
        })
    };
    vec![
        text(0, |band| &mut band.grade),
        edge(1, End::Low),
        edge(2, End::High),
        dynamic(decisions),
        text(4, |band| &mut band.rate),
        text(5, |band| &mut band.risk_weight),
        tool(lang.pick("Remove", "Retirer"), &which, move || source.change(|sheet, safer| sheet.remove(place, safer))),
    ]
}

/// A line of text that follows its value without being built again, since typing in a neighbour can change it.
fn following_field(name: String, value: Memo<String>, live: bool, set: impl Fn(String) + Copy + 'static) -> AnyView {
    let id = new_id();
    // A browser reports a pending change when it removes the field, by which time the view's signals are gone.
    let report = move |event: web_sys::Event| _ = value.try_get_untracked().map(|_| set(event_target_value(&event)));
    view! {
        <div class="field">
            <label for=id.clone() class="spoken">
                {name.clone()}
            </label>
            <input
                type="text"
                id=id.clone()
                name=name.clone()
                autocomplete="off"
                prop:value=move || value.get()
                on:input=move |event| _ = live.then(|| report(event))
                on:change=move |event| _ = (!live).then(|| report(event))
            />
        </div>
    }
    .into_any()
}
