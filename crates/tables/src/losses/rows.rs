//! Rows held as columns, and the adding up of those that belong to one occurrence.

use std::collections::HashMap;

use super::{MAX_ROWS, parse::is_near};
use crate::{
    Role,
    error::{Read, bad},
    records::Record,
    sheet::{RowResult, Sheet, digits},
};

/// Grows a block at a time. A growing `Vec` would leave freed copies behind, and WebAssembly never gives memory back.
#[derive(Debug, Clone, Default)]
pub struct Column<T>(Vec<Vec<T>>);

const BLOCK: usize = 1 << 16;

impl<T: Copy> Column<T> {
    #[inline(always)]
    pub fn push(&mut self, value: T) {
        match self.0.last_mut() {
            Some(block) if block.len() < BLOCK => block.push(value),
            _ => self.start_block(value),
        }
    }

    #[inline(always)]
    pub fn push_any(&mut self, value: Option<T>) {
        if let Some(value) = value {
            self.push(value);
        }
    }

    #[cold]
    fn start_block(&mut self, value: T) {
        let mut block = Vec::with_capacity(if self.0.is_empty() { 16 } else { BLOCK });
        block.push(value);
        self.0.push(block);
    }

    pub fn len(&self) -> usize {
        self.0.last().map_or(0, |last| (self.0.len() - 1) * BLOCK + last.len())
    }

    pub fn is_empty(&self) -> bool {
        self.len() == 0
    }

    #[inline(always)]
    pub fn get(&self, row: usize) -> Option<T> {
        self.0.get(row / BLOCK)?.get(row % BLOCK).copied()
    }

    pub fn iter(&self) -> impl Iterator<Item = T> {
        self.0.iter().flatten().copied()
    }

    pub fn iter_mut(&mut self) -> impl Iterator<Item = &mut T> {
        self.0.iter_mut().flatten()
    }
}

impl<T: Copy> FromIterator<T> for Column<T> {
    fn from_iter<I: IntoIterator<Item = T>>(values: I) -> Self {
        let mut column = Self(Vec::new());
        values.into_iter().for_each(|value| column.push(value));
        column
    }
}

/// A column beside the loss.
#[derive(Debug, Clone, PartialEq)]
pub enum Extra {
    /// A rate, a probability or an exceedance probability.
    Frequency,
    SdIndependent,
    SdCorrelated,
    Exposure,
    /// The amount of the loss that a fund excludes.
    Excluded,
    Market,
    Index(String),
}

impl Extra {
    pub fn of(role: Role, header: &str) -> Option<Self> {
        Some(match role {
            Role::Rate | Role::Probability | Role::ReturnPeriod | Role::ExceedanceProbability => Self::Frequency,
            Role::SdIndependent => Self::SdIndependent,
            Role::Sd | Role::SdCorrelated => Self::SdCorrelated,
            Role::Exposure => Self::Exposure,
            Role::ExcludedShare => Self::Excluded,
            Role::Market => Self::Market,
            Role::Index => Self::Index(header.into()),
            _ => return None,
        })
    }

    /// The value for two rows of one event. What describes the event itself is kept once, never added.
    fn merge(&self, a: f64, b: f64) -> f64 {
        match self {
            Self::SdIndependent => libm::hypot(a, b),
            Self::SdCorrelated | Self::Exposure | Self::Excluded => a + b,
            Self::Frequency | Self::Market | Self::Index(_) => a.max(b),
        }
    }
}

/// Gives each event a number: its own if it is a plain one.
#[derive(Debug, Clone, Default)]
pub struct EventNames {
    named: HashMap<Vec<u8>, u32>,
    key: Vec<u8>,
    /// The event of each row of the finished table, where the file names them.
    pub(super) of_row: Vec<u32>,
}

const FIRST_NAMED: u32 = 1_000_000_000;

