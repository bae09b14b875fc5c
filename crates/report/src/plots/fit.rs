//! The charts of a fit.

use ardoise_chart::{Axis, Ink, Mark, Plot};
use ardoise_engine::Cut;
use ardoise_engine::fit::{Coefficient, Curves, Report};
use ardoise_engine::validate::Basis;
use ardoise_text::{Lang, tr};

/// More terms than this would make the chart unreadable.
const MOST_TERMS: usize = 30;

/// The axes of a ROC curve, with the diagonal of a score that knows nothing.
pub fn roc_frame(title: &str, lang: Lang) -> Plot {
    let x =
        Axis::share(lang.pick("Sound clients refused (1 − specificity)", "Clients sains refusés (1 − spécificité)"));
    let y = Axis::share(lang.pick("Defaults caught (sensitivity)", "Défauts détectés (sensibilité)"));
    let mut plot = Plot::new(title, x, y, lang);
    plot.height = 380.0;
    plot.marks.push(Mark::Guide([0.0, 0.0], [1.0, 1.0]));
    plot
}

/// A fit's ROC curve, with its AUC and a dot at the `chosen` cut.
pub fn roc(curves: &Curves, auc: f64, chosen: Cut, lang: Lang) -> Plot {
    let mut plot = roc_frame(lang.pick("ROC curve", "Courbe ROC"), lang);
    let point = |cut: &Cut| [1.0 - curves.specificity(cut), curves.sensitivity(cut)];
    let read = |cut: &Cut| {
        let [refused, caught] = point(cut).map(|share| lang.percent(share, 1));
        let threshold = lang.percent(cut.threshold, 1);
        tr!(
            lang,
            "PD ≥ {threshold}: {caught} of defaults caught, {refused} of sound clients refused",
            "PD ≥ {threshold} : {caught} des défauts détectés, {refused} des clients sains refusés"
        )
    };
    let line: Vec<_> = [[0.0, 0.0]].into_iter().chain(curves.roc.iter().rev().map(point)).collect();
    let area = format!("{} {}", Basis::Training.auc_name(lang), lang.fixed(auc, 3));
    plot.description = format!("{area}. {}.", read(&chosen));
    plot.hints = curves.roc.iter().filter(|cut| cut.threshold.is_finite()).map(|cut| (point(cut), read(cut))).collect();
    plot.marks.extend([
        Mark::Area([&line[..], &[[1.0, 0.0]]].concat(), Ink::Accent),
        Mark::Line(line, Ink::Accent),
        Mark::Dot(point(&chosen), Ink::Text),
    ]);
    plot.legend = vec![(Ink::Accent, area)];
    plot
}

/// Each odds ratio of the table with its 95 % interval, in colour if that leaves out 1.
pub fn odds_ratios(report: &Report, lang: Lang) -> Plot {
    let mut terms: Vec<(&Coefficient, [f64; 3])> =
        report.coefficients.iter().filter_map(|term| Some((term, report.shown_odds_ratio(term)?))).collect();
    let mut title = tr!(lang, "Odds ratios", "Rapports de cotes");
    if terms.len() > MOST_TERMS {
        let mut strengths: Vec<f64> = terms.iter().map(|(term, _)| term.wald.unwrap_or(0.0)).collect();
        strengths.sort_by(|a, b| b.total_cmp(a));
        terms.retain(|(term, _)| term.wald.unwrap_or(0.0) >= strengths[MOST_TERMS - 1]);
        title += &tr!(lang, ", {MOST_TERMS} strongest terms", ", {MOST_TERMS} termes les plus nets");
    }
    let name = |term: &Coefficient| match report.per(term, lang) {
        Some(_) if !term.factors.is_empty() => term.part_name(lang),
        Some(unit) => format!("{} (+{unit})", term.label(lang)),
        None => term.label(lang).into(),
    };
    let x = Axis::log(lang.pick("Odds ratio, with its 95% interval", "Rapport de cotes et intervalle à 95 %"));
    let mut plot = Plot::new(&title, x, Axis::of_bands("", terms.iter().map(|(term, _)| name(term)).collect()), lang);
    plot.marks.push(Mark::Guide([1.0, -0.5], [1.0, terms.len() as f64 - 0.5]));
    for (band, (term, [low, ratio, high])) in (0..).map(f64::from).zip(terms) {
        let ink = if low > 1.0 || high < 1.0 { Ink::Accent } else { Ink::Muted };
        plot.marks.extend([Mark::Line(vec![[low, band], [high, band]], ink), Mark::Dot([ratio, band], ink)]);
        let name = name(term);
        let [from, shown, to] = [low, ratio, high].map(|figure| lang.fixed(figure, 2));
        let text =
            tr!(lang, "{name}: × {shown} (95%: {from} to {to})", "{name} : × {shown} (à 95 % : de {from} à {to})");
        plot.description += &format!("{text}. ");
        plot.hints.push(([ratio, band], text));
    }
    plot
}

/// The ROC curve after each step of a selection, the last one in colour.
pub fn selection(fitted: &ardoise_engine::fit::Fitted, lang: Lang) -> Plot {
    let mut plot =
        roc_frame(lang.pick("Curve at each step of the selection", "Courbe à chaque étape de la sélection"), lang);
    plot.legend = vec![
        (Ink::Accent, tr!(lang, "Final model", "Modèle final")),
        (Ink::Muted, tr!(lang, "Earlier steps", "Étapes précédentes")),
    ];
    for (number, (curve, step)) in fitted.step_curves.iter().zip(&fitted.report.selection).enumerate() {
        let name = step.variable.as_deref().map_or("—", |variable| fitted.report.names.variable(variable));
        let auc = lang.fixed(step.auc, 3);
        let text = tr!(lang, "Step {number} ({name}): AUC {auc}. ", "Étape {number} ({name}) : AUC {auc}. ");
        plot.hints.extend(curve.iter().step_by(3).map(|&point| (point, text.clone())));
        plot.description += &text;
        plot.marks.push(if number + 1 == fitted.step_curves.len() {
            Mark::Line(curve.clone(), Ink::Accent)
        } else {
            Mark::Trace(curve.clone())
        });
    }
    plot
}
