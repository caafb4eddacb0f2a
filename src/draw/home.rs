//! A panel's own view, and the names of its axes.

use super::axes::Naming;
use super::extent::{Reach, extent, telling_moments};
use super::ticks::Reading;
use super::{Abscissa, Interval, View};
use crate::curve::Kind;
use crate::scene::{Axis, Moment, Overlay, Panel, PanelId, Plot, Quantity, Scale, Scene, XKind};

/// What a panel shows until a camera or the user moves it.
#[derive(Clone, Debug, PartialEq)]
pub struct Home {
    pub view: View,

    /// Every view at which the timeline's camera stops.
    pub tour: Vec<View>,
    /// The panel whose x range it shares.
    pub follows: Option<PanelId>,
    pub abscissa: Abscissa,
    pub x: Naming,
    pub y: Naming,
}

/// The home of each panel. One for which `kept` has a home keeps the view of that.
pub fn homes(scene: &Scene, kept: &dyn Fn(PanelId) -> Option<Home>) -> Vec<Home> {
    let moments = telling_moments(scene);
    let home = |(index, panel): (usize, &Panel)| {
        let id = PanelId(index);
        let view = kept(id).map_or_else(|| fitted_view(scene, id, &moments), |home| home.view);
        let mut tour: Vec<View> = moments
            .iter()
            .map(|moment| view.framed(moment.cameras[index].to))
            .collect();
        tour.dedup();
        let abscissa = Abscissa::of(scene, panel);
        let shares_curves = |other: &Panel| {
            other.plot == Plot::Curves && scene.curves_in(other).any(|curve| panel.shows(curve))
        };
        let can_follow = panel.plot != Plot::Curves
            && panel.plot.follows_the_curve()
            && abscissa == Abscissa::X
            && panel.x.range.is_none();
        let follows = scene
            .panels
            .iter()
            .position(shares_curves)
            .filter(|_| can_follow)
            .map(PanelId);
        let (x, y) = namings(scene, panel, abscissa);
        Home {
            view,
            tour,
            follows,
            abscissa,
            x,
            y,
        }
    };
    scene.panels.iter().enumerate().map(home).collect()
}

fn fitted_view(scene: &Scene, id: PanelId, moments: &[Moment]) -> View {
    let panel = &scene.panels[id.0];
    let scales = match &panel.plot {
        Plot::Against { param, .. } => [scene.params[param.0].scale, Scale::Linear],
        Plot::Convergence { .. } => [Scale::Log; 2],
        _ => [Scale::Linear; 2],
    };
    let mut reach = [
        panel.x.scale.unwrap_or(scales[0]),
        panel.y.scale.unwrap_or(scales[1]),
    ]
    .map(Reach::new);
    if panel.x.range.is_none() || panel.y.range.is_none() {
        reach = extent(scene, panel, moments, reach);
    }
    let [mut x, mut y] = reach;
    for (label, moment) in scene
        .labels
        .iter()
        .filter(|label| label.panel == id)
        .flat_map(|label| moments.iter().map(move |moment| (label, moment)))
    {
        x.add([label.at.0.at(&moment.params)]);
        y.add([label.at.1.at(&moment.params)]);
    }
    let is_plane =
        panel.plot == Plot::Curves && Abscissa::of(scene, panel) == Abscissa::PointNumber;
    let near_zero = !is_plane && y.min > 0.0 && y.min < (y.max - y.min) / 4.0;
    if near_zero || matches!(panel.plot, Plot::Slope | Plot::Curvature | Plot::Error) {
        y.add([0.0]);
    }
    let has_comb = |moment: &Moment| {
        scene.curves_in(panel).any(|curve| {
            moment.curves[curve.0]
                .overlays
                .iter()
                .any(|shown| shown.0 == Overlay::Comb)
        })
    };
    let room = if panel.plot == Plot::Curves && moments.iter().any(has_comb) {
        if is_plane { 0.14 } else { 0.07 }
    } else {
        0.0
    };
    let interval = |axis: &Axis, reach: Reach, share: f64| {
        axis.range.map_or(reach.padded(share), |(min, max)| {
            Interval::new(min, max, reach.scale)
        })
    };
    let mut view = View {
        x: interval(&panel.x, x, 0.035 + room / 2.0),
        y: interval(&panel.y, y, 0.06 + room),
        equal: false,
    };
    // The orders of convergence are written after the lines' ends.
    if panel.x.range.is_none() && matches!(panel.plot, Plot::Convergence { .. }) {
        view.x = view.x.part(0.0, 1.26);
    }
    // Data that stands clear of zero rests on the axis.
    if panel.y.range.is_none() && near_zero && room == 0.0 && y.scale == Scale::Linear {
        view.y.min = view.y.min.max(if reach[1].min > (y.max - y.min) / 25.0 {
            0.0
        } else {
            f64::MIN
        });
    }

    // A shape in the plane keeps its proportions, unless its axes plainly measure different things.
    let aspect = (view.x.max - view.x.min) / (view.y.max - view.y.min);
    let is_shape = is_plane
        && scene
            .curves_in(panel)
            .all(|curve| scene.curves[curve.0].method.kind() == Kind::Plane)
        && (0.25..6.0).contains(&aspect);
    let both_given = panel.x.range.is_some() && panel.y.range.is_some();
    view.equal =
        panel.equal.unwrap_or(is_shape && !both_given) && [x.scale, y.scale] == [Scale::Linear; 2];
    view
}

