//! A book's capital, for programs and for readers.

use ardoise_text::{Cell, Grid, Lang, Text, Tone, tr};
use serde::{Deserialize, Serialize};

use super::losses::{Concentration, Losses};
use super::totals::{Group, Totals};
use super::{Assessed, Capital, FIELDS, Loan};
use crate::Field;
use crate::LISTED;
use crate::Money;
use crate::coverage;
use crate::listed_title;
use crate::optional_text;
use crate::share;
use ardoise_dataset::Notice;
use ardoise_dataset::Session;
use ardoise_dataset::findings::About;
use ardoise_dataset::findings::Block;
use ardoise_dataset::findings::Figure;
use ardoise_dataset::findings::Findings;

#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize, Deserialize)]
pub enum Part {
    /// Totals, with the first loans.
    Loans,
    Pricing,
    Losses,
    Stress,
    /// Every part, but no list of loans.
    All,
}

#[derive(Clone, Debug, Serialize)]
pub struct Report {
    pub rows: Vec<Row>,
    pub total: Total,
    pub grades: Vec<Group>,
    pub segments: Vec<Group>,
    pub classes: Vec<Group>,
    pub approaches: Vec<Approach>,
    pub credit_risk_plus: Losses,
    pub vasicek_value_at_risk: f64,
    pub concentration: Concentration,
    pub stressed: Option<Totals>,
    pub assumptions: Vec<Text>,
    pub warnings: Vec<Notice>,
}

#[derive(Clone, Debug, Serialize)]
pub struct Total {
    pub left_out: usize,
    #[serde(flatten)]
    pub sums: Totals,
}

/// A row that is left out has only its line and its problem.
#[derive(Clone, Debug, Default, Serialize)]
pub struct Row {
    pub line: u32,
    pub grade: Option<String>,
    pub pd: Option<f64>,
    pub lgd: Option<f64>,
    pub ead: Option<f64>,
    pub expected_loss: Option<f64>,
    pub expected_loss_share: Option<f64>,
    pub standard_risk_weight: Option<f64>,
    pub own_risk_weight: Option<f64>,
    pub irb_risk_weight: Option<f64>,
    pub standard_capital: Option<f64>,
    pub own_capital: Option<f64>,
    pub irb_capital: Option<f64>,
    pub provision: Option<f64>,
    pub raroc: Option<f64>,
    pub problem: Option<Text>,
}

#[derive(Clone, Debug, Serialize)]
pub struct Approach {
    pub name: &'static str,
    #[serde(skip)]
    label: Text,
    pub rwa: f64,
    pub capital: f64,
    pub solvency_ratio: Option<f64>,
}

impl Capital {
    pub fn report(&self, session: &mut Session) -> Result<Report, Notice> {
        let sheet = self.loans.open(FIELDS, session)?;
        let book = self.assess(&sheet)?;
        let (sums, all) = (book.total(), book.loans.iter().collect::<Vec<_>>());
        Ok(Report {
            rows: book.rows(usize::MAX),
            grades: book.groups(&all, Field::Grade),
            segments: book.groups(&all, Field::Segment),
            classes: book.groups(&all, Field::Class),
            approaches: book.approaches(&sums),
            credit_risk_plus: book.losses()?,
            vasicek_value_at_risk: book.vasicek(),
            concentration: book.concentration(sums.ead),
            stressed: book.stressed(),
            assumptions: book.assumptions(),
            total: Total { left_out: book.left_out.len(), sums },
            warnings: book.warnings,
        })
    }

