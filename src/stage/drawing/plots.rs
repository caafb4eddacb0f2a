//! All that the drawing systems read about splines.

use bevy::ecs::system::SystemParam;
use bevy::prelude::*;

use crate::draw::axis::ColorScale;
use crate::draw::plot::{CurveStyle, PlottedCurve};
use crate::draw::{Color, Theme};
use crate::measure::{Abscissa, Ordinate};
use crate::stage::figure::{Appearance, PanelLayout, Shading, Style};
use crate::stage::fit::{Curves, FitView, Recipes};

#[derive(SystemParam)]
pub struct Plots<'w, 's> {
    pub curves: Curves<'w, 's>,
    pub recipes: Recipes<'w, 's>,
    looks: Query<'w, 's, (Ref<'static, Style>, Ref<'static, Appearance>)>,
    shadings: Query<'w, 's, &'static Shading>,
}

impl Plots<'_, '_> {
    pub fn look(&self, spline: Entity) -> Option<(&CurveStyle, &Appearance)> {
        let (style, appearance) = self.looks.get(spline).ok()?;
        Some((&style.into_inner().0, appearance.into_inner()))
    }

    pub fn presence(&self, spline: Entity) -> f64 {
        self.look(spline)
            .map_or(0.0, |(_, appearance)| appearance.presence)
    }

    /// The splines that can be seen in a panel.
    pub fn visible_in(&self, panel: &PanelLayout) -> impl Iterator<Item = Entity> {
        panel
            .entities()
            .filter(|&spline| self.presence(spline) > 0.0)
    }

    /// The values that the colours of a spline or a mark stand for, if a formula chooses them.
    pub fn shading(&self, entity: Entity) -> Option<&ColorScale> {
        self.shadings.get(entity).ok()?.0.as_ref()
    }

    /// The colour of one member of a spline, which is as opaque as its styling says.
    pub fn color(&self, spline: Entity, member: usize, theme: &Theme) -> Option<Color> {
        let (style, appearance) = self.look(spline)?;
        let styled = appearance.styles.of(member);
        let usual = match self.recipes.spread(spline).filter(|_| style.has_ramp()) {
            Some(spread) if style.names_members => {
                theme.member(style.series, member, spread.values.len())
            }
            Some(spread) => theme.nth_ramp(
                style.series,
                spread.colors.range.fraction_of(*spread.values.get(member)?),
            ),
            None => style.color(theme),
        };
        let color = styled.color(self.shading(spline), theme).unwrap_or(usual);
        Some(color.faded(styled.opacity))
    }

    /// Whether the style or the appearance of any spline in a panel has changed since the system
    /// that asks last ran.
    pub fn has_new_look(&self, panel: &PanelLayout) -> bool {
        let mut looks = self.looks.iter_many(panel.entities());
        looks.any(|(style, appearance)| style.is_changed() || appearance.is_changed())
    }

    /// The member to which a panel keeps, if it has one and the spline is a family.
    pub fn only_member(&self, panel: &PanelLayout, spline: Entity) -> Option<usize> {
        panel
            .member
            .filter(|_| self.recipes.spread(spline).is_some())
    }

    /// Whether a panel shows one member of a spline, which has other points than its set has.
    pub fn has_own_points(&self, panel: &PanelLayout, spline: Entity) -> bool {
        panel.member.is_some() && self.recipes.has_points_per_member(spline)
    }

    /// Hands `draw` one member of a spline as a panel shows it, if it has been fitted. A spline that
    /// is no family is its own first member.
    pub fn plot<T>(
        &self,
        panel: &PanelLayout,
        spline: Entity,
        member: usize,
        draw: impl FnOnce(PlottedCurve, &FitView) -> T,
    ) -> Option<T> {
        if self
            .only_member(panel, spline)
            .is_some_and(|only| only != member)
        {
            return None;
        }
        let view = self.curves.view(*self.curves.of(&spline).get(member)?)?;
        let plotter = panel.plotter(view.known.as_ref());
        let is_over_x = plotter.ordinate == Ordinate::Position || plotter.abscissa == Abscissa::X;
        let in_view = is_over_x
            .then(|| view.in_view(panel.frame.view.x))
            .flatten();
        let curve = PlottedCurve {
            fitted: in_view.as_deref().unwrap_or(&view),
            plotter,
            frame: &panel.frame.of_curve(&view),
        };
        Some(draw(curve, &view))
    }
}
