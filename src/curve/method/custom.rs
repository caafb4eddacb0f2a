//! Methods that are written outside this crate.

use super::context::SpanContext;
use super::cubic::Cubic;
use super::scheme::Scheme;
use crate::curve::geometry::bezier::Bezier;
use crate::curve::numeric::lists::differences;
use crate::curve::settings::resolved::ResolvedSettings;
use crate::curve::{
    Continuity, Data, DataPoint, Error, Kind, Method, Parameter, Point, Promises, Reach, Settings,
    Span,
};

/// A cubic graph of your own, given by its slopes at the points. [`Method::from_slopes`] makes it a
/// method, which is then as quick as `pchip` to evaluate. For any other curve, see [`PieceRule`].
///
/// ```
/// # use fairline::curve::*;
/// struct Terraces;
///
/// impl SlopeRule for Terraces {
///     fn new(_: &Settings) -> Self {
///         Self
///     }
///
///     fn slopes(&self, _: &Data, slopes: &mut [f64]) {
///         slopes.fill(0.0);
///     }
/// }
///
/// static TERRACES: Method = Method::from_slopes::<Terraces>("terraces", "Level at every point");
///
/// let data = Data::from_xy([0.0, 1.0], [0.0, 32.0])?;
/// assert_eq!(Curve::fit(&TERRACES, &data, &Settings::new())?.value_at(0.25)?, 5.0);
/// # Ok::<(), Error>(())
/// ```
pub trait SlopeRule: Send + Sync + Sized + 'static {
    /// Reads the settings. They have been checked, and hold a value for every parameter.
    fn new(settings: &Settings) -> Self;

    /// Writes the slope at each of two or more points, which are in order of x.
    ///
    /// If the method's [`Reach`] is local, `data` may be only a stretch of the points. Treat it as the
    /// whole: the slopes near the cut are not used. The points have not been checked yet, so x may
    /// repeat and a value may be NaN. The fit is then refused, whatever the slopes are.
    fn slopes(&self, data: &Data, slopes: &mut [f64]);
}

/// A curve of your own, given by the Bézier pieces of each span. [`Method::from_pieces`] makes it a
/// method.
pub trait PieceRule: Send + Sync + Sized + 'static {
    /// Whether it draws a graph or a plane curve.
    const KIND: Kind;

    /// Reads the settings. They have been checked, and hold a value for every parameter.
    fn new(settings: &Settings) -> Self;

    /// The control points of each piece of one span, two or more a piece. Each piece starts where the
    /// one before ends. On a graph, x must go from the span's first point to its last, by equal
    /// steps within each piece.
    ///
    /// # Errors
    /// Why there is no such span, as a phrase. The fit fails with it, and names the span's points.
    fn pieces(&self, points: &Neighbours<'_>) -> Result<Vec<Vec<Point>>, String>;

    /// Whether a last span leads back to the first point. A graph is never closed.
    fn is_closed(&self) -> bool {
        false
    }
}

/// The points that one span may depend on. They are finite, and for a graph in order of x.
#[derive(Clone, Copy)]
pub struct Neighbours<'a>(SpanContext<'a>);

impl Neighbours<'_> {
    /// The index of the span, and of the point that it starts at.
    pub fn span(&self) -> usize {
        self.0.index
    }

    /// The span's two ends.
    pub fn ends(&self) -> [DataPoint; 2] {
        self.0.ends()
    }

    /// The point `offset` on from the span's start, so that 0 and 1 are its ends. It goes round a closed
    /// curve. `None` beyond the ends of an open one, and beyond the method's [`Reach`].
    pub fn get(&self, offset: isize) -> Option<DataPoint> {
        let most = match self.0.reach {
            Reach::Local(beyond) => beyond,
            Reach::Global => self.0.point_count,
        };
        let beyond = offset.unsigned_abs() - usize::from(offset > 0);
        if beyond <= most {
            self.0.point(offset)
        } else {
            None
        }
    }
}

/// These make a method of your own. Keep it in a `static`. It is not among [`Method::all`].
impl Method {
    /// A C¹ cubic graph with the slopes of a rule. Until told otherwise, it has no parameters, promises
    /// no shape, and depends on every point.
    pub const fn from_slopes<R: SlopeRule>(name: &'static str, summary: &'static str) -> Self {
        Self {
            name,
            summary,
            promises: Promises::new(Continuity::C1),
            build: |settings| {
                let rule = R::new(&settings.to_settings());
                Ok(Box::new(Cubic::new(move |data| {
                    let mut slopes = vec![0.0; data.len()];
                    rule.slopes(data, &mut slopes);
                    slopes
                })))
            },
            ..Self::BASE
        }
    }

