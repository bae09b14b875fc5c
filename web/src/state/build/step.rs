//! A preparation step, while it is being filled in.

use ardoise_credit::typed;
use ardoise_engine::Data;
use ardoise_engine::prepare::ratios::RATIOS;
use ardoise_engine::prepare::{Imputation, Step};
use ardoise_table::{Decimal, Kind};
use ardoise_text::{Lang, tr};

use crate::platform::text::codes;

/// What a step does.
#[derive(Clone, Copy, Default, PartialEq)]
pub enum Action {
    #[default]
    Impute,
    Winsorise,
    Log,
    Formula,
    Ratio,
    Merge,
    Filter,
    Exclude,
    Default,
    Kind,
    Codes,
    Decimal,
}

/// What has been chosen and typed so far. Each action gives the fields its own meaning.
#[derive(Clone, Default)]
pub struct Form {
    pub action: Action,
    pub columns: [String; 2],
    /// The place chosen in the action's own list.
    pub choice: usize,
    pub levels: Vec<String>,
    pub name: String,
    pub text: String,
}

pub const SHARES: [f64; 4] = [0.01, 0.005, 0.025, 0.05];

pub const DAYS: [u32; 2] = [90, 30];

pub const MARKS: [Decimal; 2] = [Decimal::Point, Decimal::Comma];

impl Form {
    /// Makes the change, unless something is still to be filled in.
    pub fn apply(&self, data: &mut Data, lang: Lang) -> Option<()> {
        let filled = |text: &String| Some(text.trim().to_string()).filter(|text| !text.is_empty());
        let column = filled(&self.columns[0]);
        let levels = Some(self.levels.clone()).filter(|levels| !levels.is_empty());
        let step = match self.action {
            Action::Kind => {
                return Some(column?).map(|name| data.options.column(&name).kind = Some(Kind::ALL[self.choice]));
            }
            Action::Decimal => {
                return Some(column?).map(|name| data.options.column(&name).decimal = Some(MARKS[self.choice]));
            }
            Action::Codes => {
                return filled(&self.text)
                    .zip(column)
                    .map(|(text, name)| data.options.column(&name).missing.extend(codes(&text)));
            }
            Action::Impute => {
                let value = |text: String| Imputation::Value(typed::portable(&text, lang));
                Step::Impute {
                    column: column?,
                    with: [Some(Imputation::Typical), Some(Imputation::Draw), filled(&self.text).map(value)]
                        [self.choice]
                        .clone()?,
                }
            }
            Action::Winsorise => Step::Winsorise { column: column?, share: SHARES[self.choice] },
            Action::Log => Step::Log { column: column? },
            Action::Formula => {
                Step::Formula { name: filled(&self.name)?, formula: filled(&self.text)?, expected: None }
            }
            Action::Ratio => {
                let ratio = RATIOS[self.choice];
                ratio.step(&self.columns[..ratio.items.len()].iter().map(filled).collect::<Option<Vec<_>>>()?, lang)
            }
            Action::Merge => Step::Merge {
                column: column?,
                into: filled(&self.name).unwrap_or_else(|| self.levels.join(" / ")),
                levels: levels?,
            },
            Action::Filter => Step::Filter { condition: filled(&self.text)? },
            Action::Exclude => Step::Exclude { column: column?, levels: levels? },
            Action::Default => {
                let beyond = DAYS[self.choice];
                Step::Default {
                    name: tr!(lang, "default_{beyond}", "défaut_{beyond}"),
                    days: column?,
                    beyond,
                    borrower: filled(&self.columns[1]),
                }
            }
        };
        data.steps.push(step);
        Some(())
    }
}
