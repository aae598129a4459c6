//! Turns the files that users hold into typed tables, and says what it decided on the way.
//!
//! This crate is internal to Cedant. Programs should use the study format, through `cedant-study` or the
//! command line.
#![doc(hidden)]

mod block;
mod container;
mod damage;
mod date;
mod error;
mod header;
mod losses;
mod number;
mod options;
mod records;
mod sheet;
mod small;
mod treaties;
mod workbook;

pub use container::{File, Source};
pub use damage::read_damage;
pub use error::{Choice, Question, ReadError};
pub use header::Role;
pub use losses::{Combine, DATED_LIST, EventNames, Losses, MAX_ROWS, Reader, Uncertainty};
pub use number::{Decimal, parse_number};
pub use options::{Curve, DateOrder, Layout, Selected, TableFile};
pub use sheet::{Notes, Preview};
pub use small::{Cell, Content, Field, Kind, Row, identify, read_quotes, read_rows};
pub use treaties::{Treaty, TreatyKind, read_treaties};
