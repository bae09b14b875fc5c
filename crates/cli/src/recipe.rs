//! The options that say what to model, and how.

use std::path::PathBuf;

use ardoise_credit::model::{Link, Points};
use ardoise_credit::typed;
use ardoise_engine::Shape;
use ardoise_engine::fit::Question;
use ardoise_engine::outcome::Outcome;
use ardoise_engine::recipe::{
    Activation, Addition, Calibrate, Challenger, Direction, Filters, ForestSize, Knots, Missing, NetworkShape, Priors,
    Recipe, Selection, Split,
};
use ardoise_text::Lang;
use clap::Args;

use crate::args::{Input, named, named_pair, pair};

#[derive(Args)]
pub struct OutcomeArgs {
    /// The column that says which loans defaulted
    #[arg(long, value_name = "COL")]
    target: String,
    /// The value that means default; may be repeated
    #[arg(long, value_name = "VALUE", required = true, allow_hyphen_values = true)]
    bad: Vec<String>,
    /// A value that means sound; rows with any other are then left out; may be repeated
    #[arg(long, value_name = "VALUE", allow_hyphen_values = true)]
    good: Vec<String>,
    /// A column of frequencies
    #[arg(long, value_name = "COL")]
    weight: Option<String>,
}

#[derive(Args)]
pub struct StudyArgs {
    #[command(flatten)]
    outcome: OutcomeArgs,
    /// The candidate variables [default: every usable column]
    #[arg(long, value_name = "A,B", value_delimiter = ',')]
    predictors: Option<Vec<String>>,
    /// Columns to leave out of the candidates
    #[arg(long, value_name = "A,B", value_delimiter = ',')]
    exclude: Vec<String>,
    /// A category's reference level; may be repeated
    #[arg(long, value_name = "COL=LEVEL", value_parser = pair)]
    reference: Vec<(String, String)>,
    /// Whether more of a number should be riskier or safer; may be repeated
    #[arg(long, value_name = "COL=WAY", value_parser = named_pair::<Direction>)]
    expect: Vec<(String, Direction)>,
    /// For blanks: drop the row, impute the median or mode, draw a value, or flag them
    #[arg(long, value_name = "WAY", default_value = "drop", value_parser = named::<Missing>)]
    missing: Missing,
    /// A column that says train or test
    #[arg(long, value_name = "COL", conflicts_with = "holdout")]
    split: Option<String>,
    /// With --split on a column of dates or numbers: the test rows are those from this value on
    #[arg(long, value_name = "VALUE", requires = "split")]
    test_from: Option<String>,
    /// A column, such as the borrower, whose rows stay together in a hold-out or a fold
    #[arg(long, value_name = "COL")]
    group: Option<String>,
    /// The trees of a forest
    #[arg(long, value_name = "N", default_value_t = ForestSize::default().trees)]
    #[arg(value_parser = clap::value_parser!(u16).range(1..))]
    trees: u16,
    /// The variables that a forest tries at each split [default: the square root of their number]
    #[arg(long, value_name = "N")]
    split_variables: Option<u16>,
    /// For discriminant analysis: sample, or equal as in SPSS
    #[arg(long, value_name = "WAY", default_value = "sample", value_parser = named::<Priors>)]
    priors: Priors,
    /// The hidden units of a network
    #[arg(long, value_name = "N", default_value_t = NetworkShape::default().units)]
    #[arg(value_parser = clap::value_parser!(u16).range(1..=256))]
    hidden: u16,
    /// Their activation: relu, tanh or sigmoid
    #[arg(long, value_name = "KIND", default_value = "relu", value_parser = named::<Activation>)]
    activation: Activation,
    /// The share of rows to keep unseen, such as 0.3
    #[arg(long, value_name = "SHARE")]
    holdout: Option<f64>,
    /// For whatever is drawn at random
    #[arg(long, value_name = "N", default_value_t = 0)]
    seed: u32,
    /// Leave out variables with a lower information value
    #[arg(long, value_name = "IV", help_heading = "Filters")]
    min_iv: Option<f64>,
    /// Leave out variables whose own Wald p-value reaches this
    #[arg(long, value_name = "P", help_heading = "Filters")]
    max_p: Option<f64>,
    /// Leave out variables whose own AUC does not pass this
    #[arg(long, value_name = "AUC", help_heading = "Filters")]
    min_auc: Option<f64>,
    /// Leave out numbers with a lower correlation ratio with the outcome
    #[arg(long, value_name = "ETA", help_heading = "Filters")]
    min_eta: Option<f64>,
    /// Of two numbers with a higher |Spearman|, keep the stronger
    #[arg(long, value_name = "RHO", help_heading = "Filters")]
    max_correlation: Option<f64>,
    /// Variables that filters and selection must keep
    #[arg(long, value_name = "A,B", value_delimiter = ',', help_heading = "Filters")]
    force: Vec<String>,
    /// monotone, peak, valley or free; may be repeated
    #[arg(long, value_name = "COL=SHAPE", value_parser = named_pair::<Shape>, help_heading = "Bins")]
    shape: Vec<(String, Shape)>,
    /// Codes that get a bin each; may be repeated
    #[arg(long, value_name = "COL=X,Y", value_parser = numbers, help_heading = "Bins")]
    special: Vec<(String, Vec<f64>)>,
    /// Your own edges; may be repeated
    #[arg(long, value_name = "COL=X,Y", value_parser = numbers, help_heading = "Bins")]
    edges: Vec<(String, Vec<f64>)>,
    #[command(flatten)]
    pub input: Input,
}

