//! The sections that judge the model: its tests, its validation and its scale.

use ardoise_chart::Plot;
use ardoise_credit::Model;
use ardoise_engine::fit::classification_grid;
use ardoise_engine::study::{Judging, Modelling, OtherScore};
use ardoise_engine::validate::{Basis, Groups, Validation};
use ardoise_text::{Grid, Lang, tr};

use crate::Document;
use crate::plots::{self, validation as views};

pub fn tests(document: &mut Document, judging: &Judging, modelling: &Modelling) {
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
             {found} on the training rows ({p}).",
            "Le test de Hosmer et Lemeshow compare défauts attendus et observés par groupes de PD croissante, et \
             trouve {found} sur les lignes d’apprentissage ({p})."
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
    let cut = curves.chosen(judging.threshold);
    let figure = document.next_figure();
    let table = document.next_table();
    let auc = lang.fixed(report.auc, 3);
    let [threshold, caught, kept] =
        [cut.threshold, curves.sensitivity(&cut), curves.specificity(&cut)].map(|share| lang.percent(share, 1));
    let which = match judging.threshold {
        Some(_) => lang.pick("the chosen threshold", "seuil choisi"),
        None => lang.pick("Youden’s threshold", "seuil de Youden"),
    };
    document.say(tr!(
        lang,
        "The area under the ROC curve (AUC, {figure}) is the chance that a default gets a higher PD than a sound \
         loan. The AUC on the training rows is {auc}. At {which}, a PD of {threshold}, the model catches \
         {caught} of the defaults and accepts {kept} of the sound loans ({table}).",
        "L’aire sous la courbe ROC (AUC, {figure}) est la probabilité qu’un défaut reçoive une PD plus forte qu’un \
         prêt sain. L’AUC sur les lignes d’apprentissage vaut {auc}. Au {which}, une PD de {threshold}, le \
         modèle détecte {caught} des défauts et accepte {kept} des prêts sains ({table})."
    ));
    let cut_off = judging.cut_off_of(&modelling.model).map(|cut_off| lang.percent(cut_off, 1));
    if let Some(cut_off) = cut_off.filter(|cut_off| *cut_off != threshold) {
        document.note(tr!(
            lang,
            "That threshold only serves to classify these rows. Lending decisions follow the cut-off, near {cut_off}.",
            "Ce seuil ne sert qu’à classer ces lignes. Les décisions d’octroi suivent le seuil retenu, voisin de {cut_off}."
        ));
    }
    let title = tr!(lang, "ROC curve on the training rows", "Courbe ROC sur les lignes d’apprentissage");
    document.chart(Plot { title, ..plots::fit::roc(curves, report.auc, cut, lang) });
    document.table(classification_grid(curves, &cut, lang));
}

fn outcome(validation: &Validation, auc_name: &str, lang: Lang) -> String {
    let [loans, defaults] = [validation.loans, validation.defaults].map(|count| lang.brief(count));
    let [auc, gini] = [validation.auc, validation.gini].map(|figure| lang.fixed(figure, 3));
    tr!(
        lang,
        "Of these {loans} loans, {defaults} defaulted. The {auc_name} is {auc}, a Gini index of {gini}",
        "Sur ces {loans} prêts, {defaults} ont fait défaut. L’{auc_name} vaut {auc}, soit un indice de Gini de {gini}"
    )
}