impl EventNames {
    #[inline(always)]
    pub(super) fn number(
        &mut self,
        sheet: &Sheet,
        record: &Record,
        event: usize,
        model: Option<usize>,
    ) -> RowResult<u32> {
        let cell = record.cell(event);
        match digits(cell.strip_suffix(b".0").unwrap_or(cell)) {
            Some(number) if model.is_none() => return Ok(number),
            _ if cell.is_empty() => return Err(sheet.complain(record, event, "an event")),
            // A spreadsheet that shows 1.23E+09 has saved many events under one name.
            None if cell.get(1).is_some_and(|mark| b".,".contains(mark))
                && cell.windows(2).any(|pair| pair == b"E+") =>
            {
                return Err(sheet.complain(record, event, "an event number: a spreadsheet has rounded it"));
            }
            _ => {}
        }
        self.key.clear();
        self.key.extend(model.iter().flat_map(|model| record.cell(*model).iter().chain(b"/")).chain(cell));
        let next = FIRST_NAMED + self.named.len() as u32;
        Ok(self.named.get(&self.key).copied().unwrap_or_else(|| *self.named.entry(self.key.clone()).or_insert(next)))
    }

    pub(super) fn name(&self, event: u32) -> String {
        let named = self.named.iter().find(|(_, number)| **number == event);
        named.map_or_else(|| event.to_string(), |(name, _)| crate::records::decode(name).into_owned())
    }

    /// What the file calls this row of the event table, or else its position from 1.
    pub fn of_row(&self, row: usize) -> String {
        self.of_row.get(row).map_or_else(|| (row + 1).to_string(), |event| self.name(*event))
    }
}

/// A column that the file lacks is empty.
#[derive(Debug, Clone, Default)]
pub struct Rows {
    pub loss: Column<f64>,
    pub year: Column<u32>,
    pub sample: Column<u32>,
    pub event: Column<u32>,
    pub time: Column<u32>,
    pub extras: Vec<(Extra, Column<f64>)>,
}

impl Rows {
    pub fn len(&self) -> usize {
        self.loss.len()
    }

    pub fn extra(&self, wanted: &Extra) -> Option<&Column<f64>> {
        self.extras.iter().find(|(extra, _)| extra == wanted).map(|(_, column)| column)
    }

    pub fn repeats_a_year(&self, years: u32) -> bool {
        let mut seen = vec![false; years as usize];
        self.sample.is_empty() && self.year.iter().any(|year| std::mem::replace(&mut seen[year as usize], true))
    }

    /// These rows, in this order.
    pub fn picked(&self, rows: impl Iterator<Item = usize> + Clone) -> Self {
        fn pick<T: Copy>(column: &Column<T>, rows: impl Iterator<Item = usize>) -> Column<T> {
            rows.filter_map(|row| column.get(row)).collect()
        }
        let [year, sample, event, time] =
            [&self.year, &self.sample, &self.event, &self.time].map(|column| pick(column, rows.clone()));
        let extras = self.extras.iter().map(|(extra, column)| (extra.clone(), pick(column, rows.clone()))).collect();
        Self { loss: pick(&self.loss, rows), year, sample, event, time, extras }
    }

    /// Drops a last row whose loss and frequency are both the sums of the others', if there are enough to tell.
    pub fn drop_final_total(&mut self) -> bool {
        let others = self.len().saturating_sub(1);
        let is_sum = |column: &Column<f64>| {
            column.get(others).is_some_and(|last| is_near(last, column.iter().take(others).sum()))
        };
        let found = others >= 4 && is_sum(&self.loss) && self.extra(&Extra::Frequency).is_some_and(is_sum);
        if found {
            *self = self.picked(0..others);
        }
        found
    }

    /// Each of these rows once for every row of `listed` with its event, and the events that it does not list.
    pub fn joined(&self, listed: &Self, by_year: bool) -> Read<(Self, Vec<u32>)> {
        let mut listings: HashMap<u32, Vec<usize>> = HashMap::new();
        listed.event.iter().enumerate().for_each(|(row, event)| listings.entry(event).or_default().push(row));
        if !by_year && listings.values().any(|rows| rows.len() > 1) {
            return bad("the file of rates lists an event more than once");
        }
        let of = |event: u32| listings.get(&event).map_or(&[][..], Vec::as_slice);
        if self.event.iter().map(|event| of(event).len() as u64).sum::<u64>() > MAX_ROWS {
            return bad("with its occurrences it has more rows than the limit of 50,000,000");
        }
        let mut pairs: Vec<(usize, usize)> = self
            .event
            .iter()
            .enumerate()
            .flat_map(|(own, event)| of(event).iter().map(move |other| (*other, own)))
            .collect();
        pairs.sort_unstable();
        let (mut rows, other) =
            (self.picked(pairs.iter().map(|pair| pair.1)), listed.picked(pairs.iter().map(|pair| pair.0)));
        (rows.year, rows.time) = (other.year, other.time);
        rows.extras.extend(other.extras);
        if by_year {
            // Each listing is an occurrence of its own, even of the same event on the same day.
            rows.time = time_ranks(&rows, &pairs);
        }
        let mut unlisted: Vec<u32> = self.event.iter().filter(|event| of(*event).is_empty()).collect();
        unlisted.dedup();
        Ok((rows, unlisted))
    }

