//! The points that a curve is fitted to.

use std::sync::Arc;

use super::{Error, Point};

/// One point of the data, with what else is known there.
#[derive(Clone, Copy, Debug, Default, PartialEq)]
#[non_exhaustive]
#[cfg_attr(
    feature = "serde",
    derive(serde::Serialize, serde::Deserialize),
    serde(deny_unknown_fields)
)]
pub struct DataPoint {
    /// The abscissa.
    pub x: f64,
    /// The ordinate.
    pub y: f64,
    /// dy/dx, for a method that [uses slopes](super::Method::uses_slopes).
    pub slope: Option<f64>,
    /// The direction of travel, for a method that [uses tangents](super::Method::uses_tangents).
    pub tangent: Option<Point>,
    /// The curvature, positive for a left turn.
    pub curvature: Option<f64>,
}

impl DataPoint {
    /// A bare point.
    pub const fn new(x: f64, y: f64) -> Self {
        Self {
            x,
            y,
            slope: None,
            tangent: None,
            curvature: None,
        }
    }

    /// The same point with a slope.
    #[must_use]
    pub const fn with_slope(mut self, slope: f64) -> Self {
        self.slope = Some(slope);
        self
    }

    /// The same point with a tangent, of any length.
    #[must_use]
    pub const fn with_tangent(mut self, tangent: Point) -> Self {
        self.tangent = Some(tangent);
        self
    }

    /// The same point with a curvature.
    #[must_use]
    pub const fn with_curvature(mut self, curvature: f64) -> Self {
        self.curvature = Some(curvature);
        self
    }

    /// Where the point is.
    pub const fn position(&self) -> Point {
        Point::new(self.x, self.y)
    }

    pub(super) fn is_finite(&self) -> bool {
        self.position().is_finite()
            && self.slope.is_none_or(f64::is_finite)
            && self.tangent.is_none_or(Point::is_finite)
            && self.curvature.is_none_or(f64::is_finite)
    }
}

impl From<(f64, f64)> for DataPoint {
    fn from((x, y): (f64, f64)) -> Self {
        Self::new(x, y)
    }
}

impl From<Point> for DataPoint {
    fn from(point: Point) -> Self {
        Self::new(point.x, point.y)
    }
}

/// A list of [`DataPoint`]s, stored by column. A clone shares the storage until either is changed.
#[derive(Clone, Debug, Default)]
pub struct Data(Arc<Columns>);

impl PartialEq for Data {
    fn eq(&self, other: &Self) -> bool {
        Arc::ptr_eq(&self.0, &other.0) || self.0 == other.0
    }
}

#[derive(Clone, Debug, Default, PartialEq)]
struct Columns {
    xs: Vec<f64>,
    ys: Vec<f64>,
    slopes: Optional<f64>,
    tangents: Optional<Point>,
    curvatures: Optional<f64>,
}

/// A column that stops at its last value, so that an unused one costs nothing.
#[derive(Clone, Debug, Default, PartialEq)]
struct Optional<T>(Vec<Option<T>>);

impl<T: Copy> Optional<T> {
    fn get(&self, index: usize) -> Option<T> {
        self.0.get(index).copied().flatten()
    }

    fn set(&mut self, index: usize, value: Option<T>) {
        if index < self.0.len() {
            self.0[index] = value;
            self.trim();
        } else if value.is_some() {
            self.0.resize(index, None);
            self.0.push(value);
        }
    }

    fn insert(&mut self, index: usize, value: Option<T>) {
        if index < self.0.len() {
            self.0.insert(index, value);
        } else {
            self.set(index, value);
        }
    }

    fn remove(&mut self, index: usize) {
        if index < self.0.len() {
            self.0.remove(index);
            self.trim();
        }
    }

    fn trim(&mut self) {
        while self.0.pop_if(|last| last.is_none()).is_some() {}
    }
}

impl Columns {
    fn insert(&mut self, index: usize, point: DataPoint) {
        self.xs.insert(index, point.x);
        self.ys.insert(index, point.y);
        self.slopes.insert(index, point.slope);
        self.tangents.insert(index, point.tangent);
        self.curvatures.insert(index, point.curvature);
    }
}

impl Data {
    /// No points.
    pub fn new() -> Self {
        Self::default()
    }

