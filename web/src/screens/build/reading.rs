//! The reader's guesses, each of which the user may overrule.

use ardoise_table::{DateOrder, Decimal, ENCODINGS, ReadOptions, Reading, Separator};
use ardoise_text::{Lang, tr};
use leptos::prelude::*;

use super::{Build, Source};
use crate::ui::{button, checkbox, lang, select, select_text, text_field};

pub fn options(build: Build, source: Source, reading: Option<&Reading>) -> AnyView {
    let options = source.data.options.clone();
    let source = StoredValue::new(source);
    controls(&options, reading, move |options| build.reread(source.get_value(), |data| data.options = options))
}

/// `reading` is absent for a file that was refused.
pub fn controls(
    options: &ReadOptions,
    reading: Option<&Reading>,
    set: impl Fn(ReadOptions) + Copy + 'static,
) -> AnyView {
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
        let (guessed, name) =
            (dialect.map(|dialect| dialect.separator), |separator: &Separator| separator.name(lang).into());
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
    let (guessed, name) = (reading.map(|reading| reading.decimal), |decimal: &Decimal| decimal.name(lang).into());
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
    let (guessed, name) = (reading.and_then(|reading| reading.date_order), |order: &DateOrder| order.name(lang).into());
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
    view! {
        <div class="fields">{fields}</div>
        <div class="actions">
            {checkbox(
                lang.pick("Take totals at the bottom as data", "Lire les totaux du bas comme des données"),
                options.keep_footer,
                move |keep| { change(&|options| options.keep_footer = keep) },
            )}
            {checkbox(
                lang.pick("Leave out rows of the wrong length", "Écarter les lignes de mauvaise longueur"),
                options.skip_ragged,
                move |skip| { change(&|options| options.skip_ragged = skip) },
            )}
            {button(
                lang.pick("Guess everything again", "Tout deviner de nouveau"),
                move || set(ReadOptions::default()),
            )}
        </div>
    }
    .into_any()
}

pub fn missing_label(lang: Lang) -> &'static str {
    lang.pick("Missing codes (a ; b)", "Codes de manquant (a ; b)")
}

/// Codes are parted by semicolons, since a comma may be a decimal mark.
pub fn codes(text: &str) -> Vec<String> {
    text.split(';').map(str::trim).filter(|code| !code.is_empty()).map(String::from).collect()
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
