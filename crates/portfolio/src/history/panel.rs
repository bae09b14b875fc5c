//! From a file's rows to the intervals over which loans were at risk.

use ardoise_stats::survival::Spells;
use ardoise_table::{Column, Table};
use ardoise_text::{Lang, Text, tr};

use super::History;
use super::periods::Periods;
use crate::say;
use crate::within;
use ardoise_dataset::Fix;
use ardoise_dataset::Notice;
use ardoise_dataset::blanks::complete_rows;
use ardoise_dataset::prepare::Teacher;
use ardoise_dataset::view::View;
use ardoise_dataset::view::take;

/// A table whose rows are known by loan and time.
pub struct Timeline<'a> {
    pub view: View<'a>,
    pub id: Option<usize>,
    pub warnings: Vec<Notice>,
}

pub struct Panel<'a> {
    pub history: &'a History,
    pub view: View<'a>,
    /// The rows at risk, in the file's order.
    pub rows: Vec<usize>,
    /// For each row of the table.
    pub starts: Vec<f64>,
    pub stops: Vec<f64>,
    pub defaulted: Vec<bool>,
    pub periods: Option<Periods>,
    pub loans: Option<usize>,
    pub warnings: Vec<Notice>,
}

impl<'a> Timeline<'a> {
    pub fn new(table: &'a Table, history: &History) -> Result<Self, Notice> {
        within(
            history.period_months,
            [0.01, 120.0],
            ["The length of a period, in months,", "La durée d’une période, en mois,"],
        )?;
        let view = View::prepared(table, &history.data.steps, Teacher::default())?;
        let id = history.id.as_deref().map(|name| view.place(name)).transpose()?;
        let notes = table.notes.iter().map(Notice::from);
        Ok(Self { warnings: view.warnings.iter().cloned().chain(notes).collect(), view, id })
    }

    /// Names the first few of some rows by loan and line.
    fn places(&self, rows: &[usize], lang: Lang) -> String {
        const NAMED: usize = 4;
        let place = |&row: &usize| {
            let (loan, line) = (self.id.and_then(|id| self.view.columns[id].text(row)), self.view.lines[row]);
            match loan.map(|loan| lang.quote(&loan)) {
                Some(loan) => tr!(lang, "loan {loan}, line {line}", "prêt {loan}, ligne {line}"),
                None => tr!(lang, "line {line}", "ligne {line}"),
            }
        };
        let named: Vec<String> = rows.iter().take(NAMED).map(place).collect();
        format!(
            "{} ({}{})",
            lang.rows(rows.len()),
            named.join(lang.pick("; ", " ; ")),
            if rows.len() > NAMED { "…" } else { "" }
        )
    }

    /// What is wrong with some rows, if there are any.
    pub fn fault(&self, code: &str, rows: &[usize], en: &str, fr: &str) -> Option<Notice> {
        (!rows.is_empty()).then(|| {
            say(code, |lang| format!("{}{} {}.", lang.pick(en, fr), lang.pick(":", " :"), self.places(rows, lang)))
        })
    }

    /// Each loan's rows, from the earliest. Without a column of loans, there are none.
    pub fn by_loan(&self, rows: &[usize], times: &[f64]) -> Vec<Vec<usize>> {
        let Some(id) = self.id else { return Vec::new() };
        let labels = self.view.columns[id].labels();
        let mut loans = vec![Vec::new(); labels.levels.len()];
        rows.iter().for_each(|&row| loans[labels.codes[row] as usize].push(row));
        loans.retain(|rows| !rows.is_empty());
        loans.iter_mut().for_each(|rows| rows.sort_by(|&a, &b| times[a].total_cmp(&times[b])));
        loans
    }

