//! A migration matrix, and the reading of one that was pasted.

use ardoise_table::{Decimal, cell, number};
use ardoise_text::{Lang, tr};

use crate::Notice;
use crate::portfolio::say;

/// Published rows miss 1 by about this much, through rounding.
const ROUNDING: f64 = 0.005;
pub const MOST_STATES: usize = 60;

pub struct Matrix {
    pub states: Vec<String>,
    /// The state that absorbs.
    pub default: usize,
    /// From each state to each, in one period.
    pub chances: Vec<Vec<f64>>,
    /// The moves counted from each state, if they were.
    pub moves: Option<Vec<usize>>,
    /// How long a period lasts.
    pub months: Option<f64>,
    pub warnings: Vec<Notice>,
}

pub fn staying(state: usize, states: usize) -> Vec<f64> {
    (0..states).map(|other| f64::from(other == state)).collect()
}

fn refuse<T>(line: usize, why: impl Fn(Lang) -> String) -> Result<T, Notice> {
    Err(say("bad_matrix", |lang| {
        format!("{} {line}{} {}", lang.pick("Matrix, line", "Matrice, ligne"), lang.pick(":", " :"), why(lang))
    }))
}

impl Matrix {
    /// For each state, the chance of having defaulted after each period.
    pub fn cumulative(&self, periods: usize) -> Vec<Vec<f64>> {
        let (mut pds, mut all) = (staying(self.default, self.states.len()), vec![Vec::new(); self.states.len()]);
        for _ in 0..periods {
            let next = |(row, before): (&Vec<f64>, &f64)| {
                row.iter().zip(&pds).map(|(chance, pd)| chance * pd).sum::<f64>().clamp(*before, 1.0)
            };
            pds = self.chances.iter().zip(&pds).map(next).collect();
            all.iter_mut().zip(&pds).for_each(|(own, pd)| own.push(*pd));
        }
        all
    }

