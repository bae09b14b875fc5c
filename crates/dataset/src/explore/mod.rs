//! A closer look at the data: each column against the outcome, columns against each other, and what looks wrong.

mod bars;
mod column;
mod contrast;
mod duplicates;
mod figures;
mod imputation;
mod outliers;
mod pairs;
mod present;
mod weighted;

pub use self::column::{BoxPlot, Describe, Distribution};
pub use self::contrast::{Contrast, Contrasted, Contrasts, LevelCounts, Test};
pub use self::figures::Figures;
pub use self::imputation::{ColumnState, Impute, Imputed};
pub use self::outliers::{Outliers, Remote};
pub use self::pairs::{Explore, MOST_COLUMNS, Matrix, Overview, PairTest};
pub use self::weighted::Weighted;
