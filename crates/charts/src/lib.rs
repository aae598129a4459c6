//! How Cedant's figures look: number formats, and charts drawn with plotters on any of its backends.
//!
//! This crate is internal to Cedant. Programs should use the study format, through `cedant-study` or the
//! command line.
#![doc(hidden)]

mod chart;
mod draw;
mod format;
mod frame;
mod scale;
mod theme;

pub use chart::{Axis, Chart, Ink, Mark, Point, Series};
pub use draw::{Canvas, svg};
pub use format::{Format, Unit, decimals_for, exact, grouped, significant};
pub use frame::{Frame, Hit};
pub use scale::round_ticks;
pub use theme::Theme;
