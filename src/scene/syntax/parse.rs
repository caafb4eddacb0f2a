//! Builds the tree. The `ron` crate reads the text, and since serde reports neither places nor
//! the names of records, a cursor follows along behind it to note them.

use std::fmt;

use serde::de::{self, DeserializeSeed, Deserializer, MapAccess, SeqAccess, Visitor};

use super::scan::{skip_trivia, string_length};
use super::{Item, Key, Kind, Node, diagnose};
use crate::scene::error::Fault;
use crate::scene::limits;

/// Reads a whole RON document.
pub fn parse(source: &str) -> Result<Node, Fault> {
    let options = ron::Options::default().with_recursion_limit(8 * limits::NESTING);
    let mut ron = ron::Deserializer::from_str_with_options(source, &options)
        .map_err(|error| Fault::new(0..0, error.code.to_string()))?;
    let mut cursor = Cursor {
        source,
        at: source.len() - ron.remainder().len(),
        open: Vec::new(),
        fault: None,
    };
    let tree = (&mut cursor).deserialize(&mut ron);
    tree.and_then(|tree| ron.end().map(|()| tree))
        .map_err(|error| {
            let stopped = source.len() - ron.remainder().len();
            (cursor.fault.take()).unwrap_or_else(|| {
                diagnose::fault(source, cursor.at, stopped, &cursor.open, &error)
            })
        })
}

struct Cursor<'a> {
    source: &'a str,
    /// The end of the last thing that was read.
    at: usize,
    /// Where the brackets are that have yet to close.
    open: Vec<usize>,
    fault: Option<Fault>,
}

impl<'a> Cursor<'a> {
    fn rest(&self) -> &'a str {
        self.source.get(self.at..).unwrap_or_default()
    }

    /// Passes over the comma or colon before a value.
    fn advance(&mut self) {
        self.at = skip_trivia(self.source, self.at);
        if self.rest().starts_with([',', ':']) {
            self.at = skip_trivia(self.source, self.at + 1);
        }
    }

    /// Passes over a number or a name.
    fn word(&mut self) -> &'a str {
        let rest = self.rest();
        let end = rest.find(|c: char| !(c.is_alphanumeric() || "_+-.#".contains(c)));
        let word = &rest[..end.unwrap_or(rest.len())];
        self.at += word.len();
        word
    }

    fn refuse<E: de::Error>(&mut self, start: usize, text: &str, help: &str) -> E {
        self.fault = Some(Fault::new(start..self.at, text).help(help));
        E::custom(text)
    }

    fn refuse_range<E: de::Error>(&mut self, start: usize) -> E {
        self.refuse(start, "a scene has no `..`", "write a range as `(0, 1)`")
    }

    /// Passes over a name and an opening bracket, and returns them.
    fn enter<E: de::Error>(&mut self) -> Result<(Box<str>, char), E> {
        let start = self.at;
        let name = self.word();
        let bracket_at = skip_trivia(self.source, self.at);
        let Some(bracket @ ('(' | '[' | '{')) = self.source[bracket_at..].chars().next() else {
            return Err(self.refuse_range(start));
        };
        self.at = bracket_at + 1;
        self.open.push(bracket_at);
        if self.open.len() > limits::NESTING {
            let text = format!("brackets nest at most {} deep", limits::NESTING);
            return Err(self.refuse(start, &text, "put fewer groups inside one another"));
        }
        Ok((name.into(), bracket))
    }

    /// Passes over the bracket that closes the last one opened.
    fn close<E: de::Error>(&mut self, bracket: char) -> Result<(), E> {
        let last = self.at;
        self.advance();
        if !self.rest().starts_with(diagnose::closer(bracket)) {
            self.at = last;
            return Err(E::custom("a bracket is not closed"));
        }
        self.at += 1;
        self.open.pop();
        Ok(())
    }

    fn number<E: de::Error>(&mut self, value: f64) -> Result<Kind, E> {
        let start = self.at;
        self.word();
        if value.is_finite() {
            Ok(Kind::Number(value))
        } else {
            let help = "write a number between -1e308 and 1e308";
            Err(self.refuse(start, "this number is not finite", help))
        }
    }
}

