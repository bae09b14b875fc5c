//! Question 2: classification matrices, on a simulated sample or the student's own file.

use ardoise_credit::{Scorer, Value, presets};
use ardoise_dataset::download::Bytes;
use ardoise_dataset::outcome::Outcome;
use ardoise_dataset::view::View;
use ardoise_dataset::{Data, Error, Notice, Session, Warning, blanks};
use ardoise_stats::random::Draws;
use ardoise_table::{Decimal, Dialect, write};
use ardoise_text::{Cell, Format, Grid, Lang, tr};
use serde::{Deserialize, Serialize};

use super::{Item, Question};

/// In percent. Each is an edge of the course's scale, so the table by grade is enough to answer.
const THRESHOLDS: [u8; 3] = [15, 25, 50];

/// Asks for 200 simulated firms as CSV, whose defaults are drawn from the course's own score function.
#[derive(Clone, Debug, Serialize, Deserialize)]
pub struct SimulatedFirms(pub Lang);

impl SimulatedFirms {
    /// The file's bytes.
    pub fn compute(self, _: &mut Session) -> Result<Bytes, Error> {
        let lang = self.0;
        let model = presets::get("course").expect("a preset");
        let mut draws = Draws::new(3);
        let scorer = Scorer::new(&model)?;
        let firm = |number| {
            // One hidden state of health moves all six ratios, as it does in real accounts.
            let health = draws.normal();
            let shapes = [
                (24.0, 11.0, 8.0),
                (2.0, -1.0, 0.9),
                (5.0, 3.0, 3.0),
                (4.0, 4.0, 2.5),
                (2.5, 3.0, 2.0),
                (72.0, -8.0, 8.0),
            ];
            let mut ratios = shapes.map(|(mean, pull, noise): (f64, f64, f64)| {
                (100.0 * (mean + pull * health + noise * draws.normal())).round() / 100.0
            });
            ratios[1] = ratios[1].abs();
            let pd = scorer.rate(&ratios.map(Value::Number)).ok().and_then(|rating| rating.pd).unwrap_or(0.0);
            let figures = ratios
                .into_iter()
                .chain([(draws.uniform() < pd).into()])
                .map(|figure| Cell::Number(figure, Format::Exact));
            [Cell::text(format!("SIM-{number:03}"))].into_iter().chain(figures).collect()
        };
        let names = model.inputs.iter().map(|input| input.name.as_str());
        let head: Vec<String> = [lang.pick("firm", "entreprise")]
            .into_iter()
            .chain(names)
            .chain([lang.pick("default", "défaut")])
            .map(String::from)
            .collect();
        Ok(Bytes(write::csv(&head, (1..=200).map(firm), &Dialect::of(lang), Decimal::of(lang))))
    }
}

/// Asks how the course's model grades a file of firms whose outcome is known.
#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
pub struct Sample {
    /// The file of firms.
    pub data: Data,
    /// Which of them defaulted.
    pub outcome: Outcome,
}

/// How the firms fall into the course's grades.
#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
pub struct Counts {
    /// Each grade with the PD that it starts at, its sound firms and its defaults.
    pub grades: Vec<(String, f64, [usize; 2])>,
    /// Which rows were left out, and why.
    pub warnings: Vec<Notice>,
}

impl Sample {
    /// Counts the firms that have all six ratios.
    pub fn compute(self, session: &mut Session) -> Result<Counts, Error> {
        let table = session.table(&self.data)?;
        let model = presets::get("course").expect("a preset");
        let view = View::of(&table);
        let scorer = Scorer::new(&model)?;
        let names = model.inputs.iter().map(|input| input.name.clone());
        let lacking: Vec<String> = names.clone().filter(|name| view.place(name).is_err()).collect();
        if !lacking.is_empty() {
            return Err(Error::MissingColumns(lacking));
        }
        let columns = names.clone().map(|name| view.column(&name)).collect::<Result<Vec<_>, _>>()?;
        let known = self.outcome.resolve(&view)?;
        let mut warnings = known.warnings;
        let mut grades: Vec<_> =
            model.scale.bands.iter().map(|band| (band.grade.clone(), band.from.unwrap_or(0.0), [0; 2])).collect();
        let mut largest: f64 = 0.0;
        let totals = blanks::unweighted(&known.defaulted);
        let (rows, _) = blanks::complete_rows(&view, &columns, &known.rows, &totals, &mut warnings)?;
        for row in rows {
            let mut values = Vec::new();
            for column in &columns {
                let numbers = column.numbers().ok_or_else(|| Error::NotNumbers { column: column.name.clone() })?;
                let figure = numbers[row] * if column.percent { 100.0 } else { 1.0 };
                largest = largest.max(figure.abs());
                values.push(Value::Number(figure));
            }
            let grade = scorer.rate(&values).ok().map(|rating| &rating.band.grade);
            grades
                .iter_mut()
                .filter(|(name, ..)| Some(name) == grade)
                .for_each(|(.., counts)| counts[usize::from(known.defaulted[row])] += 1);
        }
        warnings.extend((largest <= 1.0).then(|| Warning::Fractions(names.collect()).into()));
        Ok(Counts { grades, warnings })
    }
}

