//! The components in which an app writes formulas and texts.
//!
//! Each is read, whenever it changes, into the private components that a scene would have written.
//! So the rest of the stage cannot tell the two apart.

mod bindings;
mod caption;
mod error;
mod formula_curve;
mod reading;
mod text;

pub use caption::Caption;
pub use error::FormulaError;
pub use formula_curve::FormulaCurve;

use bevy::prelude::*;

use super::{FairlineSystems, FairlineUpdate, figure};
use reading::read;

pub fn plugin(app: &mut App) {
    app.register_type::<FormulaCurve>()
        .register_type::<Caption>()
        .register_type::<FormulaError>()
        .add_systems(
            FairlineUpdate,
            (
                read::<FormulaCurve>
                    .after(FairlineSystems::Animate)
                    .before(FairlineSystems::Refit),
                read::<Caption>
                    .after(FairlineSystems::Refit)
                    .before(FairlineSystems::Draw),
                caption::show_texts
                    .after(figure::choose_styles)
                    .before(figure::lay_out),
            ),
        );
}
