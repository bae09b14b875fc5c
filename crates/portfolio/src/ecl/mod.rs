//! IFRS 9: each loan's stage, and its expected credit loss over weighted scenarios.

mod assumptions;
mod breakdown;
mod groups;
mod loan;
mod outlook;
mod provided;
mod report;
mod results;
mod terms;

pub use self::breakdown::Breakdown;
pub use self::groups::{Group, LoanLoss, ScenarioLoss};
pub use self::loan::FIELDS;
pub use self::outlook::ScenarioName;
pub(crate) use self::provided::Provided;
pub use self::report::{Report, Row, Total};
pub use self::results::Results;
pub use self::terms::{Ecl, Scenario, Terms};
pub use crate::history::structure::Source;
