//! Score: a model at work.

pub mod applicant;
pub mod backup;
pub mod batch;
mod device;
pub mod editor;
pub mod export;
pub mod form;
pub mod history;
mod kit;
pub mod library;
pub mod model;
pub mod outcome;
mod plots;
mod policy;
pub mod protected;
mod questionnaire;
mod reasons;
pub mod scale;
mod send;
