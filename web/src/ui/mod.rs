//! The pieces that every screen is made of. They know nothing of the user's work.

mod base;
pub mod chart;
mod fields;
mod files;
mod findings;
pub mod help;
mod layout;
mod notice;
pub mod reading;
mod steady;
mod table;
mod tabs;

pub use base::{Phrase, dynamic, flag, lang, later, new_id};
pub use fields::*;
pub use files::{Opener, drop_zone, file_input, own_file_input, resume_note, resume_sentence, sorting, take_dropped};
pub use findings::findings;
pub use layout::{editable, facts, fold, note, panel, sentences, tile, tone_class, unfold, verdict};
pub use notice::{
    Labeller, alert, caution, gravest, is_caution, labelled, outcome_of, plain_refusal, plain_warnings, refusal,
    report, warnings,
};
pub use steady::{Lingering, holding_scroll};
pub use table::{Sort, laid_out, preview, sorting_heading, table, title_bar};
pub use tabs::tabs;
