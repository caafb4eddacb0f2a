//! What a kind of overlay must say about itself, besides its keys.

use super::{OverlayPaths, PlottedOverlay};
use crate::curve::{GuideKind, Kind, Method};
use crate::draw::path::{Swatch, SymbolShape};
use crate::draw::{Color, ColorSpec, Line, LineStyle, Look, Symbol};
use crate::measure::OverlayExtent;

/// The behaviour of a kind of overlay. By the time that it is drawn, each of its formulas has been
/// replaced by a value.
pub trait OverlayShape {
    /// Draws the part of it that belongs to some spans.
    fn draw(&self, on: &PlottedOverlay, paths: &mut OverlayPaths);
}

/// The spelling of a place on a curve, from 0 at its start to 1 at its end.
pub struct Along;

/// The spelling of a symbol in maths, which needs no dollar signs.
pub struct Letter;

/// The spelling of a whole number from 0 up, at which a count starts.
pub struct FirstNumber;

/// The spelling of a multiple of something's usual size.
pub struct Multiple;

impl Multiple {
    pub const MOST: f64 = 1000.0;
}

/// What a curve must have, for an overlay to show anything.
#[derive(Clone, Copy, Debug, PartialEq)]
pub enum Needs {
    Nothing,
    Points,
    /// It must be a graph, and have points.
    Graph,
    /// Its points must come from a formula.
    Formula,
    Construction,
    Guide(GuideKind),
}

impl Needs {
    /// Whether a curve of this method has it. The curve's points, if it has any, may come from a formula.
    pub fn is_met(self, method: &Method, has_points: bool, has_formula: bool) -> bool {
        match self {
            Self::Nothing => true,
            Self::Points => has_points,
            Self::Graph => has_points && method.kind() == Kind::Graph,
            Self::Formula => has_formula,
            Self::Construction => method.has_construction(),
            Self::Guide(guide) => method.guides().contains(&guide),
        }
    }
}

/// Where an overlay is drawn.
#[derive(Clone, Copy, PartialEq)]
pub enum Scope {
    /// It is drawn on the curves themselves, while their spans are wide enough to tell apart.
    Spans,
    /// It is drawn on the curves themselves, however narrow their spans are.
    Curves,
    /// It is drawn on the slope, the curvature and the error too.
    EveryPlot,
}

/// How a kind of overlay is treated by the scene and the stage.
#[derive(Clone, Copy)]
pub struct Role {
    /// The legend's name for it on a curve through its points, and on one that only passes near them.
    /// The names are empty if it speaks for itself.
    pub names: [&'static str; 2],
    /// It chooses the paint, which the legend shows too.
    pub swatch: fn(&Paints) -> Swatch,
    pub needs: Needs,
    pub scope: Scope,
    /// Whether the members of a family that have the same points share it, so that it is drawn once.
    pub is_shared: bool,
    /// Whether it lies on the curve, and so comes in only when that is nearly whole.
    pub waits_for_curve: bool,
    /// Whether a move of any point may change what it draws with the first span.
    pub reads_all_points: bool,
    /// Whether it shows how the curve is built, and so is drawn from the finer polygon of any inserted knots.
    pub shows_refinement: bool,
    /// It finds the points that a view should hold, if it strays from its curve.
    pub extent: Option<OverlayExtent>,
}

impl Role {
    pub const fn new(name: &'static str, swatch: fn(&Paints) -> Swatch) -> Self {
        Self {
            names: [name; 2],
            swatch,
            needs: Needs::Nothing,
            scope: Scope::Spans,
            is_shared: false,
            waits_for_curve: true,
            reads_all_points: false,
            shows_refinement: false,
            extent: None,
        }
    }

    pub const fn or_named(mut self, near_points: &'static str) -> Self {
        self.names[1] = near_points;
        self
    }

    pub const fn needing(self, needs: Needs) -> Self {
        Self { needs, ..self }
    }

    pub const fn within(self, scope: Scope) -> Self {
        Self { scope, ..self }
    }

    pub const fn shared(mut self) -> Self {
        self.is_shared = true;
        self.coming_at_once()
    }

    pub const fn coming_at_once(mut self) -> Self {
        self.waits_for_curve = false;
        self
    }

    pub const fn reading_all_points(mut self) -> Self {
        self.reads_all_points = true;
        self
    }

    pub const fn showing_refinement(mut self) -> Self {
        self.shows_refinement = true;
        self
    }

    pub const fn reaching(mut self, extent: OverlayExtent) -> Self {
        self.extent = Some(extent);
        self
    }
}

/// The paints that suit an overlay on one curve.
pub struct Paints {
    pub look: Look,
    /// The curve's own colour, or a quiet one for a family.
    pub own: Color,
    /// The curve's own line.
    pub line: Line,
    /// Whether the overlay is drawn on each member of a family. Its symbols must then be smaller, and
    /// its areas fainter.
    pub is_family: bool,
    /// Whether the curve inserts knots.
    pub is_refined: bool,
    pub is_shared: bool,
}

impl Paints {
    pub fn line(&self, color: ColorSpec, width: f64, style: LineStyle) -> Swatch {
        let line = Line::solid(self.look.theme.color(color), self.look.px(width));
        Swatch::Line(line.styled(style))
    }

    pub fn symbol(&self, form: SymbolShape, radius: f64, color: Color, hollow: bool) -> Swatch {
        let shrink = if self.is_family { 0.65 } else { 1.0 };
        Swatch::Symbol(Symbol {
            form,
            radius: self.look.px(radius * shrink),
            color,
            hollow,
        })
    }

    /// A hollow symbol that keeps its size on a family.
    pub fn ring(&self, form: SymbolShape, radius: f64, color: Color) -> Swatch {
        let single = Self {
            is_family: false,
            ..*self
        };
        single.symbol(form, radius, color, true)
    }

    pub fn area(&self, color: Color, opacity: f64, edge_width: f64) -> Swatch {
        let is_layered = self.is_family && !self.is_shared;
        Swatch::Area {
            fill: color.faded(opacity * if is_layered { 0.3 } else { 1.0 }),
            edge: Line::solid(color, edge_width),
        }
    }
}
