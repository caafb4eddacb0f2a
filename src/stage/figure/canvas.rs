//! The figure itself, and what belongs to it.

use bevy::math::DVec2;
use bevy::prelude::*;
use bevy::reflect::reflect_remote;

use crate::draw::{Look, ThemeName, Typography};

/// A picture that splines are drawn in, with axes, ticks and a background.
///
/// An app with a renderer gets one that fills its window, unless it spawns its own. A figure is
/// centred on its `Transform`, and one of its pixels is one unit of the world. It is drawn between
/// that `Transform`'s z and one less, so a sprite at the same z is in front of it.
///
/// Splines, panels, marks and captions go to the app's first figure that plays no scene, unless they
/// have [`InFigure`] or are on the figure's own entity.
///
/// ```
/// # use bevy::prelude::*;
/// # use fairline::prelude::*;
/// fn setup(mut commands: Commands) {
///     let figure = Figure::sized(640.0, 360.0).theme(Theme::Dark).title("$y = x^2$");
///     commands.spawn((figure, Transform::from_xyz(300.0, 150.0, 0.0)));
/// }
/// ```
#[derive(Component, Clone, Debug, PartialEq, Reflect)]
#[reflect(Component, Clone, Debug, Default, PartialEq)]
#[require(Transform)]
pub struct Figure {
    #[reflect(remote = CanvasSize)]
    pub(crate) size: kurbo::Size,
    pub(crate) fills_window: bool,
    /// The part of the world that it covers, if its data is in the world's coordinates.
    pub(crate) world: Option<Rect>,
    /// Without one, it has that of its scene, or else the light one.
    pub(crate) theme: Option<ThemeName>,
    pub(crate) title: Option<String>,
    pub(crate) has_background: bool,
    /// Whether its text stays readable when it is as small as a phone.
    pub(crate) stays_legible: bool,
    #[reflect(ignore, clone)]
    pub(crate) typography: Typography,
}

#[reflect_remote(kurbo::Size)]
struct CanvasSize {
    width: f64,
    height: f64,
}

impl Default for Figure {
    /// A figure that keeps the size of the primary window, or is 1280 by 720 without one.
    fn default() -> Self {
        Self {
            fills_window: true,
            ..Self::sized(1280.0, 720.0)
        }
    }
}

impl Figure {
    /// A figure of a fixed size in pixels. Its text and lines scale with that size.
    pub fn sized(width: f32, height: f32) -> Self {
        let length = |pixels: f32| {
            if pixels.is_finite() {
                f64::from(pixels).max(1.0)
            } else {
                1.0
            }
        };
        Self {
            size: kurbo::Size::new(length(width), length(height)),
            fills_window: false,
            world: None,
            theme: None,
            title: None,
            has_background: true,
            stays_legible: false,
            typography: default(),
        }
    }

    /// A figure for a game, with no axes, margins or background. The coordinates of its points are
    /// those of the world, as far as its own `Transform` leaves them so. It draws what is in `area`.
    pub fn in_world(area: Rect) -> Self {
        Self {
            world: Some(area),
            ..Self::sized(area.width(), area.height()).transparent()
        }
    }

    /// Sets its colours to those of a [`Theme`](crate::stage::Theme), which is this type's name in the prelude.
    /// A transparent figure on a dark background wants the dark theme.
    #[must_use]
    pub fn theme(mut self, theme: ThemeName) -> Self {
        self.theme = Some(theme);
        self
    }

    /// Gives it a title, in which `$…$` is LaTeX.
    #[must_use]
    pub fn title(mut self, title: impl Into<String>) -> Self {
        self.title = Some(title.into());
        self
    }

    /// Changes the title of a figure that has been spawned.
    pub fn set_title(&mut self, title: impl Into<String>) {
        self.title = Some(title.into());
    }

    /// Leaves out its background.
    #[must_use]
    pub fn transparent(mut self) -> Self {
        self.has_background = false;
        self
    }

    /// Its width and height in pixels.
    pub fn size(&self) -> Vec2 {
        Vec2::new(self.size.width as f32, self.size.height as f32)
    }

    /// The title that it has been given, if any.
    pub fn get_title(&self) -> Option<&str> {
        self.title.as_deref()
    }

    /// The theme that it has been given, if any.
    pub fn get_theme(&self) -> Option<ThemeName> {
        self.theme
    }

    pub(crate) fn look(&self, theme: ThemeName) -> Look {
        let look = match self.stays_legible {
            true => Look::legible(theme, self.size),
            false => Look::new(theme, self.size),
        };
        look.with(self.typography)
    }

    /// Where the top left corner of its canvas lies, seen from its `Transform`.
    pub(crate) fn top_left(&self) -> DVec2 {
        let centre = self
            .world
            .map_or(DVec2::ZERO, |area| area.center().as_dvec2());
        centre + DVec2::new(-self.size.width, self.size.height) / 2.0
    }
}

/// The [`Figure`] that a spline, a panel, a mark or a caption is drawn in. An app with one figure does not need it.
#[derive(Component, Clone, Copy, Debug, PartialEq, Eq, Reflect)]
#[reflect(Component, Clone, Debug, PartialEq)]
#[relationship(relationship_target = FigureParts)]
pub struct InFigure(pub Entity);

/// The splines, panels, marks and captions of a figure, in the order in which they are drawn. They are despawned
/// with it.
///
/// It derefs to a slice of entities.
#[derive(Component, Debug, Reflect)]
#[reflect(Component, Debug)]
#[relationship_target(relationship = InFigure, linked_spawn)]
pub struct FigureParts(Vec<Entity>);
derefs_to_entities!(FigureParts);

/// Marks a figure, a panel or a spline whose view and style are given, as by a scene. The stage
/// chooses those of any other.
#[derive(Component, Default, PartialEq)]
pub struct Directed;

/// Marks a caption or a mark of an app's own, which goes to the app's first figure unless it names one.
#[derive(Component, Default)]
pub struct NeedsFigure;