    /// Refuses a file in which most steps from one row of a loan to the next skip a period. It lists only the
    /// changes, so the quiet periods that a PD is measured against are absent.
    pub fn check_panel(&self, loans: &[Vec<usize>], periods: &Periods) -> Result<(), Notice> {
        let length = |pair: &[usize]| periods.places[pair[1]] - periods.places[pair[0]];
        let steps = || loans.iter().flat_map(|rows| rows.windows(2)).filter(|pair| length(pair) > 0.0);
        let skips: Vec<usize> = steps().filter(|pair| length(pair) > 1.0).map(|pair| pair[1]).collect();
        if 2 * skips.len() <= steps().count() {
            return Ok(());
        }
        Err(say("rating_actions", |lang| {
            let places = self.places(&skips, lang);
            tr!(
                lang,
                "This looks like a list of rating actions, not one row for each loan and period: most rows come more \
                 than a period after the one before. Read as a panel, it would give wrong PDs. Count its migrations \
                 by cohorts instead. A period is skipped before {places}.",
                "Ce fichier ressemble à une liste de décisions de notation, et non à une ligne par prêt et par \
                 période : la plupart des lignes suivent la précédente de plus d’une période. Lu comme un panel, il \
                 donnerait des PD fausses. Comptez plutôt ses migrations par cohortes. Une période est sautée avant \
                 {places}."
            )
        }))
    }

    /// Where ages come from the periods alone, rating actions would leave loans at risk only when they are reviewed.
    fn check_not_actions(&self, history: &History) -> Result<(), Notice> {
        let (Some(id), Some(period), None) = (&history.id, &history.period, &history.stop) else { return Ok(()) };
        let id = self.view.column(id)?;
        let period = self.view.column(period)?;
        let periods = Periods::of(period, self.view.lines)?;
        let mut rows = self.view.rows.clone();
        rows.retain(|&row| !id.is_missing(row) && !period.is_missing(row));
        let loans = self.by_loan(&rows, &periods.places);
        self.check_panel(&loans, &periods).map_err(|refusal| refusal.with([Fix::MigrateByCohorts]))
    }

    /// Refuses a loan that has two rows for one period.
    pub fn check_repeats(&self, loans: &[Vec<usize>], periods: &Periods) -> Result<(), Notice> {
        let pairs = loans.iter().flat_map(|rows| rows.windows(2));
        let repeated: Vec<usize> =
            pairs.filter(|pair| periods.places[pair[0]] == periods.places[pair[1]]).map(|pair| pair[1]).collect();
        self.fault(
            "repeated_period",
            &repeated,
            "A loan has the same period twice",
            "Un prêt a deux fois la même période",
        )
        .map_or(Ok(()), Err)
    }

    /// Drops, and reports, what each loan has after its default.
    pub fn end_at_default(&mut self, loans: &mut [Vec<usize>], defaulted: &[bool]) {
        let mut later = Vec::new();
        for rows in loans {
            later.extend(
                rows.iter().position(|&row| defaulted[row]).into_iter().flat_map(|place| rows.split_off(place + 1)),
            );
        }
        self.warnings.extend(self.fault(
            "rows_after_default",
            &later,
            "Left out, since the loan had already defaulted",
            "Écartées, car le prêt était déjà en défaut",
        ));
    }
}

/// The rows with a value in every column. Nothing here can fill a blank, so no such fix is offered.
pub fn filled(
    view: &View,
    columns: &[&Column],
    rows: &[usize],
    defaulted: &[bool],
    warnings: &mut Vec<Notice>,
) -> Result<Vec<usize>, Notice> {
    let mut own = Vec::new();
    let totals = ardoise_dataset::blanks::unweighted(defaulted);
    let (rows, _) =
        complete_rows(view, columns, rows, &totals, &mut own).map_err(|refusal| Notice::from(refusal).with([]))?;
    warnings.extend(own.into_iter().map(|warning| warning.with([])));
    Ok(rows)
}

