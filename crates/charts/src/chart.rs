//! The description of a chart.

use serde::{Deserialize, Serialize};

use crate::Format;

#[derive(Debug, Clone, Default, PartialEq, Serialize, Deserialize)]
pub struct Axis {
    pub title: String,
    pub format: Format,
    #[serde(default, skip_serializing_if = "std::ops::Not::not")]
    pub log: bool,
    /// Whether it must show zero.
    #[serde(default, skip_serializing_if = "std::ops::Not::not")]
    pub from_zero: bool,
    /// The names of positions 0, 1, 2... if it is not a scale of numbers.
    #[serde(default, skip_serializing_if = "Vec::is_empty")]
    pub categories: Vec<String>,
}

impl Axis {
    pub fn new(title: impl Into<String>, format: Format) -> Self {
        Self { title: title.into(), format, ..Self::default() }
    }

    pub fn of(categories: impl IntoIterator<Item = impl Into<String>>) -> Self {
        Self { categories: categories.into_iter().map(Into::into).collect(), ..Self::default() }
    }

    pub fn log(self) -> Self {
        Self { log: true, ..self }
    }

    pub fn with_zero(self) -> Self {
        Self { from_zero: true, ..self }
    }
}

/// A colour, by what it stands for.
#[derive(Debug, Clone, Copy, PartialEq, Eq, Serialize, Deserialize)]
#[serde(rename_all = "snake_case")]
pub enum Ink {
    Gross,
    Ceded,
    Net,
    Best,
    Faint,
    Text,
    /// The nth of a list of things that have no colour of their own.
    Nth(usize),
}

#[derive(Debug, Clone, Copy, PartialEq, Serialize, Deserialize)]
#[serde(rename_all = "snake_case")]
pub enum Mark {
    Line,
    Dashed,
    Dots,
    /// Small dots, for a cloud of many.
    Specks,
    /// Large dots, for the few that matter.
    Pins,
    /// Side by side with the chart's other bars.
    Bars,
    /// On top of the chart's earlier stacks.
    Stack,
    /// A bar from `z` up to `y`.
    Span,
    /// Tiles of this width and height, shaded by `z`. With no size they are discs.
    Heat {
        width: f64,
        height: f64,
        format: Format,
    },
}

#[derive(Debug, Clone, Default, PartialEq, Serialize, Deserialize)]
pub struct Point {
    pub x: f64,
    pub y: f64,
    #[serde(default, skip_serializing_if = "Option::is_none")]
    pub z: Option<f64>,
    #[serde(default, skip_serializing_if = "String::is_empty")]
    pub label: String,
    /// What a click on the point chooses, in the page.
    #[serde(default, skip_serializing_if = "String::is_empty")]
    pub pick: String,
}

impl From<(f64, f64)> for Point {
    fn from((x, y): (f64, f64)) -> Self {
        Self { x, y, ..Self::default() }
    }
}

impl Point {
    pub fn labelled(x: f64, y: f64, label: impl Into<String>) -> Self {
        Self { x, y, label: label.into(), ..Self::default() }
    }

    pub fn with_z(self, z: f64) -> Self {
        Self { z: Some(z), ..self }
    }
}

#[derive(Debug, Clone, PartialEq, Serialize, Deserialize)]
pub struct Series {
    pub name: String,
    pub mark: Mark,
    pub ink: Ink,
    pub points: Vec<Point>,
}

#[derive(Debug, Clone, PartialEq, Serialize, Deserialize)]
pub struct Chart {
    pub x: Axis,
    pub y: Axis,
    pub series: Vec<Series>,
}

impl Chart {
    pub fn new(x: Axis, y: Axis) -> Self {
        Self { x, y, series: Vec::new() }
    }

    /// Adds a series, less the points that the axes cannot show. An empty one is left out.
    pub fn with(
        mut self,
        name: impl Into<String>,
        mark: Mark,
        ink: Ink,
        points: impl IntoIterator<Item = impl Into<Point>>,
    ) -> Self {
        let shown = |axis: &Axis, value: f64| value.is_finite() && (!axis.log || value > 0.0);
        let points = points
            .into_iter()
            .map(Into::into)
            .filter(|point| shown(&self.x, point.x) && shown(&self.y, point.y) && point.z.is_none_or(f64::is_finite));
        let points: Vec<Point> = points.collect();
        self.series.extend((!points.is_empty()).then(|| Series { name: name.into(), mark, ink, points }));
        self
    }

    /// Adds a series with one value for each category.
    pub fn with_values(
        self,
        name: impl Into<String>,
        mark: Mark,
        ink: Ink,
        values: impl IntoIterator<Item = f64>,
    ) -> Self {
        self.with(name, mark, ink, values.into_iter().enumerate().map(|(position, value)| (position as f64, value)))
    }
}
