//! What lies behind a rating: each variable's weight, small changes, and the way to a better decision.

use ardoise_table::{Decimal, number};
use ardoise_text::{Cell, Format, Grid, Lang, tr};

use crate::model::Input;
use crate::{Model, Rating, Scorer, Unscored, Value};

/// One variable's part in a rating.
#[derive(Clone, Debug, PartialEq)]
pub struct Contribution {
    /// What a reader calls the variable.
    pub label: String,
    /// The applicant's value, as they would say it.
    pub value: String,
    /// How far it moves the score from what a neutral value would give, through its own term and any product, the
    /// other variables staying as they are. Above zero is riskier.
    pub risk: f64,
}

/// A change in one input that reaches a better decision.
#[derive(Clone, Debug, PartialEq)]
pub struct Remedy<'a> {
    /// The input's place in the model.
    pub slot: usize,
    /// What it would have to be.
    pub value: Value<'a>,
    /// The rating that would follow.
    pub rating: Rating<'a>,
}

impl Remedy<'_> {
    /// The change and what it leads to, in one line. `inputs` are the applicant's present answers.
    pub fn describe(&self, model: &Model, inputs: &[Value], lang: Lang) -> String {
        let input = &model.inputs[self.slot];
        let [from, to] = [inputs[self.slot], self.value].map(|value| show(model, &input.name, value, lang));
        let name = input.label(lang);
        let decision = self.rating.decision.name(lang).to_lowercase();
        let grade = &self.rating.band.grade;
        tr!(
            lang,
            "{name}: {to} instead of {from} → {decision} (grade {grade})",
            "{name} : {to} au lieu de {from} → {decision} (note {grade})"
        )
    }
}

/// A value as the applicant would say it.
pub fn show(model: &Model, variable: &str, value: Value, lang: Lang) -> String {
    let input = model.input(variable);
    match value {
        Value::Number(number) if input.is_some_and(|input| input.percent) => {
            lang.brief(number) + lang.pick("%", "\u{a0}%")
        }
        Value::Number(number) => {
            input.and_then(|input| input.choice(number)).map_or_else(|| lang.brief(number), |choice| choice.label(lang))
        }
        Value::Level(name) => model.level_label(variable, name, lang),
        Value::Unseen(_, text) | Value::Unreadable(_, text) => text.into(),
        Value::Missing(_) | Value::Undefined(..) => tr!(lang, "blank", "vide"),
    }
}

/// The variable whose blanks this one flags, if the model derives it so.
fn flagged<'a>(model: &Model, variable: &'a str) -> Option<&'a str> {
    variable.strip_prefix("blank(")?.strip_suffix(')').filter(|_| model.input(variable).is_none())
}

/// A PD with enough digits to tell the best grades apart.
pub fn pd_format(pd: f64) -> Format {
    Format::Percent(if pd < 0.001 { 4 } else { 2 })
}

