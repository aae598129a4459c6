//! The command line's arguments.

use std::path::{Path, PathBuf};

use clap::{Args, Parser, Subcommand, ValueEnum};
use serde_json::{Value, json};

/// Prices catastrophe reinsurance, finds the best cover, and checks reports.
#[derive(Parser)]
#[command(name = "cedant", version)]
pub struct Cli {
    #[command(subcommand)]
    pub command: Command,
}

#[derive(Subcommand)]
pub enum Command {
    /// Runs a study, or a loss file as a study with no programme
    Run(Box<Run>),
    /// Recomputes a JSON or HTML report from the study inside it
    Verify { report: PathBuf },
    /// Recomputes the published tables of the five papers
    Papers {
        /// Shows only a line for each table that passes
        #[arg(long)]
        brief: bool,
    },
    /// Prints the JSON Schema of the study format
    Schema,
}

#[derive(Clone, Copy, ValueEnum)]
pub enum Output {
    Text,
    Json,
    Csv,
    Xlsx,
    Html,
    /// Each year's gross, ceded and net loss, as CSV
    Years,
    /// The programme as OED's ri_info.csv
    Oed,
}

#[derive(Args)]
pub struct Run {
    /// A study, a report or a loss file
    pub file: PathBuf,
    /// By default, what the ending of --out suggests, or else text
    #[arg(long, value_enum)]
    format: Option<Output>,
    /// Writes to this file, not to standard output
    #[arg(long, value_name = "PATH")]
    pub out: Option<PathBuf>,
    /// The quantile, TVaR and sd rules
    #[arg(long, value_parser = ["exact", "oasis"])]
    convention: Option<String>,
    /// Gives each event its mean loss, even where it has an sd and an exposure
    #[arg(long)]
    no_secondary_uncertainty: bool,
    /// Takes the programme from an OED ri_info.csv
    #[arg(long, value_name = "FILE")]
    pub treaties: Option<PathBuf>,
    /// The cedant.html that an HTML report carries, so that it can check itself
    #[arg(long, value_name = "FILE", env = "CEDANT_CALCULATOR")]
    pub calculator: Option<PathBuf>,

    /// How many years the table covers, those without a loss included
    #[arg(long, value_name = "N", help_heading = LOSS_FILE)]
    years: Option<u32>,
    /// Keeps the rows with this value; SampleId also takes mean and samples, and Loss names a loss column
    #[arg(long, value_name = "COLUMN=VALUE", value_parser = pair, help_heading = LOSS_FILE)]
    select: Vec<(String, String)>,
    /// Says what a column holds, such as Amount=loss
    #[arg(long, value_name = "HEADER=ROLE", value_parser = pair, help_heading = LOSS_FILE)]
    column: Vec<(String, String)>,
    /// For events without rates: the years that they occur in, or their rates
    #[arg(long, value_name = "FILE", help_heading = LOSS_FILE)]
    occurrence: Option<PathBuf>,
    /// Multiplies every amount of money
    #[arg(long, help_heading = LOSS_FILE)]
    scale: Option<f64>,
    /// The sheet of a workbook
    #[arg(long, value_name = "NAME", help_heading = LOSS_FILE)]
    sheet: Option<String>,
    /// The decimal mark
    #[arg(long, value_parser = ["point", "comma"], help_heading = LOSS_FILE)]
    decimal: Option<String>,
    /// The order of day and month in dates
    #[arg(long, value_parser = ["day_first", "month_first"], help_heading = LOSS_FILE)]
    date_order: Option<String>,
    /// What one row is
    #[arg(long, value_parser = ["events", "occurrences", "year_totals", "return_periods"], help_heading = LOSS_FILE)]
    layout: Option<String>,
    /// What a return-period table describes
    #[arg(long, value_parser = ["oep", "aep"], help_heading = LOSS_FILE)]
    curve: Option<String>,
}

const LOSS_FILE: &str = "Reading a loss file";

fn pair(text: &str) -> Result<(String, String), &'static str> {
    text.split_once('=')
        .map(|(name, value)| (name.trim().into(), value.trim().into()))
        .ok_or("it needs an = between a column and a value")
}

impl Run {
    pub fn output(&self) -> Output {
        let ending = self.out.as_ref().and_then(|path| Output::from_str(path.extension()?.to_str()?, true).ok());
        self.format.or(ending).unwrap_or(Output::Text)
    }

    /// Writes the options into the study, which is in `folder`.
    pub fn apply(&self, study: &mut Value, folder: &Path) -> Result<(), String> {
        if !study.is_object() {
            return Err("the report holds no study".into());
        }
        if let Some(convention) = &self.convention {
            study["convention"] = json!(convention);
        }
        if self.no_secondary_uncertainty {
            study["secondary_uncertainty"] = false.into();
        }
        if self.scale.is_some_and(|scale| !scale.is_finite()) {
            return Err("--scale must be a finite number".into());
        }
        let absolute = |path: &Path| std::path::absolute(Path::new(".").join(path)).unwrap_or_else(|_| path.into());
        let occurrence = self
            .occurrence
            .as_deref()
            .map(absolute)
            .map(|path| path.strip_prefix(absolute(folder)).unwrap_or(&path).to_string_lossy().into_owned());
        let given = json!({
            "years": self.years, "occurrence": occurrence, "scale": self.scale, "sheet": self.sheet,
            "decimal": self.decimal, "date_order": self.date_order, "layout": self.layout, "curve": self.curve,
        });
        let plain = given
            .as_object()
            .into_iter()
            .flatten()
            .filter(|(_, value)| !value.is_null())
            .map(|(field, value)| (field.as_str(), None, value.clone()));
        let keyed = [("select", &self.select), ("columns", &self.column)]
            .into_iter()
            .flat_map(|(field, pairs)| pairs.iter().map(move |(key, value)| (field, Some(key), json!(value))));
        for (field, key, value) in plain.chain(keyed) {
            if study["losses"]["kind"] != "file" {
                return Err(format!("`{field}` is for a study whose losses are one file, and this one's are not"));
            }
            match (key, &mut study["losses"][field]) {
                (Some(key), options @ (Value::Null | Value::Object(_))) => options[key] = value,
                (_, option) => *option = value,
            }
        }
        Ok(())
    }
}
