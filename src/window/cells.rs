//! Points and samples as cells for a spreadsheet, written so that one in any language reads them.

use crate::curve::{Kind, Point};
use crate::draw::text::words;
use crate::scene::{CurveId, DataId, XKind};
use crate::session::numbers;
use crate::session::screen::OnScreen;
use crate::table;

/// This many rows of samples are copied.
const SAMPLES: usize = 201;

/// A number with no decimal mark, such as `1125E-3`. A spreadsheet that expects a decimal comma
/// takes `1.125` for 1125 and `1.5` for a date, and which mark it expects cannot be known here.
fn number_cell(value: f64) -> String {
    // A formula may have no value somewhere, and its cell is then left empty.
    if !value.is_finite() {
        return String::new();
    }
    let text = numbers::exact(value);
    let (mantissa, exponent) = text.split_once('e').unwrap_or((&text, "0"));
    let (Some((_, fraction)), Ok(exponent)) = (mantissa.split_once('.'), exponent.parse::<i32>())
    else {
        return text.to_uppercase();
    };
    let sign = if value < 0.0 { "-" } else { "" };
    let digits = mantissa.replace(['-', '.'], "");
    let exponent = exponent - fraction.len() as i32;
    format!("{sign}{}E{exponent}", digits.trim_start_matches('0'))
}

/// A date in UTC, without the T and the Z that would make a spreadsheet take it for text.
fn date_cell(seconds: f64) -> String {
    table::date_text(seconds).replace('T', " ").replace('Z', "")
}

/// Rows of x and y with tabs between them, under the names that the data's axes have.
fn cells(screen: &OnScreen, data: Option<DataId>, rows: impl Iterator<Item = Point>) -> String {
    let scene = screen.scene();
    let set = data.map(|data| &scene.data[data.0]);
    let panel = screen
        .frames_of(data)
        .next()
        .map(|(id, _)| &scene.panels[id.0]);
    let names = [
        (panel.map(|p| &p.x.label), set.map(|s| &s.x_label), "x"),
        (panel.map(|p| &p.y.label), set.map(|s| &s.y_label), "y"),
    ];
    let [x, y] = names.map(|(of_axis, of_set, letter)| {
        let name = of_axis.into_iter().chain(of_set).flatten().next();
        table::csv_text(&name.map_or(letter.to_owned(), |name| words(name)))
    });
    let mut text = format!("{x}\t{y}\n");
    for point in rows.map(|point| scene.fit_log.raise(point)) {
        let x = match set.map(|set| set.x_kind) {
            Some(XKind::DateTime) => date_cell(point.x),
            _ => number_cell(point.x),
        };
        text.extend([&x, "\t", &number_cell(point.y), "\n"]);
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
    let data = screen.spec(curve).data;
    let has_dates = data.is_some_and(|data| screen.scene().data[data.0].x_kind == XKind::DateTime);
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
        let x = start + along * (end - start);
        // A fraction of a second would need a decimal mark.
        let x = match has_dates && end - start >= SAMPLES as f64 {
            true => x.round(),
            false => numbers::tidy(x, (end - start) * 1e-12),
        }
        .clamp(start, end);
        let on = screen.place_over(fit, x);
        let at = on.map_or(Some(first.start()), |on| {
            Some(screen.span(fit, on.span)?.point(on.t))
        })?;
        Some(Point::new(x, at.y))
    };
    Some(cells(screen, data, (0..SAMPLES).filter_map(sample)))
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn a_number_is_exact_without_a_decimal_mark() {
        let cells = [1.125, -0.05, 1200.0, 0.0, 2.5e-7, 1e20, f64::NAN].map(number_cell);
        assert_eq!(
            cells,
            ["1125E-3", "-5E-2", "1200", "0", "25E-8", "1E20", ""]
        );
        let mut rng = fastrand::Rng::with_seed(3);
        for _ in 0..1000 {
            let value = (rng.f64() - 0.5) * 10f64.powi(rng.i32(-20..20));
            assert_eq!(number_cell(value).parse(), Ok(value));
        }
    }
}
