//! The numbers that are read out for whatever is under the pointer.

use crate::curve::Point;
use crate::draw::Frame;
use crate::draw::axis::time_text;
use crate::scene::{DataId, PanelId, ParamId, PointId, Scene, XKind};
use crate::session::gesture::Target;
use crate::session::gesture::handles::Grip;
use crate::session::numbers::{self, brief};
use crate::session::screen::OnScreen;
use crate::session::wording;

/// A name and its value.
pub type Row = (String, String);

/// The most characters of a table's header that a card shows.
const LONGEST_HEADER: usize = 32;

/// A unit's name, and its length in seconds.
type TimeUnit = (&'static str, f64);

const TIME_UNITS: [TimeUnit; 5] = [
    ("year", 365.25 * 86_400.0),
    ("day", 86_400.0),
    ("hour", 3_600.0),
    ("minute", 60.0),
    ("second", 1.0),
];

/// Writes out places and slopes in the terms of a data set, as one panel shows it.
struct Reader<'a> {
    scene: &'a Scene,
    frame: &'a Frame,
    data: Option<DataId>,
    x_kind: XKind,
}

impl<'a> Reader<'a> {
    /// A formula has no data, and takes the kind of x that its panel's axis has.
    fn new(screen: &'a OnScreen, panel: PanelId, frame: &'a Frame, data: Option<DataId>) -> Self {
        let scene = screen.scene();
        let mut curves = screen.curves_in(panel).into_iter();
        let on_axis = data.or_else(|| curves.find_map(|curve| screen.spec(curve).data));
        Self {
            scene,
            frame,
            data,
            x_kind: on_axis.map_or(XKind::Number, |data| scene.data[data.0].x_kind),
        }
    }

    /// The names of x and y: the table's headers, if it has any.
    fn headers(&self) -> [String; 2] {
        let (scene, set) = (self.scene, self.data.map(|data| &self.scene.data[data.0]));
        let x = set.and_then(|set| set.x_label.clone());
        // Where a table has several columns of y, each one's header is in the legend.
        let in_legend = || {
            let set = set.filter(|_| x.is_some() && scene.data.len() > 1)?;
            let labels = scene.curves.iter().filter(|curve| curve.data == self.data);
            (labels.filter_map(|curve| Some(curve.label.as_ref()?.source(scene))))
                .find(|label| wording::plain(label).starts_with(&set.name))
        };
        let y = set.and_then(|set| set.y_label.clone()).or_else(in_legend);
        [(x, "x"), (y, "y")].map(|(header, otherwise)| {
            let header = header.filter(|header| !header.trim().is_empty());
            let words = wording::plain(header.as_deref().unwrap_or(otherwise)).replace('\n', " ");
            match words.char_indices().nth(LONGEST_HEADER) {
                Some((end, _)) => format!("{}…", &words[..end]),
                None => words,
            }
        })
    }

    /// A place that is given by the numbers on the axes, with all its digits.
    fn exact_place(&self, at: Point) -> [Row; 2] {
        // Any further digits are the rounding in a mean or a change of units.
        let number = |value: f64| numbers::exact(numbers::tidy(value, 4.0 * f64::EPSILON * value));
        let x = time_text(at.x, self.x_kind.into()).unwrap_or_else(|| number(at.x));
        let [x_header, y_header] = self.headers();
        [(x_header, x), (y_header, number(at.y))]
    }

    /// A place on the stage, with the digits that the pointer can tell apart.
    fn rough_place(&self, at: Point) -> [Row; 2] {
        let (frame, at) = (self.frame.of_axes(), self.frame.logarithms.raise(at));
        let blur = frame.data_from_canvas(frame.canvas_from_data(at) + (0.2, 0.2)) - at;
        let mut whole_units = TIME_UNITS[1..].iter().map(|unit| unit.1);
        let x = match whole_units.find(|&unit| unit <= 5.0 * blur.x.abs()) {
            Some(unit) if self.x_kind != XKind::Number => (at.x / unit).round() * unit,
            _ => numbers::tidy(at.x, blur.x),
        };
        self.exact_place(Point::new(x, numbers::tidy(at.y, blur.y)))
    }

    /// A data point reads as it is stored, unless a formula or the timeline has placed it.
    fn point(&self, id: PointId, on_stage: Point) -> [Row; 2] {
        let set = &self.scene.data[id.data.0];
        let stored = set.points.get(id.index).map(|point| point.position());
        match stored
            .filter(|&at| set.rule().is_none() && self.frame.logarithms.take(at) == on_stage)
        {
            Some(stored) => self.exact_place(stored),
            None => self.rough_place(on_stage),
        }
    }

