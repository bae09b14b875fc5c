//! A book's expected credit loss, for programs and for readers.

use ardoise_text::{Cell, Format, Grid, Lang, Text, tr};
use serde::Serialize;

use super::{Ecl, FIELDS, Loan, Provided};
use crate::Field;
use crate::LISTED;
use crate::Money;
use crate::coverage;
use crate::grouped;
use crate::listed_title;
use crate::optional_text;
use crate::ranked;
use crate::say;
use crate::share;
use ardoise_dataset::Notice;
use ardoise_dataset::Session;
use ardoise_dataset::findings::About;
use ardoise_dataset::findings::Block;
use ardoise_dataset::findings::Figure;
use ardoise_dataset::findings::Findings;

#[derive(Clone, Debug, Serialize)]
pub struct Report {
    pub rows: Vec<Row>,
    pub total: Total,
    pub stages: Vec<Part>,
    pub grades: Vec<Part>,
    pub segments: Vec<Part>,
    pub scenarios: Vec<Outcome>,
    pub assumptions: Vec<Text>,
    pub warnings: Vec<Notice>,
}

#[derive(Clone, Debug, Serialize)]
pub struct Total {
    pub left_out: usize,
    #[serde(flatten)]
    pub sums: Part,
}

#[derive(Clone, Debug, Serialize)]
pub struct Part {
    pub name: String,
    pub loans: usize,
    pub ead: f64,
    pub ecl: f64,
    pub coverage: f64,
    /// The ECL under each scenario.
    pub scenarios: Vec<f64>,
}

#[derive(Clone, Debug, Serialize)]
pub struct Outcome {
    pub name: Text,
    pub weight: f64,
    pub ecl: f64,
    pub coverage: f64,
}

/// A row that is left out has only its line and its problem.
#[derive(Clone, Debug, Default, Serialize)]
pub struct Row {
    pub line: u32,
    pub stage: Option<u8>,
    pub reason: Option<Text>,
    pub ead: Option<f64>,
    pub pd: Option<f64>,
    pub ecl: Option<f64>,
    pub scenarios: Vec<f64>,
    pub problem: Option<Text>,
}

impl Ecl {
    pub fn report(&self, session: &mut Session) -> Result<Report, Notice> {
        let sheet = self.loans.open(FIELDS, session)?;
        let book = self.provide(&sheet, session)?;
        let sums = book.total();
        Ok(Report {
            rows: book.rows(usize::MAX),
            stages: book.stages(),
            grades: book.parts(Field::Grade),
            segments: book.parts(Field::Segment),
            scenarios: book.outcomes(&sums),
            assumptions: book.assumptions(),
            total: Total { left_out: book.left_out.len(), sums },
            warnings: book.warnings,
        })
    }

    /// With `listed`, the first loans follow the totals.
    pub fn findings(&self, listed: bool, session: &mut Session, lang: Lang) -> Result<Findings, Notice> {
        let sheet = self.loans.open(FIELDS, session)?;
        let mut book = self.provide(&sheet, session)?;
        let mut blocks = book.blocks(lang);
        let chosen = if sheet.file.is_some() { self.terms.breakdown.as_deref() } else { Some("1") };
        match chosen.map(|name| book.find(name)) {
            // Before the totals' tables, so that it appears near the field that asked for it.
            Some(Ok(loan)) => {
                let place = blocks.iter().position(|block| matches!(block, Block::Table(..))).unwrap_or(blocks.len());
                blocks.splice(place..place, book.breakdown(loan, lang));
            }
            Some(Err(warning)) => book.warnings.push(warning),
            None => {}
        }
        blocks.extend(listed.then(|| Block::Table(book.loans_grid(LISTED, lang), Some(About::Staging))));
        Ok(Findings { blocks, warnings: book.warnings })
    }
}

