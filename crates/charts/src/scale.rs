//! An axis fitted to its data, with round ticks.

use libm::{ceil, floor, log10, pow};

use crate::{Axis, Format, Unit};

/// About `count` multiples of 1, 2 or 5 times a power of ten, from at or below `low` to at or above `high`.
pub fn round_ticks(low: f64, high: f64, count: f64) -> Vec<f64> {
    let rough = (high - low) / count;
    let power = pow(10.0, floor(log10(rough)));
    let step = [1.0, 2.0, 5.0].into_iter().find(|digit| digit * power >= 0.999 * rough).unwrap_or(10.0) * power;
    let (first, last) = (floor(low / step + 1e-9), ceil(high / step - 1e-9));
    (0..=((last - first) as usize).min(50)).map(|tick| (first + tick as f64) * step).collect()
}

#[derive(Debug, Clone)]
pub struct Scale {
    low: f64,
    high: f64,
    log: bool,
    pub ticks: Vec<(f64, String)>,
}

impl Scale {
    /// `room` is how many labels fit. With `tight`, the scale ends at the data and not at a tick.
    pub fn new(axis: &Axis, unit: &Unit, (low, high): (f64, f64), room: f64, tight: bool) -> Self {
        if !axis.categories.is_empty() {
            let every = ceil(axis.categories.len() as f64 / (2.0 * room)).max(1.0) as usize;
            let ticks =
                axis.categories.iter().enumerate().step_by(every).map(|(i, name)| (i as f64, name.clone())).collect();
            return Self { low: -0.5, high: axis.categories.len() as f64 - 0.5, log: false, ticks };
        }
        let (low, high) = if low <= high { (low, high) } else { (1.0, 1.0) };
        let (low, high, values) = if axis.log {
            let (low, high) = if high > 1.01 * low { (low, high) } else { (low / 2.0, high * 2.0) };
            // A scale that ends just short of a power of ten takes it in.
            let high = Some(pow(10.0, ceil(log10(high)))).filter(|power| *power < 1.15 * high).unwrap_or(high);
            let decades = log10(high / low);
            let digits: &[f64] = if 3.0 * decades <= room + 1.0 { &[1.0, 2.0, 5.0] } else { &[1.0] };
            let powers = (floor(log10(low)) as i32..=ceil(log10(high)) as i32)
                .filter(|power| power % ceil(decades / room).max(1.0) as i32 == 0);
            let ticks = powers.flat_map(|power| digits.iter().map(move |digit| digit * pow(10.0, f64::from(power))));
            (low, high, if decades < 0.7 { round_ticks(low, high, room) } else { ticks.collect() })
        } else {
            let (low, high) = if axis.from_zero { (low.min(0.0), high.max(0.0)) } else { (low, high) };
            let margin =
                if high - low > 1e-9 * high.abs() { 0.0 } else { (0.1 * high.abs()).max(f64::from(high == 0.0)) };
            let (low, high) = (low - if low == 0.0 { 0.0 } else { margin }, high + margin);
            let ticks = round_ticks(low, high, if axis.format == Format::Year { room.min(high - low) } else { room });
            if tight { (low, high, ticks) } else { (ticks[0], ticks[ticks.len() - 1], ticks) }
        };
        let label = |value: f64| match axis.format {
            Format::Money => unit.short(value, 6),
            Format::Percent | Format::FinePercent => format!("{}%", Format::Number.cell(100.0 * value, 0)),
            format => unit.brief(format, value),
        };
        let slack = 1e-9 * if axis.log { low } else { high - low };
        let ticks = values.into_iter().filter(|value| (low - slack..=high + slack.max(1e-9 * high)).contains(value));
        Self { low, high, log: axis.log, ticks: ticks.map(|value| (value, label(value))).collect() }
    }

    /// Where a value lies, from 0 to 1.
    pub fn part(&self, value: f64) -> f64 {
        let part = if self.log {
            log10(value / self.low) / log10(self.high / self.low)
        } else {
            (value - self.low) / (self.high - self.low)
        };
        if part.is_nan() { 0.0 } else { part.clamp(0.0, 1.0) }
    }
}
