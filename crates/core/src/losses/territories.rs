//! Damage per unit of exposure, by event and territory (Meyers 1995).

use alloc::{string::String, vec, vec::Vec};

use super::Arrival;

/// A sparse table: a pair that is absent has no damage.
#[derive(Debug, Clone, PartialEq)]
pub struct Damage {
    pub arrival: Arrival,
    /// The rate or probability of each event.
    pub frequency: Vec<f64>,
    pub territories: Vec<String>,
    /// Event, territory and damage per unit. No pair appears twice.
    pub cells: Vec<(u32, u32, f64)>,
}

impl Damage {
    /// The loss in each event to a book with this exposure in each territory.
    pub fn losses(&self, exposure: &[f64]) -> Vec<f64> {
        let mut losses = vec![0.0; self.frequency.len()];
        for &(event, territory, damage) in &self.cells {
            losses[event as usize] += damage * exposure[territory as usize];
        }
        losses
    }

    /// For each territory, the sum over events of `term(event, damage)`.
    pub fn sum_by_territory(&self, term: impl Fn(usize, f64) -> f64) -> Vec<f64> {
        let mut sums = vec![0.0; self.territories.len()];
        for &(event, territory, damage) in &self.cells {
            sums[territory as usize] += term(event as usize, damage);
        }
        sums
    }
}
