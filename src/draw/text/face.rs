//! Fonts, the embedded ones among them, and their glyphs as paths.

use std::collections::HashMap;
use std::sync::{Arc, LazyLock, Mutex, OnceLock};

use harfrust::{
    Direction, GlyphBuffer, Script, ShapeOptions, ShapePlan, ShaperData, ShaperInstance,
    UnicodeBuffer,
};
use kurbo::{BezPath, Point, Shape};
use skrifa::instance::{Location, LocationRef, Size};
use skrifa::outline::{DrawSettings, OutlinePen};
use skrifa::{FontRef, GlyphId, MetadataProvider};

use super::Weight;
use crate::work::locked;

/// A font's name and raw bytes, which is what egui needs to load it.
#[derive(Clone, Copy)]
pub struct FontFile {
    pub name: &'static str,
    pub bytes: &'static [u8],
    /// The font's index, if the file is a collection of several.
    pub index: u32,
}

macro_rules! embed {
    ($before:literal, $after:literal: $($name:literal),+) => {
        [$(FontFile {
            name: $name,
            bytes: include_bytes!(concat!("../../../assets/fonts/", $before, $name, $after)),
            index: 0,
        }),+]
    };
}

static INTER: [FontFile; 2] = embed!("inter/", ".otf": "Inter-Regular", "Inter-SemiBold");

/// The maths fonts, named as RaTeX names them. [`symbol_fonts`] relies on the first two.
static KATEX: [FontFile; 19] = embed!("katex/KaTeX_", ".ttf":
    "Main-Regular", "AMS-Regular", "Caligraphic-Regular", "Fraktur-Bold", "Fraktur-Regular",
    "Main-Bold", "Main-BoldItalic", "Main-Italic", "Math-BoldItalic", "Math-Italic",
    "SansSerif-Bold", "SansSerif-Italic", "SansSerif-Regular", "Script-Regular", "Size1-Regular",
    "Size2-Regular", "Size3-Regular", "Size4-Regular", "Typewriter-Regular"
);

/// The font of all prose.
pub fn embedded_font(weight: Weight) -> FontFile {
    INTER[weight as usize]
}

/// Embedded fonts with the maths signs that [`embedded_font`] lacks, such as ∈.
pub fn symbol_fonts() -> &'static [FontFile] {
    &KATEX[..2]
}

/// A parsed font, which remembers the outlines and shaping plans that it has made.
pub struct Face {
    pub file: FontFile,
    font: FontRef<'static>,
    /// The weight of a variable font, for its outlines and for shaping.
    location: Location,
    instance: ShaperInstance,
    /// The size of a font unit, in em.
    pub unit: f64,
    outlines: Mutex<HashMap<GlyphId, Arc<BezPath>>>,
    shaper: OnceLock<ShaperData>,
    plans: Mutex<HashMap<(Script, Direction), ShapePlan>>,
}

impl Face {
    /// A variable font is set to `weight`, from 100 to 900, since its default is often a hairline.
    pub fn new(file: FontFile, weight: u16) -> Option<Self> {
        let font = FontRef::from_index(file.bytes, file.index).ok()?;
        let units_per_em = skrifa::raw::TableProvider::head(&font).ok()?.units_per_em();
        let location = font.axes().location([("wght", f32::from(weight))]);
        (units_per_em > 0).then(|| Self {
            file,
            instance: ShaperInstance::from_coords(&font, location.coords().iter().copied()),
            location,
            font,
            unit: 1.0 / f64::from(units_per_em),
            outlines: Mutex::default(),
            shaper: OnceLock::new(),
            plans: Mutex::default(),
        })
    }

    fn embedded(file: FontFile) -> Self {
        Self::new(file, 400).expect("the embedded fonts are valid")
    }

