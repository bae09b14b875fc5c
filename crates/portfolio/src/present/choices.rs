//! The names that a cell may give to a class, a commitment or a repayment.

use ardoise_credit::capital::{Class, Commitment};
use ardoise_credit::ecl::Repayment;
use ardoise_dataset::field::Field;
use ardoise_text::Lang;

use crate::book::Choice;
use crate::flaw::Fault;

impl Choice for Class {
    const FIELD: Field = Field::Class;
    const VALUES: &[Self] = &Self::ALL;
    const UNKNOWN: Fault = Fault::NotAClass;

    fn spellings(self) -> [&'static str; 2] {
        [self.name(Lang::En), self.name(Lang::Fr)]
    }
}

impl Choice for Commitment {
    const FIELD: Field = Field::Commitment;
    const VALUES: &[Self] = &Self::ALL;
    const UNKNOWN: Fault = Fault::NotACommitment;

    fn spellings(self) -> [&'static str; 2] {
        [self.name(Lang::En), self.name(Lang::Fr)]
    }
}

impl Choice for Repayment {
    const FIELD: Field = Field::Repayment;
    const VALUES: &[Self] = &Self::ALL;
    const UNKNOWN: Fault = Fault::NotARepayment;

    fn spellings(self) -> [&'static str; 2] {
        [self.name(Lang::En), self.name(Lang::Fr)]
    }
}
