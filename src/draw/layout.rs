//! Where the title, legend, panels and caption lie on the canvas.
//!
//! The [`Page`] reserves room for all that the timeline will show, so nothing shifts as it plays.

use kurbo::{Insets, Rect, Size};

use super::axes::{Naming, Ruler};
use super::colorbar::Colorbar;
use super::home::Home;
use super::text::Weight;
use super::words::Paragraph;
use super::{Frame, Look, View, legend, live};
use crate::scene::{Camera, Plot, Scene, Text};

const MARGIN: Size = Size::new(48.0, 32.0);
const GUTTER: Size = Size::new(40.0, 20.0);
const TITLE_SIZE: f64 = 34.0;
const CAPTION_SIZE: f64 = 28.0;
const PANEL_TITLE_SIZE: f64 = 24.0;

pub(super) fn title_lines(source: &str, width: f64, look: Look) -> Paragraph {
    Paragraph::new(source, look.px(TITLE_SIZE), Weight::Bold, width, 2)
}

pub(super) fn caption_lines(source: &str, width: f64, look: Look) -> Paragraph {
    Paragraph::new(source, look.px(CAPTION_SIZE), Weight::Regular, width, 2)
}

pub(super) fn panel_title_lines(source: &str, width: f64, look: Look) -> Paragraph {
    Paragraph::new(source, look.px(PANEL_TITLE_SIZE), Weight::Bold, width, 2)
}

/// The parts of the canvas, which depend on the scene and not on the time.
#[derive(Clone, Debug, PartialEq)]
pub struct Page {
    pub look: Look,
    pub title: Rect,
    pub legend: Rect,
    /// Whether the legend shares the title's line, at its right.
    pub legend_beside_title: bool,
    pub body: Rect,
    pub caption: Rect,
}

impl Page {
    pub fn new(scene: &Scene, size: Size, look: Look) -> Self {
        let page = size
            .to_rect()
            .inflate(-look.px(MARGIN.width), -look.px(MARGIN.height));
        let band = |top: f64, height: f64| Rect::new(page.x0, top, page.x1, top + height);
        let after = |rect: Rect, gap: f64| {
            rect.y1
                + if rect.height() > 0.0 {
                    look.px(gap)
                } else {
                    0.0
                }
        };

        let title_size = scene.title.as_ref().map_or(Size::ZERO, |title| {
            title_lines(&live::widest(title, scene), page.width(), look).size()
        });
        let title = band(page.y0, title_size.height);
        let legend_size = legend::room(scene, page.width(), look);
        let legend_beside_title = title_size.width > 0.0
            && legend_size.height <= title_size.height
            && title_size.width + look.px(48.0) + legend_size.width <= page.width();
        let legend = if legend_beside_title {
            title
        } else {
            band(after(title, 2.0), legend_size.height)
        };
        let top = after(title.union(legend), 14.0);

        let height = |text: &&Text| {
            caption_lines(&live::widest(text, scene), page.width(), look)
                .size()
                .height
        };
        let caption_height = scene
            .captions()
            .iter()
            .map(height)
            .fold(0.0, f64::max)
            .min(page.height() / 3.0);
        let caption = band(page.y1 + look.px(4.0) - caption_height, caption_height);
        let bottom = if caption_height > 0.0 {
            caption.y0 - look.px(14.0)
        } else {
            page.y1 + look.px(8.0)
        };
        let body = Rect::new(page.x0, top.min(page.center().y), page.x1, bottom);
        Self {
            look,
            title,
            legend,
            legend_beside_title,
            body,
            caption,
        }
    }
}

/// All of a panel but its frame.
#[derive(Clone, Debug, PartialEq)]
pub struct Cell {
    /// With the panel's labels and title.
    pub bounds: Rect,
    /// Smaller where there are several panels.
    pub look: Look,
    pub title: Rect,
    pub x: Ruler,
    pub y: Ruler,
    pub colorbar: Option<Colorbar>,
}

