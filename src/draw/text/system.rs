//! The system's fonts, for characters that the embedded ones lack.

use std::collections::HashMap;
use std::sync::{LazyLock, Mutex};

use fontdb::{Database, FaceInfo, ID, Style};
use skrifa::FontRef;

use super::Weight;
use super::face::{Face, FontFile, can_draw};
use crate::work::locked;

/// Families that sit well beside Inter, best first, from Linux, macOS and Windows.
const PREFERRED: [&str; 12] = [
    "Noto Sans",
    "Noto Sans CJK SC",
    "Noto Sans SC",
    "Source Han Sans SC",
    "PingFang SC",
    "Hiragino Sans",
    "Apple SD Gothic Neo",
    "Segoe UI",
    "Microsoft YaHei",
    "Yu Gothic",
    "Malgun Gothic",
    "WenQuanYi Micro Hei",
];

/// The numbers by which fonts know each [`Weight`].
const WEIGHTS: [u16; 2] = [400, 600];

/// An installed font that has `character`. The first call scans the system's fonts.
pub fn system_font(character: char) -> Option<FontFile> {
    face_for(character, Weight::Regular).map(|face| face.file)
}

/// The best installed font for `character`. The choice depends only on what is installed, and not
/// on the order of files or of earlier calls, so frames rendered apart agree.
pub fn face_for(character: char, weight: Weight) -> Option<&'static Face> {
    static INSTALLED: LazyLock<Mutex<Installed>> = LazyLock::new(|| {
        let mut database = Database::new();
        database.load_system_fonts();
        Mutex::new(Installed::new(database))
    });
    if cfg!(target_family = "wasm") {
        return None;
    }
    locked(&INSTALLED).face_for(character, weight)
}

#[derive(Default)]
struct Installed {
    database: Database,
    /// Each weight has a list of all the fonts, with the best first.
    ranked: [Vec<ID>; 2],
    chosen: HashMap<(char, Weight), Option<&'static Face>>,
    files: HashMap<ID, FontFile>,
    loaded: HashMap<(ID, Weight), &'static Face>,
}

impl Installed {
    fn new(database: Database) -> Self {
        let ranked = WEIGHTS.map(|weight| {
            let mut faces: Vec<_> = database.faces().collect();
            // macOS's font of last resort claims every character, and draws a box for each.
            faces.retain(|face| !face.post_script_name.contains("LastResort"));
            faces.sort_by_cached_key(|face| rank(face, weight));
            faces.iter().map(|face| face.id).collect()
        });
        Self {
            database,
            ranked,
            ..Self::default()
        }
    }

    fn face_for(&mut self, character: char, weight: Weight) -> Option<&'static Face> {
        if let Some(&face) = self.chosen.get(&(character, weight)) {
            return face;
        }
        let mut ranked = self.ranked[weight as usize].iter().copied();
        let id = ranked.find(|&id| self.has(id, character));
        let face = id.and_then(|id| self.load(id, weight));
        self.chosen.insert((character, weight), face);
        face
    }

    fn has(&self, id: ID, character: char) -> bool {
        let answer = self.database.with_face_data(id, |bytes, index| {
            FontRef::from_index(bytes, index).is_ok_and(|font| can_draw(&font, character))
        });
        answer == Some(true)
    }

    /// Makes a face once, and keeps it for the life of the process.
    fn load(&mut self, id: ID, weight: Weight) -> Option<&'static Face> {
        if let Some(&face) = self.loaded.get(&(id, weight)) {
            return Some(face);
        }
        let face = Face::new(self.file(id)?, WEIGHTS[weight as usize])?;
        let face = &*Box::leak(Box::new(face));
        self.loaded.insert((id, weight), face);
        Some(face)
    }

    /// Reads a font once, though one that is variable serves both weights.
    fn file(&mut self, id: ID) -> Option<FontFile> {
        if let Some(&file) = self.files.get(&id) {
            return Some(file);
        }
        let name = self.database.face(id)?.post_script_name.clone();
        let file = self.database.with_face_data(id, |bytes, index| FontFile {
            name: name.leak(),
            bytes: bytes.to_vec().leak(),
            index,
        })?;
        Some(*self.files.entry(id).or_insert(file))
    }
}

