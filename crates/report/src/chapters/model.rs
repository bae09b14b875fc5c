//! The section on the model: its form, how it was chosen, and what its coefficients say.

use std::collections::BTreeSet;

use ardoise_credit::model::{self, Link};
use ardoise_engine::fit::{Coefficient, Report};
use ardoise_engine::prepare::Step;
use ardoise_engine::recipe::{Recipe, Selection};
use ardoise_engine::study::{Modelling, Study};
use ardoise_engine::with_labels;
use ardoise_text::{Lang, tr};

use crate::{Document, Piece, plots};

pub fn summary(study: &Study, modelling: &Modelling, with_scale: bool, lang: Lang) -> String {
    let report = &modelling.fitted.report;
    let title = report.title(lang);
    let verdict = report.verdict(&modelling.judgement, lang);
    let figures = modelling.judgement.figures(lang);
    // A flag of blanks is not one more variable to the reader.
    let columns = report.readings.iter().map(|reading| Step::flagged(&reading.variable).unwrap_or(&reading.variable));
    let variables =
        lang.counted(columns.collect::<BTreeSet<_>>().len(), ["variable", "variables"], ["variable", "variables"]);
    let scale = with_scale.then(|| {
        let grades = lang.counted(modelling.model.scale.bands.len(), ["grade", "grades"], ["note", "notes"]);
        tr!(lang, ", and turns it into a scale of {grades}", ", et la traduit en une grille de {grades}")
    });
    let scale = scale.unwrap_or_default();
    let cut_off = study.judging.cut_off_of(&modelling.model).map(|cut_off| {
        let rule = modelling.model.refusal_rule(cut_off, lang);
        tr!(lang, " A cut-off was chosen. {rule}", " Un seuil a été retenu. {rule}")
    });
    let cut_off = cut_off.unwrap_or_default();
    tr!(
        lang,
        "This study estimates the probability that a borrower defaults (PD) from {variables}{scale}. {title}. \
         {verdict} {figures}{cut_off}",
        "Cette étude estime la probabilité de défaut (PD) d’un emprunteur à partir de {variables}{scale}. {title}. \
         {verdict} {figures}{cut_off}"
    )
}

pub fn estimation(document: &mut Document, recipe: &Recipe, modelling: &Modelling) {
    let lang = document.lang;
    let report = &modelling.fitted.report;
    document.section("The model", "Le modèle");
    let (form, link) = match report.link {
        Link::Logit => (lang.pick("a logistic regression", "une régression logistique"), "PD = 1 / (1 + exp(−S))"),
        Link::Probit => (lang.pick("a probit regression", "une régression probit"), "PD = Φ(S)"),
    };
    let entry = match report.scorecard {
        true => lang.pick(
            "Each variable is cut into bins, and enters as its bin’s weight of evidence (WoE).",
            "Chaque variable est découpée en classes, et entre par le poids de preuve (WoE) de sa classe.",
        ),
        false if report.coefficients.iter().any(|term| !term.factors.is_empty()) => lang.pick(
            "A category enters as one indicator for each level but its reference, and a number as it is, with its \
             square or as a restricted cubic spline. An interaction is the product of two variables’ terms.",
            "Une catégorie y figure par une indicatrice pour chaque modalité hors référence, et une variable numérique \
             telle quelle, avec son carré ou en spline cubique restreinte. Une interaction est le produit des termes \
             de deux variables.",
        ),
        false => lang.pick(
            "A number enters as it is, and a category as one indicator for each level but its reference.",
            "Une variable numérique y figure telle quelle, et une catégorie par une indicatrice pour chaque \
             modalité hors référence.",
        ),
    };
    document.say(tr!(
        lang,
        "The model is {form}, which links the PD to a sum S of the borrower’s characteristics. {entry}",
        "Le modèle est {form}, qui relie la PD à une somme S des caractéristiques de l’emprunteur. {entry}"
    ));
    let lines = [vec![link.into()], report.equation(lang)].into_iter().chain(report.spline_equations(lang));
    document.pieces.push(Piece::Formula(lines.collect()));
    let choices = report.choices_made(lang);
    if !choices.is_empty() {
        document.say(tr!(lang, "It rests on these choices:", "Il repose sur les choix suivants :"));
        document.list(choices);
    }
    fills(document, modelling);
    if !report.selection.is_empty() {
        let table = document.next_table();
        let rule = selection_rule(recipe.selection, lang);
        document.say(tr!(lang, "{table} retraces the selection.{rule}", "Le {table} retrace la sélection.{rule}"));
        document.table(report.selection_grid(lang));
    }
    let table = document.next_table();
    let notes = reading_notes(report, lang);
    let terms = || report.coefficients.iter().filter(|term| term.variable.is_some());
    let clear = terms().filter(|term| is_clear(term)).count();
    let all = terms().count();
    let which = match clear {
        0 => tr!(lang, "none differs", "aucune ne diffère"),
        _ if clear == all => tr!(lang, "each differs", "chacune diffère"),
        1 => tr!(lang, "one of the {all} differs", "une sur {all} diffère"),
        _ => tr!(lang, "{clear} of the {all} differ", "{clear} sur {all} diffèrent"),
    };
    document.say(tr!(
        lang,
        "{table} gives the estimates. The constant aside, {which} from zero by Wald’s test at the 5% level.{notes}",
        "Le {table} donne les estimations. Hors constante, {which} de zéro selon le test de Wald, au seuil de 5 %.\
         {notes}"
    ));
    document.table(report.coefficients_grid(lang));
    effects(document, report);
    if report.scorecard {
        let table = document.next_table();
        let reading = modelling.model.reading(lang);
        document.say(tr!(
            lang,
            "{table} restates the model as points, and the tables after it give the loans behind each bin. {reading}",
            "Le {table} traduit le modèle en points, et les suivants donnent les prêts de chaque classe. {reading}"
        ));
        document.table(modelling.model.terms_grid(lang));
        modelling.bins.iter().for_each(|binned| document.table(binned.grid(lang)));
    } else if report.coefficients.iter().any(|term| report.shown_odds_ratio(term).is_some()) {
        let figure = document.next_figure();
        document.say(tr!(
            lang,
            "{figure} shows the same odds ratios, with their 95% intervals. Above 1, the risk is higher.",
            "La {figure} montre ces rapports de cotes, avec leur intervalle à 95 %. Au-dessus de 1, \
             le risque est accru."
        ));
        document.chart(plots::fit::odds_ratios(report, lang));
    }
}

