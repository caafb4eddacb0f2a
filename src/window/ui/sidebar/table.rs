//! The Points tab: the data as a table to type in.

use bevy_egui::egui::{
    Align, Button, Id, Key, Label, Layout, RichText, ScrollArea, Ui, UiBuilder, vec2,
};

use crate::curve::{DataPoint, Point};
use crate::scene::{DataId, Edit, PointId, XKind};
use crate::session::focus::Focus;
use crate::session::gesture::points;
use crate::session::intent::Intent;
use crate::session::numbers;
use crate::table;
use crate::window::ui::Session;
use crate::window::ui::shortcuts::Command;
use crate::window::ui::style::faint;
use crate::window::ui::widgets::{Field, chip_ui, note_ui};

const ROW_HEIGHT: f32 = 24.0;
const GAP: f32 = 4.0;

#[derive(Clone, Copy, PartialEq)]
enum Column {
    X,
    Date,
    Y,
    Slope,
    TangentX,
    TangentY,
    Curvature,
}

impl Column {
    fn name(self) -> &'static str {
        match self {
            Self::X | Self::Date => "x",
            Self::Y => "y",
            Self::Slope => "slope",
            Self::TangentX => "tx",
            Self::TangentY => "ty",
            Self::Curvature => "κ",
        }
    }

    fn read(self, point: DataPoint) -> Option<f64> {
        match self {
            Self::X | Self::Date => Some(point.x),
            Self::Y => Some(point.y),
            Self::Slope => point.slope,
            Self::TangentX => Some(point.tangent?.x),
            Self::TangentY => Some(point.tangent?.y),
            Self::Curvature => point.curvature,
        }
    }

    /// The point with what was typed in this column. An empty cell leaves a value to the method.
    fn write(self, mut point: DataPoint, text: &str) -> Result<DataPoint, String> {
        let number = match self {
            Self::Date => table::parse_x(text),
            _ => numbers::parse(text),
        };
        let is_optional = !matches!(self, Self::X | Self::Date | Self::Y);
        if number.is_none() && !(is_optional && text.trim().is_empty()) {
            return Err(numbers::complaint(text));
        }
        let tangent = point.tangent.unwrap_or(Point::new(1.0, 0.0));
        match self {
            Self::X | Self::Date => point.x = number.unwrap_or(point.x),
            Self::Y => point.y = number.unwrap_or(point.y),
            Self::Slope => point.slope = number,
            Self::TangentX => point.tangent = number.map(|x| Point::new(x, tangent.y)),
            Self::TangentY => point.tangent = number.map(|y| Point::new(tangent.x, y)),
            Self::Curvature => point.curvature = number,
        }
        match point.tangent == Some(Point::ZERO) {
            true => Err("A tangent of (0, 0) has no direction.".to_owned()),
            false => Ok(point),
        }
    }
}

/// The columns that some method on this data follows.
fn columns(session: &Session, data: DataId) -> Vec<Column> {
    let scene = session.screen.scene();
    let methods = || scene.curves_through(data).map(|curve| curve.method);
    let is_dated = scene.data[data.0].x_kind == XKind::DateTime;
    let has_tangents = methods().any(|method| method.uses_tangents());
    let has_slopes = methods().any(|method| method.uses_slopes() && !method.uses_tangents())
        || scene.data[data.0].points.has_slopes();
    let mut columns = vec![if is_dated { Column::Date } else { Column::X }, Column::Y];
    columns.extend(has_slopes.then_some(Column::Slope));
    if has_tangents {
        columns.extend([Column::TangentX, Column::TangentY]);
    }
    if methods().any(|method| method.uses_curvatures()) {
        columns.push(Column::Curvature);
    }
    columns
}

