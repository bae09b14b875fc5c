//! The charts of the data, of bins and of challengers.

use ardoise_chart::{Axis, Ink, Mark, Plot};
use ardoise_engine::explore::{Distribution, MOST_COLUMNS, Matrix};
use ardoise_engine::scorecard::{Binned, Span};
use ardoise_text::{Lang, tr};

const SIDE_INKS: [Ink; 2] = [Ink::Accent, Ink::Second];

fn sides(lang: Lang) -> [&'static str; 2] {
    lang.pick(["Sound", "Default"], ["Sain", "Défaut"])
}

pub fn rates(name: &str, distribution: &Distribution, lang: Lang) -> Plot {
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

pub fn histogram(name: &str, distribution: &Distribution, lang: Lang) -> Plot {
    let y = Axis::share(lang.pick("Share of its own outcome", "Part au sein de son issue"));
    let mut plot = Plot::new(&tr!(lang, "Histogram of {name}", "Histogramme de {name}"), Axis::linear(name), y, lang);
    plot.description = tr!(
        lang,
        "The table of defaults in each range has its figures.",
        "Le tableau des défauts par intervalle en donne les chiffres."
    );
    for (side, label) in sides(lang).into_iter().enumerate() {
        let total: f64 = distribution.bars.iter().map(|(_, counts)| counts[side]).sum();
        plot.legend.push((SIDE_INKS[side], label.into()));
        for &([low, high], counts) in &distribution.bars {
            let share = counts[side] / total;
            let at = |part: f64| low + (high - low) * (0.08 + 0.42 * (side as f64 + part));
            plot.marks.push(Mark::Rect([at(0.0), 0.0], [at(1.0), share], SIDE_INKS[side], 1.0));
            plot.hints.push((
                [at(0.5), share],
                format!("{label}, {} … {} — {}", lang.brief(low), lang.brief(high), lang.percent(share, 1)),
            ));
        }
    }
    plot
}

pub fn boxes(name: &str, distribution: &Distribution, lang: Lang) -> Plot {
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
            "{label}: median {b}, quartiles {a} and {c}; outliers, not drawn: {outliers}. ",
            "{label} : médiane {b}, quartiles {a} et {c} ; valeurs atypiques, non tracées : {outliers}. "
        );
        plot.description += &text;
        plot.hints.push(([x, median], text));
    }
    plot
}

pub fn heat_map(title: &str, matrix: &Matrix, lang: Lang) -> Plot {
    let axis = || Axis::of_bands("", matrix.names.clone());
    let mut plot = Plot::new(title, axis(), axis(), lang);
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
            plot.hints.push(([x, y], format!("{} × {} = {figure}", matrix.names[row], matrix.names[column])));
            plot.marks.push(Mark::Label([x, y], figure));
        }
    }
    plot
}

pub fn bins(binned: &Binned, lang: Lang) -> Plot {
    let names: Vec<String> = (0..binned.bins.len()).map(|place| binned.bin_name(place, lang)).collect();
    let title = lang.pick("Default rate by bin", "Taux de défaut par classe");
    let y = Axis::share(lang.pick("Rate, and share", "Taux, et part"));
    // A range's lower edge says enough under its bar.
    let short = binned.bins.iter().zip(&names).map(|(bin, name)| match bin.span {
        Span::Range { from: Some(from), .. } if !binned.whole => {
            format!("≥ {}", lang.number(from, ardoise_text::Format::Exact))
        }
        _ => name.clone(),
    });
    let mut plot = Plot::new(title, Axis::of_bands(&binned.name, short.collect()), y, lang);
    plot.legend = vec![
        (Ink::Accent, tr!(lang, "Default rate", "Taux de défaut")),
        (Ink::Rule, tr!(lang, "Share of loans", "Part des prêts")),
    ];
    plot.description = tr!(lang, "The table above has its figures.", "Le tableau qui précède en donne les chiffres.");
    let all: f64 = binned.bins.iter().map(|bin| bin.loans()).sum();
    let points: Vec<[f64; 2]> =
        (0..).map(f64::from).zip(&binned.bins).map(|(x, bin)| [x, bin.defaults / bin.loans()]).collect();
    for (place, (bin, name)) in binned.bins.iter().zip(names).enumerate() {
        plot.bar(
            place,
            bin.loans() / all,
            Ink::Rule,
            format!("{name} — {}, WoE {}", lang.percent(points[place][1], 1), lang.fixed(bin.woe, 2)),
        );
    }
    plot.marks.extend(binned.edges.as_ref().map(|edges| Mark::Line(points[..=edges.len()].into(), Ink::Accent)));
    plot.marks.extend(points.into_iter().map(|point| Mark::Dot(point, Ink::Accent)));
    plot
}

/// Draws values against their rank, from 1.
fn series(plot: &mut Plot, values: impl Iterator<Item = f64>, ink: Ink) {
    let points: Vec<[f64; 2]> = (1..).map(f64::from).zip(values).map(Into::into).collect();
    let read = |&[x, y]: &[f64; 2]| format!("{x} → {}. ", plot.lang.fixed(y, 4));
    let hints: Vec<_> = points.iter().map(|point| (*point, read(point))).collect();
    let last = points.last().map(read);
    plot.description += &last.unwrap_or_default();
    plot.hints.extend(hints);
    plot.marks.push(Mark::Line(points, ink));
}

pub fn forest_errors(errors: &[f64], lang: Lang) -> Plot {
    let x = Axis::linear(lang.pick("Trees", "Arbres"));
    let y = Axis::share(lang.pick("Loans misclassified", "Prêts mal classés"));
    let mut plot = Plot::new(lang.pick("Out-of-bag error", "Erreur hors sac"), x, y, lang);
    series(&mut plot, errors.iter().copied(), Ink::Accent);
    plot
}

pub fn losses(losses: &[[f64; 2]], lang: Lang) -> Plot {
    let x = Axis::linear(lang.pick("Passes over the data", "Passages sur les données"));
    let y = Axis::linear(lang.pick("Log-loss", "Perte logarithmique"));
    let mut plot = Plot::new(lang.pick("Training of the network", "Apprentissage du réseau"), x, y, lang);
    plot.legend = vec![
        (Ink::Accent, tr!(lang, "Training rows", "Lignes d’apprentissage")),
        (Ink::Second, tr!(lang, "Rows kept aside", "Lignes réservées")),
    ];
    [Ink::Accent, Ink::Second]
        .into_iter()
        .enumerate()
        .for_each(|(side, ink)| series(&mut plot, losses.iter().map(|pair| pair[side]), ink));
    plot
}
