//! Studying a family in the window: maps, green stretches, a point's leeway and the best member.

use super::*;
use crate::stage::{Hurry, Leeway};

/// A cubic that is monotone where its end slopes lie within Fritsch and Carlson's ellipse.
const CUBIC: &str = r#"Scene(
    params: {"a": (value: 1, range: (-1, 5)), "b": (value: 2, range: (-1, 5))},
    data: {"d": (points: [(0, 0), (1, 1)], slopes: ["a", "b"])},
    curves: [(name: "p", method: CubicSpline(ends: Clamped))],
)"#;

impl User {
    fn is_rough(&self) -> bool {
        let world = self.0.state().world();
        world.get::<Hurry>(world.figure()).unwrap().is_rough
    }

    fn sliders(&self) -> Vec<f64> {
        self.0.state().world().player().moment().params
    }

    /// A place on the second panel.
    fn on_map(&self, x: f64, y: f64) -> Pos2 {
        let frame = self.0.state().world().layout().panels[1].frame;
        self.in_window(frame.canvas_from_data(Point::new(x, y)))
    }

    /// Clicks the first or the last of the chips that have a label.
    fn choose(&mut self, label: &str, is_last: bool) {
        let all = Vec::from_iter(self.0.query_all_by_label(label));
        all[if is_last { all.len() - 1 } else { 0 }].click_accesskit();
        self.settle();
    }
}

#[test]
fn a_map_is_chosen_dragged_on_searched_saved_and_undone() {
    let mut user = User::with(CUBIC);
    user.click("Study");
    user.choose("monotone", true);
    user.wait_for(|user| !user.is_rough());
    assert!(
        user.text().contains(r#"quantity: "p.monotone""#) && user.text().contains("not monotone")
    );

    let (from, to) = (user.on_map(3.0, 0.5), user.on_map(4.0, 3.5));
    user.button(from, true);
    user.0.hover_at(to);
    user.0.step();
    assert!(!user.is_rough(), "the dot has moved, and the map has not");
    user.button(to, false);
    user.settle();
    assert_near(user.sliders()[0], 4.0, 0.05);
    assert_near(user.sliders()[1], 3.5, 0.05);

    // The chord has no energy at all.
    user.click("Go to the least energy that stays monotone");
    user.wait_for(|user| user.sees("The best member has a = 1 and b = 1"));
    let saved = user.text();
    assert_eq!(User::with(&saved).scene(), user.scene());
    (0..3).for_each(|_| user.undo());
    assert_eq!(user.text(), CUBIC);
}

#[test]
fn the_best_member_of_a_named_region_stays_in_that_region() {
    let map = r#"panels: [Curves, Map(x: "a", y: "b", quantity: "if(p.y(0.5) > 0.7, 1, 0)", names: {1: "high"})], curves:"#;
    let mut user = User::with(
        &CUBIC
            .replace("value: 1,", "value: 4,")
            .replace("curves:", map),
    );
    user.click("Go to the least energy in this region");
    user.wait_for(|user| user.sees("The best member has"));
    // The cubic's middle is at 1/2 + (a − b)/8, and the chord lies outside the region.
    assert_near(user.sliders()[0] - user.sliders()[1], 1.6, 1e-4);
}

#[test]
fn a_formulas_slider_shows_where_its_curve_keeps_a_shape() {
    let mut user = User::with(
        r#"Scene(params: {"c": (value: 1, range: (-3, 3))}, curves: [(y: "x + c*sin(x)/2", over: (0, 7))])"#,
    );
    user.click("Study");
    user.choose("monotone", false);
    user.wait_for(|user| user.sees("Keeps it monotone from"));
    assert!(user.sees("from −2 to 2") || user.sees("from -2 to 2"));
}

#[test]
fn a_curve_of_any_name_can_be_studied_over_its_methods_key() {
    for name in ["2024", "2nd run", "Flow rate (l/s)"] {
        let mut user = User::with(&format!(
            r#"Scene(data: {{"d": (points: [(0, 0), (1, 1)], slopes: [0, 0])}}, curves: [(name: "{name}", method: RationalTrig(alpha: 9))])"#
        ));
        user.click("Study");
        user.click("energy");
        // The span is symmetric, and turning it round takes α to 1/α.
        user.click("Go to the least energy");
        user.wait_for(|user| user.sees("The best member has alpha = 1."));
    }
}

#[test]
fn a_selected_point_shows_where_it_may_go() {
    let mut user = User::with(
        r#"Scene(data: {"d": [(0, 0), (1, 2), (2, 2.5), (3, 5)]}, curves: [(method: Linear)])"#,
    );
    user.click_at(user.at(1.0, 2.0), 1);
    let outlines = |user: &User| {
        let world = user.0.state().world();
        world.get::<Leeway>(world.figure()).unwrap().0.concat()
    };
    user.wait_for(|user| !outlines(user).is_empty());
    // A broken line rises while the point lies in the box between its neighbours.
    let (left, right) = crate::curve::min_max(outlines(&user).iter().map(|at| at.x));
    let (low, high) = crate::curve::min_max(outlines(&user).iter().map(|at| at.y));
    for (found, expected) in [(left, 0.0), (right, 2.0), (low, 0.0), (high, 2.5)] {
        assert_near(found, expected, 0.01);
    }
}