    /// Visits the occurrences by year, sample and time, with their slot (`year x samples + sample`), first row, loss and
    /// extras. With `merge`, rows of one event at one time are one occurrence. Returns the number of rows so absorbed.
    pub fn occurrences(
        &self,
        slots: usize,
        samples: u32,
        merge: bool,
        mut visit: impl FnMut(usize, usize, f64, &[f64]),
    ) -> Result<usize, u32> {
        let slot =
            |row: usize| (self.year.get(row).unwrap_or(0) * samples + self.sample.get(row).unwrap_or(0)) as usize;
        let (mut starts, mut sorted, mut last) = (vec![0_u32; slots + 1], true, 0);
        for slot in (0..self.len()).map(slot) {
            starts[slot + 1] += 1;
            (sorted, last) = (sorted && slot >= last, slot);
        }
        (0..slots).for_each(|slot| starts[slot + 1] += starts[slot]);
        let mut order = Vec::new();
        if !sorted {
            order = vec![0_u32; self.len()];
            let mut next = starts.clone();
            for row in 0..self.len() {
                order[next[slot(row)] as usize] = row as u32;
                next[slot(row)] += 1;
            }
        }
        let merge = merge && !self.event.is_empty();
        let (mut keyed, mut firsts, mut extras, mut absorbed) = (Vec::new(), Vec::new(), Vec::new(), 0);
        // The last slot in which each hash of a key was met. Most years have no key twice, and so need no sorting.
        let mut met = vec![usize::MAX; 1 << 14];
        for (slot, ends) in starts.windows(2).enumerate() {
            keyed.clear();
            keyed.extend((ends[0]..ends[1]).map(|at| order.get(at as usize).copied().unwrap_or(at)).map(|row| {
                let event = if merge { self.event.get(row as usize).unwrap_or(0) } else { row };
                (u64::from(self.time.get(row as usize).unwrap_or(0)) << 32 | u64::from(event), row as usize)
            }));
            let is_new = |(key, _): &(u64, usize)| {
                std::mem::replace(&mut met[(key.wrapping_mul(0x9E37_79B9_7F4A_7C15) >> 50) as usize], slot) != slot
            };
            firsts.clear();
            if keyed.is_sorted_by_key(|(key, _)| key >> 32) && keyed.iter().all(is_new) {
                firsts.extend(0..keyed.len());
            } else {
                keyed.sort_unstable();
                firsts.extend((0..keyed.len()).filter(|&i| i == 0 || keyed[i - 1].0 != keyed[i].0));
                firsts.sort_unstable_by_key(|&i| (keyed[i].0 >> 32, keyed[i].1));
            }
            absorbed += keyed.len() - firsts.len();
            for &first in &firsts {
                let (key, row) = keyed[first];
                let mut loss = self.loss.get(row).unwrap_or(0.0);
                extras.clear();
                extras.extend(self.extras.iter().map(|(_, column)| column.get(row).unwrap_or(0.0)));
                for &(_, other) in keyed[first + 1..].iter().take_while(|next| next.0 == key) {
                    loss += self.loss.get(other).unwrap_or(0.0);
                    for ((extra, column), value) in self.extras.iter().zip(&mut extras) {
                        let next = column.get(other).unwrap_or(0.0);
                        if *extra == Extra::Frequency && (next - *value).abs() > 1e-6 * next {
                            return Err(key as u32);
                        }
                        *value = extra.merge(*value, next);
                    }
                }
                visit(slot, row, loss, &extras);
            }
        }
        Ok(absorbed)
    }
}

/// Times that keep the rows' order, in which only the rows of one listing are equal.
fn time_ranks(rows: &Rows, pairs: &[(usize, usize)]) -> Column<u32> {
    let key = |row: usize| (rows.time.get(row).unwrap_or(0), pairs[row].0);
    let mut keys: Vec<_> = (0..pairs.len()).map(key).collect();
    keys.sort_unstable();
    (0..pairs.len()).map(|row| keys.partition_point(|other| *other < key(row)) as u32).collect()
}
