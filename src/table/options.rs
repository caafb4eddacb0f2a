//! What a user can say about a table, on the command line or in a scene.

use std::fmt;
use std::str::FromStr;

/// How to read a table. The default works everything out from the file.
#[derive(Clone, Debug, Default, PartialEq)]
pub struct Options {
    /// The x column: a header, or a number from 1.
    pub x: Option<String>,
    /// The y columns, each of which becomes a series.
    pub y: Vec<String>,
    /// A workbook's sheet: a name, or a number from 1.
    pub sheet: Option<String>,
    /// How many rows to pass over before looking for the table.
    pub skip: usize,
    pub delimiter: Option<Delimiter>,
    pub decimal: Option<Decimal>,
    pub encoding: Option<Encoding>,
    pub date_order: Option<DateOrder>,
}

/// Names one of the [`Options`], so that a message can point to it.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Key {
    X,
    Y,
    Sheet,
    Skip,
    Delimiter,
    Decimal,
    Encoding,
    DateOrder,
}

impl Key {
    /// The key in a scene. The flag is the same with hyphens.
    pub fn name(self) -> &'static str {
        match self {
            Self::X => "x",
            Self::Y => "y",
            Self::Sheet => "sheet",
            Self::Skip => "skip",
            Self::Delimiter => "delimiter",
            Self::Decimal => "decimal",
            Self::Encoding => "encoding",
            Self::DateOrder => "date_order",
        }
    }
}

/// What parts the cells of a row.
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

/// The mark between a number's whole part and its fraction.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Decimal {
    /// 1,234.5
    Point,
    /// 1.234,5
    Comma,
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

/// The order of the parts of a date such as 01/02/03.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum DateOrder {
    Dmy,
    Mdy,
    Ymd,
}

impl FromStr for DateOrder {
    type Err = String;

    fn from_str(text: &str) -> Result<Self, String> {
        match text.to_ascii_lowercase().as_str() {
            "dmy" => Ok(Self::Dmy),
            "mdy" => Ok(Self::Mdy),
            "ymd" => Ok(Self::Ymd),
            _ => Err("the date order is dmy, mdy or ymd".into()),
        }
    }
}

impl fmt::Display for DateOrder {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str(match self {
            Self::Dmy => "dmy",
            Self::Mdy => "mdy",
            Self::Ymd => "ymd",
        })
    }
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
