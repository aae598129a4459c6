//! Between what is typed in a field and the value in the study.

use cedant_charts::exact;
use cedant_study::internal::{Decimal, Unit, parse_number};
use serde_json::Value;

#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub enum Scalar {
    Money,
    Percent,
    Number,
    /// A year, a seed or a count, shown without separators.
    Whole,
    Text,
}

/// Drops the noise that scaling leaves in the last digits, and writes whole numbers without a point.
pub fn tidy(number: f64) -> Value {
    let number = format!("{number:.14e}").parse().unwrap_or(number);
    if number.fract() == 0.0 && number.abs() < 9e15 { (number as i64).into() } else { number.into() }
}

/// Pasted cells, with amounts such as 25m written out in the study's unit.
pub fn spelt_out(cells: &str, unit: &Unit) -> String {
    let delimiter = ['\t', ';'].into_iter().find(|delimiter| cells.contains(*delimiter)).unwrap_or(',');
    let spell = |piece: &str| {
        let cell = piece.trim_end_matches([delimiter, '\r', '\n']);
        let size = Unit::magnitude(&cell.trim().trim_start_matches(|c: char| !c.is_alphabetic()).to_lowercase());
        let amount = size.and_then(|_| Scalar::Money.read(cell, unit).as_f64());
        amount.map_or(piece.into(), |amount| format!("{amount:e}{}", &piece[cell.len()..]))
    };
    cells.split_inclusive([delimiter, '\n']).map(spell).collect()
}

impl Scalar {
    /// Nothing is null, and what is no number stays as text.
    pub fn read(self, text: &str, unit: &Unit) -> Value {
        let (trimmed, number) = (text.trim(), |text: &str| parse_number(text, Decimal::Point));
        let digits = trimmed.trim_end_matches(char::is_alphabetic);
        let parsed = match self {
            _ if trimmed.is_empty() => return Value::Null,
            Self::Text => None,
            Self::Money if ["inf", "unlimited"].contains(&trimmed.to_lowercase().as_str()) => return "inf".into(),
            // In a study in millions, 25m is 25.
            Self::Money => Unit::magnitude(&trimmed[digits.len()..].to_lowercase())
                .map_or_else(|| number(trimmed), |size| Some(number(digits)? * size / unit.scale))
                .filter(|_| !trimmed.contains('%')),
            // A bare number above 1 is taken as a percentage, and the field then shows it so.
            Self::Percent => number(trimmed)
                .map(|number| if number.abs() > 1.0 && !trimmed.contains('%') { number / 100.0 } else { number }),
            Self::Number | Self::Whole => number(trimmed),
        };
        parsed.filter(|number| number.is_finite()).map_or_else(|| text.into(), tidy)
    }

    pub fn show(self, value: &Value, unit: &Unit) -> String {
        let Some(number) = value.as_f64() else {
            return match value {
                Value::Null => String::new(),
                Value::String(text) if self == Self::Money && text == "inf" => "unlimited".into(),
                Value::String(text) => text.clone(),
                other => other.to_string(),
            };
        };
        match self {
            Self::Money => Some(unit.short(number, 5))
                .filter(|short| self.read(short, unit).as_f64() == Some(number))
                .unwrap_or_else(|| exact(number)),
            Self::Percent => format!("{}%", exact(tidy(100.0 * number).as_f64().unwrap_or_default())),
            Self::Number => exact(number),
            Self::Whole | Self::Text => number.to_string(),
        }
    }

    /// Items are parted by spaces, semicolons or commas. A list takes no thousands separators.
    pub fn read_list(self, text: &str, unit: &Unit) -> Value {
        let items: Vec<Value> =
            text.split([' ', ';', ',']).filter(|item| !item.is_empty()).map(|item| self.read(item, unit)).collect();
        if items.is_empty() { Value::Null } else { items.into() }
    }

    pub fn show_list(self, value: &Value, unit: &Unit) -> String {
        value.as_array().map_or_else(
            || self.show(value, unit),
            |items| items.iter().map(|item| self.show(item, unit).replace(',', "")).collect::<Vec<_>>().join(", "),
        )
    }
}
