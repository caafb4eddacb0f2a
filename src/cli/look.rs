//! The flags that change how a scene or a table looks.

use clap::Args;

use super::output::warn;
use super::parse;
use crate::draw::text::{check_colors, typesets};
use crate::scene::{Axis, Plot, Scale, Scene, Text, ThemeName};

/// Changes to how a scene or a table looks.
#[derive(Args, Clone, Default, PartialEq)]
#[command(next_help_heading = "Look")]
pub struct Look {
    /// The colours
    #[arg(long, value_name = "NAME", ignore_case = true)]
    pub theme: Option<ThemeName>,
    /// The title, with any maths between $ signs
    #[arg(long, value_name = "TEXT", allow_hyphen_values = true)]
    pub title: Option<String>,
    /// The label of the x axis
    #[arg(long, value_name = "TEXT", allow_hyphen_values = true)]
    pub x_label: Option<String>,
    /// The label of the y axis
    #[arg(long, value_name = "TEXT", allow_hyphen_values = true)]
    pub y_label: Option<String>,
    /// The range of the x axis, in numbers or dates; one that falls reverses the axis
    #[arg(long, value_name = "A..B", value_parser = parse::range, allow_hyphen_values = true)]
    pub x_range: Option<(f64, f64)>,
    /// The range of the y axis
    #[arg(long, value_name = "A..B", value_parser = parse::range, allow_hyphen_values = true)]
    pub y_range: Option<(f64, f64)>,
    /// Make the x axis logarithmic
    #[arg(long, alias = "log-x")]
    pub x_log: bool,
    /// Make the y axis logarithmic
    #[arg(long, alias = "log-y")]
    pub y_log: bool,
    /// Make a unit as long in x as in y
    #[arg(long)]
    pub equal: bool,
}

impl Look {
    pub fn check(&self) -> Result<(), String> {
        let texts = [
            ("--title", &self.title),
            ("--x-label", &self.x_label),
            ("--y-label", &self.y_label),
        ];
        texts.into_iter().try_for_each(|(flag, text)| {
            typesets(text.as_deref().unwrap_or("")).map_err(|error| format!("{flag}: {error}"))
        })
    }

    pub fn apply(&self, scene: &mut Scene) -> Result<(), String> {
        scene.theme = self.theme.unwrap_or(scene.theme);
        if let Some(title) = &self.title {
            scene.title = (!title.is_empty()).then(|| Text::with_maths(title));
            check_colors(title, &scene.named_colors()).unwrap_or_else(warn);
        }
        let is_alone = scene.panels.len() == 1;
        (scene.panels.iter_mut())
            .filter(|panel| is_alone || panel.plot == Plot::Curves)
            .try_for_each(|panel| {
 self.apply_to_axes(&mut panel.x, &mut panel.y)?;
 if self.equal && [panel.x.scale, panel.y.scale].contains(&Some(Scale::Log)) {
   return Err("--equal needs two linear axes, since a unit has no one length on a logarithmic one".into());
 }
 panel.equal = self.equal.then_some(true).or(panel.equal);
 Ok(())
})
    }

    pub fn apply_to_axes(&self, x: &mut Axis, y: &mut Axis) -> Result<(), String> {
        for (name, axis, label, range, log) in [
            ("x", x, &self.x_label, self.x_range, self.x_log),
            ("y", y, &self.y_label, self.y_range, self.y_log),
        ] {
            axis.label = label.clone().or(axis.label.take());
            axis.range = range.or(axis.range);
            axis.scale = log.then_some(Scale::Log).or(axis.scale);
            if axis.scale == Some(Scale::Log) && axis.range.is_some_and(|(a, b)| a.min(b) <= 0.0) {
                return Err(format!(
                    "a logarithmic {name} axis needs a --{name}-range above 0"
                ));
            }
        }
        Ok(())
    }
}
