//! The curve on which an equation in x and y holds.

use crate::curve::Point;
use crate::draw::mark::traced::{Locus, Memo};
use crate::draw::mark::{
    Clicks, LabelPlace, MarkPaths, MarkShape, OfCondition, PlottedMark, Role, Turn,
};
use crate::formula::Bivariate;

crate::kind::keys! {
    /// The curve on which an equation holds, or the edge of the area in which an inequality does.
    pub struct Implicit "Implicit curve" {
        /// This is the condition on `x` and `y`, such as `"x^2 + y^2 == 4 and y > 0"`.
        condition("where"): Bivariate as OfCondition, "Where";
    } and {
        traced: Memo<Locus>;
    }
    as Role::new("implicit", Clicks::AtLeast(1), "Click the panel, and then type an equation in x and y.")
        .starting_with("where", "x^2 + y^2 == 4")
        .labelled(Turn::Last);
}

impl MarkShape for Implicit {
    fn draw(&self, mark: &PlottedMark, paths: &mut MarkPaths) -> Option<LabelPlace> {
        let condition = self.condition.surface()?;
        let locus = Locus::of(condition, mark, &self.traced);
        mark.stroke(mark.growing(&locus.lines), 3.8, &mut paths.lines);
        mark.warning_if(locus.is_rough, mark.label_beside(&locus.lines))
    }

    fn extent(&self) -> Vec<Point> {
        self.condition
            .surface()
            .map(Locus::extent)
            .unwrap_or_default()
    }
}
