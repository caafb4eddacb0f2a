//! Adds and removes entries between hand-written brackets, keeping the author's layout and
//! comments.

use super::form::Entry;
use crate::scene::syntax::{Node, skip_trivia};

/// One entry of the rewritten brackets.
pub enum Slot<'a> {
    /// The item at this index stays, with this text for its value.
    Kept(usize, String),
    New(&'a Entry),
}

/// An item with what surrounds it.
struct WrittenItem<'a> {
    /// White space and comments since the item before.
    lead: &'a str,
    /// Its key and colon.
    key: &'a str,
    before_comma: &'a str,
    has_comma: bool,
    /// A `//` comment on the rest of its line, with the space before it.
    trailing_comment: &'a str,
}

/// The indentation of the line that holds `at`, and the column of `at`.
pub fn position(source: &str, at: usize) -> (&str, usize) {
    let line = &source[source[..at].rfind('\n').map_or(0, |newline| newline + 1)..at];
    (&line[..line.len() - line.trim_start().len()], line.len())
}

/// Splits brackets that hold something into their opening, their items and their ending.
fn split<'a>(source: &'a str, node: &Node) -> (&'a str, Vec<WrittenItem<'a>>, &'a str) {
    let name = source[node.span.clone()]
        .find(|c: char| !c.is_alphanumeric())
        .unwrap_or(0);
    let inside = skip_trivia(source, node.span.start + name) + 1;
    let mut at = inside;
    let mut chunks = Vec::new();
    for item in node.items() {
        let span = item.span();
        let next = skip_trivia(source, span.end);
        let has_comma = source[next..].starts_with(',');
        let end = if has_comma { next + 1 } else { span.end };
        let rest = &source[end..];
        let has_comment = rest.trim_start_matches([' ', '\t']).starts_with("//");
        let trailing_comment = if has_comment {
            rest.lines().next().unwrap_or(rest)
        } else {
            ""
        };
        chunks.push(WrittenItem {
            lead: &source[at..span.start],
            key: &source[span.start..item.value.span.start],
            before_comma: &source[span.end..end - usize::from(has_comma)],
            has_comma,
            trailing_comment,
        });
        at = end + trailing_comment.len();
    }
    (
        &source[node.span.start..inside],
        chunks,
        &source[at..node.span.end],
    )
}

/// The text so far, and whether it ends in a `//` comment, which would swallow anything added to
/// the same line.
struct Output<'a> {
    text: String,
    in_comment: bool,
    newline: &'a str,
}

impl Output<'_> {
    fn push(&mut self, text: &str) {
        let breaks = text.trim_start_matches([' ', '\t', '\r']).starts_with('\n');
        if std::mem::take(&mut self.in_comment) && !breaks {
            self.text.extend([self.newline, text.trim_start()]);
        } else {
            self.text.push_str(text);
        }
    }

    /// Keeps the comments that stood above an item that has gone.
    fn keep_comments_of(&mut self, gone: &[WrittenItem<'_>]) {
        for chunk in gone.iter().filter(|chunk| !chunk.lead.trim().is_empty()) {
            self.push(chunk.lead.trim_end());
            self.in_comment = true;
        }
    }
}

/// The text of `node`, which has at least one item, with `slots` for its items.
pub fn rebuild(source: &str, node: &Node, slots: Vec<Slot<'_>>, line_end: &str) -> String {
    let (opening, chunks, ending) = split(source, node);
    let (indent, _) = position(source, node.items()[0].span().start);
    let newline = format!("{line_end}{indent}");
    let one_a_line = chunks.iter().all(|chunk| chunk.lead.contains('\n'));
    let last_has_comma = chunks.last().is_some_and(|chunk| chunk.has_comma);
    let first_lead = match chunks[0].lead {
        lead if lead.contains('\n') => &newline,
        lead if lead.trim().is_empty() => lead,
        _ => "",
    };
    let mut out = Output {
        text: opening.to_owned(),
        in_comment: false,
        newline: &newline,
    };
    let mut is_kept = vec![false; chunks.len()];
    for slot in &slots {
        if let Slot::Kept(index, _) = slot {
            is_kept[*index] = true;
        }
    }
    let gone_before = |index: usize| {
        let last_kept = is_kept[..index].iter().rposition(|&is_kept| is_kept);
        &chunks[last_kept.map_or(0, |last| last + 1)..index]
    };
    let count = slots.len();
    for (place, slot) in slots.into_iter().enumerate() {
        let comma = if place + 1 < count || last_has_comma {
            ","
        } else {
            ""
        };
        let usual_lead = match place {
            0 => first_lead,
            _ if one_a_line => &newline,
            _ => " ",
        };
        match slot {
            Slot::New(entry) => {
                out.push(usual_lead);
                out.text
                    .extend([&entry.print(indent).replace('\n', line_end), comma]);
            }
            Slot::Kept(index, value) => {
                let (chunk, gone) = (&chunks[index], gone_before(index));
                out.keep_comments_of(gone);
                let is_plain = chunk.lead.trim_matches(' ').is_empty();
                out.push(match is_plain {
                    true if gone.iter().any(|chunk| chunk.lead.contains('\n')) => &newline,
                    true if (place == 0) != (index == 0) => usual_lead,
                    _ => chunk.lead,
                });
                out.text.extend([
                    chunk.key,
                    &value,
                    chunk.before_comma,
                    comma,
                    chunk.trailing_comment,
                ]);
                out.in_comment = !chunk.trailing_comment.is_empty();
            }
        }
    }
    out.keep_comments_of(gone_before(chunks.len()));
    out.push(ending);
    out.text
}
