//! A file's first rows and its columns, as tables.

use ardoise_table::Kind;
use ardoise_text::{Cell, Format, Grid, Lang};

use super::{ColumnProfile, Profile};
use crate::view::View;

const PREVIEW_ROWS: usize = 100;

/// The first rows, each after its line. Cells hold values, so a change of language leaves them as they are.
pub(super) type Preview = Vec<Vec<Cell>>;

pub(super) fn preview(view: &View) -> Preview {
    let preview_row = |&row: &usize| {
        let cells = view.columns.iter().map(|column| match column.numbers() {
            Some(numbers) if column.kind == Kind::Number => Cell::number(numbers[row], Format::Brief),
            _ => column.text(row).map_or(Cell::Empty, Cell::Text),
        });
        [Cell::count(view.lines[row] as usize)].into_iter().chain(cells).collect()
    };
    view.rows.iter().take(PREVIEW_ROWS).map(preview_row).collect()
}

impl Profile {
    /// The first rows, as they were understood.
    pub fn preview_grid(&self, lang: Lang) -> Grid {
        let names = self.columns.iter().map(|column| column.name.as_str());
        let head: Vec<&str> = [lang.pick("Line", "Ligne")].into_iter().chain(names).collect();
        Grid::new(lang.pick("First rows, as read", "Premières lignes, telles que lues"), &head, self.preview.clone())
    }

    /// Each column with its figures.
    pub fn columns_grid(&self, lang: Lang) -> Grid {
        let head = lang.pick(
            [
                "Column",
                "Label",
                "Kind",
                "Missing",
                "Levels",
                "Mean",
                "Std. dev.",
                "Min",
                "Q1",
                "Median",
                "Q3",
                "Max",
                "Skewness",
                "Kurtosis",
                "Outliers",
            ],
            [
                "Colonne",
                "Libellé",
                "Type",
                "Manquants",
                "Modalités",
                "Moyenne",
                "Écart type",
                "Min",
                "Q1",
                "Médiane",
                "Q3",
                "Max",
                "Asymétrie",
                "Aplatissement",
                "Atypiques",
            ],
        );
        let row = |column: &ColumnProfile| {
            let [q1, median, q3] = column.quartiles.map_or([None; 3], |quartiles| quartiles.map(Some));
            let mut cells = vec![
                Cell::text(&column.name),
                column.label.clone().map_or(Cell::Empty, Cell::Text),
                Cell::text(column.kind.name(lang)),
                Cell::number(column.missing as f64 / self.rows as f64, Format::Percent(1)),
                if column.kind == Kind::Category && !column.levels.is_empty() {
                    Cell::count(column.levels.len())
                } else {
                    Cell::Empty
                },
            ];
            let figures = [column.mean, column.std_dev, column.min, q1, median, q3, column.max];
            cells.extend(figures.map(|figure| Cell::number(figure, Format::Brief)));
            cells.extend([column.skewness, column.kurtosis].map(|figure| Cell::number(figure, Format::Fixed(2))));
            cells.push(column.outliers.map_or(Cell::Empty, Cell::count));
            cells
        };
        Grid::new(lang.pick("Columns", "Colonnes"), &head, self.columns.iter().map(row)).without_empty_columns()
    }
}
