//! Where everything in a chart goes, in CSS pixels. Drawing and hovering share it.

use crate::{Axis, Chart, Format, Mark, Point, Series, Unit, scale::Scale};

/// The width of an average character. Text is not measured, so that every backend lays out alike.
pub(crate) const CHARACTER: f64 = 6.6;
pub(crate) const LEGEND_ROW: f64 = 20.0;

pub struct Frame<'a> {
    pub(crate) chart: &'a Chart,
    pub(crate) unit: &'a Unit,
    pub(crate) size: (f64, f64),
    pub(crate) x: Scale,
    pub(crate) y: Scale,
    pub(crate) left: f64,
    pub(crate) top: f64,
    pub(crate) right: f64,
    pub(crate) bottom: f64,
    /// Each series that the legend names, with its place.
    pub(crate) legend: Vec<(&'a Series, f64, f64)>,
}

/// The point nearest to the pointer.
#[derive(Debug, Clone, PartialEq)]
pub struct Hit {
    pub at: (f64, f64),
    pub lines: Vec<String>,
    pub pick: String,
}

fn extent(values: impl Iterator<Item = f64>) -> (f64, f64) {
    values.fold((f64::INFINITY, f64::NEG_INFINITY), |(low, high), value| (low.min(value), high.max(value)))
}

pub(crate) fn heat_range(series: &Series) -> (f64, f64) {
    extent(series.points.iter().filter_map(|point| point.z))
}

impl Chart {
    /// The corners of what a point covers, in the axes' own units: left, bottom, right, top.
    pub(crate) fn footprint(&self, series: usize, point: &Point) -> [f64; 4] {
        let alike = |mark: Mark, end: usize| self.series[..end].iter().filter(move |other| other.mark == mark);
        // With only a few categories, bars are no wider than they would be with four.
        let slim = if let count @ 1..4 = self.x.categories.len() { count as f64 / 4.0 } else { 1.0 };
        let across = |offset: f64| point.x + slim * offset;
        match self.series[series].mark {
            Mark::Bars => {
                let width = 0.72 / alike(Mark::Bars, self.series.len()).count() as f64;
                let left = width * alike(Mark::Bars, series).count() as f64 - 0.36;
                [across(left + 0.04 * width), point.y.min(0.0), across(left + 0.96 * width), point.y.max(0.0)]
            }
            Mark::Stack => {
                let below = alike(Mark::Stack, series).flat_map(|other| &other.points);
                let base: f64 = below
                    .filter(|other| other.x == point.x && (other.y < 0.0) == (point.y < 0.0))
                    .map(|other| other.y)
                    .sum();
                [across(-0.3), base + point.y.min(0.0), across(0.3), base + point.y.max(0.0)]
            }
            Mark::Span => {
                let width = 0.6 / alike(Mark::Span, self.series.len()).count() as f64;
                let left = width * alike(Mark::Span, series).count() as f64 - 0.3;
                [across(left + 0.03), point.z.unwrap_or(point.y), across(left + width - 0.03), point.y]
            }
            Mark::Heat { width, height, .. } => {
                [point.x - width / 2.0, point.y - height / 2.0, point.x + width / 2.0, point.y + height / 2.0]
            }
            _ => [point.x, point.y, point.x, point.y],
        }
    }
}

