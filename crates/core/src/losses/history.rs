//! Brings past losses to today's level, and fits their annual count.

use alloc::vec::Vec;

use libm::{exp, log, pow};

use rand::RngExt;

use super::{
    Frequency, Severity,
    fit::{Fit, Observations},
};
use crate::{
    invalid::{Checked, Invalid},
    numeric::{Generator, least_squares, minimise},
};

/// An index known in some years. Between two of them it grows at a constant rate; it is not extended beyond them.
#[derive(Debug, Clone, PartialEq)]
pub struct Index(Vec<(i32, f64)>);

impl Index {
    pub fn new(mut values: Vec<(i32, f64)>) -> Self {
        values.sort_by_key(|(year, _)| *year);
        Self(values)
    }

    pub fn at(&self, year: i32) -> Option<f64> {
        let after = self.0.partition_point(|(known, _)| *known < year);
        let high = *self.0.get(after)?;
        if high.0 == year {
            return Some(high.1);
        }
        let low = self.0[after.checked_sub(1)?];
        Some(low.1 * pow(high.1 / low.1, f64::from(year - low.0) / f64::from(high.0 - low.0)))
    }
}

#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub enum CountModel {
    Poisson,
    NegativeBinomial,
    /// A Poisson whose mean is a straight line in time.
    Trend,
}

#[derive(Debug, Clone, Copy, PartialEq)]
pub struct CountFit {
    /// The law for the year being priced.
    pub frequency: Frequency,
    pub log_likelihood: f64,
    pub parameters: usize,
    /// The yearly change in the mean.
    pub slope: f64,
}

/// Fits the counts of consecutive years, empty ones included. The year being priced is `ahead` years after the first.
pub fn fit_counts(model: CountModel, counts: &[usize], ahead: f64) -> Checked<CountFit> {
    let mean = counts.iter().sum::<usize>() as f64 / counts.len() as f64;
    let likelihood = |frequency: &Frequency| counts.iter().map(|count| frequency.ln_probability(*count)).sum::<f64>();
    let steady =
        |frequency, parameters| CountFit { frequency, log_likelihood: likelihood(&frequency), parameters, slope: 0.0 };
    match model {
        CountModel::Poisson => Ok(steady(Frequency::poisson(mean)?, 1)),
        CountModel::NegativeBinomial => {
            let spread = counts.iter().map(|count| pow(*count as f64 - mean, 2.0)).sum::<f64>() / counts.len() as f64;
            if spread <= mean {
                // The likelihood is then greatest in the Poisson limit.
                return Ok(steady(Frequency::poisson(mean)?, 2));
            }
            let law = |point: &[f64]| Frequency::negative_binomial(mean, mean * (1.0 + exp(point[0])));
            let best = minimise(
                |point| law(point).map_or(f64::INFINITY, |law| -likelihood(&law)),
                &[log(spread / mean - 1.0)],
                1e-10,
                500,
            );
            Ok(steady(law(&best.point)?, 2))
        }
        CountModel::Trend => {
            let rows: Vec<Vec<f64>> = (0..counts.len()).map(|year| alloc::vec![1.0, year as f64]).collect();
            let targets: Vec<f64> = counts.iter().map(|count| *count as f64).collect();
            let line = least_squares(&rows, &targets)
                .ok_or_else(|| Invalid::new("frequency", "a trend needs at least two years"))?;
            let at = |year: f64| line[0] + line[1] * year;
            if at(ahead) <= 0.0 {
                return Err(Invalid::new("frequency", "the trend falls below zero by the contract year"));
            }
            let term = |(year, count): (usize, &usize)| {
                Frequency::poisson(at(year as f64)).map_or(f64::NAN, |law| law.ln_probability(*count))
            };
            let log_likelihood = counts.iter().enumerate().map(term).sum();
            Ok(CountFit { frequency: Frequency::poisson(at(ahead))?, log_likelihood, parameters: 2, slope: line[1] })
        }
    }
}

/// One bootstrap sample of a record, fitted again.
#[derive(Debug, Clone)]
pub struct Bootstrap {
    pub frequency: Option<Frequency>,
    /// How many times each loss was drawn.
    pub times: Vec<u16>,
    /// One for each of the original fits.
    pub severities: Vec<Option<Severity>>,
}

impl Bootstrap {
    /// Losses and years are drawn with replacement. Under a trend, it is the years' departures from the line that are drawn.
    pub fn draw(
        observations: &Observations,
        fits: &[Fit],
        (model, counts, ahead): (CountModel, &[usize], f64),
        generator: &mut Generator,
    ) -> Self {
        let mut pick = |among: usize| generator.random_range(0..among as u32) as usize;
        let slope = fit_counts(model, counts, ahead).map_or(0.0, |fit| fit.slope);
        let redrawn = (0..counts.len())
            .map(|year| (year, pick(counts.len())))
            .map(|(year, from)| counts[from] as f64 + slope * (year as f64 - from as f64));
        let redrawn: Vec<usize> = redrawn.map(|count| libm::round(count) as usize).collect();
        let mut times = alloc::vec![0_u16; observations.losses.len()];
        (0..times.len()).for_each(|_| times[pick(observations.losses.len())] += 1);
        let losses =
            observations.losses.iter().zip(&times).map(|((loss, _), times)| (*loss, f64::from(*times))).collect();
        let sample = Observations { losses, ..*observations }.grouped();
        let severities = fits.iter().map(|fit| sample.refit(fit).map(|fit| fit.severity)).collect();
        Self { frequency: fit_counts(model, &redrawn, ahead).ok().map(|fit| fit.frequency), times, severities }
    }
}
