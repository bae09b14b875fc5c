//! The section on the model: its form, how it was chosen, and what its coefficients say.

use ardoise_credit::model::Link;
use ardoise_engine::fit::{Coefficient, Report};
use ardoise_engine::study::{Modelling, Study};
use ardoise_text::{Lang, tr};

use crate::{Document, Piece, plots};

pub fn summary(study: &Study, modelling: &Modelling, with_scale: bool, lang: Lang) -> String {
    let report = &modelling.fitted.report;
    let title = report.title(lang);
    let verdict = report.verdict(&modelling.judgement, lang);
    let figures = modelling.judgement.figures(lang);
    let variables = lang.counted(report.selected.len(), ["variable", "variables"], ["variable", "variables"]);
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

pub fn estimation(document: &mut Document, modelling: &Modelling) {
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
    document.pieces.push(Piece::Formula(vec![vec![link.into()], report.equation(lang)]));
    let choices = report.choices_made(lang);
    if !choices.is_empty() {
        document.say(tr!(lang, "It rests on these choices:", "Il repose sur les choix suivants :"));
        document.list(choices);
    }
    if !report.selection.is_empty() {
        let table = document.next_table();
        document.say(tr!(lang, "{table} retraces the selection.", "Le {table} retrace la sélection."));
        document.table(report.selection_grid(lang));
    }
    let table = document.next_table();
    let reading = strongest(report, lang).unwrap_or_default();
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
        "{table} gives the estimates. The constant aside, {which} from zero by Wald’s test at the 5% level. {reading}",
        "Le {table} donne les estimations. Hors constante, {which} de zéro selon le test de Wald, au seuil de 5 %. \
         {reading}"
    ));
    document.table(report.coefficients_grid(lang));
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
    } else if report.link == Link::Logit {
        let figure = document.next_figure();
        document.say(tr!(
            lang,
            "{figure} puts the odds ratios on a common scale, with their 95% intervals. Above 1, the risk is higher.",
            "La {figure} met les rapports de cotes sur une même échelle, avec leur intervalle à 95 %. Au-dessus de 1, \
             le risque est accru."
        ));
        document.chart(plots::fit::odds_ratios(report, lang));
    }
}

fn is_clear(term: &Coefficient) -> bool {
    !term.unreliable && term.p_value.is_some_and(|p_value| p_value < 0.05)
}

/// The odds ratio of the clearest term, in words.
fn strongest(report: &Report, lang: Lang) -> Option<String> {
    let clear = report.coefficients.iter().filter(|term| term.variable.is_some() && is_clear(term));
    let term = clear.max_by(|a, b| a.wald.unwrap_or(0.0).total_cmp(&b.wald.unwrap_or(0.0)))?;
    let name = lang.quote(term.variable.as_ref()?);
    let opening = tr!(lang, "The clearest effect is that of {name}.", "L’effet le plus net est celui de {name}.");
    let Some(ratios) = report.comparable_odds_ratio(term).filter(|_| !report.scorecard) else { return Some(opening) };
    let [low, ratio, high] = ratios.map(|ratio| lang.fixed(ratio, 2));
    let effect = report.effects.iter().find(|effect| Some(&effect.variable) == term.variable.as_ref())?;
    let change = match term.level.as_ref().zip(effect.reference.as_ref()) {
        Some((level, reference)) => {
            let [level, reference] = [level, reference].map(|level| lang.quote(level));
            tr!(lang, "{level} rather than {reference}", "{level} plutôt que {reference}")
        }
        None => {
            let size = lang.brief(effect.std_dev?);
            tr!(lang, "one more standard deviation ({size})", "un écart type de plus ({size})")
        }
    };
    Some(tr!(
        lang,
        "{opening} Other things equal, {change} multiplies the odds of default by {ratio} (95% interval: {low} to \
         {high}).",
        "{opening} Toutes choses égales par ailleurs, {change} multiplie la cote de défaut par {ratio} (intervalle à \
         95 % : de {low} à {high})."
    ))
}