#[derive(Args)]
pub struct FitArgs {
    /// Write the model file here
    #[arg(long, value_name = "MODEL")]
    pub save: Option<PathBuf>,
    /// Write every choice here, for `ardoise run` or the page
    #[arg(long, value_name = "STUDY", conflicts_with = "model")]
    pub save_study: Option<PathBuf>,
    /// Put the file itself in the study
    #[arg(long, requires = "save_study")]
    pub with_data: bool,
    /// logit or probit
    #[arg(long, default_value = "logit", value_parser = named::<Link>)]
    link: Link,
    /// Huber-White standard errors
    #[arg(long)]
    robust: bool,
    /// Standard errors that let rows with the same value in this column depend on each other
    #[arg(long, value_name = "COL", conflicts_with_all = ["robust", "model"])]
    cluster: Option<String>,
    /// Firth's method, for separated data
    #[arg(long)]
    firth: bool,
    /// forward, backward, stepwise, aic, bic, auc or auc-extend
    #[arg(long, value_name = "WAY", value_parser = named::<Selection>)]
    select: Option<Selection>,
    /// Bin the variables, regress on their weights of evidence, and scale to points
    #[arg(long)]
    scorecard: bool,
    /// A scorecard's score, its odds, and the points that double them [default: 600,50,20]
    #[arg(long, value_name = "S,O,D", requires = "scorecard", value_parser = points)]
    points: Option<Points>,
    /// lda, tree, forest or network, in place of a regression
    #[arg(long, value_name = "KIND", value_parser = named::<Challenger>)]
    #[arg(conflicts_with_all = ["link", "robust", "firth", "scorecard", "influence", "code"])]
    model: Option<Challenger>,
    /// With --model forest: also give the out-of-bag error for several numbers of variables a split
    #[arg(long)]
    pub tune: bool,
    /// platt, isotonic, or a long-run default rate such as 0.03
    #[arg(long, value_name = "WAY", value_parser = calibration)]
    calibrate: Option<Calibrate>,
    /// Skip the cross-validation, which refits five times
    #[arg(long)]
    pub no_cv: bool,
    /// Also list the most influential rows
    #[arg(long)]
    pub influence: bool,
    /// Print a script that reproduces the regression, instead of its tables
    #[arg(long, value_name = "LANGUAGE", value_parser = ["r", "python"], conflicts_with = "json")]
    pub code: Option<String>,
    /// The saved model gives each PD a 95 % interval
    #[arg(long, conflicts_with_all = ["model", "scorecard"])]
    intervals: bool,
    /// The change in a number for which its odds ratio is shown; may be repeated
    #[arg(long, value_name = "COL=STEP", value_parser = unit, conflicts_with_all = ["model", "scorecard"])]
    per: Vec<(String, f64)>,
    /// The products of two variables' terms; may be repeated
    #[arg(long, value_name = "A:B", value_parser = interaction, help_heading = "Terms", conflicts_with = "model")]
    interaction: Vec<Addition>,
    /// A number's square; may be repeated
    #[arg(long, value_name = "COL", help_heading = "Terms", conflicts_with = "model")]
    square: Vec<String>,
    /// A restricted cubic spline, with 3 to 7 knots or with knots at X,Y,Z [default: 4]; may be repeated
    #[arg(long, value_name = "COL[=KNOTS]", value_parser = spline, help_heading = "Terms", conflicts_with = "model")]
    spline: Vec<Addition>,
    #[command(flatten)]
    pub analysis: AnalysisArgs,
    #[command(flatten)]
    pub study: StudyArgs,
}

#[derive(Args)]
#[group(multiple = true, conflicts_with_all = ["model", "code"])]
pub struct AnalysisArgs {
    /// The likelihood-ratio test of each variable
    #[arg(long, help_heading = "Further tests")]
    lr_tests: bool,
    /// The likelihood-ratio test against the smaller model that keeps only these variables
    #[arg(long, value_name = "A,B", value_delimiter = ',', help_heading = "Further tests")]
    nested: Option<Vec<String>>,
    /// Each coefficient's profile-likelihood interval
    #[arg(long, help_heading = "Further tests")]
    profile: bool,
    /// Average marginal effects on the PD
    #[arg(long, conflicts_with = "scorecard", help_heading = "Further tests")]
    margins: bool,
    /// Whether a straight line suits each number
    #[arg(long, conflicts_with = "scorecard", help_heading = "Further tests")]
    linearity: bool,
    /// The estimates without the 1 % and the 5 % most influential loans
    #[arg(long, help_heading = "Further tests")]
    trim: bool,
}