/// Places each panel. `chosen` holds the views that the user has panned or zoomed to.
pub fn arrange(
    scene: &Scene,
    page: &Page,
    homes: &[Home],
    cameras: &[Camera],
    chosen: &[Option<View>],
) -> Vec<(Frame, Cell)> {
    let grid = Grid::new(scene, homes, page);
    let chosen = |panel: usize| chosen.get(panel).copied().flatten();
    let view_of = |panel: usize, rect: Rect| {
        let home = &homes[panel];
        let view = home
            .view
            .through(cameras.get(panel).copied().unwrap_or_default());
        chosen(panel).unwrap_or(view).filling(rect)
    };

    // Margins are measured in the whole cell, and then shared along each row and column.
    let mut margins = Vec::new();
    for (index, (panel, home)) in scene.panels.iter().zip(homes).enumerate() {
        let (bounds, look) = (grid.bounds(index), grid.look);
        let view = view_of(index, bounds);
        let left = |view: &View| {
            Ruler::upright(view.y, &home.y, bounds.height() * 0.8, look).left_margin(look)
        };
        let title = |title: &Text| {
            panel_title_lines(&live::widest(title, scene), bounds.width() * 0.8, look)
                .size()
                .height
                + look.px(8.0)
        };
        let colorbar = Colorbar::width(scene, panel, bounds.height(), look);
        let mut margin = Insets::new(
            home.tour
                .iter()
                .chain([&view])
                .map(left)
                .fold(0.0, f64::max),
            panel.title.as_ref().map_or(look.px(8.0), title),
            colorbar.max(look.px(8.0)),
            Ruler::across(view.x, &grid.x_naming(index, homes), bounds.width(), look)
                .bottom_margin(look),
        );
        if panel.hide_axes {
            (margin.x0, margin.y1) = (0.0, look.px(8.0));
        }
        margins.push(margin);
    }
    let widest = |same: &dyn Fn(usize) -> bool, side: fn(&Insets) -> f64| {
        margins
            .iter()
            .enumerate()
            .filter(|(other, _)| same(*other))
            .map(|(_, margin)| side(margin))
            .fold(0.0, f64::max)
    };
    let rects: Vec<Rect> = (0..homes.len())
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
        if let Some(leader) = homes[index].follows.filter(|_| chosen(index).is_none()) {
            view.x = view_of(leader.0, rects[leader.0]).x;
        }
        let cell = Cell {
            bounds,
            look,
            title: Rect::new(
                rect.x0,
                bounds.y0,
                rect.x1.max(rect.x0 + bounds.width() * 0.8).min(bounds.x1),
                rect.y0 - look.px(8.0),
            ),
            x: Ruler::across(view.x, &grid.x_naming(index, homes), rect.width(), look),
            y: Ruler::upright(view.y, &homes[index].y, bounds.height() * 0.8, look),
            colorbar: Colorbar::new(scene, &scene.panels[index], rect, bounds.height(), look),
        };
        (Frame { rect, view }, cell)
    };
    (0..homes.len()).map(place).collect()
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
    fn new(scene: &Scene, homes: &[Home], page: &Page) -> Self {
        let count = scene.panels.len().max(1);
        // Plots that share the first panel's x stand beneath it, where they can be read against it.
        let linked =
            (2..=3).contains(&count) && homes[1..].iter().all(|home| home.follows.is_some());
        let upright = page.body.width() < page.body.height();
        let columns = scene
            .columns
            .map(|columns| columns.clamp(1, count))
            .unwrap_or(match count {
                _ if linked => 1,
                ..=3 if upright => 1,
                ..=3 => count,
                _ => (count as f64).sqrt().ceil() as usize,
            });
        let mut rows = vec![1.0; count.div_ceil(columns)];
        if linked && columns == 1 && scene.panels[0].plot == Plot::Curves {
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

    /// A panel leaves the label of its x axis to the one beneath, if that has the same.
    fn x_naming(&self, panel: usize, homes: &[Home]) -> Naming {
        let mut naming = homes[panel].x.clone();
        if homes
            .get(panel + self.columns)
            .is_some_and(|beneath| beneath.x == naming)
        {
            naming.label.clear();
        }
        naming
    }
}