    pub fn findings(&self, part: Part, session: &mut Session, lang: Lang) -> Result<Findings, Notice> {
        let sheet = self.loans.open(FIELDS, session)?;
        let book = self.assess(&sheet)?;
        let (total, mut blocks) = (book.total(), Vec::new());
        let wanted = |own: Part| part == own || part == Part::All;
        if wanted(Part::Loans) {
            blocks.extend(book.capital_blocks(&total, lang));
        }
        if wanted(Part::Pricing) {
            blocks.extend(book.pricing_blocks(lang));
        }
        if wanted(Part::Losses) {
            blocks.extend(book.loss_blocks(lang)?);
        }
        if part == Part::Stress || (part == Part::All && self.terms.stress != Default::default()) {
            blocks.extend(book.stress_blocks(&total, lang));
        }
        if part == Part::Loans {
            blocks.push(Block::Table(book.loans_grid(LISTED, lang), None));
        }
        let mut basis =
            vec![format!("{}, {}.", self.terms.rules.name(lang), coverage(total.loans, book.left_out.len(), lang))];
        basis.extend(book.assumptions().iter().map(|text| text.get(lang).into()));
        let after_lead = blocks.iter().position(|block| matches!(block, Block::Lead(_))).map_or(0, |place| place + 1);
        blocks.insert(after_lead, Block::Note(basis.join(" ")));
        Ok(Findings { blocks, warnings: book.warnings })
    }
}

