//! The conversions that every foreign point type gets.

/// Converts types with the fields `x` and `y` to and from a `Point`, and to a bare `DataPoint`.
macro_rules! convert_points {
    ($($foreign:ty: $number:ty),*) => {$(
        impl From<$foreign> for $crate::curve::Point {
            fn from(point: $foreign) -> Self {
                Self::new(point.x.into(), point.y.into())
            }
        }

        impl From<$foreign> for $crate::curve::DataPoint {
            fn from(point: $foreign) -> Self {
                $crate::curve::Point::from(point).into()
            }
        }

        /// Each coordinate becomes the nearest number that this type can hold.
        impl From<$crate::curve::Point> for $foreign {
            fn from(point: $crate::curve::Point) -> Self {
                Self { x: point.x as $number, y: point.y as $number }
            }
        }
    )*};
}

pub(super) use convert_points;
