//! The form that adds one preparation step.

use std::sync::Arc;

use ardoise_engine::Data;
use ardoise_engine::inspect::ColumnProfile;
use ardoise_engine::prepare::Imputation;
use ardoise_engine::prepare::ratios::RATIOS;
use ardoise_table::{Kind, cell};
use ardoise_text::tr;
use leptos::prelude::*;

use crate::state::build::Build;
use crate::state::build::source::Loaded;
use crate::state::build::step::{Action, DAYS, Form, MARKS, SHARES};
use crate::ui::{self, alert, checkbox, dynamic, entry, lang, note, primary, reading, select};

const ACTIONS: [(Action, &str, &str); 12] = [
    (Action::Impute, "Fill blanks", "Combler les vides"),
    (Action::Winsorise, "Cap extreme values", "Borner les valeurs extrêmes"),
    (Action::Log, "Take a logarithm", "Prendre un logarithme"),
    (Action::Formula, "Add a formula", "Ajouter une formule"),
    (Action::Ratio, "Add a financial ratio", "Ajouter un ratio financier"),
    (Action::Merge, "Merge levels", "Fusionner des modalités"),
    (Action::Filter, "Keep rows by a condition", "Garder des lignes sous condition"),
    (Action::Exclude, "Leave out some levels", "Écarter des modalités"),
    (Action::Default, "Define default from arrears", "Définir le défaut par les impayés"),
    (Action::Kind, "Change a column’s kind", "Changer le type d’une colonne"),
    (Action::Codes, "Declare missing codes", "Déclarer des codes de manquant"),
    (Action::Decimal, "Set a decimal mark", "Fixer une marque décimale"),
];

/// The choice of a step, its fields, and the button that adds it.
#[component]
pub fn StepForm(
    /// The portfolio, as it was read.
    loaded: Arc<Loaded>,
    /// What has been chosen and typed so far.
    form: RwSignal<Form>,
) -> impl IntoView {
    let build = Build::get();
    let lang = lang();
    let incomplete = RwSignal::new(false);
    // Typing must not build the fields again.
    let shape = Memo::new(move |_| form.with(|form| (form.action, form.columns[0].clone(), form.choice)));
    let add = move || {
        let form = form.get_untracked();
        incomplete.set(form.apply(&mut Data::default(), lang).is_none());
        if !incomplete.get_untracked() {
            build.change_data(|data| _ = form.apply(data, lang));
        }
    };
    let fields = move || {
        let now = shape.with(|_| form.get_untracked());
        let actions = ACTIONS.map(|(action, en, fr)| (action, lang.pick(en, fr)));
        let what = select(lang.pick("What to do", "Opération"), actions, &now.action, move |action| {
            form.set(Form { action, ..Form::default() })
        });
        view! {
            <div class="fields">{what}{fields(&loaded.profile.columns, form, &now)}</div>
            {extras(&loaded, form, &now)}
        }
    };
    let missing = lang.pick("Fill in the fields above first.", "Remplissez d’abord les champs ci-dessus.");
    let content = view! {
        {dynamic(fields)}
        {dynamic(move || incomplete.get().then(|| alert(missing.into())))}
        <div class="actions">{primary(lang.pick("Add the step", "Ajouter l’étape"), add)}</div>
    };
    ui::panel(lang.pick("Add a step", "Ajouter une étape"), &[], content)
}