    /// On an axis of time, the longest unit of which the view holds a few.
    fn time_unit(&self) -> Option<TimeUnit> {
        let width = self.frame.view.x.max - self.frame.view.x.min;
        let suits = |unit: &TimeUnit| width >= 3.0 * unit.1 || unit.1 == 1.0;
        let is_time = self.x_kind != XKind::Number && !self.frame.logarithms.x;
        TIME_UNITS.into_iter().find(suits).filter(|_| is_time)
    }

    fn name_of_shape(&self, name: &str) -> String {
        match self.frame.logarithms.any() {
            true => format!("{name} in logs"),
            false => name.to_owned(),
        }
    }

    fn slope(&self, slope: f64) -> Row {
        let value = match self.time_unit() {
            Some((unit, seconds)) => format!("{} per {unit}", brief(slope * seconds, 4)),
            None => brief(slope, 4),
        };
        (self.name_of_shape("slope"), value)
    }

    fn curvature(&self, curvature: f64, slope: f64) -> Row {
        let name = self.name_of_shape("curvature");
        let Some((unit, seconds)) = self.time_unit() else {
            return (name, brief(curvature, 4));
        };
        // This is the curvature of the same path with x divided by the unit.
        let (sin, cos) = slope.atan().sin_cos();
        let scaled = curvature * seconds.powi(2) / cos.hypot(seconds * sin).powi(3);
        (format!("{name}, by the {unit}"), brief(scaled, 4))
    }
}

/// A small table that stands beside a place on the canvas.
#[derive(Debug, serde::Serialize)]
#[serde(rename_all = "camelCase")]
pub struct Card {
    pub beside: (f64, f64),
    /// Whether the curve rises there, which tells the corners that it leaves free.
    pub is_rising: bool,
    pub rows: Vec<Row>,
}

impl Card {
    pub(super) fn of(
        screen: &OnScreen,
        panel: PanelId,
        frame: &Frame,
        target: Target,
    ) -> Option<Self> {
        Some(Self {
            beside: target.place(screen, frame)?.into(),
            is_rising: rises(screen, target),
            rows: read_out(screen, panel, frame, target).unwrap_or_default(),
        })
    }
}

fn read_out(screen: &OnScreen, panel: PanelId, frame: &Frame, target: Target) -> Option<Vec<Row>> {
    let row = |name: &str, value: f64| (name.to_owned(), brief(value, 4));
    let reader = |data| Reader::new(screen, panel, frame, data);
    Some(match target {
        Target::Point(id) => {
            let number = ("point".to_owned(), (id.index + 1).to_string());
            let [x, y] = reader(Some(id.data)).point(id, screen.point(id)?.position());
            vec![number, x, y]
        }
        Target::Handle(handle) => {
            let local_shape = handle.local_shape(screen)?;
            let reader = reader(screen.spec(handle.curve).data);
            let slope = local_shape.tangent.y / local_shape.tangent.x;
            vec![match handle.grip {
                Grip::Curvature => reader.curvature(local_shape.curvature, slope),
                _ => reader.slope(slope),
            }]
        }
        Target::Curve(on) | Target::Inflection(on) => {
            let (span, spec) = (screen.span(on.fit, on.span)?, screen.spec(on.fit.curve));
            let (frame, slope) = (screen.frame_for(on.fit.curve, frame), span.slope(on.t));
            let reader = Reader::new(screen, panel, &frame, spec.data);
            let mut rows = reader.rough_place(span.point(on.t)).to_vec();
            let curvature = match target {
                Target::Inflection(_) => 0.0,
                _ => span.curvature(on.t),
            };
            rows.extend([reader.slope(slope), reader.curvature(curvature, slope)]);
            if let Some(main) = spec.method.parameters().first() {
                let value = span.parameter(main.key());
                rows.extend(value.map(|value| row(&wording::short_name(main), value)));
            }
            rows
        }
        Target::Dot(mark, _) => {
            let name = |id: ParamId| wording::plain(&screen.scene().params[id.0].title());
            let dragged = screen.scene().marks[mark.0].drag()?.iter();
            dragged
                .map(|&id| row(&name(id), screen.live.param(id)))
                .collect()
        }
        Target::Start(curve) => {
            let (start, frame) = (screen.live.start(curve)?, frame.of_axes());
            Reader::new(screen, panel, &frame, None)
                .rough_place(start)
                .to_vec()
        }
        Target::MarkEnd(..) | Target::Mark(_) | Target::Background => return None,
    })
}

fn rises(screen: &OnScreen, target: Target) -> bool {
    let slope = || match target {
        Target::Curve(on) | Target::Inflection(on) => {
            Some(screen.span(on.fit, on.span)?.slope(on.t))
        }
        Target::Point(id) => {
            let at = |index| {
                screen
                    .live
                    .position(id.data, index)
                    .or(screen.live.position(id.data, id.index))
            };
            let chord = at(id.index + 1)? - at(id.index.saturating_sub(1))?;
            Some(chord.y / chord.x)
        }
        _ => None,
    };
    slope().is_some_and(|slope| slope > 0.0)
}
