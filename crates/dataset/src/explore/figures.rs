//! The figures of one column in one group of rows.

use ardoise_stats::summary::{Moments, Spread};
use serde::{Deserialize, Serialize};

use crate::Cases;

/// The figures of one column in one group of rows. A category has only its counts.
#[derive(Clone, Copy, Debug, Default, PartialEq, Serialize, Deserialize)]
pub struct Figures {
    /// The loans that have a value, of which the other figures speak.
    pub count: f64,
    /// The loans that have none.
    pub missing: f64,
    /// The mean.
    pub mean: Option<f64>,
    /// With n − 1.
    pub std_dev: Option<f64>,
    /// The least value.
    pub min: Option<f64>,
    /// By SAS's rule.
    pub median: Option<f64>,
    /// The greatest value.
    pub max: Option<f64>,
    /// Adjusted, as in SAS and SPSS.
    pub skewness: Option<f64>,
    /// In excess of the normal's, and adjusted likewise.
    pub kurtosis: Option<f64>,
}

/// The values of a number in one group of rows.
#[derive(Default)]
pub(super) struct Values {
    /// Without the blanks.
    pub numbers: Vec<f64>,
    /// How many loans each stands for, if not one.
    pub weights: Option<Vec<f64>>,
    missing: f64,
}

impl Values {
    /// Of rows that each count once.
    pub fn of(numbers: impl Iterator<Item = f64>) -> Self {
        let mut values = Self::default();
        numbers.for_each(|number| values.push(number, 1.0));
        values
    }

    /// Among sound loans, then among defaults.
    pub fn by_outcome(numbers: &[f64], rows: &[usize], cases: &Cases) -> [Self; 2] {
        let mut sides =
            [(); 2].map(|()| Self { weights: cases.weights.as_ref().map(|_| Vec::new()), ..Self::default() });
        for (place, &row) in rows.iter().enumerate() {
            sides[usize::from(cases.outcome[place])].push(numbers[row], cases.weight(place));
        }
        sides
    }

    fn push(&mut self, number: f64, weight: f64) {
        if number.is_nan() {
            self.missing += weight;
            return;
        }
        self.numbers.push(number);
        if let Some(weights) = &mut self.weights {
            weights.push(weight);
        }
    }

    pub fn spread(&self) -> Option<Spread> {
        Spread::weighted(&self.numbers, self.weights.as_deref())
    }

    pub fn figures(&self) -> Figures {
        let moments = Moments::weighted(&self.numbers, self.weights.as_deref());
        Figures {
            count: self.weights.as_ref().map_or(self.numbers.len() as f64, |weights| weights.iter().sum::<f64>() + 0.0),
            missing: self.missing,
            mean: moments.map(|moments| moments.mean),
            std_dev: moments.and_then(|moments| moments.std_dev),
            min: moments.map(|moments| moments.min),
            median: self.spread().map(|spread| spread.quartiles[1]),
            max: moments.map(|moments| moments.max),
            skewness: moments.and_then(|moments| moments.skewness),
            kurtosis: moments.and_then(|moments| moments.kurtosis),
        }
    }
}
