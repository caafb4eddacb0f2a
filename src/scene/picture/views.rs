//! The view of each panel, and the names of its axes.

use crate::curve::Point;
use crate::draw::Theme;
use crate::draw::axis::{AxisName, NumberKind};
use crate::draw::page::HomeView;
use crate::draw::styling::Styled;
use crate::kind::Kinds;
use crate::measure::{Abscissa, AxisChoice, Basis, Logarithms, PanelContent, View};
use crate::scene::overlays::{Comb, Numbers};
use crate::scene::{CurveId, Mark, Moment, Overlay, Panel, PanelId, Plot, Quantity, Scene, XKind};
use crate::work::Account;

/// A long timeline is sampled at about this many times.
const MOST_MOMENTS: usize = 400;

impl From<XKind> for NumberKind {
    fn from(kind: XKind) -> Self {
        match kind {
            XKind::Number => Self::Number,
            XKind::DateTime => Self::Date,
            XKind::Clock => Self::Clock,
        }
    }
}

impl Scene {
    /// The home of each panel. It has the view that `kept` gives, or else one that is fitted to all
    /// that the timeline shows there.
    pub fn home_views(&self, kept: impl Fn(PanelId) -> Option<View>) -> Vec<HomeView> {
        let moments = self.sample_moments();
        let home = |(index, panel): (usize, &Panel)| {
            let _account = Account::of("the view", format!("of panel {}", index + 1)).open();
            let start = self.start();
            let recipes: Vec<_> = self
                .curves_in(panel)
                .map(|curve| self.recipe(curve, &start))
                .collect();
            let abscissa = Abscissa::of(&panel.plot, recipes.iter());
            let id = PanelId(index);
            let view = kept(id).unwrap_or_else(|| self.content(id, abscissa, &moments).view());
            let cameras = moments.iter().map(|moment| moment.cameras[index]);
            let mut stops: Vec<View> = cameras.map(|camera| view.framed(camera.to)).collect();
            stops.dedup();
            let shares_curves = |other: &Panel| {
                other.plot == Plot::Curves && self.curves_in(other).any(|curve| panel.shows(curve))
            };
            let can_follow = panel.plot != Plot::Curves
                && panel.plot.follows_the_curve()
                && abscissa == Abscissa::X
                && panel.x.range.is_none();
            let follows = self
                .panels
                .iter()
                .position(shares_curves)
                .filter(|_| can_follow);
            let [mut x, y] = self.axis_names(panel, abscissa);
            if let Some(leader) = follows.filter(|_| panel.x.ticks.is_none()) {
                x.kind = self.panels[leader].x.ticks.unwrap_or(x.kind);
            }
            HomeView {
                view,
                stops,
                member: panel.member,
                follows,
                logarithms: self.logarithms_in(panel, abscissa),
                reversed: panel.axis_choices().map(AxisChoice::is_reversed),
                abscissa,
                x,
                y,
            }
        };
        self.panels.iter().enumerate().map(home).collect()
    }

    /// Whether a curve is no weighted sum of its points.
    pub(in crate::scene) fn lacks_basis(&self, curve: CurveId) -> bool {
        Basis::of(&self.recipe(curve, &self.start())).is_some_and(|basis| !basis.is_linear())
    }

    /// Which coordinates of what a panel plots are logarithms.
    fn logarithms_in(&self, panel: &Panel, abscissa: Abscissa) -> Logarithms {
        match (&panel.plot, abscissa) {
            (Plot::Curves, _) => self.fit_log,
            (Plot::Against { .. } | Plot::Map { .. } | Plot::Convergence { .. }, _)
            | (_, Abscissa::PointNumber | Abscissa::Parameter) => Logarithms::default(),
            _ => self.fit_log.of_x_alone(),
        }
    }

    /// Moments that between them show all that the timeline does.
    pub(super) fn sample_moments(&self) -> Vec<Moment> {
        let keys = self.key_times();
        let quarters = |pair: &[f64]| {
            [0.0, 1.0, 2.0, 3.0].map(|step| pair[0] + (pair[1] - pair[0]) * step / 4.0)
        };
        let times: Vec<f64> = keys.windows(2).flat_map(quarters).collect();
        let spread = times
            .iter()
            .copied()
            .step_by(times.len().div_ceil(MOST_MOMENTS).max(1));
        spread
            .chain([self.duration()])
            .map(|seconds| self.styled(self.moment(seconds)))
            .collect()
    }

