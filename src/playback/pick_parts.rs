//! Finding the texts and the marks of a scene in its picture.

use kurbo::{ParamCurveNearest, Point, Rect, Shape};

use super::LiveScene;
use crate::draw::text::words;
use crate::draw::{Paint, PaintedPath};
use crate::scene::{Action, CurveId, MarkId, PanelId, Part, Step};
use crate::stage::Stratum;

/// With more curves than this, matching each entry of the legend to its curve would slow the pointer.
const MOST_IN_LEGEND: usize = 30;

fn bounds<'a>(paths: impl Iterator<Item = &'a PaintedPath>) -> Option<Rect> {
    let boxes = paths.map(|painted| painted.path.control_box());
    boxes.reduce(|a, b| a.union(b))
}

/// The box around the paths that spell something.
fn text_bounds<'a>(paths: impl IntoIterator<Item = &'a PaintedPath>) -> Option<Rect> {
    bounds(paths.into_iter().filter(|painted| painted.text.is_some()))
}

/// A box for each run of texts that stand together. The labels of a repeated mark lie far apart.
fn clusters(paths: &[PaintedPath]) -> Vec<Rect> {
    let mut boxes: Vec<Rect> = Vec::new();
    for bounds in paths.iter().filter_map(|painted| text_bounds([painted])) {
        match boxes
            .last_mut()
            .filter(|last| last.inflate(10.0, 10.0).overlaps(bounds))
        {
            Some(last) => *last = last.union(bounds),
            None => boxes.push(bounds),
        }
    }
    boxes
}

impl LiveScene<'_, '_> {
    /// Each text that shows, as the part of the scene that gives it, with its box on the canvas.
    pub fn texts(&self) -> Vec<(Part, Rect)> {
        let mut texts = Vec::new();
        for (depth, subject, paths) in self.layers().iter() {
            let part = match depth.stratum {
                Stratum::Title => Some(Part::Scene),
                Stratum::PanelTitle => Some(Part::Panel(PanelId(depth.panel))),
                Stratum::Caption => self.caption_step(),
                Stratum::Labels => {
                    let mark = self
                        .mark_of(subject)
                        .filter(|id| self.scene().marks[id.0].text.is_some());
                    let boxes = clusters(paths).into_iter();
                    texts.extend(boxes.filter_map(|bounds| Some((Part::Mark(mark?), bounds))));
                    None
                }
                Stratum::Equations => self.mark_of(subject).map(|id| self.equation_text(id)),
                Stratum::Legend if self.scene().curves.len() <= MOST_IN_LEGEND => {
                    texts.extend(
                        paths
                            .iter()
                            .filter_map(|painted| self.legend_entry(painted)),
                    );
                    None
                }
                _ => None,
            };
            texts.extend(part.and_then(|part| Some((part, text_bounds(paths.iter())?))));
        }
        for (index, panel) in self.layout().panels.iter().enumerate() {
            let cell = &panel.cell;
            let names = cell.axes.names(&panel.frame, cell.bounds, cell.look);
            let names = names.iter().enumerate().filter(|_| cell.opacity > 0.0);
            texts.extend(names.filter_map(|(axis, name)| {
                Some((Part::Axis(PanelId(index), axis), text_bounds(name)?))
            }));
        }
        texts
    }

    /// The mark whose lines pass within `radius` pixels of a place, or that covers it.
    pub fn mark_at(&self, at: Point, radius: f64) -> Option<MarkId> {
        let touches = |painted: &PaintedPath| {
            let is_near = || {
                let mut segments = painted.path.segments();
                segments.any(|segment| segment.nearest(at, 0.5).distance_sq <= radius * radius)
            };
            painted.text.is_none()
                && painted
                    .path
                    .control_box()
                    .inflate(radius, radius)
                    .contains(at)
                && (painted.paint == Paint::Fill && painted.path.contains(at) || is_near())
        };
        let mut from_the_front = self.layers().iter().rev();
        from_the_front.find_map(|(_, subject, paths)| {
            self.mark_of(subject).filter(|_| paths.iter().any(touches))
        })
    }

    /// The box around all that is drawn for a mark.
    pub fn bounds_of(&self, mark: MarkId) -> Option<Rect> {
        let own = self
            .layers()
            .iter()
            .filter(|layer| self.mark_of(layer.1) == Some(mark));
        bounds(own.flat_map(|(.., paths)| paths.iter()))
    }

    fn mark_of(&self, entity: bevy::prelude::Entity) -> Option<MarkId> {
        let mut marks = self.scene().marks_by_id().zip(&self.entities().marks);
        marks.find_map(|((id, _), &own)| (own == entity).then_some(id))
    }

    /// The latest step so far of those that `is_meant` picks out.
    fn latest_step(&self, is_meant: impl Fn(&Action) -> bool) -> Option<Part> {
        let now = self.player().seconds();
        let mut steps = self.scene().timeline.placed();
        steps.retain(|placed| {
            placed.start <= now && matches!(placed.step, Step::Act(act) if is_meant(&act.action))
        });
        // Of two that say the same, one that is only now starting has not shown yet.
        let rank = |start: f64| if start < now { start } else { -1.0 };
        let latest = steps
            .iter()
            .max_by(|a, b| rank(a.start).total_cmp(&rank(b.start)));
        latest.map(|placed| Part::Step(placed.id))
    }

    fn caption_step(&self) -> Option<Part> {
        let (shown, _) = self.entities().moment.caption.as_ref()?;
        self.latest_step(|action| matches!(action, Action::Say(text) if text == shown))
    }

    /// The step that has rewritten an equation as what it now says, or else the equation itself.
    fn equation_text(&self, id: MarkId) -> Part {
        let shown = self
            .entities()
            .moment
            .marks
            .get(id.0)
            .and_then(|mark| mark.text.as_ref());
        let step = shown
            .and_then(|shown| self.latest_step(|action| action.rewriting() == Some((id, shown))));
        step.unwrap_or(Part::Mark(id))
    }

    /// The curve that a text of the legend names. That is the one whose label has the longest start in
    /// common with it, since the rest may be live values.
    fn legend_entry(&self, painted: &PaintedPath) -> Option<(Part, Rect)> {
        let (scene, spelt) = (self.scene(), painted.text.as_deref()?);
        let likeness = |id: CurveId| {
            let label = scene.label_of(id)?;

            let own = words(&label.filled_with("0"));
            let shared = own
                .chars()
                .zip(spelt.chars())
                .take_while(|(a, b)| a == b)
                .count();
            (own == spelt || label.is_live() && shared > 0).then_some((shared, id))
        };
        let visible = scene.curve_ids().filter(|&id| self.is_visible(id));
        let (_, id) = visible.filter_map(likeness).max()?;
        Some((Part::Curve(id), painted.path.control_box()))
    }
}
