//! Shares out the body of a page among its panels.

use kurbo::{Insets, Rect, Size};

use super::entrance::{Entrance, between};
use super::layout::panel_title_lines;
use crate::draw::axis::{Axes, AxesStyle, AxisName, ColorScale, Colorbar, TickedAxis};
use crate::draw::{Frame, Look};
use crate::measure::{Abscissa, Camera, Logarithms, View};

/// What a panel shows until a camera or the user moves it, and what its axes are called.
#[derive(Clone, Debug, PartialEq)]
pub struct HomeView {
    pub view: View,
    /// Every view at which a camera will stop. The margins have room for the ticks of them all.
    pub stops: Vec<View>,
    /// The panel whose range of x it shares, by its place among the panels.
    pub follows: Option<usize>,
    /// Whether x, and whether y, runs the other way.
    pub reversed: [bool; 2],
    /// The coordinates of its curves that are logarithms.
    pub logarithms: Logarithms,
    pub abscissa: Abscissa,
    pub x: AxisName,
    pub y: AxisName,
}

/// All that decides where a panel lies.
pub struct PanelPlan<'a> {
    pub home: &'a HomeView,
    pub camera: Camera,
    /// The view that the user has panned or zoomed to.
    pub chosen: Option<View>,
    /// Its title, as wide as that gets.
    pub title: Option<String>,
    pub colors: Option<&'a ColorScale>,
    pub axes: AxesStyle,
    /// Whether it shows the curves themselves, and not something derived from them.
    pub shows_curves: bool,
    /// How far it has come onto the page, from 0 to 1.
    pub presence: f64,
}

impl PanelPlan<'_> {
    fn view_in(&self, rect: Rect) -> View {
        let view = self.chosen.unwrap_or(self.home.view.through(self.camera));
        view.filling(rect.size().into())
    }
}

const GUTTER: Size = Size::new(40.0, 20.0);

/// The room that a panel has on the page, and what stands around its frame.
#[derive(Clone, Debug, PartialEq)]
pub struct Cell {
    /// This holds the panel's title, ticks and axis names too.
    pub bounds: Rect,
    /// Text and lines are smaller where there are several panels.
    pub look: Look,
    pub title: Rect,
    pub axes: Axes,
    pub colorbar: Option<Colorbar>,
    /// That of all that is drawn in it.
    pub opacity: f64,
}

/// Places each panel within `body`. The number of columns is chosen to suit them, unless it is given.
pub fn arrange(
    body: Rect,
    look: Look,
    panels: &[PanelPlan],
    columns: Option<usize>,
) -> Vec<(Frame, Cell)> {
    let seats = seats(body, look, panels, columns);
    let place = |(panel, seat): (&PanelPlan, &Seat)| {
        let Seat {
            bounds, rect, look, ..
        } = *seat;
        let (mut view, mut reversed) = (panel.view_in(rect), panel.home.reversed);
        if let Some(leader) = panel.home.follows.filter(|&leader| leader < panels.len()) {
            reversed[0] = panels[leader].home.reversed[0];
            if panel.chosen.is_none() {
                view.x = panels[leader].view_in(seats[leader].rect).x;
            }
        }
        let axes = seat.axes(panel, view);
        let around = axes.margins(look);
        let with_arrow = rect + Insets::new(0.0, 0.0, around.x1, 0.0);
        let cell = Cell {
            bounds,
            look,
            title: Rect::new(
                rect.x0,
                bounds.y0,
                rect.x1.max(rect.x0 + bounds.width() * 0.8).min(bounds.x1),
                rect.y0 - around.y0 - look.px(8.0),
            ),
            axes,
            colorbar: (panel.colors)
                .map(|scale| Colorbar::new(scale, with_arrow, bounds.height(), look)),
            opacity: Entrance::at(panel.presence).opacity,
        };
        let frame = Frame {
            reversed,
            logarithms: panel.home.logarithms,
            ..Frame::new(rect, view)
        };
        (frame, cell)
    };
    panels.iter().zip(&seats).map(place).collect()
}

/// Whether these panels can spare width on a wide page: they stand in one column, and none is a
/// long picture that must keep its proportions.
pub fn have_width_to_spare(panels: &[PanelPlan], columns: Option<usize>) -> bool {
    let panels = Vec::from_iter(panels);
    let is_long = |View { x, y, equal }: View| equal && x.max - x.min > 1.8 * (y.max - y.min);
    (panels.len() <= 1 || columns.map_or(are_linked(&panels), |columns| columns == 1))
        && !panels.iter().any(|panel| is_long(panel.home.view))
}

/// Plots that share the first panel's x stand beneath it, where they can be read against it.
fn are_linked(panels: &[&PanelPlan]) -> bool {
    (2..=3).contains(&panels.len()) && panels[1..].iter().all(|panel| panel.home.follows.is_some())
}

/// Where a panel lies.
#[derive(Clone, Copy)]
struct Seat {
    bounds: Rect,
    /// The part of the bounds that is inside the axes.
    rect: Rect,
    look: Look,
    /// A panel leaves the name of its x axis to the one beneath, if that has the same.
    names_x: bool,
}

impl Seat {
    fn axes(&self, panel: &PanelPlan, view: View) -> Axes {
        let mut name = panel.home.x.clone();
        if !self.names_x {
            name.label.clear();
        }
        Axes {
            style: panel.axes,
            x: TickedAxis::across(view.x, &name, self.rect.width(), self.look),
            y: TickedAxis::upright(view.y, &panel.home.y, self.bounds.height() * 0.8, self.look),
        }
    }

