//! Overlays that belong to the data points: their polygon, numbers and residuals, the knots, and the
//! constructions that cut the polygon's corners.

use std::ops::Range;

use kurbo::{BezPath, Vec2};

use super::{OverlayPaths, PlottedOverlay};
use crate::curve::{Kind, Point};
use crate::draw::label::TextLine;
use crate::draw::path::Sink;
use crate::draw::{ColorSpec, Line, PaintedPath, Symbol};
use crate::measure::value_at;

/// More numbers than this would bury the picture.
const MOST_NUMBERS: usize = 200;

impl PlottedOverlay<'_> {
    /// The indices of the data points that are drawn with these spans.
    fn own_points(&self) -> Range<usize> {
        self.curve.fitted.points_with(self.spans.clone())
    }

    /// The point `offset` on from the one of this index, going round if the curve is closed.
    fn neighbour(&self, index: usize, offset: isize) -> Option<Point> {
        let fitted = self.curve.fitted;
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

    pub(super) fn polygon(&self) -> BezPath {
        let own = self.own_points();
        let corners = (own.start..=own.end).filter_map(|index| self.neighbour(index, 0));
        let (corners, method) = (Vec::from_iter(corners), self.curve.fitted.fitter().method());
        if method.kind() == Kind::Plane && !method.promises().interpolates {
            return self.polylines([corners]);
        }
        // Nothing is built on this polygon, so it only joins the dots.
        let mut pen = self.curve.pen();
        for line in self.curve.frame.lines(&corners) {
            pen.line(line.p0, line.p1);
        }
        pen.finish()
    }

    /// The joins within each span, and those between spans that meet at no data point.
    pub(super) fn knots(&self) -> Vec<Point> {
        let fitted = self.curve.fitted;
        let has_own_joins =
            !fitted.is_point_to_point() || !fitted.fitter().method().promises().interpolates;
        let of_span = |index: usize| {
            let is_join = has_own_joins && (index > 0 || fitted.is_closed());
            let pieces = fitted.span(index).pieces().into_iter();
            pieces.skip(usize::from(!is_join)).map(|piece| piece.start)
        };
        self.spans.clone().flat_map(of_span).collect()
    }

    pub(super) fn residuals(&self) -> BezPath {
        let fitted = self.curve.fitted;
        let mut spans = self
            .spans
            .clone()
            .map(|index| fitted.span(index))
            .peekable();
        let drops = self.own_points().filter_map(|index| {
            let point = fitted.data().at(index).position();
            while spans.next_if(|span| span.end().x < point.x).is_some() {}
            Some(vec![
                point,
                Point::new(point.x, value_at(spans.peek()?, point.x)),
            ])
        });
        self.polylines(drops)
    }

    /// Each number lies outside its corner of the polygon, where the curve seldom is.
    pub(super) fn numbers(&self) -> Vec<PaintedPath> {
        let (frame, look, data) = (self.curve.frame, self.look, self.curve.fitted.data());
        let mut paths = Vec::new();
        for index in self.own_points().filter(|_| data.len() <= MOST_NUMBERS) {
            let point = data.at(index).position();
            let is_repeat = index > 0 && index + 1 == data.len() && point == data.at(0).position();
            let Some(place) = frame.place(point).filter(|_| !is_repeat) else {
                continue;
            };
            let from = |offset| {
                let way =
                    (place - frame.canvas_from_data(self.neighbour(index, offset)?)).normalize();
                way.is_finite().then_some(way)
            };
            let outwards = match (from(-1), from(1)) {
                (Some(a), Some(b)) if (a + b).length() > 0.2 => (a + b).normalize(),
                (Some(a), Some(_)) => a.turn_90() * -a.x.signum(),
                (one, other) => one.or(other).unwrap_or(Vec2::new(0.0, -1.0)),
            };
            let words = TextLine::regular(&format!("$P_{{{}}}$", index + 1), look.px(30.0));
            let reach = Vec2::new(words.width() / 2.0 + look.px(13.0), look.px(30.0));
            let room = frame.rect.inflate(-words.width() / 2.0, -look.px(14.0));
            // Where there is no room outside the corner, it goes to one side.
            let ways = [outwards, outwards.turn_90(), -outwards.turn_90(), -outwards];
            let places = ways.map(|way| place + Vec2::new(way.x * reach.x, way.y * reach.y));
            let at = places
                .into_iter()
                .find(|at| room.contains(*at))
                .unwrap_or(places[0]);
            paths.push(words.paint(at, 0.5, look.theme.ink.faded(self.opacity)));
        }
        paths
    }

    /// Each row of de Casteljau's or de Boor's construction in a colour of its own, and the point found.
    pub(super) fn construction(&self, fraction: f64, paths: &mut OverlayPaths) {
        const COLORS: [ColorSpec; 4] = [
            ColorSpec::Orange,
            ColorSpec::Green,
            ColorSpec::Purple,
            ColorSpec::Sky,
        ];
        let (index, t) = self.curve.fitted.locate(fraction);
        if !self.spans.contains(&index) {
            return;
        }
        let (rows, look) = (self.curve.fitted.construction(index, t), self.look);
        let Some((found, [_, between @ ..])) = rows.split_last() else {
            return;
        };
        for (row, color) in between.iter().zip(COLORS.into_iter().cycle()) {
            let color = look.theme.color(color);
            let line = Line::solid(color, look.px(3.6)).faded(self.opacity);
            paths.over.extend(line.paint(self.polylines([row.clone()])));
            let places: Vec<_> = row
                .iter()
                .filter_map(|&point| self.curve.frame.place(point))
                .collect();
            paths.symbols.extend(Symbol::dot(look.px(7.5), color).paths(
                &places,
                self.opacity,
                look,
            ));
        }
        paths.symbols.extend(self.symbols(found.iter().copied()));
    }
}
