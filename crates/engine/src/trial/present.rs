//! A policy's effect on past loans, as tables and sentences.

use ardoise_credit::Model;
use ardoise_credit::policy::Rule;
use ardoise_text::{Cell, Format, Grid, Lang, tr};

use super::{LimitEffect, Loans, RuleEffect, Trial};

const WHOLE: Format = Format::Fixed(0);
const RATE: Format = Format::Percent(1);

impl Trial {
    /// How many some loans are, their share, their default rate and that of the others.
    fn cells(&self, loans: Loans) -> [Cell; 4] {
        [
            Cell::number(loans.count, WHOLE),
            Cell::number(loans.count / self.all.count, RATE),
            Cell::number(loans.default_rate(), RATE),
            Cell::number(self.all.without(loans).default_rate(), RATE),
        ]
    }

    /// A row for each rule that could be tried, if any could.
    pub fn rules_grid(&self, model: &Model, lang: Lang) -> Option<Grid> {
        let row = |(rule, effect): (&Rule, &RuleEffect)| {
            let mut cells = vec![Cell::text(rule.name.get(lang)), rule.decision.cell(lang)];
            cells.extend(self.cells(effect.caught));
            cells.push(Cell::number((self.scored > 0.0).then_some(effect.changed), WHOLE));
            cells
        };
        let head = lang.pick(
            [
                "Rule",
                "Decision",
                "Loans caught",
                "Share",
                "Their default rate",
                "That of the others",
                "Decisions changed",
            ],
            [
                "Règle",
                "Décision",
                "Prêts visés",
                "Part",
                "Leur taux de défaut",
                "Celui des autres",
                "Décisions changées",
            ],
        );
        let tried = model.rules.iter().zip(&self.rules).filter(|(_, effect)| effect.lacking.is_empty());
        let grid = Grid::new(lang.pick("Effect of each rule", "Effet de chaque règle"), &head, tried.map(row));
        (!grid.rows.is_empty()).then_some(grid)
    }

    /// A row for each input whose limits reject a loan, if any do.
    pub fn limits_grid(&self, model: &Model, lang: Lang) -> Option<Grid> {
        let row = |effect: &LimitEffect| {
            let outside = effect.outside.filter(|loans| loans.count > 0.0)?;
            let name = Cell::text(model.inputs[effect.slot].label(lang));
            Some([name].into_iter().chain(self.cells(outside)).collect())
        };
        let head = lang.pick(
            ["Input", "Loans rejected", "Share", "Their default rate", "That of the others"],
            ["Donnée", "Prêts rejetés", "Part", "Leur taux de défaut", "Celui des autres"],
        );
        let rows = self.limits.iter().filter_map(row);
        let grid = Grid::new(lang.pick("Effect of the limits", "Effet des limites"), &head, rows);
        (!grid.rows.is_empty()).then_some(grid)
    }

    /// How many loans the limits would reject, if any limit could be tried.
    pub fn limits_in_words(&self, lang: Lang) -> Option<String> {
        let outside = lang.number(self.outside.count, WHOLE);
        let all = lang.number(self.all.count, WHOLE);
        self.limits.iter().any(|effect| effect.outside.is_some()).then(|| match self.outside.count > 0.0 {
            true => tr!(
                lang,
                "The limits would reject {outside} of the {all} past loans.",
                "Les limites rejetteraient {outside} des {all} prêts passés."
            ),
            false => tr!(
                lang,
                "The limits would reject none of the {all} past loans.",
                "Les limites ne rejetteraient aucun des {all} prêts passés."
            ),
        })
    }

    /// What could not be tried, and what a rule does that its author may not mean.
    pub fn cautions(&self, model: &Model, lang: Lang) -> Vec<String> {
        let mut cautions: Vec<String> =
            model.rules.iter().zip(&self.rules).flat_map(|(rule, effect)| effect.cautions(rule, lang)).collect();
        let untried = self.limits.iter().filter(|effect| effect.outside.is_none());
        let untried: Vec<String> = untried.map(|effect| model.inputs[effect.slot].name.clone()).collect();
        if !untried.is_empty() {
            let names = lang.quote_all(&untried);
            cautions.push(tr!(
                lang,
                "The limits of {names} were not tried: the file has no such column.",
                "Les limites de {names} n’ont pas été testées : le fichier n’a pas de colonne de ce nom."
            ));
        }
        if self.rules.iter().all(|effect| !effect.lacking.is_empty()) {
            return cautions;
        }
        let unscored = lang.number(self.all.count - self.scored, WHOLE);
        if self.scored == 0.0 {
            cautions.push(tr!(
                lang,
                "The model cannot score this file, so the decisions changed are not counted.",
                "Le modèle ne peut pas noter ce fichier : les décisions changées ne sont donc pas comptées."
            ));
        } else if self.scored < self.all.count {
            cautions.push(tr!(
                lang,
                "Loans that the model cannot score are left out of the decisions changed: {unscored}.",
                "Prêts que le modèle ne peut pas noter, exclus des décisions changées : {unscored}."
            ));
        }
        if self.scored > 0.0 && self.lacks_questionnaire {
            cautions.push(tr!(
                lang,
                "The file lacks answers to the questionnaire, so decisions are compared with those of the score alone.",
                "Il manque au fichier des réponses au questionnaire : les décisions sont comparées à celles du score seul."
            ));
        }
        cautions
    }
}

impl RuleEffect {
    fn cautions(&self, rule: &Rule, lang: Lang) -> Vec<String> {
        let name = lang.quote(rule.name.get(lang));
        let lacking = lang.quote_all(&self.lacking);
        let unchecked = lang.number(self.unchecked, WHOLE);
        let softened = lang.number(self.softened, WHOLE);
        let untried = (!self.lacking.is_empty()).then(|| {
            tr!(
                lang,
                "The rule {name} was not tried: the file lacks {lacking}. Choose a file that has what it needs.",
                "La règle {name} n’a pas été testée : il manque {lacking} au fichier. Choisissez-en un plus complet."
            )
        });
        let blank = (self.unchecked > 0.0).then(|| {
            tr!(
                lang,
                "Loans that would get no score, because an answer that the rule {name} needs is blank or unknown: \
                 {unchecked}.",
                "Prêts qui ne seraient pas notés, faute d’une réponse dont la règle {name} a besoin : {unchecked}."
            )
        });
        let kinder = (self.softened > 0.0).then(|| {
            tr!(
                lang,
                "Loans for which the rule {name} is more lenient than the grade: {softened}.",
                "Prêts pour lesquels la règle {name} est plus clémente que la note : {softened}."
            )
        });
        [untried, blank, kinder].into_iter().flatten().collect()
    }
}
