//! `ardoise export`.

use std::io::IsTerminal;
use std::path::PathBuf;

use ardoise_engine::download::Export;
use ardoise_engine::{Notice, Session, Task};
use ardoise_export::{Target, cautions};
use ardoise_text::Text;
use clap::Args;

use crate::file;
use crate::output::Output;

#[derive(Args)]
pub struct ExportArgs {
    /// A model file, or a preset: course, microcredit, sme or altman
    model: PathBuf,
    #[arg(long, default_value = "sql", value_parser = ["sql", "pmml", "xlsx"])]
    pub format: String,
    /// The dialect of SQL
    #[arg(long, default_value = "standard", value_parser = ["standard", "spark"])]
    dialect: String,
    /// Write it here, instead of to standard output
    #[arg(long, value_name = "FILE")]
    output: Option<PathBuf>,
}

pub fn run(args: &ExportArgs, session: &mut Session, output: &Output) -> Result<(), Notice> {
    let target = match (args.format.as_str(), args.dialect.as_str()) {
        ("pmml", _) => Target::Pmml,
        ("xlsx", _) => Target::Workbook,
        (_, "spark") => Target::SparkSql,
        _ => Target::Sql,
    };
    let model = file::model(&args.model)?;
    let limits = Notice::new("export_limits", Text::both(|lang| cautions(&model, lang).join(" ")));
    let bytes = Export(model, target, output.lang).run(session)?.0;
    output.warn(&[limits]);
    match &args.output {
        Some(path) => file::write(path, &bytes),
        None if target == Target::Workbook && std::io::stdout().is_terminal() => {
            let message = Text::new("Name the workbook with --output.", "Nommez le classeur avec --output.");
            Err(Notice::new("unwritable", message))
        }
        None => output.print(&bytes),
    }
}
