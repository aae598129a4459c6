//! How many events a year has.

use alloc::vec::Vec;

use libm::{atan2, exp, expm1, log, log1p, sincos};

use crate::{
    invalid::{Checked, amount, positive, require},
    numeric::Complex,
};

/// The most events that a year may have on average.
const MAX_MEAN: f64 = 10_000.0;

/// The Poisson, negative binomial and binomial laws, as one family with the generating function
/// `(1 + dispersion (1 - z))^(-mean / dispersion)`.
#[derive(Debug, Clone, Copy, PartialEq)]
pub struct Frequency {
    mean: f64,
    /// Variance over mean, less one: zero for the Poisson, negative for the binomial.
    dispersion: f64,
}

impl Frequency {
    pub fn poisson(mean: f64) -> Checked<Self> {
        require("mean", amount("mean", mean)?, mean <= MAX_MEAN, "at most 10,000 events a year")?;
        Ok(Self { mean, dispersion: 0.0 })
    }

    pub fn negative_binomial(mean: f64, variance: f64) -> Checked<Self> {
        let poisson = Self::poisson(positive("mean", mean)?)?;
        require("variance", variance, variance >= mean, "at least the mean")?;
        require("variance", variance, variance <= 1000.0 * mean, "at most 1,000 times the mean")?;
        let dispersion = variance / mean - 1.0;
        Ok(if dispersion < 1e-9 { poisson } else { Self { mean, dispersion } })
    }

    pub fn binomial(trials: u32, probability: f64) -> Checked<Self> {
        require("probability", probability, probability > 0.0 && probability < 1.0, "above 0 and below 1")?;
        let mean = positive("trials", f64::from(trials))? * probability;
        require("trials", mean, mean <= MAX_MEAN, "such that the mean count is at most 10,000")?;
        Ok(Self { mean, dispersion: -probability })
    }

    /// A Poisson law of any mean, for counts that are not the user's own.
    pub(crate) fn of_rate(mean: f64) -> Self {
        Self { mean, dispersion: 0.0 }
    }

    pub fn mean(&self) -> f64 {
        self.mean
    }

    pub fn variance(&self) -> f64 {
        self.mean * (1.0 + self.dispersion)
    }

    pub fn is_poisson(&self) -> bool {
        self.dispersion == 0.0
    }

    /// The count of those events that pass a test which each passes with probability `share`.
    pub fn thinned(&self, share: f64) -> Self {
        Self { mean: self.mean * share, dispersion: self.dispersion * share }
    }

    /// The count of the other events, in a year when `passed` events pass that test.
    pub(crate) fn others_given(&self, share: f64, passed: usize) -> Self {
        let factor = (1.0 - share) / (1.0 + self.dispersion * share);
        Self { mean: self.rising(passed) * factor, dispersion: self.dispersion * factor }
    }

    /// The ratio of the factorial moment of order `n + 1` to that of order `n`.
    pub(crate) fn rising(&self, n: usize) -> f64 {
        let ratio = self.mean + n as f64 * self.dispersion;
        if ratio > 1e-9 * self.dispersion.abs() { ratio } else { 0.0 }
    }

    fn ln_none(&self) -> f64 {
        if self.is_poisson() { -self.mean } else { -self.mean / self.dispersion * log1p(self.dispersion) }
    }

    pub fn at_least_one(&self) -> f64 {
        -expm1(self.ln_none())
    }

    /// The probabilities of 0, 1, 2... events, until less than about `tail` is left.
    pub fn probabilities(&self, tail: f64) -> Vec<f64> {
        let (mut probabilities, mut ln_p) = (Vec::new(), self.ln_none());
        for n in 0.. {
            probabilities.push(exp(ln_p));
            let ratio = self.rising(n) / ((1.0 + self.dispersion) * (n + 1) as f64);
            let slowest = ratio.max(self.dispersion / (1.0 + self.dispersion));
            if slowest < 1.0 && exp(ln_p) * ratio <= tail * (1.0 - slowest) {
                break;
            }
            ln_p += log(ratio);
        }
        probabilities
    }

    pub fn ln_probability(&self, count: usize) -> f64 {
        let step = |n: usize| log(self.rising(n) / ((1.0 + self.dispersion) * (n + 1) as f64));
        self.ln_none() + (0..count).map(step).sum::<f64>()
    }

    /// The derivative of the generating function of this order, divided by the factorial moment of that order.
    #[inline]
    pub(crate) fn generating(&self, order: usize, z: Complex) -> Complex {
        let ln = if self.is_poisson() {
            (z - 1.0) * self.mean
        } else {
            let offset = (1.0 - z) * self.dispersion;
            let ln_base =
                Complex::new(0.5 * log1p(2.0 * offset.re + offset.norm_sqr()), atan2(offset.im, 1.0 + offset.re));
            ln_base * -(self.mean / self.dispersion + order as f64)
        };
        // Most of the spectrum of a frequent peril is too small to matter.
        if ln.re < -60.0 {
            return Complex::new(0.0, 0.0);
        }
        let (sin, cos) = sincos(ln.im);
        Complex::new(cos, sin) * exp(ln.re)
    }
}
