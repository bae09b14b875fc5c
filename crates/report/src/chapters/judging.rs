//! The sections that judge the model: its tests, its validation and its scale.

use ardoise_chart::Plot;
use ardoise_engine::fit::{Fit, classification_grid};
use ardoise_engine::recipe::Split;
use ardoise_engine::study::Modelling;
use ardoise_engine::validate::Validation;
use ardoise_text::{Lang, tr};

use crate::Document;
use crate::plots::{self, validation as views};

pub fn tests(document: &mut Document, modelling: &Modelling) {
    let lang = document.lang;
    let report = &modelling.fitted.report;
    let curves = &modelling.fitted.curves;
    document.section("Tests and goodness of fit", "Tests et qualité de l’ajustement");
    let overall = report.tests.likelihood_ratio.map(|test| {
        let p = lang.p_value(test.p_value);
        match test.p_value < 0.05 {
            true => tr!(
                lang,
                "The likelihood-ratio test rejects the hypothesis that no variable matters ({p}).",
                "Le test du rapport de vraisemblance rejette l’hypothèse qu’aucune variable ne compte ({p})."
            ),
            false => tr!(
                lang,
                "The likelihood-ratio test cannot tell the model from a constant PD ({p}).",
                "Le test du rapport de vraisemblance ne distingue pas le modèle d’une PD constante ({p})."
            ),
        }
    });
    let calibration = report.tests.hosmer_lemeshow.map(|test| {
        let p = lang.p_value(test.p_value);
        let found = match test.p_value < 0.05 {
            true => lang.pick("a gap that chance does not explain", "un écart que le hasard n’explique pas"),
            false => lang.pick("no significant gap", "un écart non significatif"),
        };
        tr!(
            lang,
            "Hosmer and Lemeshow’s test compares expected and observed defaults in groups of rising PD, and finds \
             {found} ({p}).",
            "Le test de Hosmer et Lemeshow compare défauts attendus et observés par groupes de PD croissante, et \
             trouve {found} ({p})."
        )
    });
    let table = document.next_table();
    let opening = tr!(lang, "{table} tests the model as a whole.", "Le {table} teste le modèle dans son ensemble.");
    document.say([opening].into_iter().chain(overall).chain(calibration).collect::<Vec<_>>().join(" "));
    document.table(report.tests_grid(lang));
    document.table(report.groups_grid(lang));
    let table = document.next_table();
    document.say(tr!(
        lang,
        "{table} tests each variable given the others. A variance inflation factor (VIF) well above 1 means that \
         the others partly repeat it.",
        "Le {table} teste chaque variable compte tenu des autres. Un facteur d’inflation de la variance (VIF) bien \
         supérieur à 1 signifie que les autres la répètent en partie."
    ));
    document.table(report.effects_grid(lang));
    document.table(report.criteria_grid(lang));
    let Some(cut) = curves.youden else { return };
    let figure = document.next_figure();
    let table = document.next_table();
    let auc = lang.fixed(report.auc, 3);
    let [threshold, caught, kept] =
        [cut.threshold, curves.sensitivity(&cut), curves.specificity(&cut)].map(|share| lang.percent(share, 1));
    document.say(tr!(
        lang,
        "The area under the ROC curve (AUC, {figure}) is the chance that a default gets a higher PD than a sound \
         loan. It is {auc} on the training rows. At Youden’s threshold, a PD of {threshold}, the model catches \
         {caught} of the defaults and accepts {kept} of the sound loans ({table}).",
        "L’aire sous la courbe ROC (AUC, {figure}) est la probabilité qu’un défaut reçoive une PD plus forte qu’un \
         prêt sain. Elle vaut {auc} sur les lignes d’apprentissage. Au seuil de Youden, une PD de {threshold}, le \
         modèle détecte {caught} des défauts et accepte {kept} des prêts sains ({table})."
    ));
    let title = tr!(lang, "ROC curve on the training rows", "Courbe ROC sur les lignes d’apprentissage");
    document.chart(Plot { title, ..plots::fit::roc(curves, report.auc, cut, lang) });
    document.table(classification_grid(curves, &cut, lang));
}