pub fn table_ui(ui: &mut Ui, session: &mut Session) {
    let screen = session.screen;
    let Some(data) = screen.data() else {
        return note_ui(ui, "This scene has no points.");
    };
    sets_ui(ui, data, session);
    let (count, columns) = (screen.live.point_count(data), columns(session, data));
    let number_width = 14.0 + 8.0 * count.to_string().len().max(2) as f32;
    let share = |column: &Column| if *column == Column::Date { 2.4 } else { 1.0 };
    let room = ui.available_width() - number_width - 6.0 - GAP * columns.len() as f32;
    let unit = room / columns.iter().map(share).sum::<f32>();
    let widths: Vec<_> = columns
        .iter()
        .map(|c| (*c, (unit * share(c)).floor()))
        .collect();

    ui.spacing_mut().item_spacing = vec2(GAP, 3.0);
    ui.spacing_mut().interact_size.y = ROW_HEIGHT;
    ui.horizontal(|ui| {
        ui.add_space(number_width + GAP);
        for &(column, width) in &widths {
            ui.add_sized([width, 20.0], Label::new(faint(column.name())));
        }
    });
    let selected = screen.focus.point.filter(|point| point.data == data);
    let height = ui.available_height() - 40.0;
    let mut area = ScrollArea::vertical()
        .id_salt(("points", data.0))
        .max_height(height);
    // The table scrolls to a point that has just been selected, if it is out of view.
    let (before, rows) = &session.state.rows_in_view;
    if let Some(PointId { index: row, .. }) = selected.filter(|_| selected != *before)
        && (!rows.contains(&row) || row + 1 == rows.end)
    {
        let top = row as f32 * (ROW_HEIGHT + 3.0);
        area = area.vertical_scroll_offset((top - height / 2.0).max(0.0));
    }
    let scrolled = area
        .auto_shrink([false, true])
        .show_rows(ui, ROW_HEIGHT, count, |ui, rows| {
            for index in rows.clone() {
                let builder = UiBuilder::new().id(Id::new(("row", data.0, index)));
                let id = PointId { data, index };
                ui.scope_builder(builder, |ui| {
                    ui.horizontal(|ui| row_ui(ui, id, number_width, &widths, session))
                });
            }
            rows
        });
    session.state.rows_in_view = (selected, scrolled.inner);

    ui.add_space(6.0);
    ui.with_layout(Layout::left_to_right(Align::Min), |ui| {
        if ui.button("Add a point").clicked() {
            session.intents.extend(points::append(screen, data));
        }
        let delete = ui.add_enabled(selected.is_some(), Button::new("Delete point"));
        if let Some(id) = selected.filter(|_| delete.clicked()) {
            session.ask(Edit::RemovePoint(id));
        }
        let about = "As cells, for a spreadsheet";
        Command::CopyPoints.run_by(ui.button("Copy").on_hover_text(about), ui, session);
    });
}

/// Chooses among several data sets, by way of a curve through each.
fn sets_ui(ui: &mut Ui, current: DataId, session: &mut Session) {
    let screen = session.screen;
    if screen.scene().data.len() < 2 {
        return;
    }
    ScrollArea::horizontal().id_salt("sets").show(ui, |ui| {
        ui.horizontal(|ui| {
            for (i, set) in screen.scene().data.iter().enumerate() {
                if let Some(curve) = screen.scene().ids_through(DataId(i)).next() {
                    let chip = chip_ui(ui, current == DataId(i), &set.name);
                    session.on_click(chip, Focus::on(Some(curve)));
                }
            }
        });
    });
}

fn row_ui(
    ui: &mut Ui,
    id: PointId,
    number_width: f32,
    columns: &[(Column, f32)],
    session: &mut Session,
) {
    let screen = session.screen;
    let logarithms = screen.scene().fit_log;
    let Some(point) = screen.point(id).map(|point| logarithms.raise_point(point)) else {
        return;
    };
    let (number, is_selected) = (id.index + 1, screen.focus.point == Some(id));
    ui.spacing_mut().button_padding = vec2(2.0, 0.0);
    let button = Button::selectable(is_selected, RichText::new(number.to_string()).small());
    let mut is_chosen = ui.add_sized([number_width, ROW_HEIGHT], button).clicked();
    let mut has_moved = false;
    for (position, &(column, width)) in columns.iter().enumerate() {
        let digits = ((width - 30.0) / 8.0).max(2.0) as usize;
        let (shown, exact) = match (column, column.read(point)) {
            (Column::Date, Some(x)) => (table::date_text(x), table::date_text(x)),
            (_, Some(value)) => (numbers::brief(value, digits), numbers::exact(value)),
            (_, None) => Default::default(),
        };
        let label = format!("{} of point {number}", column.name());
        let field = Field::new(&label, exact, "auto", width).rounded_to(shown);
        let (response, typed) = field.ui(ui);
        is_chosen |= response.gained_focus();
        if !has_moved && is_selected && session.state.next_cell == Some((id, position)) {
            session.state.next_cell = None;
            response.request_focus();
        }
        match typed.map(|text| column.write(point, &text)) {
            Some(Ok(new)) if !logarithms.take(new.position()).is_finite() => {
                session.refuse("The curve is fitted in logarithms, so that must be above 0.")
            }
            Some(Ok(new)) => {
                let intents = points::retype(screen, id, logarithms.take_point(new));
                if let Some(&Intent::Edit(Edit::ReorderPoint(_, index, _))) = intents.first() {
                    has_moved = true;
                    if ui.input(|i| i.key_pressed(Key::Tab)) {
                        session.state.next_cell = Some((PointId { index, ..id }, position + 1));
                    }
                }
                session.intents.extend(intents);
            }
            Some(Err(complaint)) => session.refuse(complaint),
            None => {}
        }
    }
    if has_moved {
        // The rest of this row is about to be another point's.
        ui.memory_mut(|memory| memory.stop_text_input());
    } else if is_chosen && !is_selected {
        session.ask(screen.selecting(id));
    }
}
