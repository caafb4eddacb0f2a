//! Figures: where curves are drawn, how they look, and the texts around them.

mod automatic;
mod canvas;
mod contents;
mod coordinates;
mod layout;
mod marks;
mod panel;
mod style;
mod texts;

pub use automatic::{add_missing_panels, adopt_strays, choose_styles, choose_views};
pub use canvas::{Directed, Figure, FigureParts, InFigure, NeedsFigure};
pub use contents::{Contents, list_contents};
pub use coordinates::Coordinates;
pub use layout::{Keyed, Layout, PanelLayout, lay_out};
pub use marks::{
    Equation, InsetCorner, MarkAppearance, PanelMark, Placed, TableCells, place_marks,
};
pub use panel::{Panel, Viewpoint};
pub use style::{Appearance, OwnOverlays, Shading, Stroke, Style};
pub use texts::{Legend, Outline, Readout, ShownCaption};