impl<'a> Panel<'a> {
    pub fn new(table: &'a Table, history: &'a History) -> Result<Self, Notice> {
        let mut line = Timeline::new(table, history)?;
        if history.stop.is_none() && (history.id.is_none() || history.period.is_none()) {
            let message = Text::new(
                "Say which column holds each loan’s duration, or which hold the loan and the period.",
                "Indiquez la colonne de la durée de chaque prêt, ou celles du prêt et de la période.",
            );
            return Err(Notice::new("no_time", message));
        }
        line.check_not_actions(history)?;
        let (view, known) = (&line.view, history.outcome.resolve(&line.view)?);
        let column = |name: &Option<String>| name.as_deref().map(|name| view.column(name)).transpose();
        let timing =
            if history.stop.is_some() { [&history.stop, &history.start] } else { [&history.origination, &None] };
        let needed =
            [&history.id, &history.period].into_iter().chain(timing).map(column).collect::<Result<Vec<_>, _>>()?;
        line.warnings.extend(known.warnings);
        let mut rows = filled(
            view,
            &needed.iter().flatten().copied().collect::<Vec<_>>(),
            &known.rows,
            &known.defaulted,
            &mut line.warnings,
        )?;
        let periods = needed[1].map(|column| Periods::of(column, view.lines)).transpose()?;

        let (mut starts, mut stops) = (vec![0.0; table.rows()], vec![0.0; table.rows()]);
        if let Some(stop) = &history.stop {
            stops = view.numbers(stop)?.1.into();
            starts = history
                .start
                .as_deref()
                .map(|start| view.numbers(start))
                .transpose()?
                .map_or(starts, |(_, own)| own.into());
        }
        let mut loans = line.by_loan(&rows, periods.as_ref().map_or(&stops, |periods| &periods.places));
        if let Some(periods) = &periods {
            line.check_repeats(&loans, periods)?;
            let granted = needed[2]
                .filter(|_| history.stop.is_none())
                .map(|column| periods.locate(column, view.lines))
                .transpose()?;
            for (own, &row) in
                loans.iter().filter(|_| history.stop.is_none()).flat_map(|own| own.iter().map(move |row| (own, row)))
            {
                starts[row] =
                    periods.places[row] - granted.as_ref().map_or(periods.places[own[0]], |granted| granted[own[0]]);
                stops[row] = starts[row] + 1.0;
            }
        }
        let backward: Vec<usize> =
            rows.iter().copied().filter(|&row| stops[row] < starts[row] || starts[row] < 0.0).collect();
        line.fault(
            "negative_time",
            &backward,
            "A row ends before it starts, or starts before its loan",
            "Une ligne finit avant de commencer, ou commence avant son prêt",
        )
        .map_or(Ok(()), Err)?;

        line.end_at_default(&mut loans, &known.defaulted);
        let joins = |wrong: fn(f64, f64) -> bool| -> Vec<usize> {
            let pairs = loans.iter().flat_map(|rows| rows.windows(2));
            pairs.filter(|pair| wrong(stops[pair[0]], starts[pair[1]])).map(|pair| pair[1]).collect()
        };
        line.fault(
            "overlap",
            &joins(|stop, start| start < stop - 1e-9),
            "An interval overlaps the one before",
            "Un intervalle chevauche le précédent",
        )
        .map_or(Ok(()), Err)?;
        let gaps = line.fault(
            "gap",
            &joins(|stop, start| start > stop + 1e-9),
            "A loan counts as not at risk during a gap before",
            "Un prêt compte hors risque pendant un trou avant",
        );
        if line.id.is_some() {
            let mut kept = vec![false; table.rows()];
            loans.iter().flatten().for_each(|&row| kept[row] = true);
            rows.retain(|&row| kept[row]);
        }
        // A duration of 0 is an event at the very start, but an interval of no length holds nothing.
        let empty: Vec<usize> = rows.iter().copied().filter(|&row| stops[row] == starts[row]).collect();
        if history.start.is_some() && history.stop.is_some() {
            rows.retain(|&row| stops[row] > starts[row]);
            line.warnings.extend(line.fault(
                "rows_dropped",
                &empty,
                "Left out, since the interval has no length",
                "Écartées, car l’intervalle est de durée nulle",
            ));
        } else if !empty.is_empty() {
            starts.fill(-f64::MIN_POSITIVE);
        }
        history.outcome.check_both(rows.iter().map(|&row| known.defaulted[row]))?;
        let Timeline { view, mut warnings, id } = line;
        warnings.extend(gaps);
        Ok(Self {
            history,
            view,
            rows,
            starts,
            stops,
            defaulted: known.defaulted,
            periods,
            loans: id.map(|_| loans.len()),
            warnings,
        })
    }

