//! The looks of marks, the room that they need, and the corners of insets.

use std::cell::LazyCell;
use std::collections::{BTreeMap, BTreeSet};

use crate::curve::Point;
use crate::draw::Frame;
use crate::draw::label::Template;
use crate::draw::mark::{Instance, MarkStyle};
use crate::draw::page::{HomeView, TableText};
use crate::formula::{Fault, Formula};
use crate::measure::{Ordinate, Plotter, measure_raised};
use crate::scene::{
    Corner, Input, LiveValue, Mark, MarkId, MarkKind, Moment, PanelId, Scene, Text,
};

impl Mark {
    /// The formulas in its label or its cells that may use its indices.
    pub fn indexed_formulas(&self) -> Vec<Formula> {
        let texts = self.text.iter().chain(&self.columns);
        let formulas = texts.flat_map(Text::formulas).cloned();
        formulas.filter(Formula::has_variables).collect()
    }

    pub fn style(&self) -> MarkStyle {
        MarkStyle {
            line: self.line,
            side: self.side,
            is_handle: self.drag().is_some(),
            ..MarkStyle::of(&self.geometry)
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

    /// The same, with the values of the formulas in its texts that may use its indices.
    pub fn instances_with_texts(
        &self,
        mark: &Mark,
        moment: &Moment,
    ) -> Result<Vec<Instance>, Fault> {
        let indexed = mark.indexed_formulas();
        let values = self.values(mark.geometry.inputs_with(&indexed), moment);
        mark.geometry.with_texts(&values, &indexed)
    }

    /// The equations, in groups that share one place. Those in a group have conditions that never hold
    /// together, at least along the timeline and the sliders.
    pub(super) fn equation_places(&self) -> Vec<Vec<MarkId>> {
        let ids = (0..self.marks.len()).map(MarkId);
        let equations = Vec::from_iter(ids.filter(|id| self.marks[id.0].is_equation()));
        let styling = |id: &MarkId| &self.marks[id.0].geometry.styling;
        let moments = LazyCell::new(|| {
            let inputs = equations
                .iter()
                .flat_map(|id| styling(id).inputs())
                .collect();
            [self.sample_moments(), self.slider_moments(inputs, 9)].concat()
        });
        let mut places: Vec<(Vec<MarkId>, Option<BTreeSet<usize>>)> = Vec::new();
        for id in &equations {
            let shows = |nth: &usize| !self.instances(&self.marks[id.0], &moments[*nth]).is_empty();
            let own = (styling(id).when.as_ref())
                .map(|_| BTreeSet::from_iter((0..moments.len()).filter(shows)));
            let free = places.iter_mut().find_map(|(ids, taken)| {
                let (taken, own) = (taken.as_mut()?, own.as_ref()?);
                taken.is_disjoint(own).then_some((ids, taken, own))
            });
            match free {
                Some((ids, taken, own)) => {
                    ids.push(*id);
                    taken.extend(own);
                }
                None => places.push((vec![*id], own)),
            }
        }
        places.into_iter().map(|(ids, _)| ids).collect()
    }

    /// Gives all that a table says at some moments of the timeline, and at the ends of its sliders.
    pub(super) fn foreseen_table(&self, id: MarkId) -> Vec<TableText> {
        let (mark, moments) = (&self.marks[id.0], self.sample_moments());
        let inputs = mark.geometry.inputs_with(&mark.indexed_formulas());
        let slid = self.slider_moments(inputs, 2);
        let template = |text| self.template(text, &LiveValue::clone);
        let headers: Vec<_> = mark.headers.iter().map(template).collect();
        let columns: Vec<_> = mark.columns.iter().map(template).collect();
        let text_at = |moment: &Moment| {
            let cell = |text: &Template<LiveValue>, row: Option<&Instance>| {
                text.fill(|live| self.value_in(row, live, moment))
            };
            let rows = self.instances_with_texts(mark, moment).unwrap_or_default();
            let cells = |row| columns.iter().map(|text| cell(text, Some(row))).collect();
            TableText {
                headers: headers.iter().map(|text| cell(text, None)).collect(),
                rows: rows.iter().map(cells).collect(),
            }
        };
        let _account = self.account_of_mark(id).open();
        (showing(id, &moments, 12).into_iter().chain(&slid))
            .map(text_at)
            .collect()
    }

    /// What a live value comes to at a moment. One that has an index takes it from a repeat of its mark.
    fn value_in(
        &self,
        repeat: Option<&Instance>,
        live: &LiveValue,
        moment: &Moment,
    ) -> Option<f64> {
        match live {
            LiveValue::Formula(formula, axis) if formula.has_variables() => {
                repeat?.shown(formula, *axis)
            }
            LiveValue::Formula(formula, axis) => {
                let values = self.values(formula.inputs().to_vec(), moment);
                Some(formula.coordinates(&values).ok()?[*axis])
            }
            LiveValue::Param(id) => Some(moment.params[id.0]),
            LiveValue::Measure(id, quantity) => {
                let curve = self.recipe(*id, moment).fit().ok()?;
                measure_raised(&curve, quantity, self.fit_log)
            }
        }
    }

    /// The places that a panel's marks reach at these moments.
    pub(super) fn marked_places(&self, panel: PanelId, moments: &[Moment]) -> Vec<Point> {
        let mut wanted = Vec::new();
        for (id, mark) in self
            .marks_by_id()
            .filter(|(_, mark)| mark.panel == panel && !mark.is_displayed() && !mark.is_implied)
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

    /// Gives the corner in which any inset hides least for as long as it shows. Each panel is weighed only once
    /// at each moment, however many insets it has.
    pub fn inset_corners(&self, homes: &[HomeView]) -> impl FnMut(MarkId) -> Corner {
        let (moments, mut weighed) = (LazyCell::new(|| self.sample_moments()), BTreeMap::new());
        move |id| {
            let _account = self.account_of_mark(id).open();
            let (panel, mut costs) = (self.marks[id.0].panel, [0; 4]);
            for moment in showing(id, &moments, 8) {
                let weigh = || self.hidden_in_corners(panel, &homes[panel.0], moment);
                let hidden = weighed
                    .entry((panel, std::ptr::from_ref(moment)))
                    .or_insert_with(weigh);
                costs = std::array::from_fn(|nth| costs[nth] + hidden[nth]);
            }
            Corner::ALL[(0..4).min_by_key(|&nth| costs[nth]).unwrap_or(0)]
        }
    }

    /// How much an inset would hide in each corner of a panel.
    fn hidden_in_corners(&self, id: PanelId, home: &HomeView, moment: &Moment) -> [u64; 4] {
        let (panel, square) = (&self.panels[id.0], kurbo::Rect::new(0.0, 0.0, 1.0, 1.0));
        let plotter = Plotter {
            ordinate: Ordinate::of(&panel.plot, home.view.y.scale),
            abscissa: home.abscissa,
            known: None,
        };
        let frame = Frame {
            reversed: home.reversed,
            ..Frame::new(square, home.view.through(moment.cameras[id.0]))
        };
        let rooms = Corner::ALL.map(|corner| corner.room_in(square).inflate(0.03, 0.03));
        let mut hidden = [0; 4];
        let mut add = |point: Point, weight: u64| {
            for (sum, room) in hidden.iter_mut().zip(rooms) {
                *sum += weight * u64::from(room.contains(frame.canvas_from_data(point)));
            }
        };
        let shown = self
            .curves_in(panel)
            .filter(|&curve| moment.presence(curve) > 0.0);
        for curve in shown.filter_map(|curve| self.recipe(curve, moment).fit().ok()) {
            for step in 0..=100 {
                let (index, t) = curve.locate_fraction(f64::from(step) / 100.0);
                let place = plotter.plot(&curve.span_ref(index), index, &curve, t);
                add(self.fit_log.of_curve(&curve).raise(place), 1);
            }
        }
        let marks = self.marks.iter().zip(&moment.marks);
        let marks = marks.filter(|(mark, state)| mark.panel == id && state.showing.is_visible());
        for instance in marks.flat_map(|(mark, _)| self.instances(mark, moment)) {
            instance.points().iter().for_each(|&point| add(point, 5));
            // Least of all may it hide what it magnifies.
            if let MarkKind::Inset(inset) = &instance.kind {
                let [left, right, bottom, top] = inset.bounds();
                for corner in [(left, bottom), (left, top), (right, bottom), (right, top)] {
                    add(corner.into(), 100);
                }
            }
        }
        hidden
    }
}
