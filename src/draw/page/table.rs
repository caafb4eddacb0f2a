//! Sets a table as a book does: three rules, no upright lines, and numbers aligned on the decimal point.

use std::iter::zip;

use kurbo::{Point, Rect, Shape, Size};

use crate::draw::label::Paragraph;
use crate::draw::label::number::FIGURE_SPACE;
use crate::draw::text::{TypeStyle, Typeface, Weight, typeset};
use crate::draw::{Color, Look, PaintedPath};

/// A table shows all its rows if it has no more than this.
const MOST_ROWS: usize = 20;
/// A longer table has this many lines, one of which stands for the rows that are left out.
const ABRIDGED_LINES: usize = 12;
// These lengths are in ems.
/// A cell that is wider than this wraps.
const WIDEST_CELL: f64 = 13.0;
const COLUMN_GAP: f64 = 1.3;
/// The rules run this far past the outer columns.
const OVERHANG: f64 = 0.4;
/// The room between a rule and the text beside it.
const RULE_GAP: f64 = 0.22;
const ROW_GAP: f64 = 0.08;

/// What a table says. Each row has a text for each column.
#[derive(Clone, Debug, Default, PartialEq)]
pub struct TableText {
    /// There may be none.
    pub headers: Vec<String>,
    pub rows: Vec<Vec<String>>,
}

/// A table as it is now.
pub struct ShownTable {
    pub text: TableText,
    /// The colour of each row.
    pub inks: Vec<Color>,
}

struct Cell {
    lines: Paragraph,
    /// How far from its left edge the decimal point is, or would be in a whole number.
    point: Option<f64>,
}

impl Cell {
    fn new(text: &str, em: f64, typeface: Typeface) -> Self {
        let style = TypeStyle {
            typeface,
            weight: Weight::Regular,
        };
        let text = text.replace(FIGURE_SPACE, "");
        let fits = typeset(&text, style).is_ok_and(|line| line.width <= WIDEST_CELL);
        Self {
            lines: Paragraph::new(&text, em, style, WIDEST_CELL * em, 3),
            point: (fits.then(|| width_to_point(&text, style)).flatten()).map(|width| width * em),
        }
    }
}

/// The width in ems of a text up to the decimal point of its first number. A subscript, an exponent or a part of
/// a fraction is passed over.
fn width_to_point(text: &str, style: TypeStyle) -> Option<f64> {
    let mut depth = 0;
    let (start, _) = text.char_indices().find(|&(at, letter)| {
        depth += i32::from(letter == '{') - i32::from(letter == '}');
        letter.is_ascii_digit() && depth == 0 && !text[..at].ends_with(['_', '^'])
    })?;
    let rest = text[start..].trim_start_matches(|letter: char| letter.is_ascii_digit());
    let before = &text[..text.len() - rest.len()];
    // The number may stand in maths, which then has to be closed.
    let mut closed = ["", "$"].into_iter().map(|end| format!("{before}{end}"));
    closed.find_map(|text| Some(typeset(&text, style).ok()?.width))
}

/// The room that a column needs, in ems.
#[derive(Clone, Copy, Debug, Default, PartialEq)]
struct Column {
    before_point: f64,
    after_point: f64,
    /// That of its header, and of any cell that has no number.
    other: f64,
}

impl Column {
    fn width(self) -> f64 {
        self.other.max(self.before_point + self.after_point)
    }
}

/// Room for all that a table will say, in ems, so that nothing moves as rows come or values change.
#[derive(Clone, Debug, Default, PartialEq)]
pub struct TableRoom {
    columns: Vec<Column>,
    header_height: f64,
    row_height: f64,
    /// How many lines there are beneath the headers.
    lines: usize,
    typeface: Typeface,
}

impl TableRoom {
    /// On an upright page the table stands above the panels, and so is kept shorter.
    pub fn new(foreseen: &[TableText], is_upright: bool, typeface: Typeface) -> Self {
        let shorter = if is_upright { 2 } else { 1 };
        let lines = match foreseen.iter().map(|text| text.rows.len()).max() {
            Some(rows) if rows > MOST_ROWS / shorter => ABRIDGED_LINES / shorter,
            rows => rows.unwrap_or(0),
        };
        let room = Self {
            lines,
            typeface,
            ..Self::default()
        };
        foreseen.iter().fold(room, Self::holding)
    }

    /// The row that each line shows, or none for the line that stands for those left out.
    fn rows_shown(&self, count: usize) -> Vec<Option<usize>> {
        let lines = self.lines.max(3);
        if count <= lines {
            return (0..count).map(Some).collect();
        }
        let (first, last) = (0..lines / 2, count - (lines - 1) / 2..count);
        first
            .map(Some)
            .chain([None])
            .chain(last.map(Some))
            .collect()
    }

