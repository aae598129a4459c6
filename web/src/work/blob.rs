//! Reads a browser's file a slice at a time, so that it is never held whole.

use std::{
    cell::OnceCell,
    io::{self, Read},
};

use cedant_study::internal::Source;
use js_sys::Uint8Array;
use web_sys::{Blob, FileReaderSync};

/// Each slice costs the browser several milliseconds whatever its size, so there are few. Most passes look only at the
/// start of a file, which is read once.
const FIRST_SLICE: f64 = 1024.0 * 1024.0;
const LATER_SLICES: f64 = 48.0 * 1024.0 * 1024.0;

pub struct BlobSource {
    blob: Blob,
    first: OnceCell<Uint8Array>,
}

struct Slices<'a> {
    source: &'a BlobSource,
    /// Where the next slice starts. Files can be larger than a `usize` here.
    next: f64,
    slice: Uint8Array,
    used: u32,
}

impl BlobSource {
    pub fn new(blob: &Blob) -> Self {
        Self { blob: blob.clone(), first: OnceCell::new() }
    }

    fn slice(&self, start: f64, size: f64) -> io::Result<Uint8Array> {
        let part = self.blob.slice_with_f64_and_f64(start, start + size);
        match part.and_then(|part| FileReaderSync::new()?.read_as_array_buffer(&part)) {
            Ok(bytes) => Ok(Uint8Array::new(&bytes)),
            Err(_) => Err(io::Error::other("it has been moved or changed since it was opened. Open it again.")),
        }
    }
}

impl Source for BlobSource {
    fn open(&self) -> io::Result<Box<dyn Read + '_>> {
        let first = self.first.get().map_or_else(|| self.slice(0.0, FIRST_SLICE), |first| Ok(first.clone()))?;
        Ok(Box::new(Slices {
            source: self,
            next: FIRST_SLICE,
            slice: self.first.get_or_init(|| first).clone(),
            used: 0,
        }))
    }
}

impl Read for Slices<'_> {
    fn read(&mut self, buffer: &mut [u8]) -> io::Result<usize> {
        if self.used == self.slice.length() && self.next < self.source.blob.size() {
            self.slice = self.source.slice(self.next, LATER_SLICES)?;
            (self.used, self.next) = (0, self.next + LATER_SLICES);
        }
        let count = buffer.len().min((self.slice.length() - self.used) as usize);
        self.slice.subarray(self.used, self.used + count as u32).copy_to(&mut buffer[..count]);
        self.used += count as u32;
        Ok(count)
    }
}
