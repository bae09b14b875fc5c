//! Lays out the blocks that the engine has written.

use ardoise_engine::Fix;
use ardoise_engine::findings::{Block, Figure, Findings};
use leptos::prelude::*;

use super::chart::chart;
use super::help::portfolio::topics;
use super::layout::{note, tile};
use super::notice::warnings;
use super::table::table;

pub fn findings(findings: Findings, apply: impl Fn(Fix) + Copy + 'static) -> AnyView {
    // Warnings come after the verdict, and before the detail.
    let opening = findings.opening();
    let mut views: Vec<AnyView> = Vec::new();
    let mut blocks = findings.blocks.into_iter().peekable();
    while let Some(first) = blocks.next() {
        let is_chart = |block: &Block| matches!(block, Block::Chart(..));
        views.push(match blocks.next_if(|second| is_chart(&first) && is_chart(second)) {
            Some(second) => view! { <div class="pair">{block(first)}{block(second)}</div> }.into_any(),
            None => block(first),
        });
    }
    views.insert(opening, warnings(&findings.warnings, apply));
    views.into_any()
}

fn block(block: Block) -> AnyView {
    let figure = |Figure { name, value, remark, about }| tile(&name, value, remark.into_any(), topics(about));
    match block {
        Block::Lead(text) => view! { <p class="lead">{text}</p> }.into_any(),
        Block::Note(text) => note(&text),
        Block::Prompt(text) => view! { <p class="notice">{text}</p> }.into_any(),
        Block::Figures(figures) => {
            view! { <div class="tiles">{figures.into_iter().map(figure).collect_view()}</div> }.into_any()
        }
        Block::Table(grid, about) => table(grid, topics(about)),
        Block::Chart(plot, about) => chart(topics(about), move || plot.clone()),
    }
}
