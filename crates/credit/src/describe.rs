//! A model laid out for a reader.

use ardoise_text::{Cell, Format, Grid, Lang, tr};

use crate::bins::{code_name, range_name};
use crate::model::{Effect, Input, Link, Points, Safer, Step};
use crate::policy::{Judgement, Rule};
use crate::product::{Factor, Part, Product, ProductTerm};
use crate::reasons::show;
use crate::scale::{Band, End, Measure};
use crate::{Model, Value, typed};

/// A range that holds both its ends, either of which may be absent.
fn between(low: Option<String>, high: Option<String>, lang: Lang) -> String {
    match (low, high) {
        (Some(low), Some(high)) if low == high => low,
        (Some(low), Some(high)) => tr!(lang, "{low} to {high}", "{low} à {high}"),
        (Some(low), None) => format!("≥ {low}"),
        (None, Some(high)) => format!("≤ {high}"),
        (None, None) => tr!(lang, "any", "tous"),
    }
}

impl Step {
    /// What the step does, in one line.
    pub fn describe(&self, lang: Lang) -> String {
        match self {
            Self::Formula { name, formula, .. } => format!("{} = {formula}", lang.quote(name)),
            Self::Merge { variable, levels, into } => {
                let variable = lang.quote(variable);
                let levels = lang.quote_all(levels);
                let into = lang.quote(into);
                tr!(lang, "In {variable}, count {levels} as {into}", "Dans {variable}, compter {levels} comme {into}")
            }
            Self::Fill { variable, with } => {
                let variable = lang.quote(variable);
                let with = with.show(lang);
                tr!(lang, "Fill blanks in {variable} with {with}", "Remplacer les vides de {variable} par {with}")
            }
            Self::Cap { variable, low, high } => {
                let variable = lang.quote(variable);
                let low = lang.brief(*low);
                let high = lang.brief(*high);
                tr!(lang, "Hold {variable} between {low} and {high}", "Borner {variable} entre {low} et {high}")
            }
            Self::Scope { condition } => tr!(lang, "Warn unless {condition}", "Avertir sauf si {condition}"),
        }
    }
}

impl Model {
    /// Which way the score runs, and how it gives a PD.
    pub fn reading(&self, lang: Lang) -> String {
        let calibrated = lang.pick(" That PD is then calibrated.", " Cette PD est ensuite calibrée.");
        let interval = lang.pick(
            " Each PD comes with its confidence interval.",
            " Chaque PD est donnée avec son intervalle de confiance.",
        );
        self.link_in_words(lang)
            + if self.score.calibration.is_some() { calibrated } else { "" }
            + if self.score.link.is_some() && self.score.covariance.is_some() { interval } else { "" }
    }

    fn link_in_words(&self, lang: Lang) -> String {
        let safer = match self.score.safer {
            Safer::Higher => tr!(lang, "A higher score S is safer.", "Un score S plus élevé est plus sûr."),
            Safer::Lower => tr!(lang, "A higher score S is riskier.", "Un score S plus élevé est plus risqué."),
        };
        let minus_if = |end: Safer| if self.score.safer == end { "−" } else { "" };
        if let Some(Points { score, odds, to_double }) = self.score.points {
            let [score, odds, to_double] = [score, odds, to_double].map(|figure| lang.brief(figure));
            return tr!(
                lang,
                "Add up the points. {score} stand for odds of {odds} sound loans to one default, and \
                 {to_double} more double the odds.",
                "Additionnez les points. {score} valent une cote de {odds} prêts sains pour un défaut, et \
                 {to_double} de plus la doublent."
            );
        }
        match self.score.link {
            Some(Link::Logit) => format!("{safer} PD = 1 / (1 + exp({}S)).", minus_if(Safer::Lower)),
            Some(Link::Probit) => format!("{safer} PD = Φ({}S).", minus_if(Safer::Higher)),
            None => tr!(lang, "{safer} The model gives no PD.", "{safer} Le modèle ne donne pas de PD."),
        }
    }

