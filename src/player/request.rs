//! What a page's script asks of the player. `export/html/script/stage.js` has the same list.

use serde::Deserialize;

/// A place, in pixels of the canvas.
pub type Place = (f64, f64);

#[derive(Clone, Debug, Deserialize)]
#[serde(rename_all = "camelCase", rename_all_fields = "camelCase")]
pub enum Request {
    /// Lays the picture out afresh. Unless it is to be dark, it has the scene's own theme.
    Canvas {
        width: f32,
        height: f32,
        is_dark: bool,
    },
    /// Goes to a time, and gives back to the timeline all that it moves.
    Seek(f64),
    /// Goes to a time while playing.
    Tick(f64),
    /// Puts a slider a fraction `at` along its track, on which one pixel is the fraction `pixel`.
    Slide {
        slider: usize,
        at: f64,
        pixel: f64,
    },
    /// Moves a slider some small steps to the right.
    Nudge {
        slider: usize,
        steps: f64,
    },
    Set {
        slider: usize,
        value: f64,
    },
    Press {
        at: Place,
        is_finger: bool,
    },
    Move {
        to: Place,
        is_straight: bool,
    },
    /// Ends a drag, or the move of a slider.
    Release,
    /// The pointer has left the picture, or the browser has taken it for a scroll.
    Leave,
    DoubleClick(Place),
    /// Zooms about a place, or else about the middle of the first panel of curves.
    Zoom {
        about: Option<Place>,
        factor: f64,
    },
    /// Two fingers have moved their middle `by` some pixels, and spread by a factor.
    Pinch {
        about: Place,
        by: Place,
        factor: f64,
    },
    /// Takes back all that the reader has changed.
    Reset,
    /// Goes on with any map that is still rough.
    Sharpen,
    /// Asks what takes too long for every frame: the picture's words, and which sliders do nothing.
    Describe,
}
