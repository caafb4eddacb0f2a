//! Points and samples as cells for a spreadsheet.

use crate::curve::{Kind, Point};
use crate::draw::text::words;
use crate::scene::{CurveId, DataId, XKind};
use crate::session::numbers;
use crate::session::screen::OnScreen;
use crate::table;

/// How many rows of samples are copied.
const SAMPLES: usize = 201;

/// Rows of x and y with tabs between them, under the names that the data's axes have.
fn cells(screen: &OnScreen, data: Option<DataId>, rows: impl Iterator<Item = Point>) -> String {
    let scene = screen.scene();
    let set = data.map(|data| &scene.data[data.0]);
    let panel = screen
        .frames_of(data)
        .next()
        .map(|(id, _)| &scene.panels[id.0]);
    let header =
        |of_axis: Option<&Option<String>>, of_set: Option<&Option<String>>, letter: &str| {
            let name = of_axis
                .and_then(Option::as_ref)
                .or(of_set.and_then(Option::as_ref));
            table::csv_text(&name.map_or(letter.to_owned(), |name| words(name)))
        };
    let mut text = format!(
        "{}\t{}\n",
        header(
            panel.map(|panel| &panel.x.label),
            set.map(|set| &set.x_label),
            "x"
        ),
        header(
            panel.map(|panel| &panel.y.label),
            set.map(|set| &set.y_label),
            "y"
        ),
    );
    for point in rows.map(|point| scene.fit_log.raise(point)) {
        // A formula may have no value somewhere, and its cell is then left empty.
        let number = |value: f64| {
            if value.is_finite() {
                numbers::exact(value)
            } else {
                String::new()
            }
        };
        let x = match set.map(|set| set.x_kind) {
            Some(XKind::DateTime) => table::date_text(point.x),
            _ => number(point.x),
        };
        text.extend([&x, "\t", &number(point.y), "\n"]);
    }
    text
}

pub fn point_cells(screen: &OnScreen, data: DataId) -> Option<String> {
    let points = screen
        .live
        .points(data)?
        .iter()
        .map(|point| point.position());
    Some(cells(screen, Some(data), points))
}

/// A graph is sampled at even steps of x, and a plane curve at even steps of its parameter.
pub fn sample_cells(screen: &OnScreen, curve: CurveId) -> Option<String> {
    let fit = screen.fit_of(curve);
    let count = screen.live.span_count(fit);
    let (first, last) = (
        screen.span(fit, 0)?,
        screen.span(fit, count.checked_sub(1)?)?,
    );
    let is_graph = first.kind() == Kind::Graph;
    let sample = |row: usize| {
        let along = row as f64 / (SAMPLES - 1) as f64;
        if !is_graph {
            let span = ((along * count as f64) as usize).min(count - 1);
            return Some(
                screen
                    .span(fit, span)?
                    .point(along * count as f64 - span as f64),
            );
        }
        let (start, end) = (first.start().x, last.end().x);
        let x =
            numbers::tidy(start + along * (end - start), (end - start) * 1e-12).clamp(start, end);
        let on = screen.place_over(fit, x);
        let at = on.map_or(Some(first.start()), |on| {
            Some(screen.span(fit, on.span)?.point(on.t))
        })?;
        Some(Point::new(x, at.y))
    };
    Some(cells(
        screen,
        screen.spec(curve).data,
        (0..SAMPLES).filter_map(sample),
    ))
}