    fn content(&self, id: PanelId, abscissa: Abscissa, moments: &[Moment]) -> PanelContent {
        let panel = &self.panels[id.0];
        // Panels that differ only in their member have one view, which holds the marks of them all.
        let is_alike = |other: PanelId| {
            other == id
                || panel.member.is_some() && self.panels[other.0].of_member(panel.member) == *panel
        };
        let alike = (0..self.panels.len())
            .map(PanelId)
            .filter(|&id| is_alike(id));

        // A curve counts only while it shows, unless it never does.
        let states = |curve: CurveId| {
            let _account = self.curves[curve.0].account().open();
            let shows = |moment: &Moment| moment.presence(curve) > 0.0;
            let ever_shows = moments.iter().any(shows);
            let is_allowed = |moment: &Moment| moment.curves[curve.0].styles.most_opacity() > 0.0;
            let counted = (moments.iter())
                .filter(|moment| shows(moment) || !ever_shows && is_allowed(moment));
            counted
                .map(|moment| {
                    let shown = moment.curves[curve.0].overlays.iter();
                    let extents = shown.filter_map(|(overlay, _)| overlay.role().extent);
                    let (mut recipe, styles) =
                        (self.recipe(curve, moment), &moment.curves[curve.0].styles);
                    if let Some(family) = &mut recipe.family {
                        let mut members = (0..).map(|member| styles.of(member));
                        (family.values).retain(|_| members.next() != Some(Styled::HIDDEN));
                    }
                    (recipe, extents.collect())
                })
                .collect()
        };
        let mut marks = self
            .marks
            .iter()
            .filter(|mark| is_alike(mark.panel) && !mark.is_label());
        let has = |overlay: Overlay| {
            let states = moments
                .iter()
                .flat_map(|moment| self.curves_in(panel).map(|id| &moment.curves[id.0]));
            states
                .flat_map(|state| &state.overlays)
                .any(|shown| shown.0.is_same_kind(&overlay))
        };
        PanelContent {
            plot: self.plot_of(panel),
            abscissa,
            logarithms: self.logarithms_in(panel, abscissa),
            axes: panel.axis_choices(),
            equal: panel.equal.or(self.is_geometry(id).then_some(true)),
            curves: self.curves_in(panel).map(states).collect(),
            places: alike
                .flat_map(|id| self.places_to_show(id, moments))
                .collect(),
            heights: self.plotted_heights(panel, moments),
            has_comb: has(Comb::default().into()),
            has_labels: match panel.plot {
                Plot::Basis => Theme::named(self.theme).dashes,
                _ => {
                    has(Numbers::default().into())
                        || marks.any(|mark| {
                            mark.text.is_some() && !mark.geometry.point_keys().is_empty()
                        })
                }
            },
        }
    }

    /// A figure of marks alone is one of geometry, unless they fill the view, and its ranges are far from alike.
    fn is_geometry(&self, id: PanelId) -> bool {
        let widths = self.panels[id.0]
            .axis_choices()
            .map(|axis| axis.range.map(|(from, to)| (to - from).abs()));
        let is_stretched = matches!(widths, [Some(x), Some(y)] if !(0.5..=3.0).contains(&(x / y)));
        self.curves.iter().all(|curve| curve.hidden)
            && self.panels[id.0].plot.formulas().is_empty()
            && self.written_marks().iter().any(|mark| !mark.is_label())
            && !(is_stretched && self.marks_filling(id).next().is_some())
    }

    fn marks_filling(&self, id: PanelId) -> impl Iterator<Item = &Mark> {
        (self.marks.iter()).filter(move |mark| mark.panel == id && mark.geometry.fills_view())
    }

