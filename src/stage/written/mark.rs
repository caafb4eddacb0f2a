//! Marks that an app spawns.

use bevy::prelude::*;

use super::Term;
use super::bindings::Bindings;
use crate::draw::LineStyle;
use crate::draw::mark::{Corner, Side};
use crate::stage::figure::NeedsFigure;

/// Something that points or explains, such as a dot, an arrow or an area.
///
/// Each place is a [`Term`] in the coordinates of the data. One that is a formula follows the entities
/// that [`Self::with`] names, and the mark is hidden while it has no value. A mistake gives a
/// [`FormulaError`](super::FormulaError).
///
/// A mark is drawn in the first panel of its figure. To change it, insert another.
///
/// ```
/// # use bevy::prelude::*;
/// # use fairline::prelude::*;
/// fn setup(mut commands: Commands) {
///     let a = commands.spawn(Sweep::linear(0.0..=3.0)).id();
///     let f = commands.spawn(FormulaCurve::graph("sin(x)", 0.0..=3.0)).id();
///     commands.spawn(Mark::dot(("a", "f.y(a)")).label("$y = @{f.y(a):.2}$").with("a", a).with("f", f));
///     commands.spawn(Mark::pointer((1.57, 1)).label("the peak"));
/// }
/// ```
#[derive(Component, Clone, Debug, PartialEq, Reflect)]
#[reflect(Component, Clone, Debug, PartialEq)]
#[require(NeedsFigure)]
pub struct Mark {
    pub(super) kind: Kind,
    pub(super) label: Option<String>,
    pub(super) side: Option<Side>,
    pub(super) color: Option<Srgba>,
    pub(super) weight: f32,
    pub(super) line: LineStyle,
    pub(super) each: Option<(String, [Term; 2])>,
    #[entities]
    pub(super) panel: Option<Entity>,
    #[entities]
    pub(super) names: Bindings,
}

#[derive(Clone, Debug, PartialEq, Reflect)]
pub(super) enum Kind {
    Dot(Term),
    Text(Term),
    Segment([Term; 2]),
    Line([Term; 2]),
    Arrow(Option<Term>, Term),
    Brace([Term; 2]),
    Guides(Term),
    Shape(Vec<Term>),
    Region([Term; 2], Option<[Term; 2]>),
    Tangent(String, Term),
    Inset([Term; 2], [Term; 2], Corner),
    Equation,
}

fn both((first, second): (impl Into<Term>, impl Into<Term>)) -> [Term; 2] {
    [first.into(), second.into()]
}

impl Mark {
    fn of(kind: Kind) -> Self {
        Self {
            kind,
            label: None,
            side: None,
            color: None,
            weight: 1.0,
            line: default(),
            each: None,
            panel: None,
            names: default(),
        }
    }

    /// A dot at a point.
    pub fn dot(at: impl Into<Term>) -> Self {
        Self::of(Kind::Dot(at.into()))
    }

    /// A [label](Self::label) beside a point, and nothing else.
    pub fn text(at: impl Into<Term>, text: impl Into<String>) -> Self {
        Self::of(Kind::Text(at.into())).label(text)
    }

    /// A straight line from one point to another.
    pub fn line(from: impl Into<Term>, to: impl Into<Term>) -> Self {
        Self::of(Kind::Segment(both((from, to))))
    }

    /// The whole straight line through two points.
    pub fn line_through(one: impl Into<Term>, other: impl Into<Term>) -> Self {
        Self::of(Kind::Line(both((one, other))))
    }

    /// An arrow from one point to another.
    pub fn arrow(from: impl Into<Term>, to: impl Into<Term>) -> Self {
        Self::of(Kind::Arrow(Some(from.into()), to.into()))
    }

    /// An arrow to a point from its label, which goes wherever there is room.
    pub fn pointer(to: impl Into<Term>) -> Self {
        Self::of(Kind::Arrow(None, to.into()))
    }

    /// A brace along a length. It stands on your right as you go from the first point to the second.
    pub fn brace(from: impl Into<Term>, to: impl Into<Term>) -> Self {
        Self::of(Kind::Brace(both((from, to))))
    }