impl Assessed<'_> {
    pub(super) fn solvency(&self, credit_rwa: f64) -> Option<f64> {
        Some(self.terms.own_funds? / (credit_rwa + 12.5 * (self.terms.market_charge + self.terms.operational_charge)))
    }

    fn approaches(&self, total: &Totals) -> Vec<Approach> {
        let floor = self.terms.rules.set().output_floor.value[0];
        let floored = (floor > 0.0).then(|| total.irb_rwa.max(floor * total.standard_rwa));
        let all = [
            ("standard", "Standardised", "Standard", Some(total.standard_rwa)),
            ("own", "Own weights", "Pondérations propres", total.own_rwa),
            ("irb", "IRB", "IRB", Some(total.irb_rwa)),
            ("irb_floored", "IRB with the output floor", "IRB avec le plancher", floored),
        ];
        let approach = |(name, en, fr, rwa): (_, _, _, Option<f64>)| {
            let rwa = rwa?;
            Some(Approach {
                name,
                label: Text::new(en, fr),
                rwa,
                capital: self.terms.minimum * rwa,
                solvency_ratio: self.solvency(rwa),
            })
        };
        all.into_iter().filter_map(approach).collect()
    }

    fn rows(&self, most: usize) -> Vec<Row> {
        let count = self.sheet.rows().min(most);
        let mut rows: Vec<Row> = (0..count).map(|row| Row { line: self.sheet.line(row), ..Row::default() }).collect();
        self.left_out
            .iter()
            .filter(|(row, _)| *row < count)
            .for_each(|(row, flaw)| rows[*row].problem = Some(flaw.clone()));
        for loan in self.loans.iter().take_while(|loan| loan.row < count) {
            let own = Totals::of(&[loan], self.terms);
            rows[loan.row] = Row {
                line: rows[loan.row].line,
                grade: loan.grade.map(String::from),
                pd: Some(own.pd),
                lgd: Some(loan.weighed.lgd),
                ead: Some(own.ead),
                expected_loss: Some(own.expected_loss),
                expected_loss_share: Some(own.expected_loss_share),
                standard_risk_weight: Some(loan.weighed.standard_weight),
                own_risk_weight: loan.own_weight,
                irb_risk_weight: Some(loan.weighed.irb_weight),
                standard_capital: Some(own.standard_capital),
                own_capital: own.own_capital,
                irb_capital: Some(own.irb_capital),
                provision: loan.days_past_due.map(|_| own.provision),
                raroc: own.raroc,
                problem: None,
            };
        }
        rows
    }

    pub(crate) fn loans_grid(&self, most: usize, lang: Lang) -> Grid {
        let money = Money::of(self.total().ead / 100.0, lang);
        let cells = |(place, row): (usize, Row)| {
            let mut cells = vec![Cell::count(row.line as usize), optional_text(self.sheet.text(place, Field::Id))];
            cells.extend([
                optional_text(row.grade.as_deref()),
                share(row.pd),
                share(row.lgd),
                money.cell(row.ead),
                money.cell(row.expected_loss),
            ]);
            cells.extend(
                [row.expected_loss_share, row.standard_risk_weight, row.own_risk_weight, row.irb_risk_weight]
                    .map(share),
            );
            cells.extend(
                [row.standard_capital, row.own_capital, row.irb_capital, row.provision]
                    .map(|amount| money.cell(amount)),
            );
            cells.extend([share(row.raroc), optional_text(row.problem.as_ref().map(|problem| problem.get(lang)))]);
            cells
        };
        let head = lang.pick(
            "Line|Reference|Grade|PD|LGD|EAD|Expected loss|Loss over drawn|Standardised weight|Own weight|IRB weight|\
             Standardised capital|Capital by own weight|IRB capital|Provision|RAROC|Problem",
            "Ligne|Référence|Note|PD|LGD|EAD|Perte attendue|Perte sur encours|Pondération standard|Pondération \
             propre|Pondération IRB|Fonds propres standard|Fonds propres par pondération propre|Fonds propres \
             IRB|Provision|RAROC|Problème",
        );
        let rows = self.rows(most).into_iter().enumerate().map(cells);
        Grid::new(&listed_title(most, self.sheet.rows(), lang), &head.split('|').collect::<Vec<_>>(), rows)
            .without_empty_columns()
    }

    fn capital_blocks(&self, total: &Totals, lang: Lang) -> Vec<Block> {
        let (money, approaches) = (Money::of(total.ead, lang), self.approaches(total));
        let (drawn_share, minimum) = (lang.percent(total.expected_loss_share, 2), lang.percent(self.terms.minimum, 1));
        let mut figures = vec![
            Figure::new(
                lang.pick("Exposure at default", "Exposition au défaut"),
                money.text(total.ead),
                coverage(total.loans, self.left_out.len(), lang),
                About::Exposure,
            ),
            Figure::new(
                lang.pick("Expected loss", "Perte attendue"),
                money.text(total.expected_loss),
                tr!(lang, "{drawn_share} of outstandings", "{drawn_share} des encours"),
                About::ExpectedLoss,
            ),
        ];
        for Approach { label, capital, .. } in approaches.iter().filter(|approach| approach.name != "irb_floored") {
            figures.push(Figure::new(
                lang.pick("Capital", "Fonds propres"),
                money.text(*capital),
                label.get(lang).into(),
                About::Capital,
            ));
        }
        let (loss, standard, irb) =
            (money.text(total.expected_loss), money.text(total.standard_capital), money.text(total.irb_capital));
        let mut lead = tr!(
            lang,
            "Expect to lose {loss} in a year. At {minimum} of risk-weighted assets, the capital to hold is \
             {standard} standardised, or {irb} by the IRB formulas.",
            "La perte attendue sur un an est de {loss}. À {minimum} des actifs pondérés, il faut {standard} de \
             fonds propres en standard, ou {irb} par les formules IRB."
        );
        let defaulted: Vec<&Loan> = self.loans.iter().filter(|loan| loan.exposure.pd == 1.0).collect();
        if !defaulted.is_empty() {
            let (loans, part) = (
                lang.counted(defaulted.len(), ["loan", "loans"], ["prêt", "prêts"]),
                Totals::of(&defaulted, self.terms),
            );
            let part = money.text(part.expected_loss);
            lead += &tr!(
                lang,
                " Of the loss, {part} is on {loans} already in default.",
                " Dans cette perte, {part} tient à {loans} déjà en défaut."
            );
        }
        if let Some(before) = self.terms.result {
            let [before, after] = [before, before - total.expected_loss].map(|amount| money.text(amount));
            lead += &tr!(
                lang,
                " The loss takes the year’s result from {before} to {after}.",
                " La perte ramène le résultat de {before} à {after}."
            );
        }
        if let Some(funds) = self.terms.own_funds {
            let after = money.text(funds + self.terms.result.unwrap_or(0.0) - total.expected_loss);
            let part = lang.percent(total.expected_loss / funds, 1);
            lead += &tr!(
                lang,
                " It is {part} of own funds, which would end the year at {after}.",
                " Elle pèse {part} des fonds propres, qui finiraient l’année à {after}."
            );
        }
        let mut blocks = vec![
            Block::Figures(figures),
            Block::Lead(lead),
            Block::Table(self.approaches_grid(&approaches, total.ead, lang), Some(About::Solvency)),
        ];
        let all: Vec<&Loan> = self.loans.iter().collect();
        for field in [Field::Grade, Field::Segment, Field::Class] {
            let mut groups = self.groups(&all, field);
            if groups.len() > 1 {
                groups.push(Group { name: Text::same("Total"), totals: total.clone() });
                blocks.push(Block::Table(groups_grid(field, groups, money, lang), Some(About::Capital)));
            }
        }
        blocks
    }

    fn approaches_grid(&self, approaches: &[Approach], ead: f64, lang: Lang) -> Grid {
        let (money, minimum) = (Money::of(ead, lang), lang.percent(self.terms.minimum, 1));
        let verdict = |ratio: f64| match ratio >= self.terms.minimum {
            true => Cell::Verdict(Tone::Good, tr!(lang, "meets {minimum}", "atteint {minimum}")),
            false => Cell::Verdict(Tone::Bad, tr!(lang, "under {minimum}", "sous {minimum}")),
        };
        let row = |own: &Approach| {
            let judged = own.solvency_ratio.map_or(Cell::Empty, verdict);
            vec![
                Cell::text(own.label.get(lang)),
                money.cell(own.rwa),
                share(own.rwa / ead),
                money.cell(own.capital),
                share(own.solvency_ratio),
                judged,
            ]
        };
        let head = lang.pick(
            ["Approach", "Risk-weighted assets", "Share of EAD", "Capital", "Solvency ratio", "Verdict"],
            ["Approche", "Actifs pondérés", "Part de l’EAD", "Fonds propres exigés", "Ratio de solvabilité", "Verdict"],
        );
        Grid::new(lang.pick("Capital by approach", "Fonds propres par approche"), &head, approaches.iter().map(row))
            .without_empty_columns()
    }
}

