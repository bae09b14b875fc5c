//! Any term structure of PDs as one thing: a hazard for each coming month of a loan.

use ardoise_credit::ecl::monthly;
use ardoise_stats::survival::Step;
use ardoise_table::{Decimal, cell};
use ardoise_text::{Lang, Text, tr};
use serde::{Deserialize, Serialize};

pub use super::drivers::Driver;
use super::hazard::Shape;
use super::panel::Panel;
use super::{History, Migration};
use crate::say;
use ardoise_dataset::Notice;
use ardoise_dataset::Session;

/// No loan is followed for more months than this.
pub const LONGEST: usize = 1200;
/// A curve is trusted while at least this many loans are at risk.
const ENOUGH: usize = 10;

#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Serialize, Deserialize)]
#[serde(rename_all = "snake_case")]
pub enum Source {
    #[default]
    Flat,
    KaplanMeier,
    Cox,
    Hazard,
    Migration,
}

/// The log-survival lost in each month. The last figure serves for every later one.
pub struct Intensity(Vec<f64>);

#[derive(Default)]
pub struct Structure {
    /// By group or grade, the first being the whole history's. A Cox model has its baseline.
    curves: Vec<(String, Intensity)>,
    /// The column of the loans that picks a Kaplan-Meier curve.
    pub group: Option<String>,
    pub drivers: Vec<Driver>,
    /// A discrete-time model, with the months in its period.
    discrete: Option<(Shape, f64)>,
    /// The score at which a Cox model's baseline holds.
    centre: f64,
    pub warnings: Vec<Notice>,
    pub notes: Vec<Text>,
}

/// What the structure needs of one loan.
#[derive(Clone, Copy, Default)]
pub struct Path {
    pub curve: usize,
    /// The sum of its own drivers' parts.
    pub score: f64,
    /// In months.
    pub age: usize,
    /// Its 12-month PD, which a flat hazard extends.
    pub pd: f64,
}

impl Source {
    pub const ALL: [Self; 5] = [Self::Flat, Self::KaplanMeier, Self::Cox, Self::Hazard, Self::Migration];

    pub fn name(self, lang: Lang) -> &'static str {
        lang.pick(
            ["Flat hazard", "Kaplan-Meier curves", "Cox model", "Discrete-time hazard", "Migration matrix"],
            [
                "Risque constant",
                "Courbes de Kaplan-Meier",
                "Modèle de Cox",
                "Risque en temps discret",
                "Matrice de migration",
            ],
        )[self as usize]
    }
}

impl Intensity {
    /// From a cumulative hazard that jumps at `times`, up to `until`. Within a whole period, it is spread evenly.
    fn new(times: &[f64], cumulative: &[f64], until: f64, months: f64) -> Self {
        let at = |time: f64| {
            cumulative[..times.partition_point(|&own| own <= time + 1e-9)].last().map_or(0.0, |own| own.min(30.0))
        };
        let whole = times.iter().all(|time| time.fract() == 0.0);
        let by_month = |month: usize| match month as f64 / months {
            0.0 => 0.0,
            time if whole => at(time.floor()) + time.fract() * (at(time.ceil()) - at(time.floor())),
            time => at(time),
        };
        let span = ((until * months + 1e-9) as usize).clamp(1, LONGEST);
        let later = (by_month(span) - by_month(span / 2)) / (span - span / 2) as f64;
        Self((0..span).map(|month| by_month(month + 1) - by_month(month)).chain([later]).collect())
    }

    fn of_curve(steps: &[Step], months: f64) -> Self {
        let (times, cumulative): (Vec<f64>, Vec<f64>) =
            steps.iter().map(|step| (step.time, -libm::log(step.survival))).unzip();
        Self::new(&times, &cumulative, trusted(steps), months)
    }
}

fn trusted(steps: &[Step]) -> f64 {
    steps.iter().rfind(|step| step.at_risk >= ENOUGH).or(steps.last()).map_or(0.0, |step| step.time)
}

fn known_length(months: Option<f64>) -> Result<f64, Notice> {
    months.ok_or_else(|| {
        say("no_period_length", |lang| {
            tr!(
                lang,
                "The history does not tell how long a period lasts. Give the months in a period, with the history’s columns.",
                "L’historique ne dit pas combien dure une période. Indiquez le nombre de mois par période, avec les \
                 colonnes de l’historique."
            )
        })
    })
}

