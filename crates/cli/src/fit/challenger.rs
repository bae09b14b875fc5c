//! `ardoise fit --model`.

use ardoise_engine::challenge::{Challenge, ForestTuning, ModelKind, TuneForest};
use ardoise_engine::fit::Fit;
use ardoise_engine::validate::Basis;
use ardoise_engine::{Notice, Session, Task};
use ardoise_text::{Lang, tr};

use super::common::{cross_validate, save};
use crate::output::{self, Output};
use crate::recipe::FitArgs;

pub fn run(args: &FitArgs, request: Fit, session: &mut Session, output: &Output) -> Result<(), Notice> {
    let mut trained = Challenge(request.clone()).run(session)?;
    save(args, &trained.model)?;
    let unseen = cross_validate(args, &request, session, &mut trained.warnings);
    let kind = ModelKind::of(&request.recipe);
    let tuning =
        (args.tune && kind == ModelKind::Forest).then(|| TuneForest(request.clone()).run(session)).transpose()?;
    let mut report = serde_json::json!({
        "rows_used": trained.rows_used, "defaults": trained.defaults, "auc": trained.auc,
        "cross_validated_auc": unseen, "test": trained.test, "classification": trained.classification,
        "tree": trained.details.tree, "importance": trained.details.importance, "out_of_bag_errors": trained.details.out_of_bag_errors,
    });
    serde_json::json!(trained.details.discriminant)
        .as_object()
        .into_iter()
        .flatten()
        .for_each(|(name, value)| report[name] = value.clone());
    if let Some(tuning) = &tuning {
        report["tuning"] = serde_json::json!(tuning);
    }
    output.report(&report, &trained.warnings, |lang| {
        let new_loans = trained.test.as_ref().map_or(unseen, |test| test.auc);
        let figure = |(basis, auc): (Basis, Option<f64>)| {
            let name = basis.auc_name(lang);
            let auc = lang.fixed(auc.unwrap_or(f64::NAN), 3);
            tr!(lang, "{name}: {auc}.", "{name} : {auc}.")
        };
        let aucs =
            [(Basis::Training, trained.auc), (Basis::of_new_loans(&request.recipe), new_loans)].map(figure).join(" ");
        let matrices = trained.classification.grid(kind.label(lang), &Basis::TestSample, lang);
        let grids = [matrices].into_iter().chain(trained.details.grids(lang)).chain(trained.details.tree_grid(lang));
        [format!("{}\n{aucs}\n", trained.model.origin.note.get(lang))]
            .into_iter()
            .chain(grids.map(|grid| output::table(&grid, lang)))
            .chain(tuning.iter().map(|tuning| tuned(tuning, lang)))
            .collect()
    })
}

/// The table of a tuning, and the option that adopts the best forest.
fn tuned(tuning: &ForestTuning, lang: Lang) -> String {
    let best = tuning.best.variables;
    let advice = match best == tuning.current {
        true => String::new(),
        false => tr!(
            lang,
            " To adopt the best: --split-variables {best}",
            " Pour adopter le meilleur : --split-variables {best}"
        ),
    };
    format!("{}\n{}{advice}\n", output::table(&tuning.grid(lang), lang), tuning.summary(lang))
}
