//! Question 1: what the sign of each coefficient says.

use ardoise_credit::Model;
use ardoise_credit::model::Effect;
use ardoise_text::{Lang, tr};

use super::{Expected, Item, Question};

/// The coefficients of the course's score, in the order of its inputs.
pub(super) fn coefficients(model: &Model) -> Vec<f64> {
    model
        .score
        .terms
        .iter()
        .filter_map(|term| if let Effect::Coefficient(value) = term.effect { Some(value) } else { None })
        .collect()
}

/// Question 1: which way each ratio moves the risk.
pub fn signs(model: &Model, lang: Lang) -> Question {
    let stories = lang.pick(
        [
            "Equity absorbs losses before lenders do.",
            "Interest takes a fixed bite out of sales, and signals heavy debt.",
            "A firm that funds itself has cash to repay with.",
            "Ordinary business that earns money can carry a loan.",
            "Profit builds reserves for bad years.",
            "The more of the value added goes to wages, the less is left for lenders.",
        ],
        [
            "Les fonds propres absorbent les pertes avant les prêteurs.",
            "Les intérêts ponctionnent les ventes et signalent un fort endettement.",
            "Une entreprise qui s’autofinance a de quoi rembourser.",
            "Une activité courante bénéficiaire peut porter un emprunt.",
            "Le bénéfice constitue des réserves pour les mauvaises années.",
            "Plus la valeur ajoutée va aux salaires, moins il en reste pour les prêteurs.",
        ],
    );
    let options = [
        ("lowers", lang.pick("lowers the PD", "réduit la PD")),
        ("raises", lang.pick("raises the PD", "accroît la PD")),
    ];
    let hint = lang.pick(
        "Here a higher score is safer: the PD falls as S rises.",
        "Ici, un score plus élevé est plus sûr : la PD baisse quand S monte.",
    );
    let mut items = Vec::new();
    let mut solution = Vec::new();
    for ((input, coefficient), story) in model.inputs.iter().zip(coefficients(model)).zip(stories) {
        let name = &input.name;
        let shown = lang.brief(coefficient);
        let (right, effect) = options[usize::from(model.score.risk(coefficient) > 0.0)];
        let expected = Expected::Choice(options.map(|(value, name)| (value.into(), name.into())).into(), right.into());
        items.push(Item {
            key: format!("sign.{name}"),
            label: tr!(lang, "A higher {name}", "Un {name} plus élevé"),
            expected,
            hint,
        });
        solution.push(tr!(
            lang,
            "{name} has the coefficient {shown}, so a higher value {effect}. {story}",
            "{name} a pour coefficient {shown} : une valeur plus élevée {effect}. {story}"
        ));
    }
    Question {
        title: lang.pick("1. The sign of each coefficient", "1. Le signe de chaque coefficient"),
        brief: tr!(
            lang,
            "Say what a rise in each ratio does to the probability of default, then explain why.",
            "Dites l’effet d’une hausse de chaque ratio sur la probabilité de défaut, puis expliquez pourquoi."
        ),
        items,
        solution,
    }
}