fn outcome(validation: &Validation, lang: Lang) -> String {
    let [loans, defaults] = [validation.loans, validation.defaults].map(|count| lang.brief(count));
    let [auc, gini] = [validation.auc, validation.gini].map(|figure| lang.fixed(figure, 3));
    tr!(
        lang,
        "On these {loans} loans, of which {defaults} defaulted, the AUC is {auc}, a Gini index of {gini}",
        "Sur ces {loans} prêts, dont {defaults} en défaut, l’AUC vaut {auc}, soit un indice de Gini de {gini}"
    )
}

pub fn validation(document: &mut Document, fit: &Fit, modelling: &Modelling, second: Option<&str>) {
    let lang = document.lang;
    let newer = second.zip(modelling.back_test.as_ref());
    if modelling.validation.is_none() && newer.is_none() {
        return;
    }
    document.section("Validation", "Validation");
    if let Some(unseen) = &modelling.validation {
        let method = match fit.recipe.split {
            Split::None => lang.pick(
                "So the loans are dealt into five folds, and each is scored by a model built anew without it.",
                "Les prêts sont donc répartis en cinq plis, et chacun est noté par un modèle reconstruit sans lui.",
            ),
            _ => lang.pick(
                "So it is judged on the rows that were kept unseen.",
                "Il est donc jugé sur les lignes gardées inédites.",
            ),
        };
        let table = document.next_table();
        let outcome = outcome(unseen, lang);
        document.say(tr!(
            lang,
            "A model flatters itself on the loans that it was fitted on. {method} {outcome} ({table}).",
            "Un modèle se flatte sur les prêts qui ont servi à l’estimer. {method} {outcome} ({table})."
        ));
        document.table(unseen.summary_grid(lang));
        if let Some(mean) = modelling.fitted.report.cross_validated_auc.filter(|_| fit.recipe.split == Split::None) {
            let mean = lang.fixed(mean, 3);
            document.note(tr!(
                lang,
                "This AUC pools the five folds. The summary gives the mean of their own AUCs, {mean}.",
                "Cette AUC réunit les cinq plis. Le résumé donne la moyenne de leurs AUC, {mean}."
            ));
        }
        [views::roc, views::cap, views::ks, views::distributions]
            .iter()
            .for_each(|view| document.chart(view(unseen, lang)));
        unseen.mean_pd.iter().for_each(|_| document.chart(views::calibration(unseen, lang)));
        document.chart(views::strategy(unseen, lang));
        let table = document.next_table();
        document.say(tr!(
            lang,
            "A cut-off trades defaults missed against sound clients refused. {table} sets out that choice.",
            "Un seuil arbitre entre défauts manqués et clients sains refusés. Le {table} expose ce choix."
        ));
        document.table(unseen.thresholds_grid(lang));
    }
    if let Some((file, newer)) = newer {
        let table = document.next_table();
        let outcome = outcome(newer, lang);
        document.say(tr!(
            lang,
            "The finished model is also applied to a second file, {file}. {outcome} ({table}).",
            "Le modèle achevé est aussi appliqué à un second fichier, {file}. {outcome} ({table})."
        ));
        document.table(newer.summary_grid(lang));
        modelling.shifts.iter().for_each(|shifts| document.table(shifts.grid(lang)));
    }
}

pub fn scale(document: &mut Document, modelling: &Modelling, second: Option<&str>) {
    let lang = document.lang;
    let table = document.next_table();
    document.section("Rating scale", "Grille de notation");
    document.say(tr!(
        lang,
        "The scale gives each applicant a grade, and each grade a decision ({table}).",
        "La grille donne à chaque demandeur une note, et à chaque note une décision ({table})."
    ));
    document.table(modelling.model.scale.grid(lang));
    let Some(tested) = &modelling.back_test else { return };
    let table = document.next_table();
    let rows = second.unwrap_or(lang.pick("the portfolio", "le portefeuille"));
    let caveat = lang.pick(
        " The model was fitted on that portfolio, so a newer file would be a sterner test.",
        " Le modèle a été estimé sur ce portefeuille : un fichier plus récent serait un test plus sévère.",
    );
    let caveat = if second.is_none() { caveat } else { "" };
    document.say(tr!(
        lang,
        "{table} compares each grade’s PD with its default rate in {rows}.{caveat}",
        "Le {table} compare la PD de chaque note à son taux de défaut dans {rows}.{caveat}"
    ));
    document.table(tested.grades_grid(lang));
    document.note(tested.grades_note(lang));
    document.chart(views::grades(tested, lang));
}
