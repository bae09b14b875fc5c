//! What sets two moments of a study apart, so that undo can say what it did.

use ardoise_engine::recipe::Recipe;

use super::snapshot::Snapshot;

/// A kind of choice.
#[derive(Clone, Copy, PartialEq)]
pub enum Part {
    Name,
    File,
    Labels,
    Preparation,
    Outcome,
    Variables,
    Bins,
    Unit,
    Method,
    KeptModels,
    Scale,
    Validation,
    Portfolio,
    Report,
}

/// The part that a step changed. Where it changed several, the first led to the others.
pub fn between(a: &Snapshot, b: &Snapshot) -> Option<Part> {
    let file = |study: &Snapshot| study.source.as_ref().map(|source| source.data.file);
    let labels = |study: &Snapshot| study.source.as_ref().map(|source| source.data.options.labels.clone());
    let variables = |Recipe { predictors, excluded, references, expected, forced, terms, .. }: &Recipe| {
        (predictors.clone(), excluded.clone(), references.clone(), expected.clone(), forced.clone(), terms.clone())
    };
    let parts = [
        (Part::Name, a.name != b.name),
        (Part::File, file(a) != file(b)),
        (Part::Labels, labels(a) != labels(b)),
        (Part::Preparation, a.source != b.source),
        (Part::Outcome, a.recipe.outcome != b.recipe.outcome),
        (Part::Variables, variables(&a.recipe) != variables(&b.recipe)),
        (Part::Bins, a.recipe.bins != b.recipe.bins),
        (Part::Unit, a.recipe.units != b.recipe.units),
        (Part::Method, a.recipe != b.recipe),
        (Part::KeptModels, a.kept != b.kept),
        (Part::Scale, a.scale != b.scale),
        (Part::Report, a.write_up != b.write_up),
        (Part::Validation, a.second != b.second || a.judging != b.judging),
        (Part::Portfolio, a.plan != b.plan),
        (Part::Method, a != b),
    ];
    parts.into_iter().find(|(_, differs)| *differs).map(|(part, _)| part)
}
