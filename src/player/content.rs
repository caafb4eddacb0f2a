//! What a page hands to its player.

use kurbo::PathEl::{ClosePath, CurveTo, LineTo, MoveTo, QuadTo};
use kurbo::{Affine, BezPath};
use serde::{Deserialize, Serialize};

use crate::draw::Typography;
use crate::draw::text::{FontRun, Lettering, Typeface, Weight};
use crate::measure::{Interval, Scale, View};

#[derive(Clone, Debug, Default, Serialize, Deserialize)]
pub struct Content {
    /// The text of a scene that names no file.
    pub scene: String,
    /// The name of each slider: a parameter, or a key of the curves' method.
    pub sliders: Vec<String>,
    pub letters: Vec<Letters>,
    /// The view that fits each panel, which would take most of the first frame's time to find.
    pub views: Vec<StoredView>,
    #[serde(default)]
    pub is_serif: bool,
}

impl Content {
    pub fn typography(&self) -> Typography {
        let typeface = if self.is_serif {
            Typeface::Serif
        } else {
            Typeface::Sans
        };
        Typography {
            typeface,
            tick_size: None,
        }
    }
}

/// A [`View`] as a page stores it.
#[derive(Clone, Debug, Serialize, Deserialize)]
pub struct StoredView {
    /// The ends of x and of y. They are text, which keeps every bit of them.
    ends: [[String; 2]; 2],
    is_log: [bool; 2],
    equal: bool,
}

impl From<View> for StoredView {
    fn from(View { x, y, equal }: View) -> Self {
        Self {
            ends: [x, y].map(|shown| [shown.min, shown.max].map(|end| format!("{end:e}"))),
            is_log: [x, y].map(|shown| shown.scale == Scale::Log),
            equal,
        }
    }
}

impl StoredView {
    pub fn read(&self) -> Option<View> {
        let interval = |axis: usize| {
            let [min, max] = &self.ends[axis];
            Some(Interval {
                min: min.parse().ok()?,
                max: max.parse().ok()?,
                scale: if self.is_log[axis] {
                    Scale::Log
                } else {
                    Scale::Linear
                },
            })
        };
        Some(View {
            x: interval(0)?,
            y: interval(1)?,
            equal: self.equal,
        })
    }
}

/// A [`Lettering`] as a page stores it.
#[derive(Clone, Debug, Serialize, Deserialize)]
pub struct Letters {
    text: String,
    is_bold: bool,
    is_reversed: bool,
    /// SVG path data, in whole units.
    glyphs: Vec<String>,
    width: f64,
}

/// A title's letters are then true to a two-hundredth of a pixel.
const UNITS_PER_EM: f64 = 10_000.0;

impl From<Lettering> for Letters {
    fn from(Lettering { run, glyphs, width }: Lettering) -> Self {
        let path_data = |glyph: BezPath| {
            let round = |point: kurbo::Point| (point.to_vec2() * UNITS_PER_EM).round().to_point();
            let rounded: BezPath = (glyph.iter())
                .map(|element| match element {
                    MoveTo(p) => MoveTo(round(p)),
                    LineTo(p) => LineTo(round(p)),
                    QuadTo(p, q) => QuadTo(round(p), round(q)),
                    CurveTo(p, q, r) => CurveTo(round(p), round(q), round(r)),
                    ClosePath => element,
                })
                .collect();
            rounded.to_svg()
        };
        Self {
            text: run.text,
            is_bold: run.weight == Weight::Bold,
            is_reversed: run.is_reversed,
            glyphs: glyphs.into_iter().map(path_data).collect(),
            width,
        }
    }
}

impl From<&Letters> for Lettering {
    fn from(letters: &Letters) -> Self {
        let glyphs = letters
            .glyphs
            .iter()
            .filter_map(|data| BezPath::from_svg(data).ok());
        Self {
            run: FontRun {
                text: letters.text.clone(),
                weight: if letters.is_bold {
                    Weight::Bold
                } else {
                    Weight::Regular
                },
                is_reversed: letters.is_reversed,
            },
            glyphs: glyphs
                .map(|glyph| Affine::scale(1.0 / UNITS_PER_EM) * glyph)
                .collect(),
            width: letters.width,
        }
    }
}