    pub fn inter(weight: Weight) -> &'static Self {
        static FACES: LazyLock<[Face; 2]> = LazyLock::new(|| INTER.map(Face::embedded));
        &FACES[weight as usize]
    }

    /// A maths font, by a name such as `Math-Italic`.
    pub fn katex(name: &str) -> Option<&'static Self> {
        static FACES: LazyLock<[Face; 19]> = LazyLock::new(|| KATEX.map(Face::embedded));
        FACES.iter().find(|face| face.file.name == name)
    }

    pub fn glyph(&self, character: char) -> Option<GlyphId> {
        let glyph = self.font.charmap().map(character);
        glyph.filter(|&glyph| glyph != GlyphId::NOTDEF)
    }

    /// A glyph's outline in em, with y down.
    pub fn outline(&self, glyph: GlyphId) -> Arc<BezPath> {
        let mut outlines = locked(&self.outlines);
        let draw = || {
            Arc::new(with_positive_area(outline(
                &self.font,
                (&self.location).into(),
                glyph,
                self.unit,
            )))
        };
        outlines.entry(glyph).or_insert_with(draw).clone()
    }

    /// Chooses and places the glyphs of `text`, from left to right, in font units. If it is
    /// reversed, its first letter comes last and its brackets are mirrored.
    pub fn shape(&self, text: &str, is_reversed: bool) -> GlyphBuffer {
        let data = self.shaper.get_or_init(|| ShaperData::new(&self.font));
        let shaper = data
            .shaper(&self.font)
            .instance(Some(&self.instance))
            .build();
        let mut buffer = UnicodeBuffer::new();
        buffer.push_str(text);
        buffer.set_direction(match is_reversed {
            true => Direction::RightToLeft,
            false => Direction::LeftToRight,
        });
        buffer.guess_segment_properties();
        if buffer.script() == harfrust::script::UNKNOWN {
            buffer.set_script(harfrust::script::LATIN);
        }
        let (script, direction) = (buffer.script(), buffer.direction());
        let mut plans = locked(&self.plans);
        let plan = plans
            .entry((script, direction))
            .or_insert_with(|| ShapePlan::new(&shaper, direction, Some(script), None, &[]));
        shaper.shape(buffer, ShapeOptions::new().plan(Some(&*plan)))
    }
}

/// Whether `font` has an outline for `character`. A colour emoji font has only pictures.
pub fn can_draw(font: &FontRef, character: char) -> bool {
    let glyph = font.charmap().map(character);
    glyph.is_some_and(|glyph| {
        glyph != GlyphId::NOTDEF && !outline(font, LocationRef::default(), glyph, 1.0).is_empty()
    })
}

/// Gives every glyph the same winding. TrueType and PostScript fonts wind in opposite ways, so the
/// non-zero rule would otherwise leave a hole where glyphs of the two overlap.
pub fn with_positive_area(path: BezPath) -> BezPath {
    if path.area() < 0.0 {
        path.reverse_subpaths()
    } else {
        path
    }
}

/// A glyph's outline, which is empty if the glyph is blank or damaged.
fn outline(font: &FontRef, location: LocationRef, glyph: GlyphId, unit: f64) -> BezPath {
    let mut pen = Pen {
        path: BezPath::new(),
        unit,
    };
    let settings = DrawSettings::unhinted(Size::unscaled(), location);
    match font.outline_glyphs().get(glyph) {
        Some(glyph) if glyph.draw(settings, &mut pen).is_ok() => pen.path,
        _ => BezPath::new(),
    }
}

struct Pen {
    path: BezPath,
    unit: f64,
}

impl Pen {
    fn point(&self, x: f32, y: f32) -> Point {
        Point::new(f64::from(x) * self.unit, -f64::from(y) * self.unit)
    }
}

impl OutlinePen for Pen {
    fn move_to(&mut self, x: f32, y: f32) {
        self.path.move_to(self.point(x, y));
    }

    fn line_to(&mut self, x: f32, y: f32) {
        self.path.line_to(self.point(x, y));
    }

    fn quad_to(&mut self, x1: f32, y1: f32, x: f32, y: f32) {
        self.path.quad_to(self.point(x1, y1), self.point(x, y));
    }

    fn curve_to(&mut self, x1: f32, y1: f32, x2: f32, y2: f32, x: f32, y: f32) {
        let (first, second) = (self.point(x1, y1), self.point(x2, y2));
        self.path.curve_to(first, second, self.point(x, y));
    }

    fn close(&mut self) {
        self.path.close_path();
    }
}
