//! Default rates and the back-test, as tables and charts.

use ardoise_chart::{Axis, Ink, Mark, Plot};
use ardoise_dataset::Notice;
use ardoise_dataset::findings::{Block, Figure};
use ardoise_text::{Cell, Grid, Lang, Tone, tr};

use super::words::{PD, agent_cells, agent_headings, agent_label, loans, title_for};
use super::{mismatches, vintages};
use crate::office::ledger::{Leaning, Ledger};
use crate::office::performance::{Performance, Rate, Rated};

/// A chart of more agents than this cannot be read.
const MOST_AGENTS: usize = 24;
/// With fewer defaults or sound loans, a test that passes says next to nothing.
const FEWEST_OF_EACH: f64 = 10.0;

impl Performance {
    /// What did not match, the gravest first, then what the reader noticed.
    pub fn warnings(&self) -> Vec<Notice> {
        let undated = self.vintages.as_ref().and_then(vintages::warning);
        mismatches::warnings(&self.mismatches).into_iter().chain(undated).chain(self.notes.clone()).collect()
    }
}

pub fn blocks(ledger: &Ledger, performance: &Performance, lang: Lang) -> Vec<Block> {
    let mut blocks = vec![Block::Lead(lead(&performance.total, lang))];
    if performance.total.loans == 0 {
        return blocks;
    }
    blocks.push(Block::Figures(figures(performance, lang)));
    let by_agent = lang.pick("Defaults by agent", "Défauts par agent");
    let by_grade = lang.pick("Defaults by grade", "Défauts par note");
    let grade_title = |fingerprint| title_for(by_grade, performance.models.len(), ledger, fingerprint, lang);
    for model in &performance.models {
        blocks.push(chart(&grade_title(&model.fingerprint), &model.grades, &String::clone, lang));
    }
    if performance.agents.len() <= MOST_AGENTS {
        blocks.push(chart(by_agent, &performance.agents, &|agent| agent_label(agent, lang), lang));
    }
    for model in &performance.models {
        let head = [lang.pick("Grade", "Note")];
        blocks.push(table(
            &grade_title(&model.fingerprint),
            &head,
            &model.grades,
            &|grade| vec![Cell::text(grade)],
            lang,
        ));
    }
    blocks.push(table(by_agent, &agent_headings(lang), &performance.agents, &|agent| agent_cells(agent, lang), lang));
    let by_override = lang.pick("Defaults and overrides", "Défauts et dérogations");
    let leaning = |leaning: &Leaning| vec![Cell::text(leaning.name(lang))];
    blocks.push(table(by_override, &[lang.pick("Decision", "Décision")], &performance.overrides, &leaning, lang));
    blocks
}

fn lead(total: &Rate, lang: Lang) -> String {
    let Some([low, high]) = total.interval else {
        return tr!(
            lang,
            "No decision has an outcome in this file. Check the reference column.",
            "Aucune décision n’a d’issue dans ce fichier. Vérifiez la colonne des références."
        );
    };
    let defaults = lang.counted(total.defaults, ["default", "defaults"], ["défaut", "défauts"]);
    let loans = loans(total.loans, lang);
    let against = match total.mean_pd {
        Some(pd) if pd < low => lang.pick(": more than the PDs predicted", " : plus que les PD ne le prévoyaient"),
        Some(pd) if pd > high => {
            lang.pick(": so far, fewer than the PDs predicted", " : à ce jour, moins que les PD ne le prévoyaient")
        }
        _ => "",
    };
    tr!(
        lang,
        "{defaults} among {loans} with a known outcome{against}.",
        "{defaults} sur {loans} d’issue connue{against}."
    )
}

fn figures(performance: &Performance, lang: Lang) -> Vec<Figure> {
    let figure = |name: &str, rate: &Rate| {
        let [low, high] = rate.interval?.map(|end| lang.percent(end, 1));
        let loans = loans(rate.loans, lang);
        let remark = tr!(lang, "{loans}; {low} to {high}", "{loans} ; de {low} à {high}");
        Some(Figure::new(name, lang.percent(rate.default_rate?, 1), remark, None))
    };
    let predicted = performance.total.mean_pd.map(|pd| {
        let remark = lang.pick("as recorded", "telle qu’enregistrée").into();
        Figure::new(lang.pick("Mean PD", "PD moyenne"), lang.percent(pd, 1), remark, None)
    });
    let lenient = performance.overrides.iter().find(|group| group.of == Leaning::Lenient);
    let lenient =
        lenient.and_then(|group| figure(lang.pick("Default rate of overrides", "Défaut des dérogations"), &group.rate));
    let total = figure(lang.pick("Default rate", "Taux de défaut"), &performance.total);
    [total, predicted, lenient].into_iter().flatten().collect()
}

