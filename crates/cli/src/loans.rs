//! The options that say where a book of loans comes from, and where its results go.

use std::path::PathBuf;

use ardoise_engine::outcome::Outcome;
use ardoise_engine::portfolio::{Field, Ledger, Loans, PdFrom, Scoring, Unit, WriteLoans};
use ardoise_engine::{Notice, Session, Task};
use ardoise_text::Lang;
use clap::Args;

use crate::args::{Input, named, pair};
use crate::file;

// These commands read the cells as they are written.
#[derive(Args)]
#[command(mut_arg("prepare", |arg| arg.hide(true).value_parser(refused)))]
pub struct LoanArgs {
    /// The column of a field, such as ead=Encours, or ead= for none; may be repeated
    #[arg(long, value_name = "FIELD=COL", value_parser = field_pair)]
    map: Vec<(Field, String)>,
    /// The unit of a field's column: percent, months, euros or plain; may be repeated
    #[arg(long, value_name = "FIELD=UNIT", value_parser = unit_pair)]
    unit: Vec<(Field, Unit)>,
    /// A model file or a preset that gives the PDs and grades
    #[arg(long, value_name = "MODEL")]
    model: Option<PathBuf>,
    /// Give each loan the mean PD of its grade
    #[arg(long, requires = "model")]
    grade_pd: bool,
    /// Give each loan its grade's default rate, where a default has this value in this column
    #[arg(long, value_name = "COL=VALUE", value_parser = pair, requires = "model", conflicts_with = "grade_pd")]
    grade_rate: Option<(String, String)>,
    /// The months over which the model's defaults were observed, to convert its PDs to a year [default: 12]
    #[arg(long, value_name = "MONTHS", requires = "model")]
    pd_months: Option<f64>,
    /// Write every loan with its results here: a workbook if the name ends in .xlsx
    #[arg(long, value_name = "FILE")]
    output: Option<PathBuf>,
    #[command(flatten)]
    pub input: Input,
}

fn refused(_: &str) -> Result<PathBuf, &'static str> {
    Err("this command takes no preparation steps")
}

fn field_pair(text: &str) -> Result<(Field, String), String> {
    let (field, value) = pair(text)?;
    Ok((named(&field)?, value))
}

fn unit_pair(text: &str) -> Result<(Field, Unit), String> {
    let (field, unit) = field_pair(text)?;
    Ok((field, named(&unit)?))
}

impl LoanArgs {
    pub fn open(&self, session: &mut Session) -> Result<Loans, Notice> {
        let pd = match self.grade_rate.clone() {
            Some((column, bad)) => PdFrom::GradeRate(Outcome { column, bad: vec![bad], good: Vec::new() }),
            None if self.grade_pd => PdFrom::GradeMean,
            None => PdFrom::Loan,
        };
        let model = self.model.as_deref().map(file::model).transpose()?;
        let scoring = model.map(|model| Scoring { model, mapping: Vec::new(), neutral: false, pd });
        Ok(Loans {
            data: self.input.open(session)?,
            mapping: self.map.clone(),
            units: self.unit.clone(),
            scoring,
            pd_months: self.pd_months,
            ..Loans::default()
        })
    }

    pub fn write(&self, ledger: Ledger, session: &mut Session, lang: Lang) -> Result<(), Notice> {
        let Some(path) = &self.output else { return Ok(()) };
        let format = file::format(path);
        file::write(path, &WriteLoans { ledger, format, lang }.run(session)?.0)
    }
}
