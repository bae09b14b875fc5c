//! What `ardoise fit` does alike for every kind of model.

use ardoise_credit::{Model, Scorer};
use ardoise_engine::fit::Fit;
use ardoise_engine::learn::CrossValidate;
use ardoise_engine::{Notice, Session, Task};
use ardoise_text::Text;

use crate::file;
use crate::recipe::FitArgs;

pub fn save(args: &FitArgs, model: &Model) -> Result<(), Notice> {
    let Some(path) = &args.save else { return Ok(()) };
    let model = Model { name: Text::same(&path.file_stem().unwrap_or_default().to_string_lossy()), ..model.clone() };
    Scorer::new(&model)?;
    file::write(path, model.to_json().as_bytes())
}

/// A model that cannot be cross-validated is still a model, so the reason is only a warning.
pub fn cross_validate(args: &FitArgs, request: &Fit, session: &mut Session, warnings: &mut Vec<Notice>) -> Option<f64> {
    let auc = (!args.no_cv).then(|| CrossValidate(request.clone()).run(session))?;
    auc.map_err(|refusal| warnings.push(CrossValidate::failure(&refusal))).ok()
}
