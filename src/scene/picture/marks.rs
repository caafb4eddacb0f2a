//! The looks of marks, the room that they need, and the corners of insets.

use crate::curve::Point;
use crate::draw::Frame;
use crate::draw::mark::{Instance, MarkStyle};
use crate::measure::{Abscissa, AxisChoice, Ordinate, Plotter, View};
use crate::scene::{ColorSpec, Corner, Input, Mark, MarkId, MarkKind, Moment, PanelId, Scene};

impl Mark {
    pub fn style(&self) -> MarkStyle {
        let usual = match self.role().is_area {
            true => ColorSpec::Blue,
            false => ColorSpec::Ink,
        };
        MarkStyle {
            color: self.color.unwrap_or(usual),
            width: self.width.unwrap_or(1.0),
            line: self.line,
            side: self.side,
            is_handle: self.drag().is_some(),
        }
    }
}

/// At most `most` of the moments at which a mark shows, spread evenly and with the last among them.
fn showing(id: MarkId, moments: &[Moment], most: usize) -> Vec<&Moment> {
    let shown: Vec<_> = moments
        .iter()
        .filter(|moment| moment.marks[id.0].showing.is_visible())
        .collect();
    let stride = shown.len().div_ceil(most).max(1);
    shown.into_iter().rev().step_by(stride).collect()
}

impl Scene {
    /// Each repeat of a mark at a moment.
    pub fn instances(&self, mark: &Mark, moment: &Moment) -> Vec<Instance> {
        if crate::work::is_stopped() {
            return Vec::new();
        }
        let values = self.values(mark.geometry.inputs(), moment);
        mark.geometry.at(&values).unwrap_or_default()
    }

    /// The places that a panel's marks reach at these moments.
    pub(super) fn marked_places(&self, panel: PanelId, moments: &[Moment]) -> Vec<Point> {
        let mut wanted = Vec::new();
        for (id, mark) in (0..)
            .map(MarkId)
            .zip(&self.marks)
            .filter(|(_, mark)| mark.panel == panel)
        {
            let inputs = mark.geometry.inputs();
            let reads_a_curve = inputs.iter().any(|input| matches!(input, Input::Curve(_)));
            let moments = match (mark.is_label(), reads_a_curve) {
                // A label on a curve needs no room of its own. Any other has room even while it is hidden.
                (true, true) => Vec::new(),
                (true, false) => moments.iter().collect(),
                _ if inputs.is_empty() => showing(id, moments, 1),
                _ => showing(id, moments, if reads_a_curve { 24 } else { 64 }),
            };
            wanted.extend(moments.into_iter().map(|moment| (moment, id)));
        }
        // All the marks of one moment are taken together, while its fits are still remembered.
        wanted.sort_by_key(|&(moment, _)| std::ptr::from_ref(moment));
        let mut places = Vec::new();
        for (moment, id) in wanted {
            let _account = self.account_of_mark(id).open();
            for instance in self.instances(&self.marks[id.0], moment) {
                places.extend(instance.points());
                places.extend(instance.kind.extent());
            }
        }
        places
    }

    /// The corner of its panel, whose home is `view`, in which an inset hides least for as long as it shows.
    pub fn corner_of(&self, id: MarkId, view: View, abscissa: Abscissa) -> Corner {
        let _account = self.account_of_mark(id).open();
        let mark = &self.marks[id.0];
        let (panel, moments) = (&self.panels[mark.panel.0], self.sample_moments());
        let plotter = Plotter {
            ordinate: Ordinate::of(&panel.plot, view.y.scale),
            abscissa,
            known: None,
        };
        let square = kurbo::Rect::new(0.0, 0.0, 1.0, 1.0);
        let reversed = panel.axis_choices().map(AxisChoice::is_reversed);
        let mut hidden: Vec<(kurbo::Point, f64)> = Vec::new();
        for moment in showing(id, &moments, 8) {
            let frame = Frame {
                reversed,
                ..Frame::new(square, view.through(moment.cameras[mark.panel.0]))
            };
            let mut add =
                |point: Point, weight: f64| hidden.push((frame.canvas_from_data(point), weight));
            for curve in self
                .curves_in(panel)
                .filter(|&curve| moment.presence(curve) > 0.0)
            {
                let Ok((curve, _)) = self.fit(curve, moment) else {
                    continue;
                };
                for step in 0..=100 {
                    let (index, t) = curve.locate_fraction(f64::from(step) / 100.0);
                    let place = plotter.plot(&curve.span_ref(index), index, &curve, t);
                    add(self.fit_log.raise(place), 1.0);
                }
            }
            let others = self.marks.iter().zip(&moment.marks);
            for (other, _) in others
                .filter(|(other, state)| other.panel == mark.panel && state.showing.is_visible())
            {
                for instance in self.instances(other, moment) {
                    instance.points().iter().for_each(|&point| add(point, 5.0));
                    // Least of all may it hide what it magnifies.
                    if let MarkKind::Inset(inset) = &instance.kind {
                        let [left, right, bottom, top] = inset.bounds();
                        [(left, bottom), (left, top), (right, bottom), (right, top)]
                            .into_iter()
                            .for_each(|corner| add(corner.into(), 100.0));
                    }
                }
            }
        }
        let cost = |corner: &Corner| {
            let room = corner.room_in(square).inflate(0.03, 0.03);
            hidden
                .iter()
                .filter(|(place, _)| room.contains(*place))
                .map(|(_, weight)| weight)
                .sum::<f64>()
        };
        Corner::ALL
            .into_iter()
            .min_by(|a, b| cost(a).total_cmp(&cost(b)))
            .unwrap_or_default()
    }
}
