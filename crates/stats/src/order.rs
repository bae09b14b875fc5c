//! Sorting and ranks, by dealing numbers into buckets. In wasm that is several times faster than comparing them.

/// Fewer than this are sorted by comparison.
const FEW: usize = 48;

/// A whole number in the same order as the value.
#[inline(always)]
fn key(value: f64) -> u64 {
    let bits = value.to_bits();
    bits ^ ((bits as i64 >> 63) as u64 | 1 << 63)
}

#[inline(always)]
fn value(key: u64) -> f64 {
    f64::from_bits(key ^ ((!key as i64 >> 63) as u64 | 1 << 63))
}

/// Equal slices of the keys between two ends.
#[derive(Clone, Copy)]
struct Buckets {
    low: u64,
    shift: u32,
    count: usize,
}

impl Buckets {
    fn new([low, high]: [u64; 2], bits: u32) -> Self {
        let shift = (64 - (high - low).leading_zeros()).saturating_sub(bits);
        Self { low, shift, count: ((high - low) >> shift) as usize + 1 }
    }

    #[inline(always)]
    fn of(self, key: u64) -> usize {
        ((key - self.low) >> self.shift) as usize
    }

    /// Where each bucket would start once the keys were sorted.
    fn starts(self, keys: impl Iterator<Item = u64>) -> Vec<u32> {
        let mut starts = vec![0; self.count];
        let mut sum = 0;
        keys.for_each(|key| starts[self.of(key)] += 1);
        starts.iter_mut().for_each(|start| sum += std::mem::replace(start, sum));
        starts
    }
}

/// Sorts numbers in rising order.
pub fn sort(values: &mut [f64]) {
    let mut keys: Vec<u64> = values.iter().copied().map(key).collect();
    deal(&mut keys, &mut vec![0; values.len()]);
    // Each key is now at most a few places from its own.
    for next in 1..keys.len() {
        let moving = keys[next];
        let mut at = next;
        while at > 0 && keys[at - 1] > moving {
            keys[at] = keys[at - 1];
            at -= 1;
        }
        keys[at] = moving;
    }
    values.iter_mut().zip(keys).for_each(|(slot, key)| *slot = value(key));
}

/// Puts keys in order, but for runs of a few.
fn deal(keys: &mut [u64], spare: &mut [u64]) {
    let ends = keys.iter().fold([u64::MAX, 0], |[low, high], &key| [low.min(key), high.max(key)]);
    if keys.len() < FEW || ends[0] == ends[1] {
        return;
    }
    let buckets = Buckets::new(ends, (keys.len().ilog2() + 2).min(13));
    let mut next = buckets.starts(keys.iter().copied());
    for &key in &*keys {
        let place = &mut next[buckets.of(key)];
        spare[*place as usize] = key;
        *place += 1;
    }
    keys.copy_from_slice(&spare[..keys.len()]);
    let mut start = 0;
    for end in next.into_iter().map(|end| end as usize) {
        if end - start >= FEW {
            deal(&mut keys[start..end], spare);
        }
        start = end;
    }
}

/// The values that sorting would put at these places. `ends` are the least and the greatest.
pub fn at_ranks<const N: usize>(values: &[f64], ends: [f64; 2], ranks: [usize; N]) -> [f64; N] {
    // The two zeros are equal, but their keys are not.
    let buckets = Buckets::new([key(ends[0]) - 1, key(ends[1]) + 1], (values.len().ilog2() + 1).min(16));
    let starts = buckets.starts(values.iter().copied().map(key));
    let homes = ranks.map(|rank| starts.partition_point(|&start| start as usize <= rank) - 1);
    let mut wanted = vec![false; buckets.count];
    homes.iter().for_each(|&bucket| wanted[bucket] = true);
    let mut near: Vec<f64> = values.iter().copied().filter(|&value| wanted[buckets.of(key(value))]).collect();
    sort(&mut near);
    std::array::from_fn(|place| {
        let before = near.partition_point(|&value| buckets.of(key(value)) < homes[place]);
        near[before + ranks[place] - starts[homes[place]] as usize]
    })
}

#[cfg(test)]
mod tests {
    use proptest::prelude::*;

    proptest! {
        /// Against the standard library's sort.
        #[test]
        fn buckets_give_the_order_of_comparisons(
            values in prop::collection::vec(prop_oneof![any::<f64>(), -1.0..1.0, Just(0.0), Just(-0.0), Just(7.0)], 1..600),
        ) {
            let mut dealt = values.clone();
            let mut compared = values.clone();
            super::sort(&mut dealt);
            compared.sort_by(f64::total_cmp);
            prop_assert_eq!(&dealt, &compared);
            let ranks = [0, values.len() / 3, values.len() / 2, values.len() - 1];
            let found = super::at_ranks(&values, crate::summary::ends(&values), ranks);
            prop_assert_eq!(found, ranks.map(|rank| compared[rank]));
        }
    }
}