pub fn validation(document: &mut Document, judging: &Judging, modelling: &Modelling) {
    let lang = document.lang;
    let judgement = &modelling.judgement;
    let new_loans = judgement.new_loans.as_ref().zip(modelling.validation.as_ref());
    let newer = judgement.second.as_ref().zip(modelling.back_test.as_ref());
    let other = judging.validated.as_ref().zip(modelling.other_validation.as_ref());
    if new_loans.is_none() && newer.is_none() && other.is_none() {
        return;
    }
    document.section("Validation", "Validation");
    if let Some((trial, unseen)) = new_loans {
        let method = trial.basis.explain(lang);
        let table = document.next_table();
        let outcome = outcome(unseen, &trial.basis.auc_name(lang), lang);
        document.say(tr!(
            lang,
            "A model flatters itself on the loans that it was fitted on, so it is judged on new ones. {method} \
             {outcome} ({table}).",
            "Un modèle paraît meilleur sur les prêts qui ont servi à l’estimer : on le juge donc sur de nouveaux prêts. \
             {method} {outcome} ({table})."
        ));
        document.table(unseen.judged_grid(&trial.basis, judgement, lang));
        if trial.basis == Basis::Folds {
            document.note(tr!(
                lang,
                "The AUC is the mean of the five folds’. The other figures and the curves take the folds together.",
                "L’AUC est la moyenne de celles des cinq plis. Les autres chiffres et les courbes réunissent les plis."
            ));
        }
        segments(document, judging, modelling, unseen);
        document.chart(views::named_roc(unseen, &trial.basis, lang));
        [views::cap, views::ks, views::distributions].iter().for_each(|view| document.chart(view(unseen, lang)));
        unseen.mean_pd.iter().for_each(|_| document.chart(views::calibration(unseen, lang)));
        document.chart(views::strategy(unseen, lang));
        let table = document.next_table();
        document.say(tr!(
            lang,
            "A cut-off trades defaults missed against sound clients refused. {table} sets out that choice.",
            "Un seuil arbitre entre défauts manqués et clients sains refusés. Le {table} expose ce choix."
        ));
        document.table(modelling.model.with_points(unseen.thresholds_grid(lang), lang));
        if newer.is_none() && other.is_none() {
            cut_offs_weighed(document, judging, unseen, Some(&modelling.model));
        }
        chosen_cut_off(document, judging, modelling, unseen, &trial.basis);
    }
    if let Some((trial, newer)) = newer {
        let table = document.next_table();
        let outcome = outcome(newer, &trial.basis.auc_name(lang), lang);
        document.say(tr!(
            lang,
            "The finished model is also applied to a second file. {outcome} ({table}).",
            "Le modèle achevé est aussi appliqué à un second fichier. {outcome} ({table})."
        ));
        document.table(newer.judged_grid(&trial.basis, judgement, lang));
        segments(document, judging, modelling, newer);
        if other.is_none() {
            cut_offs_weighed(document, judging, newer, Some(&modelling.model));
        }
        chosen_cut_off(document, judging, modelling, newer, &trial.basis);
        modelling.shifts.iter().for_each(|shifts| document.table(shifts.grid(lang)));
    }
    if let Some((score, validation)) = other {
        other_score(document, score, validation, judgement.second.is_some());
        segments(document, judging, modelling, validation);
        cut_offs_weighed(document, judging, validation, None);
    }
    modelling.groups.iter().for_each(|groups| by_group(document, groups));
}

fn by_group(document: &mut Document, groups: &Groups) {
    let lang = document.lang;
    let table = document.next_table();
    let column = lang.quote(&groups.column);
    let summary = groups.summary(lang);
    document.say(tr!(
        lang,
        "{table} compares acceptance and errors between the groups of {column}. {summary}",
        "Le {table} compare l’acceptation et les erreurs entre les groupes de {column}. {summary}"
    ));
    document.table(groups.grid(lang));
    document.note(Groups::note(lang).into());
}

/// A kept model or a column of scores, which the user validated beside the study's model.
fn other_score(document: &mut Document, score: &OtherScore, validation: &Validation, on_second_file: bool) {
    let lang = document.lang;
    let what = match score {
        OtherScore::Model(model) => tr!(lang, "the model ", "le modèle ") + &lang.quote(model.name.get(lang)),
        OtherScore::Column(column) => tr!(lang, "the column ", "la colonne ") + &lang.quote(&column.score),
    };
    let rows = match on_second_file {
        true => lang.pick("the second file", "le second fichier"),
        false => lang.pick(
            "the whole portfolio, which flatters it if it was built on these loans",
            "tout le portefeuille, ce qui le flatte s’il a été construit sur ces prêts",
        ),
    };
    let table = document.next_table();
    let outcome = outcome(validation, lang.pick("AUC of that score", "AUC de ce score"), lang);
    document.say(tr!(
        lang,
        "Another score, {what}, is judged on {rows}. {outcome} ({table}).",
        "Un autre score, {what}, est jugé sur {rows}. {outcome} ({table})."
    ));
    let title = tr!(lang, "Validation of the other score", "Validation de l’autre score");
    document.table(Grid { title, ..validation.summary_grid(lang) });
    if !validation.grades.is_empty() {
        let title = tr!(lang, "Back-test of the other score", "Contrôle de l’autre score par note");
        document.table(Grid { title, ..validation.grades_grid(lang) });
    }
}

