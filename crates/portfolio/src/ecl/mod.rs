//! IFRS 9: each loan's stage, and its expected credit loss over weighted scenarios.

mod findings;
mod scenario;

use ardoise_credit::ecl::{Reason, Repayment, Schedule, Staging};
use ardoise_table::{Decimal, cell};
use ardoise_text::{Lang, Text, tr};
use serde::{Deserialize, Serialize};

pub use self::findings::Report;
use self::scenario::Outlook;
pub use self::scenario::Scenario;
pub use super::history::structure::Source;
use super::history::structure::{LONGEST, Path, Structure};
use super::history::{History, Migration};
use super::loans::find_column;
use super::sheet::{Flaw, Sheet};
use super::{Field, Loans, say, share_within, within};
use ardoise_dataset::Notice;
use ardoise_dataset::Phase;
use ardoise_dataset::Session;

pub const FIELDS: &[Field] = {
    use Field::*;
    &[
        Pd,
        Ead,
        Drawn,
        Undrawn,
        Ccf,
        Lgd,
        Rate,
        Months,
        Repayment,
        PdOrigination,
        DaysPastDue,
        Stage,
        Grade,
        Segment,
        MonthsOnBook,
        Id,
    ]
};

#[derive(Clone, Debug, Default, PartialEq, Serialize, Deserialize)]
pub struct Ecl {
    pub loans: Loans,
    pub terms: Terms,
    /// What the term structure is learnt from, unless it is flat.
    pub history: History,
    pub migration: Migration,
}

/// Every assumption. Studies keep these, so fields may be added but not renamed.
#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
#[serde(default)]
pub struct Terms {
    pub source: Source,
    pub staging: Staging,
    /// These five stand in for blank cells.
    pub lgd: f64,
    pub ccf: f64,
    pub repayment: Repayment,
    pub rate: Option<f64>,
    pub months: Option<f64>,
    /// None is one central scenario.
    pub scenarios: Vec<Scenario>,
    /// Of the one-factor formula.
    pub correlation: f64,
    pub through_the_cycle: bool,
    /// The reference or line of a loan to break down month by month.
    pub breakdown: Option<String>,
}

impl Default for Terms {
    fn default() -> Self {
        Self {
            source: Source::Flat,
            staging: Staging::default(),
            lgd: 0.45,
            ccf: 0.75,
            repayment: Repayment::Bullet,
            rate: None,
            months: None,
            scenarios: Vec::new(),
            correlation: 0.12,
            through_the_cycle: false,
            breakdown: None,
        }
    }
}

struct Loan {
    row: usize,
    schedule: Schedule,
    path: Path,
    reason: Reason,
    /// One a scenario.
    losses: Vec<f64>,
    ecl: f64,
}

pub(super) struct Provided<'a> {
    sheet: &'a Sheet<'a>,
    terms: &'a Terms,
    structure: Structure,
    outlooks: Vec<Outlook>,
    loans: Vec<Loan>,
    left_out: Vec<(usize, Flaw)>,
    warnings: Vec<Notice>,
}

impl Terms {
    fn check(&self) -> Result<(), Notice> {
        let (share, positive, staging) = ([0.0, 1.0], [0.0, f64::MAX], self.staging);
        share_within(self.lgd, share, ["The LGD", "La LGD"])?;
        share_within(self.ccf, share, ["The CCF", "Le CCF"])?;
        share_within(self.rate, [0.0, 2.0], ["The interest rate", "Le taux d’intérêt"])?;
        within(self.months, [0.0, LONGEST as f64], ["The number of months", "Le nombre de mois"])?;
        share_within(self.correlation, [0.0, 0.99], ["The correlation", "La corrélation"])?;
        within(
            staging.late_days,
            positive,
            ["The threshold of stage 2, in days,", "Le seuil de la phase 2, en jours,"],
        )?;
        within(
            staging.default_days,
            [staging.late_days, f64::MAX],
            [
                "The threshold of stage 3, which follows that of stage 2,",
                "Le seuil de la phase 3, qui suit celui de la phase 2,",
            ],
        )?;
        within(staging.pd_ratio, [1.0, f64::MAX], ["The multiple of the PD", "Le multiple de la PD"])?;
        share_within(staging.pd_rise, share, ["The rise of the PD", "La hausse de la PD"])
    }
}

/// Reads what the term structure needs of each loan.
struct Reader<'a> {
    sheet: &'a Sheet<'a>,
    terms: &'a Terms,
    structure: &'a Structure,
    /// The columns of the loan's own drivers, then of its group. A typed loan has none.
    columns: Vec<usize>,
    /// What the economy of the latest period adds to a score.
    today: [f64; 1],
}

