//! A column of a table that may have tens of millions of rows.

/// Grows a piece at a time. A growing `Vec` would leave freed copies behind, and WebAssembly never gives memory back.
#[derive(Debug, Clone, Default)]
pub struct Column<T>(Vec<Vec<T>>);

const PIECE: usize = 1 << 16;

impl<T: Copy> Column<T> {
    #[inline(always)]
    pub fn push(&mut self, value: T) {
        match self.0.last_mut() {
            Some(piece) if piece.len() < PIECE => piece.push(value),
            _ => self.start_piece(value),
        }
    }

    #[inline(always)]
    pub fn push_any(&mut self, value: Option<T>) {
        if let Some(value) = value {
            self.push(value);
        }
    }

    pub fn extend(&mut self, mut values: &[T]) {
        while let [first, rest @ ..] = values {
            self.push(*first);
            let Some(piece) = self.0.last_mut() else { return };
            let fitting;
            (fitting, values) = rest.split_at(rest.len().min(PIECE - piece.len()));
            piece.extend_from_slice(fitting);
        }
    }

    #[cold]
    fn start_piece(&mut self, value: T) {
        let mut piece = Vec::with_capacity(if self.0.is_empty() { 16 } else { PIECE });
        piece.push(value);
        self.0.push(piece);
    }

    pub fn len(&self) -> usize {
        self.0.last().map_or(0, |last| (self.0.len() - 1) * PIECE + last.len())
    }

    pub fn is_empty(&self) -> bool {
        self.len() == 0
    }

    #[inline(always)]
    pub fn get(&self, row: usize) -> Option<T> {
        self.0.get(row / PIECE)?.get(row % PIECE).copied()
    }

    /// The values in pieces. Columns of one length are cut at the same rows, and an empty one gives empty pieces.
    pub fn piece(&self, index: usize) -> &[T] {
        self.0.get(index).map_or(&[], Vec::as_slice)
    }

    pub fn pieces(&self) -> usize {
        self.0.len()
    }

    pub fn to_vec(&self) -> Vec<T> {
        self.0.concat()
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
