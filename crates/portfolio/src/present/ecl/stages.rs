//! Pictures of what each stage holds, and of what it costs.

use ardoise_chart::{Axis, Ink, Plot};
use ardoise_text::Lang;

use crate::ecl::Group;
use crate::present::style::Money;

/// The loss by stage, then the exposure that it comes from.
pub fn plots(stages: &[Group], money: Money, lang: Lang) -> [Plot; 2] {
    let plot = |title, measure, ink, amount: fn(&Group) -> f64| {
        let stage = lang.pick("Stage", "Phase");
        let x = Axis::of_bands(stage, stages.iter().map(|group| group.name.clone()).collect());
        let mut plot = Plot { height: 220.0, ..Plot::new(title, x, Axis::linear(measure), lang) };
        for (band, group) in stages.iter().enumerate() {
            let hint = format!("{stage} {} · {}", group.name, money.text(amount(group)));
            plot.description += &format!("{hint}. ");
            plot.bar(band, amount(group), ink, hint);
        }
        plot
    };
    [
        plot(lang.pick("ECL, stage by stage", "ECL, phase par phase"), "ECL", Ink::Accent, |group| group.ecl),
        plot(lang.pick("Exposure, stage by stage", "Exposition, phase par phase"), "EAD", Ink::Second, |group| {
            group.ead
        }),
    ]
}
