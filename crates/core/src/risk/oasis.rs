//! The quantile and TVaR rules of Oasis's exceedance tables.

use super::Measures;

/// `falling` holds every year's value, largest first. Rank k has return period n / k; between ranks the loss is linear
/// in return period, and the TVaR is the plain mean of the larger years and that loss. `None` beyond n years.
pub fn oasis_measures(falling: &[f64], return_period: f64) -> Option<Measures> {
    let n = falling.len() as f64;
    let rank = n / return_period;
    let whole = (rank + 1e-9) as usize;
    let (larger, loss) = (falling.get(..whole)?, *falling.get(whole.checked_sub(1)?)?);
    let sum: f64 = larger.iter().sum();
    if rank - (whole as f64) < 1e-9 {
        return Some(Measures { var: loss, tvar: sum / whole as f64 });
    }
    let (next, longer, shorter) = (*falling.get(whole)?, n / whole as f64, n / (whole + 1) as f64);
    let var = next + (loss - next) * (return_period - shorter) / (longer - shorter);
    Some(Measures { var, tvar: (sum + var) / (whole + 1) as f64 })
}