impl<'de> DeserializeSeed<'de> for &mut Cursor<'_> {
    type Value = Node;

    fn deserialize<D: Deserializer<'de>>(self, ron: D) -> Result<Node, D::Error> {
        self.advance();
        let start = self.at;
        let kind = ron.deserialize_any(&mut *self)?;
        Ok(Node {
            kind,
            span: start..self.at,
        })
    }
}

impl<'de> Visitor<'de> for &mut Cursor<'_> {
    type Value = Kind;

    fn expecting(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str("a number, a name, a text in double quotes, or brackets")
    }

    fn visit_bool<E: de::Error>(self, flag: bool) -> Result<Kind, E> {
        self.word();
        Ok(Kind::Flag(flag))
    }

    fn visit_i64<E: de::Error>(self, value: i64) -> Result<Kind, E> {
        self.number(value as f64)
    }

    fn visit_u64<E: de::Error>(self, value: u64) -> Result<Kind, E> {
        self.number(value as f64)
    }

    fn visit_f64<E: de::Error>(self, value: f64) -> Result<Kind, E> {
        self.number(value)
    }

    fn visit_char<E: de::Error>(self, _: char) -> Result<Kind, E> {
        Err(self.refuse(
            self.at,
            "a text is in single quotes",
            "use double quotes: \"…\"",
        ))
    }

    /// Also called for the unquoted keys of a record.
    fn visit_str<E: de::Error>(self, text: &str) -> Result<Kind, E> {
        let start = self.at;
        match string_length(self.rest()) {
            Some(length) => self.at += length,
            None => {
                // `ron` reads a range as a record, whose keys it makes up.
                if self.word().trim_start_matches("r#") != text {
                    return Err(self.refuse_range(start));
                }
            }
        }
        if diagnose::has_latex_taken_for_an_escape(&self.source[start..self.at]) {
            return Err(self.refuse(start, diagnose::BACKSLASH, diagnose::BACKSLASH_HELP));
        }
        // A text that runs over several lines is the same whatever the file's line ends.
        Ok(Kind::Text(text.replace("\r\n", "\n")))
    }

    fn visit_none<E: de::Error>(self) -> Result<Kind, E> {
        Ok(Kind::Record(self.word().into(), Vec::new()))
    }

    fn visit_some<D: Deserializer<'de>>(self, _: D) -> Result<Kind, D::Error> {
        let start = self.at;
        self.word();
        Err(self.refuse(
            start,
            "a scene has no `Some(…)`",
            "write the value by itself",
        ))
    }

    fn visit_unit<E: de::Error>(self) -> Result<Kind, E> {
        if self.rest().starts_with("()") {
            self.at += 2;
            return Ok(Kind::Record("".into(), Vec::new()));
        }
        Ok(Kind::Record(self.word().into(), Vec::new()))
    }

    fn visit_seq<A: SeqAccess<'de>>(self, mut access: A) -> Result<Kind, A::Error> {
        let (name, bracket) = self.enter()?;
        let mut items = Vec::new();
        while let Some(value) = access.next_element_seed(&mut *self)? {
            items.push(Item { key: None, value });
        }
        items.shrink_to_fit();
        self.close(bracket)?;
        Ok(match bracket {
            '[' => Kind::List(items),
            _ => Kind::Record(name, items),
        })
    }

    fn visit_map<A: MapAccess<'de>>(self, mut access: A) -> Result<Kind, A::Error> {
        let (name, bracket) = self.enter()?;
        let mut items = Vec::new();
        while let Some(Node { kind, span }) = access.next_key_seed(&mut *self)? {
            let name = match kind {
                Kind::Text(name) => name,
                Kind::Number(number) => number.to_string(),
                _ => {
                    let help = "write it as `\"name\": …`";
                    return Err(self.refuse(span.start, "this name needs double quotes", help));
                }
            };
            let key = Some(Box::new(Key { name, span }));
            let value = access.next_value_seed(&mut *self)?;
            items.push(Item { key, value });
        }
        self.close(bracket)?;
        Ok(match bracket {
            '{' => Kind::Map(items),
            _ => Kind::Record(name, items),
        })
    }
}