    /// The room that a panel needs around its frame, wherever its camera goes.
    fn margins(&self, panel: &PanelPlan) -> Insets {
        let Self { bounds, look, .. } = *self;
        let around = |view: &View| self.axes(panel, *view).margins(look);
        let title = |title: &String| {
            panel_title_lines(title, bounds.width() * 0.8, look)
                .size()
                .height
                + look.px(8.0)
        };
        let colorbar =
            (panel.colors).map_or(0.0, |scale| Colorbar::width(scale, bounds.height(), look));
        let own = around(&panel.view_in(bounds));
        let lefts = panel.home.stops.iter().map(|stop| around(stop).x0);
        Insets::new(
            lefts.fold(own.x0, f64::max),
            own.y0 + panel.title.as_ref().map_or(look.px(8.0), title),
            own.x1 + colorbar.max(look.px(8.0)),
            own.y1,
        )
    }

    fn towards(self, other: Self, t: f64) -> Self {
        Self {
            bounds: between(self.bounds, other.bounds, t),
            rect: between(self.rect, other.rect, t),
            look: self
                .look
                .scaled(1.0 + t * (other.look.unit / self.look.unit - 1.0)),
            names_x: if t < 0.5 { self.names_x } else { other.names_x },
        }
    }
}

/// The seat of each panel. While some come or go, the others lie between their seats in the grid
/// that has those, and in the grid that has not.
fn seats(body: Rect, look: Look, panels: &[PanelPlan], columns: Option<usize>) -> Vec<Seat> {
    let rooms = Vec::from_iter(panels.iter().map(|panel| Entrance::at(panel.presence).room));
    let mut levels = rooms.clone();
    levels.sort_by(f64::total_cmp);
    levels.dedup();
    let (mut seats, mut below) = (Vec::new(), 0.0);
    // The first grid has every panel, and each later one leaves out the faintest.
    for level in levels {
        let members = Vec::from_iter((0..panels.len()).filter(|&index| rooms[index] >= level));
        let plans = Vec::from_iter(members.iter().map(|&index| &panels[index]));
        let own = Grid::new(body, look, &plans, columns).seats(&plans);
        for (index, seat) in members.into_iter().zip(own) {
            match seats.get_mut(index) {
                None => seats.push(seat),
                Some(blend) if below == 0.0 => *blend = seat,
                Some(blend) => *blend = Seat::towards(*blend, seat, 1.0 - below / level),
            }
        }
        below = level;
    }
    seats
}

/// The rows and columns of panels.
struct Grid {
    body: Rect,
    columns: usize,
    /// The relative height of each row.
    rows: Vec<f64>,
    look: Look,
}

impl Grid {
    fn new(body: Rect, look: Look, panels: &[&PanelPlan], columns: Option<usize>) -> Self {
        let (count, linked) = (panels.len().max(1), are_linked(panels));
        let upright = body.width() < body.height();
        let columns = columns
            .map(|columns| columns.clamp(1, count))
            .unwrap_or(match count {
                _ if linked => 1,
                ..=3 if upright => 1,
                ..=3 => count,
                _ => (count as f64).sqrt().ceil() as usize,
            });
        let mut rows = vec![1.0; count.div_ceil(columns)];
        if linked && columns == 1 && panels[0].shows_curves {
            rows[0] = 1.6;
        }
        let shrink = (count as f64)
            .powf(-0.17)
            .min(2.2 / columns.max(rows.len()) as f64 + 0.1);
        Self {
            body,
            columns,
            rows,
            look: look.scaled(shrink),
        }
    }

    fn bounds(&self, panel: usize) -> Rect {
        let (row, column) = (panel / self.columns, panel % self.columns);
        let gutter = GUTTER * self.look.unit;
        let width = (self.body.width() + gutter.width) / self.columns as f64;
        let height = (self.body.height() + gutter.height) / self.rows.iter().sum::<f64>();
        let origin = (
            self.body.x0 + width * column as f64,
            self.body.y0 + height * self.rows[..row].iter().sum::<f64>(),
        );
        Rect::from_origin_size(
            origin,
            (
                (width - gutter.width).max(2.0),
                (height * self.rows[row] - gutter.height).max(2.0),
            ),
        )
    }

    /// Margins are measured in the whole cell, and then shared along each row and column.
    fn seats(&self, panels: &[&PanelPlan]) -> Vec<Seat> {
        let whole_cell = |(index, panel): (usize, &&PanelPlan)| {
            let beneath = panels.get(index + self.columns);
            Seat {
                bounds: self.bounds(index),
                rect: self.bounds(index),
                look: self.look,
                names_x: panel.axes != AxesStyle::Edges
                    || beneath.is_none_or(|beneath| beneath.home.x != panel.home.x),
            }
        };
        let mut seats: Vec<_> = panels.iter().enumerate().map(whole_cell).collect();
        let margins = Vec::from_iter(
            seats
                .iter()
                .zip(panels)
                .map(|(seat, panel)| seat.margins(panel)),
        );
        for (index, Seat { bounds, rect, .. }) in seats.iter_mut().enumerate() {
            let column = margins
                .iter()
                .skip(index % self.columns)
                .step_by(self.columns);
            let row = margins
                .iter()
                .skip(index - index % self.columns)
                .take(self.columns);
            let (left, right) = column.fold((0.0, 0.0), |most, own| {
                (own.x0.max(most.0), own.x1.max(most.1))
            });
            let (top, bottom) = row.fold((0.0, 0.0), |most, own| {
                (own.y0.max(most.0), own.y1.max(most.1))
            });
            let (x0, y0) = (bounds.x0 + left, bounds.y0 + top);
            let (x1, y1) = (bounds.x1 - right, bounds.y1 - bottom);
            *rect = Rect::new(x0, y0, x1.max(x0 + 2.0), y1.max(y0 + 2.0)).round();
        }
        seats
    }
}