    /// Dashed lines from a point to both axes, with its two values.
    pub fn guides(at: impl Into<Term>) -> Self {
        Self::of(Kind::Guides(at.into()))
    }

    /// A filled polygon with these corners.
    pub fn shape(corners: impl IntoIterator<Item = impl Into<Term>>) -> Self {
        Self::of(Kind::Shape(corners.into_iter().map(Into::into).collect()))
    }

    /// The area between two edges. Each is the name of a graph or the y of a level, as in `("f", 0)`.
    pub fn region(between: (impl Into<Term>, impl Into<Term>)) -> Self {
        Self::of(Kind::Region(both(between), None))
    }

    /// The part of a [region](Self::region) that lies over a range of x, such as `(0, "a")`.
    pub fn region_over(
        between: (impl Into<Term>, impl Into<Term>),
        x: (impl Into<Term>, impl Into<Term>),
    ) -> Self {
        Self::of(Kind::Region(both(between), Some(both(x))))
    }

    /// The tangent to the curve of this name. `at` is an x on a graph, and runs from 0 to 1 on any other curve.
    pub fn tangent(curve: impl Into<String>, at: impl Into<Term>) -> Self {
        Self::of(Kind::Tangent(curve.into(), at.into()))
    }

    /// The box with these ranges of x and y, magnified in a corner of the panel.
    pub fn inset(
        x: (impl Into<Term>, impl Into<Term>),
        y: (impl Into<Term>, impl Into<Term>),
        corner: Corner,
    ) -> Self {
        Self::of(Kind::Inset(both(x), both(y), corner))
    }

    /// A [label](Self::label) that is set large, with room of its own beside the panels. A scene's figure
    /// has no room for it.
    pub fn equation(text: impl Into<String>) -> Self {
        Self::of(Kind::Equation).label(text)
    }

    /// Gives an entity a name for its formulas and its label to use, as
    /// [`FormulaCurve::with`](super::FormulaCurve::with) does.
    #[must_use]
    pub fn with(mut self, name: impl Into<String>, entity: Entity) -> Self {
        self.names.0.insert(name.into(), entity);
        self
    }

    /// Gives it a label, with maths and live values as in a [`Caption`](super::Caption).
    #[must_use]
    pub fn label(mut self, text: impl Into<String>) -> Self {
        self.label = Some(text.into());
        self
    }

    /// Fixes the side on which its label lies. Otherwise that goes wherever there is room, and may hop.
    #[must_use]
    pub fn side(mut self, side: Side) -> Self {
        self.side = Some(side);
        self
    }

    /// Sets its colour. The default is that of text, or blue for an area.
    #[must_use]
    pub fn color(mut self, color: impl Into<Color>) -> Self {
        self.color = Some(color.into().to_srgba());
        self
    }

    /// Multiplies the width of its lines, or the size of its dot. Unlike a stroke's `width`, it is not in pixels.
    #[must_use]
    pub fn weight(self, weight: f32) -> Self {
        Self { weight, ..self }
    }

    /// Makes its lines dashed.
    #[must_use]
    pub fn dashed(mut self) -> Self {
        self.line = LineStyle::Dashed;
        self
    }

    /// Makes its lines dotted.
    #[must_use]
    pub fn dotted(mut self) -> Self {
        self.line = LineStyle::Dotted;
        self
    }

    /// Repeats it for each whole number from `first` to `last`, which its formulas and its label know as
    /// `name`. It is hidden while that makes more than 2,000.
    #[must_use]
    pub fn each(
        mut self,
        name: impl Into<String>,
        first: impl Into<Term>,
        last: impl Into<Term>,
    ) -> Self {
        self.each = Some((name.into(), both((first, last))));
        self
    }

    /// Puts it in this [`Panel`](crate::stage::Panel) of its figure.
    #[must_use]
    pub fn in_panel(mut self, panel: Entity) -> Self {
        self.panel = Some(panel);
        self
    }
}
