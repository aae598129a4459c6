//! A curve of marginal rate on line, fitted to quotes (Fu and Khury 2010).

use alloc::{format, vec, vec::Vec};

use libm::{exp, expm1, log, pow};

use crate::{
    contracts::Layer,
    invalid::{Checked, Invalid},
    numeric::{bisect, least_squares, minimise, square},
};

#[derive(Debug, Clone, Copy, PartialEq)]
pub struct Quote {
    pub layer: Layer,
    pub premium: f64,
}

#[derive(Debug, Clone, Copy, PartialEq)]
pub enum PriceCurve {
    /// The marginal rate is `(b0 + b3) + b1 x + b2 x^2 + b3 ln x + b4 / x`.
    FiveTerm([f64; 5]),
    /// The marginal rate is `rate (x / pivot)^-exponent`: always positive, and never rising.
    Power { rate: f64, pivot: f64, exponent: f64 },
}

fn terms(layer: Layer) -> Vec<f64> {
    let (a, b) = (layer.attachment(), layer.top());
    vec![b - a, (b * b - a * a) / 2.0, (b * b * b - a * a * a) / 3.0, b * log(b) - a * log(a), log(b / a)]
}

fn check(quotes: &[Quote]) -> Checked<()> {
    if !(1..=500).contains(&quotes.len()) {
        return Err(Invalid::new("quotes", format!("needs 1 to 500 quotes, but has {}", quotes.len())));
    }
    let usable = |quote: &Quote| {
        quote.layer.attachment() > 0.0
            && quote.premium > 0.0
            && quote.premium < quote.layer.limit()
            && quote.layer.limit().is_finite()
    };
    match quotes.iter().position(|quote| !usable(quote)) {
        Some(i) => Err(Invalid::new(
            "quotes",
            "a quote needs an attachment above zero, and a premium between zero and its limit",
        )
        .at(i)),
        None => Ok(()),
    }
}

impl PriceCurve {
    /// Unweighted least squares on premium.
    pub fn five_term(quotes: &[Quote]) -> Checked<Self> {
        check(quotes)?;
        let (rows, premiums): (Vec<_>, Vec<_>) = quotes.iter().map(|quote| (terms(quote.layer), quote.premium)).unzip();
        let betas = least_squares(&rows, &premiums).and_then(|betas| betas.try_into().ok());
        betas.map(Self::FiveTerm).ok_or_else(|| {
            Invalid::new("quotes", "the five-term curve needs five quotes that are not sums of one another")
        })
    }

    /// Least squares on the logarithm of premium. One quote gives a flat rate.
    pub fn power(quotes: &[Quote]) -> Checked<Self> {
        check(quotes)?;
        let mean = |of: &dyn Fn(&Quote) -> f64| quotes.iter().map(of).sum::<f64>() / quotes.len() as f64;
        let pivot = exp(mean(&|quote| 0.5 * log(quote.layer.attachment() * quote.layer.top())));
        let gap = |quote: &Quote, exponent: f64| {
            log(quote.premium / Self::Power { rate: 1.0, pivot, exponent }.premium(quote.layer))
        };
        let level = |exponent: f64| mean(&|quote| gap(quote, exponent));
        let misfit = |point: &[f64]| {
            let (exponent, level) = (point[0].abs(), level(point[0].abs()));
            mean(&|quote| square(gap(quote, exponent) - level))
        };
        let one_layer = quotes.iter().all(|quote| quote.layer == quotes[0].layer);
        let exponent = if one_layer { 0.0 } else { minimise(misfit, &[1.0], 1e-18, 400).point[0].abs() };
        Ok(Self::Power { rate: exp(level(exponent)), pivot, exponent })
    }

    pub fn premium(&self, layer: Layer) -> f64 {
        match *self {
            Self::FiveTerm(betas) => betas.iter().zip(terms(layer)).map(|(beta, term)| beta * term).sum(),
            Self::Power { rate, pivot, exponent } => {
                let (rise, span) = (1.0 - exponent, log(layer.top() / layer.attachment()));
                let area = match rise {
                    _ if layer.attachment() == 0.0 => {
                        if rise > 0.0 {
                            pow(layer.top() / pivot, rise) / rise
                        } else {
                            f64::INFINITY
                        }
                    }
                    0.0 => span,
                    _ => pow(layer.attachment() / pivot, rise) * expm1(rise * span) / rise,
                };
                rate * pivot * area
            }
        }
    }

    /// The rate on line of a thin layer at `x`.
    pub fn marginal_rate(&self, x: f64) -> f64 {
        match *self {
            Self::FiveTerm([b0, b1, b2, b3, b4]) => b0 + b3 + b1 * x + b2 * x * x + b3 * log(x) + b4 / x,
            Self::Power { rate, pivot, exponent } => rate * pow(x / pivot, -exponent),
        }
    }

    /// The first stretch of `low..=high` on which the marginal rate is negative.
    pub fn negative_between(&self, low: f64, high: f64) -> Option<(f64, f64)> {
        stretch(low, high, |x| self.marginal_rate(x) < 0.0)
    }

    /// The first stretch of `low..=high` on which the marginal rate rises.
    pub fn rising_between(&self, low: f64, high: f64) -> Option<(f64, f64)> {
        stretch(low, high, |x| self.marginal_rate(x * 1.000_01) > self.marginal_rate(x))
    }
}

fn stretch(low: f64, high: f64, holds: impl Fn(f64) -> bool) -> Option<(f64, f64)> {
    let point = |i: i32| low * pow(high / low, f64::from(i.clamp(0, 2000)) / 2000.0);
    let first = (0..=2000).find(|i| holds(point(*i)))?;
    let past = (first..=2000).find(|i| !holds(point(*i))).unwrap_or(2001);
    Some((bisect(point(first - 1), point(first), &holds), bisect(point(past - 1), point(past), |x| !holds(x))))
}
