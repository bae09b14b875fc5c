//! One loan, typed in.

use ardoise_credit::capital::AgencyRating;
use ardoise_engine::portfolio::Field;
use leptos::prelude::*;

use super::form::{Notation, fields};
use crate::state::portfolio::Portfolio;
use crate::state::portfolio::readiness::is_loan_unfinished;
use crate::ui::{self, lang};

/// A field for each figure of the loan.
#[component]
pub fn TypedLoan(
    /// What the screen reads of a typed loan.
    shown: &'static [Field],
) -> impl IntoView {
    let portfolio = Portfolio::get();
    let lang = lang();
    let cells = portfolio.plan.read_untracked().loans.typed.clone().unwrap_or_default();
    let control = |&field: &Field| {
        let text = cells.iter().find(|(other, _)| *other == field).map(|(_, text)| text.clone()).unwrap_or_default();
        let set = move |text: String| {
            let mut plan = portfolio.plan.write();
            let cells = plan.loans.typed.get_or_insert_default();
            cells.retain(|(other, _)| *other != field);
            cells.extend((!text.is_empty()).then_some((field, text)));
        };
        if field == Field::Grade {
            return ui::text_field(field.label(lang), &text, set);
        } else if field == Field::Rating {
            let ratings = AgencyRating::all().map(|rating| (rating.symbol().to_string(), rating.symbol()));
            return ui::select(
                field.label(lang),
                [(String::new(), lang.pick("unrated", "non noté"))].into_iter().chain(ratings),
                &text,
                set,
            );
        }
        let percent = matches!(field, Field::Pd | Field::PdOrigination | Field::Ltv | Field::Rate);
        let label = format!("{}{}", field.label(lang), if percent { " (%)" } else { "" });
        let notation = Notation::of(&label);
        let shown = text.parse().map(|value| notation.write(value)).unwrap_or_default();
        ui::checked_field(label.as_str().into(), &shown, move |text| {
            notation.read_optional(text).map(|value| set(value.map(|value| value.to_string()).unwrap_or_default()))
        })
    };
    let note = lang.pick("Start with the amount and the PD.", "Commencez par le montant et la PD.");
    (
        fields(shown.iter().map(control).collect()),
        ui::dynamic(move || portfolio.plan.with(is_loan_unfinished).then(|| ui::note(note))),
    )
        .into_any()
}