fn segments(document: &mut Document, judging: &Judging, modelling: &Modelling, validation: &Validation) {
    let lang = document.lang;
    let Some(column) = judging.segment.as_ref().filter(|_| !validation.segments.is_empty()) else { return };
    let column = lang.quote(modelling.fitted.report.names.variable(column));
    let table = document.next_table();
    document.say(tr!(
        lang,
        "{table} breaks these results down by {column}.",
        "Le {table} détaille ces résultats selon {column}."
    ));
    document.table(validation.segments_grid(lang));
}

/// The cut-offs for the cost and the acceptance that the user gave, if any. `own` is the study's model, if the scores are its.
fn cut_offs_weighed(document: &mut Document, judging: &Judging, validation: &Validation, own: Option<&Model>) {
    let lang = document.lang;
    let with_points = |grid| match own {
        Some(model) => model.with_points(grid, lang),
        None => grid,
    };
    if let Some(ratio) = judging.cost_ratio {
        let cost = lang.brief(ratio);
        let table = document.next_table();
        let cheapest = validation.cheapest(ratio);
        let finding = match cheapest {
            Some(_) => {
                tr!(lang, "the cheapest cut-off is that of {table}", "le seuil le moins coûteux est celui du {table}")
            }
            None => tr!(lang, "it is cheapest to refuse nobody", "le moins cher est de ne refuser personne"),
        };
        document.say(tr!(
            lang,
            "If a missed default costs {cost} times as much as a refused sound client, {finding}.",
            "Si un défaut manqué coûte {cost} fois ce que coûte un client sain refusé, {finding}."
        ));
        cheapest.iter().for_each(|cut| document.table(with_points(validation.cheapest_grid(*cut, lang))));
    }
    if let Some((share, cut)) = judging.share_accepted.and_then(|share| Some((share, validation.accepting(share)?))) {
        let share = lang.percent(share, 1);
        let table = document.next_table();
        document.say(tr!(
            lang,
            "{table} gives the cut-off that comes nearest to accepting {share} of the applicants.",
            "Le {table} donne le seuil qui approche le mieux {share} de demandeurs acceptés."
        ));
        document.table(with_points(validation.acceptance_grid(cut, lang)));
    }
}

/// What the cut-off that set the scale's decisions does on some loans.
fn chosen_cut_off(
    document: &mut Document,
    judging: &Judging,
    modelling: &Modelling,
    validation: &Validation,
    basis: &Basis,
) {
    let lang = document.lang;
    let Some(cut) = judging.cut_off_of(&modelling.model).and_then(|cut_off| validation.cut_at(cut_off)) else { return };
    let rule = modelling.model.refusal_rule(cut.threshold, lang);
    let table = document.next_table();
    let on = basis.place(lang);
    document.say(tr!(
        lang,
        "{table} shows what the chosen cut-off does {on}. {rule}",
        "Le {table} montre l’effet du seuil retenu {on}. {rule}"
    ));
    document.table(validation.matrices_grid(
        &tr!(lang, "The chosen cut-off, {on}", "Le seuil retenu, {on}"),
        &[cut],
        lang,
    ));
}

pub fn scale(document: &mut Document, judging: &Judging, modelling: &Modelling, second: Option<&str>) {
    let lang = document.lang;
    let table = document.next_table();
    document.section("Rating scale", "Grille de notation");
    document.say(tr!(
        lang,
        "The scale gives each applicant a grade, and each grade a decision ({table}).",
        "La grille donne à chaque demandeur une note, et à chaque note une décision ({table})."
    ));
    if let Some(cut_off) = judging.cut_off_of(&modelling.model) {
        let rule = modelling.model.refusal_rule(cut_off, lang);
        document.say(tr!(
            lang,
            "Its decisions follow the chosen cut-off. {rule}",
            "Ses décisions suivent le seuil retenu. {rule}"
        ));
    }
    document.table(modelling.model.scale_grid(lang));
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
    document.table(if second.is_none() { tested.training_grades_grid(lang) } else { tested.grades_grid(lang) });
    document.note(tested.grades_note(lang));
    document.chart(views::grades(tested, lang));
}
