//! Where the title, the legend, the panels and the caption lie on the canvas.

use kurbo::{Rect, Size};

use super::equations::EquationRoom;
use super::legend::{LegendEntry, LegendPlaces};
use super::table::TableText;
use crate::draw::label::{Paragraph, Template};
use crate::draw::text::Weight;
use crate::draw::{Look, TICK_SIZE};

const MARGIN: Size = Size::new(48.0, 32.0);
const PAPER_MARGIN: Size = Size::new(16.0, 14.0);
const NARROW_MARGIN: Size = Size::new(18.0, 22.0);

/// How one kind of text is set.
#[derive(Clone, Copy)]
pub(super) enum Role {
    Title,
    Caption,
    PanelTitle,
}

impl Role {
    pub fn lines(self, source: &str, width: f64, look: Look) -> Paragraph {
        let most_on_page = if look.is_narrow(width) || look.is_on_paper {
            4
        } else {
            2
        };
        let (size, weight, most_lines) = match self {
            Self::Title => (34.0, Weight::Bold, most_on_page),
            Self::Caption => (28.0, Weight::Regular, most_on_page),
            Self::PanelTitle if look.is_on_paper => (22.0, Weight::Regular, 4),
            Self::PanelTitle => (24.0, Weight::Bold, 2),
        };
        Paragraph::new(
            source,
            look.font_size(size),
            look.style(weight),
            width,
            most_lines,
        )
    }
}

/// Every text that a page will show around its panels. `S` names where their numbers come from.
#[derive(Clone, Debug, PartialEq)]
pub struct PageTexts<S> {
    pub title: Option<Template<S>>,
    /// Each state that the legend passes through.
    pub legends: Vec<Vec<LegendEntry<S>>>,
    pub captions: Vec<Template<S>>,
    /// For each place that equations take, all that will ever be said there.
    pub equations: Vec<Vec<Template<S>>>,
    /// For each table, what it says in some of the states that it passes through.
    pub tables: Vec<Vec<TableText>>,
}

impl<S> Default for PageTexts<S> {
    fn default() -> Self {
        Self {
            title: None,
            legends: Vec::new(),
            captions: Vec::new(),
            equations: Vec::new(),
            tables: Vec::new(),
        }
    }
}

/// The parts of the canvas. Each has room for all that it will show, so nothing shifts in play.
#[derive(Clone, Debug, PartialEq)]
pub struct Page {
    pub look: Look,
    pub title: Rect,
    pub legend: Rect,
    pub legend_places: LegendPlaces,
    /// The room for the panels and the equations.
    pub body: Rect,
    pub equations: Option<EquationRoom>,
    pub caption: Rect,
}

impl Page {
    pub fn new<S>(texts: &PageTexts<S>, size: Size, has_width_to_spare: bool, look: Look) -> Self {
        let margin = if look.is_on_paper {
            PAPER_MARGIN
        } else if look.is_narrow(size.width) {
            NARROW_MARGIN
        } else {
            MARGIN
        };
        let page = size
            .to_rect()
            .inflate(-look.px(margin.width), -look.px(margin.height));
        let band = |top: f64, height: f64| Rect::new(page.x0, top, page.x1, top + height);
        let after = |rect: Rect, gap: f64| match rect.height() > 0.0 {
            true => rect.y1 + look.gap(gap),
            false => rect.y1,
        };
        let measured =
            |role: Role, text: &Template<S>| role.lines(&text.widest(), page.width(), look).size();

        let title = texts.title.as_ref();
        let title_size = title.map_or(Size::ZERO, |title| measured(Role::Title, title));
        let mut title = band(page.y0, title_size.height.min(page.height() / 3.0));
        let one_row = LegendPlaces::beside_title(&texts.legends, look);
        let is_beside_title = title_size.width > 0.0
            && one_row.size().height <= title_size.height
            && title_size.width + look.px(48.0) + one_row.size().width <= page.width();
        let (legend, legend_places) = if is_beside_title {
            // Either may grow into half of the room between them, with a live value.
            let middle = page.center().x + (title_size.width - one_row.size().width) / 2.0;
            let x0 = middle + look.px(12.0);
            let legend = Rect { x0, ..title };
            title.x1 = middle - look.px(12.0);
            (legend, one_row)
        } else {
            let rows = LegendPlaces::in_rows(&texts.legends, page.width(), look);
            (band(after(title, 2.0), rows.size().height), rows)
        };
        let top = after(title.union(legend), 14.0);

        let captions = texts.captions.iter();
        let heights = captions.map(|text| measured(Role::Caption, text).height);
        let caption_height = heights.fold(0.0, f64::max).min(page.height() / 3.0);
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
            legend_places,
            body,
            equations: EquationRoom::new(
                &texts.equations,
                &texts.tables,
                body,
                has_width_to_spare,
                look,
            ),
            caption,
        }
    }

    /// Whether the legend or the equations have had to be made much smaller than the ticks.
    pub fn is_squeezed(&self) -> bool {
        let of_equations = self
            .equations
            .iter()
            .map(|room| room.least_text_size(self.look));
        let mut sizes = of_equations.chain([self.legend_places.look.font_size(TICK_SIZE)]);
        sizes.any(|size| size < 0.8 * self.look.font_size(TICK_SIZE))
    }

    /// The room for the panels, when the equations have come in this far, from 0 to 1.
    pub fn beside_equations(&self, presence: f64) -> Rect {
        let room = self.equations.as_ref();
        room.map_or(self.body, |room| room.leaves(self.body, presence))
    }
}
