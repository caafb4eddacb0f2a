//! Colours, chosen so that the curve stands out and the rest is quiet.

use super::Color;

/// One of the sets of colours that a figure is drawn in.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
#[non_exhaustive]
pub enum ThemeName {
    /// Dark ink on warm white.
    #[default]
    Light,
    /// Light ink on near black.
    Dark,
    /// Black on white, with curves that differ in their dashes too.
    Print,
    /// The same with no hues at all.
    Gray,
}

/// A colour that has been asked for. The named ones adapt to the theme.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum ColorSpec {
    Blue,
    Orange,
    Green,
    Purple,
    Sky,
    Yellow,
    Red,
    Gray,
    /// The colour of text.
    Ink,
    Rgb([u8; 3]),
}

impl ColorSpec {
    /// Those that adapt to the theme, by the names that a scene and its maths give them.
    pub const NAMED: &[(&str, Self)] = &[
        ("Blue", Self::Blue),
        ("Orange", Self::Orange),
        ("Green", Self::Green),
        ("Purple", Self::Purple),
        ("Sky", Self::Sky),
        ("Yellow", Self::Yellow),
        ("Red", Self::Red),
        ("Gray", Self::Gray),
        ("Ink", Self::Ink),
    ];

    /// The colour that three or six hexadecimal digits stand for.
    pub fn from_hex(digits: &str) -> Option<Self> {
        let digits = digits.chars().map(|c| Some(c.to_digit(16)? as u8));
        match digits.collect::<Option<Vec<_>>>()?[..] {
            [r, g, b] => Some(Self::Rgb([r, g, b].map(|digit| digit * 17))),
            [r, rr, g, gg, b, bb] => Some(Self::Rgb([r * 16 + rr, g * 16 + gg, b * 16 + bb])),
            _ => None,
        }
    }
}

/// The colours of a picture.
#[derive(Debug, PartialEq)]
pub struct Theme {
    pub background: Color,
    /// Titles, captions and data points.
    pub ink: Color,
    /// Tick labels and construction lines.
    pub muted: Color,
    pub axis: Color,
    pub grid: Color,
    /// Stretches that break the data's shape. No curve gets this colour unasked.
    pub warning: Color,
    /// What is selected.
    pub accent: Color,
    /// Blue, orange, green, purple, sky and yellow, after Okabe and Ito's palette for colour-blind viewers.
    palette: [u32; 6],
    /// Evenly spaced stops from Smith and van der Walt's perceptual ramps, plasma and viridis,
    /// without the end that is lost on the background.
    ramp: [u32; 9],
    /// Whether curves differ in their dashes too, so that they survive a copy in grey.
    pub dashes: bool,
}

static LIGHT: Theme = Theme {
    background: Color::hex(0xfdfcfa),
    ink: Color::hex(0x1d2230),
    muted: Color::hex(0x5d6475),
    axis: Color::hex(0xaeb2bb),
    grid: Color::hex(0xebeae8),
    warning: Color::hex(0xe0243c),
    accent: Color::hex(0x2f7de1),
    palette: [0x0a6ebd, 0xe8910c, 0x009e73, 0xb565a7, 0x56b4e9, 0xb8a000],
    ramp: [
        0x20068f, 0x4c02a1, 0x7501a8, 0x99159f, 0xb7318a, 0xd14e72, 0xe56b5d, 0xf58b47, 0xfdae32,
    ],
    dashes: false,
};

static DARK: Theme = Theme {
    background: Color::hex(0x11141c),
    ink: Color::hex(0xf2f3f7),
    muted: Color::hex(0xa0a7b8),
    axis: Color::hex(0x4c5366),
    grid: Color::hex(0x1f2430),
    warning: Color::hex(0xff5468),
    accent: Color::hex(0x62a8ff),
    palette: [0x4aa8f5, 0xf7ac35, 0x2fcb9d, 0xdd93cf, 0xa5dcf7, 0xf0e442],
    ramp: [
        0x6a00a8, 0x8e0ca4, 0xae2892, 0xc9447a, 0xde5f65, 0xef7e50, 0xfb9f3a, 0xfdc328, 0xf4ed27,
    ],
    dashes: false,
};

static PRINT: Theme = Theme {
    background: Color::hex(0xffffff),
    ink: Color::hex(0x000000),
    muted: Color::hex(0x333333),
    axis: Color::hex(0x555555),
    grid: Color::hex(0xe8e8e8),
    warning: Color::hex(0xd0021b),
    accent: Color::hex(0x0060b0),
    palette: [0x00558f, 0xc97400, 0x007a59, 0x9c4f8f, 0x3d97c9, 0x8f7d00],
    ramp: [
        0x440154, 0x482475, 0x414487, 0x355f8d, 0x2a788e, 0x21918c, 0x22a884, 0x44bf70, 0x7ad151,
    ],
    dashes: true,
};

static GRAY: Theme = Theme {
    warning: Color::hex(0x000000),
    palette: [0x1a1a1a, 0x808080, 0x4d4d4d, 0x666666, 0x999999, 0x333333],
    ramp: [
        0x000000, 0x1a1a1a, 0x333333, 0x4d4d4d, 0x666666, 0x808080, 0x999999, 0xb0b0b0, 0xc4c4c4,
    ],
    ..PRINT
};

