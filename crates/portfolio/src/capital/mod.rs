//! Expected loss, capital and provisions, loan by loan.

mod assessed;
mod assumptions;
mod loan;
mod losses;
mod pricing;
mod report;
mod requirement;
mod results;
mod stress;
mod terms;
mod totals;

pub(crate) use self::assessed::Assessed;
pub use self::assessed::{Group, Label, LoanCapital};
pub use self::loan::FIELDS;
pub use self::losses::{Concentration, LargeLoan, Losses, Tail};
pub use self::pricing::{Arrears, ArrearsBand, Prices, Pricing};
pub use self::report::{Report, Row, Total};
pub use self::requirement::{Approach, ApproachKind, OwnFunds, Requirement, YearResult};
pub use self::results::{Capital, Part, Results};
pub use self::stress::{Standing, StressTest};
pub use self::terms::{Stress, Terms};
pub use self::totals::Totals;
