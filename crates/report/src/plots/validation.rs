//! The charts of a validation. All but calibration are views of the same cuts.

use ardoise_chart::{Axis, Ink, Mark, Plot, Point};
use ardoise_engine::Cut;
use ardoise_engine::validate::{Basis, Validation};
use ardoise_text::{Lang, tr};

use super::fit::roc_frame;

/// What a cut refuses, as a share of each kind of loan.
#[derive(Clone, Copy, Default)]
struct Refused {
    all: f64,
    sound: f64,
    defaults: f64,
}

impl Refused {
    fn at(validation: &Validation, cut: &Cut) -> Self {
        Self {
            all: (cut.true_positives + cut.false_positives) / validation.loans,
            sound: cut.false_positives / (validation.loans - validation.defaults),
            defaults: cut.true_positives / validation.defaults,
        }
    }

    /// Kolmogorov and Smirnov's distance is the greatest of these.
    fn gap(self) -> f64 {
        (self.defaults - self.sound).abs()
    }
}

/// Draws one point a cut, from `start` if there is one.
fn trace(plot: &mut Plot, validation: &Validation, ink: Ink, start: Option<Point>, point: impl Fn(&Cut) -> Point) {
    let lang = plot.lang;
    for cut in validation.cuts.iter().step_by(2) {
        let threshold = lang.number(cut.threshold, validation.threshold_format());
        let refused = Refused::at(validation, cut);
        let all = lang.percent(refused.all, 1);
        let caught = lang.percent(refused.defaults, 1);
        let text = tr!(
            lang,
            "At {threshold}: {all} of loans refused, {caught} of defaults caught",
            "À {threshold} : {all} des prêts refusés, {caught} des défauts détectés"
        );
        plot.hints.push((point(cut), text));
    }
    plot.description =
        tr!(lang, "The table of thresholds has its figures.", "Le tableau des seuils en donne les chiffres.");
    plot.marks.push(Mark::Line(start.into_iter().chain(validation.cuts.iter().map(point)).collect(), ink));
}

/// Draws a curve from the origin, through a point made of what each cut refuses.
fn trace_shares(plot: &mut Plot, validation: &Validation, ink: Ink, point: fn(Refused) -> Point) {
    trace(plot, validation, ink, Some([0.0; 2]), |cut| point(Refused::at(validation, cut)));
}
fn riskiest(lang: Lang) -> Axis {
    Axis::share(lang.pick("Loans refused, riskiest first", "Prêts refusés, des plus risqués aux moins"))
}

fn outcomes(lang: Lang) -> Vec<(Ink, String)> {
    vec![(Ink::Accent, tr!(lang, "Sound", "Sains")), (Ink::Second, tr!(lang, "Defaults", "Défauts"))]
}

/// The share of defaults caught against that of sound loans refused.
pub fn roc(validation: &Validation, lang: Lang) -> Plot {
    let mut plot = Plot { height: 300.0, ..roc_frame(lang.pick("ROC curve", "Courbe ROC"), lang) };
    trace_shares(&mut plot, validation, Ink::Accent, |refused| [refused.sound, refused.defaults]);
    plot
}

/// The same for a study's own model, with its AUC under its name.
pub fn named_roc(validation: &Validation, basis: &Basis, lang: Lang) -> Plot {
    let area = format!("{} {}", basis.auc_name(lang), lang.fixed(validation.auc, 3));
    let plot = roc(validation, lang);
    Plot { description: format!("{area}. {}", plot.description), legend: vec![(Ink::Accent, area)], ..plot }
}

/// The share of defaults caught against that of all loans refused, beside a perfect score's.
pub fn cap(validation: &Validation, lang: Lang) -> Plot {
    let mut plot = Plot::new(
        lang.pick("CAP curve", "Courbe CAP"),
        riskiest(lang),
        Axis::share(lang.pick("Defaults caught", "Défauts détectés")),
        lang,
    );
    plot.marks.extend([
        Mark::Guide([0.0; 2], [1.0; 2]),
        Mark::Trace(vec![[0.0; 2], [validation.defaults / validation.loans, 1.0], [1.0; 2]]),
    ]);
    plot.legend = vec![
        (Ink::Accent, tr!(lang, "This score", "Ce score")),
        (Ink::Muted, tr!(lang, "A perfect one", "Un score parfait")),
    ];
    trace_shares(&mut plot, validation, Ink::Accent, |refused| [refused.all, refused.defaults]);
    plot
}

/// The share of each outcome that is refused, with a guide where the two are furthest apart.
pub fn ks(validation: &Validation, lang: Lang) -> Plot {
    let mut plot = Plot::new(
        "Kolmogorov-Smirnov",
        riskiest(lang),
        Axis::share(lang.pick("Share of each outcome", "Part de chaque issue")),
        lang,
    );
    plot.legend = outcomes(lang);
    trace_shares(&mut plot, validation, Ink::Accent, |refused| [refused.all, refused.sound]);
    trace_shares(&mut plot, validation, Ink::Second, |refused| [refused.all, refused.defaults]);
    let widest =
        validation.cuts.iter().map(|cut| Refused::at(validation, cut)).max_by(|a, b| a.gap().total_cmp(&b.gap()));
    plot.marks.extend(widest.map(|Refused { all, sound, defaults }| Mark::Guide([all, sound], [all, defaults])));
    plot
}