impl<'a> Frame<'a> {
    pub fn new(chart: &'a Chart, unit: &'a Unit, size: (f64, f64)) -> Self {
        // A dashed line is a guide, and does not stretch the axes.
        let data = chart.series.iter().enumerate().filter(|(_, series)| series.mark != Mark::Dashed);
        let corners: Vec<[f64; 4]> =
            data.flat_map(|(i, series)| series.points.iter().map(move |point| chart.footprint(i, point))).collect();
        let tiled = chart.series.iter().any(|series| matches!(series.mark, Mark::Heat { width, .. } if width > 0.0));
        let y = Scale::new(
            &chart.y,
            unit,
            extent(corners.iter().flat_map(|corner| [corner[1], corner[3]])),
            (size.1 / 40.0).max(2.0),
            tiled,
        );
        let left = 40.0 + CHARACTER * y.ticks.iter().map(|(_, label)| label.chars().count()).max().unwrap_or(0) as f64;
        let label_width = if chart.x.format == Format::ReturnPeriod { 78.0 } else { 70.0 };
        let x = Scale::new(
            &chart.x,
            unit,
            extent(corners.iter().flat_map(|corner| [corner[0], corner[2]])),
            ((size.0 - left) / label_width).max(2.0),
            tiled,
        );
        let (mut legend, mut at) = (Vec::new(), (8.0, 12.0));
        let named = |series: &&Series| {
            !series.name.is_empty() && (chart.series.len() > 1 || matches!(series.mark, Mark::Heat { .. }))
        };
        for series in chart.series.iter().filter(named) {
            let width = 38.0
                + CHARACTER * series.name.chars().count() as f64
                + if matches!(series.mark, Mark::Heat { .. }) { 180.0 } else { 0.0 };
            if at.0 + width > size.0 && at.0 > 8.0 {
                at = (8.0, at.1 + LEGEND_ROW);
            }
            legend.push((series, at.0, at.1));
            at.0 += width;
        }
        let top = if legend.is_empty() { 12.0 } else { at.1 + LEGEND_ROW };
        let overhang = x
            .ticks
            .last()
            .filter(|_| chart.x.categories.is_empty())
            .map_or(0.0, |(_, label)| label.chars().count() as f64 * CHARACTER / 2.0);
        Self {
            chart,
            unit,
            size,
            x,
            y,
            left,
            top,
            right: size.0 - overhang.max(8.0) - 4.0,
            bottom: size.1 - 46.0,
            legend,
        }
    }

    pub(crate) fn place(&self, x: f64, y: f64) -> (f64, f64) {
        (self.left + self.x.part(x) * (self.right - self.left), self.bottom - self.y.part(y) * (self.bottom - self.top))
    }

    pub(crate) fn title(&self, axis: &Axis) -> String {
        if axis.format == Format::Money && !self.unit.label.is_empty() {
            format!("{} ({})", axis.title, self.unit.label)
        } else {
            axis.title.clone()
        }
    }

    /// The point within reach of the pointer. Later series win ties, as they are drawn on top.
    pub fn hit(&self, pointer: (f64, f64)) -> Option<Hit> {
        let mut nearest: Option<(f64, usize, &Point, (f64, f64))> = None;
        for (i, series) in self.chart.series.iter().enumerate().filter(|(_, series)| series.mark != Mark::Dashed) {
            for point in &series.points {
                let [left, bottom, right, top] = self.chart.footprint(i, point);
                let (low, high) = (self.place(left, bottom), self.place(right, top));
                let gap = |at: f64, a: f64, b: f64| (a.min(b) - at).max(at - a.max(b)).max(0.0);
                let distance = libm::hypot(gap(pointer.0, low.0, high.0), gap(pointer.1, low.1, high.1))
                    - if series.mark == Mark::Pins { 6.0 } else { 0.0 };
                if distance <= nearest.map_or(36.0, |(least, ..)| least) {
                    nearest = Some((
                        distance,
                        i,
                        point,
                        (
                            0.5 * (low.0 + high.0),
                            if matches!(series.mark, Mark::Heat { .. }) { 0.5 * (low.1 + high.1) } else { high.1 },
                        ),
                    ));
                }
            }
        }
        let (_, series, point, at) = nearest?;
        Some(Hit { at, lines: self.read_out(&self.chart.series[series], point), pick: point.pick.clone() })
    }

    fn read_out(&self, series: &Series, point: &Point) -> Vec<String> {
        let along = |axis: &Axis, value: f64| match axis.categories.get(value.round() as usize) {
            Some(category) => category.clone(),
            None if axis.title.is_empty() => String::new(),
            None => format!("{}: {}", axis.title, self.unit.brief(axis.format, value)),
        };
        let third = point.z.map(|z| match series.mark {
            Mark::Heat { format, .. } => format!("{}: {}", series.name, self.unit.brief(format, z)),
            _ => format!("from {}", self.unit.brief(self.chart.y.format, z)),
        });
        let heading = if point.label.is_empty() { &series.name } else { &point.label };
        [heading.clone(), along(&self.chart.x, point.x), along(&self.chart.y, point.y)]
            .into_iter()
            .chain(third)
            .filter(|line| !line.is_empty())
            .collect()
    }
}
