//! The Nelder-Mead method (1965), which needs no derivatives and copes with flat ridges.

use alloc::vec::Vec;

#[derive(Debug, Clone)]
pub struct Minimum {
    pub point: Vec<f64>,
    pub value: f64,
    /// False if the evaluations ran out while the value was still falling.
    pub converged: bool,
}

/// Minimises `f` from `start`, restarting until a restart gains less than `tolerance`. NaN counts as infinite.
pub fn minimise(f: impl Fn(&[f64]) -> f64, start: &[f64], tolerance: f64, mut evaluations: usize) -> Minimum {
    let f = |point: &[f64]| Some(f(point)).filter(|value| !value.is_nan()).unwrap_or(f64::INFINITY);
    let mut best = (start.to_vec(), f(start));
    loop {
        let next = descend(&f, &best.0, tolerance, &mut evaluations);
        let converged = evaluations > 0 && best.1 - next.1 <= tolerance;
        best = next;
        if converged || evaluations == 0 {
            return Minimum { point: best.0, value: best.1, converged };
        }
    }
}

type Vertex = (Vec<f64>, f64);

fn descend(f: &impl Fn(&[f64]) -> f64, start: &[f64], tolerance: f64, evaluations: &mut usize) -> Vertex {
    let n = start.len();
    let vertex = |point: Vec<f64>, left: &mut usize| {
        *left = left.saturating_sub(1);
        let value = f(&point);
        (point, value)
    };
    let between = |a: &[f64], b: &[f64], t: f64| a.iter().zip(b).map(|(a, b)| a + t * (b - a)).collect::<Vec<_>>();
    let corner = |axis: usize| start.iter().enumerate().map(|(i, x)| x + if i == axis { 0.2 } else { 0.0 }).collect();
    let mut simplex: Vec<Vertex> = (0..=n).map(|axis| vertex(corner(axis), evaluations)).collect();
    loop {
        simplex.sort_by(|a, b| a.1.total_cmp(&b.1));
        if *evaluations == 0 || simplex[n].1 - simplex[0].1 <= 0.1 * tolerance {
            return simplex.swap_remove(0);
        }
        let centre: Vec<f64> = (0..n).map(|i| simplex[..n].iter().map(|v| v.0[i]).sum::<f64>() / n as f64).collect();
        let reflected = vertex(between(&centre, &simplex[n].0, -1.0), evaluations);
        if reflected.1 < simplex[0].1 {
            let expanded = vertex(between(&centre, &reflected.0, 2.0), evaluations);
            simplex[n] = if expanded.1 < reflected.1 { expanded } else { reflected };
        } else if reflected.1 < simplex[n - 1].1 {
            simplex[n] = reflected;
        } else {
            let nearer = if reflected.1 < simplex[n].1 { &reflected } else { &simplex[n] };
            let contracted = vertex(between(&centre, &nearer.0, 0.5), evaluations);
            if contracted.1 < nearer.1 {
                simplex[n] = contracted;
            } else {
                (1..=n).for_each(|i| simplex[i] = vertex(between(&simplex[0].0, &simplex[i].0, 0.5), evaluations));
            }
        }
    }
}
