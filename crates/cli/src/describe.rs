//! `ardoise describe`: each variable among sound loans and among defaults.

use ardoise_engine::recipe::Recipe;
use ardoise_engine::{Notice, Session, Task};
use clap::Args;

use crate::args::Input;
use crate::output::{self, Output};
use crate::recipe::OutcomeArgs;

#[derive(Args)]
pub struct DescribeArgs {
    #[command(flatten)]
    outcome: OutcomeArgs,
    /// The variables to describe [default: every usable column]
    #[arg(long, value_name = "A,B", value_delimiter = ',')]
    predictors: Option<Vec<String>>,
    /// Columns to leave out of them
    #[arg(long, value_name = "A,B", value_delimiter = ',')]
    exclude: Vec<String>,
    #[command(flatten)]
    input: Input,
}

pub fn run(args: &DescribeArgs, session: &mut Session, output: &Output) -> Result<(), Notice> {
    let recipe =
        Recipe { predictors: args.predictors.clone(), excluded: args.exclude.clone(), ..args.outcome.recipe() };
    let contrasts = recipe.contrast(args.input.open_labelled(session, output)?).run(session)?;
    output.report(&contrasts, &contrasts.warnings, |lang| {
        let moments = contrasts.moments_grid(lang).map(|grid| output::table(&grid, lang));
        [output::table(&contrasts.grid(lang), lang), contrasts.key(lang) + "\n"].into_iter().chain(moments).collect()
    })
}