fn fields(columns: &[ColumnProfile], form: RwSignal<Form>, now: &Form) -> Vec<AnyView> {
    let lang = lang();
    let pick = |label: &str, place: usize, fits: fn(&ColumnProfile) -> bool| {
        let names = columns.iter().filter(|column| fits(column)).map(|column| (column.name.clone(), column.title()));
        select(label, names, &now.columns[place], move |name| {
            form.update(|form| {
                form.columns[place] = name;
                form.levels.clear();
            })
        })
    };
    let choice = |label: &str, names: Vec<String>| {
        select(label, names.into_iter().enumerate(), &now.choice, move |choice| form.write().choice = choice)
    };
    let text = |label: &str| entry(label, &now.text, move |text| form.write().text = text);
    let name = |label: &str| entry(label, &now.name, move |name| form.write().name = name);
    let column = lang.pick("Column", "Colonne");
    let number = |column: &ColumnProfile| column.kind == Kind::Number;
    match now.action {
        Action::Impute => {
            let ways = vec![
                Imputation::Typical.describe(lang),
                Imputation::Draw.describe(lang),
                tr!(lang, "a value of mine", "une valeur de mon choix"),
            ];
            let value = (now.choice == 2).then(|| text(lang.pick("Value", "Valeur")));
            [
                pick(column, 0, |column| matches!(column.kind, Kind::Number | Kind::Category)),
                choice(lang.pick("With", "Par"), ways),
            ]
            .into_iter()
            .chain(value)
            .collect()
        }
        Action::Winsorise => vec![
            pick(column, 0, number),
            choice(
                lang.pick("Share on each side", "Part de chaque côté"),
                SHARES.map(|share| lang.percent(share, 1)).into(),
            ),
        ],
        Action::Log => vec![pick(column, 0, number)],
        Action::Formula => {
            vec![name(lang.pick("New column", "Nouvelle colonne")), text(lang.pick("Formula", "Formule"))]
        }
        Action::Ratio => {
            let items = RATIOS[now.choice].item_names(lang);
            let lists = items
                .iter()
                .enumerate()
                .map(|(place, item)| pick(&tr!(lang, "Column for {item}", "Colonne pour {item}"), place, number));
            [choice("Ratio", RATIOS.iter().map(|ratio| ratio.name(lang)).collect())].into_iter().chain(lists).collect()
        }
        Action::Merge => vec![
            pick(column, 0, |column| column.kind == Kind::Category),
            name(lang.pick("Merged name", "Nom après fusion")),
        ],
        Action::Filter => vec![text("Condition")],
        Action::Exclude => vec![pick(column, 0, |column| !column.levels.is_empty())],
        Action::Default => {
            let alone = (String::new(), tr!(lang, "No: each loan alone", "Non : chaque prêt à part"));
            let borrowers =
                [alone].into_iter().chain(columns.iter().map(|column| (column.name.clone(), column.title())));
            vec![
                pick(lang.pick("Days past due", "Jours d’impayé"), 0, number),
                choice(
                    lang.pick("Default beyond", "Défaut au-delà de"),
                    DAYS.map(|days| tr!(lang, "{days} days", "{days} jours")).into(),
                ),
                select(
                    lang.pick("Spread to the borrower", "Étendre à l’emprunteur"),
                    borrowers,
                    &now.columns[1],
                    move |name| form.write().columns[1] = name,
                ),
            ]
        }
        Action::Kind => vec![
            pick(column, 0, |_| true),
            choice(lang.pick("Kind", "Type"), Kind::ALL.map(|kind| kind.name(lang).into()).into()),
        ],
        Action::Codes => vec![pick(column, 0, |_| true), text(reading::missing_label(lang))],
        Action::Decimal => vec![
            pick(column, 0, |_| true),
            choice(lang.pick("Mark", "Marque"), MARKS.map(|mark| mark.name(lang).into()).into()),
        ],
    }
}

/// What goes under the fields: levels to tick, or a word of help.
fn extras(loaded: &Loaded, form: RwSignal<Form>, now: &Form) -> Option<AnyView> {
    let lang = lang();
    match now.action {
        Action::Merge | Action::Exclude => {
            let tick = |level: &ardoise_engine::inspect::Level| {
                let name = level.name.clone();
                checkbox(&level.title(), now.levels.contains(&name), move |on| {
                    let levels = &mut form.write().levels;
                    levels.retain(|other| cell::fold(other) != cell::fold(&name));
                    levels.extend(on.then(|| name.clone()));
                })
            };
            let levels = loaded.profile.column(&now.columns[0])?.levels.iter().map(tick).collect_view();
            Some(view! { <div class="actions">{levels}</div> }.into_any())
        }
        Action::Formula | Action::Filter => Some(note(lang.pick(
            "Such as debt / [net income], age >= 18, or (housing = \"rent\") * age². Use + − * / ^, comparisons, ln, \
             log10, exp, sqrt, abs, min(a; b), max(a; b), if(test; a; b) and blank(a).",
            "Par exemple dettes / [revenu net], âge >= 18, ou (logement = \"locataire\") * âge². Utilisez + − * / ^, \
             des comparaisons, ln, log10, exp, racine, abs, min(a ; b), max(a ; b), si(test ; a ; b) \
             et vide(a).",
        ))),
        Action::Ratio => Some(note(
            &(tr!(lang, "Expected effect: ", "Effet attendu : ")
                + &RATIOS[now.choice].expected.name(lang).to_lowercase()),
        )),
        _ => None,
    }
}