/// Orders fonts: the preferred families, then other sans-serifs, upright and nearest in weight.
fn rank(face: &FaceInfo, weight: u16) -> impl Ord + use<> {
    let is = |name: &&str| face.families.iter().any(|(family, _)| family == name);
    let name = &face.post_script_name;
    (
        face.style != Style::Normal,
        PREFERRED.iter().position(is).unwrap_or(PREFERRED.len()),
        face.monospaced,
        !name.contains("Sans"),
        face.stretch != fontdb::Stretch::Normal,
        face.weight.0.abs_diff(weight),
        name.clone(),
    )
}

/// Says which characters no font has, and what to install.
pub fn missing_font_warning(missing: &[char]) -> String {
    const LISTED: usize = 6;
    let name = |&c: &char| format!("{c} (U+{:04X})", u32::from(c));
    let listed: Vec<_> = missing.iter().take(LISTED).map(name).collect();
    let mut listed = listed.join(", ");
    if missing.len() > LISTED {
        listed += &format!(" and {} more", missing.len() - LISTED);
    }
    let mut fonts: Vec<_> = missing.iter().map(|&c| font_to_install(c)).collect();
    fonts.sort_unstable();
    fonts.dedup();
    let fonts = fonts.join(" and ");
    format!("no installed font has {listed}, so a box is drawn instead; install {fonts}")
}

fn font_to_install(character: char) -> &'static str {
    match u32::from(character) {
        _ if is_cjk(character) => "Noto Sans CJK (fonts-noto-cjk on Debian and Ubuntu)",
        0x0530..=0x058F => "Noto Sans Armenian",
        0x0590..=0x05FF => "Noto Sans Hebrew",
        0x0600..=0x06FF | 0x0750..=0x077F => "Noto Sans Arabic",
        0x0900..=0x097F => "Noto Sans Devanagari",
        0x0980..=0x09FF => "Noto Sans Bengali",
        0x0B80..=0x0BFF => "Noto Sans Tamil",
        0x0E00..=0x0E7F => "Noto Sans Thai",
        0x10A0..=0x10FF => "Noto Sans Georgian",
        0x2200..=0x22FF | 0x27C0..=0x27FF | 0x2900..=0x2AFF | 0x1D400..=0x1D7FF => "Noto Sans Math",
        0x2600..=0x27BF | 0x1F300..=0x1FAFF => "Noto Emoji (the one without colour)",
        _ => "the Noto font for its script (fonts-noto-core on Debian and Ubuntu)",
    }
}

/// Whether a character is Chinese, Japanese or Korean, or their punctuation.
pub fn is_cjk(character: char) -> bool {
    matches!(
        u32::from(character),
        0x1100..=0x11FF | 0x2E80..=0x9FFF | 0xAC00..=0xD7FF | 0xF900..=0xFAFF | 0xFE30..=0xFE4F
            | 0xFF00..=0xFFEF | 0x20000..=0x3FFFF
    )
}

#[cfg(test)]
mod tests {
    use super::super::embedded_font;
    use super::*;

    #[test]
    fn a_variable_font_is_drawn_at_the_weight_that_is_asked_for() {
        use kurbo::Shape;

        let mut database = Database::new();
        database
            .load_font_data(include_bytes!("../../../tests/data/fonts/variable-weight.ttf").into());
        let mut installed = Installed::new(database);
        for (weight, thickness) in [(Weight::Regular, 0.04), (Weight::Bold, 0.06)] {
            let face = installed.face_for('一', weight).unwrap();
            let bar = face.outline(face.glyph('一').unwrap()).bounding_box();
            assert!((bar.height() - thickness).abs() < 1e-4, "{bar}");
        }
    }

    #[test]
    fn the_choice_follows_the_weight_and_not_the_order_of_files() {
        for order in [
            [Weight::Regular, Weight::Bold],
            [Weight::Bold, Weight::Regular],
        ] {
            let mut database = Database::new();
            for weight in order {
                database.load_font_data(embedded_font(weight).bytes.to_vec());
            }
            let mut installed = Installed::new(database);
            let mut name = |c, weight| installed.face_for(c, weight).map(|face| face.file.name);
            assert_eq!(name('ж', Weight::Bold), Some("Inter-SemiBold"));
            assert_eq!(name('ж', Weight::Regular), Some("Inter-Regular"));
            assert_eq!(name('曲', Weight::Regular), None);
        }
    }
}
