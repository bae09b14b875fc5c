//! The charts of the data: each column against the outcome, and columns against each other.

use ardoise_chart::{Axis, Ink, Mark, Plot};
use ardoise_engine::explore::{Distribution, Imputed, MOST_COLUMNS, Matrix, Remote};
use ardoise_text::{Lang, tr};

/// In letters.
const LONGEST_HEADING: usize = 18;
const SIDE_INKS: [Ink; 2] = [Ink::Accent, Ink::Second];

fn sides(lang: Lang) -> [&'static str; 2] {
    lang.pick(["Sound", "Default"], ["Sain", "Défaut"])
}

pub fn rates(distribution: &Distribution, lang: Lang) -> Plot {
    let name = distribution.title();
    let groups: Vec<_> = distribution.groups(lang).into_iter().take(MOST_COLUMNS).collect();
    let title = lang.pick("Default rate", "Taux de défaut");
    let levels = groups.iter().map(|(level, _)| level.clone()).collect();
    let mut plot = Plot::new(
        &tr!(lang, "Default rate by {name}", "Taux de défaut selon {name}"),
        Axis::share(title),
        Axis::of_bands("", levels),
        lang,
    );
    for (band, (level, [sound, defaults])) in groups.into_iter().enumerate() {
        let rate = defaults / (sound + defaults);
        let loans = lang.brief(sound + defaults);
        let text = format!("{level} — {} (n = {loans}). ", lang.percent(rate, 1));
        plot.description += &text;
        plot.bar(band, rate, Ink::Second, text);
    }
    plot
}

pub fn histogram(distribution: &Distribution, lang: Lang) -> Plot {
    let name = distribution.title();
    let y = Axis::share(lang.pick("Share of its own outcome", "Part au sein de son issue"));
    let mut plot = Plot::new(&tr!(lang, "Histogram of {name}", "Histogramme de {name}"), Axis::linear(name), y, lang);
    plot.description = tr!(
        lang,
        "The table of defaults in each range has its figures.",
        "Le tableau des défauts par intervalle en donne les chiffres."
    );
    let bars: Vec<[f64; 2]> = distribution.bars.iter().map(|(ends, _)| *ends).collect();
    let series = [0, 1].map(|side| Series {
        name: sides(lang)[side].into(),
        ink: SIDE_INKS[side],
        counts: distribution.bars.iter().map(|(_, counts)| counts[side]).collect(),
    });
    side_by_side(&mut plot, &bars, &series);
    plot
}

pub fn imputation(imputed: &Imputed, lang: Lang) -> Plot {
    let name = &imputed.title;
    let title = tr!(lang, "Histogram of {name}, before and after", "Histogramme de {name}, avant et après");
    let y = Axis::share(lang.pick("Share of the values", "Part des valeurs"));
    let mut plot = Plot::new(&title, Axis::linear(name), y, lang);
    plot.description = tr!(lang, "The table above sums it up.", "Le tableau qui précède le résume.");
    let states = imputed.states.iter().zip([Ink::Muted, Ink::Accent, Ink::Third]);
    let series =
        states.map(|(state, ink)| Series { name: imputed.state_name(state, lang), ink, counts: state.counts.clone() });
    side_by_side(&mut plot, &imputed.bars, &series.collect::<Vec<_>>());
    plot
}

/// One group's counts in each bar of a histogram.
struct Series {
    name: String,
    ink: Ink,
    counts: Vec<f64>,
}

/// Shares each bar between the groups, which are each drawn as shares of their own total.
fn side_by_side(plot: &mut Plot, bars: &[[f64; 2]], series: &[Series]) {
    let lang = plot.lang;
    let width = 0.84 / series.len() as f64;
    for (place, Series { name, ink, counts }) in series.iter().enumerate() {
        let total: f64 = counts.iter().sum();
        plot.legend.push((*ink, name.clone()));
        for (&[low, high], count) in bars.iter().zip(counts) {
            let share = count / total;
            let at = |part: f64| low + (high - low) * (0.08 + width * (place as f64 + part));
            plot.marks.push(Mark::Rect([at(0.0), 0.0], [at(1.0), share], *ink, 1.0));
            plot.hints.push((
                [at(0.5), share],
                format!("{name}, {} … {} — {}", lang.brief(low), lang.brief(high), lang.percent(share, 1)),
            ));
        }
    }
}

