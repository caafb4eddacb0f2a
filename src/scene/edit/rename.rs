//! Renaming a curve, in every formula and text that names it.

use super::refusal::Refusal;
use super::rewrite::GONE;
use crate::scene::write::Form;
use crate::scene::{CurveId, Scene};

/// The keys whose values are shown as text, and so hold formulas only as live values.
const TEXTS: [&str; 5] = ["title", "label", "text", "x_label", "y_label"];

impl Scene {
    pub(super) fn with_curve_named(&self, id: CurveId, name: &str) -> Result<Self, Refusal> {
        let (old, new) = (&self.curves.get(id.0).ok_or(GONE)?.name, name.trim());
        if new.is_empty() || new.contains(['{', '}']) {
            return Err("A curve needs a name, without curly brackets.".into());
        }
        if new != old && self.target_named(new).is_some() {
            return Err(format!("Something is already called {new}.").into());
        }
        // Steps and panels know a curve by its place, so only formulas and colours need mending.
        let mut scene = self.clone();
        new.clone_into(&mut scene.curves[id.0].name);
        scene.rewritten(|description| {
            Renaming { old, new }.in_form(&mut description.whole, "");
            Ok(())
        })
    }
}

struct Renaming<'a> {
    old: &'a str,
    new: &'a str,
}

impl Renaming<'_> {
    /// `key` is the innermost of Fairline's own keys that leads to the form.
    fn in_form(&self, form: &mut Form, key: &str) {
        if let Some(entries) = form.entries_mut() {
            for entry in entries {
                let is_own = !entry.key.is_empty() && !entry.key.ends_with(['"', '#']);
                self.in_form(&mut entry.form, if is_own { &entry.key } else { key });
            }
            return;
        }
        let written = form.to_typed();
        let renamed = match key {
            _ if *form != Form::from(written.as_str()) => return,
            "name" | "curve" | "curves" | "what" | "data" | "method" | "panel" => return,
            "between" if written == self.old => self.new.to_owned(),
            _ if TEXTS.contains(&key) => self.in_text(&written),
            _ => self.in_formula(&written),
        };
        *form = renamed.as_str().into();
    }

    fn in_text(&self, text: &str) -> String {
        let [old, new] = [self.old, self.new].map(|name| format!("color{{{name}}}"));
        let text = text.replace(&old, &new);
        let mut stretches = text.split("@{");
        let first = stretches.next().unwrap_or_default().to_owned();
        stretches.fold(first, |whole, stretch| {
            let (value, rest) = stretch.split_at(stretch.find('}').unwrap_or(0));
            format!("{whole}@{{{}{rest}", self.in_formula(value))
        })
    }

    /// A formula names a curve only to ask it something, as in `p.y(1)`. `P.y` is a point's.
    fn in_formula(&self, source: &str) -> String {
        let is_in_name = |c: char| c.is_alphanumeric() || c == '_';
        let (mut renamed, mut done) = (String::new(), 0);
        for (at, found) in source.match_indices(&format!("{}.", self.old)) {
            let member = &source[at + found.len()..];
            let (name, after) =
                member.split_at(member.find(|c| !is_in_name(c)).unwrap_or(member.len()));
            let is_asked = name.starts_with(char::is_alphabetic)
                && (after.trim_start().starts_with('(') || !matches!(name, "x" | "y"));
            if is_asked && !source[..at].ends_with(|c| is_in_name(c) || c == '.') {
                renamed.extend([&source[done..at], self.new]);
                done = at + self.old.len();
            }
        }
        renamed + &source[done..]
    }
}
