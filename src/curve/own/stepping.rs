//! Follows a differential equation from a start, by Dormand and Prince's Runge–Kutta pair of orders 5 and 4.

use crate::curve::Point;
use crate::curve::geometry::analytic::Behaviour;
use crate::curve::geometry::surveyed::to_the_last_digit;
use crate::curve::numeric::rounded::Rounded;
use crate::curve::settings::rule::Functions;

/// The error that one step may make, as a share of each unknown.
const TOLERANCE: f64 = 1e-10;
/// A solution that grows past this has run away, and one that shrinks past its reciprocal counts as 0.
const HUGE: f64 = 1e100;
/// The most steps each way, and about how many operations of a long formula they may take.
const MOST_STEPS: usize = 50_000;
const WORK: usize = 30_000_000;
/// A step that crosses a jump is at most this many times the least difference between two places.
const CROSSING: f64 = 1e3;
/// The formula is searched for breaks, and its rounding is weighed, once in about this many steps.
const LOOKOUT: f64 = 5.0;

/// Each stage after the first: its place in the step, and its weights on the stages before it. The last
/// is taken at the step's result.
#[rustfmt::skip]
const STAGES: [(f64, &[f64]); 6] = [
    (0.2, &[0.2]),
    (0.3, &[3.0 / 40.0, 9.0 / 40.0]),
    (0.8, &[44.0 / 45.0, -56.0 / 15.0, 32.0 / 9.0]),
    (8.0 / 9.0, &[19372.0 / 6561.0, -25360.0 / 2187.0, 64448.0 / 6561.0, -212.0 / 729.0]),
    (1.0, &[9017.0 / 3168.0, -355.0 / 33.0, 46732.0 / 5247.0, 49.0 / 176.0, -5103.0 / 18656.0]),
    (1.0, &[35.0 / 384.0, 0.0, 500.0 / 1113.0, 125.0 / 192.0, -2187.0 / 6784.0, 11.0 / 84.0]),
];
/// The weights of order 5, less those of order 4.
#[rustfmt::skip]
const ERROR_WEIGHTS: [f64; 7] =
    [71.0 / 57600.0, 0.0, -71.0 / 16695.0, 71.0 / 1920.0, -17253.0 / 339200.0, 22.0 / 525.0, -1.0 / 40.0];
/// Shampine's weights for the quartic between two nodes.
#[rustfmt::skip]
const BULGE_WEIGHTS: [f64; 7] = [
    -12715105075.0 / 11282082432.0, 0.0, 87487479700.0 / 32700410799.0, -10690763975.0 / 1880347072.0,
    701980252875.0 / 199316789632.0, -1453857185.0 / 822651844.0, 69997945.0 / 29380423.0,
];

/// A place that a step has reached. A point holds the two unknowns, or else the only one and 0.
#[derive(Clone, Copy, Debug, Default, PartialEq)]
pub struct Node {
    pub at: f64,
    pub state: Point,
    rate: Point,
    /// On the step to here, the solution is the cubic on the two nodes plus this times u²(1 − u)².
    bulge: Point,
    /// A bound on the error of that step.
    pub error: Point,
}

impl Node {
    /// The unknowns at a place on the step that led here `from` another node.
    pub fn on_step(&self, from: &Self, at: f64) -> Point {
        if at == self.at {
            return self.state;
        }
        let (h, chord) = (self.at - from.at, self.state - from.state);
        let (u, v) = ((at - from.at) / h, (self.at - at) / h);
        let sag = (from.rate * h - chord) * v + (chord - self.rate * h) * u + self.bulge * (u * v);
        from.state + (chord + sag * v) * u
    }
}

/// Why a solution stops short of where it was asked to go.
#[derive(Clone, Copy, Debug, PartialEq)]
pub enum Ending {
    RunsAway,
    /// Its rate grows without bound, though it does not itself.
    Steepens,
    NoValue,
    /// The formula jumps, and each side sends it back to the other.
    Slides,
    /// The formula is not smooth, and more than one solution may lead on.
    Forks,
    /// The steps ran out. This was the length of the last ones.
    TooSlow(f64),
}

/// The rates of one or two unknowns, which they read as their held numbers.
#[derive(Clone, Copy)]
pub struct Equation<'a>(pub &'a dyn Functions);

