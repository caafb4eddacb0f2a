//! The components in which an app writes formulas and texts.
//!
//! Each is read, whenever it changes, into the private components that a scene would have written.
//! So the rest of the stage cannot tell the two apart.

mod bindings;
mod caption;
mod error;
mod formula_curve;
mod mark;
mod overlay;
mod placing;
mod reading;
mod term;
mod text;

pub use caption::Caption;
pub use error::FormulaError;
pub use formula_curve::FormulaCurve;
pub use mark::Mark;
pub use overlay::{Overlay, Overlays};
pub use term::Term;

use bevy::prelude::*;

use super::{FairlineSystems, FairlineUpdate, figure};
use reading::read;

pub fn plugin(app: &mut App) {
    app.register_type::<FormulaCurve>()
        .register_type::<Caption>()
        .register_type::<Mark>()
        .register_type::<Overlays>()
        .register_type::<FormulaError>()
        .add_systems(
            FairlineUpdate,
            (
                read::<FormulaCurve>
                    .after(FairlineSystems::Animate)
                    .before(FairlineSystems::Refit),
                (read::<Caption>, read::<Mark>, read::<Overlays>)
                    .chain()
                    .after(FairlineSystems::Refit)
                    .before(FairlineSystems::Draw),
                placing::choose_panels
                    .after(figure::list_contents)
                    .before(figure::choose_views),
                caption::show_texts
                    .after(figure::choose_styles)
                    .before(figure::lay_out),
            ),
        );
}
