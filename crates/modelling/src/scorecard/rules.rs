//! The rules that bins should follow. The user's bins stand as they are, so what they break is only said.

use ardoise_stats::binning::Shape;

use super::{Binned, Evidence, Span};
use crate::recipe::BinRule;

/// The share of the loans that a bin should hold.
pub const LEAST_SHARE: f64 = 0.05;

/// A rule that is broken, with the places of the bins at fault.
#[derive(Debug, PartialEq)]
pub enum Breach {
    Empty(Vec<usize>),
    OneOutcome(Vec<usize>),
    Small(Vec<usize>),
    /// The default rate does not have the shape asked for.
    Shape,
}

/// Every rule that the bins of these many `loans` break.
pub fn breaches(binned: &Binned, rule: &BinRule, loans: f64) -> Vec<Breach> {
    let by_hand = if binned.edges.is_some() { rule.edges.is_some() } else { rule.groups.is_some() };
    let ordinary = |bin: &Evidence| matches!(bin.span, Span::Range { .. } | Span::Levels(_));
    let at_fault = |breaks: &dyn Fn(&Evidence) -> bool| {
        let places: Vec<usize> = (0..binned.bins.len()).filter(|&place| breaks(&binned.bins[place])).collect();
        (!places.is_empty()).then_some(places)
    };
    let filled = binned.bins.iter().filter(|bin| ordinary(bin) && bin.loans() > 0.0);
    let rates: Vec<f64> = filled.map(|bin| bin.defaults / bin.loans()).collect();
    let found = [
        at_fault(&|bin| bin.loans() == 0.0).map(Breach::Empty),
        at_fault(&|bin| bin.loans() > 0.0 && bin.sound * bin.defaults == 0.0).map(Breach::OneOutcome),
        at_fault(&|bin| by_hand && ordinary(bin) && bin.loans() < LEAST_SHARE * loans).map(Breach::Small),
        (binned.edges.is_some() && !has_shape(&rates, rule.shape)).then_some(Breach::Shape),
    ];
    found.into_iter().flatten().collect()
}

/// Rates that only rise or only fall pass for any shape.
fn has_shape(rates: &[f64], shape: Shape) -> bool {
    let mut rises: Vec<bool> =
        rates.windows(2).filter(|pair| pair[0] != pair[1]).map(|pair| pair[1] > pair[0]).collect();
    rises.dedup();
    matches!(
        (shape, &rises[..]),
        (_, [] | [_]) | (Shape::Free, _) | (Shape::Peak, [true, false]) | (Shape::Valley, [false, true])
    )
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn rates_that_rise_then_fall_are_a_peak_even_with_a_flat_top() {
        let rates = [0.1, 0.3, 0.3, 0.2];
        assert!(has_shape(&rates, Shape::Peak) && has_shape(&rates, Shape::Free));
        assert!(!has_shape(&rates, Shape::Valley) && !has_shape(&rates, Shape::Monotone));
        assert!(has_shape(&[0.1, 0.2, 0.3], Shape::Valley));
    }

    /// Of 100 loans, 5 % is 5: the bins of 0 and 4 loans are small, and the bin of 5 is not.
    #[test]
    fn only_bins_made_by_hand_can_be_too_small() {
        let bin = |[sound, defaults]: [f64; 2]| Evidence {
            span: Span::Levels(Vec::new()),
            sound,
            defaults,
            woe: 0.0,
            iv: 0.0,
        };
        let bins = [[0.0, 0.0], [4.0, 0.0], [3.0, 2.0], [80.0, 11.0]].map(bin).into();
        let binned = Binned {
            name: "job".into(),
            iv: 0.0,
            bins,
            edges: None,
            possible_edges: Vec::new(),
            whole: false,
            warnings: Vec::new(),
            labels: None,
        };
        let by_hand = BinRule { groups: Some(Vec::new()), ..BinRule::default() };
        assert_eq!(
            breaches(&binned, &BinRule::default(), 100.0),
            [Breach::Empty(vec![0]), Breach::OneOutcome(vec![1])]
        );
        assert_eq!(breaches(&binned, &by_hand, 100.0).last(), Some(&Breach::Small(vec![0, 1])));
    }
}
