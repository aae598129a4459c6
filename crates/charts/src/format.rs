//! Numbers as text.

use serde::{Deserialize, Serialize};

#[derive(Debug, Clone, Copy, Default, PartialEq, Eq, Serialize, Deserialize)]
#[serde(rename_all = "snake_case")]
pub enum Format {
    /// The user's own words, shown as they are.
    #[default]
    Text,
    /// An identifier such as `no_cover`, shown as "No cover".
    Label,
    Money,
    Number,
    Count,
    /// A calendar year or other whole number without separators.
    Year,
    Percent,
    /// A percentage in which small differences matter.
    FinePercent,
    ReturnPeriod,
    Multiple,
}

/// The study's unit of money. Amounts in a unit such as "USD m" are shown without a suffix of their own.
#[derive(Debug, Clone, PartialEq)]
pub struct Unit {
    pub label: String,
    /// How much currency one unit is, as far as the label says.
    pub scale: f64,
}

impl Unit {
    pub fn new(label: &str) -> Self {
        let lower = label.to_lowercase();
        let scale = lower.split(|c: char| !c.is_alphanumeric()).find_map(Self::magnitude).unwrap_or(1.0);
        Self { label: label.trim().into(), scale }
    }

    /// The value of a word such as "bn".
    pub fn magnitude(word: &str) -> Option<f64> {
        match word {
            "k" | "000" | "000s" | "thousand" | "thousands" => Some(1e3),
            "m" | "mm" | "mn" | "mio" | "million" | "millions" => Some(1e6),
            "b" | "bn" | "billion" | "billions" => Some(1e9),
            _ => None,
        }
    }

    /// An amount to about `digits` significant digits, as briefly as it can be put: "250m".
    pub fn short(&self, value: f64, digits: i32) -> String {
        let value = significant(value, digits);
        let suffixes = [(1e12, "tn"), (1e9, "bn"), (1e6, "m"), (1e3, "k")];
        let suffix = suffixes
            .into_iter()
            .find(|(size, _)| self.scale == 1.0 && value.abs() >= f64::max(*size, 1e4) && value.abs() < 1e15);
        let (size, suffix) = suffix.unwrap_or((1.0, ""));
        format!("{}{suffix}", trimmed(value / size, digits))
    }

    /// "30m xs 20m".
    pub fn layer(&self, attachment: f64, limit: f64) -> String {
        let limit = if limit.is_finite() { self.short(limit, 6) } else { "Unlimited".into() };
        format!("{limit} xs {}", self.short(attachment, 6))
    }

    /// A figure on its own, as on an axis, in a sentence or in a read-out.
    pub fn brief(&self, format: Format, value: f64) -> String {
        match format {
            _ if !value.is_finite() => format.cell(value, 0),
            Format::Money => self.short(value, 4),
            Format::Percent | Format::FinePercent => {
                format!("{}%", trimmed(100.0 * value, if format == Format::Percent { 3 } else { 4 }))
            }
            Format::Number | Format::Count => Self::new("").short(value, 4),
            _ => format.cell(value, 0),
        }
    }
}

impl Format {
    pub fn is_numeric(self) -> bool {
        !matches!(self, Self::Text | Self::Label)
    }

    /// Whether a column of these shares one number of decimal places, so that its points line up.
    pub fn aligns(self, values: impl Iterator<Item = f64>) -> bool {
        let (least, most) = values
            .map(f64::abs)
            .filter(|size| size.is_normal())
            .fold((f64::INFINITY, 0.0_f64), |(least, most), size| (least.min(size), most.max(size)));
        self == Self::Money || self == Self::Number && least >= 1e-4 * most && most < 1e15 && least > 1e-6
    }

    /// A figure in a table, where money has `decimals` places.
    pub fn cell(self, value: f64, decimals: usize) -> String {
        match self {
            _ if value.is_nan() => "–".into(),
            _ if value.is_infinite() => if value > 0.0 { "∞" } else { "-∞" }.into(),
            Self::Money => grouped(value, decimals),
            Self::Count => grouped(value, 0),
            Self::Year => format!("{value:.0}"),
            Self::Percent | Self::FinePercent if value != 0.0 && value.abs() < 1e-8 => {
                format!("{:.2e}%", 100.0 * value)
            }
            Self::Percent => format!("{}%", grouped(100.0 * value, places(100.0 * value, 2).max(2))),
            Self::FinePercent => format!("{}%", grouped(100.0 * value, places(100.0 * value, 3).max(4))),
            Self::ReturnPeriod => format!("1 in {}", trimmed(value, if value < 1000.0 { 3 } else { 7 })),
            Self::Multiple => format!("{}×", grouped(value, 2)),
            Self::Number | Self::Text | Self::Label => {
                trimmed(value, if value.abs() < 1e5 { 5 } else { 12.min(magnitude(value) + 1) })
            }
        }
    }

