//! How a spline looks.

use bevy::prelude::*;

use crate::draw::LineStyle;
use crate::draw::axis::ColorScale;
use crate::draw::mark::Showing;
use crate::draw::plot::CurveStyle;
use crate::draw::plot::overlay::Overlay;
use crate::draw::styling::Styles;
use crate::stage::fit::Linked;

/// How a [`Spline`](crate::stage::Spline) is drawn. Without one, it is a solid line in the next
/// colour of its figure's theme, with a dot at each point.
///
/// ```
/// # use bevy::prelude::*;
/// # use fairline::prelude::*;
/// let stroke = Stroke::new().color(Color::srgb(1.0, 0.5, 0.0)).dashed().label("natural cubic");
/// ```
#[derive(Component, Clone, Debug, Default, PartialEq, Reflect)]
#[reflect(Component, Clone, Debug, Default, PartialEq)]
pub struct Stroke {
    pub(super) color: Option<Srgba>,
    pub(super) width: Option<f32>,
    pub(super) label: Option<String>,
    pub(super) line: LineStyle,
    pub(super) hides_dots: bool,
    pub(crate) is_hidden: bool,
}

impl Stroke {
    /// The default stroke, to change with the methods below.
    pub fn new() -> Self {
        Self::default()
    }

    /// Sets the colour of the line. In a family, every member then has it.
    #[must_use]
    pub fn color(mut self, color: impl Into<Color>) -> Self {
        self.color = Some(color.into().to_srgba());
        self
    }

    /// Lists the spline in its figure's legend. In the label, `$…$` is LaTeX.
    #[must_use]
    pub fn label(mut self, label: impl Into<String>) -> Self {
        self.label = Some(label.into());
        self
    }

    /// No line and no dots, for a spline that is only to be read.
    pub fn hidden() -> Self {
        Self {
            is_hidden: true,
            hides_dots: true,
            ..default()
        }
    }

    /// Sets the width of the line, in pixels of its figure.
    #[must_use]
    pub fn width(mut self, pixels: f32) -> Self {
        self.width = Some(pixels);
        self
    }

    /// Makes the line dashed.
    #[must_use]
    pub fn dashed(mut self) -> Self {
        self.line = LineStyle::Dashed;
        self
    }

    /// Makes the line dotted.
    #[must_use]
    pub fn dotted(mut self) -> Self {
        self.line = LineStyle::Dotted;
        self
    }

    /// Leaves out the dots at the data points.
    #[must_use]
    pub fn without_points(mut self) -> Self {
        self.hides_dots = true;
        self
    }

    /// The colour that it has been given, if any.
    pub fn get_color(&self) -> Option<Color> {
        self.color.map(Color::from)
    }

    /// The width that it has been given, if any.
    pub fn get_width(&self) -> Option<f32> {
        self.width
    }

    /// Its label in the legend, if any.
    pub fn get_label(&self) -> Option<&str> {
        self.label.as_deref()
    }
}

/// The colour and the line that a spline has come to, from its [`Stroke`] or from a scene.
#[derive(Component, Clone, Copy, PartialEq)]
pub struct Style(pub CurveStyle);

/// The values that the colours of a spline or a mark stand for, if it is coloured by a formula.
#[derive(Component, Default, PartialEq)]
pub struct Shading(pub Option<ColorScale>);

/// The overlays that an app has given to a spline.
#[derive(Component)]
pub struct OwnOverlays(pub Vec<Linked<Overlay>>);

/// How much of a spline shows, which a timeline changes from frame to frame.
#[derive(Component, Clone, PartialEq)]
pub struct Appearance {
    /// How its line shows.
    pub showing: Showing,
    /// How much it counts as being there, which includes another curve's turning into it.
    pub presence: f64,

    /// How much of the family has appeared, from 0 to 1.
    pub grown: f64,
    /// The spline that it is turning into, and how far it has got, from 0 to 1.
    pub morph: Option<(Entity, f64)>,
    /// The overlays that show, each with its opacity.
    pub overlays: Vec<(Linked<Overlay>, f64)>,
    /// What the formulas of its styling come to.
    pub styles: Styles,
}

impl Appearance {
    /// The whole line, and nothing else.
    pub fn whole(opacity: f64) -> Self {
        Self {
            showing: Showing::faded(opacity),
            presence: opacity,
            grown: 1.0,
            morph: None,
            overlays: Vec::new(),
            styles: default(),
        }
    }
}
