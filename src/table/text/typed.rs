//! Tables that are typed by hand or copied from a serial monitor, made into ordinary text with the same lines.

use std::borrow::Cow;

use crate::table::cell::value::CellKind;
use crate::table::{Decimal, Delimiter, Options};

/// This many bytes of a text are looked at to decide.
const GLANCE: usize = 4096;

pub fn normalise<'a>(mut text: Cow<'a, str>, options: &Options) -> Cow<'a, str> {
    let top = |text: &str| text[..text.floor_char_boundary(GLANCE)].to_owned();
    // A Chinese or Japanese keyboard types full-width commas.
    if top(&text).contains('，') && !top(&text).contains([',', ';', '\t']) {
        text = text.replace('，', ",").into();
    }
    if top(&text)
        .split(['\n', '\r'])
        .filter_map(bare_point)
        .count()
        >= 2
    {
        text = rewrite_lines(&text, |line| bare_point(line).map(String::from)).into();
    }
    // A board prints decimal points, so its commas part values, and the monitor's arrow does too.
    let may_have_commas = options.decimal != Some(Decimal::Comma)
        && options
            .delimiter
            .is_none_or(|given| given == Delimiter::Byte(b','));
    let lists_values = |(_, values): (&str, &str)| {
        values.contains(',')
            && values
                .split(',')
                .all(|value| value.trim().parse::<f64>().is_ok())
    };
    let glance = top(&text);
    let stamped = || glance.split(['\n', '\r']).filter_map(stamped_line);
    if may_have_commas
        && 2 * stamped().filter(|&line| lists_values(line)).count() > stamped().count()
    {
        let with_comma =
            |line: &str| stamped_line(line).map(|(time, rest)| format!("{time},{rest}"));
        text = rewrite_lines(&text, with_comma).into();
    }
    text
}

/// Replaces each line for which `rewrite` gives another.
fn rewrite_lines(text: &str, rewrite: impl Fn(&str) -> Option<String>) -> String {
    let mut rewritten = String::with_capacity(text.len());
    for line in text.split_inclusive(['\n', '\r']) {
        let content = line.trim_end_matches(['\n', '\r']);
        rewritten.push_str(rewrite(content).as_deref().unwrap_or(content));
        rewritten.push_str(&line[content.len()..]);
    }
    rewritten
}

/// The time and the rest of a serial monitor's line, such as `08:25:19.592 -> 512,41`.
fn stamped_line(line: &str) -> Option<(&str, &str)> {
    let (time, rest) = line.split_once(" -> ").or_else(|| line.split_once(" > "))?;
    matches!(CellKind::of(time.trim()), CellKind::Clock | CellKind::Date).then_some((time, rest))
}

/// The inside of a line such as `(1, 2)` or `[1, 2],`.
fn bare_point(line: &str) -> Option<&str> {
    let line = line.trim().trim_end_matches(',');
    let inner = line.strip_prefix(['(', '['])?.strip_suffix([')', ']'])?;
    (inner.contains([',', ';']) && !inner.contains(['(', ')', '[', ']'])).then_some(inner)
}