    pub fn text(self, text: &str) -> String {
        let mut letters = text.chars().map(|letter| if letter == '_' { ' ' } else { letter });
        match self {
            Self::Label => letters.next().into_iter().flat_map(char::to_uppercase).chain(letters).collect(),
            _ => text.into(),
        }
    }
}

fn magnitude(value: f64) -> i32 {
    if value == 0.0 { 0 } else { libm::floor(libm::log10(value.abs())) as i32 }
}

/// The decimal places that show this many significant digits.
fn places(value: f64, digits: i32) -> usize {
    (digits - 1 - magnitude(value)).clamp(0, 14) as usize
}

pub fn significant(value: f64, digits: i32) -> f64 {
    format!("{value:.*e}", digits as usize - 1).parse().unwrap_or(value)
}

/// The decimal places for a column of money: five digits of its largest figure, and three of its smallest if that takes
/// no more than two further places.
pub fn decimals_for(values: impl Iterator<Item = f64> + Clone) -> usize {
    let sizes = values.map(f64::abs).filter(|size| size.is_finite() && *size > 0.0);
    if sizes.clone().all(|size| size.fract() == 0.0) {
        return 0;
    }
    let for_largest = places(sizes.clone().fold(0.0, f64::max), 5);
    places(sizes.fold(f64::INFINITY, f64::min), 3).clamp(for_largest, for_largest + 2)
}

pub fn grouped(value: f64, decimals: usize) -> String {
    if value.abs() >= 1e15 {
        return format!("{value:.4e}");
    }
    let digits = format!("{:.decimals$}", value.abs());
    let negative = value < 0.0 && digits.contains(|digit| ('1'..='9').contains(&digit));
    separate(&digits, negative)
}

/// Every digit of a number, with separators, as a field shows it.
pub fn exact(value: f64) -> String {
    if value != 0.0 && !(1e-6..1e15).contains(&value.abs()) {
        format!("{value:e}")
    } else {
        separate(&value.abs().to_string(), value < 0.0)
    }
}

fn separate(digits: &str, negative: bool) -> String {
    let whole = digits.find('.').unwrap_or(digits.len());
    let mut text = String::from(if negative { "-" } else { "" });
    for (i, digit) in digits.chars().enumerate() {
        text.extend((i > 0 && i < whole && (whole - i).is_multiple_of(3)).then_some(','));
        text.push(digit);
    }
    text
}

fn trimmed(value: f64, digits: i32) -> String {
    match significant(value, digits) {
        rounded if rounded.abs() >= 1e15 => format!("{:e}", significant(value, digits.min(5))),
        rounded => exact(rounded),
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn money_is_brief_in_plain_units_and_bare_in_scaled_ones() {
        assert_eq!(Unit::new("USD").layer(20e6, 30e6), "30m xs 20m");
        assert_eq!(Unit::new("").short(1.25e9, 4), "1.25bn");
        assert_eq!(Unit::new("").short(999_960.0, 4), "1m");
        assert_eq!(Unit::new("USD m").layer(680.0, 25_000.0), "25,000 xs 680");
        assert_eq!(Unit::new("$'000").scale, 1e3);
        assert_eq!(Unit::new("MXN").scale, 1.0);
    }

    #[test]
    fn cells_keep_small_figures_visible_and_never_show_minus_zero() {
        assert_eq!(Format::Money.cell(39_955_965.4, 0), "39,955,965");
        assert_eq!(Format::Money.cell(-0.001, 2), "0.00");
        assert_eq!(Format::Percent.cell(0.000_012_34, 0), "0.0012%");
        assert_eq!(Format::ReturnPeriod.cell(10_000.0, 0), "1 in 10,000");
        assert_eq!(Format::Money.cell(f64::INFINITY, 0), "∞");
        assert_eq!(decimals_for([397.79, 8.44].into_iter()), 2);
    }
}