/// Without these values, the equation could not be applied to a row with blanks.
fn fills(document: &mut Document, modelling: &Modelling) {
    let lang = document.lang;
    let has_blanks = |name: &str| modelling.profile.column(name).is_some_and(|column| column.missing > 0);
    let is_used = |step: &&model::Step| matches!(step, model::Step::Fill { variable, .. } if has_blanks(variable));
    let describe =
        |step: &model::Step| with_labels(&step.describe(lang), &modelling.fitted.report.names.codebook, lang);
    let fills: Vec<String> = modelling.model.steps.iter().filter(is_used).map(describe).collect();
    if !fills.is_empty() {
        document.say(tr!(lang, "Blanks take these values:", "Les vides prennent les valeurs suivantes :"));
        document.list(fills);
    }
}

/// The level of the selections that go by tests.
fn selection_rule(selection: Option<Selection>, lang: Lang) -> &'static str {
    match selection {
        Some(Selection::Forward) => lang.pick(
            " A variable enters if its score test is significant at the 5% level.",
            " Une variable entre si son test du score est significatif au seuil de 5 %.",
        ),
        Some(Selection::Backward) => lang.pick(
            " A variable leaves unless its Wald test is significant at the 5% level.",
            " Une variable est retirée si son test de Wald n’est pas significatif au seuil de 5 %.",
        ),
        Some(Selection::Stepwise) => lang.pick(
            " A variable enters by its score test and leaves by its Wald test, both at the 5% level.",
            " Une variable entre selon son test du score et sort selon son test de Wald, au seuil de 5 %.",
        ),
        _ => "",
    }
}

fn is_clear(term: &Coefficient) -> bool {
    !term.unreliable && term.p_value.is_some_and(|p_value| p_value < 0.05)
}

/// What each variable does to the risk, in words.
fn effects(document: &mut Document, report: &Report) {
    let lang = document.lang;
    document.say(tr!(
        lang,
        "Other things equal, and at the 5% level, the variables have these effects:",
        "Toutes choses égales par ailleurs, et au seuil de 5 %, les variables ont les effets suivants :"
    ));
    document.list(report.sentences(lang));
}

/// How to read the odds ratios of a model with units, curves or interactions.
fn reading_notes(report: &Report, lang: Lang) -> String {
    let has_ratios = report.link == Link::Logit && !report.scorecard;
    let notes = [
        (
            has_ratios && report.coefficients.iter().any(|term| report.per(term, lang).is_some()),
            lang.pick(
                " Estimates are for a rise of 1, and odds ratios for the rise under “Per”, where there is one.",
                " Les estimations valent pour une hausse de 1, et les rapports de cotes pour celle de la colonne \
                 « Pour », s’il y en a une.",
            ),
        ),
        (
            report.readings.iter().any(|reading| reading.curved),
            lang.pick(
                " The terms of a square or a spline are read together, not one by one.",
                " Les termes d’un carré ou d’une spline se lisent ensemble, et non un à un.",
            ),
        ),
        (
            report.effects.iter().any(|effect| !effect.parents.is_empty()),
            lang.pick(
                " Where two variables interact, the row of each holds when the other is zero or at its reference.",
                " Quand deux variables interagissent, la ligne de chacune vaut lorsque l’autre est nulle ou à sa \
                 référence.",
            ),
        ),
    ];
    notes.into_iter().filter(|(holds, _)| *holds).map(|(_, note)| note).collect()
}