impl Structure {
    pub fn learn(
        source: Source,
        history: &History,
        migration: &Migration,
        session: &mut Session,
    ) -> Result<Self, Notice> {
        if source == Source::Flat {
            return Ok(Self::default());
        } else if source == Source::Migration {
            let matrix = migration.matrix(history, session)?;
            let months = known_length(matrix.months)?;
            let periods = (LONGEST as f64 / months).ceil() as usize;
            let times: Vec<f64> = (1..=periods).map(|period| period as f64).collect();
            let curve = |pds: Vec<f64>| {
                Intensity::new(
                    &times,
                    &pds.iter().map(|pd| -libm::log1p(-pd)).collect::<Vec<_>>(),
                    periods as f64,
                    months,
                )
            };
            let mut curves: Vec<_> =
                matrix.states.iter().cloned().zip(matrix.cumulative(periods).into_iter().map(curve)).collect();
            curves[matrix.default].1 = Intensity(vec![f64::INFINITY]);
            return Ok(Self { curves, notes: matrix.notes, warnings: matrix.warnings, ..Self::default() });
        }
        let table = session.table(&history.data)?;
        let panel = Panel::new(&table, history)?;
        let (months, mut own) =
            (known_length(panel.months())?, Self { warnings: panel.warnings.clone(), ..Self::default() });
        if source == Source::Hazard {
            let fitted = panel.hazard(session, &mut own.warnings)?;
            return Ok(Self { drivers: fitted.drivers, discrete: Some((fitted.shape, months)), ..own });
        }
        let (whole, groups) = panel.curves()?;
        own.notes.push(Text::both(|lang| {
            let span = lang.fixed(trusted(&whole) * months, 0);
            tr!(
                lang,
                "The history covers ages up to {span} months. Beyond a curve’s end, the mean hazard of its \
                 second half applies.",
                "L’historique couvre les âges jusqu’à {span} mois. Au-delà d’une courbe, le risque moyen de sa \
                 seconde moitié s’applique."
            )
        }));
        if source == Source::Cox {
            let fitted = panel.cox(panel.frame(&mut own.warnings)?, session, &mut own.warnings)?;
            let baseline = Intensity::new(&fitted.spells.times, &fitted.cox.hazard, trusted(&whole), months);
            return Ok(Self {
                curves: vec![(String::new(), baseline)],
                centre: fitted.cox.mean_score,
                drivers: fitted.drivers,
                ..own
            });
        }
        let groups = groups.into_iter().map(|curve| (curve.name, Intensity::of_curve(&curve.kaplan_meier, months)));
        let curves = [(String::new(), Intensity::of_curve(&whole, months))].into_iter().chain(groups).collect();
        Ok(Self { curves, group: history.group.clone(), ..own })
    }

    pub fn curve(&self, name: &str, decimal: Decimal) -> Option<usize> {
        cell::find(&self.curves.iter().map(|(name, _)| name).collect::<Vec<_>>(), name, decimal)
    }

    /// A loan's hazard in each coming month, from 0. `economy` is what the economy adds to its score each year.
    pub fn hazards<'a>(&'a self, path: Path, economy: &'a [f64]) -> impl FnMut(usize) -> f64 + 'a {
        // Most months repeat the one before, and the transcendental functions are what costs.
        let (mut asked, mut hazard) = ([f64::NAN; 2], 0.0);
        move |month| {
            let (score, age) = (path.score + by_year(economy, month), path.age + month);
            let curve = self.curves.get(path.curve).map(|(_, Intensity(own))| own[age.min(own.len() - 1)]);
            let time = self.discrete.map_or(curve.unwrap_or(0.0), |(_, months)| (age as f64 / months).floor() + 1.0);
            if std::mem::replace(&mut asked, [score, time]) != [score, time] {
                hazard = match (self.discrete, curve) {
                    (Some((shape, months)), _) => -libm::expm1(libm::log1p(-shape.probability(score, time)) / months),
                    (_, Some(0.0)) => 0.0,
                    (_, Some(intensity)) => -libm::expm1(-intensity * libm::exp(score - self.centre)),
                    _ => monthly(path.pd),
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
