//! Refusals and warnings, with their fixes as buttons.

use ardoise_engine::{Fix, Notice};
use ardoise_text::tr;
use leptos::prelude::*;

use super::base::{dynamic, lang};
use super::fields::button;
use crate::platform::engine;

/// Given by the screens whose columns may have labels, to put those into a notice's text.
#[derive(Clone, Copy)]
pub struct Labeller(pub Callback<String, String>);

/// A text with the labels of the columns that it quotes.
pub fn labelled(text: &str) -> String {
    use_context::<Labeller>().map_or_else(|| text.into(), |Labeller(label)| label.run(text.into()))
}

/// It follows the labels as they change.
fn paragraph(text: String) -> AnyView {
    dynamic(move || view! { <p>{labelled(&text)}</p> })
}

fn notice(
    notice: &Notice,
    class: &'static str,
    role: Option<&'static str>,
    apply: impl Fn(Fix) + Copy + 'static,
) -> AnyView {
    let lang = lang();
    let offer = |fix: &Fix| {
        let offered = fix.clone();
        button(&fix.label(lang), move || apply(offered.clone()))
    };
    view! {
        <div class=class role=role>
            {paragraph(notice.message.get(lang).into())}
            <div class="actions">{notice.fixes.iter().map(offer).collect_view()}</div>
        </div>
    }
    .into_any()
}

pub fn refusal(refusal: &Notice, apply: impl Fn(Fix) + Copy + 'static) -> AnyView {
    match engine::is_cancellation(refusal) {
        true => notice(refusal, "notice", Some("status"), apply),
        false => notice(refusal, "notice bad", Some("alert"), apply),
    }
}

/// Whether a warning puts the result in doubt.
pub fn is_caution(warning: &Notice) -> bool {
    /// These only say what was done.
    const PLAIN: [&str; 10] = [
        "columns_left_out",
        "sheet_chosen",
        "member_chosen",
        "encoding_guessed",
        "title_skipped",
        "spellings_merged",
        "row_names",
        "merged_header",
        "merged_cells",
        "dash_as_zero",
    ];
    !PLAIN.contains(&warning.code.as_str())
}

pub fn warnings(warnings: &[Notice], apply: impl Fn(Fix) + Copy + 'static) -> AnyView {
    let warnings = gravest_first(warnings);
    let one =
        |warning: &Notice| notice(warning, if is_caution(warning) { "notice caution" } else { "notice" }, None, apply);
    let run = |alike: &[Notice]| match alike {
        [_, _, _, ..] => gathered(alike, apply),
        _ => alike.iter().map(one).collect_view().into_any(),
    };
    view! { <div class="notices">{warnings.chunk_by(are_alike).map(run).collect_view()}</div> }.into_any()
}

fn gravest_first(warnings: &[Notice]) -> Vec<Notice> {
    /// Faults that often cause the other warnings, in the order in which to mend them.
    const FIRST: [&str; 7] = [
        "leakage",
        "blanks_matter",
        "likely_missing_code",
        "likely_category",
        "looks_withdrawn",
        "looks_default",
        "separation",
    ];
    let mut warnings = warnings.to_vec();
    warnings.sort_by_key(|warning| FIRST.iter().position(|code| *code == warning.code).unwrap_or(FIRST.len()));
    warnings
}

/// The gravest warning with those like it, and then the others.
pub fn gravest(warnings: &[Notice]) -> (Vec<Notice>, Vec<Notice>) {
    let mut first = gravest_first(warnings);
    let alike = first.chunk_by(are_alike).next().map_or(0, <[_]>::len);
    let others = first.split_off(alike);
    (first, others)
}

/// Whether two warnings say the same of two columns, and offer the same fix first.
fn are_alike(a: &Notice, b: &Notice) -> bool {
    let kind = |notice: &Notice| notice.fixes.first().filter(|fix| fix.column().is_some()).map(std::mem::discriminant);
    a.code == b.code && kind(a).is_some() && kind(a) == kind(b)
}

/// Many warnings of one kind as one, with a fix for all and each in a fold.
fn gathered(alike: &[Notice], apply: impl Fn(Fix) + Copy + 'static) -> AnyView {
    let lang = lang();
    let fixes: Vec<Fix> = alike.iter().map(|notice| notice.fixes[0].clone()).collect();
    let others: Vec<String> = fixes.iter().skip(1).filter_map(Fix::column).map(String::from).collect();
    let count = others.len();
    let others = if count <= 4 {
        lang.quote_all(&others)
    } else {
        tr!(lang, "{count} other columns", "{count} autres colonnes")
    };
    let first = alike[0].message.get(lang);
    let all = Fix::All(fixes);
    view! {
        <div class="notice caution">
            {paragraph(tr!(lang, "{first} The same goes for {others}.", "{first} Il en va de même pour {others}."))}
            <div class="actions">{button(&all.label(lang), move || apply(all.clone()))}</div>
            <details>
                <summary>{lang.pick("Column by column", "Colonne par colonne")}</summary>
                {alike.iter().map(|one| notice(one, "notice", None, apply)).collect_view()}
            </details>
        </div>
    }
    .into_any()
}

/// Shows what [`attempt`] left in `refused`.
pub fn outcome_of(refused: RwSignal<Option<Notice>>) -> AnyView {
    dynamic(move || refused.get().map(|notice| plain_refusal(&notice)))
}

/// A refusal in one sentence, which a screen reader says at once.
pub fn alert(text: String) -> AnyView {
    view! { <p class="notice bad" role="alert">{text}</p> }.into_any()
}

pub fn caution(text: String) -> AnyView {
    view! { <p class="notice caution">{text}</p> }.into_any()
}

/// Shows a followed report once it has come, or else its refusal as `refused` draws it.
pub fn report<T, V: IntoAny>(
    report: RwSignal<Option<Result<T, Notice>>>,
    refused: impl Fn(&Notice) -> AnyView + Send + Sync + 'static,
    view: impl Fn(T) -> V + Send + Sync + 'static,
) -> AnyView
where
    T: Clone + Send + Sync + 'static,
{
    let show = move |report: Result<T, Notice>| match report {
        Ok(report) => view(report).into_any(),
        Err(notice) if engine::is_cancellation(&notice) => {
            let again = button(lang().pick("Try again", "Réessayer"), engine::retry);
            view! {
                {refused(&notice)}
                <div class="actions">{again}</div>
            }
            .into_any()
        }
        Err(notice) => refused(&notice),
    };
    dynamic(move || report.get().map(|report| untrack(|| show(report))))
}

/// A refusal whose fixes cannot be made from here.
pub fn plain_refusal(notice: &Notice) -> AnyView {
    refusal(&Notice { fixes: Vec::new(), ..notice.clone() }, drop)
}

/// The same for warnings.
pub fn plain_warnings(notices: &[Notice]) -> AnyView {
    warnings(&notices.iter().map(|notice| Notice { fixes: Vec::new(), ..notice.clone() }).collect::<Vec<_>>(), drop)
}
