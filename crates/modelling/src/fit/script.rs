//! R and Python scripts that reproduce a plain regression, so that anyone can check ours.

use ardoise_credit::model::Link;
use ardoise_table::{Note, Reading};
use serde::{Deserialize, Serialize};

use crate::estimators::regression::Regression;
use crate::recipe::{Missing, Split};
use crate::sample::Sample;

const PREFACE: &str =
    "# The same regression as Ardoise's. It expects plain cells: no currency or percent sign, one spelling a level.\n";

/// What it takes to write the same regression in R or in Python.
#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
pub struct Script {
    reading: Reading,
    missing: Vec<String>,
    outcome: String,
    /// The outcome's values that mean default, then sound, as the table spells them.
    values: [Vec<String>; 2],
    /// Each variable in the model, with its levels if it is a category, the reference first.
    variables: Vec<(String, Vec<String>)>,
    /// The columns that a row must have.
    complete: Vec<String>,
    weight: Option<String>,
    probit: bool,
    robust: bool,
}

struct Dialect {
    /// As a string literal. None for any run of spaces.
    separator: Option<String>,
    decimal: char,
    encoding: String,
}

/// A string literal that both languages read alike, whatever the user's text holds.
fn quote(text: &str) -> String {
    let escape = |c: char| match c {
        '"' | '\\' => format!("\\{c}"),
        _ if c.is_control() => format!("\\u{:04x}", u32::from(c)),
        _ => c.into(),
    };
    format!("\"{}\"", text.chars().map(escape).collect::<String>())
}

fn list<'a>(texts: impl IntoIterator<Item = &'a String>) -> String {
    texts.into_iter().map(|text| quote(text)).collect::<Vec<_>>().join(", ")
}

/// Whether the reader mended something that a script would read as it stands.
fn is_repair(note: &Note) -> bool {
    matches!(note, Note::MergedHeader { .. } | Note::MergedCells { .. } | Note::DashAsZero { .. })
}

impl Script {
    pub(super) fn new(sample: &Sample, regression: &Regression) -> Option<Self> {
        let recipe = sample.recipe;
        let options = &sample.data.options;
        let reading = &sample.table.reading;
        let plain = recipe.scorecard.is_none()
            && !recipe.firth
            && recipe.missing == Missing::Drop
            && recipe.split == Split::None;
        let simply_read = reading.header
            && reading.footer_line.is_none()
            && reading.format.or(reading.archive).is_none()
            && options.not_missing.is_empty()
            && !sample.table.notes.iter().any(is_repair)
            && !options.skip_ragged
            && options.columns.iter().all(|column| column.missing.is_empty());
        if !plain || !simply_read || !sample.data.steps.is_empty() {
            return None;
        }
        let outcome = sample.view.column(&recipe.outcome.column).ok()?;
        let labels = outcome.labels();
        let mut sides = vec![None; labels.levels.len()];
        regression.frame.rows.iter().for_each(|&row| sides[labels.codes[row] as usize] = Some(sample.defaulted[row]));
        let values = [true, false].map(|side| {
            labels
                .levels
                .iter()
                .zip(&sides)
                .filter(|(_, seen)| **seen == Some(side))
                .map(|(name, _)| name.into())
                .collect()
        });
        Some(Self {
            reading: reading.clone(),
            missing: ["", "NA", "N/A", "#N/A", "NULL", "NaN", "?", "."]
                .map(String::from)
                .into_iter()
                .chain(options.missing.clone())
                .collect(),
            outcome: outcome.name.clone(),
            values,
            variables: regression
                .frame
                .predictors
                .iter()
                .map(|predictor| (predictor.name.clone(), predictor.levels().into()))
                .collect(),
            complete: regression.offered.clone(),
            weight: recipe.weight.as_ref().and_then(|name| Some(sample.view.column(name).ok()?.name.clone())),
            probit: recipe.link == Link::Probit,
            robust: recipe.robust,
        })
    }

    /// How the file is written, if it is text.
    fn dialect(&self) -> Option<Dialect> {
        let dialect = self.reading.dialect.as_ref()?;
        let separator = Some(char::from(dialect.separator.byte())).filter(|&separator| separator != ' ');
        Some(Dialect {
            separator: separator.map(|separator| quote(&separator.to_string()).replace("u0009", "t")),
            decimal: self.reading.decimal.mark(),
            encoding: dialect.encoding.clone(),
        })
    }

