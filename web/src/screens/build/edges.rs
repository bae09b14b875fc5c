//! A number's edges: handles to drag or move with the arrow keys, fields to type in, buttons to split and merge.

use std::time::Duration;

use ardoise_engine::scorecard::Binned;
use ardoise_text::tr;
use leptos::prelude::*;

use crate::platform::engine::{self, Activity};
use crate::state::build::bins::Workbench;
use crate::ui::{Label, dynamic, lang, note, number_field, tool};

/// The controls of a number's edges, as the last bins left them.
#[component]
pub fn EdgeEditor(
    /// The variable whose bins are changed.
    bench: Workbench,
) -> impl IntoView {
    // The handles are left alone during a drag, while the table follows it.
    let dragging = RwSignal::new(false);
    let settled = Memo::new(move |before: Option<&Option<Binned>>| match before {
        Some(before) if dragging.get() => before.clone(),
        _ => dragging.with(|_| bench.binned.get()),
    });
    dynamic(move || settled.get().map(|binned| view! { <EdgeControls bench binned dragging /> }))
}

/// A handle and a field for each edge, and a button to split each bin.
#[component]
fn EdgeControls(
    /// The variable whose bins are changed.
    bench: Workbench,
    /// The bins to show.
    binned: Binned,
    /// Set while a handle is held.
    dragging: RwSignal<bool>,
) -> impl IntoView {
    let lang = lang();
    let edges = binned.edges.clone().unwrap_or_default();
    let stored = StoredValue::new(edges.clone());
    let possible = StoredValue::new(binned.possible_edges.clone());
    let change = move |change: &dyn Fn(&mut Vec<f64>)| {
        let mut edges = stored.get_value();
        change(&mut edges);
        bench.change(|rule| rule.edges = Some(edges));
    };
    // A drag ends a moment after the pointer lifts, since the handle's last change comes in between.
    let handle = |(place, &edge): (usize, &f64)| {
        let number = place + 1;
        let last = binned.possible_edges.len().saturating_sub(1);
        let moved = move |event: web_sys::Event| {
            let step: usize = event_target_value(&event).parse().unwrap_or(0);
            possible.read_value().get(step).into_iter().for_each(|&edge| change(&|edges| edges[place] = edge));
        };
        let name = tr!(lang, "Move edge {number}", "Déplacer la borne {number}");
        view! {
            <input
                type="range"
                name=name.clone()
                aria-label=name
                max=last
                prop:value=binned.possible_edges.partition_point(|&other| other < edge).min(last)
                aria-valuetext=lang.plain(edge)
                on:pointerdown=move |_| dragging.set(true)
                on:pointerup=move |_| set_timeout(move || _ = dragging.try_set(false), Duration::ZERO)
                on:pointercancel=move |_| dragging.set(false)
                on:input=move |event| {
                    if engine::activity() == Activity::Idle {
                        moved(event)
                    }
                }
                on:change=moved
            />
        }
    };
    let bin = |place: usize| {
        let low = edges[..place].last().copied().unwrap_or(f64::MIN);
        let high = edges.get(place).copied();
        let inside: Vec<f64> = binned
            .possible_edges
            .iter()
            .copied()
            .filter(|&edge| edge > low && high.is_none_or(|high| edge < high))
            .collect();
        let name = binned.bin_name(place, lang);
        let number = place + 1;
        let split = inside
            .get(inside.len() / 2)
            .map(|&middle| tool(lang.pick("Split", "Scinder"), &name, move || change(&|edges| edges.push(middle))));
        let label = tr!(lang, "Edge {number}", "Borne {number}");
        let edge = high.map(|high| {
            let field = number_field(Label::Spoken(&label), high, move |edge| change(&|edges| edges[place] = edge));
            let merge = tool(lang.pick("Merge", "Fusionner"), &label, move || change(&|edges| _ = edges.remove(place)));
            view! { <div class="edge">{field}{merge}</div> }
        });
        view! {
            <div class="between">{split}</div>
            {edge}
        }
    };
    let explanation = lang.pick(
        "Drag a handle along the loans, from the lowest values to the highest, or type an edge. An edge belongs to \
         the bin above it.",
        "Faites glisser un curseur le long des prêts, des valeurs basses aux hautes, ou saisissez une borne. Elle \
         appartient à la classe qui la suit.",
    );
    view! {
        {note(explanation)}
        <div class="track">{edges.iter().enumerate().map(handle).collect_view()}</div>
        <div class="edges">{(0..=edges.len()).map(bin).collect_view()}</div>
    }
}