fn table<Key>(
    title: &str,
    head: &[&str],
    groups: &[Rated<Key>],
    name: &dyn Fn(&Key) -> Vec<Cell>,
    lang: Lang,
) -> Block {
    let figures = lang.pick(
        ["Loans", "Defaults", "Default rate", "95% low", "95% high", "Mean PD"],
        ["Prêts", "Défauts", "Taux de défaut", "Inf. 95 %", "Sup. 95 %", "PD moyenne"],
    );
    let row = |Rated { of, rate }: &Rated<Key>| {
        let [low, high] = rate.interval.map_or([None; 2], |ends| ends.map(Some));
        let mut cells = name(of);
        cells.extend([rate.loans, rate.defaults].map(Cell::count));
        cells.extend([rate.default_rate, low, high, rate.mean_pd].map(|share| Cell::number(share, PD)));
        cells
    };
    Block::Table(Grid::new(title, &[head, &figures].concat(), groups.iter().map(row)).without_empty_columns(), None)
}

fn chart<Key>(title: &str, groups: &[Rated<Key>], name: &dyn Fn(&Key) -> String, lang: Lang) -> Block {
    let names: Vec<String> = groups.iter().map(|group| name(&group.of)).collect();
    let rate_name = lang.pick("Default rate", "Taux de défaut");
    let mut plot = Plot::new(title, Axis::share(rate_name), Axis::of_bands("", names.clone()), lang);
    plot.description = tr!(
        lang,
        "Each default rate with its 95% interval, beside the mean PD. The table below has the figures.",
        "Chaque taux de défaut avec son intervalle à 95 %, à côté de la PD moyenne. Les chiffres sont dans le tableau."
    );
    plot.legend.push((
        Ink::Accent,
        lang.pick("Observed, with its 95% interval", "Observé, avec son intervalle à 95 %").into(),
    ));
    if groups.iter().any(|group| group.rate.mean_pd.is_some()) {
        plot.legend.push((Ink::Fourth, lang.pick("Mean PD", "PD moyenne").into()));
    }
    for (band, (Rated { rate, .. }, name)) in groups.iter().zip(names).enumerate() {
        let Some((observed, ends)) = rate.default_rate.zip(rate.interval) else { continue };
        let at = |share: f64| [share, band as f64];
        plot.marks.push(Mark::Line(ends.map(at).into(), Ink::Accent));
        plot.marks.extend(rate.mean_pd.map(|pd| Mark::Dot(at(pd), Ink::Fourth)));
        plot.marks.push(Mark::Dot(at(observed), Ink::Accent));
        plot.hints
            .push((at(observed), format!("{name} · {} · {}", lang.percent(observed, 1), loans(rate.loans, lang))));
    }
    Block::Chart(plot, None)
}

fn without_reassurance(mut grid: Grid, lang: Lang) -> Grid {
    for cell in grid.rows.iter_mut().flatten().filter(|cell| matches!(cell, Cell::Verdict(Tone::Good, _))) {
        *cell = Cell::text(lang.pick("Too few loans", "Trop peu de prêts"));
    }
    grid
}

pub fn back_tests(ledger: &Ledger, performance: &Performance, lang: Lang) -> Vec<Block> {
    let mut blocks = Vec::new();
    for model in &performance.models {
        let titled = |title: &str| title_for(title, performance.models.len(), ledger, &model.fingerprint, lang);
        let Some(validation) = &model.back_test else {
            blocks.push(Block::Note(titled(lang.pick(
                "A back-test needs a score for every loan, and both defaults and sound loans.",
                "Un contrôle a posteriori demande un score pour chaque prêt, des défauts et des prêts sains.",
            ))));
            continue;
        };
        let is_thin = validation.defaults.min(validation.loans - validation.defaults) < FEWEST_OF_EACH;
        if is_thin {
            blocks.push(Block::Note(titled(&tr!(
                lang,
                "With fewer than {FEWEST_OF_EACH} defaults or sound loans, these tests can show a fault, but not that \
                 the model holds.",
                "Avec moins de {FEWEST_OF_EACH} défauts ou prêts sains, ces tests peuvent révéler un écart, mais pas \
                 établir que le modèle tient."
            ))));
        }
        for grid in [validation.summary_grid(lang), validation.grades_grid(lang)] {
            let grid = if is_thin { without_reassurance(grid, lang) } else { grid };
            blocks.push(Block::Table(Grid { title: titled(&grid.title), ..grid }, None));
        }
    }
    blocks.push(Block::Note(tr!(
        lang,
        "Only granted loans have an outcome, so the model ranks them less well than it ranks applicants. Young loans \
         have had less time to default than their PD allows for: PDs may look too high, and a grade that holds \
         may yet fail.",
        "Seuls les prêts accordés ont une issue : le modèle les classe donc moins bien qu’il ne classe les \
         demandeurs. Les prêts récents ont eu moins de temps pour faire défaut que leur PD ne le suppose : les PD \
         peuvent sembler trop hautes, et une note qui tient peut encore céder."
    )));
    blocks
}
