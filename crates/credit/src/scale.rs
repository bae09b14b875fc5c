//! Bands of PD or score, each with its grade and decision.

use ardoise_text::{Cell, Format, Grid, Lang, Tone, tr};
use serde::{Deserialize, Serialize};

use crate::invalid::{Invalid, distinct};
use crate::is_default;

/// A rating scale: bands that cover every PD or score, with no gap or overlap.
#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
#[serde(deny_unknown_fields)]
pub struct Scale {
    /// What the bands' ends measure.
    pub on: Measure,
    /// The end of each band that belongs to it.
    pub closed: End,
    /// In the order in which they are shown.
    pub bands: Vec<Band>,
}

/// What a scale cuts into bands.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Serialize, Deserialize)]
#[serde(rename_all = "snake_case")]
pub enum Measure {
    /// The PD, from 0 to 1.
    #[default]
    Pd,
    /// The score, which has no bounds.
    Score,
}

/// One end of a band.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Serialize, Deserialize)]
#[serde(rename_all = "snake_case")]
pub enum End {
    /// Its `from`.
    #[default]
    Low,
    /// Its `to`.
    High,
}

/// One grade of a scale.
#[derive(Clone, Debug, Default, PartialEq, Serialize, Deserialize)]
#[serde(deny_unknown_fields)]
pub struct Band {
    /// Its name, which no other band has.
    pub grade: String,
    /// Absent where a scale of scores has no end.
    #[serde(default, skip_serializing_if = "is_default")]
    pub from: Option<f64>,
    /// The upper end, likewise.
    #[serde(default, skip_serializing_if = "is_default")]
    pub to: Option<f64>,
    /// What to do with an applicant of this grade.
    pub decision: Decision,
    /// The interest rate to offer, as a share.
    #[serde(default, skip_serializing_if = "is_default")]
    pub rate: Option<f64>,
    /// The lender's risk weight for the grade, as a share.
    #[serde(default, skip_serializing_if = "is_default")]
    pub risk_weight: Option<f64>,
}

/// From the best to the worst.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, PartialOrd, Ord, Serialize, Deserialize)]
#[serde(rename_all = "snake_case")]
pub enum Decision {
    /// Grant the loan.
    Accept,
    /// Have someone look at it.
    #[default]
    Review,
    /// Turn it down.
    Refuse,
}

impl Decision {
    /// From the best to the worst.
    pub const ALL: [Self; 3] = [Self::Accept, Self::Review, Self::Refuse];

    /// The verb that a reader sees.
    pub fn name(self, lang: Lang) -> &'static str {
        lang.pick(["Accept", "Review", "Refuse"], ["Accepter", "Examiner", "Refuser"])[self as usize]
    }

    /// How good a piece of news it is.
    pub fn tone(self) -> Tone {
        [Tone::Good, Tone::Caution, Tone::Bad][self as usize]
    }

    /// Its name and tone, for a table.
    pub fn cell(self, lang: Lang) -> Cell {
        Cell::Verdict(self.tone(), self.name(lang).into())
    }
}

impl End {
    /// The opposite end.
    pub fn other(self) -> Self {
        if self == Self::Low { Self::High } else { Self::Low }
    }
}

impl Band {
    pub(crate) fn low(&self) -> f64 {
        self.from.unwrap_or(f64::NEG_INFINITY)
    }

    pub(crate) fn high(&self) -> f64 {
        self.to.unwrap_or(f64::INFINITY)
    }
}

impl Scale {
    /// Whether a rate is under every grade's, or over twice the highest. With no rate to go by: outside 1 % to 100 %.
    pub fn is_odd_rate(&self, rate: f64) -> bool {
        let rates = || self.bands.iter().filter_map(|band| band.rate);
        let lowest = rates().reduce(f64::min).unwrap_or(0.01);
        let highest = rates().reduce(f64::max).map_or(1.0, |highest| 2.0 * highest);
        !(lowest..=highest).contains(&rate)
    }

    /// The band of a PD or score. The two ends of the scale belong to their bands, whichever end is closed.
    pub fn band(&self, value: f64) -> Option<&Band> {
        let open_end = |band: &Band| if self.closed == End::Low { band.high() } else { band.low() };
        let touching = || self.bands.iter().filter(|band| (band.low()..=band.high()).contains(&value));
        touching().find(|band| open_end(band) != value).or_else(|| touching().next())
    }

    /// Refuses a scale in which some value would have no grade or two, or whose names or rates make no sense.
    pub fn check(&self) -> Result<(), Invalid> {
        distinct(self.bands.iter().map(|band| band.grade.as_str()), |grade| grade.trim().into())?;
        let mut bands: Vec<&Band> = self.bands.iter().collect();
        bands.sort_by(|a, b| a.low().total_cmp(&b.low()));
        let (first, last) = bands.first().zip(bands.last()).ok_or(Invalid::NoBands)?;
        for band in &bands {
            if band.low() >= band.high() {
                return Err(Invalid::EmptyBand(band.grade.clone()));
            } else if [band.rate, band.risk_weight].iter().flatten().any(|share| *share < 0.0) {
                return Err(Invalid::NegativeRate(band.grade.clone()));
            }
        }
        if let Some(pair) = bands.windows(2).find(|pair| pair[0].high() != pair[1].low()) {
            let grades = [pair[0].grade.clone(), pair[1].grade.clone()];
            return Err(if pair[0].high() < pair[1].low() { Invalid::Gap(grades) } else { Invalid::Overlap(grades) });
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
        let grade = tr!(lang, "Grade", "Note");
        let decision = tr!(lang, "Decision", "Décision");
        [
            grade,
            format!("{what} {low}"),
            format!("{what} {high}"),
            decision,
            tr!(lang, "Rate", "Taux"),
            tr!(lang, "Risk weight", "Pondération"),
        ]
    }

    /// The bands as a table, without the columns that none of them fills.
    pub fn grid(&self, lang: Lang) -> Grid {
        let edges = self.bands.iter().filter_map(|band| band.to);
        let decimals = edges.map(|edge| edge.to_string().len().saturating_sub(4)).max().unwrap_or(0).min(12);
        let format = if self.on == Measure::Pd { Format::Percent(decimals as u8) } else { Format::Exact };
        let row = |band: &Band| {
            let [from, to] = [band.from, band.to].map(|edge| Cell::number(edge, format));
            let rate = Cell::number(band.rate, Format::Percent(2));
            let weight = Cell::number(band.risk_weight, Format::Percent(0));
            vec![Cell::text(&band.grade), from, to, band.decision.cell(lang), rate, weight]
        };
        let title = tr!(lang, "Rating scale", "Grille de notation");
        let head = Self::headings(self.on, self.closed, lang).into();
        Grid { title, head, rows: self.bands.iter().map(row).collect() }.without_empty_columns()
    }
}