impl Reader<'_> {
    fn path(&self, row: usize) -> Result<Path, Flaw> {
        let (sheet, structure) = (self.sheet, self.structure);
        let mut path = Path::default();
        if self.terms.source == Source::Migration {
            let grade = sheet.text(row, Field::Grade).ok_or_else(|| sheet.blank(Field::Grade))?;
            let stranger = || {
                sheet.flaw(row, Field::Grade, |lang| {
                    tr!(lang, "is not a state of the matrix", "n’est pas un état de la matrice")
                })
            };
            return Ok(Path { curve: structure.curve(grade, Decimal::Point).ok_or_else(stranger)?, ..path });
        }
        path.age = sheet.number(row, Field::MonthsOnBook)?.unwrap_or(0.0).min(1e6).round() as usize;
        let mut own = structure.drivers.iter().filter(|driver| !driver.of_economy);
        let Some(file) = &sheet.file else {
            return Ok(Path { score: own.map(|driver| driver.profile_part().unwrap_or(0.0)).sum(), ..path });
        };
        for &column in &self.columns {
            let (cell, driver) = (sheet.filled(file, row, column), own.next());
            let unknown = || {
                Text::both(|lang| {
                    let (name, text) =
                        (lang.quote(&file.headings[column].name), lang.quote(cell::shown(file.cell(row, column))));
                    tr!(
                        lang,
                        "{name} holds {text}, which the history gives no PD for.",
                        "{name} contient {text}, pour quoi l’historique ne donne pas de PD."
                    )
                })
            };
            match driver {
                Some(driver) => {
                    path.score += cell.and_then(|(text, decimal)| driver.part(text, decimal)).ok_or_else(unknown)?
                }
                None => {
                    path.curve = cell.and_then(|(text, decimal)| structure.curve(text, decimal)).ok_or_else(unknown)?
                }
            }
        }
        Ok(path)
    }

    fn loan(&self, row: usize) -> Result<Loan, Flaw> {
        let (sheet, terms, number) = (self.sheet, self.terms, |field| self.sheet.number(row, field));
        let days = number(Field::DaysPastDue)?.unwrap_or(0.0);
        let imposed = match number(Field::Stage)? {
            Some(stage) if [1.0, 2.0, 3.0].contains(&stage) => Some(Reason::Override(stage as u8)),
            Some(_) => {
                return Err(
                    sheet.flaw(row, Field::Stage, |lang| tr!(lang, "is not 1, 2 or 3", "n’est ni 1, ni 2, ni 3"))
                );
            }
            None => None,
        };
        let (given, first) = (number(Field::Pd)?, number(Field::PdOrigination)?);
        // A loan in stage 3 needs no PD, rate or term.
        let impaired = imposed.unwrap_or(terms.staging.reason(days, given.unwrap_or(0.0), None)).stage() == 3;
        let needed = |field, assumed: Option<f64>| {
            number(field)?.or(assumed).or(impaired.then_some(0.0)).ok_or_else(|| sheet.blank(field))
        };
        let mut path = if impaired { Path::default() } else { self.path(row)? };
        path.pd = match given {
            Some(pd) => pd,
            None if impaired => 1.0,
            None if terms.source == Source::Flat => return Err(sheet.blank(Field::Pd)),
            None => {
                1.0 - (0..12).map(self.structure.hazards(path, &self.today)).map(|hazard| 1.0 - hazard).product::<f64>()
            }
        };
        let ([drawn, undrawn], months) = (sheet.amounts(row)?, needed(Field::Months, terms.months)?);
        if months > LONGEST as f64 {
            return Err(sheet.flaw(row, Field::Months, |lang| tr!(lang, "is more than {LONGEST}", "dépasse {LONGEST}")));
        }
        let schedule = Schedule {
            ead: drawn + number(Field::Ccf)?.unwrap_or(terms.ccf) * undrawn,
            lgd: number(Field::Lgd)?.unwrap_or(terms.lgd),
            rate: needed(Field::Rate, terms.rate.or(sheet.band(row).and_then(|band| band.rate)))?,
            // A loan that has matured is still owed, so it counts for one more month.
            months: (months.ceil() as usize).max(1),
            repayment: sheet
                .choice(row, Field::Repayment, &Repayment::ALL, Repayment::name)?
                .unwrap_or(terms.repayment),
        };
        let reason = imposed.unwrap_or(terms.staging.reason(days, path.pd, first));
        Ok(Loan { row, schedule, path, reason, losses: Vec::new(), ecl: 0.0 })
    }
}

