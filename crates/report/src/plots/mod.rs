//! Charts that the page and the report share.

pub mod challengers;
pub mod effects;
pub mod fit;
pub mod lineup;
pub mod validation;