impl Theme {
    pub fn named(name: ThemeName) -> &'static Self {
        match name {
            ThemeName::Light => &LIGHT,
            ThemeName::Dark => &DARK,
            ThemeName::Print => &PRINT,
            ThemeName::Gray => &GRAY,
        }
    }

    pub fn color(&self, spec: ColorSpec) -> Color {
        match spec {
            ColorSpec::Blue => self.series(0),
            ColorSpec::Orange => self.series(1),
            ColorSpec::Green => self.series(2),
            ColorSpec::Purple => self.series(3),
            ColorSpec::Sky => self.series(4),
            ColorSpec::Yellow => self.series(5),
            ColorSpec::Red => self.warning,
            ColorSpec::Gray => self.muted.mix(self.axis, 0.5),
            ColorSpec::Ink => self.ink,
            ColorSpec::Rgb([r, g, b]) => Color { r, g, b, a: 255 },
        }
    }

    /// The ink or the background, whichever differs more from a colour in lightness.
    pub fn legible_on(&self, color: Color) -> Color {
        let contrast = |other: &Color| (lightness(*other) - lightness(color)).abs();
        std::cmp::max_by_key(self.ink, self.background, contrast)
    }

    /// The colour of the nth of several curves.
    pub fn series(&self, index: usize) -> Color {
        Color::hex(self.palette[index % self.palette.len()])
    }

    /// How many curves get colours of their own.
    pub fn series_count(&self) -> usize {
        self.palette.len()
    }

    /// The colour of a family's member, a fraction of the way from its first to its last.
    pub fn ramp(&self, fraction: f64) -> Color {
        let place = fraction.clamp(0.0, 1.0) * (self.ramp.len() - 1) as f64;
        let stop = (place as usize).min(self.ramp.len() - 2);
        Color::hex(self.ramp[stop]).mix(Color::hex(self.ramp[stop + 1]), place - stop as f64)
    }

    /// The same on the nth ramp. The first is for a family that has a panel to itself. Each of the
    /// others runs from pale to strong in one hue, by which families in one panel are told apart.
    pub fn nth_ramp(&self, index: usize, fraction: f64) -> Color {
        use ColorSpec::{Blue, Gray, Green, Orange, Purple, Sky, Yellow};
        const HUES: [ColorSpec; 7] = [Blue, Orange, Green, Purple, Gray, Yellow, Sky];
        let Some(index) = index.checked_sub(1) else {
            return self.ramp(fraction);
        };
        let hue = self.color(HUES[index % HUES.len()]);
        match 2.0 * fraction.clamp(0.0, 1.0) - 1.0 {
            below @ ..0.0 => hue.mix(self.background, -0.62 * below),
            above => hue.mix(self.ink, 0.58 * above),
        }
    }

    /// The colour of a named member. They lie evenly on their ramp, short of the end where dashes would be too pale.
    pub fn member(&self, ramp: usize, member: usize, count: usize) -> Color {
        let share = member as f64 / (count - 1).max(1) as f64;
        match ramp {
            0 if self.dashes => self.ramp(0.65 * share),
            _ if self.dashes => self.nth_ramp(ramp, 0.4 + 0.6 * share),
            _ => self.nth_ramp(ramp, share),
        }
    }

    /// The opacity of an area in a colour. In print, each colour's tint has a grey of its own, while none and solid stay so.
    pub fn tint(&self, color: ColorSpec, opacity: f64) -> f64 {
        match color {
            ColorSpec::Orange | ColorSpec::Yellow if self.dashes => opacity.powf(1.45),
            ColorSpec::Green if self.dashes => opacity.powf(1.25),
            ColorSpec::Red | ColorSpec::Purple if self.dashes => opacity.powf(0.7),
            _ => opacity,
        }
    }

    /// The opaque fill for one of `count` classes of a map, counted from 0. Each stands further from the
    /// background in lightness than the one before, so they differ in grey too, and a curve reads on them all.
    pub fn class_fill(&self, class: usize, count: usize) -> Color {
        use ColorSpec::{Blue, Gray, Green, Orange, Purple, Yellow};
        const HUES: [ColorSpec; 6] = [Orange, Green, Blue, Purple, Yellow, Gray];
        let hue = self.color(HUES[class % HUES.len()]);
        let (first, last) = if self.dashes {
            (12.0, 100.0)
        } else {
            (18.0, 62.0)
        };
        let depth = first + (last - first) * class as f64 / (count.max(3) - 1) as f64;
        let full_depth = f64::from((lightness(hue) - lightness(self.background)).abs()) / 10.0;
        self.background.mix(hue, (depth / full_depth).min(1.0))
    }
}

/// Ten times the grey that a colour prints as.
fn lightness(Color { r, g, b, .. }: Color) -> i32 {
    3 * i32::from(r) + 6 * i32::from(g) + i32::from(b)
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn classes_in_print_differ_in_grey_and_stay_light() {
        for count in 2..=6 {
            let grey = |class| lightness(PRINT.class_fill(class, count)) / 10;
            assert!(grey(0) <= 245 && grey(count - 1) >= 150);
            assert!((1..count).all(|class| grey(class - 1) - grey(class) >= 16));
        }
    }
}
