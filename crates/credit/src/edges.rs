//! A scale's edges, from PDs to scores and back, so that each applicant keeps the same grade.

use ardoise_text::{Explain, Lang, tr};

use crate::model::{Effect, Safer, Score};
use crate::scale::{Band, End, Measure, Scale};

/// How far an edge may move on a score that is not in whole points, so as to be written with few digits.
const SLACK: f64 = 1e-6;
/// The scorer compares scores to ten decimals.
const NOISE: f64 = 1e-11;
/// Beyond this, no score changes its PD.
const FAR: f64 = 1e9;

/// Why a scale cannot be moved between PDs and scores. A string names the grade at fault.
#[derive(Clone, Debug, PartialEq)]
pub enum Unconvertible {
    /// The score has no link.
    NoPd,
    /// No score has a PD in this grade.
    Unreached(String),
    /// This grade ends among scores that all have the same PD.
    SamePd(String),
}

impl Explain for Unconvertible {
    fn code(&self) -> &'static str {
        "unconvertible_scale"
    }

    fn explain(&self, lang: Lang) -> String {
        match self {
            Self::NoPd => tr!(
                lang,
                "This score gives no PD, so its scale cannot be on PDs.",
                "Ce score ne donne pas de PD : sa grille ne peut pas porter sur des PD."
            ),
            Self::Unreached(grade) => {
                let grade = lang.quote(grade);
                tr!(
                    lang,
                    "No score gives a PD in grade {grade}. Remove or widen that grade first.",
                    "Aucun score ne donne une PD de la note {grade}. Retirez ou élargissez d’abord cette note."
                )
            }
            Self::SamePd(grade) => {
                let grade = lang.quote(grade);
                tr!(
                    lang,
                    "Scores on both sides of an edge of grade {grade} have the same PD. Move that edge first.",
                    "De part et d’autre d’une borne de la note {grade}, les scores ont la même PD. Déplacez d’abord \
                     cette borne."
                )
            }
        }
    }
}

/// The number with the fewest digits for which `fits` holds, among the roundings of `near`.
fn roundest(near: f64, fits: impl Fn(f64) -> bool) -> f64 {
    let rounded = (0..17).filter_map(|digits| format!("{near:.digits$e}").parse().ok());
    [0.0].into_iter().chain(rounded).find(|&value| fits(value)).unwrap_or(near)
}

impl Score {
    /// Whether it is a scorecard whose every sum is a whole number.
    pub fn has_whole_points(&self) -> bool {
        let whole = |value: &f64| value.fract() == 0.0;
        let whole_term = |effect: &Effect| match effect {
            Effect::Coefficient(_) => false,
            Effect::Levels(levels) => levels.iter().all(|(_, value)| whole(value)),
            Effect::Bins(bins) => bins.values.iter().chain(bins.special.iter().map(|(_, value)| value)).all(whole),
        };
        self.points.is_some()
            && self.link.is_some()
            && self.machine.is_none()
            && whole(&self.intercept)
            && self.products.is_empty()
            && self.terms.iter().all(|term| whole_term(&term.effect) && term.missing.iter().all(whole))
    }

    /// Where scores pass a PD's edge, which belongs to the band at whose `closed` end it is. None if they never do.
    /// In whole points, it is the least score above the edge.
    pub(crate) fn score_edge(&self, pd: f64, closed: End) -> Option<f64> {
        let is_past = |risk: f64| {
            self.pd(self.risk(risk)).is_some_and(|found| if closed == End::Low { found >= pd } else { found > pd })
        };
        let [mut short, mut past] = [-FAR, FAR];
        if pd <= 0.0 || pd >= 1.0 || is_past(short) || !is_past(past) {
            return None;
        }
        // Halving needs no inverse, which an isotonic curve does not have.
        for _ in 0..100 {
            let middle = short.midpoint(past);
            *if is_past(middle) { &mut past } else { &mut short } = middle;
        }
        if self.has_whole_points() {
            let nearest = past.round();
            let first_past = if is_past(nearest) { nearest } else { nearest + 1.0 };
            return Some(if self.safer == Safer::Lower { first_past } else { 1.0 - first_past });
        }
        // It moves into the band that holds the edge, and `pd_edge` moves back, so that a round edge is found again.
        let inward = if closed == End::Low { 1.0 } else { -1.0 };
        let fits = |risk: f64| (-NOISE..=SLACK + NOISE).contains(&((risk - past) * inward));
        Some(self.risk(roundest(past + inward * SLACK / 2.0, fits)) + 0.0)
    }

