//! Which parts of a scene show, or depend on, which others.

use crate::curve::Kind;
use crate::measure::AxisChoice;
use crate::scene::{
    Action, Axis, CurveId, CurveSpec, DataId, DataSet, Family, Mark, MarkId, Number, Panel,
    PanelId, Param, ParamId, Plot, Scene, Target, Text,
};

impl Scene {
    pub fn curve_ids(
        &self,
    ) -> impl DoubleEndedIterator<Item = CurveId> + ExactSizeIterator + Clone + use<> {
        (0..self.curves.len()).map(CurveId)
    }

    pub fn curves_by_id(&self) -> impl Iterator<Item = (CurveId, &CurveSpec)> + Clone {
        self.curve_ids().zip(&self.curves)
    }

    pub fn marks_by_id(&self) -> impl Iterator<Item = (MarkId, &Mark)> + Clone {
        (0..).map(MarkId).zip(&self.marks)
    }

    /// A curve's family, if there is such a curve and it is one.
    pub fn family_of(&self, curve: CurveId) -> Option<&Family> {
        self.curves.get(curve.0)?.family.as_ref()
    }

    /// The ids of the curves that are fitted to a data set.
    pub fn ids_through(&self, data: DataId) -> impl DoubleEndedIterator<Item = CurveId> {
        self.curve_ids()
            .filter(move |id| self.curves[id.0].data == Some(data))
    }

    /// The curves that are fitted to a data set.
    pub fn curves_through(&self, id: DataId) -> impl DoubleEndedIterator<Item = &CurveSpec> {
        (self.curves.iter()).filter(move |curve| curve.data == Some(id))
    }

    /// The plain labels are the first of the marks.
    pub fn label_count(&self) -> usize {
        self.marks.partition_point(Mark::is_label)
    }

    /// All the marks but those that only draw a plot.
    pub fn written_marks(&self) -> &[Mark] {
        &self.marks[..self.marks.partition_point(|mark| !mark.is_implied)]
    }

    /// The list in which a file has a mark, and its index there.
    pub fn listing_of(&self, MarkId(index): MarkId) -> (&'static str, usize) {
        let nth = index.checked_sub(self.label_count());
        nth.map_or(("labels", index), |nth| ("marks", nth))
    }

    /// The first panel that shows the curves themselves.
    pub fn first_panel_of_curves(&self) -> Option<PanelId> {
        let mut plots = self.panels.iter().map(|panel| &panel.plot);
        plots.position(|plot| *plot == Plot::Curves).map(PanelId)
    }

    /// The first data set that any of a panel's curves is fitted to.
    pub fn first_set_in(&self, panel: &Panel) -> Option<&DataSet> {
        let id = self
            .curves_in(panel)
            .find_map(|id| self.curves[id.0].data)?;
        Some(&self.data[id.0])
    }

    /// The curves that a panel shows, in the scene's order.
    pub fn curves_in<'a>(&'a self, panel: &'a Panel) -> impl Iterator<Item = CurveId> + use<'a> {
        self.curve_ids().filter(|&curve| self.shows(panel, curve))
    }

    /// The first of a panel's families that has the member which the panel shows.
    pub fn family_with_member(&self, panel: &Panel) -> Option<(&CurveSpec, &Family)> {
        let member = panel.member?;
        self.curves_in(panel)
            .filter_map(|id| Some((&self.curves[id.0], self.family_of(id)?)))
            .find(|(_, family)| member < family.values.len())
    }

    /// A panel like `pattern` for each member of the first family that it shows.
    pub fn panel_for_each_member(&self, pattern: &Panel) -> Vec<Panel> {
        let family = self.curves_in(pattern).find_map(|id| self.family_of(id));
        let members = 0..family.map_or(0, |family| family.values.len());
        members
            .map(|member| pattern.of_member(Some(member)))
            .collect()
    }

    /// Whether a curve is a family whose members are never seen together.
    pub fn is_split(&self, curve: CurveId) -> bool {
        let mut panels = self
            .panels
            .iter()
            .filter(|panel| panel.shows(curve))
            .peekable();
        self.family_of(curve).and(panels.peek()).is_some()
            && panels.all(|panel| panel.member.is_some())
    }

    /// Whether a panel lists a curve that is not `hidden`.
    pub fn shows(&self, panel: &Panel, curve: CurveId) -> bool {
        panel.shows(curve) && !self.curves[curve.0].hidden
    }

    /// Whether a data set must stay in order of x.
    pub fn is_graph(&self, data: DataId) -> bool {
        self.curves_through(data)
            .any(|curve| curve.method.kind() == Kind::Graph)
    }

    /// Whether a step draws a thing on or fades it in.
    pub fn is_brought_in(&self, target: Target) -> bool {
        self.timeline.actions().into_iter().any(|action| {
            matches!(action, Action::Draw(targets) | Action::FadeIn(targets) if targets.contains(&target))
        })
    }

    /// Whether a step of the timeline changes a parameter.
    pub fn drives(&self, param: ParamId) -> bool {
        (self.timeline.actions().iter()).any(|action| action.param() == Some(param))
    }

    /// Whether a parameter is the number of points taken from a formula, and so a whole number.
    pub fn counts_points(&self, param: ParamId) -> bool {
        let mut functions = self.data.iter().filter_map(DataSet::function);
        functions.any(|function| function.count == Number::Param(param))
    }
}

/// Whether a name spells a Greek letter that is in common use for a parameter.
pub fn is_greek_letter(name: &str) -> bool {
    const GREEK: &str =
        "alpha beta gamma delta epsilon theta kappa lambda mu rho sigma tau phi omega";
    GREEK.split(' ').any(|letter| letter == name)
}

impl Panel {
    pub fn of_member(&self, member: Option<usize>) -> Self {
        Self {
            member,
            ..self.clone()
        }
    }

    pub fn axis_choices(&self) -> [AxisChoice; 2] {
        [&self.x, &self.y].map(|&Axis { range, scale, .. }| AxisChoice { range, scale })
    }

    pub fn shows(&self, curve: CurveId) -> bool {
        self.plot.formulas().is_empty()
            && (self.curves.as_ref()).is_none_or(|curves| curves.contains(&curve))
    }
}

impl Param {
    /// What it is called in a picture, as text with `$maths$`.
    pub fn title(&self) -> String {
        self.label.clone().unwrap_or_else(|| title_for(&self.name))
    }
}

/// A name as text with `$maths$`. One that is a letter is set as one.
pub fn title_for(name: &str) -> String {
    match name {
        _ if is_greek_letter(name) => format!(r"$\{name}$"),
        _ if name.len() == 1 && name.chars().all(char::is_alphabetic) => format!("${name}$"),
        _ => Text::plain(name).to_string(),
    }
}
