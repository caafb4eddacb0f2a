//! One panel's part of a page, and where its frame and its title lie in that.

use kurbo::{Insets, Rect, Size};

use super::entrance::between;
use super::layout::Role;
use super::plan::{LEAST_FRAME, PanelPlan};
use crate::draw::Look;
use crate::draw::axis::{Axes, ColorbarGrid, TickedAxis};
use crate::draw::label::Paragraph;
use crate::measure::View;

/// The room above a panel's axes, beneath any title.
const TITLE_GAP: f64 = 8.0;
/// Colour bars keep this height beside a frame that has shrunk further.
const LEAST_BARS: f64 = 200.0;

/// Where a panel lies.
#[derive(Clone, Copy)]
pub struct Seat {
    pub bounds: Rect,
    /// The part of the bounds that is left within the margins.
    pub room: Rect,
    /// What the frame gives up of that room.
    pub slack: Insets,
    pub title_baseline: f64,
    pub look: Look,
    /// A panel leaves the name of its x axis to the one beneath, if that has the same.
    pub names_x: bool,
}

impl Seat {
    /// The part that is inside the axes.
    pub fn rect(&self) -> Rect {
        self.room - self.slack
    }

    pub fn axes(&self, panel: &PanelPlan, view: View) -> Axes {
        let mut name = panel.home.x.clone();
        if !self.names_x {
            name.label.clear();
        }
        let height = match self.look.is_on_paper {
            true => self.rect().height(),
            false => self.bounds.height() * 0.8 * (self.rect().height() / self.room.height()),
        };
        Axes {
            style: panel.axes,
            x: TickedAxis::across(view.x, &name, self.rect().width(), self.look),
            y: TickedAxis::upright(view.y, &panel.home.y, height, self.look),
            slack: self.slack,
        }
    }

    pub fn colorbars(&self, panel: &PanelPlan) -> ColorbarGrid {
        let whole = self.bounds.size();
        let shrunk = whole.height - panel.slack_in(whole).height;
        let height = shrunk.max(self.look.px(LEAST_BARS)).min(whole.height);
        ColorbarGrid::new(&panel.colors, Size::new(whole.width, height), self.look)
    }

    /// What its colour bars stand beside: the frame, and axes that reach this far past its right.
    pub fn beside_colorbars(&self, reach: f64) -> Rect {
        let rect = self.rect();
        let lacking = (self.look.px(LEAST_BARS) - rect.height()).max(0.0);
        let above = (lacking / 2.0).min(self.slack.y0);
        rect + Insets::new(0.0, above, reach, (lacking - above).min(self.slack.y1))
    }

    /// The room that a panel needs around its frame, wherever its camera goes, apart from its title.
    pub fn margins(&self, panel: &PanelPlan) -> Insets {
        let around = |view: &View| self.axes(panel, *view).margins(self.look);
        let own = around(&panel.view_in(self.rect()));
        let lefts = panel.home.stops.iter().map(|stop| around(stop).x0);
        Insets::new(
            lefts.fold(own.x0, f64::max),
            own.y0 + self.look.px(TITLE_GAP),
            own.x1 + self.colorbars(panel).width().max(self.look.px(8.0)),
            own.y1,
        )
    }

    /// The same seat, with the panel's frame in the middle of its room.
    pub fn centred(self, panel: &PanelPlan) -> Self {
        let half = panel.slack_in(self.room.size()) / 2.0;
        Self {
            slack: Insets::uniform_xy(half.width, half.height),
            ..self
        }
    }

    /// A plot that shares another's range of x, and its column, is as narrow as that one.
    pub fn lined_up_with(mut self, leader: Self) -> Self {
        if (self.room.x0, self.room.x1) == (leader.room.x0, leader.room.x1) {
            (self.slack.x0, self.slack.x1) = (leader.slack.x0, leader.slack.x1);
        }
        self
    }

    fn title_width(&self) -> f64 {
        let wanted = self.room.width().max(self.bounds.width() * 0.8);
        wanted.min(self.bounds.x1 - self.room.x0)
    }

    fn title_lines(&self, panel: &PanelPlan) -> Option<Paragraph> {
        let title = panel.title.as_ref()?;
        Some(Role::PanelTitle.lines(title, self.title_width(), self.look))
    }

    /// A title starts above its frame, or as much farther left as it needs if the frame has shrunk.
    pub fn title_area(&self, panel: &PanelPlan, above_frame: f64) -> Rect {
        let Some(lines) = self.title_lines(panel) else {
            return Rect::ZERO;
        };
        let spare = (self.title_width() - lines.size().width - 1.0).max(0.0);
        Rect::new(
            self.room.x0 + self.slack.x0.min(spare),
            self.title_baseline - lines.first_baseline(),
            self.room.x0 + self.title_width(),
            self.rect().y0 - above_frame - self.look.px(TITLE_GAP),
        )
    }

    pub fn towards(self, other: Self, t: f64) -> Self {
        let room = between(self.room, other.room, t);
        Self {
            bounds: between(self.bounds, other.bounds, t),
            room,
            slack: room - between(self.rect(), other.rect(), t),
            title_baseline: self.title_baseline * (1.0 - t) + other.title_baseline * t,
            look: self
                .look
                .scaled(1.0 + t * (other.look.unit / self.look.unit - 1.0)),
            names_x: if t < 0.5 { self.names_x } else { other.names_x },
        }
    }
}

pub fn most(lengths: impl Iterator<Item = f64>) -> f64 {
    lengths.fold(0.0, f64::max)
}

/// Gives the seats of one row, whose widths are settled, their heights and the baseline of their titles.
pub fn line_up_row(seats: &mut [Seat], panels: &[&PanelPlan], margins: &[Insets]) {
    let titles = seats.iter().zip(panels);
    let titles = Vec::from_iter(titles.map(|(seat, panel)| seat.title_lines(panel)));
    let baseline = most(titles.iter().flatten().map(Paragraph::first_baseline));
    let depth = |title: &Paragraph| baseline - title.first_baseline() + title.size().height;
    let tops = margins.iter().zip(&titles);
    let top = most(tops.map(|(own, title)| own.y0 + title.as_ref().map_or(0.0, depth)));
    let bottom = most(margins.iter().map(|own| own.y1));
    for (seat, panel) in seats.iter_mut().zip(panels) {
        let (y0, y1) = (seat.bounds.y0 + top, seat.bounds.y1 - bottom);
        (seat.room.y0, seat.room.y1) = (y0.round(), y1.max(y0 + LEAST_FRAME).round());
        *seat = seat.centred(panel);
    }
    // Under titles, frames that have shrunk hang from the top of the tallest, to stay near their own.
    if titles.iter().any(Option::is_some) {
        let drop = (seats.iter().map(|seat| seat.slack.y0)).fold(f64::INFINITY, f64::min);
        // A row of pictures with no axes gives up the height that none of them uses.
        let blanks =
            (seats.iter().zip(panels)).map(|(seat, panel)| panel.blank_above(seat.room.size()));
        let blank = blanks.fold(f64::INFINITY, f64::min).floor();
        for seat in seats {
            (seat.slack.y0, seat.slack.y1) = (drop + blank, seat.slack.y_value() - drop + blank);
            seat.title_baseline = seat.bounds.y0 + seat.slack.y0 + baseline;
        }
    }
}
