//! The overlays that belong to the data points: their polygon, their numbers and their residuals.

use kurbo::Vec2;

use crate::curve::{Kind, Point};
use crate::draw::label::TextLine;
use crate::draw::path::{Swatch, SymbolShape};
use crate::draw::plot::overlay::shape::{FirstNumber, Letter, Needs, OverlayShape, Role};
use crate::draw::plot::overlay::{OverlayPaths, PlottedOverlay};
use crate::draw::{ColorSpec, Line, LineStyle};
use crate::measure::value_at;

/// More numbers than this would bury the picture.
const MOST_NUMBERS: usize = 200;

crate::kind::keys! {
    /// The data points, joined by straight lines.
    pub struct Polygon "Data polygon" {}
    as Role::new("data polygon", |paints| match paints.is_refined {
        true => paints.line(ColorSpec::Orange, 3.4, LineStyle::Solid),
        false => paints.line(ColorSpec::Gray, 2.4, LineStyle::Solid),
    })
        .or_named("control polygon")
        .showing_refinement()
        .needing(Needs::Points)
        .shared();

    /// P₁, P₂, … beside the data points.
    pub struct Numbers "Numbers" {
        /// The points are called this, in maths. With `""` they have plain numbers.
        letter: String as Letter = "P".to_owned(), "Letter";
        /// The first point has this number.
        from: usize as FirstNumber = 1, "From";
    }
    as Role::new("", |paints| paints.symbol(SymbolShape::Circle, 10.0, paints.own, false))
        .showing_refinement()
        .needing(Needs::Points)
        .shared();

    /// An upright line from each data point to the curve.
    pub struct Residuals "Residuals" {}
    as Role::new("residuals", |paints| {
        let color = paints.own.mix(paints.look.theme.background, 0.3);
        Swatch::Line(Line::solid(color, paints.look.px(2.6)))
    })
    .needing(Needs::Graph);
}

impl OverlayShape for Polygon {
    fn draw(&self, on: &PlottedOverlay, paths: &mut OverlayPaths) {
        let own = on.own_points();
        let corners = (own.start..=own.end).filter_map(|index| neighbour(on, index, 0));
        let (corners, method) = (Vec::from_iter(corners), on.curve.fitted.fitter().method());
        let mut pen = on.curve.frame.pen();
        if method.kind() == Kind::Plane && !method.promises().interpolates {
            on.sides(&mut pen, &corners);
        } else {
            // Nothing is built on this polygon, so it only joins the dots.
            on.curve.frame.join(&mut pen, &corners);
        }
        paths.under.extend(on.stroked(pen.finish()));
        if on.is_refined {
            paths.under.extend(on.corner_dots(&corners, on.color()));
        }
    }
}

impl Numbers {
    /// What the point with this number is called, as text with `$maths$`.
    fn name(&self, number: usize) -> String {
        match self.letter.as_str() {
            "" => format!("${number}$"),
            letter if letter.contains('_') => format!("${{{letter}}}_{{{number}}}$"),
            letter => format!("${letter}_{{{number}}}$"),
        }
    }
}

impl OverlayShape for Numbers {
    fn draw(&self, on: &PlottedOverlay, paths: &mut OverlayPaths) {
        // Each number lies outside its corner of the polygon, where the curve seldom is.
        let (frame, look, data) = (on.curve.frame, on.look, on.curve.fitted.data());
        for index in on.own_points().filter(|_| data.len() <= MOST_NUMBERS) {
            let point = data.at(index).position();
            let is_repeat = index > 0 && index + 1 == data.len() && point == data.at(0).position();
            let Some(place) = frame.place(point).filter(|_| !is_repeat) else {
                continue;
            };
            let from = |offset| {
                let way =
                    (place - frame.canvas_from_data(neighbour(on, index, offset)?)).normalize();
                way.is_finite().then_some(way)
            };
            let outwards = match (from(-1), from(1)) {
                (Some(a), Some(b)) if (a + b).length() > 0.2 => (a + b).normalize(),
                (Some(a), Some(_)) => a.turn_90() * -a.x.signum(),
                (one, other) => one.or(other).unwrap_or(Vec2::new(0.0, -1.0)),
            };
            let words = TextLine::regular(&self.name(self.from + index), 30.0, look);
            let reach = Vec2::new(words.width() / 2.0 + look.px(13.0), look.px(30.0));
            let room = frame.rect.inflate(-words.width() / 2.0, -look.px(14.0));
            // Where there is no room outside the corner, it goes to one side.
            let ways = [outwards, outwards.turn_90(), -outwards.turn_90(), -outwards];
            let places = ways.map(|way| place + Vec2::new(way.x * reach.x, way.y * reach.y));
            let at = places
                .into_iter()
                .find(|at| room.contains(*at))
                .unwrap_or(places[0]);
            paths
                .symbols
                .push(words.paint(at, 0.5, look.theme.ink.faded(on.opacity)));
        }
    }
}

impl OverlayShape for Residuals {
    fn draw(&self, on: &PlottedOverlay, paths: &mut OverlayPaths) {
        let fitted = on.curve.fitted;
        let mut spans = on
            .spans
            .clone()
            .map(|index| fitted.span_ref(index))
            .peekable();
        let drops = on.own_points().filter_map(|index| {
            let point = fitted.data().at(index).position();
            while spans.next_if(|span| span.end().x < point.x).is_some() {}
            Some(vec![
                point,
                Point::new(point.x, value_at(spans.peek()?, point.x)),
            ])
        });
        paths.under.extend(on.stroked(on.polylines(drops)));
    }
}

/// The point `offset` on from the one of this index, going round if the curve is closed.
fn neighbour(on: &PlottedOverlay, index: usize, offset: isize) -> Option<Point> {
    let fitted = on.curve.fitted;
    let (index, count) = (
        index as isize + offset,
        fitted.fitter().distinct_points() as isize,
    );
    let index = if fitted.is_closed() {
        index.rem_euclid(count)
    } else {
        index
    };
    (0..count)
        .contains(&index)
        .then(|| fitted.data().at(index as usize).position())
}