    /// Bare points from two columns, which are not copied if they are vectors.
    ///
    /// # Errors
    /// If the columns differ in length.
    pub fn from_xy(xs: impl Into<Vec<f64>>, ys: impl Into<Vec<f64>>) -> Result<Self, Error> {
        let (xs, ys) = (xs.into(), ys.into());
        if xs.len() != ys.len() {
            return Err(Error::ColumnLengths {
                xs: xs.len(),
                ys: ys.len(),
            });
        }
        Ok(Self(Arc::new(Columns {
            xs,
            ys,
            ..Columns::default()
        })))
    }

    /// The number of points.
    pub fn len(&self) -> usize {
        self.0.xs.len()
    }

    /// Whether there are no points.
    pub fn is_empty(&self) -> bool {
        self.0.xs.is_empty()
    }

    /// One point.
    pub fn get(&self, index: usize) -> Option<DataPoint> {
        (index < self.len()).then(|| self.at(index))
    }

    /// One point, which must exist.
    pub(crate) fn at(&self, index: usize) -> DataPoint {
        DataPoint {
            x: self.0.xs[index],
            y: self.0.ys[index],
            slope: self.0.slopes.get(index),
            tangent: self.0.tangents.get(index),
            curvature: self.0.curvatures.get(index),
        }
    }

    /// The points in order.
    pub fn iter(&self) -> impl DoubleEndedIterator<Item = DataPoint> + ExactSizeIterator + Clone {
        (0..self.len()).map(|index| self.at(index))
    }

    /// Every x.
    pub fn xs(&self) -> &[f64] {
        &self.0.xs
    }

    /// Every y.
    pub fn ys(&self) -> &[f64] {
        &self.0.ys
    }

    /// Whether any point has a slope.
    pub fn has_slopes(&self) -> bool {
        !self.0.slopes.0.is_empty()
    }

    /// Whether any point has a tangent.
    pub fn has_tangents(&self) -> bool {
        !self.0.tangents.0.is_empty()
    }

    /// Whether any point has a curvature.
    pub fn has_curvatures(&self) -> bool {
        !self.0.curvatures.0.is_empty()
    }

    /// The indices of the points that differ from those of `earlier`, if it has as many.
    pub(crate) fn moved_from(&self, earlier: &Self) -> Option<Vec<usize>> {
        let differs = |&index: &usize| self.at(index) != earlier.at(index);
        (self.len() == earlier.len()).then(|| (0..self.len()).filter(differs).collect())
    }

    /// Replaces a point.
    ///
    /// # Panics
    /// If there is no such point.
    pub fn set(&mut self, index: usize, point: DataPoint) {
        let columns = Arc::make_mut(&mut self.0);
        columns.xs[index] = point.x;
        columns.ys[index] = point.y;
        columns.slopes.set(index, point.slope);
        columns.tangents.set(index, point.tangent);
        columns.curvatures.set(index, point.curvature);
    }

    /// Adds a point before the one at `index`.
    ///
    /// # Panics
    /// If `index` is greater than the length.
    pub fn insert(&mut self, index: usize, point: DataPoint) {
        Arc::make_mut(&mut self.0).insert(index, point);
    }

    /// Adds a point at the end.
    pub fn push(&mut self, point: DataPoint) {
        self.insert(self.len(), point);
    }

    /// Takes a point out.
    ///
    /// # Panics
    /// If there is no such point.
    pub fn remove(&mut self, index: usize) -> DataPoint {
        let point = self.at(index);
        let columns = Arc::make_mut(&mut self.0);
        columns.xs.remove(index);
        columns.ys.remove(index);
        columns.slopes.remove(index);
        columns.tangents.remove(index);
        columns.curvatures.remove(index);
        point
    }

    /// Sorts by x, keeping the order of points with equal x. Returns each point's former index, or
    /// `None` if they were in order already.
    pub fn sort_by_x(&mut self) -> Option<Vec<usize>> {
        let xs = self.xs();
        if xs.is_sorted() {
            return None;
        }
        // Adding 0 makes −0 equal to 0.
        let mut order: Vec<usize> = (0..xs.len()).collect();
        order.sort_by(|&a, &b| (xs[a] + 0.0).total_cmp(&(xs[b] + 0.0)));
        *self = order.iter().map(|&index| self.at(index)).collect();
        Some(order)
    }
}

impl<P: Into<DataPoint>> FromIterator<P> for Data {
    fn from_iter<I: IntoIterator<Item = P>>(points: I) -> Self {
        let points = points.into_iter();
        let mut columns = Columns::default();
        columns.xs.reserve(points.size_hint().0);
        columns.ys.reserve(points.size_hint().0);
        for point in points {
            columns.insert(columns.xs.len(), point.into());
        }
        Self(Arc::new(columns))
    }
}
