//! Each variable's effect in a sentence. A direction is only stated where its own test is significant.

use ardoise_credit::model::Link;
use ardoise_dataset::prepare::Step;
use ardoise_stats::distribution::{ALPHA, Z_95, normal, normal_quantile};
use ardoise_text::{Lang, tr};

use crate::fit::{Change, Effect, Movement, Reading, Report, Setting, Value};

/// A sentence tells of no more levels than this, and counts the others.
const MOST_LEVELS: usize = 3;

impl Report {
    /// A sentence or two for each variable that is significant or in doubt, the strongest first, then one for the rest.
    pub fn sentences(&self, lang: Lang) -> Vec<String> {
        let is_flat = |reading: &&Reading| !reading.unreliable && reading.test.is_some() && !reading.is_significant();
        let (flat, told): (Vec<&Reading>, Vec<&Reading>) = self.by_strength().into_iter().partition(is_flat);
        let mut sentences: Vec<String> =
            told.into_iter().map(|reading| Voice { report: self, reading, lang }.whole()).collect();
        let (compound, plain): (Vec<&Reading>, Vec<&Reading>) =
            flat.iter().partition(|reading| reading.curved || reading.partner.is_some());
        let name = |reading: &&Reading| self.names.variable(&reading.variable).to_string();
        for name in compound.iter().map(name).map(|name| lang.quote(&name)) {
            sentences.push(tr!(
                lang,
                "With all its terms tested together, {name} has no significant effect.",
                "Tous ses termes testés ensemble, {name} n’a pas d’effet significatif."
            ));
        }
        if !plain.is_empty() {
            let names = lang.quote_all(&plain.iter().map(name).collect::<Vec<_>>());
            sentences.push(match plain.len() {
                1 => tr!(lang, "{names} has no significant effect.", "{names} n’a pas d’effet significatif."),
                _ => tr!(lang, "{names} have no significant effect.", "{names} n’ont pas d’effet significatif."),
            });
        }
        if self.firth && !flat.is_empty() {
            sentences.push(tr!(
                lang,
                "Under Firth’s method, Wald’s test can miss a large effect: read the likelihood-ratio tests too.",
                "Avec la méthode de Firth, le test de Wald peut manquer un effet fort : lisez aussi les tests du \
                 rapport de vraisemblance."
            ));
        }
        sentences
    }

    /// The clearest change of the most significant variable, in one short sentence. None if nothing is significant.
    pub fn leading_sentence(&self, lang: Lang) -> Option<String> {
        self.by_strength().into_iter().filter(|reading| self.converged && reading.is_significant()).find_map(
            |reading| {
                let change = clearest(reading.changes.iter()).filter(|change| change.is_significant())?;
                let voice = Voice { report: self, reading, lang };
                let when = voice.when(&change.movement, change.given.iter().chain(&reading.held));
                Some(format!("{when}, {}.", voice.outcome(change)))
            },
        )
    }

    /// The smallest p-value first, and among those too small to tell apart, the largest statistic.
    fn by_strength(&self) -> Vec<&Reading> {
        let key = |reading: &Reading| {
            let test = reading.test.filter(|_| !reading.unreliable);
            test.map_or([f64::INFINITY; 2], |test| [test.p_value, -test.statistic])
        };
        let mut readings: Vec<&Reading> = self.readings.iter().collect();
        readings.sort_by(|a, b| key(a).partial_cmp(&key(b)).unwrap_or(std::cmp::Ordering::Equal));
        readings
    }
}

fn strength(change: &Change) -> f64 {
    (change.estimate / change.std_error).abs()
}

fn clearest<'a>(changes: impl Iterator<Item = &'a Change>) -> Option<&'a Change> {
    changes.max_by(|a, b| strength(a).total_cmp(&strength(b)))
}

/// Counts the significant levels that a sentence has no room for.
fn more_levels(more: usize, lang: Lang) -> String {
    match more {
        0 => String::new(),
        1 => {
            tr!(lang, " One more level differs significantly.", " Une autre modalité en diffère significativement.")
        }
        _ => tr!(
            lang,
            " {more} more levels differ significantly.",
            " {more} autres modalités en diffèrent significativement."
        ),
    }
}

