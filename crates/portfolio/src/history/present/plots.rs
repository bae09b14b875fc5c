//! What the plots of survival share.

use ardoise_chart::{Axis, Ink, Mark, Plot};
use ardoise_text::Lang;

/// More points than this would not show.
pub const MOST_POINTS: usize = 300;

/// At most about `most` of some items, evenly spread, with the last.
pub fn thinned<T: Clone>(items: &[T], most: usize) -> Vec<T> {
    items.chunks(items.len() / most + 1).filter_map(|chunk| chunk.last().cloned()).collect()
}

/// The line of a survival, which starts at 1 and jumps at each point.
pub fn staircase(points: impl IntoIterator<Item = [f64; 2]>) -> Vec<[f64; 2]> {
    let mut level = 1.0;
    let mut line = vec![[0.0, level]];
    for [age, survival] in points {
        line.extend([[age, level], [age, survival]]);
        level = survival;
    }
    line
}

/// A plot of survival by age, without any curve yet.
pub fn survival_plot(title: &str, age_title: &str, lang: Lang) -> Plot {
    Plot::new(title, Axis::linear(age_title), Axis::percent(lang.pick("Not in default", "Sans défaut")), lang)
}

/// Adds a curve, with its hints, its legend, and its last point in the description.
pub fn add_survival(plot: &mut Plot, name: &str, points: &[[f64; 2]], ink: Ink, lang: Lang) {
    let hint = |[age, survival]: [f64; 2]| format!("{name} · {} · {}", lang.brief(age), lang.percent(survival, 1));
    plot.marks.push(Mark::Line(staircase(points.iter().copied()), ink));
    plot.hints.extend(points.iter().map(|&point| (point, hint(point))));
    if let Some(&last) = points.last() {
        plot.description += &(hint(last) + ". ");
    }
    plot.legend.push((ink, name.into()));
}

#[cfg(test)]
mod tests {
    use super::{staircase, thinned};

    #[test]
    fn thinning_keeps_the_last_of_each_run() {
        // Seven items for at most three make runs of 7 / 3 + 1 = 3.
        assert_eq!(thinned(&[1, 2, 3, 4, 5, 6, 7], 3), [3, 6, 7]);
        assert_eq!(thinned(&[1, 2], 3), [1, 2]);
    }

    #[test]
    fn a_survival_holds_its_level_until_each_jump() {
        let line = staircase([[2.0, 0.8], [5.0, 0.5]]);
        assert_eq!(line, [[0.0, 1.0], [2.0, 1.0], [2.0, 0.8], [5.0, 0.8], [5.0, 0.5]]);
    }
}
