//! Build: from a file of past loans to a model.

pub mod bins;
pub mod chooser;
pub mod compare;
mod cut_offs;
pub mod data;
mod data_plots;
mod decide;
mod edges;
pub mod explore;
mod gates;
pub mod grades;
mod groups;
mod imputation;
mod labels;
mod method;
pub mod model;
mod outcome;
pub mod parts;
mod plots;
pub mod prepare;
pub mod screening;
mod step_form;
mod threshold;
pub mod validation;
pub mod variables;
pub mod verdict;
