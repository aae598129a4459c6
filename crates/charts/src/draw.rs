//! Draws a framed chart with plotters' primitives.

use plotters::{
    coord::Shift,
    prelude::*,
    style::text_anchor::{HPos, Pos, VPos},
};

use crate::{
    Chart, Frame, Ink, Mark, Series, Theme, Unit,
    frame::{CHARACTER, heat_range},
};

type Drawn<B> = DrawResult<(), B>;
type At = (f64, f64);

const FONT: &str = "system-ui, -apple-system, Segoe UI, Roboto, sans-serif";

pub struct Canvas<B: DrawingBackend> {
    pub area: DrawingArea<B, Shift>,
    pub theme: Theme,
    /// Backend pixels to a CSS pixel.
    pub ratio: f64,
    /// What the backend needs as the font size for one CSS pixel.
    pub font_ratio: f64,
}

/// The chart as an SVG element, for documents that are read without scripts.
pub fn svg(chart: &Chart, unit: &Unit) -> String {
    const SIZE: At = (760.0, 330.0);
    let mut text = String::new();
    let area = SVGBackend::with_string(&mut text, (2 * SIZE.0 as u32, 2 * SIZE.1 as u32)).into_drawing_area();
    // This backend divides font sizes by 1.24.
    let drawn = Canvas { area, theme: Theme::Light, ratio: 2.0, font_ratio: 2.48 }.draw(&Frame::new(chart, unit, SIZE));
    drawn.map_or_else(|_| String::new(), |()| text)
}

impl<B: DrawingBackend> Canvas<B> {
    pub fn draw(self, frame: &Frame) -> Drawn<B> {
        self.area.fill(&self.theme.paper())?;
        self.axes(frame)?;
        (0..frame.chart.series.len()).try_for_each(|series| self.series(frame, series))?;
        frame.legend.iter().try_for_each(|(series, x, y)| self.legend_entry(frame, series, (*x, *y)))?;
        self.area.present()
    }

    fn pixel(&self, (x, y): At) -> (i32, i32) {
        ((x * self.ratio).round() as i32, (y * self.ratio).round() as i32)
    }

    fn line(&self, points: impl IntoIterator<Item = At>, colour: RGBColor, width: f64) -> Drawn<B> {
        let points: Vec<_> = points.into_iter().map(|point| self.pixel(point)).collect();
        self.area.draw(&PathElement::new(points, colour.stroke_width((width * self.ratio).round() as u32)))
    }

    fn dashes(&self, from: At, to: At, colour: RGBColor) -> Drawn<B> {
        let count = (libm::hypot(to.0 - from.0, to.1 - from.1) / 9.0).round().max(1.0);
        let along = |part: f64| (from.0 + part / count * (to.0 - from.0), from.1 + part / count * (to.1 - from.1));
        (0..count as u32).map(f64::from).try_for_each(|dash| self.line([along(dash), along(dash + 0.6)], colour, 1.5))
    }

    fn block(&self, a: At, b: At, colour: RGBColor) -> Drawn<B> {
        let corners = [(a.0.min(b.0), a.1.min(b.1)), (a.0.max(b.0), a.1.max(b.1))];
        self.area.draw(&Rectangle::new(corners.map(|corner| self.pixel(corner)), colour.filled()))
    }

    fn disc(&self, at: At, radius: f64, colour: RGBColor) -> Drawn<B> {
        self.area.draw(&Circle::new(self.pixel(at), (radius * self.ratio).round() as i32, colour.filled()))
    }

