//! Sound loans against defaults, as a thesis prints them.

use ardoise_text::{Cell, Explain, Format, Grid, Lang, tr};

use super::figures::{format_of, loans};
use crate::Warning;
use crate::explore::{Contrasted, Contrasts, Figures, LevelCounts, Test};

/// A category with more levels shows its commonest, then the others together. Its test still uses them all.
const MOST_LEVELS: usize = 20;

impl Contrasts {
    /// One row for a number, and one for each level of a category.
    pub fn grid(&self, lang: Lang) -> Grid {
        let [sound, defaults] = [self.sound, self.defaults].map(|count| loans(count).show(lang));
        let sound = tr!(lang, "Sound (n\u{a0}=\u{a0}{sound})", "Sains (n\u{a0}=\u{a0}{sound})");
        let defaults = tr!(lang, "Default (n\u{a0}=\u{a0}{defaults})", "En défaut (n\u{a0}=\u{a0}{defaults})");
        let head = lang.pick(
            ["Variable", "Level", &sound, &defaults, "Test", "Statistic", "df", "p-value"],
            ["Variable", "Modalité", &sound, &defaults, "Test", "Statistique", "ddl", "p-valeur"],
        );
        let rows = self.variables.iter().flat_map(|variable| variable.rows(lang));
        Grid::new(lang.pick("Sound against default", "Prêts sains et en défaut"), &head, rows).without_empty_columns()
    }

    /// How to read [`Self::grid`].
    pub fn key(&self, lang: Lang) -> String {
        let has = |test| self.variables.iter().any(|variable| variable.test == test);
        let numbers = lang.pick(
            "For a number: the mean (standard deviation), and Welch’s t on sound less default.",
            "Pour un nombre : la moyenne (écart type), et le t de Welch sur la différence sains moins défauts.",
        );
        let categories = lang.pick(
            "For a category: the loans (share of their group), and Pearson’s χ².",
            "Pour une catégorie : l’effectif (part dans son groupe), et le χ² de Pearson.",
        );
        let blanks = lang.pick(
            "Blanks are counted apart, and left out of the other figures.",
            "Les vides sont comptés à part, hors des autres chiffres.",
        );
        let has_blanks = self.variables.iter().any(Contrasted::has_blanks);
        let parts = [(has(Test::Welch), numbers), (has(Test::ChiSquare), categories), (has_blanks, blanks)];
        parts.into_iter().filter(|(applies, _)| *applies).map(|(_, text)| text).collect::<Vec<_>>().join(" ")
    }

    /// The key, then which tests are unsure: for where the warnings are not shown beside the table.
    pub fn footnote(&self, lang: Lang) -> String {
        let sparse = self.variables.iter().filter(|variable| variable.is_sparse());
        let sparse: Vec<String> = sparse.map(|variable| variable.title().into()).collect();
        let caution = (!sparse.is_empty()).then(|| Warning::SparseTables(sparse).explain(lang));
        [self.key(lang)].into_iter().chain(caution).collect::<Vec<_>>().join(" ")
    }

    /// Two rows for each number, unless there is none.
    pub fn moments_grid(&self, lang: Lang) -> Option<Grid> {
        let groups = lang.pick(["sound", "default"], ["sains", "en défaut"]);
        let mut rows = Vec::new();
        for variable in self.variables.iter().filter(|variable| variable.test == Test::Welch) {
            let format = format_of(variable.sides());
            for (group, side) in groups.into_iter().zip(variable.sides()) {
                // In one cell, since a table too wide for a page repeats only its first column.
                let name = Cell::Text(format!("{}, {group}", variable.title()));
                rows.push([vec![name], side.cells(format)].concat());
            }
        }
        let head = [&["Variable"][..], &Figures::head(lang)].concat();
        (!rows.is_empty()).then(|| Grid::new(lang.pick("Moments by group", "Moments par groupe"), &head, rows))
    }
}

impl Contrasted {
    /// What to call it: its label, or else its name.
    pub fn title(&self) -> &str {
        self.label.as_deref().unwrap_or(&self.name)
    }

    fn sides(&self) -> [&Figures; 2] {
        [&self.sound, &self.default]
    }

    fn has_blanks(&self) -> bool {
        self.sound.missing + self.default.missing > 0.0
    }

    fn rows(&self, lang: Lang) -> Vec<Vec<Cell>> {
        let mut lines = match self.test {
            Test::Welch => vec![(Cell::Empty, self.means(lang))],
            Test::ChiSquare => self.level_lines(lang),
        };
        if self.has_blanks() {
            let blanks = self.sides().map(|side| Cell::Text(loans(side.missing).show(lang)));
            lines.push((Cell::text(lang.pick("(blank)", "(vide)")), blanks));
        }
        let (test, df_decimals) = if self.test == Test::Welch { ("t", 1) } else { ("χ²", 0) };
        // Only a variable's first row bears its name and its test.
        let mut name = Some(Cell::text(self.title()));
        let mut test = Some([
            self.statistic.map_or(Cell::Empty, |_| Cell::text(test)),
            Cell::number(self.statistic, Format::Fixed(2)),
            Cell::number(self.df, Format::Fixed(df_decimals)),
            Cell::number(self.p_value, Format::PValue),
        ]);
        let row = |(level, sides): (Cell, [Cell; 2])| {
            let test = test.take().unwrap_or([const { Cell::Empty }; 4]);
            [name.take().unwrap_or(Cell::Empty), level].into_iter().chain(sides).chain(test).collect()
        };
        lines.into_iter().map(row).collect()
    }

    fn means(&self, lang: Lang) -> [Cell; 2] {
        let format = format_of(self.sides());
        let show = |value: Option<f64>| lang.number(value.unwrap_or(f64::NAN), format);
        self.sides().map(|side| Cell::Text(format!("{}\u{a0}({})", show(side.mean), show(side.std_dev))))
    }

    fn level_lines(&self, lang: Lang) -> Vec<(Cell, [Cell; 2])> {
        let line = |name: &str, sound: f64, default: f64| {
            let cell = |count: f64, side: &Figures| {
                Cell::Text(format!("{}\u{a0}({})", loans(count).show(lang), lang.percent(count / side.count, 1)))
            };
            (Cell::text(name), [cell(sound, &self.sound), cell(default, &self.default)])
        };
        let mut levels: Vec<&LevelCounts> = self.levels.iter().collect();
        let mut others = Vec::new();
        if levels.len() > MOST_LEVELS {
            levels.sort_by(|a, b| (b.sound + b.default).total_cmp(&(a.sound + a.default)));
            others = levels.split_off(MOST_LEVELS - 1);
        }
        let own = |level: &LevelCounts| line(level.label.as_ref().unwrap_or(&level.name), level.sound, level.default);
        let mut lines: Vec<_> = levels.into_iter().map(own).collect();
        if !others.is_empty() {
            let count = others.len();
            lines.push(line(
                &tr!(lang, "({count} other levels)", "({count} autres modalités)"),
                others.iter().map(|level| level.sound).sum(),
                others.iter().map(|level| level.default).sum(),
            ));
        }
        lines
    }
}
