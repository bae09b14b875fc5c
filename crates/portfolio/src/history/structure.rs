//! Any term structure of PDs as one thing: a hazard for each coming month of a loan.

use ardoise_credit::ecl::monthly;
use ardoise_dataset::{Notice, Session};
use ardoise_table::{Decimal, cell};
use ardoise_text::Text;
use serde::{Deserialize, Serialize};

use super::choices::Migration;
use super::cox::CoxModel;
use super::curves::Curves;
pub use super::drivers::Driver;
use super::error::Error;
use super::hazard::{HazardFormula, HazardModel};
pub use super::intensity::LONGEST;
use super::intensity::{Intensity, trusted_age};
use super::matrix::Matrix;
use super::note::Note;
use super::panel::Panel;
use super::warning::Warning;
use super::{History, predictors};

/// Where a loan's hazards come from.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Serialize, Deserialize)]
#[serde(rename_all = "snake_case")]
pub enum Source {
    /// Its own 12-month PD, as the same hazard every month.
    #[default]
    Flat,
    /// The Kaplan-Meier curve of its group, or of the whole history.
    KaplanMeier,
    /// A Cox model of the history.
    Cox,
    /// A discrete-time hazard fitted on the history.
    Hazard,
    /// The powers of a migration matrix, from its grade.
    Migration,
}

impl Source {
    /// In the order in which they are offered.
    pub const ALL: [Self; 5] = [Self::Flat, Self::KaplanMeier, Self::Cox, Self::Hazard, Self::Migration];
}

/// What was learnt from a source, ready to give any loan its hazards. The default one is flat.
#[derive(Default)]
pub struct Structure {
    /// By group or grade, the first being the whole history's. A Cox model has its baseline.
    curves: Vec<NamedCurve>,
    /// The column of the loans that picks a Kaplan-Meier curve.
    pub group: Option<String>,
    /// The variables of a Cox or hazard model.
    pub drivers: Vec<Driver>,
    discrete: Option<Discrete>,
    /// The score at which a Cox model's baseline holds.
    centre: f64,
    /// What may bias the hazards.
    pub warnings: Vec<Notice>,
    /// How they were obtained.
    pub notes: Vec<Text>,
}

struct NamedCurve {
    /// Empty for that of the whole history.
    name: String,
    intensity: Intensity,
}

/// A discrete-time model, with the length of its period.
#[derive(Clone, Copy)]
struct Discrete {
    formula: HazardFormula,
    period_months: f64,
}

/// What the structure needs of one loan.
#[derive(Clone, Copy, Default)]
pub struct Path {
    /// As [`Structure::curve`] gives it, or 0 for that of the whole history.
    pub curve: usize,
    /// The sum of its own drivers' parts.
    pub score: f64,
    /// In months.
    pub age: usize,
    /// Its 12-month PD, which a flat hazard extends.
    pub pd: f64,
}

impl NamedCurve {
    fn whole(intensity: Intensity) -> Self {
        Self { name: String::new(), intensity }
    }
}

impl Discrete {
    /// The period, from 1, of the month that starts at this age.
    fn period(self, age: usize) -> f64 {
        (age as f64 / self.period_months).floor() + 1.0
    }

    /// The hazard that, held through each month of a period, gives that period's PD.
    fn monthly(self, score: f64, period: f64) -> f64 {
        -libm::expm1(libm::log1p(-self.formula.probability(score, period)) / self.period_months)
    }
}

impl Structure {
    /// Reads only what the source needs: `migration` for a matrix, and `history` unless the hazard is flat or the
    /// matrix pasted.
    pub fn learn(
        source: Source,
        history: &History,
        migration: &Migration,
        session: &mut Session,
    ) -> Result<Self, Error> {
        let fit = match source {
            Source::Flat => return Ok(Self::default()),
            Source::Migration => return Self::of_matrix(migration.matrix(history, session)?),
            Source::KaplanMeier => Self::of_curves,
            Source::Cox => Self::of_cox,
            Source::Hazard => Self::of_hazard,
        };
        let table = session.table(&history.data)?;
        let panel = Panel::new(&table, history)?;
        let months = panel.period_months().ok_or(Error::NoPeriodLength)?;
        let mut warnings = panel.warnings.clone();
        let structure = fit(&panel, months, session, &mut warnings)?;
        Ok(Self { warnings: warnings.into_iter().map(Notice::from).collect(), ..structure })
    }