fn groups_grid(field: Field, groups: Vec<Group>, money: Money, lang: Lang) -> Grid {
    let row = |Group { name, totals: own }: Group| {
        let mut cells = vec![Cell::text(name.get(lang)), Cell::count(own.loans), money.cell(own.ead), share(own.pd)];
        cells.extend([
            money.cell(own.expected_loss),
            share(own.expected_loss_share),
            money.cell(own.standard_rwa),
            money.cell(own.irb_rwa),
        ]);
        cells.extend(
            [Some(own.standard_capital), own.own_capital, Some(own.irb_capital)].map(|amount| money.cell(amount)),
        );
        cells
    };
    let others = lang.pick(
        "Loans|EAD|Mean PD|Expected loss|Loss over drawn|Standardised RWA|IRB RWA|Standardised capital|Capital \
         by own weights|IRB capital",
        "Prêts|EAD|PD moyenne|Perte attendue|Perte sur encours|Actifs pondérés standard|Actifs pondérés IRB|\
         Fonds propres standard|Fonds propres par pondérations propres|Fonds propres IRB",
    );
    let title = match field {
        Field::Grade => lang.pick("Capital by grade", "Fonds propres par note"),
        Field::Segment => lang.pick("Capital by segment", "Fonds propres par segment"),
        _ => lang.pick("Capital by class", "Fonds propres par classe"),
    };
    let head: Vec<&str> = [field.label(lang)].into_iter().chain(others.split('|')).collect();
    Grid::new(title, &head, groups.into_iter().map(row)).without_empty_columns()
}
