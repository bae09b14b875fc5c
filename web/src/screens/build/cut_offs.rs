//! A cut-off chosen by what errors cost, and one chosen by how many to accept.

use std::sync::Arc;

use ardoise_credit::typed;
use ardoise_engine::study::Judging;
use ardoise_engine::validate::Validation;
use ardoise_text::Grid;
use leptos::prelude::*;

use super::decide::CutOffOffer;
use crate::state::build::Build;
use crate::ui::help::Topic;
use crate::ui::help::fit::THRESHOLD;
use crate::ui::{self, dynamic, lang, note, number_field, table};

/// Both ways to choose, each with what its cut-off gives, then a range of others.
#[component]
pub fn CutOffs(
    /// What the engine found.
    validation: Arc<Validation>,
    /// Whether the scores are the study's own, whose scale a cut-off can set.
    applicable: bool,
) -> impl IntoView {
    let build = Build::get();
    let lang = lang();
    let ratio = Memo::new(move |_| build.judging.read().cost_ratio.unwrap_or(Judging::USUAL_COST_RATIO));
    let share = Memo::new(move |_| build.judging.read().share_accepted.unwrap_or(Judging::USUAL_SHARE_ACCEPTED));
    let offer = move |cut_off: f64| applicable.then(|| view! { <CutOffOffer cut_off /> });
    let own = StoredValue::new(build.model().filter(|_| applicable));
    let shown = move |grid: Grid, topics: &[Topic]| match own.get_value() {
        Some(model) => table(model.with_points(grid, lang), topics),
        None => table(grid, topics),
    };
    let several = shown(validation.thresholds_grid(lang), &[&THRESHOLD]);
    let costed = validation.clone();
    let by_cost = move || match costed.cheapest(ratio.get()) {
        Some(cut) => (shown(costed.cheapest_grid(cut, lang), &[]), offer(cut.threshold)).into_any(),
        None => note(lang.pick(
            "At that cost it is cheapest to refuse nobody.",
            "À ce coût, le moins cher est de ne refuser personne.",
        )),
    };
    let by_share = move || {
        let cut = validation.accepting(share.get())?;
        Some((shown(validation.acceptance_grid(cut, lang), &[]), offer(cut.threshold)))
    };
    let cost = bounded_field(
        lang.pick("Cost of a default, in refused clients", "Coût d’un défaut, en clients refusés"),
        ratio.get_untracked(),
        lang.pick("Give a cost above zero.", "Indiquez un coût supérieur à zéro."),
        move |ratio| (ratio > 0.0).then(|| build.judging.write().cost_ratio = Some(ratio)),
    );
    let accepted = bounded_field(
        lang.pick("Applicants to accept (%)", "Demandeurs à accepter (%)"),
        typed::shift(share.get_untracked(), 2),
        lang.pick("Give a percentage from 0 to 100.", "Indiquez un pourcentage de 0 à 100."),
        move |percent| {
            let share = Some(typed::shift(percent, -2)).filter(|share| (0.0..=1.0).contains(share))?;
            build.judging.write().share_accepted = Some(share);
            Some(())
        },
    );
    let way = |name: &'static str, field: AnyView, result: AnyView| {
        view! {
            <div class="way" role="group" aria-label=name>
                <div class="fields">{field}</div>
                {result}
            </div>
        }
    };
    let rows = lang.pick(
        "Each cut-off is found and measured on the loans validated above. Who changes side may be counted on others.",
        "Chaque seuil est cherché et mesuré sur les prêts validés ci-dessus. Les changements de décision peuvent être \
         comptés sur d’autres.",
    );
    let ways = (
        applicable.then(|| note(rows)),
        way(lang.pick("By cost", "Selon le coût"), cost, dynamic(by_cost)),
        way(lang.pick("By acceptance", "Selon l’acceptation"), accepted, dynamic(by_share)),
    );
    (ui::panel(lang.pick("Choose a cut-off", "Choisir un seuil"), &[&THRESHOLD], ways), several)
}

/// A number that `take` may turn down, in which case the field says its `bounds`.
fn bounded_field(label: &str, value: f64, bounds: &'static str, take: impl Fn(f64) -> Option<()> + 'static) -> AnyView {
    let refused = RwSignal::new(false);
    let field = number_field(label, value, move |number| refused.set(take(number).is_none()));
    view! { <div>{field}{dynamic(move || refused.get().then(|| ui::field_error(bounds.into())))}</div> }.into_any()
}