impl Counts {
    /// The table from which the student works.
    pub fn grid(&self, lang: Lang) -> Grid {
        let rows = self.grades.iter().map(|(grade, from, [sound, bad])| {
            vec![Cell::text(grade), Cell::number(*from, Format::Percent(0)), Cell::count(*bad), Cell::count(*sound)]
        });
        let head =
            lang.pick(["Grade", "PD from", "Defaults", "Sound"], ["Note", "PD à partir de", "Défauts", "Saines"]);
        Grid::new(lang.pick("Firms by grade", "Entreprises par note"), &head, rows)
    }

    /// Sound firms and defaults with a PD of at least `threshold`.
    fn from(&self, threshold: f64) -> [f64; 2] {
        [0, 1].map(|outcome| {
            self.grades
                .iter()
                .filter(|(_, from, _)| *from >= threshold)
                .map(|(.., counts)| counts[outcome])
                .sum::<usize>() as f64
        })
    }

    /// Question 2, on these firms.
    pub fn question(&self, lang: Lang) -> Question {
        let [sound, bad] = self.from(0.0);
        let mut items = Vec::new();
        let mut solution = Vec::new();
        let add_up = lang.pick(
            "Add up the grades whose PD starts at the threshold or above.",
            "Additionnez les notes dont la PD commence au seuil ou au-dessus.",
        );
        let other_side = lang.pick(
            "Those are below the threshold, and so classed as sound.",
            "Celles-ci sont sous le seuil, donc classées saines.",
        );
        for percent in THRESHOLDS {
            let threshold = f64::from(percent) / 100.0;
            let [refused, caught] = self.from(threshold);
            let at = lang.percent(threshold, 0);
            let right = (caught + sound - refused) / (sound + bad);
            let hint = lang.pick(
                "Add defaults caught and sound firms accepted, over all firms.",
                "Additionnez défauts détectés et saines acceptées, sur le total.",
            );
            let errors = lang.pick("That is the share of errors.", "C’est la part des erreurs.");
            items.extend([
                Item::number(
                    format!("caught.{percent}"),
                    tr!(lang, "Defaults caught at {at}", "Défauts détectés à {at}"),
                    &[caught],
                    0.1,
                    add_up,
                )
                .slip(bad - caught, other_side),
                Item::number(
                    format!("refused.{percent}"),
                    tr!(lang, "Sound firms refused at {at}", "Saines refusées à {at}"),
                    &[refused],
                    0.1,
                    add_up,
                )
                .slip(sound - refused, other_side),
                Item::number(
                    format!("right.{percent}"),
                    tr!(lang, "Classed rightly at {at}", "Bien classées à {at}"),
                    &[100.0 * right],
                    0.051,
                    hint,
                )
                .percent(lang)
                .slip(100.0 * (1.0 - right), errors),
            ]);
            let missed = bad - caught;
            let accepted = sound - refused;
            let all = sound + bad;
            let right = lang.percent(right, 1);
            solution.push(tr!(
                lang,
                "At {at}: of {bad} defaults, {caught} are caught and {missed} missed; of {sound} sound firms, \
                 {refused} are refused and {accepted} accepted. Classed rightly: ({caught} + {accepted}) / \
                 {all} = {right}.",
                "À {at} : sur {bad} défauts, {caught} sont détectés et {missed} manqués ; sur {sound} saines, \
                 {refused} sont refusées et {accepted} acceptées. Bien classées : ({caught} + {accepted}) / \
                 {all} = {right}."
            ));
        }
        solution.push(tr!(
            lang,
            "A higher threshold refuses fewer sound firms and misses more defaults. A missed default costs the \
             loan, and a refusal only its margin, so a bank does not simply take the threshold with the most \
             right answers.",
            "Un seuil plus haut refuse moins d’entreprises saines et manque plus de défauts. Un défaut manqué \
             coûte le prêt, un refus seulement sa marge : une banque ne retient donc pas simplement le seuil \
             qui classe le mieux."
        ));
        Question {
            title: lang.pick("2. The classification matrix", "2. La matrice de classement"),
            brief: tr!(
                lang,
                "A firm is classed as a default when its PD reaches the threshold. Build the matrix at each threshold.",
                "Une entreprise est classée en défaut dès que sa PD atteint le seuil. Construisez la matrice \
                 pour chaque seuil."
            ),
            items,
            solution,
        }
    }
}
