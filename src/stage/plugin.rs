//! Puts the stage's systems in their order.

use bevy::app::MainScheduleOrder;
use bevy::ecs::schedule::SingleThreadedExecutor;
use bevy::prelude::*;

use super::schedule::{FairlineSystems, FairlineUpdate};
use super::{drawing, figure, fit};

pub fn plugin(app: &mut App) {
    use FairlineSystems::{Animate, Draw, Mesh, Refit};
    // These cannot be listed beside `Figure` itself, which they all depend on.
    app.register_required_components::<figure::Figure, figure::Contents>()
        .register_required_components::<figure::Figure, figure::Outline>()
        .register_required_components::<figure::Figure, figure::Layout>()
        .register_required_components::<figure::Figure, drawing::Layers>()
        .register_required_components::<figure::Figure, drawing::Readings>()
        .register_required_components::<figure::Figure, drawing::Studies>()
        .register_required_components::<figure::Figure, drawing::DrawnCurves>()
        .register_required_components::<figure::Figure, drawing::DrawnDots>();
    app.init_schedule(FairlineUpdate);
    let schedule = app
        .get_schedule_mut(FairlineUpdate)
        .expect("it has just been made");
    // Each system needs the one before it, so threads would only add their overhead.
    schedule.set_executor(SingleThreadedExecutor::new());
    schedule
        .configure_sets((Animate, Refit, Draw, Mesh).chain())
        .add_systems((
            fit::sweep.in_set(Animate),
            (
                fit::gather_points::<Without<fit::Sampling>>,
                fit::spawn_members,
                fit::refit,
                // A set that formulas place may read curves, so its entities are written last.
                (
                    fit::sample_formulas,
                    fit::gather_points::<With<fit::Sampling>>,
                )
                    .chain()
                    .run_if(any_with_component::<fit::Sampling>),
            )
                .chain()
                .in_set(Refit),
            (
                figure::adopt_strays,
                figure::add_missing_panels,
                figure::list_contents,
                figure::choose_styles,
                figure::choose_views,
                figure::lay_out,
                figure::place_marks,
                drawing::take_readings,
                drawing::make_studies,
                drawing::draw_axes,
                drawing::draw_colorbars,
                drawing::draw_texts,
                drawing::draw_curves,
                drawing::draw_dots,
                drawing::draw_marks,
                drawing::draw_equations,
                drawing::draw_highlights,
            )
                .chain()
                .in_set(Draw),
        ));
    let mut order = app.world_mut().resource_mut::<MainScheduleOrder>();
    order.insert_before(PostUpdate, FairlineUpdate);
}
