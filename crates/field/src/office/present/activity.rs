//! Volumes, acceptance and overrides as tables and charts.

use ardoise_chart::{Axis, Ink, Mark, Plot};
use ardoise_credit::scale::Decision;
use ardoise_dataset::findings::{Block, Figure};
use ardoise_text::{Cell, Grid, Lang, tr};

use super::words::{SHARE, agent_cells, agent_headings, agent_label, model_label, named};
use crate::office::activity::{Activity, Group, Tally};
use crate::office::ledger::{Leaning, Ledger};

/// A chart of more bands than this cannot be read. The tables have them all.
const MOST_BANDS: usize = 24;

pub fn blocks(ledger: &Ledger, activity: &Activity, lang: Lang) -> Vec<Block> {
    if activity.total.decisions == 0 {
        return Vec::new();
    }
    let text = |name: &String| vec![Cell::text(named(name, lang))];
    let by_agent = lang.pick("By agent", "Par agent");
    let by_branch = lang.pick("By branch", "Par agence");
    let by_month = lang.pick("By month", "Par mois");
    let mut blocks = vec![
        Block::Figures(figures(ledger, activity, lang)),
        Block::Chart(months_plot(activity, lang), None),
        Block::Chart(overrides_plot(activity, lang), None),
        table(by_agent, &agent_headings(lang), &activity.agents, &|agent| agent_cells(agent, lang), lang),
        table(by_branch, &agent_headings(lang)[1..], &activity.branches, &text, lang),
        table(by_month, &[lang.pick("Month", "Mois")], &activity.months, &text, lang),
    ];
    if activity.models.len() > 1 {
        let model = |fingerprint: &String| vec![Cell::Text(model_label(ledger, fingerprint, lang))];
        let by_model = lang.pick("By model", "Par modèle");
        blocks.push(table(by_model, &[lang.pick("Model", "Modèle")], &activity.models, &model, lang));
    }
    blocks
}

fn figures(ledger: &Ledger, activity: &Activity, lang: Lang) -> Vec<Figure> {
    let total = &activity.total;
    let Tally { accepted, reviewed, refused, lenient, strict, .. } = *total;
    let [reviewed, refused, lenient, strict] = [reviewed, refused, lenient, strict].map(|count| lang.count(count));
    let agents = lang.counted(activity.agents.len(), ["agent", "agents"], ["agent", "agents"]);
    let branches = lang.counted(activity.branches.len(), ["branch", "branches"], ["agence", "agences"]);
    let ignored = [
        lang.counted(ledger.duplicates(), ["duplicate", "duplicates"], ["doublon", "doublons"]),
        lang.counted(ledger.superseded(), ["corrected", "corrected"], ["corrigée", "corrigées"]),
    ];
    vec![
        Figure::new(
            lang.pick("Decisions", "Décisions"),
            lang.count(total.decisions),
            format!("{agents}, {branches}"),
            None,
        ),
        Figure::new(
            lang.pick("Acceptance", "Taux d’acceptation"),
            lang.percent(total.share(accepted), 1),
            tr!(lang, "{reviewed} to review, {refused} refused", "{reviewed} à examiner, {refused} refus"),
            None,
        ),
        Figure::new(
            lang.pick("Overrides", "Dérogations"),
            lang.percent(total.share(total.overrides()), 1),
            tr!(
                lang,
                "{lenient} toward granting, {strict} toward refusing",
                "vers l’accord : {lenient} ; refus : {strict}"
            ),
            None,
        ),
        Figure::new(
            lang.pick("Not counted", "Non comptées"),
            lang.count(ledger.duplicates() + ledger.entries.len() - total.decisions),
            ignored.into_iter().chain(disputed(ledger, total, lang)).collect::<Vec<_>>().join(", "),
            None,
        ),
    ]
}

fn disputed(ledger: &Ledger, total: &Tally, lang: Lang) -> Option<String> {
    let count = ledger.entries.len() - total.decisions - ledger.superseded();
    let versions = lang.count(count);
    (count > 0).then(|| tr!(lang, "{versions} in conflict", "{versions} en conflit"))
}

