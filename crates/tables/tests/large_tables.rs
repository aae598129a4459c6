//! Plain, ordered year tables take shortcuts. These hold the shortcuts against the general routes.

use cedant_core::{
    losses::Years,
    numeric::{Generator, Stream, generator},
};
use cedant_tables::{Combine, File, Losses, Notes, Reader, TableFile, Uncertainty};
use rand::{RngExt, seq::IndexedRandom};

const YEARS: u32 = 2_000;

fn read(lines: impl Iterator<Item = String>, line_end: &str) -> (Result<Years, String>, u64, Vec<String>) {
    let text: String = lines.map(|line| line + line_end).collect();
    let options = TableFile { years: Some(YEARS), scale: Some(1000.0), ..TableFile::default() };
    let (mut reader, mut notes) = (Reader::default(), Notes::default());
    let added = reader.add(File { name: "t", source: &text }, None, &options, &mut notes);
    let uncertainty = Uncertainty { on: false, seed: 1 };
    let years = match added.and_then(|()| reader.finish(Combine::Independent, uncertainty, &mut notes.warnings)) {
        Ok(Losses::Years { years, .. }) => Ok(years),
        Ok(Losses::Events { .. }) => panic!("not a year table"),
        Err(error) => Err(error.to_string()),
    };
    (years, notes.rows_read, notes.warnings)
}

fn table(generator: &mut Generator, rows_a_year: u32) -> Vec<Vec<String>> {
    let header = ["Peril", "Year", "Weight", "EventId", "Day", "SummaryId", "Loss"];
    let rows = (0..YEARS * rows_a_year).map(|row| {
        let (year, day) = (1 + row / rows_a_year, 1 + row % rows_a_year / 2);
        let loss = format!("{:.*}", generator.random_range(0..12), generator.random_range(0.0..1e5));
        format!("Wind,{year},0.0005,{},{day},1,{loss}", generator.random_range(0..1_000_000_000))
    });
    [header.join(",")].into_iter().chain(rows).map(|row| row.split(',').map(String::from).collect()).collect()
}

#[test]
fn blocks_give_the_figures_warnings_and_errors_that_rows_give() {
    let oddities = ["", " 7", "7 ", "-1", "Total", "1e2", "2", "7.5", "x", "1,2", "1e31", "5%", "1234567890", "7.0"];
    let (mut generator, mut refused) = (generator(1, Stream::Years), 0);
    for (column, oddity) in (0..7).flat_map(|column| oddities.map(|oddity| (column, oddity))) {
        let mut table = table(&mut generator, 2);
        table[generator.random_range(2_000..4_000)][column] = oddity.into();
        let line_end = ["\n", "\r\n"].choose(&mut generator).unwrap();
        let plain = read(table.iter().map(|row| row.join(",")), line_end);
        // A quotation mark keeps a row out of any block.
        let quoted = table.iter().map(|row| format!("\"\"{}", row.join(",")));
        assert!(plain == read(quoted, line_end), "{oddity:?} in column {column}");
        refused += usize::from(plain.0.is_err());
    }
    assert!((30..70).contains(&refused), "{refused}");
}

#[test]
fn the_order_of_the_years_changes_nothing() {
    let mut table = table(&mut generator(2, Stream::Years), 35);
    for repeated in [false, true] {
        if repeated {
            // These two rows share a year and a day, and lie in different pieces of a column.
            table[65_537][3] = table[65_536][3].clone();
            table[65_537][4] = table[65_536][4].clone();
        }
        let forwards = read(table.iter().map(|row| row.join(",")), "\n");
        let backwards = table[..1].iter().chain(table[1..].chunks(35).rev().flatten());
        assert!(forwards == read(backwards.map(|row| row.join(",")), "\n"));
        assert_eq!(forwards.0.unwrap().occurrences(), 70_000 - usize::from(repeated));
    }
}
