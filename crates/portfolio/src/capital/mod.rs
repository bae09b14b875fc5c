//! Expected loss, capital and provisions, loan by loan.

mod findings;
mod losses;
mod pricing;
mod stress;
mod totals;

use ardoise_credit::capital::{AgencyRating, Class, Commitment, Exposure, Rules, Weighed};
use ardoise_credit::scale::{Measure, Scale};
use ardoise_table::cell;
use ardoise_text::{Lang, Text, tr};
use serde::{Deserialize, Serialize};

pub use self::findings::{Part, Report};
pub use self::stress::Stress;
use super::sheet::{Flaw, Sheet};
use super::{Field, Loans, say, share_within, within};
use ardoise_dataset::Notice;

pub const FIELDS: &[Field] = {
    use Field::*;
    &[
        Pd,
        Ead,
        Drawn,
        Undrawn,
        Lgd,
        Class,
        Rating,
        Grade,
        Segment,
        Id,
        Maturity,
        Turnover,
        Ltv,
        Ccf,
        Commitment,
        DaysPastDue,
        BestEstimate,
        RiskWeight,
        Rate,
        Margin,
    ]
};

/// Basel counts a loan as in default beyond this many days past due: §452, CRE36.68.
const DEFAULT_DAYS: f64 = 90.0;

#[derive(Clone, Debug, Default, PartialEq, Serialize, Deserialize)]
pub struct Capital {
    pub loans: Loans,
    pub terms: Terms,
}

/// Every assumption. Studies keep these, so fields may be added but not renamed.
#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
#[serde(default)]
pub struct Terms {
    pub rules: Rules,
    /// Whether Basel II's factor of 1.06 applies.
    pub scaling: bool,
    /// These five stand in for blank cells. What is absent here too takes the rule set's figure.
    pub class: Class,
    pub commitment: Commitment,
    pub lgd: Option<f64>,
    pub ccf: Option<f64>,
    pub maturity: Option<f64>,
    /// Gives grades, weights and rates to loans that no model scores.
    pub scale: Option<Scale>,
    /// Capital as a share of risk-weighted assets.
    pub minimum: f64,
    pub own_funds: Option<f64>,
    /// The year's result before credit losses.
    pub result: Option<f64>,
    pub market_charge: f64,
    pub operational_charge: f64,
    /// From each number of days past due, the share provisioned.
    pub arrears: Vec<[f64; 2]>,
    pub rate: Option<f64>,
    pub funding_cost: f64,
    pub operating_cost: f64,
    pub target_return: f64,
    pub confidence: f64,
    pub loss_unit: Option<f64>,
    /// The default rate's standard deviation over its mean.
    pub volatility: f64,
    pub stress: Stress,
}

impl Default for Terms {
    fn default() -> Self {
        Self {
            rules: Rules::Basel2,
            scaling: false,
            class: Class::Corporate,
            commitment: Commitment::Long,
            lgd: None,
            ccf: None,
            maturity: None,
            scale: None,
            minimum: 0.08,
            own_funds: None,
            result: None,
            market_charge: 0.0,
            operational_charge: 0.0,
            // Banque d'Algérie, rule 14-03.
            arrears: vec![[90.0, 0.2], [180.0, 0.5], [360.0, 1.0]],
            rate: None,
            funding_cost: 0.0,
            operating_cost: 0.0,
            target_return: 0.1,
            confidence: 0.999,
            loss_unit: None,
            volatility: 0.0,
            stress: Stress::default(),
        }
    }
}

#[derive(Clone)]
struct Loan<'a> {
    row: usize,
    exposure: Exposure,
    weighed: Weighed,
    grade: Option<&'a str>,
    own_weight: Option<f64>,
    days_past_due: Option<f64>,
    /// A year's interest, less funding and operating costs.
    margin: Option<f64>,
}

pub(super) struct Assessed<'a> {
    sheet: &'a Sheet<'a>,
    terms: &'a Terms,
    loans: Vec<Loan<'a>>,
    left_out: Vec<(usize, Flaw)>,
    warnings: Vec<Notice>,
}

