//! A control for each option of reading a table.

use bevy_egui::egui::{Grid, Ui};

use crate::table::{Key, Options};
use crate::window::ui::widgets::{Field, chip_ui};

enum Control {
    /// A box to type in, with what it shows while it is empty.
    Text(&'static str),
    /// A box for several values with semicolons between them.
    List(&'static str),
    /// At most one of these values.
    Choice(&'static [&'static str]),
}

fn control(key: Key) -> (&'static str, Control) {
    match key {
        Key::X => (
            "Column of x",
            Control::Text("a header, a number, year,month or #row"),
        ),
        Key::Y => ("Columns of y", Control::List("such as low; high")),
        Key::By => (
            "Column of groups",
            Control::Text("a curve for each of its values"),
        ),
        Key::Group => (
            "Only this group",
            Control::Text("a group, a block or a pair"),
        ),
        Key::Row => (
            "Rows of a wide table",
            Control::List("such as North; South"),
        ),
        Key::Repeats => (
            "Rows with the same x",
            Control::Choice(&["mean", "median", "first", "last"]),
        ),
        Key::Missing => ("Values that mean none", Control::List("such as -999; MM")),
        Key::Sheet => ("Sheet", Control::Text("a name or a number")),
        Key::Skip => ("Lines to pass over", Control::Text("a number")),
        Key::Delimiter => ("Delimiter", Control::Text("comma, tab, space or a mark")),
        Key::Decimal => ("Decimal mark", Control::Choice(&["point", "comma"])),
        Key::Encoding => ("Encoding", Control::Text("such as windows-1251")),
        Key::DateOrder => ("Order in a date", Control::Choice(&["dmy", "mdy", "ymd"])),
    }
}

/// Changes the option that the user has just set, if any, or says why it cannot take that value.
pub fn ui(ui: &mut Ui, options: &mut Options) -> Option<Result<(), String>> {
    ui.weak("Whatever is left empty is worked out from the table.");
    let mut change = None;
    Grid::new("reading").spacing([16.0, 4.0]).show(ui, |ui| {
        ui.spacing_mut().interact_size.y = 24.0;
        for key in Key::ALL {
            if let Some(values) = row_ui(ui, key, &options.get(key)) {
                change = Some(options.set(key, &values));
            }
            ui.end_row();
        }
    });
    change
}

/// Gives the option's new values, once they are entered.
fn row_ui(ui: &mut Ui, key: Key, values: &[String]) -> Option<Vec<String>> {
    let (name, control) = control(key);
    ui.label(name);
    let (hint, is_list) = match control {
        Control::Text(hint) => (hint, false),
        Control::List(hint) => (hint, true),
        Control::Choice(choices) => {
            return ui.horizontal(|ui| choice_ui(ui, choices, values)).inner;
        }
    };
    let (label, text) = (format!("{name}:"), values.join("; "));
    let typed = Field::new(&label, text, hint, 330.0).ui(ui).1?;
    let values = typed
        .split(|c| is_list && c == ';')
        .map(str::trim)
        .filter(|value| !value.is_empty());
    Some(values.map(String::from).collect())
}

/// A click on the chosen value takes the choice back.
fn choice_ui(ui: &mut Ui, choices: &[&str], values: &[String]) -> Option<Vec<String>> {
    let mut chosen = None;
    for &choice in choices {
        let is_on = values.iter().any(|value| value == choice);
        if chip_ui(ui, is_on, choice).clicked() {
            chosen = Some(Vec::from_iter((!is_on).then(|| choice.to_owned())));
        }
    }
    chosen
}
