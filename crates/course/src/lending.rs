//! Questions 3 to 5: from the accounts to a decision, its sensitivity, and the capital behind it.

use ardoise_credit::scale::Decision;
use ardoise_credit::{Model, Rating, Scorer, Value};
use ardoise_text::{Explain, Lang, tr};

use super::signs::coefficients;
use super::{Case, Expected, Item, Question, RATINGS};

/// Basel's minimum ratio of capital to risk-weighted assets.
const CAPITAL_RATIO: f64 = 0.08;

/// A case worked through, in one language.
pub struct Worked<'a> {
    case: &'a Case,
    scorer: Scorer<'a>,
    loan: f64,
    fractions: [[f64; 2]; 6],
    /// In percent: exact, then rounded to two decimals as a student would carry them.
    ratios: [[f64; 6]; 2],
    rating: Rating<'a>,
    lang: Lang,
}

impl<'a> Worked<'a> {
    /// Fails with a message if the accounts cannot give the ratios.
    pub fn new(case: &'a Case, model: &'a Model, lang: Lang) -> Result<Self, String> {
        let accounts = case.accounts(lang).map_err(|invalid| invalid.explain(lang))?;
        if let Some(place) = accounts.fractions.iter().position(|[_, below]| *below == 0.0) {
            let name = &model.inputs[place].name;
            let definition = Case::definitions(lang)[place];
            return Err(tr!(lang, "{name} = {definition} divides by zero.", "{name} = {definition} divise par zéro."));
        }
        let scorer = Scorer::new(model).map_err(|invalid| invalid.explain(lang))?;
        let exact = accounts.fractions.map(|[above, below]| 100.0 * above / below);
        let rating = scorer.rate(&exact.map(Value::Number)).map_err(|problems| problems[0].explain(None, lang))?;
        let ratios = [exact, exact.map(|ratio| (ratio * 100.0).round() / 100.0)];
        Ok(Self { case, scorer, loan: accounts.loan, fractions: accounts.fractions, ratios, rating, lang })
    }

    /// The score from the exact and the rounded ratios, each changed by `change`.
    fn scores(&self, change: impl Fn(usize, f64) -> f64) -> [f64; 2] {
        self.ratios.map(|ratios| {
            let values: Vec<Value> =
                ratios.iter().enumerate().map(|(slot, &ratio)| Value::Number(change(slot, ratio))).collect();
            self.scorer.rate(&values).map_or(f64::NAN, |rating| rating.score)
        })
    }

    /// In percent.
    fn pd(&self, score: f64) -> f64 {
        100.0 * self.scorer.model.score.pd(score).unwrap_or(f64::NAN)
    }

    fn pd_item(&self, key: String, label: String, scores: [f64; 2], tolerance: f64) -> Item {
        let lang = self.lang;
        let reversed = lang.pick(
            "The sign is reversed: here PD = 1 / (1 + e^S), with +S.",
            "Le signe est inversé : ici PD = 1 / (1 + e^S), avec +S.",
        );
        let hint = lang.pick(
            "Compute the score first, then PD = 1 / (1 + e^S).",
            "Calculez d’abord le score, puis PD = 1 / (1 + e^S).",
        );
        Item::number(key, label, &scores.map(|score| self.pd(score)), tolerance, hint)
            .percent(lang)
            .slip(self.pd(-scores[0]), reversed)
    }

