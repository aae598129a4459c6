//! Non-catastrophe losses: lognormal, independent of the catastrophes, and integrated over rather than simulated.

use alloc::vec::Vec;

use libm::{asinh, exp, log, log1p, pow, sinh, sqrt};

use crate::{
    invalid::{Checked, amount, require},
    numeric::{integrate, normal_quantile, normal_survival, square},
};

/// Standard scores beyond this have no probability that matters.
const REACH: f64 = 8.5;

#[derive(Debug, Clone, Copy, Default, PartialEq)]
pub struct OtherLosses {
    mean: f64,
    sd: f64,
    mu: f64,
    sigma: f64,
}

impl OtherLosses {
    pub fn new(mean: f64, sd: f64) -> Checked<Self> {
        require("sd", amount("sd", sd)?, sd <= 10.0 * amount("mean", mean)?, "at most ten times the mean")?;
        let variance = if sd > 0.0 { log1p(square(sd / mean)) } else { 0.0 };
        Ok(Self { mean, sd, mu: log(mean) - 0.5 * variance, sigma: sqrt(variance) })
    }

    pub fn scaled(&self, factor: f64) -> Self {
        if factor > 0.0 {
            Self { mean: self.mean * factor, sd: self.sd * factor, mu: self.mu + log(factor), ..*self }
        } else {
            Self::default()
        }
    }

    pub fn mean(&self) -> f64 {
        self.mean
    }

    pub fn sd(&self) -> f64 {
        self.sd
    }

    /// The least and the most that they can be, for all practical purposes.
    pub fn range(&self) -> (f64, f64) {
        if self.sigma == 0.0 {
            (self.mean, self.mean)
        } else {
            (exp(self.mu - REACH * self.sigma), exp(self.mu + REACH * self.sigma))
        }
    }

    pub fn exceeded_with(&self, tail: f64) -> f64 {
        if self.sigma == 0.0 { self.mean } else { exp(self.mu - self.sigma * normal_quantile(tail)) }
    }

    /// The mean of the excess over `cushion`, to the power `order`. Order 0 gives the probability of an excess.
    pub fn partial_moment(&self, cushion: f64, order: f64) -> f64 {
        if self.sigma == 0.0 {
            return match (self.mean - cushion, order) {
                (excess, _) if excess <= 0.0 => 0.0,
                (excess, 1.0) => excess,
                (excess, 2.0) => excess * excess,
                (excess, _) => pow(excess, order),
            };
        }
        let z = if cushion > 0.0 { (log(cushion) - self.mu) / self.sigma } else { f64::NEG_INFINITY };
        let above = |k: f64| normal_survival(z - k * self.sigma);
        match order {
            0.0 => above(0.0),
            1.0 => self.mean * above(1.0) - cushion * above(0.0),
            2.0 if z < -REACH => square(self.sd) + square(self.mean - cushion),
            2.0 => {
                (square(self.mean) + square(self.sd)) * above(2.0) - 2.0 * cushion * self.mean * above(1.0)
                    + square(cushion) * above(0.0)
            }
            _ => {
                // Squaring the variable of integration smooths the root at the cushion.
                let (first, last) = (z.max(-REACH), REACH + order * self.sigma);
                let integrand = |u: f64| {
                    let score = first + u * u;
                    2.0 * u
                        * pow((exp(self.mu + self.sigma * score) - cushion).max(0.0), order)
                        * exp(-0.5 * score * score)
                };
                integrate(0.0, sqrt((last - first).max(0.0)), 1.1, integrand) / sqrt(core::f64::consts::TAU)
            }
        }
    }
}

/// [`OtherLosses::partial_moment`] of one order, tabulated so that it can be asked for millions of times.
#[derive(Debug, Clone)]
pub struct Shortfall {
    other: OtherLosses,
    order: f64,
    /// At evenly spaced values of the inverse hyperbolic sine of the standardised cushion.
    table: Vec<f64>,
}

const TABLE_REACH: f64 = 8.0;
const TABLE_STEP: f64 = 1.0 / 256.0;

impl Shortfall {
    pub fn new(other: OtherLosses, order: f64) -> Self {
        // A very skewed lognormal bends too sharply near zero for the table.
        let entries =
            if other.sigma > 0.0 && other.sigma < 0.6 { (2.0 * TABLE_REACH / TABLE_STEP) as usize } else { 0 };
        let cushion = |i: usize| other.mean + other.sd * sinh(i as f64 * TABLE_STEP - TABLE_REACH);
        Self { other, order, table: (0..entries).map(|i| other.partial_moment(cushion(i), order)).collect() }
    }

    #[inline]
    pub fn at(&self, cushion: f64) -> f64 {
        if !self.table.is_empty() {
            let position = (asinh((cushion - self.other.mean) / self.other.sd) + TABLE_REACH) / TABLE_STEP;
            let cell = position as usize;
            if let Some(&[a, b, c, d]) =
                cell.checked_sub(1).and_then(|first| self.table.get(first..first.saturating_add(4)))
            {
                // The cubic through four neighbours.
                let t = position - cell as f64;
                return ((t + 1.0) * t * ((t - 1.0) * d - 3.0 * (t - 2.0) * c)
                    + (t - 1.0) * (t - 2.0) * (3.0 * (t + 1.0) * b - t * a))
                    / 6.0;
            }
        }
        self.other.partial_moment(cushion, self.order)
    }
}