    fn holding(mut self, text: &TableText) -> Self {
        let shown = self.rows_shown(text.rows.len());
        let count = text.rows.first().unwrap_or(&text.headers).len();
        (self.columns).resize(count.max(self.columns.len()), Column::default());
        self.lines = self.lines.max(shown.len());
        for (column, header) in zip(&mut self.columns, &text.headers) {
            let size = Cell::new(header, 1.0, self.typeface).lines.size();
            column.other = column.other.max(size.width);
            self.header_height = self.header_height.max(size.height + 2.0 * RULE_GAP);
        }
        for row in shown.into_iter().flatten() {
            for (column, text) in zip(&mut self.columns, &text.rows[row]) {
                let cell = Cell::new(text, 1.0, self.typeface);
                let size = cell.lines.size();
                self.row_height = self.row_height.max(size.height + ROW_GAP);
                if let Some(point) = cell.point {
                    column.before_point = column.before_point.max(point);
                    column.after_point = column.after_point.max(size.width - point);
                } else {
                    column.other = column.other.max(size.width);
                }
            }
        }
        self
    }

    pub fn size(&self) -> Size {
        let widths = self
            .columns
            .iter()
            .map(|column| column.width() + COLUMN_GAP);
        Size::new(
            widths.sum::<f64>() - COLUMN_GAP + 2.0 * OVERHANG,
            self.header_height + self.lines as f64 * self.row_height + 2.0 * RULE_GAP,
        )
    }

    /// Draws a table from the top of `area`. As it is `drawn`, the headers come, and then each row in turn.
    pub fn paths(
        &self,
        ShownTable { text, inks }: &ShownTable,
        area: Rect,
        ink: Color,
        drawn: f64,
        look: Look,
    ) -> Vec<PaintedPath> {
        // Live values may outgrow the room that was kept for them.
        let room = self.clone().holding(text);
        let (size, shown) = (room.size(), room.rows_shown(text.rows.len()));
        let em = (area.width() / size.width).min(area.height() / size.height);
        let left = area.center().x - em * size.width / 2.0;
        let arrived = drawn * (shown.len() + 1) as f64;
        let (ink, rows_in) = (ink.faded(arrived), (arrived - 1.0).max(0.0));
        let rule = |y: f64, weight: f64| {
            let (top, thickness) = (y.round(), (weight * em).round().max(1.0));
            let bar = Rect::new(left, top, left + em * size.width, top + thickness);
            PaintedPath::fill(bar.to_path(0.1), ink)
        };
        let line = |texts: &[String], y: f64, are_aligned: bool, ink: Color| {
            let (mut x, mut paths) = (left + em * OVERHANG, Vec::new());
            for (&column, text) in zip(&room.columns, texts).filter(|_| ink.a > 0) {
                let (cell, middle) = (
                    Cell::new(text, em, self.typeface),
                    x + em * column.width() / 2.0,
                );
                let own = cell.lines.size();
                let aside = cell.point.filter(|_| are_aligned).map_or(0.0, |point| {
                    em * (column.before_point - column.after_point) / 2.0 + own.width / 2.0 - point
                });
                let place = Rect::from_center_size(Point::new(middle + aside, y), own);
                paths.extend(cell.lines.paths(place, 0.5, ink, look.theme));
                x += em * (column.width() + COLUMN_GAP);
            }
            paths
        };

        let body = area.y0 + em * room.header_height;
        let down = |rows: f64| body + em * (RULE_GAP + rows * room.row_height);
        // The last rule makes way for a row before that fades in.
        let opened = rows_in.floor() + (2.0 * rows_in.fract()).min(1.0);
        let mut paths = vec![
            rule(area.y0, 0.07),
            rule(down(opened) + em * RULE_GAP, 0.07),
        ];
        paths.extend((!text.headers.is_empty()).then(|| rule(body, 0.035)));
        paths.extend(line(&text.headers, area.y0.midpoint(body), false, ink));
        let dots = vec![r"$\vdots$".to_owned(); room.columns.len()];
        for (nth, row) in shown.into_iter().enumerate() {
            let (texts, ink) = row.map_or((&dots, ink), |row| (&text.rows[row], inks[row]));
            let ink = ink.faded(2.0 * (rows_in - nth as f64) - 1.0);
            paths.extend(line(texts, down(nth as f64 + 0.5), true, ink));
        }
        paths
    }
}
