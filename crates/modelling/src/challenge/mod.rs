//! Other kinds of model, alone or set against the logistic one on the same unseen rows.

mod compare;
mod lda;
mod machines;

use ardoise_credit::Model;
use ardoise_dataset::{Notice, Session};
use ardoise_text::{Grid, Lang, Text, tr};
use serde::{Deserialize, Serialize};

pub use self::compare::{Compare, Comparison, Contender};
pub use self::lda::Discriminant;
pub use self::machines::{Branch, Importance};
use crate::fit::{Fit, model};
use crate::frame::Frame;
use crate::learn::{Scores, Unseen};
use crate::recipe::{Challenger, Filters};
use crate::study::Study;
use crate::{Error, fit, learn, screen};

/// What each kind of model has to show. The others' parts stay empty.
#[derive(Clone, Debug, Default, PartialEq, Serialize, Deserialize)]
pub struct Details {
    pub discriminant: Option<Discriminant>,
    pub tree: Vec<Branch>,
    pub out_of_bag_errors: Vec<f64>,
    pub importance: Vec<Importance>,
    /// After each epoch, on the training rows and on those kept aside.
    pub losses: Vec<[f64; 2]>,
}

impl Details {
    pub fn grids(&self, lang: Lang) -> Vec<Grid> {
        let importance = (!self.importance.is_empty()).then(|| Importance::grid(&self.importance, lang));
        self.discriminant.iter().flat_map(|own| own.grids(lang)).chain(importance).collect()
    }
}

impl Challenger {
    pub const ALL: [Self; 4] = [Self::Lda, Self::Tree, Self::Forest, Self::Network];

    pub fn name(self, lang: Lang) -> &'static str {
        lang.pick(
            ["Discriminant analysis", "Decision tree", "Random forest", "Neural network"],
            ["Analyse discriminante", "Arbre de décision", "Forêt aléatoire", "Réseau de neurones"],
        )[self as usize]
    }
}

/// `explain` asks for details that take time.
pub(crate) fn train(
    study: &Study,
    kind: Challenger,
    explain: bool,
    session: &Session,
) -> Result<(Model, Details, Vec<Notice>), Notice> {
    let (mut columns, mut warnings) = (study.candidates(), study.warnings.clone());
    if study.recipe.filters != Filters::default() {
        let mut screened = screen::screen(study, None, session)?.into_iter();
        columns.retain(|_| screened.next().is_some_and(|own| own.dropped.is_none()));
    }
    if columns.is_empty() {
        return Err(Error::NothingSelected.into());
    }
    let frame = Frame::new(study, &columns, &mut warnings)?;
    frame.check_size(kind == Challenger::Lda)?;
    let (score, details) = match kind {
        Challenger::Lda => lda::train(study, &frame, &mut warnings)?,
        Challenger::Tree | Challenger::Forest => machines::trees(study, &frame, kind, explain, session),
        Challenger::Network => machines::network(study, &frame, session),
    };
    let mut model = model::build(study, &frame, score)?;
    model.name = Text::both(|lang| kind.name(lang).into());
    model.origin.note = Text::both(|lang| {
        let (name, rows, outcome) = (kind.name(lang), lang.rows(frame.rows.len()), &study.recipe.outcome);
        let (bad, column) = (lang.quote_all(&outcome.bad), lang.quote(&outcome.column));
        let first = tr!(
            lang,
            "{name} on {rows}. Default is {bad} in {column}. ",
            "{name} sur {rows}. Le défaut est {bad} dans {column}. "
        );
        fit::choices(&study.recipe.applied()).iter().fold(first, |text, choice| text + choice.get(lang) + ". ")
    });
    Ok((model, details, warnings))
}

/// Asks for one challenger, of the kind that its recipe names.
#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
pub struct Challenge(pub Fit);

#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
pub struct Challenged {
    pub rows_used: usize,
    pub defaults: usize,
    /// On the training rows. A forest's is near 1, and says nothing.
    pub auc: Option<f64>,
    pub test: Option<Unseen>,
    pub details: Details,
    pub model: Model,
    pub warnings: Vec<Notice>,
}

impl Challenge {
    /// Answers the request.
    pub fn compute(self, session: &mut Session) -> Result<Challenged, Notice> {
        let table = session.table(&self.0.data)?;
        let study = Study::new(&table, &self.0.data, &self.0.recipe)?;
        let (mut model, details, mut warnings) =
            train(&study, self.0.recipe.challenger.unwrap_or(Challenger::Lda), true, session)?;
        learn::calibrate(&study, &mut model, session)?;
        let (seen, test) =
            (Scores::of(&table, &model, &study.train, false)?, Unseen::judge(&study, &model, &mut warnings)?);
        let (auc, defaults) = (
            seen.ranking(&study).map(|ranking| ranking.auc()),
            seen.rows.iter().filter(|&&row| study.defaulted[row]).count(),
        );
        let variables: Vec<&str> = model.score.terms.iter().map(|term| term.variable.as_str()).collect();
        warnings.extend(study.doubts(&variables, session)?.iter().map(Notice::from));
        warnings.extend(table.notes.iter().map(Notice::from));
        Ok(Challenged { rows_used: seen.rows.len(), defaults, auc, test, details, model, warnings })
    }
}
