//! What holds for every kind of model, under the paths that programs know it by.

pub use crate::calibration::LEAST_PD;
pub use crate::cross_validation::CrossValidate;
pub use crate::scores::Unseen;
