//! Event loss tables.

use alloc::{string::String, vec::Vec};

use super::{BetaLoss, Catalogue, Frequency, catalogue::Counts};
use crate::invalid::{Checked, Invalid, amount, column, fraction};

/// What an event's `frequency` means.
#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub enum Arrival {
    /// An annual Poisson rate: the event can recur within a year.
    Poisson,
    /// The probability that the event happens, at most once, independently of the others.
    AtMostOnce,
}

/// What contracts can know of an event beside its loss. A column is empty or has one value an event.
#[derive(Debug, Clone, Default, PartialEq)]
pub struct Marks {
    /// The part of the loss that a state fund does not cover.
    pub excluded_share: Vec<f64>,
    /// Named industry loss indices.
    pub indices: Vec<(String, Vec<f64>)>,
}

impl Marks {
    pub fn is_empty(&self) -> bool {
        self.excluded_share.is_empty() && self.indices.is_empty()
    }
}

/// The columns of an event table. The optional ones are empty when absent.
#[derive(Debug, Clone, PartialEq)]
pub struct EventTable {
    pub arrival: Arrival,
    pub frequency: Vec<f64>,
    pub loss: Vec<f64>,
    pub sd: Vec<f64>,
    pub exposure: Vec<f64>,
    /// The market's loss in each event.
    pub market: Vec<f64>,
    pub marks: Marks,
}

/// The slices of all the betas of a table together. Small tables get finer slices.
const SLICE_BUDGET: usize = 250_000;

impl EventTable {
    pub fn new(arrival: Arrival, frequency: Vec<f64>, loss: Vec<f64>) -> Self {
        Self {
            arrival,
            frequency,
            loss,
            sd: Vec::new(),
            exposure: Vec::new(),
            market: Vec::new(),
            marks: Marks::default(),
        }
    }

    pub fn check(&self) -> Checked<()> {
        let events = self.loss.len();
        if events == 0 {
            return Err(Invalid::new("loss", "needs at least one event"));
        }
        column("loss", &self.loss, events, amount)?;
        match self.arrival {
            Arrival::Poisson => column("rate", &self.frequency, events, amount)?,
            Arrival::AtMostOnce => column("probability", &self.frequency, events, fraction)?,
        }
        let optional = |field, values: &[f64], check| {
            if values.is_empty() { Ok(()) } else { column(field, values, events, check) }
        };
        optional("sd", &self.sd, amount)?;
        optional("exposure", &self.exposure, amount)?;
        optional("market", &self.market, amount)?;
        optional("excluded_share", &self.marks.excluded_share, fraction)?;
        self.marks.indices.iter().try_for_each(|(_, values)| column("index", values, events, amount))
    }

    pub fn has_uncertainty(&self) -> bool {
        !self.exposure.is_empty() && self.sd.iter().any(|sd| *sd > 0.0)
    }

    pub fn beta(&self, event: usize) -> Option<BetaLoss> {
        BetaLoss::new(self.loss[event], *self.sd.get(event)?, *self.exposure.get(event)?)
    }

    /// The events that have a standard deviation which no beta can match.
    pub fn without_beta(&self) -> impl Iterator<Item = usize> {
        (0..self.sd.len()).filter(|&event| self.sd[event] > 0.0 && self.beta(event).is_none())
    }

    /// The chance that each event happens in a year.
    pub fn probabilities(&self) -> Vec<f64> {
        match self.arrival {
            Arrival::Poisson => self.frequency.iter().map(|rate| -libm::expm1(-rate)).collect(),
            Arrival::AtMostOnce => self.frequency.clone(),
        }
    }

    /// Every loss that an occurrence can have, times `scale`. With `uncertain`, events that have a beta use it.
    pub fn catalogue(&self, uncertain: bool, scale: f64) -> Checked<Catalogue> {
        self.check()?;
        let slices = (SLICE_BUDGET / self.loss.len()).clamp(if self.loss.len() > 200_000 { 4 } else { 16 }, 2048);
        let mut outcomes = Vec::with_capacity(self.loss.len());
        for (event, (&frequency, &loss)) in self.frequency.iter().zip(&self.loss).enumerate() {
            let mut push = |(loss, share): (f64, f64)| outcomes.push((loss * scale, frequency * share, event as u32));
            match uncertain.then(|| self.beta(event)).flatten() {
                Some(beta) => beta.points(slices).into_iter().for_each(push),
                None => push((loss, 1.0)),
            }
        }
        let total = self.frequency.iter().sum();
        let counts = match self.arrival {
            Arrival::Poisson => Counts::Random(
                Frequency::poisson(total)
                    .map_err(|error| Invalid::new("rate", alloc::format!("the total {}", error.reason)))?,
            ),
            Arrival::AtMostOnce => Counts::AtMostOnce(self.frequency.clone()),
        };
        Ok(Catalogue::new(outcomes, counts, self.marks.clone()))
    }
}