    fn style(&self, colour: RGBColor, anchor: HPos) -> TextStyle<'static> {
        (FONT, 12.0 * self.font_ratio).into_font().color(&colour).pos(Pos::new(anchor, VPos::Center))
    }

    fn text(&self, text: &str, at: At, colour: RGBColor, anchor: HPos) -> Drawn<B> {
        self.area.draw(&Text::new(text, self.pixel(at), self.style(colour, anchor)))
    }

    fn axes(&self, frame: &Frame) -> Drawn<B> {
        let (chart, grid, muted, strong) =
            (frame.chart, self.theme.grid(), self.theme.muted(), self.theme.ink(Ink::Text));
        for (value, label) in frame.y.ticks.iter().filter(|_| !chart.y.title.is_empty()) {
            let y = frame.place(0.0, *value).1;
            self.line(
                [(frame.left, y), (frame.right, y)],
                if *value == 0.0 { self.theme.ink(Ink::Faint) } else { grid },
                1.0,
            )?;
            self.text(label, (frame.left - 8.0, y), muted, HPos::Right)?;
        }
        let fits =
            ((frame.right - frame.left) / frame.x.ticks.len().max(1) as f64 / (0.92 * CHARACTER)).max(3.0) as usize;
        for (value, label) in &frame.x.ticks {
            let x = frame.place(*value, 0.0).0;
            if !chart.x.categories.is_empty() {
                let rows = wrap(label, fits, if chart.x.title.is_empty() { 2 } else { 1 });
                rows.iter()
                    .zip([14.0, 29.0])
                    .try_for_each(|(row, down)| self.text(row, (x, frame.bottom + down), strong, HPos::Center))?;
            } else if !chart.x.title.is_empty() {
                self.line([(x, frame.top), (x, frame.bottom)], grid, 1.0)?;
                self.text(label, (x, frame.bottom + 14.0), muted, HPos::Center)?;
            }
        }
        self.text(
            &frame.title(&chart.x),
            (0.5 * (frame.left + frame.right), frame.size.1 - 11.0),
            strong,
            HPos::Center,
        )?;
        let upright = self.style(strong, HPos::Center).transform(FontTransform::Rotate270);
        self.area.draw(&Text::new(frame.title(&chart.y), self.pixel((11.0, 0.5 * (frame.top + frame.bottom))), upright))
    }

    fn marker(&self, mark: Mark, at: At, colour: RGBColor) -> Drawn<B> {
        match mark {
            Mark::Specks => self.disc(at, 1.8, colour),
            Mark::Pins => self.disc(at, 7.5, self.theme.paper()).and(self.disc(at, 6.0, colour)),
            _ => self.disc(at, 3.2, colour),
        }
    }

    fn series(&self, frame: &Frame, index: usize) -> Drawn<B> {
        let series = &frame.chart.series[index];
        let colour = self.theme.ink(series.ink);
        let places: Vec<At> = series.points.iter().map(|point| frame.place(point.x, point.y)).collect();
        let (coolest, hottest) = heat_range(series);
        match series.mark {
            Mark::Line => self.line(places, colour, 2.0),
            Mark::Dashed => places.windows(2).try_for_each(|pair| self.dashes(pair[0], pair[1], colour)),
            Mark::Dots | Mark::Specks | Mark::Pins => {
                places.into_iter().try_for_each(|at| self.marker(series.mark, at, colour))
            }
            Mark::Bars | Mark::Stack | Mark::Span | Mark::Heat { .. } => series.points.iter().try_for_each(|point| {
                let [left, bottom, right, top] = frame.chart.footprint(index, point);
                let shade = || self.theme.heat((point.z.unwrap_or_default() - coolest) / (hottest - coolest));
                match series.mark {
                    Mark::Heat { width: 0.0, .. } => self
                        .disc(frame.place(left, top), 7.0, self.theme.muted())
                        .and(self.disc(frame.place(left, top), 6.0, shade())),
                    Mark::Heat { .. } => self.block(frame.place(left, bottom), frame.place(right, top), shade()),
                    _ => self.block(frame.place(left, bottom), frame.place(right, top), colour),
                }
            }),
        }
    }

    fn legend_entry(&self, frame: &Frame, series: &Series, (x, y): At) -> Drawn<B> {
        let (colour, strong) = (self.theme.ink(series.ink), self.theme.ink(Ink::Text));
        match series.mark {
            Mark::Line => self.line([(x, y), (x + 16.0, y)], colour, 2.5)?,
            Mark::Dashed => self.dashes((x, y), (x + 18.0, y), colour)?,
            Mark::Dots | Mark::Specks | Mark::Pins => self.marker(series.mark, (x + 10.0, y), colour)?,
            Mark::Bars | Mark::Stack | Mark::Span => self.block((x + 4.0, y - 6.0), (x + 16.0, y + 6.0), colour)?,
            Mark::Heat { format, .. } => {
                let ((coolest, hottest), start) =
                    (heat_range(series), x + CHARACTER * series.name.chars().count() as f64 + 60.0);
                self.text(&series.name, (x, y), strong, HPos::Left)?;
                self.text(&frame.unit.brief(format, coolest), (start - 5.0, y), self.theme.muted(), HPos::Right)?;
                (0..20).map(f64::from).try_for_each(|i| {
                    self.block((start + 4.0 * i, y - 5.0), (start + 4.0 * i + 4.0, y + 5.0), self.theme.heat(i / 19.0))
                })?;
                return self.text(
                    &frame.unit.brief(format, hottest),
                    (start + 85.0, y),
                    self.theme.muted(),
                    HPos::Left,
                );
            }
        }
        self.text(&series.name, (x + 22.0, y), strong, HPos::Left)
    }
}

/// At most `most` rows of at most `width` characters, broken at spaces and cut with an ellipsis.
fn wrap(text: &str, width: usize, most: usize) -> Vec<String> {
    let mut rows: Vec<String> = Vec::new();
    for word in text.split(' ') {
        let full = rows.len() == most;
        match rows.last_mut() {
            Some(row) if full || row.chars().count() + 1 + word.chars().count() <= width => {
                *row = format!("{row} {word}")
            }
            _ => rows.push(word.into()),
        }
    }
    rows.into_iter()
        .map(|row| if row.chars().count() > width { row.chars().take(width - 1).chain(['…']).collect() } else { row })
        .collect()
}
