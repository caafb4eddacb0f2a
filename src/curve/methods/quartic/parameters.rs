//! The quartic's parameters, and which of them go together.

use crate::curve::plane::CLOSED;
use crate::curve::settings::parameter::DefaultValue;
use crate::curve::settings::resolved::{PerSpan, ResolvedSettings};
use crate::curve::{Bounds, Error, Parameter, Point, Scale};

/// Converges at order 6, where remark 3's γ = 1 converges at order 2.
pub const DEFAULT_GAMMA: f64 = 2.0 / 3.0;

const WEIGHT: Parameter = Parameter {
    bounds: Some(Bounds::closed(0.0, 1.0)),
    slider: Some((0.05, 1.0)),
    per_span: true,
    solves: Some("gamma"),
    ..Parameter::BASE
};

pub const PARAMETERS: &[Parameter] = &[
    Parameter {
        key: "gamma",
        summary: "σ + τ: how far the middle control point is drawn from where the tangents meet",
        symbol: r"\gamma",
        default: DefaultValue::Number(DEFAULT_GAMMA),
        bounds: Some(Bounds {
            max_included: true,
            ..Bounds::open(0.0, 1.0)
        }),
        slider: Some((0.02, 1.0)),
        per_span: true,
        ..Parameter::BASE
    },
    CLOSED,
    Parameter {
        key: "tolerance",
        summary: "Keep each span within this distance of its chord, by raising curvatures; sets γ = 1",
        symbol: r"\varepsilon",
        bounds: Some(Bounds::open(0.0, f64::INFINITY)),
        slider: Some((1e-3, 1.0)),
        scale: Scale::Log,
        solves: Some("gamma"),
        ..Parameter::BASE
    },
    Parameter {
        key: "through",
        summary: "Tune γ to pass through this point, or with `arc` through the middle of each span's circular arc",
        words: &["arc"],
        pair: true,
        solves: Some("gamma"),
        ..Parameter::BASE
    },
    Parameter {
        key: "root",
        summary: "Which γ `through` takes when there are two: the one `near` 2/3, or the `far` one of the paper's table",
        default: DefaultValue::Word("near"),
        words: &["near", "far"],
        ..Parameter::BASE
    },
    Parameter {
        key: "sigma",
        summary: "The weight of the second control point in the middle one, in place of γ",
        symbol: r"\sigma",
        ..WEIGHT
    },
    Parameter {
        key: "tau",
        summary: "The weight of the fourth control point in the middle one, in place of γ",
        symbol: r"\tau",
        ..WEIGHT
    },
    Parameter {
        key: "leg",
        summary: "The free leg at an end with no curvature, as a share of the way to where the tangents meet",
        symbol: "l",
        bounds: Some(Bounds::open(0.0, 1.0)),
        slider: Some((0.05, 0.95)),
        per_span: true,
        ..Parameter::BASE
    },
];

#[derive(Clone, Copy)]
pub enum Through {
    Point(Point),
    /// The middle of each arc's circle.
    Circle,
}

/// The quartic's settings.
pub struct Quartic {
    pub gamma: PerSpan,
    /// σ and τ, given outright.
    pub weights: Option<[PerSpan; 2]>,
    pub leg: Option<PerSpan>,
    pub through: Option<Through>,
    pub far_root: bool,
    pub tolerance: Option<f64>,
}

impl Quartic {
    pub fn read(settings: ResolvedSettings<'_>) -> Result<Self, Error> {
        let exclude = |key: &'static str, others: &[&str], why: &str| {
            let is_clash = |other: &&&str| settings.is_set(key) && settings.is_set(other);
            others.iter().find(is_clash).map_or(Ok(()), |other| {
                let reason =
                    format!("it cannot be used with `{other}`, because {why}; leave one out");
                Err(Error::setting(key, reason))
            })
        };
        exclude(
            "tolerance",
            &["through", "sigma", "tau", "leg"],
            "its bound needs γ = 1 and equal legs",
        )?;
        exclude("through", &["sigma", "tau"], "it chooses σ + τ")?;
        exclude("gamma", &["sigma", "tau"], "γ is σ + τ")?;

        let tolerance = settings.number("tolerance");
        let mut gamma = settings
            .per_span("gamma")
            .unwrap_or(PerSpan::Same(DEFAULT_GAMMA));
        if tolerance.is_some() {
            if settings.is_set("gamma") && gamma.least() < 1.0 {
                let reason = "`tolerance` holds only for γ = 1; leave `gamma` out, or set it to 1";
                return Err(Error::setting("gamma", reason));
            }
            gamma = PerSpan::Same(1.0);
        }
        // One weight alone is taken for both, as a symmetric span would have it.
        let (sigma, tau) = (settings.per_span("sigma"), settings.per_span("tau"));
        let weights = sigma
            .clone()
            .or(tau.clone())
            .zip(tau.or(sigma))
            .map(<[PerSpan; 2]>::from);
        let point = settings.points("through").pop();
        let circle = settings.is_set("through").then_some(Through::Circle);
        Ok(Self {
            gamma,
            weights,
            leg: settings.per_span("leg"),
            through: point.map(Through::Point).or(circle),
            far_root: settings.word("root").as_deref() == Some("far"),
            tolerance,
        })
    }
}
