//! The reader's guesses, each of which the user may overrule.

use ardoise_table::{DateOrder, Decimal, ENCODINGS, ReadOptions, Reading, Separator};
use ardoise_text::{Lang, tr};
use leptos::prelude::*;

use super::base::lang;
use super::fields::{button, checkbox, select, select_text, text_field};
use crate::platform::text::codes;

/// A control for each of the reader's guesses.
#[component]
pub fn ReadingControls(
    /// What the user has overruled so far.
    options: ReadOptions,
    /// What the reader found. It is absent for a file that was refused.
    reading: Option<Reading>,
    /// Takes the options after each change.
    set: impl Fn(ReadOptions) + Copy + 'static,
) -> impl IntoView {
    let reading = reading.as_ref();
    let lang = lang();
    let stored = StoredValue::new(options.clone());
    let change = move |change: &dyn Fn(&mut ReadOptions)| {
        let mut options = stored.get_value();
        change(&mut options);
        set(options);
    };
    let dialect = reading.and_then(|reading| reading.dialect.as_ref());
    let mut fields = Vec::new();
    if let Some(Reading { sheet: Some(sheet), sheets, .. }) = reading {
        // Another sheet is another table, with its own columns.
        let choose = move |sheet| set(ReadOptions { sheet: Some(sheet), ..ReadOptions::default() });
        fields.push(select_text(lang.pick("Sheet", "Feuille"), sheets.clone(), sheet, choose));
    } else if reading.is_none_or(|reading| reading.format.is_none()) {
        let encodings = ENCODINGS.iter().map(|name| name.to_string());
        let guessed = dialect.map(|dialect| dialect.encoding.clone());
        fields.push(overrule(
            lang.pick("Encoding", "Encodage"),
            encodings,
            guessed,
            &options.encoding,
            String::clone,
            move |encoding| {
                change(&|options| options.encoding = encoding.clone());
            },
        ));
        let guessed = dialect.map(|dialect| dialect.separator);
        let name = |separator: &Separator| separator.name(lang).into();
        fields.push(overrule(
            lang.pick("Separator", "Séparateur"),
            Separator::ALL,
            guessed,
            &options.separator,
            name,
            move |separator| {
                change(&|options| options.separator = separator);
            },
        ));
    }
    let guessed = reading.map(|reading| reading.decimal);
    let name = |decimal: &Decimal| decimal.name(lang).into();
    fields.push(overrule(
        lang.pick("Decimal mark", "Marque décimale"),
        [Decimal::Point, Decimal::Comma],
        guessed,
        &options.decimal,
        name,
        move |decimal| {
            change(&|options| options.decimal = decimal);
        },
    ));
    let guessed = reading.and_then(|reading| reading.date_order);
    let name = |order: &DateOrder| order.name(lang).into();
    fields.push(overrule(
        "Dates",
        [DateOrder::DayFirst, DateOrder::MonthFirst],
        guessed,
        &options.date_order,
        name,
        move |order| {
            change(&|options| options.date_order = order);
        },
    ));
    let guessed = reading.map(|reading| reading.skip);
    let counts = 0..=guessed.unwrap_or(0).clamp(30, 500);
    fields.push(overrule(
        lang.pick("Lines above the table", "Lignes avant le tableau"),
        counts,
        guessed,
        &options.skip,
        u32::to_string,
        move |skip| {
            change(&|options| options.skip = skip);
        },
    ));
    let name = |&header: &bool| {
        if header { lang.pick("Column names", "Noms de colonnes") } else { lang.pick("Data", "Données") }.into()
    };
    let guessed = reading.map(|reading| reading.header);
    fields.push(overrule(
        lang.pick("First row", "Première ligne"),
        [true, false],
        guessed,
        &options.header,
        name,
        move |header| {
            change(&|options| options.header = header);
        },
    ));
    fields.push(text_field(missing_label(lang), &options.missing.join(" ; "), move |text| {
        change(&|options| options.missing = codes(&text))
    }));
    let kept = lang.pick("Labels, not missing (NA)", "Modalités, non manquantes (NA)");
    fields.push(text_field(kept, &options.not_missing.join(" ; "), move |text| {
        change(&|options| options.not_missing = codes(&text))
    }));
    let footer = checkbox(
        lang.pick("Take totals at the bottom as data", "Lire les totaux du bas comme des données"),
        options.keep_footer,
        move |keep| change(&|options| options.keep_footer = keep),
    );
    let ragged = checkbox(
        lang.pick("Leave out rows of the wrong length", "Écarter les lignes de mauvaise longueur"),
        options.skip_ragged,
        move |skip| change(&|options| options.skip_ragged = skip),
    );
    let reset =
        button(lang.pick("Guess everything again", "Tout deviner de nouveau"), move || set(ReadOptions::default()));
    view! {
        <div class="fields">{fields}</div>
        <div class="actions">{footer}{ragged}{reset}</div>
    }
}

pub fn missing_label(lang: Lang) -> &'static str {
    lang.pick("Missing codes (a ; b)", "Codes de manquant (a ; b)")
}

/// A list whose first entry leaves the choice to the reader, and shows what it chose.
fn overrule<T: Clone + PartialEq + 'static>(
    label: &str,
    values: impl IntoIterator<Item = T>,
    guessed: Option<T>,
    chosen: &Option<T>,
    name: impl Fn(&T) -> String,
    choose: impl Fn(Option<T>) + 'static,
) -> AnyView {
    let lang = lang();
    let automatic = match guessed.filter(|_| chosen.is_none()).map(|value| name(&value)) {
        Some(name) => tr!(lang, "{name} (detected)", "{name} (détecté)"),
        None => tr!(lang, "Detect", "Détecter"),
    };
    let named = values.into_iter().map(|value| (Some(value.clone()), name(&value)));
    select(label, [(None, automatic)].into_iter().chain(named), chosen, choose)
}