    /// The table of its scale. A scorecard's gives each grade in points and in PDs, whichever the scale is on.
    pub fn scale_grid(&self, lang: Lang) -> Grid {
        let mut grid = self.scale.grid(lang);
        if !self.score.has_whole_points() {
            return grid;
        }
        let cell = |band: &Band| {
            let Some([low, high]) = self.score.points_in(band, &self.scale) else { return Cell::text("—") };
            if self.scale.on == Measure::Score {
                let [least, most] = if self.score.safer == Safer::Higher { [high, low] } else { [low, high] };
                let pd = |points: Option<f64>| Some(lang.percent(self.score.pd(points?)?, 2));
                return Cell::Text(between(pd(least), pd(most), lang));
            }
            let [low, high] = [low, high].map(|points| points.map(|points| lang.fixed(points, 0)));
            Cell::Text(between(low, high, lang))
        };
        grid.head.insert(1, if self.scale.on == Measure::Pd { "Points" } else { "PD" }.into());
        for (row, band) in grid.rows.iter_mut().zip(&self.scale.bands) {
            row.insert(1, cell(band));
        }
        grid
    }

    /// A table whose first column holds cut-offs as PDs, with a second that gives them in points if this is a scorecard.
    pub fn with_points(&self, mut grid: Grid, lang: Lang) -> Grid {
        if !self.score.has_whole_points() {
            return grid;
        }
        let heading = match self.score.safer {
            Safer::Higher => tr!(lang, "Or under (points)", "Ou sous (points)"),
            Safer::Lower => tr!(lang, "Or from (points)", "Ou dès (points)"),
        };
        grid.head.insert(1, heading);
        for row in &mut grid.rows {
            let points = if let Cell::Number(pd, _) = row[0] { self.score.score_edge(pd, End::Low) } else { None };
            row.insert(1, Cell::number(points, Format::Fixed(0)));
        }
        grid
    }

    /// Whom a cut-off at this PD refuses, in points too for a scorecard.
    pub fn refusal_rule(&self, cut_off: f64, lang: Lang) -> String {
        let pd = lang.number(typed::shift(cut_off, 2), Format::Exact) + lang.pick("%", "\u{a0}%");
        let edge = self.score.score_edge(cut_off, End::Low).filter(|_| self.score.has_whole_points());
        let points = edge.map(|edge| {
            let points = lang.fixed(edge, 0);
            match self.score.safer {
                Safer::Higher => tr!(lang, ", that is under {points} points", ", soit en dessous de {points} points"),
                Safer::Lower => tr!(lang, ", that is from {points} points", ", soit dès {points} points"),
            }
        });
        let points = points.unwrap_or_default();
        tr!(lang, "Refuse from a PD of {pd}{points}.", "Refuser dès une PD de {pd}{points}.")
    }

    /// The variables of a product, as a reader calls them: `age²`, or `duration × housing`.
    fn product_label(&self, product: &Product, lang: Lang) -> String {
        let label = |Factor { variable, part }: &Factor| {
            let mark = match part {
                Part::Number | Part::Level(_) => String::new(),
                Part::Square => "²".into(),
                Part::Bend(bend) => "′".repeat(bend.place + 1),
            };
            self.label(variable, lang).to_string() + &mark
        };
        product.0.iter().map(label).collect::<Vec<_>>().join(" × ")
    }

    /// To whom, or to what, a product's coefficient applies.
    fn product_case(&self, product: &Product, lang: Lang) -> String {
        let case = |Factor { variable, part }: &Factor| match part {
            Part::Number | Part::Square => tr!(lang, "per unit", "par unité"),
            Part::Level(level) => show(self, variable, Value::Level(level), lang),
            Part::Bend(bend) => {
                let knots: Vec<String> = bend.knots.iter().map(|&knot| lang.brief(knot)).collect();
                let knots = knots.join(lang.pick("; ", " ; "));
                tr!(lang, "spline (knots {knots})", "spline (nœuds {knots})")
            }
        };
        let mut cases: Vec<String> = product.0.iter().map(case).collect();
        if product.0.iter().all(|factor| !matches!(factor.part, Part::Level(_))) {
            cases.dedup();
        }
        cases.join(", ")
    }