fn table<Key>(
    title: &str,
    head: &[&str],
    groups: &[Group<Key>],
    name: &dyn Fn(&Key) -> Vec<Cell>,
    lang: Lang,
) -> Block {
    let figures = lang.pick(
        [
            "Decisions",
            "Accepted",
            "To review",
            "Refused",
            "Acceptance",
            "Overrides",
            "To grant",
            "To refuse",
            "Flagged",
        ],
        [
            "Décisions",
            "Accords",
            "À examiner",
            "Refus",
            "Acceptation",
            "Dérogations",
            "Vers l’accord",
            "Vers le refus",
            "À vérifier",
        ],
    );
    let row = |Group { of, tally }: &Group<Key>| {
        let mut cells = name(of);
        cells.extend([tally.decisions, tally.accepted, tally.reviewed, tally.refused].map(Cell::count));
        cells.extend([tally.accepted, tally.overrides()].map(|count| Cell::number(tally.share(count), SHARE)));
        cells.extend([tally.lenient, tally.strict, tally.flagged].map(Cell::count));
        cells
    };
    Block::Table(Grid::new(title, &[head, &figures].concat(), groups.iter().map(row)), None)
}

fn months_plot(activity: &Activity, lang: Lang) -> Plot {
    let months = &activity.months[activity.months.len().saturating_sub(MOST_BANDS)..];
    let bands = Axis::of_bands(lang.pick("Month", "Mois"), months.iter().map(|month| month.of.clone()).collect());
    let counts = Axis::linear(lang.pick("Decisions", "Décisions")).covering(0.0);
    let mut plot = Plot::new(lang.pick("Decisions by month", "Décisions par mois"), bands, counts, lang);
    plot.description = tr!(
        lang,
        "The decisions of each month, stacked by final decision. The table by month has the figures.",
        "Les décisions de chaque mois, empilées par décision finale. Les chiffres sont dans le tableau par mois."
    );
    let inks = [Ink::Good, Ink::Caution, Ink::Bad];
    plot.legend =
        inks.into_iter().zip(Decision::ALL).map(|(ink, decision)| (ink, decision.name(lang).into())).collect();
    for (band, Group { of, tally }) in months.iter().enumerate() {
        let counts = [tally.accepted, tally.reviewed, tally.refused].map(|count| count as f64);
        stack(&mut plot, band, of, &counts, &|count| lang.brief(count));
    }
    plot
}

fn overrides_plot(activity: &Activity, lang: Lang) -> Plot {
    let rate = |tally: &Tally| tally.share(tally.overrides());
    let mut agents: Vec<_> = activity.agents.iter().collect();
    agents.sort_by(|a, b| rate(&b.tally).total_cmp(&rate(&a.tally)));
    agents.truncate(MOST_BANDS);
    let names: Vec<String> = agents.iter().map(|agent| agent_label(&agent.of, lang)).collect();
    let title = match agents.len() < activity.agents.len() {
        true => lang.pick("Agents who override most", "Agents qui dérogent le plus"),
        false => lang.pick("Overrides by agent", "Dérogations par agent"),
    };
    let shares =
        Axis::share(lang.pick("Share of the agent’s decisions", "Part des décisions de l’agent")).covering(0.05);
    let mut plot = Plot::new(title, shares, Axis::of_bands("", names.clone()), lang);
    plot.description = tr!(
        lang,
        "How often each agent overrode the model, and which way. The table by agent has the figures.",
        "La fréquence et le sens des dérogations de chaque agent. Les chiffres sont dans le tableau par agent."
    );
    plot.legend =
        vec![(Ink::Accent, Leaning::Lenient.name(lang).into()), (Ink::Fourth, Leaning::Strict.name(lang).into())];
    for (band, (agent, name)) in agents.iter().zip(&names).enumerate() {
        let shares = [agent.tally.lenient, agent.tally.strict].map(|count| agent.tally.share(count));
        stack(&mut plot, band, name, &shares, &|share| lang.percent(share, 1));
    }
    plot
}

/// Bars end to end along one band, one for each entry of the legend.
fn stack(plot: &mut Plot, band: usize, name: &str, values: &[f64], show: &dyn Fn(f64) -> String) {
    let is_lying = plot.y.bands().is_some();
    let at =
        |across: f64, along: f64| if is_lying { [along, band as f64 + across] } else { [band as f64 + across, along] };
    let mut start = 0.0;
    for ((ink, series), &value) in plot.legend.iter().zip(values).filter(|(_, value)| **value > 0.0) {
        plot.marks.push(Mark::Rect(at(-0.34, start), at(0.34, start + value), *ink, 1.0));
        plot.hints.push((at(0.0, start + value / 2.0), format!("{name} · {series} · {}", show(value))));
        start += value;
    }
}
