//! What the plots of formulas are called, how they are coloured, and the room that they need.

use crate::draw::label::Template;
use crate::draw::mark::MarkStyle;
use crate::draw::page::{LegendEntry, LegendKey};

use crate::formula::Followed;
use crate::measure::{Plot, Swept};
use crate::scene::{
    ColorSpec, Formula, Mark, MarkKind, Moment, Number, Panel, Position, Scene, Text, title_for,
};

/// A graph's view is fitted to it at this many moments.
const MOST_MOMENTS: usize = 8;
/// A longer formula would crowd its map, and so does not name the colour bar.
const LONGEST_TITLE: usize = 14;

impl Scene {
    /// What a picture calls a formula. A lone measure goes by its own name, such as "energy", and
    /// so does one that a condition merely hides, as in `if(p.monotone, p.energy, inf)`.
    pub(super) fn title_of(&self, formula: &Formula) -> String {
        let source = formula.source().trim();
        let hidden = || {
            source
                .strip_prefix("if(")?
                .strip_suffix("inf)")?
                .rsplit(',')
                .nth(1)
        };
        let is_name = |text: &&str| {
            text.chars()
                .all(|c| c.is_alphanumeric() || "._".contains(c))
        };
        let source = hidden().map(str::trim).filter(is_name).unwrap_or(source);
        let mut names = self.curve_names().into_iter();
        let measure = names.find_map(|name| source.strip_prefix(name)?.strip_prefix('.'));
        let is_clear = self
            .panels
            .iter()
            .all(|panel| panel.plot.formulas().len() < 2)
            || self.curves.len() == 1;
        title_for(
            measure
                .filter(|word| is_clear && word.chars().all(char::is_alphabetic))
                .unwrap_or(source),
        )
    }

    /// A mark's style and its label. One that draws a plot has the colour of the curve that it measures, unless
    /// another has too. It is named if no axis names it.
    pub fn look_of(&self, mark: &Mark) -> (MarkStyle, Option<Text>) {
        let (mut style, plot) = (mark.style(), &self.panels[mark.panel.0].plot);
        let formula = match &mark.geometry.kind {
            _ if !mark.is_implied => None,
            MarkKind::Dot(dot) if let Position::Pair([_, Number::Formula(own)]) = &dot.at => {
                Some(own.clone())
            }
            _ => mark.geometry.followed().map(|own| own.formula),
        };
        let Some(formula) = formula else {
            return (style, mark.text.clone());
        };
        if let Plot::Against { .. } = plot {
            let (colors, all) = (self.named_colors(), plot.formulas());
            let of_curve = |formula: &Formula| {
                let named = colors
                    .iter()
                    .find(|named| Some(named.0) == formula.first_curve());
                named.map_or(ColorSpec::Blue, |named| named.1)
            };
            let own = Vec::from_iter(all.iter().map(|followed| of_curve(&followed.formula)));
            let nth = all
                .iter()
                .position(|followed| followed.formula == formula)
                .unwrap_or(0);
            let are_distinct = (0..own.len()).all(|nth| !own[..nth].contains(&own[nth]));
            style.color = if are_distinct {
                own[nth]
            } else {
                ColorSpec::NAMED[nth % 6].1
            };
        }
        let title = Some(self.title_of(&formula));
        let label = match plot {
            Plot::Map { label, .. } => (label.clone())
                .or(title.filter(|own| own.len() <= LONGEST_TITLE))
                .filter(|_| mark.geometry.kind.has_colorbar()),
            _ => title.filter(|_| plot.formulas().len() > 1 && mark.drag().is_none()),
        };
        (style, label.as_deref().map(Text::with_maths))
    }

    /// A formula that is followed over parameters, with all else as it is at a moment.
    pub fn bound(&self, formula: &Followed, moment: &Moment) -> Followed {
        let mut bound = formula.clone();
        bound.bind(&self.values(formula.inputs(), moment));
        bound
    }

    /// The values of the formulas that a panel plots against a parameter, at some of these moments.
    pub(super) fn plotted_heights(&self, panel: &Panel, moments: &[Moment]) -> Vec<f64> {
        let Plot::Against { param, .. } = self.plot_of(panel) else {
            return Vec::new();
        };
        let range = panel.x.range.unwrap_or(param.range);
        let (across, mut heights) = (Swept { range, ..param }.interval(), Vec::new());
        for mark in &self.marks[self.written_marks().len()..] {
            if let MarkKind::Against(own) = &mark.geometry.kind
                && self.panels[mark.panel.0].plot == panel.plot
            {
                let moments = (moments.iter().rev()).step_by(moments.len().div_ceil(MOST_MOMENTS));
                let graphs =
                    moments.map(|moment| own.graph(&self.bound(&own.quantity, moment), across));
                heights.extend(graphs.flat_map(|graph| graph.concat()).map(|point| point.y));
            }
        }
        heights
    }

    /// The named regions of the maps that show at a moment. Maps that have the same names share their entries.
    pub(super) fn region_entries<S: PartialEq>(&self, moment: &Moment) -> Vec<LegendEntry<S>> {
        let mut entries = Vec::<LegendEntry<S>>::new();
        for (mark, state) in self.marks.iter().zip(&moment.marks) {
            let MarkKind::Map(map) = &mark.geometry.kind else {
                continue;
            };
            for (nth, name) in map.names.values().enumerate().filter(|_| map.fill) {
                let entry = LegendEntry {
                    key: LegendKey {
                        region: Some(map.shade_of(nth)),
                        ..LegendKey::default()
                    },
                    text: Template::literal(self.colored(name)),
                    opacity: state.showing.presence() * moment.panels[mark.panel.0],
                };
                match (entries.iter_mut())
                    .find(|other| (&other.key, &other.text) == (&entry.key, &entry.text))
                {
                    Some(same) => same.opacity = same.opacity.max(entry.opacity),
                    None => entries.push(entry),
                }
            }
        }
        entries
    }
}