    pub fn spells(&self, rows: &[usize]) -> Spells {
        Spells::new(&take(&self.starts, rows), &take(&self.stops, rows), &take(&self.defaulted, rows))
    }

    pub fn events(&self, rows: &[usize]) -> usize {
        rows.iter().filter(|&&row| self.defaulted[row]).count()
    }

    /// Whether every row covers one unit of age.
    pub fn is_periodic(&self) -> bool {
        self.rows.iter().all(|&row| (self.stops[row] - self.starts[row] - 1.0).abs() < 1e-9)
    }

    /// How long one unit of age lasts.
    pub fn months(&self) -> Option<f64> {
        self.history.period_months.or_else(|| self.periods.as_ref()?.months().filter(|_| self.is_periodic()))
    }

    /// Refuses the ages of a conditional PD if they are out of order, or beyond the oldest that was seen.
    pub fn check_ages(&self, oldest: f64) -> Result<(), Notice> {
        let [from, to] = self.history.between;
        within(from, [0.0, f64::MAX], ["The first age", "Le premier âge"])?;
        let Some(to) = to else { return Ok(()) };
        let from = from.unwrap_or(0.0);
        within(
            to,
            [from, f64::MAX],
            ["The second age, which follows the first,", "Le second âge, qui suit le premier,"],
        )?;
        let Some(age) = [from, to].into_iter().find(|&age| age > oldest) else { return Ok(()) };
        Err(say("bad_assumption", |lang| {
            let age = span(age, self.months(), lang);
            let oldest = span(oldest, self.months(), lang);
            tr!(
                lang,
                "The history gives no PD at an age of {age}: it follows no loan beyond {oldest}.",
                "L’historique ne donne pas de PD à l’âge de {age} : il ne suit aucun prêt au-delà de {oldest}."
            )
        }))
    }

    pub fn age_title(&self, lang: Lang) -> String {
        format!("{} {}", lang.pick("Age, in", "Âge, en"), unit_name(self.months(), lang))
    }

    /// How many loans, rows and defaults some rows make.
    pub fn summary(&self, rows: &[usize], lang: Lang) -> String {
        let loans = self
            .loans
            .filter(|_| rows.len() == self.rows.len())
            .map(|loans| lang.counted(loans, ["loan", "loans"], ["prêt", "prêts"]));
        let defaults = lang.counted(self.events(rows), ["default", "defaults"], ["défaut", "défauts"]);
        loans.into_iter().chain([lang.rows(rows.len()), defaults]).collect::<Vec<_>>().join(", ")
    }
}

/// Singular, then plural.
fn unit_names(months: Option<f64>, lang: Lang) -> [&'static str; 2] {
    match months {
        Some(1.0) => lang.pick(["month", "months"], ["mois", "mois"]),
        Some(3.0) => lang.pick(["quarter", "quarters"], ["trimestre", "trimestres"]),
        Some(12.0) => lang.pick(["year", "years"], ["an", "ans"]),
        _ => lang.pick(["period", "periods"], ["période", "périodes"]),
    }
}

pub fn unit_name(months: Option<f64>, lang: Lang) -> &'static str {
    if months == Some(12.0) { lang.pick("years", "années") } else { unit_names(months, lang)[1] }
}

/// `1 quarter`, `2.5 years`. French keeps the singular below two.
pub fn span(count: f64, months: Option<f64>, lang: Lang) -> String {
    format!("{} {}", lang.brief(count), unit_names(months, lang)[usize::from(lang.pick(count != 1.0, count >= 2.0))])
}
