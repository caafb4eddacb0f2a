//! Reads an app's mark into one of the kinds that scenes have, and finds its panel.

use std::sync::Arc;

use bevy::color::ColorToPacked;
use bevy::prelude::*;

use super::Term;
use super::bindings::{Bindings, Vocabulary, Written};
use super::error::Mistake;
use super::mark::{Kind, Mark};
use super::text::template;
use crate::curve;
use crate::draw::ColorSpec;
use crate::draw::inputs::Corners;
use crate::draw::mark::kinds::{
    Arrow, Brace, Dot, Edge, Guides, Inset, Label, Line, Region, Shape, Tangent,
};
use crate::draw::mark::{Geometry, MarkKind, MarkStyle, Showing};
use crate::formula::Name;
use crate::measure::{Each, Index};
use crate::stage::figure::{Contents, Equation, InsetCorner, MarkAppearance, PanelMark};

impl Written for Mark {
    fn bindings(&self) -> &Bindings {
        &self.names
    }

    fn read(&self, entity: &mut EntityCommands, vocabulary: &Vocabulary) -> Result<(), Mistake> {
        let index = self.each.as_ref().map(|(name, _)| name.as_str());
        let each = self.each.as_ref().map(|(name, ends)| {
            let (name, range) = (name.clone(), vocabulary.range(ends, None)?);
            Ok::<_, Mistake>(Each(vec![Index { name, range }]))
        });
        let geometry = Geometry {
            each: each.transpose()?,
            kind: self.kind.read(index, vocabulary)?,
            styling: default(),
        };
        geometry.at(&vocabulary.values(geometry.inputs()))?;
        let label = (self.label.as_ref())
            .map(|text| template(text, index, vocabulary))
            .transpose()?;
        if !(self.weight > 0.0 && self.weight <= 20.0) {
            return Err(Mistake::Mark("a mark's weight is above 0 and up to 20"));
        }
        if self
            .panel
            .is_some_and(|panel| !vocabulary.stage.panels.contains(panel))
        {
            return Err(Mistake::Mark("`in_panel` needs the entity of a `Panel`"));
        }
        let usual = MarkStyle::of(&geometry);
        let color = self.color.map_or(usual.color, |color| {
            ColorSpec::Rgb(color.to_u8_array_no_alpha())
        });
        let opacity = self
            .color
            .map_or(1.0, |color| color.alpha.clamp(0.0, 1.0).into());
        entity.try_insert(MarkAppearance(Showing::faded(opacity)));
        if let (Kind::Equation, Some(text)) = (&self.kind, label.clone()) {
            entity.try_remove::<PanelMark>().try_insert(Equation {
                geometry: vocabulary.links.attach(Arc::new(geometry)),
                text,
                becoming: None,
                color,
            });
            return Ok(());
        }
        entity.try_remove::<Equation>().try_insert(PanelMark {
            geometry: vocabulary.links.attach(Arc::new(geometry)),
            panel: self.panel.unwrap_or(Entity::PLACEHOLDER),
            style: MarkStyle {
                color,
                width: self.weight.into(),
                line: self.line,
                side: self.side,
                ..usual
            },
            label,
        });
        if let Kind::Inset(.., corner) = self.kind {
            entity.try_insert(InsetCorner(corner));
        }
        Ok(())
    }

    fn withdraw(entity: &mut EntityCommands) {
        entity.try_remove::<(PanelMark, Equation, MarkAppearance)>();
    }
}

impl Kind {
    fn read(&self, index: Option<&str>, vocabulary: &Vocabulary) -> Result<MarkKind, Mistake> {
        let point = |term: &Term| term.position(index, &vocabulary.names);
        let number = |term: &Term| term.number(index, &vocabulary.names);
        let range = |ends: &[Term; 2]| vocabulary.range(ends, index);
        let edge = |term: &Term| match vocabulary.links.curves.get(&*term.0) {
            None => Ok(Edge::Level(number(term)?)),
            Some(&curve)
                if vocabulary
                    .spline(curve)
                    .is_some_and(|spline| spline.method().kind() != curve::Kind::Graph) =>
            {
                Err(Mistake::Mark(
                    "a region lies between graphs; to fill an outline, use `Mark::shape`",
                ))
            }
            Some(_) => single_curve(&term.0, vocabulary).map(Edge::Curve),
        };
        Ok(match self {
            Self::Dot(at) => MarkKind::Dot(Dot {
                at: point(at)?,
                ..default()
            }),
            Self::Text(at) => MarkKind::Label(Label {
                at: point(at)?,
                ..default()
            }),
            Self::Segment([from, to]) | Self::Line([from, to]) => MarkKind::Line(Line {
                from: point(from)?,
                to: point(to)?,
                extend: matches!(self, Self::Line(_)),
            }),
            Self::Arrow(from, to) => MarkKind::Arrow(Arrow {
                from: from.as_ref().map(point).transpose()?,
                to: point(to)?,
            }),
            Self::Brace([from, to]) => MarkKind::Brace(Brace {
                from: point(from)?,
                to: point(to)?,
            }),
            Self::Guides(at) => MarkKind::Guides(Guides { at: point(at)? }),
            Self::Shape(corners) if corners.len() < 3 => {
                return Err(Mistake::Mark("a shape needs three or more corners"));
            }
            Self::Shape(corners) => MarkKind::Shape(Shape {
                points: Corners::Listed(corners.iter().map(point).collect::<Result<_, _>>()?),
            }),
            Self::Region([one, other], over) => MarkKind::Region(Region {
                between: Some([edge(one)?, edge(other)?]),
                over: over.as_ref().map(range).transpose()?,
                ..Region::default()
            }),
            Self::Tangent(curve, at) => MarkKind::Tangent(Tangent {
                curve: single_curve(curve, vocabulary)?,
                at: number(at)?,
            }),
            Self::Inset(..) if index.is_some() => {
                return Err(Mistake::Mark(
                    "an inset has one corner to stand in, and cannot repeat",
                ));
            }
            Self::Inset(x, y, corner) => MarkKind::Inset(Inset {
                x: range(x)?,
                y: range(y)?,
                corner: Some(*corner),
            }),
            Self::Equation => MarkKind::Equation(default()),
        })
    }
}

fn single_curve(name: &str, vocabulary: &Vocabulary) -> Result<Name, Mistake> {
    match vocabulary.links.curves.get(name) {
        Some(&curve) if vocabulary.stage.recipes.spread(curve).is_none() => Ok(name.into()),
        _ => Err(Mistake::NoSingleCurve(name.to_owned())),
    }
}

/// Puts each mark that names no panel in the first of its figure.
pub fn choose_panels(figures: Query<&Contents>, mut marks: Query<(&Mark, &mut PanelMark)>) {
    for contents in &figures {
        let mut marks = marks.iter_many_mut(&contents.marks);
        while let Some((mark, read)) = marks.fetch_next() {
            if let (None, Some(&first)) = (mark.panel, contents.panels.first()) {
                read.map_unchanged(|read| &mut read.panel).set_if_neq(first);
            }
        }
    }
}
