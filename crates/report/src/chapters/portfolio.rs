//! The sections on capital, lifetime PDs and provisions: a word on the method, then what the screen showed.

use ardoise_engine::findings::{Block, Figure, Findings};
use ardoise_engine::portfolio::{Plan, Topic};
use ardoise_engine::study::{Role, Study};
use ardoise_text::{Cell, Grid, Lang, tr};

use crate::{Document, Piece};

/// A longer table is a listing, period by period, of what a chart already shows.
const LONGEST: usize = 25;

fn method(topic: Topic, lang: Lang) -> &'static str {
    match topic {
        Topic::Capital => lang.pick(
            "A loan’s expected loss over a year is its PD times its loss given default (LGD) times its exposure \
             (EAD). Capital covers the losses beyond that mean.",
            "La perte attendue d’un prêt sur un an est le produit de sa PD, de sa perte en cas de défaut (LGD) et de \
             son exposition (EAD). Les fonds propres couvrent les pertes au-delà de cette moyenne.",
        ),
        Topic::Survival => lang.pick(
            "Kaplan and Meier’s estimator gives the share of loans not yet in default at each age, counting each \
             loan only while it is observed.",
            "L’estimateur de Kaplan et Meier donne la part des prêts sans défaut à chaque âge, en ne comptant chaque \
             prêt que tant qu’il est observé.",
        ),
        Topic::Cox => lang.pick(
            "In Cox’s model, each variable multiplies the risk of default by the same factor at every age. \
             Schoenfeld’s residuals test that assumption.",
            "Dans le modèle de Cox, chaque variable multiplie le risque de défaut par le même facteur à tout âge. Les \
             résidus de Schoenfeld testent cette hypothèse.",
        ),
        Topic::Hazard => lang.pick(
            "A regression on each loan and period gives the PD of that period, with the economy as it was (point in \
             time) and without it (through the cycle).",
            "Une régression par prêt et par période donne la PD de la période, avec la conjoncture observée \
             (ponctuelle) et sans elle (à travers le cycle).",
        ),
        Topic::Migration => lang.pick(
            "A migration matrix gives the chance of moving between grades in one period. Its powers give the PDs \
             over longer times, if the past does not matter beyond the present grade.",
            "Une matrice de migration donne la probabilité de changer de note en une période. Ses puissances donnent \
             les PD à plus long terme, si le passé ne compte pas au-delà de la note actuelle.",
        ),
        Topic::Ecl => lang.pick(
            "IFRS 9 provides for twelve months of expected losses on a loan in stage 1, and for its whole life once \
             its risk has risen (stage 2) or it has defaulted (stage 3).",
            "IFRS 9 provisionne douze mois de pertes attendues pour un prêt en phase 1, et toute sa durée de vie dès \
             que son risque a augmenté (phase 2) ou qu’il est en défaut (phase 3).",
        ),
    }
}

/// Says which model gives the PDs, since it may not be the one that the report is about.
fn scorer(plan: &Plan, topic: Topic, lang: Lang) -> Option<String> {
    (topic.is_about_loans() && plan.is_scored()).then(|| match &plan.loans.scoring {
        None => tr!(
            lang,
            " The loans are scored by this study’s model.",
            " Les prêts sont notés par le modèle de cette étude."
        ),
        Some(scoring) => {
            let name = lang.quote(scoring.model.name.get(lang));
            let fingerprint = scoring.model.fingerprint();
            tr!(
                lang,
                " The loans are scored by the saved model {name}, whose fingerprint is {fingerprint}.",
                " Les prêts sont notés par le modèle enregistré {name}, d’empreinte {fingerprint}."
            )
        }
    })
}

pub fn topic(document: &mut Document, study: &Study, topic: Topic, findings: &Findings) {
    let lang = document.lang;
    let mut opening = String::from(method(topic, document.lang));
    document.section(topic.name(Lang::En), topic.name(Lang::Fr));
    let reads = study.plan.iter().flat_map(|plan| {
        let is_tied = topic.is_about_loans() && plan.loans.typed.is_none() && plan.tie.loans.is_some();
        [(Role::Portfolio, is_tied), (Role::Loans, plan.reads_loans(topic)), (Role::History, plan.reads_history(topic))]
    });
    let files: Vec<String> =
        reads.filter(|(_, read)| *read).filter_map(|(role, _)| Some(study.file(role)?.name.clone())).collect();
    if !files.is_empty() {
        let files = lang.quote_all(&files);
        opening += &tr!(lang, " The data come from {files}.", " Les données proviennent de {files}.");
    }
    opening.extend(study.plan.as_ref().and_then(|plan| scorer(plan, topic, lang)));
    document.say(opening);
    let lead = findings.blocks.iter().find_map(|block| if let Block::Lead(text) = block { Some(text) } else { None });
    document
        .summary
        .extend(lead.filter(|_| topic.is_about_loans()).map(|lead| format!("{}. {lead}", topic.name(lang))));
    let row = |Figure { name, value, remark, .. }: &Figure| [name, value, remark].map(Cell::text).into();
    for block in &findings.blocks {
        match block {
            Block::Lead(text) => document.say(text.clone()),
            Block::Note(text) => document.note(text.clone()),
            Block::Figures(figures) => {
                let head = lang.pick(["Measure", "Value", "Remark"], ["Mesure", "Valeur", "Remarque"]);
                document.table(Grid::new(lang.pick("Key figures", "Chiffres clés"), &head, figures.iter().map(row)));
            }
            Block::Table(grid, _) if grid.rows.len() > LONGEST && grid.title != "Coefficients" => {
                document.pieces.push(Piece::Listing(grid.clone()));
            }
            Block::Table(grid, _) => document.table(grid.clone()),
            Block::Chart(plot, _) => document.chart(plot.clone()),
            Block::Prompt(_) => {}
        }
    }
}
