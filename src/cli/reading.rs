//! The flags that say how an input becomes a scene.

use clap::Args;

use super::output::warn;
use super::parse;
use crate::curve::{Method, Parameter, Settings, Value};
use crate::scene::Logarithms;
use crate::table::{self, DateOrder, Decimal, Delimiter, Encoding, Key, Repeats};
use crate::work::Bound;

/// How an input becomes a scene.
#[derive(Args, Clone, Default, PartialEq)]
pub struct Reading {
    /// Set a scene's parameter or, on a table, the method's; repeat for more
    #[arg(long, value_name = "KEY=VALUE", value_parser = parse::assignment)]
    pub set: Vec<(String, String)>,
    /// The method, from `fairline methods` [default: shape-cubic, or quartic if x turns back]
    #[arg(long, value_name = "NAME", value_parser = parse::MethodName, hide_possible_values = true, help_heading = "Tables")]
    pub method: Option<&'static Method>,
    /// Fit in the logarithms of x, y or xy, in which a power law or an exponential is straight
    #[arg(long, value_name = "AXES")]
    pub fit_log: Option<Logarithms>,
    /// Refuse what needs more memory than this, or `none` for no bound [default: 1.5; none on a table]
    #[arg(long, value_name = "GB", value_parser = parse::bound, allow_hyphen_values = true)]
    pub max_memory: Option<Bound>,
    /// The x column, by its header or its number from 1; year,month and the like make a date, and "#row" numbers the rows
    #[arg(long, value_name = "COLUMN", help_heading = "Tables")]
    pub x: Option<String>,
    /// The y column; repeat for several curves
    #[arg(long, value_name = "COLUMN", help_heading = "Tables")]
    pub y: Vec<String>,
    /// Make a curve for each value of this column
    #[arg(long, value_name = "COLUMN", help_heading = "Tables")]
    pub by: Option<String>,
    /// Only this group, block or pair of columns
    #[arg(long, value_name = "NAME", help_heading = "Tables")]
    pub group: Option<String>,
    /// A row of a wide table, whose header holds x; repeat for several curves
    #[arg(long, value_name = "NAME", help_heading = "Tables")]
    pub row: Vec<String>,
    /// Make one point of the rows with the same x: mean, median, first or last
    #[arg(long, value_name = "HOW", help_heading = "Tables")]
    pub repeats: Option<Repeats>,
    /// A value that means "none", such as -999; repeat for more
    #[arg(
        long,
        value_name = "VALUE",
        allow_hyphen_values = true,
        help_heading = "Tables"
    )]
    pub missing: Vec<String>,
    /// A workbook's sheet, by its name or its number from 1
    #[arg(long, value_name = "NAME", help_heading = "Tables")]
    pub sheet: Option<String>,
    /// Pass over this many lines at the top
    #[arg(long, value_name = "LINES", help_heading = "Tables")]
    pub skip: Option<usize>,
    /// What parts the cells: comma, semicolon, tab, space or a punctuation mark
    #[arg(long, value_name = "MARK", help_heading = "Tables")]
    pub delimiter: Option<Delimiter>,
    /// The decimal mark: point or comma
    #[arg(long, value_name = "MARK", help_heading = "Tables")]
    pub decimal: Option<Decimal>,
    /// The code page of a text that is not Unicode, such as windows-1251
    #[arg(long, value_name = "NAME", help_heading = "Tables")]
    pub encoding: Option<Encoding>,
    /// How to read a date such as 01/02/03: dmy, mdy or ymd
    #[arg(long, value_name = "ORDER", help_heading = "Tables")]
    pub date_order: Option<DateOrder>,
}

impl Reading {
    /// The first flag given that only a table takes.
    pub fn table_flag(&self) -> Option<String> {
        let options = self.options();
        let is_given =
            |&key: &Key| !options.get(key).is_empty() || (key == Key::Skip && self.skip.is_some());
        let method = self.method.map(|_| "--method".to_owned());
        method.or(Key::ALL.into_iter().find(is_given).map(Key::flag))
    }

    pub fn options(&self) -> table::Options {
        table::Options {
            x: self.x.clone(),
            y: self.y.clone(),
            by: self.by.clone(),
            group: self.group.clone(),
            row: self.row.clone(),
            repeats: self.repeats,
            missing: self.missing.clone(),
            sheet: self.sheet.clone(),
            skip: self.skip.unwrap_or(0),
            delimiter: self.delimiter,
            decimal: self.decimal,
            encoding: self.encoding,
            date_order: self.date_order,
            one_series: false,
        }
    }

    /// `--set` as a method's settings, checked before a long read if the method is known.
    pub fn settings(&self) -> Result<Settings, String> {
        let mut settings = Settings::new();
        for (key, value) in &self.set {
            let value: Value = value
                .parse()
                .map_err(|error| format!("--set {key}: {error}"))?;
            let parameter = self.method.and_then(|method| method.parameter(key).ok());
            if parameter.is_some_and(Parameter::takes_several) {
                settings.append(key, value);
                continue;
            }
            if let Some(earlier) = settings.get(key).filter(|earlier| **earlier != value) {
                warn(format_args!(
                    "--set {key}={value} replaces the earlier {key}={earlier}"
                ));
            }
            settings.set(key, value);
        }
        if let Some(method) = self.method {
            method
                .validate(&settings)
                .map_err(|error| format!("--set: {error}"))?;
        }
        Ok(settings)
    }
}
