//! A survival curve, recast month by month and extended beyond its end.

use ardoise_stats::survival::Step;

/// No loan is followed for more months than this.
pub const LONGEST: usize = 1200;
/// A curve is trusted while at least this many loans are at risk.
const ENOUGH: usize = 10;
/// Stands for the infinite cumulative hazard of a curve that has reached 0.
const MOST_HAZARD: f64 = 30.0;

/// The log-survival lost in each month. The last figure serves for every later one.
pub struct Intensity(Vec<f64>);

impl Intensity {
    /// From a cumulative hazard that jumps at `times`, up to `until`. Within a whole period, it is spread evenly.
    /// Beyond `until`, the mean of the second half applies.
    pub fn new(times: &[f64], cumulative: &[f64], until: f64, period_months: f64) -> Self {
        let at = |time: f64| {
            let jumps = times.partition_point(|&jump| jump <= time + 1e-9);
            cumulative[..jumps].last().map_or(0.0, |hazard| hazard.min(MOST_HAZARD))
        };
        let whole = times.iter().all(|time| time.fract() == 0.0);
        let by_month = |month: usize| match month as f64 / period_months {
            0.0 => 0.0,
            time if whole => at(time.floor()) + time.fract() * (at(time.ceil()) - at(time.floor())),
            time => at(time),
        };
        let span = ((until * period_months + 1e-9) as usize).clamp(1, LONGEST);
        let later = (by_month(span) - by_month(span / 2)) / (span - span / 2) as f64;
        Self((0..span).map(|month| by_month(month + 1) - by_month(month)).chain([later]).collect())
    }

    /// From a Kaplan-Meier curve, as far as it is trusted.
    pub fn of_curve(steps: &[Step], period_months: f64) -> Self {
        let times: Vec<f64> = steps.iter().map(|step| step.time).collect();
        let cumulative: Vec<f64> = steps.iter().map(|step| -libm::log(step.survival)).collect();
        Self::new(&times, &cumulative, trusted_age(steps), period_months)
    }

    /// From the cumulative PD after each period.
    pub fn of_pds(pds: &[f64], period_months: f64) -> Self {
        let times: Vec<f64> = (1..=pds.len()).map(|period| period as f64).collect();
        let cumulative: Vec<f64> = pds.iter().map(|pd| -libm::log1p(-pd)).collect();
        Self::new(&times, &cumulative, pds.len() as f64, period_months)
    }

    /// That of a loan already in default.
    pub fn certain() -> Self {
        Self(vec![f64::INFINITY])
    }

    /// In the month that starts at this age.
    pub fn at(&self, months: usize) -> f64 {
        self.0[months.min(self.0.len() - 1)]
    }
}

/// The oldest age with enough loans at risk, or the curve's last if there is none.
pub fn trusted_age(steps: &[Step]) -> f64 {
    steps.iter().rfind(|step| step.at_risk >= ENOUGH).or(steps.last()).map_or(0.0, |step| step.time)
}

#[cfg(test)]
mod tests {
    use super::Intensity;

    #[test]
    fn a_whole_period_is_spread_evenly_and_the_second_half_extends_the_curve() {
        // Two periods of two months lose 1, then 3 − 1 = 2: so 1/2 a month, then 2/2, which is also the second half's.
        let intensity = Intensity::new(&[1.0, 2.0], &[1.0, 3.0], 2.0, 2.0);
        assert_eq!([0, 1, 2, 3, 4, 500].map(|age| intensity.at(age)), [0.5, 0.5, 1.0, 1.0, 1.0, 1.0]);
    }

    #[test]
    fn a_jump_between_whole_periods_falls_in_its_own_month() {
        // Half of a period of four months is the end of the second month. The second half loses nothing.
        let intensity = Intensity::new(&[0.5], &[1.0], 1.0, 4.0);
        assert_eq!([0, 1, 2, 3, 4].map(|age| intensity.at(age)), [0.0, 1.0, 0.0, 0.0, 0.0]);
    }

    #[test]
    fn a_curve_that_reaches_zero_stays_finite() {
        // The cumulative hazard is capped at 30, so the second month loses 30 − 30, rather than ∞ − ∞.
        let intensity = Intensity::of_pds(&[1.0, 1.0], 1.0);
        assert_eq!([0, 1].map(|age| intensity.at(age)), [30.0, 0.0]);
    }
}