impl AnalysisArgs {
    pub fn questions(&self) -> Vec<Question> {
        let flags = [
            (self.lr_tests, Question::LikelihoodRatios),
            (self.profile, Question::Profile),
            (self.margins, Question::Margins),
            (self.linearity, Question::Responses),
            (self.trim, Question::Trimming),
        ];
        let asked = flags.into_iter().filter(|(is_asked, _)| *is_asked).map(|(_, question)| question);
        self.nested.clone().map(Question::Nested).into_iter().chain(asked).collect()
    }
}

fn list(text: &str) -> Result<Vec<f64>, String> {
    text.split(',')
        .map(|item| {
            item.trim().parse().ok().filter(|number: &f64| number.is_finite()).ok_or(format!("{item} is not a number"))
        })
        .collect()
}

fn numbers(text: &str) -> Result<(String, Vec<f64>), String> {
    let (column, values) = pair(text)?;
    Ok((column, list(&values)?))
}

fn unit(text: &str) -> Result<(String, f64), String> {
    let (column, steps) = numbers(text)?;
    match steps[..] {
        [step] if step > 0.0 => Ok((column, step)),
        _ => Err("expected one number above zero".into()),
    }
}

fn interaction(text: &str) -> Result<Addition, String> {
    let (first, second) = text.split_once(':').ok_or("expected two columns, as in duration:housing")?;
    Ok(Addition::Interaction(first.into(), second.into()))
}

fn spline(text: &str) -> Result<Addition, String> {
    let Some((column, knots)) = text.rsplit_once('=') else {
        return Ok(Addition::Spline(text.into(), Knots::default()));
    };
    let knots = knots.parse().map(Knots::Count).or_else(|_| list(knots).map(Knots::At))?;
    Ok(Addition::Spline(column.into(), knots))
}

fn calibration(text: &str) -> Result<Calibrate, String> {
    text.parse().map(Calibrate::Shift).or_else(|_| named(text))
}

fn points(text: &str) -> Result<Points, String> {
    let [score, odds, to_double] = list(text)?[..] else { return Err("expected three numbers".into()) };
    Ok(Points { score, odds, to_double })
}

impl OutcomeArgs {
    pub fn recipe(&self) -> Recipe {
        let outcome = Outcome { column: self.target.clone(), bad: self.bad.clone(), good: self.good.clone() };
        Recipe { outcome, weight: self.weight.clone(), ..Recipe::default() }
    }
}

impl StudyArgs {
    pub fn recipe(&self, lang: Lang) -> Recipe {
        // English is also what a script gets unasked, so there the file's own decimal mark decides.
        let start = |text: &String| lang.pick(text.clone(), typed::portable(text, lang));
        let by_column = |column: String| {
            self.test_from
                .as_ref()
                .map(start)
                .map_or(Split::Column(column.clone()), |start| Split::From { column, start })
        };
        let mut recipe = Recipe {
            predictors: self.predictors.clone(),
            excluded: self.exclude.clone(),
            references: self.reference.clone(),
            expected: self.expect.clone(),
            missing: self.missing,
            group: self.group.clone(),
            forest: ForestSize { trees: self.trees, variables: self.split_variables },
            split: self.split.clone().map(by_column).or(self.holdout.map(Split::Holdout)).unwrap_or_default(),
            seed: self.seed,
            priors: self.priors,
            network: NetworkShape { units: self.hidden, activation: self.activation },
            filters: Filters {
                least_iv: self.min_iv,
                most_p_value: self.max_p,
                least_auc: self.min_auc,
                most_correlation: self.max_correlation,
                least_eta: self.min_eta,
            },
            forced: self.force.clone(),
            ..self.outcome.recipe()
        };
        self.shape.iter().for_each(|(column, shape)| recipe.bin_rule(column).shape = *shape);
        self.special.iter().for_each(|(column, codes)| recipe.bin_rule(column).special.extend(codes));
        self.edges.iter().for_each(|(column, edges)| recipe.bin_rule(column).edges = Some(edges.clone()));
        recipe
    }
}

impl FitArgs {
    pub fn recipe(&self, lang: Lang) -> Recipe {
        let scorecard = self.scorecard.then(|| self.points.unwrap_or_default());
        let squares = self.square.iter().cloned().map(Addition::Square);
        Recipe {
            terms: self.spline.iter().cloned().chain(squares).chain(self.interaction.iter().cloned()).collect(),
            cluster: self.cluster.clone(),
            intervals: self.intervals,
            units: self.per.clone(),
            link: self.link,
            robust: self.robust,
            firth: self.firth,
            selection: self.select,
            challenger: self.model,
            calibration: self.calibrate,
            scorecard,
            ..self.study.recipe(lang)
        }
    }
}
