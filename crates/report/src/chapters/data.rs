//! The sections on the data, and on each variable alone.

use ardoise_engine::explore::{Contrasted, Contrasts};
use ardoise_engine::fit::Fit;
use ardoise_engine::screen::{Screened, Screening};
use ardoise_engine::study::Modelling;
use ardoise_engine::with_labels;
use ardoise_text::{Cell, Grid, tr};

use crate::Document;

pub fn sample(document: &mut Document, fit: &Fit, modelling: &Modelling, file: &str) {
    let lang = document.lang;
    let profile = &modelling.profile;
    let report = &modelling.fitted.report;
    let outcome = &fit.recipe.outcome;
    document.section("Data and exclusions", "Données et exclusions");
    let rows = lang.rows(modelling.rows_in_file);
    let reading = profile.reading.describe(lang).join(", ");
    let codebook = &report.names.codebook;
    let column = with_labels(&lang.quote(&outcome.column), codebook, lang);
    let [bad, good] = [&outcome.bad, &outcome.good].map(|codes| {
        lang.quote_all(&codes.iter().map(|code| codebook.level(&outcome.column, code).into()).collect::<Vec<_>>())
    });
    let sound = match outcome.good.is_empty() {
        true => tr!(lang, "Its other value marks a sound loan.", "Son autre valeur désigne un prêt sain."),
        false => tr!(
            lang,
            "Sound loans are those with {good}, and other values are left out.",
            "Les prêts sains sont ceux à {good} ; les autres valeurs sont écartées."
        ),
    };
    document.say(tr!(
        lang,
        "The data come from {file}, a file of {rows} ({reading}). Default is {bad} in the column {column}. {sound}",
        "Les données proviennent de {file}, un fichier de {rows} ({reading}). Le défaut est {bad} dans la colonne \
         {column}. {sound}"
    ));
    if !fit.data.steps.is_empty() {
        document.say(tr!(lang, "They were prepared in this order:", "Elles ont été préparées dans cet ordre :"));
        let steps = fit.data.steps.iter().zip(&profile.step_effects);
        let steps = steps.map(|(step, effect)| format!("{} — {}", step.describe(lang), effect.get(lang)));
        document.list(steps.map(|step| with_labels(&step, codebook, lang)).collect());
    }

    let table = document.next_table();
    let used = lang.rows(report.rows_used);
    let tested = report.test.as_ref().map_or(0, |test| test.rows);
    let dropped = profile.rows.saturating_sub(report.rows_used + tested);
    let causes =
        lang.pick(" The warnings say why rows were left out.", " Les avertissements expliquent les exclusions.");
    let causes = if dropped > 0 { causes } else { "" };
    let rate = lang.percent(report.defaults as f64 / report.loans as f64, 1);
    document.say(tr!(
        lang,
        "{table} accounts for every row. The model is estimated on {used}, whose default rate is {rate}.{causes}",
        "Le {table} rend compte de chaque ligne. Le modèle est estimé sur {used}, dont le taux de défaut est de \
         {rate}.{causes}"
    ));
    let counts = [
        (lang.pick("In the file", "Dans le fichier"), modelling.rows_in_file),
        (
            lang.pick("Left out by the preparation", "Écartées par la préparation"),
            modelling.rows_in_file - profile.rows,
        ),
        (lang.pick("Left out: unknown outcome or blank", "Écartées : issue inconnue ou valeur vide"), dropped),
        (lang.pick("Held out for testing", "Réservées au test"), tested),
        (lang.pick("Used to estimate the model", "Utilisées pour l’estimation"), report.rows_used),
    ];
    document.table(Grid::new(
        lang.pick("From the file to the sample", "Du fichier à l’échantillon"),
        &lang.pick(["Rows", "Number"], ["Lignes", "Nombre"]),
        counts.map(|(name, count)| vec![Cell::text(name), Cell::count(count)]),
    ));
    document.table(profile.columns_grid(lang));
    if let Some(contrasts) = &modelling.contrasts {
        by_outcome(document, contrasts);
    }
}

fn by_outcome(document: &mut Document, contrasts: &Contrasts) {
    let lang = document.lang;
    let table = document.next_table();
    let differs = |variable: &&Contrasted| variable.p_value.is_some_and(|p_value| p_value < 0.05);
    let count = contrasts.variables.iter().filter(differs).count();
    let all = contrasts.variables.len();
    let variables = lang.counted(count, ["variable", "variables"], ["variable", "variables"]);
    let finding = match count {
        0 => tr!(lang, "No difference is significant at 5%.", "Aucune différence n’est significative au seuil de 5 %."),
        _ => tr!(
            lang,
            "The difference is significant at 5% for {variables} out of {all}.",
            "La différence est significative au seuil de 5 % pour {variables} sur {all}."
        ),
    };
    document.say(tr!(
        lang,
        "{table} compares sound loans with defaults, on every row whose outcome is known. {finding}",
        "Le {table} compare les prêts sains aux prêts en défaut, sur toutes les lignes dont l’issue est connue. \
         {finding}"
    ));
    document.table(contrasts.grid(lang));
    document.note(contrasts.footnote(lang));
    if let Some(moments) = contrasts.moments_grid(lang) {
        document.table(moments);
    }
}

pub fn screening(document: &mut Document, screening: &Screening) {
    let lang = document.lang;
    document.section("Screening of the variables", "Analyse univariée");
    let mut strongest: Vec<&Screened> = Vec::new();
    for variable in &screening.variables {
        strongest.insert(strongest.partition_point(|other| other.iv >= variable.iv), variable);
    }
    let named = |variable: &&Screened| format!("{} ({})", lang.quote(variable.title()), lang.fixed(variable.iv, 2));
    let table = document.next_table();
    let best = lang.list(&strongest.iter().take(3).map(named).collect::<Vec<_>>());
    let weak = strongest.iter().filter(|variable| variable.iv < 0.02).count();
    let all = strongest.len();
    let weak = match weak {
        0 => String::new(),
        _ => tr!(lang, " It is negligible for {weak} out of {all}.", " Elle est négligeable pour {weak} sur {all}."),
    };
    let highest = lang.pick(
        ["The highest IV belongs", "The highest belong"],
        ["La plus forte revient", "Les plus fortes reviennent"],
    );
    let highest = highest[usize::from(all > 1)];
    document.say(tr!(
        lang,
        "Each candidate is first measured alone, on the training rows ({table}). Its information value (IV) says how \
         far it sets defaults apart from sound loans: by custom, under 0.02 is negligible and over 0.3 is strong. \
         {highest} to {best}.{weak}",
        "Chaque variable est d’abord mesurée seule, sur les lignes d’apprentissage ({table}). Sa valeur \
         d’information (IV) dit à quel point elle distingue les défauts des prêts sains : l’usage la juge \
         négligeable sous 0,02 et forte au-delà de 0,3. {highest} à {best}.{weak}"
    ));
    document.table(screening.grid(lang));
}
