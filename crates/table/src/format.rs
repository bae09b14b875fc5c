//! The formats that are neither plain text nor workbooks.

use serde::{Deserialize, Serialize};

/// A format that another program stores its data in, or packs a file in.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize, Deserialize)]
#[serde(rename_all = "snake_case")]
pub enum Format {
    /// `.sav` and `.zsav`
    Spss,
    /// `.dta`
    Stata,
    /// `.sas7bdat`
    Sas,
    /// `.parquet`
    Parquet,
    /// Weka's `.arff`
    Arff,
    /// One compressed file.
    Gzip,
    /// An archive of files.
    Zip,
}

impl Format {
    /// Its name, which is the same in every language.
    pub fn name(self) -> &'static str {
        match self {
            Self::Spss => "SPSS",
            Self::Stata => "Stata",
            Self::Sas => "SAS",
            Self::Parquet => "Parquet",
            Self::Arff => "ARFF",
            Self::Gzip => "gzip",
            Self::Zip => "ZIP",
        }
    }
}
