//! Tables typed in ways that no program writes, made into ordinary text with the same lines.

use std::borrow::Cow;

/// How much of a text is looked at to decide.
const GLANCE: usize = 4096;

pub fn normalise(text: Cow<'_, str>) -> Cow<'_, str> {
    let top = |text: &str| text[..text.floor_char_boundary(GLANCE)].to_owned();
    let mut text = text;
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
        let mut bare = String::with_capacity(text.len());
        for line in text.split_inclusive(['\n', '\r']) {
            let content = line.trim_end_matches(['\n', '\r']);
            bare.push_str(bare_point(content).unwrap_or(content));
            bare.push_str(&line[content.len()..]);
        }
        text = bare.into();
    }
    text
}

/// What is inside a line such as `(1, 2)` or `[1, 2],`.
fn bare_point(line: &str) -> Option<&str> {
    let line = line.trim().trim_end_matches(',');
    let inner = line.strip_prefix(['(', '['])?.strip_suffix([')', ']'])?;
    (inner.contains([',', ';']) && !inner.contains(['(', ')', '[', ']'])).then_some(inner)
}