    fn of_matrix(matrix: Matrix) -> Result<Self, Error> {
        let months = matrix.months.ok_or(Error::NoPeriodLength)?;
        let cumulative = matrix.cumulative((LONGEST as f64 / months).ceil() as usize);
        let curve = |(name, pds): (String, Vec<f64>)| NamedCurve { name, intensity: Intensity::of_pds(&pds, months) };
        let mut curves: Vec<NamedCurve> = matrix.states.into_iter().zip(cumulative).map(curve).collect();
        curves[matrix.default].intensity = Intensity::certain();
        Ok(Self {
            curves,
            notes: matrix.notes.iter().map(Text::from).collect(),
            warnings: matrix.warnings.into_iter().map(Notice::from).collect(),
            ..Self::default()
        })
    }

    fn of_curves(panel: &Panel, months: f64, _: &Session, _: &mut Vec<Warning>) -> Result<Self, Error> {
        let Curves { whole, groups } = Curves::estimate(panel)?;
        let mut curves = vec![NamedCurve::whole(Intensity::of_curve(&whole, months))];
        for group in groups {
            curves.push(NamedCurve { name: group.name, intensity: Intensity::of_curve(&group.kaplan_meier, months) });
        }
        let covered = Note::AgesCovered { months: trusted_age(&whole) * months };
        Ok(Self { curves, group: panel.history.group.clone(), notes: vec![Text::from(&covered)], ..Self::default() })
    }

    fn of_cox(panel: &Panel, months: f64, session: &Session, warnings: &mut Vec<Warning>) -> Result<Self, Error> {
        let until = trusted_age(&Curves::estimate(panel)?.whole);
        let frame = predictors::frame(panel, warnings)?;
        let model = CoxModel::fit(panel, frame, session, warnings)?;
        let baseline = Intensity::new(&model.spells.times, &model.fit.hazard, until, months);
        Ok(Self {
            curves: vec![NamedCurve::whole(baseline)],
            centre: model.fit.mean_score,
            drivers: model.drivers,
            notes: vec![Text::from(&Note::AgesCovered { months: until * months })],
            ..Self::default()
        })
    }

    fn of_hazard(panel: &Panel, months: f64, session: &Session, warnings: &mut Vec<Warning>) -> Result<Self, Error> {
        let model = HazardModel::fit(panel, session, warnings)?;
        let discrete = Discrete { formula: model.formula, period_months: months };
        Ok(Self { drivers: model.drivers, discrete: Some(discrete), ..Self::default() })
    }

    /// The place of a group's or a grade's curve.
    pub fn curve(&self, name: &str, decimal: Decimal) -> Option<usize> {
        cell::find(&self.curves.iter().map(|curve| &curve.name).collect::<Vec<_>>(), name, decimal)
    }

    /// A loan's hazard in each coming month, from 0. `economy` is what the economy adds to its score each year.
    pub fn hazards<'a>(&'a self, path: Path, economy: &'a [f64]) -> impl FnMut(usize) -> f64 + 'a {
        // Most months repeat the one before, and the transcendental functions are what costs.
        let mut last_score = f64::NAN;
        let mut last_ageing = f64::NAN;
        let mut hazard = 0.0;
        move |month| {
            let score = path.score + by_year(economy, month);
            let age = path.age + month;
            let intensity = self.curves.get(path.curve).map(|curve| curve.intensity.at(age));
            // All that the hazard takes from the age: a discrete model's period, or else a curve's intensity.
            let ageing = self.discrete.map_or(intensity.unwrap_or(0.0), |discrete| discrete.period(age));
            if score != last_score || ageing != last_ageing {
                last_score = score;
                last_ageing = ageing;
                hazard = match (self.discrete, intensity) {
                    (Some(discrete), _) => discrete.monthly(score, ageing),
                    (None, Some(0.0)) => 0.0,
                    (None, Some(intensity)) => -libm::expm1(-intensity * libm::exp(score - self.centre)),
                    (None, None) => monthly(path.pd),
                };
            }
            hazard
        }
    }
}

/// A yearly path's value in a month. Its last value lasts, and no path at all is 0.
pub fn by_year(path: &[f64], month: usize) -> f64 {
    path.get(month / 12).or(path.last()).copied().unwrap_or(0.0)
}
