//! Overlays that an app gives to a spline.

use bevy::prelude::*;

use super::Term;
use super::bindings::{Bindings, Vocabulary, Written};
use super::error::Mistake;
use crate::draw::plot::overlay::{self, kinds};
use crate::kind::Kinds;
use crate::stage::figure::OwnOverlays;

/// A construction that is drawn with a curve, to show why it has its shape. It goes in [`Overlays`].
///
/// Where one takes `at`, that runs from 0 at the curve's start to 1 at its end, and may be a formula.
#[derive(Clone, Debug, PartialEq, Reflect)]
#[reflect(Clone, Debug, PartialEq)]
pub struct Overlay {
    /// The word by which a scene knows its kind.
    word: String,
    at: Option<Term>,
}

macro_rules! constructors {
    ($($(#[$doc:meta])+ $name:ident($($at:ident)?) => $kind:ident,)+) => {
        impl Overlay {$(
            $(#[$doc])+
            pub fn $name($($at: impl Into<Term>)?) -> Self {
                let at = crate::kind::first!($(Some($at.into()),)? None);
                Self { word: kinds::$kind::ABOUT.word.to_owned(), at }
            }
        )+}
    };
}

constructors! {
    /// The data points, joined by straight lines.
    polygon() => Polygon,
    /// The convex hull of the data points.
    hull() => Hull,
    /// P₁, P₂, … beside the data points.
    numbers() => Numbers,
    /// An upright line from each data point to a graph.
    residuals() => Residuals,
    /// The Bézier control points of each polynomial piece.
    control_polygon() => ControlPolygon,
    /// The joins between the pieces of the curve.
    knots() => Knots,
    /// De Casteljau's or de Boor's construction of one point, for `BEZIER`, `B_SPLINE` and the like.
    casteljau(at) => Casteljau,
    /// Teeth as long as the curvature.
    comb() => Comb,
    /// The circle that fits the curve best at one place.
    circle(at) => Circle,
    /// A dot and its tangent, and the same place in panels of the slope and the curvature.
    cursor(at) => Cursor,
    /// The peaks and the troughs.
    extremes() => Extremes,
    /// The points where the curve stops bending one way and starts to bend the other.
    inflections() => Inflections,
    /// The points where the direction jumps.
    corners() => Corners,
    /// The stretches that go against the shape of the data.
    breaks() => Breaks,
    /// The tangents that the curve is built on.
    tangents() => Tangents,
    /// The smooth curve that the method blends with a polygon, if it does.
    b_spline() => BSpline,
    /// The polygon that pulls that B-spline on to the points.
    singular_polygon() => SingularPolygon,
    /// The region between the two limits of the method's family, if it has them.
    band() => Band,
    /// The points that every member of that family passes through.
    pinches() => Pinches,
    /// The poles that a negative parameter brings to a rational method.
    asymptotes() => Asymptotes,
    /// The region in which each span must stay, for a method with a `tolerance`.
    tube() => Tube,
}

/// The [`Overlay`]s of the `Spline` or the `FormulaCurve` on the same entity.
///
/// One that the curve's method lacks gives a [`FormulaError`](super::FormulaError). A scene's own
/// curves show only the overlays of its timeline.
///
/// ```
/// # use bevy::prelude::*;
/// # use fairline::prelude::*;
/// fn setup(mut commands: Commands) {
///     let u = commands.spawn(Sweep::linear(0.0..=1.0)).id();
///     let overlays = Overlays::from([Overlay::comb(), Overlay::circle("u")]).with("u", u);
///     commands.spawn((FormulaCurve::path("(2*cos(t), sin(t))", 0.0..=6.0), overlays));
/// }
/// ```
#[derive(Component, Clone, Debug, Default, PartialEq, Reflect)]
#[reflect(Component, Clone, Debug, Default, PartialEq)]
pub struct Overlays {
    all: Vec<Overlay>,
    #[entities]
    names: Bindings,
}

impl FromIterator<Overlay> for Overlays {
    fn from_iter<I: IntoIterator<Item = Overlay>>(all: I) -> Self {
        Self {
            all: all.into_iter().collect(),
            names: default(),
        }
    }
}

impl<const N: usize> From<[Overlay; N]> for Overlays {
    fn from(all: [Overlay; N]) -> Self {
        all.into_iter().collect()
    }
}

impl Overlays {
    /// Gives an entity a name for their places to use, as [`FormulaCurve::with`](super::FormulaCurve::with) does.
    #[must_use]
    pub fn with(mut self, name: impl Into<String>, entity: Entity) -> Self {
        self.names.0.insert(name.into(), entity);
        self
    }

    /// Each overlay, in order.
    pub fn iter(&self) -> impl Iterator<Item = &Overlay> {
        self.all.iter()
    }
}

impl Written for Overlays {
    fn bindings(&self) -> &Bindings {
        &self.names
    }

    fn read(&self, entity: &mut EntityCommands, vocabulary: &Vocabulary) -> Result<(), Mistake> {
        let tuning = &vocabulary
            .spline(entity.id())
            .ok_or(Mistake::NoCurve)?
            .tuning;
        let (method, has_points) = (tuning.method, tuning.rule.is_none());
        let read = |Overlay { word, at }: &Overlay| {
            let applies =
                |kind: &overlay::Overlay| kind.role().needs.is_met(method, has_points, false);
            let kind = overlay::Overlay::all()
                .into_iter()
                .find(|kind| kind.about().word == word);
            let kind = kind
                .filter(applies)
                .ok_or_else(|| Mistake::NoOverlay(method.name(), word.clone()))?;
            let Some(at) = at else {
                return Ok(vocabulary.links.attach(kind));
            };
            let at = at.number(None, &vocabulary.names)?;
            if let crate::measure::Number::Formula(formula) = &at {
                vocabulary.try_out(formula)?;
            }
            Ok(vocabulary.links.attach(kind.at(&at)))
        };
        let all = self.all.iter().map(read).collect::<Result<_, Mistake>>()?;
        entity.try_insert(OwnOverlays(all));
        Ok(())
    }

    fn withdraw(entity: &mut EntityCommands) {
        entity.try_remove::<OwnOverlays>();
    }
}