fn namings(scene: &Scene, panel: &Panel, abscissa: Abscissa) -> (Naming, Naming) {
    let set = scene
        .curves_in(panel)
        .next()
        .map(|curve| &scene.data[scene.curves[curve.0].data.0]);
    // A header of one letter is a variable, and is set as one.
    let header = |header: Option<&String>, otherwise: &str| match header {
        Some(letter)
            if letter.len() == 1 && letter.chars().all(|letter| letter.is_ascii_alphabetic()) =>
        {
            format!("${letter}$")
        }
        Some(header) => header.clone(),
        None => otherwise.to_owned(),
    };
    let (x_header, y_header) = (
        header(set.and_then(|set| set.x_label.as_ref()), "$x$"),
        header(set.and_then(|set| set.y_label.as_ref()), "$y$"),
    );
    let x_reading = match set.map(|set| set.x_kind) {
        Some(XKind::DateTime) => Reading::Date,
        Some(XKind::Clock) => Reading::Clock,
        _ => Reading::Number,
    };
    let (x, reading) = match &panel.plot {
        Plot::Against { param, .. } => (scene.params[param.0].title(), Reading::Number),
        Plot::Convergence { .. } => ("number of points".to_owned(), Reading::Count),
        plot if *plot != Plot::Curves && abscissa == Abscissa::PointNumber => {
            ("point".to_owned(), Reading::Count)
        }
        _ => (x_header.clone(), x_reading),
    };
    let stops = match &panel.plot {
        Plot::Convergence { counts } => counts.clone(),
        _ => Vec::new(),
    };
    let y = match &panel.plot {
        // Several columns of a table have their headers in the legend.
        Plot::Curves
            if set.is_some_and(|set| set.x_label.is_some() && set.y_label.is_none())
                && scene.data.len() > 1 =>
        {
            String::new()
        }
        Plot::Curves => y_header,
        Plot::Slope => "slope".to_owned(),
        Plot::Curvature => "curvature".to_owned(),
        Plot::Error => "error".to_owned(),
        Plot::Basis => "weight".to_owned(),
        Plot::Convergence { .. }
        | Plot::Against {
            quantity: Quantity::Error,
            ..
        } => "largest error".to_owned(),
        Plot::Against {
            quantity: Quantity::ValueAt(x),
            ..
        } => format!("{y_header} at {x_header} = {x}"),
        Plot::Against {
            quantity: Quantity::Overshoot,
            ..
        } => "overshoot".to_owned(),
        Plot::Against {
            quantity: Quantity::Inflections,
            ..
        } => format!("{x_header} of each inflection"),
        Plot::Against {
            quantity: Quantity::SpanParameter { key, span },
            ..
        } => format!("{key} on span {}", span + 1),
    };
    (
        Naming {
            label: panel.x.label.clone().unwrap_or(x),
            reading,
            stops,
        },
        Naming {
            label: panel.y.label.clone().unwrap_or(y),
            ..Naming::default()
        },
    )
}
