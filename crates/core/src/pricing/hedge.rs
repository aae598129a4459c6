//! Hedging a loss ratio with contracts on the industry's loss (Cummins, Lewis and Phillips 1999).

use crate::{contracts::Layer, numeric::square};

/// A layer of the industry's loss, sold in contracts that each pay at most `size`.
#[derive(Debug, Clone, Copy, PartialEq)]
pub struct IndustryContract {
    pub layer: Layer,
    pub size: f64,
}

/// A scenario's probability, the payout of one contract in it, and the company's loss.
pub type Scenario = (f64, f64, f64);

impl IndustryContract {
    pub fn payout(&self, industry_loss: f64) -> f64 {
        self.size * self.layer.loss_to_layer(industry_loss) / self.layer.limit()
    }

    /// The number that holds the loss ratio of a company that tracks the industry at the trigger's, up to the cap.
    pub fn capping_count(&self, industry_premium: f64, company_premium: f64) -> f64 {
        self.layer.limit() / industry_premium * company_premium / self.size
    }
}

/// The covariance of loss and payout over the variance of the payout, and the part of the loss's variance that this
/// many contracts remove. `None` if the payout never varies.
pub fn variance_minimising_count(scenarios: &[Scenario]) -> Option<(f64, f64)> {
    let mean = |of: &dyn Fn(f64, f64) -> f64| {
        scenarios.iter().map(|(chance, payout, loss)| chance * of(*payout, *loss)).sum::<f64>()
    };
    let (mean_payout, mean_loss) = (mean(&|payout, _| payout), mean(&|_, loss| loss));
    let covariance = mean(&|payout, loss| (payout - mean_payout) * (loss - mean_loss));
    let (payout_variance, loss_variance) =
        (mean(&|payout, _| square(payout - mean_payout)), mean(&|_, loss| square(loss - mean_loss)));
    let removed = if loss_variance > 0.0 { square(covariance) / (payout_variance * loss_variance) } else { 0.0 };
    (payout_variance > 1e-20 * square(mean_payout)).then(|| (covariance / payout_variance, removed))
}