impl Terms {
    fn check(&self) -> Result<(), Notice> {
        let (share, positive) = ([0.0, 1.0], [0.0, f64::MAX]);
        share_within(self.lgd, share, ["The LGD", "La LGD"])?;
        share_within(self.ccf, share, ["The CCF", "Le CCF"])?;
        within(self.maturity, positive, ["The maturity, in years,", "La maturité, en années,"])?;
        share_within(self.minimum, [0.001, 1.0], ["The minimum ratio", "Le ratio minimum"])?;
        within(self.market_charge, positive, ["The market risk charge", "L’exigence pour risque de marché"])?;
        within(
            self.operational_charge,
            positive,
            ["The operational risk charge", "L’exigence pour risque opérationnel"],
        )?;
        share_within(self.rate, [0.0, 2.0], ["The interest rate", "Le taux d’intérêt"])?;
        share_within(self.funding_cost, [-0.1, 1.0], ["The funding cost", "Le coût de refinancement"])?;
        share_within(self.operating_cost, share, ["The operating cost", "Le coût de gestion"])?;
        share_within(self.target_return, share, ["The target return", "Le rendement visé"])?;
        share_within(self.confidence, [0.5, 0.999_999], ["The confidence level", "Le niveau de confiance"])?;
        within(self.loss_unit, [1e-9, f64::MAX], ["The loss unit", "L’unité de perte"])?;
        share_within(self.volatility, [0.0, 3.0], ["The volatility", "La volatilité"])?;
        within(self.stress.pd, positive, ["The stress factor of the PD", "Le facteur de choc de la PD"])?;
        within(self.stress.lgd, positive, ["The stress factor of the LGD", "Le facteur de choc de la LGD"])?;
        let mut earliest = 0.0;
        for &[days, rate] in &self.arrears {
            within(
                days,
                [earliest, f64::MAX],
                ["The first day of a band, in rising order,", "Le premier jour d’une tranche, par ordre croissant,"],
            )?;
            share_within(rate, share, ["A provision rate", "Un taux de provision"])?;
            earliest = days + 1.0;
        }
        Ok(())
    }

    fn weigh(&self, exposure: &Exposure) -> Weighed {
        let set = self.rules.set();
        let weighed = set.weigh(exposure);
        Weighed { irb_weight: weighed.irb_weight * if self.scaling { set.scaling.value[0] } else { 1.0 }, ..weighed }
    }

    /// How many arrears bands start on or before this day.
    fn arrears_band(&self, days: f64) -> usize {
        self.arrears.partition_point(|[from, _]| *from <= days)
    }

    fn loan<'a>(&'a self, sheet: &'a Sheet, row: usize) -> Result<Loan<'a>, Flaw> {
        let number = |field| sheet.number(row, field);
        let days_past_due = number(Field::DaysPastDue)?;
        let overdue = days_past_due.is_some_and(|days| days > DEFAULT_DAYS);
        let given = if overdue { number(Field::Pd)?.unwrap_or(1.0) } else { sheet.required(row, Field::Pd)? };
        let ([drawn, undrawn], band) = (sheet.amounts(row)?, days_past_due.map_or(0, |days| self.arrears_band(days)));
        let exposure = Exposure {
            class: sheet.choice(row, Field::Class, &Class::ALL, Class::name)?.unwrap_or(self.class),
            pd: if overdue { 1.0 } else { given },
            lgd: number(Field::Lgd)?.or(self.lgd),
            drawn,
            undrawn,
            commitment: sheet
                .choice(row, Field::Commitment, &Commitment::ALL, Commitment::name)?
                .unwrap_or(self.commitment),
            ccf: number(Field::Ccf)?.or(self.ccf),
            maturity: number(Field::Maturity)?.or(self.maturity),
            turnover: number(Field::Turnover)?,
            rating: rating(sheet, row)?,
            loan_to_value: number(Field::Ltv)?,
            provision: self.arrears[..band].last().map_or(0.0, |[_, rate]| *rate),
            best_estimate: number(Field::BestEstimate)?,
        };
        let grade = sheet.text(row, Field::Grade);
        let by_scale = |scale: &'a Scale| match grade {
            Some(grade) => scale.bands.iter().find(|band| band.grade.eq_ignore_ascii_case(grade)),
            None => scale.band(exposure.pd).filter(|_| scale.on == Measure::Pd),
        };
        let band = sheet.band(row).or_else(|| self.scale.as_ref().and_then(by_scale));
        let rate = number(Field::Rate)?.or(band.and_then(|band| band.rate)).or(self.rate);
        Ok(Loan {
            row,
            exposure,
            weighed: self.weigh(&exposure),
            grade: grade.or(band.map(|band| band.grade.as_str())),
            own_weight: number(Field::RiskWeight)?.or(band.and_then(|band| band.risk_weight)),
            days_past_due,
            margin: number(Field::Margin)?
                .or(rate.map(|rate| (rate - self.funding_cost - self.operating_cost) * drawn)),
        })
    }
}

fn rating(sheet: &Sheet, row: usize) -> Result<Option<AgencyRating>, Flaw> {
    const NONE: [&str; 7] = ["nr", "wr", "unrated", "not rated", "non noté", "non notée", "-"];
    let Some(text) = sheet.text(row, Field::Rating) else { return Ok(None) };
    match AgencyRating::parse(text) {
        None if !NONE.iter().any(|word| cell::fold(word) == cell::fold(text)) => {
            Err(sheet.flaw(row, Field::Rating, |lang| {
                tr!(lang, "is not a rating of S&P, Fitch or Moody’s", "n’est pas une note de S&P, Fitch ou Moody’s")
            }))
        }
        rating => Ok(rating),
    }
}

impl Capital {
    pub(super) fn assess<'a>(&'a self, sheet: &'a Sheet<'a>) -> Result<Assessed<'a>, Notice> {
        self.terms.check()?;
        sheet.need(&[&[Field::Pd], &[Field::Ead, Field::Drawn]])?;
        let (loans, left_out, warnings) = sheet.read(FIELDS, |row| self.terms.loan(sheet, row))?;
        let mut assessed = Assessed { sheet, terms: &self.terms, loans, left_out, warnings };
        assessed.warnings.extend(assessed.cautions());
        Ok(assessed)
    }
}

