//! One variable's menu: its interactions, its curve or its reference level, and its labels.

use std::sync::Arc;

use ardoise_credit::typed;
use ardoise_engine::inspect::{ColumnProfile, Level};
use ardoise_engine::prepare::Step;
use ardoise_engine::recipe::{Addition, Knots};
use ardoise_table::Kind;
use ardoise_text::tr;
use leptos::prelude::*;

use crate::screens::build::labels::LabelEditor;
use crate::state::build::Build;
use crate::state::build::source::Loaded;
use crate::state::build::terms::Curve;
use crate::ui::help::{self, method::TERMS};
use crate::ui::{self, button, dynamic, lang, note, select};

/// How one variable enters the model.
#[component]
pub fn VariableMenu(
    /// The portfolio, as it was read.
    loaded: Arc<Loaded>,
    /// The variable.
    column: ColumnProfile,
    /// Every variable that could enter the model.
    offered: Memo<Vec<ColumnProfile>>,
) -> impl IntoView {
    let build = Build::get();
    let lang = lang();
    let name = column.name.clone();
    let kind = view! { <KindChoice column=column.clone() /> };
    let logarithm = undo_logarithm(&loaded, &name);
    let is_card = Memo::new(move |_| build.recipe.read().scorecard.is_some());
    let terms = move || match is_card.get() {
        true => note(lang.pick(
            "In a scorecard, each variable’s bins give its shape.",
            "Dans une grille de score, les classes de chaque variable lui donnent sa forme.",
        )),
        false => view! {
            <Interaction variable=column.name.clone() offered />
            {(column.kind == Kind::Number).then(|| view! { <CurveChoice variable=column.name.clone() /> })}
            {(column.kind == Kind::Category && !column.levels.is_empty())
                .then(|| view! { <Reference column=column.clone() /> })}
        }
        .into_any(),
    };
    let labels = move || view! { <LabelEditor loaded=loaded.clone() column=name.clone() /> };
    view! {
        <div class="menu">
            {dynamic(terms)}
            {kind}
            {logarithm}
            {ui::fold("variable-labels", lang.pick("Labels", "Libellés"), labels)}
        </div>
    }
}

/// Crosses a variable with another. A list alone would act on each option that the arrow keys pass.
#[component]
fn Interaction(
    /// The variable whose menu this is.
    variable: String,
    /// Every variable that could enter the model.
    offered: Memo<Vec<ColumnProfile>>,
) -> impl IntoView {
    let build = Build::get();
    let lang = lang();
    let variable = StoredValue::new(variable);
    let partners = Memo::new(move |_| {
        let recipe = build.recipe.read();
        let variable = variable.read_value();
        let is_crossed = |other: &str| {
            let crosses =
                |term: &Addition| matches!(term, Addition::Interaction(..)) && term.uses(&variable) && term.uses(other);
            recipe.terms.iter().any(crosses)
        };
        let mut others = offered.get();
        others.retain(|other| other.name != *variable && !is_crossed(&other.name));
        // Those in the model come first.
        others.sort_by_key(|other| recipe.predictors.as_ref().is_some_and(|names| !names.contains(&other.name)));
        others.iter().map(|other| (other.name.clone(), other.title())).collect::<Vec<_>>()
    });
    dynamic(move || {
        let partners = partners.get();
        let partner = StoredValue::new(partners.first()?.0.clone());
        let label = lang.pick("Interaction with", "Interaction avec");
        let list = select(label, partners, &partner.get_value(), move |other| partner.set_value(other));
        let add = move || build.add_interaction(&variable.get_value(), &partner.get_value());
        Some(view! {
            {list}
            <div class="actions">
                {button(lang.pick("Add the interaction", "Ajouter l’interaction"), add)}
                {help::button(lang.pick("Terms", "Termes"), &[&TERMS])}
            </div>
        })
    })
}

