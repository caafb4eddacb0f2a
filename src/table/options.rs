//! What a user can say about a table, on the command line or in a scene.

use std::fmt;
use std::str::FromStr;

/// Given for x or y, this stands for a column that numbers the rows of data from 1.
pub(super) const ROW_KEY: &str = "#row";

/// The choices in reading a table. The default works everything out from the file.
#[derive(Clone, Debug, Default, PartialEq)]
pub struct Options {
    /// The x column: a header, or a number from 1. Several, parted by commas, make a date.
    pub x: Option<String>,
    /// The y columns, each of which becomes a series.
    pub y: Vec<String>,
    /// A column whose every value gets a series of its own.
    pub by: Option<String>,
    /// The one group, block or pair of columns to read.
    pub group: Option<String>,
    /// The rows of a wide table, each of which becomes a series.
    pub row: Vec<String>,
    pub repeats: Option<Repeats>,
    /// A cell that holds one of these has no value, as with the usual words.
    pub missing: Vec<String>,
    /// A workbook's sheet: a name, or a number from 1.
    pub sheet: Option<String>,
    /// This many rows are passed over before looking for the table.
    pub skip: usize,
    pub delimiter: Option<Delimiter>,
    pub decimal: Option<Decimal>,
    pub encoding: Option<Encoding>,
    pub date_order: Option<DateOrder>,
    /// The caller has room for one series, as a scene's data set has. Blocks and pairs of columns
    /// then stay as they are, unless `group` chooses one.
    pub one_series: bool,
}

impl Options {
    /// Whether the rows' numbers are x or y, so that one column of values makes a table.
    pub(super) fn numbers_rows(&self) -> bool {
        let mut columns = self.x.iter().chain(&self.y);
        columns.any(|name| name.trim().eq_ignore_ascii_case(ROW_KEY))
    }

    /// The values of an option, as a user would write them. There are none if it is not given.
    pub fn get(&self, key: Key) -> Vec<String> {
        fn texts<T: ToString>(values: impl IntoIterator<Item = T>) -> Vec<String> {
            values.into_iter().map(|value| value.to_string()).collect()
        }
        match key {
            Key::X => texts(&self.x),
            Key::Y => texts(&self.y),
            Key::By => texts(&self.by),
            Key::Group => texts(&self.group),
            Key::Row => texts(&self.row),
            Key::Repeats => texts(self.repeats),
            Key::Missing => texts(&self.missing),
            Key::Sheet => texts(&self.sheet),
            Key::Skip => texts(Some(self.skip).filter(|&lines| lines > 0)),
            Key::Delimiter => texts(self.delimiter),
            Key::Decimal => texts(self.decimal),
            Key::Encoding => texts(self.encoding),
            Key::DateOrder => texts(self.date_order),
        }
    }

    /// Replaces the values of an option. One that takes a single value keeps the last.
    pub fn set(&mut self, key: Key, values: &[String]) -> Result<(), String> {
        fn last<T: FromStr<Err = String>>(values: &[String]) -> Result<Option<T>, String> {
            values.last().map(|text| text.parse()).transpose()
        }
        match key {
            Key::X => self.x = values.last().cloned(),
            Key::Y => self.y = values.to_vec(),
            Key::By => self.by = values.last().cloned(),
            Key::Group => self.group = values.last().cloned(),
            Key::Row => self.row = values.to_vec(),
            Key::Repeats => self.repeats = last(values)?,
            Key::Missing => self.missing = values.to_vec(),
            Key::Sheet => self.sheet = values.last().cloned(),
            Key::Skip => {
                let lines = values.last().map_or(Ok(0), |text| text.parse());
                self.skip = lines.map_err(|_| "the lines to skip are a whole number")?;
            }
            Key::Delimiter => self.delimiter = last(values)?,
            Key::Decimal => self.decimal = last(values)?,
            Key::Encoding => self.encoding = last(values)?,
            Key::DateOrder => self.date_order = last(values)?,
        }
        Ok(())
    }
}