    /// A curve with the pieces of a rule. Until told otherwise, it has no parameters, promises only to
    /// pass through the points, and depends on all of them.
    pub const fn from_pieces<R: PieceRule>(name: &'static str, summary: &'static str) -> Self {
        Self {
            name,
            summary,
            kind: R::KIND,
            promises: Promises::new(Continuity::C0),
            build: |settings| Ok(Box::new(Pieces(R::new(&settings.to_settings())))),
            ..Self::BASE
        }
    }

    /// The same method with these parameters, the main one first.
    #[must_use]
    pub const fn with_parameters(self, parameters: &'static [Parameter]) -> Self {
        Self { parameters, ..self }
    }

    /// The same method with these promises. They only describe it: a report measures the curve.
    #[must_use]
    pub const fn with_promises(self, promises: Promises) -> Self {
        Self { promises, ..self }
    }

    /// The same method with this reach, so that a moved point refits only the spans near it. A slope
    /// that depends on `n` points on each side has the reach `Local(n)`.
    #[must_use]
    pub const fn with_reach(self, reach: Reach) -> Self {
        assert!(
            !matches!(reach, Reach::Local(1_000_001..)),
            "a reach of over a million points is `Reach::Global`"
        );
        Self { reach, ..self }
    }
}

struct Pieces<R>(R);

impl<R: PieceRule> Scheme for Pieces<R> {
    fn span(&self, context: SpanContext<'_>) -> Result<Span, Error> {
        let xs = context.ends().map(|point| point.x);
        let pieces = self.0.pieces(&Neighbours(context));
        pieces
            .and_then(|pieces| assemble(R::KIND, xs, &pieces))
            .map_err(|reason| context.unfit(reason, None))
    }

    fn closed(&self, _settings: ResolvedSettings<'_>) -> bool {
        self.0.is_closed()
    }
}

/// Checks a rule's pieces, and makes them a span. `xs` are those of the span's two data points.
fn assemble(kind: Kind, xs: [f64; 2], pieces: &[Vec<Point>]) -> Result<Span, String> {
    let fault = |what: &str| Err(format!("the method gave {what}"));
    if pieces.is_empty() || pieces.iter().any(|piece| piece.len() < 2) {
        return fault("no piece, or a piece with fewer than two control points");
    }
    let points = || pieces.iter().flatten().copied();
    if !points().all(Point::is_finite) {
        return fault("a control point that is not finite");
    }
    let last = |piece: &[Point]| piece[piece.len() - 1];
    let (start, end) = (pieces[0][0], last(&pieces[pieces.len() - 1]));
    let rounding = points().fold(Point::ZERO, |most, point| {
        most.max((point - start).abs() * 1e-9 + point.abs() * (16.0 * f64::EPSILON))
    });
    let meets = |pair: &[Vec<Point>]| (pair[1][0] - last(&pair[0])).is_within(rounding);
    if !pieces.windows(2).all(meets) {
        return fault("pieces that do not meet");
    }
    if kind == Kind::Plane {
        let share = 1.0 / pieces.len() as f64;
        return Ok(Span::plane(
            start,
            end,
            pieces.iter().map(|piece| Bezier::from_points(share, piece)),
        ));
    }

    let is_near = |a: f64, b: f64| (a - b).abs() <= rounding.x;
    let mut beziers = Vec::with_capacity(pieces.len());
    for piece in pieces {
        let width = last(piece).x - piece[0].x;
        let run = width / (piece.len() - 1) as f64;
        let legs = differences(piece);
        if run <= 0.0 || !legs.clone().all(|leg| is_near(leg.x, run)) {
            return fault(
                "a piece of a graph whose control points do not rise in x by equal steps",
            );
        }
        beziers.push(Bezier::from_legs(
            width / (end.x - start.x),
            legs.map(|leg| Point::new(run, leg.y)),
        ));
    }
    if !is_near(start.x, xs[0]) || !is_near(end.x, xs[1]) {
        return fault("a span of a graph that does not run from one point's x to the other's");
    }
    Ok(Span::graph(
        Point::new(xs[0], start.y),
        Point::new(xs[1], end.y),
        beziers,
    ))
}
