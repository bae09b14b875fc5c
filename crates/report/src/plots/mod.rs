//! Charts that the page and the report share.

pub mod challengers;
pub mod fit;
pub mod lineup;
pub mod validation;
