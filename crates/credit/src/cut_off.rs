//! Sets a scale's decisions from one cut-off.

use crate::edges::least_above;
use crate::model::{Safer, Score};
use crate::scale::{Band, Decision, End, Measure, Scale};

/// What the safer and the riskier part of a split grade add to its name.
const PARTS: [&str; 2] = [".1", ".2"];

impl Scale {
    /// The same scale, which refuses every PD from `cut_off` up and accepts the others.
    /// A grade that the cut-off falls inside is split, and one that an earlier cut-off split is made whole.
    pub fn cut_at(&self, cut_off: f64, score: &Score) -> Self {
        let mut scale = self.clone();
        // A loan at the cut-off itself is refused. Whole points need no change for that, since their edge can move by one.
        if self.on == Measure::Pd {
            scale.closed = End::Low;
        } else if !score.has_whole_points() {
            scale.closed = score.matching_end(End::Low);
        }
        let risk_rises = self.on == Measure::Pd || score.safer == Safer::Lower;
        let Some(edge) = scale.edge_for(cut_off, score) else {
            let refuses_all = cut_off <= 0.0 || (cut_off < 1.0 && score.pd(0.0).is_some_and(|pd| pd >= cut_off));
            scale.rejoin(None);
            scale.bands.iter_mut().for_each(|band| band.decision = decision(refuses_all));
            return scale;
        };
        scale.rejoin(Some(edge));
        scale.split(edge, risk_rises);
        scale.bands.iter_mut().for_each(|band| band.decision = decision((band.low() >= edge) == risk_rises));
        scale
    }

    /// Whether it already refuses from this PD and accepts below it.
    pub fn is_cut_at(&self, cut_off: f64, score: &Score) -> bool {
        self.cut_at(cut_off, score) == *self
    }

    /// A cut-off in the scale's own measure, unless everyone is on one side. An edge that parts the same points serves as it is.
    fn edge_for(&self, cut_off: f64, score: &Score) -> Option<f64> {
        let in_scores = score.score_edge(cut_off, End::Low);
        let wanted = match self.on {
            Measure::Pd => Some(cut_off).filter(|&pd| pd > 0.0 && pd < 1.0)?,
            Measure::Score if score.has_whole_points() && self.closed == End::High => in_scores? - 1.0,
            Measure::Score => in_scores?,
        };
        let in_points = |edge: f64| match self.on {
            Measure::Pd => score.score_edge(edge, End::Low),
            Measure::Score => Some(least_above(edge, self.closed)),
        };
        let mut edges = self.bands.iter().filter_map(|band| band.to);
        let same = edges.find(|&edge| score.has_whole_points() && in_scores.is_some() && in_points(edge) == in_scores);
        Some(same.unwrap_or(wanted))
    }

    /// Makes two bands of the one that has this value strictly inside it, in the order of the others.
    fn split(&mut self, edge: f64, risk_rises: bool) {
        let Some(place) = self.bands.iter().position(|band| band.low() < edge && edge < band.high()) else { return };
        let listed_rising = self.bands.first().zip(self.bands.get(1)).map_or(risk_rises, |(a, b)| a.low() < b.low());
        let whole = &self.bands[place];
        let [safer, riskier] = PARTS.map(|part| {
            let mut name = format!("{}{part}", whole.grade);
            while self.bands.iter().any(|band| band.grade == name) {
                name += part;
            }
            name
        });
        let [lower, upper] = if risk_rises { [safer, riskier] } else { [riskier, safer] };
        let lower = Band { grade: lower, to: Some(edge), ..whole.clone() };
        let upper = Band { grade: upper, from: Some(edge), ..whole.clone() };
        self.bands.splice(place..=place, if listed_rising { [lower, upper] } else { [upper, lower] });
    }

    /// Undoes an earlier split, unless it is at the edge to `keep` or the user has since set its parts apart.
    fn rejoin(&mut self, keep: Option<f64>) {
        let stem_of = |safer: &Band, riskier: &Band| {
            let stem = safer.grade.strip_suffix(PARTS[0])?;
            let untouched = riskier.grade.strip_suffix(PARTS[1]) == Some(stem)
                && (safer.decision, riskier.decision) == (Decision::Accept, Decision::Refuse)
                && (safer.rate, safer.risk_weight) == (riskier.rate, riskier.risk_weight);
            (untouched && self.bands.iter().all(|band| band.grade != stem)).then(|| stem.to_string())
        };
        let joined = self.bands.windows(2).enumerate().find_map(|(place, pair)| {
            let grade = stem_of(&pair[0], &pair[1]).or_else(|| stem_of(&pair[1], &pair[0]))?;
            let (lower, upper) =
                if pair[0].low() < pair[1].low() { (&pair[0], &pair[1]) } else { (&pair[1], &pair[0]) };
            (lower.to == upper.from && lower.to != keep).then(|| (place, Band { grade, to: upper.to, ..lower.clone() }))
        });
        if let Some((place, whole)) = joined {
            self.bands.splice(place..=place + 1, [whole]);
        }
    }
}

fn decision(refused: bool) -> Decision {
    if refused { Decision::Refuse } else { Decision::Accept }
}