impl Rating<'_> {
    /// The interval of its PD, in a sentence.
    pub fn interval_in_words(&self, lang: Lang) -> Option<String> {
        let format = pd_format(self.pd?);
        let [low, high] = self.pd_interval?.map(|end| lang.number(end, format));
        Some(tr!(
            lang,
            "95% confidence interval of the PD: {low} to {high}.",
            "Intervalle de confiance à 95 % de la PD : de {low} à {high}."
        ))
    }

    /// Which rule set the decision, and what the grade alone would have given.
    pub fn rule_in_words(&self, lang: Lang) -> Option<String> {
        let name = lang.quote(self.rule?.name.get(lang));
        let decision = lang.quote(self.band.decision.name(lang));
        Some(tr!(
            lang,
            "The rule {name} sets the decision. The grade alone would give {decision}.",
            "La règle {name} fixe la décision. La note seule donnerait {decision}."
        ))
    }

    /// What the questionnaire did to the grade.
    pub fn judgement_in_words(&self, lang: Lang) -> Option<String> {
        let judged = self.judged?;
        let points = lang.plain(judged.points);
        let from = &judged.model_band.grade;
        let to = &self.band.grade;
        Some(match from == to {
            true => tr!(
                lang,
                "The questionnaire’s total of {points} leaves the grade at {to}.",
                "Le total de {points} au questionnaire laisse la note à {to}."
            ),
            false => tr!(
                lang,
                "The questionnaire’s total of {points} moves the grade from {from} to {to}.",
                "Le total de {points} au questionnaire fait passer la note de {from} à {to}."
            ),
        })
    }

    /// From the riskiest to the most reassuring.
    pub fn contributions(&self, scorer: &Scorer, lang: Lang) -> Vec<Contribution> {
        let model = scorer.model;
        let mut all = Vec::new();
        let terms = &model.score.terms;
        // A number and the flag of its blanks stand for one answer.
        let answer = |place: usize| flagged(model, &terms[place].variable).unwrap_or(&terms[place].variable);
        for place in 0..terms.len() {
            let variable = answer(place);
            let places: Vec<usize> = (0..terms.len()).filter(|&other| answer(other) == variable).collect();
            let (flags, own): (Vec<usize>, Vec<usize>) =
                places.iter().partition(|&&other| terms[other].variable != variable);
            // A typed-in model may have several terms of one variable, which keep a line each.
            let places = if flags.is_empty() { vec![place] } else { places };
            if places[0] != place {
                continue;
            }
            let mut parts = self.parts.clone();
            places
                .iter()
                .for_each(|&other| parts[other] = (Value::Missing(other), terms[other].neutral().unwrap_or(0.0)));
            let label = model.label(variable, lang).into();
            let is_blank = flags.iter().any(|&flag| self.parts[flag].0 == Value::Number(1.0));
            let value = match own.iter().find(|own| places.contains(own)) {
                _ if is_blank => show(model, variable, Value::Missing(place), lang),
                Some(&own) => show(model, variable, self.parts[own].0, lang),
                None => tr!(lang, "filled in", "renseigné"),
            };
            let risk = model.score.risk(self.score - scorer.total(&parts));
            all.insert(
                all.partition_point(|other: &Contribution| other.risk >= risk),
                Contribution { label, value, risk },
            );
        }
        all
    }

    /// The variables that weigh most against the applicant, and most in favour, in words.
    pub fn reasons(&self, scorer: &Scorer, lang: Lang) -> Vec<String> {
        let model = scorer.model;
        let all = self.contributions(scorer, lang);
        let noticeable = 0.1 * all.iter().map(|one| one.risk.abs()).fold(0.0, f64::max);
        let sentence = |opening: &str, order: &mut dyn Iterator<Item = &Contribution>, sign: f64| {
            let main = order.filter(|one| sign * one.risk > noticeable).take(3);
            let named: Vec<String> = main.map(|one| format!("{} ({})", one.label, one.value)).collect();
            (!named.is_empty()).then(|| format!("{opening} {}.", lang.list(&named)))
        };
        let against =
            sentence(lang.pick("Raises the risk most:", "Ce qui accroît le plus le risque :"), &mut all.iter(), 1.0);
        let favour = sentence(
            lang.pick("Lowers the risk most:", "Ce qui réduit le plus le risque :"),
            &mut all.iter().rev(),
            -1.0,
        );
        let from_zero = model.score.terms.iter().any(|term| term.neutral().is_none()).then(|| {
            tr!(
                lang,
                "This model has no average applicant, so figures are compared with zero.",
                "Ce modèle n’a pas de demandeur moyen : les chiffres sont comparés à zéro."
            )
        });
        against.into_iter().chain(favour).chain(from_zero).collect()
    }
}

/// Says how each text such as `1,250`, which has two readings, was read.
pub fn doubts(model: &Model, texts: &[String], values: &[Value], lang: Lang) -> Vec<String> {
    let doubt = |((input, text), value): ((&Input, &String), &Value)| {
        let [a, b] = [Decimal::Point, Decimal::Comma].map(|mark| number::parse(text, mark).map(|number| number.value));
        let Value::Number(value) = value else { return None };
        let name = lang.quote(input.label(lang));
        let typed = lang.quote(text);
        let value = lang.plain(*value);
        let foreign = text.contains(lang.pick(',', '.'));
        (foreign && a? != b?)
            .then(|| tr!(lang, "{name}: {typed} was read as {value}.", "{name} : {typed} a été lu comme {value}."))
    };
    model.inputs.iter().zip(texts).zip(values).filter_map(doubt).collect()
}