fn weighed(weights: &[f64], rates: &[Point]) -> Point {
    let terms = weights.iter().zip(rates);
    terms.fold(Point::ZERO, |sum, (&weight, &rate)| sum + rate * weight)
}

impl Equation<'_> {
    fn rate(self, at: f64, state: Point) -> Point {
        let mut rate = [0.0; 2];
        self.0.derivatives(0, at, &[state.x, state.y], &mut rate);
        Point::new(rate[0], rate[1])
    }

    /// How far rounding may move the rate, where that is known.
    fn noise(self, at: f64, state: Point) -> Point {
        let [at, x, y] = [at, state.x, state.y].map(to_the_last_digit);
        let mut rate = [Rounded::default(); 2];
        self.0.rounded(0, at, &[x, y], &mut rate);
        let [x, y] = rate.map(|rate| if rate.is_known() { rate.error } else { 0.0 });
        Point::new(x, y)
    }

    /// Tries a step. It gives the node that it reaches, and its error as a multiple of what is allowed.
    /// Places within `grain` of one another cannot be told apart, so a jump can be crossed.
    fn attempt(self, from: &Node, at: f64, grain: f64, rate_noise: Point) -> (Node, f64) {
        let (h, mut state, mut rates) = (at - from.at, from.state, [from.rate; 7]);
        for (stage, (share, weights)) in (1..).zip(STAGES) {
            state = from.state + weighed(weights, &rates) * h;
            rates[stage] = self.rate(if share < 1.0 { from.at + share * h } else { at }, state);
        }
        let (rate, bulge) = (rates[6], weighed(&BULGE_WEIGHTS, &rates) * h);
        let size = state.abs().max(from.state.abs());
        let noise = size * f64::EPSILON
            + rate.abs().max(from.rate.abs()) * grain
            + rate_noise * h.abs()
            + Point::new(1.0, 1.0) / HUGE;
        let (allowed, miss) = (
            size * TOLERANCE + noise,
            (weighed(&ERROR_WEIGHTS, &rates) * h).abs(),
        );
        let excess = match miss.is_finite() && allowed.is_finite() {
            true => (miss.x / allowed.x).max(miss.y / allowed.y),
            false => f64::INFINITY,
        };
        let error = miss * 32.0 + (noise + rate.abs() * (CROSSING * grain)) * 8.0;
        #[rustfmt::skip]
        let node = Node { at, state, rate, bulge, error };
        (node, excess)
    }

    /// What the formula may do along the tangent at a node, as far as `h`.
    fn ahead(self, from: &Node, h: f64) -> Behaviour {
        let states = [0.0, h / 2.0, h].map(|h| from.state + from.rate * h);
        self.0.behaviour_along(from.at, from.at + h, states)
    }

    fn is_calm(self, from: &Node, h: f64) -> bool {
        let found = self.ahead(from, h);
        !(found.is_busy || found.may_break)
    }

    /// The nodes from a start towards `end`. If they stop short of it, this also says why and where.
    pub fn follow(self, (at, state): (f64, Point), end: f64) -> (Vec<Node>, Option<(Ending, f64)>) {
        let (rate, width) = (self.rate(at, state), (end - at).abs().min(f64::MAX));
        #[rustfmt::skip]
        let mut nodes = vec![Node { at, state, rate, ..Node::default() }];
        let most = (WORK / (8 * self.0.cost() + 1)).clamp(500, MOST_STEPS);
        let mut h = (width / 64.0).max(1e-9 * at.abs()).copysign(end - at);
        // `clear` is how much farther the formula is known not to break.
        let (mut clear, mut noise) = (0.0, Point::ZERO);
        while let Some(&last) = nodes.last().filter(|last| last.at != end) {
            let size = last.at.abs().max(at.abs()).max(1e-6 * width);
            let grain = f64::EPSILON * size + f64::MIN_POSITIVE;
            let is_last = h.abs() >= (end - last.at).abs();
            let ending = if !last.state.is_within(Point::new(HUGE, HUGE)) {
                Some(Ending::RunsAway)
            } else if nodes.len() > most || is_stalled(&nodes, 2_000, 1e-3 * width) {
                Some(Ending::TooSlow(h.abs()))
            } else if h.abs() < 1e5 * grain && !is_last {
                let is_stuck = h.abs() < grain || is_stalled(&nodes, 30, 1e5 * grain);
                let obstacle = || is_stuck.then(|| self.obstacle(&last, grain.copysign(h)));
                self.singularity(&nodes, 1e5 * grain).or_else(obstacle)
            } else {
                None
            };
            if let Some(ending) = ending {
                drop_spoilt(&mut nodes, ending, grain);
                return (nodes, Some((ending, last.at)));
            }
            let to = if is_last { end } else { last.at + h };
            let step = (to - last.at).abs().min(h.abs()).copysign(h);
            if step.abs() > clear {
                noise = self.noise(last.at, last.state);
                // Every stage might miss a narrow pulse, so a break is crossed only by the shortest step.
                if self.is_calm(&last, 2.0 * LOOKOUT * step) {
                    clear = LOOKOUT * step.abs();
                } else if step.abs() > CROSSING * grain && !self.is_calm(&last, step) {
                    h = step / 2.0;
                    continue;
                }
            }
            let (next, excess) = self.attempt(&last, to, grain, noise);
            h = step * (0.9 * excess.powf(-0.2)).clamp(0.2, 5.0);
            if excess <= 1.0 {
                clear -= step.abs();
                nodes.push(next);
            } else {
                clear = 0.0;
            }
        }
        (nodes, None)
    }

    /// Whether steps that are now this `short` are closing in on a place that no solution passes. At a
    /// mere jump, the rate is much the same at any distance before it.
    fn singularity(self, nodes: &[Node], short: f64) -> Option<Ending> {
        let last = nodes.last()?;
        let back = |way: f64| (nodes.iter()).rfind(|node| (last.at - node.at).abs() > way * short);
        let [far, middle, near] = [back(1e6)?, back(1e4)?, back(1e2)?];
        let grows = |a: &Node, b: &Node| b.rate.length() > 1.5 * a.rate.length();
        if grows(far, middle) && grows(middle, near) {
            let has_no_bound =
                near.state.distance(middle.state) > 0.8 * middle.state.distance(far.state);
            return Some(if has_no_bound {
                Ending::RunsAway
            } else {
                Ending::Steepens
            });
        }
        // Solutions may all meet in one point, as those of y′ = y/x do. Beside it the rate has no bound.
        let aside = nodes[0].state.distance(last.state) * 1e-3;
        let beside = |node: &Node| {
            self.rate(node.at, node.state + Point::new(aside, aside))
                .length()
        };
        (beside(near) > 20.0 * beside(middle) && beside(middle) > 2.0 * beside(far))
            .then_some(Ending::NoValue)
    }

    /// What keeps the steps from passing a node. `least` is the shortest step forwards.
    fn obstacle(self, last: &Node, least: f64) -> Ending {
        let reach = 1e7 * least;
        let around = self.ahead(last, reach) | self.ahead(last, -reach);
        if !(self.rate(last.at + reach, last.state + last.rate * reach)).is_finite() {
            Ending::NoValue
        } else if around.is_busy {
            Ending::Forks
        } else if around.may_break {
            Ending::Slides
        } else {
            Ending::TooSlow(1e5 * least.abs())
        }
    }
}