    /// The places that a panel's view must hold besides its curves. Where there are none of those, a mark
    /// that goes on for ever is shown about the origin.
    fn places_to_show(&self, id: PanelId, moments: &[Moment]) -> Vec<Point> {
        let panel = &self.panels[id.0];
        if panel.x.range.is_some() && panel.y.range.is_some() {
            return Vec::new();
        }
        let mut places = self.marked_places(id, moments);
        let is_endless = |mark: &Mark| {
            let repeats = self.instances(mark, &self.start());
            repeats.iter().all(|repeat| repeat.kind.extent().is_empty())
        };
        if self.curves_in(panel).next().is_none() && self.marks_filling(id).any(is_endless) {
            // A log axis lacks the first of these, and starts at the second.
            places.extend([-3.0, 0.1, 3.0].map(|both| Point::new(both, both)));
        }
        places
    }

    fn axis_names(&self, panel: &Panel, abscissa: Abscissa) -> [AxisName; 2] {
        let set = self.first_set_in(panel);
        // A header of one letter is a variable, and is set as one.
        let header = |header: Option<&String>, otherwise: &str| match header {
            Some(letter)
                if letter.len() == 1 && letter.chars().all(|c| c.is_ascii_alphabetic()) =>
            {
                format!("${letter}$")
            }
            Some(header) => header.clone(),
            None => otherwise.to_owned(),
        };
        let x_header = header(set.and_then(|set| set.x_label.as_ref()), "$x$");
        let y_header = header(set.and_then(|set| set.y_label.as_ref()), "$y$");

        let [mut x, mut y] = AxisName::usual(&panel.plot, abscissa);
        if let Some(param) = panel.plot.params().first() {
            x.label = self.params[param.0].title();
        } else if x.kind == NumberKind::Number
            && (abscissa != Abscissa::Parameter || panel.plot == Plot::Curves)
        {
            x.label.clone_from(&x_header);
            x.kind = set.map_or(NumberKind::Number, |set| set.x_kind.into());
        }
        // Several columns of a table have their headers in the legend.
        let is_in_legend = self.data.len() > 1
            && set.is_some_and(|set| set.x_label.is_some() && set.y_label.is_none());
        // On a graph, the error is a difference in y.
        let function = set.and_then(|set| set.function());
        let is_distance = function.is_some_and(|function| !function.curve.is_graph());
        if panel.plot == Plot::Slope && matches!(x.kind, NumberKind::Date | NumberKind::Clock) {
            y.label.push_str(" per second");
        }
        y.label = match &panel.plot {
            Plot::Curves if is_in_legend => String::new(),
            Plot::Curves => y_header,
            Plot::Error if is_distance => "distance from the true curve".to_owned(),
            Plot::Convergence { .. } if is_distance => "largest distance".to_owned(),
            Plot::Map { y, .. } => self.params[y.0].title(),
            Plot::Against { quantity, .. } => match quantity {
                Quantity::Formulas(all) if all.len() > 1 => String::new(),
                Quantity::Formulas(all) => self.title_of(&all[0].formula),
                Quantity::Error if is_distance => "largest distance".to_owned(),
                Quantity::Error => "largest error".to_owned(),
                Quantity::ValueAt(x) => format!("{y_header} at {x_header} = {x}"),
                Quantity::Overshoot => "overshoot".to_owned(),
                Quantity::Inflections => format!("{x_header} of each inflection"),
                Quantity::NearestInflection(..) => format!("{x_header} of the chosen inflection"),
                Quantity::SpanParameter { key, span } => format!("{key} on span {}", span + 1),
            },
            Plot::Basis if self.curves_in(panel).any(|curve| self.lacks_basis(curve)) => {
                "fit to a unit value".to_owned()
            }
            Plot::Basis if self.fit_log.y => "weight in logarithms".to_owned(),
            Plot::Slope | Plot::Curvature | Plot::Error | Plot::Convergence { .. }
                if self.fit_log.any() && set.is_some() =>
            {
                format!("{} in logarithms", y.label)
            }
            _ => y.label,
        };
        [(x, &panel.x), (y, &panel.y)].map(|(usual, axis)| AxisName {
            label: self.colored(axis.label.as_ref().unwrap_or(&usual.label)),
            kind: axis.ticks.unwrap_or(usual.kind),
            ..usual
        })
    }
}
