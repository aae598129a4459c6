//! Puts rows in order of year and time, and adds up those that belong to one occurrence.

use super::rows::{Extra, Rows};

/// Rows of one year with the same key are one occurrence. Keys sort by time.
#[inline(always)]
fn key(time: u32, event: u32) -> u64 {
    u64::from(time) << 32 | u64::from(event)
}

/// The last slot in which each hash of a key was met. Most years have no key twice, and so need no sorting.
struct Screen(Vec<u32>);

impl Default for Screen {
    fn default() -> Self {
        Self(vec![u32::MAX; 1 << 16])
    }
}

impl Screen {
    /// False if the key may have been met in this slot before.
    #[inline(always)]
    fn is_new(&mut self, key: u64, slot: u32) -> bool {
        std::mem::replace(&mut self.0[(key.wrapping_mul(0x9E37_79B9_7F4A_7C15) >> 48) as usize], slot) != slot
    }
}

/// A pass over rows that are in order, a piece at a time.
struct Pass<'a> {
    rows: &'a Rows,
    /// Where each slot starts, as far as the last that was met.
    starts: Vec<u32>,
    done: u32,
    time: u32,
    screen: Screen,
    /// The slots that may hold a key twice.
    doubtful: Vec<u32>,
}

impl Pass<'_> {
    /// `None` if a row is out of order.
    #[inline(never)]
    fn over(&mut self, piece: usize, samples: u32) -> Option<()> {
        let Rows { year, sample, event, time, .. } = self.rows;
        let [years, sample, events, times] = [year, sample, event, time].map(|column| column.piece(piece));
        let (mut current, mut latest) = (self.starts.len() as u32 - 1, self.time);
        for (row, year) in years.iter().enumerate() {
            let (slot, time) = (year * samples + sample.get(row).unwrap_or(&0), *times.get(row).unwrap_or(&0));
            if (slot, time) < (current, latest) {
                return None;
            }
            if slot > current {
                self.starts.resize(slot as usize + 1, self.done + row as u32);
            }
            (current, latest) = (slot, time);
            if events.get(row).is_some_and(|event| !self.screen.is_new(key(time, *event), slot))
                && self.doubtful.last() != Some(&slot)
            {
                self.doubtful.push(slot);
            }
        }
        (self.done, self.time) = (self.done + years.len() as u32, latest);
        Some(())
    }
}

impl Rows {
    /// Where each slot starts and the last ends, if the rows are in order and each is an occurrence of its own, as in
    /// most large files. `occurrences` would then visit them as they stand.
    pub fn starts_as_they_stand(&self, slots: usize, samples: u32) -> Option<Vec<u32>> {
        let mut pass =
            Pass { rows: self, starts: vec![0], done: 0, time: 0, screen: Screen::default(), doubtful: Vec::new() };
        (0..self.year.pieces()).try_for_each(|piece| pass.over(piece, samples))?;
        pass.starts.resize(slots + 1, pass.done);
        let mut keys = Vec::new();
        let is_distinct = |slot: &u32| {
            let rows = pass.starts[*slot as usize] as usize..pass.starts[*slot as usize + 1] as usize;
            keys.clear();
            keys.extend(rows.map(|row| key(self.time.get(row).unwrap_or(0), self.event.get(row).unwrap_or(0))));
            keys.sort_unstable();
            keys.windows(2).all(|pair| pair[0] != pair[1])
        };
        (pass.done as usize == self.len() && pass.doubtful.iter().all(is_distinct)).then_some(pass.starts)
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
        let mut screen = Screen::default();
        for (slot, ends) in starts.windows(2).enumerate() {
            keyed.clear();
            keyed.extend((ends[0]..ends[1]).map(|at| order.get(at as usize).copied().unwrap_or(at)).map(|row| {
                let event = if merge { self.event.get(row as usize).unwrap_or(0) } else { row };
                (key(self.time.get(row as usize).unwrap_or(0), event), row as usize)
            }));
            firsts.clear();
            if keyed.is_sorted_by_key(|(key, _)| key >> 32)
                && keyed.iter().all(|(key, _)| screen.is_new(*key, slot as u32))
            {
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
