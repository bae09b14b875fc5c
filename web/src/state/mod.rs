//! What the user is working on, and every change that can be made to it. It holds no markup.

pub mod applicant;
pub mod build;
pub mod desk;
pub mod editor;
pub mod handover;
pub mod intake;
pub mod learn;
pub mod office;
pub mod past_loans;
pub mod portfolio;
pub mod recording;
pub mod scored;
pub mod store;
pub mod study;
