//! Random draws that are the same on every platform.

use rand::{RngExt, SeedableRng};
use rand_chacha::ChaCha8Rng;

/// A seeded stream of draws.
pub struct Draws(ChaCha8Rng);

impl Draws {
    /// The stream of this seed.
    pub fn new(seed: u64) -> Self {
        Self(ChaCha8Rng::seed_from_u64(seed))
    }

    /// From 0, up to but not including 1.
    pub fn uniform(&mut self) -> f64 {
        self.0.random()
    }

    /// A place among `count`. It draws 32 bits, so that wasm and native code agree.
    pub fn below(&mut self, count: usize) -> usize {
        self.0.random_range(0..count as u32) as usize
    }

    /// Standard normal, by Box and Muller's method.
    pub fn normal(&mut self) -> f64 {
        (-2.0 * libm::log(1.0 - self.uniform())).sqrt() * libm::cos(std::f64::consts::TAU * self.uniform())
    }

    /// Puts items in a random order.
    pub fn shuffle<T>(&mut self, items: &mut [T]) {
        (1..items.len()).rev().for_each(|last| items.swap(last, self.below(last + 1)));
    }

    /// The place of one of these shares, which sum to 1.
    pub fn choose(&mut self, shares: &[f64]) -> usize {
        let mut left = self.uniform();
        let reached = |share: &f64| {
            left -= share;
            left < 0.0
        };
        shares.iter().position(reached).unwrap_or(shares.len() - 1)
    }
}