impl Ecl {
    pub(super) fn provide<'a>(&'a self, sheet: &'a Sheet<'a>, session: &mut Session) -> Result<Provided<'a>, Notice> {
        let terms = &self.terms;
        terms.check()?;
        let needs: [(&[Field], bool); 5] = [
            (&[Field::Ead, Field::Drawn], true),
            (&[Field::Pd], terms.source == Source::Flat),
            (&[Field::Grade], terms.source == Source::Migration),
            (&[Field::Rate], terms.rate.is_none() && self.loans.scoring.is_none()),
            (&[Field::Months], terms.months.is_none()),
        ];
        sheet.need(&needs.iter().filter(|(_, needed)| *needed).map(|(fields, _)| *fields).collect::<Vec<_>>())?;
        let in_history = |notice: Notice| Notice {
            message: Text::both(|lang| format!("{} — {}", terms.source.name(lang), notice.message.get(lang))),
            // Any other fix would be applied to the loans, not to the history.
            fixes: notice.fixes.iter().filter(|fix| fix.is_about_migrations()).cloned().collect(),
            code: notice.code,
        };
        let mut structure = Structure::learn(terms.source, &self.history, &self.migration, session)
            .map_err(|error| in_history(error.into()))?;
        let (outlooks, cautions) = Outlook::all(terms, &structure)?;
        let (own, economy): (Vec<_>, Vec<_>) = structure.drivers.iter().partition(|driver| !driver.of_economy);
        own.iter().try_for_each(|driver| driver.profile_part().map(drop))?;
        let names = own.iter().map(|driver| &driver.name).chain(&structure.group);
        let columns = sheet
            .file
            .iter()
            .flat_map(|file| names.clone().map(|name| find_column(file, name).map_err(|_| unmatched(name))));
        let today = [economy.iter().map(|driver| driver.times(driver.latest)).sum()];
        let reader = Reader { sheet, terms, structure: &structure, columns: columns.collect::<Result<_, _>>()?, today };
        let (mut loans, left_out, mut warnings) = sheet.read(FIELDS, |row| reader.loan(row))?;
        let count = loans.len();
        for (place, loan) in loans.iter_mut().enumerate() {
            if place.is_multiple_of(2048) {
                session.tell(Phase::Provisioning, place as f64 / count as f64);
            }
            let loss = |outlook: &Outlook| {
                loan.schedule.loss(loan.reason.stage(), outlook.hazards(&structure, loan.path, terms))
            };
            loan.losses = outlooks.iter().map(loss).collect();
            loan.ecl = loan.losses.iter().zip(&outlooks).map(|(loss, outlook)| loss * outlook.weight).sum();
        }
        warnings
            .extend(cautions.into_iter().chain(untested(sheet)).chain(structure.warnings.drain(..).map(in_history)));
        Ok(Provided { sheet, terms, structure, outlooks, loans, left_out, warnings })
    }
}

fn unmatched(name: &str) -> Notice {
    say("missing_columns", |lang| {
        let name = lang.quote(name);
        tr!(
            lang,
            "The PDs learnt from the history depend on {name}, and the loans have no such column. Add it, or \
             mark it as describing the economy.",
            "Les PD tirées de l’historique dépendent de {name}, et les prêts n’ont pas cette colonne. \
             Ajoutez-la, ou désignez-la comme variable de conjoncture."
        )
    })
}

/// Warns of the staging tests that the file gives no means to make.
fn untested(sheet: &Sheet) -> Option<Notice> {
    let lacking: Vec<Field> =
        [Field::PdOrigination, Field::DaysPastDue].into_iter().filter(|&field| !sheet.has(field)).collect();
    (!lacking.is_empty() && !sheet.has(Field::Stage)).then(|| {
        say("staging_incomplete", |lang| {
            let names = lang.quote_all(&lacking.iter().map(|field| field.label(lang).into()).collect::<Vec<_>>());
            tr!(
                lang,
                "Without {names}, some loans may be in too early a stage, and the loss too low.",
                "Sans {names}, des prêts peuvent être dans une phase trop favorable, et la perte trop basse."
            )
        })
    })
}

impl Provided<'_> {
    fn assumptions(&self) -> Vec<Text> {
        let (sheet, terms) = (self.sheet, self.terms);
        let all = || self.loans.iter().map(|loan| loan.row);
        let running = || self.loans.iter().filter(|loan| loan.reason.stage() < 3).map(|loan| loan.row);
        let blank = |field, value: &dyn Fn(Lang) -> String| sheet.assumed(field, running(), value);
        let learnt = terms.source != Source::Flat;
        let from_history = Text::new(
            "The loans’ own PDs only serve to stage them.",
            "Les PD propres des prêts ne servent qu’à fixer leur phase.",
        );
        let found = [
            sheet.matches(FIELDS),
            sheet.assumed(Field::Lgd, all(), |lang| lang.percent(terms.lgd, 1)),
            sheet.assumed(Field::Ccf, all(), |lang| lang.percent(terms.ccf, 0)).filter(|_| sheet.has(Field::Undrawn)),
            blank(Field::Rate, &|lang| {
                terms.rate.map_or(tr!(lang, "the grade’s", "celui de la note"), |rate| lang.percent(rate, 2))
            }),
            blank(Field::Months, &|lang| lang.brief(terms.months.unwrap_or_default())),
            blank(Field::Repayment, &|lang| terms.repayment.name(lang).into()),
            blank(Field::DaysPastDue, &|_| "0".into()).filter(|_| sheet.has(Field::DaysPastDue)),
            blank(Field::PdOrigination, &|lang| tr!(lang, "no rise", "pas de hausse"))
                .filter(|_| sheet.has(Field::PdOrigination)),
            blank(Field::MonthsOnBook, &|_| "0".into()).filter(|_| learnt && terms.source != Source::Migration),
            (learnt && sheet.has(Field::Pd)).then_some(from_history),
        ];
        found
            .into_iter()
            .flatten()
            .chain(self.structure.notes.iter().cloned())
            .chain(scenario::note(terms, &self.structure))
            .collect()
    }
}
