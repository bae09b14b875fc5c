//! Options that were given, and that the rest of the command leaves without effect.

use ardoise_credit::capital::Rules;
use ardoise_engine::Notice;
use ardoise_engine::recipe::{Calibrate, Challenger, Missing, Recipe, Selection, Split};
use ardoise_table::cell::fold;
use ardoise_text::{Lang, Text, tr};
use clap::ArgMatches;
use clap::parser::ValueSource;

use crate::command::Command;
use crate::recipe::FitArgs;

const FOREST: &[&str] = &["trees", "split_variables"];
const BINS: &[&str] = &["shape", "special", "edges"];
const FILTERS: &[&str] = &["min_iv", "max_p", "min_auc", "min_eta", "max_correlation"];
const DRAWS: &[&str] = &["seed", "group"];

/// Some options, by their names in the argument structs, and why they do nothing, in English and in French.
struct Idle(&'static [&'static str], [&'static str; 2]);

const NO_FOREST: Idle = Idle(FOREST, ["no forest is grown", "aucune forêt n’est construite"]);
const NO_NETWORK: Idle = Idle(&["hidden", "activation"], ["no network is trained", "aucun réseau n’est entraîné"]);
const NO_PRIORS: Idle =
    Idle(&["priors"], ["only discriminant analysis has them", "seule l’analyse discriminante en a"]);
const NO_BINS: Idle = Idle(BINS, ["only a scorecard has bins", "seule une grille de score a des classes"]);
const NO_REFERENCE: Idle =
    Idle(&["reference"], ["no level is compared with a reference here", "aucune modalité ne sert ici de référence"]);
const NO_SIGNS: Idle = Idle(&["expect"], ["signs are not checked here", "les signes ne sont pas contrôlés ici"]);
const NO_LABELS: Idle = Idle(
    &["labels"],
    ["this command takes none from a codebook", "cette commande ne lit pas de dictionnaire des codes"],
);

/// One warning for each such option. `arguments` are those of the subcommand.
pub fn warnings(command: &Command, arguments: &ArgMatches) -> Vec<Notice> {
    let recipe = match command {
        Command::Screen(args) | Command::Bin(args) | Command::Compare(args) => Some(args.recipe(Lang::En)),
        Command::Fit(args) => Some(args.recipe(Lang::En)),
        _ => None,
    };
    let mut warnings = Vec::new();
    let is_unlabelled = !shows_labels(command) && arguments.ids().any(|id| id == "labels");
    for Idle(options, [en, fr]) in of_command(command).into_iter().chain(is_unlabelled.then_some(NO_LABELS)) {
        for option in options.iter().filter(|option| arguments.value_source(option) == Some(ValueSource::CommandLine)) {
            warnings.push(warning(&option.replace('_', "-"), &Text::new(en, fr)));
        }
    }
    warnings.extend(recipe.iter().flat_map(on_absent_variables));
    warnings
}

fn shows_labels(command: &Command) -> bool {
    use Command::{Bin, Compare, Describe, Fit, Inspect, Screen};
    matches!(command, Inspect(_) | Describe(_) | Screen(_) | Bin(_) | Fit(_) | Compare(_))
}

fn of_command(command: &Command) -> Vec<Idle> {
    match command {
        Command::Screen(_) => vec![NO_FOREST, NO_NETWORK, NO_PRIORS, NO_BINS, NO_REFERENCE],
        Command::Bin(_) => {
            let no_filter = Idle(FILTERS, ["every variable is binned", "toutes les variables sont découpées"]);
            vec![NO_FOREST, NO_NETWORK, NO_PRIORS, NO_REFERENCE, NO_SIGNS, no_filter]
        }
        Command::Compare(_) => vec![NO_SIGNS],
        Command::Fit(args) => of_fit(args),
        Command::Export(args) if args.format != "sql" => {
            vec![Idle(&["dialect"], ["only SQL has dialects", "seul le SQL a des dialectes"])]
        }
        Command::Capital(args) if args.rules == Rules::Basel3 => {
            vec![Idle(&["scaling"], ["Basel III has no such factor", "Bâle III n’a pas ce facteur"])]
        }
        _ => Vec::new(),
    }
}

fn of_fit(args: &FitArgs) -> Vec<Idle> {
    let recipe = args.recipe(Lang::En);
    let kind = recipe.challenger;
    let is_machine = kind.is_some_and(|kind| kind != Challenger::Lda);
    let has_folds = (!args.no_cv && args.code.is_none())
        || matches!(recipe.calibration, Some(Calibrate::Platt | Calibrate::Isotonic));
    let draws = has_folds
        || is_machine
        || matches!(recipe.split, Split::Holdout(_))
        || recipe.missing == Missing::Draw
        || args.study.input.prepare.is_some();
    let cases = [
        (kind != Some(Challenger::Forest), NO_FOREST),
        (kind != Some(Challenger::Forest), Idle(&["tune"], NO_FOREST.1)),
        (kind != Some(Challenger::Network), NO_NETWORK),
        (kind != Some(Challenger::Lda), NO_PRIORS),
        (recipe.scorecard.is_none(), NO_BINS),
        (is_machine || recipe.scorecard.is_some(), NO_REFERENCE),
        (kind.is_some(), NO_SIGNS),
        (
            is_machine,
            Idle(&["select"], ["this kind of model takes every variable", "ce modèle prend toutes les variables"]),
        ),
        (
            kind == Some(Challenger::Lda) && recipe.selection != Some(Selection::Stepwise),
            Idle(
                &["select"],
                [
                    "discriminant analysis has only its stepwise selection, which ran instead",
                    "l’analyse discriminante n’a que sa sélection pas à pas, qui a été appliquée à la place",
                ],
            ),
        ),
        (
            !draws && recipe.split == Split::None,
            Idle(DRAWS, ["nothing is drawn at random", "rien n’est tiré au hasard"]),
        ),
        (args.code.is_some(), Idle(&["influence"], ["only the script is printed", "seul le script est affiché"])),
    ];
    cases.into_iter().filter(|(holds, _)| *holds).map(|(_, idle)| idle).collect()
}

/// Choices about a column that the options keep out of the candidates.
fn on_absent_variables(recipe: &Recipe) -> Vec<Notice> {
    let is_among = |names: &[String], column: &str| names.iter().any(|name| fold(name) == fold(column));
    let is_absent = |column: &str| {
        let unlisted = recipe.predictors.as_ref().is_some_and(|names| !is_among(names, column));
        let is_brought = is_among(&recipe.forced, column) || recipe.terms.iter().any(|term| term.uses(column));
        (unlisted || is_among(&recipe.excluded, column)) && !is_brought
    };
    let references = recipe.references.iter().map(|(column, _)| ("reference", column));
    let expected = recipe.expected.iter().map(|(column, _)| ("expect", column));
    let bins = recipe.bins.iter().map(|rule| ("shape, --special, --edges", &rule.variable));
    let units = recipe.units.iter().map(|(column, _)| ("per", column));
    let absent = references.chain(expected).chain(bins).chain(units).filter(|(_, column)| is_absent(column));
    let warn = |(option, column): (&str, &String)| {
        let why = Text::both(|lang| lang.quote(column) + lang.pick(" is not a predictor", " n’est pas explicative"));
        warning(option, &why)
    };
    absent.map(warn).collect()
}

fn warning(option: &str, why: &Text) -> Notice {
    let message = Text::both(|lang| {
        let why = why.get(lang);
        tr!(lang, "--{option} had no effect: {why}.", "--{option} est resté sans effet : {why}.")
    });
    Notice::new("no_effect", message)
}