/// A number's straight line, square or spline.
#[component]
fn CurveChoice(
    /// The number.
    variable: String,
) -> impl IntoView {
    let build = Build::get();
    let lang = lang();
    let variable = StoredValue::new(variable);
    let curve = Memo::new(move |_| Curve::of(&build.recipe.read(), &variable.read_value()));
    let set = move |curve| build.set_curve(&variable.get_value(), curve);
    dynamic(move || {
        let curve = curve.get();
        let knots = if let Curve::Spline(knots) = &curve { Some(knots.clone()) } else { None };
        let curves = [
            (Curve::Line, lang.pick("Straight line", "Droite")),
            (Curve::Square, lang.pick("With its square", "Avec son carré")),
            (Curve::Spline(knots.clone().unwrap_or_default()), "Spline"),
        ];
        let counts = knots.map(|knots| {
            let placed = match &knots {
                Knots::At(values) => {
                    Some(lang.list(&values.iter().map(|&value| lang.brief(value)).collect::<Vec<_>>()))
                }
                Knots::Count(_) => None,
            };
            let placed = placed.map(|values| (knots.clone(), tr!(lang, "At {values}", "En {values}")));
            let counts = Knots::ALLOWED.map(|count| (Knots::Count(count), count.to_string()));
            select(lang.pick("Knots", "Nœuds"), counts.chain(placed), &knots, move |knots| set(Curve::Spline(knots)))
        });
        (select(lang.pick("Shape", "Forme"), curves, &curve, set), counts)
    })
}

/// The level that a category's others are compared with.
#[component]
fn Reference(
    /// The category.
    column: ColumnProfile,
) -> impl IntoView {
    let build = Build::get();
    let label = lang().pick("Reference level", "Modalité de référence");
    let variable = StoredValue::new(column.name.clone());
    // Left to itself, the fit passes over a level that no row in use has.
    let current = Memo::new(move |before: Option<&Option<String>>| {
        let variable = variable.get_value();
        let stated = build.recipe.read().references.iter().find(|(other, _)| *other == variable).cloned();
        stated.map(|(_, level)| level).or_else(|| match build.fitted() {
            Some(fitted) => {
                fitted.ok()?.report.effects.iter().find(|effect| effect.variable == variable)?.reference.clone()
            }
            None => before?.clone(),
        })
    });
    dynamic(move || {
        let current = current.get().unwrap_or_else(|| column.levels[0].name.clone());
        let mut levels: Vec<_> = column.levels.iter().map(|level| (level.name.clone(), level.title())).collect();
        if levels.iter().all(|(level, _)| *level != current) {
            levels.insert(0, (current.clone(), current.clone()));
        }
        select(label, levels, &current, move |level| build.set_reference(&variable.get_value(), level))
    })
}

/// For a logarithm, the way back to its number.
fn undo_logarithm(loaded: &Loaded, variable: &str) -> Option<AnyView> {
    let build = Build::get();
    let is_its_step = |step: &&Step| matches!(step, Step::Log { column } if Step::logarithm(column).0 == variable);
    let step = loaded.source.data.steps.iter().find(is_its_step)?.clone();
    let undo = move || build.change_data(|data| data.steps.retain(|other| *other != step));
    Some(button(lang().pick("Undo the logarithm", "Annuler le logarithme"), undo))
}

/// For a column of a few numbers, which may be quantities or codes.
#[component]
fn KindChoice(
    /// The variable.
    column: ColumnProfile,
) -> impl IntoView {
    let build = Build::get();
    let lang = lang();
    let is_numeric = |level: &Level| typed::number(&level.name, lang).is_some();
    (column.levels.len() > 2 && column.levels.iter().all(is_numeric)).then(|| {
        let kinds = [Kind::Number, Kind::Category].map(|kind| (kind, kind.name(lang)));
        let set = move |kind| build.change_data(|data| data.options.column(&column.name).kind = Some(kind));
        select(lang.pick("Read as", "Lire comme"), kinds, &column.kind, set)
    })
}
