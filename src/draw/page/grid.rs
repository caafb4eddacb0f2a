//! Shares out the body of a page among its panels.

use kurbo::{Insets, Rect, Size};

use super::layout::{Page, panel_title_lines};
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
}

/// Places each panel. The number of columns is chosen to suit them, unless it is given.
pub fn arrange(page: &Page, panels: &[PanelPlan], columns: Option<usize>) -> Vec<(Frame, Cell)> {
    let grid = Grid::new(page, panels, columns);
    let view_of = |panel: usize, rect: Rect| {
        let PanelPlan {
            home,
            camera,
            chosen,
            ..
        } = panels[panel];
        chosen
            .unwrap_or(home.view.through(camera))
            .filling(rect.size().into())
    };

    // Margins are measured in the whole cell, and then shared along each row and column.
    let mut margins = Vec::new();
    for (index, panel) in panels.iter().enumerate() {
        let (home, bounds, look) = (panel.home, grid.bounds(index), grid.look);
        let view = view_of(index, bounds);
        let around = |view: &View| {
            grid.axes(index, panels, *view, bounds.width())
                .margins(look)
        };
        let title = |title: &String| {
            panel_title_lines(title, bounds.width() * 0.8, look)
                .size()
                .height
                + look.px(8.0)
        };
        let colorbar = panel
            .colors
            .map_or(0.0, |scale| Colorbar::width(scale, bounds.height(), look));
        let own = around(&view);
        let lefts = home.stops.iter().map(|stop| around(stop).x0);
        margins.push(Insets::new(
            lefts.fold(own.x0, f64::max),
            own.y0 + panel.title.as_ref().map_or(look.px(8.0), title),
            own.x1 + colorbar.max(look.px(8.0)),
            own.y1,
        ));
    }
    let widest = |same: &dyn Fn(usize) -> bool, side: fn(&Insets) -> f64| {
        margins
            .iter()
            .enumerate()
            .filter(|(other, _)| same(*other))
            .map(|(_, margin)| side(margin))
            .fold(0.0, f64::max)
    };
    let rects: Vec<Rect> = (0..panels.len())
        .map(|index| {
            let bounds = grid.bounds(index);
            let column = |other: usize| other % grid.columns == index % grid.columns;
            let row = |other: usize| other / grid.columns == index / grid.columns;
            let (x0, y0) = (
                bounds.x0 + widest(&column, |m| m.x0),
                bounds.y0 + widest(&row, |m| m.y0),
            );
            let (x1, y1) = (
                bounds.x1 - widest(&column, |m| m.x1),
                bounds.y1 - widest(&row, |m| m.y1),
            );
            Rect::new(x0, y0, x1.max(x0 + 2.0), y1.max(y0 + 2.0)).round()
        })
        .collect();

    let place = |index: usize| {
        let (rect, bounds, look) = (rects[index], grid.bounds(index), grid.look);
        let mut view = view_of(index, rect);
        let panel = &panels[index];
        let mut reversed = panel.home.reversed;
        if let Some(leader) = panel.home.follows.and_then(|leader| panels.get(leader)) {
            reversed[0] = leader.home.reversed[0];
        }
        if let Some(leader) = panel
            .home
            .follows
            .filter(|&leader| panel.chosen.is_none() && leader < panels.len())
        {
            view.x = view_of(leader, rects[leader]).x;
        }
        let axes = grid.axes(index, panels, view, rect.width());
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
            colorbar: panel
                .colors
                .map(|scale| Colorbar::new(scale, with_arrow, bounds.height(), look)),
        };
        (
            Frame {
                reversed,
                logarithms: panel.home.logarithms,
                ..Frame::new(rect, view)
            },
            cell,
        )
    };
    (0..panels.len()).map(place).collect()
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
    fn new(page: &Page, panels: &[PanelPlan], columns: Option<usize>) -> Self {
        let count = panels.len().max(1);
        // Plots that share the first panel's x stand beneath it, where they can be read against it.
        let linked = (2..=3).contains(&count)
            && panels[1..].iter().all(|panel| panel.home.follows.is_some());
        let upright = page.body.width() < page.body.height();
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
            body: page.body,
            columns,
            rows,
            look: page.look.scaled(shrink),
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

    /// The axes of a panel that shows `view`, and is `width` wide.
    fn axes(&self, panel: usize, panels: &[PanelPlan], view: View, width: f64) -> Axes {
        let height = self.bounds(panel).height() * 0.8;
        Axes {
            style: panels[panel].axes,
            x: TickedAxis::across(view.x, &self.x_name(panel, panels), width, self.look),
            y: TickedAxis::upright(view.y, &panels[panel].home.y, height, self.look),
        }
    }

    /// A panel leaves the label of its x axis to the one beneath, if that has the same.
    fn x_name(&self, panel: usize, panels: &[PanelPlan]) -> AxisName {
        let mut name = panels[panel].home.x.clone();
        let beneath = panels.get(panel + self.columns);
        if panels[panel].axes == AxesStyle::Edges
            && beneath.is_some_and(|beneath| beneath.home.x == name)
        {
            name.label.clear();
        }
        name
    }
}
