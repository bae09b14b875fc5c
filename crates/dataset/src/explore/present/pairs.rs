//! Associations between columns, as tables.

use ardoise_text::{Cell, Format, Grid, Lang, tr};

use super::figures::loans;
use crate::explore::Matrix;

impl Matrix {
    /// The figures, a row and a column for each name.
    pub fn grid(&self, title: &str) -> Grid {
        let head: Vec<&str> = ["Variable"].into_iter().chain(self.titles.iter().map(String::as_str)).collect();
        let row = |(name, values): (&String, &Vec<Option<f64>>)| {
            let figures = values.iter().map(|&value| Cell::number(value, Format::Fixed(2)));
            [Cell::text(name)].into_iter().chain(figures).collect()
        };
        Grid::new(title, &head, self.titles.iter().zip(&self.values).map(row))
    }

    /// One row a pair with its test, the closest pair first. `measure` heads the column of figures.
    pub fn tests_grid(&self, measure: &str, lang: Lang) -> Grid {
        let mut pairs: Vec<_> =
            self.tests.iter().filter_map(|test| Some((self.values[test.pair[0]][test.pair[1]]?, test))).collect();
        pairs.sort_by(|(a, _), (b, _)| b.abs().total_cmp(&a.abs()));
        let rows = pairs.into_iter().map(|(value, test)| {
            vec![
                Cell::text(&self.titles[test.pair[0]]),
                Cell::text(&self.titles[test.pair[1]]),
                loans(test.loans),
                Cell::number(value, Format::Fixed(3)),
                Cell::number(test.chi_square, Format::Fixed(2)),
                loans(test.df),
                Cell::number(test.p_value, Format::PValue),
            ]
        });
        let head = lang.pick(
            ["Variable", "With", "Loans", measure, "χ²", "df", "p-value"],
            ["Variable", "Avec", "Prêts", measure, "χ²", "ddl", "p-valeur"],
        );
        Grid::new(&tr!(lang, "Test of each pair", "Test de chaque paire"), &head, rows).without_empty_columns()
    }
}