    /// Question 3: the firm's ratios, score, PD, grade and decision.
    pub fn decision(&self) -> Question {
        let lang = self.lang;
        let model = self.scorer.model;
        let band = self.rating.band;
        let mut items = Vec::new();
        let mut solution = Vec::new();
        let mut sum = format!("S = {}", lang.brief(model.score.intercept));
        for (slot, (input, coefficient)) in model.inputs.iter().zip(coefficients(model)).enumerate() {
            let name = &input.name;
            let ratio = self.ratios[0][slot];
            let [above, below] = self.fractions[slot];
            let hint = lang.pick(
                "Check the ratio’s definition, then multiply by 100.",
                "Revoyez la définition du ratio, puis multipliez par 100.",
            );
            let mut item = Item::number(
                format!("ratio.{name}"),
                name.clone(),
                &[ratio],
                if ratio.abs() < 1.0 { 0.0051 } else { 0.051 },
                hint,
            )
            .percent(lang);
            if name == "RN" {
                let hint = lang.pick(
                    "That is over equity, as in the annex. Use turnover.",
                    "C’est sur les fonds propres, comme dans l’annexe. Prenez le chiffre d’affaires.",
                );
                item = item.slip(100.0 * above / self.fractions[0][0], hint);
            }
            items.push(item);
            solution.push(format!(
                "{name} = {} / {} = {}",
                lang.brief(above),
                lang.brief(below),
                lang.percent(ratio / 100.0, 2)
            ));
            sum += &format!(
                " {} {} × {}",
                if coefficient < 0.0 { '−' } else { '+' },
                lang.brief(coefficient.abs()),
                lang.fixed(ratio, 2)
            );
        }
        let scores = self.scores(|_, ratio| ratio);
        let hint = lang.pick(
            "Multiply each ratio by its coefficient, minding the signs.",
            "Multipliez chaque ratio par son coefficient, en respectant les signes.",
        );
        let fractions = lang.pick(
            "Put the ratios in as percentages: 14.6, not 0.146.",
            "Entrez les ratios en pour cent : 14,6 et non 0,146.",
        );
        let read_scale = lang.pick("Find the PD’s row in the scale.", "Cherchez la ligne de la PD dans la grille.");
        let grades = model.scale.bands.iter().map(|band| (band.grade.clone(), band.grade.clone())).collect();
        let decisions =
            Decision::ALL.map(|decision| (decision.name(Lang::En).into(), decision.name(lang).into())).into();
        let choice = |key: &str, label: &str, options, right: &str| Item {
            key: key.into(),
            label: label.into(),
            expected: Expected::Choice(options, right.into()),
            hint: read_scale,
        };
        items.extend([
            Item::number("score".into(), "Score S".into(), &scores, 0.0051, hint)
                .slip(self.scores(|_, ratio| ratio / 100.0)[0], fractions)
                .slip(scores[0] - model.score.intercept, lang.pick("Add the constant.", "Ajoutez la constante.")),
            self.pd_item("pd".into(), "PD".into(), scores, 0.071),
            choice("grade", lang.pick("Grade", "Note"), grades, &band.grade),
            choice("decision", lang.pick("Recommendation", "Recommandation"), decisions, band.decision.name(Lang::En)),
        ]);
        items.extend(band.rate.map(|rate| {
            Item::number("rate".into(), tr!(lang, "Rate", "Taux"), &[100.0 * rate], 0.001, read_scale).percent(lang)
        }));
        let [exact, rounded] = scores.map(|score| lang.fixed(score, 3));
        let pd = lang.percent(self.pd(scores[0]) / 100.0, 1);
        let grade = &band.grade;
        let decision = band.decision.name(lang).to_lowercase();
        let rate = band
            .rate
            .map(|rate| lang.percent(rate, 1))
            .map(|rate| tr!(lang, ", at a rate of {rate}", ", au taux de {rate}"))
            .unwrap_or_default();
        solution.extend([
            tr!(
                lang,
                "{sum} = {rounded} ({exact} from unrounded ratios)",
                "{sum} = {rounded} ({exact} sans arrondir les ratios)"
            ),
            format!("PD = 1 / (1 + e^{exact}) = {pd}"),
            tr!(
                lang,
                "A PD of {pd} falls in grade {grade}: {decision}{rate}.",
                "Une PD de {pd} relève de la note {grade} : {decision}{rate}."
            ),
        ]);
        let company = &self.case.company;
        Question {
            title: lang.pick("3. Score and recommendation", "3. Score et recommandation"),
            brief: tr!(
                lang,
                "Compute the six ratios of {company} to two decimals, then its score, its PD and its grade.",
                "Calculez les six ratios de {company} à deux décimales, puis son score, sa PD et sa note."
            ),
            items,
            solution,
        }
    }

    /// Question 4: how the PD moves with each ratio.
    pub fn sensitivity(&self) -> Question {
        let lang = self.lang;
        let model = self.scorer.model;
        let mut items = Vec::new();
        let mut solution = Vec::new();
        let mut strongest = (0.0, "");
        let points = lang
            .pick("Take 5% of the ratio’s value, not 5 points.", "Prenez 5 % de la valeur du ratio, et non 5 points.");
        let mirrored = lang.pick(
            "That is the other direction: mind the coefficient’s sign.",
            "C’est l’autre sens : attention au signe du coefficient.",
        );
        for (slot, (input, coefficient)) in model.inputs.iter().zip(coefficients(model)).enumerate() {
            let name = &input.name;
            let ratio = self.ratios[0][slot];
            let moved = |by: f64, plus: f64| {
                self.scores(|other, ratio| if other == slot { ratio * (1.0 + by) + plus } else { ratio })
            };
            let [down, up] = [("down", "−", -1.0), ("up", "+", 1.0)].map(|(key, sign, way)| {
                let label = tr!(lang, "PD with {name} {sign}5%", "PD avec {name} {sign}5 %");
                let item = self.pd_item(format!("{key}.{name}"), label, moved(0.05 * way, 0.0), 0.016);
                items.push(
                    item.slip(self.pd(moved(0.0, 5.0 * way)[0]), points)
                        .slip(self.pd(moved(-0.05 * way, 0.0)[0]), mirrored),
                );
                lang.percent(self.pd(moved(0.05 * way, 0.0)[0]) / 100.0, 2)
            });
            let shift = 0.05 * ratio * coefficient;
            strongest = if shift.abs() > strongest.0 { (shift.abs(), name) } else { strongest };
            let sum = format!(
                "{} × {} × {} = {}",
                lang.brief(0.05),
                lang.fixed(ratio, 2),
                lang.brief(coefficient),
                lang.fixed(shift, 4)
            );
            solution.push(tr!(
                lang,
                "{name}: 5% more moves S by {sum}. The PD is {down} at −5% and {up} at +5%.",
                "{name} : 5 % de plus déplace S de {sum}. La PD vaut {down} à −5 % et {up} à +5 %."
            ));
        }
        let strongest = strongest.1;
        solution.push(tr!(
            lang,
            "The PD is most sensitive to {strongest}: what counts is the coefficient times the ratio, not \
                 the coefficient alone.",
            "La PD est la plus sensible à {strongest} : ce qui compte est le coefficient multiplié par le \
             ratio, non le coefficient seul."
        ));
        Question {
            title: lang.pick("4. Sensitivity", "4. Sensibilité"),
            brief: tr!(
                lang,
                "Move each ratio by 5% of its value, the others unchanged, and give the PD to two decimals.",
                "Faites varier chaque ratio de 5 % de sa valeur, les autres inchangés, et donnez la PD à deux \
                 décimales."
            ),
            items,
            solution,
        }
    }