    /// The PD that parts scores as this edge does, unless they have the same PD on both sides.
    fn pd_edge(&self, edge: f64, closed: End) -> Option<f64> {
        let whole = self.has_whole_points();
        let scores = match closed {
            End::Low if whole => [edge.ceil() - 1.0, edge.ceil()],
            End::High if whole => [edge.floor(), edge.floor() + 1.0],
            End::Low => [edge - SLACK, edge],
            End::High => [edge, edge + SLACK],
        };
        let [first, second] = [self.pd(scores[0])?, self.pd(scores[1])?];
        let low = first.min(second);
        let high = first.max(second);
        let fits = |pd: f64| if whole { low < pd && pd < high } else { (low - 1e-15..=high + 1e-15).contains(&pd) };
        (low < high).then(|| roundest(low.midpoint(high), |pd| pd > 0.0 && pd < 1.0 && fits(pd)))
    }

    /// The least and the greatest whole score of a band, where it has them. None if it holds no score.
    pub(crate) fn points_in(&self, band: &Band, scale: &Scale) -> Option<[Option<f64>; 2]> {
        let [low, above] = match scale.on {
            Measure::Score => [band.from, band.to].map(|edge| Some(least_above(edge?, scale.closed))),
            Measure::Pd => self.scores_of(band, scale.closed)?,
        };
        let high = above.map(|above| above - 1.0);
        low.zip(high).is_none_or(|(low, high)| low <= high).then_some([low, high])
    }

    /// The ends in scores of a band of PDs, the lower first. None if no score reaches it.
    fn scores_of(&self, band: &Band, closed: End) -> Option<[Option<f64>; 2]> {
        let [safe, risky] = [band.low(), band.high()].map(|pd| self.score_edge(pd, closed));
        // With no edge of its own, a band holds every score or none.
        if safe.is_none() && risky.is_none() && !(band.low()..=band.high()).contains(&self.pd(0.0)?) {
            return None;
        }
        let ends = if self.safer == Safer::Lower { [safe, risky] } else { [risky, safe] };
        (safe.is_none() || safe != risky).then_some(ends)
    }

    /// The end of a band of scores that is the `closed` end of its PDs, and the reverse.
    pub(crate) fn matching_end(&self, closed: End) -> End {
        match self.safer {
            _ if self.has_whole_points() => End::Low,
            Safer::Lower => closed,
            Safer::Higher => closed.other(),
        }
    }
}

/// The least whole number in the band above an edge.
pub(crate) fn least_above(edge: f64, closed: End) -> f64 {
    if closed == End::Low { edge.ceil() } else { edge.floor() + 1.0 }
}

impl Scale {
    /// The same grades on another measure. In whole points nobody changes grade; otherwise edges move by under a millionth of a score.
    pub fn converted(&self, to: Measure, score: &Score) -> Result<Self, Unconvertible> {
        if to == self.on {
            return Ok(self.clone());
        }
        score.link.ok_or(Unconvertible::NoPd)?;
        let band = |band: &Band| {
            let unreached = || Unconvertible::Unreached(band.grade.clone());
            let [from, to] = match to {
                Measure::Score => score.scores_of(band, self.closed).ok_or_else(unreached)?,
                Measure::Pd => {
                    let same_pd = || Unconvertible::SamePd(band.grade.clone());
                    let pd = |edge: Option<f64>, end| edge.map_or(Some(end), |edge| score.pd_edge(edge, self.closed));
                    let [safe, risky] =
                        if score.safer == Safer::Lower { [band.from, band.to] } else { [band.to, band.from] };
                    [Some(pd(safe, 0.0).ok_or_else(same_pd)?), Some(pd(risky, 1.0).ok_or_else(same_pd)?)]
                }
            };
            let band = Band { from, to, ..band.clone() };
            if band.low() < band.high() { Ok(band) } else { Err(unreached()) }
        };
        let bands = self.bands.iter().map(band).collect::<Result<_, _>>()?;
        Ok(Self { on: to, closed: score.matching_end(self.closed), bands })
    }
}
