//! How the model is estimated. These options start folded.

use std::sync::Arc;

use ardoise_credit::model::{Link, Points};
use ardoise_credit::typed;
use ardoise_engine::recipe::{Calibrate, Missing, Recipe, Selection, Split};
use ardoise_table::Kind;
use ardoise_text::tr;
use leptos::prelude::*;

use crate::state::build::Build;
use crate::state::build::source::Loaded;
use crate::ui::help::{self, method};
use crate::ui::{checkbox, fold, lang, number_field, select, text_field};

/// The fold that holds the method's options.
#[component]
pub fn MethodPanel(
    /// The portfolio, as it was read.
    loaded: Arc<Loaded>,
) -> impl IntoView {
    let build = Build::get();
    fold("method", lang().pick("Method and options", "Méthode et options"), move || {
        view! { <Options loaded=loaded.clone() recipe=build.recipe.get() /> }
    })
}

/// A control for each option of the recipe.
#[component]
fn Options(
    /// The portfolio, as it was read.
    loaded: Arc<Loaded>,
    /// The choices as they stand.
    recipe: Recipe,
) -> impl IntoView {
    let build = Build::get();
    let loaded = &loaded;
    let recipe = &recipe;
    let lang = lang();
    let change = move |change: &dyn Fn(&mut Recipe)| {
        build.recipe.update(|recipe| {
            change(recipe);
            recipe.release_reserved();
        });
    };
    let kinds = [
        ((Link::Logit, false), lang.pick("Logistic regression", "Régression logistique")),
        ((Link::Probit, false), lang.pick("Probit regression", "Régression probit")),
        ((Link::Logit, true), lang.pick("Scorecard", "Grille de score")),
    ];
    let set_kind = move |(link, card): (Link, bool)| {
        change(&|recipe| {
            if card {
                recipe.use_scorecard();
            } else {
                recipe.link = link;
                recipe.scorecard = None;
            }
        });
    };
    let all = (None, lang.pick("None: keep all", "Aucune : tout garder"));
    let selections = [all].into_iter().chain(Selection::MENU.iter().map(|&way| (Some(way), way.name(lang))));
    let blanks = [
        (
            Missing::Drop,
            if recipe.scorecard.is_some() {
                lang.pick("Their own bin", "Leur propre classe")
            } else {
                lang.pick("Leave out the row", "Écarter la ligne")
            },
        ),
        (Missing::Impute, lang.pick("Median or mode", "Médiane ou mode")),
        (Missing::Flag, lang.pick("Fill and flag", "Combler et signaler")),
        (Missing::Draw, lang.pick("Random draw", "Tirage au hasard")),
    ];
    let columns = |kind: Kind| {
        loaded.profile.columns.iter().filter(move |column| column.kind == kind && column.name != recipe.outcome.column)
    };
    let none = || lang.pick("None", "Aucune").to_string();
    let shares = [0.2, 0.25, 0.3, 0.5]
        .map(|share| (Split::Holdout(share), lang.percent(share, 0) + lang.pick(" at random", " au hasard")));
    let marked = columns(Kind::Category)
        .filter(|column| column.levels.iter().any(|level| level.name.eq_ignore_ascii_case("test")));
    let marked =
        marked.map(|column| (Split::Column(column.name.clone()), tr!(lang, "Column ", "Colonne ") + &column.title()));
    let start = if let Split::From { start, .. } = &recipe.split { Some(start.clone()) } else { None };
    let later = columns(Kind::Date).chain(columns(Kind::Number)).map(|column| {
        let start = start.clone().unwrap_or_default();
        (
            Split::From { column: column.name.clone(), start },
            tr!(lang, "From a value of ", "À partir d’une valeur de ") + &column.title(),
        )
    });
    let splits: Vec<_> = [(Split::None, tr!(lang, "None: five folds", "Aucun : cinq plis"))]
        .into_iter()
        .chain(shares)
        .chain(marked)
        .chain(later)
        .collect();
    let start = start.map(|start| {
        let shown = start.parse().map_or(start, |number| lang.plain(number));
        text_field(lang.pick("First date or value tested", "Première date ou valeur testée"), &shown, move |text| {
            change(&|recipe| {
                if let Split::From { start, .. } = &mut recipe.split {
                    *start = typed::portable(&text, lang)
                }
            })
        })
    });
    let others = loaded.profile.columns.iter().filter(|column| column.name != recipe.outcome.column);
    let groups = [(None, none())].into_iter().chain(others.map(|column| (Some(column.name.clone()), column.title())));
    let cluster = select(
        lang.pick("Errors clustered by", "Erreurs en grappes par"),
        groups.clone(),
        &recipe.cluster,
        move |name| {
            // Named one by one, the variables stay the same whichever column makes the clusters.
            build.choose_predictors(|_, used| used);
            change(&|recipe| {
                recipe.cluster = name.clone();
                recipe.robust &= name.is_none();
            })
        },
    );
    let rate = if let Some(Calibrate::Shift(rate)) = recipe.calibration { Some(rate) } else { None };
    let calibrations = [
        (None, lang.pick("None", "Aucun")),
        (
            Some(Calibrate::Shift(rate.unwrap_or(0.05))),
            lang.pick("To a long-run default rate", "Sur un taux de long terme"),
        ),
        (Some(Calibrate::Platt), "Platt"),
        (Some(Calibrate::Isotonic), lang.pick("Isotonic", "Isotonique")),
    ];
    let rate = rate.map(|rate| {
        number_field(lang.pick("Long-run rate (%)", "Taux de long terme (%)"), typed::shift(rate, 2), move |percent| {
            change(&|recipe| recipe.calibration = Some(Calibrate::Shift(typed::shift(percent, -2))))
        })
    });
    let weights = [(None, none())]
        .into_iter()
        .chain(columns(Kind::Number).map(|column| (Some(column.name.clone()), column.title())));
    let scaling = recipe.scorecard.map(|points| {
        let field = |label, value, setting: fn(&mut Points) -> &mut f64| {
            number_field(label, value, move |number| {
                change(&|recipe| recipe.scorecard.iter_mut().for_each(|points| *setting(points) = number))
            })
        };
        [
            field(lang.pick("Reference score", "Score de référence"), points.score, |points| &mut points.score),
            field(lang.pick("At odds of, to 1", "Pour une cote de, contre 1"), points.odds, |points| &mut points.odds),
            field(lang.pick("Points to double the odds", "Points pour doubler la cote"), points.to_double, |points| {
                &mut points.to_double
            }),
        ]
    });
    let kind = select(
        lang.pick("Kind of model", "Type de modèle"),
        kinds,
        &(recipe.link, recipe.scorecard.is_some()),
        set_kind,
    );
    let selection = select(lang.pick("Selection", "Sélection"), selections, &recipe.selection, move |way| {
        change(&|recipe| recipe.selection = way)
    });
    let missing = select(lang.pick("Blanks", "Cases vides"), blanks, &recipe.missing, move |way| {
        change(&|recipe| recipe.missing = way)
    });
    let split = select(lang.pick("Test sample", "Échantillon test"), splits, &recipe.split, move |split| {
        change(&|recipe| recipe.split = split.clone())
    });
    let group = select(lang.pick("Group by", "Grouper par"), groups, &recipe.group, move |name| {
        change(&|recipe| recipe.group = name.clone())
    });
    let calibration = select(lang.pick("Calibration", "Calibrage"), calibrations, &recipe.calibration, move |way| {
        change(&|recipe| recipe.calibration = way)
    });
    let weight =
        select(lang.pick("Frequency weights", "Pondération (effectifs)"), weights, &recipe.weight, move |name| {
            change(&|recipe| recipe.weight = name.clone())
        });
    let seed = number_field(lang.pick("Seed", "Graine"), recipe.seed.into(), move |seed| {
        change(&|recipe| recipe.seed = seed as u32)
    });
    let robust = checkbox(lang.pick("Huber-White errors", "Erreurs de Huber-White"), recipe.robust, move |on| {
        change(&|recipe| {
            recipe.robust = on;
            recipe.cluster.take_if(|_| on);
        })
    });
    let intervals = recipe.scorecard.is_none().then(|| {
        checkbox(
            lang.pick("Give each PD its confidence interval", "Donner à chaque PD son intervalle de confiance"),
            recipe.intervals,
            move |on| change(&|recipe| recipe.intervals = on),
        )
    });
    let firth = checkbox(lang.pick("Firth’s method", "Méthode de Firth"), recipe.firth, move |on| {
        change(&|recipe| recipe.firth = on)
    });
    let topics = [
        &method::PROBIT,
        &method::ROBUST,
        &method::FIRTH,
        &method::SELECTION,
        &method::UNSEEN,
        &help::validation::CALIBRATION,
    ];
    view! {
        <div class="fields">
            {kind}{selection}{missing}{split}{start}{group}{calibration}{rate}{weight}{cluster}{seed}{scaling}
        </div>
        <div class="actions">{robust}{firth}{intervals}{help::button(lang.pick("Method", "Méthode"), &topics)}</div>
    }
}
