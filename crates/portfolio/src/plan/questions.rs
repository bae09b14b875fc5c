//! What a plan must still be told before a file of loans gives a result.

use ardoise_credit::scale::Scale;
use ardoise_dataset::field::Field;

use super::{Plan, Topic};
use crate::book::Outline;
use crate::ecl::Source;

impl Plan {
    /// The place of the column that a topic takes for a field.
    pub fn column(&self, topic: Topic, field: Field, outline: &Outline) -> Option<usize> {
        let given = if topic == Topic::Ecl { self.ecl.given() } else { self.capital.given() };
        outline.column(&self.loans, field, &given)
    }

    /// The fields that a topic needs and that nothing gives. `study_scale` is that of the study's model, if it is known.
    pub fn lacking(&self, topic: Topic, outline: &Outline, study_scale: Option<&Scale>) -> Vec<Field> {
        let lacks = |field| self.column(topic, field, outline).is_none();
        let is_ecl = topic == Topic::Ecl;
        let source = if is_ecl { self.ecl.source } else { Source::Flat };
        let scale = self.loans.scoring.as_ref().map(|scoring| &scoring.model.scale);
        let scale = scale.or(study_scale.filter(|_| self.tie.pds.is_some()));
        let has_grade_rates = scale.is_some_and(|scale| scale.bands.iter().any(|band| band.rate.is_some()));
        let needs = [
            (Field::Drawn, lacks(Field::Ead)),
            (Field::Pd, source == Source::Flat && !self.is_scored()),
            (Field::Grade, source == Source::Migration && !self.is_scored()),
            (Field::Rate, is_ecl && self.ecl.rate.is_none() && !has_grade_rates),
            (Field::Months, is_ecl && self.ecl.months.is_none()),
        ];
        needs.into_iter().filter(|&(field, needed)| needed && lacks(field)).map(|(field, _)| field).collect()
    }
}
