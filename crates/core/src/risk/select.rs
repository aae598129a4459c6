//! Tail measures by partial selection, for when a full sort would be wasted.

use super::{Measures, allowance};

/// The measures of equally likely `values`, which are reordered. `None` if they do not reach past the tail.
pub fn select_equal(values: &mut [f64], weight: f64, tail: f64) -> Option<Measures> {
    let above = (allowance(tail) / weight) as usize;
    if above >= values.len() {
        return None;
    }
    let (larger, var, _) = values.select_nth_unstable_by(above, |a, b| b.total_cmp(a));
    Some(Measures { var: *var, tvar: *var + weight * larger.iter().map(|value| value - *var).sum::<f64>() / tail })
}

/// The measures of (value, weight) pairs, which are reordered. `None` if they do not reach past the tail.
pub fn select_weighted(pairs: &mut [(f64, f64)], tail: f64) -> Option<Measures> {
    let (mut start, mut end, mut room) = (0, pairs.len(), allowance(tail));
    while start < end {
        let middle = (end - start) / 2;
        let (larger, &mut (var, weight), _) =
            pairs[start..end].select_nth_unstable_by(middle, |a, b| b.0.total_cmp(&a.0));
        let above: f64 = larger.iter().map(|(_, weight)| weight).sum();
        if above > room {
            end = start + middle;
        } else if above + weight > room {
            let excess: f64 = pairs[..start + middle].iter().map(|(value, weight)| weight * (value - var)).sum();
            return Some(Measures { var, tvar: var + excess / tail });
        } else {
            (start, room) = (start + middle + 1, room - above - weight);
        }
    }
    None
}
