//! The charts of bins and of challengers.

use ardoise_chart::{Axis, Ink, Mark, Plot};
use ardoise_engine::scorecard::{Binned, Span};
use ardoise_text::{Lang, tr};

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
    let mut plot = Plot::new(title, Axis::of_bands(binned.title(), short.collect()), y, lang);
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