impl Assessed<'_> {
    fn cautions(&self) -> Vec<Notice> {
        let some = |code: &str, concerns: &dyn Fn(&Loan) -> bool, en: &str, fr: &str| {
            let line = self.sheet.line(self.loans.iter().find(|loan| concerns(loan))?.row);
            let count = self.loans.iter().filter(|loan| concerns(loan)).count();
            Some(say(code, |lang| {
                let loans = lang.counted(count, ["loan", "loans"], ["prêt", "prêts"]);
                tr!(lang, "{en}: {loans}, from line {line}.", "{fr} : {loans}, dès la ligne {line}.")
            }))
        };
        let given_pd = |loan: &Loan| self.sheet.number(loan.row, Field::Pd).ok().flatten();
        let foundation_only = |loan: &Exposure| {
            loan.class == Class::Bank
                || (loan.class == Class::Corporate && loan.turnover.is_some_and(|turnover| turnover > 500.0))
        };
        let own_lgd =
            |loan: &Exposure| loan.lgd.is_some_and(|lgd| lgd != self.terms.rules.set().lgd.value[loan.class as usize]);
        let any_own = self.terms.scale.is_some() || self.loans.iter().any(|loan| loan.own_weight.is_some());
        let found = [
            some(
                "overdue_as_default",
                &|loan| loan.exposure.pd == 1.0 && given_pd(loan) != Some(1.0),
                "More than 90 days past due, and so counted in default with a PD of 100%",
                "Plus de 90 jours de retard, donc en défaut avec une PD de 100 %",
            ),
            some(
                "floors_applied",
                &|loan| loan.weighed.floored,
                "The IRB formula takes the rule set’s floor in place of a lower PD or LGD",
                "La formule IRB prend le plancher réglementaire au lieu d’une PD ou LGD plus basse",
            ),
            some(
                "own_lgd_not_allowed",
                &|loan| self.terms.rules == Rules::Basel3 && foundation_only(&loan.exposure) && own_lgd(&loan.exposure),
                "Your LGD is used, though Basel III imposes its own on banks and on firms above €500 million \
                 (CRE30.34)",
                "Votre LGD est utilisée, bien que Bâle III impose la sienne aux banques et aux entreprises de \
                 plus de 500 M€ (CRE30.34)",
            ),
            some(
                "no_own_weight",
                &|loan| any_own && loan.own_weight.is_none(),
                "There is no total by own weights, since the scale gives none to some loans",
                "Pas de total par pondérations propres, car la grille n’en donne pas à certains prêts",
            ),
        ];
        found.into_iter().flatten().collect()
    }

    /// What was taken for granted, in sentences.
    fn assumptions(&self) -> Vec<Text> {
        let (sheet, terms, set) = (self.sheet, self.terms, self.terms.rules.set());
        let rows = |concerns: fn(&Exposure) -> bool| {
            self.loans.iter().filter(move |loan| concerns(&loan.exposure)).map(|loan| loan.row)
        };
        let lgd = |lang: Lang| match (terms.lgd, set.lgd.value.map(|lgd| lang.percent(lgd, 0))) {
            (Some(lgd), _) => lang.percent(lgd, 1),
            (None, [firm, other, ..]) if firm == other => firm,
            (None, [firm, other, ..]) => {
                tr!(lang, "{other} ({firm} for firms)", "{other} ({firm} pour les entreprises)")
            }
        };
        let ccf = |lang: Lang| lang.percent(terms.ccf.unwrap_or(set.irb_ccf.value[terms.commitment as usize]), 0);
        let basel3 = terms.rules == Rules::Basel3;
        let weight = |weight: f64| {
            move |lang: Lang| {
                format!(
                    "{} {}",
                    lang.pick("a standardised weight of", "une pondération standard de"),
                    lang.percent(weight, 0)
                )
            }
        };
        let found = [
            sheet.matches(FIELDS),
            sheet.assumed(Field::Class, rows(|_| true), |lang| terms.class.name(lang).into()),
            sheet.assumed(Field::Lgd, rows(|_| true), lgd),
            sheet.assumed(Field::Ccf, rows(|loan| loan.undrawn > 0.0), ccf),
            sheet
                .assumed(Field::Commitment, rows(|loan| loan.undrawn > 0.0), |lang| terms.commitment.name(lang).into()),
            sheet.assumed(Field::Maturity, rows(|loan| !loan.class.is_retail()), |lang| {
                lang.brief(terms.maturity.unwrap_or(set.maturity.value[1]))
            }),
            sheet
                .assumed(Field::Ltv, rows(|loan| loan.class == Class::Mortgage), weight(set.mortgage.value[6]))
                .filter(|_| basel3),
            sheet
                .assumed(Field::Rating, rows(|loan| loan.class == Class::Bank), weight(set.bank.value[6]))
                .filter(|_| basel3),
        ];
        found.into_iter().flatten().collect()
    }
}