    /// The script for R's `glm`, reading the file of this name.
    pub fn r(&self, file: &str) -> String {
        let file = quote(file);
        let skip = self.reading.skip;
        let missing = list(&self.missing);
        let outcome = quote(&self.outcome);
        let read = match self.dialect() {
            Some(Dialect { separator, decimal, encoding }) => format!(
                "read.csv({file}, sep = {}, dec = \"{decimal}\", skip = {skip}, fileEncoding = \"{}\",\n  \
                 check.names = FALSE, strip.white = TRUE, na.strings = c({missing}))",
                separator.unwrap_or("\"\"".into()),
                encoding.replace("UTF-8", "UTF-8-BOM"),
            ),
            None => format!(
                "as.data.frame(readxl::read_excel({file}, sheet = {}, skip = {skip}, na = c({missing})))",
                list(&self.reading.sheet)
            ),
        };
        let known = list(self.values.iter().flatten());
        let bad = list(&self.values[0]);
        let complete = list(&self.complete);
        let mut script = format!(
            "{PREFACE}d <- {read}\nd <- d[d[[{outcome}]] %in% c({known}) & complete.cases(d[c({complete})]), ]\n"
        );
        script += &format!("x <- d[c({})]\n", list(self.variables.iter().map(|(name, _)| name)));
        for (name, levels) in self.variables.iter().filter(|(_, levels)| !levels.is_empty()) {
            script += &format!("x[[{0}]] <- factor(x[[{0}]], levels = c({1}))\n", quote(name), list(levels));
        }
        let weights = self.weight.as_ref().map(|name| format!(", weights = d[[{}]]", quote(name))).unwrap_or_default();
        let link = if self.probit { "probit" } else { "logit" };
        script += &format!(".default <- d[[{outcome}]] %in% c({bad})\n");
        script += &format!("m <- glm(.default ~ ., binomial(\"{link}\"), x{weights}, epsilon = 1e-12)\n");
        script + if self.robust { "lmtest::coeftest(m, sandwich::vcovHC(m, \"HC0\"))\n" } else { "summary(m)\n" }
    }

    /// The script for statsmodels, reading the file of this name.
    pub fn python(&self, file: &str) -> String {
        let file = quote(file);
        let skip = self.reading.skip;
        let outcome = quote(&self.outcome);
        let categories = self.variables.iter().filter(|(_, levels)| !levels.is_empty());
        let texts = list(categories.clone().map(|(name, _)| name).chain([&self.outcome]));
        let common = format!(
            "skiprows={skip},\n    keep_default_na=False, na_values=[{}],\n    dtype=dict.fromkeys([{texts}], str)",
            list(&self.missing)
        );
        let read = match self.dialect() {
            Some(Dialect { separator, decimal, encoding }) => {
                format!(
                    "read_csv({file}, sep={}, decimal=\"{decimal}\", encoding=\"{encoding}\", {common})",
                    separator.unwrap_or("r\"\\s+\"".into())
                )
            }
            None => format!("read_excel({file}, sheet_name={}, {common})", list(&self.reading.sheet)),
        };
        let known = list(self.values.iter().flatten());
        let bad = list(&self.values[0]);
        let complete = list(&self.complete);
        let mut script = format!("{PREFACE}import pandas as pd\nimport statsmodels.api as sm\n\nd = pd.{read}\n");
        script += &format!(
            "d = d[d[{outcome}].isin([{known}])].dropna(subset=[{complete}])\nx = d[[{}]].copy()\n",
            list(self.variables.iter().map(|(name, _)| name))
        );
        for (name, levels) in categories {
            script += &format!("x[{0}] = pd.Categorical(x[{0}], [{1}])\n", quote(name), list(levels));
        }
        let weights = self.weight.as_ref().map(|name| format!(", freq_weights=d[{}]", quote(name))).unwrap_or_default();
        let link = if self.probit { "Probit" } else { "Logit" };
        let errors = if self.robust { ", cov_type=\"HC0\"" } else { "" };
        script += "x = sm.add_constant(pd.get_dummies(x, drop_first=True, prefix_sep=\"=\", dtype=float))\n";
        script += &format!("family = sm.families.Binomial(sm.families.links.{link}())\n");
        script
            + &format!(
                "m = sm.GLM(d[{outcome}].isin([{bad}]), x, \
                 family{weights}).fit(tol=1e-12{errors})\nprint(m.summary())\n"
            )
    }
}