impl Provided<'_> {
    fn part(&self, name: String, loans: &[&Loan]) -> Part {
        let sum = |value: &dyn Fn(&Loan) -> f64| loans.iter().fold(0.0, |sum, loan| sum + value(loan));
        let (ead, ecl) = (sum(&|loan| loan.schedule.ead), sum(&|loan| loan.ecl));
        let scenarios = (0..self.outlooks.len()).map(|place| sum(&|loan| loan.losses[place])).collect();
        Part { name, loans: loans.len(), ead, ecl, coverage: ecl / ead, scenarios }
    }

    fn total(&self) -> Part {
        self.part("Total".into(), &self.loans.iter().collect::<Vec<_>>())
    }

    fn stages(&self) -> Vec<Part> {
        let own = |stage: u8| self.loans.iter().filter(|loan| loan.reason.stage() == stage).collect::<Vec<_>>();
        (1..=3).map(|stage| self.part(stage.to_string(), &own(stage))).collect()
    }

    /// From the least mean PD, defaults aside.
    fn parts(&self, field: Field) -> Vec<Part> {
        let groups =
            grouped(self.loans.iter().filter(|_| self.sheet.has(field)).map(|loan| self.sheet.text(loan.row, field)));
        let pd = |(_, places): &(String, Vec<usize>)| {
            let sound = places.iter().map(|&place| self.loans[place].path.pd).filter(|&pd| pd < 1.0);
            sound.clone().sum::<f64>() / sound.count() as f64
        };
        let part = |(name, places): &(String, Vec<usize>)| {
            self.part(name.clone(), &places.iter().map(|&place| &self.loans[place]).collect::<Vec<_>>())
        };
        ranked(&groups.iter().map(pd).collect::<Vec<_>>()).into_iter().map(|place| part(&groups[place])).collect()
    }

    fn outcomes(&self, total: &Part) -> Vec<Outcome> {
        let both = self.outlooks.iter().zip(&total.scenarios);
        both.map(|(own, &ecl)| Outcome { name: own.name.clone(), weight: own.weight, ecl, coverage: ecl / total.ead })
            .collect()
    }

    fn rows(&self, most: usize) -> Vec<Row> {
        let count = self.sheet.rows().min(most);
        let mut rows: Vec<Row> = (0..count).map(|row| Row { line: self.sheet.line(row), ..Row::default() }).collect();
        self.left_out
            .iter()
            .filter(|(row, _)| *row < count)
            .for_each(|(row, flaw)| rows[*row].problem = Some(flaw.clone()));
        for loan in self.loans.iter().take_while(|loan| loan.row < count) {
            rows[loan.row] = Row {
                line: rows[loan.row].line,
                stage: Some(loan.reason.stage()),
                reason: Some(Text::both(|lang| loan.reason.explain(lang))),
                ead: Some(loan.schedule.ead),
                pd: Some(loan.path.pd),
                ecl: Some(loan.ecl),
                scenarios: loan.losses.clone(),
                problem: None,
            };
        }
        rows
    }

    /// The scenarios' names, if there are several.
    fn names(&self, lang: Lang) -> Vec<&str> {
        self.outlooks.iter().filter(|_| self.outlooks.len() > 1).map(|outlook| outlook.name.get(lang)).collect()
    }

    pub(crate) fn loans_grid(&self, most: usize, lang: Lang) -> Grid {
        let (money, names) = (Money::of(self.total().ead / 100.0, lang), self.names(lang));
        let text = |text: Option<Text>| optional_text(text.as_ref().map(|text| text.get(lang)));
        let cells = |(place, row): (usize, Row)| {
            let mut cells = vec![Cell::count(row.line as usize), optional_text(self.sheet.text(place, Field::Id))];
            cells.extend([
                Cell::number(row.stage.map(f64::from), Format::Fixed(0)),
                text(row.reason),
                share(row.pd),
                money.cell(row.ead),
            ]);
            cells.extend([money.cell(row.ecl), share(row.ecl.zip(row.ead).map(|(ecl, ead)| ecl / ead))]);
            cells.extend(
                (0..names.len())
                    .map(|scenario| money.cell(row.scenarios.get(scenario).copied()))
                    .chain([text(row.problem)]),
            );
            cells
        };
        let head = lang.pick(
            ["Line", "Reference", "Stage", "Reason", "12-month PD", "EAD", "ECL", "Coverage"],
            ["Ligne", "Référence", "Phase", "Motif", "PD à 12 mois", "EAD", "ECL", "Couverture"],
        );
        let head = [&head[..], &names, &[lang.pick("Problem", "Problème")]].concat();
        Grid::new(
            &listed_title(most, self.sheet.rows(), lang),
            &head,
            self.rows(most).into_iter().enumerate().map(cells),
        )
        .without_empty_columns()
    }

    fn blocks(&self, lang: Lang) -> Vec<Block> {
        let (total, stages, names) = (self.total(), self.stages(), self.names(lang));
        let (money, stage) = (Money::of(total.ead, lang), lang.pick("Stage", "Phase"));
        let figure = |name: &str, part: &Part, about| {
            let (covered, loans) =
                (lang.percent(part.coverage, 2), lang.counted(part.loans, ["loan", "loans"], ["prêt", "prêts"]));
            Figure::new(
                name,
                money.text(part.ecl),
                if part.loans == 0 { loans } else { format!("{covered} · {loans}") },
                about,
            )
        };
        let mut figures =
            vec![figure(lang.pick("Expected credit loss", "Perte de crédit attendue"), &total, About::Ecl)];
        figures.extend(stages.iter().map(|part| figure(&format!("{stage} {}", part.name), part, About::Staging)));
        let (ecl, covered, ead) = (money.text(total.ecl), lang.percent(total.coverage, 2), money.text(total.ead));
        let mut lead = tr!(
            lang,
            "Provide {ecl}, which covers {covered} of an exposure of {ead}.",
            "La provision est de {ecl}, soit {covered} d’une exposition de {ead}."
        );
        if names.len() > 1 {
            let ends = [f64::min, f64::max].map(|end| total.scenarios.iter().copied().reduce(end).unwrap_or_default());
            let (count, [low, high]) = (names.len(), ends.map(|end| money.text(end)));
            lead += &tr!(
                lang,
                " It weighs {count} scenarios, from {low} to {high}.",
                " Elle pondère {count} scénarios, de {low} à {high}."
            );
        }
        let mut basis =
            vec![format!("{}, {}.", self.terms.source.name(lang), coverage(total.loans, self.left_out.len(), lang))];
        basis.extend(self.assumptions().iter().map(|text| text.get(lang).into()));
        let mut blocks = vec![Block::Figures(figures), Block::Lead(lead), Block::Note(basis.join(" "))];

        let covers = lang.pick("Coverage", "Couverture");
        for (first, parts) in [
            (stage, stages),
            (Field::Grade.label(lang), self.parts(Field::Grade)),
            ("Segment", self.parts(Field::Segment)),
        ] {
            let row = |part: &Part| {
                let own = [
                    Cell::text(&part.name),
                    Cell::count(part.loans),
                    money.cell(part.ead),
                    money.cell(part.ecl),
                    share(part.coverage),
                ];
                own.into_iter().chain(part.scenarios[..names.len()].iter().map(|&ecl| money.cell(ecl))).collect()
            };
            let head = [&[first, lang.pick("Loans", "Prêts"), "EAD", "ECL", covers], &names[..]].concat();
            let title = format!("ECL {} {}", lang.pick("by", "par"), first.to_lowercase());
            blocks.extend((parts.len() > 1).then(|| {
                Block::Table(Grid::new(&title, &head, parts.iter().chain([&total]).map(row)), Some(About::Ecl))
            }));
        }
        if names.len() > 1 {
            let weighted = Outcome {
                name: Text::new("Weighted", "Pondérée"),
                weight: 1.0,
                ecl: total.ecl,
                coverage: total.coverage,
            };
            let row = |own: Outcome| {
                vec![Cell::text(own.name.get(lang)), share(own.weight), money.cell(own.ecl), share(own.coverage)]
            };
            let head = [lang.pick("Scenario", "Scénario"), lang.pick("Weight", "Poids"), "ECL", covers];
            let rows = self.outcomes(&total).into_iter().chain([weighted]).map(row);
            blocks.push(Block::Table(
                Grid::new(lang.pick("ECL by scenario", "ECL par scénario"), &head, rows),
                Some(About::Scenarios),
            ));
        }
        blocks
    }

    /// The loan with this reference, else on this line.
    fn find(&self, name: &str) -> Result<&Loan, Notice> {
        let named =
            |loan: &&Loan| self.sheet.text(loan.row, Field::Id).is_some_and(|id| id.eq_ignore_ascii_case(name.trim()));
        let on_line = |loan: &&Loan| name.trim().parse() == Ok(self.sheet.line(loan.row));
        self.loans.iter().find(named).or_else(|| self.loans.iter().find(on_line)).ok_or_else(|| {
            say("unknown_loan", |lang| {
                let name = lang.quote(name);
                tr!(
                    lang,
                    "No loan in the totals has {name} as its reference or its line.",
                    "Aucun prêt des totaux n’a {name} pour référence ou pour ligne."
                )
            })
        })
    }

    fn breakdown(&self, loan: &Loan, lang: Lang) -> Vec<Block> {
        let (schedule, stage, line) = (loan.schedule, loan.reason.stage(), self.sheet.line(loan.row));
        let name = self.sheet.text(loan.row, Field::Id).map_or(tr!(lang, "The loan", "Le prêt"), |id| lang.quote(id));
        let (reason, ecl, rate, months) =
            (loan.reason.explain(lang), lang.fixed(loan.ecl, 2), lang.percent(schedule.rate, 2), schedule.months);
        let (repayment, ead, lgd) =
            (schedule.repayment.name(lang), lang.fixed(schedule.ead, 2), lang.percent(schedule.lgd, 2));
        let how = match stage {
            3 => format!("ECL = LGD × EAD = {lgd} × {ead} = {ecl}."),
            _ => tr!(
                lang,
                "It has {months} months left at {rate} ({repayment}). A month’s loss is balance × LGD × discount \
                 × survival × hazard, and the ECL is {ecl}.",
                "Il lui reste {months} mois à {rate} ({repayment}). La perte d’un mois vaut encours × LGD × \
                 actualisation × survie × risque, et l’ECL est de {ecl}."
            ),
        };
        let lead = Block::Lead(tr!(
            lang,
            "{name}, on line {line}, is in stage {stage}: {reason}. {how}",
            "{name}, ligne {line}, est en phase {stage} : {reason}. {how}"
        ));
        if stage == 3 {
            return vec![lead];
        }
        let (amount, fine) =
            (|value| Cell::Number(value, Format::Fixed(2)), |value| Cell::Number(value, Format::Fixed(6)));
        let mut head: Vec<String> = lang
            .pick(["Month", "Opening balance", "LGD", "Discount"], ["Mois", "Encours initial", "LGD", "Actualisation"])
            .map(String::from)
            .into();
        let months = schedule.months(|_| 0.0).take(schedule.horizon(stage)).zip(1..);
        let mut rows: Vec<Vec<Cell>> = months
            .map(|(own, month)| vec![Cell::count(month), amount(own.balance), share(schedule.lgd), fine(own.discount)])
            .collect();
        for outlook in &self.outlooks {
            let scenario =
                if self.outlooks.len() > 1 { format!(", {}", outlook.name.get(lang)) } else { String::new() };
            head.extend(
                lang.pick(["Survival", "Hazard", "Loss"], ["Survie", "Risque", "Perte"])
                    .map(|name| format!("{name}{scenario}")),
            );
            for (row, own) in
                rows.iter_mut().zip(schedule.months(outlook.hazards(&self.structure, loan.path, self.terms)))
            {
                row.extend([fine(own.survival), fine(own.hazard), amount(own.loss)]);
            }
        }
        vec![
            lead,
            Block::Table(Grid { title: tr!(lang, "Month by month", "Mois par mois"), head, rows }, Some(About::Ecl)),
        ]
    }
}