/// Leaves out the last nodes, where they may have fewer than six true digits or only chatter across a jump.
fn drop_spoilt(nodes: &mut Vec<Node>, ending: Ending, grain: f64) {
    let (first, last, mut peak) = (nodes[0].at, nodes[nodes.len() - 1].at, 0.0);
    let way = (last - first).abs();
    let spoilt = nodes.iter().position(|node| {
        let left = (last - node.at).abs();
        peak = node.state.length().max(peak);
        match ending {
            // Where the rate has no bound, the least doubt about the place is a large one about the value.
            Ending::RunsAway | Ending::Steepens => {
                left < 1e-3 * way && node.rate.length() * TOLERANCE * way > 4e-7 * peak
            }
            Ending::Slides | Ending::Forks | Ending::NoValue => left < 1e6 * grain,
            Ending::TooSlow(_) => false,
        }
    });
    nodes.truncate(spoilt.map_or(nodes.len(), |first| first + 1));
}

/// Whether the last `count` steps went less than `distance` in all, and are getting no longer.
fn is_stalled(nodes: &[Node], count: usize, distance: f64) -> bool {
    nodes.len() > count && {
        let [early, middle, last] =
            [count, count / 2, 0].map(|back| nodes[nodes.len() - 1 - back].at);
        (last - early).abs() < distance && (last - middle).abs() <= (middle - early).abs()
    }
}
