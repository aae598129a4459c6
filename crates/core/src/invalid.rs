//! The one error of this crate, and the checks that constructors share.

use alloc::{format, string::String};

/// The largest amount of money accepted. Its square, summed over any table, stays far from overflow.
pub const MAX_AMOUNT: f64 = 1e30;

/// An input that cannot be used. `field` is its name in the study format.
#[derive(Debug, Clone, PartialEq, thiserror::Error)]
#[error("{field}: {reason}")]
pub struct Invalid {
    pub field: &'static str,
    /// The position in `field`, when that is a list.
    pub item: Option<usize>,
    pub reason: String,
}

impl Invalid {
    pub fn new(field: &'static str, reason: impl Into<String>) -> Self {
        Self { field, item: None, reason: reason.into() }
    }

    pub fn at(self, item: usize) -> Self {
        Self { item: Some(item), ..self }
    }
}

pub type Checked<T = f64> = Result<T, Invalid>;

/// Passes `value` if `holds`, and otherwise says what it should have been.
pub fn require(field: &'static str, value: f64, holds: bool, expected: &str) -> Checked {
    match value {
        _ if holds => Ok(value),
        _ if value.abs() >= 1e16 => Err(Invalid::new(field, format!("must be {expected}, but is {value:e}"))),
        _ => Err(Invalid::new(field, format!("must be {expected}, but is {value}"))),
    }
}

pub fn finite(field: &'static str, value: f64) -> Checked {
    require(field, value, value.abs() <= MAX_AMOUNT, "a number no larger than 1e30")
}

pub fn amount(field: &'static str, value: f64) -> Checked {
    require(field, finite(field, value)?, value >= 0.0, "zero or more")
}

pub fn positive(field: &'static str, value: f64) -> Checked {
    require(field, finite(field, value)?, value > 0.0, "above zero")
}

pub fn fraction(field: &'static str, value: f64) -> Checked {
    require(field, value, (0.0..=1.0).contains(&value), "between 0 and 1 (100%)")
}

/// Checks a column that must have one value for each of `rows`.
pub fn column(
    field: &'static str,
    values: &[f64],
    rows: usize,
    check: fn(&'static str, f64) -> Checked,
) -> Checked<()> {
    if values.len() != rows {
        return Err(Invalid::new(field, format!("has {} values, but {rows} are needed", values.len())));
    }
    values.iter().enumerate().try_for_each(|(i, &value)| check(field, value).map(drop).map_err(|error| error.at(i)))
}
