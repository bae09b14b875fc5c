//! The charts of one variable's effect.

use ardoise_chart::{Axis, Ink, Mark, Plot};
use ardoise_engine::fit::{Linearity, Names, OddsGroup, PdPoint, Response, Value};
use ardoise_text::{Lang, tr};

/// How much of a band the curves of an interaction spread over.
const SPREAD: f64 = 0.5;

fn axis_of(variable: &str, names: &Names) -> Axis {
    let title = names.variable(variable);
    if names.is_percentage(variable) { Axis::percent(title) } else { Axis::linear(title) }
}

/// The PD of a typical loan against one variable, with its 95 % band.
pub fn pd(response: &Response, names: &Names, lang: Lang) -> Plot {
    let Response { variable, values, curves, continuous, .. } = response;
    let name = names.variable(variable);
    let title = tr!(lang, "PD against {name}", "PD selon {name}");
    let shown: Vec<String> = values.iter().map(|value| names.value(variable, value, lang)).collect();
    let pds = Axis::share(lang.pick("PD, with its 95% interval", "PD et intervalle à 95 %"));
    // Bands down the side suit long names, but are too thin for several dots each.
    let is_sideways = !continuous && curves.len() == 1;
    let mut plot = match continuous {
        true => Plot::new(&title, axis_of(variable, names), pds, lang),
        false if is_sideways => Plot::new(&title, pds, Axis::of_bands("", shown.clone()), lang),
        false => Plot::new(&title, Axis::of_bands(name, shown.clone()), pds, lang),
    };
    for ((order, curve), ink) in (0..).map(f64::from).zip(curves).zip(Ink::series()) {
        let offset = SPREAD * ((order + 0.5) / curves.len() as f64 - 0.5);
        let at = |point: &PdPoint, pd: f64| match values[point.place] {
            Value::Number(number) if *continuous => [number, pd],
            _ if is_sideways => [pd, point.place as f64],
            _ => [point.place as f64 + offset, pd],
        };
        let given = curve.given.as_ref().map(|given| names.setting(given, lang));
        let read = |point: &PdPoint| {
            let subject = [Some(format!("{name} = {}", shown[point.place])), given.clone()];
            let subject = subject.into_iter().flatten().collect::<Vec<_>>().join(", ");
            let [pd, low, high] = [point.pd, point.interval[0], point.interval[1]].map(|pd| lang.percent(pd, 1));
            tr!(lang, "{subject}: PD {pd} (95%: {low} to {high})", "{subject} : PD {pd} (à 95 % : de {low} à {high})")
        };
        let points = &curve.points;
        if *continuous {
            let lows = points.iter().map(|point| at(point, point.interval[0]));
            let band = lows.chain(points.iter().rev().map(|point| at(point, point.interval[1]))).collect();
            plot.marks.insert(0, Mark::Area(band, ink));
            plot.marks.push(Mark::Line(points.iter().map(|point| at(point, point.pd)).collect(), ink));
        } else {
            for point in points {
                let interval = Mark::Line(point.interval.map(|end| at(point, end)).into(), ink);
                plot.marks.extend([interval, Mark::Dot(at(point, point.pd), ink)]);
            }
        }
        plot.hints.extend(points.iter().map(|point| (at(point, point.pd), read(point))));
        let stride = if *continuous { (points.len() / 4).max(1) } else { 1 };
        points.iter().step_by(stride).for_each(|point| plot.description += &format!("{}. ", read(point)));
        plot.legend.extend(given.map(|given| (ink, given)));
    }
    plot
}

/// The log-odds observed in each decile of a number, with the best straight line and what the model gives them.
pub fn log_odds(variable: &str, linearity: &Linearity, names: &Names, lang: Lang) -> Plot {
    let name = names.variable(variable);
    let title = tr!(lang, "Observed log-odds against {name}", "Logit observé selon {name}");
    let y = Axis::linear(lang.pick("Log-odds of default", "Logit du taux de défaut"));
    let mut plot = Plot::new(&title, axis_of(variable, names), y, lang);
    let groups = &linearity.groups;
    plot.legend = vec![(Ink::Text, tr!(lang, "Observed", "Observé")), (Ink::Accent, tr!(lang, "Model", "Modèle"))];
    if let (Some([intercept, slope]), [first, .., last]) = (linearity.line, &groups[..]) {
        let on_line = |group: &OddsGroup| [group.at, intercept + slope * group.at];
        plot.marks.push(Mark::Guide(on_line(first), on_line(last)));
        plot.legend.push((Ink::Muted, tr!(lang, "Straight line", "Droite")));
    }
    plot.marks.push(Mark::Line(groups.iter().map(|group| [group.at, group.fitted]).collect(), Ink::Accent));
    for group in groups {
        let [low, observed, high] = group.observed().map(|odds| [group.at, odds]);
        plot.marks.extend([Mark::Trace(vec![low, high]), Mark::Dot(observed, Ink::Text)]);
        let value = names.number(variable, group.at, lang);
        let [defaults, loans] = [group.defaults, group.loans].map(|count| lang.brief(count));
        let odds = lang.fixed(observed[1], 2);
        let text = tr!(
            lang,
            "Around {value}: {defaults} of {loans} loans defaulted, log-odds {odds}",
            "Autour de {value} : {defaults} prêts en défaut sur {loans}, logit {odds}"
        );
        plot.description += &format!("{text}. ");
        plot.hints.push((observed, text));
    }
    plot
}
