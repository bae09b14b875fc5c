//! Score: a model at work.

mod agent;
pub mod applicant;
pub mod backup;
pub mod bare;
pub mod batch;
mod decision;
mod designer;
mod device;
pub mod edition;
pub mod editor;
mod entry;
pub mod export;
pub mod form;
pub mod history;
mod kit;
pub mod library;
pub mod model;
pub mod outcome;
mod past_loans;
mod plots;
pub mod protected;
mod questionnaire;
mod reasons;
mod rules;
pub mod scale;
mod send;
mod sheets;