    /// Question 5: the capital for the loan, by external rating and by the bank's grade.
    pub fn capital(&self) -> Question {
        let lang = self.lang;
        let external = &self.case.rating;
        let grade = &self.rating.band.grade;
        let standard = RATINGS.iter().find(|(name, _)| name == external).map_or(1.0, |(_, weight)| *weight);
        let internal = self.rating.band.risk_weight.unwrap_or(1.0);
        let mut items = Vec::new();
        let mut solution = Vec::new();
        let approaches = [
            ("standard", lang.pick("standardised", "standard"), external, standard, internal),
            ("internal", lang.pick("internal rating", "notation interne"), grade, internal, standard),
        ];
        let swapped = lang.pick("That belongs to the other approach.", "Cela relève de l’autre approche.");
        let which = lang.pick(
            "The agency’s rating serves the standardised approach; your grade, the internal one.",
            "La note de l’agence sert à l’approche standard ; la vôtre, à l’approche interne.",
        );
        let product = lang.pick("Capital = loan × weight × 8%.", "Fonds propres = prêt × pondération × 8 %.");
        let weighted = lang.pick(
            "Those are the weighted assets: capital is 8% of them.",
            "Ce sont les actifs pondérés : les fonds propres en font 8 %.",
        );
        let capital = |weight: f64| self.loan * weight * CAPITAL_RATIO;
        for (key, name, rating, weight, other) in approaches {
            items.extend([
                Item::number(
                    format!("weight.{key}"),
                    tr!(lang, "Weight, {name}", "Pondération, {name}"),
                    &[100.0 * weight],
                    0.1,
                    which,
                )
                .percent(lang)
                .slip(100.0 * other, swapped),
                Item::number(
                    format!("capital.{key}"),
                    tr!(lang, "Capital, {name} (€)", "Fonds propres, {name} (€)"),
                    &[capital(weight)],
                    0.51,
                    product,
                )
                .slip(self.loan * weight, weighted)
                .slip(capital(other), swapped),
            ]);
            let sum = format!(
                "{} × {} × {} = {}",
                lang.brief(self.loan),
                lang.percent(weight, 0),
                lang.percent(CAPITAL_RATIO, 0),
                lang.fixed(capital(weight), 0)
            );
            solution.push(tr!(
                lang,
                "Capital, {name}, for the rating {rating}: {sum} euros.",
                "Fonds propres, {name}, pour la note {rating} : {sum} euros."
            ));
        }
        let gap = lang.fixed((capital(standard) - capital(internal)).abs(), 0);
        solution.push(match internal <= standard {
            true => tr!(
                lang,
                "The internal rating frees {gap} euros of capital.",
                "La notation interne libère {gap} euros de fonds propres."
            ),
            false => tr!(
                lang,
                "The internal rating asks for {gap} euros more.",
                "La notation interne exige {gap} euros de plus."
            ),
        });
        Question {
            title: lang.pick("5. The capital charge", "5. L’exigence de fonds propres"),
            brief: tr!(
                lang,
                "Capital is 8% of the weighted loan. The standardised weights are 20% from AAA to AA−, 50% for \
                 A, 100% from BBB to B− or without a rating (NR), and 150% below. Compare with the weight of \
                 your own grade.",
                "Les fonds propres font 8 % du prêt pondéré. Les pondérations standard sont de 20 % de AAA à \
                 AA−, 50 % pour A, 100 % de BBB à B− ou sans note (NR), et 150 % en dessous. Comparez avec la \
                 pondération de votre note."
            ),
            items,
            solution,
        }
    }
}
