//! Shares out the body of a page among its panels.

use std::iter::zip;

use kurbo::{Insets, Rect, Size};

use super::entrance::Entrance;
use super::plan::{LEAST_FRAME, PanelPlan, aspect};
use super::seat::{Seat, line_up_row, most};
use crate::curve::in_order;
use crate::draw::axis::{Axes, AxesStyle, Colorbar};
use crate::draw::{Frame, Look};

const GUTTER: Size = Size::new(40.0, 20.0);

/// The room that a panel has on the page, and what stands around its frame.
#[derive(Clone, Debug, PartialEq)]
pub struct Cell {
    /// This holds the panel's title, ticks and axis names too.
    pub bounds: Rect,
    /// Text and lines are smaller where there are several panels.
    pub look: Look,
    pub title: Rect,
    /// The titles in a row of panels have their first lines on one baseline.
    pub title_baseline: f64,
    pub axes: Axes,
    pub colorbars: Vec<Colorbar>,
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
    let place = |(panel, &seat): (&PanelPlan, &Seat)| {
        let leader = panel.home.follows.filter(|&leader| leader < panels.len());
        let seat = leader.map_or(seat, |leader| seat.lined_up_with(seats[leader]));
        let (rect, look) = (seat.rect(), seat.look);
        let (mut view, mut reversed) = (panel.view_in(rect), panel.home.reversed);
        if let Some(leader) = leader {
            reversed[0] = panels[leader].home.reversed[0];
            if panel.chosen.is_none() {
                view.x = panels[leader].view_in(seats[leader].rect()).x;
            }
        }
        let axes = seat.axes(panel, view);
        let around = axes.margins(look);
        let cell = Cell {
            bounds: seat.bounds - seat.slack,
            look,
            title: seat.title_area(panel, around.y0),
            title_baseline: seat.title_baseline,
            axes,
            colorbars: seat
                .colorbars(panel)
                .beside(seat.beside_colorbars(around.x1)),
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
    let is_long = |panel: &&PanelPlan| panel.equal && aspect(panel.home.view) > 1.8;
    (panels.len() <= 1 || columns.map_or(are_linked(&panels), |columns| columns == 1))
        && !panels.iter().any(is_long)
}

/// Plots that share the first panel's x stand beneath it, where they can be read against it.
fn are_linked(panels: &[&PanelPlan]) -> bool {
    (2..=3).contains(&panels.len()) && panels[1..].iter().all(|panel| panel.home.follows.is_some())
}

/// The seat of each panel. While some come or go, the others lie between their seats in the grid
/// that has those, and in the grid that has not.
fn seats(body: Rect, look: Look, panels: &[PanelPlan], columns: Option<usize>) -> Vec<Seat> {
    let rooms = Vec::from_iter(panels.iter().map(|panel| Entrance::at(panel.presence).room));

    let (mut seats, mut below) = (Vec::new(), 0.0);
    // The first grid has every panel, and each later one leaves out the faintest.
    for level in in_order(rooms.iter().copied()) {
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
    /// The relative width of each cell within its row, row after row.
    widths: Vec<f64>,
    look: Look,
}

impl Grid {
    fn new(body: Rect, look: Look, panels: &[&PanelPlan], columns: Option<usize>) -> Self {
        let (count, linked) = (panels.len().max(1), are_linked(panels));
        let upright = body.width() < body.height();
        let columns = match columns {
            Some(columns) => columns.clamp(1, count),
            None if linked || count <= 3 && upright => 1,
            None if count <= 3 => count,
            None => (count as f64).sqrt().ceil() as usize,
        };
        let mut rows = vec![1.0; count.div_ceil(columns)];
        let mut widths = vec![1.0; rows.len() * columns];
        let size = |cell: usize| panels.get(cell)?.size;
        if columns > 1 {
            for cell in 0..widths.len() {
                let above = cell.checked_sub(columns).map(|above| widths[above]);
                widths[cell] = size(cell).or(above).unwrap_or(1.0);
            }
        } else if (0..count).any(|row| size(row).is_some()) {
            rows = Vec::from_iter((0..count).map(|row| size(row).unwrap_or(1.0)));
        } else if linked && panels[0].shows_curves {
            rows[0] = 1.6;
        }
        let shrink = (count as f64)
            .powf(-0.17)
            .min(2.2 / columns.max(rows.len()) as f64 + 0.1);
        Self {
            body,
            columns,
            rows,
            widths,
            look: look.scaled(if look.is_on_paper { 1.0 } else { shrink }),
        }
    }

    fn bounds(&self, panel: usize) -> Rect {
        let (row, column) = (panel / self.columns, panel % self.columns);
        let gutter = GUTTER * self.look.gap(1.0);
        let widths = &self.widths[row * self.columns..][..self.columns];
        let width = (self.body.width() + gutter.width) / widths.iter().sum::<f64>();
        let height = (self.body.height() + gutter.height) / self.rows.iter().sum::<f64>();
        let x = self.body.x0 + width * widths[..column].iter().sum::<f64>();
        let y = self.body.y0 + height * self.rows[..row].iter().sum::<f64>();
        let size = Size::new(width * widths[column], height * self.rows[row]) - gutter;
        Rect::from_origin_size((x, y), size.max(Size::new(2.0, 2.0)))
    }

    /// Margins are measured in the whole cell, and then shared along each row and column.
    fn seats(&self, panels: &[&PanelPlan]) -> Vec<Seat> {
        let whole_cell = |(index, panel): (usize, &&PanelPlan)| {
            let beneath = panels.get(index + self.columns);
            Seat {
                bounds: self.bounds(index),
                room: self.bounds(index),
                slack: Insets::ZERO,
                title_baseline: 0.0,
                look: self.look,
                names_x: panel.axes != AxesStyle::Edges
                    || beneath.is_none_or(|beneath| beneath.home.x != panel.home.x),
            }
        };
        let mut seats: Vec<_> = panels.iter().enumerate().map(whole_cell).collect();
        let margins = zip(&seats, panels).map(|(seat, panel)| seat.centred(panel).margins(panel));
        let margins: Vec<_> = margins.collect();
        for (index, Seat { bounds, room, .. }) in seats.iter_mut().enumerate() {
            let column = || (margins.iter().skip(index % self.columns)).step_by(self.columns);
            room.x0 = bounds.x0 + most(column().map(|own| own.x0));
            room.x1 = bounds.x1 - most(column().map(|own| own.x1));
            room.x1 = room.x1.max(room.x0 + LEAST_FRAME);
            (room.x0, room.x1) = (room.x0.round(), room.x1.round());
        }
        let rows = zip(panels.chunks(self.columns), margins.chunks(self.columns));
        for (seats, (panels, margins)) in seats.chunks_mut(self.columns).zip(rows) {
            line_up_row(seats, panels, margins);
        }
        seats
    }
}
