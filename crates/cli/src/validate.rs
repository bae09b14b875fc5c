//! `ardoise validate`, `stability` and `compare`.

use std::path::PathBuf;

use ardoise_engine::challenge::Compare;
use ardoise_engine::fit::Fit;
use ardoise_engine::recipe::Recipe;
use ardoise_engine::validate::{Stability, Subject, Validate};
use ardoise_engine::{Data, Notice, Session, Task};
use clap::Args;
use serde_json::json;

use crate::args::Input;
use crate::file;
use crate::output::{self, Output};
use crate::recipe::{OutcomeArgs, StudyArgs};

#[derive(Args)]
pub struct ValidateArgs {
    /// The column of scores. If all lie between 0 and 1, they are also judged as PDs
    #[arg(long, value_name = "COL", required_unless_present = "model")]
    score: Option<String>,
    /// A model file or a preset to score the file with, in place of --score
    #[arg(long, value_name = "MODEL", conflicts_with_all = ["score", "against", "grade", "higher_is_safer"])]
    model: Option<PathBuf>,
    /// A higher score means less risk, not more
    #[arg(long)]
    higher_is_safer: bool,
    /// Another column of scores, for DeLong's test
    #[arg(long, value_name = "COL")]
    against: Option<String>,
    /// A column of grades to back-test
    #[arg(long, value_name = "COL")]
    grade: Option<String>,
    /// A column to break the results down by
    #[arg(long, value_name = "COL")]
    segment: Option<String>,
    /// Also give the best cut-off if a missed default costs this many refused sound clients
    #[arg(long, value_name = "N")]
    cost_ratio: Option<f64>,
    #[command(flatten)]
    outcome: OutcomeArgs,
    #[command(flatten)]
    input: Input,
}

// Both files are compared as they are read.
#[derive(Args)]
#[command(mut_arg("prepare", |arg| arg.hide(true).conflicts_with("newer")))]
pub struct StabilityArgs {
    #[command(flatten)]
    input: Input,
    /// The newer file
    newer: PathBuf,
    /// Compare this model's score and inputs, instead of every column
    #[arg(long, value_name = "MODEL")]
    model: Option<PathBuf>,
}

pub fn validate(args: &ValidateArgs, session: &mut Session, output: &Output) -> Result<(), Notice> {
    let score = args.score.clone().unwrap_or_default();
    let against = args.against.clone();
    let grade = args.grade.clone();
    let column = Subject::Column { score, higher_is_safer: args.higher_is_safer, against, grade };
    let subject =
        args.model.as_deref().map(file::model).transpose()?.map_or(column, |model| Subject::Model(model.into()));
    let recipe: Recipe = args.outcome.recipe();
    let validation =
        Validate { data: args.input.open(session)?, recipe, subject, segment: args.segment.clone() }.run(session)?;
    let mut report = json!(validation);
    let cheapest = args.cost_ratio.and_then(|ratio| validation.cheapest(ratio));
    report["cheapest_cut"] = json!(cheapest);
    output.report(&report, &validation.warnings, |lang| {
        let cheapest = validation.matrices_grid(
            lang.pick("Cheapest cut-off", "Seuil le moins coûteux"),
            cheapest.as_slice(),
            lang,
        );
        let grids = [
            validation.summary_grid(lang),
            validation.thresholds_grid(lang),
            cheapest,
            validation.segments_grid(lang),
            validation.grades_grid(lang),
        ];
        grids.iter().filter(|grid| !grid.rows.is_empty()).map(|grid| output::table(grid, lang)).collect()
    })
}

pub fn stability(args: &StabilityArgs, session: &mut Session, output: &Output) -> Result<(), Notice> {
    let first = args.input.open(session)?;
    session.add_file(2, file::open(&args.newer)?);
    let model = args.model.as_deref().map(file::model).transpose()?;
    let shifts = Stability { files: [first.clone(), Data { file: 2, ..first }], model }.run(session)?;
    output.report(&shifts, &shifts.warnings, |lang| vec![output::table(&shifts.grid(lang), lang)])
}

pub fn compare(args: &StudyArgs, session: &mut Session, output: &Output) -> Result<(), Notice> {
    let data = args.input.open_labelled(session, output)?;
    let comparison = Compare(Fit { data, recipe: args.recipe(output.lang) }).run(session)?;
    let models = comparison.models.iter().map(|model| {
        json!({ "name": model.name, "auc": model.auc, "auc_interval": model.auc_interval, "p_value": model.p_value,
            "classification": model.classification })
    });
    let report =
        json!({ "rows": comparison.rows, "defaults": comparison.defaults, "models": models.collect::<Vec<_>>() });
    output.report(&report, &comparison.warnings, |lang| {
        let grids = [comparison.grid(lang)].into_iter().chain(comparison.classification_grids(lang));
        [comparison.summary(lang) + "\n"].into_iter().chain(grids.map(|grid| output::table(&grid, lang))).collect()
    })
}