/// How many times the average default rate the refused loans have.
pub fn lift(validation: &Validation, lang: Lang) -> Plot {
    let y = Axis::linear(lang.pick("Their default rate, over the average", "Leur taux de défaut, sur la moyenne"))
        .covering(0.0);
    let mut plot = Plot::new("Lift", riskiest(lang), y, lang);
    plot.marks.push(Mark::Guide([0.0, 1.0], [1.0; 2]));
    // The first few loans make a lift of either nothing or the most possible.
    trace(&mut plot, validation, Ink::Accent, None, |cut| match Refused::at(validation, cut) {
        Refused { all, defaults, .. } if all >= 0.02 => [all, defaults / all],
        _ => [f64::NAN; 2],
    });
    plot
}

/// The default rate of the accepted loans, as more of them are accepted.
pub fn strategy(validation: &Validation, lang: Lang) -> Plot {
    let x = Axis::share(lang.pick("Loans accepted", "Prêts acceptés"));
    let y = Axis::share(lang.pick("Their default rate", "Leur taux de défaut"));
    let mut plot = Plot::new(lang.pick("Acceptance against defaults", "Acceptation et défauts"), x, y, lang);
    trace(&mut plot, validation, Ink::Accent, Some([1.0, validation.defaults / validation.loans]), |cut| {
        validation.acceptance(cut)
    });
    plot
}

/// A histogram of the scores for each outcome, side by side.
pub fn distributions(validation: &Validation, lang: Lang) -> Plot {
    const BARS: usize = 20;
    let x = if validation.mean_pd.is_some() { Axis::share("PD") } else { Axis::linear("Score") };
    let mut plot = Plot::new(
        lang.pick("Scores by outcome", "Scores selon l’issue"),
        x,
        Axis::share(lang.pick("Share of each outcome", "Part de chaque issue")),
        lang,
    );
    plot.legend = outcomes(lang);
    plot.description =
        tr!(lang, "The table of thresholds has its figures.", "Le tableau des seuils en donne les chiffres.");
    let [low, high] = validation
        .cuts
        .iter()
        .fold([f64::MAX, f64::MIN], |[low, high], cut| [low.min(cut.threshold), high.max(cut.threshold)]);
    let width = (high - low) / BARS as f64;
    let mut bars = [[0.0; 2]; BARS];
    let mut before = Refused::default();
    for cut in &validation.cuts {
        let now = Refused::at(validation, cut);
        let [sound, defaults] = &mut bars[(((cut.threshold - low) / width) as usize).min(BARS - 1)];
        *sound = *sound + now.sound - before.sound;
        *defaults = *defaults + now.defaults - before.defaults;
        before = now;
    }
    for (bar, side) in (0..BARS).flat_map(|bar| [(bar, 0), (bar, 1)]) {
        let share = bars[bar][side];
        let at = |part: f64| low + width * (bar as f64 + 0.08 + 0.42 * (side as f64 + part));
        plot.marks.push(Mark::Rect([at(0.0), 0.0], [at(1.0), share], plot.legend[side].0, 1.0));
        plot.hints.push(([at(0.5), share], format!("{} — {}", plot.legend[side].1, lang.percent(share, 1))));
    }
    plot
}

/// Each tenth of the loans, by its mean PD and its default rate. The diagonal is a perfect match.
pub fn calibration(validation: &Validation, lang: Lang) -> Plot {
    let x = Axis::share(lang.pick("Mean PD of a tenth of the loans", "PD moyenne d’un dixième des prêts"));
    let y = Axis::share(lang.pick("Default rate", "Taux de défaut"));
    let mut plot = Plot::new(lang.pick("Calibration", "Calibrage"), x, y, lang);
    let points: Vec<Point> =
        validation.calibration.iter().map(|group| [group.expected / group.rows, group.observed / group.rows]).collect();
    plot.marks.push(Mark::Guide([0.0; 2], [points.iter().flatten().copied().fold(0.0, f64::max); 2]));
    for point in points {
        let [predicted, observed] = point.map(|share| lang.percent(share, 1));
        let text =
            tr!(lang, "{predicted} predicted, {observed} observed. ", "{predicted} prévus, {observed} observés. ");
        plot.description += &text;
        plot.marks.push(Mark::Dot(point, Ink::Accent));
        plot.hints.push((point, text));
    }
    plot
}

/// The borrowers of each grade, with the defaults stacked on the sound ones.
pub fn grades(validation: &Validation, lang: Lang) -> Plot {
    let names =
        Axis::of_bands(lang.pick("Grade", "Note"), validation.grades.iter().map(|grade| grade.grade.clone()).collect());
    let mut plot = Plot::new(
        lang.pick("Borrowers by grade", "Emprunteurs par note"),
        names,
        Axis::linear(lang.pick("Borrowers", "Emprunteurs")),
        lang,
    );
    plot.legend = outcomes(lang);
    plot.description = tr!(lang, "The back-test has its figures.", "Le contrôle par note en donne les chiffres.");
    for (x, grade) in (0..).map(f64::from).zip(&validation.grades) {
        let sound = grade.borrowers - grade.defaults;
        plot.marks.extend([
            Mark::Rect([x - 0.34, 0.0], [x + 0.34, sound], Ink::Accent, 1.0),
            Mark::Rect([x - 0.34, sound], [x + 0.34, grade.borrowers], Ink::Second, 1.0),
        ]);
        plot.hints.push((
            [x, grade.borrowers],
            format!("{} — {} + {}", grade.grade, lang.brief(sound), lang.brief(grade.defaults)),
        ));
    }
    plot
}
