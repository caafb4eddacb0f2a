//! How one part of a scene refers to another.

/// An index into a scene's data.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Hash, PartialOrd, Ord)]
pub struct DataId(pub usize);

/// An index into a scene's curves.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Hash, PartialOrd, Ord)]
pub struct CurveId(pub usize);

/// An index into a scene's panels.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Hash, PartialOrd, Ord)]
pub struct PanelId(pub usize);

/// An index into a scene's marks.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Hash, PartialOrd, Ord)]
pub struct MarkId(pub usize);

/// One data point.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct PointId {
    pub data: DataId,
    pub index: usize,
}