    /// The tables of its policy, if it has one: rules, limits and protected inputs, then the questionnaire.
    pub fn policy_grids(&self, lang: Lang) -> Vec<Grid> {
        let mut grids = vec![Rule::grid(&self.rules, lang), self.limits_grid(lang)];
        if let Some(judgement) = &self.judgement {
            grids.extend([self.questions_grid(judgement, lang), judgement.notches_grid(lang)]);
        }
        grids.retain(|grid| !grid.rows.is_empty());
        grids
    }

    fn limits_grid(&self, lang: Lang) -> Grid {
        let row = |input: &Input| {
            let [low, high] = [0, 1].map(|end| Cell::number(input.limits.map(|limits| limits[end]), Format::Exact));
            let protected = if input.protected { Cell::text(lang.pick("Yes", "Oui")) } else { Cell::Empty };
            vec![Cell::text(input.label(lang)), low, high, protected]
        };
        let grid = Grid::new(
            lang.pick("Limits and protected inputs", "Limites et données protégées"),
            &lang.pick(["Input", "Minimum", "Maximum", "Protected"], ["Donnée", "Minimum", "Maximum", "Protégée"]),
            self.inputs.iter().filter(|input| input.limits.is_some() || input.protected).map(row),
        );
        grid.without_empty_columns()
    }

    fn questions_grid(&self, judgement: &Judgement, lang: Lang) -> Grid {
        let mut rows = Vec::new();
        for question in &judgement.points {
            let Some(input) = self.input(&question.variable) else { continue };
            for level in &input.levels {
                let points = Cell::number(question.levels.get(&level.name).copied(), Format::Exact);
                rows.push(vec![Cell::text(input.label(lang)), Cell::text(level.label(lang)), points]);
            }
        }
        let head = ["Question", lang.pick("Answer", "Réponse"), "Points"];
        Grid::new(lang.pick("Qualitative questionnaire", "Questionnaire qualitatif"), &head, rows)
    }

    /// What each variable or answer adds to the score.
    pub fn terms_grid(&self, lang: Lang) -> Grid {
        let line = |label: &str, case: String, value: f64| {
            vec![Cell::text(label), Cell::Text(case), Cell::Number(value, Format::Brief)]
        };
        let mut rows = vec![line(lang.pick("Constant", "Constante"), String::new(), self.score.intercept)];
        for term in &self.score.terms {
            let label = self.label(&term.variable, lang);
            match &term.effect {
                Effect::Coefficient(coefficient) => {
                    rows.push(line(label, tr!(lang, "per unit", "par unité"), *coefficient))
                }
                Effect::Bins(bins) => {
                    let range = |(place, value): (usize, &f64)| {
                        line(label, range_name(&bins.edges, place, bins.whole, lang), *value)
                    };
                    rows.extend(bins.special.iter().map(|(code, value)| line(label, code_name(*code, lang), *value)));
                    rows.extend(bins.values.iter().enumerate().map(range));
                }
                Effect::Levels(levels) => {
                    rows.extend(levels.iter().map(|(level, value)| {
                        line(label, show(self, &term.variable, Value::Level(level), lang), *value)
                    }));
                }
            }
            rows.extend(term.missing.map(|value| line(label, tr!(lang, "blank", "vide"), value)));
        }
        for ProductTerm { coefficient, factors, .. } in &self.score.products {
            rows.push(line(&self.product_label(factors, lang), self.product_case(factors, lang), *coefficient));
        }
        if self.score.points.is_some() {
            return Grid::new(
                lang.pick("Scorecard", "Grille de score"),
                &["Variable", lang.pick("Value", "Valeur"), "Points"],
                rows,
            );
        }
        let head = lang.pick(["Variable", "Value", "Adds to the score"], ["Variable", "Valeur", "Ajoute au score"]);
        Grid::new(lang.pick("Score function", "Fonction de score"), &head, rows)
    }
}
