//! Splits delimited text into records, each with its line number.

use std::{
    borrow::Cow,
    io::{BufRead, BufReader},
};

use csv_core::ReadRecordResult;

use crate::{
    container::Stream,
    error::{Read, bad},
};

const MAX_RECORD_BYTES: usize = 1 << 20;

#[derive(Debug, Clone, Default)]
pub struct Record {
    bytes: Vec<u8>,
    ends: Vec<usize>,
    width: usize,
    pub line: u64,
    /// Whether a quoted cell holds a line break.
    pub multiline: bool,
}

/// UTF-8 if it can be, and otherwise the Western Windows code page.
pub fn decode(bytes: &[u8]) -> Cow<'_, str> {
    std::str::from_utf8(bytes)
        .map_or_else(|_| encoding_rs::WINDOWS_1252.decode_without_bom_handling(bytes).0, Cow::Borrowed)
}

impl Record {
    pub fn width(&self) -> usize {
        self.width
    }

    /// A cell without surrounding spaces. One past the end is empty.
    #[inline]
    pub fn cell(&self, column: usize) -> &[u8] {
        match column {
            _ if column >= self.width => &[],
            0 => self.bytes[..self.ends[0]].trim_ascii(),
            _ => self.bytes[self.ends[column - 1]..self.ends[column]].trim_ascii(),
        }
    }

    pub fn text(&self, column: usize) -> String {
        decode(self.cell(column))
            .trim_matches(|c: char| c.is_whitespace() || c == '\u{feff}' || c == '\u{200b}')
            .to_owned()
    }

    pub fn cells(&self) -> impl Iterator<Item = &[u8]> {
        (0..self.width).map(|column| self.cell(column))
    }

    pub fn texts(&self) -> Vec<String> {
        (0..self.width).map(|column| self.text(column)).collect()
    }
}

pub struct Records<'a> {
    input: BufReader<Stream<'a>>,
    parser: csv_core::Reader,
    /// Lines that ended in a lone carriage return, which the parser does not count.
    returns: u64,
    after_return: bool,
}

impl<'a> Records<'a> {
    pub fn new(stream: Stream<'a>, delimiter: u8) -> Self {
        let parser = csv_core::ReaderBuilder::new().delimiter(delimiter).build();
        Self { input: BufReader::with_capacity(1 << 20, stream), parser, returns: 0, after_return: false }
    }

    /// Passes over line ends, so that the next record starts on the current line.
    fn skip_line_ends(&mut self) -> Read<()> {
        loop {
            let next = self.input.fill_buf()?.first().copied();
            self.returns += u64::from(self.after_return && next != Some(b'\n'));
            self.after_return = next == Some(b'\r');
            match next {
                Some(b'\n') => self.parser.set_line(self.parser.line() + 1),
                Some(b'\r') => {}
                _ => return Ok(()),
            }
            self.input.consume(1);
        }
    }

    /// Reads the next record into `record`. False at the end.
    pub fn next(&mut self, record: &mut Record) -> Read<bool> {
        self.skip_line_ends()?;
        let first_line = self.parser.line();
        (record.line, record.width) = (first_line + self.returns, 0);
        let mut length = 0;
        loop {
            let input = self.input.fill_buf()?;
            let (result, read, written, cells) =
                self.parser.read_record(input, &mut record.bytes[length..], &mut record.ends[record.width..]);
            let last = read.checked_sub(1).map(|last| input[last]);
            self.input.consume(read);
            (length, record.width) = (length + written, record.width + cells);
            match result {
                _ if length + record.width > MAX_RECORD_BYTES => {
                    return bad(format!("line {} is longer than 1 MiB. Is a quotation mark left open?", record.line));
                }
                ReadRecordResult::InputEmpty => {}
                ReadRecordResult::OutputFull => record.bytes.resize(2 * length + 256, 0),
                ReadRecordResult::OutputEndsFull => record.ends.resize(2 * record.width + 16, 0),
                ReadRecordResult::End => return Ok(false),
                ReadRecordResult::Record => {
                    self.after_return = last == Some(b'\r');
                    record.multiline = self.parser.line() > first_line + u64::from(last == Some(b'\n'));
                    return Ok(true);
                }
            }
        }
    }
}
