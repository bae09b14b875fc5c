//! The steps that take values from the data: fill values and caps.

use ardoise_credit::model::{Filler, Step as Replay};
use ardoise_credit::{Invalid, typed};
use ardoise_stats::random::Draws;
use ardoise_stats::roc::Ranking;
use ardoise_table::{Decimal, Labels, Values, cell};

use crate::Error;
use crate::step::{Effect, Imputation};
use crate::view::View;

/// The rows that steps may learn from.
#[derive(Clone, Copy, Default)]
pub struct Teacher<'a> {
    /// How much each row of the table counts: zero for one held out. Without it, all count once.
    pub weights: Option<&'a [f64]>,
    /// For values drawn at random.
    pub seed: u32,
}

impl View<'_> {
    /// The distribution of a column's values, or of its codes, among the rows to learn from.
    fn distribution(&self, column: &str, teacher: Teacher) -> Result<Ranking, Error> {
        let column = self.column(column)?;
        let weight = |row: usize| teacher.weights.map_or(1.0, |weights| weights[row]);
        let rows = self.rows.iter().copied().filter(|&row| weight(row) > 0.0 && !column.is_missing(row));
        let (values, weights): (Vec<f64>, Vec<f64>) = match &column.values {
            Values::Labels(labels) => rows.map(|row| (f64::from(labels.codes[row]), weight(row))).unzip(),
            Values::Numbers(numbers) => rows.map(|row| (numbers[row], weight(row))).unzip(),
            Values::Dates(_) => return Err(Error::DateAsPredictor { column: column.name.clone() }),
        };
        if values.is_empty() {
            return Err(Error::UnknownValue { column: column.name.clone(), value: String::new(), known: Vec::new() });
        }
        Ok(Ranking::weighted(
            &values,
            &vec![false; values.len()],
            weights.iter().any(|&weight| weight != 1.0).then_some(&weights),
        ))
    }

    pub(super) fn winsorise(&mut self, column: &str, share: f64, teacher: Teacher) -> Result<Effect, Error> {
        let (source, numbers) = self.numbers(column)?;
        if !(share > 0.0 && share < 0.5) {
            return Err(Error::Share { what: ["The share on each side", "La part de chaque côté"], most: 0.5 });
        }
        let distribution = self.distribution(column, teacher)?;
        let [low, high] = [share, 1.0 - share].map(|share| distribution.quantile(share).unwrap_or_default());
        let count = self.rows.iter().filter(|&&row| numbers[row] < low || numbers[row] > high).count();
        let variable = source.name.clone();
        let capped = numbers.iter().map(|number| number.clamp(low, high)).collect();
        self.replace(column, Values::Numbers(capped))?;
        self.replay.push(Replay::Cap { variable, low, high });
        Ok(Effect::Capped { rows: count, low, high })
    }

    pub(super) fn impute(&mut self, column: &str, with: &Imputation, teacher: Teacher) -> Result<Effect, Error> {
        let source = self.column(column)?;
        let distribution = self.distribution(column, teacher)?;
        let variable = source.name.clone();
        let count = self.rows.iter().filter(|&&row| source.is_missing(row)).count();
        let mut draws = Draws::new(u64::from(teacher.seed) << 16 | self.place(column)? as u64);
        let reached: Vec<f64> = distribution
            .ties
            .iter()
            .scan(0.0, |sum, tie| Some(*sum + tie.others).inspect(|next| *sum = *next))
            .collect();
        let mut fill = |typical: f64| {
            if *with != Imputation::Draw {
                return typical;
            }
            let drawn = draws.uniform() * distribution.others;
            distribution.ties[reached.partition_point(|&sum| sum <= drawn).min(reached.len() - 1)].score
        };
        let (values, filler) = if let Some(numbers) = source.numbers() {
            let typical = match with {
                Imputation::Value(text) => typed::in_column(text, source.decimal)
                    .ok_or_else(|| Invalid::NotANumber { place: variable.clone(), text: text.clone() })?,
                _ => distribution.quantile(0.5).unwrap_or_default(),
            };
            (
                Values::Numbers(
                    numbers.iter().map(|&number| if number.is_nan() { fill(typical) } else { number }).collect(),
                ),
                Filler::Number(typical),
            )
        } else {
            let labels = source.labels();
            let mut names: Vec<&str> = labels.levels.iter().collect();
            let typical = match with {
                Imputation::Value(text) if text.trim().is_empty() => return Err(Invalid::Name(String::new()).into()),
                Imputation::Value(text) => cell::find(&names, text, Decimal::Point).unwrap_or_else(|| {
                    names.push(text.trim());
                    names.len() - 1
                }),
                // Of two levels equally common, the first.
                _ => distribution
                    .ties
                    .iter()
                    .rev()
                    .max_by(|a, b| a.others.total_cmp(&b.others))
                    .map_or(0, |tie| tie.score as usize),
            };
            let codes = labels
                .codes
                .iter()
                .map(|&code| if code == Labels::MISSING { fill(typical as f64) as u32 } else { code });
            // With no new level the order stands, and with it the reference.
            let filled = match names.len() == labels.levels.len() {
                true => Labels { codes: codes.collect(), levels: labels.levels.clone() },
                false => Labels::of_names(&names, codes),
            };
            (Values::Labels(filled), Filler::Level(names[typical].into()))
        };
        self.replace(column, values)?;
        self.replay.push(Replay::Fill { variable, with: filler.clone() });
        Ok(match with {
            Imputation::Typical => Effect::Filled { rows: count, with: filler },
            Imputation::Draw | Imputation::Value(_) => Effect::Changed { rows: count },
        })
    }
}
