//! What the conditions and the styles of curves come to, and the values that colours stand for.

use std::sync::Arc;

use crate::draw::axis::ColorScale;
use crate::draw::styling::{Styled, Styles};
use crate::formula::{Evaluator, Fault};
use crate::scene::{CurveId, Input, Moment, Number, ParamId, Scale, Scene, Target, title_for};

/// The values of a colour are tried at about this many moments of the timeline.
const MOST_MOMENTS: usize = 32;

impl Scene {
    /// Works out the styling of a curve, or of each member of a family.
    pub fn styles_of(&self, id: CurveId, moment: &Moment) -> Result<Arc<[Styled]>, Fault> {
        let (curve, inputs) = (&self.curves[id.0], self.curves[id.0].styling.inputs());
        let (reached, mut scope) = (self.reach(inputs.clone()), self.scope(inputs, moment));
        let is_read = |param| reached.contains(&Input::Param(param));
        // A parameter that is not read makes no difference, and so must not seem to.
        for (param, value) in (0..).map(ParamId).zip(&mut scope.params) {
            *value = if is_read(param) { *value } else { 0.0 };
        }
        let family = curve.family.clone().filter(|family| is_read(family.over));
        let source = ((*curve.styling).clone(), family, scope);
        if let Some((_, styles)) = self.styles.find(|(other, _)| *other == source) {
            return Ok(styles);
        }
        let (styling, family, scope) = &source;
        let members = family.as_ref().map_or(1, |family| family.values.len());
        let of_member = |member: usize| {
            let mut scope = scope.clone();
            if let Some(family) = family {
                scope.params[family.over.0] = family.values[member];
            }
            styling.at(&mut Evaluator::new(&scope.values()), &[])
        };
        let styles: Arc<[_]> = (0..members).map(of_member).collect::<Result<_, _>>()?;
        Fault::if_stopped()?;
        self.styles.keep((source, styles.clone()), members);
        Ok(styles)
    }

    /// A moment whose parameters are settled, with the stylings of its curves worked out. A curve that
    /// those hide is then as absent as one that has faded out.
    pub fn styled(&self, mut moment: Moment) -> Moment {
        for (id, curve) in self.curves_by_id() {
            let styling = &curve.styling;
            let is_plain = styling.when.is_none()
                && styling.opacity.is_none()
                && styling.color_by().is_none()
                && styling.inputs().is_empty();
            let styles = match curve.hidden {
                true => None,
                false if is_plain => continue,
                false => self.styles_of(id, &moment).ok(),
            };
            let state = &mut moment.curves[id.0];
            state.styles = Styles(styles.unwrap_or(Arc::new([Styled::HIDDEN])));
            if state.styles.most_opacity() == 0.0 {
                state.showing.opacity = 0.0;
            }
        }
        moment
    }

    /// The timeline's last moment, with each parameter that `inputs` lead to at `count` places along its slider.
    pub(super) fn slider_moments(&self, inputs: Vec<Input>, count: u32) -> Vec<Moment> {
        let (last, mut moments) = (self.moment(self.duration()), Vec::new());
        for input in self.reach(inputs) {
            let Input::Param(id) = input else { continue };
            for step in 0..count {
                let (mut moment, fraction) = (last.clone(), f64::from(step) / f64::from(count - 1));
                moment.params[id.0] = self.params[id.0].at_fraction(fraction);
                moments.push(moment);
            }
        }
        moments
    }

    /// The values that the colours of a curve or a mark stand for, if they do. Unless the scene gives them, they
    /// are all that the timeline shows, or if that is only one, all that the sliders can give.
    pub fn color_scale(&self, thing: Target) -> Option<ColorScale> {
        let color = match thing {
            Target::Curve(id) => self.curves[id.0].styling.color_by()?,
            Target::Mark(id) => self.marks[id.0].geometry.styling.color_by()?,
            Target::Panel(_) => return None,
        };
        let styles = |moment: &Moment| match thing {
            Target::Curve(id) => self.styles_of(id, moment).unwrap_or_default().to_vec(),
            Target::Mark(id) => {
                let instances = self.instances(&self.marks[id.0], moment).into_iter();
                instances.map(|instance| instance.styled).collect()
            }
            Target::Panel(_) => Vec::new(),
        };
        let shades = |moments: Vec<Moment>| {
            let spread = moments
                .iter()
                .rev()
                .step_by(moments.len().div_ceil(MOST_MOMENTS).max(1));
            let all = spread.chain(moments.first()).flat_map(styles);
            Vec::from_iter(all.filter_map(|styled| styled.shade.filter(|shade| shade.is_finite())))
        };
        let mut values = color.range.map_or_else(
            || shades(self.sample_moments()),
            |(low, high)| vec![low, high],
        );
        if values.iter().all(|&value| value == values[0]) {
            values.extend(shades(self.slider_moments(color.by.inputs(), 17)));
        }
        if values.iter().all(|&value| value == values[0]) {
            let only = values.first().copied().unwrap_or(0.0);
            values = vec![only - 1.0, only + 1.0];
        }
        let name = color.label.clone().unwrap_or_else(|| match &color.by {
            Number::Fixed(_) => String::new(),
            Number::Param(id) => self.params[id.0].title(),
            Number::Formula(formula) => title_for(formula.source()),
        });
        Some(ColorScale::of(&values, Scale::Linear, self.colored(&name)))
    }
}