impl<'m> Scorer<'m> {
    /// The rating with one input changed.
    pub fn rate_with(&self, inputs: &[Value<'m>], slot: usize, value: Value<'m>) -> Option<Rating<'m>> {
        let mut changed = inputs.to_vec();
        changed[slot] = value;
        self.rate(&changed).ok()
    }

    /// A warning for each input left blank where some answer would lead to a worse decision.
    pub fn decisive_blanks(&self, inputs: &[Value<'m>], rating: &Rating, lang: Lang) -> Vec<String> {
        let warn = |(slot, input): (usize, &'m Input)| {
            let levels = input.levels.iter().map(|level| Value::Level(&level.name));
            let numbers = input.range.into_iter().flat_map(|[low, high]| [low, low.midpoint(high), high]);
            let ratings =
                levels.chain(numbers.map(Value::Number)).filter_map(|value| self.rate_with(inputs, slot, value));
            let worst = ratings.map(|other| other.decision).fold(rating.decision, |a, b| if b > a { b } else { a });
            let name = lang.quote(input.label(lang));
            let decision = lang.quote(worst.name(lang));
            (worst > rating.decision).then(|| {
                tr!(
                    lang,
                    "An answer to {name} could change the decision to {decision}. Ask for it before you lend.",
                    "Une réponse à {name} pourrait changer la décision en {decision}. Demandez-la avant de prêter."
                )
            })
        };
        let blanks =
            self.model.inputs.iter().enumerate().filter(|(slot, _)| matches!(inputs[*slot], Value::Missing(_)));
        blanks.filter_map(warn).collect()
    }

    /// Each number but a code, moved by 5 % of its value, down then up.
    pub fn sensitivity_grid(&self, inputs: &[Value<'m>], lang: Lang) -> Grid {
        let what = if self.model.score.link.is_some() { "PD" } else { "Score" };
        let row = |(slot, (input, value)): (usize, (&Input, &Value))| {
            let Value::Number(number) = *value else { return None };
            if !input.choices.is_empty() {
                return None;
            }
            let mut cells = vec![Cell::text(input.label(lang))];
            for factor in [0.95, 1.05] {
                let mut changed = inputs.to_vec();
                changed[slot] = Value::Number(number * factor);
                cells.extend(sensitivity_cells(self.rate(&changed), lang));
            }
            Some(cells)
        };
        let down = tr!(lang, "{what} at −5%", "{what} à −5 %");
        let up = tr!(lang, "{what} at +5%", "{what} à +5 %");
        let grade = lang.pick("Grade", "Note");
        let rows = self.model.inputs.iter().zip(inputs).enumerate().filter_map(row);
        Grid::new(
            lang.pick("Each input moved by 5%", "Effet d’une variation de 5 %"),
            &[lang.pick("Input", "Donnée"), &down, grade, &up, grade],
            rows,
        )
    }

    /// For each changeable input that can do it alone, the least change that reaches a better decision.
    /// No rule holds after it, so that nobody is told to escape a refusal by tripping a rule that refers.
    pub fn remedies(&self, inputs: &[Value<'m>], rating: &Rating) -> Vec<Remedy<'m>> {
        let remedy = |slot: usize, value| {
            let better = self
                .rate_with(inputs, slot, value)
                .filter(|other| other.rule.is_none() && other.decision < rating.decision);
            better.map(|rating| Remedy { slot, value, rating })
        };
        let best = |(slot, input): (usize, &'m Input)| match inputs[slot] {
            Value::Number(now) if input.choices.is_empty() => {
                let found = nearest(input, now, &|number| remedy(slot, Value::Number(number)).is_some());
                remedy(slot, Value::Number(found?))
            }
            _ => {
                let levels = input.levels.iter().map(|level| Value::Level(&level.name));
                let choices = input.choices.iter().map(|choice| Value::Number(choice.value.into()));
                let enough = levels.chain(choices).filter_map(|value| remedy(slot, value));
                enough.max_by(|a, b| {
                    self.model.score.risk(a.rating.score).total_cmp(&self.model.score.risk(b.rating.score))
                })
            }
        };
        self.model.inputs.iter().enumerate().filter(|(_, input)| input.changeable).filter_map(best).collect()
    }
}

/// The PD or score after a small change, then the grade, with the decision if a rule sets it.
fn sensitivity_cells(result: Result<Rating, Vec<Unscored>>, lang: Lang) -> [Cell; 2] {
    let rating = match result {
        Ok(rating) => rating,
        Err(problems) if matches!(problems[..], [Unscored::OutOfLimits(..), ..]) => {
            return [Cell::Empty, Cell::text(lang.pick("Out of limits", "Hors limites"))];
        }
        Err(_) => return [Cell::Empty, Cell::Empty],
    };
    let figure = rating.pd.map_or(Cell::Number(rating.score, Format::Fixed(3)), |pd| Cell::Number(pd, pd_format(pd)));
    let grade = &rating.band.grade;
    let decision = rating.decision.name(lang).to_lowercase();
    let ruled = rating.rule.map(|_| tr!(lang, "{grade} (rule: {decision})", "{grade} (règle : {decision})"));
    [figure, Cell::Text(ruled.unwrap_or_else(|| grade.clone()))]
}

/// The round value nearest to `now` that `works`, within the limits, and the training range or else a plausible one.
///
/// Bins and formulas make the score jump and turn, so this walks outward before it bisects.
fn nearest(input: &Input, now: f64, works: &dyn Fn(f64) -> bool) -> Option<f64> {
    const STEPS: u32 = 200;
    let reach = if input.percent { (2.0 * now.abs()).max(100.0) } else { (10.0 * now.abs()).max(1.0) };
    let ends = input.range.unwrap_or([if now < 0.0 { -reach } else { 0.0 }, reach]);
    let ends = input.limits.map_or(ends, |[low, high]| ends.map(|end| end.max(low).min(high)));
    let toward = |end: f64| {
        let at = |step: u32| now + (end - now) * (f64::from(step) / f64::from(STEPS)).powi(2);
        let step = (1..=STEPS).find(|&step| works(at(step)))?;
        let mut short = at(step - 1);
        let mut enough = at(step);
        for _ in 0..50 {
            let middle = (short + enough) / 2.0;
            *if works(middle) { &mut enough } else { &mut short } = middle;
        }
        let digits = (2.0 - libm::log10(enough.abs().max(1e-9)).floor()) as i32;
        let round = |decimals: i32| {
            let scaled = crate::typed::shift(enough, decimals);
            let onward = if end > now { scaled.floor() + 1.0 } else { scaled.ceil() - 1.0 };
            [scaled.round(), onward].map(|whole| crate::typed::shift(whole, -decimals))
        };
        let precisions = if input.whole { digits.min(0)..=0 } else { digits..=digits + 3 };
        precisions.flat_map(round).find(|&value| (now.min(end)..=now.max(end)).contains(&value) && works(value))
    };
    ends.into_iter().filter_map(toward).min_by(|a, b| (a - now).abs().total_cmp(&(b - now).abs()))
}

#[cfg(test)]
mod tests {
    use super::{Input, nearest};

    /// By hand: 12.34 is the edge, and the first value past it with three digits is 12.4, or 13 if whole.
    #[test]
    fn advice_is_rounded_away_from_the_applicant() {
        let works = |value: f64| value >= 12.34;
        assert_eq!(nearest(&Input::default(), 10.0, &works), Some(12.4));
        assert_eq!(nearest(&Input { whole: true, ..Input::default() }, 10.0, &works), Some(13.0));
    }

    /// By hand: from 10, 7 is three away and 15 five, but the second range leaves 7 out and the third both.
    #[test]
    fn advice_takes_the_nearer_side_within_the_training_range() {
        let works = |value: f64| value <= 7.0 || value >= 15.0;
        let within = |range| nearest(&Input { range: Some(range), ..Input::default() }, 10.0, &works);
        assert_eq!([[0.0, 20.0], [8.0, 20.0], [8.0, 14.0]].map(within), [Some(7.0), Some(15.0), None]);
    }
}