/// Speaks of one variable.
struct Voice<'a> {
    report: &'a Report,
    reading: &'a Reading,
    lang: Lang,
}

impl Voice<'_> {
    fn whole(&self) -> String {
        let Self { reading, lang, .. } = *self;
        let name = self.name(&reading.variable);
        if reading.unreliable {
            return self.separated();
        } else if reading.test.is_none() {
            return tr!(lang, "The effect of {name} cannot be tested.", "L’effet de {name} ne peut pas être testé.");
        }
        let clearest = clearest(reading.changes.iter()).filter(|change| change.is_significant());
        match (clearest, &reading.partner) {
            (None, _) => self.without_direction(),
            (Some(_), Some(partner)) => self.interacting(partner),
            (Some(change), None) if reading.changes.len() == 1 => {
                format!("{}, {} ({}).", self.when(&change.movement, []), self.outcome(change), self.interval(change))
            }
            _ if reading.curved => self.curve(),
            _ => self.levels(),
        }
    }

    /// One level without a default, or without a sound loan, does not spoil the others.
    fn separated(&self) -> String {
        let Self { reading, lang, .. } = *self;
        let is_told = |change: &Change| {
            change.is_significant() && matches!(change.movement, Movement::Between(Value::Level(_), _))
        };
        if reading.partner.is_none() && reading.changes.iter().any(is_told) {
            let levels = self.levels();
            return tr!(
                lang,
                "{levels} Levels that predict their loans without error cannot be measured.",
                "{levels} Les modalités qui prédisent leurs prêts sans erreur ne sont pas mesurables."
            );
        }
        let name = self.name(&reading.variable);
        tr!(
            lang,
            "The effect of {name} cannot be measured, because it predicts some loans without error.",
            "L’effet de {name} n’est pas mesurable, car certains prêts sont prédits sans erreur."
        )
    }

    /// The variable's terms are significant together, and none of its changes is.
    fn without_direction(&self) -> String {
        let Self { reading, lang, .. } = *self;
        let name = self.name(&reading.variable);
        match reading.changes.first().map(|change| &change.movement) {
            Some(Movement::Between(reference @ Value::Level(_), _)) if reading.partner.is_none() => {
                let reference = self.value(&reading.variable, reference);
                tr!(
                    lang,
                    "{name} has a significant effect, though no level differs significantly from {reference}.",
                    "{name} a un effet significatif, bien qu’aucune modalité ne diffère significativement de {reference}."
                )
            }
            _ => tr!(
                lang,
                "{name} has a significant effect, but its direction changes or is uncertain: see its curve of PD.",
                "{name} a un effet significatif, mais son sens varie ou reste incertain : voyez sa courbe de PD."
            ),
        }
    }

    /// The clearest movements, each at several values of the partner, and a count of what is left untold.
    fn interacting(&self, partner: &String) -> String {
        let Self { report, reading, lang } = *self;
        let by_movement = reading.changes.chunk_by(|a, b| a.movement == b.movement);
        let mut clear: Vec<&[Change]> =
            by_movement.filter(|changes| changes.iter().any(Change::is_significant)).collect();
        let best = |changes: &[Change]| changes.iter().map(strength).fold(0.0, f64::max);
        clear.sort_by(|a, b| best(b).total_cmp(&best(a)));
        let more = more_levels(clear.split_off(MOST_LEVELS.min(clear.len())).len(), lang);
        let sentence = |changes: &&[Change]| {
            let clauses = self.clauses(changes.iter(), |change, outcome| {
                let given = self.conditions(&change.given).unwrap_or_default();
                tr!(lang, "if {given}, {outcome}", "si {given}, {outcome}")
            });
            let when = self.when(&changes[0].movement, &reading.held);
            tr!(lang, "{when}: {clauses}.", "{when} : {clauses}.")
        };
        let told = clear.iter().map(sentence).collect::<Vec<_>>().join(" ");
        let name = self.name(partner);
        let rarer = match reading.untold_levels {
            0 => String::new(),
            _ => tr!(
                lang,
                " The rarest levels of {name} are not given.",
                " Les modalités les plus rares de {name} sont omises."
            ),
        };
        let is_theirs =
            |effect: &&Effect| effect.parents.contains(partner) && effect.parents.contains(&reading.variable);
        let caveat = match report.effects.iter().find(is_theirs).and_then(|effect| effect.p_value) {
            Some(ALPHA..) => lang.pick(
                " The interaction itself is not significant.",
                " L’interaction elle-même n’est pas significative.",
            ),
            _ => "",
        };
        format!("{told}{more}{rarer}{caveat}")
    }

    fn curve(&self) -> String {
        let Self { reading, lang, .. } = *self;
        let name = self.name(&reading.variable);
        let clauses = self.clauses(reading.changes.iter(), |change, outcome| {
            let [from, to] = self.ends(&change.movement);
            tr!(lang, "from {from} to {to}, {outcome}", "de {from} à {to}, {outcome}")
        });
        tr!(lang, "{name} enters as a curve: {clauses}.", "{name} suit une courbe : {clauses}.")
    }

    /// The levels that differ most clearly from the reference.
    fn levels(&self) -> String {
        let Self { reading, lang, .. } = *self;
        let mut clear: Vec<&Change> = reading.changes.iter().filter(|change| change.is_significant()).collect();
        clear.sort_by(|a, b| strength(b).total_cmp(&strength(a)));
        let more = clear.split_off(MOST_LEVELS.min(clear.len())).len();
        let figure = |change: &&Change| {
            let [_, level] = self.ends(&change.movement);
            let figure = self.figure(change.estimate);
            let by = if self.is_logit() { lang.pick("by ", "par ") } else { lang.pick("", "à ") };
            tr!(lang, "{by}{figure} for {level}", "{by}{figure} pour {level}")
        };
        let figures = lang.list(&clear.iter().map(figure).collect::<Vec<_>>());
        let name = self.name(&reading.variable);
        let [reference, _] = self.ends(&clear[0].movement);
        let base = self.figure(0.0);
        let verb = match self.is_logit() {
            true => tr!(lang, "the odds of default are multiplied", "la cote de défaut est multipliée"),
            false => tr!(lang, "a PD of {base} becomes", "une PD de {base} passe"),
        };
        let rest = more_levels(more, lang);
        tr!(
            lang,
            "{name}: compared with {reference}, {verb} {figures}.{rest}",
            "{name} : par rapport à {reference}, {verb} {figures}.{rest}"
        )
    }

    /// A clause for each change, which `frame` makes from its outcome. Only the first outcome is said in full.
    fn clauses<'c>(
        &self,
        changes: impl Iterator<Item = &'c Change>,
        frame: impl Fn(&Change, &str) -> String,
    ) -> String {
        let lang = self.lang;
        let mut is_said = false;
        let clause = |change: &Change| {
            let figure = self.figure(change.estimate);
            let outcome = if !change.is_significant() {
                tr!(lang, "no significant change", "pas de variation significative")
            } else if !std::mem::replace(&mut is_said, true) {
                self.outcome(change)
            } else if self.is_logit() {
                tr!(lang, "they are multiplied by {figure}", "elle est multipliée par {figure}")
            } else {
                tr!(lang, "it becomes {figure}", "elle passe à {figure}")
            };
            frame(change, &outcome)
        };
        changes.map(clause).collect::<Vec<_>>().join(lang.pick("; ", " ; "))
    }

    /// `When “age” rises by 10 and “housing” is “owner”`.
    fn when<'s>(&self, movement: &Movement, settings: impl IntoIterator<Item = &'s Setting>) -> String {
        let when = self.moving(movement);
        match self.conditions(settings) {
            Some(conditions) => tr!(self.lang, "{when} and {conditions}", "{when} et que {conditions}"),
            None => when,
        }
    }

    fn moving(&self, movement: &Movement) -> String {
        let Self { report, reading, lang } = *self;
        let name = self.name(&reading.variable);
        let [from, to] = self.ends(movement);
        if let Some(column) = Step::flagged(&reading.variable).filter(|_| matches!(movement, Movement::Between(..))) {
            let name = self.name(column);
            return tr!(lang, "When {name} is blank", "Quand {name} est vide");
        }
        match movement {
            Movement::Rise(step) => {
                let step = match report.names.is_percentage(&reading.variable) {
                    true if *step < 0.02 && (lang == Lang::Fr || *step == 0.01) => lang.brief(100.0 * step) + " point",
                    true => lang.brief(100.0 * step) + " points",
                    false => lang.brief(*step),
                };
                tr!(lang, "When {name} rises by {step}", "Quand {name} augmente de {step}")
            }
            Movement::Doubling(column) => {
                let name = self.name(column);
                tr!(lang, "When {name} doubles", "Quand {name} double")
            }
            Movement::Between(Value::Level(_), _) => {
                tr!(lang, "When {name} is {to} rather than {from}", "Quand {name} vaut {to} plutôt que {from}")
            }
            Movement::Between(..) => {
                tr!(lang, "When {name} goes from {from} to {to}", "Quand {name} passe de {from} à {to}")
            }
            Movement::WorstBin => tr!(
                lang,
                "When {name} goes from its best-scored bin to its worst",
                "Quand {name} passe de sa classe la mieux notée à la moins bien notée"
            ),
        }
    }

    /// `the odds of default are multiplied by 1.40`. A probit has no odds ratio, so it moves the sample's default rate.
    fn outcome(&self, change: &Change) -> String {
        let lang = self.lang;
        let figure = self.figure(change.estimate);
        let base = self.figure(0.0);
        match self.is_logit() {
            true => tr!(
                lang,
                "the odds of default are multiplied by {figure}",
                "la cote de défaut est multipliée par {figure}"
            ),
            false => tr!(lang, "a PD of {base} becomes {figure}", "une PD de {base} passe à {figure}"),
        }
    }

    fn interval(&self, change: &Change) -> String {
        let ends = [-Z_95, Z_95].map(|z| change.estimate + z * change.std_error);
        let [low, high] = ends.map(|end| self.figure_beside(end, &ends));
        tr!(self.lang, "95% interval: {low} to {high}", "intervalle à 95 % : de {low} à {high}")
    }

    /// What a change in the score makes of the odds, or of the default rate.
    fn figure(&self, change: f64) -> String {
        self.figure_beside(change, &[change])
    }

    /// The same, with enough digits to tell the odds ratio of each of the `changes` from 1 and from 0.
    fn figure_beside(&self, change: f64, changes: &[f64]) -> String {
        let Self { report, lang, .. } = *self;
        if self.is_logit() {
            let ratios = changes.iter().map(|&change| libm::exp(change));
            let gap = ratios.map(|ratio| (ratio - 1.0).abs().min(ratio)).fold(1.0, f64::min);
            return lang.fixed(libm::exp(change), (-libm::log10(gap)).ceil().clamp(2.0, 7.0) as u8);
        }
        let rate = report.defaults as f64 / report.loans as f64;
        lang.percent(normal(normal_quantile(rate) + change), if rate < 0.05 { 2 } else { 1 })
    }

    fn is_logit(&self) -> bool {
        self.report.link == Link::Logit
    }

    /// `“housing” is “owner”`, for each setting.
    fn conditions<'s>(&self, settings: impl IntoIterator<Item = &'s Setting>) -> Option<String> {
        let condition = |setting: &Setting| {
            let name = self.name(&setting.variable);
            let value = self.value(&setting.variable, &setting.value);
            tr!(self.lang, "{name} is {value}", "{name} vaut {value}")
        };
        let conditions: Vec<String> = settings.into_iter().map(condition).collect();
        (!conditions.is_empty()).then(|| self.lang.list(&conditions))
    }

    fn ends(&self, movement: &Movement) -> [String; 2] {
        let Movement::Between(from, to) = movement else { return Default::default() };
        [from, to].map(|end| self.value(&self.reading.variable, end))
    }

    fn name(&self, variable: &str) -> String {
        self.lang.quote(self.report.names.variable(variable))
    }

    fn value(&self, variable: &str, value: &Value) -> String {
        let shown = self.report.names.value(variable, value, self.lang);
        if let Value::Level(_) = value { self.lang.quote(&shown) } else { shown }
    }
}
