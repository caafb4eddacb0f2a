//! Labels and marks as forms.

use super::{Describer, color, flag, word};
use crate::scene::write::form::{Entry, Form, Shape};
use crate::scene::{Geometry, Mark, MarkKind, Number, words};

impl Describer<'_> {
    pub(super) fn label(&self, label: &Mark) -> Form {
        let has_dot = label.geometry.kind == MarkKind::Label { has_dot: true };
        Form::record(vec![
            Entry::new("name", label.name.as_deref()),
            Entry::new("text", self.text(label.text.as_ref())),
            Entry::new("at", self.position(&label.geometry.points[0])),
            self.panel_name(label.panel),
            word("side", words::SIDES, &label.side.unwrap_or_default()),
            Entry::new("color", label.color.map(color)),
            flag("dot", has_dot, false),
        ])
    }

    pub(super) fn mark(&self, mark: &Mark) -> Form {
        let (name, own) = self.own_keys(mark);
        let each = mark.geometry.each.as_ref().map(|each| {
            let [first, last] = each.range.each_ref().map(|end| self.number(end));
            Form::group(Shape::Pair, [each.name.as_str().into(), first, last])
        });
        let mut entries = vec![
            Entry::new("name", mark.name.as_deref()),
            Entry::new("each", each),
        ];
        entries.extend(own);
        entries.extend([
            Entry::new(
                "label",
                self.text(mark.text.as_ref().filter(|_| !mark.is_equation())),
            ),
            Entry::new(
                "side",
                mark.side
                    .map(|side| Form::word(words::word_for(words::SIDES, &side))),
            ),
            self.panel_name(mark.panel),
            Entry::new("color", mark.color.map(color)),
            Entry::new("width", mark.width),
            word("line", words::LINES, &mark.line),
        ]);
        Form::named(name, 0, entries)
    }

    /// The name of a mark's kind, and the keys that only that kind has.
    fn own_keys(&self, mark: &Mark) -> (&'static str, Vec<Entry>) {
        let Geometry {
            kind,
            points,
            numbers,
            ..
        } = &*mark.geometry;
        // An arrow that has only one point has only its tip.
        let places = |keys: &[&str]| -> Vec<Entry> {
            let given = keys[keys.len() - points.len()..].iter().zip(points);
            given
                .map(|(key, point)| Entry::new(key, self.position(point)))
                .collect()
        };
        let range =
            |ends: &[Number]| Form::group(Shape::Pair, ends.iter().map(|end| self.number(end)));
        let ends = || places(&["from", "to"]);
        match kind {
            MarkKind::Dot | MarkKind::Label { .. } => {
                let drag = Entry::new("drag", mark.drag.map(|id| self.param_name(id)));
                ("Dot", [places(&["at"]), vec![drag]].concat())
            }
            MarkKind::Guides => ("Guides", places(&["at"])),
            MarkKind::Line { is_extended } => (
                "Line",
                [ends(), vec![flag("extend", *is_extended, false)]].concat(),
            ),
            MarkKind::Arrow => ("Arrow", ends()),
            MarkKind::Brace => ("Brace", ends()),
            MarkKind::Shape => {
                let corners =
                    Form::group(Shape::List, points.iter().map(|point| self.position(point)));
                ("Shape", vec![Entry::new("points", corners)])
            }
            MarkKind::Region { curves } => {
                let edge = |side: usize| {
                    curves[side]
                        .as_deref()
                        .map_or_else(|| self.number(&numbers[side]), Form::from)
                };
                let is_everywhere = numbers[2].fixed().is_some_and(f64::is_infinite);
                let over = Entry::new("over", (!is_everywhere).then(|| range(&numbers[2..])));
                (
                    "Region",
                    vec![
                        Entry::new("between", Form::group(Shape::Pair, [edge(0), edge(1)])),
                        over,
                    ],
                )
            }
            MarkKind::Inset => {
                let corner = mark
                    .corner
                    .map(|corner| Form::word(words::word_for(words::CORNERS, &corner)));
                let ranges = [("x", &numbers[..2]), ("y", &numbers[2..])]
                    .map(|(key, ends)| Entry::new(key, range(ends)));
                (
                    "Inset",
                    [ranges.to_vec(), vec![Entry::new("corner", corner)]].concat(),
                )
            }
            MarkKind::Equation => (
                "Equation",
                vec![Entry::new("text", self.text(mark.text.as_ref()))],
            ),
        }
    }
}
