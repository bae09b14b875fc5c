//! Bands of PD or score, each with its grade and decision.

use ardoise_text::{Cell, Format, Grid, Lang, Tone, tr};
use serde::{Deserialize, Serialize};

use crate::invalid::{Invalid, distinct};
use crate::model::is_default;

#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
#[serde(deny_unknown_fields)]
pub struct Scale {
    pub on: Measure,
    /// The end of each band that belongs to it.
    pub closed: End,
    pub bands: Vec<Band>,
}

#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Serialize, Deserialize)]
#[serde(rename_all = "snake_case")]
pub enum Measure {
    #[default]
    Pd,
    Score,
}

#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Serialize, Deserialize)]
#[serde(rename_all = "snake_case")]
pub enum End {
    #[default]
    Low,
    High,
}

#[derive(Clone, Debug, Default, PartialEq, Serialize, Deserialize)]
#[serde(deny_unknown_fields)]
pub struct Band {
    pub grade: String,
    /// Absent where a scale of scores has no end.
    #[serde(default, skip_serializing_if = "is_default")]
    pub from: Option<f64>,
    #[serde(default, skip_serializing_if = "is_default")]
    pub to: Option<f64>,
    pub decision: Decision,
    #[serde(default, skip_serializing_if = "is_default")]
    pub rate: Option<f64>,
    #[serde(default, skip_serializing_if = "is_default")]
    pub risk_weight: Option<f64>,
}

/// From the best to the worst.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, PartialOrd, Ord, Serialize, Deserialize)]
#[serde(rename_all = "snake_case")]
pub enum Decision {
    Accept,
    #[default]
    Review,
    Refuse,
}

impl Decision {
    pub const ALL: [Self; 3] = [Self::Accept, Self::Review, Self::Refuse];

    pub fn name(self, lang: Lang) -> &'static str {
        lang.pick(["Accept", "Review", "Refuse"], ["Accepter", "Examiner", "Refuser"])[self as usize]
    }

    pub fn tone(self) -> Tone {
        [Tone::Good, Tone::Caution, Tone::Bad][self as usize]
    }

    pub fn cell(self, lang: Lang) -> Cell {
        Cell::Verdict(self.tone(), self.name(lang).into())
    }
}

impl Band {
    fn ends(&self) -> [f64; 2] {
        [self.from.unwrap_or(f64::NEG_INFINITY), self.to.unwrap_or(f64::INFINITY)]
    }
}

impl Scale {
    /// The band of a PD or score. The two ends of the scale belong to their bands, whichever end is closed.
    pub fn band(&self, value: f64) -> Option<&Band> {
        let open_end = |band: &Band| band.ends()[usize::from(self.closed == End::Low)];
        let touching = || self.bands.iter().filter(|band| (band.ends()[0]..=band.ends()[1]).contains(&value));
        touching().find(|band| open_end(band) != value).or_else(|| touching().next())
    }

    pub fn check(&self) -> Result<(), Invalid> {
        distinct(self.bands.iter().map(|band| band.grade.as_str()), |grade| grade.trim().into())?;
        let mut bands: Vec<&Band> = self.bands.iter().collect();
        bands.sort_by(|a, b| a.ends()[0].total_cmp(&b.ends()[0]));
        let (first, last) = bands.first().zip(bands.last()).ok_or(Invalid::NoBands)?;
        for band in &bands {
            if band.ends()[0] >= band.ends()[1] {
                return Err(Invalid::EmptyBand(band.grade.clone()));
            } else if [band.rate, band.risk_weight].iter().flatten().any(|share| *share < 0.0) {
                return Err(Invalid::NegativeRate(band.grade.clone()));
            }
        }
        if let Some(pair) = bands.windows(2).find(|pair| pair[0].ends()[1] != pair[1].ends()[0]) {
            let grades = [pair[0].grade.clone(), pair[1].grade.clone()];
            return Err(if pair[0].ends()[1] < pair[1].ends()[0] {
                Invalid::Gap(grades)
            } else {
                Invalid::Overlap(grades)
            });
        }
        let (low, high) = if self.on == Measure::Pd { (Some(0.0), Some(1.0)) } else { (None, None) };
        match (first.from == low, last.to == high) {
            (true, true) => Ok(()),
            (false, _) => Err(Invalid::End(first.grade.clone())),
            (_, false) => Err(Invalid::End(last.grade.clone())),
        }
    }

    /// A starting point for a fitted model: edges at round PDs, from an eighth to four times the portfolio's odds.
    /// It accepts below the portfolio's default rate, and refuses from twice its odds.
    pub fn around(default_rate: f64) -> Self {
        use Decision::{Accept, Refuse, Review};
        let odds = default_rate / (1.0 - default_rate);
        let steps = [
            (0.125, Accept),
            (0.25, Accept),
            (0.5, Accept),
            (1.0, Accept),
            (1.5, Review),
            (2.0, Review),
            (4.0, Refuse),
        ];
        let edge = |times: f64| format!("{:.1e}", times * odds / (1.0 + times * odds)).parse().unwrap_or(1.0);
        let mut tops: Vec<(f64, Decision)> = steps.map(|(times, decision)| (edge(times), decision)).into();
        tops.push((1.0, Refuse));
        tops.dedup_by_key(|(top, _)| *top);
        let mut from = 0.0;
        let band = |(&(to, decision), grade): (&(f64, Decision), char)| Band {
            grade: grade.into(),
            from: Some(std::mem::replace(&mut from, to)),
            to: Some(to),
            decision,
            ..Band::default()
        };
        Self { on: Measure::Pd, closed: End::Low, bands: tops.iter().zip('A'..).map(band).collect() }
    }

    /// The headings of a table of bands: grade, both ends, decision, rate, risk weight.
    pub fn headings(on: Measure, closed: End, lang: Lang) -> [String; 6] {
        let what = if on == Measure::Pd { "PD" } else { "Score" };
        let [low, high] = if closed == End::Low { ["≥", "<"] } else { [">", "≤"] };
        let (grade, decision) = (tr!(lang, "Grade", "Note"), tr!(lang, "Decision", "Décision"));
        [
            grade,
            format!("{what} {low}"),
            format!("{what} {high}"),
            decision,
            tr!(lang, "Rate", "Taux"),
            tr!(lang, "Risk weight", "Pondération"),
        ]
    }

    pub fn grid(&self, lang: Lang) -> Grid {
        let edges = self.bands.iter().filter_map(|band| band.to);
        let decimals = edges.map(|edge| edge.to_string().len().saturating_sub(4)).max().unwrap_or(0).min(12);
        let format = if self.on == Measure::Pd { Format::Percent(decimals as u8) } else { Format::Exact };
        let row = |band: &Band| {
            let [from, to] = [band.from, band.to].map(|edge| Cell::number(edge, format));
            let (rate, weight) =
                (Cell::number(band.rate, Format::Percent(2)), Cell::number(band.risk_weight, Format::Percent(0)));
            vec![Cell::text(&band.grade), from, to, band.decision.cell(lang), rate, weight]
        };
        let (title, head) =
            (tr!(lang, "Rating scale", "Grille de notation"), Self::headings(self.on, self.closed, lang).into());
        Grid { title, head, rows: self.bands.iter().map(row).collect() }.without_empty_columns()
    }
}