pub fn boxes(distribution: &Distribution, lang: Lang) -> Plot {
    let name = distribution.title();
    let title = tr!(lang, "Box plot of {name}", "Boîte à moustaches de {name}");
    let mut plot =
        Plot::new(&title, Axis::of_bands("", sides(lang).map(String::from).into()), Axis::linear(name), lang);
    for (side, spread) in distribution.boxes.iter().enumerate() {
        let Some(spread) = spread else { continue };
        let x = side as f64;
        let ink = SIDE_INKS[side];
        let [q1, median, q3] = spread.quartiles;
        let [low, high] = spread.whiskers;
        let level = |y: f64, half: f64| Mark::Line(vec![[x - half, y], [x + half, y]], ink);
        let stem = |from: f64, to: f64| Mark::Line(vec![[x, from], [x, to]], ink);
        plot.marks.extend([
            Mark::Rect([x - 0.2, q1], [x + 0.2, q3], ink, 0.3),
            level(median, 0.2),
            level(low, 0.08),
            level(high, 0.08),
            stem(low, q1),
            stem(q3, high),
        ]);
        let label = sides(lang)[side];
        let outliers = lang.count(spread.outliers);
        let [a, b, c] = spread.quartiles.map(|figure| lang.brief(figure));
        let text = tr!(
            lang,
            "{label}: median {b}, quartiles {a} and {c}; outliers: {outliers}. ",
            "{label} : médiane {b}, quartiles {a} et {c} ; valeurs atypiques : {outliers}. "
        );
        plot.description += &text;
        plot.hints.push(([x, median], text));
    }
    outliers(&mut plot, distribution);
    plot
}

/// A speck for each outlier, and at either edge a count of those that lie off the scale.
fn outliers(plot: &mut Plot, distribution: &Distribution) {
    let lang = plot.lang;
    let whiskers = distribution.boxes.iter().flatten().flat_map(|spread| spread.whiskers);
    let drawn = distribution.outliers.iter().flat_map(|outliers| outliers.drawn.iter().copied());
    let [low, high] =
        whiskers.chain(drawn).fold([f64::MAX, f64::MIN], |[low, high], value| [low.min(value), high.max(value)]);
    let margin = 0.08 * (high - low);
    for (side, outliers) in distribution.outliers.iter().enumerate() {
        let x = side as f64;
        for &value in &outliers.drawn {
            plot.marks.push(Mark::Speck([x, value], SIDE_INKS[side]));
            plot.hints.push(([x, value], lang.brief(value)));
        }
        for (remote, (y, arrow)) in outliers.remote.iter().zip([(low - margin, '↓'), (high + margin, '↑')]) {
            let Some(Remote { loans, farthest }) = *remote else { continue };
            let [loans, farthest] = [loans, farthest].map(|figure| lang.brief(figure));
            let text = tr!(lang, "{loans} more, as far as {farthest}", "{loans} de plus, jusqu’à {farthest}");
            plot.description += &format!("{}, {text}. ", sides(lang)[side]);
            plot.hints.push(([x, y], text.clone()));
            plot.marks.push(Mark::Label([x, y], format!("{arrow} {text}")));
        }
    }
}

pub fn heat_map(title: &str, matrix: &Matrix, lang: Lang) -> Plot {
    // Long labels would be cut under the columns, which then bear only the number of their row, as in a journal.
    let is_numbered = matrix.titles.iter().any(|title| title.chars().count() > LONGEST_HEADING);
    let headings = |(number, title): (usize, &String)| match is_numbered {
        true => (format!("({number})"), format!("{title} ({number})")),
        false => (title.clone(), title.clone()),
    };
    let (columns, rows) = (1..).zip(&matrix.titles).map(headings).unzip();
    let x = Axis::of_bands(lang.pick("* p < 0.05", "* p < 0,05"), columns);
    let mut plot = Plot::new(title, x, Axis::of_bands("", rows), lang);
    plot.legend =
        vec![(Ink::Accent, tr!(lang, "Positive", "Positive")), (Ink::Second, tr!(lang, "Negative", "Négative"))];
    plot.description = tr!(lang, "The table below has its figures.", "Le tableau qui suit en donne les chiffres.");
    for (row, values) in matrix.values.iter().enumerate() {
        for (column, value) in values.iter().enumerate().filter_map(|(column, value)| Some((column, (*value)?))) {
            let x = column as f64;
            let y = row as f64;
            let figure = lang.fixed(value, 2);
            // Never so dark that a figure on it could not be read.
            plot.marks.push(Mark::Rect(
                [x - 0.49, y - 0.47],
                [x + 0.49, y + 0.47],
                SIDE_INKS[usize::from(value < 0.0)],
                0.03 + 0.6 * value.abs(),
            ));
            let p_value = matrix.p_value(row, column);
            let test = p_value.map(|p_value| format!(" ({})", lang.p_value(p_value))).unwrap_or_default();
            plot.hints.push(([x, y], format!("{} × {} = {figure}{test}", matrix.titles[row], matrix.titles[column])));
            let star = if p_value.is_some_and(|p_value| p_value < 0.05) { "*" } else { "" };
            plot.marks.push(Mark::Label([x, y], figure + star));
        }
    }
    plot
}
