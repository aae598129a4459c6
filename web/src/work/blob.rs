//! Reads a browser's file a slice at a time, so that it is never held whole.

use std::io::{self, Read};

use cedant_study::internal::Source;
use js_sys::Uint8Array;
use web_sys::{Blob, FileReaderSync};

/// Slices start small, since most passes look only at the start of a file, and grow to this.
const LARGEST_SLICE: f64 = 8.0 * 1024.0 * 1024.0;

pub struct BlobSource(pub Blob);

struct Slices<'a> {
    blob: &'a Blob,
    /// Where the next slice starts. Files can be larger than a `usize` here.
    next: f64,
    slice: Uint8Array,
    used: u32,
}

impl Source for BlobSource {
    fn open(&self) -> io::Result<Box<dyn Read + '_>> {
        Ok(Box::new(Slices { blob: &self.0, next: 0.0, slice: Uint8Array::new_with_length(0), used: 0 }))
    }
}

impl Read for Slices<'_> {
    fn read(&mut self, buffer: &mut [u8]) -> io::Result<usize> {
        if self.used == self.slice.length() && self.next < self.blob.size() {
            let end = self.next + (2.0 * self.next).clamp(300_000.0, LARGEST_SLICE);
            let bytes = self
                .blob
                .slice_with_f64_and_f64(self.next, end)
                .and_then(|part| FileReaderSync::new()?.read_as_array_buffer(&part));
            let bytes = bytes
                .map_err(|_| io::Error::other("it has been moved or changed since it was opened. Open it again."))?;
            (self.slice, self.used, self.next) = (Uint8Array::new(&bytes), 0, end);
        }
        let count = buffer.len().min((self.slice.length() - self.used) as usize);
        self.slice.subarray(self.used, self.used + count as u32).copy_to(&mut buffer[..count]);
        self.used += count as u32;
        Ok(count)
    }
}
