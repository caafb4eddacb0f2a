//! Any key of any part is edited in one way: the scene is described, the description is changed, and
//! the reader takes it in again. So an edit obeys the rules of a file, and is refused in the same words.

use std::path::Path;

use super::part::Part;
use super::refusal::{Refusal, Remedy};
use crate::draw::text::typesets;
use crate::scene::check::PathStep;
use crate::scene::write::{self, Entry, Form};
use crate::scene::{PanelId, Scene, check, read, syntax};

/// A scene of more points than this is not fitted on trial, since that would slow the typing.
const MOST_POINTS_TRIED: usize = 50_000;
/// The most sliders that one formula is offered.
const MOST_SLIDERS: usize = 12;

impl Scene {
    /// How a part is written, with every key that it may have.
    pub fn written(&self, part: Part) -> Form {
        let mut description = Description::of(self);
        let found = description.part(part);
        found.map_or(Form::Absent, |form| std::mem::replace(form, Form::Absent))
    }

    /// The scene that its description reads as, once `change` has been made to that.
    pub(super) fn rewritten(
        &self,
        change: impl FnOnce(&mut Description<'_>) -> Result<(), Refusal>,
    ) -> Result<Self, Refusal> {
        let mut description = Description::of(self);
        change(&mut description)?;
        let edited = description.read().map_err(|refusal| Refusal {
            remedy: description.sliders_for(&refusal).map(Remedy::Sliders),
            ..refusal
        })?;
        edited.fault_since(self).map_or(Ok(edited), Err)
    }

    /// A fault that this scene has and `earlier` had not. One that it had already does not hold back an
    /// edit, as the edit may be a step towards mending it.
    pub fn fault_since(&self, earlier: &Self) -> Option<Refusal> {
        let unfit_axes = |scene: &Self| {
            (0..scene.panels.len()).find_map(|index| scene.unfit_for_axes(PanelId(index)))
        };
        let points: usize = self.data.iter().map(|set| set.points.len()).sum();
        let checks: [&dyn Fn(&Self) -> Option<Refusal>; 3] = [
            &|scene| check::check_texts(scene, &typesets).err().map(Into::into),
            &|scene| unfit_axes(scene).map(Into::into),
            &|scene| {
                let tried = (points <= MOST_POINTS_TRIED).then(|| check::check(scene, &|_| Ok(())));
                tried?.err().map(Into::into)
            },
        ];
        let mut checks = checks.into_iter();
        checks.find_map(|check| check(self).filter(|_| check(earlier).is_none()))
    }
}

/// A scene's tidy text, as forms that can be changed.
pub(super) struct Description<'a> {
    scene: &'a Scene,
    pub whole: Form,
}

impl<'a> Description<'a> {
    pub fn of(scene: &'a Scene) -> Self {
        let whole = write::abridged(scene);
        Self { scene, whole }
    }

    fn part(&mut self, part: Part) -> Result<&mut Form, Refusal> {
        let way = self.scene.way_to(part).ok_or(GONE)?;
        Ok(reach(&mut self.whole, &way).ok_or(GONE)?)
    }

    /// Leaves a part out. The others of its list keep their places until the description is read.
    pub fn remove(&mut self, part: Part) -> Result<(), Refusal> {
        self.part(part).map(|form| *form = Form::Absent)
    }

    /// Gives one of a part's keys a value. [`Form::Absent`] leaves it to its default.
    pub fn set(&mut self, part: Part, key: &str, value: Form) -> Result<(), Refusal> {
        self.part(part).map(|form| form.set(key, value))
    }

    /// The entries of one of the scene's lists or maps, such as `curves` or `params`.
    pub fn list(&mut self, key: &'static str) -> Result<&mut Vec<Entry>, Refusal> {
        let list = reach(&mut self.whole, &[PathStep::Key(key.into())]);
        Ok(list.and_then(Form::entries_mut).ok_or(GONE)?)
    }

    /// Adds a parameter that starts at `value`, with a range that suits a formula.
    pub fn add_slider(&mut self, name: &str, value: f64) -> Result<(), Refusal> {
        let reach = (2.0 * value.abs()).ceil().max(3.0);
        let keys = [("value", value.into()), ("range", (-reach, reach).into())];
        self.list("params")?
            .push(Entry::named(name, Form::of("", keys)));
        Ok(())
    }

    /// Adds a curve that is made from a formula, which stands among these `keys`.
    pub fn add_formula(
        &mut self,
        name: &str,
        keys: impl IntoIterator<Item = (&'static str, Form)>,
        over: Form,
    ) -> Result<(), Refusal> {
        let keys = [("name", name.into())].into_iter().chain(keys);
        let curve = Form::of("", keys.chain([("over", over)]));
        self.list("curves")
            .map(|curves| curves.push(Entry::new("", curve)))
    }

    pub fn read(&self) -> Result<Scene, Refusal> {
        let tree = syntax::parse(&self.whole.print("", 0))?;
        let (scene, _) = read::read(&tree, Path::new(""), read::Outside::Kept(&self.scene.data))?;
        let fits = self.scene.fits.clone();
        Ok(Scene { fits, ..scene })
    }

    /// The names that would mend a refusal, if they were all parameters.
    fn sliders_for(&mut self, refusal: &Refusal) -> Option<Vec<String>> {
        let mut names = vec![refusal.unknown_name()?.to_owned()];
        while names.len() <= MOST_SLIDERS {
            self.add_slider(names.last()?, 1.0).ok()?;
            match self.read() {
                Ok(_) => return Some(names),
                Err(next) => names.push(next.unknown_name()?.to_owned()),
            }
        }
        None
    }
}

pub(super) const GONE: &str = "That is no longer in the scene.";

/// The form at the end of a way. Every key along the way is then written, even if it was implied.
fn reach<'a>(form: &'a mut Form, way: &[PathStep]) -> Option<&'a mut Form> {
    way.iter().try_fold(form, |form, turn| {
        let entries = form.entries_mut()?;
        let entry = match turn {
            PathStep::Key(key) => entries.iter_mut().find(|entry| *entry.key == **key)?,
            PathStep::Index(index) => entries.get_mut(*index)?,
        };
        entry.implied = false;
        Some(&mut entry.form)
    })
}
