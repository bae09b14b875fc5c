//! The columns that a Cox or hazard model is fitted on.

use ardoise_dataset::view::take;
use ardoise_dataset::{Cases, checks};
use ardoise_modelling::frame::{Frame, Predictor};
use ardoise_table::{Column, Kind};

use super::error::Error;
use super::panel::Panel;
use super::timeline::filled;
use super::warning::Warning;

/// The predictors, on the rows that are complete for them.
pub fn frame<'a>(panel: &'a Panel, warnings: &mut Vec<Warning>) -> Result<Frame<'a>, Error> {
    let Panel { history, view, .. } = panel;
    let columns = columns(panel)?;
    history.economy.iter().try_for_each(|name| view.numbers(name).map(drop))?;
    history.profile.iter().try_for_each(|(name, _)| view.place(name).map(drop))?;
    let rows = filled(view, &columns, &panel.rows, &panel.defaulted, warnings)?;
    warnings.extend(checks::among(view, &columns, &history.data.options).into_iter().map(Warning::Doubt));
    let cases = Cases { outcome: take(&panel.defaulted, &rows).into_owned(), weights: None };
    history.outcome.check_both(cases.outcome.iter().copied())?;
    let predictors = columns.iter().map(|column| Predictor::new(column, &rows, None)).collect::<Result<_, _>>()?;
    let frame = Frame { rows, cases, predictors, blanks: None };
    frame.check_size(true)?;
    Ok(frame)
}

/// Those that were named, or else every usable one, then those of the economy. Each comes once.
fn columns<'a>(panel: &'a Panel) -> Result<Vec<&'a Column>, Error> {
    let Panel { history, view, .. } = panel;
    let usable = usable(panel)?;
    let mut columns: Vec<&Column> = Vec::new();
    for name in history.predictors.as_ref().unwrap_or(&usable).iter().chain(&history.economy) {
        let column = view.column(name)?;
        if view.place(name)? == view.place(&history.outcome.column)? {
            return Err(ardoise_dataset::Error::OutcomeAsPredictor { column: column.name.clone() }.into());
        } else if column.kind == Kind::Date {
            return Err(ardoise_dataset::Error::DateAsPredictor { column: column.name.clone() }.into());
        } else if columns.iter().all(|other| other.name != column.name) {
            columns.push(column);
        }
    }
    Ok(columns)
}

/// The names of the columns that could predict, and that tell neither the loan, the time nor the outcome.
fn usable(panel: &Panel) -> Result<Vec<String>, Error> {
    let Panel { history, view, .. } = panel;
    let timing = [&history.id, &history.period, &history.origination, &history.start, &history.stop];
    let reserved = timing.into_iter().flatten().chain([&history.outcome.column]);
    let reserved = reserved.map(|name| view.place(name)).collect::<Result<Vec<_>, _>>()?;
    let is_usable = |place: &usize| !reserved.contains(place) && view.unusable(&view.columns[*place]).is_none();
    Ok((0..view.columns.len()).filter(is_usable).map(|place| view.columns[place].name.clone()).collect())
}