    /// Reads a line of states, then one line a state. Default is `bad`, or else the last state, and needs no line.
    pub fn parse(text: &str, bad: Option<&str>, rescale: bool, months: f64) -> Result<Self, Notice> {
        let text = text.trim_start_matches('\u{feff}');
        let mut lines = text.lines().zip(1..).filter(|(line, _)| !line.trim().is_empty());
        let header = lines.next().map_or("", |(line, _)| line);
        let separator = ['\t', ';', ',', '|'].into_iter().find(|&mark| header.contains(mark)).unwrap_or(' ');
        let split = |line: &str| -> Vec<String> {
            let cells = line.trim().split(separator).map(|text| cell::trim(text).trim_matches('"').to_string());
            cells.filter(|text| separator != ' ' || !text.is_empty()).collect()
        };
        let (mut states, rows): (_, Vec<(Vec<String>, usize)>) =
            (split(header), lines.map(|(line, number)| (split(line), number)).collect());
        if rows.first().is_some_and(|(cells, _)| cells.len() == states.len()) {
            states.remove(0);
        }
        if rows.is_empty() || !(2..=MOST_STATES).contains(&states.len()) {
            return refuse(1, |lang| {
                tr!(
                    lang,
                    "expected a line of 2 to {MOST_STATES} states, then one line a state with its name and its \
                     chances.",
                    "il faut une ligne de 2 à {MOST_STATES} états, puis une ligne par état avec son nom et ses \
                     probabilités."
                )
            });
        }
        let (size, place) = (states.len(), |name: &str| cell::find(&states, name, Decimal::Point));
        let stranger = |name: &str, lang: Lang| {
            lang.quote(name)
                + lang.pick(" is not a state of the first line.", " n’est pas un état de la première ligne.")
        };
        let default =
            bad.map_or(Ok(size - 1), |bad| place(bad).map_or_else(|| refuse(1, |lang| stranger(bad, lang)), Ok))?;
        let mut given: Vec<Option<Vec<f64>>> = vec![None; size];
        for (cells, line) in &rows {
            let Some(state) = place(&cells[0]) else { return refuse(*line, |lang| stranger(&cells[0], lang)) };
            if cells.len() != size + 1 || given[state].is_some() {
                return refuse(*line, |lang| {
                    tr!(
                        lang,
                        "each state needs one line, with {size} chances.",
                        "chaque état demande une seule ligne, de {size} probabilités."
                    )
                });
            }
            let chance = |text: &String| {
                let value =
                    number::parse_either(text, if text.contains(',') { Decimal::Comma } else { Decimal::Point })
                        .map(|number| number.value);
                let wrong =
                    |lang: Lang| lang.quote(text) + lang.pick(" is not a chance.", " n’est pas une probabilité.");
                value
                    .filter(|&value| value >= 0.0)
                    .or(["", "-"].contains(&text.as_str()).then_some(0.0))
                    .map_or_else(|| refuse(*line, wrong), Ok)
            };
            given[state] = Some(cells[1..].iter().map(chance).collect::<Result<_, _>>()?);
        }
        let leaves = given[default].take().is_some_and(|row| row.iter().sum::<f64>() > row[default]);
        if let Some(state) = (0..size)
            .find(|&state| state != default && given[state].as_ref().is_none_or(|row| row.iter().sum::<f64>() == 0.0))
        {
            return refuse(1, |lang| {
                let (name, last) = (lang.quote(&states[state]), lang.quote(&states[default]));
                tr!(
                    lang,
                    "{name} has no line of chances. Only the default state, here {last}, needs none.",
                    "{name} n’a pas de ligne de probabilités. Seul l’état de défaut, ici {last}, s’en passe."
                )
            });
        }
        let mut warnings = sums(&states, &given, rescale)?;
        warnings.extend(leaves.then(|| {
            say("default_absorbs", |lang| {
                tr!(
                    lang,
                    "Default is taken as final, though its line shows moves out of it.",
                    "Le défaut est tenu pour définitif, bien que sa ligne montre des sorties."
                )
            })
        }));
        let scaled = |row: Vec<f64>| row.iter().map(|chance| chance / row.iter().sum::<f64>()).collect();
        let chances = given.into_iter().map(|row| row.map_or_else(|| staying(default, size), scaled)).collect();
        Ok(Self { states, default, chances, moves: None, months: Some(months), warnings })
    }
}

/// Reports the rows that do not sum to 1. Where most are nearer 100, they can only be percentages.
fn sums(states: &[String], rows: &[Option<Vec<f64>>], rescale: bool) -> Result<Vec<Notice>, Notice> {
    let sums: Vec<(&String, f64)> =
        states.iter().zip(rows).filter_map(|(state, row)| Some((state, row.as_ref()?.iter().sum()))).collect();
    let whole = if 2 * sums.iter().filter(|(_, sum)| *sum > 10.0).count() >= sums.len() { 100.0 } else { 1.0 };
    let off: Vec<(&String, f64)> =
        sums.into_iter().map(|(state, sum)| (state, sum / whole)).filter(|(_, sum)| (sum - 1.0).abs() > 1e-9).collect();
    let accepted = rescale || off.iter().all(|(_, sum)| (sum - 1.0).abs() <= ROUNDING);
    let notice = say("rows_not_one", |lang| {
        let rows = lang.list(
            &off.iter()
                .map(|(state, sum)| format!("{} ({})", lang.quote(state), lang.percent(*sum, 2)))
                .collect::<Vec<_>>(),
        );
        let next = match accepted {
            true => lang.pick("They were rescaled.", "Elles ont été ramenées à 100 %."),
            false => lang.pick(
                "Correct them, or ask for them to be rescaled.",
                "Corrigez-les, ou demandez à les ramener à 100 %.",
            ),
        };
        tr!(
            lang,
            "These rows do not sum to 100%: {rows}. {next}",
            "Ces lignes ne totalisent pas 100 % : {rows}. {next}"
        )
    });
    if accepted { Ok((!off.is_empty()).then_some(notice).into_iter().collect()) } else { Err(notice) }
}