/// Declares an enum whose every variant is written as one word. One that has a complaint after
/// `else` can also be parsed from that word, in any letter case.
macro_rules! spelt {
    (
        $(#[$doc:meta])* $name:ident { $($(#[$about:meta])* $variant:ident = $word:literal,)+ }
        $(else $complaint:literal)?
    ) => {
        $(#[$doc])*
        #[derive(Clone, Copy, Debug, PartialEq, Eq)]
        pub enum $name {
            $($(#[$about])* $variant,)+
        }

        impl $name {
            pub const ALL: [Self; [$($word),+].len()] = [$(Self::$variant),+];

            /// The word by which a scene or the command line gives it.
            pub fn name(self) -> &'static str {
                [$($word),+][self as usize]
            }
        }

        impl fmt::Display for $name {
            fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
                f.write_str(self.name())
            }
        }

        $(impl FromStr for $name {
            type Err = String;

            fn from_str(text: &str) -> Result<Self, String> {
                let is_named = |value: &Self| value.name().eq_ignore_ascii_case(text);
                Ok(Self::ALL.into_iter().find(is_named).ok_or($complaint)?)
            }
        })?
    };
}

spelt! {
    /// Names one of the [`Options`], so that a message, a scene or a control can point to it.
    Key {
        X = "x",
        Y = "y",
        By = "by",
        Group = "group",
        Row = "row",
        Repeats = "repeats",
        Missing = "missing",
        Sheet = "sheet",
        Skip = "skip",
        Delimiter = "delimiter",
        Decimal = "decimal",
        Encoding = "encoding",
        DateOrder = "date_order",
    }
}

impl Key {
    /// The flag on the command line.
    pub fn flag(self) -> String {
        format!("--{}", self.name().replace('_', "-"))
    }
}

spelt! {
    /// The way in which rows with the same x become one point.
    Repeats {
        Mean = "mean",
        Median = "median",
        First = "first",
        Last = "last",
    } else "rows with the same x give their mean, median, first or last"
}

/// The mark or the space that parts the cells of a row.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Delimiter {
    /// One ASCII character.
    Byte(u8),
    /// Any run of spaces and tabs.
    Spaces,
}

impl FromStr for Delimiter {
    type Err = String;

    fn from_str(text: &str) -> Result<Self, String> {
        match text.to_ascii_lowercase().as_bytes() {
            b"comma" => Ok(Self::Byte(b',')),
            b"semicolon" => Ok(Self::Byte(b';')),
            b"tab" | b"\\t" => Ok(Self::Byte(b'\t')),
            b"space" | b" " => Ok(Self::Spaces),
            &[byte] if byte == b'\t' || (byte.is_ascii_punctuation() && byte != b'"') => {
                Ok(Self::Byte(byte))
            }
            _ => Err("a delimiter is comma, semicolon, tab, space or one punctuation mark".into()),
        }
    }
}

impl fmt::Display for Delimiter {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match *self {
            Self::Spaces => f.write_str("space"),
            Self::Byte(b'\t') => f.write_str("tab"),
            Self::Byte(byte) => write!(f, "{}", char::from(byte)),
        }
    }
}

spelt! {
    /// The mark between a number's whole part and its fraction.
    Decimal {
        /// Numbers are written as 1,234.5.
        Point = "point",
        /// Numbers are written as 1.234,5.
        Comma = "comma",
    }
}

impl FromStr for Decimal {
    type Err = String;

    fn from_str(text: &str) -> Result<Self, String> {
        match text.to_ascii_lowercase().as_str() {
            "point" | "dot" | "." => Ok(Self::Point),
            "comma" | "," => Ok(Self::Comma),
            _ => Err("the decimal mark is point or comma".into()),
        }
    }
}

spelt! {
    /// The order of the parts of a date such as 01/02/03.
    DateOrder {
        Dmy = "dmy",
        Mdy = "mdy",
        Ymd = "ymd",
    } else "the date order is dmy, mdy or ymd"
}

/// A character encoding, by any of its names in the WHATWG Encoding Standard.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Encoding(pub(super) &'static encoding_rs::Encoding);

impl FromStr for Encoding {
    type Err = String;

    fn from_str(text: &str) -> Result<Self, String> {
        let label = text.trim().to_ascii_lowercase();
        // The names that Python and Windows use, where the standard lacks them.
        let label = match label.as_str() {
            "latin-1" => "latin1",
            "cp932" => "shift_jis",
            "cp936" => "gbk",
            "cp949" => "euc-kr",
            "cp950" => "big5",
            "mac-roman" | "macroman" | "mac_roman" => "macintosh",
            "utf16" => "utf-16",
            "utf-8-sig" => "utf-8",
            other => other,
        };
        encoding_rs::Encoding::for_label_no_replacement(label.as_bytes())
            .map(Self)
            .ok_or_else(|| {
                "an encoding is a name such as utf-8, utf-16, windows-1252, windows-1251, gbk or \
                 shift_jis"
                    .into()
            })
    }
}

impl fmt::Display for Encoding {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str(&self.0.name().to_ascii_lowercase())
    }
}
