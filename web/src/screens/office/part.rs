//! One part of head office's results, kept up to date.

use ardoise_engine::Fix;
use ardoise_engine::field::office::{Merge, Part, Show};
use leptos::prelude::*;

use crate::platform::engine;
use crate::state::office::Office;
use crate::ui::{self, lang};

/// Shows whatever `asked` asks for now. A fix mends how its repayment file, or else its training file, is read.
pub fn part(asked: impl Fn() -> Option<(Merge, Part)> + Send + Sync + 'static) -> AnyView {
    let office = Office::get();
    let lang = lang();
    let asked = Memo::new(move |_| asked());
    let apply = move |fix: Fix| match asked.get_untracked() {
        Some((Merge { repayments: Some(mut repayments), .. }, _)) => {
            fix.mend(&mut repayments.data.options);
            office.set_repayments(repayments, false);
        }
        _ => {
            let mut training = untrack(|| office.training());
            training.iter_mut().for_each(|training| fix.clone().mend(&mut training.data.options));
            office.chosen_training.set(training);
        }
    };
    let findings = engine::follow(move || asked.get().map(|(merge, part)| Show(merge, part, lang)));
    ui::report(findings, move |notice| ui::refusal(notice, apply), move |findings| ui::findings(findings, apply))
}
